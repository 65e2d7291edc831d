// The project files of vendors' tools: Eclipse's `.cproject`, Keil's `.uvprojx`, Microchip Studio's `.cproj`,
// Zephyr's `prj.conf`, STM32CubeMX's `.ioc` and ESP-IDF's `sdkconfig`.
import { basename, dirname } from '../../base/paths';
import { splitPosix } from '../commandLine';
import { type Command, type Facts, MOST_ALTERNATIVES } from '../facts';
import { languageOfName } from '../fileKinds';
import type { Site } from '../site';
import { ANY_CORTEX_M, cortexCommand, espressifCompiler, stm32Core } from './boards';
import { kconfigFlags } from './kconfig';
import { mentionedIn } from './mentions';

const IDE_FILE = /^\.cproject$|\.(uvprojx|c(pp)?proj)$/;
const IDE_FOLDER = /^(MDK|Keil|uVision|STM32CubeIDE|Proj|User$)/i;
const ENTITIES: Record<string, string> = { quot: '"', amp: '&', lt: '<', gt: '>', apos: "'" };

const unescaped = (text: string): string => text.replace(/&(\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole);
const captured = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map((match) => unescaped(match[1]));

/** The part after each opening tag, or the whole text if there is none. */
function sections(text: string, tag: RegExp): string[] {
  const parts = text.split(tag);
  return parts.length > 1 ? parts.slice(1) : parts;
}

function eclipseToolchain(text: string): Command {
  const chip = /target_mcu"[^>]*\bvalue="(STM32\w+)/.exec(text)?.[1];
  const cpu = chip ? stm32Core(chip) : /\.mcpu\.(cortex-m\w+)/.exec(text)?.[1];
  if (cpu || /com\.st\.stm32cube|gnuarmeclipse|com\.crt\.advproject|arm-none-eabi/.test(text)) return cortexCommand({ cpu });
  return { compiler: text.includes('de.innot.avreclipse') ? 'avr-gcc' : undefined, flags: [] };
}

/** Its folders start from the build folder, which lies in the project's. */
function eclipseConfigurations(text: string, directory: string, isCpp: boolean): Command[] {
  return sections(text, /<cconfiguration\b/).map((configuration) => {
    const options = sections(configuration, /<option\b/).map((option) => option.split('</option>')[0]);
    const own = options.filter(
      (option) => !/superClass="[^"]*(assembler|linker)/.test(option) && /superClass="[^"]*\.cpp\./.test(option) === isCpp,
    );
    const values = (type: string): string[] =>
      own
        .filter((option) => option.includes(`valueType="${type}"`))
        .flatMap((option) => captured(option, /<listOptionValue[^>]*\bvalue="([^"]*)"/g));
    const folders = values('includePath').map((path) =>
      path
        .replace(/^"|"$/g, '')
        .replace(/^\.\.(?=[\\/]|$)|^\$\{ProjDirPath\}/, () => directory)
        .replace(/^\$\{workspace_loc:\/[^/]+(.*)\}$/, (_, rest: string) => directory + rest),
    );
    const { compiler, flags } = eclipseToolchain(configuration);
    return {
      compiler,
      flags: [...flags, ...values('definedSymbols').map((name) => `-D${name}`), ...folders.map((path) => `-I${path}`)],
    };
  });
}

function keilTargets(text: string): Command[] {
  return sections(text, /<Target>/).map((target) => {
    const [options = ''] = /<Cads>[^]*?<\/Cads>/.exec(target) ?? [];
    const cpu = /CPUTYPE\((?:"|&quot;)(Cortex-M\d+)/.exec(target)?.[1].toLowerCase();
    const macros = captured(options, /<Define>([^<]*)/g).flatMap((list) => splitPosix(list.replaceAll(',', ' ')));
    const folders = captured(options, /<IncludePath>([^<]*)/g).flatMap((list) => list.split(';').filter(Boolean));
    const enums = /<(EnumInt>1|vShortEn>0)/.test(options) ? ['-fno-short-enums'] : [];
    const { compiler, flags } = cortexCommand({ cpu });
    return { compiler, flags: [...flags, ...enums, ...macros.map((name) => `-D${name}`), ...folders.map((path) => `-I${path}`)] };
  });
}

function atmelStudioDevice(text: string): Command {
  const chip = /<avrdevice>(\w+)/.exec(text)?.[1].toLowerCase() ?? '';
  return chip.startsWith('atsam') ? cortexCommand({}) : chip ? { compiler: 'avr-gcc', flags: [`-mmcu=${chip}`] } : { flags: [] };
}

function cubeMxFacts(origin: string, text: string): Facts[] {
  const family = /^Mcu\.Family=(STM32\w+)/m.exec(text)?.[1];
  if (!family) return [];
  const cpu = stm32Core(/^Mcu\.(?:User)?Name=(\w+)/m.exec(text)?.[1] ?? family);
  const reason = `The core of the ${family} is not known, so a Cortex-M3 is assumed. Name it with \`-mcpu=\`.`;
  const [command, ...alternatives] = (cpu ? [{ cpu }] : ANY_CORTEX_M).map(cortexCommand);
  return [{ ...command, origin, directory: dirname(origin), isBoard: true, doubt: { reason, alternatives } }];
}

/** @param looksAside Also in the folders that IDEs keep beside the sources. */
export function ideFacts(site: Site, looksAside: boolean): Facts[] {
  const { files, path } = site;
  const [origin] = [...site.filesNamed(IDE_FILE), ...(looksAside ? site.filesNamed(IDE_FILE, IDE_FOLDER) : [])];
  if (origin === undefined) return [];
  const [directory, text] = [dirname(origin), files.text(origin) ?? ''];
  const [first, ...others] = origin.endsWith('.cproject')
    ? eclipseConfigurations(text, directory, languageOfName(path) === 'c++')
    : origin.endsWith('.uvprojx')
      ? keilTargets(text)
      : [atmelStudioDevice(text)];
  const reason = `The first configuration of \`${basename(origin)}\` is assumed. Give another's flags in \`arraysmith.flags\`.`;
  const doubt = { reason, alternatives: others.slice(0, MOST_ALTERNATIVES) };
  return [{ ...first, origin, directory, doubt, mayDefine: mentionedIn(files, [origin]) }];
}

/** Says less than the build file that CubeMX generates, so it comes after those. */
export function chipFacts(site: Site): Facts[] {
  const [origin] = site.filesNamed(/\.ioc$/);
  return origin === undefined ? [] : cubeMxFacts(origin, site.files.text(origin) ?? '');
}

/** An ESP-IDF project, configured or with only its defaults. */
export function sdkconfigFacts(site: Site): Facts[] {
  const [origin] = site.filesNamed(/^sdkconfig(\.defaults)?$/);
  if (origin === undefined) return [];
  const flags = kconfigFlags(site.files, origin);
  const chip = /^-DCONFIG_IDF_TARGET="(\w+)"$/m.exec(flags.join('\n'))?.[1];
  const facts = { origin, directory: dirname(origin), isBoard: true };
  if (chip === 'linux') return [{ ...facts, flags }];
  const chipMacro = chip ? [`-DCONFIG_IDF_TARGET_${chip.toUpperCase()}=1`] : [];
  const reason = 'No ESP-IDF target is set, so the ESP32 is assumed. Run `idf.py set-target`.';
  const doubt = chip ? undefined : { reason, alternatives: [{ compiler: espressifCompiler('esp32c3'), flags }] };
  return [{ ...facts, compiler: espressifCompiler(chip ?? 'esp32'), flags: ['-DESP_PLATFORM', ...chipMacro, ...flags], doubt }];
}

/** What a Zephyr application asks for. Its board may ask for more. */
export function zephyrFacts(site: Site): Facts[] {
  const [origin] = site.filesNamed(/^prj\.conf$/);
  return origin === undefined ? [] : [{ origin, directory: dirname(origin), flags: kconfigFlags(site.files, origin) }];
}

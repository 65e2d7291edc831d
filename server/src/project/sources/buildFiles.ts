// What the text of a Makefile, a `CMakeLists.txt` or another build file says.
import { basename, dirname } from '../../base/paths';
import { type Command, type Facts, MOST_ALTERNATIVES } from '../facts';
import { languageOfName } from '../fileKinds';
import type { Site } from '../site';
import { CmakeProject, type CmakeQuestion } from './cmake/cmakeLists';
import { readPresets } from './cmake/presets';
import { UNSEEN } from './make/expansion';
import { Makefile } from './make/makefile';
import { mentionedIn } from './mentions';

const MAKEFILE = /^(GNUmakefile|[Mm]akefile)$/;
const OTHER_BUILD_FILE =
  /^(meson\.build|SCons(truct|cript)|configure\.ac|Makefile\.am|BUILD(\.bazel|\.gn)?|Kbuild|Kconfig.*|xmake\.lua|premake5\.lua|(rules|component|Android)\.mk|build\.(sh|bat|zig))$|\.(vcxproj|pro|gyp)$/;
const FIRMWARE_FILE =
  /^(prj\.conf|west\.yml|mbed_app\.json|idf_component\.yml|library\.properties)$|\.(uvproj|ewp|cproj|cppproj|emProject|syscfg|mcp)$|flash.*\.ld$/i;
const FIRMWARE_TEXT =
  /^\s*(pico_sdk_init|idf_component_register|find_package\s*\(\s*Zephyr|set\s*\(\s*CMAKE_SYSTEM_NAME\s+Generic|(MCU|BOARD_TAG|F_CPU)\s*[:?]?=)/m;
const LAYOUT_FLAG = /-(m32|f(short-(enums|wchar)|pack-struct(=\d+)?|(un)?signed-char))\b/g;
const MOST_PRESETS = 3;
const REMEDY = 'Let the build write a `compile_commands.json`, or give the flags in `arraysmith.flags`.';

/** Where it names no compiler, make uses the system's, which says nothing. */
function withoutDefaults({ compiler, flags }: Command, makefile: Makefile): Command {
  const seen = flags.filter((flag) => !flag.includes(UNSEEN));
  if (compiler !== 'cc' && compiler !== 'c++') return { compiler: compiler?.replaceAll(UNSEEN, ''), flags: seen };
  const chip = ['MCU', 'DEVICE'].map((name) => makefile.valueOf(name)).find((value) => /^at(x?mega|tiny|90)\w+$/.test(value));
  return chip ? { compiler: 'avr-gcc', flags: [`-mmcu=${chip}`, ...seen] } : { flags: seen };
}

/** A flag that changes layouts may reach the file in a way that was not followed, such as through a function. */
function withLayoutFlags({ files }: Site, paths: readonly string[], { compiler, flags }: Command): Command[] {
  const written = new Set(
    paths.flatMap((path) => files.derive(path, 'layout', () => files.text(path)?.replace(/#.*/g, '').match(LAYOUT_FLAG)) ?? []),
  );
  return [...written].filter((flag) => !flags.includes(flag)).map((flag) => ({ compiler, flags: [...flags, flag] }));
}

function makeFacts(site: Site): Facts | undefined {
  const { files, path } = site;
  const [origin, ...outer] = site.filesNamed(MAKEFILE);
  // CMake and automake write Makefiles that only their own input explains.
  if (origin === undefined || /^# (CMAKE generated|Makefile\.in generated)/.test(files.text(origin) ?? '')) return undefined;
  const usual = files.derive(origin, 'usual', () => new Makefile(files, origin));
  const contrary = usual && files.derive(origin, 'contrary', () => new Makefile(files, origin, usual));
  if (!usual || !contrary) return undefined;
  return files.derive(origin, path, () => {
    const paths = [...new Set([...usual.paths, ...contrary.paths, ...outer])];
    const command = usual.commandFor(path);
    const hasGap = usual.hasGap || usual.hasStopped;
    const name = `\`${basename(origin)}\``;
    const unseen = hasGap
      ? `${name} needs files or variables that are not here.`
      : command.flags.includes(UNSEEN) && `${name} takes flags from a command, which is not run.`;
    const reason = `${name} has conditions, and those of a plain \`make\` are assumed. ${REMEDY}`;
    return {
      ...withoutDefaults(command, usual),
      origin,
      directory: dirname(origin),
      isComplete: !unseen && outer.length === 0,
      doubt: {
        reason,
        alternatives: [
          withoutDefaults(contrary.commandFor(path), contrary),
          ...(hasGap ? [{ flags: [] }] : []),
          ...withLayoutFlags(site, outer, withoutDefaults(command, usual)),
        ],
      },
      mayDefine: unseen ? () => unseen : mentionedIn(files, paths),
    };
  });
}

function cmakeFacts(site: Site): Facts | undefined {
  const { files, path } = site;
  const lists = site.filesNamed(/^CMakeLists\.txt$/);
  const top =
    lists.find((each) => /^\s*cmake_minimum_required\s*\([^]*^\s*project\s*\(/im.test(files.text(each) ?? '')) ?? lists.at(-1);
  if (top === undefined) return undefined;
  const directory = dirname(path);
  const language = languageOfName(path) === 'c++' ? 'CXX' : 'C';
  const projects = files.derive(top, `${directory} ${language}`, () => {
    const [cache = {}, ...otherCaches] = readPresets(files, dirname(top)).map(({ variables }) => variables);
    const read = (question: Partial<CmakeQuestion>): CmakeProject =>
      new CmakeProject(files, { top, directory, language, cache, ...question });
    const usual = read({});
    return [usual, read({ usual }), ...otherCaches.slice(0, MOST_PRESETS - 1).map((other) => read({ cache: other }))];
  });
  return (
    projects &&
    files.derive(top, path, () => {
      const [command, ...alternatives] = projects.flatMap((project) => project.commandsFor(path).slice(0, MOST_ALTERNATIVES / 2));
      const reason = `\`CMakeLists.txt\` can build the file in several ways, and the first is assumed. ${REMEDY}`;
      const paths = [...new Set([...projects.flatMap((project) => project.paths), ...lists])];
      return {
        ...command,
        origin: top,
        directory: dirname(top),
        isComplete: true,
        doubt: { reason, alternatives: [...alternatives, ...withLayoutFlags(site, paths, command)] },
        mayDefine: mentionedIn(files, paths),
      };
    })
  );
}

/** The nearer first. */
export function buildFileFacts(site: Site): Facts[] {
  const read = [makeFacts(site), cmakeFacts(site)].filter((facts) => facts !== undefined);
  const others = site.filesNamed(OTHER_BUILD_FILE).concat(site.filesNamed(FIRMWARE_FILE));
  return [
    ...read.sort((a, b) => site.levelOf(a.origin!) - site.levelOf(b.origin!)),
    ...(others.length > 0 ? [{ directory: site.root, flags: [], mayDefine: mentionedIn(site.files, others) }] : []),
  ];
}

/** A file which shows that the project is for a microcontroller, though not for which. */
export function signOfFirmware(site: Site): string | undefined {
  const buildFiles = [
    ...site.filesNamed(/^(CMakeLists\.txt|GNUmakefile|[Mm]akefile)$|\.cmake$/),
    ...site.filesNamed(/(toolchain|arm|avr|gcc).*\.cmake$/i, /^cmake$/),
  ];
  const [own] = [...site.filesNamed(FIRMWARE_FILE), ...site.filesNamed(/\.ewp$/, /^(EWARM|IAR)/i)];
  return own ?? buildFiles.find((path) => FIRMWARE_TEXT.test(site.files.text(path) ?? ''));
}

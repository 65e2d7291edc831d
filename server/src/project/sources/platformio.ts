import { resolve } from '../../base/paths';
import { Refusal } from '../../base/refusal';
import { splitPosix } from '../commandLine';
import type { ConfigurationFiles } from '../configurationFiles';
import type { Invocation } from '../invocation';
import { toolchainOf } from './boards';
import { type Ini, parseIni } from './ini';

const listOf = (value = ''): string[] =>
  value
    .split(/[,\n]/)
    .map((item) => item.trim())
    .filter(Boolean);

/** Follows `extends`, where the last parent wins, and then `[env]`. */
function inherited(ini: Ini, section: string, key: string): string | undefined {
  const queue = [...(section.startsWith('env:') ? ['env'] : []), section];
  const seen = new Set<string>();
  for (let name = queue.pop(); name !== undefined; name = queue.pop()) {
    const options = ini.get(name);
    if (options?.has(key)) return options.get(key);
    if (!seen.has(name)) queue.push(...listOf(options?.get('extends')));
    seen.add(name);
  }
  return undefined;
}

function option(ini: Ini, section: string, key: string, open: readonly string[] = []): string {
  const name = `${section}.${key}`;
  if (open.includes(name)) throw new Refusal(`\${${name}} refers to itself`);
  return (inherited(ini, section, key) ?? '').replace(/\$\{([^.}]+)\.([^}]+)\}/g, (_, other: string, otherKey: string) =>
    option(ini, other === 'this' ? section : other, otherKey, [...open, name]),
  );
}

/** A line that starts with `!` is a command, and none is run. */
function flagsOf(value: string, directory: string): string[] {
  const lines = value.split('\n').filter((line) => !line.startsWith('!'));
  return splitPosix(lines.join(' ').replace(/(^|\s)(-[DUI])\s+/g, '$1$2')).map((flag) =>
    flag.replace(/\$\{?PROJECT_DIR\}?/, () => directory),
  );
}

function parseProject(text: string, origin: string, directory: string): Invocation {
  const ini = parseIni(text);
  const environments = [...ini.keys()].filter((name) => name.startsWith('env:')).map((name) => name.slice('env:'.length));
  const environment = listOf(option(ini, 'platformio', 'default_envs')).at(0) ?? environments.at(0);
  if (environment === undefined) throw new Refusal('it has no [env:NAME] section');
  const get = (key: string): string => option(ini, `env:${environment}`, key);
  const folder = (name: string): string => resolve(directory, option(ini, 'platformio', `${name}_dir`) || name);

  const [platform, mcu, clock] = [get('platform').toLowerCase(), get('board_build.mcu'), get('board_build.f_cpu')];
  const toolchain = toolchainOf(platform, platform.includes('avr') ? get('board') : mcu || get('board'));
  const unwanted = flagsOf(get('build_unflags'), directory);
  const flags = [
    '-DPLATFORMIO=60100',
    '-Os',
    ...(toolchain?.flags ?? []),
    ...(get('framework').includes('arduino') ? (toolchain?.arduinoFlags ?? []) : []),
    ...(mcu && /avr|msp430/.test(platform) ? [`-mmcu=${mcu}`] : []),
    ...(clock ? ['-UF_CPU', `-DF_CPU=${clock}`] : []),
    ...flagsOf(`${get('build_flags')}\n${get('build_src_flags')}`, directory),
    `-I${folder('include')}`,
    `-I${folder('src')}`,
  ];
  return {
    compiler: toolchain?.compiler,
    flags: flags.filter((flag) => !unwanted.includes(flag)),
    directory,
    origin,
    searchRoots: [folder('lib'), resolve(directory, `.pio/libdeps/${environment}`)],
    targetGuess: toolchain
      ? undefined
      : `The PlatformIO platform \`${platform}\` is not known, so this machine is assumed as the target.`,
  };
}

export function readPlatformio(files: ConfigurationFiles, directory: string): Invocation | undefined {
  const origin = resolve(directory, 'platformio.ini');
  return files.read(origin, (text) => parseProject(text, origin, directory));
}

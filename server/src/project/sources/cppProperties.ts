import { basename, resolve } from '../../base/paths';
import { Refusal } from '../../base/refusal';
import { identifyCompiler } from '../../targets/compilers';
import { splitCommand } from '../commandLine';
import type { ConfigurationFiles } from '../configurationFiles';
import type { Invocation } from '../invocation';
import { asString, asStrings, isRecord, parseJson } from '../json';

export interface CppProperties {
  readonly invocation: Invocation;
  /** Paths of `compile_commands.json` files, which come first. */
  readonly databases: readonly string[];
}

const CONFIGURATION_NAMES: Record<string, string> = { linux: 'Linux', darwin: 'Mac', win32: 'Win32' };
const MODE_ARCHITECTURES: Record<string, string> = { x64: 'x86_64', x86: 'i386', arm: 'arm', arm64: 'aarch64' };
const MODE_SYSTEMS: Record<string, string> = { linux: 'linux', macos: 'macos', windows: 'windows-gnu' };

/** A value that needs the environment or the editor's settings is left out. */
function substitute(value: string, variables: Record<string, unknown>, depth = 0): string[] {
  const match = /\$\{(?:env[:.])?([^}]*)\}/.exec(value);
  if (!match) return [value];
  if (depth > 8) return [];
  return asStrings(variables[match[1]]).flatMap((text) =>
    substitute(
      value.replace(match[0], () => text),
      variables,
      depth + 1,
    ),
  );
}

/** `intelliSenseMode`, such as `linux-gcc-arm64`, stands in for a compiler that is not named. */
function compilerOfMode(mode: string, platform: string): string | undefined {
  const [, named, family, cpu] = /^(?:(linux|macos|windows)-)?(gcc|clang|msvc)-(x64|x86|arm64|arm)$/.exec(mode) ?? [];
  if (!family) return undefined;
  if (family === 'msvc') return `hostx64/${cpu}/cl`;
  if (cpu === 'arm' && named !== 'linux') return `arm-none-eabi-${family}`;
  const system =
    named === 'windows' && family === 'clang' ? 'windows-msvc' : (MODE_SYSTEMS[named] ?? platform.replace('win32', 'mingw32'));
  return `${MODE_ARCHITECTURES[cpu]}-${system}-${family}`;
}

function parseProperties(text: string, origin: string, directory: string, { host }: ConfigurationFiles): CppProperties {
  const content = parseJson(text);
  const all = isRecord(content) && Array.isArray(content.configurations) ? content.configurations.filter(isRecord) : [];
  if (!isRecord(content) || all.length === 0) throw new Refusal('it has no "configurations"');
  const chosen = all.find(({ name }) => name === CONFIGURATION_NAMES[host.machine.platform]) ?? all[0];
  const variables = {
    ...(isRecord(content.env) && content.env),
    workspaceFolder: directory,
    workspaceRoot: directory,
    workspaceFolderBasename: basename(directory),
    pathSeparator: '/',
  };
  const values = (key: string): string[] =>
    asStrings(chosen[key])
      .flatMap((value) => substitute(value, variables))
      .filter(Boolean);

  const [compilerPath = ''] = values('compilerPath');
  const [named, ...inlineFlags] =
    /^"|\s-/.test(compilerPath) && !identifyCompiler(compilerPath) ? splitCommand(compilerPath, host.machine) : [compilerPath];
  const folders = values('includePath').map((path) => ({
    path: resolve(directory, path.replace(/[\\/]\*\*?$/, '')),
    deep: path.endsWith('**'),
  }));
  const flags = [
    ...inlineFlags,
    ...values('compilerArgs').flatMap((argument) => splitCommand(argument, host.machine)),
    ...[...values('cStandard'), ...values('cppStandard')].map((standard) => `-std=${standard}`),
    ...values('defines').map((definition) => `-D${definition}`),
    ...folders.map(({ path }) => `-I${path}`),
    ...values('forcedInclude').flatMap((name) => ['-include', name]),
  ];
  return {
    invocation: {
      compiler: named || compilerOfMode(asString(chosen.intelliSenseMode) ?? '', host.machine.platform),
      flags,
      directory,
      origin,
      searchRoots: chosen.includePath === undefined ? [directory] : folders.filter(({ deep }) => deep).map(({ path }) => path),
    },
    databases: values('compileCommands').map((path) => resolve(directory, path)),
  };
}

export function readCppProperties(files: ConfigurationFiles, directory: string): CppProperties | undefined {
  const origin = resolve(directory, '.vscode/c_cpp_properties.json');
  return files.read(origin, (text) => parseProperties(text, origin, directory, files));
}

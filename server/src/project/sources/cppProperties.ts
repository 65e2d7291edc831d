// The Microsoft C/C++ extension: `c_cpp_properties.json`, and the `C_Cpp.default.*` settings behind it.
import { resolve } from '../../base/paths';
import { Refusal } from '../../base/refusal';
import { identifyCompiler } from '../../targets/compilers';
import { machinePlatform, parseTriple } from '../../targets/triples';
import { splitCommand } from '../commandLine';
import type { ConfigurationFiles } from '../configurationFiles';
import { type Facts, MOST_ALTERNATIVES } from '../facts';
import { asRecord, asString, isRecord, parseJson } from '../json';
import { EditorSettings, UNRESOLVED, readEditorSettings } from './editorSettings';
import { kconfigFlags } from './kconfig';

export interface CppProperties {
  readonly facts: Facts;
  /** A desktop compiler and its standards. The extension writes them unasked, so every other source comes first. */
  readonly stock: Facts;
  /** Globs of `compile_commands.json` files. */
  readonly databases: readonly string[];
  /** The tool that wrote the configuration from its own build. */
  readonly writtenBy?: string;
}

interface PropertiesFile {
  readonly configurations: readonly Record<string, unknown>[];
  readonly variables: Record<string, unknown>;
}

const CONFIGURATION_NAMES: Record<string, string> = { linux: 'Linux', darwin: 'Mac', win32: 'Win32' };
const MODE_ARCHITECTURES: Record<string, string> = { x64: 'x86_64', x86: 'i386', arm: 'arm', arm64: 'aarch64' };
const MODE_SYSTEMS: Record<string, string> = { linux: 'linux', macos: 'macos', windows: 'windows-gnu' };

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

function parseFile(text: string): PropertiesFile {
  const { configurations, env } = asRecord(parseJson(text));
  const all = Array.isArray(configurations) ? configurations.filter(isRecord) : [];
  if (all.length === 0) throw new Refusal('it has no "configurations"');
  return { configurations: all, variables: asRecord(env) };
}

function isForDesktop({ host }: ConfigurationFiles, compiler: string | undefined): boolean {
  const name = compiler === undefined ? undefined : identifyCompiler(compiler);
  if (!name?.triple) return compiler === undefined || name !== undefined;
  const platform = parseTriple(name.triple);
  const isThisProcessor = platform?.architecture === machinePlatform(host.machine)?.architecture;
  return platform !== undefined && platform.system !== 'none' && (isThisProcessor || /^(windows|macos)/.test(platform.system));
}

function interpret(
  files: ConfigurationFiles,
  settings: EditorSettings,
  origin: string,
  configuration: Record<string, unknown>,
  variables: Record<string, unknown>,
): CppProperties {
  const { directory } = settings;
  const { machine } = files.host;
  const values = (key: string): string[] =>
    settings.expand(configuration[key] ?? '${default}', { ...variables, default: settings.get(`C_Cpp.default.${key}`) });
  const resolved = (key: string): string[] => values(key).filter((value) => !value.includes(UNRESOLVED));

  const [compilerPath = ''] = values('compilerPath');
  const [named, ...inlineFlags] =
    /^"|\s-/.test(compilerPath) && !identifyCompiler(compilerPath) ? splitCommand(compilerPath, machine) : [compilerPath];
  const compiler = named || compilerOfMode(values('intelliSenseMode')[0] ?? '', machine.platform);
  const folders = resolved('includePath').map((path) => ({
    path: resolve(directory, path.replace(/[\\/]\*\*?$/, '')),
    isDeep: path.endsWith('**'),
  }));
  const standards = [...values('cStandard'), ...values('cppStandard')].map((standard) => `-std=${standard}`);
  const flags = [
    ...inlineFlags,
    ...resolved('compilerArgs').flatMap((argument) => splitCommand(argument, machine)),
    ...resolved('dotConfig').flatMap((path) => kconfigFlags(files, resolve(directory, path))),
    ...resolved('defines').map((definition) => `-D${definition}`),
    ...folders.map(({ path }) => `-I${path}`),
    ...resolved('forcedInclude').flatMap((name) => ['-include', name]),
  ];
  const name = asString(configuration.name);
  const common = { origin, directory, part: name && `configuration ${name}` };
  const searchRoots = folders.filter(({ isDeep }) => isDeep).map(({ path }) => path);
  const isStock = isForDesktop(files, compiler);
  return {
    facts: { ...common, searchRoots, ...(isStock ? { flags } : { compiler, flags: [...standards, ...flags] }) },
    stock: { ...common, ...(isStock ? { compiler, flags: standards } : { flags: [] }) },
    databases: values('compileCommands'),
    writtenBy: name === 'PlatformIO' || name === 'Arduino' ? name : undefined,
  };
}

export function readCppProperties(files: ConfigurationFiles, directory: string): CppProperties | undefined {
  const origin = resolve(directory, '.vscode/c_cpp_properties.json');
  const file = files.read(origin, parseFile);
  const settings = readEditorSettings(files, directory);
  if (!file) return settings && files.derive(settings.origin, '', () => interpret(files, settings, settings.origin, {}, {}));
  return files.derive(origin, '', () => {
    const { configurations, variables } = file;
    const read = (configuration: Record<string, unknown>): CppProperties =>
      interpret(files, settings ?? new EditorSettings(files.host, directory), origin, configuration, variables);
    const automatic = [CONFIGURATION_NAMES[files.host.machine.platform], 'PlatformIO', 'Arduino']
      .map((wanted) => configurations.find(({ name }) => name === wanted))
      .find(Boolean);
    if (automatic) return read(automatic);
    const [first, ...others] = configurations.slice(0, MOST_ALTERNATIVES).map(read);
    const reason = `The first configuration of \`c_cpp_properties.json\` is assumed. To use another, put it first.`;
    return { ...first, facts: { ...first.facts, doubt: { reason, alternatives: others.map(({ facts }) => facts) } } };
  });
}

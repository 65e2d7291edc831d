import { basename, dirname, resolve } from '../../../base/paths';
import type { ConfigurationFiles } from '../../configurationFiles';
import { asRecord, asString, asStrings, isRecord, parseJsonObject } from '../../json';
import { UNRESOLVED } from '../editorSettings';

export interface Preset {
  /** A glob, where a macro has no value here. */
  readonly binaryDirectory?: string;
  readonly variables: Readonly<Record<string, string>>;
}

type Fields = Record<string, unknown>;

const SYSTEM_NAMES: Record<string, string> = { linux: 'Linux', darwin: 'Darwin', win32: 'Windows' };
const MOST_NESTED = 8;

function definitionsIn(files: ConfigurationFiles, paths: string[]): Fields[] {
  const definitions: Fields[] = [];
  for (const path of paths) {
    const { configurePresets, include } = files.read(path, parseJsonObject) ?? {};
    if (Array.isArray(configurePresets)) definitions.push(...configurePresets.filter(isRecord));
    paths.push(...asStrings(include).flatMap((name) => [resolve(dirname(path), name)].filter((each) => !paths.includes(each))));
  }
  return definitions;
}

/** The preset and those it inherits from. The earlier wins. */
function lineageOf(preset: Fields, byName: ReadonlyMap<unknown, Fields>, seen = new Set<Fields>()): Fields[] {
  if (seen.has(preset)) return [];
  seen.add(preset);
  return [preset, ...asStrings(preset.inherits).flatMap((name) => lineageOf(byName.get(name) ?? {}, byName, seen))];
}

function interpret({ host }: ConfigurationFiles, directory: string, lineage: readonly Fields[]): Preset {
  const field = (key: string): string | undefined => lineage.map((each) => asString(each[key])).find(Boolean);
  const merged = (key: string): Fields => Object.assign({}, ...lineage.map((each) => asRecord(each[key])).reverse());
  const macros: Fields = {
    sourceDir: directory,
    fileDir: directory,
    sourceParentDir: dirname(directory),
    sourceDirName: basename(directory),
    presetName: lineage[0].name,
    generator: field('generator'),
    hostSystemName: SYSTEM_NAMES[host.machine.platform],
    dollar: '$',
  };
  const expand = (text: string, depth = 0): string =>
    text.replace(/\$(p?env|vendor)?\{([^}]*)\}/g, (_, kind: string | undefined, name: string) => {
      const own = kind === 'env' && depth < MOST_NESTED ? asString(merged('environment')[name]) : undefined;
      if (own !== undefined) return expand(own, depth + 1);
      return asString(kind ? host.environment[name] : macros[name]) ?? UNRESOLVED;
    });
  const cache = { CMAKE_TOOLCHAIN_FILE: field('toolchainFile'), ...merged('cacheVariables') };
  const variables = Object.entries(cache).flatMap(([name, given]) => {
    const value: unknown = isRecord(given) ? given.value : given;
    return value === undefined || value === null ? [] : [[name, expand(String(value))]];
  });
  const binaryDirectory = field('binaryDir');
  return { binaryDirectory: binaryDirectory && expand(binaryDirectory), variables: Object.fromEntries(variables) };
}

/** The configure presets that can be chosen in a source folder. */
export function readPresets(files: ConfigurationFiles, directory: string): readonly Preset[] {
  const paths = ['CMakeUserPresets.json', 'CMakePresets.json'].map((name) => resolve(directory, name));
  const presets = files.derive(paths[1], '', () => {
    const definitions = definitionsIn(files, [...paths]);
    const byName = new Map(definitions.map((each) => [each.name, each]));
    return definitions.filter(({ hidden }) => !hidden).map((each) => interpret(files, directory, lineageOf(each, byName)));
  });
  return presets ?? [];
}

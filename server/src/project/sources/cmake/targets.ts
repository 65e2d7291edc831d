// From the properties of CMake's targets to a command.
import { separateCompiler, splitPosix } from '../../commandLine';
import type { Command } from '../../facts';

export interface Requirements {
  readonly flags: string[];
  readonly libraries: string[];
}

export interface Folder {
  readonly path: string;
  readonly variables: Map<string, string>;
  readonly flags: string[];
}

export interface CmakeTarget {
  readonly folder: Folder;
  /** Absolute paths, or globs of them. */
  readonly sources: string[];
  readonly own: Requirements;
  /** For the targets that link to it. */
  readonly passedOn: Requirements;
  readonly properties: Map<string, string>;
}

function inherited(targets: ReadonlyMap<string, CmakeTarget>, names: readonly string[], seen = new Set<string>()): string[] {
  return names.flatMap((name) => {
    const passedOn = seen.has(name) ? undefined : targets.get(name)?.passedOn;
    seen.add(name);
    return passedOn ? [...passedOn.flags, ...inherited(targets, passedOn.libraries, seen)] : [];
  });
}

/** Keeps what a generator expression gives whatever the configuration. */
export function withoutGenerators(text: string, language: string): string {
  const innermost = /\$<([^<>:]*)(?::([^<>]*))?>/g;
  for (let before = ''; before !== text;) {
    before = text;
    text = text.replace(innermost, (_, name: string, operand = '') => {
      if (name === 'COMPILE_LANGUAGE') return operand.split(',').includes(language) ? '1' : '0';
      return name === '1' || name === 'BUILD_INTERFACE' ? operand : '';
    });
  }
  return text;
}

/** @param language `C` or `CXX`. */
export function commandIn(
  folder: Folder,
  language: string,
  target: CmakeTarget | undefined,
  targets: ReadonlyMap<string, CmakeTarget>,
): Command {
  const variable = (name: string): string => folder.variables.get(`CMAKE_${language}_${name}`) ?? '';
  const property = (name: string): string => target?.properties.get(`${language}_${name}`) ?? variable(name);
  const all = [...folder.flags, ...(target ? [...target.own.flags, ...inherited(targets, target.own.libraries)] : [])];
  const prefix = language === 'C' ? '' : '++';
  const features = all.flatMap((flag) => new RegExp(`^${language.toLowerCase()}_std_(\\d+)$`).exec(flag)?.[1] ?? []);
  // A feature asks for at least its standard, which the compiler's default may exceed.
  const [year] = [property('STANDARD'), ...features.filter((each) => property('STANDARD') || /^2/.test(each))]
    .filter(Boolean)
    .sort((a, b) => ((Number(b) + 20) % 100) - ((Number(a) + 20) % 100));
  const type = folder.variables.get('CMAKE_BUILD_TYPE')?.toUpperCase() ?? '';
  const flags = [
    ...(variable('COMPILER_TARGET') ? [`--target=${variable('COMPILER_TARGET')}`] : []),
    ...splitPosix([variable('FLAGS_INIT'), variable('FLAGS'), variable(`FLAGS_${type}`)].join(' ').replaceAll(';', ' ')),
    ...(/REL/.test(type) && !variable(`FLAGS_${type}`) ? ['-DNDEBUG'] : []),
    ...(year ? [`-std=${/^(OFF|NO|FALSE|0)$/i.test(property('EXTENSIONS')) ? 'c' : 'gnu'}${prefix}${year}`] : []),
    ...all.filter((flag) => !/^\w+_std_/.test(flag)),
  ];
  const { compiler } = separateCompiler(
    (variable('COMPILER') || folder.variables.get('CMAKE_C_COMPILER') || '').split(';').filter(Boolean),
  );
  return { compiler, flags };
}

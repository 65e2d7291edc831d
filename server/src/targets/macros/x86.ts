import { type Compilation, type Macros, macros } from './macroList';

/** Each extension, as `-m` spells it, and the one that it brings along. */
const IMPLIES: Record<string, string | undefined> = {
  'mmx': undefined,
  'sse': 'mmx',
  'sse2': 'sse',
  'sse3': 'sse2',
  'ssse3': 'sse3',
  'sse4.1': 'ssse3',
  'sse4.2': 'sse4.1',
  'avx': 'sse4.2',
  'avx2': 'avx',
  'fma': 'avx',
  'f16c': 'avx',
  'aes': 'sse2',
  'pclmul': 'sse2',
  'sha': 'sse2',
  'avx512f': 'avx2',
  'avx512bw': 'avx512f',
  'avx512cd': 'avx512f',
  'avx512dq': 'avx512f',
  'avx512vl': 'avx512f',
  'popcnt': undefined,
  'lzcnt': undefined,
  'bmi': undefined,
  'bmi2': undefined,
};

const LEVEL_3 = 'avx2 fma f16c bmi bmi2 lzcnt';
const PROCESSORS: readonly (readonly [RegExp, string])[] = [
  [
    /^(x86-64-v4|skylake-avx512|cascadelake|icelake.*|tigerlake|sapphirerapids|znver[4-9])$/,
    `${LEVEL_3} avx512bw avx512cd avx512dq avx512vl`,
  ],
  [/^(x86-64-v3|haswell|core-avx2|broadwell|skylake|alderlake|raptorlake|znver[1-3])$/, LEVEL_3],
  [/^(sandybridge|ivybridge|corei7-avx)$/, 'avx'],
  [/^(x86-64-v2|nehalem|corei7|westmere|silvermont)$/, 'sse4.2'],
  [/^(core2|atom)$/, 'ssse3'],
  [/^(nocona|prescott)$/, 'sse3'],
  [/^(pentium4|pentium-m|x86-64)$/, 'sse2'],
];

function withImplied(extension: string | undefined): string[] {
  return extension === undefined ? [] : [extension, ...withImplied(IMPLIES[extension])];
}

function baseline({ target }: Compilation): string {
  const { architecture, system } = target.platform;
  if (system === 'android') return architecture === 'x86_64' ? 'sse4.2' : 'ssse3';
  if (system === 'macos' || system === 'ios') return 'ssse3';
  return architecture === 'x86_64' ? 'sse2' : '';
}

function extensions(compilation: Compilation): string[] {
  const { switches } = compilation;
  const processor = PROCESSORS.find(([pattern]) => pattern.test(switches.value('-march=') ?? ''));
  let enabled = (processor?.[1] ?? baseline(compilation)).split(' ').filter(Boolean).flatMap(withImplied);
  for (const flag of switches.flags) {
    const [, negated, name] = /^-m(no-)?(.+)$/.exec(flag) ?? [];
    if (!Object.hasOwn(IMPLIES, name)) continue;
    enabled = negated ? enabled.filter((other) => !withImplied(other).includes(name)) : [...enabled, ...withImplied(name)];
  }
  return enabled.includes('sse4.2') && !switches.has('-mno-popcnt') ? [...enabled, 'popcnt'] : enabled;
}

export function x86Macros(compilation: Compilation): Macros {
  const { target, dialect } = compilation;
  const enabled = extensions(compilation);
  const named = (names: readonly string[]): string[] => names.map((name) => `__${name.toUpperCase().replace('.', '_')}__`);
  if (dialect.compiler === 'msvc') return macros(...named(enabled.filter((name) => name.startsWith('avx'))));
  if (target.platform.architecture === 'i386') return macros('__i386 __i386__', dialect.gnu && 'i386', ...named(enabled));
  return macros(
    '__x86_64 __x86_64__ __amd64 __amd64__',
    enabled.includes('sse2') && '__SSE_MATH__ __SSE2_MATH__',
    ...named(enabled),
  );
}

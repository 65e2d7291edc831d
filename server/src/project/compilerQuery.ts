// What a trusted compiler is asked, and what its answer changes. Running it is the business of `system/compilers.ts`.
import { normalize } from '../base/paths';
import { type Language, standardName } from '../targets/dialect';
import { floating, scalar } from '../targets/layouts';
import type { Macros } from '../targets/macros/macroList';
import type { ScalarLayout, Target } from '../targets/target';
import { configureTarget } from '../targets/targetFlags';
import { parseTriple } from '../targets/triples';
import type { Options } from './flags';
import type { Toolchain } from './toolchain';

export interface CompilerAnswer {
  readonly macros: Readonly<Record<string, string>>;
  /** Those of the C library. */
  readonly directories: readonly string[];
  readonly triple?: string;
}

export interface Compilers {
  /** The program that a name or path stands for, if it is there. */
  locate(compiler: string, directory: string): { readonly path: string; readonly isTrusted: boolean } | undefined;
  /** Undefined for one that is not trusted, has failed, or has not answered yet. */
  ask(compiler: string, directory: string, args: readonly string[]): CompilerAnswer | undefined;
  /** One sentence for each that failed. */
  readonly problems: readonly string[];
}

/** None of these names a file or loads code. A value holds no slash, since GCC makes a path of `-mmcu=`. */
const ALLOWED_FLAG = new RegExp(
  '^-(m(cpu|arch|tune|mcu|fpu|float-abi|abi|double|long-double|cmodel)=\\w[\\w.+-]*' +
    '|m(16|32|64|x32|thumb|arm|big-endian|little-endian|soft-float|hard-float|int8|large|long-double-\\d+|cmse)' +
    '|m(no-)?(sse[\\d.]*|ssse3|avx\\w*|fma|bmi2?|aes|popcnt|align-double|ms-bitfields|unaligned-access)' +
    '|f(no-)?((un)?signed-char|short-enums|short-wchar|exceptions|rtti|fast-math|pic|PIC|pie|PIE|freestanding|hosted)' +
    '|O[0-3szg]?|Ofast|E[BL]|pthread|nostdinc|-target=\\w[\\w.-]*|std=(c|gnu)(\\+\\+)?\\d\\d)$',
);
/** The built-in headers stand in for the compiler's own, and the C++ library is modelled. */
const OWN_FOLDER = /\/(gcc(-cross)?\/[^/]+\/[^/]+|clang\/[\d.]+)\/include(-fixed)?$|\/c\+\+(\/|$)/;
/** The built-in headers are written in terms of these, and older compilers lack some. */
const DESCRIBES_TYPE =
  /^__(U?INT(?!24)|SIZE|PTRDIFF|W(CHAR|INT)_(?!UNS)|CHAR(?!_UNS)|SCHAR|SHRT|LONG_(?!DOUBLE)|FLT|L?DBL|DECIMAL)/;

export function queryArguments({ triple, standards, switches }: Options, language: Language, isClang: boolean): string[] {
  const standard = standards[language];
  const flags = [
    ...switches,
    ...(triple !== undefined && isClang ? [`--target=${triple}`] : []),
    ...(standard ? [`-std=${standardName(standard)}`] : []),
  ];
  // Compilers knew the recent standards by their drafts' names first, and still do.
  const drafts: Record<string, string> = language === 'c' ? { 23: '2x' } : { 17: '1z', 20: '2a', 23: '2b', 26: '2c' };
  const allowed = flags.filter((flag) => ALLOWED_FLAG.test(flag));
  return [
    ...allowed.map((flag) => flag.replace(/(?<=^-std=\D+)\d\d$/, (each) => drafts[each] ?? each)),
    '-E',
    '-dM',
    '-v',
    '-x',
    language,
    '-',
  ];
}

/** Undefined for anything but the output of a compiler. */
export function parseAnswer(stdout: string, stderr: string): CompilerAnswer | undefined {
  const definitions = [...stdout.matchAll(/^#define ([A-Za-z_]\w*(?:\([\w,. ]*\))?)(?: (.*?))?\\*\r?$/gm)];
  const macros = Object.fromEntries(
    definitions.map(([, name, body = '']) => [name, body]).filter(([name]) => !name.startsWith('__has_')),
  );
  if (definitions.length === 0 || stdout.replace(/^#(define|undef) .*/gm, '').trim() !== '') return undefined;
  const list = /^#include <\.\.\.> search starts here:\r?\n([^]*?)^End of search list/m.exec(stderr)?.[1] ?? '';
  const directories = list.split('\n').map((line) => normalize(line.trim()));
  return {
    macros,
    directories: directories.filter((path) => path !== '' && !OWN_FOLDER.test(path) && !path.endsWith(')')),
    triple: /^Target: (\S+)/m.exec(stderr)?.[1],
  };
}

function resized(target: Target, macros: CompilerAnswer['macros']): Target {
  const sizeOf = (name: string): number | undefined => [1, 2, 4, 8].find((size) => String(size) === macros[`__SIZEOF_${name}__`]);
  const integer = (name: string, usual: ScalarLayout): ScalarLayout => {
    const size = sizeOf(name) ?? usual.size;
    return size === usual.size ? usual : scalar(size, Math.min(size, target.biggestAlign));
  };
  const float = (name: string, usual: Target['double']): Target['double'] => {
    const { size, align } = integer(name, usual);
    return size === usual.size ? usual : floating(size === 8 ? 'binary64' : 'binary32', size, align);
  };
  if (sizeOf('INT') === undefined) return target;
  return {
    ...target,
    littleEndian: macros.__BYTE_ORDER__ ? macros.__BYTE_ORDER__.includes('LITTLE') : target.littleEndian,
    charIsSigned: !macros.__CHAR_UNSIGNED__,
    shortEnums: macros.__ARM_SIZEOF_MINIMAL_ENUM ? macros.__ARM_SIZEOF_MINIMAL_ENUM === '1' : target.shortEnums,
    int: integer('INT', target.int),
    long: integer('LONG', target.long),
    pointer: integer('POINTER', target.pointer),
    double: float('DOUBLE', target.double),
    longDouble: float('LONG_DOUBLE', target.longDouble),
  };
}

/** The compiler knows better than its name. For a triple that is not known, the sizes are its own and the rest stays a guess. */
export function answeredToolchain(usual: Toolchain, { macros, triple }: CompilerAnswer): Toolchain {
  const isClang = '__clang__' in macros;
  const parts = isClang
    ? ['__clang_major__', '__clang_minor__', '__clang_patchlevel__']
    : ['__GNUC__', '__GNUC_MINOR__', '__GNUC_PATCHLEVEL__'];
  const identity = macros[parts[0]]
    ? ({ family: isClang ? 'clang' : 'gcc', version: parts.map((name) => Number(macros[name]) || 0) } as const)
    : usual;
  const platform = triple === undefined ? undefined : parseTriple(triple);
  const target = configureTarget(platform ?? usual.target.platform, identity, usual.switches);
  return { ...usual, ...identity, hasAnswered: true, target: resized(target, macros), guess: platform ? undefined : usual.guess };
}

export function answeredMacros(usual: Macros, { macros }: CompilerAnswer): Macros {
  const isWhole = '__SIZEOF_INT__' in macros;
  return { ...Object.fromEntries(Object.entries(usual).filter(([name]) => !isWhole || DESCRIBES_TYPE.test(name))), ...macros };
}

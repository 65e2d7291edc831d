import { BoundedCache } from '../../base/boundedCache';
import { architectureMacros } from './architectures';
import { floatMacros } from './floats';
import { integerMacros } from './integers';
import { languageMacros } from './language';
import { type Compilation, type Macros, macros } from './macroList';
import { systemMacros } from './systems';

/** The GCC that clang claims to be. */
const CLANG_AS_GCC = [4, 2, 1];
/** Most files of a project are compiled alike. */
const recent = new BoundedCache<string, Macros>(8);

function identity({ dialect, target, version }: Compilation): Macros {
  const isClang = dialect.compiler === 'clang';
  const [major, minor, patch] = isClang ? CLANG_AS_GCC : version;
  const isCpp = dialect.language === 'c++';
  const hasGnuInline = dialect.year < 1999 || (isCpp && isClang);
  return macros(
    isClang &&
      `__clang__ __llvm__ __clang_major__=${version[0]} __clang_minor__=${version[1]} __clang_patchlevel__=${version[2]}`,
    target.abi !== 'microsoft' &&
      `__GNUC__=${major} __GNUC_MINOR__=${minor} __GNUC_PATCHLEVEL__=${patch} ${isCpp ? `__GNUG__=${major}` : ''}
      ${hasGnuInline ? '__GNUC_GNU_INLINE__' : '__GNUC_STDC_INLINE__'}`,
  );
}

function biggestAlignment({ target, dialect }: Compilation): number {
  const { architecture, system } = target.platform;
  if (architecture === 'msp430') return 2;
  if (architecture === 'xtensa' && dialect.compiler === 'clang') return 4;
  if (system === 'android' && target.pointer.size === 4) return architecture === 'arm' ? 8 : 4;
  return architecture === 'aarch64' && (system === 'macos' || system === 'ios') ? 8 : target.biggestAlign;
}

function dataModel(compilation: Compilation): Macros {
  const { target, dialect } = compilation;
  const { architecture, system } = target.platform;
  const order = target.littleEndian ? 'LITTLE' : 'BIG';
  const isClang = dialect.compiler === 'clang';
  const prefixesLabels = system === 'macos' || system === 'ios' || (architecture === 'i386' && system.startsWith('windows'));
  return macros(
    `__ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412 __BYTE_ORDER__=__ORDER_${order}_ENDIAN__`,
    isClang
      ? `__${order}_ENDIAN__ __POINTER_WIDTH__=${8 * target.pointer.size}`
      : `__FLOAT_WORD_ORDER__=__ORDER_${order}_ENDIAN__`,
    target.long.size === 8 && '_LP64 __LP64__',
    target.pointer.size === 4 && (isClang || architecture === 'i386') && '_ILP32 __ILP32__',
    `__BIGGEST_ALIGNMENT__=${biggestAlignment(compilation)} __USER_LABEL_PREFIX__=${prefixesLabels ? '_' : ''}`,
    '__ATOMIC_RELAXED=0 __ATOMIC_CONSUME=1 __ATOMIC_ACQUIRE=2 __ATOMIC_RELEASE=3 __ATOMIC_ACQ_REL=4 __ATOMIC_SEQ_CST=5',
  );
}

function codeGeneration({ switches, target }: Compilation): Macros {
  const level = switches.last(/^-O(\d*|s|z|g|fast)$/)?.[1] ?? '0';
  const fastMath = switches.toggle('-ffast-math') ?? level === 'fast';
  const pic = switches.last(/^-f(no-)?(pic|pie)$/i);
  const picLevel = pic?.[2].startsWith('P') ? 2 : 1;
  return macros(
    level === '0' ? '__NO_INLINE__' : '__OPTIMIZE__',
    (level === 's' || level === 'z') && '__OPTIMIZE_SIZE__',
    fastMath ? '__FAST_MATH__ __FINITE_MATH_ONLY__' : '__FINITE_MATH_ONLY__=0',
    pic && !pic[1] && target.platform.system === 'linux' && `__PIC__=${picLevel} __pic__=${picLevel}`,
    switches.has('-pthread') && '_REENTRANT',
  );
}

/** cl.exe has none of the macros that describe types, but the built-in headers are written in terms of them. */
export function predefinedMacros(compilation: Compilation): Readonly<Macros> {
  return recent.getOrCreate(JSON.stringify(compilation), () => macrosOf(compilation));
}

function macrosOf(compilation: Compilation): Macros {
  return {
    ...languageMacros(compilation),
    ...identity(compilation),
    ...(compilation.dialect.compiler !== 'msvc' && { ...dataModel(compilation), ...codeGeneration(compilation) }),
    ...integerMacros(compilation),
    ...floatMacros(compilation),
    ...architectureMacros(compilation),
    ...systemMacros(compilation),
  };
}

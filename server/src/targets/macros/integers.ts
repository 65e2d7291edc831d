import type { IntegerName, Target } from '../target';
import { type Compilation, type Macros, macros } from './macroList';

const WIDTHS = [8, 16, 32, 64] as const;
type Width = (typeof WIDTHS)[number];

function bitsOf(type: IntegerName, target: Target): number {
  if (type.endsWith('char')) return 8;
  if (type.endsWith('long long')) return 64;
  return 8 * target[type.replace('unsigned ', '') as 'short' | 'int' | 'long'].size;
}

const isUnsigned = (type: IntegerName): boolean => type.startsWith('unsigned');
const toUnsigned = (type: IntegerName): IntegerName => `unsigned ${type.replace('signed ', '')}` as IntegerName;

/** The suffix of a literal that has this type after promotion. */
function suffixOf(type: IntegerName, target: Target): string {
  if (bitsOf(type, target) < 8 * target.int.size) return '';
  return (isUnsigned(type) ? 'U' : '') + 'L'.repeat(type.split('long').length - 1);
}

function maximumOf(type: IntegerName, target: Target): string {
  return `${(1n << BigInt(bitsOf(type, target) - (isUnsigned(type) ? 0 : 1))) - 1n}${suffixOf(type, target)}`;
}

function exactTypes({ target, dialect }: Compilation): Record<Width, IntegerName> {
  const { architecture, system } = target.platform;
  const usesNewlib = dialect.compiler === 'gcc' && system === 'none' && architecture !== 'xtensa';
  return {
    8: 'signed char',
    16: architecture === 'avr' ? 'int' : 'short',
    32: target.int.size === 2 || (usesNewlib && target.long.size === 4) ? 'long' : 'int',
    64: target.long.size === 8 && system !== 'macos' && system !== 'ios' ? 'long' : 'long long',
  };
}

/** Clang's are the smallest that fit; the others follow their C library. */
function fastTypes({ target, dialect }: Compilation, exact: Record<Width, IntegerName>): Record<Width, IntegerName> {
  const { architecture, system, musl } = target.platform;
  if (dialect.compiler === 'msvc') return { ...exact, 16: 'int' };
  if (dialect.compiler === 'clang' || architecture === 'avr') return exact;
  if (system === 'none') return { ...exact, 8: 'int', 16: 'int', 32: target.int.size === 4 ? 'int' : 'long' };
  if (system !== 'linux') return exact;
  const word = target.long.size === 8 && !musl ? 'long' : 'int';
  return { ...exact, 16: word, 32: word };
}

export function integerMacros(compilation: Compilation): Macros {
  const { target } = compilation;
  const result = macros(
    '__CHAR_BIT__=8',
    !target.charIsSigned && '__CHAR_UNSIGNED__',
    isUnsigned(target.wcharType) && '__WCHAR_UNSIGNED__',
  );
  const describe = (name: string, type: IntegerName): void => {
    result[`__${name}_TYPE__`] = type;
    result[`__${name}_MAX__`] = maximumOf(type, target);
  };
  const describeWithWidth = (name: string, type: IntegerName): void => {
    describe(name, type);
    result[`__${name}_WIDTH__`] = bitsOf(type, target);
  };
  const describeConstants = (name: string, type: IntegerName): void => {
    describe(name, type);
    const suffix = suffixOf(type, target);
    result[`__${name}_C(c)`] = suffix ? `c##${suffix}` : 'c';
  };

  const exact = exactTypes(compilation);
  const fast = fastTypes(compilation, exact);
  for (const width of WIDTHS) {
    describeConstants(`INT${width}`, exact[width]);
    describeConstants(`UINT${width}`, toUnsigned(exact[width]));
    for (const [kind, type] of [
      ['LEAST', exact[width]],
      ['FAST', fast[width]],
    ] as const) {
      describeWithWidth(`INT_${kind}${width}`, type);
      describe(`UINT_${kind}${width}`, toUnsigned(type));
    }
  }
  const widest = target.long.size === 8 ? 'long' : 'long long';
  describeConstants('INTMAX', widest);
  describeConstants('UINTMAX', toUnsigned(widest));
  describeWithWidth('INTPTR', target.ptrdiffType);
  describe('UINTPTR', target.sizeType);
  for (const [name, type] of [
    ['SIZE', target.sizeType],
    ['PTRDIFF', target.ptrdiffType],
    ['WCHAR', target.wcharType],
    ['WINT', target.wintType],
  ] as const) {
    describeWithWidth(name, type);
    result[`__SIZEOF_${name}_T__`] = bitsOf(type, target) / 8;
  }
  for (const [name, type] of [
    ['SCHAR', 'signed char'],
    ['SHRT', 'short'],
    ['INT', 'int'],
    ['LONG', 'long'],
    ['LONG_LONG', 'long long'],
  ] as const) {
    result[`__${name}_MAX__`] = maximumOf(type, target);
    result[`__${name}_WIDTH__`] = bitsOf(type, target);
  }
  return {
    ...result,
    ...sizeMacros(target),
    __INTMAX_WIDTH__: 64,
    __CHAR16_TYPE__: target.char16Type,
    __CHAR32_TYPE__: target.char32Type,
  };
}

function sizeMacros(target: Target): Macros {
  return {
    __SIZEOF_SHORT__: target.short.size,
    __SIZEOF_INT__: target.int.size,
    __SIZEOF_LONG__: target.long.size,
    __SIZEOF_LONG_LONG__: target.longLong.size,
    __SIZEOF_POINTER__: target.pointer.size,
    ...(target.int128 && { __SIZEOF_INT128__: 16 }),
  };
}

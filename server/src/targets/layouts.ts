import type { CompilerFamily } from './dialect';
import type { Architecture, FloatFormat, FloatLayout, Platform, ScalarLayout, Target } from './target';
import { platformName } from './triples';

type Layout = Omit<Target, 'name' | 'platform' | 'littleEndian'>;

export function scalar(size: number, align = size): ScalarLayout {
  return { size, align };
}

export function floating(format: FloatFormat, size: number, align = size): FloatLayout {
  return { format, size, align };
}

export const DOUBLE = floating('binary64', 8);
export const QUADRUPLE = floating('binary128', 16);
const DOUBLE_DOUBLE = floating('double-double', 16);

const ILP32: Layout = {
  charIsSigned: false,
  short: scalar(2),
  int: scalar(4),
  long: scalar(4),
  longLong: scalar(8),
  pointer: scalar(4),
  float: floating('binary32', 4),
  double: DOUBLE,
  longDouble: DOUBLE,
  sizeType: 'unsigned int',
  ptrdiffType: 'int',
  wcharType: 'int',
  wintType: 'unsigned int',
  char16Type: 'unsigned short',
  char32Type: 'unsigned int',
  vaList: scalar(4),
  biggestAlign: 16,
  shortEnums: false,
  abi: 'itanium',
  microsoftBitFields: false,
  packedBitFields: false,
  unnamedBitFieldsAlign: false,
  hasCppLibrary: true,
};

const LP64: Layout = {
  ...ILP32,
  long: scalar(8),
  int128: scalar(16),
  pointer: scalar(8),
  longDouble: QUADRUPLE,
  sizeType: 'unsigned long',
  ptrdiffType: 'long',
  vaList: scalar(8),
};

function sixteenBit(align: number): Layout {
  return {
    ...ILP32,
    short: scalar(2, align),
    int: scalar(2, align),
    long: scalar(4, align),
    longLong: scalar(8, align),
    pointer: scalar(2, align),
    float: floating('binary32', 4, align),
    double: floating('binary64', 8, align),
    longDouble: floating('binary64', 8, align),
    wintType: 'int',
    vaList: scalar(2, align),
  };
}

const AVR_FLOAT = floating('binary32', 4, 1);
const I386_EIGHT_BYTES = { size: 8, align: 4, preferredAlign: 8 };

/** As clang lays data out for ELF. */
const BY_ARCHITECTURE: Record<Architecture, Layout> = {
  x86_64: { ...LP64, charIsSigned: true, longDouble: floating('x87', 16), vaList: scalar(24, 8) },
  i386: {
    ...ILP32,
    charIsSigned: true,
    longLong: I386_EIGHT_BYTES,
    double: { ...DOUBLE, ...I386_EIGHT_BYTES },
    longDouble: floating('x87', 12, 4),
  },
  aarch64: { ...LP64, wcharType: 'unsigned int', vaList: scalar(32, 8), unnamedBitFieldsAlign: true },
  arm: { ...ILP32, wcharType: 'unsigned int', biggestAlign: 8, unnamedBitFieldsAlign: true },
  riscv32: { ...ILP32, longDouble: QUADRUPLE },
  riscv64: LP64,
  xtensa: { ...ILP32, vaList: scalar(12, 4), unnamedBitFieldsAlign: true },
  avr: {
    ...sixteenBit(1),
    charIsSigned: true,
    double: AVR_FLOAT,
    longDouble: AVR_FLOAT,
    char16Type: 'unsigned int',
    char32Type: 'unsigned long',
    biggestAlign: 1,
    hasCppLibrary: false,
  },
  msp430: sixteenBit(2),
  wasm32: {
    ...ILP32,
    charIsSigned: true,
    int128: scalar(16),
    longDouble: QUADRUPLE,
    sizeType: 'unsigned long',
    ptrdiffType: 'long',
    wintType: 'int',
  },
  powerpc: { ...ILP32, longDouble: DOUBLE_DOUBLE, vaList: scalar(12, 4) },
  powerpc64: { ...LP64, longDouble: DOUBLE_DOUBLE },
};

const GCC_BARE_METAL: Partial<Record<Architecture, Partial<Layout>>> = {
  arm: { shortEnums: true, char32Type: 'unsigned long', wintType: 'unsigned int' },
  aarch64: { wintType: 'unsigned int' },
  riscv32: { char32Type: 'unsigned long' },
  xtensa: { wcharType: 'unsigned short', unnamedBitFieldsAlign: false },
  avr: { packedBitFields: true },
  msp430: { wcharType: 'long', wintType: 'unsigned int', char32Type: 'unsigned long', biggestAlign: 2 },
};

function windows({ architecture, system }: Platform): Partial<Layout> {
  const pointer = BY_ARCHITECTURE[architecture].pointer;
  return {
    charIsSigned: true,
    long: scalar(4),
    longLong: scalar(8),
    double: DOUBLE,
    vaList: pointer,
    wcharType: 'unsigned short',
    wintType: 'unsigned short',
    microsoftBitFields: true,
    ...(pointer.size === 8 && { sizeType: 'unsigned long long', ptrdiffType: 'long long' }),
    ...((system === 'windows-msvc' || architecture === 'aarch64') && { longDouble: DOUBLE }),
    ...(system === 'windows-msvc' && { abi: 'microsoft' }),
    unnamedBitFieldsAlign: false,
  };
}

function systemDifferences(platform: Platform): Partial<Layout> {
  const { architecture } = platform;
  switch (platform.system) {
    case 'windows-msvc':
    case 'windows-gnu':
      return windows(platform);
    case 'macos':
    case 'ios':
      return {
        charIsSigned: true,
        wcharType: 'int',
        wintType: 'int',
        unnamedBitFieldsAlign: false,
        ...(architecture === 'aarch64' && { longDouble: DOUBLE, vaList: scalar(8) }),
      };
    case 'android':
      if (architecture === 'i386') return { longDouble: floating('binary64', 8, 4) };
      if (architecture === 'arm') return { biggestAlign: 16 };
      return architecture === 'x86_64' ? { longDouble: QUADRUPLE } : {};
    case 'linux':
      return platform.musl && architecture.startsWith('powerpc') ? { longDouble: DOUBLE } : {};
    case 'emscripten':
      return { longDouble: floating('binary128', 16, 8) };
    case 'none':
      if (architecture === 'powerpc') return { sizeType: 'unsigned long', ptrdiffType: 'long', wintType: 'int' };
      return architecture.startsWith('riscv') || architecture === 'xtensa' ? {} : { wintType: 'int' };
    default:
      return { wintType: 'int' };
  }
}

function compilerDifferences({ architecture, system }: Platform, compiler: CompilerFamily): Partial<Layout> | undefined {
  if (compiler === 'msvc') return { int128: undefined };
  if (compiler !== 'gcc') return undefined;
  if (system === 'none') return GCC_BARE_METAL[architecture];
  return system === 'linux' && (architecture === 'i386' || architecture === 'powerpc') ? { wcharType: 'long' } : undefined;
}

/** A compiler's target before any flag. */
export function defaultTarget(platform: Platform, compiler: CompilerFamily): Target {
  return {
    name: platformName(platform),
    platform,
    littleEndian: platform.littleEndian,
    ...BY_ARCHITECTURE[platform.architecture],
    ...systemDifferences(platform),
    ...compilerDifferences(platform, compiler),
  };
}

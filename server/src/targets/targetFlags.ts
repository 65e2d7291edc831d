import type { CompilerFamily } from './dialect';
import { DOUBLE, QUADRUPLE, defaultTarget, floating, scalar } from './layouts';
import type { Switches } from './switches';
import type { Architecture, FloatLayout, Platform, Target } from './target';

const WIDTH_PAIRS: readonly (readonly [Architecture, Architecture])[] = [
  ['i386', 'x86_64'],
  ['riscv32', 'riscv64'],
  ['powerpc', 'powerpc64'],
];

/** Flags that change data in a way that is not modelled, some of them only through one kind of literal. */
const UNMODELLED: readonly (readonly [flags: RegExp, literals?: RegExp])[] = [
  [/^-(mint8|mx32|m16|mlarge|mabi=(apcs-gnu|atpcs|ilp32e)|mstructure-size-boundary=(?!8$).*|fshort-double|fsso-struct=.*)$/],
  [/^-fsingle-precision-constant$/, /^(?!0x)(\d*\.\d*|\d+(?=e))(?<!^\.)(e[-+]?\d+)?$/i],
  [/^-f((exec|input)-charset=(?!utf-?8$)|wide-exec-charset=)/i, /["']$/],
];

export function unmodelledFlags(switches: Switches): { flag: string; literals?: RegExp }[] {
  return [...new Set(switches.flags)].flatMap((flag) =>
    UNMODELLED.filter(([pattern]) => pattern.test(flag)).map(([, literals]) => ({ flag, literals })),
  );
}

/** The triple that a flag such as `-mmcu=atmega328p` gives away. */
export function impliedTriple(switches: Switches): string | undefined {
  const mcu = switches.value('-mmcu=');
  if (mcu) return /^(msp|cc|rf)430/i.test(mcu) ? 'msp430' : 'avr';
  if (switches.last(/^-(mcpu=cortex-[mr]\d.*|march=armv[\d.]+e?-?m.*)$/)) return 'arm-none-eabi';
  const riscv = switches.last(/^-march=rv(32|64)/);
  return riscv && `riscv${riscv[1]}`;
}

function adjustPlatform(platform: Platform, switches: Switches): Platform {
  const pair = WIDTH_PAIRS.find((architectures) => architectures.includes(platform.architecture));
  const width = switches.last(/^-(?:m(32|64)$|march=rv(32|64))/);
  const architecture = pair && width ? pair[(width[1] ?? width[2]) === '32' ? 0 : 1] : platform.architecture;
  const order = /^(arm|aarch64|powerpc)/.test(architecture) ? switches.last(/^-(mbig-endian|EB|mlittle-endian|EL)$/) : undefined;
  return { ...platform, architecture, littleEndian: order ? /little|EL/.test(order[0]) : platform.littleEndian };
}

function x86Floats(target: Target, switches: Switches, isClang: boolean): Partial<Target> {
  const isNarrow = target.platform.architecture === 'i386';
  const alignsDouble = isNarrow && switches.toggle('-malign-double');
  const bits = switches.last(/^-mlong-double-(64|80|128)$/)?.[1];
  let longDouble: FloatLayout = alignsDouble && isClang ? { ...target.longDouble, align: 8 } : target.longDouble;
  if (bits === '64') longDouble = alignsDouble ? DOUBLE : isClang ? floating('binary64', 8, target.double.align) : target.double;
  if (bits === '80') longDouble = isNarrow ? floating('x87', 12, 4) : floating('x87', 16);
  if (bits === '128') longDouble = QUADRUPLE;
  if (longDouble.format === 'x87' && switches.has('-m128bit-long-double')) longDouble = floating('x87', 16);
  return { longDouble, ...(alignsDouble && { double: DOUBLE, longLong: scalar(8) }) };
}

function avrFloats(target: Target, switches: Switches, longDoubleBits: string): Partial<Target> {
  const ofWidth = (bits: string | undefined): FloatLayout => (bits === '64' ? floating('binary64', 8, 1) : target.float);
  const double = ofWidth(switches.value('-mdouble='));
  return { double, longDouble: double.size === 8 ? double : ofWidth(switches.value('-mlong-double=') ?? longDoubleBits) };
}

function floats(target: Target, switches: Switches, compiler: CompilerVersion): Partial<Target> {
  const { architecture } = target.platform;
  if (architecture === 'i386' || architecture === 'x86_64') return x86Floats(target, switches, compiler.family === 'clang');
  if (architecture === 'avr') {
    return avrFloats(target, switches, compiler.family === 'gcc' && compiler.version[0] >= 10 ? '64' : '32');
  }
  if (!architecture.startsWith('powerpc')) return {};
  if (switches.value('-mlong-double-') === '64') return { longDouble: DOUBLE };
  return switches.has('-mabi=ieeelongdouble') ? { longDouble: QUADRUPLE } : {};
}

function isSigned(switches: Switches, subject: 'char' | 'bitfields'): boolean | undefined {
  const flag = switches.last(new RegExp(`^-f(no-)?(un)?signed-${subject}$`));
  return flag && Boolean(flag[1]) === Boolean(flag[2]);
}

function packStruct(switches: Switches): number | undefined {
  const flag = switches.last(/^-f(no-)?pack-struct(?:=(\d+))?$/);
  return flag && !flag[1] ? Number(flag[2] ?? 1) || undefined : undefined;
}

export interface CompilerVersion {
  readonly family: CompilerFamily;
  /** Major, minor and patch level. */
  readonly version: readonly number[];
}

export function configureTarget(platform: Platform, compiler: CompilerVersion, switches: Switches): Target {
  const target = defaultTarget(adjustPlatform(platform, switches), compiler.family);
  const isMicrosoft = target.abi === 'microsoft';
  return {
    ...target,
    ...floats(target, switches, compiler),
    charIsSigned: isSigned(switches, 'char') ?? target.charIsSigned,
    wcharType: switches.toggle('-fshort-wchar') ? 'unsigned short' : target.wcharType,
    shortEnums: !isMicrosoft && (switches.toggle('-fshort-enums') ?? target.shortEnums),
    microsoftBitFields: isMicrosoft || (switches.toggle('-mms-bitfields') ?? target.microsoftBitFields),
    unsignedBitFields: compiler.family === 'gcc' && isSigned(switches, 'bitfields') === false,
    packStruct: packStruct(switches),
  };
}

import { type Compilation, type Macros, macros } from './macroList';

/** GCC's `__AVR_ARCH__`, by the chip's name. The first match wins. */
const ARCHITECTURES: readonly (readonly [RegExp, number])[] = [
  [/^attiny([459]|[124]0|10[24])$/, 100],
  [/^attiny(2|4|8|16|32)[012][2467]$|^atmega(8|16|32|48)0[89]$|^avr(16|32)[a-z]/, 103],
  [/^atxmega64a1/, 105],
  [/^atxmega128a(1|4u)/, 107],
  [/^atxmega64|^avr128[a-z]/, 104],
  [/^atxmega(128|192|256|384)/, 106],
  [/^atxmega|^avr64[a-z]/, 102],
  [/^atmega256/, 6],
  [/^(atmega|at90can|at90usb)128/, 51],
  [/^atmega103|^at43usb320/, 31],
  [/^at43|^at76/, 3],
  [/^atmega\d+u2|^at90usb(8|16)2|^attiny(1634|167)|^ata(5505|6617|6642)/, 35],
  [/^attiny(1[125]|28)$|^at90s1200/, 1],
  [/^attiny2[26]$|^at90(c8|s\d)/, 2],
  [/^attiny|^at86|^ata(5272|6616)/, 25],
  [/^atmega(8|48)|^at90pwm(\db?|81)$|^ata(628|6612)/, 4],
];

function avrArchitecture(chip: string | undefined): number {
  if (!chip) return 2;
  const [, family, number] = /^avr(xmega|tiny|)(\d*)$/.exec(chip) ?? [];
  if (family !== undefined) return (family ? 100 : 0) + Number(number);
  return ARCHITECTURES.find(([pattern]) => pattern.test(chip))?.[1] ?? 5;
}

function gccFeatures(chip: string | undefined, isC: boolean): Macros {
  const architecture = avrArchitecture(chip);
  const among = (...numbers: number[]): boolean => numbers.includes(architecture);
  const isXmega = architecture > 100;
  const kilobytes = among(31)
    ? 128
    : Number(/^(?:atx?mega|attiny|avr|at90[a-z]+)(384|256|192|128|64|48(?=0)|32|16)/.exec(chip ?? '')?.[1]);
  // An XMEGA's boot section lies past its named size.
  const segments =
    isXmega && kilobytes >= 64 && chip?.startsWith('atx') ? kilobytes / 64 + 1 : among(103) ? 1 : Math.ceil(kilobytes / 64) || 1;
  const hasElpm = among(31, 51, 6, 104, 105, 106, 107);
  const hasMultiplier = among(4, 5, 51, 6) || isXmega;
  return macros(
    `__AVR_ARCH__=${architecture} __AVR_SFR_OFFSET__=${architecture >= 100 ? '0x0' : '0x20'} __WITH_AVRLIBC__`,
    '__INT24_MAX__=8388607L __INT24_MIN__=(-__INT24_MAX__-1) __UINT24_MAX__=16777215UL',
    among(6, 106, 107) ? '__AVR_3_BYTE_PC__ __AVR_HAVE_EIJMP_EICALL__' : '__AVR_2_BYTE_PC__',
    hasElpm && '__AVR_HAVE_ELPM__ __AVR_HAVE_RAMPZ__',
    hasElpm && !among(31) && '__AVR_HAVE_ELPMX__',
    hasMultiplier && '__AVR_ENHANCED__ __AVR_HAVE_MUL__',
    (hasMultiplier || among(25, 35)) && '__AVR_HAVE_MOVW__ __AVR_HAVE_LPMX__',
    !among(1, 2, 25, 4, 100) && `__AVR_MEGA__ ${among(103) && !(kilobytes >= 16) ? '' : '__AVR_HAVE_JMP_CALL__'}`,
    among(105, 107) && '__AVR_HAVE_RAMPD__ __AVR_HAVE_RAMPX__ __AVR_HAVE_RAMPY__',
    isXmega && '__AVR_XMEGA__',
    among(100) && '__AVR_TINY__',
    isC && (among(100) ? '__FLASH' : '__FLASH __MEMX'),
    ...Array.from({ length: isC ? Math.min(segments - 1, 5) : 0 }, (_, index) => `__FLASH${index + 1}`),
  );
}

export function avrMacros({ dialect, switches }: Compilation): Macros {
  const chip = switches.value('-mmcu=');
  const mcu = /^(?:at(mega|tiny|xmega)|(?=at|avr\d+[a-z]))(\w+)$/.exec(chip ?? '');
  const device = mcu && `__AVR_${mcu[1] ? `AT${mcu[1]}` : ''}${mcu[2].toUpperCase()}__`;
  const isGcc = dialect.compiler === 'gcc';
  return {
    ...macros(
      '__AVR __AVR__',
      (dialect.gnu || !isGcc) && 'AVR',
      device ?? undefined,
      isGcc && mcu !== null && `__AVR_DEVICE_NAME__=${chip}`,
    ),
    ...(isGcc && gccFeatures(chip, dialect.language === 'c')),
  };
}

// What the PlatformIO and Arduino tools pass for a family of chips. Boards come from the installed tools; few are known without.
import { type Command, commandOf } from '../facts';

/** As PlatformIO's board files give it. */
export interface Board {
  readonly mcu?: string;
  readonly cpu?: string;
  readonly clock?: string;
  readonly flags?: readonly string[];
}

export interface Family {
  /** Matches PlatformIO's platform, or `vendor:architecture` of an Arduino board. */
  readonly names: RegExp;
  readonly command: (board: Board) => Command;
  /** What a board of the family has, if its file is not installed. The first is assumed. */
  readonly typical: (board: string) => readonly Board[];
  readonly cppStandard: string;
  readonly arduinoMacros: readonly string[];
}

export const ANY_CORTEX_M: readonly Board[] = [{ cpu: 'cortex-m3' }, { cpu: 'cortex-m0' }, { cpu: 'cortex-m7' }];

const classic = (mcu: string, name: string): Board => ({ mcu, clock: '16000000L', flags: [`-DARDUINO_AVR_${name}`] });

/** By PlatformIO's name, or Arduino's. */
export const CLASSIC_BOARDS: ReadonlyMap<string, Board> = new Map([
  ['uno', classic('atmega328p', 'UNO')],
  ...['nano', 'nanoatmega328', 'nanoatmega328new'].map((name) => [name, classic('atmega328p', 'NANO')] as const),
  ...['mega', 'megaatmega2560'].map((name) => [name, classic('atmega2560', 'MEGA2560')] as const),
  ['leonardo', classic('atmega32u4', 'LEONARDO')],
  ['micro', classic('atmega32u4', 'MICRO')],
]);

export function espressifCompiler(chip: string): string {
  if (chip === 'esp8266') return 'xtensa-lx106-elf-gcc';
  return /^esp32(s[23])?$/.test(chip) ? `xtensa-${chip}-elf-gcc` : 'riscv32-esp-elf-gcc';
}

const STM32_CORES: readonly (readonly [RegExp, string])[] = [
  [/^STM32F0/, 'cortex-m0'],
  [/^STM32([CGLU]0|WB0)/, 'cortex-m0plus'],
  [/^STM32(F[12]|L1)/, 'cortex-m3'],
  [/^STM32(H5|L5|U[35]|WBA)/, 'cortex-m33'],
  [/^STM32(F[34]|G4|L4|W[BL])/, 'cortex-m4'],
  [/^STM32[FH]7/, 'cortex-m7'],
];

export function stm32Core(chip: string): string | undefined {
  return STM32_CORES.find(([pattern]) => pattern.test(chip.toUpperCase()))?.[1];
}

export function cortexCommand({ cpu }: Board): Command {
  return { compiler: 'arm-none-eabi-gcc', flags: ['-mthumb', cpu ? `-mcpu=${cpu}` : '-march=armv7-m'] };
}

const withMcu = (compiler: string) => (board: Board) => ({ compiler, flags: board.mcu ? [`-mmcu=${board.mcu}`] : [] });

function avr(names: RegExp, macro: string, usual?: string): Family {
  const typical = (board: string): Board[] => {
    const mcu = /at(x?mega|tiny)\d+(u\d|pb?)?/i.exec(board)?.[0].toLowerCase() ?? usual;
    return [{ mcu }, { mcu: 'atmega2560' }, { mcu: 'attiny85' }];
  };
  return { names, command: withMcu('avr-gcc-7.3'), typical, cppStandard: '11', arduinoMacros: [macro] };
}

function cortex(names: RegExp, cppStandard: string, ...arduinoMacros: string[]): Family {
  return { names, command: cortexCommand, typical: () => ANY_CORTEX_M, cppStandard, arduinoMacros };
}

function plain(names: RegExp, command: Family['command'], cppStandard = '11', ...arduinoMacros: string[]): Family {
  return { names, command, typical: () => [{}], cppStandard, arduinoMacros };
}

const ESP32: Family = {
  names: /espressif32|:esp32$/,
  command: ({ mcu = 'esp32' }) => ({
    compiler: espressifCompiler(mcu),
    flags: ['-DESP_PLATFORM', `-DCONFIG_IDF_TARGET_${mcu.toUpperCase()}=1`],
  }),
  typical: (board) => {
    const series = /(?:32|[-_])([chps]\d)(?!\d{2})/i.exec(board)?.[1].toLowerCase();
    return (series ? [series] : ['', 's3', 'c3']).map((each) => ({ mcu: `esp32${each}` }));
  },
  cppStandard: '11',
  arduinoMacros: ['ESP32', 'ARDUINO_ARCH_ESP32'],
};

const FAMILIES: readonly Family[] = [
  avr(/megaavr/, 'ARDUINO_ARCH_MEGAAVR', 'atmega4809'),
  avr(/atmelavr|(?<!teensy):avr$|teensy2/, 'ARDUINO_ARCH_AVR'),
  ESP32,
  plain(/espressif8266|:esp8266$/, () => commandOf('xtensa-lx106-elf-gcc -DESP8266'), '17', 'ARDUINO_ARCH_ESP8266'),
  cortex(/stm32/, '14', 'ARDUINO_ARCH_STM32'),
  cortex(/raspberrypi|rp2040/, '14', 'ARDUINO_ARCH_RP2040'),
  cortex(/nrf5|atmelsam|:samd?$|:mbed|teensy|nxp|freescale|titiva|sil(icon)?labs|renesas|maxim32|infineonxmc|apollo3/, '11'),
  plain(/msp430/, withMcu('msp430-elf-gcc')),
  plain(/gd32v|ch32v|sifive|chipsalliance/, () => commandOf('riscv32-unknown-elf-gcc')),
  plain(/native/, () => commandOf('cc')),
];

export function familyOf(platform: string): Family | undefined {
  return FAMILIES.find(({ names }) => names.test(platform.toLowerCase()));
}

export function boardCommand(family: Family, board: Board, isArduino: boolean): Command {
  const { compiler, flags } = family.command(board);
  const macros = ['ARDUINO=10819', ...family.arduinoMacros].map((macro) => `-D${macro}`);
  const arduino = ['-std=gnu11', `-std=gnu++${family.cppStandard}`, ...macros];
  return {
    compiler,
    flags: [
      ...flags,
      ...(board.clock ? [`-DF_CPU=${board.clock}`] : []),
      ...(board.flags ?? []),
      ...(isArduino ? arduino : ['-UARDUINO']),
      ...(isArduino && compiler?.startsWith('avr') ? ['-fno-exceptions'] : []),
    ],
  };
}

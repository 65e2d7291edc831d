/** What PlatformIO and the Arduino tools pass for a family of boards. */
export interface Toolchain {
  readonly compiler: string;
  readonly flags: readonly string[];
  /** Added under the Arduino framework. */
  readonly arduinoFlags: readonly string[];
}

const AVR_BOARDS: readonly (readonly [RegExp, string])[] = [
  [/^(uno|nanoatmega328(new)?|pro16MHzatmega328)$/, 'atmega328p'],
  [/^megaatmega2560$/, 'atmega2560'],
  [/^(leonardo|micro|teensy2)$/, 'atmega32u4'],
];

function arduino(standard: string, ...names: string[]): string[] {
  return ['-std=gnu11', `-std=gnu++${standard}`, '-DARDUINO=10819', ...names.map((name) => `-D${name}`)];
}

function avr(board: string): Toolchain {
  const mcu = AVR_BOARDS.find(([pattern]) => pattern.test(board))?.[1];
  const bareChip = /^at(mega|tiny)\d/i.test(board) ? [`-mmcu=${board.toLowerCase()}`] : [];
  return {
    compiler: 'avr-gcc-7.3',
    flags: mcu ? [`-mmcu=${mcu}`, '-DF_CPU=16000000L'] : bareChip,
    arduinoFlags: ['-fno-exceptions', ...arduino('11', 'ARDUINO_ARCH_AVR')],
  };
}

function arm(standard: string, ...names: string[]): Toolchain {
  return { compiler: 'arm-none-eabi-gcc', flags: ['-mthumb', '-march=armv7-m'], arduinoFlags: arduino(standard, ...names) };
}

export const ARDUINO_UNO = avr('uno');

/** `platform` may be a name, a name with a version, or an address. `board` may be the chip's name. */
export function toolchainOf(platform: string, board: string): Toolchain | undefined {
  if (/atmel(mega)?avr/.test(platform) || /^teensy2/.test(board)) return avr(board);
  if (platform.includes('espressif32')) {
    const compiler = /(32|[-_])[chp]\d(?!\d{2})/i.test(board) ? 'riscv32-esp-elf-gcc' : 'xtensa-esp32-elf-gcc';
    return { compiler, flags: ['-DESP_PLATFORM'], arduinoFlags: arduino('11', 'ESP32', 'ARDUINO_ARCH_ESP32') };
  }
  if (platform.includes('espressif8266')) {
    return { compiler: 'xtensa-lx106-elf-gcc', flags: ['-DESP8266'], arduinoFlags: arduino('17', 'ARDUINO_ARCH_ESP8266') };
  }
  if (platform.includes('ststm32')) return arm('14', 'ARDUINO_ARCH_STM32');
  if (platform.includes('raspberrypi')) return arm('14', 'ARDUINO_ARCH_RP2040');
  if (/nordicnrf|atmelsam|teensy|nxp|freescale|titiva|siliconlabs|renesas-ra|maxim32|infineonxmc/.test(platform)) {
    return arm('11');
  }
  if (platform.includes('timsp430')) return { compiler: 'msp430-elf-gcc', flags: [], arduinoFlags: arduino('11') };
  if (/gd32v|ch32v|sifive|chipsalliance/.test(platform)) {
    return { compiler: 'riscv32-unknown-elf-gcc', flags: [], arduinoFlags: arduino('11') };
  }
  return platform.includes('native') ? { compiler: 'cc', flags: [], arduinoFlags: [] } : undefined;
}

// The macros that a board's or an SDK's build defines, and that no header need show.
import type { Compilation } from '../targets/macros/macroList';
import type { Architecture, Platform } from '../targets/target';

interface Vendor {
  readonly names: RegExp;
  readonly architectures: readonly Architecture[];
}

const vendor = (names: string, ...architectures: Architecture[]): Vendor => ({
  names: new RegExp(`^(?:${names})`),
  architectures,
});

const VENDORS = [
  vendor('__AVR|AVR$|ARDUINO_(ARCH_(MEGA)?)?AVR', 'avr'),
  vendor('ESP32|ESP_(PLATFORM|IDF|ARDUINO)|IDF_VER|CONFIG_IDF_|SOC_|ARDUINO_(ARCH_)?ESP32', 'xtensa', 'riscv32'),
  vendor('ESP8266|ARDUINO_(ARCH_)?ESP8266', 'xtensa'),
  vendor('_*STM32|USE_(HAL|STDPERIPH|FULL_LL)_DRIVER|ARDUINO_(ARCH_STM32|NUCLEO)', 'arm'),
  vendor('NRF(5|9|_)|SOFTDEVICE_|ARDUINO_(ARCH_)?NRF', 'arm'),
  vendor('_+SAM[3A-Z]|ARDUINO_(ARCH_)?SAM', 'arm'),
  vendor(
    'PICO_(BOARD|RP|ON_|SDK|PLATFORM|DEFAULT)|RASPBERRYPI_PICO|(TARGET_|ARDUINO_ARCH_)RP2|ARDUINO_RASPBERRY',
    'arm',
    'riscv32',
  ),
  vendor('__MK\\w+__|__IMXRT|CPU_M(K|IMX)|TEENSYDUINO|CORE_TEENSY|ARDUINO_TEENSY', 'arm', 'avr'),
  vendor('__MSP430|ENERGIA$', 'msp430'),
  vendor('(GD|CH|EF[MR]|APM)32', 'arm', 'riscv32'),
];
const ANY_SDK = /^(ARDUINO(_|$)|PLATFORMIO$|F_CPU$|__ZEPHYR__|__MBED__)/;
/** A desktop program may have such names for itself. */
const FIRMWARE_ONLY =
  /^(CONFIG_|(HAS_|USE_)?(BOARD|MCU|CHIP|TARGET)(_|$)|RAM(END|START)|FLASHEND|E2END|NUM_(DIGITAL_PINS|ANALOG_INPUTS)|LED_BUILTIN|USBCON|HAVE_HWSERIAL|SERIAL_PORT_|(TCCR|TIMSK|UBRR|UCSR|UDR|OCR)\d|(PORT|DDR)[A-L]$|HS[EI]_VALUE|__(FPU|MPU)_PRESENT|__CORTEX_M)/;
const OTHER_COMPILER = /^(_*SDCC|__CX?51__|__ICC|__IAR|__CC_ARM|__ARMCC|__XC\d*$|__TI_COMPILER|__PIC\d|__mips)/;
/** At most one of each kind is defined. */
const EXCLUSIVE = [
  /^ARDUINO_AVR_/,
  /^ARDUINO_ARCH_(AVR|MEGAAVR)$/,
  /^__AVR_(AT|AVR\d)/,
  /^CONFIG_IDF_TARGET_ESP/,
  /^STM32[A-Z]\d$/,
];
/** Once the chip is named, all of these are known. */
const AVR_FEATURE = /^__AVR(_(HAVE|ARCH|MEGA|XMEGA|TINY|ENHANCED|\d_BYTE)|_*$)/;

export interface Build {
  readonly platform: Platform;
  /** Those that the real build may have. Undefined where nothing says. */
  readonly architectures: readonly Architecture[] | undefined;
  /** The macros that are surely defined. */
  readonly defined: readonly string[];
  readonly isFirmware: boolean;
}

/** Whether a build that was not seen in full may define the macro. */
export function isSdkMacro(name: string, { platform, architectures, defined, isFirmware }: Build): boolean {
  const isSettled = (pattern: RegExp): boolean => defined.some((each) => pattern.test(each));
  if (EXCLUSIVE.some((kind) => kind.test(name) && isSettled(kind))) return false;
  const own = VENDORS.find(({ names }) => names.test(name));
  if (!own) {
    return ANY_SDK.test(name) || (isFirmware && FIRMWARE_ONLY.test(name)) || (!architectures && OTHER_COMPILER.test(name));
  }
  if (AVR_FEATURE.test(name) && platform.architecture === 'avr' && isSettled(/^__AVR_DEVICE_NAME__/)) return false;
  if (architectures && !own.architectures.some((each) => architectures.includes(each))) return false;
  return isSettled(own.names) || !VENDORS.some(({ names }) => isSettled(names) && !names.test('__AVR'));
}

const UNMODELLED_FEATURES: Partial<Record<Architecture, RegExp>> = {
  arm: /^__ARM_FEATURE_(?!CLZ|SAT|UNALIGNED|DSP|SIMD32)/,
  riscv32: /^__riscv_(z|cmodel|32e|abi_rve)/,
  xtensa: /^__(XCHAL_|XTENSA_(WINDOWED|CALL0|SOFT))/,
  msp430: /^__MSP430(X|_HAS)/,
};
const X86_FEATURE = /^__(SSS?E[34]|AVX|BMI|FMA|POPCNT|AES|LZCNT|PCLMUL|SHA|F16C)/;

/** Whether a compiler may predefine the macro, though the built-in facts do not. */
export function isUnmodelledFeature(name: string, { target: { platform }, switches }: Compilation): boolean {
  if (switches.has('-march=native') && X86_FEATURE.test(name)) return /86/.test(platform.architecture);
  return platform.system === 'none' && UNMODELLED_FEATURES[platform.architecture]?.test(name) === true;
}

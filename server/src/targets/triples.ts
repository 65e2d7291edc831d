import type { Host } from '../base/host';
import type { Architecture, Platform, System } from './target';

const ARCHITECTURES: readonly (readonly [RegExp, Architecture, readonly System[]])[] = [
  [/^(x86_64h?|amd64|x64)$/, 'x86_64', ['none', 'linux', 'android', 'freebsd', 'macos', 'ios', 'windows-msvc', 'windows-gnu']],
  [/^(i[3-6]86|x86)$/, 'i386', ['none', 'linux', 'android', 'windows-msvc', 'windows-gnu']],
  [
    /^(aarch64(_be)?|arm64e?)$/,
    'aarch64',
    ['none', 'linux', 'android', 'freebsd', 'macos', 'ios', 'windows-msvc', 'windows-gnu'],
  ],
  [/^(arm|thumb)(eb)?(v\d[\w.]*)?$/, 'arm', ['none', 'linux', 'android']],
  [/^riscv(32)?$/, 'riscv32', ['none', 'linux']],
  [/^riscv64$/, 'riscv64', ['none', 'linux']],
  [/^xtensa$/, 'xtensa', ['none']],
  [/^avr$/, 'avr', ['none']],
  [/^msp430$/, 'msp430', ['none']],
  [/^wasm32$/, 'wasm32', ['none', 'wasi', 'emscripten']],
  [/^(powerpc|ppc)$/, 'powerpc', ['none', 'linux']],
  [/^(powerpc|ppc)64(le)?$/, 'powerpc64', ['linux']],
];

/** The first match wins: Android is a Linux, and MinGW a Windows. */
const SYSTEMS: readonly (readonly [RegExp, System])[] = [
  [/-android/, 'android'],
  [/-linux\b(?!.*(x32|ilp32))/, 'linux'],
  [/-freebsd/, 'freebsd'],
  [/-ios/, 'ios'],
  [/-(darwin|macos)/, 'macos'],
  [/-(mingw|windows-gnu)/, 'windows-gnu'],
  [/-(windows|win32)(-msvc[\d.]*)?(-elf)?$/, 'windows-msvc'],
  [/-wasi/, 'wasi'],
  [/-emscripten/, 'emscripten'],
  [/^[^-]+((-none|-unknown)*|.*-(elf|eabi|eabihf|embed))$/, 'none'],
];

/** Undefined for a triple whose layout is not known. */
export function parseTriple(text: string): Platform | undefined {
  const triple = text.toLowerCase();
  const cpu = triple.split('-')[0];
  const [, architecture, systems] = ARCHITECTURES.find(([pattern]) => pattern.test(cpu)) ?? [];
  const system = SYSTEMS.find(([pattern]) => pattern.test(triple))?.[1];
  if (!architecture || !system || !systems?.includes(system)) return undefined;
  const littleEndian = architecture.startsWith('powerpc') ? cpu.endsWith('le') : !/eb|_be/.test(cpu);
  const platform = { architecture, system, littleEndian, musl: triple.includes('-musl') };
  if (architecture === 'xtensa') return { ...platform, isLx106: /lx106|esp8266/.test(triple) };
  if (architecture !== 'arm') return platform;
  return {
    ...platform,
    armVersion: /v(.+?)(eb|h?l)?$/.exec(cpu)?.[1],
    thumb: cpu.startsWith('thumb'),
    hardFloat: triple.endsWith('hf'),
  };
}

/** A short name that `parseTriple` reads back, such as `x86_64-linux` or `avr`. */
export function platformName({ architecture, system, littleEndian, musl }: Platform): string {
  const suffixes: Partial<Record<Architecture, string>> = littleEndian ? { powerpc64: 'le' } : { arm: 'eb', aarch64: '_be' };
  const cpu = architecture + (suffixes[architecture] ?? '');
  if (system !== 'none') return `${cpu}-${system}${musl ? '-musl' : ''}`;
  if (architecture === 'arm') return `${cpu}-none-eabi`;
  return ['x86_64', 'i386', 'aarch64', 'powerpc'].includes(architecture) ? `${cpu}-none-elf` : cpu;
}

const NODE_ARCHITECTURES: Record<string, string> = { ia32: 'i386', arm: 'armv7', ppc64: 'ppc64le' };
const NODE_SYSTEMS: Record<string, string> = { linux: 'linux-gnueabihf' };

/** Undefined on a machine whose layout is not known. */
export function machinePlatform({ platform, arch }: Host['machine']): Platform | undefined {
  return parseTriple(`${NODE_ARCHITECTURES[arch] ?? arch}-${NODE_SYSTEMS[platform] ?? platform}`);
}

export const FALLBACK_PLATFORM: Platform = { architecture: 'x86_64', system: 'linux', littleEndian: true };

/** For a picker. Each name is a value for `--target=`. */
export const TARGET_CHOICES: readonly { readonly name: string; readonly label: string }[] = [
  { name: 'x86_64-linux', label: 'x86-64 Linux' },
  { name: 'x86_64-macos', label: 'x86-64 macOS' },
  { name: 'x86_64-windows-msvc', label: 'x86-64 Windows (MSVC)' },
  { name: 'x86_64-windows-gnu', label: 'x86-64 Windows (MinGW)' },
  { name: 'i386-linux', label: '32-bit x86 Linux' },
  { name: 'i386-windows-msvc', label: '32-bit x86 Windows (MSVC)' },
  { name: 'aarch64-linux', label: 'AArch64 Linux' },
  { name: 'aarch64-macos', label: 'AArch64 macOS (Apple silicon)' },
  { name: 'aarch64-windows-msvc', label: 'AArch64 Windows (MSVC)' },
  { name: 'arm-none-eabi', label: 'ARM Cortex-M' },
  { name: 'arm-linux', label: '32-bit ARM Linux' },
  { name: 'riscv32', label: 'RISC-V 32' },
  { name: 'riscv64', label: 'RISC-V 64' },
  { name: 'riscv64-linux', label: 'RISC-V 64 Linux' },
  { name: 'xtensa', label: 'Xtensa (ESP32, ESP8266)' },
  { name: 'avr', label: 'AVR (Arduino Uno)' },
  { name: 'msp430', label: 'MSP430' },
  { name: 'wasm32', label: 'WebAssembly' },
  { name: 'powerpc-linux', label: 'PowerPC Linux (big-endian)' },
  { name: 'powerpc64-linux', label: '64-bit PowerPC Linux (big-endian)' },
];

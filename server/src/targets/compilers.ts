import { basename, normalize } from '../base/paths';
import type { CompilerFamily } from './dialect';

/** What a compiler's path says about it. */
export interface CompilerName {
  /** Undefined for `cc` and `c++`, which are whatever the system has. */
  readonly family?: CompilerFamily;
  readonly version?: readonly number[];
  /** `cc` or `c++`. Windows has those only with MinGW. */
  readonly isSystemAlias?: boolean;
  /** Perhaps not a known one. */
  readonly triple?: string;
  /** `g++` compiles `.c` files as C++. */
  readonly isCpp: boolean;
  /** Takes cl.exe's flags. */
  readonly slashFlags: boolean;
}

export const DEFAULT_VERSIONS: Record<CompilerFamily, readonly number[]> = {
  gcc: [12, 2, 0],
  clang: [22, 1, 8],
  msvc: [19, 40, 0],
};

const GNU_STYLE = /^(?:(.+?)-)??(gcc|g\+\+|clang\+\+|clang-cl|clang|cc|c\+\+)(?:-?(?:mp-)?(\d+(?:\.\d+)*))?(?:-posix|-win32)?$/;
const BY_NAME: readonly (readonly [RegExp, Partial<CompilerName>])[] = [
  [/^em(cc|\+\+)$/, { family: 'clang', triple: 'wasm32-emscripten' }],
  [/^(ti)?armclang$/, { family: 'clang', triple: 'arm-none-eabi' }],
  [/^(icp?x|hipcc|zig|amdclang(\+\+)?)$/, { family: 'clang' }],
  [/^(nvcc|icp?c|mpi(cc|cxx|c\+\+)|musl-gcc)$/, {}],
  [/^mingw32-g(cc|\+\+)$/, { family: 'gcc', triple: 'i686-mingw32' }],
];
const MSYS_FOLDERS: readonly (readonly [RegExp, string])[] = [
  [/\/clangarm64\/bin\//, 'aarch64-w64-mingw32'],
  [/\/(mingw|clang)32\/bin\//, 'i686-w64-mingw32'],
  [/\/((mingw|ucrt|clang)64|w64devkit|llvm-mingw[^/]*)\/bin\//, 'x86_64-w64-mingw32'],
  [/\/(msys2?(64)?\/usr|cygwin(64)?)\/bin\//, 'x86_64-pc-cygwin'],
];
const VENDOR_COMPILERS: readonly (readonly [RegExp, string])[] = [
  [/^(armcc|iccarm|armcl)\b/, 'arm-none-eabi'],
  [/^iccavr\b/, 'avr'],
  [/^(icc430|cl430)\b/, 'msp430'],
];
const MSVC_FOLDERS: Record<string, string> = { x86: 'i386', arm64: 'aarch64', arm: 'arm' };

export function parseVersion(text: string): number[] {
  return [...text.split('.').map((part) => parseInt(part) || 0), 0, 0].slice(0, 3);
}

/** Undefined for a compiler of another family, whose layout is not known. */
export function identifyCompiler(path: string): CompilerName | undefined {
  const lowered = normalize(path).toLowerCase();
  const name = basename(lowered).replace(/\.(exe|bat|cmd)$/, '');
  const plain = { isCpp: /\+\+|cxx|icp/.test(name), slashFlags: false };
  if (name === 'cl') {
    const folder = /\/host\w+\/(\w+)\/[^/]+$/.exec(lowered)?.[1] ?? '';
    const minor = /\/msvc\/14\.(\d+)/.exec(lowered)?.[1];
    const triple = `${MSVC_FOLDERS[folder] ?? 'x86_64'}-windows-msvc`;
    return { family: 'msvc', triple, version: minor ? [19, Number(minor), 0] : undefined, isCpp: false, slashFlags: true };
  }
  const known = BY_NAME.find(([pattern]) => pattern.test(name));
  if (known) return { ...plain, ...known[1] };
  const [, triple, driver, version] = GNU_STYLE.exec(name) ?? [];
  if (!driver) return undefined;
  const installed = MSYS_FOLDERS.find(([pattern]) => pattern.test(lowered))?.[1];
  const named = { ...plain, triple: triple ?? installed, version: version ? parseVersion(version) : undefined };
  if (driver === 'clang-cl') return { ...named, family: 'clang', triple: 'x86_64-windows-msvc', slashFlags: true };
  if (driver.startsWith('clang')) return { ...named, family: 'clang' };
  if (driver.startsWith('g') || triple) return { ...named, family: 'gcc' };
  return { ...named, isSystemAlias: true, family: installed && /\/clang\w+\/bin\//.test(lowered) ? 'clang' : undefined };
}

/** The processor of a compiler that `identifyCompiler` does not know. */
export function vendorTriple(path: string): string | undefined {
  return VENDOR_COMPILERS.find(([pattern]) => pattern.test(basename(normalize(path).toLowerCase())))?.[1];
}

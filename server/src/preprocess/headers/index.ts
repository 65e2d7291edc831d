import type { Configuration } from '../../project/configuration';
import neon from './compiler/arm_neon.h?raw';
import cuda from './compiler/cuda_builtins.h?raw';
import immintrin from './compiler/immintrin.h?raw';
import float from './compiler/float.h?raw';
import iso646 from './compiler/iso646.h?raw';
import limits from './compiler/limits.h?raw';
import mathcalls from './compiler/mathcalls.h?raw';
import stdalign from './compiler/stdalign.h?raw';
import stdarg from './compiler/stdarg.h?raw';
import stdatomic from './compiler/stdatomic.h?raw';
import stdbool from './compiler/stdbool.h?raw';
import stddef from './compiler/stddef.h?raw';
import stdint from './compiler/stdint.h?raw';
import stdnoreturn from './compiler/stdnoreturn.h?raw';
import { cppHeader } from './cppHeaders';
import arduino from './library/Arduino.h?raw';
import assert from './library/assert.h?raw';
import ctype from './library/ctype.h?raw';
import errno from './library/errno.h?raw';
import inttypes from './library/inttypes.h?raw';
import math from './library/math.h?raw';
import pgmspace from './library/pgmspace.h?raw';
import signal from './library/signal.h?raw';
import stdio from './library/stdio.h?raw';
import stdlib from './library/stdlib.h?raw';
import string from './library/string.h?raw';
import strings from './library/strings.h?raw';
import time from './library/time.h?raw';
import types from './library/types.h?raw';
import uchar from './library/uchar.h?raw';
import unistd from './library/unistd.h?raw';
import wchar from './library/wchar.h?raw';
import { modelHeader } from './model';

function withExtension(headers: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(Object.entries(headers).map(([name, text]) => [`${name}.h`, text]));
}

const COMPILER = withExtension({
  float,
  iso646,
  limits,
  stdalign,
  stdarg,
  stdatomic,
  stdbool,
  stddef,
  stdint,
  stdnoreturn,
  __cuda_builtins: cuda,
});

const LIBRARY = withExtension({
  assert,
  ctype,
  errno,
  inttypes,
  math,
  signal,
  stdio,
  stdlib,
  string,
  strings,
  time,
  uchar,
  unistd,
  wchar,
  'sys/types': types,
  'memory': string,
  'malloc': stdlib,
  'alloca': stdlib,
  'tgmath': math,
  'avr/pgmspace': pgmspace,
  pgmspace,
  'Arduino': arduino,
});

const X86_INTRINSICS = /^(([xeptsnwia]?mm|x86|(avx|bmi|fma|sha|popcnt|lzcnt)\w*)?intrin|mm_malloc|cpuid)\.h$/;
const MODEL_FOLDER = '__model/';

function intrinsicsHeader(name: string, { target }: Configuration): string | undefined {
  const { architecture } = target.platform;
  if (architecture === 'x86_64' || architecture === 'i386') return X86_INTRINSICS.test(name) ? immintrin : undefined;
  return (architecture === 'arm' || architecture === 'aarch64') && name === 'arm_neon.h' ? neon : undefined;
}

/** Arduino's `B0` to `B11111111`. */
function binaryConstants(): string {
  const lines: string[] = [];
  for (let digits = 1; digits <= 8; digits++) {
    for (let value = 0; value < 1 << digits; value++) {
      lines.push(`#define B${value.toString(2).padStart(digits, '0')} ${value}\n`);
    }
  }
  return lines.join('');
}

/** What the compiler itself provides. Searched before the system folders. */
export function builtinHeader(name: string, configuration: Configuration): string | undefined {
  const { dialect, target } = configuration;
  if (name === 'bits/mathcalls.h' && target.platform.system === 'linux') return mathcalls;
  const own = COMPILER.get(name) ?? intrinsicsHeader(name, configuration);
  if (own !== undefined || dialect.language !== 'c++' || !target.hasCppLibrary) return own;
  return name.startsWith(MODEL_FOLDER) ? modelHeader(name.slice(MODEL_FOLDER.length)) : cppHeader(name, dialect.year);
}

/** The names that all C libraries agree on, for a machine without the target's. Searched after the system folders. */
export function fallbackHeader(name: string, { dialect, target }: Configuration): string | undefined {
  if (name === '__arduino_binary.h') return binaryConstants();
  const packing = /^(?:pshpack([1248])|poppack)\.h$/.exec(name);
  if (packing) return packing[1] ? `#pragma pack(push, ${packing[1]})\n` : '#pragma pack(pop)\n';
  if (name === 'unistd.h' && target.abi === 'microsoft') return undefined;
  if (name === 'cuda_runtime.h' && dialect.language === 'c++') return cuda;
  return LIBRARY.get(name);
}

import { describe, expect, test } from 'vitest';
import { TARGET_CHOICES } from '../../server/src/targets/triples';
import { CLANG, GCC } from '../support/compilers';
import { compile, configurationOf, macroDifferences, macrosIn, targetAssertions } from './compilerFacts';

const TRIPLES = `x86_64-pc-linux-gnu x86_64-apple-darwin x86_64-w64-mingw32 x86_64-linux-android x86_64-unknown-freebsd14 x86_64-elf
  i686-linux-gnu i686-w64-mingw32 i686-linux-android i386-elf arm64-apple-ios aarch64_be-linux-gnu aarch64-none-elf aarch64-linux-android
  aarch64-w64-mingw32 thumbv6m-none-eabi thumbv7m-none-eabi thumbv7em-none-eabi thumbv7em-none-eabihf thumbv8m.main-none-eabi
  armv7-linux-gnueabihf armeb-none-eabi riscv32-unknown-elf riscv32-linux-gnu wasm32-wasip1
  wasm32-unknown-emscripten powerpc-none-eabi powerpc-linux-musl powerpc64le-linux-gnu`.split(/\s+/);

const FLAGS = [
  'x86_64-linux-gnu -m32', 'i686-linux-gnu -m64', 'i686-linux-gnu -malign-double', 'i686-linux-gnu -mlong-double-64',
  'x86_64-linux-gnu -mlong-double-128 -funsigned-char -fshort-enums -fshort-wchar', 'x86_64-linux-gnu -fpack-struct=2 -Os',
  'x86_64-linux-gnu -fpack-struct -ffreestanding -O2 -ffast-math', 'x86_64-linux-gnu -march=haswell -mms-bitfields',
  'x86_64-linux-gnu -mavx2 -mno-sse4.1', 'x86_64-linux-gnu -march=x86-64-v4', 'x86_64-windows-msvc -m32 -fshort-enums',
  'aarch64-linux-gnu -mbig-endian -fsigned-char', 'arm-none-eabi -mcpu=cortex-m0plus -mbig-endian', 'arm-none-eabi -mcpu=cortex-m33',
  'arm-none-eabi -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16 -fshort-enums', 'arm-none-eabi -mcpu=cortex-m7 -mfloat-abi=hard',
  'arm-linux-gnueabihf -march=armv7-a -mfpu=neon -mthumb', 'riscv64 -march=rv32imafc -mabi=ilp32f', 'avr -mmcu=atmega328p',
  'avr -mmcu=attiny85 -mdouble=64', 'powerpc-linux-gnu -mlong-double-64', 'powerpc-linux-gnu -m64',
];

const STANDARDS = 'c89 gnu99 c11 c17 gnu2x c++98 gnu++11 c++14 gnu++17 c++20 c++2b'.split(' ');

/** Built-in headers need these, and one compiler or the other keeps them to itself. Versions depend on what is installed. */
const OURS_ALONE = /^__(FLT_EVAL_METHOD|SCHAR_WIDTH|LONG_LONG_WIDTH|clang_(major|minor|patchlevel))__$/;
/** GCC spells these with more digits, and the header tests compare their values. */
const GCC_SPELLINGS = /^__((FLT|L?DBL)_(MAX|MIN|EPSILON|DENORM_MIN)|DECIMAL_DIG|WCHAR_UNSIGNED|GNUC_(MINOR|PATCHLEVEL))__$/;

const majorOf = (compiler, macro) => compiler && macrosIn(compile(compiler, ['-dM', '-E', '-xc'], '').stdout).get(macro);

function differences(compiler, name, flags, isExcused) {
  const isCpp = flags.some((flag) => flag.includes('++'));
  const { target, predefines, assumes } = configurationOf(name, flags, isCpp ? 'a.cpp' : 'a.c');
  const theirs = macrosIn(compile(compiler, [...flags, '-dM', '-E', isCpp ? '-xc++' : '-xc'], '').stdout);
  const checksLayout = !flags.some((flag) => flag.startsWith('-std='));
  return [
    ...assumes,
    ...macroDifferences(macrosIn(predefines), theirs, isExcused),
    ...(checksLayout ? compile(compiler, [...flags, '-w', '-fsyntax-only', '-xc'], targetAssertions(target)).errors : []),
  ];
}

describe.skipIf(majorOf(CLANG, '__clang_major__') !== '22')('as clang 22 has it', () => {
  const cases = [
    ...TARGET_CHOICES.map(({ name }) => name), ...TRIPLES, ...FLAGS,
    ...[...STANDARDS, 'c++26', 'c++17 -fno-exceptions -fno-rtti'].map((standard) => `x86_64-linux-gnu -std=${standard}`),
  ];
  test.each(cases)('%s', (line) => {
    expect(differences(CLANG, 'clang', `--target=${line}`.split(' '), (name) => OURS_ALONE.test(name))).toEqual([]);
  });
});

describe.skipIf(majorOf(GCC, '__GNUC__') !== '12' || process.platform !== 'linux' || process.arch !== 'x64')('as GCC 12 has it', () => {
  const cases = [
    '-O2', '-m32', '-m32 -malign-double', '-m32 -m128bit-long-double', '-mlong-double-64 -fshort-enums', '-fpack-struct=4',
    ...STANDARDS.map((standard) => `-std=${standard}`),
  ];
  test.each(cases)('%s', (line) => {
    expect(differences(GCC, 'gcc', line.split(' '), (name) => GCC_SPELLINGS.test(name))).toEqual([]);
  });
});

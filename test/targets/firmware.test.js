// Firmware dialects and memory, against Debian's GCC for AVR and for ARM.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { memoryEntries } from '../../server/src/present/memoryMap';
import { database, openProject } from '../project/support';
import { ARM_GCC, AVR_GCC } from '../support/compilers';
import { scratchFolder } from '../support/product';
import { compile, configurationOf, macrosIn, targetAssertions } from './compilerFacts';

const unitOf = (command, source, file = 'a.c') => openProject({ 'compile_commands.json': database(command, file), [file]: source }).unit;
const regionsOf = (unit) => Object.fromEntries(memoryEntries(unit).map(({ array, region }) => [array.name, region]));

/** Each array has a section of its own. */
function compiled(command, source, file = 'a.c') {
  const folder = scratchFolder({ [file]: source });
  const [compiler, ...flags] = command.split(' ');
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder.root, encoding: 'utf8' });
  run(compiler, ...flags, '-w', '-fdata-sections', '-fno-common', '-c', file, '-o', 'a.o');
  return (name) => {
    const [, section, size] = new RegExp(`O (\\S+)\\t(\\w+) ${name}$`, 'm').exec(run(compiler.replace(/g(cc|\+\+)$/, 'objdump'), '-t', 'a.o'));
    run(compiler.replace(/g(cc|\+\+)$/, 'objcopy'), '-O', 'binary', '-j', section, 'a.o', 'a.bin');
    return folder.read('a.bin', 'hex').slice(0, 2 * parseInt(size, 16));
  };
}

function expectSameBytes(command, source, file) {
  const bytesOf = compiled(command, source, file);
  const arrays = unitOf(command, source, file).arrays();
  expect(arrays.length).toBeGreaterThan(0);
  for (const { name, contents, assumes } of arrays) expect([name, contents?.hex().replaceAll('__', '00'), assumes]).toEqual([name, bytesOf(name), []]);
}

const BIT_FIELDS = `#include <stdint.h>
  typedef int plain; typedef signed int marked;
  struct S { int a : 3; signed int b : 3; plain c : 3; marked d : 3; int8_t e : 3; int32_t f : 3; };
  constexpr S s = {7, 7, 7, 7, 7, 7};
  extern const long t[] = {s.a, s.b, s.c, s.d, s.e, s.f};`;

describe.skipIf(!AVR_GCC)('as avr-gcc has it', () => {
  const chips = `at90s2313 at90usb162 at90usb1287 at90can64 attiny10 attiny13 attiny85 attiny167 attiny414 attiny1614 atmega8 atmega48p atmega103 atmega16u2 atmega32u4
    atmega328p atmega644p atmega1284p atmega2560 atxmega32a4u atxmega64a1 atxmega64d3 atxmega128a1 atxmega256a3 avr5`.split(/\s+/);
  test.each(chips)('the macros of %s', (chip) => {
    const isModelled = ([name]) => /^__(AVR|FLASH|MEMX|U?INT24)/.test(name) && !/SP|ERRATA|ISA|ASM|PM_BASE|SHORT_CALLS/.test(name);
    const picked = (text) => Object.fromEntries([...macrosIn(text)].filter(isModelled));
    expect(picked(configurationOf('avr-gcc', [`-mmcu=${chip}`]).predefines)).toEqual(picked(compile(AVR_GCC, [`-mmcu=${chip}`, '-dM', '-E', '-xc'], '').stdout));
  });

  test('address spaces and 24-bit integers', () => expectSameBytes('avr-gcc -mmcu=atmega2560', `
    typedef const __memx char far_char;
    struct s { char c; const __memx char *p; const __flash char *q; __int24 n; };
    const __flash struct s records[] = {{1, 0, 0, -2}};
    const __uint24 wide[] = {0x123456, -1, (__uint24)0xffffff + 2};
    const long mixed[] = {(__int24)-1 + 1u, (__uint24)1 - 2, (__uint24)1 - 2L, (__uint24)1 << 23};
    const char sizes[] = {sizeof(far_char *), sizeof(const __flash1 char *), sizeof((__int24)1 + 1)};`));

  test('unsigned bit-fields', () => expectSameBytes('avr-g++ -std=gnu++11 -funsigned-bitfields', BIT_FIELDS, 'a.cpp'));

  test.each(['atmega328p', 'attiny1614'])('the memory map of %s is the linker\'s', (chip) => {
    const source = `const char plain[] = {1}; const __flash char near[] = {1}; const __memx char far[] = {1}; const char marked[] __attribute__((progmem)) = {1};
      const __flash char *pointers[] = {near}; const char *const __flash list[] = {plain}; char data[] = {1}; char kept[2] __attribute__((section(".noinit")));
      int main(void) { return 0; }`;
    const folder = scratchFolder({ 'a.c': source });
    execFileSync(AVR_GCC, [`-mmcu=${chip}`, '-nostdlib', 'a.c'], { cwd: folder.root });
    const symbols = execFileSync('avr-objdump', ['-t', 'a.out'], { cwd: folder.root, encoding: 'utf8' });
    const titles = { text: 'Read-only data', rodata: 'Read-only data', data: 'Initialized RAM', noinit: 'Zeroed RAM' };
    const linked = Object.fromEntries([...symbols.matchAll(/O \.(\w+)\t\w+ (\w+)/g)].map(([, section, name]) => [name, titles[section]]));
    expect(regionsOf(unitOf(`avr-gcc -mmcu=${chip}`, source))).toEqual(linked);
  });
});

describe.skipIf(!ARM_GCC)('as arm-none-eabi-gcc has it', () => {
  test.each(['-mcpu=cortex-m0', '-mcpu=cortex-m4 -fno-short-enums', '-mcpu=cortex-m33 -fshort-wchar'])('the layout with %s', (line) => {
    const flags = line.split(' ');
    expect(compile(ARM_GCC, [...flags, '-w', '-fsyntax-only', '-xc'], targetAssertions(configurationOf(ARM_GCC, flags).target)).errors).toEqual([]);
  });

  test("newlib's private types", () => expectSameBytes(ARM_GCC, '#include <sys/types.h>\nconst struct { __uint8_t a; __int16_t b; __uint32_t c; __uintptr_t d; __int64_t e; } t[] = {{1, -2, 3, 4, -5}};'));
  test('unsigned bit-fields', () => expectSameBytes('arm-none-eabi-g++ -funsigned-bitfields', BIT_FIELDS, 'a.cpp'));
});

test.each([
  ['xtensa-lx106-elf-gcc', 'Initialized RAM'], ['xtensa-esp32-elf-gcc', 'Read-only data'], ['avr-gcc -mmcu=atmega4809', 'Read-only data'], ['avr-gcc -mmcu=avr128da48', 'Initialized RAM'],
])('a constant of %s lies in %s', (command, region) => {
  expect(regionsOf(unitOf(command, 'const char plain[] = {1};\nconst char marked[] PROGMEM = {1};'))).toEqual({ plain: region, marked: 'Read-only data' });
});

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareWithClang } from '../support/clangBytes';
import { CLANG } from '../support/compilers';
import { arbitraryProgram } from './randomPrograms';

const TARGETS = ['x86_64-linux-gnu', 'i386-linux-gnu', 'aarch64-linux-gnu', 'thumbv7em-none-eabi', 'riscv32', 'avr', 'msp430', 'powerpc-linux-gnu'];
/** Microsoft's layout in an object file that the comparison can read. */
const MSVC = 'x86_64-pc-windows-msvc-elf';
const flagsFor = (target) => ['-ffreestanding', `--target=${target}`];
/** gcc and clang disagree on packed bit-fields under Microsoft's rules, so we call those unknown. */
const withoutPacked = (source) => source.replaceAll('__attribute__((packed))', '');
const caseFile = (name) => readFileSync(new URL(`../cases/${name}`, import.meta.url), 'utf8');

/** clang's code generator fails, naming no line, on a few valid lists that override part of a packed struct. */
function unlessClangGivesUp(compare) {
  try {
    return compare();
  } catch (error) {
    fc.pre(!/^error: initializer element is not a compile-time constant/m.test(error.message));
    throw error;
  }
}

describe.skipIf(!CLANG)('our bytes are clang\'s', () => {
  test.each(TARGETS.flatMap((target) => ['initializers.c', 'layouts.c'].map((name) => [name, target])))('%s on %s', (name, target) => {
    const { differences, compared } = compareWithClang(caseFile(name), { flags: flagsFor(target) });
    expect(differences).toEqual([]);
    expect(compared).toBeGreaterThan(30);
  });

  test.each([['-fshort-enums'], ['-funsigned-char'], ['-fshort-wchar'], ['-fpack-struct=2'], ['-m32']])('with %s', (flag) => {
    expect(compareWithClang(caseFile('initializers.c'), { flags: [...flagsFor(TARGETS[0]), flag] }).differences).toEqual([]);
  });

  // ARRAYSMITH_RUNS=200 makes this a longer search.
  const numRuns = Number(process.env.ARRAYSMITH_RUNS ?? 4);
  test.each([...TARGETS.map((target) => flagsFor(target)), [...flagsFor(TARGETS[0]), '-mms-bitfields'], flagsFor(MSVC)])('for random types and initializers with %s %s', (...flags) => {
    fc.assert(fc.property(arbitraryProgram, (source) => {
      const { differences, compared } = unlessClangGivesUp(() => compareWithClang(/ms-bitfields|msvc/.test(flags) ? withoutPacked(source) : source, { flags }));
      expect(differences.slice(0, 2)).toEqual([]);
      expect(compared).toBeGreaterThan(0);
    }), { seed: flags.join().length, numRuns, endOnFailure: true });
  }, 600_000);
});

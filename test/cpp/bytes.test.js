import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compareWithClang } from '../support/clangBytes.js';
import { CLANG, GXX } from '../support/compilers.js';
import { bytesWhenRun } from '../support/runBytes.js';
import { arrayNamed, openUnit } from '../support/unit.js';

function expectAgreement(name, flags, atLeast) {
  const source = readFileSync(new URL(`cases/${name}`, import.meta.url), 'utf8');
  const { differences, compared } = compareWithClang(source, { name, flags: ['-Wno-c++11-narrowing', ...flags] });
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThanOrEqual(atLeast);
}

// Clang reads the real library, which comes with g++; we read our model of it.
describe.skipIf(!CLANG || !GXX)('C++ bytes are those of clang', { timeout: 120_000 }, () => {
  it('through the language', () => expectAgreement('language.cpp', ['-std=c++20'], 40));
  it('through the library', () => expectAgreement('library.cpp', ['-std=c++20'], 44));
  it('through the rarer algorithms and views', () => expectAgreement('algorithms.cpp', ['-std=c++20'], 15));
  it('through the idioms of real code', () => expectAgreement('idioms.cpp', ['-std=c++20'], 57));
  it('through the ways that tables are made', () => expectAgreement('tables.cpp', ['-std=c++20'], 28));
  it('where a near miss would go unnoticed', () => expectAgreement('corners.cpp', ['-std=c++20'], 43));
  it('through local types, substitution and access', () => expectAgreement('modern.cpp', ['-std=c++20'], 16));
  it('in the lower half of a long double on PowerPC', () => {
    const source = `constexpr long double kept(int x) { long double y[1] = {(long double)x}; return y[0]; }
      extern const long double a[] = {-2, -2.0L, -2.0, 2, -0.5f, -(1LL << 60), -0.0L, -0.0, -0.1L, -(-2.0L), -__builtin_infl(), kept(-2), -kept(-2),
        3.0L - 4, -3.0L + 4, -3.0L * 2, -6.0L / 3, 0 - 2.0L, -2.0L + 0, 2.0L - 0, 0 + -2.0L};`;
    expect(compareWithClang(source, { name: 'a.cpp', flags: ['--target=powerpc-linux-gnu'] })).toEqual({ differences: [], compared: 1 });
  });
  it('through bit intrinsics', () => {
    const numbers = ['0', '1', '0x8000000000000000', '0xFF00F0F012345678', '-1', '0x00000100FFFF0820'];
    const unary = '_tzcnt_u# _lzcnt_u# _blsr_u# _blsi_u# _blsmsk_u# __builtin_bswap# __builtin_bitreverse#'.split(' ').map((name) => numbers.map((a) => `${name}(${a})`));
    const binary = '_pdep_u# _pext_u# _andn_u# _bzhi_u# __builtin_rotateleft# __builtin_rotateright#'.split(' ').map((name) => numbers.flatMap((a) => numbers.map((b) => `${name}(${a}, ${b})`)));
    const tables = [32, 64].flatMap((width) => [...unary, ...binary].map((calls) => calls.join(', ').replaceAll('#', width)));
    const source = `#include <immintrin.h>\n${tables.map((calls, index) => `extern const unsigned long long t${index}[] = {${calls}};`).join('\n')}`;
    const flags = ['--target=x86_64-linux-gnu', '-ffreestanding', '-mbmi', '-mbmi2', '-mlzcnt', '-Wno-c++11-narrowing'];
    expect(compareWithClang(source, { name: 'a.cpp', flags })).toEqual({ differences: [], compared: 26 });
  });
  it('in a contest program', () => expectAgreement('contest.cpp', ['-std=gnu++11'], 13));
});

// Clang cannot evaluate all of g++'s containers as constants, so the running program is the judge.
it.skipIf(!GXX)('containers and views give the tables that the program holds', () => {
  const source = readFileSync(new URL('cases/containers.cpp', import.meta.url), 'utf8');
  const options = { name: 'a.cpp', flags: ['-std=c++20'], names: [...source.matchAll(/^extern const auto (\w+)/gm)].map((match) => match[1]) };
  const unit = openUnit(source, options);
  const ours = options.names.map((name) => arrayNamed(unit, name)).map((array) => [array.name, array.unknown[0] ?? array.contents.hex()]);
  expect(ours.length).toBeGreaterThan(10);
  expect(Object.fromEntries(ours)).toEqual(bytesWhenRun(GXX, source, options));
});

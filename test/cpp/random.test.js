import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { besideClang, compareWithClang } from '../support/clangBytes.js';
import { CLANG, GXX } from '../support/compilers.js';
import { arbitraryProgram } from './randomPrograms.js';
import { arbitraryOverloads, arbitraryProbes } from './randomQuestions.js';

// ARRAYSMITH_RUNS=200 makes these longer searches, and ARRAYSMITH_SEED other ones.
const numRuns = Number(process.env.ARRAYSMITH_RUNS ?? 3);
const seed = Number(process.env.ARRAYSMITH_SEED ?? 1);

describe.skipIf(!CLANG || !GXX)('beside clang', { timeout: 3_000_000 }, () => {
  test.each([
    ['whether code is valid', arbitraryProbes, 0.85],
    ['which overload wins', arbitraryOverloads, 0.7],
  ])('%s is right or unknown', (_, arbitrary, leastKnown) => {
    const [wrong, reasons] = [[], []];
    let asked = 0;
    for (const { source, questions } of fc.sample(arbitrary, { seed, numRuns })) {
      const { truth, array } = besideClang(source, 'a.cpp', ['-std=c++20', '-Wno-non-pod-varargs']).find(({ truth }) => truth.name === 'answers');
      asked += questions.length;
      questions.forEach(({ code, declaration }, index) => {
        const [ours, theirs] = [array.contents.valueAt(index), parseInt(truth.bytes.slice(2 * index, 2 * index + 2), 16)];
        if (ours.kind === 'unknown') reasons.push(ours.why.reason);
        else if (Number(ours.value) !== theirs) wrong.push(`${code} is ${ours.value}, clang ${theirs}: ${declaration.replace(/\s+/g, ' ')}`);
      });
    }
    expect(wrong).toEqual([]);
    expect(1 - reasons.length / asked).toBeGreaterThan(leastKnown);
  });

  test.each(['x86_64-linux-gnu', 'avr', 'powerpc-linux-gnu'])('constexpr programs give the same bytes on %s', (target) => {
    for (const source of fc.sample(arbitraryProgram, { seed: seed + target.length, numRuns })) {
      const { differences, compared } = compareWithClang(source, { name: 'a.cpp', flags: ['-std=c++20', '-ffreestanding', '-Wno-c++11-narrowing', `--target=${target}`] });
      expect(differences).toEqual([]);
      expect(compared).toBe(10);
    }
  });
});

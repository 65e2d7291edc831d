import { expect, test } from 'vitest';
import { Paused } from '../../server/src/evaluate/run/longWork';
import { inProgram } from '../../server/src/present/inProgram';
import { numbers } from '../support/unit.js';
import { openService, uriOf } from './support.js';

const SOURCE = `#include "seed.h"
#include <array>
constexpr int offsets[] = {3, 4};
constexpr unsigned step(unsigned x) { return x * 69069 + offsets[1]; }
struct Ends { unsigned last; const int *first; };
constexpr Ends after(int count) { unsigned x = SEED; while (count--) x = step(x); return {x, offsets}; }
constexpr Ends ends = after(400000);
constexpr unsigned slow[3] = {ends.last, unsigned(ends.first - offsets), unsigned(*ends.first)};
int other[2] = {1, 2};
`;

function expected({ seed = 1, factor = 69069, offset = 4, first = 3, count = 400000 } = {}) {
  let x = seed;
  while (count--) x = (Math.imul(x, factor) + offset) >>> 0;
  return [x, 0, first];
}

/** The values, and how often the question had to wait for long work. */
function ask(service, name = 'slow') {
  for (let waits = 0; ; waits++) {
    try {
      return { values: numbers(service.snapshot(uriOf('a.cpp')).unit.arrays().find((array) => array.name === name)), waits };
    } catch (thrown) {
      if (!(thrown instanceof Paused)) throw thrown;
      while (!thrown.isDone) thrown.advance();
    }
  }
}

function afterEdit(file, old, replacement) {
  const files = { 'seed.h': '#define SEED 1\n', 'a.cpp': SOURCE };
  const { service } = openService(files);
  expect(ask(service)).toEqual({ values: expected(), waits: 1 });
  expect(files[file]).toContain(old);
  service.change(uriOf(file), 2, [{ text: files[file].replace(old, replacement) }]);
  return ask(service);
}

test.each([
  ['another table', 'a.cpp', '{1, 2}', '{1, 20}'],
  ['the lines above it', 'a.cpp', '#include <array>', '#include <array>\nint added;\n'],
  ['the name of a parameter', 'a.cpp', '(unsigned x) { return x *', '(unsigned y) { return y *'],
  ['a header', 'seed.h', '\n', '\n#define UNUSED 2\n'],
])('long work is kept across an edit of %s', (_, ...edit) => {
  expect(afterEdit(...edit)).toEqual({ values: expected(), waits: 0 });
});

test.each([
  ['a function that it calls', 'a.cpp', '69069', '1664525', { factor: 1664525 }],
  ['a table that it reads', 'a.cpp', '{3, 4}', '{3, 5}', { offset: 5 }],
  ['a table that it points at', 'a.cpp', '{3, 4}', '{9, 4}', { first: 9 }],
  ['its argument', 'a.cpp', '400000', '400001', { count: 400001 }],
  ['a macro in a header', 'seed.h', '1', '7', { seed: 7 }],
])('long work follows an edit of %s', (_, file, old, replacement, changed) => {
  expect(afterEdit(file, old, replacement).values).toEqual(expected(changed));
});

test('other tables answer while long work is half done, and it goes on after an edit', () => {
  const { service } = openService({ 'seed.h': '#define SEED 1\n', 'a.cpp': SOURCE });
  const pausedOn = () => {
    try {
      numbers(service.snapshot(uriOf('a.cpp')).unit.arrays().find(({ name }) => name === 'slow'));
    } catch (thrown) {
      return thrown;
    }
  };
  const work = pausedOn();
  work.advance();
  expect(work.isDone).toBe(false);
  expect(ask(service, 'other')).toEqual({ values: [1, 2], waits: 0 });
  service.change(uriOf('a.cpp'), 2, [{ text: `// moved\n${SOURCE}` }]);
  expect(pausedOn()).toBe(work);
  expect(ask(service).values).toEqual(expected());
});

test.each([
  ['another function', 'int other;', 'int other(void) { return 1; }', 25, false],
  ['a constant in another file', 'LIMIT = 400000', 'LIMIT = 20', 8, true],
  ['code that now writes what it reads', 'int other;', 'void set(int n) { from = n; }', undefined, undefined],
])('set-up code after an edit of %s', (_, old, replacement, primes, runsAgain) => {
  const files = {
    'a.c': 'extern const int LIMIT;\nstatic char t[400000]; static int from = 2;\nvoid sieve(void) { for (int p = from; p < LIMIT; p++) { if (p < 700) for (int m = 2 * p; m < LIMIT; m += p) t[m] = 1; } }\nint other;\n',
    'b.c': 'const int LIMIT = 400000;\n',
  };
  const { service } = openService(files);
  const filled = () => {
    for (let slices = 0; ; ) {
      try {
        const { unit } = service.snapshot(uriOf('a.c'));
        const contents = inProgram(unit, unit.arrays()[0]).filled;
        return { contents, slices };
      } catch (thrown) {
        if (!(thrown instanceof Paused)) throw thrown;
        for (; !thrown.isDone; slices++) thrown.advance();
      }
    }
  };
  expect(filled().slices).toBeGreaterThan(100);
  const name = Object.keys(files).find((each) => files[each].includes(old));
  service.change(uriOf(name), 2, [{ text: files[name].replace(old, replacement) }]);
  const { contents, slices } = filled();
  const primesIn = (count) => contents.hex(2, count - 2).match(/../g).filter((byte) => byte === '00').length;
  expect(contents && primesIn(runsAgain ? 20 : 100)).toBe(primes);
  if (runsAgain) expect(contents.hex(20, 1)).toBe('00');
  else expect(slices).toBeLessThan(10);
});

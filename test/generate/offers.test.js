import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/base/text';
import { offersFor } from '../../server/src/generate/offers';
import { batch, HAS_COMPILERS, open, outputsOf } from './support';

const PRELUDE = `#include <stdio.h>
#ifndef KINDS
#define KINDS
template <class T> struct Kind { static const char *name() { return "becomes a std::array"; } };
template <class T, size_t n> struct Kind<T[n]> { static const char *name() { return "stays a C array"; } };
template <class T, size_t n> struct Kind<T (&)[n]> { static const char *name() { return "becomes a reference to a C array"; } };
#endif
`;

// `@` makes a name unique in a batch.
const RAMPS = {
  'defined after its class': 'template <int length>\nstruct Ramp@ {\n    static int t@[length];\n};\n\ntemplate <int length>\nint Ramp@<length>::t@[length] = {1, 2, ..., length};',
  'only declared': 'template <int length>\nstruct Ramp@ {\n    static int t@[length];\n};',
  'with other names, on one line': 'template <int n, class T = long> struct Ramp@ { static T t@[n]; };\ntemplate <int length, class U> U Ramp@<length, U>::t@[length] = {1, 2, ..., length};',
};
const CHECK = '\n\nvoid check@(void) {\n    printf("%d %d %d", (int)Ramp@<3>::t@[0], (int)Ramp@<3>::t@[2], (int)Ramp@<900>::t@[899]);\n    /* kind */\n}\n';

function offers(source, standard, { spec = '1..length', name } = {}) {
  return offersFor(...open(source, { standard, name }), spec, {});
}

const outcomeOf = ({ title }) => /\((.*)\)$/.exec(title)?.[1];

describe.each([
  ['c++98', ['becomes a reference to a C array', 'stays a C array', 'becomes a function']],
  ['c++11', ['becomes a std::array', 'becomes a reference to a C array', 'stays a C array']],
  ['c++17', ['becomes a std::array', 'becomes a reference to a C array', 'stays a C array']],
])("a template's static member in %s", (standard, outcomes) => {
  test.for(Object.entries(RAMPS))('%s is offered a way to stay a C array', ([, ramp]) => {
    expect(offers((ramp + CHECK).replaceAll('@', ''), standard).map(outcomeOf)).toEqual(outcomes);
  });

  test.skipIf(!HAS_COMPILERS)('gets the values, and the type that the title says', async () => {
    const [programs, expected] = [[], []];
    for (const ramp of Object.values(RAMPS)) {
      for (const [rank, outcome] of outcomes.entries()) {
        const name = `_${programs.length}`;
        const source = PRELUDE + (ramp + CHECK).replaceAll('@', name);
        const hasType = outcome !== 'becomes a function';
        const kind = hasType ? `printf(" %s", Kind<__decltype(Ramp${name}<3>::t${name})>::name());` : '';
        programs.push(applyEdits(source, offers(source, standard, { name: `t${name}` })[rank].edits()).replace('/* kind */', kind));
        expected.push(hasType ? `1 3 900 ${outcome}` : '1 3 900');
      }
    }
    for (const output of await outputsOf(batch(programs), standard)) expect(output.trimEnd().split('\n')).toEqual(expected);
  }, 60_000);
});

test('a member that a static initializer reads is not left to be filled before main', () => {
  const source = `${RAMPS['only declared'].replaceAll('@', '')}\nint last = Ramp<3>::t[2];\n`;
  expect(offers(source, 'c++17').map(outcomeOf)).not.toContain('stays a C array');
});

test('a long plain array can keep its type, and titles are silent where every way does', () => {
  expect(offers('static int t[1000];\nint f(int n) { return t[n]; }', 'c++17', { spec: '-1' }).map(({ title }) => title)).toEqual([
    'Fill with -1 using a constexpr lambda (becomes a std::array)',
    'Fill with -1 using a constexpr lambda (becomes a reference to a C array)',
    'Fill with -1 as a list of 1000 values (stays a C array)',
  ]);
  expect(offers('int t[100];', 'gnu17', { spec: '-1' }).map(outcomeOf)).toEqual([undefined, undefined, undefined]);
});

import { describe, expect, test } from 'vitest';
import { hoverOfArray } from '../../server/src/present/hover';
import { toPlainText } from '../../server/src/present/render/plainText';
import { findings } from '../../server/src/rules/check';
import { arrayNamed, numbers, openUnit } from '../support/unit';

const doubling = `#define A0 1,\n${Array.from({ length: 40 }, (_, n) => `#define A${n + 1} A${n} A${n}\n`).join('')}`;
const MANY = 100_000;

describe('past a limit, that array is unknown and the next still works', () => {
  test.each([
    ['a macro that doubles 40 times', 'a.c', `${doubling}int a[] = {A40};`, /limit of 4,000,000 tokens/],
    ['an include cycle', 'a.c', 'int a[] = {\n#include "loop.h"\n};', /limit/],
    ['100,000 nested braces', 'a.c', `int a[1] = ${'{'.repeat(MANY)}1${'}'.repeat(MANY)};`, /nested deeper .* limit/],
    ['100,000 nested parentheses', 'a.c', `int a[1] = {${'('.repeat(MANY)}1${')'.repeat(MANY)}};`, /limit of 256 levels/],
    ['a sum of 100,000 terms', 'a.c', `int a[1] = {${'1+'.repeat(MANY)}1};`, /limit/],
    ['an endless constexpr loop', 'a.cpp', 'constexpr int f() { for (long double x = 1;; x = -x) {} }\nconstexpr int a[2] = {f(), 2};', /limit of 1,000,000,000 steps/],
    ['an endless loop in a bound', 'a.cpp', 'constexpr int f() { long double x = 1; while (true) x = -x; }\nint a[f()];', /limit of 1,000,000,000 steps/],
    ['endless recursion', 'a.cpp', 'constexpr int f(int n) { return f(n + 1) + 1; }\nint a[1] = {f(0)};', /limit/],
    ['runaway template recursion', 'a.cpp', 'template <int N> struct F { static const int v = F<N + 1>::v + F<N + 2>::v; };\nint a[1] = {F<0>::v};', /limit/],
    ['a runaway enum', 'a.cpp', 'template <int N> struct F { enum { v = F<N + 1>::v + F<N + 2>::v }; };\nint a[1] = {F<0>::v};', /limit/],
    ['runaway bases', 'a.cpp', 'template <class T> struct H : H<T *> {};\nH<int> a[2];', /limit/],
    ['a size past 2^53', 'a.c', 'int a[1ULL << 52];', /limit of 2\^53/],
  ])('%s', (_, name, source, reason) => {
    const unit = openUnit(`${source}\nint next[2] = {7};\n`, { name, files: { 'loop.h': '1,\n#include "loop.h"\n' } });
    expect(arrayNamed(unit, 'a').unknown.join(' ')).toMatch(reason);
    expect(numbers(arrayNamed(unit, 'next'))).toEqual([7, 0]);
  }, 60_000);

  test.each([
    ['blocks', `void f(void) ${'{'.repeat(MANY)}${'}'.repeat(MANY)}`],
    ['pointers', `int ${'*'.repeat(MANY)}a[1];`],
    ['dimensions', `int a${'[1]'.repeat(MANY)};`],
    ['structs', `${'struct { '.repeat(MANY)}int x; ${'} s; '.repeat(MANY)}`],
    ['else-if chains', `void f(int x) { ${'if (x) x++; else '.repeat(MANY)}x--; }`],
  ])('100,000 nested %s', (_, source) => {
    const unit = openUnit(`${source}\nint next[2] = {7};\n`);
    expect(numbers(arrayNamed(unit, 'next'))).toEqual([7, 0]);
  }, 60_000);
});

describe('a huge array costs what a small one does', () => {
  const unit = openUnit('int zeros[1ULL << 40];\nchar ranged[1ULL << 40] = {[5] = 1, [1000000 ... 1ULL << 39] = 7};\n');

  test('its runs are found without reading them', () => {
    expect([...arrayNamed(unit, 'zeros').contents.runs()]).toEqual([{ start: 0, count: 2 ** 40, state: 'implicit' }]);
    expect([...arrayNamed(unit, 'ranged').contents.runs()].map(({ start, state }) => [start, state])).toEqual([
      [0, 'implicit'], [5, 'written'], [6, 'implicit'], [1_000_000, 'written'], [2 ** 39 + 1, 'implicit'],
    ]);
  });

  test('it has a hover and passes the rules', () => {
    expect(toPlainText(hoverOfArray(unit, arrayNamed(unit, 'zeros')))).toContain('1099511627775');
    expect([...findings(unit, {})].filter(Boolean)).toEqual([]);
  });
});

test('recursion as deep as compilers allow is evaluated', () => {
  const unit = openUnit('constexpr int sum(int n) { return n ? n + sum(n - 1) : 0; }\nint a[1] = {sum(511)};', { name: 'a.cpp' });
  expect(numbers(arrayNamed(unit, 'a'))).toEqual([130816]);
});

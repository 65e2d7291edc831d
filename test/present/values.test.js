import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clipValue } from '../../server/src/present/values/objectText';
import { CPP, hover, recordAt, words } from './support.js';

describe('values read as they were written', () => {
  test.each([
    ['unsigned ‸a[] = {0x0A, 0xFF, 3};', '0x0A 0xFF 0x03'],
    ['unsigned char ‸a[] = {0b0101, 0b0011};', '0b0101 0b0011'],
    ['int ‸a[] = {0644, 0755};', '420 (0644) 493 (0755)'],
    ['int ‸a[] = {001, 015, 020};', '[0] 1 13 (015) 16 (020)'],
    ['int ‸a[] = {100, 015, 200};', '100 13 200'],
    ['#define ON 2\n#define UP (1 << 2)\nint ‸a[] = {ON | UP, ON, 0, (UP|ON), 9};', '[0] ON | UP (6)\n[1] ON (2)\n[2] 0\n[3] ON | UP (6)\n[4] 9'],
    ['enum { A = 1, B = 2 };\n#define ROW(f) {7, f}\nstruct { int n, f; } ‸a[] = {ROW(A | B), ROW(B)};', '[0] 7 A | B\n[1] 7 B'],
    ['#define ALL 1 | 2\n#define PAIR 1, 4\nenum { X = 8 }; int ‸a[] = {ALL | X, PAIR};', '[0] ALL | X (11)\n[1] 1\n[2] 4'],
    ['enum { A = 1, B = 2, C = 1, D = 2 }; int ‸a[] = {A | B, C | D, A};', '[0..1] 3 written\n[2] A'],
    ['enum { A = 1, B = 256 }; unsigned char ‸a[] = {A | B, 2};', '[0] 1 2'],
    ['#define SPEED 9600\nint ‸a[] = {SPEED, 2};', '9600 2'],
    ['enum f { R = 1, W = 2, X = 4 }; enum f ‸a[] = {6, 9};', 'W | X 9'],
    ['enum e { A, B, C }; const int ‸a[] = {5, 6, 7}; int f(enum e x) { return a[x]; }', '[0 A] 5\n[1 B] 6\n[2 C] 7'],
    ['enum e { A, B }; const int ‸a[2][2] = {5, 6, 7}; int f(int i) { return a[i][B]; }', '[A] [B]\n[0] 5 6'],
    ['enum e { A, B, C }; const int ‸a[] = {5, 6, 7}; int f(enum e x) { return a[x - 1]; }', '[0] 5 6 7'],
    ['enum { FIRST, SIZE = 2 }; const int ‸a[] = {5, 6, 7}; int f(void) { return a[SIZE]; }', '[0] 5 6 7'],
    ['enum e { A, B, C, D, N }; int ‸a[N] = {5, 5};', '[0 A] 5 written\n[1 B] 5 written\n[2 C]..[3 D] 0 implicit zero'],
    ['enum e { A, B, C }; int ‸a[C + 1] = {5, 6, 7};', '[2 C] 7'],
    ['enum e { A, B }; enum e ‸a[] = {B, A, 7};', 'B A 7'],
    ['enum { A, B }; char ‸a[] = {B, A};', 'B A'],
    ['char ‸a[] = {1, 2};', '[0] 1 2'],
    ['char ‸a[5]; void init(void) { for (int i = 0; i < 5; i++) a[i] = i + 1; }', '[0] 1 2 3 4 5'],
    ["char ‸a[5]; void init(void) { for (int i = 0; i < 5; i++) a[i] = i + 'a'; }", '"abcde"'],
    ['char ‸a[] = "a\\"é\\n";', '"a\\"é\\n\\0"'],
    ['char ‸a[] = "\\xe9" "a";', '"\\xe9" "a\\0"'],
    ['char ‸a[][4] = {"one", "two"};', '[0] "one"\n[1] "two"'],
    ['int b[4], n; void *‸a[] = {b, &n, 0, (void *)0x4000};', '[0] &b\n[1] &n\n[2] NULL\n[3] 0x4000'],
    ['int b[4]; int *‸a[] = {b, b + 2};', '[0] b\n[1] &b[2]'],
    ["int ‸a[128] = {['x'] = 5};", "[120 'x'] 5"],
    ['unsigned long long ‸a[] = {-1ULL, 1};', '18446744073709551615'],
    ['float ‸a[] = {0.1, 1.0 / 3, -0.0, 1e30, 16777217};', '0.1 0.33333334 -0.0 1e+30 16777216'],
    ['long double ‸a[] = {0.1L, 0.1, 1e4000L};', '0.1 0.10000000000000000555 1e+4000'],
    ['int ‸a[2][2] = {{1, 2}, {3}};', '[0] [1]\n[0] 1 2\n[1] 3 (0)\n// in parentheses: not written, so zero'],
  ])('%s', (source, expected) => expect(words(source)).toContain(expected));

  test('a scoped enum names the indices through a cast', () => {
    const source = 'enum class E { A, B }; const int ‸a[] = {5, 6}; int f(E e) { return a[static_cast<int>(e)]; }';
    expect(words(source, CPP)).toContain('[1 B] 6');
  });

  test('an enum that only gives a length names no index', () => {
    expect(words('enum { WIDTH = 2, HEIGHT = 1 }; int ‸a[WIDTH] = {5, 6};')).toContain('[0] 5 6');
  });

  test('a float reads back as itself', () => {
    fc.assert(fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (value) => {
      const { head } = recordAt(`float a[] = {0, ‸${value.toExponential()}};`);
      const text = head.replace('a[1] = ', '');
      expect(Math.fround(Number(text)) === value).toBe(true);
      expect(text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '').length).toBeLessThanOrEqual(9);
    }), { seed: 1, numRuns: 60 });
  });

  test.each([
    ['string', 'const std::string ‸a[4] = {"ab", "cd"};', '[0] "ab" written\n[1] "cd" written\n[2..3] ""'],
    ['string', 'struct S { std::string name; int n; } ‸a[] = {{"ab", 1}, {"cd", 2}};', '[0] "ab" 1\n[1] "cd" 2'],
    ['string_view', 'constexpr std::string_view ‸a[] = {"ab", std::string_view("cdef", 2)};', '[0] "ab"\n[1] "cd"'],
    ['optional', 'constexpr std::optional<int> ‸a[] = {4, std::nullopt};', '[0] 4\n[1] nullopt'],
    ['tuple', "constexpr std::tuple<int, char> ‸a[] = {{1, 2}, {3, 4}};", '[1] {3, '],
    ['utility', 'std::pair<int, int> ‸a[1 << 21];', 'first second\n[0..2097151] 0 0'],
  ])('elements from <%s>', (header, source, expected) => expect(words(`#include <${header}>\n${source}`, CPP)).toContain(expected));
});

test('a string that is cut short is closed, and no escape is cut', () => {
  for (let width = 6; width < 30; width++) {
    const cut = clipValue('"a\\\\b\\"c\\xe9" "d\\033 and some more words"', width);
    expect(cut).toMatch(/^("([^\\"]|\\[\\"]|\\xe9|\\033)*" ?)+…$/);
    expect(cut.length).toBeLessThanOrEqual(width);
  }
});

test('a struct shows its fields, bit-fields and padding', () => {
  const source = 'struct { char tag; unsigned on : 1; double scale; } ‸a[2] = {{\'x\', 1, 0.5}};';
  expect(words(source)).toContain(`tag on scale\n[0] 'x' 1 0.5\n[1] '\\0' 0 0 implicit zero`);
  expect(words(source)).toContain('0 1 B char tag\n 1:0 1 bit unsigned int on : 1\n 1:1 7 bits // padding\n 2 6 B // padding\n 8 8 B double scale');
  expect(recordAt(source).body.picture.segments.map(({ label, size }) => [label, size])).toEqual(
    [['tag', 1], ['on', 1 / 8], [undefined, 7 / 8], [undefined, 6], ['scale', 8]]);
});

describe('a hover fits on a screen, with the first and last values', () => {
  const list = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join();
  const noise = (i) => (i === 0 ? 11111 : i === 2999 ? 99999 : (i * i * 7919) % 10007);

  test.each([
    `int ‸a[] = {${list(3000, noise)}};`,
    `int ‸a[5000] = {[2000] = ${list(3000, noise)}};`.replace('[2000] = 11111', '11111, [2000] = 1'),
    `int ‸a[30][100] = {${list(3000, noise)}};`,
    `double ‸a[3][10][100] = {${list(3000, (i) => noise(i) + 1 / 3)}};`,
    `const char *‸a[] = {${list(3000, (i) => `"${noise(i)}${'x'.repeat(i % 200)}"`)}};`,
    `struct { int ${list(100, (i) => `field${i}`)}; } ‸a[] = {${list(3000, noise)}};`,
    `char ‸a[] = "11111${'text '.repeat(5001)}99999";`,
    'struct { int n; char buffer[1ULL << 32]; } ‸a[9] = {{11111}, [8] = {99999}};',
    'int ‸a[1ULL << 40] = {11111, [(1ULL << 40) - 1] = 99999};',
  ].map((source, at) => [at, source]))('table %i', (_, source) => {
    const lines = hover(source).split('\n');
    expect(lines.length).toBeLessThanOrEqual(36);
    expect(Math.max(...lines.slice(2).map((line) => line.length))).toBeLessThanOrEqual(90);
    expect(lines.join('\n')).toMatch(/11111[^]*99999/);
  });
});

test('every number in a row or run is the value at that index', () => {
  const runs = fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.option(fc.integer({ min: -999, max: 999 }))), { minLength: 1, maxLength: 40 });
  fc.assert(fc.property(runs, fc.constantFrom(2, 3, 5, 9, Infinity), (each, room) => {
    const values = each.flatMap(([count, value]) => Array(count).fill(value));
    const source = `int ‸a[${values.length}] = {${values.flatMap((value, i) => (value === null ? [] : `[${i}] = ${value}`))}};`;
    const shown = new Map();
    for (const line of recordAt(source).body.values({ lines: room, width: 80 }).lines) {
      const [, first, last, rest] = /^\[(\d+)(?:\.\.(\d+))?\](.*)/.exec(line) ?? [];
      const cells = rest?.match(/\(0\)|-?\d+( +implicit)?/g).map((cell) => (/[(i]/.test(cell) ? null : Number(cell))) ?? [];
      (last ? Array(last - first + 1).fill(cells[0]) : cells).forEach((cell, step) => shown.set(Number(first) + step, cell));
    }
    for (const [index, value] of shown) expect(value, `[${index}]`).toBe(values[index]);
    expect(shown.has(0) && shown.has(values.length - 1)).toBe(true);
    if (room === Infinity) expect(shown.size).toBe(values.length);
  }), { seed: 1, numRuns: 100 });
});

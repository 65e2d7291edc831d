import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CPP, hover, recordAt, words } from './support.js';

describe('values read as they were written', () => {
  test.each([
    ['unsigned ‸a[] = {0x0A, 0xFF, 3};', '0x0A 0xFF 0x03'],
    ['unsigned char ‸a[] = {0b0101, 0b0011};', '0b0101 0b0011'],
    ['int ‸a[] = {0644, 0755};', '0644 0755'],
    ['enum e { A, B }; enum e ‸a[] = {B, A, 7};', 'B A 7'],
    ['enum { A, B }; char ‸a[] = {B, A};', 'B A'],
    ['char ‸a[] = {1, 2};', '[0] 1 2'],
    ['char ‸a[] = "a\\"é\\n";', '"a\\"é\\n\\0"'],
    ['char ‸a[] = "\\xe9" "a";', '"\\xe9" "a\\0"'],
    ['char ‸a[][4] = {"one", "two"};', '[0] "one"\n[1] "two"'],
    ['int b[4], n; void *‸a[] = {b, &n, 0, (void *)0x4000};', '[0] &b\n[1] &n\n[2] NULL\n[3] 0x4000'],
    ['int b[4]; int *‸a[] = {b, b + 2};', '[0] b\n[1] &b[2]'],
    ["int ‸a[128] = {['x'] = 5};", "[120 'x'] 5"],
    ['unsigned long long ‸a[] = {-1ULL, 1};', '18446744073709551615'],
    ['float ‸a[] = {0.1, 1.0 / 3, -0.0, 1e30, 16777217};', '0.1 0.33333334 -0.0 1e+30 16777216'],
    ['long double ‸a[] = {0.1L, 0.1, 1e4000L};', '0.1 0.10000000000000000555 1e+4000'],
    ['int ‸a[2][2] = {{1, 2}, {3}};', '[0] [1]\n[0] 1 2\n[1] 3 (0)\n// ( ) implicit'],
  ])('%s', (source, expected) => expect(words(source)).toContain(expected));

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

test('a struct shows its fields, bit-fields and padding', () => {
  const source = 'struct { char tag; unsigned on : 1; double scale; } ‸a[2] = {{\'x\', 1, 0.5}};';
  expect(words(source)).toContain(`tag on scale\n[0] 'x' 1 0.5\n[1] '\\0' 0 0 implicit zero`);
  expect(words(source)).toContain('0 1 B char tag\n 1:0 1 bit unsigned int on : 1\n 1:1 7 bits // padding\n 2 6 B // padding\n 8 8 B double scale');
  expect(recordAt(source).blocks[0].segments.map(({ label, size }) => [label, size])).toEqual(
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
  fc.assert(fc.property(runs, (each) => {
    const values = each.flatMap(([count, value]) => Array(count).fill(value));
    const source = `int ‸a[${values.length}] = {${values.flatMap((value, i) => (value === null ? [] : `[${i}] = ${value}`))}};`;
    const shown = new Map();
    for (const line of recordAt(source).blocks.find((block) => block.isCode).lines) {
      const [, first, last, rest] = /^\[(\d+)(?:\.\.(\d+))?\](.*)/.exec(line) ?? [];
      const cells = rest?.match(/\(0\)|-?\d+( +implicit)?/g).map((cell) => (/[(i]/.test(cell) ? null : Number(cell))) ?? [];
      (last ? Array(last - first + 1).fill(cells[0]) : cells).forEach((cell, step) => shown.set(Number(first) + step, cell));
    }
    for (const [index, value] of shown) expect(value, `[${index}]`).toBe(values[index]);
    expect(shown.has(0) && shown.has(values.length - 1)).toBe(true);
  }), { seed: 1, numRuns: 50 });
});

import { describe as group, expect, test } from 'vitest';
import { describe } from '../../server/src/service/inspector/describe';
import { exportArray } from '../../server/src/service/inspector/export';
import { search } from '../../server/src/service/inspector/search';
import { heatMap, plot } from '../../server/src/service/inspector/series';
import { compareTargets } from '../../server/src/service/inspector/targets';
import { bytes, locate, values } from '../../server/src/service/inspector/values';
import { inspectedArray } from '../../server/src/service/inspector/subject';
import { arrayNamed } from '../support/unit.js';
import { open } from './support.js';

const whole = (answer) => (unit, array, params) => answer(inspectedArray(unit, array), params);

/** Answers a request about the array `a`. */
function ask(request, source, params) {
  const unit = open(source);
  return request(unit, arrayNamed(unit, 'a'), params);
}

const STRUCTS = 'struct { char name[4]; struct { short x; } at; const char *note; } a[2] = {{"=1", {-2}, "a,\\"b"}};';
const HUGE = 'int a[1ULL << 40] = {1, [5000000000] = 42, [7000000000] = 42};';

test('describes fields by their path', () => {
  expect(ask(whole(describe), STRUCTS).fields).toEqual([
    { name: 'name', type: 'char[4]', offset: 0, size: 4, numeric: false },
    { name: 'at.x', type: 'short', offset: 4, size: 2, numeric: true },
    { name: 'note', type: 'const char *', offset: 8, size: 8, numeric: false },
  ]);
  expect(ask(whole(describe), 'int a[2][3] = {0x10};')).toMatchObject({ dimensions: [2, 3], radix: 'hex', numeric: true, elementBits: 32 });
  expect(ask(whole(describe), 'int a[N];')).toMatchObject({ dimensions: [], notes: [expect.stringContaining('`N`')] });
});

test.each([['decimal', '-2 65'], ['hex', '0xfe 0x41'], ['binary', '0b11111110 0b01000001'], ['character', "'\\xfe' 'A'"]])('values in %s', (radix, texts) => {
  expect(ask(values, 'signed char a[] = {0, -2, 65};', { start: 1, count: 9, radix }).flat().map(({ text }) => text).join(' ')).toBe(texts);
});

test('a string field stays text in decimal', () => {
  expect(ask(values, STRUCTS, { start: 0, count: 1, radix: 'decimal' })[0][0].text).toBe('"=1"');
});

test('a page stays inside the array', () => {
  expect(ask(bytes, 'short a[] = {1, 2};', { start: 2, count: 99 })).toBe('0200');
  expect(ask(values, 'short a[2];', { start: 7, count: 2, radix: 'hex' })).toEqual([]);
  expect(() => ask(bytes, 'int a[N];', { start: 0, count: 1 })).toThrow(/`N` is not defined/);
});

test.each([[0, '{1, 2}'], [1, 'a'], [2, '{5}']])('element %i is written as %s', (index, text) => {
  const { file, start, end } = ask(locate, 'struct { int x, y; } a[] = {{1, 2}, [2] = {5}};', { index });
  expect(file.text.slice(start, end)).toBe(text);
});

test.each([
  [HUGE, '42', 0, false, 5e9], [HUGE, '0x2a', 5e9 + 1, false, 7e9], [HUGE, '42', 7e9 + 1, false, 5e9], [HUGE, '42', 3, true, 7e9],
  [HUGE, '0', 99, true, 99], [HUGE, '9', 0, false, null], ['char a[] = "aaaab";', 'ab', 0, false, 3], [STRUCTS, '-2', 1, false, 0],
  ['float a[] = {0, 0.1};', '0.1', 0, false, 1], ['enum e { ON, OFF } a[] = {ON, OFF};', 'off', 0, false, 1],
])('search %# finds its element', (source, query, from, backwards, index) => {
  expect(ask(search, source, { query, from, backwards })).toBe(index);
});

test('a plot keeps a lone spike', () => {
  for (const [source, count, at] of [[HUGE, 2 ** 40, 5e9], ['int a[9000] = {[4321] = 42};', 9000, 4321]]) {
    const series = ask(plot, source, { start: 0, count, points: 800 });
    expect(series.indices.length).toBeLessThanOrEqual(802);
    expect(series.values[series.indices.indexOf(at)]).toBe(42);
  }
});

test('a heat map samples rows and columns', () => {
  expect(ask(heatMap, 'int a[2][4] = {1, 2, 3, 4, 5, 6, 7, 8};', { side: 2 })).toEqual({ rows: 2, columns: 2, values: [1, 3, 5, 7] });
});

test('other targets differ in layout and values', () => {
  const source = 'struct { char c; unsigned n; } a[] = {{1, 5}, {1, 70000}, {1, 70001}};';
  const targets = ask(whole(compareTargets), source, (target) => open(source, { flags: [`--target=${target}`] }));
  expect(targets[0]).toEqual({ target: 'x86_64-linux', layout: { size: 24, elementSize: 8, align: 4, padding: 9 }, difference: '' });
  expect(targets.find(({ target }) => target === 'avr')).toMatchObject({ layout: { size: 9, padding: 0 }, difference: '[1].n is 4464, not 70000, and 1 more' });
  expect(targets.find(({ target }) => target === 'powerpc-linux').difference).toBe('');
});

group('export', () => {
  const exported = (source, format) => ask(exportArray, source, { format, radix: 'decimal' });

  test('CSV quotes text and defuses formulas', () => {
    expect(exported(STRUCTS, 'csv')).toBe('name,at.x,note\n\'=1,-2,"a,""b"\n,0,NULL\n');
    expect(exported('int a[2][2] = {1, -2};', 'csv')).toBe('1,-2\n0,0\n');
  });

  test('CSV writes an infinity as a number, and defuses the same text in a string', () => {
    const source = 'struct { const char *name; float limit; } a[] = {{"-inf", -1.0f / 0}, {"top", 1.0f / 0}, {"tiny", -1e-30f}};';
    expect(exported(source, 'csv')).toBe("name,limit\n'-inf,-inf\ntop,inf\ntiny,-1e-30\n");
  });

  test('JSON keeps shape, text and every digit', () => {
    expect(JSON.parse(exported(STRUCTS, 'json'))).toEqual([{ 'name': '=1', 'at.x': -2, 'note': 'a,"b' }, { 'name': '', 'at.x': 0, 'note': null }]);
    expect(exported('unsigned long a[1][2] = {-1UL, X};', 'json')).toBe('[\n  [18446744073709551615, null]\n]\n');
  });

  test('binary is exact or refused', () => {
    expect([...Buffer.from(exported('short a[] = {1, -1};', 'binary'), 'base64')]).toEqual([1, 0, 255, 255]);
    expect(() => exported(STRUCTS, 'binary')).toThrow(/Byte 8 is part of an address/);
  });
});

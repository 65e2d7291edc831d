import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/base/text';
import { inlayHints } from '../../server/src/present/inlayHints';
import { groupByRegion, memoryEntries } from '../../server/src/present/memoryMap';
import { reportOf } from '../../server/src/present/report';
import { open } from './support.js';

test('the JSON report', () => {
  const unit = open('\n\nint slots[2] = {-1};\nint open[N];');
  const { arrays: [slots, unknown], ...file } = reportOf(unit, unit.arrays(), { file: 'a.c', withBytes: true });
  expect(file).toEqual({ schema: 1, file: 'a.c', target: 'x86_64-linux' });
  expect(slots).toMatchObject({
    name: 'slots', line: 3, column: 5, type: 'int[2]', dimensions: [2], elementSize: 4, size: 8, storage: 'static', bytes: 'ffffffff00000000', unknown: [], assumes: [],
  });
  expect(unknown).toMatchObject({ size: null, dimensions: [null], bytes: undefined, unknown: [expect.stringContaining('`N`')] });
});

describe('the memory map', () => {
  function regions(source, options) {
    const entries = memoryEntries(open(source, options)).map(({ region, array: { name, size } }) => ({ region, name, size }));
    return groupByRegion(entries).map(({ title, total, arrays }) => `${title} ${total}: ${arrays.map(({ name }) => name)}`);
  }

  test('sorts arrays into regions, the largest first', () => {
    const source = `const int ro[2] = {1}; int data[1] = {1}; char zeros[4] = {0}; char bss[8]; const char *names[1] = {"a"};
      extern int other[9]; struct s { int member[9]; }; void f(int parameter[9]) { char local[3]; }`;
    expect(regions(source)).toEqual(['Read-only data 8: ro', 'Initialized RAM 12: names,data', 'Zeroed RAM 12: bss,zeros', 'Stack 3: local']);
  });

  test('what only the compiler runs takes no stack', () => {
    const source = 'constexpr int n = [] { int scratch[2] = {1}; return scratch[0]; }(); constexpr int f() { int a[1] = {}; return a[0]; }';
    expect(regions(source, { name: 'a.cpp' })).toEqual(['Stack 4: a']);
  });

  test('on an AVR, only PROGMEM keeps a constant out of RAM', () => {
    const source = '#include <avr/pgmspace.h>\nconst char flash[2] PROGMEM = {1}; const char ram[3] = {1};';
    expect(regions(source, { flags: ['--target=avr'] })).toEqual(['Read-only data 2: flash', 'Initialized RAM 3: ram']);
  });
});

describe('inlay hints', () => {
  test.each([
    'int a[«3»] = {1, 2, 3};',
    'char a[«3»] = "hi";',
    'int a[100] = {-1}«+99 zeros»;',
    'int a[100] = {[3] = 1};',
    'int a[6] = {\n«[0]»1, 2,\n«[2]»-3, 4,\n«[4]»5\n}«+1 zero»;',
    'int a[2][2] = {\n«[0]»{1, 2},\n«[1]»{\n«[1][0]»3, 4}};',
    'enum { A, B, N }; struct { int x, y; } a[N] = {\n«[0 A]»{1,\n2},\n[B] = {3}};',
    'enum { A, B }; int a[4] = {\n«[0]»A, B,\n«[2]»B, 1};',
    '#define TWO 1, 2\nint a[4] = {\n«[0]»TWO,\n«[2]»TWO};',
  ])('%j', (expected) => {
    const source = expected.replace(/«.*?»/g, '');
    const hints = inlayHints(open(source), { start: 0, end: source.length });
    expect(applyEdits(source, hints.map(({ offset, label }) => ({ start: offset, end: offset, text: `«${label}»` })))).toBe(expected);
  });
});

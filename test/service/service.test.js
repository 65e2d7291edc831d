import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { spellingCount } from '../../server/src/preprocess/spellings';
import { reportOf } from '../../server/src/present/report';
import { allFindings } from '../../server/src/service/findings';
import { openService, uriOf } from './support.js';

const sizeIn = (service, name) => service.snapshot(uriOf(name)).unit.arrays()[0].size;

test('a unit is kept until its file, or one that it read, changes', () => {
  const { service, stale } = openService({ 'n.h': '#define N 2', 'a.c': '#include "n.h"\nchar a[N];', 'b.c': 'char b[1];' });
  const [a, b] = ['a.c', 'b.c'].map((name) => service.snapshot(uriOf(name)).unit);
  expect(service.snapshot(uriOf('a.c')).unit).toBe(a);
  stale.length = 0;
  service.change(uriOf('n.h'), 2, [{ text: '#define N 5' }]);
  expect(stale).toEqual([uriOf('a.c')]);
  expect(sizeIn(service, 'a.c')).toBe(5);
  expect(service.snapshot(uriOf('b.c')).unit).toBe(b);
});

test('units are dropped when many files are open, and a dropped one is still refreshed', () => {
  const names = Array.from({ length: 60 }, (_, i) => `f${i}.c`);
  const { service, stale } = openService({ 'n.h': '#define N 2', ...Object.fromEntries(names.map((name) => [name, '#include "n.h"\nchar a[N];'])) });
  const [first] = names.map((name) => service.snapshot(uriOf(name)).unit);
  expect(service.peek(uriOf(names[0])).unit === first).toBe(false);
  stale.length = 0;
  service.change(uriOf('n.h'), 2, [{ text: '#define N 5' }]);
  expect(stale).toEqual(names.map(uriOf));
});

test('after any series of edits, the arrays are those of a fresh open', () => {
  const source = '#define N 3\nenum { A, B };\nstruct p { char c; int i; };\nint a[N] = {1,\r\n2};\nstruct p b[] = {[B] = {1, N}};\nchar s[] = "😀";\n';
  const position = fc.record({ line: fc.nat(7), character: fc.nat(24) });
  const change = fc.record({ start: position, width: fc.nat(3), text: fc.constantFrom('', '7', ',', '\n', '{', '}', '/*', '*/', '"', 'N', ';', '#if 0\n') })
    .map(({ start, width, text }) => ({ range: { start, end: { ...start, character: start.character + width } }, text }));
  const report = ({ unit }) => reportOf(unit, unit.arrays(), { file: 'a.c', withBytes: true });
  fc.assert(fc.property(fc.array(change, { minLength: 1, maxLength: 6 }), (changes) => {
    const { service } = openService({ 'a.c': source });
    for (const [index, each] of changes.entries()) {
      service.snapshot(uriOf('a.c')).unit.arrays();
      service.change(uriOf('a.c'), index + 2, [each]);
    }
    const edited = service.snapshot(uriOf('a.c'));
    expect(report(edited)).toEqual(report(openService({ 'a.c': edited.document.text }).service.snapshot(uriOf('a.c'))));
  }), { seed: 1, numRuns: 150 });
});

test('spellings that edits left behind are released, and the file is still read right', () => {
  const table = (from) => `int t[] = {${Array.from({ length: 100_000 }, (_, i) => from + i)}};`;
  const { service } = openService({ 'a.c': table(0) });
  for (let version = 2; version <= 12; version++) {
    service.change(uriOf('a.c'), version, [{ text: table(version * 100_000) }]);
    expect(service.snapshot(uriOf('a.c')).unit.arrays()[0].contents.numberAt(7)).toBe(version * 100_000 + 7);
    service.tidy();
    expect(spellingCount()).toBeLessThan(700_000);
  }
});

test('an internal error on one array is reported, and costs no other array its findings', () => {
  const snapshot = openService({ 'a.c': 'int a[100] = {-1};\nint b[100] = {-1};' }).service.snapshot(uriOf('a.c'));
  const fault = new TypeError('broken');
  vi.spyOn(snapshot.unit.arrays()[0], 'assumes', 'get').mockThrow(fault);
  const faults = [];
  const work = allFindings(snapshot, (error) => faults.push(error));
  let step = work.next();
  while (!step.done) step = work.next();
  expect(step.value.found.map(({ range }) => snapshot.document.positionAt(range.start).line)).toEqual([1]);
  expect(faults).toEqual([fault]);
});

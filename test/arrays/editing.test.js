// Valid sources, cut and mutated as typing does.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hoverAt } from '../../server/src/present/hover';
import { toPlainText } from '../../server/src/present/render/plainText';
import { reportOf } from '../../server/src/present/report';
import { findings } from '../../server/src/rules/check';
import { openUnit } from '../support/unit';

const SOURCES = ['cases/initializers.c', 'cases/layouts.c', 'cases/factories.cpp', '../examples/crc.cpp', '../examples/ramp.cpp', '../examples/memset.c'];
const FRAGMENTS = [...'{}()[];,<>*&=.:"\'#\\\n ', '...', '::', '/*', '*/', '//', '\n#if 0\n', '\n#endif\n', '1', '-1', 'x', 'int ', 'struct ', 'template <', 'auto '];
// ARRAYSMITH_RUNS=2000 makes this a longer search.
const numRuns = Number(process.env.ARRAYSMITH_RUNS ?? 8);

const arbitraryEdit = fc.record({
  at: fc.noBias(fc.nat(1 << 20)),
  removed: fc.oneof(fc.nat(3), fc.nat(60)),
  text: fc.oneof(fc.constant(''), fc.constantFrom(...FRAGMENTS)),
});

function rethrow(fault) {
  throw fault;
}

function resultsOf(unit, offset) {
  const hover = hoverAt(unit, offset);
  return {
    arrays: reportOf(unit, unit.arrays(), { file: '', withBytes: false }).arrays,
    bytes: unit.arrays().map(({ contents }) => contents?.hex(0, 4096)),
    hover: hover && { range: hover.range, text: toPlainText(hover, { lines: 99, width: 200 }) },
    findings: [...findings(unit, { onFault: rethrow })].filter(Boolean).map(({ code, message }) => `${code}: ${message}`),
  };
}

test.each(SOURCES)('after any series of edits to %s, nothing throws and the results equal those of a fresh open', (file) => {
  const source = readFileSync(new URL(`../${file}`, import.meta.url), 'utf8');
  const options = file.endsWith('.c') ? { name: 'a.c' } : { name: 'a.cpp', flags: ['-std=c++20'] };
  const original = openUnit(source, options);
  fc.assert(fc.property(fc.array(arbitraryEdit, { minLength: 1, maxLength: 4 }), (edits) => {
    let [unit, start] = [original, 0];
    for (const { at, removed, text } of edits) {
      start = at % (unit.text.length + 1);
      unit = unit.withEdits([{ start, end: Math.min(start + removed, unit.text.length), text }]);
    }
    expect(resultsOf(unit, start), unit.text).toEqual(resultsOf(openUnit(unit.text, options), start));
  }), { seed: source.length, numRuns });
}, 600_000);

test('a half-typed declaration spoils no other', () => {
  for (const broken of ['int b[] = {1, ', 'int b[', 'struct s { int x; ', 'void f(void) {\n    if (', 'int b[3] = ', 'char b[] = "abc', 'foo(']) {
    const unit = openUnit(`int before[2] = {1};\n${broken}\nint after[2] = {2};\n`);
    const bytes = Object.fromEntries(unit.arrays().map(({ name, contents }) => [name, contents?.hex()]));
    expect(bytes, broken).toMatchObject({ before: '0100000000000000', after: '0200000000000000' });
  }
});

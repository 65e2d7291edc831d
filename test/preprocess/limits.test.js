import { expect, test } from 'vitest';
import { preprocess } from '../../server/src/preprocess/preprocess';
import { memoryHost } from '../support/memoryHost';
import { configurationOf, MAIN, spellings, streamOf, textOf } from './support';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');
const DOUBLING = `#define M0 1,\n${lines(40, (n) => `#define M${n} M${n - 1} M${n - 1}`)}\n`;

function expectGap(stream, reason) {
  expect(stream.doubts).toContainEqual(expect.objectContaining({ kind: 'gap', reason: expect.stringMatching(reason) }));
  expect(spellings(stream, { start: stream.count - 1, end: stream.count })).toEqual(['7']);
}

test.each([
  ['a macro that doubles', `${DOUBLING}M40`, /`M40` expands past the limit/],
  ['many calls of it', DOUBLING + 'M40 '.repeat(2000), /limit of 1,000 tokens/],
  ['doubling arguments', `#define D(x) x x\n${'D('.repeat(40)}1${')'.repeat(40)}`, /expands past the limit/],
  ['a doubling string', `#define S(x) #x\n#define D(x) S(x x)\n${'D('.repeat(40)}1${')'.repeat(40)}`, /expands past the limit/],
  ['a doubling name', `#define P(x) x ## x\n#define D(x) P(x)\n${'D('.repeat(40)}a${')'.repeat(40)}`, /expands past the limit/],
  ['nested calls', `#define F(x) x\n${'F('.repeat(100_000)}1${')'.repeat(100_000)}`, /past the limit/],
  ['a file that includes itself twice', '#include "main.c"\n#include "main.c"', /limit of 200 nested files/],
  ['a wrong number of arguments', '#define F(x) x\nF(1, 2)', /wrong number/],
  ['a missing resource', '#embed "none.bin"', /`none.bin` was not found/],
  ['an include among arguments', '#define F(x) x\nF(\n#include "main.c"\n)', /among a macro's arguments/],
])('%s is a gap, and the rest is read', (_, text, reason) => {
  expectGap(streamOf(`#define SEVEN 7\n${text}\nSEVEN`), reason);
});

test('headers that each include the next twice', () => {
  const headers = Array.from({ length: 60 }, (_, n) => [`/src/${n}.h`, n < 59 ? `#include "${n + 1}.h"\n`.repeat(2) : '']);
  expectGap(streamOf({ ...Object.fromEntries(headers), [MAIN]: '#include "0.h"\n7' }), /repeated text/);
});

test.each([['other', /device or pipe/], ['oversized', /limit of 64 MiB/]])('a header of kind %s', (kind, reason) => {
  const host = { ...memoryHost({ [MAIN]: '#include "/odd"\n7' }), kindOf: (path) => (path === '/odd' ? kind : undefined) };
  expectGap(preprocess(MAIN, configurationOf(), host), reason);
});

test.each([
  ['an open call', '#define F(x) [x]\n#define N 1\nF(a N\n#undef N\nN F(2)', 'F ( a 1 N [ 2 ]'],
  ['an open comment', 'a /* b\nc', 'a c'],
  ['stray directives', '#endif\n#else\n#elif\n#define\n#undef\n#define 1\n#pragma\n#line\n#what\na', 'a'],
  ['an open group', '#if 1\na\n#if 0\nb', 'a'],
  ['deep parentheses in a condition', `#if ${'('.repeat(100_000)}\na\n#endif\nb`, 'b'],
  ['a doubling macro in a condition', `${DOUBLING}#if M40\na\n#endif\nb`, 'b'],
  ['names that objects inherit', '#if constructor + toString\na\n#endif\n#pragma constructor\nb', 'b'],
])('%s spoils nothing else', (_, text, expected) => {
  expect(textOf(streamOf(text))).toBe(expected);
});

test.each(['F(', '/* ', 'R"(', '#if 1\n', '_Pragma(', '__has_attribute(', 'F(\n#pragma\n'])('100,000 of %j without an end', (opener) => {
  const stream = streamOf(`#define F(x) x\n${opener.repeat(100_000)}\nlast`);
  expect(spellings(stream).at(-1)).toBe('last');
});

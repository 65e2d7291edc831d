import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { preprocess, updateStream } from '../../server/src/preprocess/preprocess';
import { memoryHost } from '../support/memoryHost';
import { configurationOf, MAIN, spellings } from './support';

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const HEADERS = {
  '/src/a.h': '#ifndef A_H\n#define A_H\n#define F(x) (x + N)\n#define G(...) F(__VA_ARGS__) F\n#define L __LINE__\nint a;\n#endif\n',
  '/src/list.def': 'F(1), N,',
  '/src/back.h': '#include "main.c"\nback',
  '/src/data.bin': 'ab',
  '/src/user.c': '#include "a.h"\nbefore\n#if 1\n#include "main.c"\n#endif\n#define N 9\nafter N\n#include "main.c"\n',
};
const DIRECTIVES = [
  'include "a.h"', 'include "a.h"', 'include "list.def"', 'include "missing.h"', 'include <stdbool.h>', 'define N 4', 'undef N', 'define E',
  'define S(x) #x', 'define P(a, b) a ## b', 'define Q(a, b) P(a, b)', 'define O F(', 'if N', 'if 0', 'ifdef U', 'ifndef M_H', 'define M_H', 'else',
  'elif 1', 'endif', 'endif', 'pragma pack(2)', 'pragma push_macro("N")', 'line 70', 'embed "data.bin"',
].map((directive) => `\n#${directive}\n`);
const PLAIN = ['x', 'N', 'E', 'L', 'F', 'F(1)', 'G(2)', 'F(L)', 'S(a b)', 'Q(x, L)', 'F(F(N, 1))', '1', '.', ',', ',', ';', '{', '}', ' ', ' ', '\n', '\n', '"s"'];
const ODD = [
  '(', ')', 'F(', 'O', '/*', '*/', '/', '//', '"', "'", '\\\n', '\\', '\r', '\r\n', '#', '%:', '<', ':', 'R"(', ')"', '??/', '??=', '__COUNTER__',
  '_Pragma("pack(1)")', '_Pragma("pop_macro(\\"N\\")")', '\n#if L > 5\n', '\n#include "back.h"\n', '\n#pragma once\n',
];

const pieces = (directives, odd, most) => fc.array(fc.oneof(
  { weight: 30, arbitrary: fc.constantFrom(...PLAIN).map((piece) => piece.replace(/^[A-Z]/, ' $&')) },
  { weight: directives, arbitrary: fc.constantFrom(...DIRECTIVES) },
  { weight: odd, arbitrary: fc.constantFrom(...ODD) },
), { maxLength: most, size: 'max' }).map((parts) => parts.join(''));
const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(4), pieces(2, 6, 2)), { minLength: 1, maxLength: 6 });
const configurations = [configurationOf(), configurationOf(['-std=c++14']), { ...configurationOf([], undefined, 'gcc'), includer: '/src/user.c' }];

/** All that a stream can be asked. */
function describeStream(stream) {
  const place = (found) => found && `${found.file.path}:${found.start}-${found.end} ${found.file.text.slice(found.start, found.end)}`;
  const { length } = stream.main.text;
  return {
    tokens: spellings(stream).map((text, token) =>
      [text, place(stream.siteOf(token)), place(stream.writtenAt(token)), stream.isFromMacro(token), stream.startsLine(token), stream.packAt(token)].join('|')),
    terminator: stream.ids[stream.count],
    doubts: stream.doubts.map(({ start, end, kind, reason }) => [start, end, kind, reason]),
    missingHeaders: stream.missingHeaders.map(({ name, token }) => [name, token]),
    probes: [0, length >> 1, length].map((offset) =>
      [place(stream.macroAt('N', offset)?.place), spellings(stream, stream.scratch('F(N) L', offset)), stream.tokensIn({ start: offset, end: length })]),
    lists: [stream.mainSpans, stream.includes, stream.inactiveRegions, stream.directives, [...stream.standardIncludes], [...stream.dependencies].sort()],
  };
}

describe('updateStream', () => {
  test('gives what a fresh run gives, and leaves the previous stream as it was', () => {
    const preambles = fc.constantFrom('', '#include "a.h"\n', '#ifndef M_H\n#define M_H\n#include "a.h"\n#define P(a, b) a ## b\n#define Q(a, b) P(a, b)\n');
    fc.assert(fc.property(fc.nat(2), preambles, pieces(8, 1, 50), edits, (choice, preamble, body, series) => {
      const files = { ...HEADERS, [MAIN]: preamble + body };
      const host = memoryHost(files);
      let stream = preprocess(MAIN, configurations[choice], host);
      for (const [position, removed, inserted] of series) {
        const before = describeStream(stream);
        const start = position % (files[MAIN].length + 1);
        files[MAIN] = files[MAIN].slice(0, start) + inserted + files[MAIN].slice(start + removed);
        const updated = updateStream(stream, host);
        expect(describeStream(updated)).toEqual(describeStream(preprocess(MAIN, configurations[choice], host)));
        expect(describeStream(stream)).toEqual(before);
        const { start: first, oldEnd, newEnd } = updated.change;
        expect(spellings(stream).toSpliced(first, oldEnd - first, ...spellings(updated).slice(first, newEnd))).toEqual(spellings(updated));
        stream = updated;
      }
    }), { seed: SEED, numRuns: RUNS });
  });

  function updated(before, after) {
    const files = { ...HEADERS, [MAIN]: before };
    const host = memoryHost(files);
    const stream = preprocess(MAIN, configurations[0], host);
    const reads = [];
    files[MAIN] = after;
    return { reads, stream: updateStream(stream, { ...host, readText: (path) => (reads.push(path), host.readText(path)) }) };
  }

  test('an edit between directives changes only the tokens round it, and reads no header', () => {
    const { stream, reads } = updated('int t[] = {1, 2, 3};\n#include "a.h"\n', 'int t[] = {1, 2 + 5, 3};\n#include "a.h"\n');
    expect(stream.change).toEqual({ start: 8, oldEnd: 9, newEnd: 11 });
    expect(reads).toEqual([MAIN]);
  });

  test('an edit to a directive does not read the headers above it', () => {
    const { stream, reads } = updated('#include "a.h"\n#define N 1\nN\n#include "list.def"', '#include "a.h"\n#define N 2\nN\n#include "list.def"');
    expect(spellings(stream).join(' ')).toBe('int a ; 2 ( 1 + 2 ) , 2 ,');
    expect(reads).toEqual([MAIN, '/src/list.def']);
  });
});

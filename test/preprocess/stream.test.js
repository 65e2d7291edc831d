import { describe, expect, test } from 'vitest';
import { updateStream } from '../../server/src/preprocess/preprocess';
import { memoryHost } from '../support/memoryHost';
import { MAIN, spellings, streamOf, textOf } from './support';

const cut = (place) => place && place.file.text.slice(place.start, place.end);
const each = (stream, ask) => spellings(stream).map((_, token) => ask(token));
const doubtsOf = (stream) => stream.doubts.map((doubt) => [doubt.kind, textOf(stream, doubt)]);

describe('places', () => {
  const text = '#define F(x) (x)\na F( b\\\nc )\n  d';
  const stream = streamOf(text);

  test('a call is the site of all its tokens, and its arguments know where they were written', () => {
    const call = 'F( b\\\nc )';
    expect(each(stream, (token) => cut(stream.siteOf(token)))).toEqual(['a', call, call, call, 'd']);
    expect(each(stream, (token) => cut(stream.writtenAt(token)))).toEqual(['a', undefined, 'b\\\nc', undefined, 'd']);
    expect(each(stream, (token) => stream.isFromMacro(token))).toEqual([false, true, true, true, false]);
    expect(each(stream, (token) => stream.startsLine(token))).toEqual([true, false, false, false, true]);
  });

  test('tokensIn', () => {
    const at = (start, end = start) => textOf(stream, stream.tokensIn({ start, end }));
    const a = text.indexOf('a F');
    expect([at(a), at(a + 1), at(a + 5), at(a + 1, a + 2), at(a, a + 3), at(0), at(text.length)]).toEqual(['a', 'a', '( bc )', '', 'a ( bc )', '', 'd']);
  });

  test('includes and the spans of the main file', () => {
    const main = '#ifndef M_H\n#define M_H\na\n#include "h.h"\nb\n#if 1\n#include <stdbool.h>\n#endif\nc\n#endif\n';
    const unit = streamOf({ [MAIN]: main, '/src/h.h': 'h1 h2' });
    expect(unit.mainSpans.map((span) => textOf(unit, span))).toEqual(['a', 'b c']);
    expect(unit.includes).toMatchObject([{ name: 'h.h', angled: false, conditional: false, token: 3 }, { name: 'stdbool.h', angled: true, conditional: true }]);
    expect([...unit.standardIncludes]).toEqual([['stdbool.h', 4]]);
    expect([...unit.dependencies]).toEqual([MAIN, '/src/h.h']);
    expect(unit.macroAt('bool', main.length).place.file.path).toBe('<built-in>/stdbool.h');
  });
});

test('macros are seen as they were at an offset', () => {
  const text = 'a\n#define N 1\nb\n#undef N\nc\n#define N(x) 2\nd';
  const stream = streamOf(text);
  const offsets = [0, text.indexOf('b'), text.indexOf('c'), text.length];
  expect(offsets.map((offset) => cut(stream.macroAt('N', offset)?.place))).toEqual([undefined, '#define N 1', undefined, '#define N(x) 2']);
  expect(offsets.map((offset) => textOf(stream, stream.scratch('N(0)', offset)))).toEqual(['N ( 0 )', '1 ( 0 )', 'N ( 0 )', '2']);
  expect([stream.isEverMacro('N'), stream.isEverMacro('a')]).toEqual([true, false]);
  const long = stream.scratch('x '.repeat(200_000), 0);
  expect([long.end - long.start, stream.ids[long.end], stream.ids[stream.count], textOf(stream)]).toEqual([200_000, 0, 0, 'a b c d']);
});

test('packing', () => {
  const stream = streamOf(`a\n#pragma pack(push, outer, 2)\nb\n#pragma pack(push, 1)\nc\n#pragma pack(3)\nd\n#pragma pack(pop, outer)\ne
    #define PACKED(x) __pragma(pack(push, 4)) x _Pragma("pack(pop)")\nPACKED(f) g\n#pragma pack(8)\nh\n#pragma pack()\ni`);
  expect(each(stream, (token) => stream.packAt(token))).toEqual([undefined, 2, 1, 1, undefined, 4, undefined, 8, undefined]);
});

describe('inactive branches', () => {
  const text = '#ifdef DEBUG // why\n#if 0\na\n#else\nb\n#endif\n#else\nc\n#endif\n';

  test('name their directive', () => {
    const stream = streamOf(text);
    expect(stream.inactiveRegions.map(({ start, end, directive }) => [directive, text.slice(start, end)]))
      .toEqual([['#ifdef DEBUG', '\n#if 0\na\n#else\nb\n#endif\n']]);
    expect(stream.directives).toHaveLength(6);
  });

  test.each(['a', 'b', 'c'])('can be forced: %s', (name) => {
    expect(textOf(streamOf(text, { activate: text.indexOf(name) }))).toBe(name);
  });
});

describe('#embed', () => {
  const files = { '/src/d.bin': Uint8Array.of(0, 200, 7), '/src/empty.bin': new Uint8Array(0) };
  test.each([
    ['#embed "d.bin"', '0 , 200 , 7'],
    ['#define N 1\n#embed "d.bin" limit(N + 1) prefix(a,) __suffix__(,b) if_empty(c)', 'a , 0 , 200 , b'],
    ['#embed "d.bin" clang::offset(1) limit(1)', '200'],
    ['#embed "empty.bin" prefix(a) if_empty(-1)', '- 1'],
    ['#if __has_embed("d.bin") == __STDC_EMBED_FOUND__ && __has_embed("d.bin" limit(0)) == 2 && !__has_embed("d.bin" x::y(1))\nyes\n#endif', 'yes'],
  ])('%s', (text, expected) => expect(textOf(streamOf({ ...files, [MAIN]: text }))).toBe(expected));
});

describe('doubts', () => {
  test('a missing header is a gap, and makes guesses of later tests', () => {
    const stream = streamOf('#ifdef EARLY\n#endif\na\n#include "board.h"\n#if BIG\n#define N 8\n#else\n#define N 4\nb\n#endif\nN c');
    expect(stream.missingHeaders).toMatchObject([{ name: 'board.h', token: 1 }]);
    expect(doubtsOf(stream)).toEqual([['gap', ''], ['guess', 'b'], ['guess', '4']]);
    expect(stream.doubts[2].reason).toMatch(/`BIG`.*`board.h` was not found/);
  });

  test('a macro that a skipped branch would change is a guess', () => {
    const stream = streamOf('#include "board.h"\n#define N 4\nN\n#ifdef BIG\n#undef N\n#define N 8\n#endif\nN + 1');
    expect(stream.doubts.at(-1)).toMatchObject({ kind: 'guess', start: 1, end: 2 });
  });

  test.each(['#ifdef __cplusplus', '#if defined(_WIN32)', '#if 0 && BIG', '#if BIG && defined(_WIN32)', '#undef BIG\n#ifdef BIG'])('%s is no guess', (directive) => {
    expect(doubtsOf(streamOf(`#include "board.h"\n${directive}\n#endif`))).toEqual([['gap', '']]);
  });

  test('an include guard is no guess, but a default is', () => {
    const doubtsAfter = (header) => doubtsOf(streamOf({ [MAIN]: '#include "board.h"\n#include "h.h"', '/src/h.h': header })).slice(1);
    expect(doubtsAfter('#ifndef H_H\n#define H_H\na\n#endif')).toEqual([]);
    expect(doubtsAfter('#ifndef Sentinel\n#define Sentinel\na\n#endif')).toEqual([]);
    expect(doubtsAfter('#ifndef WIDTH\n#define WIDTH 4\n#endif\nWIDTH')).toEqual([['guess', ''], ['guess', '4']]);
  });

  test('macros of the build stay names, and cannot be stringized', () => {
    const stream = streamOf('#define S(x) #x\n#define X(x) S(x)\n__FILE__ __DATE__ S(__TIME__) X(__TIME__)');
    expect(textOf(stream, { start: 0, end: 3 })).toBe('__FILE__ __DATE__ "__TIME__"');
    expect(stream.doubts).toMatchObject([{ kind: 'gap', start: 3, end: 4 }]);
  });
});

describe('a header with an includer', () => {
  const files = { '/src/h.h': 'N', '/src/user.c': '#define N 1\nbefore\n#include "h.h"\n#undef N\nafter', '/src/other.c': '#define N 2\n#if 0\n#include "h.h"\n#endif' };

  test('stands in the middle of the unit', () => {
    const stream = streamOf(files, { path: '/src/h.h', includer: '/src/user.c' });
    expect([textOf(stream), stream.mainSpans, textOf(stream, stream.scratch('N', 1))]).toEqual(['before 1 after', [{ start: 1, end: 2 }], '1']);
  });

  test('stands alone if it is not reached', () => {
    expect(textOf(streamOf(files, { path: '/src/h.h', includer: '/src/other.c' }))).toBe('N');
  });
});

test('the workspace is searched last', () => {
  const files = { [MAIN]: '#include "far.h"\n#include <stdbool.h>', '/lib/far.h': 'far', '/lib/stdbool.h': 'wrong' };
  expect(textOf(streamOf(files, { findHeader: (name) => `/lib/${name}` }))).toBe('far');
});

test('every token of a long run of numbers knows its place, before and after an edit', () => {
  const numbers = Array.from({ length: 3000 }, (_, index) => `${index},${index % 7 ? ' ' : '\r\n  '}`).join('');
  const source = `int a[] = {${numbers}\n#if 1\n${numbers}\n#endif\n};`;
  const edited = source.replace(' 2000,', ' 1 + 2000,');
  const stream = streamOf(source);
  for (const [version, text] of [[updateStream(stream, memoryHost({ [MAIN]: edited })), edited], [stream, source]]) {
    const written = [...text.replace(/#.*/g, (line) => ' '.repeat(line.length)).matchAll(/\w+|\S/g)];
    const expected = written.map(({ index, 0: token }) => [index, index + token.length, index === 0 || /\n *$/.test(text.slice(Math.max(0, index - 9), index))]);
    const places = written.map((_, token) => written.length - 1 - token).map((token) => [version.siteOf(token).start, version.siteOf(token).end, version.startsLine(token)]);
    expect(places.toReversed()).toEqual(expected);
  }
});

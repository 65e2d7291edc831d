import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/base/text';
import { Refusal } from '../../server/src/base/refusal';
import { Draft } from '../../server/src/generate/draft';
import { completionBody, ellipsisSpec, generate, sequenceFor, stylesFor } from '../../server/src/generate/generate';
import { requestFor } from '../../server/src/generate/request';
import { verify } from '../../server/src/generate/verify';
import { HAS_COMPILERS, open, outputsOf, styleNames, written } from './support';

const CPP = { standard: 'c++17' };

describe('the text around an edit', () => {
  test.each([
    ['line ends and tabs', 'void f(int *p) {\r\n\tint t[2]; // two\r\n\t*p = t[0];\r\n}\r\n', '5', 'loop',
      'void f(int *p) {\r\n\tint t[2]; // two\r\n\tfor (int i = 0; i < 2; i++)\r\n\t\tt[i] = 5;\r\n\t*p = t[0];\r\n}\r\n'],
    ['the radix', 'unsigned char t[3] = {0x1F};', '1..3', 'literal', 'unsigned char t[3] = {0x01, 0x02, 0x03};'],
    ['a macro that expands to nothing', '#define FLASH\nconst char t[2] FLASH;', '1..2', 'literal', '#define FLASH\nconst char t[2] FLASH = {1, 2};'],
    ['comments in the old list', 'int t[2] = {\n  1, /* in mV */\n  2, /* 0x01 */\n};', '7', 'literal', '/* in mV */\nint t[2] = {7, 7};'],
    ['a brace on its own line', 'int t[2] =\n{1};', '7', 'literal', 'int t[2] =\n{7, 7};'],
    ['the length of rows', 'int t[4] = {\n  0, 0,\n  0, 0,\n};', '1..4', 'literal', 'int t[4] = {\n  1, 2,\n  3, 4,\n};'],
    ['the length of []', 'int t[] = {1, 2, 3};', '0', 'constructor', 'int t[3] = {0};'],
    ['the length of [] under a formula', 'int t[] = {1, 2, 3};', 'i', 'literal', '/* arraysmith: i */\nint t[] = {0, 1, 2};'],
    ['enumerators as designators', 'enum { A, BB, N };\nint t[N];', '1..2', 'literal', 'enum { A, BB, N };\nint t[N] = {\n    [A]  = 1,\n    [BB] = 2,\n};'],
    ['a length that needs parentheses', '#define N 1 << 2\nint t[N];', '1', 'gnu-range', '#define N 1 << 2\nint t[N] = {[0 ... (N) - 1] = 1};'],
  ])('keeps %s', (_, source, values, style, expected) => {
    expect(written(source, values, style)).toBe(expected);
  });

  test('follows the row width', () => {
    expect(written('int t[5];', '8..12', 'literal', { rowWidth: 3 })).toBe('int t[5] = {\n     8,  9, 10,\n    11, 12,\n};');
  });

  test.each([
    ['/* Licence */\n\n', '/* Licence */\n\n#include <string.h>\n\n'],
    ['#define _GNU_SOURCE\n', '#define _GNU_SOURCE\n\n#include <string.h>\n'],
    ['#pragma once\n', '#pragma once\n\n#include <string.h>\n'],
    ['#include <stdio.h> // puts\n#ifdef X\n#include <string.h>\n#endif\n', '#include <stdio.h> // puts\n#include <string.h>\n#ifdef X\n#include <string.h>\n#endif\n'],
    ['#include <string.h>\n', '#include <string.h>\n'],
  ])('adds an include after %j', (head, expected) => {
    expect(written(`${head}void f(void) {\n  char t[2];\n}\n`, '1', 'memset').split('void f')[0]).toBe(expected);
  });

  test('picks names that nothing has, even in code that is turned off', () => {
    expect(written('#if 0\nint make_t;\n#endif\n#define make_t2 0\nstatic int t[2];', 'i', 'function', CPP)).toContain('= make_t3();');
  });
});

describe('recipes', () => {
  const baked = '// Doc\n/* arraysmith: i */\nint t[3] = {0, 1};\n';

  test('regenerating keeps one comment', () => {
    expect(written(baked, 'i * 2', 'literal')).toBe('// Doc\n/* arraysmith: i * 2 */\nint t[3] = {0, 2, 4};\n');
  });

  test('other values take the comment away', () => {
    expect(written(baked, '9', 'gnu-range')).toBe('// Doc\nint t[3] = {[0 ... 2] = 9};\n');
  });

  test('file(...) reads inside the workspace only', () => {
    const [unit, array] = open('unsigned char t[] = {0};', { files: { 'logo.bin': 'AB', '../secret.bin': 'CD' } });
    expect(sequenceFor(unit, array, 'file("logo.bin")').valueAt(1)).toBe(66n);
    expect(() => sequenceFor(unit, array, 'file("../secret.bin")')).toThrow(/outside the workspace/);
    unit.host.realPath = (path) => path.replace(/\w+\/logo/, 'secret');
    expect(() => sequenceFor(unit, array, 'file("logo.bin")')).toThrow(/outside the workspace/);
  });
});

test.each([
  [/comes from a macro/, '#define TABLE(name) int name[2] = {0}\nTABLE(t);', '1', 'literal'],
  [/preprocessor lines/, 'int t[2] = {\n#ifdef A\n1,\n#endif\n};', '1', 'literal'],
  [/only declared here/, 'extern int t[2];', '1', 'literal'],
  [/is a parameter/, 'void f(int t[2]) {}', '1', 'loop'],
  [/In C, the member/, 'struct S { int t[2]; };', '1', 'literal'],
  [/variable length/, 'void f(int n) { int t[n]; }', '0', 'constructor'],
  [/no constant expression/, 'const int x = 1;\nint t[2];', 'x', 'literal'],
  [/is const/, 'void f(void) { const int t[2] = {0}; }', '1', 'loop'],
  [/is const/, '#include <vector>\nvoid f() { const std::vector<int> t(2); }', '1', 'loop', CPP],
  [/outside any function/, 'int t[2];', '1', 'loop'],
  [/not all the same/, 'void f(void) { int t[2]; }', '1', 'memset'],
  [/cannot write -1/, 'void f(void) { double t[2]; }', '-1', 'memset'],
  [/C89 allows no statement/, 'int f(void) { int t[2]; int a = t[0]; return a; }', '1', 'loop', { standard: 'c89' }],
  [/warns of `\{0\}`/, 'struct { int xy[2]; } t[2];', '0', 'gnu-range'],
  [/GNU extension/, 'int t[2];', '1', 'gnu-range', { standard: 'c11' }],
  [/other files may use it/, 'int t[2];', '1', 'first-use'],
  [/a call cannot stand/, 'static int t[2];\nint *p = t;', '1', 'first-use'],
  [/A macro uses/, 'static int t[2];\n#define FIRST t[0]\nint f(void) { return FIRST; }', '1', 'first-use'],
  [/turned off/, 'static int t[2];\n#ifdef X\nint f(void) { return t[0]; }\n#endif', '1', 'first-use'],
  [/running code may not/, 'static const int t[2] __attribute__((section(".rom"))) = {0};', '1', 'first-use'],
  [/would collide/, 'int index;\nvoid f(void) { char t[2]; }', '1', 'memset'],
  [/would collide/, '#include <cstdio>\nusing namespace std;\nint count;\nvoid f() { int t[2]; }', '1', 'fill', CPP],
  [/There is no style/, 'int t[2];', '1', 'magic'],
  [/A number is no value/, 'struct P { int x, y; } t[2];', '1', 'literal'],
  [/later label/, 'void f(int n) { switch (n) { case 0: int t[2]; break; case 1: break; } }', '1', 'literal', CPP],
  [/static assertion/, 'constexpr int t[2] = {1};\nstatic_assert(t[1] == 0);', '1', 'literal', CPP],
  [/in a constexpr function/, 'constexpr int f() { int t[2]{}; return t[0]; }', '1', 'fill', CPP],
  [/may not call memset/, 'constexpr int x = [] { char t[2]{}; return t[0]; }();', '1', 'memset', CPP],
  [/cannot capture/, '#include <array>\nvoid f() { std::array<int, 2> a{}; std::array<int, a.size()> t; }', 'i', 'lambda', CPP],
  [/262,144/, 'static int t[300000];', 'i', 'lambda', CPP],
  [/not constexpr/, 'static double t[4];', 'sin(i)', 'lambda', CPP],
  [/no default constructor/, 'struct C { C(int); };\nstatic C t[2] = {1, 2};', '1', 'lambda', CPP],
  [/constructor initializes/, 'struct S { S() : t{1} {} int t[2]; };', '1', 'literal', CPP],
  [/braced list/, 'struct S { int t[2]; };\nS s = {{1, 2}};', '1', 'literal', { standard: 'c++11' }],
  [/repeated in every file/, 'struct S { static int t[2]; };', '1', 'literal', { standard: 'c++14', file: 'a.hpp' }],
  [/defined in a.cpp/, 'struct S { static int t[2]; };', '1', 'literal', { ...CPP, file: 'a.hpp', files: { 'a.cpp': 'int S::t[2];' } }],
  [/avr does not have/, 'void f() { int t[2]; }', '1', 'fill', { ...CPP, flags: ['--target=avr'] }],
].map(([reason, source, values, style, settings]) => ({ reason, source, values, style, settings })))('refuses: $reason', ({ reason, source, values, style, settings }) => {
  expect(() => written(source, values, style, settings)).toThrow(Refusal);
  expect(() => written(source, values, style, settings)).toThrow(reason);
});

describe('the best style', () => {
  const founding = 'template<int length> class C { static int t[length]; };';
  test.each([
    ['static-init', founding, '1..length', 'c++98'], ['pack', founding, '1..length', 'c++11'], ['pack', founding, '1..length', 'c++14'],
    ['lambda', founding, '1..length', 'c++17'], ['constructor', 'int t[10];', '0', 'c99'], ['gnu-range', 'int t[100] = {-1};', '-1', 'gnu17'],
    ['literal', 'int t[100] = {-1};', '-1', 'c11'], ['literal', 'int t[256];', 'i * i', 'c++17'], ['fill', 'int f() { int t[99]; return t[1]; }', '5', 'c++11'],
  ])('is %s for %s with %s in %s', (style, source, values, standard) => {
    expect(styleNames(source, values, { standard })[0]).toBe(style);
  });

  test('is the preferred one where that is valid', () => {
    expect(styleNames('int t[4];', '1', { preferredStyle: 'macro' })[0]).toBe('macro');
    expect(styleNames('int t[4];', '1', { preferredStyle: 'lambda' })[0]).toBe('literal');
  });
});

test('a factory in a header keeps the array a C array, and each file its own copy', () => {
  expect(written('const int t[2] = {};\n', 'i', 'lambda', { ...CPP, file: 'a.hpp' })).toContain('\nstatic const int (&t)[2] = t_storage.values;');
});

test('a factory for AVR names nothing from the C++ library, and keeps the table in flash', () => {
  const text = written('const char t[2] __attribute__((progmem)) = {};\n', 'i', 'pack', { ...CPP, flags: ['--target=avr'] });
  expect(text).toContain('t_storage __attribute__((progmem)) = ');
  expect(text).not.toContain('std::');
});

test.each([['{1, 2, ..., N}', '1, 2, ..., N'], ['{[0 ... 2] = 1}', undefined], ['{1, 2, 3}', undefined]])('the request in %s is %s', (list, spec) => {
  expect(ellipsisSpec(...open(`#define N 3\nint t[N] = ${list};`))).toBe(spec);
});

test('a fill stands in for a statement', () => {
  const source = 'void f(int *t0, int n) {\n  int t[4];\n  if (n) memset(t, 1, sizeof t);\n  *t0 = t[0];\n}\n';
  const [unit, array] = open(source);
  const visit = unit.outline.at(unit.tokensAt(source.indexOf('emset')).start);
  const replacing = { visit, subject: 't + 1', count: 'n' };
  expect(stylesFor(unit, array, '1', { replacing }).map(({ style }) => style)).toEqual(['loop']);
  expect(applyEdits(source, generate(unit, array, '1', 'loop', { replacing }).edits)).toContain('if (n) for (int i = 0; i < n; i++)\n    (t + 1)[i] = 1;\n');
});

test.skipIf(!HAS_COMPILERS)('an edit adds no warning where nothing uses the array yet', async () => {
  const source = 'void f(void) {\n  int t[4];\n  memset(t, 1, sizeof t);\n}\n';
  const [unit, array] = open(source);
  const replacing = { visit: unit.outline.at(unit.tokensAt(source.indexOf('emset')).start), subject: 't' };
  await outputsOf(applyEdits(source, generate(unit, array, '1', 'loop', { replacing }).edits), 'c99', { onlyCheck: true });
  const classes = ['template <int n> class A { public: static int t[n]; };\n', 'struct B { int t[3] = {1}; };\n'];
  const programs = classes.map((each) => written(each, '1..', 'pack', { standard: 'c++14' }));
  await expect(outputsOf(programs.join(''), 'c++14', { onlyCheck: true })).resolves.toHaveLength(2);
}, 60_000);

test('a class on one line is opened up for a table of several', () => {
  expect(written('template<int length> class C { static int t[length]; };', '1..length', undefined, CPP)).toBe(`#include <array>

template<int length> class C {
    static inline std::array<int, length> t = [] {
        std::array<int, length> values{};
        for (int i = 0; i < length; ++i)
            values[i] = i + 1;
        return values;
    }();
};`);
});

test('a name that is taken gets another that reads well', () => {
  expect(written('unsigned crc[256];', 'crc(CRC-32)', 'function', { ...CPP, name: 'crc' })).toContain(' checksum = ');
});

test.each([
  ['an initializer that is turned off', 'int t[3]\n#ifdef BIG\n= {1}\n#endif\n;', 'literal', /preprocessor lines/],
  ['a parameter that hides the length', 'struct S { enum { N = 3 }; S(int N) {} int t[N]; };', 'loop', /hides `N`/],
])('%s is refused', (_, source, style, reason) => {
  expect(() => written(source, '1..3', style, CPP)).toThrow(reason);
});

test('a completion has the real length', () => {
  expect(completionBody(...open('int t[2 + 2] = {};'), '1..')).toBe('1, 2, 3, 4');
});

test('a large literal asks first', () => {
  expect(generate(...open('int t[65536];'), 'i', 'literal')).toMatchObject({ confirmation: undefined });
  expect(generate(...open('int t[150000];'), 'i', 'literal').confirmation).toMatch(/1\.\d MiB/);
});

test('the check refuses an edit that gives other values', () => {
  const request = requestFor(...open('int t[3];'), '1..3', {});
  const check = (text) => () => verify(request, [{ start: 8, end: 8, text }], new Draft(request.unit));
  expect(check(' = {1, 2, 3}')).not.toThrow();
  expect(check(' = {1, 2, missing}')).toThrow(/could not be checked/);
  expect(check(' = {1, 2, 4}')).toThrow(/4 instead of 3 at \[2\]/);
});

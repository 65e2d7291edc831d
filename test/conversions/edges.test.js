import { describe, expect, test } from 'vitest';
import { requireSameValues } from '../../server/src/generate/conversions/support/compare';
import { arrayNamed } from '../support/unit';
import { converted, open, titlesAt } from './support';

const CPP = { standard: 'c++17' };
const FLAGS = 'static bool ‸t[100];\n';
const SLOTS = 'static int ‸t[3] = {-1, 7, -1};\nbool isFree(int i) { return t[i] == -1; }\n';
const LOOP = '‸for (int i = 0; i < 8; i++)';
const READER = 'int get(int i) { return t[i]; }\n';

describe('is not offered', () => {
  test.each([
    ['Write out', 'on a plain list', 'int ‸t[] = {1, 2, 3};'],
    ['Write out', 'where a comment would be lost', 'int ‸t[4] = {[0 ... 1] = 1, /* why */ 2};'],
    ['Write out', 'over an #if', 'int ‸t[4] = {[0 ... 1] = 1,\n#ifdef X\n2\n#endif\n};'],
    ['Write out', 'for an unknown value', 'int ‸t[4] = {[0 ... 3] = MISSING};'],
    ['Write out', 'where a macro declares the table', '#define TABLE int t[4] = {[0 ... 3] = 1};\n‸TABLE'],
    ['Reflow', 'on the name', 'int ‸t[] = {1, 2, 3, 4,\n5, 6, 7, 8, 9};'],
    ['Reflow', 'with comments', 'int t[] = {‸1, 2, 3, 4, // a\n5, 6, 7, 8, 9};'],
    ['Reflow', 'with a macro that expands to nothing', '#define GAP\nint t[] = {‸1, 2, 3, 4, GAP\n5, 6, 7, 8, 9};'],
    ['Reflow', 'where nothing would change', 'int t[] = {‸1, 2, 3, 4, 5, 6, 7, 8, 9};'],
    ['Spell out', 'on the idiom for zero', 'int t[8] = {‸0};'],
    ['Spell out', 'without inner braces', 'int t[2][2] = {‸1, 2, 3};'],
    ['Spell out', 'on a string in braces', 'char t[8] = {‸"ab"};'],
    ['Label', 'twice', 'int t[] = {\n‸1, // 0\n2, // 1\n3, // 2\n};'],
    ['Designate', 'in C89', 'enum { A, B, N };\nint ‸t[N] = {1, 2};', { standard: 'c89' }],
    ['Designate', 'for an enum of sizes', 'enum { ROWS = 2, COLUMNS = 3 };\nint ‸t[ROWS] = {1, 2};'],
    ['Add', 'on a sparse table', 'enum { A, B, C, D, E, F, N };\nint ‸t[N] = {[A] = 1, [F] = 2};'],
    ['Assert', 'in C99', 'enum { A, B, N };\nint ‸t[N] = {1, 2};', { standard: 'c99' }],
    ['Assert', 'twice', 'enum e { A, B, N };\nint ‸t[] = {[A] = 1, [B] = 2};\n_Static_assert(sizeof t / sizeof *t == N, "");'],
    ['Record', 'on noise', 'int ‸t[] = {3, 1, 4, 1, 5, 9, 2, 6};'],
    ['Compute', 'against a stale recipe', '/* arraysmith: i * i */\nconst int ‸t[4] = {0, 1, 4, 10};', CPP],
    ['Replace the code', 'for run-time values', `int f(int n) { int t[8]; ${LOOP} t[i] = n; return t[n]; }`],
    ['Replace the code', 'with another effect', `void note(int);\nint f(int n) { int t[8]; ${LOOP} { t[i] = i; note(i); } return t[n]; }`],
    ['Replace the code', 'with output', `#include <stdio.h>\nint f(int n) { int t[8]; ${LOOP} { t[i] = i; printf("x"); } return t[n]; }`],
    ['Replace the code', 'where the counter is read later', 'int f(int n) { int t[8], i; ‸for (i = 0; i < 8; i++) t[i] = i; return t[n] + i; }'],
    ['Replace the code', 'under a condition', `int f(int n) { int t[8] = {0}; if (n) ${LOOP} t[i] = i; return t[n]; }`],
    ['Replace the code', 'in a loop that runs an unknown number of times', `int f(int n) { int t[8] = {0}; while (n--) { ${LOOP} t[i] += i; } return t[1]; }`],
    ['Replace the code', 'where other code writes', `static int t[8];\nvoid init(void) { ${LOOP} t[i] = i; }\nvoid set(void) { t[1] = 5; }\n${READER}`],
    ['Replace the code', 'in a function that changes state', `static int t[8];\nvoid mark(void) { ${LOOP} t[i] = i; }\n${READER}`],
    ['Replace the code', 'where each call adds', `static int t[8];\nvoid init(void) { ${LOOP} t[i] += i; }\n${READER}`],
    ['Replace the code', 'that takes long to run', 'int f(void) { int t[8] = {0}; ‸for (int i = 0; i < 99999; i++) t[i % 8]++; return t[1]; }'],
    ['std::array', 'in a header', 'const int ‸t[] = {1, 2};', { ...CPP, file: 'a.hpp' }],
    ['std::array', 'in C++98', 'static int ‸t[2];', { standard: 'c++98' }],
    ['std::array', 'on AVR', 'static int ‸t[2];', { ...CPP, flags: ['--target=avr'] }],
    ['std::array', 'for a reference parameter', 'void f(int (&)[2]);\nstatic int ‸t[2];\nvoid g() { f(t); }', CPP],
    ['std::array', 'for a capture', 'int f() { int ‸t[2] = {1, 2}; return [&t] { return t[0]; }(); }', CPP],
    ['std::array', 'for a use in a macro', '#define FIRST (*t)\nstatic int ‸t[2];\nint f() { return FIRST; }', CPP],
    ['std::array', 'for a string in braces', 'static unsigned char ‸t[] = {"ab"};', CPP],
    ['std::array', 'for a member that a constructor lists', 'class S { int ‸t[2][2]; S() : t{{1, 2}, {3, 4}} {} };', CPP],
    ['std::array', 'in plain data', 'struct S { int ‸t[2]; };', CPP],
    ['std::bitset', 'for an address', `${FLAGS}bool *f() { return &t[1]; }`, CPP],
    ['std::bitset', 'for a compound assignment', `${FLAGS}void f() { t[1] |= true; }`, CPP],
    ['std::bitset', 'for sizeof', `${FLAGS}int f() { return sizeof t; }`, CPP],
    ['std::bitset', 'for the size of a flag', `${FLAGS}int f() { return sizeof t[0]; }`, CPP],
    ['std::bitset', 'beside threads', `#include <thread>\n${FLAGS}`, CPP],
    ['std::optional', 'where the marker may be stored', `${SLOTS}void set(int v) { t[0] = v; }`, CPP],
    ['std::optional', 'for an increment', `${SLOTS}void bump() { t[0]++; }`, CPP],
    ['_EMPTY', 'on steps', 'const int ‸dx[] = {-1, 0, 1, -1};'],
    ['default initializer', 'in a union', 'union ‸U { int t[2]; float f; };', CPP],
    ['default initializer', 'beside memset', '#include <cstring>\nstruct ‸S { int t[2]; int n; };\nvoid f(S *s) { memset(s, 0, sizeof *s); }', CPP],
    ['Zero', 'for elements with a constructor', 'struct S { S(); };\nS *f() { return ‸new S[3]; }', CPP],
    ['Zero', 'inside a macro', '#define MAKE new int[3]\nint *f() { return ‸MAKE; }', CPP],
  ])('%s %s', (words, _, source, settings) => {
    expect(titlesAt(source, settings).filter((title) => title.includes(words))).toEqual([]);
  });

  test('anything on a table of 200,000 values', () => {
    expect(titlesAt(`int t[] = {‸${'17,'.repeat(200_000)}};`)).toEqual([]);
  });
});

test('line ends, tabs and attributes are kept', () => {
  const source = 'void f(void) {\r\n\tstatic int t[] __attribute__((used)) = {‸1, 2, 3, 4,\r\n5, 6, 7, 8, 10};\r\n}\r\n';
  expect(converted(source, 'Reflow', { options: { rowWidth: 5 } }))
    .toBe('void f(void) {\r\n\tstatic int t[] __attribute__((used)) = {\r\n\t\t 1,  2,  3,  4,  5,\r\n\t\t 6,  7,  8, 10,\r\n\t};\r\n}\r\n');
});

test('a holder that only filled the table goes with its loop', () => {
  const source = `static int ‸t[4];\n\nstruct Filler {\n    Filler() { for (int i = 0; i < 4; ++i) t[i] = i; }\n};\nstatic Filler filler;\n\n${READER}`;
  expect(converted(source, 'Replace the code', CPP)).toBe(`static const int t[4] = {0, 1, 2, 3};\n\n${READER}`);
});

test('a helper that is left unused goes with its prototype', () => {
  const head = 'static constexpr std::array<int, 1> make()';
  expect(converted(`#include <array>\n${head};\n${head} { return {1}; }\nauto ‸t = make();`, 'Write out', CPP)).not.toContain('make');
});

test('a literal bound grows with the enum', () => {
  const source = 'enum e { A, B, C };\nint ‸t[2] = {5, 6};\nint f(enum e k) { return t[k]; }';
  expect(converted(source, 'Add an entry')).toContain('int t[3] = {5, 6, /* C */ 0};');
});

test('an enum may start at 1, and new names are spelled like the others', () => {
  const source = 'enum Area { kAreaDisk = 1, kAreaNet, kAreaMail };\nconst char *‸t[] = {"other", "disk", "net"};\nauto f(Area area) { return t[area]; }';
  expect(converted(source, 'Add an entry for kAreaMail', CPP)).toContain('{"other", "disk", "net", "mail"}');
});

test.each([
  ['a number', 'int t[300] = {1, [299] = 2};', 'int t[300] = {1, [298] = 2};'],
  ['a string', 'const char *t[] = {"a"};', 'const char *t[] = {"b"};'],
  ['the length', 'int t[2];', 'int t[3];'],
])('the check of an edit sees a change of %s', (_, before, after) => {
  const array = arrayNamed(open(before), 't');
  expect(() => requireSameValues({ array, contents: array.contents }, open(after))).toThrow('would change the values');
});

test('a conversion may not make a static assertion fail', () => {
  const source = 'enum e { A, B, C };\nint ‸t[2] = {5, 6};\n_Static_assert(sizeof t == 8, "");\nint f(enum e k) { return t[k]; }';
  expect(() => converted(source, 'Add an entry')).toThrow('static assertion');
});

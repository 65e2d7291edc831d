// Values that the compiler would reject are refused, and those that it takes are written, also where only the program knows them.
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/base/text';
import { generate, stylesFor } from '../../server/src/generate/generate';
import { hoverOfArray } from '../../server/src/present/hover';
import { batch, HAS_COMPILERS, open, outputsOf, styleNames, written } from './support';

const ROW = 'struct Row { unsigned short top; signed char low; };\nconst struct Row t[2] = {{0, 0}};';

test.each([
  [/filled from itself/, 'c99', 'const int t[3] = {0};', 't'],
  [/is a type/, 'c99', 'typedef int word;\nint t[3];', 'word'],
  [/not a value/, 'c99', 'int t[3];', 'sizeof'],
  [/an address, not a number/, 'c99', 'int other, t[3];', '&other'],
  [/not declared/, 'c99', 'void f(void) { int t[3]; }', 'missing(1)'],
  [/not declared/, 'c++17', 'int t[3];\nnamespace n { const int later = 1; }', 'n::later'],
  [/At \[1\], 70000 does not fit `unsigned short`/, 'c99', ROW, '{i * 70000, i}'],
  [/At \[1\], 0.5 is not a whole number/, 'c99', ROW, '{i / 2.0, i}'],
  [/300 does not fit `signed char`/, 'c99', ROW, '{1, 300}'],
  [/narrowed/, 'c++11', ROW, '{1.0, 2}'],
  [/more values than/, 'c99', ROW, '{1, 2, 3}'],
  [/has no `.missing`/, 'c99', ROW, '{.missing = 1}'],
  [/designator needs C\+\+20/, 'c++17', ROW, '{.top = 1}'],
  [/At \[8\], 8 does not fit a field of 3 bits/, 'c99', 'struct { unsigned low : 3; } t[9];', '{i}'],
  [/5 characters with its NUL/, 'c99', 'struct { char name[4]; } t[2];', '{"four"}'],
  [/is a pointer, which cannot hold `1`/, 'c99', 'char *t[2];', '1'],
  [/cannot hold `"a"`/, 'c++11', 'char *t[2];', '"a"'],
  [/cannot hold `f`/, 'c99', 'int f(double);\nint (*t[2])(int);', 'f'],
  [/no constant expression/, 'c99', 'int v;\n#define CURRENT v\nint t[2];', 'CURRENT'],
  [/no constant expression/, 'c++17', 'int f() { return 1; }\nconst int c = f();\nconstexpr int t[2] = {};', 'c'],
  [/no constant expression/, 'c++17', 'struct C { constexpr C() {} C(int); };\nconstexpr C t[2] = {};', '1'],
  [/private/, 'c++17', 'class C { static const int k = 1; };\nint t[2];', 'C::k'],
  [/not captured/, 'c++17', 'void f(int v) { [] { int t[2]; }(); }', 'v'],
  [/more than one function/, 'c++17', 'struct C { C(); C(long); C(double); };\nC t[2];', '1'],
  [/a function, not a number/, 'c99', 'int next(int);\nvoid f(void) { int t[next(3)]; }', 'i * next'],
  [/not a truth value/, 'c99', 'void f(int v) { _Bool t[2]; }', 'v ? 5 : 6'],
  [/cannot hold `this`/, 'c++17', 'template <int N> struct C { void f() { char *t[N]; } };', 'this'],
  [/cannot hold whole/, 'c99', 'char text[2];\nstruct { int id; } t[2];', '{(long)text}'],
  [/overflows/, 'c99', '#define BIG 2147483647\nlong t[2];', 'BIG + 1'],
  [/is outside/, 'c99', 'int a[2], *t[2];', 'a + 3'],
  [/side effect/, 'c99', 'void f(int v) { int t[2]; }', 'v++'],
  [/cannot be checked/, 'c++17', '#include "missing.h"\nPixel t[2];', '{1, 2}'],
  [/For `C<300>::t`: At \[255\]/, 'c++17', 'template <int N> struct C { static unsigned char t[N]; };\nint first = C<300>::t[0];', '1..N'],
  [/is a parameter/, 'c++17', '#include <array>\nvoid f(std::array<int, 2> t) {}', '0'],
  [/gets its values from the loop/, 'c++17', '#include <array>\nvoid f(std::array<int, 2> (&rows)[2]) { for (std::array<int, 2> t : rows) {} }', '0'],
].map(([reason, standard, source, values]) => ({ reason, standard, source, values })))('refuses $values: $reason', ({ reason, standard, source, values }) => {
  expect(() => written(source, values, undefined, { standard })).toThrow(reason);
});

test.each([
  ['c++11', ROW, '{round(1000.0 / (i + 1)), i}', '{{1000, 0}, {500, 1}}'],
  ['c99', ROW, '{max, min}', '{{65535, -128}, {65535, -128}}'],
  ['c99', ROW, '{7}', '{{7, 0}, {7, 0}}'],
  ['c++20', ROW, '{.low = i}', '{{.top = 0, .low = 0}, {.top = 0, .low = 1}}'],
  ['c99', 'struct { float xy[2]; enum { OFF, ON } state; } t[2];', '{i, i / 2.0, i}', '{{{0.0f, 0.0f}, OFF}, {{1.0f, 0.5f}, ON}}'],
  ['c++17', 'int v;\nshort t[2];', 'v', '{static_cast<short>(v), static_cast<short>(v)}'],
])('in %s, each field gets a value of its own type (%#)', (standard, source, values, list) => {
  const spaceless = (text) => text.replace(/\s|,(?=\s*\})/g, '');
  expect(spaceless(written(source, values, 'literal', { standard }))).toContain(`=${spaceless(list)};`);
});

// Each is a whole program's worth of declarations, a body, the values, and what `SHOW` must print for the first two elements.
const TAKEN = {
  'gnu17': [
    ['#include <math.h>\nstruct F@ { double (*f)(double); const char *name; } t@[2];', 't@[k].f(0) + t@[k].name[0]', '{cos, "a"}', '98 98'],
    ['#include <stddef.h>\nstruct S@ { char a; int b; };\nint t@[2];', 't@[k]', 'offsetof(struct S@, b) + sizeof(struct S@)', '12 12'],
    ['#include <limits.h>\n#include <stdint.h>\nstruct { uint32_t mask; long low; } t@[2];', 't@[k].mask >> 31', '{UINT32_MAX, LONG_MIN}', '1 1'],
    ['#include <math.h>\nstruct { float best; } t@[2];', 't@[k].best > 1e30', '{INFINITY}', '1 1'],
    ['#include <stdint.h>\nvoid on@(void) {}\nuintptr_t t@[2];', 't@[k] != 0', '(uintptr_t)on@', '1 1'],
    ['#define PORT@ ((volatile unsigned *)0x40020000)\nvolatile unsigned *t@[2];', '(long)t@[k] >> 16', 'PORT@ + 1', '16386 16386'],
    ['#define BIT@(n) (1u << (n))\nstruct { unsigned mask; union { int a; float b; }; } t@[2];', 't@[k].mask + t@[k].b', '{.mask = BIT@(i) | 4, .b = 2}', '7 8'],
    ['#define RGB@(r, g) {.red = (r), .green = (g)}\nstruct C@ { unsigned char red, green; };', 't@[k].green', 'RGB@(1, 2)', '2 2', 'struct C@ t@[2];'],
    ['#include <stdlib.h>', 't@[k] >= 0', 'rand() % 6', '1 1', 'int t@[2];'],
    ['#include <string.h>', 't@[k]', 'i + 1', '1 2', 'const char *s = "ab";\nint t@[strlen(s)];'],
    ['#include <stdio.h>', 't@[k] == stdout', 'stdout', '1 1', 'FILE *t@[2];'],
    ['struct P@ { int x, y; };', 't@[k].y', '(struct P@){1, v}', '3 3', 'volatile int v = 3;\nstruct P@ t@[2];'],
    ['#include <stdlib.h>\nstruct G@ { int *t@; };', 'g->t@[k]', '-1', '-1 -1', 'struct G@ *g = malloc(sizeof *g);\nvolatile int n = 2;\ng->t@ = malloc(n * sizeof(int));'],
    ['#include <stdbool.h>\nstruct { bool on; char name[3]; } t@[2];', 't@[k].on + t@[k].name[1]', '{true, "ab"}', '99 99'],
  ],
  'c++98': [
    ['#include <bitset>\nstd::bitset<2> t@;', 't@[k]', 'i', '0 1'],
    ['#include <string>\nstd::string t@[2];', 't@[k].size()', '{}', '0 0'],
  ],
  'c++17': [
    ['#include <vector>', 't@[k]', 'i % 2', '0 1', 'volatile int n = 2;\nstd::vector<bool> t@(n);'],
    ['#include <vector>', 't@[k]', 'true', '1 1', 'std::vector<bool> t@(2);'],
    ['#include <vector>', 't@[k].size()', 'std::vector<int>(n, -1)', '3 3', 'int n = 3;\nstd::vector<int> t@[2];'],
    ['#include <map>\n#include <string>\nstd::map<std::string, int> t@[2];', 't@[k].at("a")', '{{"a", 1}, {"b", 2}}', '1 1'],
    ['#include <string>\nstruct E@ { std::string name; int id; };\nstatic E@ t@[2];', 't@[k].name.size() + t@[k].id', '{"ab", 1}', '3 3'],
    ['#include <string>\nstatic std::string t@[2];', 't@[k].size()', "std::string(3, '.')", '3 3'],
    ['#include <utility>\nconst int INF@ = 1e9;', 't@[k].first / 1e9', 'std::make_pair(INF@, -1)', '1 1', 'std::pair<int, int> t@[2];'],
    ['#include <tuple>\nstd::tuple<int, char, double> t@[2];', 'std::get<0>(t@[k])', "{i, 'a', 0.5}", '0 1'],
    ['#include <complex>\nstd::complex<float> t@[2];', 't@[k].real()', '{cos(pi * i), sin(pi * i)}', '1 -1'],
    ['#include <optional>', 't@[k].has_value()', '0', '1 1', 'std::optional<int> t@[2];'],
    ['#include <array>\nstruct A@ { std::array<int, 2> a; } t@[2];', 't@[k].a[1]', '{{1, i}}', '0 1'],
    ['#include <chrono>\nstd::chrono::milliseconds t@[2];', 't@[k].count()', 'std::chrono::milliseconds(5)', '5 5'],
    ['#include <functional>\nint f@() { return 4; }\nstd::function<int()> t@[2];', 't@[k]()', 'f@', '4 4'],
    ['#include <memory>\nstd::unique_ptr<int> t@[2];', '!t@[k]', 'nullptr', '1 1'],
    ['#include <variant>\nstd::variant<int, double> t@[2];', 't@[k].index()', '1.5', '1 1'],
    ['short t@[2];', 't@[k]', 'std::numeric_limits<short>::max() / 2', '16383 16383'],
    ['template <int N> int f@() { return N; }\nint (*t@[2])();', 't@[k]()', '&f@<3>', '3 3'],
    ['enum class F@ { a = 1, b = 2 };\nconstexpr F@ operator|(F@ x, F@ y) { return F@(int(x) | int(y)); }\nconstexpr F@ t@[2] = {};', 't@[k]', 'F@::a | F@::b', '3 3'],
    ['struct V@ { int x; template <class T> constexpr V@(T n) : x(n) {} constexpr V@() : x(0) {} };\nV@ t@[2];', 't@[k].x', '4', '4 4'],
    ['struct N@ { N@ *next = nullptr; };', '!t@[k]->next', 'new N@', '1 1', 'N@ *t@[2];'],
    ['#include <vector>', 't@[k]', 'v.size()', '3 3', 'std::vector<int> v(3);\nint t@[2];'],
    ['#include <vector>', 't@[k]', 'v[0] + v.at(1)', '4 4', 'std::vector<int> v(3, 2);\nint t@[2];'],
    ['', 't@[k]', 'i + 1', '1 2', 'int max = 1;\nint *t@ = new int[max + 1]; // a comment'],
    ['#include <vector>\nusing M@ = std::vector<std::vector<int>>;', 't@[k].size()', '{1, 2}', '2 2', 'int n = 2;\nM@ t@(n);'],
    ['#include <cstddef>\nstd::byte t@[2];', 't@[k]', 'std::byte{7}', '7 7'],
    ['static int t@[1500][1500];', 't@[k][k]', '1500', '1500 1500'],
    ['', 't@[k][k]', '1000000000', '1000000000 1000000000', 'static int t@[5000][5000];'],
    ['', 't@[k]', 'i % 1000 + 1', '1 2', 'static int t@[100000];'],
  ],
};

describe.each(Object.keys(TAKEN))('in %s', (standard) => {
  const programs = [];
  test.each(TAKEN[standard].map(([globals, shown, values, expected, body = '']) => ({ globals, shown, values, expected, body })))('$values is written in every style that is offered', (each) => {
    const numbered = (text) => text.replaceAll('@', `_${programs.length}`);
    const source = `#include <stdio.h>\n${each.globals}\nvoid check@(void) {\n${each.body}\nfor (int k = 0; k < 2; k++) printf("%ld ", (long)(${each.shown}));\n}\n`;
    const isLong = /\d{4}\]/.test(source);
    for (const style of styleNames(numbered(source), numbered(each.values), { standard, name: numbered('t@') })) {
      if (isLong && /literal|macro/.test(style)) continue;
      const edited = written(numbered(source), numbered(each.values), style, { standard, name: numbered('t@') });
      programs.push({ title: `${each.values} as ${style}`, source: edited, expected: each.expected });
    }
  });

  test.skipIf(!HAS_COMPILERS)('the compilers agree', async () => {
    for (const output of await outputsOf(batch(programs.map(({ source }) => source)), standard)) {
      const printed = output.split('\n');
      expect(programs.map(({ title }, id) => `${title}: ${printed[id].trim()}`)).toEqual(programs.map(({ title, expected }) => `${title}: ${expected}`));
    }
  });
});

test.each([
  ['a template inside a template', 'template <class T> struct O { template <int N> struct I { static T t[N]; }; };', '1..N'],
  ['a length from traits', 'template <class T> struct O { static typename T::type t[T::size]; };', '1..'],
  ['a member function outside its template', 'template <int N> struct C { int f(); };\ntemplate <int N> int C<N>::f() { int t[N]; return t[0]; }', '1..N'],
  ['a length from a missing header', '#include "missing.h"\nint f() { int t[SLOTS]; return t[0]; }', 'i * i'],
  ['a vector that a constructor sizes', '#include <vector>\nstruct S { S(int n) : t(n) {} std::vector<int> t; };', '-1'],
])('every style can be checked for %s, which nothing instantiates or runs', (_, source, values) => {
  const styles = styleNames(source, values, { standard: 'c++17' });
  expect(styles.filter((style) => written(source, values, style, { standard: 'c++17' }) !== source)).toEqual(styles);
});

test.each([
  ['int t[], int n', 't + 1', 'n'], ['struct S *t', 't->cells', undefined], ['int t[][4], int row', 't[row]', '4'],
])('a fill for a part of %s is checked', (parameters, subject, count) => {
  const source = `struct S { int cells[2][3]; };\nvoid f(${parameters}) {\n  memset(${subject}, 1, 8);\n}\n`;
  const [unit, array] = open(source, { standard: 'c++17', name: count ? 't' : 'cells' });
  const options = { replacing: { visit: unit.outline.at(unit.tokensAt(source.indexOf('emset')).start), subject, count } };
  const edited = stylesFor(unit, array, '1', options).map(({ style }) => applyEdits(source, generate(unit, array, '1', style, options).edits));
  expect(edited.map((text) => /std::fill|= 1;/.exec(text)[0])).toEqual(['std::fill', '= 1;']);
});

test('the lambda of a member that is defined outside its template can be shown', () => {
  const source = 'template <int n> struct C { static int t[n]; };\ntemplate <int n> int C<n>::t[n];\nint first = C<3>::t[0];';
  const [unit, values] = open(written(source, '1..n', 'lambda', { standard: 'c++17' }), { standard: 'c++17', name: 'values' });
  expect(JSON.stringify(hoverOfArray(unit, values))).toContain('values');
});

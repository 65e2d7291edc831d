import { describe, expect, test } from 'vitest';
import { fillAt, fillsIn } from '../../server/src/arrays/fills';
import { contentsAfter, contentsAfterFill, contentsAt } from '../../server/src/arrays/flow';
import { runOn } from '../../server/src/arrays/flow/run';
import { arrayNamed, numbers, openUnit } from '../support/unit';

const INCLUDES = ['algorithm', 'array', 'cstring', 'cwchar', 'numeric', 'vector'].map((header) => `#include <${header}>\n`).join('');
const open = (source) => openUnit(INCLUDES + source, { name: 'a.cpp', flags: ['-std=c++20'] });
const inFunction = (body) => `void use(int *); void look(const int *); int g[3]; void f(int n) { ${body} }`;
const valuesOf = (contents) => contents && Array.from({ length: contents.count }, (_, index) => contents.numberAt(index) ?? '?').join(' ');

describe('a fill', () => {
  test.each([
    ['int a[3]; memset(a, 1, sizeof a);', '16843009 16843009 16843009'],
    ['double a[2]; memset(a, -1, sizeof a);', 'NaN NaN'],
    ['short a[3] = {7, 8, 9}; memset(&a[1], 0, 2);', '7 0 9'],
    ['wchar_t a[3] = {}; wmemset(a, 65, 2);', '65 65 0'],
    ['const int b[2] = {4, 5}; int a[3] = {}; memcpy(a + 1, b, sizeof b);', '0 4 5'],
    ['int a[3]; std::fill(std::begin(a), std::end(a), 2.9);', '2 2 2'],
    ['int a[2][2] = {}; std::fill_n(a[1], 2, 5);', '0 0 5 5'],
    ['std::array<int, 3> a; a.fill(6);', '6 6 6'],
    ['int a[3]; std::ranges::fill(a, 6);', '6 6 6'],
    ['std::vector<int> a(3); std::iota(a.begin() + 1, a.end(), 4);', '0 4 5'],
    ['int a[3]; std::generate(a, a + 3, [k = 0]() mutable { return k += 2; });', '2 4 6'],
    ['int a[3]; int *p = a + 1; std::fill_n(p, 2, 1);', '? 1 1'],
    ['int a[3]; auto &r = a; std::fill_n(r, 3, 1);', '1 1 1'],
    ['int a[3]; int i; for (i = 0; i < 3; ++i) a[i] = i * i;', '0 1 4'],
    ['int a[2][2]; for (int i = 0; i < 2; i++) { for (int j = 0; j < 2; j++) a[i][j] = 2 * i + j; }', '0 1 2 3'],
    ['int a[3]; for (auto &x : a) x = 8;', '8 8 8'],
    ['int *a = new int[3]; for (int i = 0; i < 3; i++) a[i] = -i;', '0 -1 -2'],
    ['std::vector<int> a(3); for (size_t i = 0; i < a.size(); i++) a[i] = 7;', '7 7 7'],
    ['std::vector<int> a(3); for (size_t i = 0; i < a.size(); i++) a[i] = i + 1;', '1 2 3'],
    ['int a[3]; std::fill_n(a, 3, n);', '? ? ?'],
    ['std::fill_n(g, 2, 1);', '1 1 ?'],
    ['struct { int a[2]; } s[2]; memset(s[n].a, 0, sizeof s[n].a);', '0 0'],
  ])('%s leaves %s', (body, expected) => {
    const unit = open(inFunction(body));
    const fill = [...fillsIn(unit, unit.stream.mainSpans.at(-1))].at(-1);
    expect(fillAt(unit, fill.token)).toMatchObject({ kind: fill.kind, length: fill.length });
    expect(valuesOf(contentsAfter(unit, fill))).toBe(expected);
  });

  test('of a huge array stays one run', () => {
    const unit = open('int a[1 << 28]; void f() { for (int i = 0; i < 1 << 28; i++) a[i] = 3; }');
    const contents = contentsAfter(unit, fillsIn(unit, unit.stream.mainSpans.at(-1)).next().value);
    expect([...contents.runs()]).toEqual([{ start: 0, count: 1 << 28, state: 'written' }]);
  });
});

describe('the contents at a later statement', () => {
  const at = (body, name = 'a') => {
    const unit = open(inFunction(body));
    const { contents, isCurrent } = contentsAt(unit, arrayNamed(unit, name), unit.tokensAt(unit.text.indexOf('HERE') + 1).start);
    return isCurrent ? valuesOf(contents) : 'initial';
  };

  test.each([
    ['int a[3] = {}; a[1] = 5; a[2] = a[1] + 1; HERE;', '0 5 6'],
    ['int a[3] = {}; a[1] = n; HERE;', '0 ? 0'],
    ['int a[3] = {}; bool k = 2; std::fill_n(a, k, 7); HERE;', '7 0 0'],
    ['int a[3] = {1}; look(a); if (n) n = a[0]; HERE; a[0] = 2;', '1 0 0'],
    ['int a[3] = {}; if (n) { a[0] = 1; HERE; }', '1 0 0'],
    ['int a[3] = {}; if (n) a[0] = 1; std::fill_n(a, 3, 4); HERE;', '4 4 4'],
    ['while (n--) { int a[3] = {2}; HERE; a[0] = 1; }', '2 0 0'],
    ['int a[3] = {}; while (n--) { memset(a, 0, sizeof a); HERE; a[0] = 1; }', '0 0 0'],
  ])('are followed in %s', (body, expected) => expect(at(body)).toBe(expected));

  test.each([
    'int a[3] = {}; if (n) a[0] = 1; HERE;',
    'int a[3] = {}; a[n] = 1; HERE;',
    'int a[3] = {}; use(a); HERE;',
    'int a[3] = {}; while (n--) { HERE; a[0] = 1; }',
    'int a[3] = {}; again: HERE; a[0] = 1; goto again;',
    'int a[3] = {}; switch (n) { case 0: a[0] = 1; case 1: HERE; }',
    'int a[3]; int *p = a; memset(a, 0, sizeof a); *p = 1; HERE;',
    'int a[3]; auto set = [&] { a[0] = 1; }; memset(a, 0, sizeof a); set(); HERE;',
    'int a[3] = {}; int &r = a[0]; r = 1; HERE;',
    'int a[2][2] = {}; for (auto row : a) row[0] = n; HERE;',
    'int a[3] = {}; a[0] = 1, HERE;',
    'int a[3] = {}; use(a), HERE;',
    'int a[3] = {}; if (a[0]++) HERE;',
    'static int a[3] = {}; HERE; a[0]++;',
    'std::vector<int> a(3); a.push_back(1); HERE;',
    'std::vector<int> a(3); a.push_back(1); std::fill_n(a.begin(), 3, 1); HERE;',
    'int *a = new int[3](); a++; a[0] = 1; HERE;',
    'int *p, *a; p = a = new int[3](); p[1] = 4; HERE;',
    'g[0] = 1; int (&a)[3] = g; HERE;',
    'int a[3] = {}; switch (n) { case 0: { std::fill_n(a, 3, 1); case 1: HERE; } }',
    'int a[3] = {}; int &r = (a[0] = 4); r = 9; HERE;',
    'int a[3] = {}; int *p = &++a[0]; *p = 9; HERE;',
    'int a[3] = {}; typedef int &R; R r = a[0]; r = 9; HERE;',
    'int a[3] = {}; decltype(auto) r = a[0]; r = 9; HERE;',
    'int a[3] = {}; using R = int &; for (R x : a) x = n++; HERE;',
    'int a[3] = {}; typedef int &R; void set(R); set(a[0]); HERE;',
    'int a[3] = {}; int *find(const int *); *find(a) = 6; HERE;',
    'const char *a[3] = {}; void parse(const char **); parse(a); HERE;',
    'int a[3] = {}; printf("x%n", a); HERE;',
    'int a[3] = {}; std::fill_n(a, 1, a[2]++); HERE;',
    'int a[3] = {}; struct R { R(int &); }; R r = a[0]; HERE;',
    'int a[3] = {}; struct In { void operator<<(int &); } in; in << a[0]; HERE;',
    'struct { const int a[3] = {}; } s{{4, 5, 6}}; HERE;',
  ])('are not claimed in %s', (body) => expect(at(body)).toBe('initial'));

  test('of a global last only until other code may run', () => {
    expect(at('memset(g, 0, sizeof g); g[1] = 2; HERE;', 'g')).toBe('0 2 0');
    expect(at('memset(g, 0, sizeof g); f(0); HERE;', 'g')).toBe('initial');
  });

  test.each([
    'memset(g, 0, sizeof g); Own x; HERE;',
    '{ Own x; memset(g, 0, sizeof g); } HERE;',
    'memset(g, 0, sizeof g); new Own; HERE;',
    'Own x; memset(g, 0, sizeof g); -x; HERE;',
    'memset(g, 0, sizeof g); next() && HERE;',
    'memset(g, 0, sizeof g); std::fill_n(g, 1, next()); HERE;',
  ])('of a global are not claimed past the hidden call in %s', (body) => {
    expect(at(`struct Own { Own(); ~Own(); void operator-(); }; int next(); ${body}`, 'g')).toBe('initial');
  });

  test('of a valarray all take a number that is assigned to it, and are not followed through arithmetic', () => {
    const unit = open('#include <valarray>\nvoid f() { std::valarray<double> a(3); a = 2.0; a *= 3.0; }');
    const array = arrayNamed(unit, 'a');
    const memory = array.contents.memory.slice(0, array.size);
    const run = (text) => runOn(unit, array, memory, unit.outline.at(unit.tokensAt(unit.text.indexOf(text)).start));
    run('2.0');
    expect(numbers(array.contents.over(memory))).toEqual([2, 2, 2]);
    expect(() => run('3.0')).toThrow();
  });
});

test('the fills that directly follow a declaration are applied, and no later ones', () => {
  const unit = open(inFunction('int a[3]; std::fill_n(a, 3, 1); a[0] = 2; use(a); a[1] = 9;'));
  expect(valuesOf(contentsAfterFill(unit, arrayNamed(unit, 'a')))).toBe('2 1 1');
});

import { expect, test } from 'vitest';
import { openUnit } from '../support/unit';

const INCLUDES = ['cstdlib', 'memory', 'string', 'valarray', 'vector'].map((header) => `#include <${header}>\n`).join('');
const find = (source) => openUnit(INCLUDES + source, { name: 'a.cpp', flags: ['--target=x86_64-linux'] }).arrays().find(({ name }) => name === 'a');
const inFunction = (body) => find(`struct S { int x; }; void f(int n) { ${body} }`);

test.each([
  ['short *a = new short[2];', 'new', 'uuuuuuuu'],
  ['short *a = new short[2]();', 'new', '00000000'],
  ['auto a = new short[2]{1};', 'new', '01000000'],
  ['char *a = new char[]{1, 2};', 'new', '0102'],
  ['auto *a = new char[2][2]{{1}, {2}};', 'new', '01000200'],
  ['std::unique_ptr<char[]> a(new char[2]);', 'new', 'uuuu'],
  ['auto a = std::make_unique<char[]>(2);', 'new', '0000'],
  ['char *a = nullptr; if (n) a = new char[2]();', 'new', '0000'],
  ['short *a = (short *)malloc(2 * sizeof *a);', 'malloc', 'uuuuuuuu'],
  ['auto a = static_cast<short *>(std::calloc(2, sizeof(short)));', 'malloc', '00000000'],
  ['std::vector<short> a(2);', 'vector', '00000000'],
  ['std::vector<short> a(2, -1);', 'vector', 'ffffffff'],
  ['std::vector<short> a{2, 7};', 'vector', '02000700'],
  ['enum class K : char { A, B }; std::vector<K> a{3};', 'vector', '000000'],
  ['enum K : char { A, B }; std::vector<K> a{3, B};', 'vector', '010101'],
  ['enum K : char { A, B }; std::vector<K> a{B, A};', 'vector', '0100'],
  ['auto a = std::vector<char>(2, 7);', 'vector', '0707'],
  ['std::vector<char> a(2, n);', 'vector', '????'],
  ['std::valarray<char> a(7, 2);', 'valarray', '0707'],
  ['std::vector<bool> a{true, false, true};', 'vector', '0500000000000000'],
])('%s', (body, kind, bytes) => {
  const array = inFunction(body);
  expect([array.kind, array.contents.hex()]).toEqual([kind, bytes]);
});

test('a long vector<bool> has every bit set', () => {
  const { contents } = inFunction('std::vector<bool> a(1000, true);');
  expect([0, 63, 64, 999].map((index) => contents.numberAt(index))).toEqual([1, 1, 1, 1]);
});

test.each(['int *a = new int[n];', 'int *a = (int *)malloc(sizeof(int) * n);', 'std::vector<int> a(n);'])('%s has a run-time length', (body) => {
  expect(inFunction(body).dimensions).toMatchObject([{ text: 'n', lacks: 'runtime' }]);
});

test.each([
  'struct B { char *a; B() : a(new char[3]) {} };',
  'struct B { char *a; B(); }; B::B() : a{new char[3]} {}',
  'struct B { std::vector<char> a; B() : a(3, 1) {} };',
  'struct B { char *a; }; void f(B *b) { b->a = (char *)malloc(3); }',
])('a member gets its block in %s', (source) => expect(find(source).count).toBe(3));

test.each([
  'S *a = new S;', 'S *a = (S *)malloc(sizeof *a);', 'S *a = (S *)calloc(1, sizeof(S));', 'S *a = (S *)malloc(sizeof(S) + n);', 'void *a = malloc(8);',
  'int *a; a = new int[2]; a = new int[3];', 'std::vector<int> b(2); std::vector<int> a(b);', 'std::vector<int> b(2); std::vector<int> a{b.begin(), b.end()};',
  'std::vector<std::string> b(3); std::vector<std::string> a{b.begin(), b.end()};', 'std::string b[3]; std::vector<std::string> a{b, b + 3};',
  'Unread first; std::vector<std::string> a{first, {}};',
])('%s is no known array', (body) => expect(inFunction(body)).toBeUndefined());

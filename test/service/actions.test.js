import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { instanceWith } from '../../server/src/arrays/instances';
import { unlessRefused } from '../../server/src/base/refusal';
import { applyEdits } from '../../server/src/base/text';
import { actionsAt } from '../../server/src/service/actions';
import { ROOT } from '../support/product.js';
import { arrayNamed, numbers } from '../support/unit.js';
import { openService, uriOf } from './support.js';

const PROMPTS = ['Fill with value…', 'Fill with range…', 'Generate table from formula…'];

/** The lightbulb at the `|`. */
function lightbulb(marked, name = 'a.c') {
  const offset = marked.indexOf('|');
  const snapshot = openService({ [name]: marked.replace('|', '') }).service.snapshot(uriOf(name));
  const actions = actionsAt(snapshot, { start: offset, end: offset }, (error) => expect.unreachable(error.stack));
  return {
    actions,
    prompts: actions.filter(({ command }) => command).map(({ title }) => title),
    after: (action) => snapshot.unit.withEdits(action.edits()),
  };
}

test.for(['void f(void) { int |a[10]; }', 'void f(void) {\n|    int a[10];\n}', 'void f(void) { int b, a[10]|; }'])('%s offers zeroing, then the prompts', (source) => {
  const { actions, prompts, after } = lightbulb(source);
  expect(prompts).toEqual(PROMPTS);
  expect(actions[0].kind).toBe('quickfix');
  expect(numbers(arrayNamed(after(actions[0]), 'a'))).toEqual(Array(10).fill(0));
});

test.for([
  ['int |a[4] = {};', PROMPTS],
  ['int |a[] = {};', ['Fill with range…']],
  ['struct p { int x, y; } |a[4];', ['Fill with value…']],
  ['const char *|a[4];', ['Fill with value…']],
  ['int |a[2] = {5, 9};', ['Generate values…']],
  ['int a[2] = {5, |9};', []],
  ['void f(int |a[4]);', []],
  ['extern int |a[4];', []],
  ['int |x, a[4];', []],
  ['int a[4]; int f(void) { return |a[0]; }', []],
  ['#define TABLE int a[4]\n|TABLE;', []],
])('%s prompts only for what can be written', ([source, expected]) => {
  expect(lightbulb(source).prompts).toEqual(expected);
});

test.for([
  'template<int length> class C { static int |array[length]; };\n',
  'template<int length> class C { static int array[length]; };\ntemplate<int length> int C<length>::array[length] = {1, 2, |..., length};\n',
])('a template gets 1 to length first', (source) => {
  const { actions, after } = lightbulb(source, 'a.cpp');
  const fixed = after(actions[0]);
  expect(numbers(instanceWith(fixed, arrayNamed(fixed, 'array'), 5))).toEqual([1, 2, 3, 4, 5]);
});

test('a member that has been filled before main is not offered the same values again', () => {
  const first = lightbulb('template<int n> struct C { static int |array[n]; };\nint f() { return C<3>::array[1]; }\n', 'a.cpp');
  const { text } = first.after(first.actions.find(({ title }) => title.endsWith('(stays a C array)')));
  const { actions, prompts } = lightbulb(text.replace('int array[n]', 'int |array[n]'), 'a.cpp');
  expect(actions.filter(({ kind, edits }) => kind === 'quickfix' && edits)).toEqual([]);
  expect(prompts).toEqual(expect.arrayContaining(PROMPTS));
});

const HEADERS = '#include <array>\n#include <bitset>\n#include <cstdlib>\n#include <string>\nstruct Plain { int x; };\nstruct Set { int x = 1; };\nstruct Half { int x = 0, y; };\n';
const offersZeros = (source) => lightbulb(HEADERS + source, 'a.cpp').actions.some(({ title }) => /^Zero|^Fill with (0|\{\})/.test(title));

test.for([
  'int |a[100];', 'char |a[1 << 28];', 'Plain |a[4];', 'const char *|a[4];', 'thread_local float |a[2][2];', 'std::array<int, 4> |a;',
  'Missing |a[4];', 'int |a[MISSING];', '__attribute__((section(".noinit"))) int |a[4];',
  'struct S { static inline int |a[4]; };', 'struct S { Set |a[4]; };', 'template <int n> struct S { static inline int |a[n]; };',
  ...[
    'static int |a[4];', 'int |a[4] = {};', 'Set |a[4];', 'std::string |a[4];', 'struct Own { int x; Own() {} }; Own |a[4];', 'std::bitset<9> |a;', 'int *|a = (int *)calloc(n, sizeof(int));',
    'int *|a = new int[n]{};', 'Set *|a = new Set[n];',
  ].map((local) => `void f(int n) { ${local} }`),
])('zeros would change nothing in %s', (source) => {
  expect(offersZeros(source)).toBe(false);
});

test.for([
  'struct S { int |a[4]; };', 'struct S { int |a[4]; S() {} };', 'template <class T> struct S { T |a[4]; };',
  ...[
    'int |a[4];', 'int |a[n];', 'Plain |a[4];', 'Half |a[4];', 'std::array<int, 4> |a;', 'int *|a = (int *)malloc(n * sizeof(int));',
    'int *|a = new int[n];', 'Half *|a = new Half[n];',
  ].map((local) => `void f(int n) { ${local} }`),
])('zeros are offered for %s', (source) => {
  expect(offersZeros(source)).toBe(true);
});

test('every edit that is offered on the examples and the cases changes the text', () => {
  const unchanged = [];
  let count = 0;
  for (const file of [...fs.readdirSync(`${ROOT}/examples`).map((name) => `examples/${name}`), 'test/cases/initializers.c']) {
    const name = path.basename(file);
    const snapshot = openService({ [name]: fs.readFileSync(`${ROOT}/${file}`, 'utf8') }).service.snapshot(uriOf(name));
    const { text } = snapshot.unit;
    for (const { index } of text.matchAll(/\w+\[|(?<== \{)/g)) {
      for (const { title, edits } of actionsAt(snapshot, { start: index, end: index }, (error) => expect.unreachable(error.stack))) {
        const edited = edits && unlessRefused(() => applyEdits(text, edits()));
        if (edited) count++;
        if (edited === text) unchanged.push(`${name}: ${title}`);
      }
    }
  }
  expect(unchanged).toEqual([]);
  expect(count).toBeGreaterThan(50);
});

test('a valid table gets rewrites only, and a faulty one no conversion', () => {
  const kinds = (source) => new Set(lightbulb(source).actions.filter(({ edits }) => edits).map(({ kind }) => kind));
  expect(kinds('int |a[8] = {[0 ... 7] = 3};')).toEqual(new Set(['refactor.rewrite']));
  expect(kinds('int |a[100] = {-1};')).toEqual(new Set(['quickfix']));
});

test("a factory's local array is not offered other values", () => {
  const { actions } = lightbulb('template<int n> constexpr int f() { int |out[n]{}; out[0] = 7; return out[0]; }', 'a.cpp');
  expect(actions.filter(({ kind, edits }) => kind === 'quickfix' && edits)).toEqual([]);
});

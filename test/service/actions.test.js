import { expect, test } from 'vitest';
import { instanceWith } from '../../server/src/arrays/instances';
import { actionsAt } from '../../server/src/service/actions';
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

test('a valid table gets rewrites only, and a faulty one no conversion', () => {
  const kinds = (source) => new Set(lightbulb(source).actions.filter(({ edits }) => edits).map(({ kind }) => kind));
  expect(kinds('int |a[8] = {[0 ... 7] = 3};')).toEqual(new Set(['refactor.rewrite']));
  expect(kinds('int |a[100] = {-1};')).toEqual(new Set(['quickfix']));
});

test("a factory's local array is not offered other values", () => {
  const { actions } = lightbulb('template<int n> constexpr int f() { int |out[n]{}; out[0] = 7; return out[0]; }', 'a.cpp');
  expect(actions.filter(({ kind, edits }) => kind === 'quickfix' && edits)).toEqual([]);
});

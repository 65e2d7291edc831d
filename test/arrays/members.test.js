// What the hover says of struct members and of arrays with a run-time length, beside what the compiled program holds.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { arrayAt } from '../../server/src/arrays/uses';
import { hoverAt } from '../../server/src/present/hover';
import { subjectAt } from '../../server/src/present/hovers/subject';
import { toPlainText } from '../../server/src/present/render/plainText';
import { reportOf } from '../../server/src/present/report';
import { randomFor } from '../generate/support';
import { GXX } from '../support/compilers';
import { scratchFolder } from '../support/product';
import { numbers, openUnit } from '../support/unit';

const HEAD = `${['algorithm', 'array', 'cstdio', 'cstdlib', 'cstring', 'memory', 'numeric', 'string', 'valarray', 'vector'].map((name) => `#include <${name}>\n`).join('')}
using namespace std;
struct S { int n; int a[3]; struct { int b[2]; } in; int *p; void set(int v) { a[1] = v; } };
S global; int *kept; const int INF = 1e9; typedef vector<int> vi;
void keep(int *p) { kept = p; } void poke() { if (kept) ++*kept; global.a[0]++; } void touch(S *s) { s->a[2] = 41; } int look(const int *p) { return *p; }
void show(const int *a) { printf("%d %d %d\\n", a[0], a[1], a[2]); }\n`;
const open = (source) => openUnit(HEAD + source, { name: 'a.cpp', flags: ['-std=gnu++17'] });

function linesPrinted(source) {
  const folder = scratchFolder({ 'a.cpp': HEAD + source });
  execFileSync(GXX, ['-w', '-std=gnu++17', 'a.cpp', '-o', 'a'], { cwd: folder.root });
  return execFileSync(folder.path('a'), { encoding: 'utf8' }).trimEnd().split('\n');
}

/** At each `show(x.a)`: the values, or undefined where the hover does not say that they hold there. */
function shownIn(unit) {
  return [...unit.text.slice(HEAD.length).matchAll(/(?<=show\([\w.[\]>-]*)a\)/g)].map(({ index }) => {
    const token = unit.tokensAt(HEAD.length + index + 1).start;
    const { table, remarks } = subjectAt(unit, arrayAt(unit, token), token);
    return remarks.join().includes('values here') ? numbers(table.contents).map((value) => value ?? '?') : undefined;
  });
}

describe('a member of a struct', () => {
  test.each([
    ['S s = {1, {1, 2, 3}}; s.a[1] = 7; show(s.a);', '1 7 3'],
    ['S s{}; s.n = 2; s.a[s.n] = 5; show(s.a);', '0 0 5'],
    ['S s{}; s.a[0] = n; show(s.a);', '? 0 0'],
    ['S s; memset(&s, 0, sizeof s); s.a[2] = 1; show(s.a);', '0 0 1'],
    ['S s; for (int i = 0; i < 3; i++) s.a[i] = i * 2; if (n) s.n = 1; show(s.a);', '0 2 4'],
    ['S s[2] = {}; s[1].a[2] = 9; s[0].a[0] = 1; show(s[1].a);', '0 0 9'],
    ['fill(global.a, global.a + 3, 4); global.a[0]--; show(global.a);', '3 4 4'],
    ['struct T { int a[3]; void f() { memset(a, 0, sizeof a); a[1] = 6; show(a); } };', '0 6 0'],
    ['S s{}; s.a[0] = 1; if (n) s.a[1] = 1; show(s.a);', undefined],
    ['S s{}; if (n) s.n = 1; s.a[s.n] = 1; show(s.a);', undefined],
    ['S s{}; s.a[0] = 1; s.set(n); show(s.a);', undefined],
    ['S s = {0, {}, {}, s.a}; s.a[0] = 1; if (n) *s.p = 2; show(s.a);', undefined],
    ['union { int a[3]; int n; } s = {}; s.a[0] = 1; if (n) s.n = 2; show(s.a);', undefined],
    ['global.a[0] = 1; show(global.a);', undefined],
  ])('in %s is %s', (body, expected) => expect(shownIn(open(`void f(int n) { ${body} }`))[0]?.join(' ')).toBe(expected));

  test.skipIf(!GXX)('is never wrong in random code', () => {
    const { pick, between } = randomFor('members');
    const statement = (s) => {
      const [at, value] = [between(0, 2), between(1, 99)];
      const plain = [`${s}.a[${at}] = ${value};`, `${s}.a[${at}] += ${s}.n;`, `${s}.n = ${at};`, `${s}.a[${s}.n] = ${value};`, `${s}.in.b[1] = ${s}.a[${at}]++;`,
        `memset(&${s}, 0, sizeof ${s});`, `iota(${s}.a, ${s}.a + 3, ${value});`, `for (int &x : ${s}.a) x = ${value};`, `${s}.a[${at}] = n;`, `look(${s}.a);`];
      const hard = [`if (n) ${pick(plain)}`, `while (n-- > 1) ${pick(plain)}`, `keep(${s}.a + ${at});`, 'poke();', `touch(&${s});`, `${s}.set(${value});`, `${s} = other;`,
        `${s}.p = ${s}.a;`, `if (${s}.p) *${s}.p = ${value};`, `{ S &r = ${s}; r.a[${at}] = ${value}; }`, `[&] { ${s}.a[0] = ${value}; }();`, `swap(${s}.a[0], ${s}.a[2]);`];
      return pick(between(0, 3) ? plain : hard);
    };
    const bodies = Array.from({ length: 200 * Number(process.env.ARRAYSMITH_RUNS ?? 1) }, () => {
      const s = pick(['s', 's', 'pair[1]', 'global']);
      return `kept = 0; global = {}; S s = {1, {4, 5}}, other = {2, {7}}, pair[2] = {};\n${Array.from({ length: between(1, 6) }, () => statement(s)).join('\n')} show(${s}.a);`;
    });
    const source = `${bodies.map((body, at) => `void f${at}(int n) { ${body} }`).join('\n')}\nint main() { ${bodies.map((_, at) => `f${at}(3);`).join('')} }`;
    const [shown, held] = [shownIn(open(source)), linesPrinted(source)];
    shown.forEach((values, at) => values && expect(held[at], bodies[at]).toMatch(new RegExp(`^${values.join(' ').replaceAll('?', '\\S+')}$`)));
    expect(shown.filter(Boolean).length).toBeGreaterThan(bodies.length / 3);
  });
});

describe('an array with a run-time length', () => {
  const CASES = [
    ['vector<vector<int>> a(n, vector<int>(n, -1));', 'n rows of n times -1'],
    ['vector<vector<vi>> a(2, vector<vi>(n, vi(n + 1)));', '2 rows of n rows of (n + 1) times 0  // implicit zero'],
    ['auto a = vector<vi>(n, vi(4, 7));', 'n rows of 4 times 7'],
    ['vector a(n, vector(n, 2.5));', 'n rows of n times 2.5'],
    ['vector<int> a(n + 1, INF);', '(n + 1) times 1000000000  // INF'],
    ['vector<short> a(n, 70000);', 'n times 4464'],
    ['vector<bool> a(n, 2);', 'n times true'],
    ['vector<string> a(n, string(n, 46));', "n rows of n times '.'"],
    ['valarray<int> a(5, n);', 'n times 5'],
    ['int *a = new int[n]();', 'n times 0  // implicit zero'],
    ['auto a = new long[n][2]{};', 'n rows of 2 times 0  // implicit zero'],
    ['auto a = make_unique<int[]>(n);', 'n times 0  // implicit zero'],
    ['int *a = (int *)calloc(n, sizeof(int));', 'n times 0  // implicit zero'],
    ['int a[n][n]; memset(a, 0x3f, sizeof a);', 'n rows of n times 1061109567', 'memset'],
    ['vi a(n); fill(a.begin(), a.end(), 8);', 'n times 8', 'fill'],
  ];
  const hoverOn = (body, word = /\ba\b/.exec(body)) => {
    const unit = open(`void f(int n) { ${body} }`);
    const hover = hoverAt(unit, unit.text.lastIndexOf(body) + (word.index ?? body.indexOf(word)));
    return hover ? toPlainText(hover) : '';
  };

  test.each([
    ...CASES,
    ['int a[n];', 'n uninitialized elements'],
    ['int *a = (int *)malloc(n * sizeof *a);', 'n uninitialized elements'],
    ['vector<vi> a(n);', 'n empty rows'],
    ['vi a(n, n / 2);', 'n times the value of n / 2'],
    ['vector<pair<int, int>> a(n, {1, 2});', 'n times {1, 2}'],
  ])('%s is %s', (body, expected, word) => expect(hoverOn(body, word).split('\n')).toContain(expected));

  test.each([
    ['int *a = new int[n]{1};'],
    ['vi row(n); row[0] = 1; vector<vi> a(n, row);'],
    ['vi make(int, int); vector<vi> a(n, make(n, 1));'],
    ['vector<vi> a(n, vi{3, 1});'],
    ['int *p = 0; valarray<int> a(p, n);'],
    ['int a[n]; memset(a, 0, n);', 'memset'],
    ['vi a(n); fill(a.begin() + 1, a.end(), 8);', 'fill'],
    ['vi a(n); a.push_back(1); fill(a.begin(), a.end(), 8);', 'fill'],
  ])('%s has no one value', (body, word) => expect(hoverOn(body, word)).not.toMatch(/times|rows/));

  test.skipIf(!GXX)('holds that value when it runs', () => {
    const last = (text) => `a${[...text.matchAll(/(\w+|\(.*?\)) (?:rows of|times)/g)].map(([, length]) => `[${length} - 1]`).join('')}`;
    const checks = CASES.map(([body, text]) => `{ ${body} printf("%d\\n", ${last(text)} == ${/times (\S+)/.exec(text)[1]}); }`);
    expect(linesPrinted(`int main(int argc, char **) { int n = argc + 2;\n${checks.join('\n')} }`)).toEqual(CASES.map(() => '1'));
  });

  test('is in the JSON report, and a later hover says that it may have changed', () => {
    const unit = open('void f(int n) { vector<vi> a(n, vi(3, -1)); a[0][0] = 2; }');
    const { repeated } = reportOf(unit, unit.arrays(), { file: 'a.cpp' }).arrays.at(-1);
    expect(repeated).toEqual({ lengths: ['n', 3], value: '-1', text: 'n rows of 3 times -1' });
    expect(toPlainText(hoverAt(unit, unit.text.lastIndexOf('a[0]')))).toContain('may have changed');
  });
});

// Work that is put off or done in bulk gives what the plain way gives.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ListScanner } from '../../server/src/syntax/listScanner';
import { PlainFunction } from '../../server/src/syntax/plainFunctions';
import { compareWithClang } from '../support/clangBytes';
import { CLANG } from '../support/compilers';
import { arrayNamed, numbers, openUnit } from '../support/unit';

const CASES = ['../cases/', '../cpp/cases/'].flatMap((folder) => readdirSync(new URL(folder, import.meta.url)).map((name) => folder + name));
// ARRAYSMITH_RUNS=100000 makes this a longer search.
const numRuns = Number(process.env.ARRAYSMITH_RUNS ?? 300);

const optionsFor = (file) => (file.endsWith('.c') ? { name: 'a.c' } : { name: 'a.cpp', flags: ['-std=c++20'] });
const summaryOf = (array) => [array.qualifiedName, array.size, array.contents?.hex(0, 4096)];

describe.each(CASES)('the declarations of %s', (file) => {
  const source = readFileSync(new URL(file, import.meta.url), 'utf8');
  const direct = () => openUnit(source, optionsFor(file));

  test('mean the same in a header, where the last is looked up first', () => {
    const globals = direct().arrays().filter(({ variable }) => !variable.scope.parent).toReversed();
    const unit = openUnit('#include "case.h"\nint end;\n', { ...optionsFor(file), files: { 'case.h': source } });
    const inHeader = globals.map(({ name }) => unit.arrayOf(unit.machine.global.own(name).find(({ kind }) => kind === 'variable')));
    expect(inHeader.map(summaryOf)).toEqual(globals.map(summaryOf));
    expect(unit.tree.settled).toHaveLength(unit.tree.declarations.length - 1);
  });

  test('mean the same after an edit below them', () => {
    const edited = openUnit(`${source}\nint end1, end2, end3;`, optionsFor(file)).withText(`${source}\nint end1, end2, end4;`);
    expect(edited.tree.settled).toHaveLength(edited.tree.declarations.length - 1);
    expect(edited.arrays().map(summaryOf)).toEqual(direct().arrays().map(summaryOf));
  });
});

test('names in a header that are tied through other declarations keep their order', () => {
  const header = `extern int a[]; extern int b[]; struct s; int a[2] = {1, 2}, b[3] = {3};
    struct t { struct s { enum { N = 5 } n; } s; }; typedef struct s s_t;`;
  const unit = openUnit('#include "h.h"\nint sizes[] = {sizeof(s_t), N, sizeof b, sizeof a};', { files: { 'h.h': header } });
  expect(numbers(arrayNamed(unit, 'sizes'))).toEqual([4, 5, 12, 8]);
});

test('a struct\'s members are read with the names that they saw', () => {
  const source = `template <class T> struct box { T a, b; }; struct outer { box<int> m; };
    void f() { struct inner { box<short> m; }; int box = 0; static int sizes[] = {sizeof(inner), sizeof(outer)}; }`;
  expect(numbers(arrayNamed(openUnit(source, { name: 'a.cpp' }), 'sizes'))).toEqual([4, 8]);
});

describe('a skimmed function', () => {
  test.each([
    ['a.c', 'static const unsigned long *const *f(int a[], ...) __attribute__((pure));'],
    ['a.c', 'struct s *f(void) { return 0; }'],
    ['a.c', '__attribute__((cold)) word_t f();'],
    ['a.cpp', 'inline std::size_t &f(int) noexcept(true) { throw 1; }'],
    ['a.cpp', 'extern int f(const char *) throw() __asm__("g");'],
    ['a.cpp', 'constexpr T &operator<<=(T &a, int b) { return a; }'],
    ['a.cpp', 'bool operator<(T a, T b);'],
    ['a.cpp', 'template <class T, typename U> constexpr T f(T a, U b) { return a; }'],
  ])('has the parts that it was said to have: %s %s', (name, source) => {
    const [declaration, next] = openUnit(`${source}\nint next;`, { name }).tree.declarations;
    expect(declaration).toBeInstanceOf(PlainFunction);
    const [declarator] = declaration.declarators;
    expect([declarator.name.last.text, declarator.start, declarator.derivations.at(-1).kind]).toEqual([declaration.name, declaration.declaratorStart, 'function']);
    expect(source).toContain(`${declaration.name}(`);
    expect(next.declarators[0].name.last.text).toBe('next');
  });

  test.each([
    ['a.cpp', 'const int n = 3; int f(n);'],
    ['a.cpp', 'int f(3);'],
    ['a.cpp', 'template <class T> T f(T::value);'],
    ['a.c', 'typedef int f(int);'],
    ['a.c', 'int f(void), g[2];'],
    ['a.c', 'int f(a) int a; { return a; }'],
    ['a.cpp', 'int f() = delete;'],
  ])('is not what this is: %s %s', (name, source) => {
    const declaration = openUnit(source, { name }).tree.declarations.at(-1);
    expect(declaration.kind).toBe('simple');
    expect(declaration).not.toBeInstanceOf(PlainFunction);
  });
});

test.skipIf(!CLANG)('runs of numbers and enumerators have clang\'s bytes', () => {
  const source = `enum { LOW = -2, ONE = 1, TOP = 127, OVER, WIDE = 70000 };
    signed char narrow[] = {ONE, 2, TOP, OVER, ONE, LOW, WIDE, 255, ONE};
    _Bool flags[] = {ONE, TOP, 0, ONE};
    long long wide[] = {WIDE, LOW, ONE, ONE + ONE, [7] = TOP, OVER};
    double reals[] = {1, 2,1e+2, 3,0x1p-2,4, .5,5.,6\\\n7, 8 , // 9,\n// 10, \\\n11,\n12,};
    void f(void) { enum { ONE = 9 }; static short inner[] = {ONE, TOP}; }`;
  expect(compareWithClang(source, { flags: ['-ffreestanding', '-w'] })).toMatchObject({ differences: [], compared: expect.toSatisfy((count) => count >= 4) });
  expect(numbers(arrayNamed(openUnit(source), 'inner'))).toEqual([9, 127]);
});

describe('the list scanner', () => {
  const PRELUDE = 'enum { A, B = 200, C = -1, D = 70000 };\n';
  const piece = fc.constantFrom(...'1 255 0x80 A B C D x , , , , [ ] ( ) { } . = : ... < > - "s" [2]= .f='.split(' '));

  test.each(['a.c', 'a.cpp'])('cuts any tokens into elements that follow each other, in %s', (name) => {
    fc.assert(fc.property(fc.array(piece, { maxLength: 24 }), (pieces) => {
      const unit = openUnit(`${PRELUDE}int a[] = {${pieces.join(' ')}};`, { name });
      const array = unit.arrays().at(0);
      array?.contents?.hex(0, 64);
      fc.pre(array?.initializer?.kind === 'list');
      let end = array.initializer.start;
      for (const scanner = new ListScanner(unit.tokens, array.initializer); scanner.hasElement; scanner.next()) {
        expect(scanner.end).toBeGreaterThan(end);
        expect(scanner.end).toBeLessThan(array.initializer.end);
        end = scanner.end;
      }
      expect(array.initializer.end - end).toBeLessThanOrEqual(2);
    }), { seed: 6, numRuns });
  }, 600_000);

  test('stores a value in a run as it does in parentheses', () => {
    const element = fc.tuple(fc.constantFrom('', '', '', '', '[3] = '), fc.constantFrom(...'0 1 127 128 255 256 0xffff 4294967296 A B C D'.split(' ')));
    const type = fc.constantFrom('_Bool', 'signed char', 'unsigned char', 'short', 'unsigned', 'long long', 'float');
    fc.assert(fc.property(type, fc.constantFrom('[]', '[6]', '[][2]'), fc.array(element, { minLength: 1, maxLength: 12 }), (word, shape, elements) => {
      const bytes = (spell) => openUnit(`${PRELUDE}${word} a${shape} = {${elements.map(spell).join(', ')}};`).arrays()[0].contents.hex();
      expect(bytes(([designator, value]) => designator + value)).toBe(bytes(([designator, value]) => `${designator}(${value})`));
    }), { seed: 6, numRuns });
  }, 600_000);
});

import { describe, expect, test } from 'vitest';
import { instancesOf, instanceWith, onlyInstanceOf } from '../../server/src/arrays/instances';
import { arrayAt, usesOf } from '../../server/src/arrays/uses';
import { arrayNamed, numbers, openUnit } from '../support/unit';

const CPP = { name: 'a.cpp' };
const tokenAt = (unit, text) => unit.tokensAt(unit.text.indexOf(text) + 1).start;

describe('finding arrays', () => {
  test('at every scope, with their storage', () => {
    const unit = openUnit(`
      extern int elsewhere[2];
      _Thread_local int own[2];
      struct s { int member[2]; };
      void f(int n, int parameter[4]) { static int kept[2]; int local[2], scalar, variable[n]; }`);
    expect(unit.arrays().map(({ name, storage, size }) => [name, storage, size])).toEqual([
      ['elsewhere', 'extern', 8], ['own', 'thread', 8], ['member', 'member', 8], ['parameter', 'parameter', undefined],
      ['kept', 'static', 8], ['local', 'automatic', 8], ['variable', 'automatic', undefined],
    ]);
    expect(arrayNamed(unit, 'local').contents.hex()).toBe('uu'.repeat(8));
    expect(arrayNamed(unit, 'elsewhere').contents.hex()).toBe('??'.repeat(8));
    expect(arrayNamed(unit, 'variable').dimensions[0]).toMatchObject({ text: 'n', lacks: 'runtime' });
  });

  test('a use means the nearest declaration before it', () => {
    const unit = openUnit('int a[1];\nstruct s { int a[3]; } *p;\nint f(void) { int x = a[0 +0]; int a[2]; return a[1 +1] + p->a[2] + sizeof(__typeof__(a)); }');
    const countAt = (text) => arrayAt(unit, unit.tokensAt(unit.text.indexOf(text)).end - 1).count;
    expect(['a[0 +0]', 'a[1 +1]', 'a[2] +'].map(countAt)).toEqual([1, 2, 3]);
    expect(unit.arrays().map((array) => usesOf(unit, array).length)).toEqual([1, 1, 2]);
  });

  test('namesakes have distinct ids, which an edit elsewhere keeps', () => {
    const source = 'void f(void) { { int a[1]; } { int a[2]; } }\nvoid g(void) { int a[3]; }\nstruct { int a[4]; } x;\nint a[5];';
    const idsOf = (text) => openUnit(text).arrays().map(({ id }) => id);
    expect(new Set(idsOf(source)).size).toBe(5);
    expect(idsOf(`int other;\n${source}`)).toEqual(idsOf(source));
  });

  test('a file included twice lists what each inclusion declares', () => {
    const files = { 'main.c': '#define PART\n#define NAME low\n#include "part.c"\n#undef NAME\n#define NAME high\n#include "part.c"\n' };
    const unit = openUnit('#ifdef PART\nint NAME[2] = {1};\n#endif\n', { name: 'part.c', files });
    expect(unit.arrays().map(({ name }) => name)).toEqual(['low', 'high']);
  });
});

describe('what is not known says why', () => {
  test('an exact-width type is known where a missing header would have defined it', () => {
    expect(numbers(arrayNamed(openUnit('#include "board.h"\nconst uint16_t a[] = {65537, -1};'), 'a')).map(Number)).toEqual([1, 65535]);
    expect(arrayNamed(openUnit('uint16_t a[2];'), 'a').size).toBeUndefined();
  });

  test('a missing header is named, with the remedy', () => {
    const { size, unknown } = arrayNamed(openUnit('#include "board.h"\nint a[SLOTS];'), 'a');
    expect(size).toBeUndefined();
    expect(unknown).toEqual(['`SLOTS` is not defined: `board.h` was not found. Add its folder to `arraysmith.flags`.']);
  });

  test.each([
    ['an undefined name', 'int a[3] = {1, MISSING, 3};', [1, undefined, 3]],
    ['a parameter', 'void f(int n) { int a[3] = {1, n * 2}; }', [1, undefined, 0]],
    ['a variable that can change', 'int g = 5;\nvoid f(void) { int a[2] = {g, 2}; }', [undefined, 2]],
    ['a volatile constant', 'const volatile int g = 5;\nvoid f(void) { int a[2] = {g, 2}; }', [undefined, 2]],
    ['a call', 'int get(void);\nvoid f(void) { int a[2] = {get(), 2}; }', [undefined, 2]],
    ['what compilers disagree on', 'int a[4] = {1 << 40, 1 / 0, 1e30, 4};', [undefined, undefined, undefined, 4]],
    ['what follows a broken element', 'int a[4] = {1, 2 3, 4};', [1, undefined, undefined, undefined]],
    ['what a later designator may override', 'int a[3] = {1, [MISSING] = 2};', [undefined, undefined, undefined]],
    ['a list with an unread include', 'int a[2] = {1,\n#include "values.inc"\n};', [undefined, undefined]],
  ])('%s', (_, source, expected) => {
    const array = arrayNamed(openUnit(source), 'a');
    expect(numbers(array)).toEqual(expected);
    expect(array.unknown).not.toEqual([]);
  });

  test.each([
    ['an enum with an unread include', 'enum { FIRST,\n#include "names.inc"\nCOUNT };\nint a[COUNT];'],
    ['a struct with an undefined macro among its members', 'struct s { HEADER_FIELDS(x); int y; } a[2];'],
    ['a struct after an undefined macro, which may pack it', 'typedef WIRE_FORMAT struct { char c; int x; } s;\ns a[2];'],
    ['a struct of an undefined type', 'struct s { handle_t h; } a[2];'],
    ['an open array with a broken element', 'int a[] = {1, 2 3};'],
  ])('no size for %s', (_, source) => {
    expect(arrayNamed(openUnit(source), 'a').size).toBeUndefined();
  });

  test('a guessed #if is named for the arrays that rest on it, and only those', () => {
    const unit = openUnit('#include "config.h"\n#ifdef WIDE\ntypedef long cell;\n#else\ntypedef char cell;\n#endif\nstruct s { cell c; };\nstruct s a[2];\nint b[2];');
    expect(arrayNamed(unit, 'a').assumes.join()).toContain('WIDE');
    expect(arrayNamed(unit, 'b').assumes).toEqual([]);
  });
});

test('pow of whole numbers is exact, as in C libraries', () => {
  const powers = Array.from({ length: 23 }, (_, exponent) => `pow(10, ${exponent})`).concat('pow(17, 12)', 'pow(7, 18)');
  const unit = openUnit(`#include <math.h>\nvoid f(void) { double a[] = {${powers}}; }`);
  expect(numbers(arrayNamed(unit, 'a'))).toEqual([...Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`)), Number(17n ** 12n), Number(7n ** 18n)]);
});

describe('templates', () => {
  const unit = openUnit(`
    template <int length> struct C { static int array[length]; static constexpr int fixed[2] = {1, 2}; };
    template <int n> int C<n>::array[n] = {n, 2 * n};
    template <class T, int n> T last() { const T local[] = {n, sizeof(T)}; return local[1]; }
    int main() { return C<3>::array[0] + last<short, 9>(); }`, CPP);

  test('a member and its definition outside the class are one array', () => {
    const array = arrayNamed(unit, 'array');
    expect(array.sites).toHaveLength(2);
    expect(array.dimensions[0].lacks).toBe('dependent');
    expect(arrayAt(unit, tokenAt(unit, 'array[n]'))).toBe(array);
    expect(numbers(arrayNamed(unit, 'fixed'))).toEqual([1, 2]);
  });

  test('values come from the instantiations that the file names', () => {
    expect(instancesOf(unit, arrayNamed(unit, 'array')).map((each) => [each.qualifiedName, numbers(each)])).toEqual([['C<3>::array', [3, 6, 0]]]);
    expect(instancesOf(unit, arrayNamed(unit, 'local')).map(numbers)).toEqual([[9, 2]]);
    expect(numbers(instanceWith(unit, arrayNamed(unit, 'array'), 2))).toEqual([2, 4]);
  });

  test.each([
    ['one use', 'int x = row<3>[0];', [3, 6]],
    ['two uses that are the same', 'int x = row<3>[0] + row<1 + 2>[1];', [3, 6]],
    ['two instances', 'int x = row<3>[0] + row<4>[0];', undefined],
    ['a use in another template', 'int x = row<3>[0]; template <int M> int f() { return row<M>[0]; }', undefined],
  ])('the only instance of a variable template, with %s', (_, uses, values) => {
    const own = openUnit(`template <int N> constexpr int row[] = {N, 2 * N};\n${uses}`, CPP);
    const only = onlyInstanceOf(own, arrayNamed(own, 'row'));
    expect(only && numbers(only)).toEqual(values);
  });
});

test('a variable that is written like an array is listed even where its type is unknown', () => {
  const unit = openUnit(`#include <array>
    constexpr auto make() { std::array<Missing, absent()> t{}; return t; }
    constexpr auto called = make();
    constexpr auto immediate = [] { std::array<int, nowhere::size> t{}; return t; }();
    std::array<int, undeclared> written;
    auto scalar = unheard_of();`, CPP);
  const listed = unit.arrays().filter(({ name }) => name !== 't');
  expect(listed.map(({ name }) => name)).toEqual(['called', 'immediate', 'written']);
  expect(listed.map(({ unknown }) => unknown.join(' '))).toEqual([/absent|Missing/, /nowhere/, /undeclared/].map((word) => expect.stringMatching(word)));
});

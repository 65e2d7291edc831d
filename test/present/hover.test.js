import { describe, expect, test } from 'vitest';
import { CPP, hover, recordAt, words } from './support.js';

describe('on a name', () => {
  test('shows size, storage, target, values and bytes', () => {
    expect(hover('int ‸slots[100] = {-1};')).toBe(`int slots[100]
100 × 4 B = 400 B, aligned 4 · static storage · x86_64-linux, little-endian

[0]       -1   written
[1..99]    0   implicit zero

0x0000  ff ff ff ff │ 00 00 00 00 │ 00 00 00 00 │ 00 00 00 00
0x0010  00 × 384`);
  });

  test('follows the target', () => {
    const text = words('int ‸a[] = {0x102};', { flags: ['--target=powerpc-linux-gnu'] });
    expect(text).toContain('powerpc-linux, big-endian');
    expect(text).toContain('00 00 01 02');
  });

  test('covers the name, also from just after it and inside a macro call', () => {
    expect(recordAt('int ab‸[2];').range).toEqual({ start: 4, end: 6 });
    expect(words('#define LEN(a) (sizeof a / sizeof *a)\nint t[3]; int n = LEN(‸t);')).toContain('int t[3]');
  });

  test.each([
    'int ‸n = 3;', 'int n = ‸3;', '‸int a[2];', 'int *‸p;', 'int a[2]; // ‸a', 'int a[2]; void f(int a) { ‸a++; }',
    'struct { int n, a[2]; } s = {‸1, {2}};', 'int a[] = {1 ‸, 2};', 'void f(int *p) { p[‸1] = 0; }', '#if 0\nint ‸n;\n#endif',
  ])('stays silent on %s', (source) => expect(hover(source)).toBeUndefined());

  test('tells unknown from uninitialized, and gives the remedy', () => {
    const text = words('#include "board.h"\nint ‸a[3] = {1, PIN};');
    expect(text).toMatch(/`PIN` is not defined: `board.h` was not found/);
    expect(text).toContain('[0] 1 written\n[1] ? unknown\n[2] 0 implicit zero');
    expect(words('void f(void) { int ‸a[3]; }')).toContain('[0..2] uninitialized');
  });

  test('says that a branch is inactive', () => {
    const text = words('#ifdef DEBUG\nint ‸a[] = {7, 8};\n#endif');
    expect(text).toContain('inactive: `#ifdef DEBUG`');
    expect(text).toContain('[0] 7 8');
  });

  test('says that a parameter is a pointer', () => {
    expect(words('void f(int ‸a[10]) {}', { flags: ['--target=avr'] })).toContain('really the pointer `int *a`, so `sizeof a` is 2');
  });

  test('keeps a run-time length as it was written', () => {
    expect(words('void f(int n) { short ‸a[n + 1]; }')).toContain('short a[n + 1]\n`(n + 1)` × 2 B');
  });

  test('away from the declaration, says when values are only the initial ones', () => {
    expect(words('int a[] = {1, 2}; int f(int i) { return ‸a[i]++; }')).toContain('initial values; `f` writes it');
    expect(words('int a[] = {1, 2}; int f(int i) { return ‸a[i]; }')).not.toContain('initial values');
    expect(words('const int a[] = {1, 2}; int f(int i) { return ‸a[i]; }')).not.toContain('initial values');
  });

  test('follows straight-line writes, and stops at a branch', () => {
    expect(words('int f(int i) { int a[3] = {0};\na[1] = 5;\nreturn ‸a[i]; }')).toMatch(/after line 2[^]*\[1\] 5 written/);
    expect(words('int f(int i) { int a[3] = {0}; if (i) a[1] = 5; return ‸a[i]; }')).toContain('initial values');
  });

  test('names a pattern, and an entry that breaks one', () => {
    const squares = Array.from({ length: 32 }, (_, i) => i * i);
    expect(words(`int ‸a[] = {${squares}};`)).toMatch(/Pattern: .*i \* i/);
    expect(words(`int ‸a[] = {${squares.with(20, 40)}};`)).toMatch(/`\[20\]` is 40, .* 400\./);
  });

  test('tells `new int[10]` from `new int[10]()`', () => {
    expect(words('void f() { int *‸a = new int[10]; }', CPP)).toContain('[0..9] uninitialized');
    expect(words('void f() { int *‸a = new int[10](); }', CPP)).toContain('[0..9] 0 implicit zero');
  });

  test('shows a vector as it is constructed', () => {
    expect(words('#include <vector>\nstd::vector<short> ‸v(3, -1);', CPP)).toMatch(/^std::vector<short> v\n3 × 2 B = 6 B · on the heap[^]*\[0\.\.2\] -1/);
  });

  test('shows a table that is filled on first use', () => {
    const fill = 'if (!ready) { for (int i = 0; i < 3; i++) a[i] = i + 4; ready = 1; }';
    expect(words(`const int *table(void) { static int ‸a[3]; static int ready; ${fill} return a; }`)).toMatch(/After `table\(\)`[^]*\[0\] 4 5 6/);
  });

  test('shows an example of a template that the file does not use', () => {
    const text = words('template <int n> struct R { static constexpr int ‸a[n] = {n}; };', CPP);
    expect(text).toMatch(/As an example, `R<5>::a` takes 20 B[^]*\[0\] 5 written/);
  });

  test('shows a member as its constructor leaves it', () => {
    expect(words('struct H { int ‸a[3]; H() { for (int i = 0; i < 3; i++) a[i] = i + 4; } };', CPP)).toMatch(/default constructor[^]*\[0\] 4 5 6/);
  });

  test('says what a bitset would save', () => expect(words('bool ‸seen[100];', CPP)).toContain('As a `std::bitset<100>` it would take 16 B.'));

  test('counts a bitset in bits', () => {
    const text = words('#include <bitset>\nstd::bitset<100> ‸b(2);', CPP);
    expect(text).toContain('100 bits in 16 B');
    expect(text).toMatch(/\[0\] 0.*\n\[1\] 1.*\n\[2\.\.\d+\] 0/);
  });

  test('shows a template in terms of its parameters, with an instance that the file uses', () => {
    const text = words('template <int n> struct R { static constexpr int ‸a[n] = {n}; }; int x = R<3>::a[0];', CPP);
    expect(text).toContain('`n` × 4 B');
    expect(text).toMatch(/`R<3>::a`, of 12 B[^]*\[0\] 3 written/);
  });
});

describe('on a member of an initialized struct', () => {
  const HOP = 'struct hop { int sent; int rtt[150]; };\nstatic const struct hop blank = { .rtt = { [0 ... 149] = -3 } };\nint f(int i) { return blank.rtt[i]; }';

  test.each(['rtt[150]', 'rtt =', 'rtt[i]'])('at %s', (place) => {
    expect(words(HOP.replace(place, `‸${place}`))).toMatch(/blank\.rtt\[150\][^]*\[0\.\.149\] -3 written/);
  });

  test('takes the values of the object that is named', () => {
    const source = 'const struct { char n; short pins[2]; } boards[] = {{1, {2, 3}}, {4, {5, 6}}};\nint f(int i) { return boards[1].‸pins[i]; }';
    expect(words(source)).toMatch(/boards\[1\]\.pins\[2\][^]*\[0\] 5 6/);
    expect(words(source.replace('boards[1]', 'boards[i]'))).not.toMatch(/\[0\]/);
  });

  test('claims nothing through a pointer', () => {
    expect(recordAt('struct s { int a[2]; } one = {{1, 2}}; int f(struct s *p) { return p->‸a[0]; }').body).toBeUndefined();
  });
});

describe('on a value', () => {
  test('gives its index, enumerator, offset and bytes', () => {
    const text = words('enum { RED, GREEN, COUNT }; short a[COUNT] = {1, ‸0x100 + 2};');
    expect(text).toContain('a[1 GREEN] = 0x102 (258)');
    expect(text).toContain('2 B at offset 2');
    expect(text).toContain('0x0002 02 01');
  });

  test('names the field, and the row', () => {
    expect(words('struct { int a; struct { int x : 3, y : 4; } p; } s[] = {{0}, {1, {2, ‸3}}};')).toContain('s[1].p.y = 3');
    expect(words('int m[2][2] = {{1}, ‸{3, 4}};')).toContain('m[1] = {3, 4}');
  });

  test('looks through a macro', () => expect(words('#define NONE (-3)\nint a[] = {0, ‸NONE};')).toContain('a[1] = -3'));

  test('says when the stored value is not the written one', () => {
    expect(words('unsigned char a[] = {‸300, 1};')).toMatch(/a\[0\] = 44[^]*written as 300/);
    expect(words('int a[] = {[0] = ‸1, 2,\n[0] = 3};')).toMatch(/a\[0\] = 3[^]*Line 2 sets it again/);
  });
});

describe('on a subscript', () => {
  const TABLE = 'enum { TWO = 2 }; const int t[2][3] = {{1, 2, 3}, {4, 5, 6}}; int f(int i) { return USE; }';
  const at = (use) => words(TABLE.replace('USE', use));

  test('shows that element', () => {
    expect(at('t[1][‸TWO]')).toContain('t[1][2] = 6');
    expect(at('‸t[0][1]')).toContain('t[0][1] = 2');
  });

  test('shows the row where the column is not constant', () => expect(at('t[‸1][i]')).toContain('t[1] = {4, 5, 6}'));
  test('shows nothing for a variable', () => expect(at('t[‸i][0]')).toBeUndefined());
  test('does not call an index outside a vector that may have grown', () => {
    expect(hover('#include <vector>\nint f() { std::vector<int> v(2); v.push_back(1); return v[‸2]; }', CPP)).toBeUndefined();
  });

  test('gives no value outside the array', () => expect(at('t[0][‸3]')).toContain('t[0][3] // outside [0..2]'));
});

describe('on a fill', () => {
  const inC = (body) => words(`#include <string.h>\nvoid f(int n) { ${body} }`);
  const inCpp = (body) => words(`#include <algorithm>\n#include <array>\n#include <numeric>\nvoid f() { ${body} }`, CPP);

  test('memset sets bytes', () => {
    expect(inC('int a[8]; ‸memset(a, 1, sizeof a);')).toContain('[0..7] 16843009');
    expect(inC('double a[8]; ‸memset(a, -1, sizeof a);')).toContain('[0..7] NaN');
    expect(inC('int a[8]; ‸memset(a, 0, 8);')).toMatch(/sets `\[0\.\.1\]`, 8 of its 32 bytes[^]*\[2\.\.7\] uninitialized/);
  });

  test('a run-time value stays unknown', () => expect(inC('int a[8]; ‸memset(a, n, sizeof a);')).toMatch(/`n` is a parameter/));
  test('a counted loop', () => expect(inC('int a[4]; ‸for (int i = 0; i < 4; i++) a[i] = 10 - i;')).toContain('[0] 10 9 8 7'));

  test('the standard algorithms', () => {
    expect(inCpp('int a[4]; std::‸iota(a, a + 4, 5);')).toContain('[0] 5 6 7 8');
    expect(inCpp('int a[4]; std::‸fill_n(a, 4, -1);')).toContain('[0..3] -1');
    expect(inCpp('std::array<int, 4> a; a.‸fill(9);')).toContain('[0..3] 9');
  });
});

import { describe, expect, test } from 'vitest';
import { openProgram } from './support.js';

const USE = 'extern const char t[];\nint main(void) { return t[0]; }\n';
const table = (value) => `const char t[] = {${value}};\n`;

describe('an extern table is followed to its definition', () => {
  test.each([
    ['beside it', { 'a.c': USE, 'b.c': `\n${table(7)}` }, 'b.c:2', '07'],
    ['past a static namesake, a local and a comment', { 'a.c': USE, 'b.c': `static ${table(1)}`, 'c.c': `// ${table(2)}void f(void) { ${table(3)} }`, 'd/d.c': table(7) }, 'd/d.c:1', '07'],
    ['past a const of C++, which is private', { 'a.cpp': USE, 'b.cpp': table(1), 'c.cpp': `extern ${table(7)}` }, 'c.cpp:1', '07'],
    ['in its own namespace', { 'a.cpp': `namespace n { ${USE} }`, 'b.cpp': `extern ${table(1)}namespace { namespace n { extern ${table(2)} } }`, 'c.cpp': `namespace n { extern const char t[]; }\nconst char n::t[] = {7};` }, 'c.cpp:2', '07'],
    ['from C++ to C', { 'a.cpp': `extern "C" { ${USE} }`, 'b.c': table(7) }, 'b.c:1', '07'],
    ['from a block', { 'a.c': 'int main(void) { extern const char t[]; return t[0]; }', 'b.c': table(7) }, 'b.c:1', '07'],
    ['from a header', { 't.h': 'extern const char t[];', 'a.c': '#include "t.h"', 'b.c': `#include "t.h"\n${table(7)}` }, 'b.c:2', '07'],
    ['from a header to the file that includes it', { 't.h': 'extern const char t[];', 't.c': `#include "t.h"\n${table(7)}` }, 't.c:2', '07'],
    ['into a header', { 'a.c': USE, 'data.h': table('SEVEN'), 'b.c': '#define SEVEN 7\n#include "data.h"' }, 'data.h:1', '07'],
    ['through a macro', { 'a.c': USE, 'b.c': '#define TABLE(name) const char name[]\nTABLE(t) = {7};' }, 'b.c:2', '07'],
    ['with its own flags', { 'a.c': USE, 'lib/b.c': table('N'), 'lib/compile_flags.txt': '-DN=7' }, 'lib/b.c:1', '07'],
    ['in its own program', { 'one/a.c': USE, 'one/data/b.c': table(7), 'two/b.c': table(1) }, 'one/data/b.c:1', '07'],
    ['past another main file', { 'a.c': USE, 'b.c': table(7), 'c.c': `${table(1)}int main(void) { return 0; }` }, 'b.c:1', '07'],
    ['past a mock', { 'include/a.h': 'extern const char t[];', 'src/b.c': table(7), 'tests/b.c': table(1) }, 'src/b.c:1', '07'],
    ['past a weak one', { 'a.c': USE, 'b.c': `__attribute__((weak)) ${table(1)}`, 'board/c.c': table(7) }, 'board/c.c:1', '07'],
    ['to the one that is built', { 'a.c': USE, 'b.c': table(1), 'c.c': table(7), 'compile_commands.json': JSON.stringify(['a.c', 'c.c'].map((file) => ({ directory: '.', file, arguments: ['cc', file] }))) }, 'c.c:1', '07'],
    ['past broken files', { 'a.c': USE, 'b.c': `int t( { ) ] #if\n"`, 'c.c': Buffer.from([0, 116, 32, 255, 254]), 'd.c': table(7) }, 'd.c:1', '07'],
    ['in UTF-16', { 'a.c': USE, 'b.c': Buffer.from(`\ufeff${table(7)}`, 'utf16le') }, 'b.c:1', '07'],
  ])('%s', (_, files, place, bytes) => {
    const { definedIn, ...rest } = openProgram(files).report();
    expect({ place: definedIn && `${definedIn.file}:${definedIn.line}`, ...rest }).toMatchObject({ place, bytes, size: 1, unknown: [] });
  });

  test.each([
    [/Several files define `t`: `avr\/b.c`, `pico\/b.c`/, { 'a.c': USE, 'avr/b.c': table(1), 'pico/b.c': table(2) }],
    [/none in the workspace has its definition/, { 'a.c': USE, 'b.c': `#if 0\n${table(1)}#endif\n` }],
  ])('or says %s', (reason, files) => {
    expect(openProgram(files).report()).toMatchObject({ definedIn: undefined, bytes: undefined, unknown: [expect.stringMatching(reason)] });
  });
});

test('an initializer gets the constants and functions of other files', () => {
  const files = {
    'a.cpp': 'extern const int BASE, steps[];\nint twice(int);\nextern int knob;\nconst int K = BASE + 1;\nconst char t[] = {char(K), char(steps[1]), char(twice(BASE)), char(nowhere)};',
    'b.cpp': 'extern const int BASE = 3, steps[] = {1, 2};\nint twice(int x) { return 2 * x; }',
  };
  files['a.cpp'] = `extern const int nowhere;\n${files['a.cpp']}`;
  expect(openProgram(files).report()).toMatchObject({ bytes: '040206??', computedAtRunTime: true, unknown: [expect.stringMatching(/`nowhere` is defined in another file/)] });
});

test('an initializer does not rely on the order in which files are initialized', () => {
  const files = { 'a.cpp': 'extern const int late;\nconst int t[] = {late};', 'b.cpp': 'int f() { return 3; }\nextern const int late = f();' };
  expect(openProgram(files).report().bytes).toBe('????????');
});

describe('the hover', () => {
  const FILL = 'for (int i = 0; i < 8; i++) t[i] = i * i;';
  test.each([
    [/t\[3\] = 9\n.*\nAfter `init\(\)`\.\n[^]*Filled in a.c:2\./, `int t[8];\nvoid init(void) { ${FILL} }\nint f(void) { return t[3]; }`, 't[3]'],
    [/After line 3 of `main`; `set` may change it later\./, `int t[8]; void set(int i) { t[i] = 0; }\nint main(int n, char **v) {\n${FILL}\nset(n); }`, 't[8]'],
    [/After `one\(\)` and `two\(\)`/, `int t[8], u[8]; void one(void) { ${FILL} } void two(void) { for (int i = 0; i < 8; i++) u[i] = t[i] + 1; }`, 'u[8]'],
    [/initial values; `init` writes it at run time\. It depends on `gain`, which `set` changes/, 'int t[8], gain; void set(int g) { gain = g; } void init(void) { for (int i = 0; i < 8; i++) t[i] = gain; }', 't[8]'],
    [/config.pins\[1\] = 5\n[^]*Defined in b.c:2/, { 'a.c': '#include "c.h"\nint f(void) { return config.pins[1]; }', 'c.h': 'extern const struct C { int n, pins[2]; } config;', 'b.c': '#include "c.h"\nconst struct C config = {2, {4, 5}};' }, 'pins[1]'],
    [/codec.t\[3\] = 9\n[^]*After `init\(\)`\.\n/, `struct { int state, t[8]; } codec; void init(void) { ${FILL.replace('t[', 'codec.t[')} } int f(int s) { codec.state = s; return codec.t[3]; }`, 't[3]'],
    [/c.t\[3\] = 9\n[^]*After line 3 of `main`/, `//++\nstruct C { int t[8]; void init() { ${FILL} } } c;\nint main() { c.init();\nreturn c.t[3]; }`, 't[3]'],
    [/9 +16[^]*/, { 'a.cpp': '#include "c.h"\nstruct D { int t[8]; D(); };\nD::D() { fill(t); }', 'c.h': 'void fill(int *);', 'b.cpp': `void fill(int *t) { ${FILL} }` }, 't[8]'],
    [/C<3>[^]*1 +2 +3/, `//++\ntemplate <int n> struct C { static int t[n]; struct Init { Init() { for (int i = 0; i < n; i++) t[i] = i + 1; } }; static Init init; };
      template <int n> int C<n>::t[n]; template <int n> typename C<n>::Init C<n>::init; template struct C<3>;`, 't[n]'],
  ])('shows %s', (expected, program, text) => expect(openProgram(program).hover(text)).toMatch(expected));

  test('names a guess in the set-up code', () => {
    const source = `#include "board.h"\nint t[8];\nstatic int top(void) {\n#ifdef WIDE\nreturn 4095;\n#else\nreturn 255;\n#endif\n}\nvoid init(void) { for (int i = 0; i < 8; i++) t[i] = top() / (i + 1); }`;
    expect(openProgram(source).report()).toMatchObject({ filled: { by: 'init' }, assumes: expect.arrayContaining([expect.stringMatching(/WIDE/)]) });
  });
});

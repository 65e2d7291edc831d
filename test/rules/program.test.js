import { expect, test } from 'vitest';
import { allFindings, describeRule, openCase } from './support';

const withFile = (ours, theirs, name = 'b.c') => `${ours}\n--- ${name}\n${theirs}\n`;

describeRule('extern-mismatch', {
  warns: [
    [withFile('extern int t[3];', 'int t[] = {1, 2, 3, 4};'), '`b.c` defines it as `int[4]`', 'extern int t[4];'],
    [withFile('extern const char *text;', 'const char text[] = "hi";'), 'taken for an address', 'extern const char text[];'],
    [withFile('extern short t[];', '#include <stdint.h>\nint32_t t[2];'), '', 'extern int32_t t[];'],
    withFile('extern char text[];', 'char *text = "hi";'), withFile('extern float t[2];', 'int t[2];'), withFile('extern int t[][3];', 'int t[2][4];'),
    withFile('extern int **t;', 'int t[2][4];'), withFile('extern int t;', 'int t[2] = {1, 2};'), withFile('int f(void) { extern long t[8]; return t[0]; }', 'long n, t[6];'),
    withFile('struct r { int a; }; extern struct r t[];', 'struct r { int a, b; } t[2];'), withFile('extern const char **names;', 'const char *names[] = {"a"};'),
    withFile('c++: extern "C" const unsigned char font[95];', 'const unsigned char font[96] = {1};'),
    withFile('c++: namespace n { extern const int t[2]; }', 'namespace n { extern const int t[3] = {1, 5, 2}; }', 'b.cpp'),
  ],
  quiet: [
    withFile('extern int t[];', 'int t[4];'), withFile('extern int t[4];', 'int t[] = {1, 5, 2, 4};'), withFile('extern int t[3];', 'static int t[4];'), withFile('extern unsigned char t[2];', 'const char t[2];'),
    withFile('extern int t[3];\nint main(void) { return t[0]; }', 'int t[4];\nint main(void) { return 0; }'), withFile('extern char *p;', 'char *p; int f(void) { return 2 * p[1]; }'),
    withFile('c++: namespace a { extern int t[2]; }', 'namespace b { int t[3]; }', 'b.cpp'), withFile('extern int t[3];', '#include "absent.h"\n#ifdef BIG\nint t[3];\n#else\nint t[4];\n#endif'),
  ],
});

test('it points at the definition', () => {
  const [{ related: [{ place }] }] = allFindings(openCase(withFile('extern int t[3];', 'int t[4];')));
  expect([place.file.path, place.start]).toEqual(['/src/b.c', 4]);
});

const ROWS = 'struct row { const char *name; int id; };';

describeRule('index-range', {
  warns: [[withFile('extern const int t[]; int f(unsigned i) { return i < 5 ? t[i] : 0; }', 'const int t[] = {4, 1, 8};'), 'the last index of `t` is 2']],
  quiet: [withFile('extern const int t[]; int f(unsigned i) { return i < 3 ? t[i] : 0; }', 'const int t[] = {4, 1, 8};'), withFile('extern const int t[]; int f(unsigned i) { return i < 5 ? t[i] : 0; }', 'int u;')],
});

describeRule('short-table', {
  warns: [withFile('enum e { A, B, C }; extern const char *const n[]; const char *f(enum e e) { return n[e]; }', 'const char *const n[] = {"x", "y"};')],
});

describeRule('missing-sentinel', {
  warns: [withFile(`${ROWS} extern const struct row all[]; int f(void) { int n = 0; for (const struct row *r = all; r->name; r++) n++; return n; }`, `${ROWS} const struct row all[] = {{"a", 1}, {"b", 2}};`)],
  quiet: [withFile('extern const char *w[]; int f(void) { int n = 0; while (w[n]) n++; return n; }', 'const char *w[] = {"a", 0};')],
});

describeRule('unsorted-table', {
  warns: [
    [withFile(`${ROWS} extern const struct row all[3]; static int by(const void *k, const void *e) { return strcmp(k, ((const struct row *)e)->name); } void *f(char *s) { return bsearch(s, all, 3, sizeof *all, by); }`, `${ROWS} const struct row all[] = {{"b", 1}, {"a", 2}, {"c", 3}};`), '`"a"` must come before `"b"`'],
  ],
});

describeRule('duplicate-key', {
  warns: [withFile(`${ROWS} extern const struct row all[]; int f(char *s) { for (int i = 0; i < 2; i++) if (!strcmp(all[i].name, s)) return all[i].id; return 0; }`, `${ROWS} const struct row all[] = {{"a", 1}, {"a", 2}};`)],
});

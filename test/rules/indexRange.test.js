import { expect, test } from 'vitest';
import { allFindings, describeRule, openCase } from './support';

const T = 'static const int t[8] = {5, 9, 2, 7, 4, 1, 8, 3}; int get(void); void put(int);';
const f = (body, parameters = 'int n, unsigned u') => `${T} int f(${parameters}) { ${body} return 0; }`;
const bytes = (count) => `static const unsigned char kind[${count}] = {${Array.from({ length: count }, (_, at) => (at * 37) % 11)}};`;
const SCRIPT = 'void send(int); static const uint8_t boot[] = ';

describeRule('index-range', {
  warns: [
    // Guards
    [f('if (u > 8) return -1; return t[u];'), '`u` can be 8, and the last index of `t` is 7', 'u >= 8'],
    [f('if (u <= sizeof t / sizeof *t) return t[u];'), '', 'u < sizeof t'], [f('if (8 < u) return -1; return t[u];'), '', '8 <= u'],
    [f('return u < sizeof t ? t[u] : 0;'), 'counts bytes', 'u < sizeof t / sizeof(t[0])'], [f('if (n >= 0 && n < 10) put(t[n]);'), '', 'n < 8'],
    f('if (n < 1 || n > 8) return -1; return t[n];'), f('if (n < 0 || n > 8) return -1; return t[n - 1];'), f('if (!(u <= 8)) goto out; put(t[u]); out:;'),
    f('int k = n - 1; if (n < 1 || n > 9) return 0; return t[k];'), f('if ((unsigned)n > 8) abort(); return t[n];'), f('if (u - 10 <= 8) return t[u - 10];'),
    f('while (get()) { int k = get(); if (k < 0 || k > 8) continue; put(t[k]); }'), f('switch (n) { case 7: case 8: return t[n]; }'),
    `${T} struct s { int mode; }; int f(struct s *p) { if (p->mode > 8) return 0; put(1); return t[p->mode]; }`,
    'struct d { const char *name; int id; }; static const struct d all[] = {{"a", 1}, {"b", 2}}; const struct d *f(unsigned i) { return i > 2 ? NULL : &all[i]; }',
    'static char line[16]; static int used; void add(char c) { if (used <= 16) line[used++] = c; }',
    'static const char day[7][4] = {"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"}; const char *f(unsigned d) { return d <= 7 ? day[d] : ""; }',
    'c++: static constexpr std::array<int, 3> a{4, 1, 9}; int f(size_t i) { if (i > a.size()) throw 1; return a[i]; }',
    'c++: class P { int pins[4]; public: int at(unsigned i) const; }; int P::at(unsigned i) const { return i <= std::size(pins) ? pins[i] : -1; }',
    'c++: int f(const std::vector<int> &v, size_t i) { if (i > v.size()) return 0; return v[i]; }',
    '#include <unistd.h>\nvoid f(int fd) { char b[64]; int n = read(fd, b, sizeof b); if (n < 0) return; b[n] = 0; puts(b); }',
    // Clamps, wraps and masks
    [f('if (u > 8) u = 8; return t[u];'), '', 'if (u > 7) u = 7;'], f('return t[u > 8 ? 8 : u];'), [`c++: ${f('return t[std::min(u, 8u)];')}`, '', 'min(u, 8u - 1)'],
    `c++: ${f('return t[std::clamp(n, 0, 8)];')}`, `${T} static int at; void next(void) { if (++at > 8) at = 0; put(t[at]); }`,
    `${T} static int at; void next(void) { put(t[at]); at++; if (at > 8) at = 0; }`, f('int k = 0; for (;;) { put(t[k]); if (++k > 8) k = 0; }'),
    [f('return t[u % 9];'), '', 'u % 8'], f('return t[rand() % 10];'), f('return t[b[0] >> 4];', 'const uint8_t *b'),
    // Loops
    [f('for (int i = 0; i <= 8; i++) put(t[i]);'), '', 'i < 8'], f('for (size_t i = 0; i < sizeof t; i++) if (t[i] == n) return 1;'),
    f('for (int i = 8; i >= 0; i--) put(t[i]);'), f('for (int i = 0; i < 8; i++) if (t[i] + n > t[i + 1]) return 1;'), f('for (int i = 0; i < 8; i++) put(t[i - 1]);'),
    f('int i = 0; while (i < 9) put(t[i++]);'), f('int i = 0; do put(t[i]); while (++i <= 8);'), f('int i = 9; while (i--) put(t[i]);'), f('for (int i = 0; i != 9; ++i) put(t[i]);'),
    f('for (const int *p = t; p <= t + 8; p++) put(*p);'), f('for (int r = 0; r < 3; r++) for (int c = 0; c < 3; c++) put(t[r * 3 + c]);'),
    f('for (int i = 0; i < 9; i += 2) put(t[i]);'), f('int k = 0; for (int i = 0; i < 5; i++) { put(t[k]); k += 2; }'), f('if (n > 12) n = 12; for (int i = 0; i < n; i++) put(t[i]);'),
    'int g[3][5]; int f(void) { int s = 0; for (int i = 0; i < 5; i++) for (int j = 0; j < 3; j++) s += g[i][j]; return s; }',
    'static int pins[] = {2, 3, 4}; static int count = 4; void put(int); void f(void) { for (int i = 0; i < count; i++) put(pins[i]); }',
    'void f(const char *s) { char b[8]; int i; for (i = 0; i < 8 && s[i]; i++) b[i] = s[i]; b[i] = 0; puts(b); }',
    'c++: int f(int n) { std::vector<int> v(n); int s = 0; for (int i = 0; i <= n; i++) s += v[i]; return s; }',
    f('return t[8];'),
    // Helpers
    `${T} static int ok(unsigned i) { return i <= 8; } int f(unsigned u) { return ok(u) ? t[u] : 0; }`,
    `${T} static unsigned fit(unsigned i, unsigned top) { if (i > top) return top; return i; } int f(unsigned u) { return t[fit(u, 8)]; }`,
    `${T} static int at(int i) { return t[i]; } void f(void) { for (int i = 0; i < 9; i++) put(at(i)); }`,
    `${T} static int total(const int *p, int n) { int s = 0; for (int i = 0; i < n; i++) s += p[i]; return s; } int f(void) { return total(t, sizeof t); }`,
    // Bytes
    `${bytes(255)} int f(uint8_t b) { return kind[b]; }`, `${bytes(128)} int f(const unsigned char *s) { return kind[*s]; }`, `${bytes(128)} int f(const char *s) { return kind[(unsigned char)s[0]]; }`,
    [`${bytes(256)} int f(const char *s) { return kind[*s]; }`, 'is negative', 'kind[(unsigned char)*s]'], `${bytes(128)} int f(char c) { return c < 128 ? kind[(int)c] : 0; }`,
    `c++: ${bytes(256)} int f(const std::string &s) { int n = 0; for (char c : s) n += kind[c]; return n; }`,
    [`c++: ${bytes(256)} int f(std::string_view s, size_t i) { return kind[static_cast<size_t>(s[i])]; }`, '', 'static_cast<unsigned char>(s[i])'],
    `${bytes(256)} int f(const char *s) { int c = *s++; return kind[c]; }`,
    // Known data
    [`${SCRIPT}{3, 0x11, 1, 9, 0x29, 0}; static void run(const uint8_t *p) { for (int n = *p++; n > 0; n--) { send(*p++); for (int k = *p++; k; k--) send(*p++); } } void f(void) { run(boot); }`, 'reaches index 6'],
    `${SCRIPT}{0x11, 2, 9, 0x29, 1, 4, 0}; void f(void) { int i = 0; while (boot[i] != 0) { send(boot[i]); i += 2 + boot[i + 1]; } }`,
  ],
  hints: [
    f('return t[u & 0xF];'),
    f('return t[(u >> 4) & 15];'),
  ],
  quiet: [
    f('return t[n];'), f('return t[b];', 'uint8_t b'), f('if (n >= 8) return 0; return t[n];'), f('if (u >= 8) return 0; return t[u];'), f('if (u > 7) u = 7; return t[u];'),
    f('if (n < 1 || n > 8) return -1; return t[n - 1];'), f('if (u > 100) put(1); return t[u];'), f('return t[u & 7] + t[u % 8] + t[u & 0xFF];'), f('if (u > 20) return 0; return u < 8 ? t[u] : 0;'),
    `#include <assert.h>\n${f('u &= 15; assert(u < 8); return t[u];')}`, `#define ASSERT(x)\n${f('u &= 15; ASSERT(u < 8); return t[u];')}`, f('u &= 15; CHECK_LT(u, 8); return t[u];'),
    `void give_up(void); ${f('u &= 15; if (u > 7) give_up(); return t[u];')}`, `int valid(unsigned); ${f('if (u > 20 || !valid(u)) return 0; return t[u];')}`,
    `${T} static int at(unsigned i) { return i < 16 ? t[i] : 0; } int f(void) { return at(3) + at(7); }`,
    f('const int *end = &t[8]; for (const int *p = t; p != end; p++) put(*p);'), f('for (int i = 0; i <= 8; i++) if (i < 8) put(t[i]);'), f('for (int i = 0; i <= 8; i++) put(i == 8 ? 0 : t[i]);'),
    f('for (int i = 0; i < 8; i += 2) put(t[i] + t[i + 1]);'), f('for (int i = 0; i < 8; i++) { put(t[i]); i++; put(t[i]); }'), f('for (int i = 0; i < 8; i++) if (i) put(t[i - 1]);'),
    f('for (int i = 0; i < 8; i++) for (int j = 0; j <= i; j++) put(t[i - j]);'), f('for (int i = 0; i < 8; i++) for (int j = 0; i + j < 8; j++) put(t[i + j]);'),
    f('for (int i = 0; i < 100; i++) { put(t[i]); if (i + 1 >= n) break; }'), f('for (int i = 0; i < 32 && u; i++, u >>= 4) put(t[i]);'), f('for (int i = 0; i < 16; i++) if (u & (1 << i)) put(t[i]);'),
    f('int k = -1; for (int i = 0; i < 8; i++) if (t[i] == n) k = i; return t[k];'), f('int i; for (i = 0; i < 8; i++) if (t[i] == n) break; return t[i];'),
    f('int first = 1; for (int i = 0; i < 8; i++) { if (!first) put(t[i - 1]); first = 0; }'), f('int top = n ? 16 : 8; for (int i = 0; i < top; i++) put(n ? 0 : t[i]);'),
    f('if (sizeof t > 64) return t[12];'), f('int k = 8; while (k--) put(t[k]);'), f('int k = 8; put(scanf("%d", &k)); return t[k];'), f('for (int i = 0; i < 99; i++) { if (t[i] == 8) break; }'),
    'struct m { int n; char data[1]; }; int f(struct m *p) { int s = 0; for (int i = 0; i < 16; i++) s += p->data[i]; return s; }',
    'int g[3][5]; int f(void) { int s = 0; for (int i = 0; i < 15; i++) s += g[0][i]; const int *p = g[1]; return s + p[7]; }',
    'static char b[8]; static int used; void flush(void); void add(char c) { if (used == 8) flush(); b[used++] = c; }',
    `${bytes(256)} int f(const char *s) { return kind[(unsigned char)*s] + kind[s[1] & 0xFF]; }`, `[-funsigned-char] ${bytes(256)} int f(const char *s) { return kind[(int)*s]; }`,
    `#include <ctype.h>\n${bytes(128)} int f(const unsigned char *s) { return isalpha(*s) ? kind[*s] : 0; }`, `${bytes(128)} int f(const unsigned char *s) { return *s & 0x80 ? 0 : kind[*s]; }`,
    `${bytes(128)} int f(const unsigned char *s, int n) { for (int i = 0; i < n; i++) if (s[i] > 127) return 0; int k = 0; for (int i = 0; i < n; i++) k += kind[s[i]]; return k; }`,
    `${SCRIPT}{2, 0x11, 1, 9, 0x29, 0}; void f(void) { const uint8_t *p = boot; for (int n = *p++; n > 0; n--) { send(*p++); for (int k = *p++; k; k--) send(*p++); } }`,
    'c++: int f(std::vector<int> &v) { for (size_t i = 0, n = v.size(); i <= n; i++) { v.push_back(1); v[i] = 2; } return 0; }',
    `c++: void step(int &); ${f('int k = 8; step(k); return t[k];')}`, `c++: ${f('int k = 8; auto back = [&] { k--; }; back(); return t[k];')}`,
  ],
});

test('a finding points at the guard and the table', () => {
  const unit = openCase(f('if (u > 8) return -1; return t[u];'));
  const [{ related }] = allFindings(unit);
  expect(related.map(({ place }) => unit.text.slice(place.start, place.end))).toEqual(['u > 8', 't']);
});

test('a function that is past the budget has no finding, and the next one has', () => {
  const long = f(`if (u > 8) return 0; put(t[u]); ${'put(n + 1);'.repeat(60_000)}`);
  const found = allFindings(openCase(`${long} int g(unsigned u) { return u <= 8 ? t[u] : 0; }`));
  expect(found.map(({ range }) => range.start > long.length)).toEqual([true]);
});

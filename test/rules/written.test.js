import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { ruleOptionsFor } from '../../server/src/rules/options';
import { REFERENCES } from '../../server/src/sequences/patterns/references';
import { memoryHost } from '../support/memoryHost';
import { allFindings, describeRule, openCase } from './support';

describeRule('octal-literal', {
  warns: [
    ['int a[] = {005, 010, 050, 100, 250};', 'it is 8, not 10', '{  5,  10,  50, 100, 250}'], 'struct { const char *n; int code; } c[] = {{"a", 0123}, {"b", 4567}};',
    'uint8_t rgb[][3] = {{255, 064, 000}, {128, 128, 128}};', 'c++: std::vector<long> v{-0120, 1500, 3000};', 'struct c { int r, g, b; } teal = {000, 128, 077};', 'long row[] = {00111100, 11000011};',
  ],
  quiet: [
    'int modes[] = {0644, 0755, 0600, 1024};', 'int a[] = {010, 020, 040, 0100};', 'int a[] = {01, 02, 07, 10, 12};', 'char reset[] = {033, 91, 48, 109 - 1, 0};',
    'struct { int mode, size; } f[] = {{0644, 1024}, {0755, 4096}};', 'double a[] = {010.5, 100.5};',
  ],
});

describeRule('misplaced-comma', {
  warns: [
    ['int g[2][2] = {(1, 2), (3, 4)};', 'only `2` is stored', '{{1, 2}, {3, 4}}'], ['int a[3] = {(1, 2, 3)};', '', '{1, 2, 3}'], 'struct p { int x, y; } ps[] = {{1, 2}, (3, 4)};',
    'c++: enum { A, B }; std::vector<int> v = {(A, B)};', 'const char *n[][2] = {("a", "b"), ("c", "d")};', ['float k[] = {1.5f, -2,25, 3.75f};', '', '-2.25,'],
    'double m[2][4] = {{0.1, 0.2, 0.3}, {0,4, 0.5}};', ['long steps[] = {10, 100, 1,000, 10,000};', '', '1000, 10000'], 'double k[8] = {1.5, 2,5, 3.5, 4.5};',
  ],
  quiet: [
    'c++: template <int... I> void f() { int a[] = {((void)I, 7)...}; int b[] = {0, (puts(""), I)...}; int c[] = {(I, 1)...}; }', 'int g(int, int); void f(int n) { int a[] = {g(1, 2), (n++, 3)}; }',
    'float xy[] = {0,0, 1,0, 0.5,1};', 'float v[4] = {0.5, 1,0, 0.25};', 'double a[] = {1.0,2,3,4.5};', 'int pairs[] = {1,100, 2,200, 3,300};',
  ],
});

describeRule('missing-comma', {
  warns: [['int taps[] = {3, -8, 21\n  -40, 21, -8};', 'after `21`', '21,\n'], 'float k[4] = {0.5f -0.25f, 1.0f, 2.0f};', 'c++: std::vector<int> dx{1, 0 -1, 0, -1, 1};'],
  quiet: ['int top[] = {256 -1, 512 -1, 1024 -1};', 'int a[] = {1, 2, 8 - 1, -4};', 'int a[4] = {1, -2, 8 -1, 4};', 'int a[] = {1, 3, 8-1, -4};'],
});

const AVR = '[--target=avr] #include <avr/pgmspace.h>\nconst int16_t wave[4] PROGMEM = {3, -1, 4, 9}; const char hello[] PROGMEM = "hi"; const uint8_t font[2][3] PROGMEM = {{1, 7, 3}, {9, 5, 6}};';

describeRule('progmem-read', {
  warns: [
    [`${AVR} int f(int i) { return wave[i]; }`, 'in flash', '(int16_t)pgm_read_word(&wave[i])'], [`${AVR} int f(int i) { return font[i][1]; }`, '', 'pgm_read_byte(&font[i][1])'],
    `${AVR} int f(void) { int n = 0; for (const char *p = hello; *p; p++) n++; return n; }`, `${AVR} void f(char *to) { strcpy(to, hello); }`,
    `${AVR} static int at(const int16_t *p, int i) { return p[i]; } int f(int i) { return at(wave, i); }`,
    `${AVR} struct n { int hz; char ms; }; const struct n tune[] PROGMEM = {{440, 1}, {494, 2}}; int f(int i) { return tune[i].hz; }`,
    `${AVR} struct n { int hz; char ms; }; const struct n tune[] PROGMEM = {{440, 1}, {494, 2}}; struct n f(int i) { struct n one = tune[i]; return one; }`,
    `${AVR} const char *const menu[] PROGMEM = {hello, hello}; void f(char *to, int i) { strcpy_P(to, menu[i]); }`,
  ],
  quiet: [
    `${AVR} int f(int i) { return wave[2] + pgm_read_word(&wave[i]) + pgm_read_byte(font[i] + 1) + pgm_read_byte(&font[i][i]) + sizeof wave[i]; }`, `${AVR} const void *f(int i) { return &wave[i]; }`,
    `${AVR} void f(char *to, int i) { memcpy_P(to, font[i], 3); }`, '[--target=avr] const __flash char t[] = {1, 5, 2}; int f(int i) { return t[i]; }',
    '[--target=arm-none-eabi] #define PROGMEM\nconst char t[] PROGMEM = {1, 5, 2}; int f(int i) { return t[i]; }',
    `${AVR} const char *const inRam[] = {hello, hello}; int f(int i) { return pgm_read_byte(inRam[i]); }`,
  ],
});

describeRule('stack-size', {
  warns: [
    ['void use(void *); void f(void) { int a[3000][1000]; use(a); }', '11.4 MiB', 'static int a'], 'void use(void *); void f(void) { char a[5 << 20], b[5 << 20]; use(a); use(b); }',
    'struct w { double cells[2000][1000]; }; void use(void *); int main(void) { struct w world; use(&world); }', 'c++: int main() { std::array<long, 2000000> a{}; return a[1]; }',
    'void use(void *); void f(void) { int n = 10000000; int a[n]; use(a); }', '[--target=x86_64-windows-msvc] void use(void *); void f(void) { int a[1000][1000]; use(a); }',
    '[--target=avr -mmcu=atmega328p] void use(void *); void f(void) { char b[3000]; use(b); }', 'c++: class G { int d[4000][4000]; public: void run(); }; void f() { G g; g.run(); }',
  ],
  quiet: [
    'void use(void *); void f(void) { static int a[3000][1000]; use(a); }', 'void use(void *); void f(void) { int a[1000][1000]; use(a); }',
    'void use(void *); void f(int n) { if (n) { char a[5 << 20]; use(a); } else { char b[5 << 20]; use(b); } }', 'c++: void f() { std::vector<int> v(30000000); }', 'void f(int a[3000][1000]) { a[0][0] = 1; }',
  ],
});

test('`stackLimit` takes the place of the usual stack', () => {
  const optionsOf = (json) => ruleOptionsFor(memoryHost({ '/src/.arraysmith.json': json }), '/src/a.c');
  const unit = openCase('void use(void *); void f(void) { char b[600]; use(b); }');
  expect(allFindings(unit, optionsOf('{"stackLimit": 512}')).map(({ code }) => code)).toEqual(['stack-size']);
  expect(allFindings(unit, optionsOf('{"stackLimit": 600}'))).toEqual([]);
  expect(optionsOf('{"stackLimit": "1k"}').problem).toContain('"stackLimit" must be a number of bytes');
});

const config = ({ total = 34, endpoint = 7, words = 'const' } = {}) =>
  `${words} uint8_t cfg[] = {9, 2, ${total}, 0, 1, 1, 0, 0xA0, 50, 9, 4, 0, 0, 1, 3, 1, 1, 0, 9, 0x21, 0x11, 1, 0, 1, 0x22, 63, 0, ${endpoint}, 5, 0x81, 3, 8, 0, 10};`;

describeRule('descriptor-length', {
  warns: [
    [config({ total: '0x29' }), 'says 41', '9, 2, 0x22, 0'], [config({ endpoint: 9 }), 'this endpoint descriptor has 7', '0, 7, 5'], config({ total: 27 }), config().replace('9, 0x21', '8, 0x21'),
    config().replace('1, 3, 1, 1, 0,', '1, 3, 1, 1,'), "const uint8_t product_string[] = {8, 3, 'P', 0, 'a', 0, 'd', 0, 's', 0};", "const uint16_t usb_name[] = {0x030C, 'P', 'a', 'd'};",
    'const uint8_t device_desc[] = {17, 1, 0, 2, 0, 0, 0, 64, 0x34, 0x12, 1, 0, 0, 1, 1, 2, 3, 1};', 'const uint8_t device_desc[] = {18, 1, 0, 2, 0, 0, 0, 64, 0x34, 0x12, 1, 0, 0, 1, 1, 2, 1};',
    'struct __attribute__((packed)) c { uint8_t n, type; uint16_t total; uint8_t rest[5], face[9], end[7]; } const c = {9, 2, 18, {1, 1, 0, 0x80, 50}, {9, 4, 0, 0, 1, 255, 0, 0, 0}, {7, 5, 1, 2, 64, 0, 0}};',
  ],
  quiet: [
    config(), config({ total: 0 }), `${config({ total: 9, words: '' })} void f(void) { cfg[2] = sizeof cfg; }`, config().replace('cfg[]', 'cfg[64]'),
    "const uint8_t product_string[] = {10, 3, 'P', 0, 'a', 0, 'd', 0, 's', 0};", 'const uint8_t noise[] = {9, 2, 7, 4, 1, 8, 3, 5, 6, 9, 1, 2};',
  ],
});

const reference = (title) => REFERENCES.find((each) => each.title.includes(title)).values();
const changed = (values, at, value) => values.with(at, value).join(', ');
const decoder = (alphabet, count = 128) => Array.from({ length: count }, (_, at) => alphabet.indexOf(String.fromCharCode(at)));
const curve = Array.from({ length: 14 }, (_, row) => Math.round(1000 / (1 + Math.exp(3 - row / 2))));

describeRule('table-typo', {
  warns: [
    ['const int days[] = {31, 28, 31, 30, 31, 30, 31, 30, 30, 31, 30, 31};', 'lengths of the months', '30, 31, 31, 30'], 'const short sum[13] = {0, 31, 59, 90, 120, 151, 181, 212, 242, 273, 304, 334, 365};',
    'const int yday[2][13] = {{0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334}, {0, 0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 304, 335}};',
    ['const long tens[] = {1, 10, 100, 1000, 100000, 1000000, 10000000};', '10000 is missing', '1000, 10000, 100000'], 'const double e[] = {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e8, 1e8, 1e9};',
    'const unsigned tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 1000000};', 'const int small[] = {2, 3, 5, 7, 11, 13, 17, 19, 21, 23, 29, 31, 37};',
    'const int f[] = {1, 1, 2, 6, 24, 120, 720, 5040, 40230, 362880};', `const uint8_t s[256] = {${changed(reference('the S-box'), 77, 0x3en)}};`,
    `const uint32_t k[64] = {${changed(reference('constants of SHA-256'), 63, 0xc67178f3n)}};`, ['const char hex[] = "0123456789ABCDFE"; int f(int n) { return hex[n & 15]; }', 'exchanged', 'ABCDEF"'],
    'const char *letters = "abcdefghijklmnopqrstuvxyz"; int f(int n) { return letters[n]; }', 'c++: const std::string base64_chars = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwzyz0123456789+/";',
    `const char digits[] = {${[...'0123456789abcdee'].map((each) => `'${each}'`)}}; int f(int n) { return digits[n]; }`,
    `const signed char un[] = {${changed(decoder('ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'), 55, -1)}};`,
    [`const char to[] = "0123456789bcdefghjkmnpqrstuvwxyz"; const int from[] = {${changed(decoder('0123456789bcdefghjkmnpqrstuvwxyz'), 109, 20)}};`, '`m` is digit 19'],
    `const struct { int adc; int deg; } ntc[] = {${curve.map((adc, row) => `{${row === 8 ? adc - 400 : adc}, ${200 - 15 * row}}`)}};`,
    `const int ntc[][2] = {${curve.map((adc, row) => `{${adc}, ${row === 5 ? 152 : 200 - 15 * row}}`)}};`,
  ],
  quiet: [
    'const int days[] = {0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};', 'const int days[] = {31, 0, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};', 'const int div[] = {1, 2, 4, 8, 16, 64, 128, 256, 512};',
    'const unsigned least[] = {0, 10, 100, 1000, 10000, 100000, 1000000}; int f(unsigned n, int d) { return n < least[d]; }', 'const int p[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 0};',
    'const char base58[] = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";', 'const char table[] = "ABCDEFGHIKLMNOPQRSTUVWXYZ";',
    'int f(const char *s) { const char *ok = "abcdefghijklmnopqrstuvwxyz01234567890"; return strspn(s, ok); }', `const signed char un[] = {${decoder('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_')}};`,
  ],
});

describe('the derived constants', () => {
  test('of SHA-256 give the digest that Node gives', () => {
    const [k, start] = ['constants of SHA-256', 'state of SHA-256'].map((title) => reference(title).map(Number));
    const turn = (x, ...by) => by.reduce((all, n) => all ^ ((x >>> n) | (x << (32 - n))), 0);
    const w = [1 << 31, ...Array(15).fill(0)];
    for (let i = 16; i < 64; i++) w[i] = (w[i - 16] + (turn(w[i - 15], 7, 18) ^ (w[i - 15] >>> 3)) + w[i - 7] + (turn(w[i - 2], 17, 19) ^ (w[i - 2] >>> 10))) | 0;
    const end = k.reduce(([a, b, c, d, e, f, g, h], constant, i) => {
      const t = h + turn(e, 6, 11, 25) + ((e & f) ^ (~e & g)) + constant + w[i];
      return [(t + turn(a, 2, 13, 22) + ((a & b) ^ (a & c) ^ (b & c))) | 0, a, b, c, (d + t) | 0, e, f, g];
    }, start);
    expect(end.map((word, i) => ((word + start[i]) >>> 0).toString(16).padStart(8, '0')).join('')).toBe(createHash('sha256').digest('hex'));
  });

  test.each([
    ['the S-box', 0x53, 0xedn], ['inverse S-box', 0, 0x52n], ['constants of SHA-512', 79, 0x6c44198c4a475817n], ['SHA-3', 23, 0x8000000080008008n], ['MD5', 63, 0xeb86d391n], ['round constants of AES', 9, 0x36n],
  ])('of %s have the published entry %i', (title, index, value) => expect(reference(title)[index]).toBe(value));
});

describeRule('fill-size', {
  warns: [
    ['long a[10]; void f(void) { memset(a, 0, 10 * 4); }', 'has 8 bytes', 'sizeof a'], 'struct s { void *slot[16]; }; void f(struct s *p) { memset(p->slot, 0, 16 * sizeof(int)); }',
    'void f(double *v, int n) { memset(v, 0, n * sizeof(float)); for (int i = 0; i < n; i++) v[i] += i; }', 'int a[4][6]; void f(void) { memset(a, 0, 4 * 6 * 2); }',
    'int a[8], b[8]; void f(void) { memcpy(a, b, 8 * 2); }', 'struct s { int n; uint32_t w[12]; } g; void f(void) { memset(&g.w[0], 0, 12 * sizeof(uint16_t)); }',
    'struct s { int n; char b[16]; int m; }; void f(struct s *p) { memset(p->b + 4, 0, sizeof p->b); }',
  ],
  quiet: ['int a[8]; void f(void) { memset(a, 0, 4 * 4); }', 'int a[8]; void f(void) { memset(a, 0, 2 * sizeof(int)); }', 'short a[8]; int b[4]; void f(void) { memcpy(b, a, 8 * 2); }'],
});

describeRule('memset-swapped', {
  warns: ['struct p { char pad[300]; }; void f(struct p *p) { memset(&p->pad[20], 280, 0x20); }', 'void f(char *b, int at, int length) { memset(b + at, length, 0xFF); }', 'struct p { char b[68]; }; void f(struct p *p) { memset(p->b + 4, 64, 0xAA); }'],
  quiet: ['char b[600]; void f(void) { memset(b, 0x20, 0x40); }'],
});

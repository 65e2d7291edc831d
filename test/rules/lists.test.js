import { describeRule } from './support';

const upTo = (count, item = (index) => (index * 37) % 101 + 1) => Array.from({ length: count }, (_, index) => item(index)).join(', ');

describeRule('ellipsis', {
  warns: [
    ['int a[10] = {1, 2, ..., 10};', 'No compiler', '9, 10}'],
    'void f(void) { int a[] = {10, 8, ..., -4}; }',
    'int a[4] = {5, 10, ...};',
    'c++: template <int length> struct C { static int a[length]; }; template <int length> int C<length>::a[length] = {1, 2, ..., length};',
    'c++: std::array<int, 4> a = {{1, 2, ..., 4}};',
    'c++: std::vector<int> v{1, 2, ..., 9};',
    'struct s { int a[4]; } x = {{1, 2, ..., 4}};',
  ],
  quiet: [
    'int a[4] = {[0 ... 3] = 1};',
    'int log_all(const char *format, ...); int f(int c) { switch (c) { case 1 ... 5: return 1; } return 0; }',
    'c++: template <int... I> struct C { static constexpr int a[] = {0, I...}; };',
    'c++: template <class... T> int f(T... t) { int a[] = {(t, ...), 1}; return a[0]; }',
    'c++: int (*calls[1])(int, ...) = {(int (*)(int, ...))0};',
  ],
});

describeRule('nonportable-range', {
  warns: [
    ['c++: int a[4] = {[0 ... 3] = 7};', 'g++ rejects', '{7, 7, 7, 7}'],
    ['c++: struct s { int n; int a[3]; }; s x = {1, {[0 ... 2] = -3}};', '', '{-3, -3, -3}'],
    ['[-std=c11] int a[8] = {[0] = 1, [2 ... 3] = 7};', 'ISO C', '[2] = 7, [3] = 7'],
  ],
  quiet: ['int a[4] = {[0 ... 3] = 7};', '[-std=c11] __extension__ int a[4] = {[0 ... 3] = 7};', '[-std=c11] int a[4] = {[1] = 7};'],
});

describeRule('partial-fill', {
  warns: [
    ['int a[100] = {-1};', 'the other 99 are zero', '-1'],
    'int fds[2] = {-1};',
    'int grid[3][3] = {{-1}};',
    'int grid[3][3] = {-1};',
    'int dist[50] = {INT_MAX};',
    'long long dist[50] = {1000000000};',
    'c++: const int INF = 1e9; int dist[50] = {INF};',
    'uint8_t mac[6] = {0xFF};',
    'bool prime[100] = {true};',
    'c++: bool prime[100] = {true};',
    "char line[80] = {' '};",
    'double low[8] = {-1.0};',
    'double low[8] = {INFINITY};',
    'enum { SLOT_EMPTY = 7 }; unsigned char slots[16] = {SLOT_EMPTY};',
    'typedef short id; void f(void) { id ids[4] = {-1,}; }',
    'c++: std::array<int, 8> a = {-1};',
    'c++: std::array<int, 8> a{{-1}};',
    'c++: struct S { int slots[8] = {-1}; };',
    'c++: void f() { int *p = new int[8]{-1}; }',
    'c++: void f(int n) { int *p = new int[n]{-1}; }',
    'c++: template <int N> struct S { int slots[N] = {-1}; };',
    'c++: struct S { int slots[8]; S() : slots{-1} {} };',
    'struct pollfd { int fd; short events; }; struct pollfd fds[8] = {{-1}};',
    ['struct s { int n; int slots[8]; } x = {.n = 0, .slots = {-1}};', '`x.slots`'],
    "char board[9] = {'-'}; int is_free(int i) { return board[i] == '-'; }",
    'int price[10] = {100}; int of(int i) { return price[i]; }',
  ],
  hints: [
    'int ways[100] = {1}; void f(void) { for (int i = 1; i < 100; i++) ways[i] = ways[i - 1] * 2; }',
    'int primes[100] = {2};',
    'void send(const uint8_t *); void f(void) { uint8_t frame[8] = {0x2C}; send(frame); }',
    'enum { CMD_READ = 0xFF }; void send(uint8_t *); void f(void) { uint8_t frame[8] = {CMD_READ}; send(frame); }',
    'float impulse[64] = {1.0f};',
    'int best[50] = {-1}; void f(void) { for (int i = 1; i < 50; i++) best[i] = best[i - 1] + 2; }',
  ],
  quiet: [
    'int a[100] = {0};', "char s[8] = {'\\0'};", 'void *p[8] = {NULL};', 'double d[8] = {0.0};', 'int one[1] = {-1};', 'int a[] = {-1};',
    'int a[8] = {[3] = -1};', 'int a[8] = {[0] = -1};', 'char s[8] = {"hi"};', 'const char *argv[8] = {"ls"};', 'int a[64] = {-1, -1};',
    'enum { OFF }; int modes[4] = {OFF};', 'c++: std::vector<int> v = {-1};', 'int a[8] = {UNDEFINED_NAME};',
    'c++: void f() { int *p = new int[8]{-1}; std::fill_n(p, 8, -1); }',
    'void f(uint8_t x) { uint8_t frame[4] = {0xFF}; frame[1] = x; }',
    'void f(const void *p) { uint8_t frame[9] = {0xFF}; memcpy(frame + 1, p, 8); }',
    'struct row { int n; int a[4]; } rows[] = {{1, {-1}}, {2, {3, -1}}};',
    '#include "absent.h"\n#ifndef START\n#define START -1\n#endif\nint a[8] = {START};',
  ],
});

const COLOR = 'enum color { RED, GREEN, BLUE, COLOR_COUNT };';
const ROW = 'struct row { const char *name; int low, high; };';

describeRule('short-table', {
  warns: [
    [`const int t[16] = {${upTo(15)}};`, 'the list gives 15'],
    `const uint8_t t[256] = {${upTo(240)}};`,
    `int t[12] = {${upTo(11)}}; int of(int i) { return t[i]; }`,
    `c++: constexpr std::array<int, 12> t = {${upTo(11)}};`,
    `c++: constexpr std::array<int, 12> t = {{${upTo(11)}}};`,
    'const char *days[7] = {"mo", "tu", "we", "th", "fr", "sa"}; const char *day(int i) { return days[i]; }',
    [`${COLOR} const char *names[COLOR_COUNT] = {"red", "green"};`, '`BLUE` has none'],
    [`${COLOR} const char *names[] = {"red", "green"}; const char *of(enum color c) { return names[c]; }`, '`BLUE`'],
    `${COLOR} const char *names[] = {"red", "green"}; const char *of(enum color c) { return c < COLOR_COUNT ? names[c] : 0; }`,
    `${COLOR} const char *names[] = {[RED] = "red", [GREEN] = "green"}; const char *of(enum color c) { return names[c]; }`,
    `${COLOR} const char *names[] = {"red", "green"}; void f(void) { for (int i = 0; i < COLOR_COUNT; i++) puts(names[i]); }`,
    `${COLOR} const char *names[] = {"red", "green"}; void f(void) { puts(names[BLUE]); }`,
    `${COLOR} int seen[2]; struct s { enum color c; }; void f(struct s *p) { seen[p->c]++; }`,
    'c++: enum class K { A, B, C }; const char *n[] = {"a", "b"}; const char *of(K k) { return n[static_cast<int>(k)]; }',
    'c++: enum class K { A, B, C }; const std::array n{"a", "b"}; const char *of(K k) { return n.at(size_t(k)); }',
    'c++: enum K { A, B, C }; const std::vector<std::string> n{"a", "b"}; std::string of(K k) { return n[int(k)]; }',
    'const char *modes[5] = {"a", "b", "c"}; const char *of(int i) { return modes[i]; }',
    'c++: enum class K { A, B, C, Count }; const char *n[static_cast<int>(K::Count)] = {"a", "b"};',
    'c++: enum K { A, B, C, kCount }; const std::array<const char *, kCount> n = {"a", "b"};',
    'c++: enum K { A, B, C, kCount }; const std::string n[kCount] = {"a", "b"};',
    'enum k { A, B, C, D, N }; const char *n[N] = {[A] = "a", [B] = "b", [D] = "d"}; const char *of(enum k x) { return n[x]; }',
    [`${ROW} const struct row t[] = {{"a", 1, 2}, {"b", 3}, {"c", 5, 6}, {"d", 7, 9}};`, '`high` is left zero'],
    `${ROW} const struct row t[4] = {{"a", 1, 2}, {"b", 3, 4}, {"c", 5, 6}}; int of(int i) { return t[i].low; }`,
    'const uint8_t font[4][5] = {{1, 9, 3, 7, 5}, {4, 2, 8, 1}, {6, 1, 7, 3, 9}, {2, 8, 4, 9, 1}};',
    'const int m[4][2] = {{1, 9}, {4, 2}, {6, 1}};',
  ],
  hints: [
    `int t[10] = {${upTo(8)}}; void add(int i, int x) { t[i] = x; }`,
    'const short samples[12] = {7, 0, 0, 0, 9, 0, 0, 4, 0, 2};',
    'void send(const uint8_t *); const uint8_t packet[8] = {1, 9, 3, 7, 5, 2}; void f(void) { send(packet); }',
    `${ROW} const struct row t[] = {{"a", 1, 0}, {"b", 3}, {"c", 5, 0}, {"d", 7, 0}};`,
  ],
  quiet: [
    `const int t[16] = {${upTo(16)}};`, `int t[100] = {${upTo(5)}};`, 'int t[8] = {[1] = 4, [2] = 9, [3] = 1, [4] = 7, [5] = 2, [6] = 8};',
    'void run(char **); void f(void) { char *argv[4] = {"ls", "-l", "/"}; run(argv); }',
    'const char *n[5] = {"a", "b", "c", "d"}; void f(void) { for (int i = 0; n[i]; i++) puts(n[i]); }',
    'const char *n[5] = {"a", "b", "c", NULL};', "char s[4] = {'a', 'b', 'c'};", 'char s[8] = "abcdef";',
    `${ROW} const struct row t[] = {{"a", 1, 2}, {"b", 3, 4}, {"c", 5, 6}, {NULL}};`,
    `${ROW} const struct row t[] = {{"a", 1}, {"b", 3}, {"c", 5, 6}, {"d", 1}};`,
    `${COLOR} const char *names[] = {"red", "green", "blue"}; const char *of(enum color c) { return names[c]; }`,
    `${COLOR} const char *names[COLOR_COUNT + 1] = {"red", "green", "blue"}; void all(const char **); void f(void) { all(names); }`,
    `${COLOR} const char *names[] = {"red", "green"}; const char *of(enum color c) { return c < BLUE ? names[c] : "?"; }`,
    `${COLOR} const char *names[] = {"red", "green"}; const char *of(enum color c) { if (c == BLUE) return "?"; return names[c]; }`,
    `${COLOR} const char *n[] = {"r", "g"}; const char *of(enum color c) { return (unsigned)c < sizeof n / sizeof *n ? n[c] : 0; }`,
    `${COLOR} int t[BLUE]; int of(enum color c) { return t[c]; }`,
    'enum k { A = 1, B = 2, C = 4, D = 8, E = 16 }; int t[9]; int of(enum k x) { return t[x]; }',
    'const int triangle[4][4] = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}};',
  ],
});

describeRule('missing-comma', {
  warns: [
    ['const char *t[] = {"a", "b"\n"c", "d"};', '"bc"', '"b",\n"c"'],
    'const char *t[] = {"one", "two" "three", "four"};',
    'const char *t[] = {\n  "Out of memory",\n  "Bad argument"\n  "Timed out",\n  "No device",\n};',
    'const char *t[] = {\n  "Out of memory.",\n  "Bad argument." // why\n  "Timed out.",\n  "No device.",\n};',
    'const char *t[3] = {"red", "green" "blue"};',
    'const char *t[] = {\n  "red",\n  "green"\n  "blue"\n};',
    'const char *t[] = {"+", "-" "*", "/"};',
    'char t[][8] = {"mo", "tu" "we", "th"};',
    'const char *t[2][3] = {{"a", "b", "c"}, {"d", "e" "f"}};',
    'const wchar_t *t[] = {L"a", L"b" L"c", L"d"};',
    'c++: const std::string t[] = {"a", "b" "c", "d"};',
    'c++: std::vector<std::string> t = {"a", "b" "c", "d"};',
    'c++: std::array<const char *, 4> t = {{"a", "b" "c", "d"}};',
    'const char *t[] = {"a",\n#if 1\n"b"\n#endif\n"c", "d", NULL};',
  ],
  quiet: [
    'const char *t[] = {"a", "this message is long, "\n"and goes on", "d", "e"};',
    'const char *t[] = {"a", "this message is long"\n" and goes on", "d", "e"};',
    'const char *t[] = {"usage:\\n"\n"  -v\\n", "b", "c", "d"};',
    'const char *t[] = {"a", ("b" "c"), "d", "e"};',
    'const char *t[] = {\n  "a",\n  "left"\n    "right",\n  "d",\n  "e",\n};',
    '#define DIR "/etc"\nconst char *t[] = {"a", DIR "/b", "d", "e"};',
    'const char *t[] = {"a", "\\x01" "bc", "d", "e"};',
    'const char *t[] = {"a" "b", "c" "d", "e" "f"};',
    'const char *t[3] = {"a", "b" "c", "d"};',
    'const char s[] = {"a" "b"};',
    `const char *t[] = {"a", "b", "c", "${'QUJD'.repeat(18)}"\n"REVG"};`,
  ],
});

describeRule('duplicate-designator', {
  warns: [
    ['int t[4] = {[1] = 5,\n[1] = 6};', '`t[1]` is already set on line'],
    'int t[4] = {7, 8, [1] = 6};',
    'int t[4] = {[2] = 7, [1] = 6, 9};',
    'int t[4] = {[1] = 5, [1] = 5};',
    "int t[128] = {['a'] = 1, [97] = 2};",
    'int t[2][2] = {[0][1] = 5, [0][1] = 6};',
    'struct p { int x, y; } t[2] = {[0] = {1, 2}, [0] = {3, 4}};',
    'struct p { int x, y; } t[2] = {[0] = {.x = 1}, [0] = {.y = 4}};',
    'struct p { int x, y; } t[2] = {{.x = 1, .x = 2}};',
    'int t[8] = {[3] = 1, [0 ... 7] = 9};',
    'int t[8] = {[0 ... 7] = 9, [3] = 1, [3] = 2};',
    '#define OP(n, v) [n] = v\nint t[4] = {OP(1, 5), OP(1, 6)};',
    'struct s { int a[4]; } x = {.a = {[1] = 5, [1] = 6}};',
    ['enum { A, B, C, N }; int t[N] = {[A] = 1, [B] = 2, [B] = 3};', '', '[C] = 3'],
  ],
  hints: ['enum { A, ALIAS = A, B }; int t[2] = {[A] = 1, [ALIAS] = 1, [B] = 2};'],
  quiet: [
    'int t[3][3] = {[0 ... 2] = {[0 ... 2] = -1}};', 'int t[8] = {[0 ... 7] = 9, [3] = 1};', 'int t[8] = {[0 ... 7] = 9, [2 ... 4] = 1};',
    'struct p { int x, y; } t[4] = {[0 ... 3] = {1, 2}, [1] = {3, 4}, [2].y = 5};',
    'struct p { int x, y; } t[2] = {[0].x = 1, [0].y = 2};', 'struct p { int x, y; } t[1] = {[0] = {1, 2}, [0].y = 5};',
    '#define DEFAULTS [0] = 1, [1] = 1\nint t[2] = {DEFAULTS, [1] = 5};',
    'struct f { unsigned a : 1, b : 1; } t[1] = {{.b = 1, .a = 1}};',
  ],
});

describeRule('value-overflow', {
  warns: [
    ['uint8_t t[] = {1, 256, 3};', '`t[1]` holds 0'],
    ['const uint16_t t[] = {430, 74500};', '8964'],
    'int8_t t[] = {0, 90, 128, 90};', 'short t[] = {1, 32768};', 'int8_t t[] = {-200, 1};', 'uint32_t t[] = {0x1FFFFFFFF};',
    'int t[] = {1, 2.5, 3};', 'float t[] = {1e60};',
    '#define TIMEOUT (60 * 1000 * 2)\nuint16_t t[] = {TIMEOUT, 5};',
    'enum { BIG = 300 }; unsigned char t[] = {BIG};',
    ['struct r { uint8_t id; uint16_t ms; } t[] = {{1, 100}, {2, 70000}};', '`t[1].ms`'],
    'struct r { unsigned mode : 2; } t[] = {{1}, {4}};',
    'struct s { uint8_t a[2]; } x = {{1, 300}};',
    ['[--target=avr] unsigned long t[] = {60 * 1000};', '16-bit', '(unsigned long)60 * 1000'],
    '[--target=avr] uint32_t t[] = {1 << 20};', '[--target=avr] int t[] = {1, 40000};', '[--target=avr] unsigned t[] = {115200};',
    'long long t[] = {1000000 * 1000000};', 'uint64_t t[] = {1 << 31};', 'uint64_t t[] = {1 << 40};',
  ],
  hints: ['uint8_t t[] = {1, -20};'],
  quiet: [
    'char t[] = {0xFF, 200};', 'int8_t t[] = {0x80, 0xFF};', 'unsigned t[] = {-1};', 'uint8_t t[] = {-1, ~0, ~0x80, ~0u};',
    'uint32_t t[] = {1 << 31};', 'int t[] = {1 << 31, 0x80000000};', '[--target=avr] uint16_t t[] = {1 << 15};',
    'unsigned long t[] = {60 * 1000};', '[--target=avr] unsigned long t[] = {60UL * 1000};', 'uint8_t t[] = {(uint8_t)300};',
    '#define PORT 8080\nuint8_t t[] = {PORT >> 8, PORT};', 'short t[] = {0.5 * 32767};', 'int t[] = {1e6};', 'float t[] = {0.1, 16777217};',
    'bool t[] = {2};', 'struct r { int on : 1; } t[] = {{1}};', 'struct s { uint8_t n; int a[1]; } x = {300, {1}};',
  ],
});

describeRule('unterminated-string', {
  warns: [
    ['char s[4] = "abcd"; void f(void) { printf("%d %s", 1, s); }', '`printf`', 's[5]'],
    ['#define N 4\nconst char s[N] = "abcd"; size_t f(void) { return strlen(s); }', '', 's[N + 1]'],
    ["char s[] = {'h', 'i'}; void f(void) { puts(s); }", '', "'i', '\\0'}"],
    'char s[3] = "abcdef"; void f(char *o) { strcpy(o, s); }',
    'const char s[2] = "ab"; int f(const char *o) { return strcmp(o, s); }',
    'const uint8_t s[2] = "ab"; size_t f(void) { return strlen((const char *)s); }',
    'const char m[3][3] = {"Jan", "Feb", "Mar"}; void f(int i) { puts(m[i]); }',
    'const struct { int n; char name[4]; } t[] = {{1, "ok"}, {2, "fail"}}; void f(int i) { puts(t[i].name); }',
    'void say(int, const char *, ...); const char s[2] = "ab"; void f(void) { say(1, "%-8s", s); }',
    'const char m[2][3] = {"Jan", "Feb"}; const char *f(int i) { return m[i]; }',
    'struct p { char name[4]; int age; } x = {"John", 3}; void f(void) { printf("%d %s", x.age, x.name); }',
    'const wchar_t s[2] = L"ab"; size_t f(void) { return wcslen(s); }',
    "c++: char s[2] = {'h', 'i'}; void f() { std::cout << s; }",
    "c++: const char s[2] = {'h', 'i'}; void f() { std::string t(s); }",
  ],
  quiet: [
    'const char hex[16] = "0123456789abcdef"; char f(int i) { return hex[i]; }',
    'const char s[4] = "RIFF"; int f(const void *p) { return memcmp(p, s, 4) + strncmp(p, s, 4); }',
    'const char s[4] = "RIFF"; void f(void) { printf("%.4s %.*s %p", s, 4, s, s); }',
    'char s[5] = "abcd"; void f(void) { puts(s); }', 'char s[4] = "ab\\0d"; void f(void) { puts(s); }',
    'void f(void) { char s[4] = "abcd"; s[3] = 0; puts(s); }', 'char s[4] = "abcd"; void f(void) { strcpy(s, "x"); puts(s); }',
    'const char m[2][3] = {"ab", "cde"}; void f(void) { puts(m[0]); }',
    "c++: const char s[2] = {'h', 'i'}; void f() { std::string t(s, 2); std::cout << s[0]; }",
  ],
});

const crc8 = (index) => Array.from({ length: 8 }).reduce((crc) => ((crc << 1) ^ (crc & 0x80 ? 0x07 : 0)) & 0xff, index);
const sine = (index) => Math.round(1000 * Math.sin((2 * Math.PI * index) / 64));
const withTypo = (count, item, at, wrong) => upTo(count, (index) => (index === at ? wrong : item(index)));

describeRule('table-typo', {
  warns: [
    [`const uint8_t t[256] = {${withTypo(256, (index) => `0x${crc8(index).toString(16)}`, 2, '0x0F')}};`, '`t[2]` is 0x0F', '0x0E'],
    [`const short t[64] = {${withTypo(64, sine, 40, 707)}};`, '-707', '-634, -707'],
    `const int t[] = {${withTypo(16, (index) => 10 * index, 6, 66)}};`,
    `const unsigned t[] = {${withTypo(16, (index) => 2 ** index, 12, 4069)}};`,
    `const uint8_t t[16][16] = {${withTypo(256, crc8, 77, 1)}};`,
    `const float t[] = {${withTypo(32, (index) => `${Math.sqrt(index + 8).toFixed(4)}f`, 20, '5.9215f')}};`,
  ],
  hints: ['const int pins[] = {2, 3, 4, 5, 6, 7, 8, 9, 14, 11, 12, 13};'],
  quiet: [
    `const uint8_t t[256] = {${upTo(256, crc8)}};`, `const short t[64] = {${upTo(64, sine)}};`, `const int t[] = {${upTo(64)}};`,
    `const int t[] = {${upTo(16, (index) => 10 * index)}, -1};`, `const uint8_t t[] = {${upTo(16, (index) => 16 * index)}, 255};`,
    `enum { SPECIAL = 66 }; const int t[] = {${withTypo(16, (index) => 10 * index, 6, 'SPECIAL')}};`,
  ],
});

describeRule('stale-table', {
  warns: [
    ['/* arraysmith: i * 3 */\nconst int t[4] = {0, 2, 4, 6};', '3 entries differ', '{0, 3, 6, 9}'],
    ['/* arraysmith: i * 2 */\nconst int t[4] = {0, 2, 5, 6};', '`t[2]` is `5`, but the recipe gives `4`'],
    ['/* arraysmith: i * 2 */\nconst int t[6] = {0, 2, 4, 6};', 'gives 6 values, but the table has 4'],
    ['/* arraysmith: i * 2 */\nconst int t[3] = {0, 2, 4, 6};', 'gives 3 values, but the table has 4'],
    '#define GAIN 5\n/* arraysmith: i * GAIN */\nconst int t[4] = {0, 2, 4, 6};',
    'enum c { RED, LIME, BLUE };\n/* arraysmith: names(c) */\nconst char *t[] = {"RED", "GREEN", "BLUE"};',
    'enum c { RED, GREEN, BLUE };\n/* arraysmith: names(c) */\nconst char *t[] = {"RED", "GREEN"};',
    '/* arraysmith: i * 100 */\nconst uint8_t t[4] = {0, 100, 200, 44};',
  ],
  hints: ['/* arraysmith: file("absent.bin") */\nconst uint8_t t[] = {1, 2};'],
  quiet: [
    '/* arraysmith: i * 2 */\nconst int t[4] = {0, 2, 4, 6};', '/* arraysmith: i / 10.0 */\nconst float t[3] = {0.0f, 0.1f, 0.2f};',
    'enum c { RED, GREEN };\n/* arraysmith: names(c) */\nconst char *t[] = {"RED", "GREEN"};',
    '/* arraysmith: i */\nconst int t[2] = {0, 1};\nconst int u[2] = {5, 9};',
  ],
});

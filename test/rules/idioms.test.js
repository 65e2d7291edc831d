// The same mistakes as they stand in longer code: in classes, behind macros, and among other conditions.
import { describeRule } from './support';

const LEN = '#define LEN(a) (sizeof(a) / sizeof((a)[0]))\n';
const filled = (count, at) => Array.from({ length: count }, (_, index) => at(index)).join(', ');
const B64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const unbase = (count, from = 0) => filled(count, (at) => B64.indexOf(String.fromCharCode(at + from)));

describeRule('index-range', {
  warns: [
    `${LEN}static const char *const err[] = {"ok", "busy", "lost"}; const char *why(int rc) { if (rc < 0) rc = -rc; if (rc > (int)LEN(err)) return "?"; return err[rc]; }`,
    `${LEN}static const char *const err[] = {"ok", "busy", "lost"}; const char *why(int rc) { if (rc > 0 || -rc > (int)LEN(err)) return "?"; return err[-rc]; }`,
    '#define PORTS 4\nstruct port { int up; }; struct sw { struct port port[PORTS]; int n; }; void log_(const char *, ...); int up(struct sw *s, uint8_t id) { if (!s || id > PORTS) { log_("bad %d", id); return -1; } struct port *p = &s->port[id]; return p->up; }',
    'enum { MAX_CH = 6 }; static int gain[MAX_CH]; int set(const char *arg) { int ch = atoi(arg); if (ch < 1 || ch > MAX_CH) return -1; gain[ch] = 1; return 0; }',
    'c++: template <class T, size_t N> constexpr size_t count(const T (&)[N]) { return N; } static const char *kN[] = {"a", "b"}; const char *f(size_t i) { return i <= count(kN) ? kN[i] : "?"; }',
    'c++: template <class T, size_t N> char (&sizer(T (&)[N]))[N];\n#define arraysize(a) (sizeof(sizer(a)))\nnamespace { const int kT[] = {4, 9}; } int f(int i) { if (i < 0 || static_cast<size_t>(i) > arraysize(kT)) return 0; return kT[i]; }',
    'c++: enum class Mode : uint8_t { A, B, C }; struct D { static constexpr const char *kText[] = {"x", "y", "z"}; static const char *text(Mode m) { auto i = static_cast<uint8_t>(m); if (i > 3) return ""; return kText[i]; } };',
    'static const char *mon[] = {"Jan","Feb","Mar","Apr","May","Jun","Jul","Aug","Sep","Oct","Nov","Dec"}; const char *f(const uint8_t *rtc) { int m = rtc[5]; if (m >= 1 && m <= 12) return mon[m]; return ""; }',
    'static const int rate[] = {96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350}; int f(const uint8_t *h) { unsigned i = (h[2] & 0x3C) >> 2; return rate[i]; }',
    'static const int rate[3] = {44100, 48000, 32000}; int f(uint32_t h) { int i = (h >> 10) & 3; return rate[i]; }',
    'static const char *dir[] = {"N", "NE", "E", "SE", "S", "SW", "W", "NW"}; const char *f(int deg) { deg %= 360; if (deg < 0) deg += 360; return dir[(deg + 22) / 45]; }',
    'static const uint8_t gam[100] = {1, 7}; int f(int pct) { if (pct < 0) pct = 0; else if (pct > 100) pct = 100; return gam[pct]; }',
    '#define MIN(a, b) ((a) < (b) ? (a) : (b))\n#define STEPS 5\nstatic const int wait[STEPS] = {1, 3, 9, 20, 60}; int f(unsigned tries) { return wait[MIN(tries, STEPS)]; }',
    `static const int8_t un[] = {${unbase(80, 43)}}; int f(char c) { int v = c - 43; if (v < 0 || v > (int)sizeof un) return -1; return un[v]; }`,
    `static const int8_t un[] = {${unbase(123)}}; size_t f(const char *in, size_t n, uint8_t *out) { size_t k = 0; for (size_t i = 0; i + 3 < n; i += 4) { int a = un[(uint8_t)in[i]], b = un[(uint8_t)in[i + 1]]; out[k++] = a << 2 | b >> 4; } return k; }`,
    `c++: static const int un[256] = {${unbase(256)}}; std::string f(const std::string &in) { std::string out; size_t i = 0; while (i < in.size() && in[i] != '=') { int v = un[in[i++]]; if (v < 0) break; out += char(v); } return out; }`,
    `static const char safe[256] = {${filled(256, (at) => Number(at > 47 && at < 58))}}; struct lex { const char *at, *end; }; void skip(struct lex *l) { while (l->at < l->end && safe[(int)*l->at]) l->at++; }`,
    'int f(FILE *in) { int seen[255] = {0}, c; while ((c = fgetc(in)) != EOF) seen[c]++; return seen[0]; }',
    'int f(const char *s) { int seen[256] = {0}, n = strlen(s); for (int i = 0; i < n; i++) seen[s[i]]++; return seen[0]; }',
    'c++: const int leds[] = {2, 3, 4, 5}; const int count = sizeof(leds); void mode(int); void setup() { for (int i = 0; i < count; i++) mode(leds[i]); }',
    'c++: struct Pad { static const int N = 8; bool down[6]; bool any() const { for (int b = 0; b < N; ++b) if (down[b]) return true; return false; } };',
    'struct cfg { uint8_t mac[6]; int x; }; void f(const struct cfg *c, char *o) { for (int i = 0; i < 8; i++) o += sprintf(o, "%02x%s", c->mac[i], i < 7 ? ":" : ""); }',
    'static const struct { int id; const char *n; } k[] = {{1, "a"}, {2, "b"}, {5, "c"}};\n#define K 4\nconst char *f(int id) { for (int i = 0; i < K; i++) if (k[i].id == id) return k[i].n; return 0; }',
    'static const char *unit[] = {"B", "K", "M"}; const char *f(double n) { int i = 0; while (n >= 1024 && i < 3) { n /= 1024; i++; } return unit[i]; }',
    'typedef float vec3[3]; float f(void) { vec3 v = {1, 2, 3}; float s = 0; for (int i = 0; i < 4; i++) s += v[i]; return s; }',
    'struct q { int n; int item[16]; int x; }; int push(struct q *q, int v) { if (q->n > 16) return -1; q->item[q->n] = v; q->n++; return 0; }',
    'void spi(int); static const uint8_t seq[] = {0xAE, 0xD5, 0x80, 0xA8}; void f(void) { const uint8_t *p = seq; uint8_t n = 5; do { spi(*p++); } while (--n); }',
    '[--target=avr] #include <avr/pgmspace.h>\nvoid cmd(int, const uint8_t *, int); void delay(int); static const uint8_t PROGMEM init[] = {3, 0x01, 0x80, 150, 0x3A, 1, 5}; static void run(const uint8_t *a) { uint8_t n = pgm_read_byte(a++), c, k; uint16_t ms; while (n--) { c = pgm_read_byte(a++); k = pgm_read_byte(a++); ms = k & 0x80; k &= ~0x80; cmd(c, a, k); a += k; if (ms) { ms = pgm_read_byte(a++); if (ms == 255) ms = 500; delay(ms); } } } void f(void) { run(init); }',
    'void w(int, int); static const uint8_t regs[] = {1, 0x20, 2, 0x31, 7}; void f(void) { for (size_t i = 0; i < sizeof regs; i += 2) w(regs[i], regs[i + 1]); }',
    'c++: int f(int n) { static const std::array<std::array<int, 3>, 2> g{{{1, 5, 2}, {7, 3, 9}}}; int s = 0; for (size_t r = 0; r < g.size(); ++r) for (size_t c = 0; c <= g[r].size(); ++c) s += g[r][c]; return s; }',
    'static const short font[95][2] = {{1, 2}}; int f(char c) { if (c < 32 || c > 127) c = 63; return font[c - 32][0]; }',
    'c++: #include <cassert>\nstatic int slot[4]; int f(unsigned i) { assert(i <= 4); return slot[i]; }',
  ],
  quiet: [
    'static const char *dir[] = {"N", "NE", "E", "SE", "S", "SW", "W", "NW"}; const char *f(unsigned deg) { return dir[(deg % 360 + 22) / 45 % 8]; }',
    'static const int rate[3] = {44100, 48000, 32000}; int f(uint32_t h) { if (((h >> 10) & 3) == 3) return 0; return rate[(h >> 10) & 3]; }',
    'static const int rate[3] = {44100, 48000, 32000}; int f(uint32_t h) { int i = (h >> 10) & 3; if (i == 3) return 0; return rate[i]; }',
    'static const char *unit[] = {"B", "K", "M"}; const char *f(double n) { int i = 0; while (n >= 1024 && i < 2) { n /= 1024; i++; } return unit[i]; }',
    'static const char hex[] = "0123456789abcdef"; void f(char *o, const char *s) { o[0] = hex[(*s >> 4) & 15]; o[1] = hex[(unsigned char)*s >> 4]; }',
    `static const int8_t un[] = {${unbase(123)}}; static int ok(unsigned char c) { return c == '+' || c == '/' || (c >= '0' && c <= 'z'); } int f(const unsigned char *s) { return ok(s[0]) ? un[s[0]] : -1; }`,
    `static const int8_t un[] = {${unbase(128)}}; static int v(unsigned char c) { return un[c]; } int f(const char *s) { return v(*s & 0x7f); }`,
    `static const int8_t un[] = {${unbase(128)}}; int f(const char *s) { unsigned char a = s[0], b = s[1]; if ((a | b) & 0x80) return -1; return un[a] + un[b]; }`,
    `static const int8_t un[] = {${unbase(128)}}; int f(const char *s) { if (strspn(s, "abc") != 2) return -1; return un[(int)s[0]]; }`,
    'int f(void) { static const char w[] = "hello"; int seen[128] = {0}; for (const char *p = w; *p; p++) seen[(int)*p]++; return seen[0]; }',
    'struct q { int n; int item[16]; }; int top(struct q *q) { if (q->n <= 0 || q->n > 16) return -1; return q->item[--q->n]; }',
    'static int a[4], b[8]; int f(int big, unsigned i) { if (i >= (big ? 8 : 4)) return 0; return big ? b[i] : a[i]; }',
    'static int a[4], b[8]; int f(int big, unsigned i) { const int *t = a; unsigned n = 4; if (big) { t = b; n = 8; } return i < n ? t[i] : 0; }',
    'void f(const char *s) { char b[9]; size_t n = strlen(s); if (n > 8) n = 8; memcpy(b, s, n); b[n] = 0; puts(b); }',
    'static const int lim[] = {10, 100, INT_MAX}; int f(int x) { int i = 0; while (x > lim[i]) i++; return i; }',
    'static const int w[4] = {7, 1, 8, 2}; int f(int x) { int i; for (i = 0; i < 4; i++) if (x < w[i]) break; if (i == 4) return -1; return w[i]; }',
    'static const int w[4] = {7, 1, 8, 2}; int f(int x) { int i = 3; while (i >= 0 && w[i] > x) i--; return i < 0 ? 0 : w[i]; }',
    'c++: template <int N> int f() { int a[4] = {}; if constexpr (N > 4) return a[N - 1]; else return a[0]; }',
  ],
});

describeRule('missing-sentinel', {
  warns: [
    'c++: #include <getopt.h>\nstatic option longs[] = {{"help", no_argument, nullptr, 104}, {"out", required_argument, nullptr, 111}}; int f(int c, char **v) { int at; return ::getopt_long(c, v, "ho:", &longs[0], &at); }',
    'c++: #include <unistd.h>\nvoid f(const std::string &p) { const char *args[] = {"tar", "xf", p.c_str()}; execv("/bin/tar", const_cast<char *const *>(args)); }',
    'c++: #include <unistd.h>\nvoid f() { std::array<const char *, 2> args{"ls", "-l"}; execvp(args[0], (char **)args.data()); }',
    'typedef struct { const char *ml_name; void *ml_meth; int ml_flags; const char *ml_doc; } PyMethodDef; static PyMethodDef fns[] = {{"a", 0, 1, "x"}}; void *Py_InitModule(const char *, PyMethodDef *); void f(void) { Py_InitModule("m", fns); }',
    'typedef struct { const char *name; int (*func)(void *); } luaL_Reg; void luaL_setfuncs(void *, const luaL_Reg *, int); int g(void *); void f(void *L) { static const luaL_Reg r[] = {{.name = "g", .func = g}}; luaL_setfuncs(L, r, 0); }',
    'struct c { const char *n; void (*run)(void); }; void a(void); static struct c cs[] = {{"a", a}, {"b", a}}; void f(const char *s) { struct c *p = &cs[0]; while (p->run != NULL) { if (strcmp(p->n, s) == 0) { p->run(); return; } ++p; } }',
    'enum { END = 0xFFFF }; struct r { uint16_t reg, val; }; int wr(int, int); static const struct r qvga[] = {{1, 2}, {3, 4}}; static int load(const struct r *v) { for (int i = 0; v[i].reg != END; i++) { int e = wr(v[i].reg, v[i].val); if (e) return e; } return 0; } int f(void) { return load(qvga); }',
    'static const uint8_t regs[][2] = {{1, 2}, {3, 4}}; void wr(int, int); void f(void) { int i = 0; while (regs[i][0] != 0xFF || regs[i][1] != 0xFF) { wr(regs[i][0], regs[i][1]); i++; } }',
    'static const char *ext[] = {"c", "h"}; int f(const char *s) { const char *e; for (int i = 0; (e = ext[i]); i++) if (!strcmp(e, s)) return 1; return 0; }',
  ],
});

describeRule('unsorted-table', {
  warns: [
    'typedef struct { uint16_t code; const char *text; } msg; static const msg msgs[] = {{0x10, "a"}, {0x30, "b"}, {0x21, "c"}, {0x40, "d"}}; static int cmp(const void *k, const void *m) { uint16_t a = *(const uint16_t *)k, b = ((const msg *)m)->code; return (a > b) - (a < b); } const msg *f(uint16_t code) { return (const msg *)bsearch(&code, msgs, sizeof(msgs) / sizeof(msgs[0]), sizeof(msg), &cmp); }',
    '#include <ctype.h>\nstruct k { const char *w; int t; }; static struct k ks[] = {{"and", 1}, {"ELSE", 2}, {"do", 3}, {"if", 4}}; static int cmp(const void *a, const void *b) { const char *x = ((const struct k *)a)->w, *y = ((const struct k *)b)->w; while (*x && tolower(*x) == tolower(*y)) x++, y++; return tolower(*x) - tolower(*y); } void *f(const char *w) { struct k key; key.w = w; return bsearch(&key, ks, 4, sizeof key, cmp); }',
    'c++: using P = std::pair<int, const char *>; static const P t[] = {{1, "a"}, {7, "b"}, {3, "c"}}; auto f(int k) { return std::lower_bound(std::begin(t), std::end(t), k, [](const auto &p, int v) { return p.first < v; }); }',
    'c++: static const char *const t[] = {"b", "a", "c"}; static bool before(const char *a, const char *b) { return std::strcmp(a, b) < 0; } bool f(const char *s) { const char *const *end = t + sizeof t / sizeof *t; return std::binary_search(t, end, s, before); }',
    'c++: struct R { char32_t lo, hi; }; constexpr std::array<R, 3> rs{{{1, 5}, {40, 50}, {20, 30}}}; bool f(char32_t c) { auto it = std::upper_bound(rs.cbegin(), rs.cend(), c, [](char32_t v, const R &r) { return v < r.lo; }); return it != rs.cbegin(); }',
    'c++: struct E { std::string name; int v; }; static const std::vector<E> es = {{"b", 1}, {"a", 2}, {"c", 3}}; auto f(const std::string &n) { return std::lower_bound(es.begin(), es.end(), n, [](const E &e, const std::string &k) { return e.name < k; }); }',
    'struct iv { int a, b; }; static int in(int c, const struct iv *t, int max) { int min = 0; while (max >= min) { int mid = (min + max) / 2; if (c > t[mid].b) min = mid + 1; else if (c < t[mid].a) max = mid - 1; else return 1; } return 0; } int f(int c) { static const struct iv wide[] = {{1, 2}, {5, 6}, {9, 9}, {20, 22}, {14, 15}, {30, 31}, {40, 44}}; return in(c, wide, 6); }',
    'struct o { char name[8]; int v; }; static const struct o os[] = {{"b", 1}, {"a", 2}, {"c", 2}}; static int cmp(const void *k, const void *e) { return strncmp(k, ((const struct o *)e)->name, 8); } const size_t count = 3; void *f(char *s) { return bsearch(s, os, count, sizeof *os, cmp); }',
  ],
});

describeRule('duplicate-key', {
  warns: [
    'c++: #include <map>\nstruct C { static const std::map<std::string, int> ids; }; const std::map<std::string, int> C::ids = {{"a", 1}, {"a", 2}};',
    'c++: #include <map>\ntypedef std::map<int, std::vector<int>> G; int f() { G g({{1, {2, 3}}, {1, {4}}}); return g.size(); }',
    'enum { E_A = 1, E_B, E_C }; static const struct { int code; const char *text; } es[] = {{E_A, "a"}, {E_B, "b"}, {E_B, "c"}, {0, NULL}}; const char *f(int code) { int i; for (i = 0; es[i].text && es[i].code != code; i++); return es[i].text; }',
    'struct c { const char *n; void (*run)(void); }; void a(void), b(void); static const struct c cs[] = {{.n = "get", .run = a}, {.n = "get", .run = b}}; int f(const char *s) { for (size_t i = 0; i < 2; ++i) { const struct c *c = &cs[i]; if (0 == strcasecmp(s, c->n)) { c->run(); return 1; } } return 0; }',
    'struct d { uint16_t vid, pid; int kind; }; static const struct d ds[] = {{1, 2, 0}, {1, 3, 1}, {1, 2, 2}}; int f(int v, int p) { for (int i = 0; i < 3; i++) if (ds[i].vid == v && ds[i].pid == p) return ds[i].kind; return -1; }',
  ],
});

describeRule('enum-order', {
  warns: [
    'typedef enum { LOG_LEVEL_DEBUG, LOG_LEVEL_INFO, LOG_LEVEL_WARN, LOG_LEVEL_ERROR } level_t; static const char *tags[] = {"[DEBUG] ", "[WARN] ", "[INFO] ", "[ERROR] "}; void f(level_t l) { fputs(tags[l], stderr); }',
    'enum { OP_ADD, OP_SUB, OP_MUL, OP_DIV, OP_MOD, OP_MAX }; struct op { const char *name; int args; }; const struct op ops[OP_MAX] = {{"add", 2}, {"sub", 2}, {"div", 2}, {"mul", 2}, {"mod", 2}}; int f(const uint8_t *pc) { return ops[*pc].args; }',
    'c++: struct Tok { enum Kind { Number, Name, Plus, Minus, End } kind; const char *text() const; }; const char *Tok::text() const { static const char *const n[] = {"Number", "Name", "Minus", "Plus", "End"}; return n[kind]; }',
    'enum cmd { CMD_GET, CMD_SET, CMD_DEL }; const char *cmd_names[] = {"GET", "DEL", "SET"}; enum cmd parse(const char *s) { for (int i = 0; i < 3; i++) if (!strcmp(s, cmd_names[i])) return (enum cmd)i; return CMD_GET; }',
    'enum fmt { FMT_U8, FMT_S16, FMT_S24, FMT_S32, FMT_F32, FMT_NB };\n#define ROW(f, n) {FMT_##f, #f, n}\nstatic const struct { enum fmt f; const char *name; int size; } info[] = {ROW(U8, 1), ROW(S16, 2), ROW(S32, 4), ROW(S24, 3), ROW(F32, 4)}; int f(enum fmt f) { return info[f].size; }',
    'enum colour { RED, GREEN, BLUE, BLACK, WHITE }; const char *colour_names[] = {"red", "blue", "green", "black", "white"};',
    'c++: enum class Dir { North, East, South, West, Count }; constexpr std::array<const char *, static_cast<size_t>(Dir::Count)> kDirs = {"north", "south", "east", "west"};',
  ],
});

describeRule('table-typo', {
  warns: [
    'const uint16_t before[] = {31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 335};', 'const uint8_t days[2][12] = {{31,28,31,30,31,30,31,31,30,31,30,31}, {31,29,31,30,31,30,31,31,30,31,31,31}};',
    'const uint64_t p[] = {1ULL, 10ULL, 100ULL, 1000ULL, 10000ULL, 100000ULL, 1000000ULL, 10000000ULL, 100000000ULL, 100000000ULL, 10000000000ULL};',
    'const uint8_t bit[8] = {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x08};', 'const uint8_t rcon[11] = {0x8d, 0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80, 0x1b, 0x63};',
    'const uint32_t h[8] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd91};',
    'const int hz[] = {262, 277, 294, 311, 330, 349, 370, 392, 415, 440, 466, 494, 523, 554, 857, 622, 659, 698, 740, 784, 831, 880, 932, 988};',
    `const int sq[] = {${filled(16, (at) => (at === 15 ? 252 : at * at))}};`,
    `#define OV(n) ((n) * 16)\nconst short t[][2] = {${[23, 25, 27, 28, 31, 33, 35, 38, 41, 44, 48, 52, 56, 61, 66, 71, 78, 48, 92, 100, 109, 120, 131, 143, 156, 171, 187, 205, 224].map((adc, row) => `{OV(${adc}), ${300 - 5 * row}}`)}};`,
    `struct pt { float mv; int c; }; const struct pt k[] = {${filled(20, (row) => `{${(row === 11 ? 4.905 : row * 0.41 + row * row * 0.0002).toFixed(3)}f, ${row * 10}}`)}};`,
    `#define XX 0xff\nconst uint8_t un[256] = {${unbase(256).replace('62', '-1').replaceAll('-1', 'XX')}}; const char to[] = "${B64}";`,
    `const int8_t hexval[128] = {${filled(128, (at) => (at === 70 ? -1 : '0123456789abcdef'.indexOf(String.fromCharCode(at).toLowerCase())))}};`,
    'c++: constexpr std::string_view kAlphabet{"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456798-_"};',
  ],
});

describeRule('misplaced-comma', {
  warns: [
    'c++: std::vector<std::pair<int, int>> v = {(1, 2), (3, 4)};', 'int dirs[4][2] = {(0, 1), (1, 0), (0, -1), (-1, 0)};', '#define RED (255, 0, 0)\nuint8_t c[][3] = {RED, {0, 0, 255}};',
    'const float hz[] = {261.63,277.18,293,66,311.13,329.63};',
    'const double v[] = {\n  3.30,\n  3,45,\n  3.60,\n  3.75\n};',
  ],
});

describeRule('octal-literal', {
  warns: ['const int alarms[][2] = {{0630, 0715}, {1200, 1245}};', 'c++: #include <map>\nstd::map<int, int> codes{{001, 1}, {044, 2}, {353, 3}};', 'int ip[4] = {192, 168, 001, 020};'],
});

describeRule('progmem-read', {
  warns: [
    'c++: [--target=avr] #include <Arduino.h>\nconst PROGMEM uint16_t notes[] = {262, 294, 330}; void tone(int); void play() { for (auto n : notes) tone(n); }',
    'c++: [--target=avr] #include <Arduino.h>\nstruct F { static const uint8_t g[2][5]; int col(int c, int x); }; const uint8_t F::g[2][5] PROGMEM = {{1, 9}}; int F::col(int c, int x) { const uint8_t *row = g[c]; return row[x]; }',
    '[--target=avr] #define FLASH __attribute__((__progmem__))\nstatic const unsigned char t[] FLASH = {3, 1, 4}; int f(int i) { return *(t + i); }',
  ],
});

describeRule('stack-size', {
  warns: [
    'c++: const int N = 2005; int main() { int n; std::cin >> n; long long dp[N][N]; dp[n][n] = 1; return dp[1][1]; }', 'c++: #include <bitset>\nint main() { std::bitset<1000000000> seen; return seen[3]; }',
    'c++: struct N { int next[26]; }; struct T { N pool[100000]; int used = 0; }; int main() { T t; return t.used; }', 'typedef struct { char name[256]; char body[4096]; } rec; void use(void *); void f(void) { rec all[5000]; use(all); }',
  ],
});

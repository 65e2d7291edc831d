import { describeRule } from './support';

const ROW = 'struct row { const char *name; int id; };';
const rows = (list, words = 'static const') => `${ROW} ${words} struct row all[] = {${list}};`;
const BY_NAME = 'int find(const char *s) { for (const struct row *r = all; r->name; r++) if (!strcmp(r->name, s)) return r->id; return -1; }';

describeRule('missing-sentinel', {
  warns: [
    [`${rows('{"a", 1}, {"b", 2}')} ${BY_NAME}`, 'no entry ends the loop', '{"b", 2}, {NULL, 0}}'],
    [`${rows('\n  {"a", 1},\n  {"b", 2} // last\n', 'static')} ${BY_NAME}`, '', '  {"b", 2}, // last\n  {NULL, 0}\n'],
    ['static const int rates[3] = {96, 192, 384}; int f(void) { int i = 0; while (rates[i] != -1) i++; return i; }', '', 'rates[4] = {96, 192, 384, -1}'],
    'const char *w[] = {"a", "b"}; int f(const char *s) { int i; for (i = 0; w[i] != NULL && strcmp(w[i], s); i++); return i; }',
    'static const short notes[] = {440, 494, 523}; void play(int); void f(void) { for (const short *p = notes;; p++) { if (*p == 0) break; play(*p); } }',
    'static int has(const char *const *list, const char *s) { while (*list) if (!strcmp(*list++, s)) return 1; return 0; } int f(const char *s) { static const char *const yes[] = {"y", "yes"}; return has(yes, s); }',
    `${rows('{"a", 1}, {"b", 2}')} int f(void) { int n = 0; while (all[n].id >= 0) n++; return n; }`,
    'struct k { char name[4]; int v; }; static const struct k ks[] = {{"a", 1}, {"b", 2}}; int f(void) { int i = 0; while (ks[i].name[0]) i++; return i; }',
    ['#include <unistd.h>\nvoid f(char *c) { char *argv[] = {"sh", "-c", c}; execvp(argv[0], argv); }', '`execvp`', 'c, NULL}'],
    'static PyMethodDef methods[] = {{"add", add, METH_VARARGS, "Adds."}}; static struct PyModuleDef m = {PyModuleDef_HEAD_INIT, "m", NULL, -1, methods};',
    'static const luaL_Reg lib[] = {{"a", l_a}, {"b", l_b}}; int open(lua_State *L) { luaL_newlib(L, lib); return 1; }',
    'void f(void *d) { const int want[] = {0x3024, 8, 0x3023, 8}; eglChooseConfig(d, want, 0, 0, 0); }',
    'c++: struct E { const char *n; int v; }; static const E es[] = {{"a", 1}}; int f() { int s = 0; for (auto *e = es; e->n != nullptr; ++e) s += e->v; return s; }',
  ],
  quiet: [
    `${rows('{"a", 1}, {NULL, 0}')} ${BY_NAME}`, `${ROW} static const struct row all[3] = {{"a", 1}, {"b", 2}}; ${BY_NAME}`,
    'static const int k[] = {3, 5, 8}; int f(int n) { int i = 0; while (k[i] != n) i++; return i; }',
    'static const int k[] = {3, 5, 8}; int f(int n) { int i = 0; while (i < n && k[i]) i++; return i; }',
    'static const int k[] = {3, 5, 8}; int f(void) { int i = 0; while (i < 3 && k[i]) i++; return i; }',
    '#include <unistd.h>\nvoid f(void) { char *argv[] = {"ls", "-l", "x"}; argv[2] = NULL; execvp(argv[0], argv); }',
    '#include <unistd.h>\nvoid f(void) { char *argv[4] = {"ls", "-l"}; execvp(argv[0], argv); }',
    'static PyMethodDef methods[] = {{"add", add, METH_VARARGS, "Adds."}, {NULL}}; void *m = methods;', 'static PyMethodDef one[] = {{"add", add, 1, ""}}; void f(void) { PyCFunction_New(one, 0); }',
    'static struct poptOption o[] = {{"a", 1}, POPT_TABLEEND}; void f(void) { poptGetContext(0, 0, 0, o, 0); }',
  ],
});

const COMPARE = 'static int by(const void *k, const void *e) { return strcmp(k, ((const struct row *)e)->name); }';
const SEARCH = 'void *f(const char *s) { return bsearch(s, all, sizeof all / sizeof *all, sizeof *all, by); }';
const HALVE = 'int f(const char *s) { int lo = 0, hi = 4; while (lo <= hi) { int m = lo + (hi - lo) / 2; int c = strcmp(s, all[m].name); if (!c) return m; if (c < 0) hi = m - 1; else lo = m + 1; } return -1; }';

describeRule('unsorted-table', {
  warns: [
    [`${rows('\n  {"b", 1}, // second\n  // first\n  {"a", 2},\n  {"c", 3}\n')} ${COMPARE} ${SEARCH}`, '`"a"` must come before `"b"`', '\n  // first\n  {"a", 2},\n  {"b", 1}, // second\n  {"c", 3}\n'],
    `${rows('{"a", 1}, {"B", 2}, {"c", 3}')} ${COMPARE} ${SEARCH}`, `${rows('{"B", 1}, {"a", 2}, {"c", 3}', 'static')} ${COMPARE.replace('strcmp', 'strcasecmp')} ${SEARCH}`,
    `${rows('{"a", 1}, {"b", 7}, {"c", 3}')} static int by(const void *a, const void *b) { const struct row *x = a, *y = b; return x->id - y->id; } void *f(int id) { struct row k = {0, id}; return bsearch(&k, all, 3, sizeof k, by); }`,
    'static const char *const w[] = {"if", "do", "or"}; static int by(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); } int f(const char *s) { return !!bsearch(&s, w, 3, sizeof *w, by); }',
    'static const char w[][4] = {"if", "do", "or"}; int f(const char *s) { return !!bsearch(s, w, 3, 4, (int (*)(const void *, const void *))strcmp); }',
    `${rows('{"a", 1}, {"b", 2}, {"d", 3}, {"c", 4}, {"e", 5}')} ${HALVE}`,
    'static const struct { unsigned first, last; } r[] = {{1, 4}, {9, 12}, {30, 31}, {20, 22}, {40, 47}, {50, 51}}; int f(unsigned c) { int lo = 0, hi = 5; while (hi >= lo) { int m = (lo + hi) >> 1; if (c > r[m].last) lo = m + 1; else if (c < r[m].first) hi = m - 1; else return 1; } return 0; }',
    `c++: ${rows('{"a", 1}, {"b", 7}, {"c", 3}')} auto f(int id) { return std::lower_bound(std::begin(all), std::end(all), id, [](const row &r, int k) { return r.id < k; }); }`,
    `c++: ${rows('{"b", 1}, {"a", 7}, {"c", 3}')} auto f(const char *s) { return std::upper_bound(all, all + 3, s, [](const char *k, const row &r) { return strcmp(k, r.name) < 0; }); }`,
    'c++: [-std=c++20] constexpr std::array<std::string_view, 3> w{"if", "do", "or"}; bool f(std::string_view s) { return std::ranges::binary_search(w, s); }',
    'c++: static const std::vector<int> v = {1, 9, 4}; bool f(int n) { return std::binary_search(v.begin(), v.end(), n); }',
    'c++: struct E { int k; bool operator<(const E &o) const { return k < o.k; } }; const E es[] = {{1}, {9}, {4}}; bool f(E e) { return std::binary_search(es, es + 3, e); }',
    `c++: [-std=c++20] ${rows('{"a", 1}, {"b", 7}, {"c", 3}')} auto f(int id) { return std::ranges::lower_bound(all, id, {}, &row::id); }`,
    'c++: struct E { std::string_view n; int v; }; constexpr E es[] = {{"b", 1}, {"a", 2}}; struct L { bool operator()(const E &e, std::string_view s) const { return e.n < s; } }; auto f(std::string_view s) { return std::lower_bound(es, es + 2, s, L{}); }',
  ],
  quiet: [
    `${rows('{"a", 3}, {"b", 2}, {"c", 9}')} ${COMPARE} ${SEARCH}`, `${rows('{"a", 1}, {"B", 2}, {"c", 3}')} ${COMPARE.replace('strcmp', 'strcasecmp')} ${SEARCH}`,
    `${rows('{"b", 1}, {"a", 2}, {"c", 3}', 'static')} ${COMPARE} ${SEARCH} void init(void) { qsort(all, 3, sizeof *all, by); }`,
    `${rows('{"a", 1}, {"b", 2}, {"c", 3}, {"d", 4}, {"e", 5}')} ${HALVE}`,
    'c++: const int v[] = {9, 4, 1}; bool f(int n) { return std::binary_search(v, v + 3, n, std::greater<int>()); }',
    'c++: const int v[] = {1, 4, 9, 0}; bool f(int n) { return std::binary_search(v, v + 3, n); }',
    'c++: const int v[] = {9, 4, 1}; bool f(int n) { return std::binary_search(v, v + 3, n, [](int a, int b) { return a > b; }); }',
  ],
});

const BY_ID = 'const char *name(int id) { for (size_t i = 0; i < sizeof all / sizeof *all; i++) { if (all[i].id == id) return all[i].name; } return 0; }';

describeRule('duplicate-key', {
  warns: [
    ['c++: #include <map>\nstd::map<std::string, int> m = {{"a", 1}, {"b", 2}, {"a", 3}};', 'The key `"a"` is already on line'],
    'c++: #include <unordered_map>\nenum class K { A, B }; static const std::unordered_map<K, const char *> m{{K::A, "a"}, {K::A, "b"}};',
    'c++: #include <map>\nusing M = std::map<char, int>; M f() { return {{\'A\', 1}, {65, 2}}; }', 'c++: const QMap<int, QString> m{{Qt::Key_A, "a"}, {Qt::Key_A, "b"}};',
    'c++: #include <map>\nconst auto m = std::map<int, int>{std::make_pair(1, 2), std::make_pair(1, 3)};', 'c++: #include <map>\nstruct S { std::map<int, int> m; S() : m{{1, 2}, {1, 3}} {} };',
    `${rows('{"a", 1}, {"b", 2}, {"a", 3}, {0}')} ${BY_NAME}`, `${rows('{"a", 1}, {"b", 2}, {"c", 2}')} ${BY_ID}`,
    `c++: ${rows('{"a", 1}, {"b", 2}, {"c", 2}')} const char *f(int id) { for (const auto &r : all) if (r.id == id) return r.name; return ""; }`,
    `c++: ${rows('{"a", 1}, {"b", 2}, {"c", 2}')} auto f(int id) { return std::find_if(all, all + 3, [&](const row &r) { return r.id == id; }); }`,
    `c++: ${rows('{"a", 1}, {"a", 2}')} int f(const std::string &s) { for (auto &r : all) if (s == r.name) return r.id; return 0; }`,
    'static const uint8_t keys[][2] = {{4, 1}, {5, 2}, {4, 3}}; int f(int k) { for (int i = 0; i < 3; i++) { if (keys[i][0] != k) continue; return keys[i][1]; } return 0; }',
  ],
  hints: ['c++: #include <map>\nenum { A = 1, B = 1 }; std::map<int, int> m = {{A, 1}, {B, 2}};'],
  quiet: [
    'c++: #include <map>\nstd::multimap<int, int> m = {{1, 2}, {1, 3}};', 'c++: #include <map>\nstd::map<int, int> m = {{1, 2}, {2, 2}};',
    `${rows('{"a", 1}, {"b", 1}, {0}')} ${BY_NAME}`, `${rows('{"a", 1}, {"alias", 1}, {0}')} ${BY_NAME} ${BY_ID}`,
    `${rows('{"a", 1}, {"b", 1}')} void f(int id) { for (int i = 0; i < 2; i++) if (all[i].id == id) puts(all[i].name); }`,
    `${rows('{"a", 1}, {"a", 2}')} int f(const char *s, int id) { for (int i = 0; i < 2; i++) if (!strcmp(all[i].name, s) && all[i].id == id) return i; return -1; }`,
  ],
});

const STATE = 'enum state { ST_IDLE, ST_WARM_UP, ST_RUN, ST_COOL, ST_FAULT, ST_COUNT };';
const names = (list, index = 'enum state s') => `${STATE} static const char *const text[] = {${list}}; const char *f(${index}) { return text[s]; }`;

describeRule('enum-order', {
  warns: [
    [names('"idle", "warm up", "cool", "run", "fault"'), '`cool` is the entry that `ST_RUN` reads, but it spells `ST_COOL`', '"warm up", "run", "cool"'],
    [names('"ST_IDLE", "ST_RUN", "ST_COOL", "ST_FAULT", "ST_WARM_UP"'), '', '"ST_IDLE", "ST_WARM_UP", "ST_RUN"'], names('"Idle", "WarmUp", "Run", "Fault", "Cool"', 'int s'),
    names('"idle", "warm_up", "prime", "run", "cool", "fault"'), `${STATE} const char *text[ST_COUNT] = {"idle", "run", "warm-up", "cool", "fault"};`,
    `${STATE} static const struct { enum state s; int ms; } spec[] = {{ST_IDLE, 1}, {ST_RUN, 5}, {ST_WARM_UP, 9}, {ST_COOL, 2}, {ST_FAULT, 0}}; int f(enum state s) { return spec[s].ms; }`,
    `${STATE} void on_idle(void), on_warm_up(void), on_run(void), on_cool(void), on_fault(void); void (*const step[])(void) = {on_idle, on_warm_up, on_cool, on_run, on_fault}; void f(enum state s) { step[s](); }`,
    [`${STATE} const int ms[ST_COUNT] = {\n 7, // ST_IDLE\n 90, // ST_RUN\n 15, // ST_WARM_UP\n 4, // ST_COOL\n 33, // ST_FAULT\n};`, 'The row marked', ' 15, // ST_WARM_UP\n 90, // ST_RUN\n'],
    'c++: enum class Level { kTrace = 1, kDebug, kInfo, kWarning, kError }; std::string_view f(Level l) { constexpr std::string_view n[] = {"TRACE", "INFO", "DEBUG", "WARN", "ERROR"}; return n[static_cast<int>(l) - 1]; }',
    'c++: enum Suit { Clubs, Diamonds, Hearts, Spades }; const std::vector<std::string> n = {"Clubs", "Hearts", "Diamonds", "Spades"}; std::string f(Suit s) { return n.at(s); }',
  ],
  quiet: [
    names('"idle", "warm up", "run", "cool", "fault"'), names('"Ready", "Heating", "Working", "Done", "Oops"'), names('"idle", "idle", "run", "cool", "fault"'),
    `${STATE} const enum state next[ST_COUNT] = {ST_WARM_UP, ST_RUN, ST_COOL, ST_IDLE, ST_FAULT}; enum state f(enum state s) { return next[s]; }`,
    `${STATE} static const struct { enum state s; const char *n; } by[ST_COUNT] = {{ST_IDLE, "idle"}, {ST_RUN, "run"}, {ST_WARM_UP, "warm up"}, {ST_COOL, "cool"}, {ST_FAULT, "fault"}}; const char *f(enum state s) { for (int i = 0; i < ST_COUNT; i++) if (by[i].s == s) return by[i].n; return 0; }`,
    'enum side { LEFT, RIGHT, UP, DOWN }; const char *const opposite[] = {"right", "left", "down", "up"}; const char *f(enum side s) { return opposite[s]; }',
  ],
});

describeRule('short-table', {
  warns: [
    [names('"Idle", "Run", "Cool", "Fault"'), 'no entry for `ST_WARM_UP`', '"Idle", "Warmup", "Run"'],
    `${STATE} static const char *text[ST_COUNT] = {"idle", "warm_up", "cool", "fault"}; const char *f(unsigned s) { return s < ST_COUNT && text[s] ? text[s] : "?"; }`,
    [`static const signed char hex[256] = {${Array.from({ length: 103 }, (_, at) => '0123456789abcdef'.indexOf(String.fromCharCode(at)))}}; int f(const char *s) { return hex[(unsigned char)*s]; }`, 'valid value'],
  ],
  quiet: [`static const char word[256] = {${Array.from({ length: 123 }, (_, at) => Number(/\w/.test(String.fromCharCode(at))))}}; int f(const char *s) { return word[(unsigned char)*s]; }`],
});

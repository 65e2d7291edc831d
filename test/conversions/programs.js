// Programs whose `check` prints what they compute, each with words from the titles that must be offered somewhere in it.
const SHOW = 'for (unsigned k = 0; k < sizeof t / sizeof t[0]; k++) printf("%lld ", (long long)t[k]);';
const SHOWN = `void check(void) { ${SHOW} }`;
const SHOWN_GRID = 'void check(void) { for (int y = 0; y < 3; y++) for (int x = 0; x < 4; x++) printf("%d ", t[y][x]); }';

export const C_PROGRAMS = [
  [['Write out'], `#define R4(x) x, x + 1, x + 2, x + 3\nstatic const unsigned char t[] = {R4(0), R4(250), 9};\n${SHOWN}`],
  [['Write out'], `static int t[3][4] = {[0 ... 1] = {[0 ... 3] = -1}};\n${SHOWN_GRID}`],
  [['Write out'], `#define ROW(n) {#n, n, n / 4.0f}
struct s { const char *name; int id; float part; };
static const struct s t[3] = {ROW(1), ROW(2)};
void check(void) { for (int k = 0; k < 2; k++) printf("%s %d %g ", t[k].name, t[k].id, t[k].part); }`],
  [['Designate', 'Assert', 'enumerator'], `enum e { A, B, C, N };
static const int t[] = {
    10, // first
    20,
    30
};
void check(void) { enum e k = B; printf("%d %d", t[k], t[A]); }`],
  [['Add an entry for C'], `enum e { A, B, C };
struct s { int pair[2]; const char *name; };
static const struct s t[] = {
    [B] = {{1, 2}, "b"},
    [A] = {{3, 4}, "a"} // last
};
void check(void) { printf("%d %s", t[A].pair[1], t[B].name); }`],
  [['Add an entry for C', 'Spell out'], `enum e { A, B, C, N };\nstatic const double t[N] = {1.5, 2};\n${SHOWN}`],
  [['decimal', 'Reflow'], `const unsigned long long t[] = {0xFFFFFFFFFFFFFFFFull, 0x80000000, 0x1, 010, 0x20,\n0x3, 0x4, 0x5, 0x6};\n${SHOWN}`],
  [['decimal'], `const signed char t[] = {0xFF, 0x80, 0x7F, -0x10};\n${SHOWN}`],
  [['hexadecimal', 'binary'], `const unsigned char t[] = {[2] = 0xC8, 17, 33};\n${SHOWN}`],
  [['Spell out', 'Label', 'hexadecimal'], `int t[3][4] = {\n\t{11, 12},\n\t{13, 14, 15, 16},\n\t{17}, /* short */\n};\n${SHOWN_GRID}`],
  [['Replace the code'], `static unsigned t[256];
static void init(void) {
    unsigned i, j;
    for (i = 0; i < 256; i++) {
        unsigned c = i;
        for (j = 0; j < 8; j++) c = c & 1 ? 0xEDB88320u ^ (c >> 1) : c >> 1;
        t[i] = c;
    }
}
void check(void) { init(); ${SHOW} }`],
  [['Replace the code'], `void check(void) {
    long t[20];
    t[0] = 0;
    t[1] = 1;
    for (int i = 2; i < 20; i++) t[i] = t[i - 1] + t[i - 2];
    t[3]++;
    ${SHOW}
}`],
  [['Replace the code'], `void check(void) {
    static int t[10];
    static int ready;
    if (!ready) {
        for (int i = 0; i < 10; i++) t[i] = 3 * i * i;
        ready = 1;
    }
    ${SHOW}
}`],
  [['Replace the code'], `static int t[3][4];
__attribute__((constructor)) static void init(void) {
    for (int y = 0; y < 3; y++) for (int x = 0; x < 4; x++) t[y][x] = x * y;
}
${SHOWN_GRID}`],
  [['Replace the code'], `void check(void) {\n    int t[40];\n    memset(t, 0, sizeof t);\n    t[2] = 1;\n    ${SHOW}\n}`],
  [['T_EMPTY'], `/* Owners. */\nunsigned char t[4] = {0xFF, 1, 0xFF, 2};\nvoid check(void) { t[1] = 255; printf("%d", t[1] != 0xFF); ${SHOW} }`],
];

export const CPP_PROGRAMS = [
  [['an array of 4 values'], `struct t_table { int values[4]; };
static constexpr t_table make_t() { return {{1, 2, 4, 9}}; }
const t_table t_storage = make_t();
static const int (&t)[4] = t_storage.values;
void check() { const int *p = t; printf("%d %d", p[0], p[3]); }`],
  [['Write out'], `#include <array>
constexpr int step = 3;
static constexpr int term(int i) { return i * step; }

static constexpr std::array<int, 5> make() {
    std::array<int, 5> values{};
    for (int i = 0; i < 5; ++i) values[i] = term(i);
    return values;
}

constexpr auto t = make();
${SHOWN}`],
  [['Write out'], `#include <array>
enum class Kind : unsigned char { low, high };
struct Row { Kind kind; double weight; bool isOdd; };
constexpr auto t = [] {
    std::array<Row, 3> rows{};
    for (int i = 0; i < 3; ++i) rows[i] = {Kind(i), i / 3.0, i % 2 == 1};
    return rows;
}();
void check() { for (Row row : t) printf("%d %a %d ", int(row.kind), row.weight, row.isOdd); }`],
  [['Compute', 'Record', 'std::array', 'Reflow'], `static const unsigned short t[10] = {0, 1, 8, 27, 64,\n125, 216, 343, 512, 729};\n${SHOWN}`],
  [['std::array'], `alignas(16) static int t[3][4] = {{1, 2}, {}, {5, 6, 7, 8}};\n${SHOWN_GRID}`],
  [['std::array'], `struct P { int x, y; };
int sum(const P *points, int n) { return n ? points->x + sum(points + 1, n - 1) : 0; }
void check() { const P t[] = {{1, 2}, {3, 4}}; printf("%d %d", sum(t, 2), (t + 1)->y); }`],
  [['std::array', 'default initializers'], `template <int n> class Ring {
    int t[n];
    int head;
public:
    int first() { t[0] = head = 4; return *t + head; }
};
void check() { Ring<3> ring; printf("%d", ring.first()); }`],
  [['Assert', 'Label'], `enum class Kind { low, middle, high, count };
struct Names {
    static constexpr const char *t[] = {
        "a",
        "b",
        "c",
    };
    static const char *of(Kind kind) { return t[static_cast<int>(kind)]; }
};
void check() { printf("%s", Names::of(Kind::high)); }`],
  [['Replace the code'], `static int t[12];
static struct Filler {
    Filler() { for (int i = 0; i < 12; ++i) t[i] = 5 - i; }
} filler;
${SHOWN}`],
  [['Replace the code'], `#include <array>\n#include <numeric>\nvoid check() {\n    std::array<short, 9> t;\n    std::iota(t.begin(), t.end(), 3);\n    ${SHOW}\n}`],
  [['std::bitset'], `void check() {
    bool t[100] = {true, true};
    for (int i = 2; i < 100; i++) if (!t[i]) for (int j = 2 * i; j < 100; j += i) t[j] = true;
    auto copy = t[7];
    t[7] = 1;
    printf("%d %d %d", t[97], t[91] + t[1], copy);
    memset(t, true, sizeof t);
    printf("%d", t[97] ? 5 : 6);
}`],
  [['std::optional', 'T_EMPTY'], `#include <array>
static std::array<short, 4> t = {-1, 5, -1, 0};
void check() {
    t[1] = -1;
    t[2] = 9;
    for (int k = 0; k < 4; k++) printf("%d %d %d ", t[k], -1 != t[k], t[k] < 0);
}`],
  [['Zero every'], `struct Buffer {
    int *cells;
    explicit Buffer(int n) : cells(new int[n]) { cells[0] = n; }
    ~Buffer() { delete[] cells; }
};
void check() { printf("%d", Buffer(3).cells[0]); }`],
];

export const CPP11_PROGRAMS = [
  [['std::array', 'Compute'], `static const int t[] = {3, 5, 7, 9, 11, 13, 15, 17};\n${SHOWN}`],
  [['Spell out'], `#include <array>\nconst std::array<float, 4> t = {{1.5f, 2}};\n${SHOWN}`],
];

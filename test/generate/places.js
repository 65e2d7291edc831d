// Awkward places. `@` makes a name unique in a batch, and `SHOW(count, element)` prints an element for each `k`.
// `since` is the first standard of each language that takes the source, and `offers` names styles that must be valid.
const count = (length, at) => Array.from({ length }, (_, index) => at(index));
const ramp = (length) => count(length, (i) => i + 1);
const same = (length, value) => count(length, () => value);
const squares = (length) => count(length, (i) => i * i);
const BOTH = { c: 1989, cpp: 1998 };

export const PLACES = [
  {
    title: 'file scope, passed as a pointer and measured', since: BOTH, values: '-1', expected: same(21, -1),
    globals: '#define SLOTS@ 21\nstatic int t@[SLOTS@] = {-1};\nstatic int at@(const int *p, int n) { return p[n]; }',
    body: 'SHOW(sizeof t@ / sizeof *t@, at@(t@, k))',
    offers: { 'c89': 'literal macro first-use', 'gnu17': 'gnu-range', 'c++11': 'pack static-init', 'c++14': 'function', 'c++17': 'lambda' },
  },
  {
    title: 'linkable, passed as a pointer', since: BOTH, values: 'i * i', expected: squares(6),
    globals: 'long t@[6];\nstatic long at@(const long *p, int n) { return p[n]; }', body: 'SHOW(6, at@(t@, k))',
    offers: { 'c++98': 'static-init macro', 'c++14': 'pack function', 'c++20': 'lambda' },
  },
  {
    title: 'const, with an extern declaration', since: BOTH, values: '1..5', expected: ramp(5),
    globals: 'extern const short t@[5];\nconst short t@[] = {0};', body: 'SHOW(5, t@[k])', offers: { 'c99': 'literal', 'c++17': 'lambda function pack' },
  },
  {
    title: 'const in a namespace, with a size_t length', since: { cpp: 1998 }, values: 'i * i', expected: squares(7),
    globals: '#include <cstddef>\nnamespace n@ {\nconst std::size_t N = 7;\nconst unsigned t@[N] = {0};\n}', body: 'const unsigned *p = n@::t@; SHOW(7, p[k])',
    offers: { 'c++98': 'static-init first-use', 'c++17': 'lambda' },
  },
  {
    title: 'constexpr, used in constant expressions', since: { cpp: 2011 }, values: '1..4', expected: ramp(4),
    globals: 'constexpr int t@[4] = {1};\nstatic_assert(t@[0] == 1, "");', body: 'SHOW(4, t@[k])', offers: { 'c++11': 'pack', 'c++14': 'function', 'c++17': 'lambda' },
  },
  {
    title: 'one of several declarators', since: BOTH, values: '1..4', expected: [...ramp(4), 9],
    globals: 'static int a@ = 4, t@[4], *p@ = &a@, b@[1] = {5};', body: 'SHOW(4, t@[k]) SHOW(1, *p@ + b@[0])', offers: { 'c99': 'first-use', 'c++17': 'lambda static-init' },
  },
  {
    title: 'a local that the next declarator reads', since: { c: 1999, cpp: 1998 }, values: '3', expected: [3, 3, 3, 3],
    body: 'int t@[3] = {0}, copy = t@[2];\nSHOW(3, t@[k]) SHOW(1, copy)', offers: { 'c99': 'loop', 'c++17': 'fill lambda' },
  },
  {
    title: 'a local among declarations, with taken names', since: BOTH, values: 'i * i', expected: [...squares(5), 3],
    body: 'enum { N = 5 };\nint i = 1;\nunsigned char t@[N];\nint values = 2;\nSHOW(N, t@[k]) SHOW(1, i + values)', offers: { 'c89': 'loop', 'c++11': 'fill pack', 'c++17': 'function' },
  },
  {
    title: 'a static local is filled once', since: BOTH, values: '7', expected: [7, 8],
    globals: 'static int next@(void) {\n    static int t@[3];\n    return t@[2]++;\n}', body: 'SHOW(2, next@())', offers: { 'c89': 'loop first-use', 'c++98': 'static-init fill' },
  },
  {
    title: 'behind a typedef', since: BOTH, values: '1..3', expected: ramp(3),
    globals: 'typedef unsigned short row@[3];\nstatic const row@ t@ = {0};', body: 'SHOW(3, t@[k])', offers: { 'c89': 'first-use', 'c++17': 'lambda' },
  },
  {
    title: 'two dimensions, with a row passed on', since: BOTH, values: 'i * 10 + j', expected: [0, 1, 2, 10, 11, 12],
    globals: 'static const int t@[2][3] = {{0}};\nstatic int at@(const int *p, int n) { return p[n]; }', body: 'SHOW(6, at@(t@[k / 3], k % 3))',
    offers: { 'c89': 'macro first-use', 'c++11': 'pack', 'c++17': 'lambda' },
  },
  {
    title: 'three dimensions in a function', since: BOTH, values: '1..12', expected: ramp(12),
    body: 'float t@[2][3][2];\nSHOW(12, t@[k / 6][k / 2 % 3][k % 2])', offers: { 'c89': 'loop macro', 'c++11': 'fill', 'c++14': 'pack' },
  },
  {
    title: 'struct elements', since: BOTH, values: '{"key", 4}', expected: same(3, 107 + 4),
    globals: 'struct Entry@ { const char *name; int id; };', body: 'struct Entry@ t@[3];\nSHOW(3, t@[k].name[0] + t@[k].id)',
    offers: { 'c89': 'loop macro', 'gnu17': 'gnu-range', 'c++98': 'fill', 'c++17': 'lambda pack' },
  },
  {
    title: 'const pointers to text', since: BOTH, values: '"ab"', expected: same(3, 98),
    globals: 'static const char *const t@[3] = {"x"};', body: 'const char *const *p = t@;\nSHOW(3, p[k][1])', offers: { 'c99': 'first-use', 'c++17': 'lambda static-init' },
  },
  {
    title: 'null pointers to functions', since: BOTH, values: '0', expected: same(3, 1),
    body: 'int (*t@[3])(int);\nSHOW(3, !t@[k])', offers: { 'c89': 'constructor memset', 'c++98': 'fill', 'c++17': 'lambda pack' },
  },
  {
    title: 'indexed by an enum', since: BOTH, values: '1..3', expected: ramp(3),
    globals: 'enum Color@ { RED@, GREEN@, BLUE@, COLORS@ };\nstatic int t@[COLORS@];', body: 'SHOW(COLORS@, t@[k])', offers: { 'c99': 'literal', 'c++17': 'function' },
  },
  {
    title: 'aligned', since: { cpp: 2011 }, values: '1..4', expected: [...ramp(4), 0],
    globals: 'alignas(256) static char t@[4] __attribute__((used)); // kept', body: 'SHOW(4, t@[k]) SHOW(1, (unsigned long)t@ % 256)', offers: { 'c++17': 'lambda static-init' },
  },
  {
    title: 'variable length', since: { c: 1999 }, values: 'i * i', expected: squares(4),
    body: 'volatile int four = 4;\nunsigned n = four;\nint t@[n];\nSHOW(n, t@[k])', offers: { 'c99': 'loop' },
  },
  {
    title: 'malloc, checked for null', since: { c: 1989 }, values: '-1', expected: same(4, -1),
    globals: '#include <stdlib.h>', body: 'int *t@ = malloc(4 * sizeof *t@);\nif (!t@) return;\nSHOW(4, t@[k])\nfree(t@);', offers: { 'c89': 'loop memset' },
  },
  {
    title: 'new with a run-time length', since: { cpp: 1998 }, values: '0', expected: same(4, 0),
    body: 'volatile int four = 4;\nint n = four;\nint *t@ = new int[n];\nSHOW(n, t@[k])\ndelete[] t@;', offers: { 'c++98': 'constructor fill loop memset' },
  },
  {
    title: 'vector with a run-time length', since: { cpp: 1998 }, values: '2', expected: same(3, 2),
    globals: '#include <vector>', body: 'volatile int three = 3;\nint n = three;\nstd::vector<long> t@(n);\nSHOW(t@.size(), t@[k])', offers: { 'c++98': 'constructor fill loop' },
  },
  {
    title: 'valarray', since: { cpp: 1998 }, values: '2', expected: same(3, 2),
    globals: '#include <valarray>', body: 'std::valarray<double> t@(3);\nSHOW(t@.size(), t@[k])', offers: { 'c++98': 'constructor fill', 'c++11': 'literal' },
  },
  {
    title: 'bitset', since: { cpp: 1998 }, values: 'cycle(1, 0, 0)', expected: [1, 0, 0, 1, 0],
    globals: '#include <bitset>', body: 'std::bitset<5> t@;\nSHOW(5, t@[k])', offers: { 'c++98': 'loop', 'c++11': 'literal' },
  },
  {
    title: 'nested std::array', since: { cpp: 2011 }, values: 'i * 10 + j', expected: [0, 1, 10, 11],
    globals: '#include <array>', body: 'std::array<std::array<int, 2>, 2> t@{};\nSHOW(4, t@[k / 2][k % 2])', offers: { 'c++11': 'literal macro fill pack', 'c++17': 'function' },
  },
  {
    title: 'an explicit constructor and no default one', since: { cpp: 2011 }, values: '6', expected: same(2, 6),
    globals: 'struct Cell@ { explicit Cell@(int n) : v(n) {} int v; };\nstatic Cell@ t@[2] = {Cell@(0), Cell@(0)};', body: 'SHOW(2, t@[k].v)', offers: { 'c++11': 'literal macro pack' },
  },
  {
    title: 'a member of a class with constructors', since: { cpp: 1998 }, values: '1..3', expected: [...ramp(3), ...ramp(3)],
    globals: 'struct S@ {\n    S@() {}\n    S@(int n);\n    int t@[3];\n};\nS@::S@(int) {\n}', body: 'S@ a, b(1);\nSHOW(3, a.t@[k]) SHOW(3, b.t@[k])',
    offers: { 'c++98': 'loop', 'c++11': 'literal fill pack', 'c++17': 'lambda' },
  },
  {
    title: 'a private static member with its definition', since: { cpp: 1998 }, values: 'i * i', expected: squares(5),
    globals: 'class L@ {\n    typedef short Cell;\n    static const int N = 5;\n    static const Cell t@[N];\npublic:\n    static int get(int n) { return t@[n]; }\n};\nconst L@::Cell L@::t@[] = {0};',
    body: 'SHOW(5, L@::get(k))', offers: { 'c++98': 'literal static-init first-use', 'c++11': 'pack', 'c++17': 'lambda function' },
  },
  {
    title: 'a static member without a definition', since: { cpp: 1998 }, values: '1..3', expected: ramp(3),
    globals: 'namespace n@ { struct Outer { struct Inner { static int other, t@[3]; }; }; }', body: 'const int *p = n@::Outer::Inner::t@;\nSHOW(3, p[k])',
    offers: { 'c++98': 'literal macro static-init', 'c++14': 'pack function', 'c++17': 'literal lambda' },
  },
  {
    title: 'a constexpr static member', since: { cpp: 2017 }, values: 'i * i', expected: squares(4),
    globals: 'struct K@ {\n    static constexpr int N = 4;\n    static constexpr int t@[N] = {};\n};', body: 'const int *p = K@::t@;\nSHOW(4, p[k])', offers: { 'c++20': 'lambda function pack' },
  },
  {
    title: 'a class template on one line', since: { cpp: 1998 }, values: '1..length', expected: [...ramp(2), ...ramp(5)],
    globals: 'template<int length> class C@ { static int t@[length]; public: static int at(int n) { return t@[n]; } };', body: 'SHOW(2, C@<2>::at(k)) SHOW(5, C@<5>::at(k))',
    offers: { 'c++98': 'static-init first-use', 'c++11': 'pack', 'c++14': 'function', 'c++17': 'lambda' },
  },
  {
    title: 'a class template with an ellipsis and renamed parameters', since: { cpp: 1998 }, values: '1, 2, ..., m', expected: [...ramp(3), ...ramp(4)],
    globals: 'template <typename T, int length = 4>\nstruct C@ {\n    static T t@[length];\n};\ntemplate <typename U, int m>\nU C@<U, m>::t@[m] = {1, 2, ..., m};',
    body: 'const long *p = C@<long, 3>::t@;\nSHOW(3, p[k]) SHOW(4, C@<int>::t@[k])', offers: { 'c++98': 'static-init', 'c++11': 'pack', 'c++20': 'lambda function' },
  },
  {
    title: 'a class template with a member for its length', since: { cpp: 1998 }, values: 'i * i', expected: squares(4),
    globals: 'template <unsigned Bits = 2>\nstruct C@ {\n    enum { N = 1 << Bits };\n    typedef int Cell;\n    static const Cell t@[N];\n};', body: 'SHOW(4, C@<>::t@[k])',
    offers: { 'c++98': 'static-init', 'c++14': 'pack', 'c++17': 'lambda function' },
  },
  {
    title: 'a local of a function template', since: { cpp: 1998 }, values: '1..', expected: [3],
    globals: 'template <int N>\nint last@() {\n    int t@[N];\n    return t@[N - 1];\n}', body: 'SHOW(1, last@<3>())', offers: { 'c++98': 'loop', 'c++11': 'fill pack', 'c++17': 'lambda' },
  },
  {
    title: 'a CRC table', since: { c: 1999, cpp: 2011 }, values: 'crc(CRC-16/XMODEM)', expected: [0, 0x1021, 0x2042],
    globals: '#include <stdint.h>\nstatic const uint16_t t@[256] = {0};', body: 'SHOW(3, t@[k])', offers: { 'c99': 'first-use', 'c++11': 'pack', 'c++14': 'function' },
  },
  {
    title: 'a sine in a function', since: BOTH, values: 'sine(100, 0)', expected: [0, 100, 0, -100],
    body: 'signed char t@[4];\nSHOW(4, t@[k])', offers: { 'c99': 'loop', 'c++11': 'fill' },
  },
  {
    title: 'the names of a scoped enum', since: { cpp: 2011 }, values: 'names(Mode@)', expected: [111, 105],
    globals: 'enum class Mode@ { off, idle, count };\nstatic const char *t@[static_cast<int>(Mode@::count)];', body: 'SHOW(2, t@[k][0])', offers: { 'c++11': 'literal' },
  },
  {
    title: 'a list of values', since: BOTH, values: '3, 1, 4, 1', expected: [3, 1, 4, 1], globals: 'static int t@[4];', body: 'SHOW(4, t@[k])', offers: { 'c89': 'literal' },
  },
  {
    title: 'a decoding table', since: BOTH, values: 'index_of("abc", -1)', expected: [-1, 0, 1, 2],
    globals: 'static signed char t@[128];', body: 'SHOW(4, t@[96 + k])', offers: { 'c++17': 'lambda' },
  },
  {
    title: 'elements of a member enum', since: { cpp: 1998 }, values: 'busy', expected: same(3, 1),
    globals: 'struct P@ {\n    enum State { idle, busy };\n    static State t@[3];\n};', body: 'SHOW(3, P@::t@[k])', offers: { 'c++98': 'literal', 'c++17': 'function pack' },
  },
  {
    title: 'a static constant as the value', since: { cpp: 1998 }, values: 'O@::NONE', expected: same(3, -2),
    globals: 'struct O@ { static const int NONE = -2; };', body: 'long t@[3];\nSHOW(3, t@[k])', offers: { 'c++98': 'fill' },
  },
  {
    title: 'std::string elements', since: { cpp: 1998 }, values: '"abc"', expected: same(2, 3),
    globals: '#include <string>\nstatic std::string t@[2];', body: 'SHOW(2, t@[k].size())', offers: { 'c++98': 'literal static-init', 'c++11': 'pack' },
  },
  {
    title: 'std::optional elements', since: { cpp: 2017 }, values: 'std::nullopt', expected: same(2, 0),
    globals: '#include <optional>', body: 'std::optional<int> t@[2] = {1, 2};\nSHOW(2, t@[k].has_value())', offers: { 'c++17': 'fill lambda' },
  },
  {
    title: 'a deduced std::array', since: { cpp: 2017 }, values: '1..3', expected: ramp(3),
    globals: '#include <array>\nconstexpr auto t@ = std::array{0, 0, 0};', body: 'SHOW(3, t@[k])', offers: { 'c++17': 'literal lambda' },
  },
  {
    title: 'a vector that a constructor sizes', since: { cpp: 1998 }, values: '4', expected: same(3, 4),
    globals: '#include <vector>\nstruct V@ {\n    V@() : t@(3) {}\n    std::vector<int> t@;\n};', body: 'V@ v;\nSHOW(3, v.t@[k])', offers: { 'c++98': 'constructor fill' },
  },
  {
    title: 'a vector from a list', since: { cpp: 2011 }, values: '1, 2, ..., 5', expected: ramp(5),
    globals: '#include <vector>', body: 'std::vector<int> t@ = {1, 2, ..., 5};\nSHOW(t@.size(), t@[k])', offers: { 'c++11': 'literal' },
  },
  {
    title: 'a block that is allocated later', since: { cpp: 1998 }, values: '1..3', expected: ramp(3),
    body: 'int *t@;\nt@ = new int[3];\nSHOW(3, t@[k])\ndelete[] t@;', offers: { 'c++98': 'loop', 'c++11': 'fill literal' },
  },
  {
    title: 'bound to a reference, and iterated', since: { cpp: 2011 }, values: '1..3', expected: [3, 6],
    globals: 'static int t@[3];\ntemplate <int N> int length@(const int (&)[N]) { return N; }',
    body: 'int sum = 0;\nfor (int each : t@) sum += each;\nSHOW(1, length@(t@)) SHOW(1, sum)', offers: { 'c++17': 'lambda first-use' },
  },
  {
    title: 'with C linkage', since: { cpp: 1998 }, values: '1..3', expected: ramp(3),
    globals: 'extern "C" {\nint t@[3];\n}', body: 'SHOW(3, t@[k])', offers: { 'c++98': 'static-init', 'c++11': 'pack' },
  },
  {
    title: 'thread-local', since: { cpp: 2011 }, values: '1..3', expected: ramp(3),
    globals: 'static thread_local int t@[3];', body: 'const int *p = t@;\nSHOW(3, p[k])', offers: { 'c++17': 'lambda' },
  },
  {
    title: 'a variable template', since: { cpp: 2014 }, values: '1..N', expected: ramp(3),
    globals: 'template <int N>\nint t@[N];', body: 'SHOW(3, t@<3>[k])', offers: { 'c++17': 'lambda' },
  },
  {
    title: 'a std::array in a class template', since: { cpp: 2011 }, values: '1..length', expected: ramp(3),
    globals: '#include <array>\ntemplate <std::size_t length>\nstruct A@ {\n    static const std::array<int, length> t@;\n};', body: 'SHOW(3, A@<3>::t@[k])',
    offers: { 'c++11': 'pack static-init', 'c++17': 'lambda function' },
  },
];

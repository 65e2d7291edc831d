// Random requests for `generate`, sound and unsound: an element type, a shape, a place, and values made of whatever a file can name.
// `@` makes a name unique in a batch. A `since` is the first standard of C and of C++ that takes the source; 0 is none.
const [ANY, C99, CPP, CPP11, CPP17] = [[1989, 1998], [1999, 2011], [0, 1998], [0, 2011], [0, 2017]];
const C_ONLY = [1989, 0];

export const NAMES = `#pragma once
#include <stddef.h>
#include <stdio.h>
#define SEVEN 7
#define SUM 1 + 2
#define BIG 70000
#define HALF 0.5
#define TEXT "text"
#define NOTHING
#define TWO_VALUES 1, 2
#define ORIGIN {1, 2}
#define PAIR_OF(a, b) {a, b}
#define TWICE(x) ((x) * 2)
#define CURRENT counter
typedef int word;
typedef unsigned char byte;
enum Color { RED, GREEN, BLUE };
enum Size { SMALL = 1, LARGE = 300 };
struct Point { int x, y; };
struct Row { unsigned short top; signed char low; };
struct Mixed { const char *name; float weight; enum Color color; };
struct Nested { struct Point at; byte tag[2]; char label[4]; };
struct Bits { unsigned low : 3; signed int high : 4; };
struct Fixed { const int id; };
struct Handler { int (*run)(int); void *data; };
struct Incomplete;
union Either { int whole; float real; };
extern int counter, numbers[3];
extern double ratio;
extern unsigned long width;
extern char buffer[4], *cursor;
extern struct Point corner;
extern enum Color shade;
static const int LIMIT = 9;
static const double GAIN = 2.0;
static const int PRIMES[3] = {2, 3, 5};
static const struct Point UNIT = {1, 1};
int is_there(const volatile void *);
int next(int);
double scale(double);
void reset(void);
int old(void) __attribute__((deprecated));
#ifdef __cplusplus
#include <bitset>
#include <string>
#include <utility>
#include <valarray>
#include <vector>
namespace outer { const int DEPTH = 4; }
class Vault { static const int SECRET = 5; int hidden; public: static const int OPEN = 6; int shown; static int make(); int get() const; };
struct Meters { Meters() : v(0) {} Meters(short n) : v(n) {} short v; };
struct Strict { Strict() : v(0) {} explicit Strict(int n) : v(n) {} int v; };
struct Twin { Twin() : v(0) {} Twin(long n) : v((int)n) {} Twin(double n) : v((int)n) {} Twin(int a, int b) : v(a + b) {} int v; };
struct Unique { Unique() : v(0) {} Unique(int n) : v(n) {} int v; private: Unique(const Unique &); Unique &operator=(const Unique &); };
struct Child : Point {};
int pick(int);
int pick(double);
#if __cplusplus >= 201103L
#include <array>
#include <atomic>
enum class Mode : unsigned char { off, on };
struct Level { constexpr Level(unsigned char n = 0) : v(n) {} unsigned char v; };
struct Preset { int a = 1; int b = 2; };
constexpr int square(int n) { return n * n; }
template <class T> constexpr T same(T n) { return n; }
constexpr double RATE = 1.5;
constexpr Point HOME = {3, 4};
int removed(int) = delete;
#endif
#if __cplusplus >= 201703L
#include <optional>
#include <string_view>
#endif
#endif
`;

export const ROWS = 'x,y,name,weight,color\n5,1,"a""b",0,RED\n-6,2,??/,0.5,GREEN\n7,3,*/\\,1,BLUE\n8,4,abc,1.5,0\n';

export const DEFINITIONS = `int counter = 3, numbers[3];
double ratio = 2;
unsigned long width = 4;
char buffer[4], *cursor = buffer;
struct Point corner = {5, 6};
enum Color shade = BLUE;
int is_there(const volatile void *element) { return element != 0; }
int next(int n) { return n + 1; }
double scale(double x) { return x * 2; }
void reset(void) {}
int old(void) { return 1; }
#ifdef __cplusplus
int Vault::make() { return 8; }
int Vault::get() const { return hidden; }
int pick(int) { return 1; }
int pick(double) { return 2; }
#endif
`;

// `fitting` values come with what must then be true of the element `e` at the flat index `k`, whose outermost index is `i`.
const NUMBERS = [
  ['7', 'e == 7'], ['0', 'e == 0'], ['SEVEN', 'e == 7'], ['SUM', 'e == 3'], ['LIMIT', 'e == 9'], ['BLUE', 'e == 2'], ['1..', '(int)e == k + 1'],
  ['i * SUM', '(int)e == i * 3'], ['TWICE(i)', '(int)e == i * 2'], ['cycle(1, SEVEN)', 'e == (k % 2 ? 7 : 1)'], ['counter', 'e == 3'], ['next(1)', 'e == 2'],
  ['i * counter', '(int)e == i * 3'], ['corner.y', 'e == 6'], ['width', 'e == 4'], ['cycle(counter, 1)', 'e == (k % 2 ? 1 : 3)'], ['GAIN', 'e == 2'],
  ['x = i + 1; y = x * x; y - x', '(int)e == i * (i + 1)'], ['value = i * SEVEN; table = value + 1; table', '(int)e == i * 7 + 1'],
  ['i < 1 ? 1 : at(i - 1) * 2', '(int)e == 1 << i'], ['PRIMES[i % 3] * 2', '(int)e == PRIMES[i % 3] * 2'], ['index_of(PRIMES, 9)', 'e == (k == 2 ? 0 : k == 3 ? 1 : k == 5 ? 2 : 9)'],
  ['primes()', '(int)e == "\\2\\3\\5\\7\\13\\15\\21\\23"[k]'], ['linspace(SEVEN, 7)', 'e == 7'], ['window(hann, 100)', 'k || (int)e == 0'], ['lightness(100)', 'k || (int)e == 0'],
  ['floor(PI) + i', '(int)e == 3 + i'], ['1\n2\n3\n4', '(int)e == k + 1'], ['[1 2 3 4]', '(int)e == k + 1'], ['csv("rows.csv", "y")', '(int)e == k + 1'],
];
const number = (type, since = ANY) => ({ type, since, fitting: NUMBERS });
const TYPES = [
  ...['char', 'byte', 'short', 'int', 'word', 'unsigned', 'long', 'size_t', 'float', 'double', 'long double', 'volatile int'].map((type) => number(type)),
  number('unsigned long long', C99),
  { type: '_Bool', since: [1999, 0], fitting: [['1', 'e'], ['i % 2', 'e == i % 2']] },
  { type: 'bool', since: CPP, fitting: [['true', 'e'], ['i % 2', 'e == (i % 2 == 1)'], ['counter > 1', 'e']] },
  { type: 'enum Color', since: ANY, fitting: [['BLUE', 'e == BLUE'], ['i % 3', '(int)e == i % 3'], ['shade', 'e == BLUE']] },
  { type: 'Mode', since: CPP11, fitting: [['Mode::on', 'e == Mode::on'], ['i % 2', '(int)e == i % 2']] },
  { type: 'const char *', since: ANY, fitting: [['"ab"', "e[1] == 'b'"], ['NULL', '!e'], ['cursor', 'e == buffer'], ['csv("rows.csv", "name")', 'e[1] == 34 || k'], ['cycle(TEXT, buffer)', "e[0] == (k % 2 ? 0 : 't')"]] },
  { type: 'char *', since: ANY, fitting: [['buffer + 1', 'e == &buffer[1]'], ['0', '!e']] },
  { type: 'int *', since: ANY, fitting: [['&counter', '*e == 3'], ['numbers', 'e == numbers'], ['&corner.y', '*e == 6']] },
  { type: 'void *', since: ANY, fitting: [['&counter', 'e == &counter'], ['NULL', '!e']] },
  { type: 'int (*%)(int)', since: ANY, fitting: [['next', 'e(1) == 2'], ['&next', 'e(1) == 2'], ['0', '!e']] },
  { type: 'struct Point', since: ANY, fitting: [['csv("rows.csv")', 'e.y == k + 1'], ['d = i * 2; {d, d + 1}', 'e.y == i * 2 + 1'], ['{1, 2}', 'e.y == 2'], ['{i, -i}', 'e.y == -i'], ['ORIGIN', 'e.y == 2'], ['{4}', 'e.x == 4 && !e.y'], ['0', '!e.y'], ['{counter, 1}', 'e.x == 3'], ['corner', 'e.y == 6']] },
  { type: 'struct Row', since: ANY, fitting: [['{round(1000.0 / (i + 1)), i}', 'e.top == (2000 / (i + 1) + 1) / 2'], ['{max, min}', 'e.top == 65535 && e.low == -128']] },
  { type: 'struct Mixed', since: ANY, fitting: [['csv("rows.csv")', 'e.weight * 2 == k && (int)e.color == k % 3'], ['{"a", i / 2.0, i % 3}', 'e.weight * 2 == i && (int)e.color == i % 3'], ['{NULL, 0.1, BLUE}', 'e.color == BLUE'], ['{"a"}', 'e.color == RED']] },
  { type: 'struct Nested', since: ANY, fitting: [['{{i, 2}, {3, i}, "abc"}', 'e.tag[1] == i'], ['{1, 2, 3, 4, "x"}', 'e.tag[1] == 4'], ['{ORIGIN}', 'e.at.y == 2']] },
  { type: 'struct Bits', since: ANY, fitting: [['{i % 8, -8}', 'e.low == i % 8 && e.high == -8'], ['{7, 7}', 'e.high == 7']] },
  { type: 'struct Fixed', since: C_ONLY, fitting: [['{3}', 'e.id == 3']] },
  { type: 'struct Handler', since: ANY, fitting: [['{next, &counter}', 'e.run(1) == 2']] },
  { type: 'union Either', since: ANY, fitting: [['{i}', 'e.whole == i'], ['{5}', 'e.whole == 5']] },
  { type: 'Meters', since: CPP, fitting: [['5', 'e.v == 5'], ['i * 2', 'e.v == i * 2'], ['Meters(3)', 'e.v == 3']] },
  { type: 'Strict', since: CPP, fitting: [['5', 'e.v == 5'], ['1..', 'e.v == k + 1']] },
  { type: 'Twin', since: CPP, fitting: [['Twin(1, 2)', 'e.v == 3'], ['2.0', 'e.v == 2']] },
  { type: 'Unique', since: CPP11, fitting: [['5', 'e.v == 5']] },
  { type: 'Child', since: CPP17, fitting: [['{{1, i}}', 'e.y == i']] },
  { type: 'Level', since: CPP11, fitting: [['5', 'e.v == 5'], ['i + 1', 'e.v == i + 1'], ['{i}', 'e.v == i']] },
  { type: 'Preset', since: [0, 2014], fitting: [['{5}', 'e.a == 5 && e.b == 2'], ['{}', 'e.a == 1']] },
  { type: 'std::string', since: CPP, fitting: [['csv("rows.csv", 3)', 'e.size() == 3'], ['"abc"', 'e.size() == 3'], ['cycle("a", TEXT)', 'e.size() == (k % 2 ? 4u : 1u)'], ['cursor', 'e.empty()']] },
  { type: 'std::string_view', since: CPP17, fitting: [['"abc"', 'e.size() == 3']] },
  { type: 'std::pair<byte, float> ', since: CPP11, fitting: [['{1, 2}', 'e.second == 2'], ['{i, i / 2.0}', 'e.first == i']] },
  { type: 'std::vector<int> ', since: CPP11, fitting: [['{1, 2}', 'e.size() == 2'], ['{}', 'e.empty()']] },
  { type: 'std::optional<short> ', since: CPP17, fitting: [['std::nullopt', '!e'], ['i', '*e == i'], ['4', '*e == 4']] },
  { type: 'std::atomic<int> ', since: CPP11, fitting: [['4', 'e.load() == 4']] },
];

const ATOMS = `0 1 -1 7 255 256 -129 70000 4294967296 2147483647 0.5 1.0 1e40 2.5f 1u 1LL 0b11 1'000 0x1p2 'a' 'ab' L'a' u'a' "a" "abcd" "toolong" L"a" u8"a" "\\q"
  SEVEN SUM BIG HALF TEXT NOTHING TWO_VALUES ORIGIN TWICE CURRENT NULL nullptr true min max nan inf pi n i j
  word byte Color Point int struct sizeof return this void new RED LARGE counter numbers ratio width buffer cursor corner shade LIMIT GAIN PRIMES UNIT
  next scale reset old missing printf t@ later@ local@ fixed@ parameter@ member@ hidden@ N@ T
  outer outer::DEPTH outer::missing Vault::SECRET Vault::OPEN Vault::shown Vault::make Vault::get pick Mode::on on RATE HOME square removed
  std::nullopt std::missing std::string::npos`.split(/\s+/);
const CALLEES = `next scale reset old missing TWICE PAIR_OF round sqrt abs sizeof counter word Point Meters Strict Twin Level pick square same removed Vault::make
  Vault::get std::string std::make_pair static_cast<int> static_cast<char*> reinterpret_cast<long> cycle names at primes linspace lightness index_of`.split(/\s+/);
const CASTS = ['int', 'byte', 'double', 'char *', 'void *', 'long', 'void', 'enum Color', 'struct Point', 'struct Incomplete', 'Mode', 'missing'];
const OPERATORS = '+ - * / % << >> & | == < && = ,'.split(' ');
const FIELDS = ['x', 'y', 'top', 'low', 'name', 'real', 'at.y', 'tag[1]', 'missing'];

function randomValue(random, depth) {
  const { pick, between } = random;
  const inner = () => randomValue(random, depth - 1);
  const some = (least, most, item = inner) => Array.from({ length: between(least, most) }, item).join(', ');
  if (depth === 0 || between(0, 2) === 0) return pick(ATOMS);
  return pick([
    () => `{${some(0, 3)}}`, () => `{${some(1, 3, () => pick(ATOMS))}}`, () => `{${some(1, 2, () => `.${pick(FIELDS)} = ${inner()}`)}}`,
    () => `${pick(CALLEES)}(${some(0, 2)})`, () => `${pick(['Point', 'Row', 'Level', 'int', '(struct Point)'])}{${some(0, 2)}}`,
    () => `${inner()} ${pick(OPERATORS)} ${inner()}`, () => `${pick(['-', '!', '~', '&', '&', '*', '++'])}${inner()}`, () => `(${pick(CASTS)})${inner()}`,
    () => `${inner()}[${pick(['0', '2', '3', '-1', 'i', 'counter'])}]`, () => `${inner()}${pick(['.', '->'])}${pick(FIELDS)}`,
    () => `${inner()} ? ${inner()} : ${inner()}`, () => `(${inner()})`, () => `${pick(['x', 'counter', 'int', 'SEVEN', 't@'])} = ${inner()}; ${pick(['x', 'counter', 'int', 'SEVEN', 't@'])} + i`, () => `${pick(ATOMS)}..${pick(['', ...ATOMS])}`,
  ])();
}

/** A fitting value with one of its names or numbers exchanged, so that it is nearly right. */
function mutated(random, values) {
  const words = [...values.matchAll(/"\w*"|[\w.:]+/g)];
  const word = random.pick(words);
  return word ? values.slice(0, word.index) + randomValue(random, 1) + values.slice(word.index + word[0].length) : values;
}

// `$` is the declaration, `CHECK(subject)` tests the elements, and a place that is `constant` needs an initializer from the start.
const inFunction = (body) => `static int test@(int parameter@) {\n  int bad = 0, local@ = parameter@;\n  const int fixed@ = 2;\n  ${body}\n  return bad + local@ - fixed@;\n}`;
const atTop = (declarations, subject = 't@') => `${declarations}\n${inFunction(`CHECK(${subject})`)}`;
const MEMBERS = 'int member@;\nprivate:\n  static const int hidden@ = 2;\npublic:\n  static int peek() { return hidden@; }';
const PLACES = [
  { since: ANY, text: atTop('$;'), isGlobal: true },
  { since: ANY, text: atTop('static $;'), isGlobal: true },
  { since: ANY, text: atTop('extern BARE;\n$;'), isGlobal: true, isFixed: true },
  { since: ANY, text: atTop('static __thread $;'), isGlobal: true, needsLiteralType: true, isFixed: true, only: /^[a-z][^:]*$/ },
  { since: C99, text: inFunction('switch (parameter@) {\n  case 2: {\n    $;\n    CHECK(t@)\n    break;\n  }\n  default: break;\n  }') },
  { since: CPP, text: atTop('struct S@ {\n  static BARE;\n};\nOUTSIDE;', 'S@::t@'), isFixed: true, owner: 'S@::' },
  { since: CPP, text: atTop('template <int M@>\nstruct S@ {\n  static RENAMED;\n};\ntemplate <int N@>\nOUTSIDE;', 'S@<4>::t@'), isFixed: true, length: 'N@', owner: 'S@<N@>::' },
  { since: CPP, text: `struct S@ {\n  ${MEMBERS}\n  int f() const;\n};\nint S@::f() const {\n  int bad = 0;\n  $;\n  CHECK(t@)\n  return bad;\n}\n${inFunction('bad = S@().f();')}` },
  { since: CPP, text: `struct S@ {\n  ${MEMBERS}\n  static int f() {\n    int bad = 0;\n    static $;\n    CHECK(t@)\n    return bad;\n  }\n};\n${inFunction('bad = S@::f();')}` },
  { since: CPP, text: `template <class T, int N@>\nstruct S@ { int f(); };\ntemplate <class T, int N@>\nint S@<T, N@>::f() {\n  int bad = 0;\n  $;\n  CHECK(t@)\n  return bad;\n}\n${inFunction('bad = S@<int, 4>().f();')}`, length: 'N@' },
  { since: CPP, text: `template <class T>\nint inner@() {\n  int bad = 0;\n  $;\n  CHECK(t@)\n  return bad;\n}\ntypedef TYPE;\n${inFunction('bad = inner@<E@>();')}`, element: 'T' },
  { since: CPP11, text: `static int inner@($) {\n  int bad = 0;\n  CHECK(t@)\n  return bad;\n}\n${inFunction('bad = inner@({});')}`, isBare: true, shape: /std::array/, only: /^[a-z][^:]*$/ },
  { since: CPP11, text: inFunction('[&] {\n    $;\n    CHECK(t@)\n  }();') },
  { since: CPP11, text: inFunction('ROWS = {};\n  for ($ : rows@) CHECK(t@)'), isBare: true, shape: /std::array/, only: /^[a-z][^:]*$/ },
  { since: ANY, text: atTop('static $;'), isGlobal: true, constant: true, qualifier: 'const ' },
  { since: ANY, text: inFunction('$;\n  CHECK(t@)'), allowsRunTimeLength: true },
  { since: ANY, text: inFunction('$;\n  CHECK(t@)') },
  { since: ANY, text: inFunction('static $;\n  CHECK(t@)') },
  { since: ANY, text: inFunction('$;\n  CHECK(t@)'), constant: true, qualifier: 'const ' },
  { since: CPP, text: atTop('namespace n@ {\nstatic $;\n}', 'n@::t@') },
  { since: CPP, text: atTop(`struct S@ {\n  ${MEMBERS}\n  static $;\n};`, 'S@::t@'), isBare: true },
  { since: CPP, text: `struct S@ {\n  S@() : member@(1) {}\n  ${MEMBERS}\n  $;\n};\n${inFunction('S@ s;\n  CHECK(s.t@)')}`, isBare: true },
  { since: CPP, text: atTop('template <int N@>\nstruct S@ {\n  static $;\n};', 'S@<4>::t@'), isBare: true, length: 'N@' },
  { since: CPP, text: atTop('template <class T, int N@>\nstruct S@ {\n  static $;\n};\ntypedef TYPE;\ntypedef S@<E@, 4> I@;', 'I@::t@'), isBare: true, length: 'N@', element: 'T' },
  { since: CPP, text: atTop('template <class T>\nstruct O@ {\n  template <int N@>\n  struct S@ {\n    static $;\n  };\n};\ntypedef TYPE;', 'O@<E@>::S@<4>::t@'), isBare: true, length: 'N@', element: 'T' },
  { since: CPP, text: `template <int N@>\nint inner@() {\n  int bad = 0;\n  $;\n  CHECK(t@)\n  return bad;\n}\n${inFunction('bad = inner@<4>();')}`, length: 'N@' },
  { since: CPP11, text: atTop('constexpr $;'), isGlobal: true, constant: true, needsLiteralType: true },
  { since: CPP11, text: inFunction('bad = [] {\n    int bad = 0;\n    $;\n    CHECK(t@)\n    return bad;\n  }();') },
  { since: CPP11, text: inFunction('{\n    static $;\n    static_assert(sizeof t@ > 0, "");\n    CHECK(t@)\n  }') },
  { since: [0, 2014], text: `constexpr int inner@(int local@) {\n  $;\n  return local@ + (static_cast<const void *>(&t@) == &local@);\n}\n${inFunction('bad = inner@(0);')}`, constant: true, needsLiteralType: true },
  { since: [0, 2020], text: atTop('constinit $;'), isGlobal: true, only: /^[^%]*$/, constant: true, needsLiteralType: true },
];
const OWNS_MEMORY = /Meters|Strict|Twin|Unique|string$|vector|atomic|volatile/;

const declared = (type, declarator) => (type.includes('%') ? type.replace('%', declarator) : `${type} ${declarator}`);
const named = (type) => type.replace('%', '');
const SHAPES = [
  { since: ANY, declare: (type, length) => declared(type, `t@[${length}]`) },
  { since: ANY, declare: (type, length) => declared(type, `t@[${length}]`) },
  { since: ANY, declare: (type, length) => declared(type, `t@[${length}][2]`), row: 2 },
  { since: CPP11, declare: (type, length) => `std::array<${named(type)}, ${length}> t@` },
  { since: CPP, declare: (type, length) => `std::vector<${named(type)}> t@(${length})`, isHeap: true, unfit: /volatile|atomic|Unique/ },
  { since: CPP, declare: (type, length) => `${type} *t@ = new ${type}[${length}]`, isHeap: true, unfit: /%/ },
  { since: CPP, declare: (_, length) => `std::bitset<${length}> t@`, only: /^bool$/ },
  { since: CPP, declare: (type, length) => `std::valarray<${type}> t@(${length})`, isHeap: true, only: /^(int|double|byte)$/ },
];

/** Names that generated code would like to use itself. The helpers of two arrays with one name would clash, so a batch has each once. */
const TAKEN_NAMES = ['i', 'j', 'n', 'I', 'values', 'value', 'table', 'pattern', 'array', 'size', 'fill', 'begin', 'storage_', 'Array'];

function suits(place, type) {
  const isRuledOut = (place.needsLiteralType && OWNS_MEMORY.test(type)) || (place.constant && /atomic|Unique|Strict/.test(type));
  return !isRuledOut && (place.only?.test(type) ?? true);
}

function fits(shape, place, type) {
  const needsOwnStorage = place.isBare || place.isFixed || place.needsLiteralType;
  const isForPlace = !(shape.isHeap && needsOwnStorage) && (place.shape?.test(shape.declare('', '')) ?? true);
  return isForPlace && !shape.unfit?.test(type) && (shape.only?.test(type) ?? true);
}

/** `source` defines `int run@(void)`, which counts the elements that are not as they should be. Only fitting values say how that is. */
export function randomRequest(random, { language, year }, id) {
  const { pick, between } = random;
  const isThere = ({ since: [c, cpp] }) => (language === 'c' ? c : cpp) > 0 && (language === 'c' ? c : cpp) <= year;
  const { type, fitting } = pick(TYPES.filter(isThere));
  const place = pick(PLACES.filter((each) => isThere(each) && suits(each, type)));
  const shape = pick(SHAPES.filter((each) => isThere(each) && fits(each, place, type)));
  const mayVary = place.allowsRunTimeLength && (shape.isHeap || (language === 'c' && year >= 1999));
  const length = place.length ?? pick(mayVary ? ['parameter@ * 2', 'width', 'next(3)'] : ['4', '2 + 2', 'SEVEN - 3']);
  const bare = shape.declare(place.element ?? type, length).replace('t@', `${place.qualifier ?? ''}t@`);
  const mayBeListed = !shape.isHeap && !shape.only && !place.isBare && !mayVary && !/atomic|Unique/.test(type);
  const zero = language === 'c' ? ' = {0}' : shape.only && year < 2011 ? ' = 0' : ' = {}';
  const declaration = bare + ((place.constant && !shape.isHeap) || (mayBeListed && between(0, 2) === 0) ? zero : '');

  const [fit, condition] = pick(fitting);
  const values = pick([() => fit, () => mutated(random, fit), () => mutated(random, fit), () => randomValue(random, 2)])();
  const { row = 1 } = shape;
  const check = (_, subject) => {
    const anything = type === 'bool' ? 'e == 0 || 1' : 'is_there(&e)';
    const test = (values === fit ? condition : anything).replace(/\b[ik]\b/g, '$&@').replace(/\be\b/g, subject + (row > 1 ? '[i@][k@ % 2]' : '[k@]'));
    return `{ int k@, i@; for (k@ = 0; k@ < ${4 * row}; k@++) { i@ = k@ / ${row}; (void)i@; bad += !(${test}); } }`;
  };
  const source = `#include "names.h"\n${place.text}\nenum { later@ = 1 };\nint run@(void) { return test@(2); }\n`
    .replace('$', declaration).replace('BARE', bare).replace('RENAMED', bare.replace('N@', 'M@')).replace('TYPE', declared(type, 'E@'))
    .replace('OUTSIDE', declaration.replace('t@', `${place.owner}t@`)).replace('ROWS', bare.replace('t@', 'rows@[1]')).replace(/CHECK\((.*)\)/, check);
  const name = (!place.isGlobal && TAKEN_NAMES[id / 8]) || 't@';
  const finished = (text) => text.replace(/\bt@/g, name).replaceAll('@', `_${id}`);
  return { source: finished(source), name: finished(name), values: finished(values), isFitting: values === fit };
}

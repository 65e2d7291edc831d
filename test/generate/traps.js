// Places in which particular styles are easy to get wrong, in the form of `places.js`. `only` those are built, to keep the batch small.
const BOTH = { c: 1989, cpp: 1998 };
const since = (cpp) => ({ cpp });
const THROUGH_POINTER = 'const int *p = t@;\nSHOW(3, p[k])';
const same = (values, printed) => ({ values, expected: [printed, printed, printed] });

/** Each of `styles` must be offered in C++17, unless the trap says otherwise. */
function trap(title, styles, place) {
  const offers = { 'c++17': styles };
  return { title, only: styles.split(' '), offers, since: BOTH, values: '1..3', expected: [1, 2, 3], body: 'SHOW(3, t@[k])', ...place };
}

export const TRAPS = [
  trap('after extern "C" without braces', 'lambda function', {
    since: since(1998), globals: 'extern "C" const int t@[3] = {0};', body: THROUGH_POINTER, offers: { 'c++17': 'function' },
  }),
  trap('static only under an #if', 'first-use literal', { globals: '#ifndef SHARED\nstatic\n#endif\nint t@[3];', offers: { c89: 'literal' } }),
  trap('with line comments inside', 'first-use lambda', { since: { c: 1999, cpp: 1998 }, globals: 'static int t@[3] // why\n    = {0};' }),
  trap('const through a typedef', 'first-use lambda', { globals: 'typedef const int Fixed@;\nstatic Fixed@ t@[3] = {0};' }),
  trap('static through a macro', 'first-use static-init', { globals: '#define PRIVATE@ static\nPRIVATE@ int t@[3];', body: THROUGH_POINTER }),
  trap('a macro without parentheses as the length', 'loop', { globals: '#define N@ 1 << 1 | 1', body: 'int t@[N@];\nSHOW(3, t@[k])' }),
  trap('such a macro in a size in bytes', 'memset', {
    since: since(1998), globals: '#define N@ 1 + 2', body: 'int *t@ = new int[N@];\nSHOW(3, t@[k])\ndelete[] t@;', ...same('-1', -1),
  }),
  trap('elements without a type name', 'literal loop', {
    body: 'struct { int x, y; } t@[3];\nSHOW(3, t@[k].y)', ...same('{5, 6}', 6), offers: { c89: 'literal' },
  }),
  trap('fields from the index', 'literal', {
    globals: 'static struct P@ { short x; int y; } t@[3];', body: 'SHOW(3, t@[k].y)', values: '{i, i + 1}',
  }),
  trap('const pointers to functions', 'first-use static-init', {
    globals: 'int f@(int n) { return n; }\nstatic int (*const t@[3])(int) = {0};', body: 'SHOW(3, t@[k](4))', ...same('f@', 4),
  }),
  trap('pointers to members', 'lambda', {
    since: since(1998), globals: 'struct M@ { int x; };',
    body: 'M@ m = {4};\nint M@::*t@[3];\nSHOW(3, m.*t@[k])', ...same('&M@::x', 4),
  }),
  trap('a member defined outside its namespace', 'lambda function static-init', {
    since: since(1998), globals: 'namespace n@ { enum { N = 3 }; typedef int E; struct A { static E t@[N]; }; }\nn@::E n@::A::t@[N];',
    body: 'const int *p = n@::A::t@;\nSHOW(3, p[k])',
  }),
  trap('an extern array defined outside its namespace', 'lambda function static-init', {
    since: since(1998), globals: 'namespace n@ { const int N = 3; extern int t@[N]; }\nint n@::t@[N];', body: 'SHOW(3, n@::t@[k])',
    offers: { 'c++17': 'lambda function' },
  }),
  trap('in a function defined outside its namespace', 'function', {
    since: since(1998), body: 'SHOW(3, n@::f(k))',
    globals: 'namespace n@ { const int N = 3; int f(int); }\nint n@::f(int n) {\n    static const int t@[N] = {0};\n    return t@[n];\n}',
  }),
  trap('in a template inside a template', 'static-init', {
    since: since(1998), globals: 'template <class T> struct O@ { template <int N> struct I { static T t@[N]; }; };',
    body: 'SHOW(3, O@<short>::I<3>::t@[k])', values: '1..N',
  }),
  trap('with a type and length from traits', 'pack', {
    since: since(1998), body: 'SHOW(3, O@<Traits@>::t@[k])', values: '1..',
    globals: 'struct Traits@ { typedef short type; enum { size = 3 }; };\ntemplate <class T> struct O@ { static typename T::type t@[T::size]; };',
  }),
  trap('elements of its own class', 'literal lambda static-init', {
    since: since(1998), globals: 'struct S@ { int x; static const S@ t@[3]; };', body: 'SHOW(3, S@::t@[k].x)', ...same('{4}', 4),
    offers: { 'c++17': 'literal lambda' },
  }),
  trap('in the head of a loop', 'literal lambda', {
    since: since(1998), body: 'for (int t@[3], z = 0; z < 1; z++) SHOW(3, t@[k])', offers: { 'c++17': 'literal' },
  }),
  trap('before a label in an inner block', 'literal loop', {
    since: since(1998), body: 'volatile int v = 0;\nif (v) goto out;\nint t@[3];\nSHOW(3, t@[k])\n{ out: ; }', offers: { 'c++17': 'loop' },
  }),
  trap('a member with a constexpr constructor', 'loop fill', {
    since: since(2014), globals: 'struct S@ { constexpr S@() {} int t@[3] = {}; };\nconstexpr S@ s@;',
    body: 'SHOW(3, s@.t@[k])', offers: { 'c++17': 'loop' },
  }),
  trap('read by the next declarator', 'literal static-init', {
    since: since(1998), globals: 'int t@[3], first@ = t@[0];', body: 'SHOW(3, t@[k] * first@)', offers: { 'c++17': 'literal' },
  }),
  trap('named by a using-declaration', 'first-use lambda', {
    since: since(1998), globals: 'namespace n@ { static int t@[3]; }\nusing n@::t@;', offers: { 'c++17': 'lambda' },
  }),
  trap('behind a pointer to const', 'literal loop', {
    since: since(2011), body: 'const int *t@ = new int[3];\nSHOW(3, t@[k])\ndelete[] t@;', offers: { 'c++17': 'literal' },
  }),
  trap('behind a smart pointer', 'fill memset', {
    since: since(2011), globals: '#include <memory>',
    body: 'std::unique_ptr<int[]> t@(new int[3]);\nSHOW(3, t@[k])', ...same('-1', -1),
  }),
  trap('atomic elements', 'literal lambda', {
    since: since(2011), globals: '#include <atomic>', body: 'std::atomic<int> t@[3];\nSHOW(3, t@[k].load())', ...same('7', 7),
    offers: { 'c++17': 'literal' },
  }),
  trap('elements of a local enum', 'fill loop', { since: since(1998), body: 'enum E { A, B };\nE t@[3];\nSHOW(3, t@[k])', ...same('B', 1) }),
  trap('a vector whose type ends in >>', 'constructor', {
    since: since(2011), globals: '#include <utility>\n#include <vector>', body: 'std::vector<std::pair<int, int>> t@(3);\nSHOW(3, t@[k].second)',
    ...same('{1, 2}', 2),
  }),
  trap('a length that is a const variable', 'literal loop', { since: { c: 1999 }, body: 'const int n = 3;\nint t@[n];\nSHOW(3, t@[k])' }),
  trap('a macro without parentheses in a formula', 'loop', {
    globals: '#define K@ 1 + 1', body: 'int t@[3];\nSHOW(3, t@[k])', values: 'i * K@', expected: [0, 2, 4],
  }),
  trap('a length of a parameter\'s type', 'pack', {
    since: since(1998), globals: 'template <class T, T N> struct D@ { static T t@[N]; };\ntypedef D@<long, 3> X@;',
    body: 'SHOW(3, X@::t@[k])', values: '1..N',
  }),
  trap('declared again in a block', 'lambda', {
    since: since(1998), globals: 'int t@[3];\nint g@(int n) { extern int t@[3]; return t@[n]; }', body: 'SHOW(3, g@(k))',
  }),
  trap('as a template argument', 'lambda first-use', {
    since: since(2011), globals: 'static int t@[3];\ntemplate <int *P> int f@(int n) { return P[n]; }', body: 'SHOW(3, f@<t@>(k))',
    offers: { 'c++17': 'lambda' },
  }),
  trap('a packed member, measured with offsetof', 'loop fill lambda', {
    since: since(2011), globals: '#include <cstddef>\nstruct __attribute__((packed)) K@ { K@() {} int t@[3]; };',
    body: 'K@ o;\nSHOW(3, o.t@[k] + offsetof(K@, t@[0]))', offers: { 'c++17': 'loop' },
  }),
  trap('on lines joined by a backslash', 'literal static-init', { globals: 'static int t@[3] \\\n  ;' }),
  trap('zero for a struct', 'literal loop', {
    globals: 'struct P@ { int x, y; };', body: 'struct P@ t@[3];\nSHOW(3, t@[k].y)', ...same('0', 0),
  }),
];

// Small constexpr programs over every kind of number, local classes, lambdas and control flow. None has undefined behaviour.
import fc from 'fast-check';

const INTEGERS = ['bool', 'signed char', 'unsigned char', 'short', 'unsigned short', 'int', 'unsigned', 'long', 'unsigned long', 'long long', 'unsigned long long'];
const NUMBERS = ['0', '1', '2', '7', '-1', '-128', '255', '32767', '40000u', '0x80000000u', '-2147483647L', '0xfedcba9876543210ull', '-0x123456789abcll'];
const VARIABLES = ['a', 'b', 'c', 'd', 'box.v', 'pair.low', 'pair.high', 'pair.bits', 'row[turn % 3]', 'alias', '*pointer'];

const PRELUDE = `
using u64 = unsigned long long;
// Signed arithmetic must not overflow, so its operands are made small first.
template <class T> constexpr auto small(T x) { return x % 100; }
template <class T> constexpr auto divisor(T x) { return x == 0 || x == T(-1) ? T(3) : x; }
constexpr u64 mix(u64 hash, u64 x) { return (hash ^ x) * 0x100000001b3ull + (hash >> 29); }
constexpr int depth(int n) { return n <= 0 ? 0 : 1 + depth(n - 1); }
template <class T> struct Box {
  T v;
  constexpr Box(T given = T()) : v(given) {}
  constexpr Box operator^(Box other) const { return T(v ^ other.v); }
  constexpr Box &operator|=(const Box &other) { v |= other.v; return *this; }
  constexpr explicit operator bool() const { return v != 0; }
};
struct Counted {
  int copies = 0, moves = 0;
  const Counted *self = this;
  constexpr Counted() {}
  constexpr Counted(const Counted &other) : copies(other.copies + 1), moves(other.moves) {}
  constexpr Counted(Counted &&other) : copies(other.copies), moves(other.moves + 1) {}
  constexpr int total() const { return 16 * self->copies + moves + 64 * (self == this); }
};
struct Outer { Counted part; };
constexpr Counted fresh() { return Counted(); }
constexpr Counted passed(Counted given) { return given; }
`;

const type = fc.constantFrom(...INTEGERS);
const variable = fc.constantFrom(...VARIABLES);
const shaped = (parts, ...shapes) => fc.tuple(fc.constantFrom(...shapes), ...parts).map(([shape, ...given]) => shape.replace(/\$(\d)/g, (_, index) => given[index]));

const { statement } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    fc.oneof(variable, variable, fc.constantFrom(...NUMBERS, 'turn')),
    shaped([tie('value'), tie('value'), fc.constantFrom('&', '|', '^', '<', '<=', '>', '>=', '==', '!=', '&&', '||')], '(($0) $2 ($1))'),
    shaped([tie('value'), tie('value'), fc.constantFrom('+', '-', '*')], '(small($0) $2 small($1))', '(unsigned($0) $2 unsigned($1))', '(u64($0) $2 ($1))'),
    shaped([tie('value'), tie('value'), fc.constantFrom('/', '%')], '(($0) $2 divisor(+($1)))'),
    shaped([tie('value'), tie('value')], '(($0) >> (($1) & 15))', '(($0) << (($1) & 15))', '((long long)($0) >> (($1) & 63))', '(u64($0) >> (($1) & 63))', '(u64($0) << (($1) & 63))'),
    shaped([tie('value'), type], '(~($0))', '(!($0))', '(-small($0))', '(-u64($0))', '(($1)($0))', 'depth(($0) & 7)', '(Box<$1>($0) ^ Box<$1>(5)).v'),
    shaped([tie('value'), tie('value'), tie('value')], '(($0) ? ($1) : ($2))', '(Box<int>($0) ? ($1) : ($2))', '[=](auto x) { return x ? $1 : $2; }($0)'),
    shaped([tie('value'), tie('value')], 'long(small($0) * 1.37f - small($1) / 3.0)', '(float($0) < double($1))', '(long long)(double($0) / 4096)', 'int(-float(small($0)) / 7)'),
    fc.constantFrom('fresh().total()', 'passed(fresh()).total()', 'passed(counted).total()', 'Counted(Outer().part).total()', '(a ? fresh() : counted).total()', 'Outer(Outer{counted}).part.total()'),
  ),
  statement: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    shaped([variable, tie('value'), fc.constantFrom('=', '=', '^=', '|=', '&=')], '$0 $2 $1;'),
    shaped([tie('value'), variable], 'hash = mix(hash, $0);', '$1 += u64($0);', '$1 *= u64($0);', 'box |= $0;', 'pair = Pair{pair.low, 3, 1}; $1 = $0;', 'pointer = row + (($0) & 1);', '[&] { $1 = $0; }();'),
    shaped([tie('value'), tie('statement'), tie('statement')],
      '{ $1 $2 }', 'if ($0) { $1 } else { $2 }', 'for (int i = 0; i < 3; ++i) { if ($0) continue; $1 if (i == turn) break; $2 }',
      '{ int n = 2; do { $1 } while (n-- && ($0)); }', 'for (auto &each : row) { $1 each ^= $0; }', 'for (auto each : {1, 5}) { hash += each; $2 }',
      'switch (($0) & 3) { case 0: { $1 } case 2: { $2 } break; default: hash++; }',
      '{ auto [x, y] = [&] { struct Local { u64 x; short y = 9; }; Local made{}; made.x = $0; return made; }(); hash = mix(hash, x + y); $1 }'),
  ),
}));

const table = fc.tuple(fc.array(type, { minLength: 8, maxLength: 8 }), fc.array(statement, { minLength: 4, maxLength: 8 })).map(([types, statements]) => (name) => `
constexpr u64 ${name}(int turn) {
  struct Pair { ${types[4]} low; ${types[5]} high; int bits : 5; };
  ${types[0]} a = turn; ${types[1]} b = 77 * turn; ${types[2]} c = -turn; ${types[3]} d = 0x9e3779b97f4a7c15ull * turn;
  Box<${types[6]}> box; Pair pair{1, 0, -3}; ${types[7]} row[3] = {1, 0, 1}, *pointer = row;
  auto &alias = b; Counted counted; u64 hash = 0;
  ${statements.join('\n  ')}
  return ${VARIABLES.reduce((hash, each) => `mix(${hash}, ${each})`, 'hash')};
}
extern constexpr u64 ${name}_table[] = {${name}(0), ${name}(1), ${name}(2), ${name}(5)};`);

const LIST = 'namespace std { template <class T> struct initializer_list { const T *p; decltype(sizeof 0) n; constexpr auto begin() const { return p; } constexpr auto end() const { return p + n; } }; }';

/** Needs no header, so it builds for any target. */
export const arbitraryProgram = fc.array(table, { minLength: 10, maxLength: 10 }).map((tables) => LIST + PRELUDE + tables.map((each, index) => each(`f${index}`)).join('\n'));

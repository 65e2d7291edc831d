#include <array>
#include <concepts>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace overloads {
constexpr int f(int) { return 1; }
constexpr int f(long) { return 2; }
constexpr int f(double) { return 3; }
constexpr int f(const char *) { return 4; }
constexpr int f(bool) { return 5; }
template <class T> constexpr int f(T *) { return 6; }
template <class T> constexpr int g(T) { return 1; }
template <class T> constexpr int g(T *) { return 2; }
template <> constexpr int g(char) { return 3; }
template <class T, int N> constexpr int h(T (&)[N]) { return N; }
constexpr int r(int &) { return 1; }
constexpr int r(const int &) { return 2; }
constexpr int r(int &&) { return 3; }
constexpr int zero(void *) { return 1; }
constexpr int zero(...) { return 2; }
enum Plain { one };
int variable;
constexpr int constant = 0;
constexpr int chosen[] = {f('a'), f(1L), f(1.f), f("a"), f(true), f(&variable), f(one), g(1), g(&variable), g('a'), h("abc"), r(variable), r(constant), r(1),
  zero(0), zero(constant), zero(1 - 1)};
}

namespace specializations {
template <int N> struct Fib { static const int value = Fib<N - 1>::value + Fib<N - 2>::value; };
template <> struct Fib<1> { static const int value = 1; };
template <> struct Fib<0> { enum { value = 0 }; };
template <class T, class = void> struct HasType : std::false_type {};
template <class T> struct HasType<T, std::void_t<typename T::type>> : std::true_type {};
template <class T> auto probe(int) -> decltype(std::declval<T>().size(), std::true_type());
template <class T> std::false_type probe(...);
struct Sized { int size() const; using type = int; };
template <class T, std::enable_if_t<std::is_signed<T>::value, int> = 0> constexpr int sign() { return -1; }
template <class T, std::enable_if_t<!std::is_signed<T>::value, int> = 0> constexpr int sign() { return 1; }
template <class T> constexpr typename std::enable_if<(sizeof(T) > 2), int>::type wide(T) { return 1; }
template <class T> constexpr typename std::enable_if<(sizeof(T) <= 2), int>::type wide(T) { return 0; }
template <class T> constexpr int width = sizeof(T);
template <> constexpr int width<void> = -1;
template <class T> constexpr int width<T *> = -2;
template <template <class...> class C, class T> struct IsInstance : std::false_type {};
template <template <class...> class C, class... A> struct IsInstance<C, C<A...>> : std::true_type {};
template <auto V> constexpr int size_of_value = sizeof(V);
template <class T> struct Outer { template <int N> struct Inner { static constexpr int value = N * sizeof(T); }; template <int N> static constexpr int get() { return N; } };
template <class T> constexpr int nested() { return Outer<T>::template Inner<3>::value + Outer<T>::template get<2>(); }
constexpr int results[] = {Fib<20>::value, HasType<Sized>::value, HasType<int>::value, decltype(probe<Sized>(0))::value, decltype(probe<int>(0))::value,
  sign<int>(), sign<unsigned>(), wide(1), wide('a'), width<short>, width<void>, width<int *>, IsInstance<std::pair, std::pair<int, int>>::value,
  IsInstance<std::pair, int>::value, size_of_value<'a'>, size_of_value<1L>, nested<int>()};
}

namespace packs {
template <int... N> struct List { static constexpr int last = (N, ...); };
template <int N, int... R> struct Count : Count<N - 1, N - 1, R...> {};
template <int... R> struct Count<0, R...> { using type = List<R...>; };
template <class... T> constexpr auto sum(T... v) { return (v + ... + 0); }
template <class... T> constexpr auto left(T... v) { return (... - v); }
template <class... T> constexpr auto right(T... v) { return (v - ...); }
template <class... T> constexpr auto seeded(T... v) { return (100 - ... - v); }
constexpr int largest(int a) { return a; }
template <class... R> constexpr int largest(int a, int b, R... rest) { return largest(a > b ? a : b, rest...); }
template <class T, class... R> constexpr std::array<T, 1 + sizeof...(R)> make(T &&first, R &&...rest) { return {{std::forward<T>(first), std::forward<R>(rest)...}}; }
constexpr int folded[] = {sum(1, 2, 3), sum(), left(10, 2, 3), right(10, 2, 3), seeded(1, 2), largest(3, 9, 4), Count<5>::type::last};
constexpr auto made = make(1, 2, 3);
constexpr auto by_lambda = []<std::size_t... I>(std::index_sequence<I...>) { return std::array{int(I * 2)...}; }(std::make_index_sequence<4>{});
constexpr auto by_comma = []<int... I>(std::integer_sequence<int, I...>) { std::array<int, 3> a{}; ((a[I] = I + 5), ...); return a; }(std::make_integer_sequence<int, 3>{});
template <int... I> struct Bits : std::integral_constant<int, I>... { constexpr Bits() : std::integral_constant<int, I>()... {} char mark = sizeof...(I); };
constexpr Bits<1, 2> marked[1];
}

namespace classes {
struct Vec {
  int x, y;
  constexpr Vec operator+(Vec o) const { return {x + o.x, y + o.y}; }
  constexpr Vec &operator*=(int k) { x *= k; y *= k; return *this; }
  constexpr Vec operator-() const { return {-x, -y}; }
  friend constexpr Vec operator*(int k, Vec v) { return v *= k; }
  constexpr bool operator==(const Vec &) const = default;
};
constexpr Vec vectors[] = {Vec{1, 2} + Vec{3, 4}, -Vec{1, 2}, 3 * Vec{.x = 1}, Vec(7, 8), {Vec{1, 2} == Vec{1, 2}, Vec{1, 2} != Vec{1, 3}}};
class Fixed {
public:
  constexpr Fixed() : Fixed(1.0) {}
  constexpr Fixed(double v) : raw(static_cast<int>(v * 256)) {}
  constexpr explicit Fixed(int v, bool) : raw{v} {}
  constexpr operator int() const { return raw >> 8; }
  static constexpr Fixed half();
private:
  int raw;
};
constexpr Fixed Fixed::half() { return {0.5}; }
constexpr Fixed fixed[5] = {2.5, Fixed(3, true), Fixed::half()};
constexpr long converted[] = {fixed[0], fixed[0] + 1};
struct Child : Fixed { using Fixed::Fixed; char tag = 't'; };
constexpr Child children[] = {1.5, {}};
struct Anything { template <class T> constexpr operator T() const { return T(sizeof(T)); } };
constexpr short anything[] = {Anything{}};
struct Wraps { int value; constexpr operator Vec() const { return {value, value}; } };
constexpr Vec by_conversion[] = {Wraps{1}, Wraps{2}};
template <int N> struct Table { int values[N]; constexpr Table() : values() { for (int i = 0; i < N; ++i) values[i] = i * N; } constexpr int operator[](int i) const { return values[i]; } };
constexpr Table<3> tables[1];
union Either { int i; float f; constexpr Either(int v) : i(v) {} constexpr Either(float v) : f(v) {} };
constexpr Either eithers[] = {1, 1.f};
struct Counts { int copies = 0; constexpr Counts() {} constexpr Counts(const Counts &o) : copies(o.copies + 1) {} constexpr Counts(Counts &&o) : copies(o.copies + 100) {} };
constexpr Counts original;
constexpr Counts pass(Counts c) { return c; }
constexpr Counts copied[] = {original, Counts(), pass(original), Counts(Counts())};
template <class D> struct Crtp { constexpr int get() const { return static_cast<const D *>(this)->value; } };
struct Impl : Vec, Crtp<Impl> { int value = 6; };
constexpr int crtp[] = {Impl{}.get()};
struct Padded { long pad = 1; };
struct Both : Padded, Vec { constexpr Both() : Vec{2, 3} {} };
constexpr Both both;
constexpr int through_base[] = {static_cast<const Vec *>(&both)->y, static_cast<const Vec &>(both).x};
struct Self { const Self *self = this; int x = 1; };
constexpr Self selves[2];
constexpr int self_check[] = {selves[1].self == &selves[1]};
template <class T> struct Box { T value; };
constexpr Box<short> boxes[] = {Box{short(1)}};
}

namespace members {
struct S { int a, b; constexpr int get() const { return b; } void plain(); virtual void first(); virtual void second(); };
struct P { int a, b; constexpr int get() const { return b; } };
constexpr int P::*fields[4] = {&P::a, &P::b, nullptr};
constexpr void (S::*methods[3])() = {&S::plain, nullptr};
constexpr P p{1, 2};
constexpr int through[] = {p.*fields[1], (&p)->*fields[0], (p.*&P::get)()};
struct Entry { const char *name; int P::*field; int (P::*method)() const; };
constexpr Entry entries[2] = {{"b", &P::b, &P::get}};
}

namespace lambdas {
constexpr auto add = [](auto a, auto b) { return a + b; };
constexpr auto adder(int n) { return [n](int x) { return x + n; }; }
constexpr auto factorial = [](auto self, int n) -> int { return n ? n * self(self, n - 1) : 1; };
template <class F> constexpr auto tabulate(F f) { std::array<decltype(f(0)), 4> a{}; for (int i = 0; i < 4; ++i) a[i] = f(i); return a; }
constexpr int twice(int x) { return 2 * x; }
constexpr double called[] = {add(1, 2.5), adder(3)(4), factorial(factorial, 5), [] { int x = 1; auto f = [=] { return x; }; x = 2; return f(); }()};
constexpr auto from_lambda = tabulate([](int i) { return char('a' + i); });
constexpr auto from_function = tabulate(twice);
constexpr auto from_capture = tabulate(adder(10));
int (*const pointers[])(int) = {twice, [](int x) { return x; }, nullptr, +[](int) { return 0; }};
}

namespace enums {
enum class Flag : std::uint16_t { a = 1, b = 2, c = a | b };
constexpr Flag operator|(Flag x, Flag y) { return Flag(std::uint16_t(x) | std::uint16_t(y) | 0x100); }
enum Square : int { A1, B1, C1, COUNT };
constexpr Square operator+(Square s, int d) { return Square(int(s) + 2 * d); }
constexpr Square &operator++(Square &s) { return s = Square(int(s) + 1); }
enum Big { small = 1, big = 0x80000000 };
constexpr Flag flags[] = {Flag::a | Flag::b, Flag::c, Flag{7}};
constexpr long mixed[] = {A1 + 1, B1 - 1, -small, sizeof(Big), [] { using enum Flag; return int(b); }()};
constexpr auto walked = [] { std::array<int, COUNT> a{}; for (Square s = A1; s < COUNT; ++s) a[s] = s * 3; return a; }();
}

namespace literals {
constexpr unsigned long long operator""_k(unsigned long long v) { return v << 10; }
constexpr int operator""_deg(long double v) { return v * 2; }
constexpr int operator""_c(char c) { return c + 1; }
constexpr unsigned operator""_hash(const char *s, std::size_t n) { return n ? *s + 31 * operator""_hash(s + 1, n - 1) : 0; }
template <char... C> constexpr int operator""_digits() { return sizeof...(C); }
constexpr unsigned long long suffixed[] = {4_k, 0x10_k, 1.5_deg, 'a'_c, "abc"_hash, 1234_digits};
constexpr char8_t utf8[] = u8"é";
}

namespace concepts {
template <class T> concept Small = sizeof(T) <= 2;
template <class T> concept HasSize = requires(T t) { t.size(); typename T::value_type; { t.size() } -> std::convertible_to<int>; requires sizeof(T) > 1; };
template <Small T> constexpr int f(T) { return 1; }
template <class T> constexpr int f(T) { return 2; }
constexpr int g(std::integral auto) { return 1; }
constexpr int g(auto) { return 2; }
template <class T> requires HasSize<T> constexpr int h(const T &) { return 1; }
template <class T> constexpr int h(const T &) { return 2; }
template <class T> struct Kind { static constexpr int value = 0; };
template <std::floating_point T> struct Kind<T> { static constexpr int value = 1; };
template <class T> constexpr int i(T t) { if constexpr (requires { t.x; }) return t.x; else return -1; }
constexpr int constrained[] = {f('a'), f(1), g(1), g(1.0), h(std::array<int, 2>{}), h(1), Kind<int>::value, Kind<float>::value, i(classes::Vec{5}), i(1)};
}

namespace values {
template <std::size_t N> struct Text { char letters[N]; constexpr Text(const char (&s)[N]) { for (std::size_t i = 0; i < N; ++i) letters[i] = s[i]; } };
template <Text T> constexpr int length() { return sizeof(T.letters) + T.letters[0]; }
constexpr int square(int x) { return x * x; }
template <int (*F)(int)> constexpr int call() { return F(3); }
constexpr int source[] = {4, 5};
template <const int *P> constexpr int second() { return P[1]; }
template <const auto &A> constexpr int first() { return A[0]; }
constexpr int arguments[] = {length<"abc">(), call<square>(), second<source>(), first<source>()};
}

namespace statements {
constexpr int classify(int x) { switch (x) { case 0: case 1: x += 5; [[fallthrough]]; case 2: return x; default: break; } if (int y = x * 2; y > 8) return y; return -1; }
constexpr int when() { return std::is_constant_evaluated() ? 1 : 2; }
constexpr int heap() { int *p = new int[3]{1, 2, 3}; int s = p[0] + p[2]; delete[] p; return s; }
constexpr int order() { int i = 0; int a[3] = {}; a[i++] = 5; a[i] = i++ + 1; return a[0] * 100 + a[1] * 10 + a[2]; }
constexpr int checked(int x) { return x > 0 ? x : throw "negative"; }
constexpr int defaults(int a, int b = 4);
constexpr int defaults(int a, int b) { return a * b; }
constexpr int ran[] = {classify(1), classify(3), classify(5), when(), heap(), order(), checked(2), defaults(2), not 0 and 1, 6 bitand 3};
inline namespace v1 { constexpr int version = 1; }
namespace alias = classes;
constexpr int looked_up[] = {statements::version, alias::Vec{3}.x, ::overloads::constant};
}

// Where a reader that is nearly right would give a wrong value.
#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

namespace types {
constexpr int one = 1;
constexpr const int &reference = one;
struct S { char c; mutable long m; unsigned small : 3; unsigned long wide : 40; };
constexpr S s{1, 2, 3, 4};
enum Unfixed { u = 1 };
enum Byte : unsigned char { b = 255, b_size = sizeof(b) };
enum Growing { g = 1L, g_size = sizeof(g), huge = 1ull << 40 };
template <class T> constexpr int kind(T &&) { return std::is_lvalue_reference_v<T> + 2 * std::is_const_v<std::remove_reference_t<T>>; }
constexpr long facts[] = {
  std::is_same_v<decltype(one), const int>, std::is_same_v<decltype((one)), const int &>, std::is_same_v<decltype(reference), const int &>,
  std::is_same_v<decltype(s.c), char>, std::is_same_v<decltype(+s.c), int>, std::is_same_v<decltype("a"), const char (&)[2]>,
  std::is_same_v<decltype(1 < 2), bool>, std::is_same_v<decltype(S::m), long>, std::is_same_v<decltype(u), Unfixed>,
  std::is_same_v<decltype(true ? one : 2), int>, std::is_same_v<decltype(u'a' + 1), int>, std::is_same_v<decltype(U'a' + 1), unsigned>,
  std::is_same_v<std::int8_t, char>, std::is_same_v<std::int64_t, long long>, std::is_same_v<std::size_t, unsigned long>,
  std::is_same_v<std::underlying_type_t<Unfixed>, unsigned>, std::is_same_v<void(int[2]), void(int *)>, std::is_same_v<int(int), int(int, ...)>,
  kind(one), kind(1), kind(s.m), kind("a"), s.small - 4, u - 2, b + 1, b_size, g_size, sizeof(S::c),
  sizeof(reference), sizeof(true), sizeof(u8'a'), sizeof(nullptr), sizeof(0, "abc"), sizeof(true ? "ab" : "cd"), sizeof(true ? "ab" : "cde"),
};
}

namespace deduction {
template <class T> constexpr T half(T x) { return x / 2; }
template <class T> constexpr int by_value(T) { return sizeof(T); }
template <class T> constexpr int by_reference(const T &) { return sizeof(T); }
template <class T = char> constexpr int defaulted(T = 0) { return sizeof(T); }
template <class T> constexpr T second(T, std::type_identity_t<T> y) { return y; }
template <class T, int N> constexpr int list(const T (&)[N]) { return N * sizeof(T); }
template <class T> constexpr int list(std::initializer_list<T>, int) { return sizeof(T); }
template <class T> struct Base {};
struct Derived : Base<short> {};
template <class T> constexpr int base(const Base<T> &) { return sizeof(T); }
constexpr auto first_return(bool c) { if (c) return 1.5f; return 2.5f; }
constexpr auto widened(char c) { auto x = c + 0L; return x << 40; }
template <auto N> constexpr auto negated = -N;
template <unsigned char N> constexpr int promoted = ~N;
constexpr double results[] = {half(3), half(3.0), half<double>(3), by_value("abcd"), by_reference("abcd"), defaulted(), defaulted(1), second(1, 2.5),
  list({1, 2, 3}), list({1L}, 0), base(Derived{}), first_return(false), widened(1), negated<1u>, negated<1>, promoted<1>};
}

namespace ranks {
struct A {}; struct B : A {}; struct C : B {};
constexpr int near(A) { return 1; }
constexpr int near(B) { return 2; }
constexpr int near(const A *) { return 3; }
constexpr int near(const void *) { return 4; }
constexpr int text(bool) { return 1; }
constexpr int text(std::string_view) { return 2; }
constexpr int braces(int) { return 1; }
constexpr int braces(std::initializer_list<int>) { return 2; }
struct Pair { int a, b; };
constexpr int aggregate(Pair) { return 1; }
constexpr int aggregate(std::string_view) { return 2; }
template <class T> constexpr int exact(T) { return 1; }
constexpr int exact(long) { return 2; }
template <class T> constexpr int greedy(T &&) { return 1; }
constexpr int greedy(const A &) { return 2; }
template <class... T> constexpr int many(T...) { return 1; }
template <class T> constexpr int many(T) { return 2; }
template <int N> struct Priority : Priority<N - 1> {};
template <> struct Priority<0> {};
template <class T> constexpr auto prefer(T t, Priority<2>) -> decltype(t.a) { return 2; }
template <class T> constexpr auto prefer(T t, Priority<1>) -> decltype(t + 1) { return 1; }
template <class T> constexpr int prefer(T, Priority<0>) { return 0; }
struct Q { constexpr int f() const { return 1; } constexpr int f() { return 2; } constexpr int g() const & { return 3; } constexpr int g() && { return 4; } };
constexpr Q q;
constexpr C c;
struct Two { constexpr operator int() const { return 1; } constexpr operator double() const { return 2.5; } };
constexpr int take(Pair (*)()) { return 1; }
constexpr int take(int) { return 2; }
struct Explicit { explicit constexpr operator int() const { return 1; } constexpr operator long() const { return 2; } };
constexpr double chosen[] = {near(C{}), near(&c), near(&q), text("a"), braces({1}), braces(1), aggregate({1, 2}), aggregate({"a", 1}), exact(1), exact(1L),
  greedy(A{}), greedy(c), many(1), many(1, 2), prefer(Pair{}, Priority<2>{}), prefer(1, Priority<2>{}), prefer(A{}, Priority<2>{}),
  q.f(), Q().f(), q.g(), Q().g(), Two{}, int(Two{}), take(nullptr), take(0)};
constexpr int implicit[] = {Explicit{}, int(Explicit{}), static_cast<int>(Explicit{})};
}

namespace detection {
template <template <class> class Op, class T, class = void> struct Detected : std::false_type {};
template <template <class> class Op, class T> struct Detected<Op, T, std::void_t<Op<T>>> : std::true_type {};
template <class T> using Assign = decltype(std::declval<T &>() = std::declval<const T &>());
template <class T> using Make = decltype(T());
template <class T> using Increment = decltype(++std::declval<T &>());
template <class T> using Secret = decltype(std::declval<T>().secret);
template <class T> using Size = char[sizeof(T) - 1];
template <class T> using Pointer = T *;
template <class T> using Index = decltype(std::declval<T>()[0]);
template <class T> using Member = int T::*;
struct Plain { int secret; };
struct Locked { Locked(int); Locked &operator=(const Locked &) = delete; };
template <class T> using Complete = decltype(sizeof(T));
constexpr bool assign[] = {Detected<Assign, int>{}, Detected<Assign, const int>{}, Detected<Assign, Plain>{}, Detected<Assign, Locked>{}};
constexpr bool make[] = {Detected<Make, Plain>{}, Detected<Make, Locked>{}};
constexpr bool increment[] = {Detected<Increment, int>{}, Detected<Increment, const int>{}, Detected<Increment, Plain>{}};
constexpr bool secret[] = {Detected<Secret, Plain>{}, Detected<Secret, int>{}, Detected<Secret, Locked>{}};
constexpr bool formed[] = {Detected<Size, char>{}, Detected<Size, int>{}, Detected<Pointer, int &>{}, Detected<Member, int>{}, Detected<Member, Plain>{}};
constexpr bool index[] = {Detected<Index, int *>{}, Detected<Index, int>{}, Detected<Index, Plain>{}};
constexpr bool complete[] = {Detected<Complete, int>{}, Detected<Complete, void>{}};
}

namespace initialization {
struct Defaults { int a = 1, b = a + 1, c; };
constexpr Defaults defaults[] = {{}, {5}, {5, 9}, Defaults(), Defaults{.b = 3}};
struct Nested { Defaults d[2]; char tail = 'x'; };
constexpr Nested nested[2] = {{{{7}}}};
struct Based : Defaults { int d = c + 4; };
constexpr Based based[] = {{{2}, 3}, {2, 3, 4}, {}};
union U { char c; int i = 0x01020304; };
constexpr U unions[3] = {{}, {'a'}};
struct Anonymous { int a; union { char c; short s = 7; }; };
Anonymous anonymous[2] = {{1}};
struct Partial { int a; int b; constexpr Partial(int v = 4) : a(v), b(v * 2) {} };
Partial partial[3] = {1};
struct Static { static int shared; int x = 2; };
Static statics[2];
constexpr int parenthesized[3](1, 2);
const char *const strings[3]{"a"};
struct Bits { bool a : 1 = true; signed b : 3 = -1; std::uint8_t c : 4 {9}; };
Bits bits[2] = {{false}};
constexpr std::array<char, 4> text{"ab"};
constexpr std::array<std::array<char, 3>, 2> texts{"ab", "c"};
constexpr std::array<std::pair<int, int>, 2> pairs{{{1, 2}}};
constexpr std::array copy_of{text};
constexpr std::array wrapped{text, text};
constexpr std::array<std::optional<char>, 3> optionals{'a', std::nullopt};
constexpr std::optional<bool> flags[] = {false, {}, {true}};
constexpr std::optional<std::pair<int, int>> maybe_pairs[] = {{{1, 2}}, {}};
constexpr std::optional<const char *> maybe_pointers[] = {nullptr, {}, "a"};
}

namespace running {
struct Counter { int n = 0; constexpr int next() { return ++n; } };
constexpr auto sequenced = [] { Counter c; return std::array{c.next(), c.next(), c.next()}; }();
constexpr auto aliasing = [] { std::array a{1, 2, 3}; auto copy = a; auto &same = a; copy[0] = 7; same[1] = 8; for (auto x : a) x = 0; a = {a[2], a[1], a[0]}; return a; }();
constexpr void bump(std::array<int, 2> by_value, int &by_reference) { by_value[0] = 9; by_reference += by_value[1]; }
constexpr auto passing = [] { std::array a{1, 2}; bump(a, a[0]); return a; }();
constexpr auto capturing = [] { int n = 1; auto f = [n]() mutable { return n++; }; f(); auto g = f; auto h = [&n] { return n *= 5; }; h(); return std::array{f(), g(), f(), n}; }();
constexpr auto wrapping = [] { std::array<std::uint8_t, 3> a{250}; a[0] += 10; a[1]--; a[2] = ~a[0] >> 1; bool b = false; b |= 2; a[0] += b; return a; }();
constexpr auto fresh = [] { std::array<int, 3> a{}; for (int i = 0; i < 3; ++i) { const int k = i * 2; int t[2] = {k}; t[1] += 1; a[i] = t[0] + t[1]; } return a; }();
constexpr auto shadowed = [] { int x = 1; std::array<int, 3> a{}; { a[0] = x; int x = 2; a[1] = x; } a[2] = x; return a; }();
struct Evil { int v; constexpr int operator&&(Evil o) const { return v + o.v; } constexpr Evil operator,(Evil o) const { return {v * o.v}; } };
constexpr int overloaded[] = {Evil{2} && Evil{3}, (Evil{2}, Evil{3}).v};
constexpr int floats[] = {int(0.1f * 10 * 10), int(1 / 3.0f * 3), 7 / -2, -7 % 3, int(-2.7), std::max(1u, unsigned(-1)) > 5};
struct Ordered { int a; constexpr bool operator==(int o) const { return a == o + 1; } constexpr operator int() const { return a; } };
constexpr bool reversed[] = {Ordered{2} == 1, 1 == Ordered{2}, 1 != Ordered{2}};
struct Version { int major; char parts[2]; auto operator<=>(const Version &) const = default; };
constexpr auto versions = [] { std::array<Version, 3> a{{{2, {0, 0}}, {1, {5, 2}}, {1, {5, 1}}}}; std::sort(a.begin(), a.end()); return a; }();
constexpr bool compared[] = {versions[0] == versions[1], versions[0] <= versions[0], versions[2] > versions[1], versions[0] != versions[0]};
struct Range { struct It { int i; constexpr int operator*() const { return i * i; } constexpr void operator++() { ++i; } constexpr bool operator!=(int e) const { return i != e; } }; constexpr It begin() const { return {1}; } constexpr int end() const { return 4; } };
constexpr auto ranged = [] { std::array<int, 3> a{}; int n = 0; for (int v : Range{}) a[n++] = v; for (auto v : {1, 2}) a[v] += v; return a; }();
}

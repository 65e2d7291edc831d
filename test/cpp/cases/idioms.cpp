// What libraries write, as opposed to what the language allows.
#include <array>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <iterator>
#include <limits>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

namespace commas {
constexpr auto branches = [] { std::array<int, 3> a{}; a[2] = a[0] ? 1 : 2; a[2] ? a[0] = 5 : a[1] = 6; return a; }();
constexpr auto scaled = [] { std::array<int, 4> a{}; for (int i = 0, j = 1; i < 4; i += 1, j *= 3) a[i] = j, a[0] += 1; return a; }();
template <std::size_t... I> constexpr auto swallow(std::index_sequence<I...>) {
  std::array<int, 3> a{};
  int unused[] = {0, (a[I] = I + 1, 0)...};
  ((a[I] *= 2, void()), ...);
  return (void)unused, a;
}
constexpr auto swallowed = swallow(std::make_index_sequence<3>());
}

namespace operators {
enum Tag : std::uint8_t { first = 3, second };
struct Wide { constexpr Wide(int) {} constexpr Wide(long) {} constexpr Wide(unsigned) {} };
struct Wider { constexpr Wider(int) {} };
constexpr Wide operator+(Wide a, Wide) { return a; }
constexpr Wider operator+(Wider a, Wider) { return a; }
std::ostream &operator<<(std::ostream &, Tag);
template <class S> S &operator<<(S &, const Wide &);
constexpr int tags[] = {first + 1, 1 << second, first == second};
struct Functor { template <int N> constexpr int operator()(int x) const { return x + N; } };
constexpr int explicit_call[] = {Functor{}.operator()<2>(3), Functor{}.template operator()<4>(3)};
}

namespace signatures {
template <class R, class... A> struct Signature { static constexpr int count = sizeof...(A); template <R (*F)(A...)> static R call(A...); };
template <class R, class... A> Signature<R, A...> signature_of(R (*)(A...));
template <class T> struct Arity;
template <class R, class... A> struct Arity<R(A...)> { static constexpr int value = sizeof...(A); };
template <class R, class C, class... A> struct Arity<R (C::*)(A...)> { static constexpr int value = 10 + sizeof...(A); };
template <class R, class C, class... A> struct Arity<R (C::*)(A...) const> { static constexpr int value = 20 + sizeof...(A); };
struct Widget { void plain(int); void reads() const; };
void sort(short *__restrict, std::size_t);
constexpr int counts[] = {decltype(signature_of(&sort))::count, Arity<void()>::value, Arity<decltype(&Widget::plain)>::value, Arity<decltype(&Widget::reads)>::value};
decltype(&sort) const dispatch[] = {&decltype(signature_of(&sort))::call<sort>, nullptr, &sort};
template <int N> void handler() {}
template <std::size_t... I> constexpr std::array<void (*)(), sizeof...(I)> handlers_for(std::index_sequence<I...>) { return {&handler<I>...}; }
constexpr auto handlers = handlers_for(std::make_index_sequence<3>{});
template <auto F, int N> constexpr auto table() { std::array<decltype(F(0)), N> a{}; for (int i = 0; i < N; ++i) a[i] = F(i); return a; }
constexpr short cube(int x) { return x * x * x; }
constexpr auto cubes = table<cube, 4>();
constexpr auto halves = table<[](int x) { return x / 2.0; }, 3>();
}

namespace counting {
template <class T, std::size_t N> char (&helper(T (&)[N]))[N];
template <class T, std::size_t N> auto trailing(const T (&)[N]) -> char (&)[N];
int runtime[7];
struct Holder { int values[3]; static const char *const names[]; enum { count = 2 }; static constexpr short inner[] = {1, 2}; };
const char *const Holder::names[count] = {"a"};
char sized[sizeof(helper(runtime)) + sizeof(trailing(Holder::inner)) + std::size(runtime) + sizeof(Holder::values) + std::extent<decltype(runtime)>::value];
template <class T> constexpr std::size_t count(const T &items) { return std::size(items); }
char by_reference[count(runtime)];
}

namespace names {
struct Base { typedef short unit; static const int scale = 3; enum Mode { off, on }; };
template <class T> struct Middle : Base { using Base::scale; static constexpr unit twice = scale * 2; };
struct Leaf : Middle<Leaf> { static const unit table[]; static int get(); };
const int scale = 100;
const Leaf::unit Leaf::table[] = {scale, twice, on, Mode::on};
int Leaf::get() { static const unit local[] = {scale, sizeof(table)}; return local[0]; }
namespace a { constexpr int pick(int) { return 1; } struct Key {}; constexpr int find(Key) { return 5; } }
namespace b { using a::pick; constexpr int pick(long) { return 2; } }
namespace c { constexpr int pick(long) { return 3; } namespace d { using namespace a; constexpr int picked[] = {pick(1), b::pick(1), b::pick(1L), find(Key{})}; } }
namespace e { constexpr int depth = 1; }
namespace f { constexpr int depth = 2; namespace g { using namespace e; constexpr int nearest[] = {depth}; } }
constexpr int early(long) { return 1; }
constexpr int uses_early() { return early(1); }
template <class T> constexpr int template_early(T x) { return early(x); }
constexpr int early(int) { return 2; }
constexpr int ordered[] = {uses_early(), early(1), template_early(1)};
constexpr int value = 1;
template <class T> struct Dependent { static constexpr int value = 2; };
template <class T> struct Sees : Dependent<T> { static constexpr int outer = value, own = Sees::value; };
constexpr int two_phase[] = {Sees<int>::outer, Sees<int>::own};
enum class Opaque : int;
enum class Opaque : int { x = 4 };
constexpr Opaque opaque[] = {Opaque::x};
extern "C" { extern const int linked[]; }
extern "C" const int linked[] = {1, 2};
struct Outer { struct Inner; };
struct Outer::Inner { short a = 1; static constexpr char text[] = "in"; };
Outer::Inner inners[2];
}

namespace templates {
template <class T> struct Limits { static const T table[2]; static const int bits; };
template <> const int Limits<int>::table[2] = {1, 2};
template <> const int Limits<char>::bits = 8;
template <class T> const int Limits<T>::bits = 1;
constexpr int bits[] = {sizeof(Limits<long>::table)};
template <class T = void> struct Data { static constexpr unsigned powers[] = {1, 10, 100}; static const char digits[]; };
template <class T> const char Data<T>::digits[] = "0123";
const void *used[] = {Data<>::powers, Data<>::digits};
template <int N> int lookup(int i) { static const short fixed[] = {4, 5, 6}; return fixed[i] + N; }
int (*instances[])(int) = {lookup<1>, lookup<2>};
template <bool B, class T = int> struct Pick { static constexpr int value = 0; };
template <class T> struct Pick<true, T> { static constexpr int value = 1; };
template <> struct Pick<false> { static constexpr int value = 2; };
template <class T, class U = T *> struct Defaulted { static constexpr int value = 0; };
template <class T> struct Defaulted<T> { static constexpr int value = 1; };
template <unsigned N, bool = (N > 255)> struct Smallest { using type = std::uint8_t; };
template <unsigned N> struct Smallest<N, true> { using type = std::uint16_t; };
template <class T> struct Unwrap { static constexpr int value = 0; };
template <class... T> struct Unwrap<std::tuple<T *...>> { static constexpr int value = 1; };
template <class T> struct Unwrap<const T> { static constexpr int value = 2; };
template <class T, std::size_t N> struct Unwrap<T[N]> { static constexpr int value = N; };
template <int A, int B> constexpr bool less = A < B;
constexpr int picks[] = {Pick<true>::value, Pick<false>::value, Pick<false, char>::value, Defaulted<int>::value, Defaulted<int, int>::value,
  sizeof(Smallest<300>::type), sizeof(Smallest<(8 >> 1)>::type), Unwrap<std::tuple<int *, char *>>::value, Unwrap<std::tuple<int, char *>>::value,
  Unwrap<const int>::value, Unwrap<int[5]>::value, less<1, 2>};
template <class T> constexpr int bytes() { return 1; }
template <> constexpr int bytes<long>() { return 8; }
template <class T> struct Member { static constexpr int get() { return 1; } };
template <> constexpr int Member<char>::get() { return 2; }
template <class... T> constexpr int total(T... v) { return sizeof...(v); }
template <class To, class From> constexpr To narrow(From x) { return static_cast<To>(x); }
constexpr int specials[] = {bytes<int>(), bytes<long>(), Member<int>::get(), Member<char>::get(), total(1, 2, 3), narrow<char>(321)};
}

namespace wrappers {
template <class T> struct Little {
  std::byte data[sizeof(T)]{};
  constexpr Little() = default;
  constexpr Little(T v) { for (std::size_t i = 0; i < sizeof(T); ++i) data[i] = static_cast<std::byte>(v >> 8 * i); }
};
constexpr Little<std::uint32_t> littles[3] = {0x01020304, 5};
template <class E> class Flags {
  std::underlying_type_t<E> bits = 0;
public:
  constexpr Flags() = default;
  constexpr Flags(E e) noexcept : bits(e) {}
  constexpr Flags operator|(Flags o) const noexcept { Flags f; f.bits = bits | o.bits; return f; }
  explicit constexpr operator bool() const { return bits; }
};
enum Option : unsigned short { x = 1, y = 4 };
constexpr Flags<Option> operator|(Option a, Option b) { return Flags<Option>(a) | b; }
struct Spec { const char *name; Flags<Option> flags; std::array<char, 3> id; unsigned small : 3 = 2; bool on = true; };
constexpr Spec specs[] = {{"a", x | y, {'a'}}, {"b", {}, {"xy"}, 1}, {.name = "c", .on = false}, {"d", x, 'p', 'q', 'r', 7, !(x | y)}};
struct Strong { int v; explicit constexpr Strong(int v) : v(v) {} constexpr Strong(long v) : v(-v) {} };
constexpr int take(Strong s) { return s.v; }
constexpr Strong strongs[] = {1, Strong(1), Strong{2}, take(3)};
struct Text { const char *p; std::size_t n; template <std::size_t N> constexpr Text(const char (&s)[N]) : p(s), n(N - 1) {} };
constexpr Text texts[] = {"a", "bcd"};
struct Sum { int n = 0; constexpr Sum(std::initializer_list<int> l) { for (int v : l) n += v; } constexpr Sum(int a, int b) : n(a * b) {} constexpr Sum() : n(-1) {} };
constexpr Sum sums[] = {{2, 5}, Sum(2, 5), {}, {7}};
struct U128 { std::uint64_t lo, hi; constexpr U128(std::uint64_t h, std::uint64_t l) : lo{l}, hi{h} {} };
constexpr U128 wides[] = {{1, 2}, {~0ull, 3}};
struct Variant { union { int i; double d; const char *s; }; char kind; constexpr Variant(int v) : i(v), kind('i') {} constexpr Variant(double v) : d(v), kind('d') {} constexpr Variant(const char *v) : s(v), kind('s') {} };
constexpr Variant variants[] = {1, 2.0, "x", 0};
constexpr bool yes = true;
constexpr std::string_view chosen[] = {yes ? "a" : "bc", yes ? std::string_view("abc") : "d", !yes ? std::string_view("abc") : "d"};
constexpr double promoted[] = {(yes ? 1 : 2.5) / 2, sizeof(yes ? 'a' : 'b'), sizeof('a'), sizeof(yes ? x : 1), std::numeric_limits<int>::max() + 1.0};
struct Mutating { int a, b; constexpr Mutating(int v) : b(v), a(v + 1) { a += b; } };
constexpr std::array<Mutating, 2> mutating = {{1, 2}};
constexpr std::array<std::array<int, 2>, 2> elided = {1, 2, 3};
constexpr std::array<std::array<int, 2>, 2> rows = {std::array<int, 2>{1, 2}, elided[1]};
}

namespace scopes {
inline int get(int i) {
  constexpr int n = 2;
  struct Row { char c; int v = n; };
  static constexpr Row rows[n + 1] = {{'a'}};
  using Wide = long;
  auto inner = [](int k) { static const Wide in_lambda[] = {n, 7}; return in_lambda[k]; };
  switch (i) { case 1: { static const char in_case[] = "x"; return in_case[0]; } }
  try { static const int in_try[] = {1}; return in_try[0]; } catch (...) { static const int in_catch[] = {2}; return in_catch[0]; }
  return rows[i].v + inner(i);
}
struct Object {
  Object() try : x(1) { static const int in_constructor[] = {3}; x = in_constructor[0]; } catch (...) {}
  ~Object() { static const int in_destructor[] = {4}; x = in_destructor[0]; }
  friend int peek(Object) { static const int in_friend[] = {later}; return in_friend[0]; }
  operator int() const { static const int in_conversion[] = {later}; return in_conversion[0]; }
  static inline int shared[2] = {8};
  static constexpr int later = 9;
  int x;
};
int use() { Object o; return get(1) + peek(o) + o + Object::shared[0]; }
thread_local int per_thread[2] = {1};
alignas(32) constinit short aligned[3]{1, 2};
[[maybe_unused]] static auto const &alias = aligned;
}

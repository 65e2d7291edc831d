// Modern C++ that real libraries use.
#include <array>
#include <initializer_list>
#include <type_traits>

// A type that is declared inside the function that returns it.
constexpr auto size2d = [] { struct Extent { int w, h; }; Extent e{}; e.w = 1; e.h = 7; return e; }();
extern const int sides[] = {size2d.w, size2d.h};
constexpr auto make_sums() { struct { int part[3]; int total; } s{}; s.part[0] = 1; s.part[1] = 2; s.total = 3; return s; }
constexpr auto sums = make_sums();
extern const int flat[] = {sums.part[0], sums.part[1], sums.total};
extern constexpr auto cells = [] { struct Cell { int x, y; }; std::array<Cell, 2> c{}; c[0].x = 1; c[1].y = 7; return c; }();
extern constexpr auto modes = [] { enum class Mode : short { slow = 3, fast }; return std::array{Mode::slow, Mode::fast}; }();
constexpr auto make_pair2() { struct Two { int a = 4, b = 9; }; return Two{}; }
extern const decltype(make_pair2()) twos[] = {make_pair2(), make_pair2()};

// A constraint in a pointer template parameter.
template <class T, std::enable_if_t<sizeof(T) == 1> * = nullptr> constexpr int kind(T) { return 1; }
constexpr int kind(long) { return 2; }
extern const int kinds[] = {kind('a'), kind(5)};
template <class T, typename std::enable_if<std::is_signed<T>::value>::type * = nullptr> constexpr int sign(T) { return -1; }
constexpr int sign(...) { return 1; }
extern const int signs[] = {sign(1), sign(1u)};
struct Tally { int n; template <class U, std::enable_if_t<std::is_convertible<U, int>::value> * = nullptr> constexpr Tally(std::initializer_list<U> l) : n(l.size()) {} };
constexpr int tally(std::initializer_list<int> l) { return Tally{l}.n; }
extern const int lengths[] = {tally({7, 8, 9})};
template <class T, std::enable_if_t<sizeof(T) == 1> * = nullptr> constexpr int wide(T) { return 0; }
template <class T, std::enable_if_t<sizeof(T) != 1> * = nullptr> constexpr int wide(T) { return 1; }
extern const int wides[] = {wide('a'), wide(1)};

// A probe for a function that does not exist.
template <class E, class = void> struct Span { static constexpr int top = 127; };
template <class E> struct Span<E, decltype(void(span_hook(E{})))> { static constexpr int top = span_hook(E{}); };
enum class Hue { red };
extern const int tops[] = {Span<Hue>::top};

// Traits of callables.
constexpr auto twice = [](int v) { return 2 * v; };
extern const bool callable[] = {std::is_invocable_r_v<int, decltype(twice), int>};

// Members of an anonymous struct inside an anonymous union.
struct Pixel {
  union { struct { unsigned char hue, level; }; unsigned char both[2]; };
  constexpr Pixel(unsigned char h, unsigned char l) : hue(h), level(l) {}
};
extern const Pixel ramp[] = {Pixel(1, 2), Pixel(3, 4)};

// Containers that live only while the table is built.
#include <algorithm>
#include <ranges>
#include <string>
#include <vector>
extern constexpr auto small_primes = [] {
    std::vector<int> found;
    for (int n = 2; found.size() < 6; ++n)
        if (std::ranges::none_of(found, [n](int p) { return n % p == 0; })) found.push_back(n);
    std::array<int, 6> t{};
    std::ranges::copy(found, t.begin());
    return t;
}();
extern constexpr auto odd_squares = [] {
    std::array<int, 4> t{};
    auto view = std::views::iota(0, 8) | std::views::filter([](int n) { return n % 2; }) | std::views::transform([](int n) { return n * n; });
    std::ranges::copy(view, t.begin());
    return t;
}();

// Variable templates, and the instances that a pack makes.
template <int N> constexpr std::array<int, N> counted = [] { std::array<int, N> t{}; for (int i = 0; i < N; ++i) t[i] = N * i; return t; }();
template <int N> constexpr int tripled = 3 * N;
template <class T> constexpr T widest = T(-1);
template <class T> constexpr int widest<T *> = 9;
template <int... N> struct Sums { static constexpr int all[] = {tripled<N>...}; template <class T> static constexpr T first = T(all[0]); };
extern const int instances[] = {counted<3>[2], widest<unsigned char>, widest<char *>, Sums<2, 4>::all[1], Sums<5>{}.first<char>};

// What a function may throw, who may use a member, and where an object lives.
void quiet() noexcept;
void loud();
constexpr int calm(void (*)() noexcept) { return 1; }
constexpr int calm(void (*)()) { return 2; }
struct Inspector;
class Vault { int code; friend Inspector; };
struct Inspector { template <class T> static constexpr auto sees(int) -> decltype(T::code, 1) { return 1; } };
template <class T> concept Open = requires(T t) { t.code; };
struct Moved { int how = 0; constexpr Moved() {} constexpr Moved(const Moved &) : how(1) {} constexpr Moved(Moved &&) : how(2) {} };
struct Crate { Moved inside; };
struct Version { int major, minor; constexpr std::strong_ordering operator<=>(const Version &other) const { return minor <=> other.minor; } };
template <class... F> struct Overloaded : F... { using F::operator()...; };
template <class... F> Overloaded(F...) -> Overloaded<F...>;
struct Scaled { int by; constexpr int of(int v) const { return [*this, v] { return by * v; }(); } };
extern const int answers[] = {
    calm(quiet), calm(loud), noexcept(quiet()), noexcept(loud()), Open<Vault>, Inspector::sees<Vault>(0), Moved(Crate().inside).how,
    Version{1, 5} > Version{2, 3}, Overloaded{[](int) { return 3; }, [](double) { return 4; }}(1.0), Scaled{3}.of(4),
    [] { int i = 1; struct Two { int a, b; constexpr Two(int x, int y) : a(x), b(y) {} }; return Two{i, ++i}.a; }(),
};

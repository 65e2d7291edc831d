// Tables as programmers make them.
#include <algorithm>
#include <array>
#include <bit>
#include <climits>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <numbers>
#include <numeric>
#include <optional>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>
#include <variant>

namespace sine {
template <class T> constexpr T taylor(T x) { T term = x, sum = x; for (int n = 1; n < 12; ++n) { term *= -x * x / ((2 * n) * (2 * n + 1)); sum += term; } return sum; }
template <std::size_t N, class F> constexpr auto lut(F &&f) {
  std::array<std::invoke_result_t<F, std::size_t>, N> out{};
  std::size_t i = 0;
  std::generate(std::begin(out), std::end(out), [&] { return std::invoke(f, i++); });
  return out;
}
inline constexpr auto floats = lut<16>([](std::size_t i) { return taylor(float(i) * std::numbers::pi_v<float> / 16); });
inline constexpr auto fixed = lut<16>([](auto i) noexcept -> std::int16_t { return static_cast<std::int16_t>(taylor<long double>(i * M_PI / 32) * 32767 + 0.5); });
}

namespace crc {
template <class T, T Polynomial, bool Reflected = true> class Crc {
  static constexpr T step(T value) noexcept;
public:
  using Table = std::array<T, 16>;
  static constexpr Table make() noexcept { Table t{}; for (typename Table::size_type i = 0; i != t.size(); ++i) t.at(i) = step(T(i)); return t; }
};
template <class T, T Polynomial, bool Reflected> constexpr T Crc<T, Polynomial, Reflected>::step(T value) noexcept {
  constexpr T top = T{1} << (std::numeric_limits<T>::digits - 1);
  if constexpr (!Reflected) value <<= sizeof(T) * CHAR_BIT - 8;
  int n = 8;
  do value = Reflected ? (value >> 1) ^ (-(value & 1) & Polynomial) : (value << 1) ^ (value & top ? Polynomial : 0); while (--n);
  return value;
}
constexpr auto ccitt = Crc<std::uint16_t, 0x1021, false>::make();
const Crc<std::uint64_t, 0xC96C5795D7870F42>::Table wide = Crc<std::uint64_t, 0xC96C5795D7870F42>::make();
}

namespace primes {
constexpr auto sieve = [] { std::array<bool, 50> s{}; std::fill(s.begin() + 2, s.end(), true); for (std::size_t i = 2; i * i < s.size(); ++i) if (s[i]) for (auto j = i * i; j < s.size(); j += i) s[j] = false; return s; }();
constexpr auto listed = [] { std::array<int, std::count(sieve.begin(), sieve.end(), true)> p{}; auto out = p.begin(); for (int i = 0; bool is : sieve) { if (is) *out++ = i; ++i; } return p; }();
template <class T, std::size_t A, std::size_t B> constexpr std::array<T, A + B> operator+(const std::array<T, A> &a, const std::array<T, B> &b) {
  std::array<T, A + B> r{};
  std::copy(b.cbegin(), b.cend(), std::copy(a.cbegin(), a.cend(), r.data()));
  return r;
}
constexpr auto joined = std::array{1, 2} + listed;
constexpr auto applied = std::apply([](auto... v) { return std::array{v * 2 ...}; }, std::array{1, 2});
constexpr int total(std::span<const int> s) { return std::reduce(s.begin(), s.end()); }
constexpr int totals[] = {total(listed), total(std::span(listed).subspan(1, 2)), total(std::span(listed).first<2>()), std::ranges::max(listed)};
}

namespace text {
using namespace std::string_view_literals;
constexpr auto classes = [] { std::array<std::uint8_t, 128> t{}; for (char c : "+-*/"sv) t[c] |= 1; for (auto [from, to] : {std::pair{'a', 'z'}, {'0', '9'}}) for (auto c = from; c <= to; ++c) t[c] |= 2; return t; }();
constexpr std::uint32_t fnv(std::string_view s, std::uint32_t h = 2166136261u) { return s.empty() ? h : fnv(s.substr(1), (h ^ s.front()) * 16777619u); }
struct Keyword { std::string_view word; std::uint32_t hash = fnv(word); std::optional<char> shortcut{}; };
constexpr auto keywords = [] { auto k = std::to_array<Keyword>({{"while"}, {.word = "do", .shortcut = 'd'}, {"if"}}); std::ranges::sort(k, {}, &Keyword::word); return k; }();
template <std::size_t N> consteval auto hide(const char (&s)[N]) { std::array<char, N - 1> r{}; std::transform(s, s + N - 1, r.begin(), [k = 7](char c) mutable { return c ^ k++; }); return r; }
constexpr auto hidden = hide("secret");
constexpr std::array names{"a"sv, "bc"sv};
constexpr std::array pointers{"a", "bc"};
constexpr std::array entries{std::pair{"a"sv, 1}, std::pair{"b"sv, 2}};
constexpr std::array triples{std::tuple{1, 'a', 2.0}};
}

namespace chess {
using Bitboard = std::uint64_t;
enum Color { WHITE, BLACK, COLOR_NB = 2 };
enum class Piece : std::int8_t { None = -1, Pawn, Knight, Count };
template <class E> constexpr auto index(E e) { return static_cast<std::underlying_type_t<E>>(e); }
template <class T, std::size_t N, std::size_t... R> struct Multi { using type = std::array<typename Multi<T, R...>::type, N>; };
template <class T, std::size_t N> struct Multi<T, N> { using type = std::array<T, N>; };
constexpr auto attacks = []() constexpr {
  Multi<Bitboard, COLOR_NB, index(Piece::Count), 4>::type t{};
  constexpr int steps[][2] = {{1, 2}, {2, 1}};
  for (Color c : {WHITE, BLACK}) for (int s = 0; s < 4; s++) for (const auto &[x, y] : steps) t[c][index(Piece::Knight)][s] |= std::rotl(Bitboard(1), (c ? -1 : 1) * (s + x + 8 * y));
  return t;
}();
struct Random { std::uint64_t s; constexpr auto operator()() { s ^= s >> 12, s ^= s << 25, s ^= s >> 27; return s * 2685821657736338717LL; } };
constexpr auto keys = [] { std::array<std::uint64_t, 4> k; Random r{1070372}; std::ranges::generate(k, std::ref(r)); k[0] ^= r(); return k; }();
struct Move { std::uint16_t from : 6, to : 6, flags : 4; constexpr Move(int f = 0, int t = 63) : from(f), to(t), flags() {} };
constexpr Move moves[3] = {{1, 2}, 70};
constexpr unsigned __int128 powers[] = {(unsigned __int128)1 << 100, std::numeric_limits<std::uint64_t>::max()};
}

namespace firmware {
template <class T, std::size_t N> struct Array { T items[N]; constexpr T &operator[](std::size_t i) { return items[i]; } constexpr const T *begin() const { return items; } constexpr const T *end() const { return items + N; } };
struct Port { volatile std::uint32_t mode, out; };
struct Pin { std::uintptr_t port; std::uint8_t number; };
template <std::uintptr_t Base, int N> struct Gpio { static constexpr Pin pin{Base, N}; static void toggle(); };
using Led = Gpio<0x40020000, 5>;
constexpr Pin pins[] = {Led::pin, Gpio<0x40020400, 1>::pin};
extern "C" void reset(), fault() __attribute__((weak));
using Handler = void (*)();
extern std::uint32_t stack_top;
[[gnu::used, gnu::section(".vectors")]] const Handler vectors[] = {reinterpret_cast<Handler>(&stack_top), reset, &fault, Handler{}, Led::toggle, [] {}};
Port *const ports[] = {reinterpret_cast<Port *>(0x40020000), (Port *)0x40020400};
template <class... T> constexpr auto descriptor(T... bytes) { return std::array<std::uint8_t, sizeof...(T) + 1>{sizeof...(T) + 1, static_cast<std::uint8_t>(bytes)...}; }
constexpr auto device = descriptor(1, 0x200 & 0xff, 'x', chess::Piece::Knight);
struct [[gnu::packed]] Header { std::uint8_t kind; std::uint32_t length; };
constexpr auto raw = std::bit_cast<std::array<std::byte, 5>>(Header{1, 0x0203});
struct Command { const char *name; std::variant<int, float> value; };
constexpr Command commands[] = {{"a", 1}, {"b", 2.f}, {}};
}

namespace lookup {
inline namespace v2 { struct Key {}; }
constexpr int pick(Key, long) { return 1; }
}
constexpr int before[] = {pick(lookup::Key{}, 1)};
namespace lookup { constexpr int pick(Key, int) { return 2; } }
constexpr int after[] = {pick(lookup::Key{}, 1)};

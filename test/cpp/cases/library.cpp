#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <bitset>
#include <chrono>
#include <complex>
#include <cstddef>
#include <cstring>
#include <deque>
#include <limits>
#include <list>
#include <map>
#include <memory>
#include <numbers>
#include <numeric>
#include <optional>
#include <queue>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <unordered_map>
#include <valarray>
#include <vector>
using namespace std::literals;

constexpr std::array deduced{1L, 2L, 3L};
constexpr auto from_text = std::to_array("abc");
constexpr auto from_list = std::to_array<short>({1, 2, 3});
constexpr auto from_pairs = std::to_array<std::pair<int, char>>({{1, 'a'}, {2, 'b'}});
constexpr auto from_deduced = std::to_array({1.5, 2.5});
constexpr std::pair<char, long> pairs[] = {{'a', 1}, std::make_pair('b', 2), std::pair{3, 4}, {}};
constexpr std::pair<const char *, unsigned> named[] = {{"one", 1}, {nullptr, 0}};
constexpr std::pair<std::string_view, std::array<short, 2>> keyed[] = {{"one", {1, 2}}, {"three"sv, {{3}}}};
constexpr std::string_view views[] = {"abc", "de"sv, {}, {"fgh", 2}, "hello"sv.substr(1, 3)};
constexpr std::array<std::u16string_view, 2> wide_views{u"ab", u"cde"sv};
constexpr std::size_t searches[] = {"a,b"sv.find(','), "abcd"sv.find("cd"), "abab"sv.rfind('a'), "ab"sv == "ab", "ab"sv < "b", "ab"sv.starts_with('a')};
constexpr std::optional<int> maybes[] = {1, std::nullopt, {}, std::optional<int>(4), std::make_optional(5)};
constexpr std::optional<std::string_view> maybe_views[] = {"abc", std::nullopt};
constexpr int unwrapped[] = {*maybes[0], maybes[1].value_or(9), maybes[2].has_value(), maybes[3] ? 1 : 2, maybes[0] == 1};
constexpr auto assigned_maybes = [] { std::array<std::optional<short>, 3> a{}; a[1] = 7; return a; }();
constexpr std::tuple<char, int, short> tuples[] = {{'a', 1, 2}, std::make_tuple('b', 3, 4), {}};
constexpr std::tuple<char, char, int> tight_tuples[] = {{1, 2, 3}};
constexpr int from_tuples[] = {std::get<1>(tuples[1]), std::get<0>(pairs[0]), std::get<2>(deduced), std::tuple_size_v<decltype(deduced)>};
constexpr auto bound = [] {
  auto [a, b, c] = tuples[0];
  auto [x, y] = pairs[1];
  int p = 0, q = 0;
  std::tie(p, q) = std::pair(5, 6);
  return std::array<long, 8>{a, b, c, x, y, p, q, std::apply([](int i, int j, int k) { return i + j * k; }, tuples[1])};
}();
constexpr std::byte bytes[] = {std::byte{1}, std::byte{3} << 2, ~std::byte{1}, std::byte{6} & std::byte{3}};
constexpr std::bitset<100> bitsets[] = {5, {}, ~0ull};
constexpr std::bitset<5> small_bitsets[] = {0xFF};
constexpr std::initializer_list<int> three = {1, 2, 3};
constexpr std::size_t list_facts[] = {three.size(), *three.begin(), std::max({1, 5, 2}), std::min<int>(3, 'a'), std::clamp(9, 1, 4)};
constexpr std::span<const long> spans[] = {deduced, {deduced.data(), 2}, {}};
constexpr std::chrono::milliseconds delays[] = {1ms, 2s, 1min + 3ms, std::chrono::milliseconds(7) * 2, std::chrono::duration_cast<std::chrono::milliseconds>(2500us)};
constexpr std::chrono::hours hours[] = {2h};
constexpr std::complex<float> complexes[] = {{1, 2}, 3};
std::atomic<int> atomics[3] = {1, {2}};
std::atomic<long long> zero_atomics[2];
constexpr double numbers[] = {std::numbers::pi, std::numbers::e, std::numbers::sqrt2, std::numbers::phi, std::numbers::ln2, std::numbers::pi_v<float>,
  std::numbers::log2e, std::numbers::log10e, std::numbers::inv_pi, std::numbers::inv_sqrtpi, std::numbers::ln10, std::numbers::sqrt3,
  std::numbers::inv_sqrt3, std::numbers::egamma};
constexpr unsigned long long bits[] = {
  std::popcount(0xF1u), std::countl_zero(std::uint8_t(3)), std::countr_zero(std::uint16_t(0)), std::countr_zero(40ull), std::bit_width(9u),
  std::bit_ceil(9u), std::bit_floor(9u), std::rotl(std::uint8_t(0x81), 1), std::rotr(1u, 3), std::has_single_bit(8u), std::countr_one(7u),
  std::bit_cast<unsigned>(1.0f), std::endian::native == std::endian::little, std::gcd(12, -18), std::lcm(4, 6L),
};
constexpr auto float_bytes = std::bit_cast<std::array<unsigned char, 4>>(1.5f);

template <class T> using L = std::numeric_limits<T>;
template <class... T> constexpr std::array<long double, 6 * sizeof...(T)> limits_of() {
  return {(long double)L<T>::min()..., (long double)L<T>::max()..., (long double)L<T>::lowest()..., L<T>::digits..., L<T>::digits10..., L<T>::max_digits10...};
}
constexpr auto limits = limits_of<bool, char, unsigned char, short, const int, unsigned, long, unsigned long long, wchar_t, char16_t, float, double, long double>();
constexpr float float_limits[] = {L<float>::infinity(), L<float>::quiet_NaN(), L<float>::epsilon(), L<float>::denorm_min(), L<float>::max_exponent10};

constexpr auto sorted = [] { std::array a{5, 3, 9, 3, 1}; std::sort(a.begin(), a.end()); return a; }();
constexpr auto descending = [] { std::array a{5, 3, 9}; std::ranges::sort(a, std::greater{}); return a; }();
constexpr auto by_key = [] {
  std::array<std::pair<int, char>, 3> a{{{3, 'c'}, {1, 'a'}, {2, 'b'}}};
  std::sort(a.begin(), a.end(), [](const auto &x, const auto &y) { return x.first < y.first; });
  return a;
}();
constexpr auto by_order = [] { std::array<std::pair<int, int>, 3> a{{{2, 1}, {1, 7}, {1, 2}}}; std::sort(a.begin(), a.end()); return a; }();
constexpr auto algorithms = [] {
  std::array<int, 16> a{};
  std::ranges::fill(a, 2);
  std::iota(a.begin(), a.begin() + 4, 10);
  std::generate_n(a.begin() + 4, 3, [n = 1]() mutable { return n *= 3; });
  std::transform(a.begin(), a.begin() + 2, a.begin() + 7, [](int x) { return -x; });
  std::copy(sorted.rbegin(), sorted.rend(), std::next(a.begin(), 9));
  std::reverse(a.begin(), a.begin() + 3);
  std::rotate(a.begin(), a.begin() + 2, a.begin() + 7);
  std::partial_sum(a.begin() + 9, a.begin() + 12, a.begin() + 9);
  std::swap(a.front(), a.at(1));
  a[14] = std::accumulate(a.begin(), a.end(), 0) + std::count(a.begin(), a.end(), 2) + *std::max_element(a.begin(), a.end());
  a.back() = std::lower_bound(sorted.begin(), sorted.end(), 4) - sorted.begin() + std::size(deduced) + (a == a);
  return a;
}();
template <std::size_t... I> constexpr auto squares(std::index_sequence<I...>) { return std::array<unsigned char, sizeof...(I)>{(I * I % 251)...}; }
constexpr auto long_pack = squares(std::make_index_sequence<2000>());

enum class Small : short {};
struct Base {};
struct Derived final : Base { int x; };
struct Owner { Owner(int); Owner(const Owner &); ~Owner(); };
constexpr int traits[] = {
  std::is_same_v<std::make_unsigned_t<const char>, const unsigned char>, std::is_same_v<std::make_signed_t<Small>, short>,
  std::is_same_v<std::decay_t<const int (&)[2]>, const int *>, std::is_same_v<std::common_type_t<char, unsigned, long>, long>,
  std::is_same_v<std::remove_cvref_t<const int &>, int>, std::is_same_v<std::underlying_type_t<Small>, short>,
  std::is_same_v<std::remove_all_extents_t<int[2][3]>, int>, std::is_same_v<std::tuple_element_t<1, std::tuple<int, char>>, char>,
  std::extent_v<int[2][3], 1>, std::rank<int[2][3]>::value, std::is_const_v<const int[2]>, std::is_const_v<const int *>, std::is_unsigned_v<bool>,
  std::is_base_of_v<Base, Derived>, std::is_convertible_v<Derived *, Base *>, std::is_convertible_v<Small, int>, std::is_empty_v<Base>,
  std::conjunction_v<std::is_integral<int>, std::is_pointer<int>>, std::disjunction<std::false_type, std::is_enum<Small>>::value,
  std::is_lvalue_reference_v<int &>, std::is_rvalue_reference_v<int &>, std::is_scalar_v<Small>, std::integral_constant<int, 4>{},
  std::is_trivially_copyable_v<std::string>, std::is_trivially_copyable_v<std::string_view>, std::is_trivially_copyable_v<std::optional<int>>,
  std::is_final_v<Derived>, std::is_final_v<Base>, std::is_polymorphic_v<Base>, std::is_aggregate_v<Derived>, std::is_trivial_v<Derived>,
  std::is_default_constructible_v<Owner>, std::is_constructible_v<Owner, char>, std::is_constructible_v<Owner, int *>,
  std::is_trivially_destructible_v<Owner>, std::is_copy_constructible_v<Owner>, std::is_invocable_v<int (*)(int), char>,
  std::is_invocable_v<int (*)(int), int *>,
};
constexpr std::size_t sizes[] = {
  sizeof(std::string), sizeof(std::vector<int>), sizeof(std::vector<bool>), sizeof(std::valarray<int>), sizeof(std::map<int, int>),
  sizeof(std::multiset<int, std::greater<int>>), sizeof(std::list<int>), sizeof(std::queue<int>), sizeof(std::priority_queue<int>),
  sizeof(std::unique_ptr<int[]>), sizeof(std::shared_ptr<int>), sizeof(std::array<long, 0>), sizeof(std::span<int, 3>), sizeof(std::bitset<65>),
  sizeof(std::unordered_map<int, int>), sizeof(std::weak_ptr<int>),
  sizeof(std::aligned_storage_t<5, 4>), sizeof(std::pair<std::pair<char, char>, Base>), alignof(std::atomic<long long>),
};
constexpr auto filled = [] {
  std::array<std::array<short, 3>, 5> rows{};
  rows.fill({1, 2, 3});
  std::fill(rows[1].rbegin(), rows[1].rend() - 1, 7.5);
  std::fill_n(rows[2].begin(), -1, 9);
  return rows;
}();
constexpr auto shuffled = [] { std::array<short, 300> a{}; for (int i = 0; i < 300; ++i) a[i] = i * 7919 % 211; std::sort(a.rbegin(), a.rend()); return a; }();

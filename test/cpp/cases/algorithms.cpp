#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <ranges>
#include <string_view>
#include <tuple>
#include <variant>

using Row = std::array<int, 10>;
constexpr int odd[] = {1, 3, 3, 5, 7}, low[] = {2, 3, 4, 5};
#define COMBINED(name) constexpr Row name##_of = [] { Row r{}; r[9] = std::name(odd, odd + 5, low, low + 4, r.begin()) - r.begin(); return r; }()
COMBINED(merge);
COMBINED(set_union);
COMBINED(set_intersection);
COMBINED(set_difference);
COMBINED(set_symmetric_difference);
constexpr Row found = [] {
  const int a[] = {4, 1, 9, 9, 1, 9, 2};
  const auto [least, most] = std::minmax_element(a, a + 7);
  const auto [from, to] = std::equal_range(odd, odd + 5, 3);
  return Row{int(least - a), int(most - a), int(from - odd), int(to - odd), int(std::adjacent_find(a, a + 7) - a),
             int(std::mismatch(odd + 1, odd + 5, low + 1).first - odd), int(std::search(a, a + 7, a + 4, a + 6) - a),
             std::minmax({5, 2, 8}).second, std::minmax(a[0], a[1]).first};
}();
constexpr Row moved = [] {
  Row r{};
  std::rotate_copy(odd, odd + 2, odd + 5, r.begin());
  std::remove_copy(odd, odd + 5, r.begin() + 5, 3);
  std::swap_ranges(r.begin(), r.begin() + 2, r.begin() + 8);
  std::replace_if(r.begin(), r.end(), std::not_fn([](int x) { return x < 7; }), -1);
  std::prev_permutation(r.begin(), r.end());
  return r;
}();
constexpr Row scanned = [] {
  Row r{};
  std::inclusive_scan(odd, odd + 5, r.begin(), std::multiplies{}, 2);
  std::inclusive_scan(low, low + 4, r.begin() + 5);
  std::adjacent_difference(r.begin(), r.end(), r.begin());
  std::transform(r.begin(), r.end(), r.begin(), std::negate{});
  r[0] = std::inner_product(low, low + 4, odd, 1, std::multiplies{}, std::plus{});
  r[1] = std::bind_front(std::modulus{}, 47)(5) + std::divides<int>{}(9, 2);
  return r;
}();
constexpr int middles[] = {std::midpoint(3, 8), std::midpoint(8, 3), std::midpoint(-2147483647 - 1, 2147483647), std::midpoint<signed char>(127, -128)};
constexpr auto visited = [] {
  std::variant<int, double, char> all[] = {7, 2.5, 'x'};
  std::get<int>(all[0])++;
  Row r{std::holds_alternative<char>(all[2]), std::get<2>(all[2])};
  for (int i = 0; i < 3; i++) r[2 + i] = std::visit([](auto x) { return int(x * sizeof x); }, all[i]);
  return r;
}();
constexpr auto joined = std::apply([](auto... x) { return std::array{int(x)...}; }, std::tuple_cat(std::tuple{1}, std::pair{2.5, 'a'}, std::tuple{4, 5}));
constexpr Row flat = [] {
  Row r{};
  const std::string_view rows[] = {"", "ab", "", "", "c", ""};
  std::ranges::copy(rows | std::views::join, r.begin());
  return r;
}();
constexpr Row parts = [] {
  Row r{};
  int n = 0;
  for (std::string_view text : {",a,,bcd,", "", "xy"}) {
    for (auto part : text | std::views::split(',')) r[n++] = 10 + std::ranges::distance(part);
  }
  return r;
}();

// Containers and views that serve while a table is built. Each table is an `extern const auto`.
#include <algorithm>
#include <array>
#include <ranges>
#include <string>
#include <vector>

constexpr auto twice = [](int v) { return 2 * v; };
template <class Range> constexpr auto first_of(Range &&range) {
    std::array<int, 8> t{};
    std::size_t at = 0;
    for (auto &&item : range) if (at < t.size()) t[at++] = item;
    return t;
}
constexpr int digits[] = {3, 1, 4, 1, 5, 9, 2, 6};
constexpr auto is_odd = [](int n) { return n % 2 != 0; };
extern const auto endless = first_of(std::views::iota(5) | std::views::filter(is_odd) | std::views::take(5));
extern const auto backwards = first_of(digits | std::views::drop(2) | std::views::reverse | std::views::transform(twice));
extern const auto odd_backwards = first_of(digits | std::views::filter(is_odd) | std::views::reverse);
extern const auto leading = first_of(std::views::take_while(digits, is_odd));
extern const auto trailing = first_of(digits | (std::views::drop_while(is_odd) | std::views::take(4)));
extern const auto seconds = first_of(std::array{std::pair{1, 'a'}, std::pair{2, 'b'}} | std::views::values);
extern const auto through_view = [] {
    std::array<int, 8> t{1, 2, 3, 4, 5, 6, 7, 8};
    for (int &each : t | std::views::filter(is_odd)) each *= 10;
    auto squares = std::views::iota(0u, 9u) | std::views::transform([](unsigned n) { return n * n; });
    t[1] = squares[4] + squares.size() + std::ranges::distance(digits | std::views::filter(is_odd));
    return t;
}();

extern const auto edited = [] {
    std::vector<int> v(3, 7), w{1, 2};
    v.insert(v.begin() + 1, w.begin(), w.end());
    for (int i = 0; i < 40; ++i) v.push_back(v[i] + i);
    v.erase(v.begin() + 5, v.end() - 3);
    std::sort(v.begin(), v.end(), std::greater<>());
    v.erase(std::unique(v.begin(), v.end()), v.end());
    w = v;
    w.back()++;
    v.emplace_back(v == w);
    v.resize(8);
    return first_of(v);
}();
extern const auto triangle = [] {
    std::vector<std::vector<int>> rows(1, {1});
    while (rows.size() < 8) {
        auto next = rows.back();
        next.push_back(0);
        for (auto i = next.size(); --i;) next[i] += next[i - 1];
        rows.push_back(std::move(next));
    }
    return first_of(rows[7]);
}();
extern const auto sieved = [] {
    std::vector<bool> composite(30);
    std::vector<int> primes;
    for (int n = 2; n < 30; ++n) {
        if (composite[n]) continue;
        primes.push_back(n);
        for (int m = n * n; m < 30; m += n) composite[m] = true;
    }
    auto bit = composite[2];
    bit = true;
    std::erase_if(primes, [&](int p) { return composite[p]; });
    return first_of(primes);
}();
constexpr std::string greeting(std::string_view name) {
    std::string text = "hi";
    text += ',';
    text.append(2, ' ').append(name);
    text.insert(0, "<");
    text.replace(text.find(' '), 2, "_");
    std::reverse(text.begin() + 1, text.begin() + 3);
    return text + (text == "<ih,_you" ? ">" : "?") + text.substr(1, 2);
}
extern const auto spelled = [] {
    std::array<char, 16> t{};
    std::ranges::copy(greeting("you"), t.begin());
    return t;
}();

// How many primes each hundred thousand holds, up to ten million.
#include <array>
#include <vector>

constexpr auto make_counts() {
    constexpr int limit = 10'000'000;
    std::vector<char> composite(limit);
    std::array<int, 100> counts{};
    for (int n = 2; n < limit; ++n) {
        if (composite[n]) continue;
        ++counts[n / 100'000];
        for (long long multiple = 1LL * n * n; multiple < limit; multiple += n) composite[multiple] = 1;
    }
    return counts;
}
extern constexpr auto table = make_counts();

// Valid from C++11 on, with all of the library in sight and names of its own that the library also has.
#include <bits/stdc++.h>
using namespace std;
#define int long long
#define T 3
#define first x
#define all(v) begin(v), end(v)

const int N = 1e2 + 5, INF = numeric_limits<int>::max() / 2;
template <class A> constexpr A gcd_of(A a, A b) { return b ? gcd_of(b, a % b) : a; }
constexpr int power(int b, int e) { return e ? b * power(b, e - 1) % 1000000007 : 1; }
struct Edge { int to, weight; bool operator<(const Edge &o) const { return weight < o.weight; } };
struct Node { int child[2] = {-1, -1}; bool end = false; };

int dist[N][2], dx[] = {0, 1, 0, -1}, limits[] = {INF, LLONG_MIN, power(3, 20), gcd_of(12, 18)};
Edge edges[T] = {{1, 2}};
Node trie[T];
pair<int, char> moves[] = {{1, 'a'}, {2, 'b'}};
constexpr array<int, T> small = {{1, 2}};
constexpr int picked[] = {get<1>(small), small.size(), tuple_size<array<int, T>>::value, integral_constant<int, 7>::value, __lg(9)};
constexpr bitset<N> seen[2] = {9};
const double reals[] = {M_PI, numeric_limits<double>::infinity(), 1e-9};
char sizes[sizeof(vector<int>) + sizeof(string) + sizeof(set<pair<int, int>>) + sizeof(priority_queue<int, vector<int>, greater<int>>)];
namespace own {
constexpr int max(int a, int) { return a; }
int size = 2, count[2] = {max(1, 2)}, next[] = {sizeof(size)};
}

namespace std {
constexpr intmax_t __divisor(intmax_t a, intmax_t b) { return b == 0 ? (a < 0 ? -a : a) : __divisor(b, a % b); }

template <intmax_t N, intmax_t D = 1> struct ratio {
  static constexpr intmax_t num = (D < 0 ? -N : N) / __divisor(N, D), den = (D < 0 ? -D : D) / __divisor(N, D);
  using type = ratio<num, den>;
};
template <class A, class B> using ratio_multiply = typename ratio<A::num * B::num, A::den * B::den>::type;
template <class A, class B> using ratio_divide = typename ratio<A::num * B::den, A::den * B::num>::type;
using nano = ratio<1, 1000000000>;
using micro = ratio<1, 1000000>;
using milli = ratio<1, 1000>;
using kilo = ratio<1000>;
using mega = ratio<1000000>;

namespace chrono {
template <class To, class From> constexpr To duration_cast(const From &from) {
  using factor = ratio_divide<typename From::period, typename To::period>;
  using wide = common_type_t<typename To::rep, typename From::rep, intmax_t>;
  return To(static_cast<typename To::rep>(wide(from.count()) * wide(factor::num) / wide(factor::den)));
}

template <class R, class P = ratio<1>> class duration {
  R ticks;
public:
  using rep = R;
  using period = typename P::type;
  duration() = default;
  template <class T, enable_if_t<is_arithmetic_v<T> || __is_enum(T), int> = 0> constexpr explicit duration(const T &count) : ticks(count) {}
  template <class T, class Q> constexpr duration(const duration<T, Q> &other) : ticks(duration_cast<duration>(other).count()) {}
  constexpr R count() const { return ticks; }
  constexpr duration operator-() const { return duration(-ticks); }
  constexpr duration &operator+=(const duration &other) { ticks += other.ticks; return *this; }
  constexpr duration &operator*=(const R &factor) { ticks *= factor; return *this; }
  static constexpr duration zero() { return duration(0); }
  static constexpr duration min() { return duration(numeric_limits<R>::lowest()); }
  static constexpr duration max() { return duration(numeric_limits<R>::max()); }
};

template <class R, class P, class T, class Q>
using __common = duration<common_type_t<R, T>, ratio<__divisor(P::num, Q::num), P::den / __divisor(P::den, Q::den) * Q::den>>;
template <class R, class P, class T, class Q> constexpr auto operator+(const duration<R, P> &a, const duration<T, Q> &b) {
  using both = __common<R, P, T, Q>;
  return both(both(a).count() + both(b).count());
}
template <class R, class P, class T, class Q> constexpr auto operator-(const duration<R, P> &a, const duration<T, Q> &b) { return a + -b; }
template <class R, class P, class T, enable_if_t<is_arithmetic_v<T>, int> = 0>
constexpr auto operator*(const duration<R, P> &a, T factor) { return duration<common_type_t<R, T>, P>(a.count() * factor); }
template <class R, class P, class T, enable_if_t<is_arithmetic_v<T>, int> = 0>
constexpr auto operator*(T factor, const duration<R, P> &a) { return a * factor; }
template <class R, class P, class T, enable_if_t<is_arithmetic_v<T>, int> = 0>
constexpr auto operator/(const duration<R, P> &a, T divisor) { return duration<common_type_t<R, T>, P>(a.count() / divisor); }

#ifdef __MODEL_GNU
using __short_count = int64_t;
using __long_count = int64_t;
#else
using __short_count = conditional_t<sizeof(long) == 4, int, long>;
using __long_count = long long;
#endif
using nanoseconds = duration<__long_count, nano>;
using microseconds = duration<__long_count, micro>;
using milliseconds = duration<__long_count, milli>;
using seconds = duration<__long_count>;
using minutes = duration<__short_count, ratio<60>>;
using hours = duration<__short_count, ratio<3600>>;
}

inline namespace literals { inline namespace chrono_literals {
constexpr chrono::nanoseconds operator""ns(unsigned long long count) { return chrono::nanoseconds(count); }
constexpr chrono::microseconds operator""us(unsigned long long count) { return chrono::microseconds(count); }
constexpr chrono::milliseconds operator""ms(unsigned long long count) { return chrono::milliseconds(count); }
constexpr chrono::seconds operator""s(unsigned long long count) { return chrono::seconds(count); }
constexpr chrono::minutes operator""min(unsigned long long count) { return chrono::minutes(count); }
constexpr chrono::hours operator""h(unsigned long long count) { return chrono::hours(count); }
} }
namespace chrono { using namespace chrono_literals; }
}

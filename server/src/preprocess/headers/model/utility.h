#include <__model/traits.h>

// The other four comparisons of two classes, from their `==` and `<`.
#define __MODEL_COMPARISONS(...) \
  friend constexpr bool operator!=(const __VA_ARGS__ &a, const __VA_ARGS__ &b) { return !(a == b); } \
  friend constexpr bool operator>(const __VA_ARGS__ &a, const __VA_ARGS__ &b) { return b < a; } \
  friend constexpr bool operator<=(const __VA_ARGS__ &a, const __VA_ARGS__ &b) { return !(b < a); } \
  friend constexpr bool operator>=(const __VA_ARGS__ &a, const __VA_ARGS__ &b) { return !(a < b); }

namespace std {
template <class T> constexpr remove_reference_t<T> &&move(T &&value) { return static_cast<remove_reference_t<T> &&>(value); }
template <class T> constexpr T &&forward(remove_reference_t<T> &value) { return static_cast<T &&>(value); }
template <class T> constexpr T &&forward(remove_reference_t<T> &&value) { return static_cast<T &&>(value); }
template <class T> constexpr T *addressof(T &value) { return __builtin_addressof(value); }
template <class T> constexpr const T &as_const(T &value) { return value; }
template <class T> constexpr void swap(T &a, T &b) { T kept = std::move(a); a = std::move(b); b = std::move(kept); }
template <class T, size_t N> constexpr void swap(T (&a)[N], T (&b)[N]) { for (size_t i = 0; i < N; ++i) swap(a[i], b[i]); }
template <class T, class U = T> constexpr T exchange(T &target, U &&value) {
  T old = std::move(target);
  target = static_cast<U &&>(value);
  return old;
}
#if __MODEL_YEAR >= 2020
template <class A, class B> constexpr bool cmp_equal(A a, B b) { return (a < 0) == (b < 0) && a == b; }
template <class A, class B> constexpr bool cmp_less(A a, B b) { return (a < 0) != (b < 0) ? a < 0 : a < b; }
template <class A, class B> constexpr bool cmp_not_equal(A a, B b) { return !cmp_equal(a, b); }
template <class A, class B> constexpr bool cmp_greater(A a, B b) { return cmp_less(b, a); }
template <class A, class B> constexpr bool cmp_less_equal(A a, B b) { return !cmp_less(b, a); }
template <class A, class B> constexpr bool cmp_greater_equal(A a, B b) { return !cmp_less(a, b); }
template <class T, class... A> constexpr T *construct_at(T *place, A &&...items) { return new (place) T(static_cast<A &&>(items)...); }
#endif
#if __MODEL_YEAR >= 2023
constexpr void unreachable() { __builtin_unreachable(); }
template <class E> constexpr __underlying_type(E) to_underlying(E value) { return static_cast<__underlying_type(E)>(value); }
#endif

template <class T, T... I> struct integer_sequence {
  using value_type = T;
  static constexpr size_t size() { return sizeof...(I); }
};
template <size_t... I> using index_sequence = integer_sequence<size_t, I...>;
template <class T, T N> using make_integer_sequence = integer_sequence<T, __integer_pack(N)...>;
template <size_t N> using make_index_sequence = make_integer_sequence<size_t, N>;
template <class... T> using index_sequence_for = make_index_sequence<sizeof...(T)>;

template <class T> class initializer_list {
  const T *first;
#ifdef __MODEL_MICROSOFT
  const T *last;
public:
  constexpr initializer_list() : first(nullptr), last(nullptr) {}
  constexpr size_t size() const { return last - first; }
#else
  size_t length;
public:
  constexpr initializer_list() : first(nullptr), length(0) {}
  constexpr size_t size() const { return length; }
#endif
  using value_type = T;
  using size_type = size_t;
  using iterator = const T *;
  using const_iterator = const T *;
  constexpr const T *begin() const { return first; }
  constexpr const T *end() const { return first + size(); }
};

template <class A, class B> struct pair {
  using first_type = A;
  using second_type = B;
  A first;
  B second;
  constexpr pair() : first(), second() {}
  constexpr pair(const A &a, const B &b) : first(a), second(b) {}
  template <class X, class Y, enable_if_t<__is_convertible(X, A) && __is_convertible(Y, B), int> = 0>
  constexpr pair(X &&a, Y &&b) : first(static_cast<X &&>(a)), second(static_cast<Y &&>(b)) {}
  template <class X, class Y, enable_if_t<__is_constructible(A, const X &) && __is_constructible(B, const Y &), int> = 0>
  constexpr pair(const pair<X, Y> &other) : first(other.first), second(other.second) {}
  constexpr pair(const pair &) = default;
  constexpr pair(pair &&) = default;
  constexpr pair &operator=(const pair &other) { first = other.first; second = other.second; return *this; }
  constexpr pair &operator=(pair &&other) { first = std::forward<A>(other.first); second = std::forward<B>(other.second); return *this; }
  friend constexpr bool operator==(const pair &a, const pair &b) { return a.first == b.first && a.second == b.second; }
  friend constexpr bool operator<(const pair &a, const pair &b) {
    return a.first < b.first || (!(b.first < a.first) && a.second < b.second);
  }
  __MODEL_COMPARISONS(pair)
};
template <class A, class B> pair(A, B) -> pair<A, B>;
template <class A, class B> constexpr pair<A, B> make_pair(A a, B b) { return pair<A, B>(a, b); }
template <size_t I, class A, class B> constexpr auto &get(pair<A, B> &both) {
  if constexpr (I == 0) return both.first; else return both.second;
}
template <size_t I, class A, class B> constexpr auto &get(const pair<A, B> &both) {
  if constexpr (I == 0) return both.first; else return both.second;
}

template <class T> struct tuple_size;
template <class T> struct tuple_size<const T> : tuple_size<T> {};
template <class A, class B> struct tuple_size<pair<A, B>> : integral_constant<size_t, 2> {};
template <class T> constexpr size_t tuple_size_v = tuple_size<T>::value;
template <size_t I, class T> struct tuple_element;
template <size_t I, class A, class B> struct tuple_element<I, pair<A, B>> : conditional<I == 0, A, B> {};
template <size_t I, class T> using tuple_element_t = typename tuple_element<I, T>::type;

template <class C> struct char_traits;
template <class C, class = char_traits<C>> class basic_ostream;
template <class C, class = char_traits<C>> class basic_istream;
using ostream = basic_ostream<char>;
using istream = basic_istream<char>;

struct in_place_t {};
constexpr in_place_t in_place{};
}

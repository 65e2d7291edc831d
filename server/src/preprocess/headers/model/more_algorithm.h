// What only <algorithm>, <numeric> and <functional> themselves bring. Heaps and partitions are left out: each library orders them differently.
#include <__model/algorithm.h>

namespace std {
__MODEL_FUNCTOR(divides, T, /)
__MODEL_FUNCTOR(modulus, T, %)
__MODEL_FUNCTOR(logical_and, bool, &&)
__MODEL_FUNCTOR(logical_or, bool, ||)
template <class T = void> struct negate { constexpr T operator()(const T &a) const { return -a; } };
template <> struct negate<void> { template <class A> constexpr auto operator()(const A &a) const { return -a; } };

template <class I, class C = less<>> constexpr pair<I, I> minmax_element(I first, I last, C before = C()) {
  return {std::min_element(first, last, before), std::max_element(first, last, [&](const auto &a, const auto &b) { return !before(b, a); })};
}
template <class T> constexpr pair<const T &, const T &> minmax(const T &a, const T &b) { return {b < a ? b : a, b < a ? a : b}; }
template <class T> constexpr pair<T, T> minmax(initializer_list<T> items) {
  auto ends = std::minmax_element(items.begin(), items.end());
  return {*ends.first, *ends.second};
}
template <class I, class T, class C = less<>> constexpr pair<I, I> equal_range(I first, I last, const T &value, C before = C()) {
  return {std::lower_bound(first, last, value, before), std::upper_bound(first, last, value, before)};
}
template <class I, class C = equal_to<>> constexpr I adjacent_find(I first, I last, C same = C()) {
  for (I next = first; first != last && ++next != last; ++first) if (same(*first, *next)) return first;
  return last;
}
template <class I, class J> constexpr pair<I, J> mismatch(I first, I last, J other) {
  while (first != last && *first == *other) ++first, ++other;
  return {first, other};
}
template <class I, class J> constexpr I search(I first, I last, J wanted, J wanted_last) {
  for (; last - first >= wanted_last - wanted; ++first) if (std::equal(wanted, wanted_last, first)) return first;
  return last;
}

template <class I, class J> constexpr J swap_ranges(I first, I last, J other) {
  for (; first != last; ++first, ++other) std::iter_swap(first, other);
  return other;
}
template <class I, class P, class T> constexpr void replace_if(I first, I last, P test, const T &value) {
  for (; first != last; ++first) if (test(*first)) *first = value;
}
template <class I, class O, class P> constexpr O remove_copy_if(I first, I last, O out, P test) {
  return std::copy_if(first, last, out, [&](auto &&item) { return !test(item); });
}
template <class I, class O, class T> constexpr O remove_copy(I first, I last, O out, const T &value) {
  return std::remove_copy_if(first, last, out, [&](const auto &item) { return item == value; });
}
template <class I, class O> constexpr O rotate_copy(I first, I middle, I last, O out) {
  return std::copy(first, middle, std::copy(middle, last, out));
}
template <class I, class C = less<>> constexpr bool prev_permutation(I first, I last, C before = C()) {
  return std::next_permutation(first, last, [&](const auto &a, const auto &b) { return before(b, a); });
}

// Walks two sorted ranges, and copies what is only in the first, only in the second, or in both.
template <bool first_only, bool second_only, bool both, class I, class J, class O, class C>
constexpr O __combine(I a, I a_last, J b, J b_last, O out, C &before) {
  while (a != a_last && b != b_last) {
    if (before(*a, *b)) { if (first_only) { *out = *a; ++out; } ++a; }
    else if (before(*b, *a)) { if (second_only) { *out = *b; ++out; } ++b; }
    else { if (both) { *out = *a; ++out; } ++a; ++b; }
  }
  if (first_only) out = std::copy(a, a_last, out);
  return second_only ? std::copy(b, b_last, out) : out;
}
#define __MODEL_COMBINATION(name, ...) \
  template <class I, class J, class O, class C = less<>> constexpr O name(I a, I a_last, J b, J b_last, O out, C before = C()) { \
    return std::__combine<__VA_ARGS__>(a, a_last, b, b_last, out, before); \
  }
__MODEL_COMBINATION(set_union, true, true, true)
__MODEL_COMBINATION(set_intersection, false, false, true)
__MODEL_COMBINATION(set_difference, true, false, false)
__MODEL_COMBINATION(set_symmetric_difference, true, true, false)
template <class I, class J, class O, class C = less<>> constexpr O merge(I a, I a_last, J b, J b_last, O out, C before = C()) {
  for (; a != a_last && b != b_last; ++out) {
    if (before(*b, *a)) { *out = *b; ++b; } else { *out = *a; ++a; }
  }
  return std::copy(b, b_last, std::copy(a, a_last, out));
}

template <class I, class O, class F = minus<>> constexpr O adjacent_difference(I first, I last, O out, F subtract = F()) {
  if (first == last) return out;
  auto before = *first;
  for (*out = before; ++first != last;) {
    auto item = *first;
    *++out = subtract(item, before);
    before = item;
  }
  return ++out;
}
template <class I, class J, class T, class F, class G> constexpr T inner_product(I first, I last, J other, T sum, F add, G times) {
  for (; first != last; ++first, ++other) sum = add(sum, times(*first, *other));
  return sum;
}
#if __MODEL_YEAR >= 2017
template <class I, class O, class F = plus<>> constexpr O inclusive_scan(I first, I last, O out, F add = F()) {
  return std::partial_sum(first, last, out, add);
}
template <class I, class O, class F, class T> constexpr O inclusive_scan(I first, I last, O out, F add, T sum) {
  for (; first != last; ++first, ++out) *out = sum = add(sum, *first);
  return out;
}
template <class F> constexpr auto not_fn(F test) {
  return [test](auto &&...items) { return !std::invoke(test, static_cast<decltype(items)>(items)...); };
}
#endif
#if __MODEL_YEAR >= 2020
template <class F, class... A> constexpr auto bind_front(F call, A... bound) {
  return [=](auto &&...items) -> decltype(auto) { return std::invoke(call, bound..., static_cast<decltype(items)>(items)...); };
}
template <class T> requires(__is_integral(T)) constexpr T midpoint(T a, T b) {
  using U = make_unsigned_t<T>;
  return a <= b ? T(U(a) + U(U(b) - U(a)) / 2) : T(U(a) - U(U(a) - U(b)) / 2);
}
#endif
}

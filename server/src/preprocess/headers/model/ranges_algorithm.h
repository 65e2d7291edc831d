// The algorithms of `std::ranges`, on top of the classic ones.
#include <__model/algorithm.h>

#define __MODEL_WITH_TEST(name) \
  template <__is_iterator I, class F, class P = identity> constexpr auto name(I first, I last, F test, P key = {}) { \
    return std::name(first, last, [&](auto &&item) { return std::invoke(test, std::invoke(key, item)); }); \
  } \
  template <range R, class F, class P = identity> requires(!__is_iterator<F>) constexpr auto name(R &&items, F test, P key = {}) { \
    return ranges::name(std::begin(items), std::end(items), test, key); \
  }
#define __MODEL_WITH_VALUE(name, with_test) \
  template <__is_iterator I, class T, class P = identity> constexpr auto name(I first, I last, const T &value, P key = {}) { \
    return ranges::with_test(first, last, [&](const auto &item) { return item == value; }, key); \
  } \
  template <range R, class T, class P = identity> requires invocable<P &, range_reference_t<R>> constexpr auto name(R &&items, const T &value, P key = {}) { \
    return ranges::name(std::begin(items), std::end(items), value, key); \
  }
#define __MODEL_WITH_ORDER(name) \
  template <__is_iterator I, class C = less, class P = identity> constexpr auto name(I first, I last, C before = {}, P key = {}) { \
    return std::name(first, last, [&](const auto &a, const auto &b) { return std::invoke(before, std::invoke(key, a), std::invoke(key, b)); }); \
  } \
  template <range R, class C = less, class P = identity> requires(!__is_iterator<C>) constexpr auto name(R &&items, C before = {}, P key = {}) { \
    return ranges::name(std::begin(items), std::end(items), before, key); \
  }

namespace std {
struct identity { template <class T> constexpr T &&operator()(T &&value) const { return static_cast<T &&>(value); } };

namespace ranges {
using std::begin;
using std::end;
using std::size;
using std::ssize;
using std::data;
using std::empty;
using std::next;
using std::prev;
using less = std::less<>;
using greater = std::greater<>;
using equal_to = std::equal_to<>;
template <class I> concept __is_iterator = !__is_function(remove_pointer_t<I>) && (__is_pointer(I) || requires { typename I::difference_type; declval<I &>().operator++(); });
template <class R> concept range = is_array_v<remove_reference_t<R>> || requires(R &items) { items.begin(); items.end(); };
template <class R> using iterator_t = decltype(std::begin(declval<R &>()));
template <class R> using range_reference_t = decltype(*declval<iterator_t<R> &>());
template <class R> using range_value_t = typename iterator_traits<iterator_t<R>>::value_type;
template <class I, class O> struct in_out_result { I in; O out; };

__MODEL_WITH_TEST(all_of)
__MODEL_WITH_TEST(any_of)
__MODEL_WITH_TEST(none_of)
__MODEL_WITH_TEST(find_if)
__MODEL_WITH_TEST(find_if_not)
__MODEL_WITH_TEST(count_if)
__MODEL_WITH_VALUE(find, find_if)
__MODEL_WITH_VALUE(count, count_if)
#if __MODEL_YEAR >= 2023
__MODEL_WITH_VALUE(contains, any_of)
template <range R, class T, class F> constexpr auto fold_left(R &&items, T first, F add) {
  return std::accumulate(std::begin(items), std::end(items), decay_t<decltype(add(first, *std::begin(items)))>(first), add);
}
template <range R, class T> constexpr void iota(R &&items, T value) { std::iota(std::begin(items), std::end(items), value); }
#endif
__MODEL_WITH_ORDER(sort)
__MODEL_WITH_ORDER(stable_sort)
__MODEL_WITH_ORDER(is_sorted)
__MODEL_WITH_ORDER(min_element)
__MODEL_WITH_ORDER(max_element)
template <range R, class C = less, class P = identity> requires invocable<C &, invoke_result_t<P &, range_reference_t<R>>, invoke_result_t<P &, range_reference_t<R>>>
constexpr range_value_t<R> min(R &&items, C before = {}, P key = {}) { return *ranges::min_element(items, before, key); }
template <range R, class C = less, class P = identity> requires invocable<C &, invoke_result_t<P &, range_reference_t<R>>, invoke_result_t<P &, range_reference_t<R>>>
constexpr range_value_t<R> max(R &&items, C before = {}, P key = {}) { return *ranges::max_element(items, before, key); }
template <class T> constexpr const T &min(const T &a, const T &b) { return std::min(a, b); }
template <class T> constexpr const T &max(const T &a, const T &b) { return std::max(a, b); }
template <range R, class T, class C = less, class P = identity> constexpr auto lower_bound(R &&items, const T &value, C before = {}, P key = {}) {
  return std::partition_point(std::begin(items), std::end(items), [&](const auto &item) { return before(std::invoke(key, item), value); });
}
template <range R, class T, class C = less, class P = identity> constexpr auto upper_bound(R &&items, const T &value, C before = {}, P key = {}) {
  return std::partition_point(std::begin(items), std::end(items), [&](const auto &item) { return !before(value, std::invoke(key, item)); });
}
template <range R, class T> constexpr bool binary_search(R &&items, const T &value) { return std::binary_search(std::begin(items), std::end(items), value); }
template <range R> constexpr ptrdiff_t distance(R &&items) { return std::distance(std::begin(items), std::end(items)); }
template <__is_iterator I> constexpr ptrdiff_t distance(I first, I last) { return std::distance(first, last); }
template <range R, range S> constexpr bool equal(R &&a, S &&b) {
  return ranges::distance(a) == ranges::distance(b) && std::equal(std::begin(a), std::end(a), std::begin(b));
}

template <__is_iterator I, class T> constexpr I fill(I first, I last, const T &value) { return std::fill_n(first, std::distance(first, last), value); }
template <range R, class T> constexpr auto fill(R &&items, const T &value) { return ranges::fill(std::begin(items), std::end(items), value); }
template <class I, class T> constexpr I fill_n(I out, ptrdiff_t count, const T &value) { return std::fill_n(out, count, value); }
template <range R, class F> constexpr auto generate(R &&items, F make) { return std::generate_n(std::begin(items), ranges::distance(items), make); }
template <__is_iterator I, class O> constexpr in_out_result<I, O> copy(I first, I last, O out) { return {last, std::copy(first, last, out)}; }
template <range R, class O> constexpr auto copy(R &&items, O out) { return ranges::copy(std::begin(items), std::end(items), out); }
template <class I, class O> constexpr in_out_result<I, O> copy_n(I first, ptrdiff_t count, O out) {
  for (; count > 0; --count, ++first, ++out) *out = *first;
  return {first, out};
}
template <range R, class O, class F> constexpr in_out_result<iterator_t<R>, O> copy_if(R &&items, O out, F test) {
  return {std::end(items), std::copy_if(std::begin(items), std::end(items), out, test)};
}
template <range R, class O, class F, class P = identity> requires(!range<O> || is_array_v<O>)
constexpr in_out_result<iterator_t<R>, O> transform(R &&items, O out, F map, P key = {}) {
  return {std::end(items), std::transform(std::begin(items), std::end(items), out, [&](auto &&item) { return std::invoke(map, std::invoke(key, item)); })};
}
template <range R, class F> constexpr void for_each(R &&items, F visit) { std::for_each(std::begin(items), std::end(items), visit); }
template <range R> constexpr auto reverse(R &&items) { return std::reverse(std::begin(items), std::end(items)), std::end(items); }
}
}

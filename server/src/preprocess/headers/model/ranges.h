// The common views. Each has one iterator type for both its ends, with the members that the iterator below it allows.
#include <__model/ranges_algorithm.h>
#include <__model/tuple.h>

// What an iterator gets from its `++`, `==` and `*`.
#define __MODEL_STEPS \
  using difference_type = ptrdiff_t; \
  constexpr iterator operator++(int) { iterator before = *this; ++*this; return before; }
// The same for one that moves as its member `at` does.
#define __MODEL_FOLLOWS \
  __MODEL_STEPS \
  constexpr iterator &operator++() { ++at; return *this; } \
  constexpr iterator &operator--() { --at; return *this; } \
  constexpr iterator operator+(ptrdiff_t by) const { iterator moved = *this; moved.at = at + by; return moved; } \
  constexpr iterator operator-(ptrdiff_t by) const { return *this + -by; } \
  constexpr decltype(auto) operator[](ptrdiff_t by) const { return *(*this + by); }

namespace std {
namespace ranges {
template <class View> struct view_interface {
  using __is_view = void;
  constexpr View &self() const { return const_cast<View &>(static_cast<const View &>(*this)); }
  constexpr bool empty() const { return self().begin() == self().end(); }
  constexpr size_t size() const { return std::distance(self().begin(), self().end()); }
  constexpr decltype(auto) front() const { return *self().begin(); }
  constexpr decltype(auto) back() const { return *std::prev(self().end()); }
  constexpr decltype(auto) operator[](ptrdiff_t index) const { return *std::next(self().begin(), index); }
};

template <class I> struct subrange : view_interface<subrange<I>> {
  I first, last;
  constexpr subrange(I from, I to) : first(from), last(to) {}
  constexpr I begin() const { return first; }
  constexpr I end() const { return last; }
};

// `R` is a reference to a range that lives elsewhere, or a temporary that the view keeps.
template <class R> struct __all : view_interface<__all<R>> {
  mutable conditional_t<is_reference_v<R>, remove_reference_t<R> *, R> items;
  constexpr __all(R &&given) requires is_reference_v<R> : items(__builtin_addressof(given)) {}
  constexpr __all(R &&given) requires(!is_reference_v<R>) : items(std::move(given)) {}
  constexpr auto &base() const { if constexpr (is_reference_v<R>) return *items; else return items; }
  constexpr auto begin() const { return std::begin(base()); }
  constexpr auto end() const { return std::end(base()); }
};
template <class R> constexpr auto __view_of(R &&items) {
  if constexpr (requires { typename remove_reference_t<R>::__is_view; }) return __all<remove_cvref_t<R>>(remove_cvref_t<R>(static_cast<R &&>(items)));
  else return __all<R>(static_cast<R &&>(items));
}

template <class T> struct iota_view : view_interface<iota_view<T>> {
  struct iterator {
    T at;
    bool is_never_reached;
    using value_type = T;
    __MODEL_FOLLOWS
    constexpr T operator*() const { return at; }
    constexpr bool operator==(const iterator &other) const { return !is_never_reached && !other.is_never_reached && at == other.at; }
    constexpr ptrdiff_t operator-(const iterator &other) const { return is_never_reached ? __PTRDIFF_MAX__ : at < other.at ? -ptrdiff_t(other.at - at) : ptrdiff_t(at - other.at); }
  };
  iterator first, last;
  constexpr explicit iota_view(T from) : first{from, false}, last{from, true} {}
  constexpr iota_view(T from, T to) : first{from, false}, last{to, false} {}
  constexpr iterator begin() const { return first; }
  constexpr iterator end() const { return last; }
};

template <class V, class F> struct transform_view : view_interface<transform_view<V, F>> {
  V base;
  mutable F map;
  struct iterator {
    iterator_t<V> at;
    F *map;
    using value_type = remove_cvref_t<invoke_result_t<F &, range_reference_t<V>>>;
    __MODEL_FOLLOWS
    constexpr decltype(auto) operator*() const { return std::invoke(*map, *at); }
    constexpr bool operator==(const iterator &other) const { return at == other.at; }
    constexpr ptrdiff_t operator-(const iterator &other) const requires __can_jump<iterator_t<V>> { return at - other.at; }
  };
  constexpr iterator begin() const { return {base.begin(), &map}; }
  constexpr iterator end() const { return {base.end(), &map}; }
};

// Like the real one, it looks for its first element only once.
template <class V, class F, bool keeps_rest = false> struct filter_view : view_interface<filter_view<V, F, keeps_rest>> {
  V base;
  mutable F test;
  mutable ptrdiff_t skipped = -1;
  struct iterator {
    iterator_t<V> at, last;
    F *test;
    using value_type = range_value_t<V>;
    __MODEL_STEPS
    constexpr decltype(auto) operator*() const { return *at; }
    constexpr iterator &operator++() { while (++at != last && !keeps_rest && !std::invoke(*test, *at)); return *this; }
    constexpr iterator &operator--() { while (--at, !keeps_rest && !std::invoke(*test, *at)); return *this; }
    constexpr bool operator==(const iterator &other) const { return at == other.at; }
  };
  constexpr iterator begin() const {
    if (skipped >= 0) return {std::next(base.begin(), skipped), base.end(), &test};
    auto at = base.begin(), last = base.end();
    for (skipped = 0; at != last && bool(std::invoke(test, *at)) == keeps_rest; ++at) ++skipped;
    return {at, last, &test};
  }
  constexpr iterator end() const { return {base.end(), base.end(), &test}; }
};

// Every `step`th of at most `count` elements.
template <class V> struct take_view : view_interface<take_view<V>> {
  V base;
  ptrdiff_t count, step;
  struct iterator {
    iterator_t<V> at, last;
    ptrdiff_t left, step;
    using value_type = range_value_t<V>;
    __MODEL_STEPS
    constexpr decltype(auto) operator*() const { return *at; }
    constexpr iterator &operator++() { --left; for (ptrdiff_t done = 0; done < step && at != last; ++done) ++at; return *this; }
    constexpr bool operator==(const iterator &other) const { return left == other.left || at == other.at; }
  };
  constexpr iterator begin() const { return {base.begin(), base.end(), count, step}; }
  constexpr iterator end() const { return {base.end(), base.end(), 0, step}; }
};

template <class V, class F> struct take_while_view : view_interface<take_while_view<V, F>> {
  V base;
  F test;
  struct iterator {
    iterator_t<V> at;
    // Only the end has it.
    const F *test;
    using value_type = range_value_t<V>;
    __MODEL_STEPS
    constexpr decltype(auto) operator*() const { return *at; }
    constexpr iterator &operator++() { ++at; return *this; }
    constexpr bool operator==(const iterator &other) const {
      return at == other.at || (other.test && !std::invoke(*other.test, *at)) || (test && !std::invoke(*test, *other.at));
    }
  };
  constexpr iterator begin() const { return {base.begin(), nullptr}; }
  constexpr iterator end() const { return {base.end(), &test}; }
};

template <class V> struct __slice : view_interface<__slice<V>> {
  V base;
  ptrdiff_t from, count;
  constexpr auto forward(iterator_t<V> at, ptrdiff_t by) const {
    const auto last = base.end();
    if constexpr (__can_jump<iterator_t<V>>) return by < last - at ? at + by : last;
    for (; by > 0 && at != last; --by) ++at;
    return at;
  }
  constexpr auto begin() const { return forward(base.begin(), from); }
  constexpr auto end() const { return count < 0 ? base.end() : forward(begin(), count); }
};

template <class V> struct reverse_view : view_interface<reverse_view<V>> {
  V base;
  constexpr auto begin() const { return reverse_iterator<iterator_t<V>>(base.end()); }
  constexpr auto end() const { return reverse_iterator<iterator_t<V>>(base.begin()); }
};

template <class V, class W> struct zip_view : view_interface<zip_view<V, W>> {
  V left;
  W right;
  struct iterator {
    iterator_t<V> one;
    iterator_t<W> other;
    using value_type = tuple<range_value_t<V>, range_value_t<W>>;
    __MODEL_STEPS
    constexpr tuple<range_reference_t<V>, range_reference_t<W>> operator*() const { return {*one, *other}; }
    constexpr iterator &operator++() { ++one; ++other; return *this; }
    constexpr bool operator==(const iterator &end) const { return one == end.one || other == end.other; }
  };
  constexpr iterator begin() const { return {left.begin(), right.begin()}; }
  constexpr iterator end() const { return {left.end(), right.end()}; }
};

// Of rows that live in the range below. It only goes forward.
template <class V> requires is_reference_v<range_reference_t<V>> struct join_view : view_interface<join_view<V>> {
  V base;
  using row = remove_reference_t<range_reference_t<V>>;
  struct iterator {
    iterator_t<V> at, last;
    ptrdiff_t column;
    using value_type = range_value_t<row>;
    __MODEL_STEPS
    constexpr decltype(auto) operator*() const { return *std::next(std::begin(*at), column); }
    constexpr iterator &settle() { for (; at != last && column == ranges::distance(*at); ++at) column = 0; return *this; }
    constexpr iterator &operator++() { ++column; return settle(); }
    constexpr bool operator==(const iterator &other) const { return at == other.at && column == other.column; }
  };
  constexpr iterator begin() const { return iterator{base.begin(), base.end(), 0}.settle(); }
  constexpr iterator end() const { return {base.end(), base.end(), 0}; }
};

// At one element. A separator at the very end is followed by an empty part.
template <class V> struct split_view : view_interface<split_view<V>> {
  V base;
  range_value_t<V> separator;
  struct iterator {
    iterator_t<V> at, last;
    range_value_t<V> separator;
    bool has_part;
    using value_type = subrange<iterator_t<V>>;
    __MODEL_STEPS
    constexpr value_type operator*() const { return {at, std::find(at, last, separator)}; }
    constexpr iterator &operator++() {
      at = std::find(at, last, separator);
      if ((has_part = at != last)) ++at;
      return *this;
    }
    constexpr bool operator==(const iterator &other) const { return at == other.at && has_part == other.has_part; }
  };
  constexpr iterator begin() const { return {base.begin(), base.end(), separator, base.begin() != base.end()}; }
  constexpr iterator end() const { return {base.end(), base.end(), separator, false}; }
};

// Makes a view of a range, when it is called or when it follows a `|`.
template <class F> struct __adaptor {
  F make;
  template <class R> constexpr auto operator()(R &&items) const { return make(ranges::__view_of(static_cast<R &&>(items))); }
  template <range R> friend constexpr auto operator|(R &&items, const __adaptor &next) { return next(static_cast<R &&>(items)); }
  template <class G> constexpr auto operator|(const __adaptor<G> &next) const {
    auto both = [first = make, next](auto view) { return next(first(std::move(view))); };
    return __adaptor<decltype(both)>{both};
  }
};
// The same for one that takes a second argument.
template <class F> struct __adaptor_with {
  F make;
  template <class A> constexpr auto operator()(A given) const {
    auto bound = [make = make, given](auto view) { return make(std::move(view), given); };
    return __adaptor<decltype(bound)>{bound};
  }
  template <class R, class A> constexpr auto operator()(R &&items, A given) const { return (*this)(given)(static_cast<R &&>(items)); }
};

namespace views {
template <class T> constexpr auto iota(T from) { return iota_view<T>(from); }
template <class T, class U> constexpr auto iota(T from, U to) {
  if (T(to) != to) __builtin_unreachable();
  return iota_view<T>(from, T(to));
}
constexpr __adaptor all{[](auto view) { return view; }};
constexpr __adaptor reverse{[]<class V>(V view) { return reverse_view<V>{{}, std::move(view)}; }};
constexpr __adaptor join{[]<class V>(V view) { return join_view<V>{{}, std::move(view)}; }};
constexpr __adaptor_with split{[]<class V, class T>(V view, T separator) requires(!range<T> && !__is_pointer(T)) {
  return split_view<V>{{}, std::move(view), range_value_t<V>(separator)};
}};
constexpr __adaptor_with transform{[]<class V, class F>(V view, F map) { return transform_view<V, F>{{}, std::move(view), map}; }};
constexpr __adaptor_with filter{[]<class V, class F>(V view, F test) { return filter_view<V, F>{{}, std::move(view), test}; }};
constexpr __adaptor_with drop_while{[]<class V, class F>(V view, F test) { return filter_view<V, F, true>{{}, std::move(view), test}; }};
constexpr __adaptor_with take_while{[]<class V, class F>(V view, F test) { return take_while_view<V, F>{{}, std::move(view), test}; }};
constexpr __adaptor_with drop{[]<class V>(V view, ptrdiff_t count) { return __slice<V>{{}, std::move(view), count, -1}; }};
constexpr __adaptor_with take{[]<class V>(V view, ptrdiff_t count) {
  if constexpr (__can_jump<iterator_t<V>>) return __slice<V>{{}, std::move(view), 0, count};
  else return take_view<V>{{}, std::move(view), count, 1};
}};
template <size_t I> constexpr auto elements = transform([](auto &&item) -> decltype(auto) {
  if constexpr (is_lvalue_reference_v<decltype(item)>) return get<I>(item);
  else return remove_cvref_t<decltype(get<I>(item))>(get<I>(item));
});
constexpr auto keys = elements<0>;
constexpr auto values = elements<1>;
#if __MODEL_YEAR >= 2023
constexpr __adaptor_with stride{[]<class V>(V view, ptrdiff_t step) { return take_view<V>{{}, std::move(view), __PTRDIFF_MAX__, step}; }};
template <class R, class S> constexpr auto zip(R &&one, S &&other) {
  auto left = ranges::__view_of(static_cast<R &&>(one));
  auto right = ranges::__view_of(static_cast<S &&>(other));
  return zip_view<decltype(left), decltype(right)>{{}, std::move(left), std::move(right)};
}
constexpr __adaptor enumerate{[](auto view) { return zip(iota(ptrdiff_t(0)), std::move(view)); }};
#endif
}

#if __MODEL_YEAR >= 2023
template <class C> constexpr auto to() { return __adaptor{[](auto view) { return C(view.begin(), view.end()); }}; }
template <template <class...> class C> constexpr auto to() {
  return __adaptor{[]<class V>(V view) { return C<range_value_t<V>>(view.begin(), view.end()); }};
}
template <class C, class R> constexpr C to(R &&items) { return C(std::begin(items), std::end(items)); }
#endif
}
namespace views = ranges::views;
}

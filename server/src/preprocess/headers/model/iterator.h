#include <__model/utility.h>

// What a class with `data()` and `size()` offers to read its elements.
#define __MODEL_SEQUENCE(T) \
  using size_type = size_t; \
  using difference_type = ptrdiff_t; \
  constexpr bool empty() const { return size() == 0; } \
  constexpr T *begin() const { return data(); } \
  constexpr T *end() const { return data() + size(); } \
  constexpr T *cbegin() const { return data(); } \
  constexpr T *cend() const { return data() + size(); } \
  constexpr std::reverse_iterator<T *> rbegin() const { return std::reverse_iterator<T *>(end()); } \
  constexpr std::reverse_iterator<T *> rend() const { return std::reverse_iterator<T *>(begin()); } \
  constexpr T &operator[](size_t i) const { return data()[i]; } \
  constexpr T &at(size_t i) const { if (i >= size()) throw i; return data()[i]; } \
  constexpr T &front() const { return data()[0]; } \
  constexpr T &back() const { return data()[size() - 1]; }

namespace std {
template <class I> struct iterator_traits {
  using value_type = typename I::value_type;
  using difference_type = typename I::difference_type;
};
template <class T> struct iterator_traits<T *> {
  using value_type = remove_cv_t<T>;
  using difference_type = ptrdiff_t;
  using pointer = T *;
  using reference = T &;
};

template <class I> class reverse_iterator {
  I after;
public:
  using value_type = typename iterator_traits<I>::value_type;
  using difference_type = ptrdiff_t;
  constexpr explicit reverse_iterator(I position) : after(position) {}
  constexpr I base() const { return after; }
  constexpr decltype(auto) operator*() const { I before = after; return *--before; }
  constexpr I operator->() const { return after - 1; }
  constexpr decltype(auto) operator[](ptrdiff_t i) const { return *(after - 1 - i); }
  constexpr reverse_iterator &operator++() { --after; return *this; }
  constexpr reverse_iterator &operator--() { ++after; return *this; }
  constexpr reverse_iterator operator++(int) { return reverse_iterator(after--); }
  constexpr reverse_iterator operator+(ptrdiff_t by) const { return reverse_iterator(after - by); }
  constexpr reverse_iterator operator-(ptrdiff_t by) const { return reverse_iterator(after + by); }
  template <class J> constexpr auto operator-(const reverse_iterator<J> &other) const -> decltype(other.base() - after) { return other.base() - after; }
  constexpr bool operator==(const reverse_iterator &other) const { return after == other.after; }
  constexpr bool operator!=(const reverse_iterator &other) const { return after != other.after; }
  constexpr bool operator<(const reverse_iterator &other) const { return other.after < after; }
};

template <class T, size_t N> constexpr T *begin(T (&items)[N]) { return items; }
template <class T, size_t N> constexpr T *end(T (&items)[N]) { return items + N; }
template <class C> constexpr auto begin(C &items) -> decltype(items.begin()) { return items.begin(); }
template <class C> constexpr auto end(C &items) -> decltype(items.end()) { return items.end(); }
template <class C> constexpr auto begin(const C &items) -> decltype(items.begin()) { return items.begin(); }
template <class C> constexpr auto end(const C &items) -> decltype(items.end()) { return items.end(); }
template <class C> constexpr auto cbegin(const C &items) { return std::begin(items); }
template <class C> constexpr auto cend(const C &items) { return std::end(items); }
template <class C> constexpr auto rbegin(C &items) { return reverse_iterator<decltype(std::end(items))>(std::end(items)); }
template <class C> constexpr auto rend(C &items) { return reverse_iterator<decltype(std::end(items))>(std::begin(items)); }
template <class I, class = void> constexpr bool __can_jump = false;
template <class I> constexpr bool __can_jump<I, void_t<decltype(declval<I>() - declval<I>())>> = true;
template <class I> constexpr ptrdiff_t distance(I first, I last) {
  if constexpr (__can_jump<I>) return last - first;
  ptrdiff_t count = 0;
  for (; first != last; ++first) ++count;
  return count;
}
template <class I> constexpr I next(I position, ptrdiff_t by = 1) {
  if constexpr (__can_jump<I>) return position + by;
  for (; by > 0; --by) ++position;
  for (; by < 0; ++by) --position;
  return position;
}
template <class I> constexpr I prev(I position, ptrdiff_t by = 1) { return std::next(position, -by); }
template <class I, class D> constexpr void advance(I &position, D by) { position = std::next(position, by); }

template <class I, class N, class T> constexpr I fill_n(I out, N count, const T &value) {
  if constexpr (__is_pointer(I) && __is_trivially_copyable(remove_pointer_t<I>)) {
    if (count <= 0) return out;
    *out = value;
    __repeat_first(out, size_t(count));
    return out + size_t(count);
  }
  for (size_t i = 0; count > 0 && i < size_t(count); ++i, ++out) *out = value;
  return out;
}

#if __MODEL_YEAR >= 2017
template <class T, size_t N> constexpr size_t size(const T (&)[N]) { return N; }
template <class C> constexpr auto size(const C &items) -> decltype(items.size()) { return items.size(); }
template <class T, size_t N> constexpr T *data(T (&items)[N]) { return items; }
template <class C> constexpr auto data(C &items) -> decltype(items.data()) { return items.data(); }
template <class C> constexpr bool empty(const C &items) { return std::size(items) == 0; }
#endif
#if __MODEL_YEAR >= 2020
template <class C> constexpr ptrdiff_t ssize(const C &items) { return std::size(items); }
#endif
}

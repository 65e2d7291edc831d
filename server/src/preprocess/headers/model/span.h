#include <__model/array.h>

namespace std {
constexpr size_t dynamic_extent = size_t(-1);

#define __MODEL_SPAN \
  using element_type = T; \
  using value_type = remove_cv_t<T>; \
  using iterator = T *; \
  template <size_t M> constexpr span(T (&items)[M]) : span(items, M) {} \
  template <size_t M> constexpr span(array<value_type, M> &items) : span(items.data(), M) {} \
  template <size_t M> constexpr span(const array<value_type, M> &items) : span(items.data(), M) {} \
  template <class U, size_t M> constexpr span(const span<U, M> &items) : span(items.data(), items.size()) {} \
  template <class R, class = decltype(declval<R &>().shrink_to_fit())> constexpr span(R &&items) : span(items.data(), items.size()) {} \
  constexpr T *data() const { return start; } \
  constexpr size_t size_bytes() const { return size() * sizeof(T); } \
  constexpr span<T> first(size_t n) const { return span<T>(start, n); } \
  template <size_t M> constexpr span<T, M> first() const { return span<T, M>(start, M); } \
  constexpr span<T> last(size_t n) const { return span<T>(end() - n, n); } \
  constexpr span<T> subspan(size_t from, size_t n = dynamic_extent) const { \
    return span<T>(start + from, n == dynamic_extent ? size() - from : n); \
  } \
  __MODEL_SEQUENCE(T)

template <class T, size_t N = dynamic_extent> class span {
  T *start;
public:
  constexpr span(T *first, size_t) : start(first) {}
  constexpr size_t size() const { return N; }
  __MODEL_SPAN
};
template <class T> class span<T, dynamic_extent> {
  T *start;
  size_t count;
public:
  constexpr span() : start(nullptr), count(0) {}
  constexpr span(T *first, size_t length) : start(first), count(length) {}
  constexpr size_t size() const { return count; }
  __MODEL_SPAN
};
template <class T, size_t N> span(T (&)[N]) -> span<T, N>;
template <class T, size_t N> span(array<T, N> &) -> span<T, N>;
template <class T, size_t N> span(const array<T, N> &) -> span<const T, N>;
template <class T> span(T *, size_t) -> span<T>;
}

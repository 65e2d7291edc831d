#include <__model/iterator.h>

namespace std {
template <class T, size_t N> struct array {
  T elements[N];

  using value_type = T;
  using reference = T &;
  using const_reference = const T &;
  using pointer = T *;
  using const_pointer = const T *;
  using iterator = T *;
  using const_iterator = const T *;
  constexpr size_t size() const { return N; }
  constexpr size_t max_size() const { return N; }
  constexpr const T *data() const { return elements; }
  __MODEL_SEQUENCE(const T)
  constexpr T *data() { return elements; }
  constexpr T *begin() { return elements; }
  constexpr T *end() { return elements + N; }
  constexpr std::reverse_iterator<T *> rbegin() { return std::reverse_iterator<T *>(end()); }
  constexpr std::reverse_iterator<T *> rend() { return std::reverse_iterator<T *>(begin()); }
  constexpr T &operator[](size_t i) { return elements[i]; }
  constexpr T &at(size_t i) { if (i >= N) throw i; return elements[i]; }
  constexpr T &front() { return elements[0]; }
  constexpr T &back() { return elements[N - 1]; }
  constexpr void fill(const T &value) { std::fill_n(elements, N, value); }
  constexpr void swap(array &other) { std::swap(elements, other.elements); }
  friend constexpr bool operator==(const array &a, const array &b) {
    for (size_t i = 0; i < N; ++i) if (!(a[i] == b[i])) return false;
    return true;
  }
  friend constexpr bool operator<(const array &a, const array &b) {
    for (size_t i = 0; i < N; ++i) if (a[i] < b[i] || b[i] < a[i]) return a[i] < b[i];
    return false;
  }
  __MODEL_COMPARISONS(array)
};

template <class T> struct array<T, 0> {
#ifdef __MODEL_GNU
  struct {} unused;
#else
  struct alignas(T) { char bytes[sizeof(T)]; } unused;
#endif
  using value_type = T;
  constexpr size_t size() const { return 0; }
  constexpr T *data() const { return nullptr; }
  __MODEL_SEQUENCE(T)
};

template <class T, class... U> array(T, U...) -> array<T, 1 + sizeof...(U)>;
template <size_t I, class T, size_t N> constexpr T &get(array<T, N> &items) { return items[I]; }
template <size_t I, class T, size_t N> constexpr const T &get(const array<T, N> &items) { return items[I]; }
template <class T, size_t N> struct tuple_size<array<T, N>> : integral_constant<size_t, N> {};
template <size_t I, class T, size_t N> struct tuple_element<I, array<T, N>> { using type = T; };

#if __MODEL_YEAR >= 2020
template <class T, size_t... I> constexpr array<T, sizeof...(I)> __copy_of(const T *items, index_sequence<I...>) { return {{items[I]...}}; }
template <class T, size_t N> constexpr array<remove_cv_t<T>, N> to_array(T (&items)[N]) {
  return __copy_of<remove_cv_t<T>>(items, make_index_sequence<N>());
}
template <class T, size_t N> constexpr array<remove_cv_t<T>, N> to_array(T (&&items)[N]) {
  return __copy_of<remove_cv_t<T>>(items, make_index_sequence<N>());
}
#endif
}

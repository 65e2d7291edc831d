#include <__model/buffer.h>

#define __MODEL_VECTOR(T) \
  __MODEL_BUFFER(vector, T) \
  constexpr explicit vector(size_t count) : vector() { this->resize(count); } \
  friend constexpr bool operator==(const vector &a, const vector &b) { return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin()); } \
  friend constexpr bool operator<(const vector &a, const vector &b) { return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end()); } \
  __MODEL_COMPARISONS(vector)

namespace std {
template <class T, class A = allocator<T>> class vector : public __buffer<T, vector<T, A>, A> {
  __MODEL_WORDS(3, 3, 3)
public:
  __MODEL_VECTOR(T)
  constexpr T *data() { return this->start(); }
  constexpr const T *data() const { return this->start(); }
};

struct __bit {
  bool *at;
  constexpr __bit(bool &bit) : at(&bit) {}
  constexpr operator bool() const { return *at; }
  constexpr __bit &operator=(bool value) { *at = value; return *this; }
  constexpr __bit &operator=(const __bit &other) { *at = *other.at; return *this; }
  constexpr void flip() { *at = !*at; }
  friend constexpr void swap(__bit a, __bit b) { std::swap(*a.at, *b.at); }
};
template <class A> class vector<bool, A> : public __buffer<bool, vector<bool, A>, A, __bit, bool> {
  __MODEL_WORDS(5, 3, 4)
public:
  __MODEL_VECTOR(bool)
};
template <class T> vector(initializer_list<T>) -> vector<T>;
template <class T> vector(size_t, T) -> vector<T>;
template <class I, enable_if_t<!__is_integral(I), int> = 0> vector(I, I) -> vector<typename iterator_traits<I>::value_type>;
}

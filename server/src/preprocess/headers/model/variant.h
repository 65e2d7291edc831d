namespace std {
struct monostate {};

template <class... T> union __alternatives {};
template <class T, class... R> union __alternatives<T, R...> {
  T first;
  __alternatives<R...> rest;
  template <class... A> constexpr __alternatives(integral_constant<size_t, 0>, const A &...given) : first(given...) {}
  template <size_t I, class A, enable_if_t<I != 0, int> = 0>
  constexpr __alternatives(integral_constant<size_t, I>, const A &given) : rest(integral_constant<size_t, I - 1>(), given) {}
};

// Has no body, so that the result is unknown where the choice would need a conversion: the standards differ on that.
size_t __alternative_by_conversion();
template <class U, class... T> constexpr size_t __index_of() {
  constexpr bool matches[] = {__is_same(U, remove_cv_t<T>)...};
  for (size_t i = 0; i < sizeof...(T); ++i) if (matches[i]) return i;
  return __alternative_by_conversion();
}

template <class... T> class variant {
  __alternatives<T...> payload;
#ifdef __MODEL_LLVM
  unsigned active;
#else
  conditional_t<(sizeof...(T) < 127), unsigned char, __alternatives<void>> active;
#endif

public:
  constexpr variant() : payload(integral_constant<size_t, 0>()), active(0) {}
  template <class U, enable_if_t<(__is_convertible(U, T) || ...), int> = 0>
  constexpr variant(U value) : payload(integral_constant<size_t, __index_of<U, T...>()>(), value), active(__index_of<U, T...>()) {}
  constexpr size_t index() const { return active; }
};
}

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

template <size_t I, class U> constexpr auto &__alternative(U &all) {
  if constexpr (I == 0) return all.first; else return std::__alternative<I - 1>(all.rest);
}

template <class... T> struct variant {
  __alternatives<T...> payload;
#ifdef __MODEL_LLVM
  unsigned active;
#else
  conditional_t<(sizeof...(T) < 127), unsigned char, __alternatives<void>> active;
#endif

  constexpr variant() : payload(integral_constant<size_t, 0>()), active(0) {}
  template <class U, enable_if_t<(__is_convertible(U, T) || ...), int> = 0>
  constexpr variant(U value) : payload(integral_constant<size_t, __index_of<U, T...>()>(), value), active(__index_of<U, T...>()) {}
  constexpr size_t index() const { return active; }
};

// Has no body: the real one throws.
void __wrong_alternative();
template <size_t I, class... T> constexpr const auto &get(const variant<T...> &held) {
  if (held.index() != I) __wrong_alternative();
  return std::__alternative<I>(held.payload);
}
template <size_t I, class... T> constexpr auto &get(variant<T...> &held) {
  if (held.index() != I) __wrong_alternative();
  return std::__alternative<I>(held.payload);
}
template <class U, class... T> constexpr const U &get(const variant<T...> &held) { return get<__index_of<U, T...>()>(held); }
template <class U, class... T> constexpr U &get(variant<T...> &held) { return get<__index_of<U, T...>()>(held); }
template <class U, class... T> constexpr bool holds_alternative(const variant<T...> &held) { return held.index() == __index_of<U, T...>(); }
template <size_t I, class F, class V> constexpr decltype(auto) __visit(F &call, V &held) {
  if constexpr (I > 0) if (held.index() != I) return std::__visit<I - 1>(call, held);
  return call(get<I>(held));
}
// A temporary would reach the visitor as an rvalue, so it is left unknown.
template <class F, class... T> auto visit(F &&call, variant<T...> &&held);
template <class F, class... T> constexpr decltype(auto) visit(F &&call, variant<T...> &held) { return std::__visit<sizeof...(T) - 1>(call, held); }
template <class F, class... T> constexpr decltype(auto) visit(F &&call, const variant<T...> &held) { return std::__visit<sizeof...(T) - 1>(call, held); }
}

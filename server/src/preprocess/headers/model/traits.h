#define __MODEL_TEST(name, ...) \
  template <class T> struct name : bool_constant<(__VA_ARGS__)> {}; \
  template <class T> constexpr bool name##_v = name<T>::value;
#define __MODEL_RELATION(name, ...) \
  template <class T, class U> struct name : bool_constant<(__VA_ARGS__)> {}; \
  template <class T, class U> constexpr bool name##_v = name<T, U>::value;
#define __MODEL_TRANSFORM(name, ...) \
  template <class T> struct name { using type = __VA_ARGS__; }; \
  template <class T> using name##_t = typename name<T>::type;

namespace std {
template <class T, T v> struct integral_constant {
  static constexpr T value = v;
  using value_type = T;
  using type = integral_constant;
  constexpr operator T() const { return v; }
  constexpr T operator()() const { return v; }
};
template <bool v> using bool_constant = integral_constant<bool, v>;
using true_type = bool_constant<true>;
using false_type = bool_constant<false>;
template <class...> using void_t = void;

template <bool, class T = void> struct enable_if {};
template <class T> struct enable_if<true, T> { using type = T; };
template <bool b, class T = void> using enable_if_t = typename enable_if<b, T>::type;
template <bool, class T, class F> struct conditional { using type = T; };
template <class T, class F> struct conditional<false, T, F> { using type = F; };
template <bool b, class T, class F> using conditional_t = typename conditional<b, T, F>::type;

template <class... B> struct conjunction : true_type {};
template <class B, class... R> struct conjunction<B, R...> : conditional_t<bool(B::value) && sizeof...(R) != 0, conjunction<R...>, B> {};
template <class... B> struct disjunction : false_type {};
template <class B, class... R> struct disjunction<B, R...> : conditional_t<!bool(B::value) && sizeof...(R) != 0, disjunction<R...>, B> {};
template <class... B> constexpr bool conjunction_v = conjunction<B...>::value;
template <class... B> constexpr bool disjunction_v = disjunction<B...>::value;
__MODEL_TEST(negation, !bool(T::value))

__MODEL_TRANSFORM(type_identity, T)
__MODEL_TRANSFORM(add_const, const T)
__MODEL_TRANSFORM(remove_const, T)
template <class T> struct remove_const<const T> { using type = T; };
__MODEL_TRANSFORM(remove_volatile, T)
template <class T> struct remove_volatile<volatile T> { using type = T; };
__MODEL_TRANSFORM(remove_cv, remove_const_t<remove_volatile_t<T>>)
__MODEL_TRANSFORM(remove_reference, T)
template <class T> struct remove_reference<T &> { using type = T; };
template <class T> struct remove_reference<T &&> { using type = T; };
__MODEL_TRANSFORM(remove_cvref, remove_cv_t<remove_reference_t<T>>)
__MODEL_TRANSFORM(remove_pointer, T)
template <class T> struct remove_pointer<T *> { using type = T; };
template <class T> struct remove_pointer<T *const> { using type = T; };
__MODEL_TRANSFORM(remove_extent, T)
template <class T> struct remove_extent<T[]> { using type = T; };
template <class T, size_t N> struct remove_extent<T[N]> { using type = T; };
__MODEL_TRANSFORM(remove_all_extents, T)
template <class T, size_t N> struct remove_all_extents<T[N]> : remove_all_extents<T> {};
template <class T> struct remove_all_extents<T[]> : remove_all_extents<T> {};
__MODEL_TRANSFORM(add_pointer, remove_reference_t<T> *)
template <class T, class = void> struct __references { using left = T; using right = T; };
template <class T> struct __references<T, void_t<T &>> { using left = T &; using right = T &&; };
__MODEL_TRANSFORM(add_lvalue_reference, typename __references<T>::left)
__MODEL_TRANSFORM(add_rvalue_reference, typename __references<T>::right)
__MODEL_TRANSFORM(add_volatile, volatile T)
__MODEL_TRANSFORM(add_cv, const volatile T)
template <class T> add_rvalue_reference_t<T> declval();
__MODEL_TRANSFORM(decay, __decay(T))
__MODEL_TRANSFORM(make_signed, __make_signed(T))
__MODEL_TRANSFORM(make_unsigned, __make_unsigned(T))
__MODEL_TRANSFORM(underlying_type, __underlying_type(T))

template <class... T> struct common_type {};
template <class... T> using common_type_t = typename common_type<T...>::type;
template <class T> struct common_type<T> { using type = decay_t<T>; };
template <class T, class U> struct common_type<T, U> {
  using type = decay_t<decltype(false ? declval<decay_t<T>>() : declval<decay_t<U>>())>;
};
template <class T, class U, class V, class... R> struct common_type<T, U, V, R...> : common_type<common_type_t<T, U>, V, R...> {};

// The object of a pointer to a member may itself be given by a pointer.
template <class C, class O, enable_if_t<__is_base_of(C, __decay(O)) || __is_same(C, __decay(O)), int> = 0>
constexpr O &&__object(O &&object) noexcept { return static_cast<O &&>(object); }
template <class C, class O, enable_if_t<!__is_base_of(C, __decay(O)) && !__is_same(C, __decay(O)), long> = 0>
constexpr auto __object(O &&pointer) noexcept(noexcept(*pointer)) -> decltype(*pointer) { return *pointer; }
#define __MODEL_GIVES(...) noexcept(noexcept(__VA_ARGS__)) -> decltype(__VA_ARGS__) { return __VA_ARGS__; }
template <class F, class... A> constexpr auto __invoke(F &&call, A &&...items) __MODEL_GIVES(static_cast<F &&>(call)(static_cast<A &&>(items)...))
template <class T, class C, class O, class... A, enable_if_t<__is_function(T), int> = 0> constexpr auto __invoke(T C::*member, O &&object, A &&...items)
  __MODEL_GIVES((std::__object<C>(static_cast<O &&>(object)).*member)(static_cast<A &&>(items)...))
template <class T, class C, class O, enable_if_t<!__is_function(T), int> = 0> constexpr auto __invoke(T C::*member, O &&object)
  __MODEL_GIVES(std::__object<C>(static_cast<O &&>(object)).*member)
#define __MODEL_CALL std::__invoke(declval<F>(), declval<A>()...)
template <class, class F, class... A> struct __call : false_type {};
template <class F, class... A> struct __call<void_t<decltype(__MODEL_CALL)>, F, A...> : true_type { using result = decltype(__MODEL_CALL); };
template <class C, bool = C::value> struct __result {};
template <class C> struct __result<C, true> { using type = typename C::result; };
template <class F, class... A> struct invoke_result : __result<__call<void, F, A...>> {};
template <class> struct result_of;
template <class F, class... A> struct result_of<F(A...)> : invoke_result<F, A...> {};
template <class T> using result_of_t = typename result_of<T>::type;
template <class F, class... A> using invoke_result_t = typename invoke_result<F, A...>::type;

__MODEL_RELATION(is_same, __is_same(T, U))
__MODEL_RELATION(is_base_of, __is_base_of(T, U))
__MODEL_RELATION(is_convertible, __is_convertible(T, U))
__MODEL_TEST(is_void, __is_void(T))
__MODEL_TEST(is_null_pointer, __is_same(const volatile T, const volatile nullptr_t))
__MODEL_TEST(is_integral, __is_integral(T))
__MODEL_TEST(is_floating_point, __is_floating_point(T))
__MODEL_TEST(is_arithmetic, __is_integral(T) || __is_floating_point(T))
__MODEL_TEST(is_fundamental, is_arithmetic_v<T> || __is_void(T) || is_null_pointer_v<T>)
__MODEL_TEST(is_signed, __is_signed(T))
__MODEL_TEST(is_unsigned, __is_integral(T) && !__is_signed(T))
__MODEL_TEST(is_enum, __is_enum(T))
__MODEL_TEST(is_class, __is_class(T))
__MODEL_TEST(is_union, __is_union(T))
__MODEL_TEST(is_empty, __is_empty(T))
__MODEL_TEST(is_array, __is_array(T))
__MODEL_TEST(is_pointer, __is_pointer(T))
__MODEL_TEST(is_function, __is_function(T))
__MODEL_TEST(is_const, !__is_same(T, remove_const_t<T>))
__MODEL_TEST(is_volatile, !__is_same(T, remove_volatile_t<T>))
__MODEL_TEST(is_reference, !__is_same(T, remove_reference_t<T>))
__MODEL_TEST(is_lvalue_reference, is_reference_v<T> && __is_same(T, add_lvalue_reference_t<T>))
__MODEL_TEST(is_rvalue_reference, is_reference_v<T> && !is_lvalue_reference_v<T>)
__MODEL_TEST(is_object, !is_reference_v<T> && !__is_function(T) && !__is_void(T))
__MODEL_TEST(is_scalar, is_object_v<T> && !__is_array(T) && !__is_class(T) && !__is_union(T))
__MODEL_TEST(is_member_pointer, __is_member_pointer(T))
__MODEL_TEST(is_final, __is_final(T))
__MODEL_TEST(is_polymorphic, __is_polymorphic(T))
__MODEL_TEST(is_aggregate, __is_aggregate(T))
__MODEL_TEST(is_standard_layout, __is_standard_layout(T))
__MODEL_TEST(is_pod, __is_trivial(T) && __is_standard_layout(T))
__MODEL_TEST(is_trivial, __is_trivial(T))
__MODEL_TEST(is_trivially_copyable, __is_trivially_copyable(T))
__MODEL_TEST(is_trivially_destructible, __is_trivially_destructible(T))
__MODEL_TEST(is_destructible, __is_destructible(T))
__MODEL_TEST(is_abstract, __is_abstract(T))
__MODEL_TEST(is_scoped_enum, __is_enum(T) && !__is_convertible(T, int))
template <class T> struct __member_type { using type = void; };
template <class T, class C> struct __member_type<T C::*> { using type = T; };
__MODEL_TEST(is_member_function_pointer, __is_function(typename __member_type<remove_cv_t<T>>::type))
__MODEL_TEST(is_member_object_pointer, __is_member_pointer(T) && !is_member_function_pointer_v<T>)
__MODEL_RELATION(is_nothrow_convertible, __is_nothrow_convertible(T, U))
// With `q` empty, and with `nothrow_`.
#define __MODEL_ABILITIES(q) \
  template <class T, class... A> struct is_##q##constructible : bool_constant<__is_##q##constructible(T, A...)> {}; \
  template <class T, class... A> constexpr bool is_##q##constructible_v = __is_##q##constructible(T, A...); \
  __MODEL_TEST(is_##q##default_constructible, __is_##q##constructible(T)) \
  __MODEL_TEST(is_##q##copy_constructible, __is_##q##constructible(T, add_lvalue_reference_t<const T>)) \
  __MODEL_TEST(is_##q##move_constructible, __is_##q##constructible(T, add_rvalue_reference_t<T>)) \
  __MODEL_RELATION(is_##q##assignable, __is_##q##assignable(T, U)) \
  __MODEL_TEST(is_##q##copy_assignable, __is_##q##assignable(add_lvalue_reference_t<T>, add_lvalue_reference_t<const T>)) \
  __MODEL_TEST(is_##q##move_assignable, __is_##q##assignable(add_lvalue_reference_t<T>, add_rvalue_reference_t<T>))
__MODEL_ABILITIES()
__MODEL_ABILITIES(nothrow_)

template <class R> void __accept(R) noexcept;
template <class, class R, class F, class... A> struct __accepted : false_type {};
template <class R, class F, class... A> struct __accepted<decltype(std::__accept<R>(__MODEL_CALL)), R, F, A...> : true_type {};
template <class R, class F, class... A> constexpr bool __gives(bool quietly) {
  if constexpr (!__call<void, F, A...>::value) return false;
  else if constexpr (__is_void(R)) return !quietly || noexcept(__MODEL_CALL);
  else if constexpr (!__accepted<void, R, F, A...>::value) return false;
  else return !quietly || noexcept(std::__accept<R>(__MODEL_CALL));
}
#define __MODEL_CALLABLE(name, quietly) \
  template <class R, class F, class... A> constexpr bool name##_r_v = __gives<R, F, A...>(quietly); \
  template <class F, class... A> constexpr bool name##_v = name##_r_v<void, F, A...>; \
  template <class R, class F, class... A> struct name##_r : bool_constant<name##_r_v<R, F, A...>> {}; \
  template <class F, class... A> struct name : name##_r<void, F, A...> {};
__MODEL_CALLABLE(is_invocable, false)
__MODEL_CALLABLE(is_nothrow_invocable, true)

// The default alignment differs among the libraries.
template <size_t N, size_t A = 0> struct aligned_storage { struct type { alignas(A) unsigned char bytes[N]; }; };
template <size_t N> struct aligned_storage<N, 0> { struct type; };
template <size_t N, size_t A = 0> using aligned_storage_t = typename aligned_storage<N, A>::type;

template <class T> struct alignment_of : integral_constant<size_t, alignof(T)> {};
template <class T> constexpr size_t alignment_of_v = alignof(T);
template <class T> struct rank : integral_constant<size_t, 0> {};
template <class T> struct rank<T[]> : integral_constant<size_t, rank<T>::value + 1> {};
template <class T, size_t N> struct rank<T[N]> : integral_constant<size_t, rank<T>::value + 1> {};
template <class T> constexpr size_t rank_v = rank<T>::value;
template <class T, unsigned I = 0> struct extent : integral_constant<size_t, 0> {};
template <class T, unsigned I> struct extent<T[], I> : integral_constant<size_t, I == 0 ? 0 : extent<T, I - 1>::value> {};
template <class T, size_t N, unsigned I> struct extent<T[N], I> : integral_constant<size_t, I == 0 ? N : extent<T, I - 1>::value> {};
template <class T, unsigned I = 0> constexpr size_t extent_v = extent<T, I>::value;

#if __MODEL_YEAR >= 2020
constexpr bool is_constant_evaluated() { return __builtin_is_constant_evaluated(); }
template <class T, class U> concept same_as = __is_same(T, U);
template <class T, class U> concept convertible_to = __is_convertible(T, U) && requires { static_cast<U>(declval<T>()); };
template <class T, class U> concept derived_from = __is_base_of(U, T) && __is_convertible(const volatile T *, const volatile U *);
template <class T, class... A> concept constructible_from = __is_constructible(T, A...);
template <class T> concept default_initializable = __is_constructible(T) && requires { T{}; };
template <class F, class... A> concept invocable = is_invocable_v<F, A...>;
template <class F, class... A> concept regular_invocable = invocable<F, A...>;
template <class F, class... A> concept predicate = is_invocable_r_v<bool, F, A...>;
template <class T> concept equality_comparable = requires(const remove_reference_t<T> &a) { { a == a } -> convertible_to<bool>; { a != a } -> convertible_to<bool>; };
template <class T> concept integral = __is_integral(T);
template <class T> concept signed_integral = integral<T> && __is_signed(T);
template <class T> concept unsigned_integral = integral<T> && !__is_signed(T);
template <class T> concept floating_point = __is_floating_point(T);
#endif
}

#include <__model/utility.h>

// A comparison of an ordering with the literal 0, on either side. Values that have no order are unknown.
#define __MODEL_AGAINST_ZERO(name, op) \
  friend constexpr bool operator op(name a, nullptr_t) { return a.order op 0; } \
  friend constexpr bool operator op(nullptr_t, name a) { return 0 op a.order; }
#define __MODEL_ORDERING(name) \
  signed char order; \
  static const name less, equivalent, greater; \
  friend constexpr bool operator==(name a, name b) { return a.order == b.order; } \
  __MODEL_AGAINST_ZERO(name, ==) __MODEL_AGAINST_ZERO(name, !=) __MODEL_AGAINST_ZERO(name, <) \
  __MODEL_AGAINST_ZERO(name, >) __MODEL_AGAINST_ZERO(name, <=) __MODEL_AGAINST_ZERO(name, >=)
#define __MODEL_ORDERS(name) constexpr name name::less{-1}; constexpr name name::equivalent{0}; constexpr name name::greater{1};

namespace std {
struct partial_ordering { __MODEL_ORDERING(partial_ordering) };
struct weak_ordering {
  __MODEL_ORDERING(weak_ordering)
  constexpr operator partial_ordering() const { return {order}; }
};
struct strong_ordering {
  __MODEL_ORDERING(strong_ordering)
  static const strong_ordering equal;
  constexpr operator partial_ordering() const { return {order}; }
  constexpr operator weak_ordering() const { return {order}; }
};
__MODEL_ORDERS(partial_ordering)
__MODEL_ORDERS(weak_ordering)
__MODEL_ORDERS(strong_ordering)
constexpr strong_ordering strong_ordering::equal{0};

// The built-in `<=>`.
template <class A, class B> constexpr auto __three_way(A a, B b) noexcept {
  if (!(a < b || a >= b)) __builtin_unreachable();
  return conditional_t<__is_floating_point(A) || __is_floating_point(B), partial_ordering, strong_ordering>{(signed char)((a > b) - (a < b))};
}
}

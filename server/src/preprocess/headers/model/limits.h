#define __MODEL_FLOAT_LIMITS(T, prefix) \
  template <> struct numeric_limits<T> { \
    static constexpr bool is_specialized = true, is_signed = true, is_integer = false, is_exact = false, is_bounded = true; \
    static constexpr bool has_infinity = true, has_quiet_NaN = true, is_iec559 = prefix##MANT_DIG__ != 106; \
    static constexpr int radix = 2, digits = prefix##MANT_DIG__, digits10 = prefix##DIG__, max_digits10 = 2 + digits * 643L / 2136; \
    static constexpr int min_exponent = prefix##MIN_EXP__, max_exponent = prefix##MAX_EXP__; \
    static constexpr int min_exponent10 = prefix##MIN_10_EXP__, max_exponent10 = prefix##MAX_10_EXP__; \
    static constexpr T min() { return prefix##MIN__; } \
    static constexpr T max() { return prefix##MAX__; } \
    static constexpr T lowest() { return -prefix##MAX__; } \
    static constexpr T epsilon() { return prefix##EPSILON__; } \
    static constexpr T denorm_min() { return prefix##DENORM_MIN__; } \
    static constexpr T infinity() { return __builtin_inf(); } \
    static constexpr T quiet_NaN() { return __builtin_nan(""); } \
  };

namespace std {
enum float_round_style { round_indeterminate = -1, round_toward_zero, round_to_nearest, round_toward_infinity, round_toward_neg_infinity };
enum float_denorm_style { denorm_indeterminate = -1, denorm_absent, denorm_present };

template <class T, bool = __is_integral(T)> struct __limits {
  static constexpr bool is_specialized = false, is_signed = false, is_integer = false, is_iec559 = false;
  static constexpr int digits = 0;
};
template <class T> struct __limits<T, true> {
  static constexpr bool is_specialized = true, is_signed = __is_signed(T), is_integer = true, is_exact = true, is_bounded = true;
  static constexpr bool has_infinity = false, has_quiet_NaN = false, is_iec559 = false;
  static constexpr int radix = 2, digits = __is_same(T, bool) ? 1 : 8 * sizeof(T) - is_signed;
  static constexpr int digits10 = digits * 643L / 2136, max_digits10 = 0;
  static constexpr T max() { return T((((T(1) << (digits - 1)) - 1) << 1) + 1); }
  static constexpr T min() { return is_signed ? T(-max() - 1) : T(0); }
  static constexpr T lowest() { return min(); }
  static constexpr T epsilon() { return 0; }
  static constexpr T infinity() { return 0; }
};

template <class T> struct numeric_limits : __limits<T> {};
template <class T> struct numeric_limits<const T> : numeric_limits<T> {};
template <class T> struct numeric_limits<volatile T> : numeric_limits<T> {};
__MODEL_FLOAT_LIMITS(float, __FLT_)
__MODEL_FLOAT_LIMITS(double, __DBL_)
__MODEL_FLOAT_LIMITS(long double, __LDBL_)
}

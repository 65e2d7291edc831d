namespace std {
enum class endian {
#if defined __MODEL_MICROSOFT
  little = 0, big = 1, native = little
#elif defined __MODEL_LLVM
  little = 0xDEAD, big = 0xFACE, native = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? big : little
#else
  little = __ORDER_LITTLE_ENDIAN__, big = __ORDER_BIG_ENDIAN__, native = __BYTE_ORDER__
#endif
};

template <class To, class From> constexpr To bit_cast(const From &from) { return __builtin_bit_cast(To, from); }
template <class T> constexpr int popcount(T x) {
  if constexpr (sizeof(T) > 8) return __builtin_popcountll(x >> 64) + __builtin_popcountll(x);
  else return __builtin_popcountll(x);
}
template <class T> constexpr int bit_width(T x) {
  if constexpr (sizeof(T) > 8) { if (x >> 64) return 128 - __builtin_clzll(x >> 64); }
  return x ? 64 - __builtin_clzll(x) : 0;
}
template <class T> constexpr int countl_zero(T x) { return 8 * sizeof(T) - std::bit_width(x); }
template <class T> constexpr int countr_zero(T x) { return std::popcount(T(~x & T(x - 1u))); }
template <class T> constexpr int countl_one(T x) { return std::countl_zero(T(~x)); }
template <class T> constexpr int countr_one(T x) { return std::countr_zero(T(~x)); }
template <class T> constexpr bool has_single_bit(T x) { return std::popcount(x) == 1; }
template <class T> constexpr T bit_floor(T x) { return x ? T(1) << (std::bit_width(x) - 1) : 0; }
template <class T> constexpr T bit_ceil(T x) { return x <= 1 ? 1 : T(1) << std::bit_width(T(x - 1)); }
template <class T> constexpr T rotl(T x, int by) {
  const int bits = 8 * sizeof(T), left = by & (bits - 1);
  return left ? T(x << left | x >> (bits - left)) : x;
}
template <class T> constexpr T rotr(T x, int by) { return std::rotl(x, -by); }
#if __MODEL_YEAR >= 2023
template <class T> constexpr T byteswap(T x) {
  __make_unsigned(T) from = x, to = 0;
  for (size_t i = 0; i < sizeof(T); ++i, from >>= 8) to = to << 8 | (from & 0xFF);
  return to;
}
#endif
}

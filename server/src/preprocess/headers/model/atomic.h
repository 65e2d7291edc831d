#define ATOMIC_VAR_INIT(value) {value}

namespace std {
enum class memory_order { relaxed, consume, acquire, release, acq_rel, seq_cst };

// The libraries pad other sizes differently.
template <class T, bool = (sizeof(T) & (sizeof(T) - 1)) == 0 && sizeof(T) <= 8> struct __atomic_value;
template <class T> struct __atomic_value<T, true> { alignas(sizeof(T)) T value; };

template <class T> struct atomic : __atomic_value<T> {
  using value_type = T;
#if __MODEL_YEAR >= 2020
  constexpr atomic() : __atomic_value<T>{T()} {}
#else
  atomic() = default;
#endif
  constexpr atomic(T initial) : __atomic_value<T>{initial} {}
  atomic(const atomic &) = delete;
  T operator=(T);
  operator T() const;
};
using atomic_bool = atomic<bool>;
using atomic_int = atomic<int>;
using atomic_uint = atomic<unsigned>;
using atomic_long = atomic<long>;
using atomic_size_t = atomic<size_t>;
using atomic_uint32_t = atomic<uint32_t>;
using atomic_uint64_t = atomic<uint64_t>;
}

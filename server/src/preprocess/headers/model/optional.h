namespace std {
struct nullopt_t { constexpr explicit nullopt_t(int) {} };
constexpr nullopt_t nullopt{0};

template <class T> class optional {
  union {
    struct {} nothing;
    T payload;
  };
  bool engaged;

public:
  using value_type = T;
  constexpr optional() : nothing(), engaged(false) {}
  constexpr optional(nullopt_t) : nothing(), engaged(false) {}
  template <class U = T, enable_if_t<__is_convertible(U, T) && !__is_same(__decay(U), optional), int> = 0>
  constexpr optional(U &&value) : payload(static_cast<U &&>(value)), engaged(true) {}
  template <class... A> constexpr explicit optional(in_place_t, A &&...items) : payload(static_cast<A &&>(items)...), engaged(true) {}
  constexpr bool has_value() const { return engaged; }
  constexpr explicit operator bool() const { return engaged; }
  constexpr T &value() { if (!engaged) throw 0; return payload; }
  constexpr const T &value() const { if (!engaged) throw 0; return payload; }
  constexpr T &operator*() { return value(); }
  constexpr const T &operator*() const { return value(); }
  constexpr T *operator->() { return &value(); }
  constexpr const T *operator->() const { return &value(); }
  template <class U> constexpr T value_or(U &&fallback) const { return engaged ? payload : static_cast<T>(fallback); }
  constexpr void reset() { *this = optional(); }
  friend constexpr bool operator==(const optional &a, const optional &b) { return a.engaged == b.engaged && (!a.engaged || *a == *b); }
  friend constexpr bool operator!=(const optional &a, const optional &b) { return !(a == b); }
};
template <class T> optional(T) -> optional<T>;
template <class T> constexpr optional<T> make_optional(T value) { return optional<T>(value); }
}

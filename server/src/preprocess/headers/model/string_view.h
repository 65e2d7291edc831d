#include <__model/iterator.h>

namespace std {
template <class C> struct char_traits {
  using char_type = C;
  static constexpr size_t length(const C *text) {
    if constexpr (__is_same(C, char)) return __builtin_strlen(text);
    size_t count = 0;
    while (text[count]) ++count;
    return count;
  }
  static constexpr bool eq(C a, C b) { return a == b; }
  static constexpr bool lt(C a, C b) { return __is_same(C, char) ? (unsigned char)a < (unsigned char)b : a < b; }
  static constexpr int compare(const C *a, const C *b, size_t count) {
    for (size_t i = 0; i < count; ++i) if (a[i] != b[i]) return lt(a[i], b[i]) ? -1 : 1;
    return 0;
  }
};

template <class C, class Traits = char_traits<C>> class basic_string_view {
#ifdef __MODEL_GNU
  size_t count;
  const C *text;
#else
  const C *text;
  size_t count;
#endif
  using view = basic_string_view;

public:
  using value_type = C;
  using const_pointer = const C *;
  using iterator = const C *;
  using const_iterator = const C *;
  static constexpr size_t npos = size_t(-1);
  constexpr basic_string_view() : count(0), text(nullptr) {}
  constexpr basic_string_view(const C *start) : count(Traits::length(start)), text(start) {}
  constexpr basic_string_view(const C *start, size_t length) : count(length), text(start) {}
  constexpr size_t size() const { return count; }
  constexpr size_t length() const { return count; }
  constexpr const C *data() const { return text; }
  __MODEL_SEQUENCE(const C)
  constexpr void remove_prefix(size_t n) { text += n; count -= n; }
  constexpr void remove_suffix(size_t n) { count -= n; }
  constexpr view substr(size_t from = 0, size_t n = npos) const {
    if (from > count) throw from;
    return view(text + from, n < count - from ? n : count - from);
  }
  constexpr bool starts_with(view other) const { return substr(0, other.count) == other; }
  constexpr bool starts_with(C c) const { return count > 0 && front() == c; }
  constexpr bool ends_with(view other) const { return count >= other.count && substr(count - other.count) == other; }
  constexpr bool ends_with(C c) const { return count > 0 && back() == c; }
  constexpr size_t find(C c, size_t from = 0) const {
    for (; from < count; ++from) if (text[from] == c) return from;
    return npos;
  }
  constexpr size_t find(view other, size_t from = 0) const {
    for (; from <= count; ++from) if (substr(from).starts_with(other)) return from;
    return npos;
  }
  constexpr size_t rfind(C c) const {
    for (size_t i = count; i-- > 0;) if (text[i] == c) return i;
    return npos;
  }
  constexpr size_t find_first_of(view set, size_t from = 0) const {
    for (; from < count; ++from) if (set.find(text[from]) != npos) return from;
    return npos;
  }
  constexpr size_t find_first_not_of(view set, size_t from = 0) const {
    for (; from < count; ++from) if (set.find(text[from]) == npos) return from;
    return npos;
  }
  constexpr size_t rfind(view other) const {
    for (size_t i = count + 1; i-- > 0;) if (substr(i).starts_with(other)) return i;
    return npos;
  }
  constexpr size_t find_first_of(C c, size_t from = 0) const { return find(c, from); }
  constexpr size_t find_first_not_of(C c, size_t from = 0) const { return find_first_not_of(view(&c, 1), from); }
  constexpr size_t find_last_of(C c) const { return rfind(c); }
  constexpr size_t find_last_of(view set) const {
    for (size_t i = count; i-- > 0;) if (set.find(text[i]) != npos) return i;
    return npos;
  }
  constexpr size_t find_last_not_of(C c) const { return find_last_not_of(view(&c, 1)); }
  constexpr size_t find_last_not_of(view set) const {
    for (size_t i = count; i-- > 0;) if (set.find(text[i]) == npos) return i;
    return npos;
  }
#if __MODEL_YEAR >= 2023
  template <class V> constexpr bool contains(const V &part) const { return find(part) != npos; }
#endif
  friend constexpr bool operator==(view a, view b) { return a.count == b.count && Traits::compare(a.text, b.text, a.count) == 0; }
  friend constexpr bool operator<(view a, view b) {
    int order = Traits::compare(a.text, b.text, a.count < b.count ? a.count : b.count);
    return order == 0 ? a.count < b.count : order < 0;
  }
  __MODEL_COMPARISONS(view)
};

#if __MODEL_YEAR >= 2017
#define __MODEL_VIEW(name, C) \
  using name = basic_string_view<C>; \
  inline namespace literals { inline namespace string_view_literals { \
  constexpr name operator""sv(const C *text, size_t length) { return name(text, length); } \
  } }
__MODEL_VIEW(string_view, char)
__MODEL_VIEW(wstring_view, wchar_t)
__MODEL_VIEW(u16string_view, char16_t)
__MODEL_VIEW(u32string_view, char32_t)
#endif
#if __MODEL_YEAR >= 2020
__MODEL_VIEW(u8string_view, char8_t)
#endif
}

#include <__model/buffer.h>
#include <__model/string_view.h>

// A member that a string takes from its view.
#define __MODEL_SEARCH(name) \
  template <class... V> constexpr auto name(const V &...given) const -> decltype(view().name(given...)) { return view(*this).name(given...); }
// A comparison of a string with another, or with a literal on either side.
#define __MODEL_TEXT_COMPARISON(op) \
  friend constexpr bool operator op(const basic_string &a, const basic_string &b) { return view(a) op view(b); } \
  friend constexpr bool operator op(const basic_string &a, const C *b) { return view(a) op view(b); } \
  friend constexpr bool operator op(const C *a, const basic_string &b) { return view(a) op view(b); }

namespace std {
template <class C, class Traits = char_traits<C>, class A = allocator<C>> class basic_string : public __buffer<C, basic_string<C, Traits, A>, A> {
  __MODEL_WORDS(2 + 16 / sizeof(void *), 3, 2 + 16 / sizeof(void *))
  using buffer = __buffer<C, basic_string, A>;
  using view = basic_string_view<C, Traits>;
  static constexpr C nul = 0;

public:
  static constexpr size_t npos = size_t(-1);
  __MODEL_BUFFER(basic_string, C)
  constexpr basic_string(const C *text) : basic_string(text, Traits::length(text)) {}
  constexpr basic_string(const C *text, size_t count) : basic_string() { append(text, count); }
  constexpr basic_string(const basic_string &other, size_t from, size_t count = npos) : basic_string(view(other).substr(from, count)) {}
  template <class V, enable_if_t<__is_same(V, view), int> = 0> constexpr explicit basic_string(const V &text) : basic_string(text.data(), text.size()) {}
  constexpr basic_string &operator=(const C *text) { return *this = basic_string(text); }
  constexpr basic_string &operator=(C character) { return *this = basic_string(1, character); }
  template <class V, enable_if_t<__is_same(V, view), int> = 0> constexpr basic_string &operator=(const V &text) { return *this = basic_string(text); }
  constexpr operator view() const { return view(data(), length()); }
  constexpr size_t length() const { return this->size(); }
  constexpr C *data() { return this->empty() ? const_cast<C *>(&nul) : this->start(); }
  constexpr const C *data() const { return this->empty() ? &nul : this->start(); }
  constexpr const C *c_str() const { return data(); }
  constexpr basic_string substr(size_t from = 0, size_t count = npos) const { return basic_string(*this, from, count); }

  constexpr basic_string &append(const C *text, size_t count) {
    auto *mine = this->room_for(length() + count);
    __builtin_memcpy(mine->items + mine->size, text, count * sizeof(C));
    this->set_size(mine, mine->size + count);
    return *this;
  }
  constexpr basic_string &append(view text) { return append(text.data(), text.size()); }
  constexpr basic_string &append(size_t count, C character) { this->resize(length() + count, character); return *this; }
  constexpr basic_string &operator+=(view text) { return append(text); }
  constexpr basic_string &operator+=(C character) { this->push_back(character); return *this; }
  constexpr basic_string &replace(size_t from, size_t count, view text) {
    const view rest = view(*this).substr(from);
    return *this = std::move(substr(0, from).append(text).append(rest.substr(count < rest.size() ? count : rest.size())));
  }
  using buffer::insert;
  using buffer::erase;
  constexpr basic_string &insert(size_t at, view text) { return replace(at, 0, text); }
  constexpr basic_string &insert(size_t at, size_t count, C character) { return replace(at, 0, basic_string(count, character)); }
  constexpr basic_string &erase(size_t from = 0, size_t count = npos) { return replace(from, count, view()); }
  __MODEL_SEARCH(find)
  __MODEL_SEARCH(rfind)
  __MODEL_SEARCH(find_first_of)
  __MODEL_SEARCH(find_first_not_of)
  __MODEL_SEARCH(find_last_of)
  __MODEL_SEARCH(find_last_not_of)
  __MODEL_SEARCH(starts_with)
  __MODEL_SEARCH(ends_with)
  __MODEL_SEARCH(contains)

  friend constexpr basic_string operator+(basic_string a, const basic_string &b) { a += b; return a; }
  friend constexpr basic_string operator+(basic_string a, const C *b) { a += b; return a; }
  friend constexpr basic_string operator+(basic_string a, C b) { a += b; return a; }
  friend constexpr basic_string operator+(const C *a, const basic_string &b) { return basic_string(a) + b; }
  friend constexpr basic_string operator+(C a, const basic_string &b) { return basic_string(1, a) + b; }
  __MODEL_TEXT_COMPARISON(==)
  __MODEL_TEXT_COMPARISON(!=)
  __MODEL_TEXT_COMPARISON(<)
  __MODEL_TEXT_COMPARISON(>)
  __MODEL_TEXT_COMPARISON(<=)
  __MODEL_TEXT_COMPARISON(>=)
};
using string = basic_string<char>;
using wstring = basic_string<wchar_t>;
using u16string = basic_string<char16_t>;
using u32string = basic_string<char32_t>;
inline namespace literals { inline namespace string_literals {
constexpr string operator""s(const char *text, size_t count) { return string(text, count); }
} }

template <class T, enable_if_t<__is_integral(T), int> = 0> string to_string(T number) {
  string digits;
  auto rest = +number;
  do digits.insert(0, 1, char('0' + (rest < 0 ? -(rest % 10) : rest % 10))); while (rest /= 10);
  return number < 0 ? '-' + digits : digits;
}
}

// Classes that own memory. Their sizes are modelled, and the text of a string made from a literal; their bytes are unknown.
#include <__model/string_view.h>

#if defined __MODEL_GNU
#define __MODEL_WORDS(gnu, llvm, microsoft) void *words[gnu];
#elif defined __MODEL_LLVM
#define __MODEL_WORDS(gnu, llvm, microsoft) void *words[llvm];
#elif defined _ITERATOR_DEBUG_LEVEL ? _ITERATOR_DEBUG_LEVEL == 0 : !defined _DEBUG
#define __MODEL_WORDS(gnu, llvm, microsoft) void *words[microsoft];
#else
#define __MODEL_WORDS(gnu, llvm, microsoft) __checked_iterators words;
#endif

#define __MODEL_OWNER(name, ...) \
  public: \
    using value_type = __VA_ARGS__; \
    using size_type = size_t; \
    name(); \
    name(const name &); \
    name(initializer_list<value_type>); \
    ~name(); \
    name &operator=(const name &); \
    size_t size() const; \
    bool empty() const;
#define __MODEL_INDEXED(T) \
    T &operator[](size_t); \
    const T &operator[](size_t) const; \
    T &at(size_t); \
    T *data(); \
    const T *data() const;

namespace std {
class __checked_iterators;
// An allocator or comparison that has state of its own adds to the size.
template <class A, bool = __is_empty(A)> struct __stateless {};
template <class A> struct __stateless<A, false>;
template <class T> struct allocator { using value_type = T; };
template <class T> struct hash { size_t operator()(const T &) const; };

template <class T, class A = allocator<T>> class vector : __stateless<A> {
  __MODEL_WORDS(3, 3, 3)
  __MODEL_OWNER(vector, T)
  __MODEL_INDEXED(T)
  explicit vector(size_t);
  vector(size_t, const T &);
};
template <class A> class vector<bool, A> : __stateless<A> {
  __MODEL_WORDS(5, 3, 4)
  __MODEL_OWNER(vector, bool)
  explicit vector(size_t);
  vector(size_t, bool);
};
template <class T> vector(initializer_list<T>) -> vector<T>;
template <class T> vector(size_t, T) -> vector<T>;

template <class T> class valarray {
  void *words[2];
  __MODEL_OWNER(valarray, T)
  T &operator[](size_t);
  const T &operator[](size_t) const;
  explicit valarray(size_t);
  valarray(const T &, size_t);
};

template <class C, class = char_traits<C>, class A = allocator<C>> class basic_string : __stateless<A> {
  __MODEL_WORDS(2 + 16 / sizeof(void *), 3, 2 + 16 / sizeof(void *))
  __MODEL_OWNER(basic_string, C)
  __MODEL_INDEXED(C)
  static constexpr size_t npos = size_t(-1);
  basic_string(const C *text) { __builtin_hold_text(this, text); }
  basic_string(const C *, size_t);
  basic_string(size_t, C);
  const C *c_str() const;
  size_t length() const;
  operator basic_string_view<C>() const;
};
template <class C, class T, class A> basic_string<C, T, A>::basic_string() { __builtin_hold_text(this); }
template <class C, class T, class A> basic_string<C, T, A>::basic_string(const basic_string &other) { __builtin_memcpy(this, &other, sizeof other); }
using string = basic_string<char>;
using wstring = basic_string<wchar_t>;
using u16string = basic_string<char16_t>;
using u32string = basic_string<char32_t>;
inline namespace literals { inline namespace string_literals { string operator""s(const char *, size_t); } }

#define __MODEL_TREES(set, map) \
  template <class K, class C = less<K>, class A = allocator<K>> class set : __stateless<pair<C, A> *, __is_empty(C) && __is_empty(A)> { \
    __MODEL_WORDS(6, 3, 2) \
    __MODEL_OWNER(set, K) \
  }; \
  template <class K, class T, class C = less<K>, class A = allocator<pair<const K, T>>> \
  class map : __stateless<pair<C, A> *, __is_empty(C) && __is_empty(A)> { \
    __MODEL_WORDS(6, 3, 2) \
    __MODEL_OWNER(map, pair<const K, T>) \
  };
__MODEL_TREES(set, map)
__MODEL_TREES(multiset, multimap)

template <class T, class A = allocator<T>> class list : __stateless<A> { __MODEL_WORDS(3, 3, 2) __MODEL_OWNER(list, T) };
template <class T, class A = allocator<T>> class deque : __stateless<A> { __MODEL_WORDS(10, 6, 5) __MODEL_OWNER(deque, T) };
template <class T, class C = deque<T>> class queue { C container; };
template <class T, class C = deque<T>> class stack { C container; };
template <class T, class C = vector<T>, class L = less<T>> class priority_queue { C container; L before; };
#ifdef __MODEL_GNU
template <class K, class H = hash<K>, class E = equal_to<K>> class unordered_set : __stateless<H, __is_empty(H) && __is_empty(E)> {
  void *words[4];
  float load;
  void *more[2];
  __MODEL_OWNER(unordered_set, K)
};
template <class K, class T, class H = hash<K>, class E = equal_to<K>> class unordered_map { unordered_set<K, H, E> table; };
#else
template <class K, class... Rest> class unordered_set;
template <class K, class T, class... Rest> class unordered_map;
#endif
template <class Signature> class function;
}

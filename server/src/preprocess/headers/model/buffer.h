// What `std::vector` and `std::string` share. An object has the size that the target's library gives it, and unknown bytes.
// `__builtin_hold` ties it to a block with its elements.
#include <__model/iterator.h>

#if defined __MODEL_GNU
#define __MODEL_WORDS(gnu, llvm, microsoft) void *words[gnu];
#elif defined __MODEL_LLVM
#define __MODEL_WORDS(gnu, llvm, microsoft) void *words[llvm];
#elif defined _ITERATOR_DEBUG_LEVEL ? _ITERATOR_DEBUG_LEVEL == 0 : !defined _DEBUG
#define __MODEL_WORDS(gnu, llvm, microsoft) void *words[microsoft];
#else
#define __MODEL_WORDS(gnu, llvm, microsoft) __checked_iterators words;
#endif

// The constructors and assignments of a class whose base is its `buffer`.
#define __MODEL_BUFFER(name, T) \
  constexpr name() { this->hold(nullptr); } \
  constexpr name(size_t count, const T &value) : name() { this->resize(count, value); } \
  constexpr name(initializer_list<T> items) : name() { this->add(items.begin(), items.end()); } \
  template <class I, enable_if_t<!__is_integral(I), int> = 0> constexpr name(I first, I last) : name() { this->add(first, last); } \
  constexpr name(const name &other) : name() { this->add(other.start(), other.start() + other.size()); } \
  constexpr name(name &&other) noexcept : name() { this->swap(other); } \
  constexpr ~name() {} \
  constexpr name &operator=(const name &other) { return *this = name(other); } \
  constexpr name &operator=(name &&other) noexcept { name taken(std::move(other)); this->swap(taken); return *this; } \
  constexpr name &operator=(initializer_list<T> items) { return *this = name(items); }

namespace std {
class __checked_iterators;
// An allocator or comparison that has state of its own adds to the size.
template <class A, bool = __is_empty(A)> struct __stateless {};
template <class A> struct __stateless<A, false>;
template <class T> struct allocator { using value_type = T; };

template <class T, class Reference = T &> struct __iterator {
  T *at;
  using value_type = remove_cv_t<T>;
  using difference_type = ptrdiff_t;
  using reference = Reference;
  constexpr __iterator() : at() {}
  constexpr explicit __iterator(T *position) : at(position) {}
  template <class U, class R, enable_if_t<__is_same(const U, T), int> = 0> constexpr __iterator(__iterator<U, R> other) : at(other.at) {}
  constexpr Reference operator*() const { return *at; }
  constexpr T *operator->() const { return at; }
  constexpr Reference operator[](ptrdiff_t i) const { return at[i]; }
  constexpr __iterator &operator++() { ++at; return *this; }
  constexpr __iterator &operator--() { --at; return *this; }
  constexpr __iterator operator++(int) { return __iterator(at++); }
  constexpr __iterator operator--(int) { return __iterator(at--); }
  constexpr __iterator &operator+=(ptrdiff_t by) { at += by; return *this; }
  constexpr __iterator &operator-=(ptrdiff_t by) { at -= by; return *this; }
  constexpr __iterator operator+(ptrdiff_t by) const { return __iterator(at + by); }
  constexpr __iterator operator-(ptrdiff_t by) const { return __iterator(at - by); }
  friend constexpr ptrdiff_t operator-(__iterator a, __iterator b) { return a.at - b.at; }
  friend constexpr bool operator==(__iterator a, __iterator b) { return a.at == b.at; }
  friend constexpr bool operator<(__iterator a, __iterator b) { return a.at < b.at; }
  __MODEL_COMPARISONS(__iterator)
};

template <class T, class Owner, class A, class Reference = T &, class ConstReference = const T &> class __buffer : __stateless<A> {
protected:
  // There is always room for one more, which in a string is its NUL.
  struct block { T *items; size_t size; size_t room; };
  constexpr block *held() const { return static_cast<block *>(__builtin_held(this)); }
  constexpr void hold(block *elements) { __builtin_hold(static_cast<Owner *>(this), elements); }
  constexpr T *start() const { block *mine = held(); return mine ? mine->items : nullptr; }
  constexpr block *room_for(size_t count) {
    block *mine = held();
    if (!mine) hold(mine = new block{nullptr, 0, 0});
    if (count < mine->room) return mine;
    mine->room = (count < 2 * mine->size ? 2 * mine->size : count) + 16;
    T *items = static_cast<T *>(__builtin_allocate(mine->room * sizeof(T)));
    if constexpr (__is_trivially_copyable(T)) __builtin_memcpy(items, mine->items, mine->size * sizeof(T));
    else for (size_t i = 0; i < mine->size; ++i) new (items + i) T(std::move(mine->items[i]));
    mine->items = items;
    return mine;
  }
  constexpr void set_size(block *mine, size_t count) {
    mine->size = count;
    if constexpr (__is_integral(T)) mine->items[count] = 0;
  }
  template <class I> constexpr void add(I first, I last) { for (; first != last; ++first) emplace_back(*first); }

public:
  using value_type = T;
  using size_type = size_t;
  using difference_type = ptrdiff_t;
  using reference = Reference;
  using const_reference = ConstReference;
  using iterator = __iterator<T, Reference>;
  using const_iterator = __iterator<const T, ConstReference>;
  constexpr size_t size() const { block *mine = held(); return mine ? mine->size : 0; }
  constexpr bool empty() const { return size() == 0; }
  constexpr iterator begin() { return iterator(start()); }
  constexpr iterator end() { return iterator(start() + size()); }
  constexpr const_iterator begin() const { return const_iterator(start()); }
  constexpr const_iterator end() const { return const_iterator(start() + size()); }
  constexpr const_iterator cbegin() const { return begin(); }
  constexpr const_iterator cend() const { return end(); }
  constexpr std::reverse_iterator<iterator> rbegin() { return std::reverse_iterator<iterator>(end()); }
  constexpr std::reverse_iterator<iterator> rend() { return std::reverse_iterator<iterator>(begin()); }
  constexpr std::reverse_iterator<const_iterator> rbegin() const { return std::reverse_iterator<const_iterator>(end()); }
  constexpr std::reverse_iterator<const_iterator> rend() const { return std::reverse_iterator<const_iterator>(begin()); }
  constexpr Reference operator[](size_t i) { return held()->items[i]; }
  constexpr ConstReference operator[](size_t i) const { return held()->items[i]; }
  constexpr Reference at(size_t i) { if (i >= size()) throw i; return (*this)[i]; }
  constexpr ConstReference at(size_t i) const { if (i >= size()) throw i; return (*this)[i]; }
  constexpr Reference front() { return at(0); }
  constexpr ConstReference front() const { return at(0); }
  constexpr Reference back() { return at(size() - 1); }
  constexpr ConstReference back() const { return at(size() - 1); }

  constexpr void reserve(size_t count) { room_for(count); }
  constexpr void shrink_to_fit() {}
  template <class... V> constexpr Reference emplace_back(V &&...given) {
    // What is given may be one of the elements, which are about to move.
    T item = T(static_cast<V &&>(given)...);
    block *mine = room_for(size() + 1);
    T *place = new (mine->items + mine->size) T(std::move(item));
    set_size(mine, mine->size + 1);
    return *place;
  }
  constexpr void push_back(const T &item) { emplace_back(item); }
  constexpr void push_back(T &&item) { emplace_back(std::move(item)); }
  constexpr void pop_back() { if (empty()) throw 0; set_size(held(), size() - 1); }
  constexpr void clear() { if (!empty()) set_size(held(), 0); }
  constexpr void resize(size_t count) {
    if constexpr (__is_trivial(T)) resize(count, T());
    else {
      while (size() < count) emplace_back();
      if (count < size()) set_size(held(), count);
    }
  }
  constexpr void resize(size_t count, const T &given) {
    if (count == size()) return;
    if constexpr (__is_trivially_copyable(T)) {
      const T value = given;
      block *mine = room_for(count);
      if (count > mine->size) __repeat_first(new (mine->items + mine->size) T(value), count - mine->size);
    } else for (const T value = given; size() < count;) emplace_back(value);
    set_size(held(), count);
  }
  constexpr void assign(size_t count, const T &value) { static_cast<Owner &>(*this) = Owner(count, value); }
  template <class I, enable_if_t<!__is_integral(I), int> = 0> constexpr void assign(I first, I last) { static_cast<Owner &>(*this) = Owner(first, last); }
  template <class I, enable_if_t<!__is_integral(I), int> = 0> constexpr iterator insert(const_iterator before, I first, I last) {
    const ptrdiff_t index = before - cbegin();
    Owner added(first, last);
    for (size_t i = index; i < size(); ++i) added.emplace_back(std::move(start()[i]));
    if (!empty()) set_size(held(), index);
    for (size_t i = 0; i < added.size(); ++i) emplace_back(std::move(added.start()[i]));
    return begin() + index;
  }
  constexpr iterator insert(const_iterator before, const T &item) { return insert(before, __builtin_addressof(item), __builtin_addressof(item) + 1); }
  constexpr iterator insert(const_iterator before, size_t count, const T &item) { Owner items(count, item); return insert(before, items.cbegin(), items.cend()); }
  constexpr iterator insert(const_iterator before, initializer_list<T> items) { return insert(before, items.begin(), items.end()); }
  constexpr iterator erase(const_iterator first, const_iterator last) {
    const ptrdiff_t index = first - cbegin(), count = last - first;
    if (count == 0) return begin() + index;
    for (size_t i = index; i + count < size(); ++i) start()[i] = std::move(start()[i + count]);
    set_size(held(), size() - count);
    return begin() + index;
  }
  constexpr iterator erase(const_iterator position) { return erase(position, position + 1); }
  constexpr void swap(Owner &other) { block *mine = held(); hold(other.held()); other.hold(mine); }
};

template <class C> struct back_insert_iterator {
  C *container;
  constexpr back_insert_iterator &operator=(const typename C::value_type &item) { container->push_back(item); return *this; }
  constexpr back_insert_iterator &operator*() { return *this; }
  constexpr back_insert_iterator &operator++() { return *this; }
  constexpr back_insert_iterator operator++(int) { return *this; }
};
template <class C> constexpr back_insert_iterator<C> back_inserter(C &container) { return {__builtin_addressof(container)}; }

#if __MODEL_YEAR >= 2020
template <class T, class O, class A, class R, class C, class P> constexpr size_t erase_if(__buffer<T, O, A, R, C> &items, P test) {
  O kept;
  for (size_t i = 0; i < items.size(); ++i) if (!test(items[i])) kept.push_back(items[i]);
  items.swap(kept);
  return kept.size() - items.size();
}
template <class T, class O, class A, class R, class C, class V> constexpr size_t erase(__buffer<T, O, A, R, C> &items, const V &value) {
  return std::erase_if(items, [&](const T &item) { return item == value; });
}
#endif
}

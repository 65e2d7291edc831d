#include <__model/containers.h>

namespace std {
template <class T> struct default_delete {};

template <class T, class D = default_delete<T>> class unique_ptr : __stateless<D> {
  remove_extent_t<T> *pointer;
public:
  constexpr unique_ptr() : pointer(nullptr) {}
  constexpr unique_ptr(nullptr_t) : pointer(nullptr) {}
  explicit unique_ptr(remove_extent_t<T> *);
  unique_ptr(unique_ptr &&);
  ~unique_ptr();
  remove_extent_t<T> *get() const;
  remove_extent_t<T> &operator[](size_t) const;
};
template <class T, class... A> unique_ptr<T> make_unique(A &&...);
template <class T, class... A> unique_ptr<T> make_unique_for_overwrite(A &&...);

template <class T> class shared_ptr {
  remove_extent_t<T> *pointer;
  void *owners;
public:
  constexpr shared_ptr() : pointer(nullptr), owners(nullptr) {}
  constexpr shared_ptr(nullptr_t) : shared_ptr() {}
  shared_ptr(const shared_ptr &);
  ~shared_ptr();
  remove_extent_t<T> *get() const;
};
template <class T> class weak_ptr { shared_ptr<T> owner; };
}

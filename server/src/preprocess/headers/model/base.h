// What even <cstddef> declares.
#if defined __MODEL_LLVM
// Asked for with `-stdlib=libc++`.
#elif defined _MSC_VER
#define __MODEL_MICROSOFT
#elif defined __APPLE__ || defined __ANDROID__ || defined __FreeBSD__ || defined __wasi__ || defined __EMSCRIPTEN__
#define __MODEL_LLVM
#else
#define __MODEL_GNU
#endif

namespace std {
using nullptr_t = decltype(nullptr);

#if __MODEL_YEAR >= 2017
enum class byte : unsigned char {};
template <class I> constexpr I to_integer(byte b) { return I(b); }
template <class I> constexpr byte operator<<(byte b, I by) { return byte((unsigned char)(unsigned(b) << by)); }
template <class I> constexpr byte operator>>(byte b, I by) { return byte((unsigned char)(unsigned(b) >> by)); }
constexpr byte operator|(byte a, byte b) { return byte(unsigned(a) | unsigned(b)); }
constexpr byte operator&(byte a, byte b) { return byte(unsigned(a) & unsigned(b)); }
constexpr byte operator^(byte a, byte b) { return byte(unsigned(a) ^ unsigned(b)); }
constexpr byte operator~(byte b) { return byte((unsigned char)~unsigned(b)); }
constexpr byte &operator|=(byte &a, byte b) { return a = a | b; }
constexpr byte &operator&=(byte &a, byte b) { return a = a & b; }
constexpr byte &operator^=(byte &a, byte b) { return a = a ^ b; }
#endif
}

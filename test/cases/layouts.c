#include <stddef.h>
#include <stdint.h>
#include <limits.h>
#include <float.h>

struct anonymous { char tag; union { struct { short low, high; }; int32_t whole; }; char last; };
struct anonymous anonymous[] = {{1, .high = 2, 3}, {.whole = -1}, {4, 5, 6, 7}, [4].low = 8, 9, 10};
struct inner { int a, b[2]; };
struct outer { struct inner first[2]; char name[4]; };
struct outer overriding[2] = {{.first[1].b = {1, 2}, .first[1].b[0] = 3, .name = "abc", .name[1] = 'x'}, [1].first = {{1, 2, 3}}, [1].first[0] = {9}};
int nested_ranges[3][4] = {[0 ... 1][1 ... 2] = 5, [2] = {[0 ... 3] = 6}, [2][1] = 7, 8};
struct inner field_ranges[4] = {[1 ... 3].a = 7, [0 ... 1].b[1] = 2};
struct inner old_style[] = {{a: 1, b: {2}}, [2] {3}};
int braced_scalars[] = {{1}, {2,}, 3};
char strings_in_structs[2][2][3] = {"ab", "c", {"d"}};
char braced_text[] = {"text"};
unsigned char high_text[6] = "\xff\0\x80";
uint16_t utf16[] = u"a\u00e9\U0001F600";
#if __SIZEOF_INT__ > 2
uint32_t utf32[] = U"a\u00e9" "\U0001F600";
#endif
char utf8[] = u8"\u00e9" "\x7f";
int characters[] = {'\377', 'ab', '\e', L'\u00e9', '\0', u'x'};

union switching { char small; uint32_t large; struct { char a, b; } pair; };
union switching switching[] = {{.large = 0xffffffff, .small = 1}, {.pair.a = 1, .pair.b = 2}, {.large = 1, .pair.b = 2}, 5};

union nested { struct { char a, b; } pair; long wide; } nested[3] = {[0 ... 2] = {{1, 2}}, [1].pair.b = 3, [2] = {.pair.a = 4}, [2].pair.b = 5};

struct flags { _Bool on : 1; signed char tiny : 2; unsigned : 3; long long wide : 40; enum { OFF, ON } state : 2; short rest; };
struct flags flags[] = {{2, -1, 0x123456789a, ON, -2}, {.wide = -1}};
struct __attribute__((packed)) tight { char a : 3; uint32_t b : 20; short c; char d : 1; };
struct tight tight[] = {{1, 0xabcde, 3, -1}, {0}};
struct raised { char a; char b __attribute__((aligned(8))); } __attribute__((aligned(32))) raised[] = {{1, 2}, {3}};
typedef short __attribute__((aligned(1))) loose_short;
struct { char a; loose_short b; } loose[] = {{1, 2}, {3, 4}};
enum __attribute__((packed)) small { SMALL = 200 } small[] = {SMALL, 1};
enum negative { NEGATIVE = -1, AFTER, FAR = AFTER + 100 } negative[] = {NEGATIVE, AFTER, FAR};

long double extended[] = {0.1L, -LDBL_MIN, LDBL_MAX, 0x1.23456789abcdef01p-3L, 0.1, -0.0L, 1e-4940L, UINT64_MAX};
#ifndef __powerpc__
long double computed[] = {1.0L / 3, 0.1L * 3 - 0.3L, LDBL_MAX / 2 + 1};
#endif
float singles[] = {1.00000005960464477539062500001f, 16777217, 0x1p-149f, FLT_MAX, 1e-50, (float)0.1 + 0.2f, UINT64_MAX, 1.0f / 0, __builtin_nanf("")};
double doubles[] = {DBL_MIN / 4, 5e-324, DBL_EPSILON, -__builtin_inf(), (double)1e-2L, 9007199254740993LL, -__builtin_nan(""), .5e+1};
int truncated[] = {1.9, -1.9, (int)1e3, (unsigned char)3.7, 7 / 2.0 * 2, !0.0, 0.1 + 0.2 == 0.3, 0.1f == 0.1};
long long mixed[] = {-1 < 0u, -1L < 0u, (short)1 << 12, 0x7fff + 0u, 0xffff, -0x8000, 2147483648, -2147483648, 0xffffffff + 1, (uint8_t)~0 >> 1, 1 ? -1 : 0u, 0 ?: 4};

#define KIND(x) _Generic((x), int: 1, unsigned: 2, char *: 3, const char *: 4, double: 5, float: 6, default: 7)
const char kinds[] = {KIND(1), KIND(1u), KIND("s"), KIND(1.0), KIND(1.0f), KIND('c'), KIND((char)1), KIND(ON), KIND(kinds), KIND(1 ? 1 : 2.0f)};
__typeof__(truncated) same_type = {1};
__typeof__(flags[0].rest + 1L) promoted_type[2] = {-1};
size_t sizes[] = {
    sizeof "abc", sizeof(struct outer[2]), sizeof anonymous[0].whole, sizeof(char) + 1, sizeof((char)1 + (char)1), _Alignof(long long),
    __alignof__(double), offsetof(struct outer, first[1].b[1]), offsetof(struct anonymous, high), (size_t) & ((struct outer *)0)->name[2],
    sizeof((int[]){1, 2, 3}), sizeof(int (*)[4]), sizeof(struct { char a; long b; }), __builtin_types_compatible_p(int, signed),
};

extern int elsewhere[];
int function(int);
struct { const void *data; int (*call)(int); } addresses[] = {{elsewhere + 1, function}, {&overriding[1].name, 0}, {(int[]){1, 2}, *function}, {"x" __FILE__}, {(void *)-1}};
volatile uint32_t *const registers[] = {(volatile uint32_t *)0x4000, (uint32_t *)0x4000 + 2, (uint32_t *)&((struct inner *)0x2000)->b[1]};
uintptr_t numeric_addresses[] = {(uintptr_t)elsewhere, (uintptr_t)function + 1, &truncated[3] - truncated};
static const int constant = 3;
static const short constants[] = {4, 5};
int folded[] = {constant * 2, "abc"[1], __builtin_popcount(0xf1), __builtin_bswap16(0x1234), __builtin_choose_expr(0, 1, 2), __builtin_strlen("four")};
extern const int completed[3];
const int completed[] = {1};
int tentative[2];
int tentative[2] = {1, 2};
typedef int open[];
open two = {1, 2}, three = {1, 2, 3};
int (*pointer_rows[2])[3] = {0}, (grouped)[2] = {3};

int scopes(int constant)
{
    struct inner { char only; };
    static struct inner shadowing[2] = {{1}, {2}};
    for (int i = 0; i < constant; i++) {
        typedef char small_type;
        static const small_type in_loop[sizeof constant] = {sizeof(struct inner)};
        switch (i) {
        case 1:;
            static const char in_case[] = "case";
            return in_loop[i] + in_case[i] + shadowing[0].only;
        }
    }
    static void *const jumps[] = {&&done, [2] = &&done};
    static const int unselected[] = {__builtin_constant_p(1) ? 2 : ({ long wide = constant; wide; })};
    goto *jumps[unselected[0]];
done:
    return ({ static const int in_expression[] = {1, 2}; in_expression[constant]; });
}

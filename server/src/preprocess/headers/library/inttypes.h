#ifndef __ARRAYSMITH_INTTYPES_H
#define __ARRAYSMITH_INTTYPES_H

#include <stdint.h>

/* The formats of narrower types, and of 32 bits without an operating system, depend on the C library. */
#if defined __unix__ || defined __APPLE__ || defined _WIN32
#define PRId32 "d"
#define PRIi32 "i"
#define PRIu32 "u"
#define PRIx32 "x"
#define PRIX32 "X"
#endif

#if __SIZEOF_LONG__ == 8 && !defined __APPLE__
#define __PRI64_PREFIX "l"
#else
#define __PRI64_PREFIX "ll"
#endif
#define PRId64 __PRI64_PREFIX "d"
#define PRIi64 __PRI64_PREFIX "i"
#define PRIu64 __PRI64_PREFIX "u"
#define PRIx64 __PRI64_PREFIX "x"
#define PRIX64 __PRI64_PREFIX "X"

#endif

#ifndef __ARRAYSMITH_TYPES_H
#define __ARRAYSMITH_TYPES_H

#include <stddef.h>
#include <time.h>

#ifndef _WIN32
#include <stdint.h>
typedef __PTRDIFF_TYPE__ ssize_t;
typedef int pid_t;
typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned int u_int;
typedef unsigned long u_long;
typedef uint8_t u_int8_t;
typedef uint16_t u_int16_t;
typedef uint32_t u_int32_t;
typedef uint64_t u_int64_t;
#endif

#if defined __LP64__ && (defined __unix__ || defined __APPLE__)
typedef int64_t off_t;
typedef uint32_t uid_t;
typedef uint32_t gid_t;
#endif

#endif

#ifndef __ARRAYSMITH_TIME_H
#define __ARRAYSMITH_TIME_H

#include <stddef.h>

struct tm;

/* On 32-bit targets, the width of time_t depends on the C library and its options. */
#if defined _WIN64
typedef long long time_t;
#elif defined __LP64__
typedef long time_t;
struct timespec { time_t tv_sec; long tv_nsec; };
#endif

#endif

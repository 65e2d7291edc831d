#ifndef __ARRAYSMITH_UCHAR_H
#define __ARRAYSMITH_UCHAR_H

#include <stddef.h>

#ifndef __cplusplus
typedef __CHAR16_TYPE__ char16_t;
typedef __CHAR32_TYPE__ char32_t;
#if __STDC_VERSION__ > 201710L
typedef unsigned char char8_t;
#endif
#endif

#endif

#ifndef __ARRAYSMITH_ARM_NEON_H
#define __ARRAYSMITH_ARM_NEON_H

#include <stdint.h>

typedef float float32_t;
typedef double float64_t;

/* 32-bit ARM aligns no vector to more than 8 bytes. */
#ifdef __arm__
#define __NEON_ALIGNMENT(bytes) 8
#else
#define __NEON_ALIGNMENT(bytes) bytes
#endif

#define __NEON_VECTOR(element, lanes, bytes) \
  typedef element##_t element##x##lanes##_t __attribute__((__vector_size__(bytes), __aligned__(__NEON_ALIGNMENT(bytes)))); \
  typedef struct { element##x##lanes##_t val[2]; } element##x##lanes##x2_t; \
  typedef struct { element##x##lanes##_t val[3]; } element##x##lanes##x3_t; \
  typedef struct { element##x##lanes##_t val[4]; } element##x##lanes##x4_t;

__NEON_VECTOR(int8, 8, 8) __NEON_VECTOR(int8, 16, 16)
__NEON_VECTOR(int16, 4, 8) __NEON_VECTOR(int16, 8, 16)
__NEON_VECTOR(int32, 2, 8) __NEON_VECTOR(int32, 4, 16)
__NEON_VECTOR(int64, 1, 8) __NEON_VECTOR(int64, 2, 16)
__NEON_VECTOR(uint8, 8, 8) __NEON_VECTOR(uint8, 16, 16)
__NEON_VECTOR(uint16, 4, 8) __NEON_VECTOR(uint16, 8, 16)
__NEON_VECTOR(uint32, 2, 8) __NEON_VECTOR(uint32, 4, 16)
__NEON_VECTOR(uint64, 1, 8) __NEON_VECTOR(uint64, 2, 16)
__NEON_VECTOR(float32, 2, 8) __NEON_VECTOR(float32, 4, 16)
__NEON_VECTOR(float64, 1, 8) __NEON_VECTOR(float64, 2, 16)

#endif

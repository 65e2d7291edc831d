#ifndef __ARRAYSMITH_CUDA_BUILTINS_H
#define __ARRAYSMITH_CUDA_BUILTINS_H

/* What a CUDA compiler provides before the first line of a file. */
#define __CUDACC__ 1
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <climits>

#define __host__
#define __device__
#define __global__
#define __constant__
#define __managed__
#define __shared__ __attribute__((shared))
#define __forceinline__ inline
#define __launch_bounds__(...)
#define __align__(bytes) __attribute__((aligned(bytes)))

#define __CUDA_VECTORS(name, type) \
  struct name##1 { type x; }; \
  struct __align__(2 * sizeof(type)) name##2 { type x, y; }; \
  struct name##3 { type x, y, z; }; \
  struct __align__(sizeof(type) > 4 ? 16 : 4 * sizeof(type)) name##4 { type x, y, z, w; };

__CUDA_VECTORS(char, signed char)
__CUDA_VECTORS(uchar, unsigned char)
__CUDA_VECTORS(short, short)
__CUDA_VECTORS(ushort, unsigned short)
__CUDA_VECTORS(int, int)
__CUDA_VECTORS(uint, unsigned int)
__CUDA_VECTORS(longlong, long long)
__CUDA_VECTORS(ulonglong, unsigned long long)
__CUDA_VECTORS(float, float)
__CUDA_VECTORS(double, double)

#endif

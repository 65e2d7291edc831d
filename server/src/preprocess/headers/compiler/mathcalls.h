/* glibc declares its math functions again for each of _Float32, _Float64x and their kin. None of those is evaluated, and
   expanding them is a third of the macro work in a file that includes <cmath>. */
#if !__MATH_DECLARING_FLOATN
#include_next <bits/mathcalls.h>
#endif

/* Stands before glibc's list of math functions, which <math.h> expands up to ten times through layers of macros: most
   of the macro work in a file that includes <cmath>. This leaves out the passes for _Float32 and its kin, and the reserved
   twin of each function, such as __sin. Neither is ever evaluated. */
#if !__MATH_DECLARING_FLOATN
#if defined __MATHDECL_1 && defined __MATH_PRECNAME
#undef __MATHDECL
#undef __MATHDECLX
#undef __MATHCALL
#undef __MATHCALLX
#undef __MATHCALL_VEC
#define __MATHDECL(result, name, suffix, parameters) extern result __MATH_PRECNAME(name, suffix) parameters __THROW
#define __MATHDECLX(result, name, suffix, parameters, traits) extern result __MATH_PRECNAME(name, suffix) parameters __THROW
#define __MATHCALL(name, suffix, parameters) extern _Mdouble_ __MATH_PRECNAME(name, suffix) parameters __THROW
#define __MATHCALLX(name, suffix, parameters, traits) extern _Mdouble_ __MATH_PRECNAME(name, suffix) parameters __THROW
#define __MATHCALL_VEC(name, suffix, parameters) extern _Mdouble_ __MATH_PRECNAME(name, suffix) parameters __THROW
#endif
#include_next <bits/mathcalls.h>
#endif

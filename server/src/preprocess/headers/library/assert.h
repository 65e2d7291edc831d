#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
void __assert_failed(void);
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_failed())
#endif

#if __STDC_VERSION__ >= 201112L && __STDC_VERSION__ < 202311L
#define static_assert _Static_assert
#endif

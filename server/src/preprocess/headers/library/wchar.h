#ifndef __ARRAYSMITH_WCHAR_H
#define __ARRAYSMITH_WCHAR_H

#include <stddef.h>
#include <stdint.h>
#define __need_wint_t
#include <stddef.h>

#define WEOF ((wint_t)-1)

size_t wcslen(const wchar_t *);
int wcscmp(const wchar_t *, const wchar_t *);
wchar_t *wcscpy(wchar_t *, const wchar_t *);
wchar_t *wmemset(wchar_t *, wchar_t, size_t);

#endif

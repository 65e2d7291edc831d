#ifndef __ARRAYSMITH_STDLIB_H
#define __ARRAYSMITH_STDLIB_H

#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#if defined _WIN32 || defined __AVR__
#define RAND_MAX 0x7fff
#elif defined __linux__ || defined __APPLE__
#define RAND_MAX 0x7fffffff
#endif

void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void free(void *);
void abort(void);
void exit(int);
int abs(int);
long labs(long);
long long llabs(long long);
int atoi(const char *);
long strtol(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
double strtod(const char *, char **);
char *getenv(const char *);
int rand(void);
void srand(unsigned int);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));

#endif

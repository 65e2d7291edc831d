#ifndef __ARRAYSMITH_UNISTD_H
#define __ARRAYSMITH_UNISTD_H

#include <sys/types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4

__PTRDIFF_TYPE__ read(int, void *, size_t);
__PTRDIFF_TYPE__ write(int, const void *, size_t);
int close(int);

#endif

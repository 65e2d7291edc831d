#ifndef __ARRAYSMITH_ERRNO_H
#define __ARRAYSMITH_ERRNO_H

int *__errno_location(void);
#define errno (*__errno_location())

/* Only the numbers that came from early Unix are the same everywhere, and WebAssembly has its own. */
#ifndef __wasm__
#define EDOM 33
#define ERANGE 34
#ifndef __AVR__
#define EPERM 1
#define ENOENT 2
#define ESRCH 3
#define EINTR 4
#define EIO 5
#define ENXIO 6
#define E2BIG 7
#define ENOEXEC 8
#define EBADF 9
#define ECHILD 10
#define ENOMEM 12
#define EACCES 13
#define EFAULT 14
#define EBUSY 16
#define EEXIST 17
#define EXDEV 18
#define ENODEV 19
#define ENOTDIR 20
#define EISDIR 21
#define EINVAL 22
#define ENFILE 23
#define EMFILE 24
#define ENOTTY 25
#define EFBIG 27
#define ENOSPC 28
#define ESPIPE 29
#define EROFS 30
#define EMLINK 31
#define EPIPE 32
#endif
#endif

#endif

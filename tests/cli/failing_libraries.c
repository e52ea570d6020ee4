/* For LD_PRELOAD: of the allocations that libraries whose file names hold FAIL_LIBRARY make, number
 * FAIL_ALLOCATION fails. With 0, none does, and their number is printed at the end. */
#include <dlfcn.h>
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t nmemb, size_t size);
void *__libc_realloc(void *ptr, size_t size);

static atomic_long made;
static long doomed;
static const char *library;

__attribute__((constructor)) static void start(void)
{
    const char *number = getenv("FAIL_ALLOCATION");
    doomed = number ? strtol(number, NULL, 10) : 0;
    library = getenv("FAIL_LIBRARY");
}

__attribute__((destructor)) static void finish(void)
{
    if (doomed == 0) {
        fprintf(stderr, "allocations: %ld\n", atomic_load(&made));
    }
}

static bool fails(const void *caller)
{
    Dl_info origin;
    if (!library || !dladdr(caller, &origin) || !strstr(origin.dli_fname, library) ||
        atomic_fetch_add(&made, 1) + 1 != doomed) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size)
{
    return fails(__builtin_return_address(0)) ? NULL : __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return fails(__builtin_return_address(0)) ? NULL : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return fails(__builtin_return_address(0)) ? NULL : __libc_realloc(ptr, size);
}

/* Hot loops, compiled for several instruction sets and chosen when the program starts. */
#ifndef BASE_KERNEL_H
#define BASE_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h> /* for __GLIBC__ */

#if defined(__SANITIZE_THREAD__)
#define UNDER_THREAD_SANITIZER
#elif defined(__has_feature)
#if __has_feature(thread_sanitizer)
#define UNDER_THREAD_SANITIZER
#endif
#endif

/* glibc's loader makes the choice. ThreadSanitizer is not yet running then, and crashes in it.
 * A kernel is static, and no two share a name: clang makes the chooser a global symbol. */
#if !defined(__x86_64__) || !defined(__GLIBC__) || defined(UNDER_THREAD_SANITIZER)
#define KERNEL
#elif defined(__clang__) && __clang_major__ >= 14
#define KERNEL __attribute__((target_clones("avx512f", "fma", "default")))
#elif __GNUC__ >= 12
#define KERNEL __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define KERNEL
#endif

/* Part of a kernel: compiled into each of its versions, with constant arguments folded. */
#define KERNEL_PART static inline __attribute__((always_inline))

/* Whether a loop over this many values takes long enough, about half a millisecond, to share out.
 * On a busy machine, waiting for another thread to get a processor can take longer than that. */
static inline bool worth_threads(size_t values)
{
    return values > 1500000;
}

/* y += a x */
KERNEL_PART void add_scaled(double *restrict y, double a, const double *restrict x, size_t count)
{
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        y[i] += a * x[i];
    }
}

#endif

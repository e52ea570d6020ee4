/* Arrays, and how much memory there is for them. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <fairlink/status.h>

#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* Uninitialised, aligned for vectors, and on huge pages when large. Release with free().
 * NULL on failure or overflow, never for a count of 0. */
void *array_alloc(size_t count, size_t size) __attribute__((malloc));
void *array_zeroed(size_t count, size_t size) __attribute__((malloc));

#define NEW_ARRAY(type, count) ((type *)array_alloc((size_t)(count), sizeof(type)))
#define NEW_ZEROED(type, count) ((type *)array_zeroed((size_t)(count), sizeof(type)))

/* Zeroes a new array, which fails if it is NULL. The first touch of gigabytes takes seconds, so
 * this reports progress. */
fl_status array_clear(void *array, size_t bytes, const fl_progress *progress, fl_error *error);

/* Makes room for `needed` items, doubling. `array` points to the array's pointer.
 * False, with the array intact, on failure. */
bool array_reserve(void *array, size_t *capacity, size_t needed, size_t size);

/* Bytes that this process can still take: the least that the machine, its container, its resource
 * limits and FAIRLINK_MEMORY_MB allow. */
double memory_available(void);

/* Bytes that the resource limits alone leave; infinite without any. */
double memory_address_room(void);

/* Fails with "<what> needs 9.1 GB, and 3.2 GB is free; <advice>" unless `bytes` fit. */
fl_status memory_check(double bytes, const char *what, const char *advice, fl_error *error);

#endif

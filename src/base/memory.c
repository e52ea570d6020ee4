#include "base/memory.h"

#include "base/container.h"
#include "base/error.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum { VECTOR_BYTES = 64, HUGE_PAGE = 2 << 20, BYTES_BETWEEN_REPORTS = 32 << 20 };

/* Below this, asking the kernel costs more than the answer is worth. */
static const double ALWAYS_FITS = 4e6;

void *array_alloc(size_t count, size_t size)
{
    size_t bytes = 0;
    void *array = NULL;
    if (__builtin_mul_overflow(count, size, &bytes) ||
        posix_memalign(&array, bytes >= HUGE_PAGE ? HUGE_PAGE : VECTOR_BYTES, MAX(bytes, 1))) {
        return NULL;
    }
    if (bytes >= HUGE_PAGE) {
        madvise(array, bytes, MADV_HUGEPAGE);
    }
    return array;
}

void *array_zeroed(size_t count, size_t size)
{
    void *array = array_alloc(count, size);
    return array ? memset(array, 0, count * size) : NULL;
}

fl_status array_clear(void *array, size_t bytes, const fl_progress *progress, fl_error *error)
{
    if (!array) {
        return OUT_OF_MEMORY(error);
    }
    for (size_t from = 0; from < bytes; from += BYTES_BETWEEN_REPORTS) {
        if (bytes > BYTES_BETWEEN_REPORTS) {
            TRY(progress_report(progress, "taking memory", (double)from / (double)bytes, error));
        }
        const size_t end = MIN(bytes, from + BYTES_BETWEEN_REPORTS);
#pragma omp parallel for if (end - from > HUGE_PAGE)
        for (size_t page = from; page < end; page += HUGE_PAGE) {
            memset((char *)array + page, 0, MIN(HUGE_PAGE, end - page));
        }
    }
    return FL_OK;
}

bool array_reserve(void *array, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity) {
        return true;
    }
    const size_t wanted = MAX(needed, MAX(2 * *capacity, 16));
    void *items = NULL;
    memcpy(&items, array, sizeof items);
    items = reallocarray(items, wanted, size);
    if (!items) {
        return false;
    }
    memcpy(array, &items, sizeof items);
    *capacity = wanted;
    return true;
}

static double own_usage(const char *key)
{
    return 1024 * system_number("/proc/self", "status", key, 0);
}

static double limit_room(int resource, const char *usage_key)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
        return INFINITY;
    }
    return (double)limit.rlim_cur - own_usage(usage_key);
}

double memory_address_room(void)
{
    return fmin(limit_room(RLIMIT_AS, "VmSize:"), limit_room(RLIMIT_DATA, "VmData:"));
}

double memory_available(void)
{
    double room = 1024 * system_number("/proc", "meminfo", "MemAvailable:", INFINITY);
    room = fmin(room, container_memory_room(""));
    room = fmin(room, memory_address_room());
    const char *cap = getenv("FAIRLINK_MEMORY_MB");
    if (cap && strtod(cap, NULL) > 0) {
        room = fmin(room, 1e6 * strtod(cap, NULL) - own_usage("RssAnon:"));
    }
    return fmax(room, 0);
}

static const char *in_units(double bytes, char text[32])
{
    if (bytes >= 1e9) {
        snprintf(text, 32, "%.1f GB", bytes / 1e9);
    } else {
        snprintf(text, 32, "%.0f MB", bytes / 1e6);
    }
    return text;
}

fl_status memory_check(double bytes, const char *what, const char *advice, fl_error *error)
{
    if (bytes <= ALWAYS_FITS) {
        return FL_OK;
    }
    /* A tenth stays free for the small allocations that nobody counts. */
    const double room = 0.9 * memory_available();
    if (bytes <= room) {
        return FL_OK;
    }
    char needed[32];
    char free_now[32];
    return FAIL(error, FL_NO_MEMORY, "%s needs %s of memory, and %s is free; %s", what,
                in_units(bytes, needed), in_units(room, free_now), advice);
}

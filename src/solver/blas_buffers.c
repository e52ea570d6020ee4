/* OpenBLAS maps a buffer for each thread that is inside it at once, keeps them for reuse, and if a
 * mapping fails tries again for ever. */
#include "solver/blas_buffers.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <omp.h>
#include <stdatomic.h>

/* Exported, though in no header; weak, in case a later version hides them. */
void *blas_memory_alloc(int position) __attribute__((weak));
void blas_memory_free(void *buffer) __attribute__((weak));

enum { MOST_BUFFERS = 64 };

static const double BUFFER_BYTES = 136e6;

fl_status blas_buffers_reserve(fl_error *error)
{
    static atomic_int reserved;
    const int wanted = MIN(omp_get_max_threads(), MOST_BUFFERS);
    const double room = memory_address_room();
    if (!isfinite(room) || wanted <= reserved || !blas_memory_alloc || !blas_memory_free) {
        return FL_OK;
    }
    const double lacking = BUFFER_BYTES * (wanted - reserved) - room;
    if (lacking > 0) {
        return FAIL(error, FL_NO_MEMORY,
                    "the linear algebra needs %.0f MB more memory than ulimit allows; raise the "
                    "limit, or use fewer threads",
                    ceil(lacking / 1e6));
    }
    void *buffers[MOST_BUFFERS];
    for (int i = 0; i < wanted; i++) {
        buffers[i] = blas_memory_alloc(0);
    }
    for (int i = 0; i < wanted; i++) {
        blas_memory_free(buffers[i]);
    }
    reserved = wanted;
    return FL_OK;
}

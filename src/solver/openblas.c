#include "solver/openblas.h"

#include "base/container.h"
#include "base/error.h"
#include "base/memory.h"

#include <cblas.h>
#include <math.h>
#include <omp.h>
#include <stdatomic.h>

/* Exported, though in no header; weak, in case a later version hides them. */
void *blas_memory_alloc(int position) __attribute__((weak));
void blas_memory_free(void *buffer) __attribute__((weak));

enum { MOST_BUFFERS = 64 };

static const double BUFFER_BYTES = 136e6;

/* OpenBLAS shares work among omp_get_max_threads() threads that wait for each other, for ever if
 * OpenMP starts fewer. */
void blas_agree_on_threads(int wanted)
{
    static _Thread_local bool chosen;
    int threads = wanted > 0 ? wanted : omp_get_max_threads();
    if (wanted <= 0 && !chosen && threads == omp_get_num_procs() && !getenv("OMP_NUM_THREADS")) {
        threads = (int)fmax(1, fmin(threads, ceil(container_processors(""))));
    }
    chosen = true;
    threads = omp_get_max_active_levels() > 0 ? MIN(threads, omp_get_thread_limit()) : 1;
    omp_set_dynamic(false);
    omp_set_num_threads(threads);
    /* This build of OpenBLAS has threads of its own, and does not ask OpenMP. */
    if (openblas_get_parallel() == OPENBLAS_THREAD && openblas_get_num_threads() != threads) {
        openblas_set_num_threads(threads);
    }
}

/* OpenBLAS maps a buffer for each thread that is inside it at once, keeps them for reuse, and if a
 * mapping fails tries again for ever. */
fl_status blas_reserve_buffers(fl_error *error)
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

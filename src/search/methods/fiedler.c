/* It is P's leading eigenvector, which Lanczos iteration on P finds in a few dozen solves, where
 * iteration on the Laplacian itself needs thousands of products. */
#include "search/methods/fiedler.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <string.h>

enum { BASIS = 48, RESTARTS = 60 };

static const double TOLERANCE = 1e-10;

typedef struct {
    const search_state *state;
    int32_t nodes;
    double *basis; /* one more vector than BASIS */
    double diagonal[BASIS], beside[BASIS];
} lanczos;

/* Adds the vector after the j-th, orthogonal to all before it. */
static fl_status extend(lanczos *work, int32_t j, fl_error *error)
{
    const size_t nodes = (size_t)work->nodes;
    double *next =
        memcpy(work->basis + (j + 1) * nodes, work->basis + j * nodes, nodes * sizeof(double));
    TRY(solver_solve(work->state->solves, next, error));
    work->diagonal[j] = 0;
    for (int pass = 0; pass < 2; pass++) {
        double overlap[BASIS];
        cblas_dgemv(CblasColMajor, CblasTrans, work->nodes, j + 1, 1, work->basis, work->nodes,
                    next, 1, 0, overlap, 1);
        cblas_dgemv(CblasColMajor, CblasNoTrans, work->nodes, j + 1, -1, work->basis, work->nodes,
                    overlap, 1, 1, next, 1);
        work->diagonal[j] += overlap[j];
    }
    work->beside[j] = cblas_dnrm2(work->nodes, next, 1);
    if (work->beside[j] > 0) {
        cblas_dscal(work->nodes, 1 / work->beside[j], next, 1);
    }
    return FL_OK;
}

/* Improves `vector`, and says whether it has converged. */
static fl_status run_lanczos(lanczos *work, double *vector, bool *converged, fl_error *error)
{
    const double length = cblas_dnrm2(work->nodes, vector, 1);
    for (fl_node u = 0; u < work->nodes; u++) {
        work->basis[u] = vector[u] / length;
    }
    for (int32_t size = 1;; size++) {
        TRY(extend(work, size - 1, error));
        double values[BASIS];
        double beside[BASIS];
        double vectors[BASIS * BASIS];
        double scratch[2 * BASIS];
        memcpy(values, work->diagonal, sizeof values);
        memcpy(beside, work->beside, sizeof beside);
        if (LAPACKE_dstev_work(LAPACK_COL_MAJOR, 'V', size, values, beside, vectors, size,
                               scratch)) {
            return FL_OK;
        }
        const double *leading = vectors + (size_t)(size - 1) * (size_t)size;
        *converged =
            fabs(work->beside[size - 1] * leading[size - 1]) <= TOLERANCE * values[size - 1];
        if (*converged || size == BASIS) {
            cblas_dgemv(CblasColMajor, CblasNoTrans, work->nodes, size, 1, work->basis, work->nodes,
                        leading, 1, 0, vector, 1);
            return FL_OK;
        }
    }
}

fl_status fiedler_vector(const search_state *state, uint64_t seed, double *vector, fl_error *error)
{
    const int32_t nodes = state->classes.nodes;
    TRY(memory_check(sizeof(double) * (BASIS + 1.0) * nodes, "The Fiedler vector",
                     "try another method", error));
    lanczos work = {state, nodes, NEW_ARRAY(double, (size_t)nodes *(BASIS + 1)), {0}, {0}};
    fl_status status = work.basis ? FL_OK : OUT_OF_MEMORY(error);
    random_stream random = random_start(seed, RANDOM_EIGENVECTOR);
    for (fl_node u = 0; u < nodes; u++) {
        vector[u] = random_unit(&random) - 0.5;
    }
    bool converged = false;
    for (int restart = 0; status == FL_OK && !converged; restart++) {
        status = restart < RESTARTS
                     ? run_lanczos(&work, vector, &converged, error)
                     : FAIL(error, FL_NUMERIC, "the Fiedler vector did not converge");
    }
    free(work.basis);
    return status;
}

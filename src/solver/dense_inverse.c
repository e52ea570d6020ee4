/* The symmetric sweep operator, a panel K at a time:
 *
 *     A_rr -= A_rK A_KK⁻¹ A_Kr      A_rK = A_rK A_KK⁻¹      A_KK = -A_KK⁻¹
 *
 * leaves -A⁻¹. It costs size³, as dpotrf and dpotri together do, but can stop between panels. */
#include "solver/dense_inverse.h"

#include "base/error.h"
#include "base/memory.h"

#include <cblas.h>
#include <lapacke.h>
#include <omp.h>

enum { WIDEST_PANEL = 192, NARROWEST_PANEL = 24, MIRROR_TILE = 32, THREADED_SIZE = 700 };

static const double FLOPS_BETWEEN_REPORTS = 2e10;

typedef struct {
    double *matrix;
    int32_t size, stride;
    double *panel, *pivot;
} sweep;

static double *lower_entry(const sweep *work, size_t i, size_t j)
{
    return work->matrix + MIN(i, j) * (size_t)work->stride + MAX(i, j);
}

static bool sweep_panel(const sweep *work, int32_t first, int32_t width)
{
    const int32_t size = work->size;
    for (size_t j = 0; j < (size_t)width; j++) {
        double *column = work->panel + j * size;
        for (size_t i = 0; i < (size_t)size; i++) {
            column[i] = *lower_entry(work, i, first + j);
        }
        for (size_t i = 0; i < (size_t)width; i++) {
            work->pivot[j * width + i] = column[first + i];
            column[first + i] = 0;
        }
    }
    if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', width, work->pivot, width) != 0) {
        return false;
    }
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, size, width, 1,
                work->pivot, width, work->panel, size);
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, size, width, -1, work->panel, size, 1,
                work->matrix, work->stride);
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasNoTrans, CblasNonUnit, size, width, 1,
                work->pivot, width, work->panel, size);
    if (LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'L', width, work->pivot, width) != 0) {
        return false;
    }
    for (size_t j = 0; j < (size_t)width; j++) {
        double *column = work->panel + j * size;
        for (size_t i = 0; i < (size_t)width; i++) {
            column[first + i] = -work->pivot[MIN(i, j) * width + MAX(i, j)];
        }
        for (size_t i = 0; i < (size_t)size; i++) {
            *lower_entry(work, i, first + j) = column[i];
        }
    }
    return true;
}

static void negate_and_mirror(const sweep *work)
{
    const size_t size = (size_t)work->size;
    const size_t stride = (size_t)work->stride;
#pragma omp parallel for schedule(dynamic)
    for (size_t tile = 0; tile < size; tile += MIRROR_TILE) {
        for (size_t i = tile; i < size; i++) {
            for (size_t j = tile; j < MIN(tile + MIRROR_TILE, i + 1); j++) {
                const double value = -work->matrix[j * stride + i];
                work->matrix[j * stride + i] = value;
                work->matrix[i * stride + j] = value;
            }
        }
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): written through `work` */
fl_status dense_invert(double *matrix, int32_t size, int32_t stride, const fl_progress *progress,
                       fl_error *error)
{
    const double affordable = FLOPS_BETWEEN_REPORTS / (1 + (double)size * size);
    const int32_t width = (int32_t)MAX(NARROWEST_PANEL, MIN(WIDEST_PANEL, affordable));
    const sweep work = {matrix, size, stride, NEW_ARRAY(double, (size_t)size *width),
                        NEW_ARRAY(double, (size_t)width *width)};
    fl_status status = work.panel && work.pivot ? FL_OK : OUT_OF_MEMORY(error);
    const int threads = omp_get_max_threads();
    omp_set_num_threads(size > THREADED_SIZE ? threads : 1);
    for (int32_t first = 0; status == FL_OK && first < size; first += width) {
        status = progress_report(progress, "inverting the dense core", (double)first / size, error);
        if (status == FL_OK && !sweep_panel(&work, first, MIN(width, size - first))) {
            status = FAIL(error, FL_NUMERIC,
                          "the edge weights span too wide a range to compute with; "
                          "rescale the extremes, or leave out --weights");
        }
    }
    if (status == FL_OK) {
        negate_and_mirror(&work);
    }
    omp_set_num_threads(threads);
    free(work.panel);
    free(work.pivot);
    return status;
}

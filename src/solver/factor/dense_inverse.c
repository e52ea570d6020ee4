/* The symmetric sweep operator on the weights W, a panel K at a time. With A the Laplacian's block
 * for K,
 *
 *     W_rr += W_rK A⁻¹ W_Kr      W_rK = W_rK A⁻¹      W_KK = A⁻¹
 *
 * leaves the inverse. A's diagonal is never updated, but summed from the weights that remain, so
 * only numbers of one sign are added and no digits cancel. It costs size³, as dpotrf and dpotri
 * together do, but can stop between panels. */
#include "solver/factor/dense_inverse.h"

#include "base/error.h"
#include "base/kernel.h"
#include "base/memory.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <omp.h>

enum { WIDEST_PANEL = 192, NARROWEST_PANEL = 24, TILE = 32, THREADED_SIZE = 700 };

static const double FLOPS_BETWEEN_REPORTS = 2e10;

typedef struct {
    double *matrix;
    int32_t size;
    double *panel; /* W_rK */
    double *pivot; /* W_KK, then the Cholesky factor of A, then A⁻¹ */
} sweep;

/* Copies the panel's columns out of the lower triangle, or back. Above the panel they are rows. */
static void move_panel(const sweep *work, size_t first, size_t width, bool back)
{
    const size_t size = (size_t)work->size;
#pragma omp parallel for schedule(dynamic) if (size > THREADED_SIZE)
    for (size_t tile = 0; tile < size; tile += TILE) {
        for (size_t j = 0; j < width; j++) {
            for (size_t i = tile; i < MIN(tile + TILE, size); i++) {
                double *entry = work->matrix + MIN(i, first + j) * size + MAX(i, first + j);
                if (!back) {
                    work->panel[j * size + i] = *entry;
                } else if (i < first || i >= first + j) {
                    *entry = work->panel[j * size + i];
                }
            }
        }
    }
}

/* `outside` is each node's weight to the nodes that are swept later, and to the ground. */
KERNEL static void factorise_pivot(double *pivot, double *outside, size_t width)
{
    for (size_t j = 0; j < width; j++) {
        double *column = pivot + j * width;
        double degree = outside[j];
        for (size_t i = j + 1; i < width; i++) {
            degree += column[i];
        }
        column[j] = sqrt(degree);
        for (size_t i = j + 1; i < width; i++) {
            const double share = column[i] / degree;
            outside[i] += share * outside[j];
            add_scaled(pivot + i * width + i + 1, share, column + i + 1, width - i - 1);
            column[i] /= -column[j];
        }
    }
}

static void sweep_panel(const sweep *work, int32_t first, int32_t width)
{
    const int32_t size = work->size;
    double outside[WIDEST_PANEL] = {0};
    move_panel(work, (size_t)first, (size_t)width, false);
    for (size_t j = 0; j < (size_t)width; j++) {
        double *column = work->panel + j * size;
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (int32_t i = first + width; i < size; i++) {
            sum += column[i];
        }
        outside[j] = sum;
        for (size_t i = 0; i < (size_t)width; i++) {
            work->pivot[j * width + i] = column[first + i];
            column[first + i] = 0;
        }
    }
    factorise_pivot(work->pivot, outside, (size_t)width);
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, size, width, 1,
                work->pivot, width, work->panel, size);
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, size, width, 1, work->panel, size, 1,
                work->matrix, size);
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasNoTrans, CblasNonUnit, size, width, 1,
                work->pivot, width, work->panel, size);
    /* This fails only on a pivot of zero, which a connected graph does not have. */
    LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'L', width, work->pivot, width);
    for (size_t j = 0; j < (size_t)width; j++) {
        double *column = work->panel + j * size;
        for (size_t i = 0; i < (size_t)width; i++) {
            column[first + i] = work->pivot[MIN(i, j) * width + MAX(i, j)];
        }
    }
    move_panel(work, (size_t)first, (size_t)width, true);
}

static void ground_and_mirror(const sweep *work)
{
    const size_t size = (size_t)work->size;
#pragma omp parallel for schedule(dynamic)
    for (size_t tile = 0; tile < size; tile += TILE) {
        for (size_t i = tile; i < size; i++) {
            for (size_t j = tile; j < MIN(tile + TILE, i + 1); j++) {
                const double value = i + 1 < size ? work->matrix[j * size + i] : 0;
                work->matrix[j * size + i] = value;
                work->matrix[i * size + j] = value;
            }
        }
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): written through `work` */
fl_status dense_invert(double *matrix, int32_t size, const fl_progress *progress, fl_error *error)
{
    const double affordable = FLOPS_BETWEEN_REPORTS / (1 + (double)size * size);
    const int32_t width = (int32_t)MAX(NARROWEST_PANEL, MIN(WIDEST_PANEL, affordable));
    const sweep work = {matrix, size, NEW_ARRAY(double, (size_t)size *width),
                        NEW_ARRAY(double, (size_t)width *width)};
    fl_status status = work.panel && work.pivot ? FL_OK : OUT_OF_MEMORY(error);
    const int threads = omp_get_max_threads();
    omp_set_num_threads(size > THREADED_SIZE ? threads : 1);
    for (int32_t first = 0; status == FL_OK && first < size - 1; first += width) {
        status = progress_report(progress, "inverting the dense core", (double)first / size, error);
        if (status == FL_OK) {
            sweep_panel(&work, first, MIN(width, size - 1 - first));
        }
    }
    if (status == FL_OK) {
        ground_and_mirror(&work);
    }
    omp_set_num_threads(threads);
    free(work.panel);
    free(work.pivot);
    return status;
}

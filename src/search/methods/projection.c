/* Hull points are close to orthogonal, so any two principal axes would pile all but a few of them
 * on the centre. This finds instead the linear map that best sends each to its true distance from
 * the centre, in directions spread around the circle. A ridge keeps points that are truly close
 * together.
 *
 * The order around the circle comes from two fixed random directions, leaning toward the principal
 * axes. Those axes alone would reshuffle the picture at every step, as their lengths nearly tie. */
#include "search/methods/hull.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>

static const double RIDGE = 0.03;

/* Of the way from a point's own direction to an even spread. */
static const double SPREAD = 0.75;

static void fill_gram(const hull *shape, size_t dimension, double *gram)
{
    const size_t count = (size_t)shape->count;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j <= i; j++) {
            const float *a = shape->coordinates + i * dimension;
            const float *b = shape->coordinates + j * dimension;
            double sum = 0;
#pragma omp simd reduction(+ : sum)
            for (size_t k = 0; k < dimension; k++) {
                sum += (double)a[k] * b[k];
            }
            gram[i * count + j] = gram[j * count + i] = sum;
        }
    }
}

/* The hull's points along one fixed random direction. Multiplying by the Gram matrix damps the
 * weaker principal axes. */
static void damped_view(const hull *shape, size_t dimension, random_stream random,
                        const double *gram, double *view)
{
    const size_t count = (size_t)shape->count;
    double plain[MAX_HULL] = {0};
    for (size_t j = 0; j < dimension; j++) {
        const double sign = random_bits(&random) & 1 ? 1 : -1;
        for (size_t i = 0; i < count; i++) {
            plain[i] += sign * shape->coordinates[i * dimension + j];
        }
    }
    for (size_t i = 0; i < count; i++) {
        view[i] = cblas_ddot(shape->count, gram + i * count, 1, plain, 1);
    }
}

/* Each point's direction in the plane of two such views, made orthonormal. */
static void find_angles(const hull *shape, const sketch *points, const double *gram, double *angle)
{
    double view[2][MAX_HULL] = {{0}};
    for (uint64_t a = 0; a < 2; a++) {
        damped_view(shape, points->dimension, random_start(points->seed, RANDOM_VIEW + a), gram,
                    view[a]);
    }
    const double xx = cblas_ddot(shape->count, view[0], 1, view[0], 1);
    const double xy = cblas_ddot(shape->count, view[0], 1, view[1], 1);
    const double yy = cblas_ddot(shape->count, view[1], 1, view[1], 1);
    /* The inverse square root of a 2 by 2 matrix is, up to scale, its adjugate plus this. */
    const double root = sqrt(fmax(xx * yy - xy * xy, 0));
    for (int32_t i = 0; i < shape->count; i++) {
        angle[i] = atan2((xx + root) * view[1][i] - xy * view[0][i],
                         (yy + root) * view[0][i] - xy * view[1][i]);
    }
}

/* Spreads the directions around the circle, keeping their order and, on average, their places. */
static void place_targets(const hull *shape, const double *angle, double target[2][MAX_HULL])
{
    const size_t count = (size_t)shape->count;
    double shift[MAX_HULL];
    double mean_shift = 0;
    for (size_t i = 0; i < count; i++) {
        double rank = 0;
        for (size_t j = 0; j < count; j++) {
            rank += angle[j] < angle[i] || (angle[j] == angle[i] && j < i);
        }
        shift[i] = 2 * M_PI * rank / (double)count - angle[i];
        mean_shift += shift[i] / (double)count;
    }
    for (size_t i = 0; i < count; i++) {
        const double turn = angle[i] + SPREAD * (shift[i] - mean_shift);
        const double radius = shape->points[i].distance / shape->points[0].distance;
        target[0][i] = radius * cos(turn);
        target[1][i] = radius * sin(turn);
    }
}

/* axis = Hᵀ (H Hᵀ + ridge)⁻¹ target, as it applies to rows of the sketch. */
static void fit_axis(const hull *shape, const sketch *points, const double *vectors,
                     const double *values, const double *target, float *axis)
{
    const size_t count = (size_t)shape->count;
    double ridge = 0;
    for (size_t k = 0; k < count; k++) {
        ridge += RIDGE * values[k] / (double)count;
    }
    double mix[MAX_HULL] = {0};
    for (size_t k = 0; k < count; k++) {
        double along = 0;
        for (size_t i = 0; i < count; i++) {
            along += vectors[k * count + i] * target[i];
        }
        add_scaled(mix, along / (values[k] + ridge), vectors + k * count, count);
    }
    for (size_t j = 0; j < points->dimension; j++) {
        double sum = 0;
        for (size_t i = 0; i < count; i++) {
            sum += mix[i] * shape->coordinates[i * points->dimension + j];
        }
        axis[j] = (float)sum * shape->stretch[j / points->width];
    }
}

KERNEL static void project_node(const sketch *points, const float *axes, size_t u, float *x,
                                float *y)
{
    const float *row = sketch_row(points, (fl_node)u);
    float across = 0;
    float up = 0;
#pragma omp simd reduction(+ : across, up)
    for (size_t j = 0; j < points->dimension; j++) {
        across += row[j] * axes[j];
        up += row[j] * axes[points->dimension + j];
    }
    x[u] = across;
    y[u] = up;
}

static void project_all(const sketch *points, const float *axes, float *x, float *y)
{
    float extent = 0;
#pragma omp parallel for reduction(max \
                                   : extent) if (worth_threads(points->nodes * points->dimension))
    for (size_t u = 0; u < points->nodes; u++) {
        project_node(points, axes, u, x, y);
        extent = fmaxf(extent, fmaxf(fabsf(x[u]), fabsf(y[u])));
    }
    for (size_t u = 0; u < points->nodes; u++) {
        x[u] = extent > 0 && isfinite(x[u]) ? x[u] / extent : 0;
        y[u] = extent > 0 && isfinite(y[u]) ? y[u] / extent : 0;
    }
}

fl_status hull_project(const hull *shape, const sketch *points, float *x, float *y, fl_error *error)
{
    const size_t count = (size_t)shape->count;
    double *vectors = NEW_ARRAY(double, count *count);
    float *axes = NEW_ARRAY(float, 2 * points->dimension);
    double angle[MAX_HULL];
    double values[MAX_HULL];
    double work[4 * MAX_HULL];
    fl_status status = vectors && axes ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        fill_gram(shape, points->dimension, vectors);
        find_angles(shape, points, vectors, angle); /* before the eigenvectors replace it */
        if (LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'L', shape->count, vectors, shape->count,
                               values, work, COUNT_OF(work)) != 0) {
            status = FAIL(error, FL_NUMERIC, "the hull's principal axes did not converge");
        }
    }
    if (status == FL_OK) {
        double target[2][MAX_HULL] = {{0}};
        place_targets(shape, angle, target);
        fit_axis(shape, points, vectors, values, target[0], axes);
        fit_axis(shape, points, vectors, values, target[1], axes + points->dimension);
        project_all(points, axes, x, y);
    }
    free(vectors);
    free(axes);
    return status;
}

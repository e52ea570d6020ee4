/* Hull points are close to orthogonal, so any two principal axes would pile all but a few of them
 * on the centre. This finds instead the linear map that best sends each to its true distance from
 * the centre, in directions spread around the circle in the order that the principal axes give.
 * A ridge keeps points that are truly close together. */
#include "search/hull.h"

#include "base/error.h"
#include "base/memory.h"

#include <lapacke.h>
#include <math.h>

static const double RIDGE = 0.03;

/* Of the way from a point's principal direction to an even spread. */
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

/* `vectors` and `values` are the Gram matrix's, ascending. The first point goes to the left. */
static void place_targets(const hull *shape, const double *vectors, const double *values,
                          double target[2][MAX_HULL])
{
    const size_t count = (size_t)shape->count;
    const size_t second = count > 1 ? count - 2 : 0;
    double angle[MAX_HULL];
    for (size_t i = 0; i < count; i++) {
        angle[i] = atan2(vectors[second * count + i] * sqrt(fabs(values[second])),
                         vectors[(count - 1) * count + i] * sqrt(fabs(values[count - 1])));
    }
    for (size_t i = count; i-- > 0;) {
        angle[i] = fmod(angle[i] - angle[0] + 2 * M_PI, 2 * M_PI);
    }
    for (size_t i = 0; i < count; i++) {
        double rank = 0;
        for (size_t j = 0; j < count; j++) {
            rank += angle[j] < angle[i] || (angle[j] == angle[i] && j < i);
        }
        const double turn = SPREAD * 2 * M_PI * rank / (double)count + (1 - SPREAD) * angle[i];
        const double radius = shape->points[i].distance / shape->points[0].distance;
        target[0][i] = -radius * cos(turn);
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
    double values[MAX_HULL];
    double work[4 * MAX_HULL];
    fl_status status = vectors && axes ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        fill_gram(shape, points->dimension, vectors);
        if (LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'L', shape->count, vectors, shape->count,
                               values, work, COUNT_OF(work)) != 0) {
            status = FAIL(error, FL_NUMERIC, "the hull's principal axes did not converge");
        }
    }
    if (status == FL_OK) {
        double target[2][MAX_HULL] = {{0}};
        place_targets(shape, vectors, values, target);
        fit_axis(shape, points, vectors, values, target[0], axes);
        fit_axis(shape, points, vectors, values, target[1], axes + points->dimension);
        project_all(points, axes, x, y);
    }
    free(vectors);
    free(axes);
    return status;
}

/* The embedding's shadow on a plane. The first axis runs through the farthest pair, and the second
 * is at right angles to that: the hull's principal axis, unless a second pair needs it. Both have
 * length 1, so the pair keeps its length and no distance grows. */
#include "search/methods/hull.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/pair.h"
#include "base/plane.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>

/* The sketch is of floats: a smaller share of a squared length is rounding. */
static const double ROUNDING = 1e-9;

/* A pair must beat the farthest by this factor to outdo it. */
static const double LONGER = 1.001;

/* The share of its length that a pair must keep to be shown well enough. */
static const double NEARLY_ALL = 0.95;

typedef struct {
    const hull *shape;
    const sketch *points;
    int count, dimension;
    double *rest; /* the hull's points, less their parts along the first axis */
    double *gram;
    double *axes;
} projection;

static void normalise(double *axis, int dimension)
{
    const double length = cblas_dnrm2(dimension, axis, 1);
    cblas_dscal(dimension, length > 0 ? 1 / length : 0, axis, 1);
}

static double *row_of(const projection *p, int32_t i)
{
    return p->rest + (ptrdiff_t)i * p->dimension;
}

/* Where no pair is allowed, the first two points serve. The lower node is on the left. */
static void find_first_axis(const projection *p)
{
    const hull *shape = p->shape;
    const fl_pair ends =
        shape->farthest.u != FL_NO_NODE
            ? shape->farthest
            : ordered_pair(shape->points[0].node, shape->points[MIN(1, p->count - 1)].node);
    for (int32_t i = 0; i < p->count; i++) {
        const fl_node node = shape->points[i].node;
        cblas_daxpy(p->dimension, (node == ends.v) - (node == ends.u), row_of(p, i), 1, p->axes, 1);
    }
    normalise(p->axes, p->dimension);
}

/* Its sign puts the point that is farthest off the first axis at the top. */
static fl_status find_second_axis(const projection *p, fl_error *error)
{
    double spread = 0;
    for (int32_t i = 0; i < p->count; i++) {
        double *row = row_of(p, i);
        spread += cblas_ddot(p->dimension, row, 1, row, 1);
        cblas_daxpy(p->dimension, -cblas_ddot(p->dimension, row, 1, p->axes, 1), p->axes, 1, row,
                    1);
        for (int32_t j = 0; j <= i; j++) {
            p->gram[j * p->count + i] = cblas_ddot(p->dimension, row, 1, row_of(p, j), 1);
        }
    }
    double values[MAX_HULL];
    double work[4 * MAX_HULL];
    if (LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'L', p->count, p->gram, p->count, values, work,
                           COUNT_OF(work)) != 0) {
        return FAIL(error, FL_NUMERIC, "the hull's principal axes did not converge");
    }
    const double *mix = p->gram + (ptrdiff_t)(p->count - 1) * p->count;
    const double sign = copysign(1, mix[cblas_idamax(p->count, mix, 1)]);
    for (int32_t i = 0; values[p->count - 1] > ROUNDING * spread && i < p->count; i++) {
        cblas_daxpy(p->dimension, sign * mix[i], row_of(p, i), 1, p->axes + p->dimension, 1);
    }
    normalise(p->axes + p->dimension, p->dimension);
    return FL_OK;
}

/* In many dimensions, a pair that is nearly the farthest would otherwise look half as long. */
static void turn_to_show(const projection *p, fl_pair pair)
{
    double *second = p->axes + p->dimension;
    double *apart = row_of(p, 0);
    for (int k = 0; k < p->dimension; k++) {
        apart[k] = (double)p->shape->stretch[(size_t)k / p->points->width] *
                   (sketch_row(p->points, pair.u)[k] - sketch_row(p->points, pair.v)[k]);
    }
    const double across = cblas_ddot(p->dimension, apart, 1, p->axes, 1);
    const double up = cblas_ddot(p->dimension, apart, 1, second, 1);
    if (hypot(across, up) < NEARLY_ALL * cblas_dnrm2(p->dimension, apart, 1)) {
        cblas_dcopy(p->dimension, apart, 1, second, 1);
        cblas_daxpy(p->dimension, -across, p->axes, 1, second, 1);
        normalise(second, p->dimension);
    }
}

/* Returns the node's squared length in full. */
KERNEL static double project_node(const projection *p, size_t u, float *x, float *y)
{
    const size_t width = p->points->width;
    spot shadow = {0, 0};
    double full = 0;
    for (size_t c = 0; c < p->points->classes; c++) {
        const float *row = sketch_row(p->points, (fl_node)u) + c * width;
        const double *first = p->axes + c * width;
        const double *second = first + p->dimension;
        double across = 0;
        double up = 0;
        double square = 0;
#pragma omp simd reduction(+ : across, up, square)
        for (size_t j = 0; j < width; j++) {
            across += row[j] * first[j];
            up += row[j] * second[j];
            square += (double)row[j] * row[j];
        }
        const double stretch = p->shape->stretch[c];
        shadow = (spot){shadow.x + stretch * across, shadow.y + stretch * up};
        full += stretch * stretch * square;
    }
    x[u] = isfinite((float)shadow.x) ? (float)shadow.x : 0;
    y[u] = isfinite((float)shadow.y) ? (float)shadow.y : 0;
    return full;
}

static void project_all(const projection *p, fl_hull *described)
{
    const size_t nodes = p->points->nodes;
    float *x = described->x;
    float *y = described->y;
    double full = 0;
#pragma omp parallel for reduction(+ : full) if (worth_threads(nodes * p->points->dimension))
    for (size_t u = 0; u < nodes; u++) {
        full += project_node(p, u, x, y);
    }
    double kept = 0;
    float extent = 0;
    for (size_t u = 0; u < nodes; u++) {
        kept += (double)x[u] * x[u] + (double)y[u] * y[u];
        extent = fmaxf(extent, fmaxf(fabsf(x[u]), fabsf(y[u])));
    }
    described->held = full > 0 ? fmin(kept / full, 1) : 1;
    for (size_t u = 0; extent > 0 && u < nodes; u++) {
        x[u] /= extent;
        y[u] /= extent;
    }
}

static bool outdone_on_hull(const projection *p)
{
    const hull *shape = p->shape;
    double own = 0;
    double most = 0;
    for (int32_t i = 0; i < p->count; i++) {
        for (int32_t j = 0; j < i; j++) {
            const double *a = row_of(p, i);
            const double *b = row_of(p, j);
            double square = 0;
#pragma omp simd reduction(+ : square)
            for (int k = 0; k < p->dimension; k++) {
                square += (a[k] - b[k]) * (a[k] - b[k]);
            }
            const fl_pair pair = {shape->points[i].node, shape->points[j].node};
            own = pair_same_ends(pair, shape->farthest) ? square : own;
            most = fmax(most, square);
        }
    }
    return most > LONGER * LONGER * own;
}

/* By a pair of corners of the outline of those nodes that lie far enough out to be in one. */
static fl_status check_outdone_on_plane(fl_hull *described, fl_node nodes, fl_error *error)
{
    const double length =
        LONGER * fabsf(described->x[described->farthest.u] - described->x[described->farthest.v]);
    double reach = 0;
    for (fl_node u = 0; u < nodes; u++) {
        reach = fmax(reach, hypotf(described->x[u], described->y[u]));
    }
    spot *outer = NEW_ARRAY(spot, 2 * (size_t)nodes + 1);
    if (!outer) {
        return OUT_OF_MEMORY(error);
    }
    int32_t count = 0;
    for (fl_node u = 0; u < nodes; u++) {
        outer[count] = (spot){described->x[u], described->y[u]};
        count += hypot(outer[count].x, outer[count].y) + reach > length;
    }
    spot *corners = outer + count;
    count = plane_outline(outer, count, corners);
    for (int32_t i = 0; i < count; i++) {
        for (int32_t j = 0; j < i; j++) {
            described->outdone |=
                hypot(corners[i].x - corners[j].x, corners[i].y - corners[j].y) > length;
        }
    }
    free(outer);
    return FL_OK;
}

fl_status hull_project(const hull *shape, const sketch *points, fl_pair shown, fl_hull *described,
                       fl_error *error)
{
    const size_t values = (size_t)shape->count * points->dimension;
    const projection p = {shape,
                          points,
                          shape->count,
                          (int)points->dimension,
                          NEW_ARRAY(double, values),
                          NEW_ZEROED(double, shape->count * shape->count),
                          NEW_ZEROED(double, 2 * points->dimension)};
    fl_status status = p.rest && p.gram && p.axes ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        for (size_t i = 0; i < values; i++) {
            p.rest[i] = shape->coordinates[i];
        }
        described->outdone = outdone_on_hull(&p);
        find_first_axis(&p);
        status = find_second_axis(&p, error);
    }
    if (status == FL_OK && shown.u != FL_NO_NODE) {
        turn_to_show(&p, shown);
    }
    if (status == FL_OK) {
        project_all(&p, described);
    }
    free(p.rest);
    free(p.gram);
    free(p.axes);
    TRY(status);
    return described->outdone || shape->farthest.u == FL_NO_NODE
               ? FL_OK
               : check_outdone_on_plane(described, (fl_node)points->nodes, error);
}

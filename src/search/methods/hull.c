/* The triangle algorithm behind the paper's ApproxCH. Each point keeps a witness inside the hull so
 * far, and its distance to that bounds its distance to the hull. The point that is farthest out
 * gives a direction, and the extreme point in that direction, a true vertex, joins.
 *
 * Only a pool takes part: the outermost nodes and a spread of others. The rest lie within a known
 * radius of the centre, which the reported tolerance allows for. O(hull × pool × dimension). */
#include "search/methods/hull.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_HULL = 8,
    POOL_FOR_EACH_POINT = 16,
    WITNESS_STEPS = 12,
    REFINEMENTS_FOR_EACH_POINT = 6
};

typedef struct {
    hull *shape;
    size_t dimension;
    int32_t count; /* the centre is one more row of each array */
    fl_node *nodes;
    float *points, *gaps; /* a gap runs from the witness to the point */
    float *gap_squares;
    double inner_radius, diameter;
    double unit; /* a length here, times this, is one in the embedding */
} hull_pool;

int32_t hull_capacity(double epsilon)
{
    return (int32_t)fmax(LEAST_HULL, fmin(MAX_HULL, round(12 / epsilon)));
}

static const float *vertex(const hull_pool *pool, int32_t i)
{
    return pool->shape->coordinates + (size_t)i * pool->dimension;
}

/* Slides a witness toward a vertex, to where it is nearest its point. */
KERNEL static void pull_witness(const hull_pool *pool, int32_t i, const float *toward)
{
    const float *point = pool->points + (size_t)i * pool->dimension;
    float *gap = pool->gaps + (size_t)i * pool->dimension;
    float overlap = 0;
    float length = 0;
#pragma omp simd reduction(+ : overlap, length)
    for (size_t j = 0; j < pool->dimension; j++) {
        const float step = toward[j] - point[j] + gap[j];
        overlap += step * gap[j];
        length += step * step;
    }
    if (overlap <= 0) {
        return;
    }
    const float part = overlap < length ? overlap / length : 1;
    float square = 0;
#pragma omp simd reduction(+ : square)
    for (size_t j = 0; j < pool->dimension; j++) {
        gap[j] -= part * (toward[j] - point[j] + gap[j]);
        square += gap[j] * gap[j];
    }
    pool->gap_squares[i] = square;
}

KERNEL static int32_t extreme_row(const float *rows, int32_t count, size_t dimension,
                                  const float *direction)
{
    int32_t extreme = 0;
    float farthest = -INFINITY;
    for (int32_t i = 0; i < count; i++) {
        const float *row = rows + (size_t)i * dimension;
        float along = 0;
#pragma omp simd reduction(+ : along)
        for (size_t j = 0; j < dimension; j++) {
            along += row[j] * direction[j];
        }
        extreme = along > farthest ? i : extreme;
        farthest = MAX(farthest, along);
    }
    return extreme;
}

static void refine_witness(const hull_pool *pool, int32_t i)
{
    const float *gap = pool->gaps + (size_t)i * pool->dimension;
    for (int step = 0; step < WITNESS_STEPS; step++) {
        const hull *shape = pool->shape;
        pull_witness(
            pool, i,
            vertex(pool, extreme_row(shape->coordinates, shape->count, pool->dimension, gap)));
    }
}

static int32_t widest_gap(const hull_pool *pool)
{
    int32_t widest = 0;
    for (int32_t i = 1; i < pool->count; i++) {
        widest = pool->gap_squares[i] > pool->gap_squares[widest] ? i : widest;
    }
    return widest;
}

KERNEL static double square_distance(const float *a, const float *b, size_t dimension)
{
    float square = 0;
#pragma omp simd reduction(+ : square)
    for (size_t j = 0; j < dimension; j++) {
        square += (a[j] - b[j]) * (a[j] - b[j]);
    }
    return square;
}

static void add_vertex(hull_pool *pool, int32_t chosen)
{
    hull *shape = pool->shape;
    const fl_node node = pool->nodes[chosen];
    for (int32_t i = 0; i < shape->count; i++) {
        if (shape->points[i].node == node) {
            return;
        }
    }
    const size_t dimension = pool->dimension;
    const float *added =
        memcpy(shape->coordinates + (size_t)shape->count * dimension,
               pool->points + (size_t)chosen * dimension, dimension * sizeof(float));
    for (int32_t i = 0; i < shape->count; i++) {
        pool->diameter =
            fmax(pool->diameter, sqrt(square_distance(added, vertex(pool, i), dimension)));
    }
    shape->points[shape->count++] = (fl_hull_point){node, sqrt(fmax(0, shape->reach[node])), 1};
#pragma omp parallel for if (worth_threads(2 * dimension * pool->count))
    for (int32_t i = 0; i <= pool->count; i++) {
        pull_witness(pool, i, added);
    }
}

static fl_status grow(hull_pool *pool, int32_t capacity, const search_request *request)
{
    hull *shape = pool->shape;
    const size_t dimension = pool->dimension;
    for (int32_t i = 0; i <= pool->count; i++) {
        const float *point = pool->points + (size_t)i * dimension;
        for (size_t j = 0; j < dimension; j++) {
            pool->gaps[(size_t)i * dimension + j] = point[j] - pool->points[j];
        }
        pool->gap_squares[i] = (float)square_distance(point, pool->points, dimension);
    }
    add_vertex(pool, 0);
    for (int32_t round = 0; round < 4 * capacity; round++) {
        TRY(progress_report(request->core->state.progress, "finding the hull",
                            (double)shape->count / capacity, request->error));
        int32_t widest = widest_gap(pool);
        for (int32_t i = 0, refined = -1; i < REFINEMENTS_FOR_EACH_POINT && refined != widest;
             i++) {
            refined = widest;
            refine_witness(pool, refined);
            widest = widest_gap(pool);
        }
        refine_witness(pool, pool->count);
        const double gap = sqrt((double)pool->gap_squares[widest]);
        const double inner = pool->inner_radius + sqrt((double)pool->gap_squares[pool->count]);
        if (pool->diameter > 0) {
            shape->points[shape->count - 1].tolerance =
                fmin(1, fmax(gap, pool->inner_radius > 0 ? inner : 0) / pool->diameter);
        }
        if (shape->count == capacity || gap <= shape->wanted_tolerance * pool->diameter) {
            break;
        }
        add_vertex(pool, extreme_row(pool->points, pool->count, dimension,
                                     pool->gaps + (size_t)widest * dimension));
    }
    return FL_OK;
}

static void measure_reach(hull *shape, const search_request *request)
{
    const sketch *points = request->core->points;
    int32_t open = 0;
    for (fl_node u = 0; open < 2 && u < (fl_node)points->nodes; u++) {
        open += rules_open(&request->rules, u);
    }
#pragma omp parallel for if (worth_threads(20 * points->nodes))
    for (fl_node u = 0; u < (fl_node)points->nodes; u++) {
        shape->reach[u] = open < 2 || rules_open(&request->rules, u)
                              ? sketch_reach(points, request->goal.weight, u)
                              : -INFINITY;
    }
}

static void fill_pool(hull_pool *pool, const search_request *request, int32_t outer)
{
    hull *shape = pool->shape;
    const sketch *points = request->core->points;
    const int32_t nodes = (int32_t)points->nodes;
    double heaviest = 0;
    for (size_t c = 0; c < points->classes; c++) {
        heaviest = fmax(heaviest, request->goal.weight[c]);
    }
    for (size_t c = 0; c < points->classes; c++) {
        shape->stretch[c] = (float)sqrt(request->goal.weight[c] / heaviest);
    }
    pool->unit = sqrt(heaviest * sketch_scale(points));
    pool->count = top_nodes(shape->reach, NULL, nodes, outer, pool->nodes);
    if (pool->count == outer && outer < nodes) {
        const double innermost = shape->reach[pool->nodes[outer - 1]];
        pool->inner_radius = sqrt(innermost) / pool->unit;
        for (int64_t i = 0, samples = MIN(outer / 2, nodes); i < samples; i++) {
            const fl_node u = (fl_node)(i * nodes / samples);
            pool->nodes[pool->count] = u;
            pool->count += shape->reach[u] > -INFINITY && shape->reach[u] < innermost;
        }
    }
    float *next = pool->points;
    for (int32_t i = 0; i < pool->count; i++) {
        const float *row = sketch_row(points, pool->nodes[i]);
        for (size_t c = 0; c < points->classes; c++) {
            for (size_t j = 0; j < points->width; j++) {
                *next++ = *row++ * shape->stretch[c];
            }
        }
    }
    memset(next, 0, pool->dimension * sizeof(float));
}

static fl_status find_farthest(const hull_pool *pool, const search_request *request)
{
    hull *shape = pool->shape;
    const rule_set *rules = &request->rules;
    partner_list near = {0};
    if (rules_are_local(rules) && !partner_list_init(&near, rules)) {
        return OUT_OF_MEMORY(request->error);
    }
    ranking best = ranking_start(1, 0);
    for (int32_t i = 0; i < shape->count; i++) {
        const fl_node u = shape->points[i].node;
        rules_fix_end(rules, u, &near);
        for (int32_t j = 0; j < i; j++) {
            const fl_node v = shape->points[j].node;
            if (rules_allow_from(rules, &near, u, v)) {
                ranking_offer(&best, ordered_pair(u, v),
                              square_distance(vertex(pool, i), vertex(pool, j), pool->dimension));
            }
        }
    }
    partner_list_finish(&near);
    shape->farthest = best.count ? best.items[0].pair : (fl_pair){FL_NO_NODE, FL_NO_NODE};
    return FL_OK;
}

fl_status hull_init(hull *shape, const search_request *request)
{
    const fl_settings *settings = request->settings;
    TRY(engine_need_sketch(request->core, settings->epsilon, settings->seed, request->error));
    return hull_of(shape, request);
}

fl_status hull_of(hull *shape, const search_request *request)
{
    const double epsilon = request->settings->epsilon;
    const sketch *points = request->core->points;
    const int32_t capacity = hull_capacity(epsilon);
    const int32_t outer = MAX(400, POOL_FOR_EACH_POINT * MIN(capacity, 100));
    const size_t rows = MIN((size_t)(outer + outer / 2), points->nodes) + 1;
    *shape = (hull){.wanted_tolerance = epsilon / 3,
                    .reach = NEW_ARRAY(double, points->nodes),
                    .coordinates = NEW_ARRAY(float, (size_t)capacity * points->dimension)};
    hull_pool pool = {.shape = shape,
                      .dimension = points->dimension,
                      .nodes = NEW_ARRAY(fl_node, rows),
                      .points = NEW_ARRAY(float, rows * points->dimension),
                      .gaps = NEW_ARRAY(float, rows * points->dimension),
                      .gap_squares = NEW_ARRAY(float, rows)};
    fl_status status = FL_OK;
    if (shape->reach && shape->coordinates && pool.nodes && pool.points && pool.gaps &&
        pool.gap_squares) {
        measure_reach(shape, request);
        fill_pool(&pool, request, outer);
        status = pool.count > 0 ? grow(&pool, capacity, request)
                                : FAIL(request->error, FL_NUMERIC,
                                       "the sketch is not finite; rescale the edge weights");
        status = status == FL_OK ? find_farthest(&pool, request) : status;
    } else {
        status = OUT_OF_MEMORY(request->error);
    }
    free(pool.nodes);
    free(pool.points);
    free(pool.gaps);
    free(pool.gap_squares);
    if (status != FL_OK) {
        hull_finish(shape);
    }
    return status;
}

void hull_finish(hull *shape)
{
    free(shape->reach);
    free(shape->coordinates);
    shape->reach = NULL;
    shape->coordinates = NULL;
}

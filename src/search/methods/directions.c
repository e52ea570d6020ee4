#include "search/methods/directions.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>

enum { CONSIDERED_FOR_EACH = 12 };

/* The cosine above which two nodes lie in the same direction. */
static const float ALIKE = 0.85F;

KERNEL static void find_direction(const sketch *points, const hull *shape, fl_node u,
                                  float *direction)
{
    const float *row = sketch_row(points, u);
    double length = 0;
    for (size_t c = 0; c < points->classes; c++) {
        length +=
            points->norms[(size_t)u * points->classes + c] * shape->stretch[c] * shape->stretch[c];
    }
    for (size_t c = 0; c < points->classes; c++) {
        const float scale = length > 0 ? (float)(shape->stretch[c] / sqrt(length)) : 0;
        for (size_t j = c * points->width; j < (c + 1) * points->width; j++) {
            direction[j] = scale * row[j];
        }
    }
}

/* Whether the direction after the first `count` is like one of them. */
KERNEL static bool is_repeat(const float *directions, int32_t count, size_t dimension)
{
    const float *own = directions + (size_t)count * dimension;
    for (const float *other = directions; other < own; other += dimension) {
        float cosine = 0;
#pragma omp simd reduction(+ : cosine)
        for (size_t j = 0; j < dimension; j++) {
            cosine += own[j] * other[j];
        }
        if (cosine > ALIKE) {
            return true;
        }
    }
    return false;
}

fl_status varied_top_nodes(const search_request *request, const hull *shape, const double *key,
                           int32_t wanted, fl_node *top, int32_t *count)
{
    const sketch *points = request->core->points;
    fl_node *best = NEW_ARRAY(fl_node, CONSIDERED_FOR_EACH * wanted);
    float *directions = NEW_ARRAY(float, (size_t)wanted * points->dimension);
    const bool allocated = best && directions;
    const int32_t considered =
        allocated ? top_nodes(key, NULL, (int32_t)points->nodes, CONSIDERED_FOR_EACH * wanted, best)
                  : 0;
    int32_t taken = 0;
    int32_t repeats = 0;
    for (int32_t i = 0; i < considered && taken < wanted; i++) {
        find_direction(points, shape, best[i], directions + (size_t)taken * points->dimension);
        if (is_repeat(directions, taken, points->dimension)) {
            best[repeats++] = best[i];
        } else {
            top[taken++] = best[i];
        }
    }
    for (int32_t i = 0; i < repeats && taken < wanted; i++) {
        top[taken++] = best[i];
    }
    *count = taken;
    free(best);
    free(directions);
    return allocated ? FL_OK : OUT_OF_MEMORY(request->error);
}

/* On a small graph a picture needs no sketch, whose noise could make the wrong pair the farthest.
 * Each class has a column for each of its members v, which holds P's. */
#include "search/methods/hull.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

enum { MOST_VALUES = 300000 };

static fl_status fill_columns(sketch *points, const search_state *state, double *column,
                              fl_error *error)
{
    const node_classes *classes = &state->classes;
    for (int32_t i = 0; i < classes->nodes; i++) {
        const fl_node v = classes->members[i];
        const size_t c = classes->of_node[v];
        if (!classes_inside(classes, v)) {
            continue;
        }
        memset(column, 0, points->nodes * sizeof *column);
        column[v] = 1;
        TRY(solver_solve(state->solves, column, error));
        for (size_t u = 0; u < points->nodes; u++) {
            const float value = (float)(column[u] / state->unit);
            points->rows[u * points->dimension + c * points->width +
                         (size_t)(i - classes->start[c])] = value;
            points->norms[u * points->classes + c] += value * value;
        }
    }
    return FL_OK;
}

fl_status unsketched_create(const search_state *state, sketch **made, fl_error *error)
{
    const size_t nodes = (size_t)state->classes.nodes;
    const size_t classes = (size_t)state->classes.count;
    size_t width = 1;
    for (size_t c = 0; c < classes; c++) {
        width = MAX(width, (size_t)(state->classes.start[c + 1] - state->classes.start[c]));
    }
    *made = NULL;
    if (nodes * classes * width > MOST_VALUES) {
        return FL_OK;
    }
    sketch *points = NEW_ARRAY(sketch, 1);
    if (!points) {
        return OUT_OF_MEMORY(error);
    }
    *points = (sketch){.nodes = nodes,
                       .classes = classes,
                       .width = width,
                       .dimension = classes * width,
                       .rows = NEW_ZEROED(float, nodes *classes *width),
                       .norms = NEW_ZEROED(float, nodes *classes),
                       .unit = state->unit * sqrt((double)width)};
    double *column = NEW_ARRAY(double, nodes);
    const fl_status status = points->rows && points->norms && column
                                 ? fill_columns(points, state, column, error)
                                 : OUT_OF_MEMORY(error);
    free(column);
    if (status == FL_OK) {
        *made = points;
    } else {
        sketch_destroy(points);
    }
    return status;
}

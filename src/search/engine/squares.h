/* The diagonal of S_c = P E_c P for each class: each node's squared length in the embedding. */
#ifndef SEARCH_ENGINE_SQUARES_H
#define SEARCH_ENGINE_SQUARES_H

#include "search/engine/state.h"

/* The modelled time for squares_of_all(), on one core. */
double squares_seconds(const search_state *state);

/* `squares` has a value for each node, for each class in turn, and is all 0. `cancelled` gets the
 * largest term that had to cancel out of one. */
fl_status squares_of_all(const search_state *state, double *squares, double *cancelled,
                         fl_error *error);

/* Costs a solve for each. */
fl_status squares_of(const search_state *state, const fl_node *nodes, int32_t count,
                     double *squares, fl_error *error);

/* Puts E_c x in a lane, or without `x` the class's indicator. */
static inline void set_class(block_task *task, size_t lane, const node_classes *classes, size_t c,
                             const double *x)
{
    for (int32_t i = classes->start[c]; i < classes->start[c + 1]; i++) {
        const fl_node u = classes->members[i];
        task->block[(size_t)u * task->lanes + lane] = x ? x[u] : 1;
    }
}

#endif

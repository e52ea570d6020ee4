/* A bound that rules out most pairs without a look: a pair can score `target` only if the
 * excesses of its two ends sum to `target` or more. */
#ifndef SEARCH_METHODS_BOUND_H
#define SEARCH_METHODS_BOUND_H

#include "search/engine/rows.h"
#include "search/objectives/objective.h"

typedef struct {
    size_t nodes;
    double *norm, *depth, *skew;
} score_bound;

/* For the score Σ weight x², over 1 + r unless it is the gradient. No weight may be negative. */
typedef struct {
    double weight[MAX_CLASSES];
    measure by;
    bool hubs; /* ground several nodes: dearer, and tighter where many nodes nearly tie */
} bound_kind;

/* Reads the rows of the nodes that it grounds, which are seldom new from one step to the next. */
fl_status bound_init(score_bound *bound, const search_state *state, row_store *rows,
                     const bound_kind *kind, fl_error *error);
void bound_finish(score_bound *bound);

static inline double bound_excess(const score_bound *bound, fl_node u, double target)
{
    const double over = bound->norm[u] - target * bound->depth[u];
    return (over > 0 ? over : 0) + bound->skew[u];
}

/* About the best score that any pair has. */
double bound_guess(const score_bound *bound);

#endif

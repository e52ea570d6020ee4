/* What every algorithm knows of the network as its added edges have left it. */
#ifndef SEARCH_ENGINE_STATE_H
#define SEARCH_ENGINE_STATE_H

#include "search/engine/classes.h"
#include "solver/solver.h"

typedef struct {
    node_classes classes;
    solver *solves;
    double *
        diagonal; /* P's, which is 0 outside the main part; an estimate under an iterative solver */
    double unit;  /* about the size of P's entries, by which floats are scaled to stay in range */
    double rounding; /* the most that solver_rounding() has been since `diagonal` was solved for */
    const fl_progress *progress;
} search_state;

/* The node nearest to all others; among equals the first. */
static inline fl_node state_centre(const search_state *state)
{
    fl_node centre = 0;
    for (fl_node u = 1; u < state->classes.nodes; u++) {
        if (classes_inside(&state->classes, u) &&
            (!classes_inside(&state->classes, centre) ||
             state->diagonal[u] < state->diagonal[centre] * (1 - 1e-9))) {
            centre = u;
        }
    }
    return centre;
}

/* Fills `out` with P E_c x for each class in turn, where E_c keeps the class's entries. Without
 * `x`, with P times each class's indicator. */
fl_status state_solve_classes(const search_state *state, const double *x, double *out,
                              fl_error *error);

/* Within a job: puts one such E_c x in a lane; and solves, with each lane going to its row. */
void set_class(block_task *task, size_t lane, const node_classes *classes, size_t c,
               const double *x);
fl_status solve_into(block_task *task, double *const *rows);

/* An edge about to be added or taken out, measured in the graph without it. Adding it turns P into
 * P - x xᵀ / (1 + r), and taking it out turns that back. */
typedef struct {
    fl_pair pair;
    bool removing;
    const double *x;
    pair_parts parts;
} edge_change;

/* P gains this times x xᵀ. */
static inline double change_scale(const edge_change *change)
{
    return (change->removing ? 1 : -1) / (1 + change->parts.resistance);
}

#endif

/* A Laplacian with the nodes that are cheap to eliminate gone exactly: leaves, chains, and small or
 * close-knit groups that hang on a few others. In a real network those are most of the nodes, and
 * hold most of the slow modes. What is left is the Laplacian S of a smaller graph, the core:
 *
 *     L = F diag(pivots, S) Fᵀ                                                                  */
#ifndef SOLVER_ITERATIVE_REDUCTION_H
#define SOLVER_ITERATIVE_REDUCTION_H

#include "solver/elimination.h"
#include "solver/iterative/core_graph.h"
#include "solver/laplacian.h"

/* A node with more neighbours than this stays in the core. */
enum { MOST_ELIMINATED_DEGREE = 64 };

typedef struct {
    int32_t nodes;
    elimination factor; /* its order ends with the core's nodes, by their numbers there */
    int32_t *place;     /* of each node in that order */
    double *mass;       /* by place: F⁻¹ 1, which is how many nodes each stands for */
    double mass_energy; /* Σ mass² / pivot, over those eliminated */
    /* The steps in waves, within which no node is another's neighbour. */
    int32_t waves, *wave_start;
    core_graph core;
    double *known; /* see known_diagonal.h; NULL with added edges */
} reduction;

fl_status reduction_init(reduction *reduced, const laplacian *matrix, const fl_progress *progress,
                         fl_error *error);
void reduction_finish(reduction *reduced);

/* Passes the currents in `block` on to the core. `lift` gets, for each lane, the sum of the
 * potentials that they would cause with the core grounded. */
void reduction_forward(const reduction *reduced, double *block, size_t lanes, double *lift);

/* With potentials in the core's rows, turns the other rows into potentials too, as if each node's
 * current had been less by its lane's `mean`. */
void reduction_backward(const reduction *reduced, double *block, size_t lanes, const double *mean);

#endif

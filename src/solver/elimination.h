/* Gaussian elimination of a Laplacian's nodes, exact or approximate: a Cholesky factor in the form
 * of a random walk. An eliminated node hands its current to later nodes in shares that sum to 1,
 * and takes its potential back from them in the same shares. Each sweep costs O(entries). */
#ifndef SOLVER_ELIMINATION_H
#define SOLVER_ELIMINATION_H

#include "solver/block.h"

#include <fairlink/network.h>

typedef struct {
    int32_t steps;      /* nodes eliminated; the rest are the core */
    bool exact;         /* then each step's neighbours are the first one and some of that one's */
    fl_node *order;     /* every node: the eliminated in turn, then the core */
    int64_t *start;     /* step j's entries are start[j] up to start[j + 1] */
    fl_node *neighbour; /* the node's neighbours when its turn came */
    double *share;      /* each one's weight over the pivot */
    double *pivot;      /* the node's total edge weight when its turn came */
} elimination;

void elimination_finish(elimination *factor);

/* Passes the currents in `block` on to the core. */
void elimination_forward(const elimination *factor, double *block, size_t lanes);

/* With potentials in the core's rows, turns the other rows into potentials too. */
void elimination_backward(const elimination *factor, double *block, size_t lanes);

#endif

/* The passes over all nodes that make up an iteration of conjugate gradients. */
#ifndef SOLVER_CG_PASS_H
#define SOLVER_CG_PASS_H

#include "solver/block.h"
#include "solver/laplacian.h"

/* Each of the four vectors has a cache line for each node: NARROW_LANES doubles or MAX_LANES
 * floats. The passes are bound by memory, so floats serve twice the lanes in the same time. */
enum { PASS_BYTES = 64 };

typedef enum {
    PASS_SUM_BLOCK,      /* sums the block */
    PASS_START,          /* r = block - mean, x = p = 0; sums r² / degree */
    PASS_MULTIPLY,       /* q = L p without the added edges; sums p q */
    PASS_MULTIPLY_ADDED, /* the same for the added edges, all at once */
    PASS_REDUCE,         /* r -= alpha q; sums r² / degree */
    PASS_WEIGH,          /* sums r q */
    PASS_ADVANCE,        /* x += alpha p, p = z + beta p; sums x */
    PASS_FINISH,         /* block = x - mean */
} pass;

typedef struct {
    const laplacian *matrix;
    const double *inverse_degree;
    bool eliminates; /* z, the preconditioned residual, is in q; otherwise it is r / degree */
    size_t lanes;
    double *block;
    void *x, *r, *p, *q;
    double alpha[MAX_LANES], beta[MAX_LANES], mean[MAX_LANES];
} iteration;

/* For the nodes from `from` up to `to`. Doubles take 1 or NARROW_LANES lanes, floats MAX_LANES. */
void cg_pass_in_doubles(pass kind, const iteration *state, size_t from, size_t to, double *sums);
void cg_pass_in_floats(pass kind, const iteration *state, size_t from, size_t to, double *sums);

#endif

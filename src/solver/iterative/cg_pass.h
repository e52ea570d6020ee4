/* The passes over the core's nodes that make up conjugate gradients. */
#ifndef SOLVER_ITERATIVE_CG_PASS_H
#define SOLVER_ITERATIVE_CG_PASS_H

#include "solver/iterative/added_terms.h"

/* With S = D - E - Eᵀ, for D the degrees and E the edges to earlier nodes. */
typedef enum {
    PASS_LOAD,   /* r = the block's rows, x = p = 0; sums r */
    PASS_CENTRE, /* r -= mean × mass; sums r */
    PASS_MASS,   /* for a sample, x -= the block's rows / D; sums mass × x */
    PASS_STORE,  /* the block's rows = x - mean */
    /* Under Gauss-Seidel, a colour at a time: */
    PASS_FIRST, /* r = (D - E)⁻¹ r; sums D r² */
    PASS_BACK,  /* p = D r + beta p, q = (D - Eᵀ)⁻¹ p; sums q S q */
    PASS_FORTH, /* x += alpha q, r -= alpha (D - E)⁻¹ S q; sums D r² */
    /* Under another preconditioner, which works on q: */
    PASS_MULTIPLY, /* q = S p; sums p q */
    PASS_STEP,     /* x += alpha p, r -= alpha q, q = r */
    PASS_WEIGH,    /* sums r q */
    PASS_TURN,     /* p = q + beta p */
    /* For the added terms, and not by node: */
    PASS_GATHER,  /* values = Hᵀ target */
    PASS_SCATTER, /* target += sign H values */
} pass;

/* Each of the four vectors has `lanes` values for each node: 1 or NARROW_LANES doubles, or
 * MAX_LANES floats. The passes are bound by memory, so floats serve twice the lanes in the same
 * time. */
typedef struct {
    const reduction *reduced;
    const added_terms *terms;
    const elimination *preconditioner; /* NULL for Gauss-Seidel */
    size_t lanes;
    double *block;
    size_t stride; /* between the block's rows */
    bool sample;
    void *x, *r, *p, *q;
    double alpha[MAX_LANES], beta[MAX_LANES], mean[MAX_LANES];
    void *target;
    term_values *values;
    double sign;
} iteration;

/* For the nodes from `from` up to `to`. */
void cg_pass_in_doubles(pass kind, const iteration *state, size_t from, size_t to, double *sums);
void cg_pass_in_floats(pass kind, const iteration *state, size_t from, size_t to, double *sums);

#endif

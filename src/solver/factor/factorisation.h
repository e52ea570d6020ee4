/* An exact factorisation: sparse elimination, then the inverse of the core that it leaves.
 * It represents Q, the inverse of the Laplacian with the last node of the order grounded. */
#ifndef SOLVER_FACTOR_FACTORISATION_H
#define SOLVER_FACTOR_FACTORISATION_H

#include "solver/elimination.h"
#include "solver/ordering.h"

/* A cut of the elimination tree (see pair_pattern.h), and what its cost depends on. */
typedef struct {
    int32_t twig_entries;
    double trunk_steps, trunk_entries; /* outside the core */
    double among;                      /* pairs of a twig's entries */
    double pairs;                      /* of two nodes in the trunk, some counted more than once */
} cut_size;

enum { CUTS = 11, MOST_TWIG_ENTRIES = 256 };

typedef struct factorisation {
    elimination sparse;
    int32_t core;
    double *core_inverse; /* core by core */
    int32_t *widest;      /* by step: the most entries that it has, or one below it in the tree */
    cut_size cuts[CUTS];
} factorisation;

/* The place's row of the core, to be indexed by place less `steps`. */
static inline double *core_row(const factorisation *factor, fl_node place)
{
    return factor->core_inverse + (size_t)(place - factor->sparse.steps) * (size_t)factor->core;
}

/* `diagonal`, unless NULL, gets Q's. */
fl_status factorisation_init(factorisation *factor, const laplacian *matrix, const ordering *plan,
                             double *diagonal, const fl_progress *progress, fl_error *error);
void factorisation_finish(factorisation *factor);

/* A bound on Q's largest entry, which is the largest resistance to the grounded node. `scratch`
 * holds a value for each node. */
double factorisation_largest(const factorisation *factor, double *scratch);

/* Replaces `block` with Q times it. `scratch` holds core * lanes values. */
void factorisation_apply(const factorisation *factor, double *block, size_t lanes, double *scratch);

#endif

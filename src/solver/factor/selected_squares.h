/* The diagonal of Q E Q for each class's indicator E, without a solve for each node. */
#ifndef SOLVER_FACTOR_SELECTED_SQUARES_H
#define SOLVER_FACTOR_SELECTED_SQUARES_H

#include "solver/factor/factorisation.h"

/* Where to cut the elimination tree: see pair_pattern.h. */
typedef struct {
    int32_t twig_entries;
    double seconds; /* modelled, on one core */
} tree_cut;

/* The quickest that needs at most `bytes`. If none does, it takes for ever. */
tree_cut choose_cut(const factorisation *factor, int32_t classes, double bytes);

/* Fills `squares` with a value for each node, for each class in turn. */
fl_status selected_squares(const factorisation *factor, tree_cut cut, const uint8_t *class_of,
                           int32_t classes, double *squares, const fl_progress *progress,
                           fl_error *error);

#endif

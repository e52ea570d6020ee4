/* The middle of a solve: from the currents that reach the core to its potentials. */
#ifndef SOLVER_ITERATIVE_CONJUGATE_GRADIENTS_H
#define SOLVER_ITERATIVE_CONJUGATE_GRADIENTS_H

#include "solver/iterative/cg_pass.h"
#include "solver/iterative/iterative.h"

typedef struct {
    double tolerance;
    int32_t limit; /* on the iterations */
    progress_span span;
    int32_t taken; /* set on success */
} convergence;

/* Comes between reduction_forward(), which gives `lift`, and reduction_backward(), which takes
 * `mean`. The block is written only on success, and its potentials will then sum to 0. */
fl_status solve_core(iteration *state, const double *lift, double *mean, convergence *goal,
                     fl_error *error);

#endif

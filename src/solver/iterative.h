/* Applies P, the Laplacian's pseudoinverse, by conjugate gradients. */
#ifndef SOLVER_ITERATIVE_H
#define SOLVER_ITERATIVE_H

#include "solver/laplacian.h"

typedef struct iterative_solver iterative_solver;

/* Where the iterations report, so that they can be cancelled. */
typedef struct {
    const fl_progress *progress;
    const char *phase;
    double from, to; /* the part of the phase that this solve is */
} progress_span;

fl_status iterative_create(adjacency graph, const fl_progress *progress, iterative_solver **solver,
                           fl_error *error);
void iterative_destroy(iterative_solver *solver);

/* Must come before a solve whenever the added edges have changed. */
fl_status iterative_follow(iterative_solver *solver, const laplacian *matrix,
                           const fl_progress *progress, fl_error *error);

/* Shrinks each lane's residual by `tolerance`, on all threads. `lanes` is 1 or iterative_lanes().
 */
fl_status iterative_apply(iterative_solver *solver, const laplacian *matrix, double *block,
                          size_t lanes, double tolerance, progress_span span, fl_error *error);

int32_t iterative_lanes(const iterative_solver *solver);
bool iterative_eliminates(const iterative_solver *solver);

#endif

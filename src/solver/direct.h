/* Applies P, the Laplacian's pseudoinverse, through a factorisation and low-rank terms. */
#ifndef SOLVER_DIRECT_H
#define SOLVER_DIRECT_H

#include "solver/ordering.h"

typedef struct direct_solver direct_solver;

/* For a network without added edges. Fills `diagonal` with P's. */
fl_status direct_create(adjacency graph, const ordering *plan, double *diagonal,
                        const fl_progress *progress, direct_solver **solver, fl_error *error);
void direct_destroy(direct_solver *solver);

/* Makes it stand for `matrix`, given that the first `kept` added edges have not changed since the
 * last call. After a failure it must be called again before use. */
fl_status direct_follow(direct_solver *solver, const laplacian *matrix, int32_t kept,
                        const fl_progress *progress, fl_error *error);

/* Values of scratch space that direct_apply() needs for each lane. */
size_t direct_scratch(const direct_solver *solver);

const fl_node *direct_order(const direct_solver *solver);

/* Several threads may call this at once. */
void direct_apply(const direct_solver *solver, double *block, size_t lanes, double *scratch);

#endif

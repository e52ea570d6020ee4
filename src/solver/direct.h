/* Applies P, the Laplacian's pseudoinverse, through a factorisation and low-rank terms. */
#ifndef SOLVER_DIRECT_H
#define SOLVER_DIRECT_H

#include "solver/factor/factorisation.h"

typedef struct direct_solver direct_solver;

/* For a network without added edges. Fills `diagonal` with P's. */
fl_status direct_create(adjacency graph, const ordering *plan, double *diagonal,
                        const fl_progress *progress, direct_solver **solver, fl_error *error);
void direct_destroy(direct_solver *solver);

/* Makes it stand for `matrix`, given that the first `kept` added edges have not changed since the
 * last call. After a failure it must be called again before use. */
fl_status direct_follow(direct_solver *solver, const laplacian *matrix, int32_t kept,
                        const fl_progress *progress, fl_error *error);

/* A bound on the resistance from any node to the grounded one, when last factorised. */
double direct_largest_resistance(const direct_solver *solver);

/* Whether weak links rule out low-rank terms, so that each change is factorised anew. */
bool direct_has_weak_links(const direct_solver *solver);

/* Factorises `matrix` anew, to fill `diagonal` with P's. */
fl_status direct_diagonal(direct_solver *solver, const laplacian *matrix, double *diagonal,
                          const fl_progress *progress, fl_error *error);

/* x = P (e_u - e_v). Adding that pair next does not solve for it again. */
fl_status direct_solve_pair(direct_solver *solver, fl_pair pair, double *x, fl_error *error);

/* x = P (e_u - e_v), by a factorisation of its own in which v is grounded. The potentials are then
 * all positive, so they keep their digits however large other resistances are. */
fl_status direct_solve_grounded(const laplacian *matrix, fl_pair pair, double *x,
                                const fl_progress *progress, fl_error *error);

/* Values of scratch space that direct_apply() needs for each lane. */
size_t direct_scratch(const direct_solver *solver);

/* Without the added edges that are terms. */
const factorisation *direct_factorisation(const direct_solver *solver);

/* Several threads may call this at once. */
void direct_apply(const direct_solver *solver, double *block, size_t lanes, double *scratch);

#endif

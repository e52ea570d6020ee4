/* Approximate Cholesky elimination (Kyng and Sachdeva), as a preconditioner. */
#ifndef SOLVER_ITERATIVE_APPROXIMATE_CHOLESKY_H
#define SOLVER_ITERATIVE_APPROXIMATE_CHOLESKY_H

#include "solver/elimination.h"
#include "solver/iterative/core_graph.h"

/* Eliminates every node but one. */
fl_status approximate_elimination(elimination *factor, const core_graph *core,
                                  const fl_progress *progress, fl_error *error);

#endif

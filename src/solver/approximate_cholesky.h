/* Approximate Cholesky elimination (Kyng and Sachdeva), as a preconditioner. */
#ifndef SOLVER_APPROXIMATE_CHOLESKY_H
#define SOLVER_APPROXIMATE_CHOLESKY_H

#include "solver/elimination.h"
#include "solver/laplacian.h"

/* Eliminates every node but one. */
fl_status approximate_elimination(elimination *factor, const laplacian *matrix,
                                  const fl_progress *progress, fl_error *error);

#endif

/* The inside of a solver, for solver.c and block_jobs.c. */
#ifndef SOLVER_SOLVER_STATE_H
#define SOLVER_SOLVER_STATE_H

#include "solver/direct.h"
#include "solver/solver.h"

struct solver {
    laplacian matrix;
    fl_pair *added;
    size_t added_capacity;
    bool following; /* the last solver_follow() succeeded */
    direct_solver *direct;
    iterative_solver *iterative;
    main_part *part; /* with it, those two are its core's, and only borrowed */
    const fl_progress *progress;
    double vector_seconds, setup_seconds;
    double *workspace;
    size_t workspace_size;
};

/* Makes room for `size` values. What the workspace held is lost. */
fl_status solver_reserve_workspace(solver *self, size_t size, fl_error *error);

#endif

/* The arithmetic of a factorisation outside its core. Each phase costs Σ count² / 2, shared among
 * up to a panel's lanes. */
#ifndef SOLVER_FACTOR_SPARSE_PHASES_H
#define SOLVER_FACTOR_SPARSE_PHASES_H

#include "solver/factor/panels.h"

/* Turns the edge weights in `share` into shares and pivots, and adds the fill to the core's. */
fl_status eliminate_sparse(const panel_set *panels, const fl_progress *progress, fl_error *error);

/* With the core inverted, fills `diagonal` with Q's. */
fl_status invert_selected(const panel_set *panels, double *diagonal, const fl_progress *progress,
                          fl_error *error);

#endif

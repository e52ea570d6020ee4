/* Which solver suits a graph. */
#ifndef SOLVER_CHOOSE_SOLVER_H
#define SOLVER_CHOOSE_SOLVER_H

#include "solver/ordering.h"

#include <fairlink/settings.h>

/* Fills `plan` if the graph should be factorised, and else leaves its `order` NULL. */
fl_status choose_ordering(adjacency graph, fl_solver wanted, ordering *plan,
                          const fl_progress *progress, fl_error *error);

#endif

/* Which solver suits a graph. */
#ifndef SOLVER_CHOOSE_SOLVER_H
#define SOLVER_CHOOSE_SOLVER_H

#include "solver/ordering.h"

#include <fairlink/settings.h>

/* A cheap test, without which `auto` does not consider a factorisation. */
fl_status promises_little_fill(adjacency graph, bool *promising, fl_error *error);

/* Fills `plan` if the graph should be factorised, and else leaves its `order` NULL. */
fl_status choose_ordering(adjacency graph, fl_solver wanted, ordering *plan,
                          const fl_progress *progress, fl_error *error);

#endif

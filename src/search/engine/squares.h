/* The diagonal of S_c = P E_c P for each class: each node's squared length in the embedding. */
#ifndef SEARCH_ENGINE_SQUARES_H
#define SEARCH_ENGINE_SQUARES_H

#include "search/engine/state.h"

/* The modelled time for squares_of_all(), on one core. `by_graph_alone` leaves out what added edges
 * cost. */
double squares_seconds(const search_state *state, bool by_graph_alone);

/* `sums` is P times each class's indicator. `squares` has a value for each node, for each class in
 * turn, and is all 0. `cancelled` gets the largest term that had to cancel out of one. */
fl_status squares_of_all(const search_state *state, const double *sums, double *squares,
                         double *cancelled, fl_error *error);

/* The same by the route without a solve for each node, or FL_NO_MEMORY if that needs more than
 * `bytes`. The main part has an edge, and no weak link. */
fl_status squares_by_factor(const search_state *state, double bytes, const double *sums,
                            double *squares, double *cancelled, fl_error *error);

/* Costs a solve for each. */
fl_status squares_of(const search_state *state, const fl_node *nodes, int32_t count,
                     double *squares, fl_error *error);

#endif

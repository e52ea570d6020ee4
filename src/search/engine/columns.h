/* True columns of P for Fast's shortlist, kept from step to step. */
#ifndef SEARCH_ENGINE_COLUMNS_H
#define SEARCH_ENGINE_COLUMNS_H

#include "search/engine/join.h"
#include "search/engine/state.h"

typedef struct column_store column_store;

/* For shortlists of up to `size` nodes. Replaces `*store` if that was made for another size. */
fl_status columns_reserve(column_store **store, const search_state *state, int32_t size,
                          fl_error *error);
void columns_destroy(column_store *store);

void columns_change(column_store *store, const edge_change *change);
void columns_join(column_store *store, const join_change *join);

/* Finds the parts of every pair among the first `count` nodes. Lanes that a solve has to spare go
 * to the nodes after those, up to `listed`. Adds the solves to `solved`. */
fl_status columns_gather(column_store *store, const fl_node *nodes, int32_t count, int32_t listed,
                         int32_t *solved, fl_error *error);

/* Of the i-th and the j-th node last gathered, with i < j. */
pair_parts columns_parts(const column_store *store, int32_t i, int32_t j);

#endif

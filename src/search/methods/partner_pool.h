/* The nodes that Fast tries as partners: each class's most promising and its best connected, which
 * is everyone in a small graph. */
#ifndef SEARCH_METHODS_PARTNER_POOL_H
#define SEARCH_METHODS_PARTNER_POOL_H

#include "search/engine/state.h"

size_t partner_pool_room(const node_classes *classes);

/* A `promise` of -infinity leaves a node out. Overwrites the promises, and returns the size. */
size_t fill_partner_pool(const search_state *state, double *promise, fl_node *pool);

#endif

/* Nodes in one community lie in one direction from the centre and share the sketch's error, so a
 * list of the best guesses can be all one mistake. This picks the best of each direction first. */
#ifndef SEARCH_METHODS_DIRECTIONS_H
#define SEARCH_METHODS_DIRECTIONS_H

#include "search/methods/hull.h"

/* Like top_nodes() over all nodes, but a node that lies in the direction of a better one comes
 * after all that do not. Sets `count` to how many it found. */
fl_status varied_top_nodes(const search_request *request, const hull *shape, const double *key,
                           int32_t wanted, fl_node *top, int32_t *count);

#endif

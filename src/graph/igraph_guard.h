/* The one way into igraph, which is not thread-safe and by default prints and aborts. */
#ifndef GRAPH_IGRAPH_GUARD_H
#define GRAPH_IGRAPH_GUARD_H

#include "graph/network.h"

#include <igraph.h>

/* Runs `work` while no other thread is in igraph. Its errors, fatal ones too, become a status, its
 * warnings are dropped, and its progress and interruption checks go to `progress`. */
fl_status with_igraph(igraph_error_t (*work)(void *context), void *context, const char *phase,
                      const fl_progress *progress, fl_error *error);

/* The same, with a random generator of its own. */
fl_status with_seeded_igraph(igraph_error_t (*work)(void *context), void *context, uint64_t seed,
                             const char *phase, const fl_progress *progress, fl_error *error);

/* For use inside `work`. The first takes each edge at its lower end, in order. */
igraph_error_t graph_from_adjacency(igraph_t *graph, adjacency from);
igraph_error_t graph_from_pairs(igraph_t *graph, int32_t nodes, const fl_pair *pairs,
                                int64_t count);
igraph_error_t graph_add_pairs(igraph_t *graph, const fl_pair *pairs, int64_t count);

#endif

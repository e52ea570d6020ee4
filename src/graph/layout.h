/* Places for drawing, and the communities that stand in for people where those are too many. */
#ifndef GRAPH_LAYOUT_H
#define GRAPH_LAYOUT_H

#include "graph/owned_graph.h"

/* The unweighted graph on `nodes`, numbered by their places in that list. Finish it even if this
 * fails. */
fl_status subgraph_on(adjacency graph, const fl_node *nodes, int32_t count, owned_graph *part,
                      const fl_progress *progress, fl_error *error);

/* Seeded places within [0, 1], for an area `aspect` times as wide as it is high. Nodes of different
 * groups are drawn apart, unless `group` is NULL. */
fl_status layout_graph(adjacency graph, const int8_t *group, float aspect, float *x, float *y,
                       const fl_progress *progress, fl_error *error);

/* Leiden's, numbered from 0. The graph must have an edge. */
fl_status adjacency_communities(adjacency graph, uint64_t seed, int32_t *community,
                                const fl_progress *progress, fl_error *error);

#endif

/* What the layers above may know of a network, beyond its public functions. */
#ifndef GRAPH_NETWORK_H
#define GRAPH_NETWORK_H

#include <fairlink/network.h>

/* Node u's neighbours are neighbour[start[u]] up to neighbour[start[u + 1]], ascending. */
typedef struct {
    int32_t nodes;
    const int64_t *start;
    const fl_node *neighbour;
    const double *weight; /* NULL when every edge weighs 1 */
} adjacency;

adjacency network_adjacency(const fl_network *network);
bool adjacency_joins(adjacency graph, fl_node u, fl_node v);

/* Where v is, or would be, among u's neighbours. */
int64_t adjacency_seek(adjacency graph, fl_node u, fl_node v);

/* Gives each node the lowest number in its connected part, once `added` edges join the graph. */
void adjacency_components(adjacency graph, const fl_pair *added, int32_t added_count,
                          int32_t *part);

/* Each node's betweenness, counting hops, once `added` edges join the graph. */
fl_status adjacency_betweenness(adjacency graph, const fl_pair *added, int32_t added_count,
                                double *betweenness, const fl_progress *progress, fl_error *error);

#endif

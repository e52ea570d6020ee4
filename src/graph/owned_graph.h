/* Adjacency arrays with an owner: a network's own, or those of a graph derived from it. */
#ifndef GRAPH_OWNED_GRAPH_H
#define GRAPH_OWNED_GRAPH_H

#include "graph/draft.h"
#include "graph/network.h"

typedef struct {
    int32_t nodes;
    int64_t *start;
    fl_node *neighbour;
    double *weight; /* NULL when every edge weighs 1 */
} owned_graph;

static inline adjacency owned_adjacency(const owned_graph *graph)
{
    return (adjacency){graph->nodes, graph->start, graph->neighbour, graph->weight};
}

/* Within each connected part, the edges must be as edge_list_simplify() leaves them. Finish the
 * graph even if this fails. */
fl_status owned_graph_init(owned_graph *graph, const edge_list *edges, int32_t nodes,
                           const fl_progress *progress, fl_error *error);
void owned_graph_finish(owned_graph *graph);

/* The graph without some edges, and without all those of some nodes, which keep their numbers.
 * Each of `removed` is an edge, or a node and FL_NO_NODE. */
fl_status owned_graph_without(owned_graph *graph, adjacency from, const fl_pair *removed,
                              int32_t count, fl_error *error);

#endif

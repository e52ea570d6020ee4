#include "graph/owned_graph.h"

#include "base/memory.h"

static bool allocate(owned_graph *graph, int32_t nodes, int64_t ends, bool weighted)
{
    *graph = (owned_graph){nodes, NEW_ZEROED(int64_t, (size_t)nodes + 2), NEW_ARRAY(fl_node, ends),
                           weighted ? NEW_ARRAY(double, ends) : NULL};
    return graph->start && graph->neighbour && (!weighted || graph->weight);
}

/* Edges in ascending order fill each node's list in ascending order. */
fl_status owned_graph_init(owned_graph *graph, const edge_list *edges, int32_t nodes,
                           const fl_progress *progress, fl_error *error)
{
    if (!allocate(graph, nodes, 2 * edges->count, edges->weighted)) {
        return OUT_OF_MEMORY(error);
    }
    int64_t *start = graph->start;
    for (int64_t i = 0; i < edges->count; i++) {
        start[edges->pair[i].u + 2]++;
        start[edges->pair[i].v + 2]++;
    }
    for (fl_node u = 0; u < nodes; u++) {
        start[u + 2] += start[u + 1];
    }
    for (int64_t i = 0; i < edges->count; i++) {
        TRY(progress_tick(progress, "building the graph", i, edges->count, error));
        const fl_pair pair = edges->pair[i];
        const int64_t from_u = start[pair.u + 1]++;
        const int64_t from_v = start[pair.v + 1]++;
        graph->neighbour[from_u] = pair.v;
        graph->neighbour[from_v] = pair.u;
        if (graph->weight) {
            graph->weight[from_u] = graph->weight[from_v] = edges->weight[i];
        }
    }
    return FL_OK;
}

void owned_graph_finish(owned_graph *graph)
{
    free(graph->start);
    free(graph->neighbour);
    free(graph->weight);
    *graph = (owned_graph){0};
}

fl_status owned_graph_without(owned_graph *graph, adjacency from, const fl_pair *removed,
                              int32_t count, fl_error *error)
{
    bool *gone = NEW_ZEROED(bool, from.start[from.nodes]);
    if (!allocate(graph, from.nodes, from.start[from.nodes], from.weight) || !gone) {
        free(gone);
        return OUT_OF_MEMORY(error);
    }
    for (int32_t i = 0; i < count; i++) {
        const fl_node u = removed[i].u;
        for (int64_t at = from.start[u]; at < from.start[u + 1]; at++) {
            if (removed[i].v == FL_NO_NODE || removed[i].v == from.neighbour[at]) {
                gone[at] = gone[adjacency_seek(from, from.neighbour[at], u)] = true;
            }
        }
    }
    int64_t kept = 0;
    for (fl_node u = 0; u < from.nodes; u++) {
        for (int64_t at = from.start[u]; at < from.start[u + 1]; at++) {
            graph->neighbour[kept] = from.neighbour[at];
            if (from.weight) {
                graph->weight[kept] = from.weight[at];
            }
            kept += !gone[at];
        }
        graph->start[u + 1] = kept;
    }
    free(gone);
    return FL_OK;
}

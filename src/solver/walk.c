#include "solver/walk.h"

#include "base/error.h"
#include "base/memory.h"

bool walk_init(walk *search, adjacency graph)
{
    *search = (walk){.graph = graph,
                     .reached = NEW_ARRAY(fl_node, graph.nodes),
                     .seen = NEW_ZEROED(bool, graph.nodes)};
    if (!search->reached || !search->seen) {
        walk_finish(search);
        return false;
    }
    return true;
}

void walk_finish(walk *search)
{
    free(search->reached);
    free(search->seen);
    *search = (walk){0};
}

void walk_start(walk *search, fl_node from)
{
    for (int32_t i = 0; i < search->count; i++) {
        search->seen[search->reached[i]] = false;
    }
    search->reached[0] = from;
    search->seen[from] = true;
    search->count = 1;
    search->frontier = 0;
}

int32_t walk_spread(walk *search)
{
    const adjacency *graph = &search->graph;
    const int32_t end = search->count;
    for (; search->frontier < end; search->frontier++) {
        const fl_node u = search->reached[search->frontier];
        for (int64_t e = graph->start[u]; e < graph->start[u + 1]; e++) {
            const fl_node v = graph->neighbour[e];
            if (!search->seen[v] && (!graph->weight || graph->weight[e] >= search->least_weight)) {
                search->seen[v] = true;
                search->reached[search->count++] = v;
            }
        }
    }
    return search->count - end;
}

fl_status connected_without_lighter(adjacency graph, double least_weight, bool *connected,
                                    fl_error *error)
{
    *connected = least_weight <= 1;
    if (!graph.weight) {
        return FL_OK;
    }
    walk search;
    if (!walk_init(&search, graph)) {
        return OUT_OF_MEMORY(error);
    }
    search.least_weight = least_weight;
    walk_start(&search, 0);
    while (walk_spread(&search) > 0) {
    }
    *connected = search.count == graph.nodes;
    walk_finish(&search);
    return FL_OK;
}

/* Connected parts, by union-find on the list itself: building an igraph graph for it could not be
 * cancelled, and would take 56 bytes an edge. */
#include "graph/draft.h"
#include "graph/network.h"

static const char PHASE[] = "finding the largest part";

static fl_node root_of(int32_t *parent, fl_node node)
{
    while (parent[node] != node) {
        parent[node] = parent[parent[node]];
        node = parent[node];
    }
    return node;
}

static void part_each_node(int32_t *parent, int32_t nodes)
{
    for (fl_node u = 0; u < nodes; u++) {
        parent[u] = u;
    }
}

static void unite(int32_t *parent, fl_pair pair)
{
    const fl_node a = root_of(parent, pair.u);
    const fl_node b = root_of(parent, pair.v);
    parent[a < b ? b : a] = a < b ? a : b;
}

/* A parent is never above its child, so its root is already known. */
static void point_to_roots(int32_t *parent, int32_t nodes)
{
    for (fl_node u = 0; u < nodes; u++) {
        parent[u] = parent[parent[u]];
    }
}

fl_status edge_list_components(const edge_list *edges, int32_t nodes, int32_t *part,
                               const fl_progress *progress, fl_error *error)
{
    part_each_node(part, nodes);
    for (int64_t i = 0; i < edges->count; i++) {
        TRY(progress_tick(progress, PHASE, i, edges->count, error));
        unite(part, edges->pair[i]);
    }
    point_to_roots(part, nodes);
    return FL_OK;
}

void adjacency_components(adjacency graph, const fl_pair *added, int32_t added_count, int32_t *part)
{
    part_each_node(part, graph.nodes);
    for (fl_node u = 0; u < graph.nodes; u++) {
        for (int64_t at = graph.start[u]; at < graph.start[u + 1] && graph.neighbour[at] < u;
             at++) {
            unite(part, (fl_pair){u, graph.neighbour[at]});
        }
    }
    for (int32_t i = 0; i < added_count; i++) {
        unite(part, added[i]);
    }
    point_to_roots(part, graph.nodes);
}

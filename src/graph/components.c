/* Connected parts, by union-find on the list itself: building an igraph graph for it could not be
 * cancelled, and would take 56 bytes an edge. */
#include "graph/draft.h"

static const char PHASE[] = "finding the largest part";

static fl_node root_of(int32_t *parent, fl_node node)
{
    while (parent[node] != node) {
        parent[node] = parent[parent[node]];
        node = parent[node];
    }
    return node;
}

fl_status edge_list_components(const edge_list *edges, int32_t nodes, int32_t *part,
                               const fl_progress *progress, fl_error *error)
{
    for (fl_node u = 0; u < nodes; u++) {
        part[u] = u;
    }
    for (int64_t i = 0; i < edges->count; i++) {
        TRY(progress_tick(progress, PHASE, i, edges->count, error));
        const fl_node a = root_of(part, edges->pair[i].u);
        const fl_node b = root_of(part, edges->pair[i].v);
        part[a < b ? b : a] = a < b ? a : b;
    }
    /* A parent is never above its child, so its root is already known. */
    for (fl_node u = 0; u < nodes; u++) {
        part[u] = part[part[u]];
    }
    return FL_OK;
}

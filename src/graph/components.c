/* Connected parts. */
#include "graph/draft.h"
#include "graph/igraph_guard.h"

static const char PHASE[] = "finding the largest part";

/* Building an igraph graph cannot be cancelled and takes 56 bytes an edge, so larger graphs use
 * union-find on the list itself. */
enum { MAX_IGRAPH_SIZE = 250000 };

typedef struct {
    const edge_list *edges;
    int32_t nodes;
    int32_t *part;
} component_job;

static igraph_error_t by_igraph(void *context)
{
    const component_job *job = context;
    igraph_t graph;
    igraph_vector_int_t membership;
    IGRAPH_CHECK(graph_from_pairs(&graph, job->nodes, job->edges->pair, job->edges->count));
    IGRAPH_FINALLY(igraph_destroy, &graph);
    IGRAPH_CHECK(igraph_vector_int_init(&membership, 0));
    IGRAPH_FINALLY(igraph_vector_int_destroy, &membership);
    IGRAPH_CHECK(igraph_connected_components(&graph, &membership, NULL, NULL, IGRAPH_WEAK));
    for (fl_node u = 0; u < job->nodes; u++) {
        job->part[u] = (int32_t)VECTOR(membership)[u];
    }
    igraph_vector_int_destroy(&membership);
    igraph_destroy(&graph);
    IGRAPH_FINALLY_CLEAN(2);
    return IGRAPH_SUCCESS;
}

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
    if (edges->count + nodes <= MAX_IGRAPH_SIZE) {
        return with_igraph(by_igraph, &(component_job){edges, nodes, part}, PHASE, progress, error);
    }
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

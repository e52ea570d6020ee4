/* The main part's communities: igraph's Leiden method, for modularity. */
#include "base/memory.h"
#include "graph/groupings/labelling.h"
#include "graph/igraph_guard.h"
#include "graph/layout.h"

enum { ROUNDS = 2 };
static const double RANDOMNESS = 0.01; /* in the refinement, as the method's authors have it */

typedef struct {
    adjacency graph;
    int32_t *community; /* of each node */
} leiden_job;

static igraph_error_t run_leiden(const igraph_t *graph, const igraph_vector_t *weights,
                                 igraph_vector_int_t *membership)
{
    igraph_integer_t count = 0;
#if IGRAPH_VERSION_MAJOR >= 1
    return igraph_community_leiden_simple(graph, weights, IGRAPH_LEIDEN_OBJECTIVE_MODULARITY, 1,
                                          RANDOMNESS, false, ROUNDS, membership, &count, NULL);
#else
    igraph_vector_t strength;
    IGRAPH_CHECK(igraph_vector_init(&strength, 0));
    IGRAPH_FINALLY(igraph_vector_destroy, &strength);
    IGRAPH_CHECK(igraph_strength(graph, &strength, igraph_vss_all(), IGRAPH_ALL, true, weights));
    IGRAPH_CHECK(igraph_community_leiden(graph, weights, &strength,
                                         1 / igraph_vector_sum(&strength), RANDOMNESS, false,
                                         ROUNDS, membership, &count, NULL));
    igraph_vector_destroy(&strength);
    IGRAPH_FINALLY_CLEAN(1);
    return IGRAPH_SUCCESS;
#endif
}

static igraph_error_t find_communities(void *context)
{
    const leiden_job *job = context;
    const adjacency from = job->graph;
    igraph_t graph;
    igraph_vector_t weights;
    igraph_vector_int_t membership;
    IGRAPH_CHECK(graph_from_adjacency(&graph, from));
    IGRAPH_FINALLY(igraph_destroy, &graph);
    IGRAPH_CHECK(igraph_vector_init(&weights, igraph_ecount(&graph)));
    IGRAPH_FINALLY(igraph_vector_destroy, &weights);
    IGRAPH_CHECK(igraph_vector_int_init(&membership, from.nodes));
    IGRAPH_FINALLY(igraph_vector_int_destroy, &membership);
    int64_t edge = 0;
    for (fl_node u = 0; u < from.nodes; u++) {
        for (int64_t at = from.start[u]; at < from.start[u + 1]; at++) {
            if (u < from.neighbour[at]) {
                VECTOR(weights)[edge++] = from.weight ? from.weight[at] : 1;
            }
        }
    }
    /* The randomness is on the scale of a weight of 1. */
    igraph_vector_scale(&weights, (double)edge / igraph_vector_sum(&weights));
    IGRAPH_CHECK(run_leiden(&graph, &weights, &membership));
    for (fl_node u = 0; u < from.nodes; u++) {
        job->community[u] = (int32_t)VECTOR(membership)[u];
    }
    igraph_vector_int_destroy(&membership);
    igraph_vector_destroy(&weights);
    igraph_destroy(&graph);
    IGRAPH_FINALLY_CLEAN(3);
    return IGRAPH_SUCCESS;
}

fl_status adjacency_communities(adjacency graph, uint64_t seed, int32_t *community,
                                const fl_progress *progress, fl_error *error)
{
    TRY(memory_check(100.0 * (double)graph.start[graph.nodes] + 300.0 * graph.nodes,
                     "Finding communities", "give a table of groups with --groups", error));
    return with_seeded_igraph(find_communities, &(leiden_job){graph, community}, seed,
                              "finding communities", progress, error);
}

/* From 1, by falling size. If there are too many, the smallest share the last group. */
static fl_status number_by_size(labelling *groups, const int32_t *community, int32_t *size,
                                fl_error *error)
{
    const int32_t nodes = groups->network->main->nodes;
    int32_t count = 0;
    for (fl_node u = 0; u < nodes; u++) {
        size[community[u]]++;
        count = MAX(count, community[u] + 1);
    }
    /* A numbered community's size becomes -1 - its group. */
    while (groups->count < (count > FL_MAX_GROUPS ? FL_MAX_GROUPS - 1 : count)) {
        int32_t largest = 0;
        for (int32_t c = 1; c < count; c++) {
            largest = size[c] > size[largest] ? c : largest;
        }
        size[largest] = -1 - groups->count;
        TRY(labelling_add(groups, error, "%d", groups->count + 1));
    }
    for (fl_node u = 0; u < nodes; u++) {
        groups->of_node[u] =
            (int8_t)(size[community[u]] < 0 ? -1 - size[community[u]] : FL_MAX_GROUPS - 1);
    }
    return count > FL_MAX_GROUPS ? labelling_add(groups, error, "smaller ones") : FL_OK;
}

fl_status labelling_communities(labelling *groups, uint64_t seed, const fl_progress *progress,
                                fl_error *error)
{
    const adjacency graph = network_adjacency(groups->network->main);
    if (graph.start[graph.nodes] == 0) {
        return FAIL(error, FL_INVALID, "the graph has no edge, and so no communities");
    }
    int32_t *community = NEW_ARRAY(int32_t, graph.nodes);
    int32_t *size = NEW_ZEROED(int32_t, graph.nodes);
    fl_status status = community && size
                           ? adjacency_communities(graph, seed, community, progress, error)
                           : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = number_by_size(groups, community, size, error);
    }
    groups->follows_ties = true;
    free(community);
    free(size);
    return status;
}

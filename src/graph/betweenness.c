/* Betweenness, by igraph. */
#include "base/error.h"
#include "base/memory.h"
#include "graph/igraph_guard.h"
#include "graph/network.h"

typedef struct {
    adjacency graph;
    const fl_pair *added;
    int32_t added_count;
    double *betweenness;
} betweenness_job;

static igraph_error_t measure_betweenness(void *context)
{
    const betweenness_job *job = context;
    igraph_t graph;
    igraph_vector_t result;
    IGRAPH_CHECK(graph_from_adjacency(&graph, job->graph));
    IGRAPH_FINALLY(igraph_destroy, &graph);
    IGRAPH_CHECK(graph_add_pairs(&graph, job->added, job->added_count));
    IGRAPH_CHECK(igraph_vector_init(&result, 0));
    IGRAPH_FINALLY(igraph_vector_destroy, &result);
#if IGRAPH_VERSION_MAJOR >= 1
    IGRAPH_CHECK(igraph_betweenness(&graph, NULL, &result, igraph_vss_all(), false, false));
#else
    IGRAPH_CHECK(igraph_betweenness(&graph, &result, igraph_vss_all(), false, NULL));
#endif
    igraph_vector_copy_to(&result, job->betweenness);
    igraph_vector_destroy(&result);
    igraph_destroy(&graph);
    IGRAPH_FINALLY_CLEAN(2);
    return IGRAPH_SUCCESS;
}

fl_status adjacency_betweenness(adjacency graph, const fl_pair *added, int32_t added_count,
                                double *betweenness, const fl_progress *progress, fl_error *error)
{
    TRY(memory_check(45.0 * (double)graph.start[graph.nodes] + 200.0 * graph.nodes, "betweenness",
                     "choose another method", error));
    betweenness_job job = {.graph = graph, .added = added, .added_count = added_count};
    job.betweenness = betweenness;
    return with_igraph(measure_betweenness, &job, "betweenness", progress, error);
}

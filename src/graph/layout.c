/* Positions for drawing: Kamada-Kawai for a small graph, Fruchterman-Reingold for a larger one. */
#include "base/memory.h"
#include "base/random.h"
#include "graph/draft.h"
#include "graph/igraph_guard.h"

#include <math.h>

enum { LAYOUT_SEED = 1, MAX_KAMADA_KAWAI = 300, KAMADA_KAWAI_MOVES = 30, SPREAD_ROUNDS = 60 };

/* Fruchterman-Reingold's rounds, fewer as each costs more. */
enum { MOST_ROUNDS = 500, LEAST_ROUNDS = 60, ROUND_BUDGET = 300000 };

typedef struct {
    edge_list edges;
    int32_t count;
    float *x, *y;
} layout_job;

static fl_status collect_edges(const fl_network *network, const fl_node *nodes, int32_t *place,
                               layout_job *job, fl_error *error)
{
    for (int32_t i = 0; i < job->count; i++) {
        if (nodes[i] < 0 || nodes[i] >= fl_network_nodes(network)) {
            return FAIL(error, FL_INVALID, "there is no node %d to lay out", nodes[i]);
        }
        place[nodes[i]] = i + 1;
    }
    for (int32_t i = 0; i < job->count; i++) {
        const fl_neighbours around = fl_network_neighbours(network, nodes[i]);
        for (int32_t j = 0; j < around.count; j++) {
            if (place[around.nodes[j]] > i + 1) {
                TRY(edge_list_add(&job->edges, (fl_pair){i, place[around.nodes[j]] - 1}, 1, error));
            }
        }
    }
    return FL_OK;
}

static igraph_error_t place_nodes(const igraph_t *graph, int32_t count, igraph_matrix_t *at)
{
    if (count <= MAX_KAMADA_KAWAI) {
        return igraph_layout_kamada_kawai(graph, at, false,
                                          (igraph_integer_t)KAMADA_KAWAI_MOVES * count, 0, count,
                                          NULL, NULL, NULL, NULL, NULL);
    }
    const int rounds = MIN(MOST_ROUNDS, MAX(LEAST_ROUNDS, ROUND_BUDGET / count));
    return igraph_layout_fruchterman_reingold(graph, at, false, rounds, sqrt(count) / 4,
                                              IGRAPH_LAYOUT_AUTOGRID, NULL, NULL, NULL, NULL, NULL);
}

static igraph_error_t lay_out(void *context)
{
    const layout_job *job = context;
    igraph_t graph;
    igraph_matrix_t at;
    IGRAPH_CHECK(igraph_rng_seed(igraph_rng_default(), LAYOUT_SEED));
    IGRAPH_CHECK(graph_from_pairs(&graph, job->count, job->edges.pair, job->edges.count));
    IGRAPH_FINALLY(igraph_destroy, &graph);
    IGRAPH_CHECK(igraph_matrix_init(&at, job->count, 2));
    IGRAPH_FINALLY(igraph_matrix_destroy, &at);
    IGRAPH_CHECK(place_nodes(&graph, job->count, &at));
    for (int32_t i = 0; i < job->count; i++) {
        job->x[i] = (float)MATRIX(at, i, 0);
        job->y[i] = (float)MATRIX(at, i, 1);
    }
    igraph_matrix_destroy(&at);
    igraph_destroy(&graph);
    IGRAPH_FINALLY_CLEAN(2);
    return IGRAPH_SUCCESS;
}

static void fit_to_unit(float *values, int32_t count)
{
    float low = INFINITY;
    float high = -INFINITY;
    for (int32_t i = 0; i < count; i++) {
        low = fminf(low, values[i]);
        high = fmaxf(high, values[i]);
    }
    for (int32_t i = 0; i < count; i++) {
        values[i] = high > low ? (values[i] - low) / (high - low) : 0.5F;
    }
}

fl_status fl_network_layout(const fl_network *network, const fl_node *nodes, int32_t count,
                            float *x, float *y, const fl_progress *progress, fl_error *error)
{
    if (count <= 0) {
        return FL_OK;
    }
    layout_job job = {.count = count, .x = x, .y = y};
    int32_t *place = calloc((size_t)fl_network_nodes(network), sizeof *place);
    fl_status status =
        place ? collect_edges(network, nodes, place, &job, error) : OUT_OF_MEMORY(error);
    free(place);
    if (status == FL_OK) {
        status = with_igraph(lay_out, &job, "laying out", progress, error);
    }
    edge_list_finish(&job.edges);
    TRY(status);
    fit_to_unit(x, count);
    fit_to_unit(y, count);
    return FL_OK;
}

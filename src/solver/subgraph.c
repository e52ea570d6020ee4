#include "solver/subgraph.h"

#include "base/error.h"
#include "base/memory.h"

static fl_status add_edge(edge_list *edges, const int32_t *local, fl_pair pair, double weight,
                          fl_error *error)
{
    return local[pair.u] < 0 || local[pair.v] < 0
               ? FL_OK
               : edge_list_add(edges, ordered_pair(local[pair.u], local[pair.v]), weight, error);
}

static fl_status list_edges(edge_list *edges, const laplacian *matrix, const int32_t *local,
                            int32_t count, fl_error *error)
{
    const adjacency *graph = &matrix->graph;
    for (fl_node u = 0; u < graph->nodes; u++) {
        for (int64_t e = graph->start[u]; local[u] >= 0 && e < graph->start[u + 1]; e++) {
            if (u < graph->neighbour[e]) {
                TRY(add_edge(edges, local, (fl_pair){u, graph->neighbour[e]},
                             graph->weight ? graph->weight[e] : 1, error));
            }
        }
    }
    for (int32_t e = 0; e < matrix->added_count; e++) {
        TRY(add_edge(edges, local, matrix->added[e], 1, error));
    }
    /* A solver needs an edge. One to a node that takes no current changes nothing. */
    if (count == 1) {
        return edge_list_add(edges, (fl_pair){0, 1}, 1, error);
    }
    cleanup merged = {0};
    return edge_list_simplify(edges, count, &merged, NULL, error);
}

fl_status subgraph_init(subgraph *part, const laplacian *matrix, const int32_t *local,
                        int32_t count, fl_solver wanted, const fl_progress *progress,
                        fl_error *error)
{
    const int32_t nodes = MAX(count, 2);
    *part = (subgraph){.diagonal = NEW_ZEROED(double, nodes)};
    edge_list edges = {.weighted = matrix->graph.weight};
    fl_status status =
        part->diagonal ? list_edges(&edges, matrix, local, count, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = owned_graph_init(&part->graph, &edges, nodes, progress, error);
    }
    edge_list_finish(&edges);
    TRY(status);
    TRY(solver_create(owned_adjacency(&part->graph), count == 1 ? FL_SOLVER_DIRECT : wanted,
                      part->diagonal, progress, &part->solves, error));
    if (count == 1) {
        part->diagonal[0] = 0;
    }
    if (solver_has_weak_links(part->solves)) {
        return FAIL(error, FL_NUMERIC,
                    "counting those who are cut off, or taking someone away, needs resistances of "
                    "at most 1e+06, and these weights give about %.0e; raise the lightest weights",
                    solver_largest_resistance(part->solves));
    }
    return FL_OK;
}

void subgraph_finish(subgraph *part)
{
    solver_destroy(part->solves);
    owned_graph_finish(&part->graph);
    free(part->diagonal);
    *part = (subgraph){0};
}

fl_status subgraph_depths(const subgraph *part, double *depth, fl_error *error)
{
    for (fl_node u = 0; u < part->graph.nodes; u++) {
        depth[u] = u == 0;
    }
    TRY(solver_solve(part->solves, depth, error));
    for (fl_node u = 1; u < part->graph.nodes; u++) {
        depth[u] = part->diagonal[u] + depth[0] - 2 * depth[u];
    }
    depth[0] = 0;
    return FL_OK;
}

void subgraph_solve_grounded(const subgraph *part, double *block, size_t lanes, double *scratch)
{
    const size_t values = (size_t)part->graph.nodes * lanes;
    for (size_t l = 0; l < lanes; l++) {
        block[l] = 0;
    }
    for (size_t at = lanes; at < values; at += lanes) {
        add_scaled(block, -1, block + at, lanes);
    }
    /* A direct solve cannot fail. */
    solver_apply_block(part->solves, block, lanes, scratch, (solve_terms){0}, NULL);
    for (size_t at = lanes; at < values; at += lanes) {
        add_scaled(block + at, -1, block, lanes);
    }
    for (size_t l = 0; l < lanes; l++) {
        block[l] = 0;
    }
}

#include "solver/laplacian.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

int32_t pairs_in_common(const fl_pair *a, int32_t a_count, const fl_pair *b, int32_t b_count)
{
    int32_t common = 0;
    while (common < MIN(a_count, b_count) && pair_equal(a[common], b[common])) {
        common++;
    }
    return common;
}

int64_t laplacian_edge_count(const laplacian *matrix)
{
    return matrix->graph.start[matrix->graph.nodes] / 2 + matrix->added_count;
}

weighted_edge *laplacian_edges(const laplacian *matrix)
{
    const adjacency *graph = &matrix->graph;
    weighted_edge *edges = NEW_ARRAY(weighted_edge, laplacian_edge_count(matrix));
    if (!edges) {
        return NULL;
    }
    weighted_edge *next = edges;
    for (fl_node u = 0; u < graph->nodes; u++) {
        for (int64_t e = graph->start[u]; e < graph->start[u + 1]; e++) {
            if (u < graph->neighbour[e]) {
                *next++ =
                    (weighted_edge){u, graph->neighbour[e], graph->weight ? graph->weight[e] : 1};
            }
        }
    }
    for (int32_t e = 0; e < matrix->added_count; e++) {
        *next++ = (weighted_edge){matrix->added[e].u, matrix->added[e].v, 1};
    }
    return edges;
}

double heaviest_weight(adjacency graph)
{
    double heaviest = 1;
    for (int64_t e = 0; graph.weight && e < graph.start[graph.nodes]; e++) {
        heaviest = MAX(heaviest, graph.weight[e]);
    }
    return heaviest;
}

void laplacian_degrees(const laplacian *matrix, double *degree)
{
    const adjacency *graph = &matrix->graph;
    for (fl_node u = 0; u < graph->nodes; u++) {
        degree[u] = graph->weight ? 0 : (double)(graph->start[u + 1] - graph->start[u]);
        for (int64_t e = graph->start[u]; graph->weight && e < graph->start[u + 1]; e++) {
            degree[u] += graph->weight[e];
        }
    }
    for (int32_t e = 0; e < matrix->added_count; e++) {
        degree[matrix->added[e].u] += 1;
        degree[matrix->added[e].v] += 1;
    }
}

/* The current that leaves u along the graph's own edges. Adds their weights to `degree`. */
static inline double outflow(adjacency graph, const double *x, fl_node u, double *degree)
{
    enum { EDGES_AHEAD = 32 };
    const int64_t last = graph.start[graph.nodes] - 1;
    double current = 0;
    for (int64_t e = graph.start[u]; e < graph.start[u + 1]; e++) {
        __builtin_prefetch(x + graph.neighbour[MIN(e + EDGES_AHEAD, last)]);
        const double weight = graph.weight ? graph.weight[e] : 1;
        current += weight * (x[u] - x[graph.neighbour[e]]);
        *degree += weight;
    }
    return current;
}

double laplacian_residual(const laplacian *matrix, const double *x, fl_pair pair, double *scratch)
{
    const adjacency graph = matrix->graph;
    memset(scratch, 0, (size_t)graph.nodes * sizeof(double));
    scratch[pair.u] = -1;
    scratch[pair.v] = 1;
    for (int32_t e = 0; e < matrix->added_count; e++) {
        const fl_pair edge = matrix->added[e];
        scratch[edge.u] += x[edge.u] - x[edge.v];
        scratch[edge.v] -= x[edge.u] - x[edge.v];
    }
    const double rounding = 1e-13 * fabs(x[pair.u] - x[pair.v]);
    double largest = 0;
#pragma omp parallel for reduction(max : largest) schedule(dynamic, 4096) if (graph.nodes > 50000)
    for (fl_node u = 0; u < graph.nodes; u++) {
        double degree = 1; /* for added edges */
        const double current = scratch[u] + outflow(graph, x, u, &degree);
        const double excess = isfinite(current) ? fabs(current) - rounding * degree : INFINITY;
        largest = MAX(largest, excess);
    }
    return largest;
}

/* The Laplacian of a network together with added edges of weight 1. */
#ifndef SOLVER_LAPLACIAN_H
#define SOLVER_LAPLACIAN_H

#include "base/pair.h"
#include "graph/network.h"

typedef struct {
    adjacency graph;
    const fl_pair *added;
    int32_t added_count;
} laplacian;

typedef struct {
    fl_node u, v;
    double weight;
} weighted_edge;

/* How many edges two lists share at their start. */
int32_t pairs_in_common(const fl_pair *a, int32_t a_count, const fl_pair *b, int32_t b_count);

int64_t laplacian_edge_count(const laplacian *matrix);

/* Each edge once, with u < v. NULL when out of memory. */
weighted_edge *laplacian_edges(const laplacian *matrix);

/* The largest edge weight, counting an added edge's weight of 1. */
double heaviest_weight(adjacency graph);

/* The sum of each node's edge weights. */
void laplacian_degrees(const laplacian *matrix, double *degree);

/* The largest entry of L x - (e_u - e_v), less what rounding x alone can cause.
 * `scratch` holds a value for each node. */
double laplacian_residual(const laplacian *matrix, const double *x, fl_pair pair, double *scratch);

#endif

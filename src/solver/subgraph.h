/* A solver of its own for some of a graph's nodes. */
#ifndef SOLVER_SUBGRAPH_H
#define SOLVER_SUBGRAPH_H

#include "graph/owned_graph.h"
#include "solver/solver.h"

typedef struct {
    owned_graph graph;
    solver *solves;
    double *diagonal; /* P's, from a direct solver */
} subgraph;

/* `local` gives each node of `matrix` its number below `count`, or -1 to leave it out. Nodes that
 * share a number are one node, and must have no neighbour in common. The result must be connected.
 * Finish it even if this fails. */
fl_status subgraph_init(subgraph *part, const laplacian *matrix, const int32_t *local,
                        int32_t count, fl_solver wanted, const fl_progress *progress,
                        fl_error *error);
void subgraph_finish(subgraph *part);

/* Of a direct solver: each node's resistance to node 0. */
fl_status subgraph_depths(const subgraph *part, double *depth, fl_error *error);

/* Of a direct solver: replaces currents with potentials, where node 0 is grounded. `scratch` holds
 * solver_scratch() values for each lane. */
void subgraph_solve_grounded(const subgraph *part, double *block, size_t lanes, double *scratch);

#endif

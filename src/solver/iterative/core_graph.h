/* The nodes that elimination leaves, laid out for Gauss-Seidel sweeps. They are numbered by colour.
 * No edge joins two nodes of one colour, so a sweep can take those in any order, or all at once. */
#ifndef SOLVER_ITERATIVE_CORE_GRAPH_H
#define SOLVER_ITERATIVE_CORE_GRAPH_H

#include "graph/owned_graph.h"

/* A sweep loads the values of neighbours this far ahead, so each side's list has that many spare.
 */
enum { EDGES_AHEAD = 48 };

typedef struct {
    int32_t nodes, colours;
    int32_t *colour_start;
    owned_graph earlier, later; /* each node's edges to lower numbers, and to higher ones */
    double *degree;
} core_graph;

/* `from` has weights, and its neighbours in any order. `number` gets each of its nodes' number in
 * the core. Finish the core even if this fails. */
fl_status core_graph_init(core_graph *core, adjacency from, int32_t *number,
                          const fl_progress *progress, fl_error *error);
void core_graph_finish(core_graph *core);

/* A sweep's cost for the nodes below u, in edges. */
static inline int64_t core_work_before(const core_graph *core, int32_t u)
{
    return (core->earlier.start[u] + core->later.start[u]) / 2 + 4 * (int64_t)u;
}

#endif

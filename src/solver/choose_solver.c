/* The symbolic analysis decides, but on a large social graph it alone would take minutes, only to
 * say that the factor is far too large. So cheap tests for a small factor come first. */
#include "solver/choose_solver.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/walk.h"

#include <math.h>

enum { ALWAYS_ANALYSED_NODES = 60000, ALWAYS_ANALYSED_EDGES = 2000000, FEW_CYCLES = 60000 };

/* A mesh or road network has breadth-first levels of a few times sqrt(n) nodes. */
static const double MESH_WIDTH = 12;

/* Under preferential attachment the dense core has a node for about every ten cycles. */
static const double CYCLES_PER_CORE_NODE = 10;

static double cycles(adjacency graph)
{
    return (double)graph.start[graph.nodes] / 2 - graph.nodes + 1;
}

static fl_status promises_little_fill(adjacency graph, bool *promising, fl_error *error)
{
    *promising =
        cycles(graph) < FEW_CYCLES || (graph.nodes <= ALWAYS_ANALYSED_NODES &&
                                       graph.start[graph.nodes] / 2 <= ALWAYS_ANALYSED_EDGES);
    if (*promising) {
        return FL_OK;
    }
    walk search;
    if (!walk_init(&search, graph)) {
        return OUT_OF_MEMORY(error);
    }
    int32_t widest = 0;
    walk_start(&search, 0);
    for (int32_t width = 1; width > 0; width = walk_spread(&search)) {
        widest = MAX(widest, width);
    }
    walk_finish(&search);
    *promising = widest <= MESH_WIDTH * sqrt(graph.nodes);
    return FL_OK;
}

fl_status choose_ordering(adjacency graph, fl_solver wanted, ordering *plan,
                          const fl_progress *progress, fl_error *error)
{
    static const char WHAT[] = "Factorising this graph, as Exact, Gradient and Optimum do,";
    static const char ADVICE[] = "Fast needs far less";
    *plan = (ordering){0};
    if (wanted == FL_SOLVER_ITERATIVE) {
        return FL_OK;
    }
    bool promising = false;
    TRY(promises_little_fill(graph, &promising, error));
    if (!promising && wanted == FL_SOLVER_AUTO) {
        return FL_OK;
    }
    if (!promising) {
        const double core = fmin(cycles(graph) / CYCLES_PER_CORE_NODE, graph.nodes / 2.0);
        TRY(memory_check(sizeof(double) * core * core, WHAT, ADVICE, error));
    }
    fl_status status = ordering_init(plan, &(laplacian){.graph = graph}, progress, error);
    if (status == FL_OK) {
        status = memory_check(plan->bytes, WHAT, ADVICE, error);
    }
    /* Exact figures and cheap steps are worth about as long as the first sketch would take. */
    const bool quick = plan->setup_seconds <= 6 + 4e-5 * graph.nodes;
    if (status != FL_OK || (wanted == FL_SOLVER_AUTO && !quick)) {
        ordering_finish(plan);
    }
    return wanted == FL_SOLVER_AUTO && status == FL_NO_MEMORY ? FL_OK : status;
}

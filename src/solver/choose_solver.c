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

/* Conjugate gradients lose about as many digits as the weights span. */
static const double ITERATIVE_WEIGHT_RANGE = 1e9;

static double cycles(adjacency graph)
{
    return (double)graph.start[graph.nodes] / 2 - graph.nodes + 1;
}

fl_status promises_little_fill(adjacency graph, bool *promising, fl_error *error)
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

static fl_status choose_by_cost(adjacency graph, fl_solver wanted, ordering *plan,
                                const fl_progress *progress, fl_error *error)
{
    static const char WHAT[] = "Factorising this graph, as Exact, Gradient and Optimum do,";
    static const char ADVICE[] = "Fast needs far less";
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
    fl_status status =
        ordering_init(plan, &(laplacian){.graph = graph}, FL_NO_NODE, progress, error);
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

fl_status choose_ordering(adjacency graph, fl_solver wanted, ordering *plan,
                          const fl_progress *progress, fl_error *error)
{
    *plan = (ordering){0};
    const double least_weight = heaviest_weight(graph) / ITERATIVE_WEIGHT_RANGE;
    bool in_range = false;
    TRY(connected_without_lighter(graph, least_weight, &in_range, error));
    if (in_range || wanted == FL_SOLVER_DIRECT) {
        return choose_by_cost(graph, wanted, plan, progress, error);
    }
    if (wanted == FL_SOLVER_AUTO) {
        const fl_status status = choose_by_cost(graph, FL_SOLVER_DIRECT, plan, progress, error);
        if (status != FL_NO_MEMORY) {
            return status;
        }
    }
    return FAIL(error, FL_NUMERIC,
                "the iterative solver needs the edges that keep the graph connected to weigh at "
                "least %.0e of the heaviest edge, or of a new edge's 1: here %.3g; %s",
                1 / ITERATIVE_WEIGHT_RANGE, least_weight,
                wanted == FL_SOLVER_AUTO
                    ? "a factorisation would not fit in memory, so raise the lightest weights"
                    : "use --solver direct");
}

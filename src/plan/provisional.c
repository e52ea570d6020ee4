/* When a plan starts provisionally, and how its twin confirms it. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"
#include "solver/choose_solver.h"
#include "solver/walk.h"

#include <fairlink/provisional.h>

#include <math.h>
#include <string.h>

static const double MOMENT_SECONDS = 1;

/* Even a dense factor of so few nodes takes no longer. */
enum { FEW_NODES = 3000 };

/* Up to this many nodes times edges, an ordering tells what a factorisation would cost, and adds
 * little to the wait. Beyond, it is part of the wait that is to be saved. */
static const double QUICK_ORDERING = 1.2e9;

/* Social networks are a few dozen hops across at most. */
enum { SMALL_WORLD_HOPS = 100 };

static const double BYTES_PER_NODE = 3000;

/* Meshes and near-trees are the reverse of social networks: quick to factorise, slow to iterate. */
static bool suits_iterating(adjacency graph)
{
    walk search;
    if (graph.start[graph.nodes] / 2 < graph.nodes + graph.nodes / 4 ||
        !walk_init(&search, graph)) {
        return false;
    }
    int32_t hops = 0;
    walk_start(&search, 0);
    while (hops <= SMALL_WORLD_HOPS && walk_spread(&search) > 0) {
        hops++;
    }
    walk_finish(&search);
    return hops <= SMALL_WORLD_HOPS;
}

static bool starts_slowly(adjacency graph)
{
    if (graph.nodes * (double)graph.start[graph.nodes] / 2 > QUICK_ORDERING) {
        bool may_factorise = false;
        return promises_little_fill(graph, &may_factorise, NULL) == FL_OK && may_factorise;
    }
    ordering costs;
    if (ordering_init(&costs, &(laplacian){.graph = graph}, FL_NO_NODE, NULL, NULL) != FL_OK) {
        return false;
    }
    /* Exact's own start takes about as long again. */
    const double seconds = 2 * costs.setup_seconds;
    ordering_finish(&costs);
    return seconds > MOMENT_SECONDS;
}

/* Under a limit on addresses, OpenBLAS has buffers for only one caller. */
static bool has_room_for_two(adjacency graph)
{
    return !isfinite(memory_address_room()) && BYTES_PER_NODE * graph.nodes < memory_available();
}

static bool worth_hurrying(const fl_network *network, const fl_settings *settings)
{
    const adjacency graph = network_adjacency(fl_network_main(network));
    const char *wish = getenv("FAIRLINK_PROVISIONAL");
    if (settings->solver != FL_SOLVER_AUTO || (wish && strcmp(wish, "never") == 0) ||
        (settings->algorithm != FL_AUTO && settings->algorithm != FL_FAST)) {
        return false;
    }
    const bool wanted = (wish && strcmp(wish, "always") == 0) ||
                        (graph.nodes > FEW_NODES && suits_iterating(graph) && starts_slowly(graph));
    return wanted && has_room_for_two(graph);
}

fl_status fl_plan_create_provisional(const fl_network *network, const fl_grouping *grouping,
                                     const fl_settings *settings, const fl_progress *progress,
                                     fl_plan **plan, fl_error *error)
{
    if (worth_hurrying(network, settings)) {
        const fl_plan blank = {.network = network, .settings = *settings, .provisional = true};
        const fl_status status = plan_create_from(&blank, grouping, progress, plan, error);
        /* Some weights are too much for the iterative solver alone. */
        if (status == FL_OK || status == FL_CANCELLED) {
            return status;
        }
    }
    return fl_plan_create(network, grouping, settings, progress, plan, error);
}

bool fl_plan_provisional(const fl_plan *plan)
{
    return plan->provisional;
}

fl_status fl_plan_confirm(fl_plan *plan, fl_plan *twin, fl_error *error)
{
    if (!plan->provisional) {
        return FAIL(error, FL_INVALID, "the plan is not provisional");
    }
    if (twin->provisional || twin->decision_count > 0 || twin->network != plan->network ||
        twin->grouping != plan->grouping || !plan_measures_alike(plan, &twin->settings)) {
        return FAIL(error, FL_INVALID,
                    "a twin must be an ordinary plan without decisions, with the same network, "
                    "groups and settings");
    }
    twin->loaded->progress = plan->progress;
    TRY(plan_measure_anew(plan, plan->grouping, &plan->settings, twin, error));
    twin->core = twin->loaded = NULL;
    fl_plan_destroy(twin);
    return FL_OK;
}

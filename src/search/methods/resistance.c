/* The ER baseline: the pair with the largest resistance distance. That distance is a metric, so
 * r(u, v) ≤ r(u, z) + r(z, v) for a central node z, and only the nodes far from z need a solve. */
#include "base/error.h"
#include "base/memory.h"
#include "search/search.h"

#include <math.h>

enum { BATCH = 32 };

/* Modelled seconds of one core, after which the best so far is given, unproved. */
static const double STEP_SECONDS = 2;

typedef struct {
    const search_request *request;
    double *depth; /* r(u, z), or -infinity once u is done */
    fl_node heads[BATCH];
    ranking best, found[BATCH];
    partner_list lists[BATCH / NARROW_LANES]; /* for each block */
} resistance_search;

static fl_status scan_block(void *context, block_task *task)
{
    resistance_search *search = context;
    const rule_set *rules = &search->request->rules;
    const double *diagonal = search->request->core->state.diagonal;
    solver_set_units(task, search->heads + task->first);
    TRY(solver_apply(task));
    partner_list *list = &search->lists[(size_t)task->first / task->lanes];
    for (int32_t l = 0; l < task->count; l++) {
        const fl_node u = search->heads[task->first + l];
        const double *x = task->block + l;
        ranking *found = &search->found[task->first + l];
        *found = search->best;
        const bool local = rules_are_local(rules);
        const int32_t count = local ? rules_partners(rules, u, list) : (int32_t)task->nodes;
        for (int32_t i = 0; i < count; i++) {
            const fl_node v = local ? list->nodes[i] : i;
            const double r =
                x[(size_t)u * task->lanes] + diagonal[v] - 2 * x[(size_t)v * task->lanes];
            if (r >= found->floor && rules_allow(rules, u, v)) {
                ranking_offer(found, ordered_pair(u, v), r);
            }
        }
    }
    return FL_OK;
}

static fl_status measure_depths(resistance_search *search)
{
    const search_state *state = &search->request->core->state;
    const fl_node z = state_centre(state);
    search->depth[z] = 1;
    TRY(solver_solve(state->solves, search->depth, search->request->error));
    for (fl_node u = 0; u < state->classes.nodes; u++) {
        search->depth[u] = rules_open(&search->request->rules, u)
                               ? state->diagonal[u] + state->diagonal[z] - 2 * search->depth[u]
                               : -INFINITY;
    }
    return FL_OK;
}

static fl_status rank_pairs(resistance_search *search, fl_suggestion *suggestion)
{
    const search_request *request = search->request;
    const search_state *state = &request->core->state;
    TRY(measure_depths(search));
    const double budget = STEP_SECONDS / solver_vector_seconds(state->solves);
    const int32_t batch = 2 * solver_lanes(state->solves);
    for (;;) {
        const int32_t count =
            top_nodes(search->depth, NULL, state->classes.nodes, batch, search->heads);
        const bool ruled_out =
            count < 2 ||
            (search->depth[search->heads[0]] + search->depth[search->heads[1]]) * (1 + EXACT_TIE) <
                search->best.floor;
        if (ruled_out || (search->best.count > 0 && suggestion->trace.nodes_scored > budget)) {
            suggestion->proved = ruled_out && solver_is_direct(state->solves) &&
                                 solver_resolves(state->solves, search->best.items[0].score);
            return FL_OK;
        }
        TRY(solver_run(state->solves, count, scan_block, search, NULL, request->error));
        for (int32_t i = 0; i < count; i++) {
            search->depth[search->heads[i]] = -INFINITY;
            ranking_merge(&search->best, &search->found[i]);
        }
        suggestion->trace.nodes_scored += count;
    }
}

fl_status search_resistance(const search_request *request, fl_suggestion *suggestion)
{
    resistance_search search = {.request = request,
                                .depth = NEW_ZEROED(double, request->core->state.classes.nodes),
                                .best = ranking_start(request->wanted, EXACT_TIE)};
    bool allocated = search.depth;
    for (size_t i = 0; rules_are_local(&request->rules) && i < COUNT_OF(search.lists); i++) {
        allocated = allocated && partner_list_init(&search.lists[i], &request->rules);
    }
    const fl_status status =
        allocated ? rank_pairs(&search, suggestion) : OUT_OF_MEMORY(request->error);
    for (size_t i = 0; i < COUNT_OF(search.lists); i++) {
        partner_list_finish(&search.lists[i]);
    }
    free(search.depth);
    TRY(status);
    return search_report(request, &search.best, suggestion);
}

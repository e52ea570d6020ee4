#include "plan/outcome.h"

#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

#include <math.h>

/* 1 + twice the largest mean resistance of a node to its own part, so that no bridge raises R. */
fl_status plan_usual_distance(const fl_plan *plan, double *distance, fl_error *error)
{
    const fl_network *whole = fl_network_whole(plan->network);
    const int32_t nodes = fl_network_nodes(whole);
    uint8_t *place = NEW_ARRAY(uint8_t, nodes);
    node_classes classes = {0};
    outside_table outside = {0};
    fl_status status = place ? fl_plan_places(plan, false, place, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = classes_init(&classes, nodes, NULL, place)
                     ? outside_init(&outside, &(laplacian){.graph = network_adjacency(whole)},
                                    &classes, &plan->progress, error)
                     : OUT_OF_MEMORY(error);
    }
    double largest = plan->loaded->largest_mean;
    for (int32_t i = 0; i < outside.count; i++) {
        largest = fmax(largest, outside_own(&outside, i) / outside_size(&outside, i));
    }
    *distance = status == FL_OK ? 1 + 2 * largest : 0;
    outside_finish(&outside);
    classes_finish(&classes);
    free(place);
    return status;
}

static fl_status make_engine(fl_plan *plan, const fl_pair *removed, int32_t count, engine **made,
                             fl_error *error)
{
    const engine_recipe recipe = {plan->network,     plan->grouping,      removed,        count,
                                  plan_solver(plan), plan->settings.seed, &plan->progress};
    TRY(engine_create(&recipe, made, error));
    if ((*made)->outside.count > 0 && plan_distance(plan) == 0) {
        TRY(plan_usual_distance(plan, &plan->usual_distance, error));
    }
    engine_set_distance(*made, plan_distance(plan));
    return FL_OK;
}

fl_status plan_measure_loaded(fl_plan *plan, fl_error *error)
{
    const fl_status status = make_engine(plan, NULL, 0, &plan->loaded, error);
    plan->core = plan->loaded;
    return status;
}

/* `leaving` has those who go as its group 0. */
static fl_status subtract_leavers(engine *core, const node_classes *leaving, double *pull,
                                  double *resistance, fl_error *error)
{
    const search_state *state = &core->state;
    double diagonal_sum = 0;
    for (int32_t i = 0; i < leaving->start[1]; i++) {
        pull[leaving->members[i]] = 1;
        diagonal_sum += state->diagonal[leaving->members[i]];
    }
    TRY(solver_solve(state->solves, pull, error));
    outside_table outside;
    TRY(outside_init(&outside, solver_matrix(state->solves), leaving, state->progress, error));
    const int32_t all = leaving->people_in[0];
    const int32_t inside = leaving->inside_in[0];
    for (fl_node u = 0; u < leaving->nodes; u++) {
        if (classes_inside(leaving, u)) {
            resistance[u] -= inside * state->diagonal[u] + diagonal_sum - 2 * pull[u] +
                             core->distance * (all - inside);
        }
    }
    for (int32_t i = 0; i < outside.count; i++) {
        resistance[outside.nodes[i]] -=
            outside_sums(&outside, i)[0] + core->distance * (all - outside_counts(&outside, i)[0]);
    }
    outside_finish(&outside);
    for (int32_t i = 0; i < leaving->start[1]; i++) {
        resistance[leaving->members[i]] = 0;
    }
    return FL_OK;
}

fl_status resistances_to_stayers(engine *core, const uint8_t *place, double *resistance,
                                 fl_error *error)
{
    const node_classes *classes = &core->state.classes;
    engine_node_resistances(core, resistance);
    int8_t *goes = NEW_ARRAY(int8_t, classes->nodes);
    double *pull = NEW_ZEROED(double, classes->nodes);
    int32_t count = 0;
    for (fl_node u = 0; goes && u < classes->nodes; u++) {
        const bool newly = place[u] == FL_LEFT && !(classes->place && classes->place[u] == FL_LEFT);
        goes[u] = newly ? 0 : FL_NO_GROUP;
        count += newly;
    }
    node_classes leaving = {0};
    fl_status status = goes && pull ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK && count > 0) {
        status = classes_init(&leaving, classes->nodes, &(fl_grouping){.count = 1, .of_node = goes},
                              classes->place)
                     ? subtract_leavers(core, &leaving, pull, resistance, error)
                     : OUT_OF_MEMORY(error);
    }
    classes_finish(&leaving);
    free(goes);
    free(pull);
    return status;
}

static fl_status take_away(plan_outcome *outcome, fl_plan *plan, fl_error *error)
{
    const timeline *line = &outcome->line;
    outcome->core = NULL;
    TRY(make_engine(plan, line->removed, line->removed_count, &outcome->core, error));
    outcome->baseline.nodes = NEW_ARRAY(double, fl_network_nodes(plan->network));
    if (!outcome->baseline.nodes) {
        return OUT_OF_MEMORY(error);
    }
    if (plan->loaded != plan->core) {
        engine_drop_caches(plan->loaded);
    }
    TRY(engine_move_to(plan->loaded, NULL, 0, error));
    TRY(resistances_to_stayers(plan->loaded, outcome->core->initial_place, outcome->baseline.nodes,
                               error));
    outcome->baseline.at = classes_mean(&outcome->core->state.classes, outcome->baseline.nodes);
    return FL_OK;
}

static fl_status measure_outcome(plan_outcome *outcome, fl_plan *plan, fl_error *error)
{
    const timeline *line = &outcome->line;
    const int32_t removed = line->removed_count;
    if (removed == plan->line.removed_count &&
        pairs_in_common(line->removed, removed, plan->line.removed, removed) == removed) {
        return timeline_measure(&outcome->line, &plan->line, outcome->core, error);
    }
    outcome->core = plan->loaded;
    TRY(removed > 0 ? take_away(outcome, plan, error) : FL_OK);
    return timeline_measure(&outcome->line, &(timeline){0}, outcome->core, error);
}

fl_status outcome_init(plan_outcome *outcome, fl_plan *plan, const fl_decision *decisions,
                       int32_t done, fl_error *error)
{
    *outcome = (plan_outcome){.core = plan->core};
    TRY(timeline_init(&outcome->line, plan->network, plan->grouping, done, error));
    while (outcome->line.decided < done) {
        timeline_take(&outcome->line, decisions);
    }
    const fl_status status = measure_outcome(outcome, plan, error);
    if (status != FL_OK) {
        outcome_finish(outcome, plan);
    }
    return status;
}

void outcome_finish(plan_outcome *outcome, const fl_plan *plan)
{
    timeline_finish(&outcome->line);
    if (outcome->core != plan->core && outcome->core != plan->loaded) {
        engine_destroy(outcome->core);
    }
    free(outcome->baseline.nodes);
    *outcome = (plan_outcome){0};
}

fl_status plan_put_in_force(fl_plan *plan, const fl_decision *decisions, int32_t done,
                            fl_error *error)
{
    plan_outcome next;
    TRY(outcome_init(&next, plan, decisions, done, error));
    plan_outcome former = {.line = plan->line, .core = plan->core};
    if (next.core != plan->core) {
        engine_drop_caches(plan->core);
        former.baseline = plan->baseline;
        plan->baseline = next.baseline;
        /* What is left of a graph may be solved in another way. */
        if (solver_is_direct(next.core->state.solves) !=
            solver_is_direct(plan->core->state.solves)) {
            plan->picked = FL_AUTO;
        }
    }
    plan->line = next.line;
    plan->core = next.core;
    plan->done = done;
    plan->unproved = false;
    plan_assign_ends(plan);
    outcome_finish(&former, plan);
    return FL_OK;
}

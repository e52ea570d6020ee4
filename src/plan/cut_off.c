/* Who is where, and what taking away costs those who stay. */
#include "base/error.h"
#include "base/memory.h"
#include "graph/parts.h"
#include "plan/plan.h"

#include <math.h>
#include <string.h>

/* Also counts the parts that are cut off. `part` has room for each node of the whole. */
static int32_t find_places(const fl_plan *plan, bool now, uint8_t *places, int32_t *part)
{
    const fl_network *whole = fl_network_whole(plan->network);
    const int32_t nodes = fl_network_nodes(whole);
    const int32_t counted = now ? fl_network_nodes(plan->network) : 0;
    const int32_t in_main = fl_network_nodes(fl_network_main(whole));
    const uint8_t *start = now ? plan->core->initial_place : NULL;
    fl_node anchor = 0;
    for (fl_node u = nodes - 1; u >= 0; u--) {
        places[u] = start && u < counted ? start[u] : u < in_main ? FL_IN_MAIN : FL_CUT_OFF;
        anchor = places[u] == FL_IN_MAIN ? u : anchor;
    }
    if (!part) {
        return 0;
    }
    adjacency_components(network_adjacency(whole), NULL, 0, part);
    if (start) {
        adjacency_components(engine_graph(plan->core), plan->line.edges, plan->line.count, part);
    }
    int32_t parts = 0;
    for (fl_node u = 0; u < nodes; u++) {
        places[u] = part[u] == part[anchor] ? FL_IN_MAIN : places[u];
        parts += places[u] == FL_CUT_OFF && part[u] == u;
    }
    return parts;
}

fl_status fl_plan_places(const fl_plan *plan, bool now, uint8_t *places, fl_error *error)
{
    const bool moved = now && plan->line.count > 0 && plan->core->initial_place;
    int32_t *part =
        moved ? NEW_ARRAY(int32_t, fl_network_nodes(fl_network_whole(plan->network))) : NULL;
    if (moved && !part) {
        return OUT_OF_MEMORY(error);
    }
    find_places(plan, now, places, part);
    free(part);
    return FL_OK;
}

fl_status fl_plan_census(const fl_plan *plan, bool now, fl_census *census, fl_error *error)
{
    const fl_network *whole = fl_network_whole(plan->network);
    const int32_t nodes = fl_network_nodes(whole);
    const fl_grouping *grouping = network_grouping_like(whole, plan->grouping);
    *census = (fl_census){.grouping = grouping, .distance = plan_distance(plan)};
    if (whole == fl_network_main(whole) && !(now && plan->core->initial_place)) {
        return FL_OK;
    }
    uint8_t *places = NEW_ARRAY(uint8_t, nodes);
    int32_t *part = NEW_ARRAY(int32_t, nodes);
    const bool allocated = places && part;
    census->parts = allocated ? find_places(plan, now, places, part) : 0;
    for (fl_node u = 0; allocated && u < nodes; u++) {
        census->cut_off += places[u] == FL_CUT_OFF;
        census->counted += places[u] == FL_CUT_OFF && u < fl_network_nodes(plan->network);
        census->left += places[u] == FL_LEFT;
        if (grouping && grouping->of_node[u] != FL_NO_GROUP) {
            census->cut_off_in[grouping->of_node[u]] += places[u] == FL_CUT_OFF;
            census->left_in[grouping->of_node[u]] += places[u] == FL_LEFT;
        }
    }
    free(places);
    free(part);
    return allocated ? FL_OK : OUT_OF_MEMORY(error);
}

/* The people at one time. `place` is NULL if all are in the main part. */
typedef struct {
    const double *resistance;
    const uint8_t *place;
} standing;

static fl_status compare(int32_t nodes, standing before, standing after, fl_loss *loss,
                         fl_error *error)
{
    double *rise = NEW_ARRAY(double, nodes);
    loss->stranded = NEW_ARRAY(fl_node, nodes);
    if (!rise || !loss->stranded) {
        free(rise);
        fl_loss_finish(loss);
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0; u < nodes; u++) {
        const bool loses = after.resistance[u] > before.resistance[u] * (1 + 1e-12);
        rise[u] = loses ? after.resistance[u] / before.resistance[u] - 1 : -INFINITY;
        if ((!before.place || before.place[u] == FL_IN_MAIN) && after.place &&
            after.place[u] == FL_CUT_OFF) {
            loss->stranded[loss->stranded_count++] = u;
        }
    }
    loss->rise = loss->after.R / loss->before.R - 1;
    loss->loser_count = top_nodes(rise, NULL, nodes, FL_LOSERS, loss->loser);
    for (int32_t i = 0; i < loss->loser_count; i++) {
        loss->loser_rise[i] = rise[loss->loser[i]];
    }
    free(rise);
    return FL_OK;
}

fl_status fl_plan_loss(const fl_plan *plan, fl_loss *loss, fl_error *error)
{
    const double *before = plan->baseline.nodes ? plan->baseline.nodes : plan->core->initial_nodes;
    *loss = (fl_loss){.before = fl_plan_baseline(plan), .after = fl_plan_start(plan)};
    return compare(fl_network_nodes(plan->network), (standing){before, plan->loaded->initial_place},
                   (standing){plan->core->initial_nodes, plan->core->initial_place}, loss, error);
}

/* `resistance` has room for each node's, before and after. */
static fl_status compare_with(fl_plan *plan, const plan_outcome *next, double *resistance,
                              fl_loss *loss, fl_error *error)
{
    const node_classes *classes = &next->core->state.classes;
    double *after = resistance + classes->nodes;
    TRY(engine_move_to(next->core, next->line.edges, next->line.count, error));
    TRY(plan_sync(plan, error));
    TRY(resistances_to_stayers(plan->core, classes->place, resistance, error));
    engine_node_resistances(next->core, after);
    const levels from = classes_mean(classes, resistance);
    const levels to = engine_levels(next->core);
    loss->before = plan_figures_at(plan, plan->core, &from);
    loss->after = plan_figures_at(plan, next->core, &to);
    return compare(classes->nodes, (standing){resistance, plan->core->state.classes.place},
                   (standing){after, classes->place}, loss, error);
}

fl_status fl_plan_preview_loss(fl_plan *plan, fl_decision_kind kind, fl_pair pair, fl_loss *loss,
                               fl_error *error)
{
    *loss = (fl_loss){0};
    if (!fl_decision_kind_at((int32_t)kind) || decision_role(kind) != FL_TAKES_AWAY) {
        return FAIL(error, FL_INVALID, "that kind of decision takes nothing away");
    }
    pair = decision_subject(kind, pair);
    TRY(plan_check_decision(plan, kind, pair, error));
    fl_decision *decisions = NEW_ARRAY(fl_decision, plan->done + 1);
    double *resistance = NEW_ARRAY(double, 2 * (size_t)fl_network_nodes(plan->network));
    fl_status status = decisions && resistance ? FL_OK : OUT_OF_MEMORY(error);
    plan_outcome next;
    if (status == FL_OK) {
        memcpy(decisions, plan->decisions, (size_t)plan->done * sizeof *decisions);
        decisions[plan->done] = (fl_decision){.kind = kind, .pair = pair};
        status = outcome_init(&next, plan, decisions, plan->done + 1, error);
    }
    if (status == FL_OK) {
        status = compare_with(plan, &next, resistance, loss, error);
        outcome_finish(&next, plan);
    }
    free(decisions);
    free(resistance);
    return status;
}

void fl_loss_finish(fl_loss *loss)
{
    if (loss) {
        free(loss->stranded);
        *loss = (fl_loss){0};
    }
}

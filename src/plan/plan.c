/* Making a plan, and changing how it is measured. */
#include "plan/plan.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "plan/settings.h"

#include <string.h>

static fl_status solver_for(const fl_plan *plan, const fl_settings *settings, fl_solver *wanted,
                            fl_error *error)
{
    TRY(settings_check(settings, error));
    const bool needs_factor =
        search_needs_factor(settings->algorithm, fl_network_nodes(plan->network));
    if (needs_factor && settings->solver == FL_SOLVER_ITERATIVE) {
        return FAIL(error, FL_INVALID, "%s needs the direct solver; use Fast, or solver auto",
                    fl_algorithm_title(settings->algorithm));
    }
    *wanted = needs_factor ? FL_SOLVER_DIRECT : settings->solver;
    return FL_OK;
}

/* Measures the network and the plan's edges anew. */
static fl_status rebuild(fl_plan *plan, const fl_grouping *grouping, const fl_settings *settings,
                         fl_error *error)
{
    fl_solver wanted = FL_SOLVER_AUTO;
    TRY(solver_for(plan, settings, &wanted, error));
    engine *core = NULL;
    TRY(engine_create(plan->network, grouping, wanted, settings->seed, &plan->progress, &core,
                      error));
    timeline line;
    const fl_status status =
        timeline_replay(&line, &(timeline){0}, core, plan->decisions, plan->done, error);
    if (status != FL_OK) {
        engine_destroy(core);
        return status;
    }
    engine_destroy(plan->core);
    timeline_finish(&plan->line);
    plan->core = core;
    plan->line = line;
    plan->grouping = grouping;
    plan->settings = *settings;
    plan->picked = FL_AUTO;
    return FL_OK;
}

fl_status fl_plan_regroup(fl_plan *plan, const fl_grouping *grouping, fl_error *error)
{
    TRY(rebuild(plan, grouping, &plan->settings, error));
    return fl_plan_set_sides(plan, NULL, NULL, error);
}

fl_status fl_plan_create(const fl_network *network, const fl_grouping *grouping,
                         const fl_settings *settings, const fl_progress *progress, fl_plan **plan,
                         fl_error *error)
{
    if (fl_network_nodes(network) < 2) {
        return FAIL(error, FL_INVALID, "the graph has no edge, so there is nothing to measure");
    }
    fl_plan *made = NEW_ZEROED(fl_plan, 1);
    if (!made) {
        return OUT_OF_MEMORY(error);
    }
    made->network = network;
    made->settings = *settings;
    made->progress = progress ? *progress : (fl_progress){0};
    const fl_status status = fl_plan_regroup(made, grouping, error);
    if (status != FL_OK) {
        fl_plan_destroy(made);
        return status;
    }
    *plan = made;
    return FL_OK;
}

fl_status fl_plan_branch(const fl_plan *plan, const fl_settings *settings, fl_plan **branch,
                         fl_error *error)
{
    fl_plan *made = NULL;
    TRY(fl_plan_create(plan->network, plan->grouping, settings, &plan->progress, &made, error));
    made->between = plan->between;
    const fl_status status = plan_copy_rules(made, plan, error);
    if (status != FL_OK) {
        fl_plan_destroy(made);
        return status;
    }
    *branch = made;
    return FL_OK;
}

void fl_plan_destroy(fl_plan *plan)
{
    if (plan) {
        decisions_free(plan->decisions, 0, plan->decision_count);
        free(plan->decisions);
        dormant_list_finish(&plan->dormant);
        timeline_finish(&plan->line);
        engine_destroy(plan->core);
        plan_rules_finish(plan);
        free(plan);
    }
}

const fl_network *fl_plan_network(const fl_plan *plan)
{
    return plan->network;
}

const fl_grouping *fl_plan_grouping(const fl_plan *plan)
{
    return plan->grouping;
}

int32_t fl_plan_groups(const fl_plan *plan)
{
    return plan->grouping ? plan->grouping->count : 0;
}

const fl_settings *fl_plan_settings(const fl_plan *plan)
{
    return &plan->settings;
}

fl_status fl_plan_configure(fl_plan *plan, const fl_settings *settings, fl_error *error)
{
    fl_solver wanted = FL_SOLVER_AUTO;
    TRY(solver_for(plan, settings, &wanted, error));
    const bool direct = solver_is_direct(plan->core->state.solves);
    const bool outdated = wanted == FL_SOLVER_AUTO ? settings->solver != plan->settings.solver
                                                   : direct != (wanted == FL_SOLVER_DIRECT);
    if (outdated || (!direct && settings->seed != plan->settings.seed)) {
        TRY(rebuild(plan, plan->grouping, settings, error));
    }
    plan->settings = *settings;
    return FL_OK;
}

int32_t fl_plan_advantaged(const fl_plan *plan)
{
    return plan->between.advantaged;
}

int32_t fl_plan_disadvantaged(const fl_plan *plan)
{
    return plan->between.disadvantaged;
}

static fl_status find_group(const fl_grouping *grouping, const char *label, int32_t *group,
                            fl_error *error)
{
    *group = FL_NO_GROUP;
    if (!label) {
        return FL_OK;
    }
    if (!grouping || grouping->count < 2) {
        return FAIL(error, FL_INVALID, "'%s' cannot be a side: U needs two groups, and there %s",
                    label, grouping && grouping->count ? "is one" : "are none");
    }
    phrase choices = {""};
    for (int32_t g = 0; g < grouping->count; g++) {
        if (strcmp(grouping->label[g], label) == 0) {
            *group = g;
            return FL_OK;
        }
        *group = strcasecmp(grouping->label[g], label) == 0 ? g : *group;
        phrase_list(&choices, "%s", grouping->label[g]);
    }
    return *group != FL_NO_GROUP
               ? FL_OK
               : FAIL(error, FL_INVALID, "no group is called '%s'; the groups are %s", label,
                      choices.text);
}

fl_status fl_plan_set_sides(fl_plan *plan, const char *advantaged, const char *disadvantaged,
                            fl_error *error)
{
    sides between;
    TRY(find_group(plan->grouping, advantaged, &between.advantaged, error));
    TRY(find_group(plan->grouping, disadvantaged, &between.disadvantaged, error));
    if (advantaged && between.advantaged == between.disadvantaged) {
        return FAIL(error, FL_INVALID, "'%s' cannot be both advantaged and disadvantaged",
                    advantaged);
    }
    const node_classes *classes = &plan->core->state.classes;
    if (classes->groups >= 2 && !advantaged) {
        between.advantaged =
            classes_extreme(classes, &plan->core->initial, -1, between.disadvantaged);
    }
    if (classes->groups >= 2 && !disadvantaged) {
        between.disadvantaged =
            classes_extreme(classes, &plan->core->initial, 1, between.advantaged);
    }
    plan->between = between;
    return FL_OK;
}

/* Making a plan, and changing how it is measured. */
#include "plan/plan.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "graph/parts.h"
#include "plan/settings.h"

#include <string.h>

/* Optimum refuses a large graph, and so needs no factorisation of one. */
static fl_solver solver_for(const fl_network *network, const fl_settings *settings)
{
    return search_needs_factor(settings->algorithm, fl_network_nodes(network)) ? FL_SOLVER_DIRECT
                                                                               : settings->solver;
}

fl_solver plan_solver(const fl_plan *plan)
{
    return plan->provisional ? FL_SOLVER_ITERATIVE : solver_for(plan->network, &plan->settings);
}

bool plan_measures_alike(const fl_plan *plan, const fl_settings *settings)
{
    return solver_for(plan->network, settings) == solver_for(plan->network, &plan->settings) &&
           settings->seed == plan->settings.seed && settings->cut_off == plan->settings.cut_off;
}

static fl_status check_settings(const fl_plan *plan, const fl_settings *settings, fl_error *error)
{
    TRY(settings_check(settings, error));
    return settings->solver == FL_SOLVER_ITERATIVE &&
                   solver_for(plan->network, settings) == FL_SOLVER_DIRECT
               ? FAIL(error, FL_INVALID, "%s needs the direct solver; use Fast, or solver auto",
                      fl_algorithm_title(settings->algorithm))
               : FL_OK;
}

/* Frees the decisions, and all that was measured. */
static void forget(fl_plan *plan)
{
    decisions_free(plan->decisions, 0, plan->decision_count);
    free(plan->decisions);
    dormant_list_finish(&plan->dormant);
    timeline_finish(&plan->line);
    free(plan->baseline.nodes);
    engine_destroy(plan->core == plan->loaded ? NULL : plan->core);
    engine_destroy(plan->loaded);
}

/* A grouping of the main part serves the whole too, and the other way round. */
static fl_status choose_view(fl_plan *plan, const fl_grouping *grouping, fl_error *error)
{
    const fl_network *largest = fl_network_main(plan->network);
    plan->network = plan->settings.everyone ? fl_network_whole(largest) : largest;
    plan->grouping = grouping;
    if (!grouping || fl_network_whole(largest) == largest) {
        return FL_OK;
    }
    const fl_network *other = plan->settings.everyone ? largest : fl_network_whole(largest);
    return grouping == network_grouping_like(other, grouping)
               ? fl_network_choose_grouping(plan->network, grouping->name, &plan->grouping, error)
               : FL_OK;
}

static void pick_sides(fl_plan *plan)
{
    const node_classes *classes = &plan->core->state.classes;
    const levels *start = &plan->loaded->initial;
    sides *between = &plan->between;
    *between = plan->named;
    if (classes->groups >= 2 && between->advantaged == FL_NO_GROUP) {
        between->advantaged = classes_extreme(classes, start, -1, between->disadvantaged);
    }
    if (classes->groups >= 2 && between->disadvantaged == FL_NO_GROUP) {
        between->disadvantaged = classes_extreme(classes, start, 1, between->advantaged);
    }
}

static fl_status find_engine(fl_plan *plan, const fl_plan *twin, fl_error *error)
{
    if (!twin) {
        return plan_measure_loaded(plan, error);
    }
    plan->core = plan->loaded = twin->loaded;
    plan->usual_distance = twin->usual_distance;
    plan->picked = twin->picked;
    memcpy(plan->reason, twin->reason, sizeof plan->reason);
    return FL_OK;
}

fl_status plan_measure_anew(fl_plan *plan, const fl_grouping *grouping, const fl_settings *settings,
                            const fl_plan *twin, fl_error *error)
{
    TRY(check_settings(plan, settings, error));
    int32_t count = 0;
    named_decision *decisions = plan_named_decisions(plan, &count);
    fl_plan former = *plan;
    /* Only a plan's first measuring is provisional, and nothing that it estimated is kept. */
    const bool confirming = plan->provisional && plan->loaded;
    plan->provisional &= !confirming;
    plan->usual_distance = confirming ? 0 : plan->usual_distance;
    plan->settings = *settings;
    plan->decisions = NULL;
    plan->decision_count = 0;
    plan->dormant = (dormant_list){0};
    plan->line = (timeline){0};
    plan->baseline = (stayers){0};
    plan->core = plan->loaded = NULL;
    plan->picked = FL_AUTO;
    plan->suggested_count = 0;
    fl_status status = decisions ? choose_view(plan, grouping, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = find_engine(plan, twin, error);
    }
    if (status == FL_OK) {
        status = plan_restore_named(plan, decisions, count, NULL, error);
    }
    free(decisions);
    if (status != FL_OK && twin) {
        plan->core = plan->loaded = NULL;
    }
    forget(status == FL_OK ? &former : plan);
    if (status != FL_OK) {
        *plan = former;
        plan_assign_ends(plan);
    } else if (confirming && plan->grouping == former.grouping) {
        pick_sides(plan);
    }
    return status;
}

fl_status fl_plan_regroup(fl_plan *plan, const fl_grouping *grouping, fl_error *error)
{
    const fl_settings settings = plan->settings;
    TRY(plan_measure_anew(plan, grouping, &settings, NULL, error));
    return fl_plan_set_sides(plan, NULL, NULL, error);
}

fl_status plan_create_from(const fl_plan *blank, const fl_grouping *grouping,
                           const fl_progress *progress, fl_plan **plan, fl_error *error)
{
    if (fl_network_nodes(blank->network) < 2) {
        return FAIL(error, FL_INVALID, "the graph has no edge, so there is nothing to measure");
    }
    fl_plan *made = NEW_ARRAY(fl_plan, 1);
    if (!made) {
        return OUT_OF_MEMORY(error);
    }
    *made = *blank;
    made->progress = progress ? *progress : (fl_progress){0};
    const fl_status status = fl_plan_regroup(made, grouping, error);
    if (status != FL_OK) {
        fl_plan_destroy(made);
        return status;
    }
    *plan = made;
    return FL_OK;
}

fl_status plan_create(const fl_network *network, const fl_grouping *grouping,
                      const fl_settings *settings, double usual_distance,
                      const fl_progress *progress, fl_plan **plan, fl_error *error)
{
    const fl_plan blank = {
        .network = network, .settings = *settings, .usual_distance = usual_distance};
    return plan_create_from(&blank, grouping, progress, plan, error);
}

fl_status fl_plan_create(const fl_network *network, const fl_grouping *grouping,
                         const fl_settings *settings, const fl_progress *progress, fl_plan **plan,
                         fl_error *error)
{
    return plan_create(network, grouping, settings, 0, progress, plan, error);
}

fl_status fl_plan_branch(const fl_plan *plan, const fl_settings *settings, fl_plan **branch,
                         fl_error *error)
{
    fl_plan *made = NULL;
    TRY(plan_create(plan->network, plan->grouping, settings,
                    plan->provisional ? 0 : plan->usual_distance, &plan->progress, &made, error));
    made->between = made->network == plan->network ? plan->between : made->between;
    int32_t absent = 0;
    fl_status status = plan_copy_rules(made, plan, error);
    if (status == FL_OK) {
        status =
            fl_plan_take_away(made, plan->line.removed, plan->line.removed_count, &absent, error);
    }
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
        forget(plan);
        plan_rules_finish(plan);
        free(plan->reviews);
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
    TRY(check_settings(plan, settings, error));
    const fl_solver wanted = solver_for(plan->network, settings);
    const bool direct = solver_is_direct(plan->core->state.solves);
    const bool outdated = wanted == FL_SOLVER_AUTO ? settings->solver != plan->settings.solver
                                                   : direct != (wanted == FL_SOLVER_DIRECT);
    const bool others_count = settings->everyone != plan->settings.everyone &&
                              fl_network_whole(plan->network) != fl_network_main(plan->network);
    const bool other_distance =
        settings->cut_off != plan->settings.cut_off && plan->core->state.classes.place;
    if (outdated || others_count || other_distance ||
        (!direct && settings->seed != plan->settings.seed) ||
        (plan->provisional && !plan_measures_alike(plan, settings))) {
        TRY(plan_measure_anew(plan, plan->grouping, settings, NULL, error));
    }
    plan->settings = *settings;
    return others_count ? fl_plan_set_sides(plan, NULL, NULL, error) : FL_OK;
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
    *group = fl_grouping_find(grouping, label);
    phrase choices = {""};
    for (int32_t g = 0; g < grouping->count; g++) {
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
    plan->named = between;
    pick_sides(plan);
    return FL_OK;
}

#include "tui/work/snapshot.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/pair.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SLOW_SECONDS = 10, HOPELESS_SECONDS = 3600, LONG_NAME = 11 };

const fl_decision_info *kind_of(const fl_decision *decision)
{
    return fl_decision_kind_at((int32_t)decision->kind);
}

bool adds_an_edge(const fl_decision *decision)
{
    return kind_of(decision)->role == FL_ADDS_EDGE;
}

bool rules_out(const fl_decision *decision)
{
    return kind_of(decision)->role == FL_RULES_OUT;
}

fl_family family_of(fl_algorithm algorithm)
{
    return fl_algorithm_at((int32_t)algorithm)->family;
}

static void note_change(snapshot *copy, double R_change, double U_change)
{
    copy->largest_R_change = fmax(copy->largest_R_change, fabs(R_change));
    copy->largest_U_change = fmax(copy->largest_U_change, fabs(U_change));
}

/* Moves a text into the pool or, without one, only counts it. Returns the bytes used so far. */
static size_t keep_text(const char **text, char *pool, size_t used)
{
    const size_t size = *text ? strlen(*text) + 1 : 0;
    if (pool && size > 0) {
        *text = memcpy(pool + used, *text, size);
    }
    return used + size;
}

static size_t keep_texts(snapshot *copy, char *pool)
{
    size_t used = 0;
    for (int32_t i = 0; i < copy->decision_count; i++) {
        used = keep_text(&copy->decisions[i].note, pool, used);
    }
    for (int32_t i = 0; i < copy->rule_count; i++) {
        used = keep_text(&copy->rules[i].value, pool, used);
        used = keep_text(&copy->rules[i].caution, pool, used);
    }
    for (int32_t i = 0; i < copy->dormant_count; i++) {
        fl_dormant *item = &copy->dormant[i];
        const char **texts[] = {&item->source, &item->target, &item->reason, &item->decision.note};
        for (size_t j = 0; j < COUNT_OF(texts); j++) {
            used = keep_text(texts[j], pool, used);
        }
    }
    return used;
}

static fl_status copy_follow_up(const fl_plan *plan, snapshot *copy, fl_error *error)
{
    while (fl_plan_review(plan, copy->review_count)) {
        copy->review_count++;
    }
    copy->status = NEW_ARRAY(fl_edge_status, copy->decision_count);
    copy->reviews = NEW_ARRAY(fl_review, copy->review_count);
    if (!copy->status || !copy->reviews) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t i = 0; i < copy->decision_count; i++) {
        copy->status[i] = fl_plan_status(plan, i);
    }
    for (int32_t i = 0; i < copy->review_count; i++) {
        copy->reviews[i] = *fl_plan_review(plan, i);
    }
    return FL_OK;
}

static fl_status copy_lists(const fl_plan *plan, snapshot *copy, fl_error *error)
{
    TRY(copy_follow_up(plan, copy, error));
    while (fl_plan_rule(plan, copy->rule_count)) {
        copy->rule_count++;
    }
    copy->edges = NEW_ARRAY(fl_step, copy->edge_count);
    copy->decisions = NEW_ARRAY(fl_decision, copy->decision_count);
    copy->stands = NEW_ARRAY(bool, copy->decision_count);
    copy->dormant = NEW_ARRAY(fl_dormant, copy->dormant_count);
    copy->rules = NEW_ARRAY(fl_rule, copy->rule_count);
    if (!copy->edges || !copy->decisions || !copy->stands || !copy->dormant || !copy->rules) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t i = 0; i < copy->edge_count; i++) {
        copy->edges[i] = fl_plan_step(plan, i);
        note_change(copy, copy->edges[i].R_change, copy->edges[i].U_change);
    }
    for (int32_t i = 0; i < copy->decision_count; i++) {
        const fl_decision *decision = fl_plan_decision(plan, i);
        copy->decisions[i] = *decision;
        copy->decisions[i].pair = fl_plan_orient(plan, decision->pair);
        note_change(copy, decision->R_change, decision->U_change);
        copy->stands[i] = fl_plan_stands(plan, i);
        copy->banned += copy->stands[i] && decision->kind == FL_BAN;
        copy->rejected += copy->stands[i] && decision->kind == FL_REJECT;
    }
    for (int32_t i = 0; i < copy->dormant_count; i++) {
        copy->dormant[i] = *fl_plan_dormant(plan, i);
        copy->formed += copy->dormant[i].formed;
    }
    for (int32_t i = 0; i < copy->rule_count; i++) {
        copy->rules[i] = *fl_plan_rule(plan, i);
    }
    copy->texts = NEW_ARRAY(char, keep_texts(copy, NULL));
    keep_texts(copy, copy->texts);
    return copy->texts ? FL_OK : OUT_OF_MEMORY(error);
}

static fl_status copy_people(const fl_plan *plan, snapshot *copy, fl_error *error)
{
    TRY(fl_plan_census(plan, true, &copy->census, error));
    const fl_grouping *all = copy->census.grouping;
    for (int32_t group = 0; all && group < all->count; group++) {
        copy->counted_group[group] = fl_grouping_find(copy->grouping, all->label[group]);
    }
    copy->removed = NEW_ARRAY(fl_pair, copy->done);
    if (!copy->removed) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t i = 0; i < copy->done; i++) {
        if (kind_of(&copy->decisions[i])->role == FL_TAKES_AWAY) {
            copy->removed[copy->removed_count++] = copy->decisions[i].pair;
        }
    }
    if (copy->census.cut_off + copy->census.left == 0) {
        return FL_OK;
    }
    copy->place = NEW_ARRAY(uint8_t, fl_network_nodes(copy->whole));
    return copy->place ? fl_plan_places(plan, true, copy->place, error) : OUT_OF_MEMORY(error);
}

static bool has_long_names(const fl_network *network)
{
    const int32_t sample = MIN(fl_network_nodes(network), 64);
    int32_t long_ones = 0;
    for (fl_node node = 0; node < sample; node++) {
        long_ones += strnlen(fl_network_display_name(network, node), LONG_NAME) == LONG_NAME;
    }
    return 2 * long_ones > sample;
}

fl_status snapshot_take(const fl_plan *plan, snapshot *copy, fl_error *error)
{
    *copy = (snapshot){
        .network = fl_plan_network(plan),
        .whole = fl_network_whole(fl_plan_network(plan)),
        .grouping = fl_plan_grouping(plan),
        .groups = fl_plan_groups(plan),
        .settings = *fl_plan_settings(plan),
        .advantaged = fl_plan_advantaged(plan),
        .disadvantaged = fl_plan_disadvantaged(plan),
        .initial = fl_plan_baseline(plan),
        .start = fl_plan_start(plan),
        .now = fl_plan_figures(plan),
        .gap = fl_plan_gap(plan),
        .budget = fl_plan_budget(plan),
        .complete = fl_plan_complete(plan),
        .ruled = fl_plan_has_rules(plan),
        .can_narrow = fl_plan_can_narrow(plan),
        .provisional = fl_plan_provisional(plan),
        .edge_count = fl_plan_edge_count(plan),
        .decision_count = fl_plan_decision_count(plan),
        .done = fl_plan_done(plan),
        .dormant_count = fl_plan_dormant_count(plan),
        .candidate_count = fl_plan_candidates_count(plan),
        .fairness_share = fl_plan_fairness_share(plan),
    };
    const char *origin = fl_plan_candidates_origin(plan);
    snprintf(copy->candidates_path, sizeof copy->candidates_path, "%s", origin ? origin : "");
    snprintf(copy->solver, sizeof copy->solver, "%s", fl_plan_solver(plan));
    copy->ladder_count = fl_plan_lambda_ladder(plan, copy->ladder);
    copy->sweep_count = fl_plan_lambda_sweep(plan, copy->sweep);
    for (fl_algorithm algorithm = FL_EXACT; algorithm < FL_ALGORITHM_COUNT; algorithm++) {
        copy->forecast[algorithm] = fl_plan_forecast(plan, algorithm);
    }
    copy->long_names = has_long_names(copy->network);
    fl_status status = copy_lists(plan, copy, error);
    if (status == FL_OK) {
        status = copy_people(plan, copy, error);
    }
    if (status != FL_OK) {
        snapshot_finish(copy);
    }
    return status;
}

void snapshot_finish(snapshot *copy)
{
    free(copy->edges);
    free(copy->decisions);
    free(copy->stands);
    free(copy->status);
    free(copy->reviews);
    free(copy->dormant);
    free(copy->rules);
    free(copy->texts);
    free(copy->place);
    free(copy->removed);
    *copy = (snapshot){0};
}

bool snapshot_has_sides(const snapshot *plan)
{
    return plan->groups >= 2;
}

bool snapshot_k_binds(const snapshot *plan)
{
    return !plan->gap.aimed || fl_settings_k_binds(&plan->settings);
}

bool snapshot_complete(const snapshot *plan)
{
    return plan->complete || !plan->network;
}

bool snapshot_changed(const snapshot *plan)
{
    return plan->edge_count > 0 || plan->removed_count > 0;
}

bool snapshots_start_alike(const snapshot *a, const snapshot *b)
{
    return a->network == b->network && a->removed_count == b->removed_count &&
           memcmp(a->removed, b->removed, (size_t)a->removed_count * sizeof *a->removed) == 0;
}

bool snapshot_slow(const snapshot *plan, fl_algorithm algorithm)
{
    /* Far past that, Optimum refuses at once, and its reason is the better warning. */
    const bool refused =
        family_of(algorithm) == FL_FAMILY_OPTIMUM && plan->forecast[algorithm] > HOPELESS_SECONDS;
    return algorithm != FL_AUTO && algorithm != FL_FAST && !refused &&
           plan->forecast[algorithm] > SLOW_SECONDS;
}

phrase snapshot_setting(const snapshot *plan, const fl_setting_info *setting)
{
    phrase values = {""};
    fl_settings_get(&plan->settings, setting->name, values.text);
    for (int32_t i = 0; i < plan->rule_count; i++) {
        if (plan->rules[i].setting == setting) {
            phrase_add(&values, " and ", plan->rules[i].value);
        }
    }
    return values.text[0] ? values : phrase_of("off");
}

const fl_figures *snapshot_after(const snapshot *plan, int32_t edges)
{
    return edges > 0 ? &plan->edges[edges - 1].after : &plan->start;
}

int32_t snapshot_edge(const snapshot *plan, fl_pair pair)
{
    for (int32_t i = 0; i < plan->edge_count; i++) {
        if (pair_same_ends(plan->edges[i].pair, pair)) {
            return i;
        }
    }
    return -1;
}

int32_t group_at_row(const snapshot *plan, int32_t row)
{
    const double *I = plan->initial.I;
    for (int32_t group = 0; group < plan->grouping->count; group++) {
        int32_t above = 0;
        for (int32_t other = 0; other < plan->grouping->count; other++) {
            above += I[other] > I[group] || (I[other] == I[group] && other < group);
        }
        if (above == row) {
            return group;
        }
    }
    return 0;
}

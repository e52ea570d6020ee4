/* The rules that a plan holds beyond its settings: those given as text, and the candidates. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"
#include "plan/settings.h"

#include <string.h>

void given_rules_finish(given_rules *given)
{
    for (int32_t i = 0; i < given->count; i++) {
        free(given->rules[i].state);
        owned_text_free(given->shown[i].value);
        owned_text_free(given->shown[i].caution);
    }
    free(given->added_as);
    *given = (given_rules){0};
}

/* Only those that were given as text, which is all that the ends depend on. */
static rule_set rules_on_ends(const given_rules *given)
{
    rule_set rules = {.context.added_as = given->added_as, .count = given->count};
    memcpy(rules.active, given->rules, sizeof given->rules);
    return rules;
}

void plan_assign_ends(fl_plan *plan)
{
    const rule_set rules = rules_on_ends(&plan->given);
    end_counts *counts = plan->given.added_as;
    if (counts) {
        memset(counts, 0,
               (size_t)fl_network_nodes(fl_network_whole(plan->network)) * sizeof *counts);
    }
    /* A mentor does not stop being one when newer data has the tie. */
    for (int32_t i = 0; counts && i < plan->dormant.count; i++) {
        const fl_dormant *item = &plan->dormant.items[i];
        if (item->formed) {
            rules_count_ends(&rules, rules_orient(&rules, item->decision.pair), 1);
        }
    }
    for (int32_t i = 0; i < plan->line.count; i++) {
        const fl_pair edge = plan->line.edges[i];
        const fl_pair oriented = counts ? rules_orient(&rules, edge) : edge;
        plan->line.steps[i].reversed = oriented.u != edge.u;
        rules_count_ends(&rules, oriented, 1);
    }
}

fl_pair fl_plan_orient(const fl_plan *plan, fl_pair pair)
{
    const fl_pair ordered = ordered_pair(pair.u, pair.v);
    if (ordered.u < 0 || ordered.v >= fl_network_nodes(fl_network_whole(plan->network))) {
        return pair;
    }
    if (!plan->given.added_as) {
        return ordered;
    }
    const int32_t edge = find_edge(plan->line.edges, plan->line.count, ordered);
    if (edge >= 0) {
        return plan->line.steps[edge].reversed ? (fl_pair){ordered.v, ordered.u} : ordered;
    }
    const rule_set rules = rules_on_ends(&plan->given);
    return rules_orient(&rules, ordered);
}

static fl_status check_room(const given_rules *given, const rule_kind *kind, fl_error *error)
{
    int32_t unlike = 0;
    for (int32_t i = 0; i < given->count; i++) {
        unlike += given->rules[i].kind->keys_differ;
    }
    if (kind->keys_differ && unlike == MAX_UNLIKE_RULES) {
        return FAIL(error, FL_INVALID, "%s can be given at most %d times", kind->called,
                    MAX_UNLIKE_RULES);
    }
    return given->count < MAX_GIVEN_RULES
               ? FL_OK
               : FAIL(error, FL_INVALID, "a plan can have at most %d such rules", MAX_GIVEN_RULES);
}

/* After a failure, `given` is fit only to be finished. */
static fl_status give(given_rules *given, const fl_network *whole, fl_rule asked, fl_error *error)
{
    const rule_kind *kind = (const rule_kind *)asked.setting; /* its first member */
    TRY(check_room(given, kind, error));
    rule *made = &given->rules[given->count];
    fl_rule *shown = &given->shown[given->count++];
    shown->setting = asked.setting;
    TRY(owned_text_copy(asked.value, &shown->value, error));
    *made = (rule){.kind = kind, .text = shown->value};
    phrase caution = {""};
    fl_error cause;
    const fl_status status = kind->prepare(whole, asked.value, &made->state, &caution, &cause);
    if (status != FL_OK) {
        return status == FL_INVALID
                   ? FAIL(error, status, "%s %s: %s", kind->called, asked.value, cause.message)
                   : FAIL(error, status, "%s", cause.message);
    }
    if ((kind->ends || kind->room) && !given->added_as) {
        given->added_as = NEW_ARRAY(end_counts, fl_network_nodes(whole));
        TRY(given->added_as ? FL_OK : OUT_OF_MEMORY(error));
    }
    return owned_text_copy(caution.text, &shown->caution, error);
}

/* Whether a later rule lifts it, replaces it, or says the same. */
static bool is_overruled(const fl_rule *rules, int32_t count, int32_t index)
{
    const fl_rule own = rules[index];
    bool overruled = setting_is_off(own.setting, own.value);
    for (const fl_rule *later = rules + index + 1; later < rules + count; later++) {
        overruled |= later->setting == own.setting &&
                     (!own.setting->repeatable || setting_is_off(own.setting, later->value) ||
                      strcmp(later->value, own.value) == 0);
    }
    return overruled;
}

fl_status fl_plan_set_rules(fl_plan *plan, const fl_rule *rules, int32_t count, fl_error *error)
{
    for (int32_t i = 0; i < count; i++) {
        if (fl_setting_is_field(rules[i].setting)) {
            return FAIL(error, FL_INVALID, "%s is one of the settings", rules[i].setting->name);
        }
        TRY(fl_setting_check(rules[i].setting, rules[i].value, error));
    }
    given_rules given = {0};
    fl_status status = FL_OK;
    for (int32_t i = 0; status == FL_OK && i < count; i++) {
        if (!is_overruled(rules, count, i)) {
            status = give(&given, fl_network_whole(plan->network), rules[i], error);
        }
    }
    given_rules_finish(status == FL_OK ? &plan->given : &given);
    TRY(status);
    plan->given = given;
    plan_assign_ends(plan);
    return FL_OK;
}

bool fl_plan_has_rules(const fl_plan *plan)
{
    const fl_settings unruled = settings_with_rules_of(&plan->settings, NULL);
    return plan->given.count > 0 || plan->candidates_origin ||
           !settings_agree(&unruled, &plan->settings);
}

fl_status fl_plan_set(fl_plan *plan, const char *name, const char *value, fl_error *error)
{
    const fl_setting_info *setting = fl_setting_find(name);
    if (!setting || fl_setting_is_field(setting)) {
        fl_settings settings = plan->settings;
        TRY(fl_settings_set(&settings, name, value, error));
        return fl_plan_configure(plan, &settings, error);
    }
    fl_rule rules[MAX_GIVEN_RULES + 1];
    memcpy(rules, plan->given.shown, sizeof plan->given.shown);
    rules[plan->given.count] = (fl_rule){.setting = setting, .value = value};
    return fl_plan_set_rules(plan, rules, plan->given.count + 1, error);
}

const fl_rule *fl_plan_rule(const fl_plan *plan, int32_t index)
{
    return index >= 0 && index < plan->given.count ? &plan->given.shown[index] : NULL;
}

fl_status plan_copy_rules(fl_plan *plan, const fl_plan *from, fl_error *error)
{
    TRY(fl_plan_set_rules(plan, from->given.shown, from->given.count, error));
    return fl_plan_set_candidates(plan, from->candidate_pairs, from->candidate_count,
                                  from->candidates_origin, error);
}

static void drop_candidates(fl_plan *plan)
{
    free(plan->candidates_origin);
    free(plan->candidate_pairs);
    pair_set_finish(&plan->candidates);
    plan->candidates_origin = NULL;
    plan->candidate_pairs = NULL;
    plan->candidate_count = 0;
}

void plan_rules_finish(fl_plan *plan)
{
    given_rules_finish(&plan->given);
    drop_candidates(plan);
}

fl_status fl_plan_set_candidates(fl_plan *plan, const fl_pair *pairs, int64_t count,
                                 const char *origin, fl_error *error)
{
    if (!pairs) {
        drop_candidates(plan);
        return FL_OK;
    }
    for (int64_t i = 0; i < count; i++) {
        const fl_pair pair = ordered_pair(pairs[i].u, pairs[i].v);
        if (pair.u < 0 || pair.v >= fl_network_nodes(fl_network_whole(plan->network))) {
            return plan_check_node(plan, pair.u < 0 ? pair.u : pair.v, error);
        }
    }
    char *name = strdup(origin ? origin : "");
    fl_pair *copy = NEW_ARRAY(fl_pair, count);
    pair_set set;
    if (!name || !copy || !pair_set_init(&set, pairs, count)) {
        free(name);
        free(copy);
        return OUT_OF_MEMORY(error);
    }
    memcpy(copy, pairs, (size_t)count * sizeof(fl_pair));
    drop_candidates(plan);
    plan->candidates_origin = name;
    plan->candidate_pairs = copy;
    plan->candidate_count = count;
    plan->candidates = set;
    return FL_OK;
}

const char *fl_plan_candidates_origin(const fl_plan *plan)
{
    return plan->candidates_origin;
}

const fl_pair *fl_plan_candidates(const fl_plan *plan)
{
    return plan->candidate_pairs;
}

int64_t fl_plan_candidates_count(const fl_plan *plan)
{
    return plan->candidate_count;
}

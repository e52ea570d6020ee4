/* The rules that a plan holds beyond its settings: those given as text, and the candidates. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"
#include "plan/settings.h"

#include <string.h>

/* Lifts the first `count` rules that are of this kind, or of any if that is NULL. */
static void lift(given_rules *given, const rule_kind *kind, int32_t count)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < given->count; i++) {
        if (i < count && (!kind || given->rules[i].kind == kind)) {
            given->rules[i].kind->release(given->rules[i].state);
            free(given->values[i]);
        } else {
            given->rules[kept] = given->rules[i];
            given->values[kept] = given->values[i];
            given->shown[kept++] = given->shown[i];
        }
    }
    given->count = kept;
}

static fl_status give(fl_plan *plan, const rule_kind *kind, const char *value, fl_error *error)
{
    given_rules *given = &plan->given;
    const int32_t at = given->count;
    if (at == MAX_GIVEN_RULES) {
        return FAIL(error, FL_INVALID, "a plan can have at most %d such rules", MAX_GIVEN_RULES);
    }
    given->rules[at] = (rule){kind, NULL};
    TRY(kind->prepare(fl_network_whole(plan->network), value, &given->rules[at].state, error));
    given->values[at] = strdup(value);
    if (!given->values[at]) {
        kind->release(given->rules[at].state);
        return OUT_OF_MEMORY(error);
    }
    given->shown[given->count++] = (fl_rule){&kind->setting, given->values[at]};
    lift(given, kind, kind->setting.repeatable ? 0 : at);
    return FL_OK;
}

fl_status fl_plan_set(fl_plan *plan, const char *name, const char *value, fl_error *error)
{
    const fl_setting_info *setting = fl_setting_find(name);
    if (!setting || fl_setting_is_field(setting)) {
        fl_settings settings = plan->settings;
        TRY(fl_settings_set(&settings, name, value, error));
        return fl_plan_configure(plan, &settings, error);
    }
    const rule_kind *kind = (const rule_kind *)setting; /* its first member */
    TRY(fl_setting_check(setting, value, error));
    if (setting_is_off(setting, value)) {
        lift(&plan->given, kind, plan->given.count);
        return FL_OK;
    }
    return give(plan, kind, value, error);
}

const fl_rule *fl_plan_rule(const fl_plan *plan, int32_t index)
{
    return index >= 0 && index < plan->given.count ? &plan->given.shown[index] : NULL;
}

fl_status plan_copy_rules(fl_plan *plan, const fl_plan *from, fl_error *error)
{
    for (int32_t i = 0; i < from->given.count; i++) {
        TRY(give(plan, from->given.rules[i].kind, from->given.values[i], error));
    }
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
    lift(&plan->given, NULL, plan->given.count);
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

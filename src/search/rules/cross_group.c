/* Both ends labelled, and in different groups. */
#include "search/rules/rule.h"

static bool in_force(const rule_context *context)
{
    return context->settings->cross_group;
}

static int32_t key(const rule_context *context, const void *state, fl_node u)
{
    (void)state;
    const int32_t group = context->classes->of_node[u];
    return group == context->classes->groups ? -1 : group;
}

const rule_kind cross_group_rule = {
    .setting = {"cross-group", "Across groups", NULL, "only nodes of different groups",
                FL_VALUE_SWITCH, .is_rule = true, .stated = "across groups"},
    .called = "cross-group",
    .objection = "they are not in different groups (cross-group)",
    .in_force = in_force,
    .key = key,
    .keys_differ = true,
    .across_groups = true,
};

const rule_kind baseline_rule = {
    .called = "the way that a baseline joins only nodes of different groups",
    .objection = "a baseline joins only nodes of different groups",
    .key = key,
    .keys_differ = true,
    .across_groups = true,
};

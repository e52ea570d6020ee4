/* Both ends labelled, and in different groups. */
#include "search/rules/rule.h"

static bool in_force(const rule_context *context)
{
    return context->settings->cross_group;
}

static int32_t room(const rule_context *context, const void *state, fl_node u)
{
    (void)state;
    return context->classes->of_node[u] == context->classes->groups ? 0 : INT32_MAX;
}

static bool admits(const rule_context *context, const void *state, fl_node u, fl_node v)
{
    (void)state;
    return context->classes->of_node[u] != context->classes->of_node[v];
}

const rule_kind cross_group_rule = {
    .setting = {"cross-group", "Across groups", NULL, "only nodes of different groups",
                FL_VALUE_SWITCH, .is_rule = true, .stated = "across groups"},
    .called = "cross-group",
    .objection = "they are not in different groups (cross-group)",
    .in_force = in_force,
    .room = room,
    .admits = admits,
    .across_groups = true,
};

const rule_kind baseline_rule = {
    .called = "the way that a baseline joins only nodes of different groups",
    .objection = "a baseline joins only nodes of different groups",
    .room = room,
    .admits = admits,
    .across_groups = true,
};

#include "search/rules/rule.h"

static bool in_force(const rule_context *context)
{
    return context->settings->max_per_node > 0;
}

static int32_t limit(const rule_context *context)
{
    return context->settings->max_per_node;
}

static int32_t room(const rule_context *context, const void *state, fl_node u)
{
    (void)state;
    return context->settings->max_per_node - context->added_at[u];
}

const rule_kind max_per_node_rule = {
    .setting = {"max-per-node", "Edges per node", "N", "at most N new edges at each node",
                FL_VALUE_LIMIT, .is_rule = true, .stated = "at most # per node"},
    .called = "max-per-node",
    .objection = "one of them has reached max-per-node",
    .in_force = in_force,
    .limit = limit,
    .room = room,
};

/* The rules that the user's own decisions make: bans, and pairs rejected, skipped or declined. */
#include "search/rules/rule.h"

static bool any_ban(const rule_context *context)
{
    return context->banned != NULL;
}

static int32_t room_unless_banned(const rule_context *context, const void *state, fl_node u)
{
    (void)state;
    return context->banned[u] ? 0 : INT32_MAX;
}

const rule_kind bans_rule = {
    .called = "the banned nodes",
    .objection = "one of them is banned",
    .in_force = any_ban,
    .room = room_unless_banned,
};

static bool any_rejection(const rule_context *context)
{
    return context->rejected.count > 0;
}

static bool not_rejected(const rule_context *context, const void *state, fl_node u, fl_node v)
{
    (void)state;
    return !pair_set_has(&context->rejected, u, v);
}

const rule_kind rejections_rule = {
    .called = "the rejected, skipped or declined pairs",
    .objection = "the pair was rejected",
    .in_force = any_rejection,
    .admits = not_rejected,
};

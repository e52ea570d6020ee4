/* Only the pairs of a list. */
#include "search/rules/rule.h"

static bool in_force(const rule_context *context)
{
    return context->candidates != NULL;
}

static bool admits(const rule_context *context, const void *state, fl_node u, fl_node v)
{
    (void)state;
    return pair_set_has(context->candidates, u, v);
}

static int32_t list(const rule_context *context, const void *state, fl_node u, partner_list *room,
                    fl_node *partners)
{
    (void)state;
    (void)room;
    const pair_set *set = context->candidates;
    int32_t count = 0;
    for (int64_t i = pair_set_seek(set, u, 0); i < set->count && set->arcs[i].u == u; i++) {
        partners[count] = set->arcs[i].v;
        count += partners[count] < context->graph.nodes; /* not if it is no longer counted */
    }
    return count;
}

const rule_kind candidates_rule = {
    .called = "the candidates file",
    .objection = "the pair is not in the candidates file",
    .in_force = in_force,
    .admits = admits,
    .list = list,
};

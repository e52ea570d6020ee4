#include "search/rules/rule.h"

#include <math.h>
#include <string.h>

static bool in_force(const rule_context *context)
{
    return context->settings->max_hops > 0;
}

static int32_t limit(const rule_context *context)
{
    return context->settings->max_hops;
}

static int32_t list(const rule_context *context, const void *state, fl_node u, partner_list *room,
                    fl_node *partners)
{
    (void)state;
    walk *search = &room->search;
    walk_start(search, u);
    for (int32_t hops = 0; hops < context->settings->max_hops && walk_spread(search) > 0; hops++) {
    }
    room->effort += search->count;
    memcpy(partners, search->reached, (size_t)search->count * sizeof(fl_node));
    return search->count;
}

static double most_resistance(const rule_context *context, const void *state)
{
    (void)state;
    return context->graph.weight ? INFINITY : (double)context->settings->max_hops;
}

const rule_kind max_hops_rule = {
    .setting = {"max-hops", "Hops apart", "H", "only nodes at most H hops apart", FL_VALUE_LIMIT,
                .is_rule = true, .stated = "within # hops"},
    .called = "max-hops",
    .objection = "they are farther apart than max-hops",
    .in_force = in_force,
    .limit = limit,
    .list = list,
    .spares_bridges = true,
    .most_resistance = most_resistance,
};

/* Pairs with contacts in common, who could introduce them. */
#include "base/error.h"
#include "base/memory.h"
#include "search/rules/rule.h"

#include <math.h>

static fl_status prepare(const fl_network *network, const char *value, void **state,
                         phrase *caution, fl_error *error)
{
    (void)network;
    (void)caution;
    int32_t *least = *state = NEW_ARRAY(int32_t, 1);
    if (!least) {
        return OUT_OF_MEMORY(error);
    }
    *least = (int32_t)strtol(value, NULL, 10);
    return FL_OK;
}

static int32_t list(const rule_context *context, const void *state, fl_node u, partner_list *room,
                    fl_node *partners)
{
    const int32_t least = *(const int32_t *)state;
    const adjacency graph = context->graph;
    if (graph.start[u + 1] - graph.start[u] < least) {
        return 0;
    }
    int32_t reached = 0;
    for (int64_t e = graph.start[u]; e < graph.start[u + 1]; e++) {
        const fl_node contact = graph.neighbour[e];
        for (int64_t f = graph.start[contact]; f < graph.start[contact + 1]; f++) {
            if (room->tally[graph.neighbour[f]]++ == 0) {
                partners[reached++] = graph.neighbour[f];
            }
        }
    }
    room->effort += reached;
    int32_t count = 0;
    for (int32_t i = 0; i < reached; i++) {
        const fl_node v = partners[i];
        partners[count] = v;
        count += room->tally[v] >= least;
        room->tally[v] = 0;
    }
    return count;
}

/* That many paths of two edges, side by side. */
static double most_resistance(const rule_context *context, const void *state)
{
    return context->graph.weight ? INFINITY : 2.0 / *(const int32_t *)state;
}

const rule_kind min_shared_rule = {
    .setting = {"min-shared", "Shared contacts", "N",
                "only nodes with N or more contacts in common", FL_VALUE_LIMIT, .is_rule = true,
                .stated = "# or more shared contacts"},
    .called = "min-shared",
    .objection = "they have fewer contacts in common than min-shared",
    .prepare = prepare,
    .list = list,
    .spares_bridges = true,
    .most_resistance = most_resistance,
};

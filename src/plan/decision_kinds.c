#include "plan/decision_kinds.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/pair.h"

static const fl_decision_info KINDS[] = {
    [FL_ACCEPT] = {"accept", "accepted", FL_ADDS_EDGE, .of_pair = true, .changes_figures = true},
    [FL_LINK] = {"link", "linked", FL_ADDS_EDGE, .of_pair = true, .changes_figures = true,
                 .manual = true},
    [FL_REJECT] = {"reject", "rejected", FL_RULES_OUT, .of_pair = true},
    [FL_BAN] = {"ban", "banned", FL_RULES_OUT, .of_node = true},
    [FL_DROP] = {"drop", "dropped", FL_TAKES_BACK_EDGE, .of_pair = true, .changes_figures = true},
    [FL_LIFT] = {"lift", "lifted", FL_TAKES_BACK_RULING, .of_node = true, .of_pair = true},
    [FL_LEAVE] = {"leave", "took away", FL_TAKES_AWAY, .of_node = true, .changes_figures = true},
    [FL_END] = {"end", "ended", FL_TAKES_AWAY, .of_pair = true, .changes_figures = true},
    [FL_SKIP] = {"skip", "skipped", FL_RULES_OUT, .of_pair = true, .lasts = 5},
    [FL_INTRODUCE] = {"introduce", "introduced", FL_FOLLOWS_UP, .of_pair = true,
                      .sets_status = true, .status = FL_INTRODUCED},
    [FL_CONFIRM] = {"confirm", "formed", FL_FOLLOWS_UP, .of_pair = true, .sets_status = true,
                    .status = FL_FORMED},
    [FL_DECLINE] = {"decline", "declined", FL_RULES_OUT, .of_pair = true, .changes_figures = true,
                    .sets_status = true, .status = FL_DECLINED},
    [FL_REPLAN] = {"replan", "planned again", FL_FOLLOWS_UP, .of_pair = true, .sets_status = true,
                   .status = FL_PLANNED},
};

const fl_decision_info *fl_decision_kind_at(int32_t kind)
{
    return kind >= 0 && kind < (int32_t)COUNT_OF(KINDS) ? &KINDS[kind] : NULL;
}

fl_pair decision_subject(fl_decision_kind kind, fl_pair pair)
{
    const fl_decision_info *info = &KINDS[kind];
    return !info->of_pair || (info->of_node && pair.v == FL_NO_NODE) ? (fl_pair){pair.u, FL_NO_NODE}
                                                                     : ordered_pair(pair.u, pair.v);
}

static const struct {
    const char *reason;
    const char *of_pair, *of_node; /* each follows the names */
} WORDS[] = {
    [UNKNOWN_NODE] = {"the graph has no such node", NULL, NULL},
    [SAME_NODE] = {"both ends are the same node", NULL, NULL},
    [JOINED_IN_GRAPH] = {"the graph already has that edge", "are already joined in the graph",
                         NULL},
    [JOINED_IN_PLAN] = {"the plan already has that edge", "are already joined in the plan", NULL},
    [NOT_IN_PLAN] = {"the plan does not have that edge", "are not joined in the plan", NULL},
    [ALREADY_RULED_OUT] = {"an earlier decision has settled it", "are already rejected",
                           "is already banned"},
    [SET_ASIDE] = {"an earlier decision has settled it", "are already skipped or declined", NULL},
    [NOT_RULED_OUT] = {"there is no such ban or rejection to lift", "are not rejected",
                       "is not banned"},
    [NOT_IN_GRAPH] = {"the graph does not have that edge", "have no tie in the graph", NULL},
    [FIRST_HAS_LEFT] = {"that node has left", NULL, "has left"},
    [SECOND_HAS_LEFT] = {"that node has left", NULL, "has left"},
    [TOO_FEW_STAY] = {"its group, or the graph, would have too few people", NULL,
                      "cannot leave: each group needs one person who stays, and the graph two"},
    [HAS_STATUS] = {"the edge has that status already", "have that status already", NULL},
    [RAN_OUT] = {"the graph has moved on since", NULL, NULL},
};

const char *obstacle_reason(obstacle found)
{
    return WORDS[found].reason;
}

fl_status obstacle_refuse(obstacle found, const fl_network *network, fl_pair pair, fl_error *error)
{
    if (found == NO_OBSTACLE) {
        return FL_OK;
    }
    if (found == UNKNOWN_NODE) {
        const bool first = pair.u < 0 || pair.u >= fl_network_nodes(network);
        const fl_node node = first ? pair.u : pair.v;
        return node >= 0 && node < fl_network_nodes(fl_network_whole(network))
                   ? FAIL(error, FL_INVALID,
                          "%s is cut off, and so is not counted unless everyone is",
                          fl_network_display_name(fl_network_whole(network), node))
                   : FAIL(error, FL_INVALID, "the graph has no node numbered %d", node);
    }
    if (found == FIRST_HAS_LEFT || found == SECOND_HAS_LEFT) {
        pair = (fl_pair){found == FIRST_HAS_LEFT ? pair.u : pair.v, FL_NO_NODE};
    }
    const char *name = fl_network_display_name(network, pair.u);
    if (found == SAME_NODE) {
        return FAIL(error, FL_INVALID, "both ends are %s; an edge needs two nodes", name);
    }
    return pair.v == FL_NO_NODE
               ? FAIL(error, FL_INVALID, "%s %s", name, WORDS[found].of_node)
               : FAIL(error, FL_INVALID, "%s and %s %s", name,
                      fl_network_display_name(network, pair.v), WORDS[found].of_pair);
}

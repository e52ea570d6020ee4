/* Commands that ask about nodes and pairs, and change nothing in the plan. */
#include "tui/commands/commands.h"

fl_status check_counted(const explorer *e, fl_node node, fl_error *error)
{
    if (snapshot_counts(&e->plan, node)) {
        return FL_OK;
    }
    return snapshot_place(&e->plan, node) == FL_LEFT
               ? FAIL(error, FL_INVALID, "%.200s has left; History (%s) can go back to before that",
                      name_of(&e->plan, node), KEY_FOR(e, "view history"))
               : FAIL(error, FL_INVALID, "%.200s is cut off, and not counted; %s counts everyone",
                      name_of(&e->plan, node), KEY_FOR(e, "set everyone"));
}

/* Those who count are tried first: one of the others may share a name with them. */
fl_status node_argument(const explorer *e, const char *arguments, fl_node *node, fl_error *error)
{
    if (!*arguments) {
        *node = e->acting->node ? e->acting->node(e) : FL_NO_NODE;
    } else if (parse_node(e->network, arguments, node, NULL) != FL_OK) {
        TRY(parse_node(e->plan.whole, arguments, node, error));
    }
    return *node != FL_NO_NODE ? check_counted(e, *node, error)
                               : FAIL(error, FL_INVALID, "no node is under the cursor");
}

fl_status pair_argument(const explorer *e, const char *arguments, fl_pair *pair, fl_error *error)
{
    if (parse_pair(e->network, arguments, pair, NULL) != FL_OK) {
        TRY(parse_pair(e->plan.whole, arguments, pair, error));
    }
    TRY(check_counted(e, pair->u, error));
    return check_counted(e, pair->v, error);
}

fl_status check_open_pair(const explorer *e, fl_pair pair, fl_error *error)
{
    if (pair.u == pair.v) {
        return FAIL(error, FL_INVALID, "an edge needs two different nodes");
    }
    const bool planned = snapshot_edge(&e->plan, pair) >= 0;
    if (planned || snapshot_joined(&e->plan, pair.u, pair.v)) {
        return FAIL(error, FL_INVALID, "%s is already an edge of the %s",
                    pair_phrase(&e->plan, pair).text, planned ? "plan" : "graph");
    }
    return FL_OK;
}

static fl_status try_pair(explorer *e, fl_pair pair, fl_error *error)
{
    if (snapshot_joined(&e->plan, pair.u, pair.v)) {
        return FAIL(error, FL_INVALID,
                    "%s is already an edge of the graph; %s asks what if it ends",
                    pair_phrase(&e->plan, pair).text, KEY_FOR(e, "end"));
    }
    TRY(check_open_pair(e, pair, error));
    focus_on(e, FOCUS_TRIAL, pair);
    return FL_OK;
}

fl_status do_try(explorer *e, const char *arguments, fl_error *error)
{
    fl_pair pair;
    TRY(pair_argument(e, arguments, &pair, error));
    return try_pair(e, pair, error);
}

fl_status do_pick(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    TRY(node_argument(e, arguments, &node, error));
    if (e->focus.picked == FL_NO_NODE) {
        e->focus.picked = node;
        return FL_OK;
    }
    if (e->focus.picked != node) {
        TRY(try_pair(e, (fl_pair){e->focus.picked, node}, error));
    }
    e->focus.picked = FL_NO_NODE;
    return FL_OK;
}

fl_status do_partners(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    TRY(node_argument(e, arguments, &node, error));
    focus_on(e, FOCUS_PARTNERS, (fl_pair){node, FL_NO_NODE});
    return FL_OK;
}

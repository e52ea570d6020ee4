/* Commands that ask about nodes, pairs and other runs, and change nothing in the plan. */
#include "tui/actions.h"

#include "base/error.h"
#include "tui/explorer.h"
#include "tui/wording.h"

#include <string.h>

fl_status node_argument(const explorer *e, const char *arguments, fl_node *node, fl_error *error)
{
    if (*arguments) {
        return words_node(e->network, arguments, node, error);
    }
    *node = views[e->acting]->node ? views[e->acting]->node(e) : FL_NO_NODE;
    return *node != FL_NO_NODE ? FL_OK : FAIL(error, FL_INVALID, "no node is under the cursor");
}

fl_status check_open_pair(const explorer *e, fl_pair pair, fl_error *error)
{
    if (pair.u == pair.v) {
        return FAIL(error, FL_INVALID, "an edge needs two different nodes");
    }
    const bool planned = snapshot_edge(&e->plan, pair) >= 0;
    if (planned || fl_network_joined(e->network, pair.u, pair.v)) {
        return FAIL(error, FL_INVALID, "%s is already an edge of the %s",
                    pair_phrase(&e->plan, pair).text, planned ? "plan" : "graph");
    }
    return FL_OK;
}

static void focus_on(explorer *e, focus_kind kind, fl_pair pair)
{
    if (e->focus == FOCUS_SUGGESTED || e->acting != VIEW_SUGGEST) {
        e->focus_from = e->acting < TAB_COUNT ? e->acting : e->last_tab;
    }
    e->focus = kind;
    e->focus_pair = pair;
    e->rows[VIEW_SUGGEST] = 0;
    e->second_end = true;
    e->graph_node = FL_NO_NODE;
    e->halted = false;
    lead_to_view(e, e->acting == VIEW_GRAPH ? VIEW_GRAPH : VIEW_SUGGEST);
}

static fl_status try_pair(explorer *e, fl_pair pair, fl_error *error)
{
    TRY(check_open_pair(e, pair, error));
    focus_on(e, FOCUS_TRIAL, pair);
    return FL_OK;
}

fl_status do_try(explorer *e, const char *arguments, fl_error *error)
{
    fl_pair pair;
    TRY(words_pair(e->network, arguments, &pair, error));
    return try_pair(e, pair, error);
}

fl_status do_pick(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    TRY(node_argument(e, arguments, &node, error));
    if (e->picked == FL_NO_NODE) {
        e->picked = node;
        return FL_OK;
    }
    if (e->picked != node) {
        TRY(try_pair(e, (fl_pair){e->picked, node}, error));
    }
    e->picked = FL_NO_NODE;
    return FL_OK;
}

fl_status do_partners(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    TRY(node_argument(e, arguments, &node, error));
    focus_on(e, FOCUS_PARTNERS, (fl_pair){node, FL_NO_NODE});
    return FL_OK;
}

static bool move_to(explorer *e, fl_node node)
{
    if (e->acting == VIEW_HULL) {
        e->hull_node = node;
        e->rows[VIEW_HULL] = 0;
    } else if (e->acting == VIEW_GRAPH) {
        e->graph_node = node;
    }
    return e->acting == VIEW_HULL || e->acting == VIEW_GRAPH;
}

fl_status do_find(explorer *e, const char *arguments, fl_error *error)
{
    const word text = word_whole(arguments);
    const fl_node node = fl_network_find(e->network, text.text);
    if (node != FL_NO_NODE && move_to(e, node)) {
        if (e->acting == VIEW_GRAPH && !drawn_whole(e)) {
            focus_on(e, FOCUS_PARTNERS, (fl_pair){node, FL_NO_NODE});
        }
        return FL_OK;
    }
    if (strlen(text.text) >= sizeof e->filter) {
        return FAIL(error, FL_INVALID, "give a shorter part of the name");
    }
    snprintf(e->filter, sizeof e->filter, "%s", text.text);
    e->rows[VIEW_NODES] = 0;
    e->halted = false;
    lead_to_view(e, VIEW_NODES);
    return FL_OK;
}

/* A click gives the node's index, since its name may be long. */
fl_status do_visit(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    if (arguments[0] == '#' && fl_network_find(e->network, arguments) == FL_NO_NODE) {
        TRY(words_integer(arguments + 1, 0, fl_network_nodes(e->network) - 1, &node, error));
    } else {
        TRY(words_node(e->network, arguments, &node, error));
    }
    return move_to(e, node) ? FL_OK
                            : FAIL(error, FL_INVALID, "only Hull and Graph have such a cursor");
}

fl_status do_sort(explorer *e, const char *arguments, fl_error *error)
{
    sort_order sort = 0;
    while (sort < SORT_COUNT && strcmp(sort_names[sort], arguments) != 0) {
        sort++;
    }
    if (sort == SORT_COUNT && strcmp(arguments, "reverse") != 0) {
        return FAIL(error, FL_INVALID,
                    "sort by name, group, ties, before, now or change; or reverse");
    }
    e->sort_reversed = sort == SORT_COUNT && !e->sort_reversed;
    e->sort = sort == SORT_COUNT ? e->sort : sort;
    e->rows[VIEW_NODES] = 0;
    lead_to_view(e, VIEW_NODES);
    return FL_OK;
}

fl_status do_shade(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    e->shaded = e->view != VIEW_GRAPH || !e->shaded;
    show_view(e, VIEW_GRAPH);
    return FL_OK;
}

fl_status do_zoom(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    if (fl_network_nodes(e->network) > MAX_DRAWN_NODES) {
        return FAIL(error, FL_INVALID, "only a graph of up to %d nodes can be drawn whole",
                    MAX_DRAWN_NODES);
    }
    e->zoom = drawn_whole(e) ? ZOOM_PAIR : ZOOM_WHOLE;
    show_view(e, VIEW_GRAPH);
    return FL_OK;
}

fl_status do_compare(explorer *e, const char *arguments, fl_error *error)
{
    TRY(comparison_choose(&e->compared, &e->plan, arguments, e->scripted, error));
    e->rows[VIEW_COMPARE] = 0;
    e->halted = false;
    lead_to_view(e, VIEW_COMPARE);
    return FL_OK;
}

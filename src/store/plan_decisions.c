/* Reading a plan file's decisions, and replaying those that still apply. */
#include "store/plan_format.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/notices.h"

#include <string.h>

enum { MOST_LISTED = 10 };

typedef struct {
    const plan_replay *replay;
    bool graph_changed;
    fl_decision *decisions;
    document_value *places; /* where each stands in the file */
    bool *skipped;
    int32_t count, done, left_out;
    bool starts_anew; /* the decision that the next one would be undone with was left out */
} decision_list;

static fl_status leave_out(decision_list *list, document_value place, const char *why,
                           const char *name, fl_error *error)
{
    const char *node = document_get(place, "node").text;
    const char *source = node ? node : document_get(place, "source").text;
    const char *target = node ? "" : document_get(place, "target").text;
    if (!list->graph_changed) {
        return DOCUMENT_FAIL(place, error, "%s%s; correct or remove this line", why, name);
    }
    if (++list->left_out > MOST_LISTED) {
        return FL_OK;
    }
    return notices_add(list->replay->notices, error, "Left out \"%s %s%s%s\" (line %zu): %s%s.",
                       document_get(place, "action").text, source, node ? "" : " ", target,
                       place.line, why, name);
}

static fl_status read_action(document_value place, fl_decision *decision, fl_error *error)
{
    const document_value action = document_get(place, "action");
    TRY(document_expect(action, DOCUMENT_TEXT, error));
    int kind = 0;
    TRY(document_choice(action, plan_actions, PLAN_ACTIONS, &kind, error));
    decision->kind = (fl_decision_kind)kind;
    return FL_OK;
}

static fl_status read_details(document_value place, const fl_plan *plan, fl_decision *decision,
                              fl_error *error)
{
    static const char *const method[] = {"algorithm", "objective", "lambda", "epsilon"};
    fl_settings then = *fl_plan_settings(plan);
    for (size_t i = 0; i < COUNT_OF(method); i++) {
        TRY(document_setting(document_get(place, method[i]), fl_settings_set, &then, error));
    }
    decision->algorithm = then.algorithm;
    decision->objective = then.objective;
    decision->lambda = then.lambda;
    decision->epsilon = then.epsilon;
    TRY(document_number(document_get(place, "gain"), &decision->gain, error));
    TRY(document_number(document_get(place, "R-change"), &decision->R_change, error));
    TRY(document_number(document_get(place, "U-change"), &decision->U_change, error));
    TRY(document_switch(document_get(place, "unproved"), &decision->unproved, error));
    TRY(document_switch(document_get(place, "with-previous"), &decision->with_previous, error));
    return document_text(document_get(place, "note"), &decision->note, error);
}

/* By name alone: another node may have taken a lost node's name as its display name. */
static fl_status read_node(const fl_network *network, document_value name, fl_node *node,
                           const char **unknown, fl_error *error)
{
    TRY(document_expect(name, DOCUMENT_TEXT, error));
    *node = fl_network_find(network, name.text);
    if (*node == FL_NO_NODE || strcmp(fl_network_name(network, *node), name.text) != 0) {
        *unknown = name.text;
    }
    return FL_OK;
}

static fl_status read_decision(decision_list *list, document_value place, const fl_plan *plan,
                               fl_error *error)
{
    static const char *const keys[] = {"action",   "source",        "target",    "node",
                                       "note",     "algorithm",     "objective", "lambda",
                                       "epsilon",  "gain",          "R-change",  "U-change",
                                       "unproved", "with-previous", NULL};
    const fl_network *network = list->replay->network;
    fl_decision decision = {.pair.v = FL_NO_NODE};
    const char *unknown = NULL;
    TRY(document_expect(place, DOCUMENT_MAP, error));
    TRY(document_check_keys(place, keys, error));
    TRY(read_action(place, &decision, error));
    TRY(read_details(place, plan, &decision, error));
    const bool one_node =
        decision.kind == FL_BAN ||
        (decision.kind == FL_LIFT && document_get(place, "node").kind != DOCUMENT_MISSING);
    if (one_node) {
        TRY(read_node(network, document_get(place, "node"), &decision.pair.u, &unknown, error));
    } else {
        TRY(read_node(network, document_get(place, "source"), &decision.pair.u, &unknown, error));
        TRY(read_node(network, document_get(place, "target"), &decision.pair.v, &unknown, error));
    }
    decision.with_previous = decision.with_previous && !list->starts_anew && list->count > 0;
    list->starts_anew = unknown && !decision.with_previous;
    if (unknown) {
        return leave_out(list, place, "the graph has no node ", unknown, error);
    }
    if (decision.pair.u == decision.pair.v) {
        return DOCUMENT_FAIL(place, error, "both ends are the same node");
    }
    if (!one_node && decision.pair.u > decision.pair.v) {
        decision.pair = (fl_pair){decision.pair.v, decision.pair.u};
    }
    list->places[list->count] = place;
    list->decisions[list->count++] = decision;
    return FL_OK;
}

static fl_status read_section(decision_list *list, document_value section, const fl_plan *plan,
                              fl_error *error)
{
    if (section.kind != DOCUMENT_MISSING) {
        TRY(document_expect(section, DOCUMENT_LIST, error));
    }
    for (int32_t i = 0; i < section.count; i++) {
        TRY(read_decision(list, document_item(section, i), plan, error));
    }
    return FL_OK;
}

static const char *why_skipped(const fl_network *network, const fl_decision *decision)
{
    if (decision->kind == FL_DROP) {
        return "the plan does not have that edge";
    }
    if (decision->kind == FL_LIFT) {
        return "there is no such ban or rejection to lift";
    }
    if (decision->kind != FL_BAN &&
        fl_network_joined(network, decision->pair.u, decision->pair.v)) {
        return "the graph already has that edge";
    }
    return "an earlier decision has settled it";
}

static fl_status replay_list(decision_list *list, fl_plan *plan, fl_error *error)
{
    const plan_replay *replay = list->replay;
    TRY(read_section(list, document_get(replay->root, "decisions"), plan, error));
    list->done = list->count;
    TRY(read_section(list, document_get(replay->root, "undone"), plan, error));
    TRY(fl_plan_restore(plan, list->decisions, list->count, list->done, list->skipped, error));
    for (int32_t i = 0; i < list->count; i++) {
        if (list->skipped[i]) {
            TRY(leave_out(list, list->places[i], why_skipped(replay->network, &list->decisions[i]),
                          "", error));
        }
    }
    const int32_t kept = fl_plan_decision_count(plan);
    if (list->graph_changed && kept + list->left_out > 0) {
        return notices_add(replay->notices, error,
                           "Replayed %d of %d decisions, and measured R and U anew.", kept,
                           kept + list->left_out);
    }
    return FL_OK;
}

fl_status plan_replay_decisions(const plan_replay *replay, bool graph_changed, fl_plan *plan,
                                fl_error *error)
{
    const int32_t most =
        document_get(replay->root, "decisions").count + document_get(replay->root, "undone").count;
    decision_list list = {
        .replay = replay,
        .graph_changed = graph_changed,
        .decisions = NEW_ARRAY(fl_decision, most),
        .places = NEW_ARRAY(document_value, most),
        .skipped = NEW_ZEROED(bool, most),
    };
    const fl_status status = list.decisions && list.places && list.skipped
                                 ? replay_list(&list, plan, error)
                                 : OUT_OF_MEMORY(error);
    free(list.decisions);
    free(list.places);
    free(list.skipped);
    return status;
}

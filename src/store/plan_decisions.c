/* Reading a plan file's decisions, and saying what has become of them. */
#include "store/plan_format.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/notices.h"
#include "base/phrase.h"
#include "plan/restore.h"

#include <string.h>

enum { MOST_LISTED = 10, MOST_KINDS = 32 };

typedef struct {
    const plan_replay *replay;
    named_decision *decisions;
    document_value *places; /* where each stands in the file */
    int32_t *dormant;       /* see plan_restore_named() */
    int32_t count;
} decision_list;

static fl_status read_action(document_value action, fl_decision *decision, fl_error *error)
{
    const char *names[MOST_KINDS];
    int count = 0;
    for (; count < MOST_KINDS && fl_decision_kind_at(count); count++) {
        names[count] = fl_decision_kind_at(count)->name;
    }
    int kind = 0;
    TRY(document_expect(action, DOCUMENT_TEXT, error));
    TRY(document_choice(action, names, count, &kind, error));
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

static fl_status read_name(document_value place, const char *key, const char **name,
                           fl_error *error)
{
    TRY(document_expect(document_get(place, key), DOCUMENT_TEXT, error));
    *name = document_get(place, key).text;
    return FL_OK;
}

static fl_status read_decision(document_value place, const fl_plan *plan, named_decision *saved,
                               fl_error *error)
{
    static const char *const keys[] = {
        "action",    "source",        "target",  "node",       "note",       "algorithm",
        "objective", "lambda",        "epsilon", "gain",       "R-change",   "U-change",
        "unproved",  "with-previous", "dormant", "R-expected", "U-expected", NULL};
    TRY(document_expect(place, DOCUMENT_MAP, error));
    TRY(document_check_keys(place, keys, error));
    TRY(read_action(document_get(place, "action"), &saved->decision, error));
    TRY(read_details(place, plan, &saved->decision, error));
    TRY(document_text(document_get(place, "dormant"), &saved->reason, error));
    const fl_decision_info *kind = fl_decision_kind_at((int32_t)saved->decision.kind);
    if (!kind->of_pair || (kind->of_node && document_get(place, "node").kind != DOCUMENT_MISSING)) {
        return read_name(place, "node", &saved->source, error);
    }
    TRY(read_name(place, "source", &saved->source, error));
    TRY(read_name(place, "target", &saved->target, error));
    return strcmp(saved->source, saved->target) == 0
               ? DOCUMENT_FAIL(place, error, "both ends are the same node")
               : FL_OK;
}

static fl_status read_section(decision_list *list, bool undone, const fl_plan *plan,
                              fl_error *error)
{
    const document_value section =
        document_get(list->replay->root, undone ? "undone" : "decisions");
    if (section.kind != DOCUMENT_MISSING) {
        TRY(document_expect(section, DOCUMENT_LIST, error));
    }
    for (int32_t i = 0; i < section.count; i++, list->count++) {
        list->places[list->count] = document_item(section, i);
        list->decisions[list->count].undone = undone;
        TRY(read_decision(list->places[list->count], plan, &list->decisions[list->count], error));
    }
    return FL_OK;
}

/* The counts come before all other notices, since a small screen shows only the first few. */
static fl_status note_counts(const decision_list *list, const fl_plan *plan, fl_error *error)
{
    int32_t formed = 0;
    int32_t dormant = 0;
    int32_t woken = 0;
    for (int32_t i = 0; i < list->count; i++) {
        const fl_dormant *item = fl_plan_dormant(plan, list->dormant[i]);
        formed += item && item->formed;
        dormant += item && !item->formed && !item->spent;
        woken += !item && list->decisions[i].reason;
    }
    phrase counts = {""};
    if (formed > 0) {
        phrase_list(&counts, "%s formed", number_of(formed, "planned edge").text);
    }
    if (dormant > 0) {
        phrase_list(&counts, "%s dormant", number_of(dormant, "decision").text);
    }
    if (woken > 0) {
        phrase_list(&counts, "%s in force again", number_of(woken, "decision").text);
    }
    if (!counts.text[0]) {
        return FL_OK;
    }
    fl_notices *notices = list->replay->notices;
    TRY(notices_add(notices, error, "%s; the plan keeps every decision and note.", counts.text));
    char *first = notices->lines[notices->count - 1];
    memmove(notices->lines + 1, notices->lines, (size_t)(notices->count - 1) * sizeof first);
    notices->lines[0] = first;
    return FL_OK;
}

static fl_status add_if_formed(const decision_list *list, int32_t i, const fl_plan *plan,
                               fl_review *begun, fl_error *error)
{
    const fl_dormant *item = fl_plan_dormant(plan, list->dormant[i]);
    const char *reason = list->decisions[i].reason;
    if (!item || !item->formed || (reason && strcmp(reason, item->reason) == 0)) {
        return FL_OK;
    }
    double R_change = item->decision.R_change;
    double U_change = item->decision.U_change;
    TRY(document_number(document_get(list->places[i], "R-expected"), &R_change, error));
    TRY(document_number(document_get(list->places[i], "U-expected"), &U_change, error));
    begun->formed++;
    begun->R.predicted_formed += R_change;
    begun->U.predicted_formed += U_change;
    return FL_OK;
}

/* New labels alone change nothing that was forecast. */
static fl_status review(const decision_list *list, bool changed, fl_plan *plan, fl_error *error)
{
    const plan_replay *replay = list->replay;
    const char *saved = document_get(document_get(replay->root, "graph"), "fingerprint").text;
    const bool newer =
        changed && saved && !document_same_word(saved, fingerprint_graph(replay->network).text);
    fl_review begun = {0};
    for (int32_t i = 0; newer && i < list->count; i++) {
        TRY(add_if_formed(list, i, plan, &begun, error));
    }
    return plan_replay_reviews(replay, newer ? &begun : NULL, plan, error);
}

static fl_status replay_list(decision_list *list, bool graph_changed, fl_plan *plan,
                             fl_error *error)
{
    fl_notices *notices = list->replay->notices;
    TRY(read_section(list, false, plan, error));
    TRY(read_section(list, true, plan, error));
    TRY(plan_restore_named(plan, list->decisions, list->count, list->dormant, error));
    int32_t listed = 0;
    for (int32_t i = 0; i < list->count; i++) {
        const fl_dormant *item = fl_plan_dormant(plan, list->dormant[i]);
        if (item && !item->spent && !graph_changed && !list->decisions[i].reason) {
            return DOCUMENT_FAIL(list->places[i], error, "%s; correct or remove this line",
                                 item->reason);
        }
        /* That an edge has formed is news only once. */
        if (item && !item->spent && !(item->formed && list->decisions[i].reason) &&
            listed++ < MOST_LISTED) {
            TRY(notices_add(notices, error, "%s: \"%s %s%s%s\" (line %zu): %s.",
                            item->formed ? "Formed" : "Dormant",
                            fl_decision_kind_at((int32_t)item->decision.kind)->name, item->source,
                            item->target ? " " : "", item->target ? item->target : "",
                            list->places[i].line, item->reason));
        }
    }
    if (graph_changed && list->count > 0) {
        TRY(notices_add(notices, error, "Replayed %d of %d decisions, and measured R and U anew.",
                        fl_plan_decision_count(plan), list->count));
    }
    TRY(review(list, graph_changed, plan, error));
    return note_counts(list, plan, error);
}

fl_status plan_replay_decisions(const plan_replay *replay, bool graph_changed, fl_plan *plan,
                                fl_error *error)
{
    const int32_t most =
        document_get(replay->root, "decisions").count + document_get(replay->root, "undone").count;
    decision_list list = {
        .replay = replay,
        .decisions = NEW_ZEROED(named_decision, most),
        .places = NEW_ARRAY(document_value, most),
        .dormant = NEW_ARRAY(int32_t, most),
    };
    const fl_status status = list.decisions && list.places && list.dormant
                                 ? replay_list(&list, graph_changed, plan, error)
                                 : OUT_OF_MEMORY(error);
    free(list.decisions);
    free(list.places);
    free(list.dormant);
    return status;
}

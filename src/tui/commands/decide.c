/* Commands that make decisions. */
#include "tui/commands/decide.h"

#include "base/error.h"
#include "tui/actions.h"
#include "tui/wording.h"

#include <string.h>

enum { REDOS_WORTH_KEEPING = 3 };

fl_status explain_absence(const explorer *e, view_id id, fl_error *error)
{
    const query_id source = list_query(e, id);
    const fl_error *failure = refusal(e, source);
    failure = !failure && id == VIEW_HULL ? refusal(e, Q_HULL) : failure;
    if (failure) {
        return FAIL(error, failure->status, "%s", failure->message);
    }
    if (source == Q_SEARCH && snapshot_complete(&e->plan)) {
        return FAIL(error, FL_INVALID, "the plan has its %s; %s raises k",
                    number_of(e->plan.settings.k, "edge").text, KEY_FOR(e, "set k up"));
    }
    return FAIL(error, FL_INVALID, "there is no pair yet; %s starts the search",
                KEY_FOR(e, "choose"));
}

fl_status check_budget(const explorer *e, fl_error *error)
{
    return !snapshot_complete(&e->plan)
               ? FL_OK
               : FAIL(error, FL_INVALID, "the budget of %s is spent; %s raises k",
                      number_of(e->plan.settings.k, "edge").text, KEY_FOR(e, "set k up"));
}

static fl_status run_decision(const explorer *e, bench *b, job *j, fl_error *error)
{
    (void)e;
    if (j->kind == FL_LINK) {
        fl_preview preview;
        TRY(fl_plan_preview(b->opened.plan, j->pair, &preview, error));
        j->broken_rule = preview.broken_rule;
    }
    return fl_plan_decide(b->opened.plan, j->kind, j->pair, error);
}

bool discards_work(const explorer *e)
{
    int32_t redos = 0;
    for (int32_t i = e->plan.done; i < e->plan.decision_count; i++) {
        redos += !e->plan.decisions[i].with_previous;
    }
    return redos >= REDOS_WORTH_KEEPING && !e->scripted && !e->headless && !e->autosave_failing;
}

void tell_of_discarded(explorer *e, const job *j)
{
    if (j->sets_aside) {
        session_list_recoveries(e);
        warn_too(e, phrase_of("The undone decisions are kept in an autosave; %s recovers it.",
                              KEY_FOR(e, "recover"))
                        .text);
    }
}

static void tell_of_excess(explorer *e, const job *j)
{
    phrase excess = {""};
    if (j->broken_rule) {
        excess = phrase_of("It would not be suggested: %s.", j->broken_rule);
    }
    if (j->kind == FL_LINK && e->plan.edge_count > e->plan.settings.k) {
        phrase_add(&excess, " ",
                   phrase_of("The plan has %s, past k = %d.",
                             number_of(e->plan.edge_count, "edge").text, e->plan.settings.k)
                       .text);
    }
    if (excess.text[0]) {
        warn_too(e, phrase_of("%s %s undoes this.", excess.text, KEY_FOR(e, "undo")).text);
    }
}

/* The job's number is History's row before it. */
static void decided(explorer *e, job *j)
{
    const fl_decision *decision = &e->plan.decisions[e->plan.done - 1];
    const phrase what = decision_phrase(&e->plan, decision);
    const bool browsing =
        e->focus == FOCUS_PARTNERS &&
        (j->kind == FL_REJECT || (j->kind == FL_BAN && j->pair.u != e->focus_pair.u));
    e->focus = browsing ? e->focus : FOCUS_SUGGESTED;
    e->second_end = false;
    if (j->kind == FL_BAN && j->pair.u == e->hull_node) {
        e->hull_node = FL_NO_NODE;
    }
    if ((j->kind == FL_DROP || j->kind == FL_LIFT) && e->view == VIEW_HISTORY) {
        e->rows[VIEW_HISTORY] = j->number;
    }
    /* A run's step does not talk over a warning, or over the word that the run is paused. */
    const bool hushed =
        j->of_run && e->message[0] && (!e->running || e->message_ink == INK_WARNING);
    if (rules_out(decision)) {
        say(e, INK_TEXT, "%s: it will not be suggested again. %s undoes this.", what.text,
            KEY_FOR(e, "undo"));
    } else if (j->kind == FL_LIFT) {
        say(e, INK_TEXT, "%s: it may be suggested again.", what.text);
    } else if (!hushed) {
        const bool dropped = j->kind == FL_DROP;
        say(e, dropped ? INK_TEXT : INK_GOOD, "%s: %s%s", what.text,
            effect_phrase(&e->plan, decision->R_change, decision->U_change).text,
            dropped ? ". It may be suggested again." : "");
    }
    tell_of_excess(e, j);
    tell_of_discarded(e, j);
}

fl_status decide(explorer *e, fl_decision_kind kind, fl_pair pair)
{
    return job_start(e, &(job){run_decision, decided, .effect = CHANGES_PLAN, .of_run = e->running,
                               .sets_aside = discards_work(e), .kind = kind, .pair = pair,
                               .number = e->rows[VIEW_HISTORY]});
}

static fl_status shown_pair(const explorer *e, fl_pair *pair, fl_error *error)
{
    if (views[e->acting]->whole_page) {
        return FAIL(error, FL_INVALID, "no pair is on this page; %s goes back",
                    KEY_FOR(e, "cancel"));
    }
    const fl_candidate *candidate = highlighted(e, e->acting);
    if (!candidate) {
        explain_absence(e, e->acting, error);
        return FL_INVALID;
    }
    *pair = candidate->pair;
    return FL_OK;
}

fl_status do_accept(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    fl_pair pair;
    TRY(shown_pair(e, &pair, error));
    if (list_query(e, e->acting) == Q_PREVIEW) {
        return decide(e, FL_LINK, pair);
    }
    TRY(check_budget(e, error));
    return decide(e, FL_ACCEPT, pair);
}

fl_status do_reject(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    fl_pair pair;
    TRY(shown_pair(e, &pair, error));
    return decide(e, FL_REJECT, pair);
}

fl_status do_ban(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    TRY(node_argument(e, arguments, &node, error));
    return decide(e, FL_BAN, (fl_pair){node, FL_NO_NODE});
}

fl_status do_link(explorer *e, const char *arguments, fl_error *error)
{
    fl_pair pair;
    TRY(words_pair(e->network, arguments, &pair, error));
    TRY(check_open_pair(e, pair, error));
    return decide(e, FL_LINK, pair);
}

fl_status do_unban(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    TRY(node_argument(e, arguments, &node, error));
    return decide(e, FL_LIFT, (fl_pair){node, FL_NO_NODE});
}

static fl_status drop_edge(explorer *e, fl_pair pair, fl_error *error)
{
    return snapshot_edge(&e->plan, pair) >= 0
               ? decide(e, FL_DROP, pair)
               : FAIL(error, FL_INVALID, "%s is not an edge of the plan",
                      pair_phrase(&e->plan, pair).text);
}

/* By its number in History. */
static fl_status drop_decision(explorer *e, int32_t number, fl_error *error)
{
    const fl_decision *decision = &e->plan.decisions[number - 1];
    if (number > e->plan.done || (decision->kind > FL_LINK && !rules_out(decision))) {
        return FAIL(error, FL_INVALID, "decision %d in History (%s) is %s", number,
                    decision_phrase(&e->plan, decision).text,
                    number > e->plan.done ? "undone already"
                                          : "not an added edge, a ban or a rejection");
    }
    return rules_out(decision) ? decide(e, FL_LIFT, decision->pair)
                               : drop_edge(e, decision->pair, error);
}

fl_status do_drop(explorer *e, const char *arguments, fl_error *error)
{
    if (e->plan.done == 0) {
        return FAIL(error, FL_INVALID, "the plan has nothing to drop");
    }
    if (strchr(arguments, ' ')) {
        fl_pair pair;
        TRY(words_pair(e->network, arguments, &pair, error));
        return drop_edge(e, pair, error);
    }
    int32_t number = e->acting == VIEW_HISTORY ? view_row(e, VIEW_HISTORY) : 0;
    if (*arguments &&
        words_integer(arguments, 1, e->plan.decision_count, &number, error) != FL_OK) {
        return FAIL(error, FL_INVALID,
                    "give a decision's number in History, from 1 to %d, or an edge's two nodes",
                    e->plan.done);
    }
    if (number == 0) {
        return FAIL(error, FL_INVALID,
                    "select an added edge, a ban or a rejection in History (%s), then drop it",
                    KEY_FOR(e, "view history"));
    }
    return drop_decision(e, number, error);
}

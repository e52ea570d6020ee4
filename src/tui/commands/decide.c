/* Commands that make decisions. */
#include "tui/commands/rules.h"

enum { REDOS_WORTH_KEEPING = 3 };

fl_status check_budget(const explorer *e, fl_error *error)
{
    if (e->plan.gap.reached) {
        return FAIL(error, FL_INVALID, "the target is reached; %s sets another",
                    KEY_FOR(e, "rules"));
    }
    return !snapshot_complete(&e->plan)
               ? FL_OK
               : FAIL(error, FL_INVALID, "the budget of %s is spent; %s raises k",
                      number_of(e->plan.settings.k, "edge").text, KEY_FOR(e, "set k up"));
}

typedef struct {
    fl_decision_kind kind;
    fl_pair pair;
    bool of_run, discards;
    const char *broken_rule; /* found out for a link */
    int32_t run_from;
    bool stalled; /* the run, by this step */
} decision_request;

static fl_status run_decision(workspace *w, void *arguments, fl_error *error)
{
    decision_request *asked = arguments;
    if (fl_decision_kind_at((int32_t)asked->kind)->manual) {
        fl_preview preview;
        TRY(fl_plan_preview(w->opened.plan, asked->pair, &preview, error));
        asked->broken_rule = preview.broken_rule;
    }
    TRY(fl_plan_decide(w->opened.plan, asked->kind, asked->pair, error));
    asked->stalled = asked->of_run && fl_plan_stalled(w->opened.plan, asked->run_from);
    return FL_OK;
}

bool discards_work(const explorer *e)
{
    int32_t redos = 0;
    for (int32_t i = e->plan.done; i < e->plan.decision_count; i++) {
        redos += !e->plan.decisions[i].with_previous;
    }
    return redos >= REDOS_WORTH_KEEPING && !e->scripted && !e->headless &&
           !e->session.autosave_failing;
}

void tell_of_discarded(explorer *e)
{
    session_list_recoveries(e);
    warn_too(e, phrase_of("The undone decisions are kept in an autosave; %s recovers it.",
                          KEY_FOR(e, "recover"))
                    .text);
}

static void tell_of_excess(explorer *e, const decision_request *asked)
{
    phrase excess = {""};
    if (asked->broken_rule) {
        excess = phrase_of("It would not be suggested: %s.", asked->broken_rule);
    }
    if (fl_decision_kind_at((int32_t)asked->kind)->manual && snapshot_k_binds(&e->plan) &&
        e->plan.edge_count > e->plan.settings.k) {
        phrase_add(&excess, " ",
                   phrase_of("The plan has %s, past k = %d.",
                             number_of(e->plan.edge_count, "edge").text, e->plan.settings.k)
                       .text);
    }
    if (excess.text[0]) {
        warn_too(e, phrase_of("%s %s undoes this.", excess.text, KEY_FOR(e, "undo")).text);
    }
}

static void decided(explorer *e, void *arguments)
{
    const decision_request *asked = arguments;
    const fl_decision *decision = &e->plan.decisions[e->plan.done - 1];
    const phrase what = decision_phrase(&e->plan, decision);
    const bool browsing = e->focus.kind == FOCUS_PARTNERS && rules_out(decision) &&
                          (asked->pair.v != FL_NO_NODE || asked->pair.u != e->focus.pair.u);
    e->focus.kind = browsing ? e->focus.kind : FOCUS_SUGGESTED;
    e->focus.second_end = false;
    /* A run's step does not talk over a warning, or over the word that the run is paused. */
    const bool hushed =
        asked->of_run && e->message.text[0] && (!e->run.active || e->message.colour == INK_WARNING);
    if (kind_of(decision)->lasts > 0) {
        say(e, INK_TEXT, "%s until %d more edges are added. %s undoes this.", what.text,
            kind_of(decision)->lasts, KEY_FOR(e, "undo"));
    } else if (rules_out(decision)) {
        say(e, INK_TEXT, "%s: it will not be suggested again. %s undoes this.", what.text,
            KEY_FOR(e, "undo"));
    } else if (kind_of(decision)->role == FL_TAKES_BACK_RULING) {
        say(e, INK_TEXT, "%s: it may be suggested again.", what.text);
    } else if (kind_of(decision)->role == FL_TAKES_AWAY) {
        say(e, INK_TEXT, "%s: %s for those who stay. %s undoes this.", what.text,
            effect_phrase(&e->plan, decision->R_change, decision->U_change).text,
            KEY_FOR(e, "undo"));
    } else if (!hushed) {
        const bool dropped = kind_of(decision)->role == FL_TAKES_BACK_EDGE;
        say(e, dropped ? INK_TEXT : INK_GOOD, "%s: %s%s", what.text,
            effect_phrase(&e->plan, decision->R_change, decision->U_change).text,
            dropped ? ". It may be suggested again." : "");
    }
    tell_of_excess(e, asked);
    if (asked->discards) {
        tell_of_discarded(e);
    }
    if (asked->stalled && e->run.active) {
        run_give_up(e);
    }
}

fl_status decide(explorer *e, fl_decision_kind kind, fl_pair pair)
{
    decision_request asked = {kind, pair, e->run.active, .discards = discards_work(e),
                              .run_from = e->run.from};
    const worker_job job = {run_decision,
                            decided,
                            .effect = CHANGES_PLAN,
                            .of_run = asked.of_run,
                            .sets_aside = asked.discards,
                            .adds_decision = true};
    return job_start(e, &job, &asked, sizeof asked);
}

static fl_status shown_pair(const explorer *e, fl_pair *pair, fl_error *error)
{
    if (e->acting->whole_page) {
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
    if (e->acting->accept) {
        return e->acting->accept(e, error);
    }
    fl_pair pair;
    TRY(shown_pair(e, &pair, error));
    if (list_query(e, e->acting) == &preview_query) {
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

fl_status do_skip(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    fl_pair pair;
    TRY(shown_pair(e, &pair, error));
    return decide(e, FL_SKIP, pair);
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
    TRY(pair_argument(e, arguments, &pair, error));
    TRY(check_open_pair(e, pair, error));
    return decide(e, FL_LINK, pair);
}

fl_status do_unban(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    TRY(node_argument(e, arguments, &node, error));
    return decide(e, FL_LIFT, (fl_pair){node, FL_NO_NODE});
}

/* Undo, redo and jump, and taking back the end of a run that has stalled. */
#include "tui/commands/rules.h"

typedef struct {
    int32_t from, to; /* how many decisions stand; only a jump knows `to` */
} journey;

static fl_status run_undo(workspace *w, void *arguments, fl_error *error)
{
    (void)arguments;
    return fl_plan_undo(w->opened.plan, error);
}

static fl_status run_redo(workspace *w, void *arguments, fl_error *error)
{
    (void)arguments;
    return fl_plan_redo(w->opened.plan, error);
}

static fl_status run_jump(workspace *w, void *arguments, fl_error *error)
{
    return fl_plan_seek(w->opened.plan, ((const journey *)arguments)->to, error);
}

static void travelled(explorer *e, void *arguments)
{
    const int32_t from = ((const journey *)arguments)->from;
    const int32_t moved = e->plan.done - from;
    const char *verb = moved < 0 ? "Undone" : "Redone";
    e->focus.kind = FOCUS_SUGGESTED;
    if (abs(moved) == 1) {
        const fl_decision *decision = &e->plan.decisions[MIN(e->plan.done, from)];
        say(e, INK_TEXT, "%s: %s", verb, decision_phrase(&e->plan, decision).text);
    } else if (moved != 0) {
        say(e, INK_TEXT, "%s: %s", verb, number_of(abs(moved), "decision").text);
    }
}

static fl_status travel(explorer *e, job_function *run, int32_t to)
{
    return job_start(e, &(worker_job){run, travelled, .effect = CHANGES_PLAN},
                     &(journey){e->plan.done, to}, sizeof(journey));
}

fl_status do_undo(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    return e->plan.done > 0 ? travel(e, run_undo, 0)
                            : FAIL(error, FL_INVALID, "there is nothing to undo");
}

fl_status do_redo(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    return e->plan.done < e->plan.decision_count
               ? travel(e, run_redo, 0)
               : FAIL(error, FL_INVALID, "there is nothing to redo");
}

fl_status do_jump(explorer *e, const char *arguments, fl_error *error)
{
    int32_t done = 0;
    TRY(parse_integer(arguments, 0, e->plan.decision_count, &done, error));
    return travel(e, run_jump, done);
}

typedef struct {
    int32_t from, tried;
} stalled_run;

static fl_status keep_nearest(workspace *w, void *arguments, fl_error *error)
{
    return fl_plan_keep_nearest(w->opened.plan, ((const stalled_run *)arguments)->from, error);
}

static void tell_of_stall(explorer *e, void *arguments)
{
    const snapshot *plan = &e->plan;
    const int32_t taken_back = ((const stalled_run *)arguments)->tried - plan->edge_count;
    const phrase outcome = target_outcome(&plan->gap, &plan->now, plan->edge_count,
                                          plan->ruled ? STOPPED_BY_RULES : STOPPED_BY_METHOD);
    const phrase remedy = plan->settings.objective == FL_PAPER
                              ? phrase_of(" %s switches to gap.", KEY_FOR(e, "set objective next"))
                              : (phrase){""};
    say(e, INK_WARNING, "Stopped, as %s. %s%s", stall_phrase(taken_back).text, outcome.text,
        remedy.text);
}

void run_give_up(explorer *e)
{
    stalled_run run = {e->run.from, e->plan.edge_count};
    e->run.active = false;
    job_start(e, &(worker_job){keep_nearest, tell_of_stall, .effect = CHANGES_PLAN}, &run,
              sizeof run);
}

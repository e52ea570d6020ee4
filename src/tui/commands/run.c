/* Accepting one suggestion after another, at a pace that can be watched. */
#include "tui/commands/commands.h"

#include <math.h>

/* A whole run takes a few seconds, however many steps it has. */
static double step_seconds(const explorer *e)
{
    const double steps =
        e->plan.gap.aimed ? 10 + 4.0 * (e->plan.edge_count - e->run.from) : e->plan.settings.k;
    const double fitting = fmin(fmax(4 / steps, 0.01), 0.3);
    return e->headless || e->script.replay_to > 0 ? 0
                                                  : (e->script.pace > 0 ? e->script.pace : fitting);
}

fl_status do_run(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    if (e->run.active) {
        e->run.active = false;
        say(e, INK_TEXT, "Paused. %s goes on.", KEY_FOR(e, "run"));
        return FL_OK;
    }
    TRY(check_budget(e, error));
    queries_resume(e);
    e->session.approved = e->plan.settings.algorithm;
    e->focus.kind = FOCUS_SUGGESTED;
    e->focus.row = 0;
    e->run.active = true;
    e->run.from = e->plan.edge_count;
    e->run.scripted = e->scripted;
    e->run.next_step_at = clock_seconds();
    return FL_OK;
}

bool run_advance(explorer *e)
{
    if (!e->run.active || e->work.task == TASK_JOB || e->queue.count > 0) {
        return false;
    }
    if (snapshot_complete(&e->plan)) {
        e->run.active = false;
        return true;
    }
    if (clock_seconds() < e->run.next_step_at || !settled(e, query_only(e, &search_query))) {
        return false;
    }
    const search_result *search = fresh(e, &search_query);
    if (!search) {
        fl_error error;
        explain_absence(e, e->views.home, &error);
        e->run.active = false;
        complain(e, e->run.scripted, &error);
        return true;
    }
    if (e->work.task == TASK_QUERY) {
        worker_cancel(&e->work.worker);
        return false;
    }
    e->scripted = e->run.scripted;
    e->run.next_step_at = clock_seconds() + step_seconds(e);
    return decide(e, FL_ACCEPT, search->found.candidates[0].pair) == FL_OK;
}

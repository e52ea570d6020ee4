/* Accepting one suggestion after another, at a pace that can be watched. */
#include "base/error.h"
#include "tui/actions.h"
#include "tui/commands/decide.h"

#include <math.h>

/* A whole run takes a few seconds, however many steps it has. */
static double step_seconds(const explorer *e)
{
    const double fitting = fmin(fmax(4.0 / e->plan.settings.k, 0.01), 0.3);
    return e->headless ? 0 : (e->script.pace > 0 ? e->script.pace : fitting);
}

fl_status do_run(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    if (e->running) {
        e->running = false;
        say(e, INK_TEXT, "Paused. %s goes on.", KEY_FOR(e, "run"));
        return FL_OK;
    }
    TRY(check_budget(e, error));
    queries_resume(e);
    e->approved = e->plan.settings.algorithm;
    e->focus = FOCUS_SUGGESTED;
    e->rows[VIEW_SUGGEST] = 0;
    e->running = true;
    e->run_scripted = e->scripted;
    e->next_step_at = clock_seconds();
    return FL_OK;
}

bool run_advance(explorer *e)
{
    if (!e->running || e->task == TASK_JOB || e->queue_count > 0) {
        return false;
    }
    if (snapshot_complete(&e->plan)) {
        e->running = false;
        return true;
    }
    if (clock_seconds() < e->next_step_at || !settled(e, ONLY(Q_SEARCH))) {
        return false;
    }
    const finding *found = fresh(e, Q_SEARCH);
    if (!found) {
        fl_error error;
        explain_absence(e, VIEW_SUGGEST, &error);
        e->running = false;
        complain(e, e->run_scripted, &error);
        return true;
    }
    if (e->task == TASK_QUERY) {
        worker_cancel(&e->worker);
        return false;
    }
    e->scripted = e->run_scripted;
    e->next_step_at = clock_seconds() + step_seconds(e);
    return decide(e, FL_ACCEPT, found->search.found.candidates[0].pair) == FL_OK;
}

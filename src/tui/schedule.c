#include "tui/schedule.h"

#include "base/memory.h"
#include "tui/commands/commands.h"

#include <math.h>

/* Submits the script's next command, once the work of the last is done and its pace is kept. */
static bool script_advance(explorer *e)
{
    script *s = &e->script;
    if (!s->text || e->queue.count > 0 || e->work.task == TASK_JOB || e->run.active) {
        return false;
    }
    query_set work = cursor_needs(e, e->view) | pair_needs(e, e->view);
    for (int i = 0; i < VIEW_QUERIES && e->view->extras[i]; i++) {
        work |= e->view->extras[i]->holds_scripts ? query_only(e, e->view->extras[i]) : 0;
    }
    if (!settled(e, work)) {
        return false;
    }
    if (s->resting) {
        s->resting = false;
        s->resume_at = clock_seconds() + s->pace;
    }
    if (!e->headless && s->replay_to == 0 && clock_seconds() < s->resume_at) {
        return false;
    }
    s->resume_at = 0;
    const word taken = script_take(s, &e->actions);
    if (!taken.text[0]) {
        script_finish(s);
        e->leaving |= e->headless;
        return true;
    }
    const char *arguments = NULL;
    const action *row = action_find(&e->actions, taken.text, &arguments);
    s->resting = !row || !action_has(row, OF_SCRIPTS);
    submit(e, taken.text, true);
    return true;
}

bool schedule_collect(explorer *e)
{
    if (!worker_collect(&e->work.worker)) {
        return false;
    }
    const task_kind finished = e->work.task;
    e->work.task = TASK_NONE;
    (finished == TASK_JOB ? job_collect : queries_collect)(e);
    return true;
}

double schedule_advance(explorer *e)
{
    query_set waiting = 0;
    while (!e->leaving && (run_queued(e, &waiting) || run_advance(e) || script_advance(e))) {
        waiting = 0;
    }
    prompt_catch_up(e);
    const double confirm_at = e->leaving ? 0 : confirm_advance(e);
    const double now = clock_seconds();
    const query_set search = query_only(e, &search_query);
    const bool step_due = e->run.active && now >= e->run.next_step_at;
    const bool wants_worker =
        e->queue.count > 0 ? settled(e, waiting) : step_due && settled(e, search);
    if (!e->leaving && !wants_worker) {
        const query_set of_menu =
            e->menu.title && e->menu.live ? query_only(e, e->menu.live->needs) : 0;
        const query_set urgent = !settled(e, of_menu) ? of_menu
                                 : e->run.active      ? search
                                                      : cursor_needs(e, e->view);
        const query_set when_idle = query_only(e, &ahead_query) | query_only(e, &narrow_query);
        queries_schedule(e, e->queue.count > 0 ? waiting : urgent,
                         view_wants(e, e->view) | when_idle);
    }
    const bool idle = e->work.task == TASK_NONE;
    const bool unseen =
        idle || (e->work.task == TASK_QUERY && e->queries.slots[e->queries.in_hand].is->unseen);
    e->work.busy_since = unseen ? 0 : (e->work.busy_since > 0 ? e->work.busy_since : now);
    const double timers[] = {e->run.active ? e->run.next_step_at : 0,
                             e->script.text ? e->script.resume_at : 0,
                             e->view->tick ? e->view->tick(e) : 0, confirm_at};
    double next = INFINITY;
    for (size_t i = 0; i < COUNT_OF(timers); i++) {
        /* One that is overdue is waiting for the worker, which will wake the loop. */
        next = timers[i] > now || (timers[i] > 0 && idle) ? fmin(next, timers[i]) : next;
    }
    return next;
}

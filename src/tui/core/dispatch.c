#include "tui/core/explorer.h"

#include "base/error.h"

#include <ctype.h>

static const double unseen_seconds = 0.12;

static query_set awaited(const explorer *e, const action *row, const view *v)
{
    return (action_has(row, AFTER_CURSOR) ? cursor_needs(e, v) : 0) |
           (action_has(row, AFTER_PAIR) ? pair_needs(e, v) : 0) |
           (action_has(row, AFTER_ALL) ? view_wants(e, v) : 0);
}

static bool pauses_run(const action *row)
{
    return action_has(row, IN_TURN) && !action_has(row, QUIET);
}

fl_status perform(explorer *e, const char *line, fl_error *error)
{
    const char *arguments = NULL;
    const action *row = action_find(&e->actions, line, &arguments);
    if (!e->plan.network && !action_has(row, WITHOUT_PLAN)) {
        /* Its message lists the columns to choose from. */
        const fl_grouping *grouping = NULL;
        TRY(e->network ? fl_network_choose_grouping(e->network, NULL, &grouping, error) : FL_OK);
        return FAIL(error, FL_INVALID, "no graph is open yet");
    }
    if (*arguments && !*row->usage) {
        return FAIL(error, FL_INVALID, "`%s` takes nothing after it", row->name);
    }
    if (!*arguments && isupper((unsigned char)*row->usage)) {
        return FAIL(error, FL_INVALID, "give `%s %s`", row->name, row->usage);
    }
    return row->run(e, arguments, error);
}

static void execute(explorer *e, const action *row, const queued_command *given)
{
    const char **questioned_by = &e->session.questioned_by;
    e->acting = given->view;
    e->scripted = given->scripted;
    e->run.active &= !pauses_run(row);
    if (*questioned_by && !action_is(row, *questioned_by) && !action_is(row, "prompt")) {
        *questioned_by = NULL;
    }
    fl_error error;
    if (perform(e, given->line.text, &error) != FL_OK) {
        complain(e, given->scripted, &error);
    }
}

bool run_queued(explorer *e, query_set *waiting)
{
    if (e->queue.count == 0 || e->work.task == TASK_JOB) {
        return false;
    }
    const char *arguments = NULL;
    const queued_command first = *queued(&e->queue, 0);
    const action *row = action_find(&e->actions, first.line.text, &arguments);
    *waiting = awaited(e, row, first.view);
    if (!settled(e, *waiting)) {
        return false;
    }
    if (action_has(row, WITH_WORKER) && e->work.task == TASK_QUERY) {
        worker_cancel(&e->work.worker);
        return false;
    }
    e->queue.start = (e->queue.start + 1) % QUEUE_SIZE;
    e->queue.count--;
    execute(e, row, &first);
    return true;
}

static bool can_pass(explorer *e, const action *row)
{
    const view *v = e->view;
    if (!action_has(row, MOVES)) {
        return !action_has(row, IN_TURN);
    }
    for (size_t i = 0; i < e->queue.count; i++) {
        if (queued(&e->queue, i)->view == v) {
            return false;
        }
    }
    return v->whole_page || (e->queue.count > 0 && !v->follows_list && !v->follows_plan &&
                             settled(e, cursor_needs(e, v)));
}

/* Nothing that was typed is lost by quitting, unless it is asked for twice. */
static bool quits_at_once(explorer *e)
{
    if (e->queue.quit_asked ||
        (e->queue.count == 0 && (e->work.task != TASK_JOB || !e->plan.network))) {
        return true;
    }
    e->queue.quit_asked = true;
    return false;
}

/* True if the command should do no more than that. */
static bool pause_run(explorer *e, const action *row)
{
    e->run.active = false;
    if (action_has(row, NEEDS_SIGHT)) {
        say(e, INK_TEXT, "Paused, so that you can see the pair. Press the key again.");
        return true;
    }
    if (action_is(row, "choose") && e->view->choice) {
        say(e, INK_TEXT, "Paused. Press the key again to %s; %s goes on.", e->view->choice,
            KEY_FOR(e, "run"));
        return true;
    }
    return false;
}

void submit(explorer *e, const char *line, bool scripted)
{
    queued_command given = {.view = e->view, .scripted = scripted};
    const action *row = NULL;
    fl_error error;
    fl_status status = action_read(&e->actions, line, &given.line, &row, &error);
    if (status == FL_OK && e->queue.count == QUEUE_SIZE) {
        status = FAIL(&error, FL_INVALID, "too many keys are waiting; `%.40s` was left out",
                      word_take(&line).text);
    }
    if (status != FL_OK) {
        complain(e, scripted, &error);
        return;
    }
    if (scripted && !action_has(row, OF_SCRIPTS)) {
        e->message.text[0] = '\0';
    }
    e->session.greeting &= action_is(row, "screen") || !e->plan.network;
    if (e->run.active && pauses_run(row) && pause_run(e, row)) {
        return;
    }
    if (can_pass(e, row) || (action_is(row, "quit") && quits_at_once(e))) {
        execute(e, row, &given);
    } else {
        *queued(&e->queue, e->queue.count++) = given;
    }
}

bool decisions_settled(const explorer *e)
{
    return e->plan.network && e->queue.count == 0 && e->work.task != TASK_JOB;
}

bool visibly_busy(const explorer *e)
{
    return e->work.task != TASK_NONE && e->work.busy_since > 0 &&
           clock_seconds() - e->work.busy_since > unseen_seconds;
}

#include "tui/core/explorer.h"

#include "base/error.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const double unseen_seconds = 0.12;

static query_set awaited(const explorer *e, const action *row, const view *v)
{
    return (action_has(row, AFTER_CURSOR) ? cursor_needs(e, v) : 0) |
           (action_has(row, AFTER_PAIR) ? pair_needs(e, v) : 0) |
           (action_has(row, AFTER_ALL) ? view_wants(e, v) : 0);
}

/* What acts on a pair that no one has seen must give the same plan each time. */
static bool needs_confirmed(const queued_command *given)
{
    const action *row = given->row;
    return given->scripted || action_has(row, CONFIRMED) ||
           (given->blind && (action_has(row, AFTER_CURSOR) || action_has(row, AFTER_PAIR)));
}

static bool pauses_run(const action *row)
{
    return action_has(row, IN_TURN) && !action_has(row, QUIET);
}

static fl_status run_action(explorer *e, const action *row, const char *arguments, fl_error *error)
{
    if (!e->plan.network && !action_has(row, WITHOUT_PLAN)) {
        if (e->network && menu_in_front(e) && !e->scripted) {
            return FAIL(error, FL_INVALID, "choose the groups from this list first");
        }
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
    if (row->takes != TAKES_TEXT && strlen(arguments) >= LINE_SIZE) {
        return FAIL(error, FL_INVALID, "`%s` takes at most %d bytes after it", row->name,
                    LINE_SIZE - 1);
    }
    return row->run(e, arguments, error);
}

fl_status perform(explorer *e, const char *line, fl_error *error)
{
    const char *arguments = NULL;
    const action *row = action_find(&e->actions, line, &arguments);
    return run_action(e, row, arguments, error);
}

static fl_status run_command(explorer *e, const queued_command *given, fl_error *error)
{
    const char *arguments = given->arguments ? given->arguments : "";
    char *whole = NULL;
    if (given->extends &&
        asprintf(&whole, "%s%s", given->row->present(e, given->view), arguments) < 0) {
        return OUT_OF_MEMORY(error);
    }
    const fl_status status = run_action(e, given->row, whole ? whole : arguments, error);
    free(whole);
    return status;
}

static void execute(explorer *e, const queued_command *given)
{
    const action *row = given->row;
    const char **questioned_by = &e->session.questioned_by;
    e->acting = given->view;
    e->scripted = given->scripted;
    e->run.active &= !pauses_run(row);
    if (*questioned_by && !action_is(row, *questioned_by) && !action_is(row, "prompt")) {
        *questioned_by = NULL;
    }
    const bool by_sight =
        action_has(row, NEEDS_SIGHT) && !given->arguments && !given->scripted && !given->blind;
    fl_error error;
    if (!(by_sight && confirm_intercepts(e, given->given_at)) &&
        run_command(e, given, &error) != FL_OK) {
        complain(e, given->scripted, &error);
    }
    free(given->arguments);
}

bool run_queued(explorer *e, query_set *waiting)
{
    if (e->queue.count == 0 || e->work.task == TASK_JOB) {
        return false;
    }
    const queued_command first = *queued(&e->queue, 0);
    if (confirm_pending(e) && needs_confirmed(&first)) {
        confirm_now(e);
        return false;
    }
    *waiting = awaited(e, first.row, first.view);
    if (!settled(e, *waiting)) {
        return false;
    }
    if (action_has(first.row, WITH_WORKER) && e->work.task == TASK_QUERY) {
        worker_cancel(&e->work.worker);
        return false;
    }
    e->queue.start = (e->queue.start + 1) % QUEUE_SIZE;
    e->queue.count--;
    execute(e, &first);
    return true;
}

static bool can_pass(explorer *e, const action *row)
{
    const view *v = e->view;
    const bool opening = !e->plan.network && (e->work.task == TASK_JOB || e->queue.count > 0);
    if (opening && !action_has(row, WITHOUT_PLAN)) {
        return false;
    }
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

/* The arguments are copied: as they are, or else trimmed, and text without its quotes. */
static void admit(explorer *e, queued_command given, const char *arguments, bool verbatim)
{
    const action *row = given.row;
    given.blind = !latest(e, &search_query) && !e->confirming.untold;
    given.given_at = clock_seconds();
    if (given.scripted && !action_has(row, OF_SCRIPTS)) {
        e->message.text[0] = '\0';
    }
    e->session.greeting &= action_is(row, "screen") || !e->plan.network;
    if (e->run.active && pauses_run(row) && pause_run(e, row)) {
        return;
    }
    size_t length = strlen(arguments);
    while (!verbatim && length > 0 && isspace((unsigned char)arguments[length - 1])) {
        length--;
    }
    const bool full = e->queue.count == QUEUE_SIZE;
    given.arguments = length > 0 && !full ? strndup(arguments, length) : NULL;
    fl_error error = {0};
    if (full) {
        error_describe(&error, FL_INVALID, "too many keys are waiting; `%s` was left out",
                       row->name);
    } else if (length > 0 && !given.arguments) {
        error_describe(&error, FL_NO_MEMORY, "out of memory");
    }
    if (error.status != FL_OK) {
        complain(e, given.scripted, &error);
        return;
    }
    if (given.arguments && !verbatim && row->takes == TAKES_TEXT) {
        unquote(given.arguments);
    }
    if (can_pass(e, row) || (action_is(row, "quit") && quits_at_once(e))) {
        execute(e, &given);
    } else {
        *queued(&e->queue, e->queue.count++) = given;
    }
}

void submit(explorer *e, const char *line, bool scripted)
{
    queued_command given = {.view = e->view, .scripted = scripted};
    const char *arguments = NULL;
    fl_error error;
    if (action_read(&e->actions, line, &given.row, &arguments, &error) == FL_OK) {
        admit(e, given, arguments, false);
    } else {
        complain(e, scripted, &error);
    }
}

void submit_text(explorer *e, const action *row, const char *text, bool extends)
{
    admit(e, (queued_command){row, .view = e->view, .extends = extends}, text, true);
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

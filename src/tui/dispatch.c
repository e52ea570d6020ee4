/* When each command runs. One that depends on work in hand waits in a queue, so that keys typed
 * ahead do what they would have done if typed slowly. */
#include "tui/explorer.h"

#include "base/error.h"
#include "base/memory.h"
#include "tui/actions.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static const double unseen_seconds = 0.12;

static bool has(const action *row, unsigned flags)
{
    return (row->flags & flags) == flags;
}

static command *queued(explorer *e, size_t place)
{
    return &e->queue[(e->queue_start + place) % QUEUE_SIZE];
}

static query_set awaited(const explorer *e, const action *row, view_id id)
{
    return (has(row, AFTER_CURSOR) ? cursor_needs(e, id) : 0) |
           (has(row, AFTER_PAIR) ? pair_needs(e, id) : 0) |
           (has(row, AFTER_ALL) ? view_wants(e, id) : 0);
}

static bool pauses_run(const action *row)
{
    return has(row, IN_TURN) && !has(row, QUIET) && row->run != do_run;
}

static void execute(explorer *e, const command *given)
{
    const char *arguments = NULL;
    const action *row = action_find(given->line, &arguments);
    e->acting = given->view;
    e->scripted = given->scripted;
    e->running &= !pauses_run(row);
    if (row->run != do_prompt && e->questioned_by && strcmp(e->questioned_by, row->name) != 0) {
        e->questioned_by = NULL;
    }
    fl_error error;
    fl_status status = FL_OK;
    if (!e->plan.network && !has(row, WITHOUT_PLAN)) {
        /* Its message lists the columns to choose from. */
        const fl_grouping *grouping = NULL;
        status =
            e->network ? fl_network_choose_grouping(e->network, NULL, &grouping, &error) : FL_OK;
        status = status != FL_OK ? status : FAIL(&error, FL_INVALID, "no graph is open yet");
    } else if (*arguments && !*row->usage) {
        status = FAIL(&error, FL_INVALID, "`%s` takes nothing after it", row->name);
    } else if (!*arguments && isupper((unsigned char)*row->usage)) {
        status = FAIL(&error, FL_INVALID, "give `%s %s`", row->name, row->usage);
    } else {
        status = row->run(e, arguments, &error);
    }
    if (status != FL_OK) {
        complain(e, given->scripted, &error);
    }
}

/* Runs the first command in the queue, if it can. Otherwise `waiting` gets what it waits for. */
static bool run_queued(explorer *e, query_set *waiting)
{
    if (e->queue_count == 0 || e->task == TASK_JOB) {
        return false;
    }
    const char *arguments = NULL;
    const command first = *queued(e, 0);
    const action *row = action_find(first.line, &arguments);
    *waiting = awaited(e, row, first.view);
    if (!settled(e, *waiting)) {
        return false;
    }
    /* Enter may adopt a run or jump in History, which takes the worker. */
    const bool takes_worker = has(row, WITH_WORKER) || row->run == do_choose;
    if (takes_worker && e->task == TASK_QUERY) {
        worker_cancel(&e->worker);
        return false;
    }
    e->queue_start = (e->queue_start + 1) % QUEUE_SIZE;
    e->queue_count--;
    execute(e, &first);
    return true;
}

static bool can_pass(explorer *e, const action *row)
{
    if (!has(row, MOVES)) {
        return !has(row, IN_TURN);
    }
    for (size_t i = 0; i < e->queue_count; i++) {
        if (queued(e, i)->view == e->view) {
            return false;
        }
    }
    return views[e->view]->whole_page ||
           (e->queue_count > 0 && !views[e->view]->follows_list && e->view != VIEW_HULL &&
            e->view != VIEW_HISTORY && settled(e, cursor_needs(e, e->view)));
}

/* A bare setting is short for `set`, and the footer's "method" for `set algorithm`. */
static const action *read_command(const char *line, command *given)
{
    line += strspn(line, " \t:");
    size_t length = strlen(line);
    while (length > 0 && isspace((unsigned char)line[length - 1])) {
        length--;
    }
    snprintf(given->line, sizeof given->line, "%.*s", (int)length, line);
    if (strcmp(given->line, "q") == 0) {
        snprintf(given->line, sizeof given->line, "quit");
    }
    const char *arguments = NULL;
    const action *row = action_find(given->line, &arguments);
    if (row) {
        return row;
    }
    const int skipped = strncmp(line, "method ", 7) == 0 ? 6 : 0;
    snprintf(given->line, sizeof given->line, "set %s%.*s", skipped ? "algorithm" : "",
             (int)length - skipped, line + skipped);
    row = action_find(given->line, &arguments);
    char value[FL_SETTING_SIZE];
    const fl_settings any = fl_settings_default();
    return row->run != do_set || fl_settings_get(&any, word_take(&line).text, value) ? row : NULL;
}

static fl_status refuse_unknown(const char *line, fl_error *error)
{
    return FAIL(error, FL_INVALID, "there is no command `%.40s`; `help` lists them",
                word_take(&line).text);
}

fl_status check_command(const char *line, fl_error *error)
{
    command given;
    return read_command(line, &given) ? FL_OK : refuse_unknown(line, error);
}

/* Nothing that was typed is lost by quitting, unless it is asked for twice. */
static bool quits_at_once(explorer *e)
{
    if (e->quit_asked || (e->queue_count == 0 && (e->task != TASK_JOB || !e->plan.network))) {
        return true;
    }
    e->quit_asked = true;
    return false;
}

void submit(explorer *e, const char *line, bool scripted)
{
    command given = {.view = e->view, .scripted = scripted};
    const action *row = read_command(line, &given);
    fl_error error;
    if (!row || e->queue_count == QUEUE_SIZE) {
        if (!row) {
            refuse_unknown(line, &error);
        } else {
            error_describe(&error, FL_INVALID, "too many keys are waiting; `%.40s` was left out",
                           word_take(&line).text);
        }
        complain(e, scripted, &error);
        return;
    }
    if (scripted && !has(row, OF_SCRIPTS)) {
        e->message[0] = '\0';
    }
    e->greeting &= row->run == do_screen || !e->plan.network;
    if (e->running && pauses_run(row)) {
        e->running = false;
        if (has(row, AFTER_PAIR) || row->run == do_ban) {
            /* The pair on the screen may be gone by now. */
            say(e, INK_TEXT, "Paused, so that you can see the pair. Press the key again.");
            return;
        }
        if (row->run == do_choose && e->view == VIEW_HISTORY) {
            say(e, INK_TEXT, "Paused. Press the key again to jump here; %s goes on.",
                KEY_FOR(e, "run"));
            return;
        }
    }
    if (can_pass(e, row) || (row->run == do_quit && quits_at_once(e))) {
        execute(e, &given);
        return;
    }
    *queued(e, e->queue_count++) = given;
}

bool collect(explorer *e)
{
    if (!worker_collect(&e->worker)) {
        return false;
    }
    const task_kind finished = e->task;
    e->task = TASK_NONE;
    if (finished == TASK_JOB) {
        job_collect(e);
    } else {
        queries_collect(e);
    }
    return true;
}

double advance(explorer *e)
{
    query_set waiting = 0;
    while (!e->leaving && (run_queued(e, &waiting) || run_advance(e) || script_advance(e))) {
        waiting = 0;
    }
    const double now = clock_seconds();
    const bool step_due = e->running && now >= e->next_step_at;
    const bool wants_worker =
        e->queue_count > 0 ? settled(e, waiting) : step_due && settled(e, ONLY(Q_SEARCH));
    if (!e->leaving && !wants_worker) {
        const query_set urgent = e->running ? ONLY(Q_SEARCH) : cursor_needs(e, e->view);
        queries_schedule(e, e->queue_count > 0 ? waiting : urgent, view_wants(e, e->view));
    }
    e->busy_since = e->task == TASK_NONE ? 0 : (e->busy_since > 0 ? e->busy_since : now);
    explain_grow(e);
    const double timers[] = {e->running ? e->next_step_at : 0,
                             e->script.text ? e->script.resume_at : 0, e->next_point_at};
    double next = INFINITY;
    for (size_t i = 0; i < COUNT_OF(timers); i++) {
        /* One that is overdue is waiting for the worker, which will wake the loop. */
        next = timers[i] > now || (timers[i] > 0 && e->task == TASK_NONE) ? fmin(next, timers[i])
                                                                          : next;
    }
    return next;
}

bool decisions_settled(const explorer *e)
{
    return e->plan.network && e->queue_count == 0 && e->task != TASK_JOB;
}

bool visibly_busy(const explorer *e)
{
    return e->task != TASK_NONE && e->busy_since > 0 &&
           clock_seconds() - e->busy_since > unseen_seconds;
}

/* Commands that move among the views and within them. */
#include "tui/actions.h"

#include "base/error.h"
#include "base/memory.h"
#include "tui/explorer.h"

#include <string.h>

enum { FAR = 1 << 28 };

fl_status do_view(explorer *e, const char *arguments, fl_error *error)
{
    const int step = (strcmp(arguments, "next") == 0) - (strcmp(arguments, "previous") == 0);
    view_id id = step ? (e->last_tab + TAB_COUNT + step) % TAB_COUNT : 0;
    while (!step && id < VIEW_COUNT && strcasecmp(views[id]->name, arguments) != 0 &&
           !(id < TAB_COUNT && arguments[0] == '1' + (int)id && !arguments[1])) {
        id++;
    }
    if (id == VIEW_COUNT || id == VIEW_EXPLAIN) {
        return FAIL(error, FL_INVALID,
                    "there is no view '%.40s'; give suggest, hull, graph, nodes, history, compare, "
                    "groups or input",
                    arguments);
    }
    /* The key that opens a page closes it too. */
    show_view(e, id >= TAB_COUNT && id == e->view && !e->scripted ? e->last_tab : id);
    e->halted &= !fresh(e, Q_SEARCH);
    return FL_OK;
}

fl_status do_help(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    return do_view(e, "help", error);
}

fl_status do_explain(explorer *e, const char *arguments, fl_error *error)
{
    int32_t phase = e->acting == VIEW_EXPLAIN ? e->phase + 2 : 1;
    if (*arguments) {
        TRY(words_integer(arguments, 1, explain_phases(e), &phase, error));
    }
    if (phase > explain_phases(e)) {
        lead_to_view(e, e->last_tab);
        return FL_OK;
    }
    e->focus = FOCUS_SUGGESTED;
    e->rows[VIEW_SUGGEST] = 0;
    explain_turn(e, phase - 1);
    lead_to_view(e, VIEW_EXPLAIN);
    return FL_OK;
}

static fl_status move_vertically(explorer *e, const char *arguments, int sign, fl_error *error)
{
    const view *shown = views[e->acting];
    int32_t rows = 1;
    if (strcmp(arguments, "page") == 0) {
        rows = MAX(e->screen.page - 1, 1);
    } else if (strcmp(arguments, "all") == 0) {
        rows = FAR;
    } else if (*arguments) {
        TRY(words_integer(arguments, 1, FAR, &rows, error));
    }
    if (shown->whole_page) {
        int *top = &e->screen.tops[e->acting];
        *top = MIN(MAX(*top + sign * rows, 0), FAR);
    } else if (!e->plan.network) {
        return FAIL(error, FL_INVALID, "no graph is open yet");
    } else if (shown->vertical) {
        shown->vertical(e, sign * rows);
    } else {
        view_select(e, e->acting, view_row(e, e->acting) + sign * rows);
    }
    return FL_OK;
}

fl_status do_up(explorer *e, const char *arguments, fl_error *error)
{
    return move_vertically(e, arguments, -1, error);
}

fl_status do_down(explorer *e, const char *arguments, fl_error *error)
{
    return move_vertically(e, arguments, 1, error);
}

static fl_status move_sideways(explorer *e, int step, fl_error *error)
{
    if (!views[e->acting]->sideways) {
        return FAIL(error, FL_INVALID, "%s has nothing to the left or right",
                    views[e->acting]->title);
    }
    views[e->acting]->sideways(e, step);
    return FL_OK;
}

fl_status do_left(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    return move_sideways(e, -1, error);
}

fl_status do_right(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    return move_sideways(e, 1, error);
}

fl_status do_select(explorer *e, const char *arguments, fl_error *error)
{
    const view *owner = views[views[e->acting]->follows_list ? VIEW_SUGGEST : e->acting];
    const int32_t first = e->acting == VIEW_HISTORY ? 0 : 1;
    const int32_t count = owner->rows ? owner->rows(e) : 0;
    if (count == 0) {
        return FAIL(error, FL_INVALID, "there are no rows here");
    }
    int32_t row = 0;
    TRY(words_integer(arguments, first, count - 1 + first, &row, error));
    view_select(e, e->acting, row - first);
    return FL_OK;
}

fl_status do_choose(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    const view *shown = views[e->acting];
    bool stopped =
        e->halted || (search_held(e) && !snapshot_complete(&e->plan) && shown->follows_list);
    for (query_id id = 0; id < QUERY_COUNT; id++) {
        const fl_error *failure = cursor_needs(e, e->acting) & ONLY(id) ? refusal(e, id) : NULL;
        stopped |= failure && failure->status == FL_NO_MEMORY;
    }
    if (stopped) {
        e->approved = e->plan.settings.algorithm;
        queries_resume(e);
        return FL_OK;
    }
    if (shown->whole_page) {
        lead_to_view(e, e->last_tab);
        return FL_OK;
    }
    return shown->choose ? shown->choose(e, error) : do_partners(e, "", error);
}

static void stop_work(explorer *e)
{
    if (e->task == TASK_JOB) {
        worker_cancel(&e->worker);
    } else {
        e->halted = e->task == TASK_QUERY;
        say(e, INK_TEXT, "Stopped. The plan is as it was; %s resumes.", KEY_FOR(e, "choose"));
    }
    e->queue_count = 0;
    e->running = e->quit_asked = false;
    script_finish(&e->script);
}

fl_status do_cancel(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    if (e->view >= TAB_COUNT && e->queue_count == 0) {
        show_view(e, e->last_tab);
    } else if (visibly_busy(e) || (e->task == TASK_JOB && !e->plan.network)) {
        stop_work(e);
    } else if (e->running) {
        return do_run(e, "", error);
    } else if (e->plan.network) {
        submit(e, "back", e->scripted);
    }
    return FL_OK;
}

fl_status do_back(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    if (e->acting >= TAB_COUNT) {
        lead_to_view(e, e->last_tab);
    } else if (e->acting == VIEW_NODES && e->filter[0]) {
        e->filter[0] = '\0';
    } else if (e->focus != FOCUS_SUGGESTED && e->acting != VIEW_HULL) {
        e->focus = FOCUS_SUGGESTED;
        e->rows[VIEW_SUGGEST] = 0;
        lead_to_view(e, e->acting == VIEW_SUGGEST ? e->focus_from : e->acting);
    } else {
        e->picked = e->hull_node = e->graph_node = FL_NO_NODE;
    }
    return FL_OK;
}

fl_status do_prompt(explorer *e, const char *arguments, fl_error *error)
{
    (void)error;
    prompt_open(e, arguments);
    return FL_OK;
}

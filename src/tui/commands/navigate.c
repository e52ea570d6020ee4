/* Commands that move among the views and within them. */
#include "tui/commands/commands.h"

enum { FAR = 1 << 28 };

/* By its name, or a tab by its number or as "next" or "previous". NULL if there is none. */
static const view *view_called(const explorer *e, const char *name)
{
    const view *tabs[MAX_VIEWS] = {e->views.home};
    int count = 1;
    int shown = 0;
    for (int i = 1; i < e->views.count; i++) {
        const view *v = e->views.slots[i].is;
        shown = v == e->views.last_tab ? count : shown;
        tabs[count] = v;
        count += v->tab;
    }
    const int step = (strcmp(name, "next") == 0) - (strcmp(name, "previous") == 0);
    if (step) {
        return tabs[(shown + count + step) % count];
    }
    const int number = name[0] && !name[1] ? name[0] - '0' : 0;
    return number >= 1 && number <= count ? tabs[number - 1] : view_named(e, name);
}

fl_status do_view(explorer *e, const char *arguments, fl_error *error)
{
    const view *v = view_called(e, arguments);
    if (!v) {
        phrase names = {""};
        const char *last = "";
        for (int i = 0; i < e->views.count; i++) {
            if (e->views.slots[i].is->key) {
                phrase_add(&names, ", ", last);
                last = e->views.slots[i].is->name;
            }
        }
        return FAIL(error, FL_INVALID, "there is no view '%.40s'; give %s or %s", arguments,
                    names.text, last);
    }
    /* The key that opens a page closes it too. */
    show_view(e, !v->tab && v == e->view && !e->scripted ? e->views.last_tab : v);
    e->queries.halted &= !fresh(e, &search_query);
    return FL_OK;
}

void complete_view(const explorer *e, completion *c)
{
    for (int i = 0; i < e->views.count; i++) {
        if (e->views.slots[i].is->name) {
            completion_offer(c, e->views.slots[i].is->name);
        }
    }
}

static fl_status move_vertically(explorer *e, const char *arguments, int sign, fl_error *error)
{
    const view *shown = e->acting;
    int32_t rows = 1;
    if (strcmp(arguments, "page") == 0) {
        rows = MAX(e->screen.page - 1, 1);
    } else if (strcmp(arguments, "all") == 0) {
        rows = FAR;
    } else if (*arguments) {
        TRY(parse_integer(arguments, 1, FAR, &rows, error));
    }
    if (shown->whole_page) {
        int *top = &e->screen.tops[view_index(e, shown)];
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
    if (!e->acting->sideways) {
        return FAIL(error, FL_INVALID, "%s has nothing to the left or right", e->acting->title);
    }
    e->acting->sideways(e, step);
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
    const int32_t first = !e->acting->has_row_zero;
    const int32_t count = view_rows(e, e->acting);
    if (count == 0) {
        return FAIL(error, FL_INVALID, "there are no rows here");
    }
    int32_t row = 0;
    TRY(parse_integer(arguments, first, count - 1 + first, &row, error));
    view_select(e, e->acting, row - first);
    return FL_OK;
}

/* A click gives the node's index, since its name may be long. */
fl_status do_visit(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    if (arguments[0] == '#' && fl_network_find(e->network, arguments) == FL_NO_NODE) {
        TRY(parse_integer(arguments + 1, 0, fl_network_nodes(e->network) - 1, &node, error));
        TRY(check_counted(e, node, error));
    } else {
        TRY(node_argument(e, arguments, &node, error));
    }
    if (e->acting->visit) {
        e->acting->visit(e, node);
        return FL_OK;
    }
    phrase titles = {""};
    for (int i = 0; i < e->views.count; i++) {
        if (e->views.slots[i].is->visit) {
            phrase_add(&titles, " and ", e->views.slots[i].is->title);
        }
    }
    return FAIL(error, FL_INVALID, "only %s have such a cursor", titles.text);
}

fl_status do_choose(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    const view *shown = e->acting;
    bool stopped = e->queries.halted ||
                   (search_held(e) && !snapshot_complete(&e->plan) && shown->follows_list);
    for (int i = 0; i < e->queries.count; i++) {
        const query *q = e->queries.slots[i].is;
        const fl_error *failure = cursor_needs(e, shown) & query_only(e, q) ? refusal(e, q) : NULL;
        stopped |= failure && failure->status == FL_NO_MEMORY;
    }
    if (stopped) {
        e->session.approved = e->plan.settings.algorithm;
        queries_resume(e);
        return FL_OK;
    }
    if (shown->whole_page) {
        lead_to_view(e, e->views.last_tab);
        return FL_OK;
    }
    return shown->choose ? shown->choose(e, error) : do_partners(e, "", error);
}

static void stop_work(explorer *e)
{
    if (e->work.task == TASK_JOB) {
        worker_cancel(&e->work.worker);
    } else {
        e->queries.halted = e->work.task == TASK_QUERY;
        say(e, INK_TEXT, "Stopped. The plan is as it was; %s resumes.", KEY_FOR(e, "choose"));
    }
    queue_clear(&e->queue);
    e->run.active = e->queue.quit_asked = false;
    script_finish(&e->script);
}

fl_status do_cancel(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    if (!e->view->tab && e->queue.count == 0) {
        show_view(e, e->views.last_tab);
    } else if (visibly_busy(e) || (e->work.task == TASK_JOB && !e->plan.network)) {
        stop_work(e);
    } else if (e->run.active) {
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
    if (e->acting->back && e->acting->back(e)) {
        return FL_OK;
    }
    if (!e->acting->tab) {
        lead_to_view(e, e->views.last_tab);
    } else if (e->focus.kind != FOCUS_SUGGESTED && !e->acting->partners) {
        e->focus.kind = FOCUS_SUGGESTED;
        e->focus.row = 0;
        lead_to_view(e, e->acting == e->views.home ? e->focus.from : e->acting);
    } else {
        e->focus.picked = FL_NO_NODE;
        for (int i = 0; i < e->views.count; i++) {
            if (e->views.slots[i].is->visit) {
                e->views.slots[i].is->visit(e, FL_NO_NODE);
            }
        }
    }
    return FL_OK;
}

fl_status do_prompt(explorer *e, const char *arguments, fl_error *error)
{
    (void)error;
    /* A script's line cannot end in a space, so it ends as a key's unfinished command does. */
    const char *tail = strstr(arguments, " " UNFINISHED);
    const bool unfinished = tail && strcmp(tail, " " UNFINISHED) == 0;
    word start;
    snprintf(start.text, sizeof start.text, "%.*s",
             unfinished ? (int)(tail + 1 - arguments) : LINE_SIZE, arguments);
    prompt_open(e, start.text);
    return FL_OK;
}

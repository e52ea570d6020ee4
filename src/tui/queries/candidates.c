/* Queries that are one call to the library. */
#include "tui/explorer.h"

#include "base/error.h"

#include <math.h>
#include <string.h>

bool search_held(const explorer *e)
{
    const fl_algorithm algorithm = e->plan.settings.algorithm;
    return algorithm != e->approved && !e->script.text && snapshot_slow(&e->plan, algorithm);
}

static bool ask_search(const explorer *e, question *asked)
{
    (void)asked;
    return !snapshot_complete(&e->plan) && !search_held(e);
}

static fl_status search(const explorer *e, bench *b, const question *asked, finding *found,
                        fl_error *error)
{
    (void)e;
    (void)asked;
    const double start = clock_seconds();
    TRY(fl_plan_suggest(b->opened.plan, FL_MAX_CANDIDATES, &found->search.found, error));
    found->search.seconds = clock_seconds() - start;
    fl_algorithm algorithm = FL_AUTO;
    const char *reason = "";
    TRY(fl_plan_algorithm(b->opened.plan, &algorithm, &reason, error));
    const char *title = fl_algorithm_title(algorithm);
    const bool of_itself = strncmp(reason, title, strlen(title)) == 0;
    if (*reason) {
        snprintf(found->search.auto_reason, sizeof found->search.auto_reason,
                 "auto picked %s, %s%s.", title, of_itself ? "which" : "as ",
                 reason + (of_itself ? strlen(title) : 0));
    }
    return FL_OK;
}

static void deliver_search(explorer *e, answer *given)
{
    if (e->running && !e->headless) {
        /* Long enough for the pair to be seen, with its details. */
        e->busy_since = 0;
        e->next_step_at = fmax(e->next_step_at, clock_seconds() + 0.04);
    }

    if (given->error.status == FL_NO_MEMORY && !e->script.text && !e->menu.title &&
        !e->prompt.open && e->queue_count == 0) {
        menu_of_ways_to_fit(e, given->error.message);
    }
}

const query search_query = {.ask = ask_search, .answer = search, .deliver = deliver_search};

static bool ask_partners(const explorer *e, question *asked)
{
    asked->pair.u = e->focus_pair.u;
    return e->focus == FOCUS_PARTNERS;
}

static bool ask_point(const explorer *e, question *asked)
{
    asked->pair.u = hull_cursor(e);
    return fresh(e, Q_HULL) && asked->pair.u != FL_NO_NODE;
}

static fl_status partners(const explorer *e, bench *b, const question *asked, finding *found,
                          fl_error *error)
{
    (void)e;
    return fl_plan_partners(b->opened.plan, asked->pair.u, FL_MAX_CANDIDATES, &found->partners,
                            error);
}

const query partners_query = {.ask = ask_partners, .answer = partners};
const query point_query = {.ask = ask_point, .answer = partners};

static bool ask_preview(const explorer *e, question *asked)
{
    if (e->focus == FOCUS_TRIAL) {
        asked->pair = e->focus_pair;
        return true;
    }
    const fl_candidate *candidate = highlighted(e, VIEW_SUGGEST);
    if (candidate) {
        asked->pair = candidate->pair;
    }
    return candidate != NULL;
}

static fl_status preview(const explorer *e, bench *b, const question *asked, finding *found,
                         fl_error *error)
{
    (void)e;
    return fl_plan_preview(b->opened.plan, asked->pair, &found->preview, error);
}

const query preview_query = {.ask = ask_preview, .answer = preview};

static bool ask_scatter(const explorer *e, question *asked)
{
    (void)asked;
    const finding *found = fresh(e, Q_SEARCH);
    return found && found->search.found.algorithm == FL_GRADIENT;
}

static fl_status scatter(const explorer *e, bench *b, const question *asked, finding *found,
                         fl_error *error)
{
    (void)e;
    (void)asked;
    return fl_plan_scatter(b->opened.plan, &found->scatter, error);
}

const query scatter_query = {.ask = ask_scatter, .answer = scatter};

static bool ask_uptake(const explorer *e, question *asked)
{
    (void)asked;
    return e->plan.settings.accept_rate < 1 && !e->running;
}

static fl_status uptake(const explorer *e, bench *b, const question *asked, finding *found,
                        fl_error *error)
{
    (void)e;
    (void)asked;
    return fl_plan_uptake(b->opened.plan, &found->uptake, error);
}

const query uptake_query = {.ask = ask_uptake, .answer = uptake};

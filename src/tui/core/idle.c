#include "tui/core/explorer.h"

#include "base/error.h"
#include "base/pair.h"

#include <string.h>

/* On a smaller graph a search takes less than a frame. */
enum { WORTH_KEEPING_NODES = 1000 };

static const double narrowing_seconds = 10;

/* A script's figures must not depend on how long it pauses. */
static bool user_is_reading(const explorer *e)
{
    return !e->headless && !e->script.text && !e->run.active && !e->plan.provisional;
}

/* Only a proved pair is sure to be the one that a later search would find. */
static bool worth_keeping(const explorer *e, const search_result *search)
{
    return search && search->found.algorithm == FL_EXACT && search->found.proved &&
           user_is_reading(e) && fl_network_nodes(e->plan.network) > WORTH_KEEPING_NODES;
}

static bool ask_ahead(const explorer *e, void *question)
{
    const search_result *search = fresh(e, &search_query);
    if (!worth_keeping(e, search)) {
        return false;
    }
    *(fl_pair *)question = search->found.candidates[0].pair;
    return true;
}

static fl_status look_ahead(workspace *w, const void *question, void *finding, fl_error *error)
{
    const fl_pair pair = *(const fl_pair *)question;
    search_result *result = finding;
    const double start = clock_seconds();
    TRY(fl_plan_suggest_after(w->opened.plan, pair, FL_MAX_CANDIDATES, &result->found, error));
    result->seconds = clock_seconds() - start;
    /* This takes the engine back and measures the pair, which accepting would have to wait for. */
    fl_preview preview;
    return fl_plan_preview(w->opened.plan, pair, &preview, error);
}

const query ahead_query = {sizeof(fl_pair), sizeof(search_result), ask_ahead, look_ahead,
                           .unseen = true};

static void keep(const explorer *e, search_result *kept, const search_result *search)
{
    *kept = worth_keeping(e, search) ? *search : (search_result){0};
}

void idle_before_change(explorer *e)
{
    keep(e, &e->nearby.here, fresh(e, &search_query));
    keep(e, &e->nearby.ahead, fresh(e, &ahead_query));
}

/* Under `gap` only the first of a list is proved. */
static void promote_second(explorer *e)
{
    search_result rest = e->nearby.here;
    fl_suggestion *list = &rest.found;
    if (e->plan.settings.objective == FL_PAPER && list->count > FL_MAX_CANDIDATES / 2) {
        memmove(list->candidates, list->candidates + 1,
                (size_t)--list->count * sizeof(fl_candidate));
        query_supply(e, &search_query, &rest);
    }
}

void idle_after_change(explorer *e, const worker_job *job, int32_t done_before)
{
    nearby_searches *near = &e->nearby;
    const int32_t moved = job->effect == CHANGES_PLAN ? e->plan.done - done_before : 0;
    const fl_decision *made =
        moved == 1 && job->adds_decision ? &e->plan.decisions[done_before] : NULL;
    const bool on_suggested = made && near->here.found.count > 0 &&
                              pair_same_ends(made->pair, near->here.found.candidates[0].pair);
    if (on_suggested && (made->kind == FL_REJECT || made->kind == FL_SKIP)) {
        promote_second(e);
    } else if (on_suggested && made->kind == FL_ACCEPT && near->ahead.found.count > 0) {
        memcpy(near->ahead.auto_reason, near->here.auto_reason, sizeof near->here.auto_reason);
        query_supply(e, &search_query, &near->ahead);
    } else if (moved == -1 && near->behind.found.count > 0) {
        query_supply(e, &search_query, &near->behind);
    }
    near->behind = made ? near->here : (search_result){0};
}

typedef struct {
    snapshot after;
    double seconds; /* spent so far on this start */
} narrowing;

static bool ask_narrow(const explorer *e, void *question)
{
    const narrowing *last = latest(e, &narrow_query);
    const double spent = last ? last->seconds : 0;
    *(double *)question = spent;
    return e->plan.can_narrow && user_is_reading(e) && spent < narrowing_seconds;
}

static fl_status narrow(workspace *w, const void *question, void *finding, fl_error *error)
{
    narrowing *result = finding;
    const double start = clock_seconds();
    TRY(fl_plan_narrow(w->opened.plan, error));
    result->seconds = *(const double *)question + (clock_seconds() - start);
    return snapshot_take(w->opened.plan, &result->after, error);
}

/* Only the levels differ, so no answer goes stale. */
static void take_figures(explorer *e, const void *question, void *finding, const fl_error *error)
{
    (void)question;
    narrowing *result = finding;
    if (error->status == FL_OK) {
        snapshot_finish(&e->plan);
        e->plan = result->after;
        result->after = (snapshot){0};
    }
}

const query narrow_query = {sizeof(double), sizeof(narrowing),       ask_narrow,
                            narrow,         .deliver = take_figures, .unseen = true};

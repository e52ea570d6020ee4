#include "tui/core/explorer.h"

#include "base/pair.h"
#include "tui/core/wording.h"

#include <math.h>

/* Longer than the gaps in a burst of keys, or before a held key repeats. */
static const double rest_seconds = 0.7;

/* About what it takes to notice a change and hold back a finger. */
static const double reaction_seconds = 0.7;

bool confirm_pending(const explorer *e)
{
    return e->plan.provisional && !e->confirming.failed;
}

static fl_status run_confirm(workspace *w, void *arguments, fl_error *error)
{
    (void)arguments;
    return twin_confirm(&w->twin, w->opened.plan, w->progress, error);
}

static bool not_confirmed(explorer *e, const fl_error *error)
{
    confirmation *c = &e->confirming;
    c->untold = false;
    c->guarded_until = 0;
    if (error->status == FL_CANCELLED) {
        c->last_key_at = clock_seconds();
        return false;
    }
    c->failed = true;
    if (e->script.text) {
        complain(e, true, error);
    } else {
        say(e, INK_WARNING, "Suggestions stay provisional: %s.", in_commands(error).message);
    }
    queue_clear(&e->queue);
    e->leaving |= e->queue.quit_asked;
    return true;
}

void confirm_now(explorer *e)
{
    twin_start(&e->work.space.twin, &e->plan, e->options.threads);
    if (e->work.task == TASK_QUERY) {
        worker_cancel(&e->work.worker);
        return;
    }
    confirmation *c = &e->confirming;
    const search_result *search = fresh(e, &search_query);
    const fl_candidate *shown = highlighted(e, e->view);
    c->untold = search;
    c->awaited = e->queue.count > 0;
    c->suggested = search ? search->found.candidates[0].pair : (fl_pair){0};
    c->highlighted = shown ? shown->pair : (fl_pair){FL_NO_NODE, FL_NO_NODE};
    c->guarded_until = search || !e->view->follows_list ? INFINITY : 0;
    e->scripted = false;
    const worker_job job = {run_confirm, .failed = not_confirmed, .effect = CHANGES_START,
                            .unasked = true};
    char nothing = 0;
    job_start(e, &job, &nothing, sizeof nothing);
}

static void tell_outcome(explorer *e, const fl_suggestion *found)
{
    const char *who = found->algorithm == FL_EXACT ? "Exact" : "A full search";
    const fl_pair before = e->confirming.suggested;
    const bool important = e->message.colour == INK_WARNING || e->message.colour == INK_BAD;
    const bool keeps_message = e->message.text[0] && (important || e->confirming.awaited);
    const phrase replaced =
        phrase_of("%s replaced the provisional pair, %s.", who, pair_phrase(&e->plan, before).text);
    if (pair_same_ends(found->candidates[0].pair, before)) {
        if (!keeps_message) {
            say(e, INK_GOOD, "%s confirmed the suggestion.", who);
        }
    } else if (keeps_message) {
        warn_too(e, replaced.text);
    } else {
        say(e, INK_WARNING, "%s", replaced.text);
    }
}

/* Once the pair that follows the change is there. */
static void conclude(explorer *e)
{
    confirmation *c = &e->confirming;
    const search_result *search = fresh(e, &search_query);
    if (c->untold && search && !e->run.active && !e->script.text) {
        tell_outcome(e, &search->found);
    }
    c->untold = false;
    c->guarded_until = fmin(c->guarded_until, clock_seconds() + reaction_seconds);
}

double confirm_advance(explorer *e)
{
    twin *t = &e->work.space.twin;
    const bool searched = settled(e, query_only(e, &search_query));
    if (e->work.task == TASK_JOB) {
        return 0;
    }
    if (!confirm_pending(e)) {
        t->cancelled = t->started;
        if (t->ready) {
            twin_finish(t);
        }
        if (searched) {
            conclude(e);
        }
        return 0;
    }
    /* Not before the first suggestion, which would have to share the processors. */
    if (searched && !e->queries.halted) {
        twin_start(t, &e->plan, e->options.threads);
    }
    if (!t->ready || e->queue.count > 0 || e->prompt.open || e->menu.title) {
        return 0;
    }
    /* Between two suggestions there is nothing to swap under a key. */
    const double due = searched ? e->confirming.last_key_at + rest_seconds : 0;
    if (clock_seconds() < due) {
        return due;
    }
    confirm_now(e);
    return 0;
}

bool confirm_intercepts(explorer *e, double pressed_at)
{
    confirmation *c = &e->confirming;
    if (pressed_at >= c->guarded_until) {
        return false;
    }
    const fl_candidate *shown = highlighted(e, e->acting);
    if (e->acting->follows_list && shown && pair_equal(shown->pair, c->highlighted)) {
        *c = (confirmation){.last_key_at = c->last_key_at};
        return false;
    }
    say(e, INK_WARNING,
        "The pair changed as you pressed, so nothing was done. Press the key again.");
    return true;
}

void confirm_abandon(explorer *e)
{
    twin_finish(&e->work.space.twin);
    e->confirming = (confirmation){0};
}

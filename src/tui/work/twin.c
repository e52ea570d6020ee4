#include "tui/work/twin.h"

#include "base/error.h"
#include "tui/terminal/signals.h"

#include <string.h>
#include <time.h>

enum { POLL_NANOSECONDS = 10000000 };

static bool note_progress(void *context, const char *phase, double fraction)
{
    twin *t = context;
    t->phase = phase;
    t->fraction = fraction;
    return !t->cancelled;
}

static void *make_plan(void *context)
{
    twin *t = context;
    fl_use_threads(t->threads);
    t->error.status = fl_plan_create(t->network, t->grouping, &t->settings,
                                     &(fl_progress){note_progress, t}, &t->plan, &t->error);
    if (t->error.status == FL_OK) {
        /* Only for what a first search works out. If it fails, so will the plan's own. */
        fl_suggestion first;
        fl_plan_suggest(t->plan, FL_MAX_CANDIDATES, &first, NULL);
    }
    t->ready = true;
    signals_wake();
    return NULL;
}

void twin_start(twin *t, const snapshot *plan, int threads)
{
    if (t->started || t->ready) {
        return;
    }
    *t = (twin){.threads = threads,
                .network = plan->network,
                .grouping = plan->grouping,
                .settings = plan->settings,
                .phase = "measuring",
                .fraction = -1};
    const int failure = pthread_create(&t->thread, NULL, make_plan, t);
    t->started = !failure;
    if (failure) {
        error_describe(&t->error, FL_NO_MEMORY, "cannot start a thread: %s", strerror(failure));
        t->ready = true;
    }
}

fl_status twin_confirm(twin *t, fl_plan *plan, const fl_progress *progress, fl_error *error)
{
    while (!t->ready) {
        TRY(progress_report(progress, t->phase, t->fraction, error));
        nanosleep(&(struct timespec){.tv_nsec = POLL_NANOSECONDS}, NULL);
    }
    if (t->error.status != FL_OK) {
        return FAIL(error, t->error.status, "%s", t->error.message);
    }
    TRY(fl_plan_confirm(plan, t->plan, error));
    t->plan = NULL;
    return FL_OK;
}

void twin_finish(twin *t)
{
    t->cancelled = true;
    if (t->started) {
        pthread_join(t->thread, NULL);
    }
    fl_plan_destroy(t->plan);
    *t = (twin){0};
}

#include "tui/work/worker.h"

#include "base/error.h"
#include "tui/terminal/signals.h"

#include <fairlink/settings.h>

#include <string.h>
#include <time.h>

enum { PATIENCE_SECONDS = 3 };

static bool note_progress(void *context, const char *phase, double fraction)
{
    worker *w = context;
    pthread_mutex_lock(&w->lock);
    if (phase != w->phase || fraction < w->fraction) {
        w->phase_start = clock_seconds();
        w->first_fraction = fraction;
    }
    w->phase = phase;
    w->fraction = fraction;
    pthread_mutex_unlock(&w->lock);
    return !w->cancelled;
}

static void *serve(void *context)
{
    worker *w = context;
    signals_guard_stack(true);
    fl_use_threads(w->threads);
    pthread_mutex_lock(&w->lock);
    while (w->work || !w->leaving) {
        if (!w->work) {
            pthread_cond_wait(&w->called, &w->lock);
            continue;
        }
        pthread_mutex_unlock(&w->lock);
        w->work(w->context);
        pthread_mutex_lock(&w->lock);
        w->work = NULL;
        w->done = true;
        signals_wake();
    }
    pthread_mutex_unlock(&w->lock);
    return NULL;
}

fl_status worker_start(worker *w, int threads, fl_error *error)
{
    *w = (worker){.lock = PTHREAD_MUTEX_INITIALIZER,
                  .called = PTHREAD_COND_INITIALIZER,
                  .threads = threads,
                  .progress = {note_progress, w}};
    const int failure = pthread_create(&w->thread, NULL, serve, w);
    return failure ? FAIL(error, FL_NO_MEMORY, "cannot start a thread: %s", strerror(failure))
                   : FL_OK;
}

bool worker_stop(worker *w)
{
    worker_cancel(w);
    pthread_mutex_lock(&w->lock);
    w->leaving = true;
    pthread_cond_signal(&w->called);
    pthread_mutex_unlock(&w->lock);
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += PATIENCE_SECONDS;
    return pthread_timedjoin_np(w->thread, NULL, &deadline) == 0;
}

void worker_submit(worker *w, void (*work)(void *context), void *context)
{
    pthread_mutex_lock(&w->lock);
    w->cancelled = false;
    w->work = work;
    w->context = context;
    w->phase = NULL;
    w->fraction = -1;
    pthread_cond_signal(&w->called);
    pthread_mutex_unlock(&w->lock);
}

void worker_cancel(worker *w)
{
    w->cancelled = true;
}

bool worker_collect(worker *w)
{
    pthread_mutex_lock(&w->lock);
    const bool done = w->done;
    w->done = false;
    pthread_mutex_unlock(&w->lock);
    return done;
}

worker_progress worker_report(worker *w)
{
    pthread_mutex_lock(&w->lock);
    worker_progress report = {w->phase, w->fraction, -1};
    const double gone = w->fraction - w->first_fraction;
    const double elapsed = clock_seconds() - w->phase_start;
    if (w->phase && w->fraction >= 0 && gone > 0 && elapsed > 0.2) {
        report.seconds_left = elapsed * (1 - w->fraction) / gone;
    }
    pthread_mutex_unlock(&w->lock);
    return report;
}

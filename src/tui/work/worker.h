/* The thread that does all work on the plan, one piece at a time. The main thread hands it a piece
 * and, until it has collected it, touches nothing that the piece uses. */
#ifndef TUI_WORKER_H
#define TUI_WORKER_H

#include "base/clock.h"

#include <fairlink/status.h>

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    const char *phase;   /* NULL before the first report */
    double fraction;     /* negative when unknown */
    double seconds_left; /* of this phase; negative when unknown */
} worker_progress;

typedef struct {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t called;
    int threads;
    atomic_bool cancelled;
    fl_progress progress; /* for the library: it reports here, and hears of cancelling */

    /* Under the lock. */
    void (*work)(void *context);
    void *context;
    bool done, leaving;
    const char *phase;
    double fraction, first_fraction, phase_start;
} worker;

/* `threads` is for the library; 0 leaves it all of them. */
fl_status worker_start(worker *w, int threads, fl_error *error);

/* Cancels the work and waits for it. False if it is stuck, as in a read that never returns. */
bool worker_stop(worker *w);

/* The worker must be idle. It calls signals_wake() when it is done. */
void worker_submit(worker *w, void (*work)(void *context), void *context);
void worker_cancel(worker *w);

/* True once for each piece, when it is done. */
bool worker_collect(worker *w);
worker_progress worker_report(worker *w);

#endif

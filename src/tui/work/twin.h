/* The ordinary plan that will confirm a provisional one, made on a thread of its own. It reads only
 * the network, so the worker goes on beside it. Zeros are a twin that has not been started. */
#ifndef TUI_TWIN_H
#define TUI_TWIN_H

#include "tui/work/snapshot.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    bool started;
    pthread_t thread;
    int threads;
    const fl_network *network;
    const fl_grouping *grouping;
    fl_settings settings;
    atomic_bool cancelled, ready;
    _Atomic(const char *) phase;
    _Atomic double fraction;
    fl_plan *plan; /* these two once it is ready */
    fl_error error;
} twin;

/* Does nothing if it has been started. It calls signals_wake() when it is ready. */
void twin_start(twin *t, const snapshot *plan, int threads);

/* Waits for it, passing its progress on, and confirms the plan with it. A cancel ends only the
 * wait.
 */
fl_status twin_confirm(twin *t, fl_plan *plan, const fl_progress *progress, fl_error *error);

/* Stops it, and waits until it has stopped. */
void twin_finish(twin *t);

#endif

/* Where the true start would take long, the plan starts provisionally and its twin is made behind
 * the screen. This decides when the twin takes over, and keeps keys off a pair that has just
 * changed. */
#ifndef TUI_CONFIRM_H
#define TUI_CONFIRM_H

#include <fairlink/fairlink.h>

typedef struct explorer explorer;

typedef struct {
    double last_key_at;
    bool failed;          /* the plan stays provisional */
    bool awaited;         /* by a command, whose own message then comes first */
    bool untold;          /* whether `suggested` has stood is still to be found out */
    fl_pair suggested;    /* these two as they were on show when the twin took over */
    fl_pair highlighted;  /* its `u` is FL_NO_NODE if there was none */
    double guarded_until; /* keys up to then were meant for those */
} confirmation;

/* Whether the plan is provisional, and its twin can still come. */
bool confirm_pending(const explorer *e);

/* Has the worker wait for the twin, as soon as it is free. */
void confirm_now(explorer *e);

/* Starts the twin, or lets it take over while the keys rest. Returns when to be called next, or 0.
 */
double confirm_advance(explorer *e);

/* For a command that acts on what is on show: true, with a message, if that changed as its key was
 * pressed. */
bool confirm_intercepts(explorer *e, double pressed_at);

/* Before the network goes. */
void confirm_abandon(explorer *e);

#endif

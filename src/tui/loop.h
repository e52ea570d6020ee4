/* The main thread's loop. It sleeps until there is a key, a signal, a result or a timer. */
#ifndef TUI_LOOP_H
#define TUI_LOOP_H

#include "tui/core/explorer.h"

/* Runs until `leaving`. Returns the signal that ended it, or 0. */
int loop_run(explorer *e);

#endif

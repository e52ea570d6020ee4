/* What happens next: a waiting command, a run's step, a script's line or a query. */
#ifndef TUI_SCHEDULE_H
#define TUI_SCHEDULE_H

#include "tui/core/explorer.h"

/* Starts whatever can start. Returns when it next has to be called, or infinity. */
double schedule_advance(explorer *e);

/* Takes in the worker's result, if there is one. */
bool schedule_collect(explorer *e);

#endif

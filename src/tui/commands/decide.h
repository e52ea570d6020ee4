/* What the commands that make decisions share. */
#ifndef TUI_COMMANDS_DECIDE_H
#define TUI_COMMANDS_DECIDE_H

#include "tui/explorer.h"

fl_status decide(explorer *e, fl_decision_kind kind, fl_pair pair);

/* Fails when the plan has its k edges. */
fl_status check_budget(const explorer *e, fl_error *error);

/* Whether a new decision would discard enough undone ones to keep their autosave. */
bool discards_work(const explorer *e);
void tell_of_discarded(explorer *e, const job *j);

#endif

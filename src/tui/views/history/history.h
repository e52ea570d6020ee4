#ifndef TUI_VIEWS_HISTORY_H
#define TUI_VIEWS_HISTORY_H

#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

extern const view history_view;
extern const action history_actions[];

/* The rows are the start, each decision, and then those that are dormant. NULL for any other. */
const fl_dormant *dormant_at(const explorer *e, int32_t row);

/* For a command that acts on the selected row. */
fl_status check_not_dormant(const explorer *e, fl_error *error);

#endif

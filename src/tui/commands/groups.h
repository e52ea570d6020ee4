/* Changing the groups, for the views that offer to. */
#ifndef TUI_COMMANDS_GROUPS_H
#define TUI_COMMANDS_GROUPS_H

#include "tui/core/explorer.h"

/* By one of the network's groupings, keeping the plan. */
fl_status regroup(explorer *e, const fl_grouping *grouping);

#endif

/* The files behind the plan on show, and what was said on opening them. */
#ifndef TUI_SESSION_H
#define TUI_SESSION_H

#include "tui/core/menu.h"
#include "tui/core/source_copy.h"
#include "tui/work/stamp.h"

#include <fairlink/fairlink.h>

typedef struct {
    word graph_path, groups_path, plan_path;
    word opening;           /* the file that is being read */
    bool from_command_line; /* failing to open it ends the program */
    source_copy reading;    /* what the options' source points to, once the user has chosen one */
    source_copy doubted;    /* the last file that could be meant in several ways */
    bool in_doubt;          /* the import screen has yet to take that up */
    const fl_grouping *start_grouping;
    fl_algorithm approved; /* the user has agreed to wait for it */
    bool unsaved, autosave_failing;
    bool saved_here; /* so the plan's file holds what the command line's flags changed */

    bool greeting;      /* what was read is still on show */
    fl_notices notices; /* on reading the graph */
    fl_notices plan_notices;
    int32_t recovery_count;
    fl_recovery recoveries[MAX_MENU_ITEMS]; /* as last listed, newest first */

    file_stamp plan_stamp, output_stamp; /* as last read or written from here */
    file_stamp questioned;               /* the file that the last command would not replace */
    const char *questioned_by;           /* that command's name, or NULL */
} session_state;

#endif

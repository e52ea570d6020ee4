/* Commands from a file, each run once the work of the one before is done. */
#ifndef TUI_SCRIPT_H
#define TUI_SCRIPT_H

#include "tui/core/action.h"

typedef struct {
    word path;
    char *text;       /* NULL when no script is playing */
    const char *next; /* in it */
    int line;         /* of the command in hand */
    bool quits;       /* its last command is `quit` */
    double pace;      /* seconds after each command, and between the steps of a run */
    bool resting;     /* the pace is yet to be kept */
    double resume_at; /* infinite in a pause that waits for a key */
    word caption;
    int captions, captions_shown;
} script;

fl_status script_load(script *s, const action_table *actions, const char *path, fl_error *error);
void script_finish(script *s);

/* The next command. Empty at the end. */
word script_take(script *s);

#endif

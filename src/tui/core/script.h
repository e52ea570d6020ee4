/* Commands from a file, each run once the work of the one before is done. */
#ifndef TUI_SCRIPT_H
#define TUI_SCRIPT_H

#include "frontend/launch.h"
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
    bool hurried;     /* that key came ahead of the pause */
    word caption;
    int captions, captions_shown;
    int caption_line;
    const launch_options *launch; /* the command line, if the script came with that */
    int replay_to;                /* the pause that it is hurrying back to; or 0 */
    double replay_began;
} script;

fl_status script_load(script *s, const action_table *actions, const char *path, fl_error *error);
void script_finish(script *s);

/* The next command. Empty at the end. */
word script_take(script *s, const action_table *actions);

/* The line at which the caption before this one first pauses. Fails if there is none, or if playing
 * the script again would not lead there. */
fl_status script_earlier_pause(const script *s, const action_table *actions, int *line,
                               fl_error *error);

/* Starts again, and goes to that line without waiting and without writing any file. */
void script_replay(script *s, int line);

#endif

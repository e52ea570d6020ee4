/* The one table of actions. Keys, the `:` line, scripts, completion, help and the man page all
 * come from it. */
#ifndef TUI_ACTIONS_H
#define TUI_ACTIONS_H

#include "tui/words.h"

typedef struct explorer explorer;

/* What an action waits for. With none of these it runs at once, ahead of any that are waiting. */
enum {
    IN_TURN = 1 << 0,                /* the commands before it */
    AFTER_CURSOR = 1 << 1 | IN_TURN, /* and what the view's cursor moves over */
    AFTER_PAIR = 1 << 2 | IN_TURN,   /* and the pair that it acts on */
    AFTER_ALL = 1 << 3 | IN_TURN,    /* and all that the view shows */
    WITH_WORKER = 1 << 4 | IN_TURN,  /* and an idle worker: a query is cancelled for it */
    WITHOUT_PLAN = 1 << 5,           /* works before there is a plan */
    QUIET = 1 << 6,                  /* lets a run go on */
    MOVES = 1 << 7 | AFTER_CURSOR,   /* may pass commands that wait in other views */
    ANYWHERE = IN_TURN | WITHOUT_PLAN,
    OF_SCRIPTS = ANYWHERE | 1 << 8 | QUIET, /* stage directions, which keep no pace */
};

typedef enum { TAKES_WORDS, TAKES_NODE, TAKES_NODES, TAKES_FILE, TAKES_GROUP } argument_kind;

typedef fl_status action_function(explorer *e, const char *arguments, fl_error *error);

typedef struct {
    const char *name, *usage;
    const char *keys; /* separated by commas, each with any arguments after a space */
    const char *help;
    action_function *run;
    unsigned flags;
    argument_kind takes;
    const char *section; /* of the help, from here on; or NULL */
} action;

extern const action actions[]; /* ends in one without a name */

/* The action with the longest name that starts the line; or NULL. */
const action *action_find(const char *line, const char **arguments);

action_function do_accept, do_reject, do_ban, do_unban, do_undo, do_redo, do_run, do_link, do_drop,
    do_note, do_jump, do_adopt;
action_function do_set, do_algorithm, do_lambda, do_epsilon, do_budget, do_objective, do_advantaged,
    do_disadvantaged, do_group_by, do_candidates, do_theme;
action_function do_view, do_up, do_down, do_left, do_right, do_select, do_choose, do_cancel,
    do_back, do_help, do_explain, do_prompt, do_redraw;
action_function do_try, do_pick, do_partners, do_find, do_visit, do_sort, do_shade, do_zoom,
    do_compare;
action_function do_methods, do_rules, do_columns, do_comparisons, do_files;
action_function do_open, do_recover, do_save, do_export, do_export_table, do_screen, do_quit;
action_function do_lesson, do_caption, do_pause, do_pace, do_press;

/* The node that the arguments name or, without any, the one under the cursor. */
fl_status node_argument(const explorer *e, const char *arguments, fl_node *node, fl_error *error);

/* Fails unless the pair could be added. */
fl_status check_open_pair(const explorer *e, fl_pair pair, fl_error *error);

/* The note that `note` would replace in the view on show, spelled as its argument; or "". */
word present_note(const explorer *e);

/* For a file that the main thread opens: waiting at a pipe would leave no key or signal working. */
fl_status check_not_pipe(const explorer *e, const char *path, fl_error *error);

/* The name that a command which writes a file uses when given none. */
void default_file(const explorer *e, action_function *writer, char *path, size_t size);

#endif

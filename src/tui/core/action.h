/* The table of actions: the common ones, and each view's own. Keys, the `:` line, scripts,
 * completion, help and the man page all come from it. */
#ifndef TUI_ACTION_H
#define TUI_ACTION_H

#include "base/phrase.h"
#include "tui/core/prompt.h"

typedef struct explorer explorer;
typedef struct view view;

enum {
    /* What an action waits for. With none of these it runs at once, ahead of any that wait. */
    IN_TURN = 1 << 0,                /* the commands before it */
    AFTER_CURSOR = 1 << 1 | IN_TURN, /* and what the view's cursor moves over */
    AFTER_PAIR = 1 << 2 | IN_TURN,   /* and the pair that it acts on */
    AFTER_ALL = 1 << 3 | IN_TURN,    /* and all that the view shows */
    WITH_WORKER = 1 << 4 | IN_TURN,  /* and an idle worker: a query is cancelled for it */
    MOVES = 1 << 5 | AFTER_CURSOR,   /* may pass commands that wait in other views */

    WITHOUT_PLAN = 1 << 6, /* works before there is a plan */
    QUIET = 1 << 7,        /* lets a run go on */
    NEEDS_SIGHT = 1 << 8,  /* during a run it only pauses, since the pair on show may be gone */
    OFFERS_LATE = 1 << 9,  /* lists no completions until something is typed */
    CONFIRMED = 1 << 11 | IN_TURN, /* waits until the plan is no longer provisional */
    ANYWHERE = IN_TURN | WITHOUT_PLAN,
    OF_SCRIPTS = 1 << 10 | ANYWHERE | QUIET, /* directs a script, and is not slowed by its pace */
};

/* Text comes without its quotes, and at any length. The others fit in a `word`. */
typedef enum { TAKES_WORDS, TAKES_NODE, TAKES_NODES, TAKES_FILE, TAKES_TEXT } argument_kind;

typedef fl_status action_function(explorer *e, const char *arguments, fl_error *error);
typedef void completer(const explorer *e, completion *c);
typedef word default_finder(const explorer *e, const view *in);

typedef const char *text_finder(const explorer *e, const view *in);

struct action {
    const char *name, *usage;
    const char *keys; /* separated by commas, each with any arguments after a space */
    const char *help;
    action_function *run;
    unsigned flags;
    argument_kind takes;
    completer *complete;   /* offers the words that it takes */
    default_finder *usual; /* what it takes when given nothing, for the `:` line to show */
    text_finder *present;  /* the text that it would replace, which its key opens for editing */
    const view *only_in;   /* its keys work there alone, where they hide any others */
    const char *section;   /* of the help, from here on */
    const char *after;     /* a view's action: the one that it follows in the help */
};

enum { MAX_ACTIONS = 192 };

typedef struct {
    action rows[MAX_ACTIONS];   /* they end in one without a name */
    phrase view_keys, set_help; /* made from the views, and from the library's settings */
} action_table;

/* Both lists end in an empty entry. A view's action without `after` follows the one before it. */
fl_status action_table_init(action_table *table, const action *common, const view *const *views,
                            fl_error *error);

/* The action with the longest name that starts the line; or NULL. */
const action *action_find(const action_table *table, const char *line, const char **arguments);

/* The same for a typed line, which may use a short form. */
fl_status action_read(const action_table *table, const char *line, const action **row,
                      const char **arguments, fl_error *error);

bool action_has(const action *row, unsigned flags);
bool action_is(const action *row, const char *name);

#endif

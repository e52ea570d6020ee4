/* The explorer's state. It belongs to the main thread. The worker reads only `options`, `plan`,
 * `compared`, `recoveries` and the findings in `answers`, which change only while it is idle. */
#ifndef TUI_EXPLORER_H
#define TUI_EXPLORER_H

#include "tui/comparison.h"
#include "tui/jobs.h"
#include "tui/keys.h"
#include "tui/menu.h"
#include "tui/prompt.h"
#include "tui/queries.h"
#include "tui/script.h"
#include "tui/stamp.h"
#include "tui/theme.h"
#include "tui/view.h"
#include "tui/worker.h"

enum { QUEUE_SIZE = 1024, MESSAGE_SIZE = 1400 };

/* A command that waits its turn. It acts on the view in which it was given. */
typedef struct {
    char line[LINE_SIZE];
    view_id view;
    bool scripted;
} command;

/* What the list of candidates holds. */
typedef enum { FOCUS_SUGGESTED, FOCUS_PARTNERS, FOCUS_TRIAL } focus_kind;

typedef enum { ZOOM_TO_FIT, ZOOM_WHOLE, ZOOM_PAIR } graph_zoom;

typedef enum { TASK_NONE, TASK_JOB, TASK_QUERY } task_kind;

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): there is only one
struct explorer {
    launch_options options;
    bool headless;
    theme look;
    keymap keys;
    frame screen;

    /* The graph and the plan. */
    word graph_path, groups_path, plan_path;
    word opening;           /* the file that is on its way */
    bool from_command_line; /* failing to open it ends the program */
    const fl_network *network;
    const fl_grouping *start_grouping;
    snapshot plan;    /* empty until there is one */
    unsigned version; /* counts its changes */
    bool unsaved, autosave_failing;
    fl_notices notices; /* on reading the graph */
    fl_notices plan_notices;
    int32_t recovery_count;
    fl_recovery recoveries[MAX_MENU_ITEMS]; /* as last listed, newest first */
    file_stamp plan_stamp, output_stamp;    /* as last read or written from here */
    file_stamp questioned;                  /* the file that the last command would not replace */
    const char *questioned_by;              /* that command's name, or NULL */
    answer answers[QUERY_COUNT];
    comparison compared;

    /* The work in hand. */
    worker worker;
    bench bench;
    task_kind task;
    double busy_since; /* 0 when idle */
    worker_progress progress;
    job job;
    bool job_scripted;
    query_id query;
    answer coming;
    bool halted; /* Esc has stopped the queries */
    fl_algorithm approved;
    bool running, run_scripted;
    double next_step_at;

    /* Commands. */
    size_t queue_start, queue_count;
    view_id acting; /* these two are the running command's */
    bool scripted;
    script script;
    bool quit_asked, leaving;
    fl_error fatal; /* why it is leaving, unless FL_OK */

    /* What is shown. */
    view_id view, last_tab;
    int32_t rows[VIEW_COUNT];
    focus_kind focus;
    fl_pair focus_pair;
    view_id focus_from;
    bool second_end; /* of the pair under the cursor */
    fl_node picked, hull_node, graph_node;
    sort_order sort;
    bool sort_reversed, shaded;
    graph_zoom zoom;
    char filter[FILTER_SIZE];
    int chart;            /* of Compare, where only one fits */
    int phase;            /* of Explain */
    int32_t points_shown; /* of its growing hull */
    bool growing;
    double next_point_at; /* 0 when none is due */
    bool greeting;        /* what was read is still on show */
    char message[MESSAGE_SIZE];
    ink message_ink;
    menu menu;
    prompt prompt;
    command queue[QUEUE_SIZE];
};

void say(explorer *e, ink colour, const char *format, ...) __attribute__((format(printf, 3, 4)));

/* Adds a warning to what has just been said. */
void warn_too(explorer *e, const char *warning);

/* Says why a command failed, and stops the script that gave it. */
void complain(explorer *e, bool scripted, const fl_error *error);

void press(explorer *e, keypress pressed);

/* Fails unless the line starts with a command. */
fl_status check_command(const char *line, fl_error *error);

/* Runs a command now or, if it depends on work in hand, in its turn. */
void submit(explorer *e, const char *line, bool scripted);

/* The same for a key's or a menu's command, which may be unfinished. */
void offer(explorer *e, const char *line);

/* Starts whatever can start. Returns when it next has to be called, or infinity. */
double advance(explorer *e);

/* Takes in the worker's result, if there is one. */
bool collect(explorer *e);

/* Whether the plan on show is the one that the next command will find. */
bool decisions_settled(const explorer *e);

/* Whether work has gone on long enough to be shown. */
bool visibly_busy(const explorer *e);

void show_view(explorer *e, view_id id);

/* For a command that ran in its turn: the keys typed after it were meant for where it leads. */
void lead_to_view(explorer *e, view_id id);

void draw_screen(explorer *e);

/* Runs until `leaving`. Returns the signal that ended it, or 0. */
int run_loop(explorer *e);

/* The next step of a run, when it is due. False if nothing was done. */
bool run_advance(explorer *e);

/* Why the view has no pair to act on. Never FL_OK. */
fl_status explain_absence(const explorer *e, view_id id, fl_error *error);

/* What to press for a command, for a message. */
#define KEY_FOR(e, command) keymap_label(&(e)->keys, command).text

#endif

/* The commands that belong to no one view, and what views may use of them. */
#ifndef TUI_COMMANDS_H
#define TUI_COMMANDS_H

#include "base/error.h"
#include "base/memory.h"
#include "tui/core/wording.h"
#include "tui/keyboard/keyboard.h"

#include <string.h>

extern const action common_actions[]; /* ends in one without a name */

action_function do_accept, do_reject, do_skip, do_ban, do_unban, do_undo, do_redo, do_run, do_link,
    do_jump;
action_function do_set, do_algorithm, do_lambda, do_epsilon, do_budget, do_objective, do_group_by,
    do_candidates, do_theme, do_everyone;
action_function do_view, do_up, do_down, do_left, do_right, do_select, do_visit, do_choose,
    do_cancel, do_back, do_prompt, do_redraw;
action_function do_try, do_pick, do_partners, do_methods, do_rules, do_columns, do_files;
action_function do_open, do_recover, do_save, do_export, do_export_table, do_screen, do_quit;
action_function do_report, do_anonymous_report;
action_function do_lesson, do_rewind, do_caption, do_pause, do_pace, do_press;
completer complete_setting, complete_group_by, complete_theme, complete_view;
default_finder usual_plan_file, usual_export_file, usual_table_file, usual_report_file,
    usual_anonymous_file;

/* ---- ask.c ---- */

/* Fails for someone who has left, or is cut off and not counted, and says what to press. */
fl_status check_counted(const explorer *e, fl_node node, fl_error *error);

/* The node that the arguments name or, without any, the one under the cursor. Both know everyone's
 * name, and give only people who count. */
fl_status node_argument(const explorer *e, const char *arguments, fl_node *node, fl_error *error);
fl_status pair_argument(const explorer *e, const char *arguments, fl_pair *pair, fl_error *error);

/* Fails unless the pair could be added. */
fl_status check_open_pair(const explorer *e, fl_pair pair, fl_error *error);

/* ---- decide.c and run.c ---- */

fl_status decide(explorer *e, fl_decision_kind kind, fl_pair pair);

/* Fails when the plan has its k edges. */
fl_status check_budget(const explorer *e, fl_error *error);

/* Whether a new decision would discard enough undone ones to keep their autosave. */
bool discards_work(const explorer *e);
void tell_of_discarded(explorer *e);

/* The next step of a run, when it is due. False if nothing was done. */
bool run_advance(explorer *e);

/* ---- session.c ---- */

/* Opens the graph or plan that the command line names. */
void session_open_first(explorer *e);

/* Opens a source as the import screen has it: the graph on show, whose plan is kept, or else the
 * doubted one. */
fl_status session_reopen(explorer *e, const source_copy *source, bool keep_plan);
bool can_read_again(const fl_source *source);

/* Makes the plan for the graph that has been read. */
fl_status session_start(explorer *e, const fl_grouping *grouping);

typedef enum {
    KEPT_ELSEWHERE, /* in its file or its script, or it has no decisions */
    KEPT_IN_AUTOSAVE,
    NOT_KEPT, /* the error says why */
} safekeeping;

/* Before the plan is let go of: makes sure that it can be had again. The worker must be idle. */
safekeeping session_secure(explorer *e, fl_error *error);

/* Lets go of the graph and plan. Unless that is kept elsewhere, its autosave stays. */
void session_close(explorer *e, safekeeping kept);

void session_list_recoveries(explorer *e);

/* ---- menus.c and picker.c ---- */

void menu_of_columns(explorer *e);
void menu_of_files(explorer *e);

typedef struct {
    word graph, groups;
    phrase group_by; /* a sample's own choice of column */
} files_to_open;

/* A shipped sample by its graph's stem, or a shipped lesson by its file's. */
bool find_sample(const char *name, files_to_open *files);
bool find_lesson(const char *name, word *script);

/* ---- write.c ---- */

typedef struct {
    const exporter *by;
    word path;
    fl_pair highlighted; /* FL_NO_NODE for none */
    const void *state;   /* the view's own; read only what no command changes during a job */
    double news_chance;
} export_request;

struct exporter {
    const char *ending; /* of the file's usual name */
    const char *what;   /* as in "Exported the hull to" */
    fl_status (*write)(workspace *w, const export_request *request, fl_error *error);
};

/* What `export` gives as SVG in a view that has no picture of its own. */
extern const exporter hull_exporter;
extern const exporter graph_exporter;

/* For a file that the main thread opens: waiting at a pipe would leave no key or signal working. */
fl_status check_not_pipe(const explorer *e, const char *path, fl_error *error);

#endif

/* Runs of several methods or settings from the plan's start. */
#ifndef TUI_VIEWS_COMPARE_H
#define TUI_VIEWS_COMPARE_H

#include "frontend/comparison.h"
#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

enum { MAX_RUNS = 16 };

typedef struct {
    char label[48];
    fl_settings settings;
    unsigned serial; /* new whenever the run starts over */
    snapshot plan;   /* so far */
    double seconds;
    bool approved, finished;
    fl_error failure; /* FL_OK unless it has failed */
} comparison_run;

/* The run in hand. It is the worker's, and the rest changes only while the worker is idle. */
typedef struct {
    timed_run timed;
    unsigned serial;
} run_branch;

typedef struct {
    comparison_grid grid;
    int count;
    comparison_run runs[MAX_RUNS];
    unsigned serials;
    int chart; /* where only one fits */
    run_branch branch;
} compare_state;

extern const view compare_view;
extern const query compare_query;

static inline compare_state *own(const explorer *e)
{
    return view_state(e, &compare_view);
}

typedef struct {
    unsigned serial;
    int32_t steps; /* so far; -1 before the start */
    comparison_run *run;
    run_branch *branch;
} run_question;

/* From the words of grid_add_words(). Runs that are `approved` start however slow they are. */
fl_status comparison_choose(compare_state *c, const snapshot *plan, const char *choice,
                            bool approved, fl_error *error);

/* Starts over the runs that the plan's settings have left behind, or all of them. */
void comparison_follow(compare_state *c, const snapshot *plan, bool all);
void comparison_finish(compare_state *c);

/* Whether it waits to be approved. */
bool run_held(const comparison_run *run, const snapshot *plan);

typedef enum { U_AGAINST_R, R_BY_STEP, U_BY_STEP, CHART_COUNT } chart;

/* The user's plan comes after the runs. */
const snapshot *series_at(const explorer *e, int index);
ink series_ink(const explorer *e, int index);
symbol series_symbol(const explorer *e, int index);
void draw_comparison(const explorer *e, frame *f, rect area, chart which, const char *note);

extern const query run_hearing_query;

/* Who would hear news under a series; NULL until that is known. */
const fl_shares *series_hearing(const explorer *e, int index);

/* The chance, and the figure at the start; empty until then. */
phrase hearing_note(const explorer *e);

extern const exporter plots_exporter;
action_function do_adopt;

#endif

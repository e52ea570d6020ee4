/* One method's way to k edges, or to the target. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "frontend/comparison.h"

typedef struct {
    fl_step edge;
    bool unproved;
    const char *note;
    fl_edge_status status;
} run_step;

typedef struct {
    timed_run timed; /* its plan is NULL once released */
    run_step *kept;  /* its steps from then on */
    int32_t edges;   /* these five as of the last run_take_stock() */
    fl_figures initial, baseline, final;
    fl_gap gap;
    bool has_hearing;
    fl_shares hearing; /* in a comparison, who would hear news */
    fl_settings settings;
    fl_algorithm algorithm; /* what FL_AUTO stands for, once resolved */
    char reason[256];       /* why `auto` picked it, or "" */
    bool told_reason;       /* a run before this one has said so */
    bool users_own;         /* a saved plan, shown beside a comparison */
    char variant[48];       /* follows the algorithm's title in its label */
    fl_error stopped;       /* why it is not complete; FL_OK if it is */
} run;

typedef struct {
    char text[80];
} run_name;

run_name run_label(const run *method);

/* Resolves `auto`. */
fl_status run_choose_algorithm(run *method, fl_error *error);

/* Accepts suggestions up to k or the target, with notices on the way. */
void run_to_budget(run *method);

void run_take_stock(run *method);
run_step run_step_at(const run *method, int32_t index);

/* A sentence on how many edges the target took, or on how near they came. */
phrase run_target_outcome(const run *method, bool ruled);

/* Whether it stopped with nothing to show. */
bool run_failed(const run *method);

/* Keeps the results and destroys the plan, whose solver the next run may need the memory of. */
void run_release(run *method);

/* An SVG of the runs from the start of `plan`. */
fl_status runs_plot(const fl_plan *plan, const run *runs, int32_t count, const char *path,
                    fl_error *error);

#endif

/* Runs of several methods or settings from the plan's start. */
#ifndef TUI_COMPARISON_H
#define TUI_COMPARISON_H

#include "tui/snapshot.h"

enum { MAX_RUNS = 16 };

typedef enum { VARY_ALGORITHM, VARY_LAMBDA, VARY_OBJECTIVE } variation;

typedef struct {
    char label[40];
    fl_settings settings;
    unsigned serial; /* new whenever the run starts over */
    snapshot plan;   /* so far */
    double seconds;
    bool approved, finished;
    fl_error failure; /* FL_OK unless it has failed */
} comparison_run;

/* It changes only while the worker is idle. */
typedef struct {
    variation varied;
    int count;
    comparison_run runs[MAX_RUNS];
    unsigned serials;
} comparison;

/* From "", "methods", "all", "objective", "lambda", "lambda X,Y" or "A,B". Runs that are
 * `approved` start however slow they are. */
fl_status comparison_choose(comparison *c, const snapshot *plan, const char *choice, bool approved,
                            fl_error *error);

/* Starts over the runs that the plan's settings have left behind, or all of them. */
void comparison_follow(comparison *c, const snapshot *plan, bool all);
void comparison_finish(comparison *c);

/* Whether it waits to be approved. */
bool run_held(const comparison_run *run, const snapshot *plan);

#endif

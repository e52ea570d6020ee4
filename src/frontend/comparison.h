/* A comparison: which runs it has, and taking each to the budget. The commands and the explorer
 * both use this, so they take the same words and give the same figures. */
#ifndef FRONTEND_COMPARISON_H
#define FRONTEND_COMPARISON_H

#include "base/phrase.h"

#include <fairlink/fairlink.h>

enum { MAX_LISTED = 64, COMPARISON_AXES = 3 };

/* The values that one setting takes. With none, it keeps the plan's. */
typedef struct {
    char values[FL_SWEEP_RUNGS + MAX_LISTED][FL_SETTING_SIZE];
    int32_t count;
    bool sweep;
} comparison_axis;

/* A run for each combination of algorithm, objective and lambda. A zeroed grid varies nothing. */
typedef struct {
    comparison_axis axes[COMPARISON_AXES];
} comparison_grid;

/* Whether a comparison can vary the setting at all, and whether this one lists values for it. */
bool grid_can_vary(const char *setting);
bool grid_varies(const comparison_grid *grid, const char *setting);

/* How many values the setting takes, once the grid is complete. */
int32_t grid_values(const comparison_grid *grid, const char *setting);

/* Adds a list with commas. Besides values, it may hold `all` or `methods` for the algorithm, `all`
 * for the objective, and `sweep` for lambda. */
fl_status grid_add(comparison_grid *grid, const char *setting, const char *list, fl_error *error);

/* Adds values of any of the settings, as in "exact,dp sweep". A setting's name may come before its
 * values, and by itself means the usual ones. */
fl_status grid_add_words(comparison_grid *grid, const char *words, fl_error *error);

/* Turns `sweep` into the rungs of fl_plan_lambda_sweep(). */
void grid_complete(comparison_grid *grid, const double *sweep, int32_t count);

int32_t grid_size(const comparison_grid *grid);
fl_settings grid_settings(const comparison_grid *grid, const fl_settings *base, int32_t run);

/* Its title, but "Degree product" for DP and likewise for the other initials. */
const char *algorithm_in_words(fl_algorithm algorithm);

/* By the settings that the grid varies: "Exact", "λ 0.01", "DP, gap". */
phrase grid_label(const comparison_grid *grid, const fl_settings *run, bool in_words);

/* A plan on its way to the budget or the target, and the time that this has taken. */
typedef struct {
    fl_plan *plan;
    double seconds;
    int32_t from; /* the edges that it began with */
} timed_run;

/* From the start of `base`, with its groups and rules but none of its decisions. */
fl_status timed_run_start(timed_run *run, const fl_plan *base, const fl_settings *settings,
                          fl_error *error);

/* Accepts suggestions until the run is complete, or one ends after `slice` seconds. A run that
 * stalls short of its target gives FL_EXHAUSTED, and keeps the edges that came nearest. */
fl_status timed_run_continue(timed_run *run, double slice, fl_error *error);
bool timed_run_complete(const timed_run *run);

#endif

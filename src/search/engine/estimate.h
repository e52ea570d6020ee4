/* P's diagonal by random projection, where computing it would cost too much. */
#ifndef SEARCH_ENGINE_ESTIMATE_H
#define SEARCH_ENGINE_ESTIMATE_H

#include "search/engine/classes.h"
#include "solver/solver.h"

enum { MOST_SAMPLES = 1024 };

/* Independent estimates of the levels. */
typedef struct {
    int32_t count;
    levels sample[MOST_SAMPLES];
} level_samples;

/* For a solver without added edges. The samples' mean is what the diagonal gives. */
fl_status estimate_diagonal(solver *solves, const node_classes *classes, uint64_t seed,
                            double *diagonal, level_samples *samples, fl_error *error);

/* False once there is no room for more samples, or more would make no difference. */
bool estimate_can_narrow(const level_samples *samples);

/* Draws the next batch, as estimate_diagonal() would. A failure leaves the samples there were. */
fl_status estimate_more(solver *solves, const node_classes *classes, uint64_t seed,
                        level_samples *samples, fl_error *error);

levels estimate_mean(const level_samples *samples);

/* Half-widths of 95% intervals for R, and for I[high] - I[low]. */
double estimate_R_error(const level_samples *samples);
double estimate_U_error(const level_samples *samples, int32_t low, int32_t high);

#endif

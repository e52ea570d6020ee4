/* P's diagonal by random projection, where computing it would cost too much. */
#ifndef SEARCH_ENGINE_ESTIMATE_H
#define SEARCH_ENGINE_ESTIMATE_H

#include "search/engine/classes.h"
#include "solver/solver.h"

enum { ESTIMATE_SAMPLES = 64 };

/* Independent estimates of the levels; their mean is what the diagonal gives. */
typedef struct {
    levels sample[ESTIMATE_SAMPLES];
} level_samples;

/* For a solver without added edges. */
fl_status estimate_diagonal(solver *solves, const node_classes *classes, uint64_t seed,
                            double *diagonal, level_samples *samples, fl_error *error);

/* Half-widths of 95% intervals for R, and for I[high] - I[low]. */
double estimate_R_error(const level_samples *samples);
double estimate_U_error(const level_samples *samples, int32_t low, int32_t high);

#endif

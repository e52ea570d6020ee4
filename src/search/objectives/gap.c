/* The fairness term that aims at U itself: max I_g - min I_g. */
#include "base/kernel.h"
#include "base/memory.h"
#include "search/objectives/objective.h"

#include <math.h>

static double term(const levels *now, const node_classes *classes)
{
    double highest = -INFINITY;
    double lowest = INFINITY;
    for (int32_t g = 0; g < classes->groups; g++) {
        highest = fmax(highest, now->I[g]);
        lowest = fmin(lowest, now->I[g]);
    }
    return highest - lowest;
}

static void slopes(const levels *now, const node_classes *classes, double *slope)
{
    const int32_t low = classes_extreme(classes, now, -1, FL_NO_GROUP);
    const int32_t high = classes_extreme(classes, now, 1, low);
    for (int32_t g = 0; g < classes->groups; g++) {
        slope[g] = (g == high) - (g == low);
    }
}

KERNEL static void add_gap_fall(const objective *goal, const fall_tile *falls, size_t count,
                                double *restrict score)
{
    double highest[TILE];
    double lowest[TILE];
    for (size_t i = 0; i < count; i++) {
        highest[i] = -INFINITY;
        lowest[i] = INFINITY;
    }
    for (int32_t g = 0; g < goal->classes->groups; g++) {
        const double level = goal->now.I[g] - goal->now.I[0];
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            const double after = level - (falls->I[g][i] - falls->I[0][i]);
            highest[i] = MAX(highest[i], after);
            lowest[i] = MIN(lowest[i], after);
        }
    }
    const double lambda = goal->lambda;
    const double gap = goal->term;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        score[i] += lambda * (gap - (highest[i] - lowest[i]));
    }
}

const objective_kind gap_objective = {
    .info = {"gap", "the gap between the worst-off and best-off group", 2, "the gap"},
    .term = term,
    .slopes = slopes,
    .add_fall = add_gap_fall,
};

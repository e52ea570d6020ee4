/* The paper's fairness term: Σ I_g². */
#include "base/kernel.h"
#include "search/objectives/objective.h"

static double term(const levels *now, const node_classes *classes)
{
    double squares = 0;
    for (int32_t g = 0; g < classes->groups; g++) {
        squares += now->I[g] * now->I[g];
    }
    return squares;
}

static void slopes(const levels *now, const node_classes *classes, double *slope)
{
    for (int32_t g = 0; g < classes->groups; g++) {
        slope[g] = 2 * now->I[g];
    }
}

KERNEL static void add_squares_fall(const objective *goal, const fall_tile *falls, size_t count,
                                    double *restrict score)
{
    const double lambda = goal->lambda;
    for (int32_t g = 0; g < goal->classes->groups; g++) {
        const double twice = 2 * goal->now.I[g];
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            score[i] += lambda * (twice - falls->I[g][i]) * falls->I[g][i];
        }
    }
}

const objective_kind paper_objective = {
    .info = {"paper", "the sum of every group's I, squared", 1, "groups' I"},
    .monotone = true,
    .term = term,
    .slopes = slopes,
    .add_fall = add_squares_fall,
};

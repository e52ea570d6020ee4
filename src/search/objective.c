/*     paper:  F = (1-λ) R + λ Σ I_g²             gap:  F = (1-λ) R + λ (max I_g - min I_g)
 *
 *     ΔR = ‖x‖² / (1+r)                          ΔI_g = (n/|g|) ‖x on g‖² / (1+r) + ΔR
 */
#include "search/objective.h"

#include "base/kernel.h"
#include "base/memory.h"

#include <math.h>

static bool measures_fairness(fl_objective kind, const node_classes *classes)
{
    return classes->groups >= (kind == FL_GAP ? 2 : 1);
}

static double sum_of_access(const objective *goal)
{
    double sum = 0;
    for (int32_t g = 0; g < goal->classes->groups; g++) {
        sum += goal->now.I[g];
    }
    return sum;
}

objective objective_at(fl_objective kind, double lambda, const node_classes *classes,
                       const levels *now)
{
    const bool fair = measures_fairness(kind, classes);
    objective goal = {.kind = kind, .lambda = fair ? lambda : 0, .classes = classes, .now = *now};
    const int32_t low = classes_extreme(classes, now, -1, FL_NO_GROUP);
    const int32_t high = classes_extreme(classes, now, 1, low);
    for (int32_t g = 0; g < classes->groups; g++) {
        for (int32_t h = 0; h < classes->groups; h++) {
            goal.spread = fmax(goal.spread, now->I[g] - now->I[h]);
        }
    }
    const double total = sum_of_access(&goal);
    for (int32_t c = 0; c < classes->count; c++) {
        const double own = c < classes->groups ? now->I[c] : 0;
        const double fairness = kind == FL_PAPER ? 2 * (total + own * classes->ratio[c])
                                                 : ((c == high) - (c == low)) * classes->ratio[c];
        goal.weight[c] = fmax(0, 1 - goal.lambda + goal.lambda * fairness);
    }
    return goal;
}

double objective_value(const objective *goal)
{
    double squares = 0;
    for (int32_t g = 0; g < goal->classes->groups; g++) {
        squares += goal->now.I[g] * goal->now.I[g];
    }
    return (1 - goal->lambda) * goal->now.R +
           goal->lambda * (goal->kind == FL_PAPER ? squares : goal->spread);
}

double unfairness(const levels *now, sides between)
{
    if (between.advantaged == FL_NO_GROUP) {
        return 0;
    }
    const double difference = now->I[between.disadvantaged] - now->I[between.advantaged];
    return fabs(difference) > 1e-12 * now->I[between.advantaged] ? difference : 0;
}

double objective_leverage(const objective *goal)
{
    if (!measures_fairness(goal->kind, goal->classes)) {
        return 0;
    }
    /* The mean over all nodes of the size of the fairness term's weight. */
    return goal->kind == FL_PAPER ? 4 * sum_of_access(goal) : 2;
}

KERNEL_PART void add_paper_term(const objective *goal, const pair_tile *tile, size_t count,
                                const double *scale, const double *fall, double *restrict score)
{
    const double lambda = goal->lambda;
    for (int32_t g = 0; g < goal->classes->groups; g++) {
        const double ratio = goal->classes->ratio[g];
        const double twice = 2 * goal->now.I[g];
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            const double own = ratio * tile->square[g][i] * scale[i] + fall[i];
            score[i] += lambda * (twice - own) * own;
        }
    }
}

KERNEL_PART void add_gap_term(const objective *goal, const pair_tile *tile, size_t count,
                              const double *scale, double *restrict score)
{
    double highest[TILE];
    double lowest[TILE];
    for (size_t i = 0; i < count; i++) {
        highest[i] = -INFINITY;
        lowest[i] = INFINITY;
    }
    for (int32_t g = 0; g < goal->classes->groups; g++) {
        const double ratio = goal->classes->ratio[g];
        const double level = goal->now.I[g] - goal->now.I[0];
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            const double after = level - ratio * tile->square[g][i] * scale[i];
            highest[i] = MAX(highest[i], after);
            lowest[i] = MIN(lowest[i], after);
        }
    }
    const double lambda = goal->lambda;
    const double spread = goal->spread;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        score[i] += lambda * (spread - (highest[i] - lowest[i]));
    }
}

KERNEL static void score_tile(const objective *goal, measure by, const pair_tile *tile,
                              size_t count, double *restrict score)
{
    for (size_t i = 0; i < count; i++) {
        score[i] = 0;
    }
    for (int32_t c = 0; c < goal->classes->count; c++) {
        add_scaled(score, by == BY_GRADIENT ? goal->weight[c] : 1, tile->square[c], count);
    }
    if (by == BY_GRADIENT) {
        return;
    }
    double scale[TILE];
    double fall[TILE];
    const double rest = 1 - goal->lambda;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        scale[i] = 1 / (1 + tile->resistance[i]);
        fall[i] = score[i] * scale[i];
        score[i] = rest * fall[i];
    }
    if (goal->lambda > 0 && goal->kind == FL_PAPER) {
        add_paper_term(goal, tile, count, scale, fall, score);
    } else if (goal->lambda > 0) {
        add_gap_term(goal, tile, count, scale, score);
    }
}

void objective_score(const objective *goal, measure by, const pair_tile *tile, size_t count,
                     double *score)
{
    score_tile(goal, by, tile, count, score);
}

fl_candidate objective_candidate(const objective *goal, sides between, fl_pair pair,
                                 const pair_parts *parts)
{
    const levels fall = classes_fall(goal->classes, parts);
    fl_candidate candidate = {.pair = pair,
                              .R_change = -fall.R,
                              .U_change = 0 - unfairness(&fall, between),
                              .resistance = parts->resistance,
                              .estimate = NAN};
    for (int32_t g = 0; g < goal->classes->groups; g++) {
        candidate.I_change[g] = -fall.I[g];
    }
    pair_tile tile;
    tile.resistance[0] = parts->resistance;
    for (int32_t c = 0; c < goal->classes->count; c++) {
        tile.square[c][0] = parts->square[c];
    }
    objective_score(goal, BY_GAIN, &tile, 1, &candidate.gain);
    objective_score(goal, BY_GRADIENT, &tile, 1, &candidate.gradient);
    candidate.score = candidate.gain;
    return candidate;
}

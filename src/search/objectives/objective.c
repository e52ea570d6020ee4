/*     ΔR = ‖x‖² / (1+r)          ΔI_g = (n/|g|) ‖x on g‖² / (1+r) + ΔR
 *
 * Where some are cut off, these take the shares of node_classes. */
#include "search/objectives/objective.h"

#include "base/kernel.h"
#include "base/memory.h"

#include <math.h>

#define LIST_OBJECTIVE(name) &name##_objective,
static const objective_kind *const KINDS[] = {OBJECTIVES(LIST_OBJECTIVE)};

const fl_objective_info *fl_objective_at(int32_t index)
{
    return index >= 0 && index < (int32_t)COUNT_OF(KINDS) ? &KINDS[index]->info : NULL;
}

const char *fl_objective_name(fl_objective kind)
{
    const fl_objective_info *info = fl_objective_at((int32_t)kind);
    return info ? info->name : "?";
}

objective objective_at(fl_objective kind, double lambda, const node_classes *classes,
                       const levels *now)
{
    objective goal = {.kind = KINDS[kind], .classes = classes, .now = *now};
    if (classes->groups >= goal.kind->info.least_groups) {
        goal.lambda = lambda;
        goal.term = goal.kind->term(now, classes);
        goal.kind->slopes(now, classes, goal.slope);
    }
    double total = 0;
    for (int32_t g = 0; g < classes->groups; g++) {
        total += goal.slope[g] * classes->share[g];
    }
    for (int32_t c = 0; c < classes->count; c++) {
        const double own = c < classes->groups ? goal.slope[c] : 0;
        const double fairness = total + own * classes->ratio[c];
        goal.weight[c] = fmax(0, (1 - goal.lambda) * classes->R_share + goal.lambda * fairness);
    }
    return goal;
}

double objective_value(const objective *goal)
{
    return (1 - goal->lambda) * goal->now.R + goal->lambda * goal->term;
}

double unfairness(const levels *now, sides between)
{
    if (between.advantaged == FL_NO_GROUP) {
        return 0;
    }
    const double difference = now->I[between.disadvantaged] - now->I[between.advantaged];
    return fabs(difference) > 1e-12 * fabs(now->I[between.advantaged]) ? difference : 0;
}

double objective_leverage(const objective *goal)
{
    /* The mean over all nodes of the size of the fairness term's weight. */
    double shared = 0;
    double own = 0;
    for (int32_t g = 0; g < goal->classes->groups; g++) {
        shared += goal->slope[g];
        own += fabs(goal->slope[g]);
    }
    return fabs(shared) + own;
}

KERNEL_PART void find_gains(const objective *goal, const fall_tile *falls, size_t count,
                            double *restrict gain)
{
    const double rest = 1 - goal->lambda;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        gain[i] = rest * falls->R[i];
    }
    if (goal->lambda > 0) {
        goal->kind->add_fall(goal, falls, count, gain);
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
    const node_classes *classes = goal->classes;
    double scale[TILE];
    fall_tile falls;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        scale[i] = 1 / (1 + tile->resistance[i]);
        score[i] *= scale[i];
        falls.R[i] = classes->R_share * score[i];
    }
    for (int32_t g = 0; goal->lambda > 0 && g < classes->groups; g++) {
        const double ratio = classes->ratio[g];
        const double share = classes->share[g];
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            falls.I[g][i] = ratio * tile->square[g][i] * scale[i] + share * score[i];
        }
    }
    find_gains(goal, &falls, count, score);
}

void objective_gains(const objective *goal, const fall_tile *falls, size_t count, double *gain)
{
    find_gains(goal, falls, count, gain);
}

void objective_score(const objective *goal, measure by, const pair_tile *tile, size_t count,
                     double *score)
{
    score_tile(goal, by, tile, count, score);
}

fl_candidate objective_effect(const objective *goal, sides between, fl_pair pair,
                              const edge_effect *effect)
{
    const levels *fall = &effect->fall;
    fl_candidate candidate = {.pair = pair,
                              .R_change = -fall->R,
                              .U_change = 0 - unfairness(fall, between),
                              .resistance = effect->resistance,
                              .gradient = (1 - goal->lambda) * fall->R,
                              .estimate = NAN,
                              .brings_in = effect->brings_in};
    fall_tile falls;
    falls.R[0] = fall->R;
    for (int32_t g = 0; g < goal->classes->groups; g++) {
        falls.I[g][0] = fall->I[g];
        candidate.I_change[g] = -fall->I[g];
        candidate.gradient += goal->lambda * goal->slope[g] * fall->I[g];
    }
    objective_gains(goal, &falls, 1, &candidate.gain);
    candidate.score = candidate.gain;
    return candidate;
}

fl_candidate objective_candidate(const objective *goal, sides between, fl_pair pair,
                                 const pair_parts *parts)
{
    const edge_effect effect = {classes_fall(goal->classes, parts), parts->resistance, true, 0};
    fl_candidate candidate = objective_effect(goal, between, pair, &effect);
    pair_tile tile;
    for (int32_t c = 0; c < goal->classes->count; c++) {
        tile.square[c][0] = parts->square[c];
    }
    objective_score(goal, BY_GRADIENT, &tile, 1, &candidate.gradient);
    return candidate;
}

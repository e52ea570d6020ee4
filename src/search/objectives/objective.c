/*     ΔR = ‖x‖² / (1+r)          ΔI_g = (n/|g|) ‖x on g‖² / (1+r) + ΔR */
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
        total += goal.slope[g];
    }
    for (int32_t c = 0; c < classes->count; c++) {
        const double own = c < classes->groups ? goal.slope[c] : 0;
        const double fairness = total + own * classes->ratio[c];
        goal.weight[c] = fmax(0, 1 - goal.lambda + goal.lambda * fairness);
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
    return fabs(difference) > 1e-12 * now->I[between.advantaged] ? difference : 0;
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
    if (goal->lambda > 0) {
        goal->kind->add_fall(goal, tile, count, scale, fall, score);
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

/* A plan's figures, which it has at hand. */
#include "plan/plan.h"

#include <string.h>

int32_t fl_plan_edge_count(const fl_plan *plan)
{
    return plan->line.count;
}

int64_t fl_plan_open_pairs(const fl_plan *plan)
{
    const int64_t nodes = fl_network_nodes(plan->network);
    return nodes * (nodes - 1) / 2 - fl_network_edges(plan->network) - plan->line.count;
}

fl_figures figures_of(const objective *goal, sides between, const level_samples *samples)
{
    fl_figures figures = {
        .R = goal->now.R, .U = unfairness(&goal->now, between), .F = objective_value(goal)};
    memcpy(figures.I, goal->now.I, sizeof figures.I);
    if (samples) {
        figures.estimated = true;
        figures.R_error = estimate_R_error(samples);
    }
    if (samples && between.advantaged != FL_NO_GROUP) {
        figures.U_error = estimate_U_error(samples, between.advantaged, between.disadvantaged);
    }
    return figures;
}

static fl_figures figures_after(const fl_plan *plan, int32_t edges)
{
    const objective goal = plan_objective(plan, edges);
    return figures_of(&goal, plan->between, plan->core->samples);
}

fl_figures fl_plan_initial(const fl_plan *plan)
{
    return figures_after(plan, 0);
}

fl_figures fl_plan_figures(const fl_plan *plan)
{
    return figures_after(plan, plan->line.count);
}

fl_step fl_plan_step(const fl_plan *plan, int32_t index)
{
    const timeline_step *step = &plan->line.steps[index];
    const fl_decision *decision = &plan->decisions[step->decision];
    const objective then = objective_at(decision->objective, decision->lambda,
                                        &plan->core->state.classes, plan_levels(plan, index));
    const fl_candidate effect =
        objective_candidate(&then, plan->between, decision->pair, &step->parts);
    return (fl_step){.pair = decision->pair,
                     .decision = step->decision,
                     .gain = effect.gain,
                     .R_change = effect.R_change,
                     .U_change = effect.U_change,
                     .after = figures_after(plan, index + 1)};
}

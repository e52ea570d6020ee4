/* A plan's figures, which it has at hand. */
#include "plan/plan.h"

#include <string.h>

int32_t fl_plan_edge_count(const fl_plan *plan)
{
    return plan->line.count;
}

int64_t fl_plan_open_pairs(const fl_plan *plan)
{
    const int64_t people = plan->core->state.classes.people;
    const adjacency graph = engine_graph(plan->core);
    return people * (people - 1) / 2 - graph.start[graph.nodes] / 2 - plan->line.count;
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

fl_figures plan_figures_at(const fl_plan *plan, const engine *core, const levels *at)
{
    const objective goal =
        objective_at(plan->settings.objective, plan->settings.lambda, &core->state.classes, at);
    return figures_of(&goal, plan->between, core->samples);
}

static fl_figures figures_from(const fl_plan *plan, int32_t edges, bool narrowed)
{
    const engine *core = plan->core;
    /* The diagonal's error counts once for each node in the main part. */
    const double growth =
        edges > 0 ? 1 + (double)plan->line.steps[edges - 1].brought_in / core->initial_inside : 1;
    levels at = *plan_levels(plan, edges);
    if (narrowed) {
        levels_add(&at, growth, &core->narrowing);
    }
    const objective goal =
        objective_at(plan->settings.objective, plan->settings.lambda, &core->state.classes, &at);
    fl_figures figures =
        figures_of(&goal, plan->between, narrowed ? core->narrowed : core->samples);
    figures.R_error *= growth;
    figures.U_error *= growth;
    return figures;
}

fl_figures plan_first_figures(const fl_plan *plan, int32_t edges)
{
    return figures_from(plan, edges, false);
}

static fl_figures figures_after(const fl_plan *plan, int32_t edges)
{
    return figures_from(plan, edges, plan->core->narrowed);
}

/* A loss is the difference of two estimates, whose noise cancels only if they have the same
 * samples.
 */
fl_figures fl_plan_initial(const fl_plan *plan)
{
    return plan->core == plan->loaded && plan->core->narrowed
               ? figures_after(plan, 0)
               : plan_figures_at(plan, plan->loaded, &plan->loaded->initial);
}

fl_figures fl_plan_baseline(const fl_plan *plan)
{
    return plan->baseline.nodes ? plan_figures_at(plan, plan->loaded, &plan->baseline.at)
                                : fl_plan_initial(plan);
}

fl_figures fl_plan_start(const fl_plan *plan)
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
        objective_effect(&then, plan->between, decision->pair, &step->effect);
    const fl_pair pair = decision->pair;
    return (fl_step){.pair = step->reversed ? (fl_pair){pair.v, pair.u} : pair,
                     .decision = step->decision,
                     .gain = effect.gain,
                     .R_change = effect.R_change,
                     .U_change = effect.U_change,
                     .after = figures_after(plan, index + 1),
                     .brings_in = effect.brings_in};
}

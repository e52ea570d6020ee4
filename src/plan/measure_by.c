/* Measuring by a grouping that the plan does not search by. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

#include <fairlink/inspect.h>

/* `resistance` has room for each node's at the start, and then now. */
static fl_status measure_stages(fl_plan *plan, const node_classes *classes, double *resistance,
                                level_samples *samples, fl_figures *const stages[2],
                                fl_error *error)
{
    if (samples) {
        TRY(engine_sample_levels(plan->core, classes, plan->settings.seed, resistance, samples,
                                 error));
    }
    TRY(fl_plan_node_resistance(plan, resistance, resistance + classes->nodes, error));
    sides between = {FL_NO_GROUP, FL_NO_GROUP};
    for (int stage = 0; stage < 2; stage++) {
        levels at = classes_mean(classes, resistance + (size_t)stage * (size_t)classes->nodes);
        at.R = (stage ? fl_plan_figures(plan) : fl_plan_baseline(plan)).R;
        if (stage == 0 && classes->groups >= 2) {
            between.advantaged = classes_extreme(classes, &at, -1, FL_NO_GROUP);
            between.disadvantaged = classes_extreme(classes, &at, 1, between.advantaged);
            between.advantaged =
                between.disadvantaged == FL_NO_GROUP ? FL_NO_GROUP : between.advantaged;
        }
        const objective goal =
            objective_at(plan->settings.objective, plan->settings.lambda, classes, &at);
        *stages[stage] = figures_of(&goal, between, samples);
    }
    return FL_OK;
}

fl_status fl_plan_measure_by(fl_plan *plan, const fl_grouping *grouping, fl_figures *initial,
                             fl_figures *now, fl_error *error)
{
    const int32_t nodes = fl_network_nodes(plan->network);
    node_classes classes = {0};
    double *resistance = NEW_ARRAY(double, 2 * (size_t)nodes);
    level_samples *samples = NEW_ARRAY(level_samples, 1);
    const fl_status status =
        resistance && samples && classes_init(&classes, nodes, grouping, plan->core->initial_place)
            ? measure_stages(plan, &classes, resistance, plan->core->samples ? samples : NULL,
                             (fl_figures *const[]){initial, now}, error)
            : OUT_OF_MEMORY(error);
    classes_finish(&classes);
    free(resistance);
    free(samples);
    return status;
}

/* More samples for the figures, kept apart from those that the search goes by. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

#include <fairlink/estimate.h>

bool fl_plan_can_narrow(const fl_plan *plan)
{
    const engine *core = plan->core;
    return core->samples && core == plan->loaded &&
           estimate_can_narrow(core->narrowed ? core->narrowed : core->samples);
}

fl_status fl_plan_narrow(fl_plan *plan, fl_error *error)
{
    if (!fl_plan_can_narrow(plan)) {
        return FL_OK;
    }
    engine *core = plan->core;
    if (!core->narrowed) {
        core->narrowed = NEW_ARRAY(level_samples, 1);
        if (!core->narrowed) {
            return OUT_OF_MEMORY(error);
        }
        *core->narrowed = *core->samples;
    }
    TRY(solver_follow(core->state.solves, core->edges, 0, error));
    node_classes classes;
    if (!classes_init(&classes, core->state.classes.nodes, plan->grouping, core->initial_place)) {
        return OUT_OF_MEMORY(error);
    }
    const fl_status status =
        estimate_more(core->state.solves, &classes, plan->settings.seed, core->narrowed, error);
    classes_finish(&classes);
    TRY(status);
    const levels first = estimate_mean(core->samples);
    core->narrowing = estimate_mean(core->narrowed);
    levels_add(&core->narrowing, -1, &first);
    return FL_OK;
}

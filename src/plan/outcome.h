/* What some decisions come to, measured: made whole first, and only then taken by the plan. */
#ifndef PLAN_OUTCOME_H
#define PLAN_OUTCOME_H

#include "plan/timeline.h"

/* The graph as loaded, over the people who stay. */
typedef struct {
    double *nodes; /* each one's resistance; NULL while nothing is taken away */
    levels at;
} stayers;

typedef struct {
    timeline line;
    engine *core;
    stayers baseline; /* only with an engine that is new */
} plan_outcome;

/* Of the first `done` decisions. It shares the plan's engines where they have the same graph. */
fl_status outcome_init(plan_outcome *outcome, fl_plan *plan, const fl_decision *decisions,
                       int32_t done, fl_error *error);
void outcome_finish(plan_outcome *outcome, const fl_plan *plan);

/* Makes the outcome of the first `done` decisions the plan's own. */
fl_status plan_put_in_force(fl_plan *plan, const fl_decision *decisions, int32_t done,
                            fl_error *error);

/* Makes the engine for the graph as loaded, which the plan must lack. */
fl_status plan_measure_loaded(fl_plan *plan, fl_error *error);

/* D where the settings give none, worked out anew. */
fl_status plan_usual_distance(const fl_plan *plan, double *distance, fl_error *error);

/* Each node's resistance in `core` as it stands, to those who have not left in `place`. */
fl_status resistances_to_stayers(engine *core, const uint8_t *place, double *resistance,
                                 fl_error *error);

#endif

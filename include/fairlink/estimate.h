/* Narrowing the intervals of figures that are estimates. */
#ifndef FAIRLINK_ESTIMATE_H
#define FAIRLINK_ESTIMATE_H

#include <fairlink/plan.h>

/* False if the figures are exact or as narrow as they get, or while something is taken away. */
FL_API bool fl_plan_can_narrow(const fl_plan *plan);

/* Draws one more batch of projections, if it can. The plan's figures then rest on all batches, for
 * as long as nothing is taken away. Suggestions, gains, sides, audits, each node's resistance and
 * plan files go by the first batch alone, so none of them changes. Nor does anything on failure. */
FL_API fl_status fl_plan_narrow(fl_plan *plan, fl_error *error);

#endif

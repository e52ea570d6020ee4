/* Answering sooner, for a program that someone is waiting at.
 *
 * A provisional plan skips the factorisation. Its levels are estimates, and `auto` means Fast, as
 * its decisions record. Meanwhile another thread makes an ordinary plan of the same network, its
 * twin, whose measurements then replace the estimates. */
#ifndef FAIRLINK_PROVISIONAL_H
#define FAIRLINK_PROVISIONAL_H

#include <fairlink/plan.h>

/* As fl_plan_create(). The plan is provisional only where that saves more than a moment, there is
 * memory for its twin, the solver is `auto`, and the algorithm is `auto` or Fast. */
FL_API fl_status fl_plan_create_provisional(const fl_network *network, const fl_grouping *grouping,
                                            const fl_settings *settings,
                                            const fl_progress *progress, fl_plan **plan,
                                            fl_error *error);

/* A change that has the graph measured anew, such as other groups or another solver, ends this. */
FL_API bool fl_plan_provisional(const fl_plan *plan);

/* Makes a provisional plan an ordinary one, with the same decisions and rules. Sides that were not
 * named are picked anew. `twin` comes from fl_plan_create() with the plan's network, grouping and
 * settings, and has no decisions; what its searches have worked out is kept. On success it is
 * destroyed. */
FL_API fl_status fl_plan_confirm(fl_plan *plan, fl_plan *twin, fl_error *error);

/* What fl_plan_suggest() would give once `accepted` was accepted. The plan does not change. */
FL_API fl_status fl_plan_suggest_after(fl_plan *plan, fl_pair accepted, int32_t wanted,
                                       fl_suggestion *suggestion, fl_error *error);

#endif

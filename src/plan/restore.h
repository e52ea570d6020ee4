/* A plan's decisions by their nodes' names, as they are saved: putting them back on a network that
 * may have changed, and keeping dormant those that do not apply. */
#ifndef PLAN_RESTORE_H
#define PLAN_RESTORE_H

#include <fairlink/plan.h>

/* Any decision in the form of a dormant one. It has no `reason` while it applies. */
typedef fl_dormant named_decision;

typedef struct {
    fl_dormant *items;
    int32_t count;
} dormant_list;

void dormant_list_finish(dormant_list *list);

/* A new decision follows the first `kept`. The dormant come before it, but for the undone ones,
 * which go with all else that could be redone. */
void dormant_list_settle(dormant_list *list, int32_t kept);

/* All decisions in order, those in force first. It points into the plan, and is to be freed. NULL
 * when out of memory. */
named_decision *plan_named_decisions(const fl_plan *plan, int32_t *count);

/* Replaces the plan's decisions with copies. Reads only each one's `decision`, names and `undone`.
 * `dormant`, unless NULL, gets each one's index among the dormant, or -1. */
fl_status plan_restore_named(fl_plan *plan, const named_decision *saved, int32_t count,
                             int32_t *dormant, fl_error *error);

#endif

/* Rules on who may be introduced, and a target for the gap between the groups. One rule is given
 * with fl_plan_set(), and listed by fl_plan_rule(). */
#ifndef FAIRLINK_RULES_H
#define FAIRLINK_RULES_H

#include <fairlink/describe.h>
#include <fairlink/read.h>

/* ---- Conditions ---- */

/* Sets `fits`, for each node, to whether it meets all the conditions, which come one to a line:
 * COLUMN=A|B, COLUMN!=A|B, or COLUMN<X with <, <=, > or >=. `id` and `ties`, as they were
 * read, serve as columns. Fails on a column that the network lacks, and lists those that it has. */
FL_API fl_status fl_network_select(const fl_network *network, const char *conditions, bool *fits,
                                   fl_error *error);

/* ---- Rules ---- */

/* Replaces all that fl_plan_rule() lists. `rules` may point into the plan. */
FL_API fl_status fl_plan_set_rules(fl_plan *plan, const fl_rule *rules, int32_t count,
                                   fl_error *error);

/* Replaces all the plan's rules, its candidates too, with those of the plan file at `path`, whose
 * graph is not read. Bans, rejections and the target are no part of that. */
FL_API fl_status fl_plan_borrow_rules(fl_plan *plan, const char *path, fl_error *error);

/* Whether any rule binds the suggestions, other than bans and rejections. */
FL_API bool fl_plan_has_rules(const fl_plan *plan);

/* The pair with its one end first: as the plan has it, or else as the plan would take it next.
 * Steps and suggestions come in this order already. Without rules on the ends, u < v. */
FL_API fl_pair fl_plan_orient(const fl_plan *plan, fl_pair pair);

/* What the rules leave for the next edge. */
typedef struct {
    int64_t pairs;
    int32_t people; /* who are in one of those pairs */
    bool estimated; /* from a sample of the nodes, where listing all partners would take long */
} fl_allowed;

FL_API fl_status fl_plan_allowed(fl_plan *plan, fl_allowed *allowed, fl_error *error);

/* The first suggestion that the plan would get under that objective, and without its rules if
 * `free_of_rules`. It changes nothing. */
FL_API fl_status fl_plan_alternative(fl_plan *plan, fl_objective under, bool free_of_rules,
                                     fl_candidate *best, fl_error *error);

/* ---- The gap: the highest I less the lowest, which with two groups is |U| ---- */

FL_API double fl_figures_gap(const fl_figures *figures, int32_t groups);

typedef enum {
    FL_GAP_NARROWS, /* or stays */
    FL_GAP_WIDENS,
    FL_GAP_OVERSHOOTS, /* U changes its sign */
} fl_gap_course;

FL_API fl_gap_course fl_gap_course_of(const fl_figures *before, const fl_figures *after,
                                      int32_t groups);

typedef struct {
    double start, now;
    double nearest;     /* the least, at the start or after any edge */
    int32_t nearest_at; /* with this many edges */
    fl_gap_course course;
    bool aimed; /* there is a target, and there are two groups */
    double wanted;
    bool reached;
} fl_gap;

FL_API fl_gap fl_plan_gap(const fl_plan *plan);

/* Whether the plan has reached its target, or has k edges where k binds it. */
FL_API bool fl_plan_complete(const fl_plan *plan);

/* The edges that the plan is meant to have: k or, where a target decides that, those it has. */
FL_API int32_t fl_plan_budget(const fl_plan *plan);

/* For a run toward the target that began with `from` edges: whether more no longer help. */
FL_API bool fl_plan_stalled(const fl_plan *plan, int32_t from);

/* Takes back for good the edges that such a run accepted after the least gap. */
FL_API fl_status fl_plan_keep_nearest(fl_plan *plan, int32_t from, fl_error *error);

#endif

/* The people outside the main part, and what it costs when someone leaves or a tie ends.
 *
 * A plan counts the main part alone, unless its settings say `everyone`; fl_plan_network() is then
 * the whole. Two people who are counted, and whom no path joins, are a distance D apart. Whoever a
 * departure strands stays counted, with or without `everyone`. */
#ifndef FAIRLINK_CUT_OFF_H
#define FAIRLINK_CUT_OFF_H

#include <fairlink/plan.h>

typedef enum { FL_IN_MAIN, FL_CUT_OFF, FL_LEFT } fl_place;

/* Fills in the fl_place of each node of fl_network_whole(), counted or not: as the graph was
 * loaded, or `now`, after the plan's decisions. */
FL_API fl_status fl_plan_places(const fl_plan *plan, bool now, uint8_t *places, fl_error *error);

/* The same in sum. */
typedef struct {
    int32_t cut_off, parts; /* people outside the main part, and the parts that they make */
    int32_t counted;        /* of those */
    int32_t left;
    const fl_grouping *grouping; /* the whole's, by the plan's column; NULL if it has none */
    int32_t cut_off_in[FL_MAX_GROUPS], left_in[FL_MAX_GROUPS]; /* by its groups */
    double distance;                                           /* D; 0 until it has been needed */
} fl_census;

FL_API fl_status fl_plan_census(const fl_plan *plan, bool now, fl_census *census, fl_error *error);

/* The figures as loaded, over the people who stay. Changes are measured from these, since R and I
 * grow with the number of people. They are fl_plan_initial() unless someone has left. */
FL_API fl_figures fl_plan_baseline(const fl_plan *plan);

/* The figures after what was taken away, and before the first edge. */
FL_API fl_figures fl_plan_start(const fl_plan *plan);

enum { FL_LOSERS = 8 };

/* What taking away does to the people who stay. */
typedef struct {
    fl_figures before, after;
    double rise; /* in the sum of their resistances to each other, as a share of it */
    int32_t stranded_count;
    fl_node *stranded; /* they were in the main part, and now are not */
    int32_t loser_count;
    fl_node loser[FL_LOSERS];     /* whose resistance rises most */
    double loser_rise[FL_LOSERS]; /* as a share of it */
} fl_loss;

/* Of all that the plan takes away, from the graph as loaded and without the plan's edges. */
FL_API fl_status fl_plan_loss(const fl_plan *plan, fl_loss *loss, fl_error *error);

/* Of FL_LEAVE or FL_END as the next decision. Costs a new factorisation, and changes nothing. */
FL_API fl_status fl_plan_preview_loss(fl_plan *plan, fl_decision_kind kind, fl_pair pair,
                                      fl_loss *loss, fl_error *error);
FL_API void fl_loss_finish(fl_loss *loss);

/* Takes many things away at once, for one factorisation and one undo. Each is a tie, or a node and
 * FL_NO_NODE. Those that are not there to take are left out, and counted in `absent`. */
FL_API fl_status fl_plan_take_away(fl_plan *plan, const fl_pair *subjects, int32_t count,
                                   int32_t *absent, fl_error *error);

#endif

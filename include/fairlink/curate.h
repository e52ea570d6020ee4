/* Working on a plan over weeks: whom else to consider, what has become of each introduction, and
 * how the forecast fared on newer data. */
#ifndef FAIRLINK_CURATE_H
#define FAIRLINK_CURATE_H

#include <fairlink/plan.h>

/* Up to `wanted` allowed pairs that share no node with `first` or with each other, by falling true
 * gain. Each is the algorithm's choice among the people not yet listed. The list may be empty, and
 * is cut short where the algorithm is slow. */
FL_API fl_status fl_plan_runners_up(fl_plan *plan, fl_pair first, int32_t wanted,
                                    fl_suggestion *suggestion, fl_error *error);

/* "planned"; NULL past the last. */
FL_API const char *fl_edge_status_name(int32_t status);

/* The kind of decision that gives an edge that status. */
FL_API fl_decision_kind fl_edge_status_decision(fl_edge_status status);

/* Gives that status to each of the edges, which are all different, for one undo. */
FL_API fl_status fl_plan_set_status(fl_plan *plan, const fl_pair *edges, int32_t count,
                                    fl_edge_status status, fl_error *error);

/* Of the edge that a decision in force added; FL_PLANNED for any other decision. */
FL_API fl_edge_status fl_plan_status(const fl_plan *plan, int32_t decision);

/* An edge that was accepted, and has not been dropped. */
typedef struct {
    fl_pair pair;
    fl_edge_status status;
    int32_t step; /* among the plan's edges; -1 if it was declined, or the graph now has it */
    const fl_decision *decision; /* that added it */
    const char *status_note;     /* the last note on a change of its status, or NULL */
} fl_introduction;

/* The plan's edges in order, then those that the graph now has, then the declined. free() the
 * list, which points into the plan. */
FL_API fl_status fl_plan_introductions(const fl_plan *plan, fl_introduction **list, int32_t *count,
                                       fl_error *error);

/* Changes in one figure. All are NaN for a U that is not between the same groups in both graphs. */
typedef struct {
    double before;           /* its level on the earlier graph, without the plan's edges */
    double predicted;        /* if every planned edge formed */
    double predicted_formed; /* the share of that which the edges that did form were to bring */
    double came;             /* from the earlier graph to the newer, whatever the cause */
} fl_forecast;

/* What was found on opening the plan on a graph that had changed since it was saved. */
typedef struct {
    int32_t planned, formed; /* edges in the plan then, and those that the graph had gained */
    int64_t nodes_before, nodes_after, edges_before, edges_after; /* of the main part */
    fl_forecast R, U;
    char sides[128]; /* U's groups at the time: "Remote against Berlin" */
    bool estimated;  /* `before` and `came` rest on estimates */
} fl_review;

/* Oldest first, and NULL past the last. The plan keeps and saves them. */
FL_API const fl_review *fl_plan_review(const fl_plan *plan, int32_t index);

#endif

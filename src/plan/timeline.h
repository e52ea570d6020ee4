/* What a list of decisions comes to: which of them stand, what they take from the graph, and the
 * edges that they add to what is left, in order, each measured given those before it. */
#ifndef PLAN_TIMELINE_H
#define PLAN_TIMELINE_H

#include "plan/decision_kinds.h"
#include "search/engine/engine.h"

typedef struct {
    int32_t decision;
    edge_effect effect;
    levels after;
    int32_t brought_in; /* by this edge and all before it */
    bool reversed;      /* its one end is the higher number */
} timeline_step;

/* A skip or a decline that stands. Unlike a rejection, it ends when its pair joins the plan. */
typedef struct {
    int32_t decision;
    int32_t edges_left; /* until it ends by itself; 0 for never */
    int32_t edge;       /* the decision whose edge was declined, or -1 */
} hold;

typedef struct {
    const fl_network *network;
    const fl_grouping *grouping;
    fl_pair *edges;
    timeline_step *steps;
    int32_t count;
    fl_pair *removed; /* ties, and nodes with FL_NO_NODE */
    int32_t removed_count;
    bool *stands;           /* for each decision: see fl_plan_stands() */
    fl_edge_status *status; /* likewise: see fl_plan_status() */
    hold *holds;
    int32_t hold_count;
    int32_t decided; /* how many decisions it has taken */
} timeline;

/* The index of the pair among `count` edges, or -1. */
int32_t find_edge(const fl_pair *edges, int32_t count, fl_pair pair);

/* Empty, with room for `most` decisions. */
fl_status timeline_init(timeline *line, const fl_network *network, const fl_grouping *grouping,
                        int32_t most, fl_error *error);
void timeline_finish(timeline *line);

/* The decision that rules this node or pair out, or -1. */
int32_t timeline_ruling(const timeline *line, const fl_decision *decisions, fl_pair subject);

/* What would keep such a decision from being the next. `decisions` are those that it has taken. */
obstacle timeline_obstacle(const timeline *line, const fl_decision *decisions,
                           fl_decision_kind kind, fl_pair subject);

/* Takes the next of the decisions, which has no obstacle. */
void timeline_take(timeline *line, const fl_decision *decisions);

/* Measures only the edges after those that `known`, which `core` measured, starts with too. */
fl_status timeline_measure(timeline *line, const timeline *known, engine *core, fl_error *error);

#endif

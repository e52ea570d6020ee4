/* What a list of decisions comes to: which of them stand, and the edges that they leave, in order,
 * each measured given those before it. */
#ifndef PLAN_TIMELINE_H
#define PLAN_TIMELINE_H

#include "plan/decision_kinds.h"
#include "search/engine/engine.h"

typedef struct {
    int32_t decision;
    pair_parts parts;
    levels after;
} timeline_step;

typedef struct {
    fl_pair *edges;
    timeline_step *steps;
    int32_t count;
    bool *stands;    /* for each decision: see fl_plan_stands() */
    int32_t decided; /* how many decisions it has taken */
} timeline;

/* The index of the pair among `count` edges, or -1. */
int32_t find_edge(const fl_pair *edges, int32_t count, fl_pair pair);

/* Empty, with room for `most` decisions. */
fl_status timeline_init(timeline *line, int32_t most, fl_error *error);
void timeline_finish(timeline *line);

/* What would keep such a decision from being the next. `decisions` are those that it has taken. */
obstacle timeline_obstacle(const timeline *line, const fl_decision *decisions,
                           const fl_network *network, fl_decision_kind kind, fl_pair subject);

/* Takes the next of the decisions, which has no obstacle. */
void timeline_take(timeline *line, const fl_decision *decisions);

/* A timeline of the first `count` decisions. It measures only the edges after those that `known`,
 * which `core` measured, starts with too. */
fl_status timeline_replay(timeline *line, const timeline *known, engine *core,
                          const fl_decision *decisions, int32_t count, fl_error *error);

#endif

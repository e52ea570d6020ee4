/* The edges that a list of decisions leaves, in order, each measured given those before it. */
#ifndef PLAN_TIMELINE_H
#define PLAN_TIMELINE_H

#include "search/engine.h"

#include <fairlink/plan.h>

typedef struct {
    int32_t decision;
    pair_parts parts;
    levels after;
} timeline_step;

typedef struct {
    fl_pair *edges;
    timeline_step *steps;
    int32_t count;
    bool *stands; /* for each decision: see fl_plan_stands() */
} timeline;

static inline bool adds_edge(fl_decision_kind kind)
{
    return kind == FL_ACCEPT || kind == FL_LINK;
}

static inline bool rules_pair_out(fl_decision_kind kind)
{
    return kind == FL_REJECT || kind == FL_BAN;
}

/* The index of the pair among `count` edges, or -1. */
int32_t find_edge(const fl_pair *edges, int32_t count, fl_pair pair);

/* Measures only the edges after those that `known`, which `core` measured, starts with too. */
fl_status timeline_init(timeline *line, const timeline *known, engine *core,
                        const fl_decision *decisions, int32_t count, fl_error *error);
void timeline_finish(timeline *line);

#endif

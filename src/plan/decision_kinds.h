/* The kinds of decision, and what can stand in the way of one. */
#ifndef PLAN_DECISION_KINDS_H
#define PLAN_DECISION_KINDS_H

#include <fairlink/describe.h>

static inline fl_decision_role decision_role(fl_decision_kind kind)
{
    return fl_decision_kind_at((int32_t)kind)->role;
}

/* With its ends in order, or with FL_NO_NODE second if it is about one node. */
fl_pair decision_subject(fl_decision_kind kind, fl_pair pair);

typedef enum {
    NO_OBSTACLE,
    UNKNOWN_NODE,
    SAME_NODE,
    JOINED_IN_GRAPH,
    JOINED_IN_PLAN,
    NOT_IN_PLAN,
    ALREADY_RULED_OUT,
    SET_ASIDE,
    NOT_RULED_OUT,
    NOT_IN_GRAPH,
    FIRST_HAS_LEFT,
    SECOND_HAS_LEFT,
    TOO_FEW_STAY,
    HAS_STATUS,
    RAN_OUT,
} obstacle;

/* Why a saved decision does not apply: "the graph already has that edge". */
const char *obstacle_reason(obstacle found);

/* Why a new one is refused, with the nodes' names. FL_OK for NO_OBSTACLE. */
fl_status obstacle_refuse(obstacle found, const fl_network *network, fl_pair pair, fl_error *error);

#endif

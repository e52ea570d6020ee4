/* Breadth-first search, a level at a time. Starting again costs only what the last one reached. */
#ifndef SOLVER_WALK_H
#define SOLVER_WALK_H

#include "graph/network.h"

typedef struct {
    adjacency graph;
    double least_weight; /* lighter edges are not followed */
    fl_node *reached;    /* nearest first */
    int32_t count;
    int32_t frontier; /* where the last level starts in `reached` */
    bool *seen;
} walk;

/* False when out of memory. */
bool walk_init(walk *search, adjacency graph);
void walk_finish(walk *search);

void walk_start(walk *search, fl_node from);

/* Reaches one hop farther, and returns how many nodes are new. */
int32_t walk_spread(walk *search);

/* Whether a connected graph stays so without its edges lighter than `least_weight`. */
fl_status connected_without_lighter(adjacency graph, double least_weight, bool *connected,
                                    fl_error *error);

#endif

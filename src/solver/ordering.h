/* CHOLMOD's symbolic analysis: an order of elimination, and what following it will cost. */
#ifndef SOLVER_ORDERING_H
#define SOLVER_ORDERING_H

#include "solver/laplacian.h"

typedef struct {
    int32_t nodes;
    fl_node *order;
    int32_t *count;        /* each step's entries */
    int32_t core;          /* the last nodes, joined so densely that LAPACK serves them better */
    int64_t entries;       /* outside the core */
    double setup_seconds;  /* from a model of two cores, so that choices are repeatable */
    double vector_seconds; /* for one vector of a block, on one core */
    double bytes;
} ordering;

/* The modelled time to invert a dense core of so many nodes. */
double dense_core_seconds(double core);

/* The order ends with `last`, unless that is FL_NO_NODE. */
fl_status ordering_init(ordering *plan, const laplacian *matrix, fl_node last,
                        const fl_progress *progress, fl_error *error);
void ordering_finish(ordering *plan);

#endif

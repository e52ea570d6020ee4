/* The people who are cut off from the main part: their parts, and the resistances inside those. */
#ifndef SEARCH_ENGINE_OUTSIDE_H
#define SEARCH_ENGINE_OUTSIDE_H

#include "search/engine/classes.h"
#include "solver/laplacian.h"

/* A zeroed table is empty. An entry stays when a bridge brings its node in. */
typedef struct {
    int32_t count, classes;
    fl_node *nodes;  /* ascending */
    int32_t *part;   /* of each entry, from 0 */
    int32_t *size;   /* of each part */
    int32_t *counts; /* for each part and class: its members */
    double *sums;    /* for each entry and class: its resistances to those, summed */
} outside_table;

/* For the nodes that `classes` has as cut off. One small factorisation serves all their parts. */
fl_status outside_init(outside_table *table, const laplacian *matrix, const node_classes *classes,
                       const fl_progress *progress, fl_error *error);
void outside_finish(outside_table *table);

/* The entry of a node, or where it would be. */
int32_t outside_entry(const outside_table *table, fl_node node);

static inline const double *outside_sums(const outside_table *table, int32_t entry)
{
    return table->sums + (size_t)entry * (size_t)table->classes;
}

static inline const int32_t *outside_counts(const outside_table *table, int32_t entry)
{
    return table->counts + (size_t)table->part[entry] * (size_t)table->classes;
}

static inline int32_t outside_size(const outside_table *table, int32_t entry)
{
    return table->size[table->part[entry]];
}

/* The sum of its resistances to its own part. */
double outside_own(const outside_table *table, int32_t entry);

/* What all pairs but those within the main part add to the levels. */
levels outside_levels(const outside_table *table, const node_classes *classes, double distance);

/* How far the levels fall with a bridge from the entry's node to a node whose resistances to each
 * class in the main part sum to `anchor`. */
levels bridge_fall(const outside_table *table, const node_classes *classes, double distance,
                   int32_t entry, const double *anchor);

#endif

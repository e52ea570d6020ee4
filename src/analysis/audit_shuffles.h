/* The permutation test: how wide a gap random groups of the same sizes show. */
#ifndef ANALYSIS_AUDIT_SHUFFLES_H
#define ANALYSIS_AUDIT_SHUFFLES_H

#include "search/engine/classes.h"

#include <fairlink/audit.h>

typedef struct {
    const node_classes *classes;
    const double *resistance; /* of each node */
    int32_t low, high;        /* the two groups to compare; FL_NO_GROUP for the extremes */
    double gap, noise;        /* the real one, and how far it may be off */
    uint64_t seed;
    const fl_progress *progress;
    bool quick; /* gives up, with a p of 0, once the gap is plainly beyond chance */
} shuffle_test;

fl_status shuffle_labels(const shuffle_test *test, fl_chance *chance, fl_error *error);

#endif

/* One grouping's gap at one time, and what goes with it. */
#ifndef ANALYSIS_AUDIT_GAP_H
#define ANALYSIS_AUDIT_GAP_H

#include "search/engine/classes.h"
#include "solver/laplacian.h"

#include <fairlink/audit.h>

/* The network before or after the plan's decisions. */
typedef struct {
    const fl_network *network;
    laplacian matrix;
    double *resistance, *degree; /* of each node */
    uint8_t *place;              /* of each node of the whole; FL_LEFT for all who ever leave */
} audit_stage;

/* Fills in all but the test and U's error. `classes` are the grouping's, and have two groups. */
fl_status gap_describe(fl_gap_audit *gap, const audit_stage *stage, const fl_grouping *grouping,
                       const node_classes *classes, fl_error *error);

#endif

/* Splitting people into the crowds of a map. */
#ifndef ANALYSIS_CROWDS_H
#define ANALYSIS_CROWDS_H

#include <fairlink/picture.h>

enum { CUT_OFF_CROWD = 0 };

typedef struct {
    const fl_plan *plan;
    const fl_network *whole;
    int8_t *group; /* for each node of the whole, under the picture's numbers */
    int32_t count;
    fl_node *nodes;                    /* in the scope, ascending, and so the main part's first */
    int8_t *crowd;                     /* for each of those, once they are split */
    fl_shape_kind kind[FL_MAX_CROWDS]; /* of each crowd */
} gathering;

/* How many come before those who are cut off: all of them, if all or none are. */
int32_t gathering_inside(const gathering *people);

/* The cut off make CUT_OFF_CROWD. The others are split by group or, if they have just one, by
 * community. Among two people or more, no crowd holds them all. */
fl_status gathering_split(gathering *people, fl_error *error);

#endif

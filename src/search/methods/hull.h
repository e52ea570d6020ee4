/* An approximate convex hull of the sketched embedding, and a picture of it. */
#ifndef SEARCH_METHODS_HULL_H
#define SEARCH_METHODS_HULL_H

#include "search/search.h"

#include <fairlink/inspect.h>

enum { MAX_HULL = 256 };

typedef struct {
    int32_t count;
    fl_hull_point points[MAX_HULL];
    double wanted_tolerance;
    fl_pair farthest; /* among the allowed pairs; FL_NO_NODE twice without one */
    double *reach;    /* each node's squared distance from the centre; -infinity if it is closed */
    /* The hull's points, with each class's columns multiplied by its `stretch`. */
    float *coordinates;
    float stretch[MAX_CLASSES];
} hull;

/* The most points that a hull gets. */
int32_t hull_capacity(double epsilon);

/* Over the nodes that the rules leave open. Makes the sketch if there is none. */
fl_status hull_init(hull *shape, const search_request *request);
void hull_finish(hull *shape);

/* The same, of whatever points the engine has. */
fl_status hull_of(hull *shape, const search_request *request);

/* The embedding itself in a sketch's form, by a solve for each node; NULL if it would be large. */
fl_status unsketched_create(const search_state *state, sketch **made, fl_error *error);

/* Fills in the picture: x, y, `held` and `outdone`. `shown` keeps its length, as in
 * fl_plan_hull_showing(), unless it is FL_NO_NODE twice. */
fl_status hull_project(const hull *shape, const sketch *points, fl_pair shown, fl_hull *described,
                       fl_error *error);

#endif

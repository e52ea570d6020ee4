/* The embedding, by random projection. For each class, Z_c = P E_c Ω with random signs Ω, so the
 * squared distance between two nodes' rows of Z_c estimates the sum of x² over that class. */
#ifndef SEARCH_ENGINE_SKETCH_H
#define SEARCH_ENGINE_SKETCH_H

#include "search/engine/join.h"
#include "search/engine/state.h"

typedef struct {
    size_t nodes, classes;
    size_t width;     /* columns for each class */
    size_t dimension; /* for all classes */
    uint64_t seed;
    struct sign_table *signs;
    float *rows;  /* each node's: class by class, scaled by `unit` */
    float *norms; /* each node's: its squared length in each class */
    double unit;
} sketch;

size_t sketch_width(const node_classes *classes, double epsilon);

fl_status sketch_create(const search_state *state, size_t width, uint64_t seed, sketch **made,
                        fl_error *error);
void sketch_destroy(sketch *points);

/* Follows an edge without a solve. False once too few digits are left to go on. */
bool sketch_change(sketch *points, const edge_change *change);

/* Follows a bridge, with solves only on the part that it attaches. */
fl_status sketch_join(sketch *points, const node_classes *classes, const join_change *join,
                      fl_error *error);

static inline const float *sketch_row(const sketch *points, fl_node u)
{
    return points->rows + (size_t)u * points->dimension;
}

/* A squared length in the sketch, times this, is one in the embedding. */
static inline double sketch_scale(const sketch *points)
{
    return points->unit * points->unit / (double)points->width;
}

/* The squared distance from the centre, with the classes weighted. */
double sketch_reach(const sketch *points, const double *weight, fl_node u);

#endif

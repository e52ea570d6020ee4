/* Queries that several views use. */
#ifndef TUI_QUERIES_H
#define TUI_QUERIES_H

#include "tui/core/query.h"

/* Nodes that fall close together in the embedding's picture. */
typedef struct {
    float x, y;
    int32_t count;
} hull_dot;

typedef struct {
    fl_hull hull;
    fl_node *tour; /* its points, clockwise */
    hull_dot *dots;
    int32_t dot_count; /* bounded, however many nodes there are */
    float left, right, bottom, top;
} hull_picture;

enum { SPREAD_BINS = 240 };

typedef struct {
    int32_t bins[SPREAD_BINS]; /* by ratio, from the least resistance of all to the most */
    double median, worst;
} resistance_spread;

typedef struct {
    double *initial, *now;
    double least, most;
    double quartiles[3];
    resistance_spread spreads[FL_MAX_GROUPS]; /* of each group, or of all nodes without groups */
} resistances;

/* What else the plan could be offered next. A pair that was not asked for, or that there is none
 * of, is not `found`. */
typedef struct {
    struct {
        bool found;
        fl_candidate pair;
    } free, by_gap;
} alternatives;

/* Whether the objective is `paper`, and the plan so far or else the suggested pair widens or
 * overshoots the gap. `pair` gets NULL for the plan. */
bool strays_from_gap(const explorer *e, const fl_candidate **pair);

extern const query alternatives_query; /* alternatives */
extern const query allowed_query;      /* an fl_allowed, while a live menu is open */
extern const query hull_query;         /* a hull_picture */
extern const query resistance_query;   /* resistances */
extern const query acceptance_query;   /* an fl_uptake */

#endif

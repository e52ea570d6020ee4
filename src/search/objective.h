/* F, and what joining a pair does to it. */
#ifndef SEARCH_OBJECTIVE_H
#define SEARCH_OBJECTIVE_H

#include "search/classes.h"

#include <fairlink/plan.h>

typedef struct {
    fl_objective kind;
    double lambda; /* 0 where there are too few groups for fairness to mean anything */
    const node_classes *classes;
    levels now;
    double spread;              /* the highest I less the lowest */
    double weight[MAX_CLASSES]; /* of x² in the gain to first order, clipped at 0 */
} objective;

/* S and T, or FL_NO_GROUP twice. */
typedef struct {
    int32_t advantaged, disadvantaged;
} sides;

typedef enum { BY_GAIN, BY_GRADIENT } measure;

enum { TILE = 128 };

/* The parts of up to TILE pairs, laid out for vector loops. */
typedef struct {
    double resistance[TILE];
    double square[MAX_CLASSES][TILE];
} pair_tile;

objective objective_at(fl_objective kind, double lambda, const node_classes *classes,
                       const levels *now);
double objective_value(const objective *goal);

void objective_score(const objective *goal, measure by, const pair_tile *tile, size_t count,
                     double *score);

/* With `score` the gain, and no estimate. */
fl_candidate objective_candidate(const objective *goal, sides between, fl_pair pair,
                                 const pair_parts *parts);

/* U; exactly 0 where only rounding parts the two sides. */
double unfairness(const levels *now, sides between);

/* The fairness term's first-order weight against R's, at equal lambda and 1 - lambda. */
double objective_leverage(const objective *goal);

#endif

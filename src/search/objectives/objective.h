/* F, and what joining a pair does to it. */
#ifndef SEARCH_OBJECTIVES_OBJECTIVE_H
#define SEARCH_OBJECTIVES_OBJECTIVE_H

#include "search/engine/engine.h"

#include <fairlink/describe.h>

typedef struct objective_kind objective_kind;

typedef struct {
    const objective_kind *kind;
    double lambda; /* 0 where there are too few groups for fairness to mean anything */
    const node_classes *classes;
    levels now;
    double term;                 /* the fairness term */
    double slope[FL_MAX_GROUPS]; /* its derivative by each I */
    double weight[MAX_CLASSES];  /* of x² in the gain to first order, clipped at 0 */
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

/* How far R and each I fall, for up to TILE pairs. */
typedef struct {
    double R[TILE];
    double I[FL_MAX_GROUPS][TILE];
} fall_tile;

/* F = (1-λ) R + λ × a fairness term. The bounds need a term that is convex in the I, and never
 * negative. */
struct objective_kind {
    fl_objective_info info;
    bool monotone; /* it falls whenever an I does, so every edge gains */
    double (*term)(const levels *now, const node_classes *classes);
    void (*slopes)(const levels *now, const node_classes *classes, double *slope);
    /* Adds λ times the term's fall to each score. */
    void (*add_fall)(const objective *goal, const fall_tile *falls, size_t count, double *score);
};

/* In the order of fl_objective. Each is NAME_objective, in a file of its own. */
#define OBJECTIVES(X) \
    X(paper)          \
    X(gap)

#define DECLARE_OBJECTIVE(name) extern const objective_kind name##_objective;
OBJECTIVES(DECLARE_OBJECTIVE)

/* Whether an edge can raise F. */
static inline bool objective_can_rise(const objective *goal)
{
    return !goal->kind->monotone && goal->lambda > 0;
}

objective objective_at(fl_objective kind, double lambda, const node_classes *classes,
                       const levels *now);
double objective_value(const objective *goal);

void objective_score(const objective *goal, measure by, const pair_tile *tile, size_t count,
                     double *score);

void objective_gains(const objective *goal, const fall_tile *falls, size_t count, double *gain);

/* Both with `score` the gain, and no estimate. The second is for a pair in the main part. */
fl_candidate objective_effect(const objective *goal, sides between, fl_pair pair,
                              const edge_effect *effect);
fl_candidate objective_candidate(const objective *goal, sides between, fl_pair pair,
                                 const pair_parts *parts);

/* U; exactly 0 where only rounding parts the two sides. */
double unfairness(const levels *now, sides between);

/* The fairness term's first-order weight against R's, at equal lambda and 1 - lambda. */
double objective_leverage(const objective *goal);

#endif

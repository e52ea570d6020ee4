/* The best few pairs, and the best nodes. Among equals the lower indices win. */
#ifndef SEARCH_RANKING_H
#define SEARCH_RANKING_H

#include "base/pair.h"

#include <fairlink/plan.h>

/* Scores this close, relatively, are equal: what parts them is rounding. */
#define EXACT_TIE 1e-9

typedef struct {
    fl_pair pair;
    double score;
} ranked_pair;

typedef struct {
    int32_t wanted, count;
    double tie;
    double floor; /* nothing that scores less can enter */
    ranked_pair items[FL_MAX_CANDIDATES];
} ranking;

ranking ranking_start(int32_t wanted, double tie);
bool ranking_admits(const ranking *best, fl_pair pair, double score);

/* A pair that is already there is ignored. */
void ranking_offer(ranking *best, fl_pair pair, double score);
void ranking_merge(ranking *best, const ranking *other);

/* Writes up to `wanted` of `among` to `top`, by falling key, and returns how many. With `among`
 * NULL, of the nodes below `count`. A key of -infinity leaves the node out. */
int32_t top_nodes(const double *key, const fl_node *among, int32_t count, int32_t wanted,
                  fl_node *top);

#endif

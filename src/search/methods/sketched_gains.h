/* Gains as the sketch guesses them: each node's best, and the partner that gives it. */
#ifndef SEARCH_METHODS_SKETCHED_GAINS_H
#define SEARCH_METHODS_SKETCHED_GAINS_H

#include "search/methods/hull.h"

enum { MAX_SHORTLIST = 512 };

typedef struct {
    double *gain; /* -infinity for a node in no pair that was tried */
    fl_node *partner;
    fl_node *heads; /* the nodes whose partners were tried */
    int32_t head_count;
    /* Those who would gain most with a partner at the centre. There are none for one node's
     * partners, nor under local rules, which may allow them no such partner. */
    fl_node outliers[MAX_SHORTLIST];
    int32_t outlier_count;
} guesses;

/* Tries the hull's points and other promising nodes against partners from the whole graph. */
fl_status guesses_init(guesses *found, const search_request *request, const hull *shape,
                       int32_t outliers);
void guesses_finish(guesses *found);

double guess_gain(const search_request *request, fl_pair pair);

#endif

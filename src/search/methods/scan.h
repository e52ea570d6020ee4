/* Scoring every allowed pair of a few nodes, truly, from their rows. */
#ifndef SEARCH_METHODS_SCAN_H
#define SEARCH_METHODS_SCAN_H

#include "search/search.h"

enum { MAX_SCAN = 512 };

typedef struct {
    const search_request *request;
    measure by;
    ranking best;
    fl_trace *trace;
    const fl_node *heads;
    ranking *found;      /* by each head */
    partner_list *lists; /* for each thread, under local rules */
    int list_count;
    /* Only under weights, where the rounding of the rows can drown a close pair's parts. */
    double *doubt;    /* for each head, the most that its pairs left out for that could score */
    double *ceilings; /* the same for each partner of one head, while its pairs are measured */
} row_scan;

fl_status scan_init(row_scan *scan, const search_request *request, measure by, int32_t wanted,
                    fl_trace *trace);
void scan_finish(row_scan *scan);

/* Offers `best` the pairs of up to MAX_SCAN nodes. */
fl_status scan_nodes(row_scan *scan, const fl_node *heads, int32_t count);

/* Measures those pairs left out that could be among the best, by a solve each, and offers them.
 * Clears `proved` if it stops short of one that could beat the best; only --prove never does. */
fl_status scan_measure_doubtful(row_scan *scan, bool *proved);

#endif

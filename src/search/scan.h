/* Scoring every allowed pair of a few nodes, truly, from their rows. */
#ifndef SEARCH_SCAN_H
#define SEARCH_SCAN_H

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
} row_scan;

fl_status scan_init(row_scan *scan, const search_request *request, measure by, int32_t wanted,
                    fl_trace *trace);
void scan_finish(row_scan *scan);

/* Offers `best` the pairs of up to MAX_SCAN nodes. */
fl_status scan_nodes(row_scan *scan, const fl_node *heads, int32_t count);

#endif

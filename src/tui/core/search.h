/* The query for the next edge, which every view can accept. */
#ifndef TUI_SEARCH_H
#define TUI_SEARCH_H

#include "tui/core/query.h"

typedef struct {
    fl_suggestion found;
    char auto_reason[256];
    double seconds;
} search_result;

extern const query search_query;
extern const query method_query; /* what `auto` means, when no search has told */

/* Whether the method is so slow here that the search waits to be confirmed. */
bool search_held(const explorer *e);

/* With `auto` resolved, once a query has told how. */
fl_algorithm algorithm_in_use(const explorer *e);

/* Opens a menu of what would need less memory. */
void menu_of_ways_to_fit(explorer *e, const char *why);

#endif

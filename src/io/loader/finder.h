/* Finding the node that a row of another file means. */
#ifndef IO_FINDER_H
#define IO_FINDER_H

#include "graph/attributes.h"

#include <fairlink/network.h>

/* Looks among names, or among an attribute's values. */
typedef struct {
    const string_set *strings;
    fl_node *node_of;  /* for each string; NULL if they are the nodes' names */
    string_set folded; /* only of the strings that folding changes */
    int32_t *string_of;
    size_t capacity;
} finder;

typedef struct {
    fl_node node; /* or FL_NO_NODE */
    bool loose;   /* it matched only without regard to case and spacing */
} match;

fl_status finder_for_names(finder *find, const string_set *names, const fl_progress *progress,
                           fl_error *error);
fl_status finder_for_values(finder *find, const attribute_column *column,
                            const fl_progress *progress, fl_error *error);

/* What several nodes share matches none. */
match finder_match(const finder *find, span key);

void finder_finish(finder *find);

#endif

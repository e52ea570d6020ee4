/* The inside of a network, for the code that builds one or reports on how it was built. */
#ifndef GRAPH_PARTS_H
#define GRAPH_PARTS_H

#include "graph/owned_graph.h"

#include <fairlink/read.h>

typedef struct {
    fl_grouping shown; /* first, so that a pointer to it is a pointer to the whole */
    int32_t attribute;
    int8_t *of_node;
    string_set labels;
    char *respelled; /* the spellings that were merged, in words; NULL if none */
} grouping_parts;

/* How a network was read. */
typedef struct {
    fl_source source;
    string_set strings; /* what the pointers here point to */
    const char *format, *unmatched_example;
    fl_notices notices;
    bool lists_both_ends; /* the format does, as a matrix does */
} network_origin;

/* The main part and the whole share their arrays, which the main part owns. Those go on past its
 * last node: first come the nodes of other parts, then the people that only the labels name. */
struct fl_network {
    fl_network *main, *whole;
    int32_t nodes;
    owned_graph graph;

    string_set names;
    attribute_table attributes;
    int32_t spare_rows;       /* people that only the labels name */
    int32_t display;          /* the attribute that holds display names, or NO_ATTRIBUTE */
    fl_node *node_of_display; /* for each of its values; negative unless just one node has it */
    string_set namesakes;     /* the display names of nodes that share a plain name */
    fl_node *namesake_nodes;  /* for each of those, ascending */

    grouping_parts *groupings;
    int32_t grouping_count;

    cleanup cleaned;
    network_origin origin; /* the main part's serves both */
};

/* The node's group; NULL without one, or without a grouping. */
static inline const char *grouping_label(const fl_grouping *grouping, fl_node node)
{
    return grouping && grouping->of_node[node] != FL_NO_GROUP
               ? grouping->label[grouping->of_node[node]]
               : NULL;
}

/* The network's grouping by the attribute that `like`, of its main part or its whole, is by. NULL
 * if it has none. */
const fl_grouping *network_grouping_like(const fl_network *network, const fl_grouping *like);

/* Makes the groupings and display names from the attributes. */
fl_status network_find_groupings(fl_network *network, const fl_progress *progress, fl_error *error);
fl_status network_find_display_names(fl_network *network, fl_error *error);

/* Fails with the reason why an attribute is not a grouping. */
fl_status network_refuse_grouping(const fl_network *network, int32_t column, fl_error *error);

/* Whether a column's name, such as "Full name", says that it names the nodes. */
bool names_nodes(span column_name);

#endif

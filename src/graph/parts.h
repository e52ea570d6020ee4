/* The inside of a network, for the code that builds one or reports on how it was built. */
#ifndef GRAPH_PARTS_H
#define GRAPH_PARTS_H

#include "graph/owned_graph.h"

#include <fairlink/grouping.h>
#include <fairlink/read.h>

typedef struct {
    fl_grouping shown; /* first, so that a pointer to it is a pointer to the whole */
    int32_t attribute; /* NO_ATTRIBUTE if an expression names it */
    bool follows_ties;
    int8_t *of_node;
    string_set labels;
    char *respelled; /* the spellings that were merged, in words; NULL if none */
} grouping_parts;

void grouping_parts_finish(grouping_parts *parts);

typedef struct derived_grouping derived_grouping;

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
    derived_grouping *derived; /* the main part's serves both. It alone grows, under a lock */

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

/* The network's grouping of the same name as `like`, which is of its main part or its whole. NULL
 * if it has none. */
const fl_grouping *network_grouping_like(const fl_network *network, const fl_grouping *like);

/* The column's values as they are; NULL if it has none, or too many. */
const fl_grouping *network_column_grouping(const fl_network *network, int32_t column);

/* The grouping that an expression names: made if need be, or only if it has been. */
fl_status network_derive_grouping(const fl_network *network, const char *text,
                                  const fl_progress *progress, const fl_grouping **grouping,
                                  fl_error *error);
const fl_grouping *network_derived_grouping(const fl_network *network, span name);
void derived_groupings_destroy(derived_grouping *list);

/* A numeric column's quartiles; NULL if another column has taken their name. */
fl_status network_band_column(const fl_network *network, int32_t column,
                              const fl_grouping **grouping, fl_error *error);

/* Makes the groupings and display names from the attributes. */
fl_status network_find_groupings(fl_network *network, const fl_progress *progress, fl_error *error);
fl_status network_find_display_names(fl_network *network, fl_error *error);

/* Fails with the reason why an attribute is not a grouping. */
fl_status network_refuse_grouping(const fl_network *network, int32_t column, fl_error *error);

/* Whether a column's name, such as "Full name", says that it names the nodes. */
bool names_nodes(span column_name);

/* Or that it holds their groups; or where and how they are drawn. */
bool names_a_grouping(span column_name);
bool names_a_position(span column_name);

#endif

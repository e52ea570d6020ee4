/* A network with added edges, as GraphML or GML. The caller checks the stream when closing it. */
#ifndef IO_WRITE_GRAPH_H
#define IO_WRITE_GRAPH_H

#include "base/phrase.h"
#include "graph/network.h"
#include "graph/string_set.h"

#include <fairlink/cut_off.h>

#include <stdio.h>

/* The graph's attribute that names the node attribute with the groups. */
#define GROUP_BY_KEY "fairlink_group_by"

/* The node attribute that marks those who are cut off. */
#define CUT_OFF_KEY "fairlink_cut_off"

/* In a GraphML file's <desc>, says that its text has xml_unescape()'s escapes. */
#define WRITTEN_BY "Written by fairlink"

typedef struct {
    fl_pair pair;
    int32_t step;
    double gain;
} added_edge;

typedef struct {
    const fl_network *network;
    const fl_grouping *grouping; /* may be NULL */
    const added_edge *added;     /* each weighs 1 */
    int32_t added_count;
    const uint8_t
        *places; /* each node's fl_place, to be written too; NULL if all are in the main part */
    adjacency counted; /* the edges of the first nodes, if they are not the network's */
} augmented_graph;

static inline bool augmented_is(const augmented_graph *graph, fl_node node, fl_place place)
{
    return graph->places && graph->places[node] == place;
}

/* Both keep the nodes' order, names and attributes, and the edges' weights. */
fl_status write_graphml(FILE *file, const augmented_graph *graph, fl_error *error);
fl_status write_gml(FILE *file, const augmented_graph *graph, fl_error *error);

/* For an element's text or an attribute's value. A character that XML cannot hold at all is
 * written as in _x001B_. */
void write_xml_text(FILE *file, const char *text);

/* Undoes _x001B_ and its like. `room` needs `text.length` bytes. */
span xml_unescape(span text, char *room);

/* For an attribute whose name, such as "id", is one that readers keep for the node itself:
 * "node_id", or if that is taken "node_id_2". */
phrase augmented_alias(const augmented_graph *graph, const char *name);

/* A node's value, or NULL. The grouping's column gives the group's one spelling. */
const char *augmented_value(const augmented_graph *graph, int32_t attribute, fl_node node);

/* Calls `write` for the network's edges, with a step of 0, and then for the added ones. */
typedef void edge_writer(FILE *file, const fl_network *network, added_edge edge, double weight);
void augmented_edges(FILE *file, const augmented_graph *graph, edge_writer *write);

#endif

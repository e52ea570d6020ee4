/* What GraphML and GEXF share: declared attributes with defaults, and nodes that hold nodes. */
#ifndef IO_XML_GRAPH_H
#define IO_XML_GRAPH_H

#include "io/loader/loader.h"
#include "io/text/xml.h"

typedef struct {
    int32_t name, fallback; /* in `strings`; NO_STRING for no name (so ignored) or no default */
} xml_key;

/* The attributes that are declared for nodes, or for edges. */
typedef struct {
    string_set ids;
    xml_key *key;
    int32_t *with_default;
    size_t capacity, default_count, default_capacity;
} xml_keys;

typedef struct {
    size_t end; /* of its text in `waiting` */
    int64_t line;
} xml_holder;

typedef struct {
    loader *load;
    string_set strings;
    xml_keys node_keys, edge_keys;

    /* A node is added at its end, since one that turns out to hold others is a node only if an edge
     * names it. Until then its id, and its attributes' names and values, wait here, each ending in
     * NUL. A holder's wait to the end of the file. */
    char *waiting;
    size_t waiting_size, waiting_capacity;
    int64_t node_line;           /* 0 outside a node */
    int32_t holder[MAX_NESTING]; /* labels, in `strings` */
    int holder_depth;
    xml_holder *held;
    size_t held_capacity;
    int64_t holders;

    fl_pair edge;
    bool in_edge;
} xml_graph;

/* An empty name makes a key whose values are ignored. */
fl_status xml_declare_key(xml_graph *graph, xml_keys *keys, span id, span name, int32_t *key);
fl_status xml_set_default(xml_graph *graph, xml_keys *keys, int32_t key, span value);

fl_status xml_open_node(xml_graph *graph, span id, int64_t line);
fl_status xml_close_node(xml_graph *graph);

/* The open node holds the nodes that come until it is closed. */
fl_status xml_hold_nodes(xml_graph *graph);

fl_status xml_open_edge(xml_graph *graph, span source, span target, int64_t line);
fl_status xml_close_edge(xml_graph *graph);

/* Gives a value to the open edge or node, by an attribute's name or by a key's id. */
fl_status xml_named_value(xml_graph *graph, span name, span value, int64_t line);
fl_status xml_keyed_value(xml_graph *graph, span id, span value, int64_t line);

/* Adds the holders that have edges, and says what was flattened. */
fl_status xml_graph_conclude(xml_graph *graph);
void xml_graph_finish(xml_graph *graph);

#endif

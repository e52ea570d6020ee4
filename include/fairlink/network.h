/* An undirected, simple graph with named nodes. It never changes once made, so any thread may read
 * it. Everything that it returns lives as long as it does.
 *
 * What the readers give is the graph's main part, its largest connected one. All else that was read
 * is kept, and fl_network_whole() shows it. */
#ifndef FAIRLINK_NETWORK_H
#define FAIRLINK_NETWORK_H

#include <fairlink/status.h>

enum { FL_MAX_GROUPS = 64, FL_NO_GROUP = -1, FL_NO_NODE = -1 };

typedef struct fl_network fl_network;

/* Nodes are numbered from 0 in order of first appearance. */
typedef int32_t fl_node;

typedef struct {
    fl_node u, v;
} fl_pair;

/* A node's neighbours, ascending. `weights` is NULL in an unweighted network. */
typedef struct {
    int32_t count;
    const fl_node *nodes;
    const double *weights;
} fl_neighbours;

/* One way to split the nodes: a column or attribute with at most FL_MAX_GROUPS values. */
typedef struct {
    const char *name;
    bool plausible;                   /* worth offering: not an id, a name or a constant */
    int32_t count;                    /* groups; none is empty */
    const char *label[FL_MAX_GROUPS]; /* sorted, numbers by value */
    int32_t size[FL_MAX_GROUPS];
    int32_t unlabelled;
    const int8_t *of_node; /* each node's group, or FL_NO_GROUP */
} fl_grouping;

FL_API void fl_network_destroy(fl_network *network);

/* The same network with every node and edge that was read, and then the people whom only the label
 * table names. The main part's nodes come first, and keep their numbers. It has groupings of its
 * own, under the same names. If no one is cut off, it is the network itself. Never destroy it. */
FL_API const fl_network *fl_network_whole(const fl_network *network);

/* The way back. Both take either form. */
FL_API const fl_network *fl_network_main(const fl_network *network);

FL_API int32_t fl_network_nodes(const fl_network *network);
FL_API int64_t fl_network_edges(const fl_network *network);
FL_API bool fl_network_weighted(const fl_network *network);
FL_API fl_neighbours fl_network_neighbours(const fl_network *network, fl_node node);
FL_API bool fl_network_joined(const fl_network *network, fl_node u, fl_node v);

/* The name is unique, and is what files and JSON carry. The display name is for people: the label
 * table's where it has one, else the name. Where nodes would share one, each has its name added, as
 * in "Ilse Berg (E1042)". The plain name lacks that. */
FL_API const char *fl_network_name(const fl_network *network, fl_node node);
FL_API const char *fl_network_display_name(const fl_network *network, fl_node node);
FL_API const char *fl_network_plain_name(const fl_network *network, fl_node node);

/* By name, else by display name, else by a plain name that only one node has; or FL_NO_NODE. */
FL_API fl_node fl_network_find(const fl_network *network, const char *name);

/* The same, but it says why it fails, and lists the nodes that share the name. */
FL_API fl_status fl_network_lookup(const fl_network *network, const char *name, fl_node *node,
                                   fl_error *error);

/* Whether the name finds no node only because several have it. */
FL_API bool fl_network_ambiguous(const fl_network *network, const char *name);

/* Every node attribute and column of the label table. A missing value is NULL. */
FL_API int32_t fl_network_attributes(const fl_network *network);
FL_API const char *fl_network_attribute_name(const fl_network *network, int32_t attribute);
FL_API const char *fl_network_attribute(const fl_network *network, int32_t attribute, fl_node node);

FL_API int32_t fl_network_groupings(const fl_network *network);
FL_API const fl_grouping *fl_network_grouping(const fl_network *network, int32_t index);

/* The grouping called `name`. With NULL, the one plausible grouping, or NULL when there is none.
 * Fails, listing the choices, when the name is unknown, has too many values, or is NULL while
 * several are plausible. */
FL_API fl_status fl_network_choose_grouping(const fl_network *network, const char *name,
                                            const fl_grouping **grouping, fl_error *error);

/* The group with that label, in any case or spelling; FL_NO_GROUP if none, or without a grouping.
 * The main part and the whole can number their groups differently. */
FL_API int32_t fl_grouping_find(const fl_grouping *grouping, const char *label);

/* A hash of the named edges and their weights, whatever their order and format. */
FL_API uint64_t fl_network_fingerprint(const fl_network *network);

/* A seeded layout of the subgraph on `nodes`: fills `x` and `y`, `count` each, within [0, 1]. */
FL_API fl_status fl_network_layout(const fl_network *network, const fl_node *nodes, int32_t count,
                                   float *x, float *y, const fl_progress *progress,
                                   fl_error *error);

/* Nodes are named "0", "1", ... `weights` and `groups` may be NULL. `groups` holds a number below
 * FL_MAX_GROUPS, which becomes the label, or FL_NO_GROUP for each node. The graph must be connected
 * and simple. */
FL_API fl_status fl_network_from_edges(int32_t nodes, const fl_pair *edges, const double *weights,
                                       int64_t edge_count, const int8_t *groups,
                                       fl_network **network, fl_error *error);

/* The Barabási-Albert model with homophily (BAh). */
typedef struct {
    int32_t nodes;
    int32_t degree;   /* edges that each new node brings */
    double minority;  /* chance that a node is in the minority */
    double homophily; /* weight of a tie within a group; across groups it is 1 - homophily */
    uint64_t seed;
    double leaves;       /* chance that a new node brings one edge, instead of `degree` */
    int32_t communities; /* of unequal sizes, which keep most edges to themselves; 0 is as 1 */
} fl_generator;

/* A connected BAh graph with the groups "majority" and "minority". */
FL_API fl_status fl_network_generate(const fl_generator *generator, const fl_progress *progress,
                                     fl_network **network, fl_error *error);

#endif

/* What every format's reader fills in, and the checks that they share. */
#ifndef IO_LOADER_H
#define IO_LOADER_H

#include "graph/draft.h"
#include "io/loader/glimpse.h"
#include "io/text/input.h"

typedef struct {
    string_set names; /* of the edges' numeric attributes */
    phrase name;      /* of the one that holds weights; empty if the format does not name it */
    int rank;         /* of that name; 0 before there is one */
    char value[64];   /* offered for the coming edge */
    int64_t line;
    int64_t given, absent; /* edges with and without a weight */
    bool varied;           /* some weight is not 1 */
    bool decimal_commas;
    int64_t doubtful_comma, doubtful_point; /* first lines with such as 1,500 and 1.500 */
} weight_state;

typedef struct {
    const input *in;
    const fl_source *source;
    draft graph;
    phrase format;
    bool directed;
    bool lists_both_ends; /* as a matrix does, so that is no news */
    bool ordered;         /* the file numbers its nodes 1, 2, ... in the draft's order */
    weight_state weights;
    glimpse *glimpse;         /* NULL unless a preview is wanted */
    question asked;           /* the readings that fit, if the reader could not choose */
    flag_set settled;         /* what it chose by itself, which a plan then keeps */
    phrase unmatched_example; /* the first key in the label table that is no node's */
    int64_t *declared_on;     /* each node's line, or 0; see loader_declare() */
    size_t declared_count, declared_capacity;
} loader;

/* The node of that name, new or old. */
fl_status loader_node(loader *load, span name, int64_t line, fl_node *node);
fl_status loader_check_name(const input *in, span name, int64_t line);

/* For formats that list their nodes: refuses an id that is listed twice. */
fl_status loader_declare(loader *load, span id, int64_t line, fl_node *node);
fl_status loader_note_undeclared(const loader *load);

/* Adds the nodes 1 to `count`, unless the file is far too small to be about so many. */
fl_status loader_number_nodes(loader *load, int64_t count, int64_t line);
fl_status loader_check_count(const loader *load, int64_t count, int64_t line);

/* The node that `word` numbers, from 1 to `count`. */
fl_status loader_numbered_node(const input *in, span word, int64_t count, int64_t line,
                               fl_node *node);

fl_status loader_attribute(loader *load, fl_node node, span name, span value);

/* Sets the attribute "label" to exactly this text, spaces and all. */
fl_status loader_exact_label(loader *load, fl_node node, span text);

/* Makes the attribute of that name, if there is one, the grouping. */
void loader_group_by(loader *load, span name);

/* A new column for a label file. Any attribute that had its name becomes "NAME (graph)". */
fl_status loader_label_column(loader *load, span name, int32_t *column);

/* Only the columns after the first `inherited` are offered as groups; a lone one always is. */
void loader_prefer_labels(loader *load, int32_t inherited);

/* Says that only the first of a file's graphs was read. */
fl_status loader_note_graphs(const loader *load, int64_t graphs);

/* If an attribute gives every node a different value, that becomes its name, and the old name its
 * "id". `renamed` may be NULL. */
fl_status loader_name_by(loader *load, const char *attribute, bool *renamed);

/* The same, where the ids are such as n0 and n3::n1: yEd and igraph make those up, and keep the
 * real names in an attribute. */
fl_status loader_name_made_up(loader *load);

/* Merges the spellings of one name: composed or not, and with `typed`, padded or not and 2 or 2.0.
 */
fl_status loader_respell(loader *load, bool typed);

/* Adds an edge. An empty weight counts as 1. */
fl_status loader_edge(loader *load, fl_pair pair, span weight, int64_t line);

/* Adds an edge for a cell of a matrix, unless the cell is zero or empty. */
fl_status loader_cell(loader *load, fl_pair pair, span cell, int64_t line);

/* For formats whose edges have named attributes: offer each, then add the edge. */
fl_status loader_offer_weight(loader *load, span name, span value, int64_t line);
fl_status loader_edge_as_offered(loader *load, fl_pair pair);

/* How well a name fits a column of weights; 0 for not at all. */
int weight_rank(const fl_source *source, span name);

/* Once all edges are in: refuses what --weights cannot use, and says what was assumed. */
fl_status loader_settle_weights(const loader *load);

void loader_finish(loader *load);

#endif

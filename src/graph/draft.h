/* A graph as a file gives it, with repeats, loops and loose parts, and its way to a network. */
#ifndef GRAPH_DRAFT_H
#define GRAPH_DRAFT_H

#include "base/error.h"
#include "graph/attributes.h"

#include <fairlink/network.h>

typedef struct {
    fl_pair *pair;
    double *weight; /* NULL unless `weighted` */
    int64_t count;
    bool weighted;
    size_t pair_capacity, weight_capacity;
} edge_list;

/* A zeroed draft is empty. */
typedef struct {
    string_set names;
    edge_list edges;
    attribute_table attributes;
    string_set spare_names; /* people that only the labels name: their rows follow the nodes' */
} draft;

/* What clean-up did to a draft. */
typedef struct {
    int64_t repeats, loops;
    int64_t two_way;                /* edges that were given from both ends */
    int32_t *repeats_at, *loops_at; /* edge ends at each of the draft's nodes; NULL if none */
    bool weights_summed;            /* some repeats added to an edge's weight */
    bool weights_mirrored;          /* some gave the same weight from the other end */
    int32_t lost_nodes, lost_parts, isolated_nodes; /* lost nodes include the isolated */
    int64_t lost_edges;
} cleanup;

fl_status edge_list_add(edge_list *edges, fl_pair pair, double weight, fl_error *error);
void edge_list_finish(edge_list *edges);

/* Leaves each edge once, as u < v, in ascending order. */
fl_status edge_list_simplify(edge_list *edges, int32_t nodes, cleanup *done,
                             const fl_progress *progress, fl_error *error);

/* Gives each node a number below `nodes` that only its connected part has. */
fl_status edge_list_components(const edge_list *edges, int32_t nodes, int32_t *part,
                               const fl_progress *progress, fl_error *error);

/* Adds nodes named `first`, `first` + 1, ... */
fl_status draft_number_nodes(draft *graph, int32_t first, int32_t count,
                             const fl_progress *progress, fl_error *error);

/* The row of attributes, new or old, for a label's key that is no node's. Add no node after it. */
fl_status draft_spare_row(draft *graph, span name, int32_t *row, fl_error *error);

/* The draft, made simple, with its main part first. The draft is used up, but must be finished. */
fl_status draft_to_network(draft *graph, const fl_progress *progress, fl_network **network,
                           fl_error *error);
void draft_finish(draft *graph);

/* Reports progress when `done` is a multiple of 65,536. */
static inline fl_status progress_tick(const fl_progress *progress, const char *phase, int64_t done,
                                      int64_t total, fl_error *error)
{
    return done & 0xffff ? FL_OK
                         : progress_report(progress, phase, (double)done / (double)total, error);
}

#endif

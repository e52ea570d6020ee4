/* A weighted graph that loses nodes and gains edges, and finds any edge in constant time. */
#ifndef SOLVER_ITERATIVE_CHANGING_GRAPH_H
#define SOLVER_ITERATIVE_CHANGING_GRAPH_H

#include "solver/laplacian.h"

enum { MARKS_FOR_A_CELL = 4 };

typedef struct {
    fl_pair ends; /* both 0 in an empty cell */
    double weight;
} edge_cell;

typedef struct {
    size_t first;         /* in `listed` */
    int32_t length, room; /* nodes that are gone stay in a list until it is next read */
    int32_t degree;
} neighbour_list;

typedef struct {
    int32_t nodes;
    bool *gone;
    neighbour_list *lists;
    fl_node *listed;
    size_t listed_count, listed_capacity;
    edge_cell *cells; /* a hash table, which keeps the edges of nodes that are gone */
    size_t cell_count, cell_capacity;
    uint8_t *marks; /* a bit is set for each edge; far smaller than the table, and so quicker */
} changing_graph;

/* Finish the graph even if this fails. */
fl_status changing_graph_init(changing_graph *graph, const laplacian *matrix,
                              const fl_progress *progress, fl_error *error);
void changing_graph_finish(changing_graph *graph);

/* As many as its degree. They stay in place until the next join. */
const fl_node *changing_graph_neighbours(changing_graph *graph, fl_node u);

/* Adds `weight` to the edge, which need not be there. False when out of memory. */
bool changing_graph_join(changing_graph *graph, fl_node u, fl_node v, double weight);
void changing_graph_remove(changing_graph *graph, fl_node u);

/* Below MARKS_FOR_A_CELL times the number of cells. */
static inline size_t changing_graph_hash(const changing_graph *graph, fl_pair ends)
{
    const uint64_t mixed = (uint64_t)ends.u * 0xbf58476d1ce4e5b9U + (uint64_t)ends.v;
    const uint64_t share = (mixed ^ mixed >> 29) * 0x9e3779b97f4a7c15U >> 32;
    return (size_t)(share * graph->cell_capacity / ((UINT64_C(1) << 32) / MARKS_FOR_A_CELL));
}

static inline size_t changing_graph_home(const changing_graph *graph, fl_pair ends)
{
    return changing_graph_hash(graph, ends) / MARKS_FOR_A_CELL;
}

/* True for every edge, and for about a tenth of other pairs. */
static inline bool changing_graph_may_join(const changing_graph *graph, fl_node u, fl_node v)
{
    const size_t mark = changing_graph_hash(graph, ordered_pair(u, v));
    return graph->marks[mark / 8] >> mark % 8 & 1;
}

/* The edge's cell, or the empty one that it would take. */
static inline edge_cell *changing_graph_cell(const changing_graph *graph, fl_node u, fl_node v)
{
    const fl_pair ends = ordered_pair(u, v);
    size_t at = changing_graph_home(graph, ends);
    while (graph->cells[at].ends.v != 0 && !pair_equal(graph->cells[at].ends, ends)) {
        at = at + 1 < graph->cell_capacity ? at + 1 : 0;
    }
    return &graph->cells[at];
}

/* Starts to load a cell that will be asked for soon. */
static inline void changing_graph_expect(const changing_graph *graph, fl_node u, fl_node v)
{
    __builtin_prefetch(&graph->cells[changing_graph_home(graph, ordered_pair(u, v))]);
}

#endif

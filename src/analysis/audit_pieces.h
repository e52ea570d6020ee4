/* The pieces that a connected part falls into when one node leaves. */
#ifndef ANALYSIS_AUDIT_PIECES_H
#define ANALYSIS_AUDIT_PIECES_H

#include "graph/network.h"

/* A depth-first tree. A node's subtree is a stretch of `order`, and so is each piece but one. */
typedef struct {
    adjacency graph;
    int32_t count; /* the nodes of the part */
    fl_node *order;
    int32_t *rank; /* each node's place in `order`, or -1 */
    int32_t *size; /* of its subtree */
    int32_t *low;  /* the least rank that an edge from its subtree reaches */
    int32_t most_ties;
} part_tree;

/* Of the part that holds `root`. Finish it even if this fails. */
fl_status part_tree_init(part_tree *tree, adjacency graph, fl_node root, fl_error *error);
void part_tree_finish(part_tree *tree);

/* The next child of v whose subtree only v holds on, after `child`, which starts as FL_NO_NODE.
 * FL_NO_NODE after the last. */
fl_node part_tree_next_hanging(const part_tree *tree, fl_node v, fl_node child);

typedef struct {
    int32_t first, size; /* its stretch of `order`; `first` is -1 for all the rest */
    int32_t ties;        /* to the leaver */
    int64_t heaviest;    /* where that one of them is in the graph's arrays */
} piece;

typedef struct {
    piece *pieces; /* the rest comes first, and may be empty */
    int32_t count, largest;
    int32_t *of_tie; /* the piece that each of the leaver's ties leads to */
} piece_list;

/* With room for any node's. False when out of memory; finish it even so. */
bool piece_list_init(piece_list *list, const part_tree *tree);
void piece_list_finish(piece_list *list);
void piece_list_fill(piece_list *list, const part_tree *tree, fl_node v);

/* Writes the nodes outside the largest piece: count - 1 - its size of them. */
void piece_list_stranded(const piece_list *list, const part_tree *tree, fl_node v, fl_node *nodes);

enum { LARGEST_SMALL_PIECE = 256 };

/* Adds the rise in the sum over the pairs of a piece that hangs from v, by two dense inverses. */
fl_status small_piece_rise(const part_tree *tree, fl_node v, const piece *hanging, double *rise,
                           fl_error *error);

/* Inverts the upper triangle of a positive definite matrix, in column order. It fails if a pivot
 * is below `least`, as the digits are then gone. */
fl_status invert_for_leaving(double *matrix, int size, double least, fl_error *error);

static inline double tie_weight(adjacency graph, int64_t at)
{
    return graph.weight ? graph.weight[at] : 1;
}

#endif

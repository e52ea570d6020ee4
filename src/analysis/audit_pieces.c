#include "analysis/audit_pieces.h"

#include "base/error.h"
#include "base/memory.h"

#include <lapacke.h>
#include <string.h>

static void visit(part_tree *tree, fl_node u)
{
    tree->rank[u] = tree->low[u] = tree->count;
    tree->order[tree->count++] = u;
    tree->size[u] = 0;
    tree->most_ties =
        MAX(tree->most_ties, (int32_t)(tree->graph.start[u + 1] - tree->graph.start[u]));
}

/* While a node is on the path, its `size` counts the ties that have been followed. */
static void search(part_tree *tree, fl_node root, fl_node *path)
{
    const adjacency graph = tree->graph;
    visit(tree, root);
    path[0] = root;
    for (int32_t depth = 0; depth >= 0;) {
        const fl_node u = path[depth];
        const int64_t at = graph.start[u] + tree->size[u]++;
        if (at == graph.start[u + 1]) {
            tree->size[u] = tree->count - tree->rank[u];
            if (--depth >= 0) {
                tree->low[path[depth]] = MIN(tree->low[path[depth]], tree->low[u]);
            }
        } else if (tree->rank[graph.neighbour[at]] < 0) {
            path[++depth] = graph.neighbour[at];
            visit(tree, path[depth]);
        } else {
            tree->low[u] = MIN(tree->low[u], tree->rank[graph.neighbour[at]]);
        }
    }
}

fl_status part_tree_init(part_tree *tree, adjacency graph, fl_node root, fl_error *error)
{
    *tree = (part_tree){.graph = graph,
                        .order = NEW_ARRAY(fl_node, graph.nodes),
                        .rank = NEW_ARRAY(int32_t, graph.nodes),
                        .size = NEW_ARRAY(int32_t, graph.nodes),
                        .low = NEW_ARRAY(int32_t, graph.nodes)};
    fl_node *path = NEW_ARRAY(fl_node, graph.nodes);
    const bool allocated = tree->order && tree->rank && tree->size && tree->low && path;
    if (allocated) {
        memset(tree->rank, -1, (size_t)graph.nodes * sizeof *tree->rank);
        search(tree, root, path);
    }
    free(path);
    return allocated ? FL_OK : OUT_OF_MEMORY(error);
}

void part_tree_finish(part_tree *tree)
{
    free(tree->order);
    free(tree->rank);
    free(tree->size);
    free(tree->low);
    *tree = (part_tree){0};
}

fl_node part_tree_next_hanging(const part_tree *tree, fl_node v, fl_node child)
{
    int32_t at = child == FL_NO_NODE ? tree->rank[v] + 1 : tree->rank[child] + tree->size[child];
    for (; at < tree->rank[v] + tree->size[v]; at += tree->size[tree->order[at]]) {
        if (tree->low[tree->order[at]] >= tree->rank[v]) {
            return tree->order[at];
        }
    }
    return FL_NO_NODE;
}

bool piece_list_init(piece_list *list, const part_tree *tree)
{
    *list = (piece_list){.pieces = NEW_ARRAY(piece, tree->most_ties + 1),
                         .of_tie = NEW_ARRAY(int32_t, tree->most_ties)};
    return list->pieces && list->of_tie;
}

void piece_list_finish(piece_list *list)
{
    free(list->pieces);
    free(list->of_tie);
    *list = (piece_list){0};
}

static int32_t piece_at(const piece_list *list, int32_t rank)
{
    int32_t low = 0;
    for (int32_t high = list->count; high - low > 1;) {
        const int32_t middle = low + (high - low) / 2;
        *(list->pieces[middle].first <= rank ? &low : &high) = middle;
    }
    return rank < list->pieces[low].first + list->pieces[low].size ? low : 0;
}

void piece_list_fill(piece_list *list, const part_tree *tree, fl_node v)
{
    const adjacency graph = tree->graph;
    list->pieces[0] = (piece){.first = -1, .size = tree->count - 1};
    list->count = 1;
    for (fl_node c = FL_NO_NODE; (c = part_tree_next_hanging(tree, v, c)) != FL_NO_NODE;) {
        list->pieces[list->count++] = (piece){.first = tree->rank[c], .size = tree->size[c]};
        list->pieces[0].size -= tree->size[c];
    }
    list->largest = 0;
    for (int32_t i = 1; i < list->count; i++) {
        list->largest = list->pieces[i].size > list->pieces[list->largest].size ? i : list->largest;
    }
    for (int64_t at = graph.start[v]; at < graph.start[v + 1]; at++) {
        const int32_t i = piece_at(list, tree->rank[graph.neighbour[at]]);
        piece *to = &list->pieces[i];
        list->of_tie[at - graph.start[v]] = i;
        if (to->ties++ == 0 || tie_weight(graph, at) > tie_weight(graph, to->heaviest)) {
            to->heaviest = at;
        }
    }
}

void piece_list_stranded(const piece_list *list, const part_tree *tree, fl_node v, fl_node *nodes)
{
    for (fl_node u = 0; u < tree->graph.nodes; u++) {
        if (u != v && tree->rank[u] >= 0 && piece_at(list, tree->rank[u]) != list->largest) {
            *nodes++ = u;
        }
    }
}

fl_status invert_for_leaving(double *matrix, int size, double least, fl_error *error)
{
    bool sound = !LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'U', size, matrix, size);
    for (size_t i = 0; sound && i < (size_t)size; i++) {
        const double root = matrix[i * ((size_t)size + 1)];
        sound = root * root > least;
    }
    return sound && !LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'U', size, matrix, size)
               ? FL_OK
               : FAIL(error, FL_NUMERIC,
                      "the weights are too far apart to score who leaves; raise the lightest");
}

/* With v grounded, and tied to the piece as it is or only at `kept`. */
static fl_status sum_over_pairs(const part_tree *tree, fl_node v, const piece *hanging,
                                fl_node kept, double *matrix, double *sum, fl_error *error)
{
    const adjacency graph = tree->graph;
    const size_t size = (size_t)hanging->size;
    memset(matrix, 0, size * size * sizeof *matrix);
    for (size_t i = 0; i < size; i++) {
        const fl_node a = tree->order[(size_t)hanging->first + i];
        for (int64_t at = graph.start[a]; at < graph.start[a + 1]; at++) {
            const fl_node b = graph.neighbour[at];
            if (b != v) {
                matrix[i * size + (size_t)(tree->rank[b] - hanging->first)] =
                    -tie_weight(graph, at);
            }
            if (b != v || kept == FL_NO_NODE || kept == a) {
                matrix[i * size + i] += tie_weight(graph, at);
            }
        }
    }
    TRY(invert_for_leaving(matrix, hanging->size, 0, error));
    *sum = 0;
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j < i; j++) {
            *sum += matrix[i * size + i] + matrix[j * size + j] - 2 * matrix[i * size + j];
        }
    }
    return FL_OK;
}

fl_status small_piece_rise(const part_tree *tree, fl_node v, const piece *hanging, double *rise,
                           fl_error *error)
{
    double *matrix = NEW_ARRAY(double, (size_t)hanging->size *(size_t)hanging->size);
    double before = 0;
    double after = 0;
    fl_status status = matrix ? sum_over_pairs(tree, v, hanging, FL_NO_NODE, matrix, &before, error)
                              : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = sum_over_pairs(tree, v, hanging, tree->graph.neighbour[hanging->heaviest], matrix,
                                &after, error);
    }
    *rise += after - before;
    free(matrix);
    return status;
}

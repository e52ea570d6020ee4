/* What hangs together is a subtree of a breadth-first search from the best connected node. */
#include "search/engine/signs.h"

#include "base/error.h"
#include "base/memory.h"

enum { NODES_BETWEEN_REPORTS = 1 << 17, NODES_AHEAD = 8 };

/* By place in the search. A root is its own parent. */
typedef struct {
    fl_node *node;
    int32_t *parent;
    uint32_t *size;
    bool *seen; /* by node */
} forest;

static fl_node best_connected(adjacency graph)
{
    fl_node best = 0;
    for (fl_node u = 1; u < graph.nodes; u++) {
        if (graph.start[u + 1] - graph.start[u] > graph.start[best + 1] - graph.start[best]) {
            best = u;
        }
    }
    return best;
}

static fl_status grow_forest(const forest *trees, adjacency graph, const fl_progress *progress,
                             fl_error *error)
{
    int32_t count = 0;
    fl_node unseen = 0;
    for (int32_t at = 0; at < graph.nodes; at++) {
        if (at % NODES_BETWEEN_REPORTS == 0) {
            TRY(progress_report(progress, "sketching", 0, error));
        }
        if (at == count) {
            while (trees->seen[unseen]) {
                unseen++;
            }
            trees->node[at] = at == 0 ? best_connected(graph) : unseen;
            trees->seen[trees->node[at]] = true;
            trees->parent[count++] = at;
        }
        __builtin_prefetch(graph.start + trees->node[MIN(at + 2 * NODES_AHEAD, count - 1)]);
        __builtin_prefetch(graph.neighbour +
                           graph.start[trees->node[MIN(at + NODES_AHEAD, count - 1)]]);
        const fl_node u = trees->node[at];
        for (int64_t e = graph.start[u]; e < graph.start[u + 1]; e++) {
            const fl_node v = graph.neighbour[e];
            if (!trees->seen[v]) {
                trees->seen[v] = true;
                trees->node[count] = v;
                trees->parent[count++] = at;
            }
        }
        trees->size[at] = 1;
    }
    for (int32_t at = graph.nodes - 1; at > 0; at--) {
        trees->size[trees->parent[at]] += trees->parent[at] < at ? trees->size[at] : 0;
    }
    return FL_OK;
}

/* A subtree that fits in a set gets rows in one. Its root has the last, and hands out the others.
 */
static void assign_rows(const sign_table *signs, const forest *trees, int32_t nodes)
{
    const uint32_t set = 1U << signs->set_bits;
    uint32_t used = 0;
    for (int32_t at = 0; at < nodes; at++) {
        const int32_t parent = trees->parent[at];
        const uint32_t rows = trees->size[at] <= set ? trees->size[at] : 1;
        uint32_t *row = &signs->row[trees->node[at]];
        if (parent < at && trees->size[parent] <= set) {
            *row = signs->row[trees->node[parent]];
            signs->row[trees->node[parent]] += rows;
        } else {
            *row = used % set + rows <= set ? used : used - used % set + set;
            used = *row + rows;
        }
    }
}

fl_status sign_table_create(adjacency graph, size_t width, uint64_t seed,
                            const fl_progress *progress, sign_table **made, fl_error *error)
{
    sign_table *signs = *made = NEW_ARRAY(sign_table, 1);
    if (!signs) {
        return OUT_OF_MEMORY(error);
    }
    *signs = (sign_table){.seed = seed, .row = NEW_ARRAY(uint32_t, graph.nodes)};
    while ((size_t)2 << signs->set_bits <= width) {
        signs->set_bits++;
    }
    const forest trees = {NEW_ARRAY(fl_node, graph.nodes), NEW_ARRAY(int32_t, graph.nodes),
                          NEW_ARRAY(uint32_t, graph.nodes), NEW_ZEROED(bool, graph.nodes)};
    const fl_status status = signs->row && trees.node && trees.parent && trees.size && trees.seen
                                 ? grow_forest(&trees, graph, progress, error)
                                 : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        assign_rows(signs, &trees, graph.nodes);
    }
    free(trees.node);
    free(trees.parent);
    free(trees.size);
    free(trees.seen);
    return status;
}

void sign_table_destroy(sign_table *signs)
{
    if (signs) {
        free(signs->row);
        free(signs);
    }
}

#include "solver/iterative/core_graph.h"

#include "base/error.h"
#include "base/kernel.h"
#include "base/memory.h"

#include <string.h>

enum { NODES_BETWEEN_REPORTS = 1 << 17 };

/* Each array has a place for each node, and `tally` one more. */
typedef struct {
    adjacency from;
    int32_t *order, *sorted;
    int32_t *colour, *earlier, *later;
    int32_t *tally;
} arrangement;

/* Stable. Keys are below the number of nodes. Leaves in `tally` where each key's nodes end. */
static void sort_by(arrangement *work, const int32_t *key)
{
    const int32_t nodes = work->from.nodes;
    memset(work->tally, 0, ((size_t)nodes + 1) * sizeof(int32_t));
    for (int32_t u = 0; u < nodes; u++) {
        work->tally[key[u] + 1]++;
    }
    for (int32_t k = 0; k < nodes; k++) {
        work->tally[k + 1] += work->tally[k];
    }
    for (int32_t i = 0; i < nodes; i++) {
        work->sorted[work->tally[key[work->order[i]]]++] = work->order[i];
    }
    int32_t *const former = work->order;
    work->order = work->sorted;
    work->sorted = former;
}

/* Greedily, lowest degree first: a sweep is then most like an elimination. */
static fl_status colour_nodes(arrangement *work, int32_t *colours, const fl_progress *progress,
                              fl_error *error)
{
    const adjacency from = work->from;
    for (int32_t u = 0; u < from.nodes; u++) {
        work->order[u] = u;
        work->later[u] = (int32_t)(from.start[u + 1] - from.start[u]);
        work->colour[u] = from.nodes;
    }
    sort_by(work, work->later);
    int32_t *const seen_by = memset(work->tally, -1, ((size_t)from.nodes + 1) * sizeof(int32_t));
    for (int32_t i = 0; i < from.nodes; i++) {
        if (i % NODES_BETWEEN_REPORTS == 0) {
            TRY(progress_report(progress, "reducing the graph", -1, error));
        }
        const int32_t u = work->order[i];
        for (int64_t e = from.start[u]; e < from.start[u + 1]; e++) {
            seen_by[work->colour[from.neighbour[e]]] = u;
        }
        int32_t colour = 0;
        while (seen_by[colour] == u) {
            colour++;
        }
        work->colour[u] = colour;
        *colours = MAX(*colours, colour + 1);
    }
    return FL_OK;
}

/* Rows of equal length in a row let the processor foresee where each ends. */
static void order_nodes(arrangement *work)
{
    const adjacency from = work->from;
#pragma omp parallel for schedule(dynamic, 4096) if (worth_threads(4 * from.start[from.nodes]))
    for (int32_t u = 0; u < from.nodes; u++) {
        work->earlier[u] = 0;
        for (int64_t e = from.start[u]; e < from.start[u + 1]; e++) {
            work->earlier[u] += work->colour[from.neighbour[e]] < work->colour[u];
        }
        work->later[u] -= work->earlier[u];
    }
    sort_by(work, work->earlier);
    sort_by(work, work->later);
    sort_by(work, work->colour);
}

static bool reserve_side(owned_graph *side, const arrangement *work, const int32_t *count)
{
    const int32_t nodes = work->from.nodes;
    const int64_t edges = work->from.start[nodes] / 2;
    *side = (owned_graph){nodes, NEW_ZEROED(int64_t, nodes + 1),
                          NEW_ZEROED(fl_node, edges + EDGES_AHEAD + 1), NEW_ARRAY(double, edges)};
    for (int32_t i = 0; side->start && i < nodes; i++) {
        side->start[i + 1] = side->start[i] + count[work->order[i]];
    }
    return side->start && side->neighbour && side->weight;
}

static void copy_edges(const core_graph *core, adjacency from, const int32_t *number, int32_t u)
{
    const int32_t own = number[u];
    const owned_graph *const sides[2] = {&core->earlier, &core->later};
    int64_t next[2] = {core->earlier.start[own], core->later.start[own]};
    double degree = 0;
    for (int64_t e = from.start[u]; e < from.start[u + 1]; e++) {
        const int32_t other = number[from.neighbour[e]];
        const bool later = other > own;
        sides[later]->neighbour[next[later]] = other;
        sides[later]->weight[next[later]++] = from.weight[e];
        degree += from.weight[e];
    }
    /* A core of one node takes no current, so any degree will do. */
    core->degree[own] = from.nodes > 1 ? degree : 1;
}

static fl_status lay_out(core_graph *core, arrangement *work, int32_t *number,
                         const fl_progress *progress, fl_error *error)
{
    const adjacency from = work->from;
    TRY(colour_nodes(work, &core->colours, progress, error));
    order_nodes(work);
    core->colour_start = NEW_ZEROED(int32_t, core->colours + 1);
    core->degree = NEW_ARRAY(double, from.nodes);
    if (!core->colour_start || !core->degree ||
        !reserve_side(&core->earlier, work, work->earlier) ||
        !reserve_side(&core->later, work, work->later)) {
        return OUT_OF_MEMORY(error);
    }
    memcpy(core->colour_start + 1, work->tally, (size_t)core->colours * sizeof(int32_t));
    for (int32_t i = 0; i < from.nodes; i++) {
        number[work->order[i]] = i;
    }
    for (int64_t first = 0; first < from.nodes; first += NODES_BETWEEN_REPORTS) {
        TRY(progress_report(progress, "reducing the graph", -1, error));
        const int32_t end = (int32_t)MIN(from.nodes, first + NODES_BETWEEN_REPORTS);
#pragma omp parallel for schedule(dynamic, 4096) if (worth_threads(4 * from.start[from.nodes]))
        for (int32_t u = (int32_t)first; u < end; u++) {
            copy_edges(core, from, number, u);
        }
    }
    return FL_OK;
}

fl_status core_graph_init(core_graph *core, adjacency from, int32_t *number,
                          const fl_progress *progress, fl_error *error)
{
    *core = (core_graph){.nodes = from.nodes};
    const size_t nodes = (size_t)from.nodes;
    int32_t *room = NEW_ARRAY(int32_t, 6 * nodes + 1);
    if (!room) {
        return OUT_OF_MEMORY(error);
    }
    arrangement work = {.from = from,
                        .order = room,
                        .sorted = room + nodes,
                        .colour = room + 2 * nodes,
                        .earlier = room + 3 * nodes,
                        .later = room + 4 * nodes,
                        .tally = room + 5 * nodes};
    const fl_status status = lay_out(core, &work, number, progress, error);
    free(room);
    return status;
}

void core_graph_finish(core_graph *core)
{
    owned_graph_finish(&core->earlier);
    owned_graph_finish(&core->later);
    free(core->colour_start);
    free(core->degree);
    *core = (core_graph){0};
}

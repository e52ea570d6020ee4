#include "solver/iterative/known_diagonal.h"

#include "base/error.h"
#include "base/memory.h"

enum { STEPS_BETWEEN_REPORTS = 1 << 12, STEPS_AHEAD = 2 };

/* Replaces the weight of each edge that step j's node had with K's entry. Those among its
 * neighbours are done already, or in the core. */
static void invert_step(const reduction *reduced, changing_graph *graph, int32_t j)
{
    const elimination *factor = &reduced->factor;
    const fl_node *around = factor->neighbour + factor->start[j];
    const double *share = factor->share + factor->start[j];
    const int32_t degree = (int32_t)(factor->start[j + 1] - factor->start[j]);
    double *diagonal = reduced->known;
    double entry[MOST_ELIMINATED_DEGREE];
    for (int32_t a = 0; a < degree; a++) {
        entry[a] = share[a] * diagonal[around[a]];
    }
    double own = 1 / factor->pivot[j];
    for (int32_t a = 0; a < degree; a++) {
        for (int32_t b = a + 1; b < degree; b++) {
            double between = changing_graph_cell(graph, around[a], around[b])->weight;
            if (!graph->gone[around[a]] && !graph->gone[around[b]]) {
                between = between * diagonal[around[a]] * diagonal[around[b]];
            }
            entry[a] += share[b] * between;
            entry[b] += share[a] * between;
        }
        changing_graph_cell(graph, factor->order[j], around[a])->weight = entry[a];
        own += share[a] * entry[a];
    }
    diagonal[factor->order[j]] = own;
}

static void expect_step(const reduction *reduced, const changing_graph *graph, int32_t j)
{
    const elimination *factor = &reduced->factor;
    for (int64_t a = factor->start[j]; a < factor->start[j + 1]; a++) {
        __builtin_prefetch(&reduced->known[factor->neighbour[a]]);
        changing_graph_expect(graph, factor->order[j], factor->neighbour[a]);
        for (int64_t b = a + 1; b < factor->start[j + 1]; b++) {
            changing_graph_expect(graph, factor->neighbour[a], factor->neighbour[b]);
        }
    }
}

/* K 1 */
static void find_row_sums(const reduction *reduced, double *sums)
{
    const core_graph *core = &reduced->core;
    const elimination *factor = &reduced->factor;
    const double *mass = reduced->mass + factor->steps;
    const owned_graph *const sides[2] = {&core->earlier, &core->later};
#pragma omp parallel for schedule(dynamic, \
                                  4096) if (worth_threads(8 * core->later.start[core->nodes]))
    for (int32_t u = 0; u < core->nodes; u++) {
        double sum = mass[u];
        for (size_t s = 0; s < COUNT_OF(sides); s++) {
            for (int64_t e = sides[s]->start[u]; e < sides[s]->start[u + 1]; e++) {
                const int32_t v = sides[s]->neighbour[e];
                sum += sides[s]->weight[e] / core->degree[v] * mass[v];
            }
        }
        sums[factor->order[factor->steps + u]] = core->nodes > 1 ? sum / core->degree[u] : 0;
    }
    for (int32_t j = 0; j < factor->steps; j++) {
        sums[factor->order[j]] = 0;
    }
    reduction_backward(reduced, sums, 1, (const double[]){-1});
}

fl_status find_known_diagonal(reduction *reduced, changing_graph *graph,
                              const fl_progress *progress, fl_error *error)
{
    const elimination *factor = &reduced->factor;
    const int32_t nodes = reduced->nodes;
    double *diagonal = reduced->known = NEW_ARRAY(double, nodes);
    if (!diagonal) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t u = 0; u < reduced->core.nodes; u++) {
        diagonal[factor->order[factor->steps + u]] =
            reduced->core.nodes > 1 ? 1 / reduced->core.degree[u] : 0;
    }
    for (int32_t j = factor->steps - 1; j >= 0; j--) {
        if (j % STEPS_BETWEEN_REPORTS == 0) {
            TRY(progress_report(progress, "reducing the graph", -1, error));
        }
        expect_step(reduced, graph, MAX(0, j - STEPS_AHEAD));
        invert_step(reduced, graph, j);
    }
    double *sums = NEW_ARRAY(double, nodes);
    if (!sums) {
        return OUT_OF_MEMORY(error);
    }
    find_row_sums(reduced, sums);
    double mean = 0;
    for (fl_node u = 0; u < nodes; u++) {
        mean += sums[u] / nodes;
    }
    for (fl_node u = 0; u < nodes; u++) {
        diagonal[u] += (mean - 2 * sums[u]) / nodes;
    }
    free(sums);
    return FL_OK;
}

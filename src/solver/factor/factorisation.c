/* Until a factorisation is whole, its `neighbour` holds places in the order, and not nodes. */
#include "solver/factor/factorisation.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/factor/dense_inverse.h"
#include "solver/factor/outer_products.h"
#include "solver/factor/sparse_phases.h"

#include <omp.h>
#include <string.h>

/* Enters an edge between places low < high, and the fill that it causes up the elimination tree.
 * Edges must come in order of `high`. */
static void enter_edge(factorisation *factor, int64_t *next, weighted_edge edge)
{
    elimination *sparse = &factor->sparse;
    if (edge.u >= sparse->steps) {
        core_row(factor, edge.u)[edge.v - sparse->steps] += edge.weight;
        return;
    }
    for (fl_node j = edge.u; j < MIN(edge.v, sparse->steps);
         j = sparse->neighbour[sparse->start[j]]) {
        if (next[j] > sparse->start[j] && sparse->neighbour[next[j] - 1] == edge.v) {
            break;
        }
        sparse->neighbour[next[j]++] = edge.v;
    }
    sparse->share[next[edge.u] - 1] += edge.weight;
}

static fl_status enter_edges(factorisation *factor, const laplacian *matrix, fl_error *error)
{
    const int32_t nodes = matrix->graph.nodes;
    const int64_t count = laplacian_edge_count(matrix);
    weighted_edge *edges = laplacian_edges(matrix);
    fl_node *place = NEW_ARRAY(fl_node, nodes);
    int64_t *next = NEW_ARRAY(int64_t, nodes);
    int64_t *first_edge = NEW_ZEROED(int64_t, nodes); /* these two count from 1 */
    int64_t *next_edge = NEW_ARRAY(int64_t, count);
    const bool allocated = edges && place && next && first_edge && next_edge;
    for (fl_node j = 0; allocated && j < nodes; j++) {
        place[factor->sparse.order[j]] = j;
        next[j] = factor->sparse.start[MIN(j, factor->sparse.steps)];
    }
    for (int64_t e = 0; allocated && e < count; e++) {
        const fl_node a = place[edges[e].u];
        const fl_node b = place[edges[e].v];
        edges[e] = (weighted_edge){MIN(a, b), MAX(a, b), edges[e].weight};
        next_edge[e] = first_edge[edges[e].v];
        first_edge[edges[e].v] = e + 1;
    }
    for (fl_node j = 0; allocated && j < nodes; j++) {
        for (int64_t e = first_edge[j]; e > 0; e = next_edge[e - 1]) {
            enter_edge(factor, next, edges[e - 1]);
        }
    }
    free(edges);
    free(place);
    free(next);
    free(first_edge);
    free(next_edge);
    return allocated ? FL_OK : OUT_OF_MEMORY(error);
}

static void measure_cuts(factorisation *factor)
{
    static const int32_t TWIG_ENTRIES[CUTS] = {4, 6, 9, 13, 19, 28, 42, 63, 94, 141, 211};
    const elimination *sparse = &factor->sparse;
    int32_t *widest = factor->widest;
    for (int32_t j = 0; j < sparse->steps; j++) {
        const fl_node parent = sparse->neighbour[sparse->start[j]];
        widest[j] = MAX(widest[j], (int32_t)(sparse->start[j + 1] - sparse->start[j]));
        if (parent < sparse->steps) {
            widest[parent] = MAX(widest[parent], widest[j]);
        }
    }
    for (size_t c = 0; c < CUTS; c++) {
        cut_size size = {.twig_entries = TWIG_ENTRIES[c]};
        for (int32_t j = 0; j < sparse->steps; j++) {
            const fl_node parent = sparse->neighbour[sparse->start[j]];
            const double count = (double)(sparse->start[j + 1] - sparse->start[j]);
            if (widest[j] > size.twig_entries) {
                size.trunk_steps++;
                size.trunk_entries += count;
                continue;
            }
            size.among += count * (count + 1) / 2;
            if (parent >= sparse->steps || widest[parent] > size.twig_entries) {
                size.pairs += count * (count - 1) / 2;
            }
        }
        factor->cuts[c] = size;
    }
}

static fl_status run_phases(factorisation *factor, const panel_set *panels, double *diagonal,
                            const fl_progress *progress, fl_error *error)
{
    TRY(eliminate_sparse(panels, progress, error));
    TRY(dense_invert(factor->core_inverse, factor->core, progress, error));
    return diagonal ? invert_selected(panels, diagonal, progress, error) : FL_OK;
}

static fl_status factorise(factorisation *factor, const laplacian *matrix, const ordering *plan,
                           double *diagonal, const fl_progress *progress, fl_error *error)
{
    elimination *sparse = &factor->sparse;
    if (!sparse->order || !sparse->start || !sparse->neighbour || !sparse->pivot ||
        !factor->widest) {
        return OUT_OF_MEMORY(error);
    }
    const size_t core = (size_t)factor->core;
    TRY(array_clear(factor->core_inverse, core * core * sizeof(double), progress, error));
    TRY(array_clear(sparse->share, (size_t)plan->entries * sizeof(double), progress, error));
    memcpy(sparse->order, plan->order, (size_t)plan->nodes * sizeof(fl_node));
    for (int32_t j = 0; j < sparse->steps; j++) {
        sparse->start[j + 1] = sparse->start[j] + plan->count[j];
    }
    TRY(enter_edges(factor, matrix, error));
    measure_cuts(factor);
    panel_set panels;
    fl_status status = panels_init(&panels, factor, error);
    if (status == FL_OK) {
        status = run_phases(factor, &panels, diagonal, progress, error);
    }
    panels_finish(&panels);
    TRY(status);
    for (int64_t e = 0; e < plan->entries; e++) {
        sparse->neighbour[e] = sparse->order[sparse->neighbour[e]];
    }
    return FL_OK;
}

fl_status factorisation_init(factorisation *factor, const laplacian *matrix, const ordering *plan,
                             double *diagonal, const fl_progress *progress, fl_error *error)
{
    const int32_t steps = plan->nodes - plan->core;
    const size_t core = (size_t)plan->core;
    *factor = (factorisation){
        .sparse = {.steps = steps,
                   .exact = true,
                   .order = NEW_ARRAY(fl_node, plan->nodes),
                   .start = NEW_ZEROED(int64_t, steps + 1),
                   .neighbour = NEW_ARRAY(fl_node, plan->entries),
                   .share = NEW_ARRAY(double, plan->entries),
                   .pivot = NEW_ARRAY(double, steps)},
        .core = plan->core,
        .core_inverse = array_alloc(core * core, sizeof(double)),
        .widest = NEW_ZEROED(int32_t, steps),
    };
    const fl_status status = factorise(factor, matrix, plan, diagonal, progress, error);
    if (status != FL_OK) {
        factorisation_finish(factor);
    }
    return status;
}

void factorisation_finish(factorisation *factor)
{
    elimination_finish(&factor->sparse);
    free(factor->core_inverse);
    free(factor->widest);
    *factor = (factorisation){0};
}

/* Q_jj is 1 / pivot plus a mean of entries among j's neighbours, none above their own Q_aa. */
double factorisation_largest(const factorisation *factor, double *scratch)
{
    const elimination *sparse = &factor->sparse;
    const int32_t nodes = sparse->steps + factor->core;
    for (int32_t j = 0; j < nodes; j++) {
        scratch[sparse->order[j]] = j < sparse->steps ? 1 : core_row(factor, j)[j - sparse->steps];
    }
    elimination_backward(sparse, scratch, 1);
    double largest = 0;
    for (fl_node u = 0; u < nodes; u++) {
        largest = MAX(largest, scratch[u]);
    }
    return largest;
}

/* Unit vectors bring current to few of the core's nodes, and only those rows are read. A thread
 * takes a range of the potentials, so the sums do not depend on how many there are. */
static void apply_core(const factorisation *factor, const double *block, size_t lanes,
                       double *potentials)
{
    const size_t core = (size_t)factor->core;
    const fl_node *members = factor->sparse.order + factor->sparse.steps;
    const bool threaded = worth_threads(core * core) && !omp_in_parallel();
    const size_t parts = threaded ? (size_t)omp_get_max_threads() : 1;
#pragma omp parallel for if (threaded)
    for (size_t part = 0; part < parts; part++) {
        const size_t from = core * part / parts;
        outer_products sum = {.length = core * (part + 1) / parts - from, .lanes = lanes};
        sum.block = memset(potentials + from * lanes, 0, sum.length * lanes * sizeof(double));
        for (size_t j = 0; j < core; j++) {
            outer_products_add(&sum, factor->core_inverse + j * core + from,
                               block + (size_t)members[j] * lanes);
        }
        outer_products_flush(&sum);
    }
}

void factorisation_apply(const factorisation *factor, double *block, size_t lanes, double *scratch)
{
    const fl_node *members = factor->sparse.order + factor->sparse.steps;
    elimination_forward(&factor->sparse, block, lanes);
    apply_core(factor, block, lanes, scratch);
    for (size_t j = 0; j < (size_t)factor->core; j++) {
        memcpy(block + (size_t)members[j] * lanes, scratch + j * lanes, lanes * sizeof(double));
    }
    elimination_backward(&factor->sparse, block, lanes);
}

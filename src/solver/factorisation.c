/* Eliminating a node joins each two of its neighbours with weight w_a w_b / Σw. Only positive
 * numbers are ever added (Grassmann, Taksar and Heyman), so weights of very different sizes lose no
 * digits, and the work can stop between any two nodes: CHOLMOD's numeric phase offers neither.
 * Cost: Σ count² / 2. Until the end, `neighbour` holds places in the order, ascending, not nodes.
 */
#include "solver/factorisation.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/dense_inverse.h"
#include "solver/outer_products.h"

#include <string.h>

static const double WORK_BETWEEN_REPORTS = 5e6;

/* Reports progress through the steps by their work, which is far from even. */
typedef struct {
    const fl_progress *progress;
    const char *phase;
    double total, done, reported;
} step_meter;

static double step_work(const elimination *sparse, int32_t j)
{
    const double count = (double)(sparse->start[j + 1] - sparse->start[j]);
    return count * count + 20;
}

static step_meter meter_start(const elimination *sparse, const char *phase,
                              const fl_progress *progress)
{
    step_meter meter = {.progress = progress, .phase = phase};
    for (int32_t j = 0; j < sparse->steps; j++) {
        meter.total += step_work(sparse, j);
    }
    return meter;
}

static fl_status meter_count(step_meter *meter, double work, fl_error *error)
{
    meter->done += work;
    if (meter->done - meter->reported < WORK_BETWEEN_REPORTS) {
        return FL_OK;
    }
    meter->reported = meter->done;
    return progress_report(meter->progress, meter->phase, meter->done / meter->total, error);
}

/* The entry for `place`, which is there, at or after `from` and before `end`. */
static inline int64_t locate(const fl_node *neighbour, int64_t from, int64_t end, fl_node place)
{
    if (neighbour[from] == place) {
        return from;
    }
    int64_t leap = 1;
    while (from + leap < end && neighbour[from + leap] <= place) {
        from += leap;
        leap *= 2;
    }
    for (leap /= 2; leap > 0; leap /= 2) {
        from += from + leap < end && neighbour[from + leap] <= place ? leap : 0;
    }
    return from;
}

/* The place's row of the core, to be indexed by place less `steps`. */
static double *core_row(const factorisation *factor, fl_node place)
{
    return factor->core_inverse + (size_t)(place - factor->sparse.steps) * (size_t)factor->core;
}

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

KERNEL static void eliminate(const factorisation *factor, int32_t j)
{
    const elimination *sparse = &factor->sparse;
    const fl_node *neighbour = sparse->neighbour;
    double *weight = sparse->share;
    const int64_t end = sparse->start[j + 1];
    double pivot = 0;
    for (int64_t a = sparse->start[j]; a < end; a++) {
        pivot += weight[a];
    }
    sparse->pivot[j] = pivot;
    for (int64_t a = sparse->start[j]; a < end; a++) {
        const double share = weight[a] / pivot;
        weight[a] = share;
        if (neighbour[a] >= sparse->steps) {
            double *row = core_row(factor, neighbour[a]);
            for (int64_t b = a + 1; b < end; b++) {
                row[neighbour[b] - sparse->steps] += share * weight[b];
            }
            continue;
        }
        int64_t target = sparse->start[neighbour[a]];
        const int64_t target_end = sparse->start[neighbour[a] + 1];
        for (int64_t b = a + 1; b < end; b++) {
            target = locate(neighbour, target, target_end, neighbour[b]);
            weight[target++] += share * weight[b];
        }
    }
}

/* Takahashi's recurrence: Q on step j's entries from Q among its neighbours. Returns Q_jj. */
KERNEL static double select_inverse(const factorisation *factor, int32_t j, double *inverse,
                                    const double *diagonal)
{
    const elimination *sparse = &factor->sparse;
    const fl_node *neighbour = sparse->neighbour;
    const double *share = sparse->share;
    const int64_t end = sparse->start[j + 1];
    double own = 1 / sparse->pivot[j];
    for (int64_t a = sparse->start[j]; a < end; a++) {
        double sum = share[a] * diagonal[sparse->order[neighbour[a]]];
        if (neighbour[a] >= sparse->steps) {
            const double *row = core_row(factor, neighbour[a]);
            for (int64_t b = a + 1; b < end; b++) {
                sum += share[b] * row[neighbour[b] - sparse->steps];
                inverse[b] += share[a] * row[neighbour[b] - sparse->steps];
            }
        } else {
            int64_t source = sparse->start[neighbour[a]];
            const int64_t source_end = sparse->start[neighbour[a] + 1];
            for (int64_t b = a + 1; b < end; b++) {
                source = locate(neighbour, source, source_end, neighbour[b]);
                sum += share[b] * inverse[source];
                inverse[b] += share[a] * inverse[source++];
            }
        }
        inverse[a] += sum;
        own += share[a] * inverse[a];
    }
    return own;
}

static fl_status find_diagonal(const factorisation *factor, double *diagonal,
                               const fl_progress *progress, fl_error *error)
{
    const elimination *sparse = &factor->sparse;
    double *inverse = NEW_ZEROED(double, sparse->start[sparse->steps]);
    fl_status status = inverse ? FL_OK : OUT_OF_MEMORY(error);
    for (int32_t i = 0; i < factor->core; i++) {
        diagonal[sparse->order[sparse->steps + i]] = core_row(factor, sparse->steps + i)[i];
    }
    step_meter meter = meter_start(sparse, "measuring each node", progress);
    for (int32_t j = sparse->steps - 1; status == FL_OK && j >= 0; j--) {
        diagonal[sparse->order[j]] = select_inverse(factor, j, inverse, diagonal);
        status = meter_count(&meter, step_work(sparse, j), error);
    }
    free(inverse);
    return status;
}

static fl_status factorise(factorisation *factor, const laplacian *matrix, const ordering *plan,
                           double *diagonal, const fl_progress *progress, fl_error *error)
{
    elimination *sparse = &factor->sparse;
    if (!sparse->order || !sparse->start || !sparse->neighbour || !sparse->pivot) {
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
    step_meter meter = meter_start(sparse, "factorising", progress);
    for (int32_t j = 0; j < sparse->steps; j++) {
        eliminate(factor, j);
        TRY(meter_count(&meter, step_work(sparse, j), error));
    }
    TRY(dense_invert(factor->core_inverse, factor->core, progress, error));
    if (diagonal) {
        TRY(find_diagonal(factor, diagonal, progress, error));
    }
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
                   .order = NEW_ARRAY(fl_node, plan->nodes),
                   .start = NEW_ZEROED(int64_t, steps + 1),
                   .neighbour = NEW_ARRAY(fl_node, plan->entries),
                   .share = NEW_ARRAY(double, plan->entries),
                   .pivot = NEW_ARRAY(double, steps)},
        .core = plan->core,
        .core_inverse = array_alloc(core * core, sizeof(double)),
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

/* Unit vectors bring current to few of the core's nodes, and only those rows are read. */
void factorisation_apply(const factorisation *factor, double *block, size_t lanes, double *scratch)
{
    const size_t core = (size_t)factor->core;
    const fl_node *members = factor->sparse.order + factor->sparse.steps;
    elimination_forward(&factor->sparse, block, lanes);
    outer_products potentials = {
        .block = memset(scratch, 0, core * lanes * sizeof(double)), .length = core, .lanes = lanes};
    for (size_t j = 0; j < core; j++) {
        outer_products_add(&potentials, factor->core_inverse + j * core,
                           block + (size_t)members[j] * lanes);
    }
    outer_products_flush(&potentials);
    for (size_t j = 0; j < core; j++) {
        memcpy(block + (size_t)members[j] * lanes, scratch + j * lanes, lanes * sizeof(double));
    }
    elimination_backward(&factor->sparse, block, lanes);
}

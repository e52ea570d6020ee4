/* With a random current of ±sqrt(weight) along each edge, the potentials y have E[y_u²] = P_uu.
 * The part of y_u that u's own edges cause has a known variance, so only the rest is sampled:
 *
 *     P_uu = E[(the weighted mean of y over u's neighbours)²] + (1 - 2/n) / degree(u)
 *
 * which removes most of the noise at the nodes of low degree, where the candidates are. */
#include "search/engine/estimate.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "solver/main_part.h"

#include <math.h>
#include <string.h>

/* A sample is a quadratic form, at worst as skewed as χ² with one degree of freedom. There
 * Student's 2.0 covers only 92%; this covers 95%, and 97% where the samples are normal. */
static const double QUANTILE = 2.2;

enum { NODES_BETWEEN_REPORTS = 1 << 18 };

typedef struct {
    const node_classes *classes;
    adjacency graph;
    const fl_node *node_of; /* where the graph is a part: which node each of its own is */
    random_stream signs;
    double *diagonal;
    level_samples *samples;
} estimation;

static inline fl_node node_at(const estimation *work, size_t u)
{
    return work->node_of ? work->node_of[u] : (fl_node)u;
}

/* The current that u's edges bring to it, and its degree. An edge's two ends draw the same bits. */
KERNEL static double inflow(const estimation *work, const block_task *task, fl_node u,
                            double *current)
{
    const adjacency *graph = &work->graph;
    double sum[MAX_LANES] = {0};
    double degree = 0;
    for (int64_t e = graph->start[u]; e < graph->start[u + 1]; e++) {
        const fl_node v = graph->neighbour[e];
        const uint64_t edge =
            (uint64_t)node_at(work, MIN(u, v)) << 32 | (uint64_t)node_at(work, MAX(u, v));
        const uint64_t bits =
            (random_bits_at(work->signs, edge) >> task->first) ^ (u < v ? 0 : UINT64_MAX);
        const double weight = graph->weight ? graph->weight[e] : 1;
        const double size = graph->weight ? sqrt(weight) : 1;
        EACH_LANE (l, MAX_LANES) {
            sum[l] += bits & ((uint64_t)1 << l) ? size : -size;
        }
        degree += weight;
    }
    memcpy(current, sum, task->lanes * sizeof(double));
    return degree;
}

static void set_currents(const estimation *work, const block_task *task, fl_node u)
{
    inflow(work, task, u, task->block + (size_t)u * task->lanes);
}

/* Turns a node's potentials into samples of its diagonal entry. */
KERNEL static void take_samples(const estimation *work, const block_task *task, fl_node u)
{
    double *y = task->block + (size_t)u * task->lanes;
    double current[MAX_LANES];
    const double inverse = 1 / inflow(work, task, u, current);
    const double known = (1 - 2.0 / work->graph.nodes) * inverse;
    double sum = 0;
    for (size_t l = 0; l < task->lanes; l++) {
        const double around = y[l] - current[l] * inverse;
        y[l] = around * around + known;
        sum += y[l];
    }
    work->diagonal[node_at(work, u)] += sum / ESTIMATE_SAMPLES;
}

static fl_status each_node(const estimation *work, block_task *task,
                           void visit(const estimation *, const block_task *, fl_node))
{
    for (int64_t from = 0; from < work->graph.nodes; from += NODES_BETWEEN_REPORTS) {
        TRY(solver_report(task));
        const fl_node end = (fl_node)MIN(work->graph.nodes, from + NODES_BETWEEN_REPORTS);
#pragma omp parallel for schedule(dynamic, 4096) if (solver_threads_inside(task))
        for (fl_node u = (fl_node)from; u < end; u++) {
            visit(work, task, u);
        }
    }
    return FL_OK;
}

static fl_status sample_block(void *context, block_task *task)
{
    const estimation *work = context;
    const fl_node nodes = work->graph.nodes;
    TRY(each_node(work, task, set_currents));
    TRY(solver_apply(task));
    TRY(each_node(work, task, take_samples));
    double sums[MAX_LANES][MAX_CLASSES] = {{0}};
    for (size_t u = 0; u < (size_t)nodes; u++) {
        for (size_t l = 0; l < task->lanes; l++) {
            sums[l][work->classes->of_node[node_at(work, u)]] += task->block[u * task->lanes + l];
        }
    }
    for (int32_t l = 0; l < task->count; l++) {
        work->samples->sample[task->first + l] = classes_levels(work->classes, sums[l]);
    }
    return FL_OK;
}

fl_status estimate_diagonal(solver *solves, const node_classes *classes, uint64_t seed,
                            double *diagonal, level_samples *samples, fl_error *error)
{
    memset(diagonal, 0, (size_t)classes->nodes * sizeof(double));
    const fl_node *node_of = NULL;
    int32_t count = 0;
    if (solver_main_part(solves)) {
        solves = main_part_core(solver_main_part(solves), &node_of, &count);
    }
    estimation work = {classes,  solver_matrix(solves)->graph,
                       node_of,  random_start(seed, RANDOM_DIAGONAL),
                       diagonal, samples};
    return solver_run(solves, ESTIMATE_SAMPLES, sample_block, &work, "estimating the diagonal",
                      error);
}

static double half_width(const double *values)
{
    double mean = 0;
    double squares = 0;
    for (size_t i = 0; i < ESTIMATE_SAMPLES; i++) {
        mean += values[i] / ESTIMATE_SAMPLES;
    }
    for (size_t i = 0; i < ESTIMATE_SAMPLES; i++) {
        squares += (values[i] - mean) * (values[i] - mean);
    }
    return QUANTILE * sqrt(squares / (ESTIMATE_SAMPLES - 1) / ESTIMATE_SAMPLES);
}

double estimate_R_error(const level_samples *samples)
{
    double values[ESTIMATE_SAMPLES];
    for (size_t i = 0; i < ESTIMATE_SAMPLES; i++) {
        values[i] = samples->sample[i].R;
    }
    return half_width(values);
}

double estimate_U_error(const level_samples *samples, int32_t low, int32_t high)
{
    double values[ESTIMATE_SAMPLES];
    for (size_t i = 0; i < ESTIMATE_SAMPLES; i++) {
        values[i] = samples->sample[i].I[high] - samples->sample[i].I[low];
    }
    return half_width(values);
}

#include "oracle.h"

#include <lapacke.h>
#include <math.h>
#include <stdlib.h>

#undef I

/* P = (L + J/n)⁻¹ - J/n, by LU. */
static void invert(oracle *truth)
{
    const size_t n = truth->n;
    double *matrix = must_allocate(n * n, sizeof(double));
    lapack_int *pivots = must_allocate(n, sizeof(lapack_int));
    for (size_t u = 0; u < n; u++) {
        for (size_t v = 0; v < n; v++) {
            matrix[u * n + v] += 1.0 / (double)n - truth->weight[u * n + v];
            matrix[u * n + u] += truth->weight[u * n + v];
            truth->P[u * n + v] = u == v;
        }
    }
    const int size = (int)n;
    assert_int_equal(
        LAPACKE_dgesv(LAPACK_COL_MAJOR, size, size, matrix, size, pivots, truth->P, size), 0);
    for (size_t i = 0; i < n * n; i++) {
        truth->P[i] -= 1.0 / (double)n;
    }
    free(matrix);
    free(pivots);
}

static void add_weight(oracle *truth, fl_pair pair, double weight)
{
    truth->weight[pair.u * truth->n + pair.v] += weight;
    truth->weight[pair.v * truth->n + pair.u] += weight;
}

oracle oracle_of(const fl_plan *plan)
{
    const fl_network *network = fl_plan_network(plan);
    const size_t n = (size_t)fl_network_nodes(network);
    oracle truth = {plan, n, must_allocate(n * n, sizeof(double)),
                    must_allocate(n * n, sizeof(double))};
    for (fl_node u = 0; u < (fl_node)n; u++) {
        const fl_neighbours around = fl_network_neighbours(network, u);
        for (int32_t i = 0; i < around.count; i++) {
            truth.weight[u * n + around.nodes[i]] = around.weights ? around.weights[i] : 1;
        }
    }
    for (int32_t i = 0; i < fl_plan_edge_count(plan); i++) {
        add_weight(&truth, fl_plan_step(plan, i).pair, 1);
    }
    invert(&truth);
    return truth;
}

void oracle_finish(oracle *truth)
{
    free(truth->weight);
    free(truth->P);
}

void oracle_add(oracle *truth, fl_pair pair, double weight)
{
    add_weight(truth, pair, weight);
    invert(truth);
}

double oracle_resistance(const oracle *truth, fl_pair pair)
{
    const double *u = truth->P + pair.u * truth->n;
    const double *v = truth->P + pair.v * truth->n;
    return u[pair.u] + v[pair.v] - 2 * u[pair.v];
}

static int32_t group_count(const oracle *truth)
{
    return fl_plan_grouping(truth->plan) ? fl_plan_grouping(truth->plan)->count : 0;
}

static int32_t group_of(const oracle *truth, size_t u)
{
    return fl_plan_grouping(truth->plan) ? fl_plan_grouping(truth->plan)->of_node[u] : FL_NO_GROUP;
}

static double lambda_of(const oracle *truth)
{
    const fl_settings *settings = fl_plan_settings(truth->plan);
    return group_count(truth) > (settings->objective == FL_GAP) ? settings->lambda : 0;
}

/* Counts a node whose resistance distances to all others sum to `total`. */
static void count_node(const oracle *truth, size_t u, double total, fl_figures *figures)
{
    figures->R += total / 2 / (double)truth->n;
    if (group_of(truth, u) != FL_NO_GROUP) {
        figures->I[group_of(truth, u)] +=
            total / fl_plan_grouping(truth->plan)->size[group_of(truth, u)];
    }
}

static void finish_figures(const oracle *truth, fl_figures *figures)
{
    double squares = 0;
    double highest = figures->I[0];
    double lowest = figures->I[0];
    for (int32_t g = 0; g < group_count(truth); g++) {
        squares += figures->I[g] * figures->I[g];
        highest = fmax(highest, figures->I[g]);
        lowest = fmin(lowest, figures->I[g]);
    }
    const bool gap = fl_plan_settings(truth->plan)->objective == FL_GAP;
    figures->F =
        (1 - lambda_of(truth)) * figures->R + lambda_of(truth) * (gap ? highest - lowest : squares);
    if (group_count(truth) >= 2) {
        figures->U = figures->I[fl_plan_disadvantaged(truth->plan)] -
                     figures->I[fl_plan_advantaged(truth->plan)];
    }
}

fl_figures oracle_figures(const oracle *truth)
{
    fl_figures figures = {0};
    for (fl_node u = 0; u < (fl_node)truth->n; u++) {
        double total = 0;
        for (fl_node v = 0; v < (fl_node)truth->n; v++) {
            total += oracle_resistance(truth, (fl_pair){u, v});
        }
        count_node(truth, (size_t)u, total, &figures);
    }
    finish_figures(truth, &figures);
    return figures;
}

/* With P less `scale` times x xᵀ. */
static fl_figures figures_after(const oracle *truth, fl_pair pair, double scale)
{
    const size_t n = truth->n;
    fl_figures figures = {0};
    for (size_t j = 0; j < n; j++) {
        const double x = truth->P[pair.u * n + j] - truth->P[pair.v * n + j];
        count_node(truth, j, (double)n * (truth->P[j * n + j] - scale * x * x), &figures);
    }
    /* A node's total is n P_jj + trace P, and the second part is still missing. */
    figures.R *= 2;
    for (int32_t g = 0; g < group_count(truth); g++) {
        figures.I[g] += figures.R;
    }
    finish_figures(truth, &figures);
    return figures;
}

double oracle_gain(const oracle *truth, fl_pair pair)
{
    return figures_after(truth, pair, 0).F -
           figures_after(truth, pair, 1 / (1 + oracle_resistance(truth, pair))).F;
}

double oracle_gradient(const oracle *truth, fl_pair pair)
{
    const fl_figures before = figures_after(truth, pair, 0);
    const fl_figures after = figures_after(truth, pair, 1);
    double gradient = (1 - lambda_of(truth)) * (before.R - after.R);
    for (int32_t g = 0; g < group_count(truth); g++) {
        gradient += lambda_of(truth) * 2 * before.I[g] * (before.I[g] - after.I[g]);
    }
    return gradient;
}

int32_t *oracle_hops(const fl_network *network)
{
    const size_t n = (size_t)fl_network_nodes(network);
    int32_t *hops = must_allocate(n * n, sizeof(int32_t));
    for (size_t i = 0; i < n * n; i++) {
        const fl_pair pair = {(fl_node)(i / n), (fl_node)(i % n)};
        hops[i] = pair.u == pair.v                             ? 0
                  : fl_network_joined(network, pair.u, pair.v) ? 1
                                                               : (int32_t)n;
    }
    for (size_t via = 0; via < n; via++) {
        for (size_t u = 0; u < n; u++) {
            for (size_t v = 0; v < n; v++) {
                const int32_t through = hops[u * n + via] + hops[via * n + v];
                hops[u * n + v] = through < hops[u * n + v] ? through : hops[u * n + v];
            }
        }
    }
    return hops;
}

static bool same_ends(fl_pair a, fl_pair b)
{
    return (a.u == b.u && a.v == b.v) || (a.u == b.v && a.v == b.u);
}

static bool decisions_allow(const fl_plan *plan, fl_pair pair)
{
    int32_t at_u = 0;
    int32_t at_v = 0;
    for (int32_t d = 0; d < fl_plan_done(plan); d++) {
        const fl_decision *made = fl_plan_decision(plan, d);
        if ((made->kind == FL_REJECT && same_ends(made->pair, pair)) ||
            (made->kind == FL_BAN && (made->pair.u == pair.u || made->pair.u == pair.v))) {
            return false;
        }
        const int change =
            (made->kind == FL_ACCEPT || made->kind == FL_LINK) - (made->kind == FL_DROP);
        at_u += change * (made->pair.u == pair.u || made->pair.v == pair.u);
        at_v += change * (made->pair.u == pair.v || made->pair.v == pair.v);
    }
    const int32_t most = fl_plan_settings(plan)->max_per_node;
    return most == 0 || (at_u < most && at_v < most);
}

bool oracle_allows(const oracle *truth, const int32_t *hops, fl_pair pair)
{
    const fl_settings *settings = fl_plan_settings(truth->plan);
    const int32_t first = group_of(truth, (size_t)pair.u);
    const int32_t second = group_of(truth, (size_t)pair.v);
    if (pair.u == pair.v || truth->weight[pair.u * truth->n + pair.v] != 0 ||
        (settings->max_hops && hops[pair.u * truth->n + pair.v] > settings->max_hops) ||
        (settings->cross_group &&
         (first == second || first == FL_NO_GROUP || second == FL_NO_GROUP))) {
        return false;
    }
    bool listed = !fl_plan_candidates_origin(truth->plan);
    for (int64_t i = 0; !listed && i < fl_plan_candidates_count(truth->plan); i++) {
        listed = same_ends(fl_plan_candidates(truth->plan)[i], pair);
    }
    return listed && decisions_allow(truth->plan, pair);
}

void assert_figures_true(const fl_plan *plan, double relative)
{
    oracle truth = oracle_of(plan);
    const fl_figures wanted = oracle_figures(&truth);
    const fl_figures found = fl_plan_figures(plan);
    assert_near(found.R, wanted.R, relative * wanted.R);
    assert_near(found.U, wanted.U, 4 * relative * wanted.R);
    assert_near(found.F, wanted.F, 4 * relative * (wanted.F + wanted.R));
    for (int32_t g = 0; g < group_count(&truth); g++) {
        assert_near(found.I[g], wanted.I[g], relative * wanted.I[g]);
    }
    oracle_finish(&truth);
}

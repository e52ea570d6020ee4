/* Each baseline against its definition. */
#include "oracle.h"

#include <lapacke.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#undef I

enum { MOST = 40 };

/* By counting shortest paths as walks of the least length. */
static void find_betweenness(const oracle *truth, double *value)
{
    const size_t n = truth->n;
    double paths[MOST][MOST] = {{0}};
    size_t hops[MOST][MOST] = {{0}};
    for (size_t s = 0; s < n; s++) {
        paths[s][s] = 1;
        for (size_t length = 1; length < n; length++) {
            for (size_t i = 0; i < n * n; i++) {
                const size_t via = i / n;
                const size_t t = i % n;
                if (truth->weight[i] > 0 && paths[s][via] > 0 && hops[s][via] == length - 1 &&
                    (paths[s][t] == 0 || hops[s][t] == length)) {
                    paths[s][t] += paths[s][via];
                    hops[s][t] = length;
                }
            }
        }
    }
    for (fl_node v = 0; v < (fl_node)n; v++) {
        EACH_PAIR (ends, n) {
            if (v != ends.u && v != ends.v &&
                hops[ends.u][v] + hops[v][ends.v] == hops[ends.u][ends.v]) {
                value[v] += paths[ends.u][v] * paths[v][ends.v] / paths[ends.u][ends.v];
            }
        }
    }
}

/* False where the Fiedler vector is not unique. */
static bool find_values(const oracle *truth, fl_algorithm algorithm, double *value)
{
    const size_t n = truth->n;
    if (algorithm == FL_BETWEENNESS_PRODUCT || algorithm == FL_BETWEENNESS_SUM) {
        find_betweenness(truth, value);
        return true;
    }
    double laplacian[MOST * MOST] = {0};
    for (size_t i = 0; i < n * n; i++) {
        value[i / n] += truth->weight[i];
        laplacian[i] -= truth->weight[i];
        laplacian[i / n * (n + 1)] += truth->weight[i];
    }
    if (algorithm != FL_FIEDLER) {
        return true;
    }
    double spectrum[MOST];
    assert_int_equal(LAPACKE_dsyev(LAPACK_COL_MAJOR, 'V', 'L', (int)n, laplacian, (int)n, spectrum),
                     0);
    memcpy(value, laplacian + n, n * sizeof(double));
    return spectrum[2] > 1.001 * spectrum[1];
}

static double score_of(const oracle *truth, fl_algorithm algorithm, const double *value,
                       fl_pair pair)
{
    switch (algorithm) {
    case FL_DEGREE_PRODUCT:
    case FL_BETWEENNESS_PRODUCT:
        return value[pair.u] * value[pair.v];
    case FL_FIEDLER:
        return fabs(value[pair.u] - value[pair.v]);
    case FL_RESISTANCE:
        return oracle_resistance(truth, pair);
    default:
        return value[pair.u] + value[pair.v];
    }
}

static bool across_groups(const fl_plan *plan, fl_pair pair)
{
    const fl_grouping *grouping = fl_plan_grouping(plan);
    return !grouping || grouping->count < 2 ||
           (grouping->of_node[pair.u] != grouping->of_node[pair.v] &&
            grouping->of_node[pair.u] != FL_NO_GROUP && grouping->of_node[pair.v] != FL_NO_GROUP);
}

static void check_step(fl_plan *plan, fl_algorithm algorithm, const int32_t *hops)
{
    oracle truth = oracle_of(plan);
    double value[MOST] = {0};
    const bool defined = find_values(&truth, algorithm, value) && algorithm != FL_RANDOM;
    double best = -1;
    EACH_PAIR (pair, truth.n) {
        if (across_groups(plan, pair) && oracle_allows(&truth, hops, pair)) {
            best = fmax(best, score_of(&truth, algorithm, value, pair));
        }
    }
    assert_int_equal(fl_plan_advance(plan, &last_error), best >= 0 ? FL_OK : FL_EXHAUSTED);
    if (best >= 0) {
        const fl_pair chosen = fl_plan_step(plan, fl_plan_edge_count(plan) - 1).pair;
        assert_true(across_groups(plan, chosen) && hops[chosen.u * truth.n + chosen.v] > 1);
        assert_true(hops[chosen.u * truth.n + chosen.v] <= 3 || !fl_plan_settings(plan)->max_hops);
        assert_true(!defined || score_of(&truth, algorithm, value, chosen) >= best * (1 - 1e-6));
    }
    oracle_finish(&truth);
}

static void heuristics_follow_their_definitions(void **state)
{
    (void)state;
    for (int i = 0; i < 40; i++) {
        fl_network *network = make_network(varied_recipe(i, 16, MOST));
        int32_t *hops = oracle_hops(network);
        for (fl_algorithm algorithm = FL_RANDOM; algorithm <= FL_RESISTANCE; algorithm++) {
            fl_settings settings = settings_for(algorithm, FL_PAPER, 0.5);
            settings.max_hops = i % 4 == 1 ? 3 : 0;
            settings.max_per_node = i % 4 == 2;
            fl_plan *plan = make_plan(network, settings);
            for (int step = 0; step < 4; step++) {
                check_step(plan, algorithm, hops);
            }
            fl_plan_destroy(plan);
        }
        free(hops);
        fl_network_destroy(network);
    }
}

static void slow_betweenness_is_measured_every_fifth_edge(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){.form = PATH, .nodes = 1100});
    fl_plan *plan = make_plan(network, settings_for(FL_BETWEENNESS_SUM, FL_PAPER, 0.5));
    fl_suggestion found;
    for (int step = 0; step <= 5; step++) {
        must_succeed(fl_plan_suggest(plan, 1, &found, &last_error));
        assert_int_equal(found.proved, step % 5 == 0);
        must_succeed(fl_plan_decide(plan, FL_ACCEPT, found.candidates[0].pair, &last_error));
    }
    /* The same number of edges, but others: the old values must not serve. */
    must_succeed(fl_plan_seek(plan, 4, &last_error));
    must_succeed(fl_plan_decide(plan, FL_LINK, (fl_pair){100, 900}, &last_error));
    must_succeed(fl_plan_suggest(plan, 1, &found, &last_error));
    assert_in_range(abs(found.candidates[0].pair.u - 500), 390, 410);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void random_draws_evenly(void **state)
{
    (void)state;
    enum { NODES = 5, OPEN = 6, DRAWS = 900 };
    fl_network *network = make_network((recipe){.form = PATH, .nodes = NODES});
    fl_plan *plan = make_plan(network, fl_settings_default());
    int drawn[NODES][NODES] = {{0}};
    for (int seed = 0; seed < DRAWS; seed++) {
        fl_settings settings = settings_for(FL_RANDOM, FL_PAPER, 0.5);
        settings.seed = (uint64_t)seed;
        settings.max_hops = seed % 2 * NODES;
        fl_suggestion found;
        must_succeed(fl_plan_configure(plan, &settings, &last_error));
        must_succeed(fl_plan_suggest(plan, 1, &found, &last_error));
        drawn[found.candidates[0].pair.u][found.candidates[0].pair.v]++;
    }
    EACH_PAIR (pair, NODES) {
        assert_near(drawn[pair.u][pair.v], pair.v - pair.u > 1 ? (double)DRAWS / OPEN : 0, 40);
    }
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static fl_figures outcome(const fl_network *network, fl_algorithm algorithm, int32_t k,
                          int32_t per_node)
{
    fl_settings settings = settings_for(algorithm, FL_PAPER, 0.5);
    settings.k = k;
    settings.max_per_node = per_node;
    fl_plan *plan = make_plan(network, settings);
    fl_status status = FL_OK;
    for (int32_t step = 0; step < k && status == FL_OK; step++) {
        status = fl_plan_advance(plan, &last_error);
    }
    assert_true(status == FL_OK || (status == FL_EXHAUSTED && algorithm < FL_OPTIMUM_R));
    const fl_figures figures =
        status == FL_OK ? fl_plan_figures(plan) : (fl_figures){.R = INFINITY, .U = INFINITY};
    fl_plan_destroy(plan);
    return figures;
}

static void optimum_matches_a_look_at_every_two_pairs(void **state)
{
    (void)state;
    for (int i = 0; i < 8; i++) {
        fl_network *network =
            make_network((recipe){SPARSE, 9, 2 + i % 2, i % 3 == 0, i % 2, (uint64_t)i});
        fl_plan *plan = make_plan(network, fl_settings_default());
        const int32_t per_node = i / 4;
        oracle truth = oracle_of(plan);
        fl_figures least = {.R = INFINITY, .U = INFINITY};
        EACH_PAIR (a, truth.n) {
            EACH_PAIR (b, truth.n) {
                const int shared = (a.u == b.u) + (a.u == b.v) + (a.v == b.u) + (a.v == b.v);
                if (shared < 2 - per_node && !fl_network_joined(network, a.u, a.v) &&
                    !fl_network_joined(network, b.u, b.v)) {
                    oracle both = oracle_of(plan);
                    oracle_add(&both, a, 1);
                    oracle_add(&both, b, 1);
                    least.R = fmin(least.R, oracle_figures(&both).R);
                    least.U = fmin(least.U, fabs(oracle_figures(&both).U));
                    oracle_finish(&both);
                }
            }
        }
        assert_near(outcome(network, FL_OPTIMUM_R, 2, per_node).R, least.R, 1e-9);
        assert_near(fabs(outcome(network, FL_OPTIMUM_U, 2, per_node).U), least.U, 1e-9);
        oracle_finish(&truth);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void no_method_beats_optimum_on_its_own_measure(void **state)
{
    (void)state;
    for (int i = 0; i < 12; i++) {
        fl_network *network =
            make_network((recipe){i % 2 ? PREFERENTIAL : TREE, 11, 2, .seed = (uint64_t)i});
        const double least_R = outcome(network, FL_OPTIMUM_R, 4, 0).R;
        const double least_U = fabs(outcome(network, FL_OPTIMUM_U, 4, 0).U);
        for (fl_algorithm algorithm = FL_EXACT; algorithm < FL_ALGORITHM_COUNT; algorithm++) {
            const fl_figures other = outcome(network, algorithm, 4, 0);
            assert_true(other.R >= least_R - 1e-9 && fabs(other.U) >= least_U - 1e-9);
        }
        fl_network_destroy(network);
    }
}

static void optimum_refuses_with_the_count_of_subsets(void **state)
{
    (void)state;
    static const int32_t NODES[] = {100, 5000};
    static const char *const COUNTS[] = {"2.0e30 subsets (10 of 4851 pairs)",
                                         "(10 of 12492501 pairs)"};
    for (size_t i = 0; i < 2; i++) {
        fl_network *network = make_network((recipe){.form = PATH, .nodes = NODES[i]});
        fl_plan *plan = make_plan(network, settings_for(FL_OPTIMUM_R, FL_PAPER, 0.5));
        assert_int_equal(fl_plan_advance(plan, &last_error), FL_TOO_SLOW);
        assert_non_null(strstr(last_error.message, COUNTS[i]));
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(heuristics_follow_their_definitions),
        cmocka_unit_test(slow_betweenness_is_measured_every_fifth_edge),
        cmocka_unit_test(random_draws_evenly),
        cmocka_unit_test(optimum_matches_a_look_at_every_two_pairs),
        cmocka_unit_test(no_method_beats_optimum_on_its_own_measure),
        cmocka_unit_test(optimum_refuses_with_the_count_of_subsets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

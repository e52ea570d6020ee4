/* The solvers against each other, and the estimates against the truth. */
#include "oracle.h"

#include "base/random.h"
#include "solver/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

static fl_pair random_pair(random_stream *random, int32_t nodes)
{
    const fl_node v = 1 + (fl_node)random_below(random, nodes - 1);
    return (fl_pair){(fl_node)random_below(random, v), v};
}

static void direct_and_iterative_agree(void **state)
{
    (void)state;
    enum { MOST_EDGES = 130 };
    /* Up past a new factorisation, and back down through it. */
    static const int32_t COUNTS[] = {0, 5, MOST_EDGES, 120, 60, 1};
    bool eliminated[2] = {false, false};
    for (int i = 0; i < 30; i++) {
        fl_network *network = make_network(varied_recipe(i, 200, 900));
        const int32_t nodes = fl_network_nodes(network);
        double *x[2] = {must_allocate(nodes, sizeof(double)), must_allocate(nodes, sizeof(double))};
        solver *solves[2];
        for (int s = 0; s < 2; s++) {
            must_succeed(solver_create(network_adjacency(network),
                                       s ? FL_SOLVER_ITERATIVE : FL_SOLVER_DIRECT, x[0], NULL,
                                       &solves[s], &last_error));
        }
        eliminated[strstr(solver_description(solves[1]), "approximate") != NULL] = true;
        random_stream random = random_start((uint64_t)i, 0);
        fl_pair added[MOST_EDGES];
        for (int32_t e = 0; e < MOST_EDGES; e++) {
            added[e] = random_pair(&random, nodes);
        }
        for (size_t round = 0; round < 6; round++) {
            const fl_pair pair = random_pair(&random, nodes);
            for (int s = 0; s < 2; s++) {
                must_succeed(solver_follow(solves[s], added, COUNTS[round], &last_error));
                must_succeed(solver_solve_pair(solves[s], pair, x[s], &last_error));
            }
            for (fl_node u = 0; u < nodes; u++) {
                assert_near(x[1][u], x[0][u], 1e-8 * (x[0][pair.u] - x[0][pair.v]));
            }
        }
        for (int s = 0; s < 2; s++) {
            solver_destroy(solves[s]);
            free(x[s]);
        }
        fl_network_destroy(network);
    }
    assert_true(eliminated[0] && eliminated[1]);
}

/* Few distinct eigenvalues let the trial converge quickly, though one mode is very slow. */
static void blocks_converge_on_a_barbell(void **state)
{
    (void)state;
    enum { CLIQUE = 60, NODES = 2 * CLIQUE + 40 };
    fl_pair edges[CLIQUE * CLIQUE + NODES];
    int64_t count = 0;
    EACH_PAIR (pair, NODES) {
        if (pair.v < CLIQUE || pair.u >= NODES - CLIQUE || pair.v == pair.u + 1) {
            edges[count++] = pair;
        }
    }
    fl_network *network = NULL;
    must_succeed(fl_network_from_edges(NODES, edges, NULL, count, NULL, &network, &last_error));
    fl_settings settings = settings_for(FL_FAST, FL_PAPER, 0.5);
    settings.solver = FL_SOLVER_ITERATIVE;
    fl_plan *plan = make_plan(network, settings);
    /* On a large graph of this shape, the degrees alone would stop before they saw that mode. */
    assert_non_null(strstr(fl_plan_solver(plan), "approximate"));
    fl_suggestion found;
    must_succeed(fl_plan_suggest(plan, 1, &found, &last_error));
    oracle truth = oracle_of(plan);
    const double gain = oracle_gain(&truth, found.candidates[0].pair);
    assert_near(found.candidates[0].gain, gain, 1e-4 * gain);
    oracle_finish(&truth);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

/* In a tree, an edge of weight w with s nodes on one side adds s (n - s) / (n w) to R. */
static void weights_of_twelve_decades_lose_no_digits(void **state)
{
    (void)state;
    enum { NODES = 300 };
    fl_network *network = make_network((recipe){TREE, NODES, .weights = 12, .seed = 1});
    fl_plan *plan = make_plan(network, fl_settings_default());
    double below[NODES] = {0};
    double R = 0;
    for (fl_node u = NODES - 1; u > 0; u--) {
        const fl_neighbours around = fl_network_neighbours(network, u);
        below[u]++;
        below[around.nodes[0]] += below[u];
        R += below[u] * (NODES - below[u]) / NODES / around.weights[0];
    }
    assert_near(fl_plan_figures(plan).R, R, 1e-10 * R);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void undoing_across_weak_links_changes_no_suggestion(void **state)
{
    (void)state;
    enum { STEPS = 8 };
    for (int i = 0; i < 12; i++) {
        recipe wanted = varied_recipe(i, 20, 60);
        wanted.weights = 10 + 2 * i;
        fl_network *network = make_network(wanted);
        fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0.5));
        fl_step steps[STEPS];
        for (int32_t s = 0; s < STEPS; s++) {
            must_succeed(fl_plan_advance(plan, &last_error));
            steps[s] = fl_plan_step(plan, s);
        }
        for (int32_t s = STEPS - 1; s >= 0; s--) {
            fl_suggestion found;
            must_succeed(fl_plan_undo(plan, &last_error));
            must_succeed(fl_plan_suggest(plan, 5, &found, &last_error));
            assert_true(found.proved);
            assert_near(found.candidates[0].gain, steps[s].gain, 1e-6 * steps[s].gain);
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void a_wrong_solution_shows_in_the_residual(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){.form = PATH, .nodes = 3});
    const laplacian matrix = {.graph = network_adjacency(network)};
    double scratch[3];
    assert_true(laplacian_residual(&matrix, (double[]){1, 0, -1}, (fl_pair){0, 2}, scratch) <= 0);
    const double residual =
        laplacian_residual(&matrix, (double[]){1, 0.1, -1}, (fl_pair){0, 2}, scratch);
    assert_near(residual, 0.2, 1e-9);
    assert_true(laplacian_residual(&matrix, (double[]){1, NAN, -1}, (fl_pair){0, 2}, scratch) > 1);
    fl_network_destroy(network);
}

static void a_core_of_many_panels_is_inverted(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){DENSE, 700, 2, .weights = 2, .seed = 3});
    fl_plan *plan = make_plan(network, fl_settings_default());
    must_succeed(fl_plan_advance(plan, &last_error));
    assert_figures_true(plan, 1e-10);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void intervals_cover_the_truth_as_often_as_they_say(void **state)
{
    (void)state;
    enum { RUNS = 200 };
    int covered_R = 0;
    int covered_U = 0;
    for (int i = 0; i < RUNS; i++) {
        recipe wanted = varied_recipe(i, 60, 150);
        wanted.groups = 2;
        /* A tree's estimate can be exact. */
        wanted.form = wanted.form == STAR ? PREFERENTIAL : wanted.form;
        fl_network *network = make_network(wanted);
        fl_settings settings = settings_for(FL_FAST, FL_PAPER, 0.5);
        settings.solver = FL_SOLVER_ITERATIVE;
        settings.seed = (uint64_t)i;
        fl_plan *plan = make_plan(network, settings);
        oracle truth = oracle_of(plan);
        const fl_figures exact = oracle_figures(&truth);
        const fl_figures told = fl_plan_figures(plan);
        assert_true(told.estimated);
        covered_R += fabs(told.R - exact.R) <= told.R_error;
        covered_U += fabs(told.U - exact.U) <= told.U_error;
        oracle_finish(&truth);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
    assert_in_range(covered_R, 0.92 * RUNS, 0.99 * RUNS);
    assert_in_range(covered_U, 0.92 * RUNS, 0.99 * RUNS);
}

static void changes_are_true_where_levels_are_estimated(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){COMMUNITIES, 200, 2, .seed = 2});
    fl_settings settings = settings_for(FL_FAST, FL_PAPER, 0.5);
    settings.solver = FL_SOLVER_ITERATIVE;
    fl_plan *plan = make_plan(network, settings);
    for (int step = 0; step < 8; step++) {
        must_succeed(fl_plan_advance(plan, &last_error));
    }
    const double R_change = fl_plan_figures(plan).R - fl_plan_initial(plan).R;
    const double U_change = fl_plan_figures(plan).U - fl_plan_initial(plan).U;
    settings.algorithm = FL_EXACT;
    assert_int_equal(fl_plan_configure(plan, &settings, &last_error), FL_INVALID);
    settings.solver = FL_SOLVER_AUTO;
    must_succeed(fl_plan_configure(plan, &settings, &last_error));
    assert_false(fl_plan_figures(plan).estimated);
    assert_figures_true(plan, 1e-9);
    assert_near(fl_plan_figures(plan).R - fl_plan_initial(plan).R, R_change, 1e-7);
    assert_near(fl_plan_figures(plan).U - fl_plan_initial(plan).U, U_change, 1e-7);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void what_will_not_fit_is_refused_with_its_size(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){DENSE, 4000, 2, .seed = 1});
    const fl_settings settings = settings_for(FL_EXACT, FL_PAPER, 0.5);
    fl_plan *plan = NULL;
    setenv("FAIRLINK_MEMORY_MB", "1", 1);
    const fl_status status = fl_plan_create(network, NULL, &settings, NULL, &plan, &last_error);
    unsetenv("FAIRLINK_MEMORY_MB");
    assert_int_equal(status, FL_NO_MEMORY);
    assert_non_null(strstr(last_error.message, "MB of memory"));
    assert_non_null(strstr(last_error.message, "Fast"));
    fl_network_destroy(network);
}

/* OpenBLAS would try for ever to map its buffers. */
static void a_tight_address_limit_is_refused(void **state)
{
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    skip();
#endif
    fl_network *network = make_network((recipe){.form = PATH, .nodes = 9});
    const fl_settings settings = fl_settings_default();
    fl_plan *plan = NULL;
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_AS, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_AS, &(struct rlimit){200 << 20, before.rlim_max}), 0);
    const fl_status status = fl_plan_create(network, NULL, &settings, NULL, &plan, &last_error);
    assert_int_equal(setrlimit(RLIMIT_AS, &before), 0);
    assert_int_equal(status, FL_NO_MEMORY);
    assert_non_null(strstr(last_error.message, "ulimit"));
    fl_network_destroy(network);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(direct_and_iterative_agree),
        cmocka_unit_test(blocks_converge_on_a_barbell),
        cmocka_unit_test(weights_of_twelve_decades_lose_no_digits),
        cmocka_unit_test(undoing_across_weak_links_changes_no_suggestion),
        cmocka_unit_test(a_wrong_solution_shows_in_the_residual),
        cmocka_unit_test(a_core_of_many_panels_is_inverted),
        cmocka_unit_test(intervals_cover_the_truth_as_often_as_they_say),
        cmocka_unit_test(changes_are_true_where_levels_are_estimated),
        cmocka_unit_test(a_tight_address_limit_is_refused),
        cmocka_unit_test(what_will_not_fit_is_refused_with_its_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

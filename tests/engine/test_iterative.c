/* The iterative solver, and the estimates and sketches that rest on it, against the truth. */
#include "oracle.h"

#include "base/random.h"
#include "search/engine/estimate.h"
#include "search/engine/signs.h"
#include "solver/solver.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

static fl_pair random_pair(random_stream *random, int32_t nodes)
{
    const fl_node v = 1 + (fl_node)random_below(random, nodes - 1);
    return (fl_pair){(fl_node)random_below(random, v), v};
}

static fl_plan *iterative_plan(const fl_network *network, uint64_t seed)
{
    fl_settings settings = settings_for(FL_FAST, FL_PAPER, 0.5);
    settings.solver = FL_SOLVER_ITERATIVE;
    settings.seed = seed;
    return make_plan(network, settings);
}

/* Each leaves a core: most other shapes are eliminated whole. */
static recipe cored_recipe(int index, int32_t fewest_nodes, int32_t most_nodes)
{
    static const shape FORMS[] = {PREFERENTIAL, GRID, COMMUNITIES, SPARSE};
    recipe wanted = varied_recipe(index, fewest_nodes, most_nodes);
    wanted.form = FORMS[index % 4];
    wanted.groups = 2;
    return wanted;
}

/* Currents that do not sum to 0, which a solve must centre. */
static fl_status solve_noise(void *context, block_task *task)
{
    for (size_t i = 0; i < task->nodes * task->lanes; i++) {
        random_stream random = random_start(i / task->lanes, i % task->lanes);
        task->block[i] = random_unit(&random);
    }
    const fl_status status = solver_apply(task);
    for (size_t u = 0; u < task->nodes; u++) {
        ((double *)context)[u] = task->block[u * task->lanes + (size_t)task->count - 1];
    }
    return status;
}

static void assert_alike(double *const x[2], int32_t nodes, double relative)
{
    double largest = 0;
    for (fl_node u = 0; u < nodes; u++) {
        largest = fmax(largest, fabs(x[0][u]));
    }
    for (fl_node u = 0; u < nodes; u++) {
        assert_near(x[1][u], x[0][u], relative * largest);
    }
}

static void direct_and_iterative_agree(void **state)
{
    (void)state;
    enum { MOST_EDGES = 130 };
    /* Up past a new factorisation or reduction, and back down through it. */
    static const int32_t COUNTS[] = {0, 5, MOST_EDGES, 120, 60, 1};
    bool eliminated[2] = {false, false};
    for (int i = 0; i < 32; i++) {
        recipe wanted = varied_recipe(i, 200, 900);
        wanted = i < 30 ? wanted : (recipe){GRID, 900, .weights = 6 + 2 * (i - 30), .seed = 1};
        fl_network *network = make_network(wanted);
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
            added[COUNTS[round] / 2] = random_pair(&random, nodes);
            for (int s = 0; s < 2; s++) {
                must_succeed(solver_follow(solves[s], added, COUNTS[round], &last_error));
                must_succeed(solver_solve_pair(solves[s], pair, x[s], &last_error));
            }
            assert_alike(x, nodes, 1e-8);
            for (int s = 0; s < 2; s++) {
                must_succeed(solver_run(solves[s], 7, solve_noise, x[s], NULL, &last_error));
            }
            assert_alike(x, nodes, 2e-4);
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
    enum { CLIQUE = 70, NODES = 2 * CLIQUE + 40 };
    fl_pair edges[CLIQUE * CLIQUE + NODES];
    int64_t count = 0;
    EACH_PAIR (pair, NODES) {
        if (pair.v < CLIQUE || pair.u >= NODES - CLIQUE || pair.v == pair.u + 1) {
            edges[count++] = pair;
        }
    }
    fl_network *network = NULL;
    must_succeed(fl_network_from_edges(NODES, edges, NULL, count, NULL, &network, &last_error));
    fl_plan *plan = iterative_plan(network, 1);
    /* On a large graph of this shape, sweeps alone would stop before they saw that mode. */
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

static void a_graph_without_a_core_needs_no_samples(void **state)
{
    (void)state;
    static const shape FORMS[] = {PATH, CYCLE, STAR, TREE, LOLLIPOP};
    for (int i = 0; i < 15; i++) {
        recipe wanted = varied_recipe(i, 2, 100);
        wanted.form = FORMS[i % 5];
        fl_network *network = make_network(wanted);
        fl_plan *plan = iterative_plan(network, 1);
        assert_figures_true(plan, 1e-9);
        assert_false(fl_plan_can_narrow(plan));
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static fl_figures direct_figures(const fl_network *network, const fl_plan *like)
{
    fl_plan *plan = make_plan(network, settings_for(FL_FAST, FL_PAPER, 0.5));
    fl_figures figures = fl_plan_figures(plan);
    assert_false(figures.estimated);
    figures.U = figures.I[fl_plan_disadvantaged(like)] - figures.I[fl_plan_advantaged(like)];
    fl_plan_destroy(plan);
    return figures;
}

static void intervals_cover_the_truth_as_often_as_they_say(void **state)
{
    (void)state;
    enum { RUNS = 200 };
    int runs = 0;
    int covered[2][2] = {{0}};
    for (int i = 0; runs < RUNS; i++) {
        fl_network *network = make_network(cored_recipe(i, 150, 300));
        fl_plan *plan = iterative_plan(network, (uint64_t)i);
        const fl_figures exact = direct_figures(network, plan);
        const bool sampled = fl_plan_can_narrow(plan);
        for (int stage = 0; sampled && stage < 2; stage++) {
            must_succeed(stage ? fl_plan_narrow(plan, &last_error) : FL_OK);
            const fl_figures told = fl_plan_figures(plan);
            covered[stage][0] += fabs(told.R - exact.R) <= told.R_error;
            covered[stage][1] += fabs(told.U - exact.U) <= told.U_error;
        }
        runs += sampled;
        assert_true(i < 4 * RUNS);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
    for (int i = 0; i < 4; i++) {
        assert_in_range(covered[i / 2][i % 2], 0.92 * RUNS, 0.99 * RUNS);
    }
}

static double random_normal(random_stream *random)
{
    const double radius = sqrt(-2 * log(1 - random_unit(random)));
    return radius * cos(2 * M_PI * random_unit(random));
}

/* Graphs are too slow to tell 95% from 97%. Here U's samples are normal about 0, and R's are χ²
 * with two degrees of freedom, about as skewed as those of any real graph that was tried. */
static void intervals_fit_the_skewness_of_their_samples(void **state)
{
    (void)state;
    enum { RUNS = 20000 };
    static level_samples samples = {.count = 64};
    random_stream random = random_start(1, 0);
    double covered[2] = {0};
    for (int run = 0; run < RUNS; run++) {
        double mean[2] = {0};
        for (int32_t i = 0; i < samples.count; i++) {
            mean[0] += samples.sample[i].R = -2 * log(1 - random_unit(&random));
            mean[1] += samples.sample[i].I[1] = random_normal(&random);
        }
        covered[0] += fabs(mean[0] / samples.count - 2) <= estimate_R_error(&samples);
        covered[1] += fabs(mean[1] / samples.count) <= estimate_U_error(&samples, 0, 1);
    }
    assert_near(covered[0] / RUNS, 0.95, 0.01);
    assert_near(covered[1] / RUNS, 0.95, 0.005);
}

static void changes_are_true_where_levels_are_estimated(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){COMMUNITIES, 200, 2, .seed = 2});
    fl_plan *plan = iterative_plan(network, 1);
    for (int step = 0; step < 8; step++) {
        must_succeed(fl_plan_advance(plan, &last_error));
    }
    must_succeed(fl_plan_narrow(plan, &last_error));
    const double R_change = fl_plan_figures(plan).R - fl_plan_initial(plan).R;
    const double U_change = fl_plan_figures(plan).U - fl_plan_initial(plan).U;
    fl_settings settings = *fl_plan_settings(plan);
    settings.algorithm = FL_EXACT;
    assert_int_equal(fl_plan_configure(plan, &settings, &last_error), FL_INVALID);
    settings.solver = FL_SOLVER_AUTO;
    must_succeed(fl_plan_configure(plan, &settings, &last_error));
    assert_false(fl_plan_figures(plan).estimated);
    assert_false(fl_plan_can_narrow(plan));
    assert_figures_true(plan, 1e-9);
    assert_near(fl_plan_figures(plan).R - fl_plan_initial(plan).R, R_change, 1e-7);
    assert_near(fl_plan_figures(plan).U - fl_plan_initial(plan).U, U_change, 1e-7);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

/* A few chains join two dense parts. One edge takes most of R, and the estimate's error stays. */
static void no_search_goes_by_an_impossible_estimate(void **state)
{
    (void)state;
    enum { PART = 70, CHAINS = 4, LENGTH = 2, NODES = 2 * PART + CHAINS * LENGTH };
    static fl_pair edges[PART * PART + NODES];
    int64_t count = 0;
    EACH_PAIR (pair, 2 * PART) {
        if (pair.u / PART == pair.v / PART) {
            edges[count++] = pair;
        }
    }
    for (fl_node chain = 0, next = 2 * PART; chain < CHAINS; chain++) {
        for (int32_t i = 0; i < LENGTH; i++, next++) {
            edges[count++] = (fl_pair){i == 0 ? chain : next - 1, next};
        }
        edges[count++] = (fl_pair){PART + chain, next - 1};
    }
    fl_network *network = NULL;
    must_succeed(fl_network_from_edges(NODES, edges, NULL, count, NULL, &network, &last_error));
    enum { SEEDS = 12, STEPS = 20 };
    int refused = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        fl_plan *plan = iterative_plan(network, seed);
        fl_status status = FL_OK;
        for (int step = 0; status == FL_OK && step < STEPS; step++) {
            const double R = fl_plan_figures(plan).R;
            status = fl_plan_advance(plan, &last_error);
            assert_true(status != FL_OK || R > 2); /* as the two parts alone have */
        }
        assert_true(status == FL_OK || strstr(last_error.message, "use --solver direct"));
        refused += status != FL_OK;
        fl_plan_destroy(plan);
    }
    assert_in_range(refused, 1, SEEDS - 1);
    fl_network_destroy(network);
}

static void assert_same_steps(const fl_plan *a, const fl_plan *b)
{
    assert_int_equal(fl_plan_edge_count(a), fl_plan_edge_count(b));
    for (int32_t i = 0; i < fl_plan_edge_count(a); i++) {
        assert_true(pair_equal(fl_plan_step(a, i).pair, fl_plan_step(b, i).pair));
        assert_true(fl_plan_step(a, i).gain == fl_plan_step(b, i).gain);
    }
}

static void narrowing_changes_only_the_figures(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){PREFERENTIAL, 800, 2, .seed = 4});
    fl_plan *plain = iterative_plan(network, 1);
    fl_plan *plan = iterative_plan(network, 1);
    while (fl_plan_can_narrow(plan)) {
        must_succeed(fl_plan_narrow(plan, &last_error));
        must_succeed(fl_plan_advance(plan, &last_error));
        must_succeed(fl_plan_advance(plain, &last_error));
    }
    assert_same_steps(plan, plain);
    const fl_figures exact = direct_figures(network, plan);
    const fl_figures told = fl_plan_initial(plan);
    assert_true(told.U_error < fl_plan_initial(plain).U_error / 3);
    assert_near(told.R, exact.R, 2 * told.R_error);
    assert_near(told.U, exact.U, 2 * told.U_error);
    /* Before and after a loss, the samples must be the same. */
    must_succeed(fl_plan_decide(plan, FL_LEAVE, (fl_pair){700, FL_NO_NODE}, &last_error));
    assert_false(fl_plan_can_narrow(plan));
    assert_true(fl_plan_initial(plan).R == fl_plan_initial(plain).R);
    fl_plan_destroy(plan);
    fl_plan_destroy(plain);
    fl_network_destroy(network);
}

static bool count_down(void *left, const char *phase, double fraction)
{
    (void)phase;
    (void)fraction;
    return --*(int *)left != 0;
}

static void cancelled_narrowing_changes_nothing(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){PREFERENTIAL, 800, 2, .seed = 4});
    fl_plan *plain = iterative_plan(network, 1);
    fl_plan *plan = NULL;
    int left = -1;
    must_succeed(fl_plan_create(network, fl_plan_grouping(plain), fl_plan_settings(plain),
                                &(fl_progress){count_down, &left}, &plan, &last_error));
    for (int reports = 1; reports < 5; reports++) {
        left = reports;
        assert_int_equal(fl_plan_narrow(plan, &last_error), FL_CANCELLED);
        assert_true(fl_plan_figures(plan).U == fl_plan_figures(plain).U);
    }
    must_succeed(fl_plan_narrow(plan, &last_error));
    must_succeed(fl_plan_narrow(plain, &last_error));
    assert_true(fl_plan_figures(plan).U == fl_plan_figures(plain).U);
    fl_plan_destroy(plan);
    fl_plan_destroy(plain);
    fl_network_destroy(network);
}

/* Large enough that blocks, and the passes of a single block, are shared out. */
static void threads_change_no_digit(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){PREFERENTIAL, 13000, 2, .seed = 4});
    const int usual = omp_get_max_threads();
    fl_plan *plans[2];
    for (int p = 0; p < 2; p++) {
        omp_set_num_threads(1 + 2 * p);
        plans[p] = iterative_plan(network, 1);
        must_succeed(fl_plan_set(plans[p], "epsilon", "0.8", &last_error));
        must_succeed(fl_plan_advance(plans[p], &last_error));
        must_succeed(fl_plan_advance(plans[p], &last_error));
    }
    omp_set_num_threads(usual);
    assert_same_steps(plans[0], plans[1]);
    assert_true(fl_plan_figures(plans[0]).U == fl_plan_figures(plans[1]).U);
    fl_plan_destroy(plans[0]);
    fl_plan_destroy(plans[1]);
    fl_network_destroy(network);
}

static double product_of_rows(const sign_table *signs, size_t width, fl_pair pair)
{
    double product = 0;
    for (size_t column = 0; column < width; column += SIGN_GRAIN) {
        const sign_grain grain = sign_grain_at(signs, column);
        double rows[2][SIGN_GRAIN];
        signs_of(&grain, pair.u, rows[0]);
        signs_of(&grain, pair.v, rows[1]);
        for (size_t l = 0; l < SIGN_GRAIN; l++) {
            product += rows[0][l] * rows[1][l];
        }
    }
    return product;
}

/* Arms of equal length on one hub, with their nodes numbered in turns. */
static fl_network *make_spider(int32_t arms, int32_t length)
{
    fl_pair *edges = must_allocate((size_t)arms * (size_t)length, sizeof(fl_pair));
    for (fl_node u = 1; u <= arms * length; u++) {
        edges[u - 1] = (fl_pair){u > arms ? u - arms : 0, u};
    }
    fl_network *network = NULL;
    must_succeed(fl_network_from_edges(arms * length + 1, edges, NULL, (int64_t)arms * length, NULL,
                                       &network, &last_error));
    free(edges);
    return network;
}

static void signs_are_orthogonal_on_an_arm_and_unbiased_everywhere(void **state)
{
    (void)state;
    enum { ARMS = 4, LENGTH = 11, NODES = ARMS * LENGTH + 1, SEEDS = 200 };
    fl_network *network = make_spider(ARMS, LENGTH);
    for (size_t width = 24; width <= 32; width += SIGN_GRAIN) {
        double mean[NODES][NODES] = {{0}};
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            sign_table *signs = NULL;
            must_succeed(sign_table_create(network_adjacency(network), width, seed, NULL, &signs,
                                           &last_error));
            EACH_PAIR (pair, NODES) {
                const double product = product_of_rows(signs, width, pair);
                const bool on_one_arm = pair.u > 0 && (pair.v - pair.u) % ARMS == 0;
                assert_true(width != 32 || !on_one_arm || product == 0);
                mean[pair.u][pair.v] += product / SEEDS;
            }
            sign_table_destroy(signs);
        }
        /* Five standard errors, where rows are least independent. */
        EACH_PAIR (pair, NODES) {
            assert_near(mean[pair.u][pair.v], 0, 5 * sqrt(SIGN_GRAIN * (double)width / SEEDS));
        }
    }
    fl_network_destroy(network);
}

/* Too many nodes for all to be tried as partners. */
static void two_far_ends_are_found_among_many_nodes(void **state)
{
    (void)state;
    enum { LEAVES = 25000, TAIL = 6, NODES = 1 + LEAVES + 2 * TAIL };
    fl_pair *edges = must_allocate(NODES, sizeof(fl_pair));
    for (fl_node u = 1; u < NODES; u++) {
        edges[u - 1] = (fl_pair){u > LEAVES + 2 ? u - 2 : 0, u};
    }
    fl_network *network = NULL;
    must_succeed(fl_network_from_edges(NODES, edges, NULL, NODES - 1, NULL, &network, &last_error));
    fl_plan *plan = iterative_plan(network, 1);
    must_succeed(fl_plan_advance(plan, &last_error));
    const fl_pair pair = fl_plan_step(plan, 0).pair;
    assert_true(pair.u > LEAVES + TAIL && pair.v > LEAVES + TAIL && (pair.v - pair.u) % 2 != 0);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
    free(edges);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(direct_and_iterative_agree),
        cmocka_unit_test(blocks_converge_on_a_barbell),
        cmocka_unit_test(a_graph_without_a_core_needs_no_samples),
        cmocka_unit_test(intervals_cover_the_truth_as_often_as_they_say),
        cmocka_unit_test(intervals_fit_the_skewness_of_their_samples),
        cmocka_unit_test(changes_are_true_where_levels_are_estimated),
        cmocka_unit_test(no_search_goes_by_an_impossible_estimate),
        cmocka_unit_test(narrowing_changes_only_the_figures),
        cmocka_unit_test(cancelled_narrowing_changes_nothing),
        cmocka_unit_test(threads_change_no_digit),
        cmocka_unit_test(signs_are_orthogonal_on_an_arm_and_unbiased_everywhere),
        cmocka_unit_test(two_far_ends_are_found_among_many_nodes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

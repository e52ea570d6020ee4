/* The solvers at the limits of precision and of memory. */
#include "oracle.h"

#include "solver/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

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
        cmocka_unit_test(weights_of_twelve_decades_lose_no_digits),
        cmocka_unit_test(undoing_across_weak_links_changes_no_suggestion),
        cmocka_unit_test(a_wrong_solution_shows_in_the_residual),
        cmocka_unit_test(a_core_of_many_panels_is_inverted),
        cmocka_unit_test(a_tight_address_limit_is_refused),
        cmocka_unit_test(what_will_not_fit_is_refused_with_its_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

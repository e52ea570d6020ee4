/* The factorisation's diagonal and selected squares, against dense inverses and against solves. */
#include "oracle.h"

#include "plan/plan.h"
#include "search/engine/squares.h"
#include "solver/factor/pair_pattern.h"
#include "solver/factor/selected_squares.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double grounded_entry(const oracle *truth, size_t z, size_t u, size_t v)
{
    const double *P = truth->P;
    return P[u * truth->n + v] - P[u * truth->n + z] - P[z * truth->n + v] + P[z * truth->n + z];
}

static void every_cut_gives_the_grounded_squares(void **state)
{
    (void)state;
    static const int32_t TRIED[] = {0, 1, 2, 5, 13, MOST_TWIG_ENTRIES};
    for (int i = 0; i < 40; i++) {
        fl_network *network = make_network(varied_recipe(i, i < 10 ? 6 : 60, i < 10 ? 20 : 220));
        fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0.5));
        oracle truth = oracle_of(plan);
        const size_t n = truth.n;
        const node_classes *classes = &plan->core->state.classes;
        const factorisation *factor = solver_factorisation(plan->core->state.solves);
        const size_t z = (size_t)factor->sparse.order[n - 1];
        double *wanted = must_allocate(n * (size_t)classes->count, sizeof(double));
        double *found = must_allocate(n * (size_t)classes->count, sizeof(double));
        double largest = 0;
        for (size_t at = 0; at < n * n; at++) {
            double *square = &wanted[classes->of_node[at % n] * n + at / n];
            *square += pow(grounded_entry(&truth, z, at / n, at % n), 2);
            largest = fmax(largest, *square);
        }
        for (size_t cut = 0; cut < sizeof TRIED / sizeof *TRIED; cut++) {
            must_succeed(selected_squares(factor, (tree_cut){TRIED[cut], i % 2}, classes->of_node,
                                          classes->count, found, NULL, &last_error));
            for (size_t at = 0; at < n * (size_t)classes->count; at++) {
                assert_near(found[at], wanted[at], 1e-8 * largest);
            }
        }
        free(wanted);
        free(found);
        oracle_finish(&truth);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

/* Returns the squares of the route without a solve for each node, whatever it costs. */
static double *check_against_solves(fl_plan *plan)
{
    enum { SAMPLE = 48 };
    must_succeed(plan_sync(plan, &last_error));
    const search_state *state = &plan->core->state;
    const size_t n = (size_t)state->classes.nodes;
    const size_t classes = (size_t)state->classes.count;
    double *found = must_allocate(n * classes, sizeof(double));
    double *solved = must_allocate(n * classes, sizeof(double));
    double *sums = must_allocate(n * classes, sizeof(double));
    double cancelled = 0;
    must_succeed(state_solve_classes(state, NULL, sums, &last_error));
    must_succeed(squares_by_factor(state, INFINITY, sums, found, &cancelled, &last_error));
    free(sums);
    fl_node nodes[SAMPLE];
    for (size_t i = 0; i < SAMPLE; i++) {
        nodes[i] = (fl_node)(i * (n - 1) / (SAMPLE - 1));
    }
    must_succeed(squares_of(state, nodes, SAMPLE, solved, &last_error));
    double *column = must_allocate(n, sizeof(double));
    for (size_t i = 0; i < SAMPLE; i++) {
        const size_t u = (size_t)nodes[i];
        double total = 0;
        for (size_t c = 0; c < classes; c++) {
            total += solved[c * n + u];
        }
        /* A tenth of what parts two scores that do not tie. */
        for (size_t c = 0; c < classes; c++) {
            assert_near(found[c * n + u], solved[c * n + u], 1e-10 * total);
        }
        memset(column, 0, n * sizeof(double));
        column[u] = 1;
        must_succeed(solver_solve(state->solves, column, &last_error));
        assert_near(state->diagonal[u], column[u], 1e-10 * state->unit);
    }
    free(column);
    free(solved);
    return found;
}

static void squares_of_large_graphs_are_those_of_solves(void **state)
{
    (void)state;
    for (int form = 0; form < SHAPE_COUNT; form++) {
        const int32_t nodes = form == DENSE ? 600 : 5000; /* that one is nearly all core */
        fl_network *network = make_network((recipe){(shape)form, nodes, form % 3, .seed = 1});
        fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0.5));
        free(check_against_solves(plan));
        must_succeed(fl_plan_decide(plan, FL_LINK, (fl_pair){5, nodes / 2 - 7}, &last_error));
        free(check_against_solves(plan));
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void without_memory_for_a_cut_solves_give_the_squares(void **state)
{
    (void)state;
    enum { NODES = 4000, VALUES = 2 * NODES }; /* or solves would be quicker anyway */
    fl_network *network = make_network((recipe){TREE, NODES, 2, .seed = 1});
    fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0.5));
    double *wanted = check_against_solves(plan);
    const search_state *now = &plan->core->state;
    double sums[VALUES];
    double found[VALUES] = {0};
    double cancelled = 1;
    must_succeed(state_solve_classes(now, NULL, sums, &last_error));
    assert_int_equal(squares_by_factor(now, 0, sums, found, &cancelled, NULL), FL_NO_MEMORY);
    const double with_memory = squares_seconds(now, false);
    setenv("FAIRLINK_MEMORY_MB", "0.001", 1);
    assert_true(squares_seconds(now, false) > with_memory);
    const fl_status status = squares_of_all(now, sums, found, &cancelled, &last_error);
    unsetenv("FAIRLINK_MEMORY_MB");
    must_succeed(status);
    assert_true(cancelled == 0);
    for (size_t at = 0; at < VALUES; at++) {
        assert_near(found[at], wanted[at], 1e-9 * wanted[at]);
    }
    free(wanted);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

/* A size that was too small would let a cut take more memory than is free. */
static void each_cut_has_the_size_that_was_measured(void **state)
{
    (void)state;
    for (int i = 0; i < SHAPE_COUNT; i++) {
        fl_network *network = make_network(varied_recipe(i, 300, 500));
        fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0.5));
        const factorisation *factor = solver_factorisation(plan->core->state.solves);
        for (const cut_size *cut = factor->cuts; cut < factor->cuts + CUTS; cut++) {
            pair_pattern pattern;
            assert_in_range(cut->twig_entries, 1, MOST_TWIG_ENTRIES);
            must_succeed(pair_pattern_init(&pattern, factor, cut->twig_entries, &last_error));
            assert_int_equal(pattern.count - pattern.trunk_end,
                             factor->sparse.steps - (int32_t)cut->trunk_steps);
            assert_int_equal(pattern.among_count, (int64_t)cut->among);
            assert_true(pattern.first[pattern.trunk_end] <= pattern.trunk_end + cut->pairs);
            pair_pattern_finish(&pattern);
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

/* Or `auto` would go on with Fast where a plan that Exact began is opened again. */
static void added_edges_do_not_count_against_exact(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){TREE, 9000, 2, .seed = 1});
    fl_plan *plan = make_plan(network, settings_for(FL_AUTO, FL_PAPER, 0.5));
    const double at_first = squares_seconds(&plan->core->state, false);
    must_succeed(fl_plan_decide(plan, FL_LINK, (fl_pair){8998, 8999}, &last_error));
    must_succeed(plan_sync(plan, &last_error));
    assert_true(squares_seconds(&plan->core->state, false) > at_first);
    assert_true(squares_seconds(&plan->core->state, true) == at_first);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void squares_leave_out_those_who_are_cut_off(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){COMMUNITIES, 2000, 2, .seed = 2});
    fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0.5));
    const node_classes *classes = NULL;
    for (fl_node u = 0; !classes || classes->inside == classes->people; u += 7) {
        must_succeed(fl_plan_decide(plan, FL_LEAVE, (fl_pair){u, FL_NO_NODE}, &last_error));
        classes = &plan->core->state.classes;
    }
    free(check_against_solves(plan));
    fl_pair bridge = {state_centre(&plan->core->state), 0};
    while (classes->place[bridge.v] != FL_CUT_OFF) {
        bridge.v++;
    }
    must_succeed(fl_plan_decide(plan, FL_LINK, bridge, &last_error));
    free(check_against_solves(plan));
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

/* The core is large enough for every phase to be shared out. */
static void threads_change_nothing_that_matters(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){PREFERENTIAL, 7500, 1, .seed = 1});
    double *squares[2];
    for (int i = 0; i < 2; i++) {
        fl_use_threads(1 + 2 * i);
        fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0.5));
        const size_t core = (size_t)solver_factorisation(plan->core->state.solves)->core;
        assert_true(worth_threads(core * core));
        squares[i] = check_against_solves(plan);
        fl_plan_destroy(plan);
    }
    for (fl_node u = 0; u < fl_network_nodes(network); u++) {
        assert_near(squares[1][u], squares[0][u], 1e-11 * squares[0][u]);
    }
    free(squares[0]);
    free(squares[1]);
    fl_network_destroy(network);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_cut_gives_the_grounded_squares),
        cmocka_unit_test(squares_of_large_graphs_are_those_of_solves),
        cmocka_unit_test(without_memory_for_a_cut_solves_give_the_squares),
        cmocka_unit_test(each_cut_has_the_size_that_was_measured),
        cmocka_unit_test(added_edges_do_not_count_against_exact),
        cmocka_unit_test(squares_leave_out_those_who_are_cut_off),
        cmocka_unit_test(threads_change_nothing_that_matters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

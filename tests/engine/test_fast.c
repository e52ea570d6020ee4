/* Fast: its sketch, its hull and the quality of its edges. */
#include "oracle.h"

#include "plan/plan.h"
#include "search/methods/hull.h"

#include <math.h>
#include <stdlib.h>

static double drop_in_F(const fl_network *network, fl_settings settings, int steps)
{
    fl_plan *plan = make_plan(network, settings);
    for (int i = 0; i < steps; i++) {
        must_succeed(fl_plan_advance(plan, &last_error));
    }
    const double drop = fl_plan_initial(plan).F - fl_plan_figures(plan).F;
    fl_plan_destroy(plan);
    return drop;
}

static void fast_nears_exact_as_epsilon_falls(void **state)
{
    (void)state;
    enum { GRAPHS = 20, STEPS = 8 };
    double rough = 0;
    double fine = 0;
    for (int i = 0; i < GRAPHS; i++) {
        fl_network *network = make_network(varied_recipe(i, 300, 600));
        fl_settings settings = settings_for(FL_EXACT, (fl_objective)(i / 10), 0.2);
        const double exact = drop_in_F(network, settings, STEPS);
        settings.algorithm = FL_FAST;
        const double share = drop_in_F(network, settings, STEPS) / exact;
        assert_true(share > 0.95);
        fine += share / GRAPHS;
        settings.epsilon = 0.9;
        rough += drop_in_F(network, settings, STEPS) / exact / GRAPHS;
        fl_network_destroy(network);
    }
    assert_true(fine > 0.99);
    assert_true(rough < fine);
}

static void an_updated_sketch_equals_a_new_one(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){COMMUNITIES, 150, 3, true, 2, 1});
    fl_plan *plan = make_plan(network, settings_for(FL_FAST, FL_PAPER, 0.5));
    for (int i = 0; i < 12; i++) {
        must_succeed(i % 4 == 3 ? fl_plan_undo(plan, &last_error)
                                : fl_plan_advance(plan, &last_error));
        must_succeed(plan_sync(plan, &last_error));
    }
    const sketch *updated = plan->core->points;
    sketch *fresh = NULL;
    must_succeed(
        sketch_create(&plan->core->state, updated->width, updated->seed, &fresh, &last_error));
    for (size_t i = 0; i < fresh->nodes * fresh->dimension; i++) {
        assert_near(updated->rows[i], fresh->rows[i], 1e-4);
    }
    sketch_destroy(fresh);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void the_hull_holds_far_points_and_their_true_distances(void **state)
{
    (void)state;
    for (int i = 0; i < 20; i++) {
        fl_network *network = make_network(varied_recipe(i, 40, 120));
        fl_settings settings = settings_for(FL_FAST, FL_PAPER, 0.5);
        settings.epsilon = 0.12;
        fl_plan *plan = make_plan(network, settings);
        fl_hull found;
        fl_suggestion next;
        must_succeed(fl_plan_hull(plan, &found, &last_error));
        must_succeed(fl_plan_suggest(plan, 1, &next, &last_error));
        assert_int_equal(next.trace.hull_size, found.count);
        assert_true(pair_equal(next.trace.farthest.pair, found.farthest));
        assert_true(next.trace.shortlist < fl_network_nodes(network));
        oracle truth = oracle_of(plan);
        double diameter = 0;
        EACH_PAIR (pair, truth.n) {
            diameter = fmax(diameter,
                            oracle_allows(&truth, NULL, pair) ? oracle_gradient(&truth, pair) : 0);
        }
        assert_true(oracle_gradient(&truth, found.farthest) > 0.75 * diameter);
        for (size_t u = 0; u < truth.n; u++) {
            assert_true(fabsf(found.x[u]) <= 1 && fabsf(found.y[u]) <= 1);
        }
        oracle_finish(&truth);
        fl_hull_finish(&found);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

/* How far beyond all of the hull's points a node lies, along its own direction from the centre. */
static double overhang(const hull *found, const sketch *points, fl_node u)
{
    double length = 0;
    double support = -INFINITY;
    for (int32_t i = 0; i < found->count; i++) {
        double along = 0;
        length = 0;
        for (size_t j = 0; j < points->dimension; j++) {
            const double own = (double)sketch_row(points, u)[j] * found->stretch[j / points->width];
            along += own * found->coordinates[i * points->dimension + j];
            length += own * own;
        }
        support = fmax(support, along);
    }
    return (length - support) / sqrt(length);
}

static void no_node_lies_farther_out_than_the_stated_tolerance(void **state)
{
    (void)state;
    for (int i = 0; i < 10; i++) {
        fl_network *network = make_network(varied_recipe(i, 200, 1500));
        fl_plan *plan = make_plan(network, settings_for(FL_FAST, FL_PAPER, 0.5));
        search_request request;
        hull found;
        must_succeed(request_init(&request, plan, FL_FAST, 1, &last_error));
        must_succeed(hull_init(&found, &request));
        const sketch *points = plan->core->points;
        double radius = 0;
        for (size_t j = 0; j < points->dimension; j++) {
            radius = hypot(radius, found.coordinates[j]);
        }
        const double tolerance = found.points[found.count - 1].tolerance;
        assert_true(tolerance < 0.9);
        for (fl_node u = 0; u < (fl_node)points->nodes; u++) {
            assert_true(overhang(&found, points, u) <= (tolerance + 1e-5) * 2 * radius);
        }
        hull_finish(&found);
        request_finish(&request);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void a_suggested_end_lists_its_suggested_partner(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){PREFERENTIAL, 3000, 2, .seed = 1});
    fl_settings settings = settings_for(FL_FAST, FL_PAPER, 0.5);
    settings.solver = FL_SOLVER_ITERATIVE;
    settings.epsilon = 0.9;
    fl_plan *plan = make_plan(network, settings);
    for (int step = 0; step < 12; step++) {
        fl_suggestion next;
        fl_suggestion partners;
        must_succeed(fl_plan_suggest(plan, 1, &next, &last_error));
        const fl_pair pair = next.candidates[0].pair;
        must_succeed(fl_plan_partners(plan, step % 2 ? pair.u : pair.v, 1, &partners, &last_error));
        assert_true(partners.candidates[0].gain >= next.candidates[0].gain * (1 - 1e-4));
        must_succeed(fl_plan_decide(plan, FL_ACCEPT, pair, &last_error));
    }
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

/* Chains hang from a dense core, and one is much the longest. Its nodes all lie in one direction,
 * and each has a place in Exact's list. */
static void one_far_node_does_not_spoil_the_runners_up(void **state)
{
    (void)state;
    enum { CORE = 1500, TIES = 8, CHAINS = 12, LENGTH = 3, LONGEST = 12, WANTED = 11 };
    static fl_pair edges[CORE * TIES + CHAINS * LENGTH + LONGEST];
    int64_t count = 0;
    for (fl_node u = 0; u < CORE; u++) {
        for (int32_t i = 0, reach = 1; i < TIES; i++, reach = 2 * reach + i) {
            edges[count++] = (fl_pair){u, (u + reach) % CORE};
        }
    }
    fl_node nodes = CORE;
    for (int32_t chain = 0; chain <= CHAINS; chain++) {
        for (int32_t i = 0; i < (chain < CHAINS ? LENGTH : LONGEST); i++, nodes++) {
            edges[count++] = (fl_pair){i == 0 ? 100 * chain : nodes - 1, nodes};
        }
    }
    fl_network *network = NULL;
    must_succeed(fl_network_from_edges(nodes, edges, NULL, count, NULL, &network, &last_error));
    fl_suggestion found[2];
    for (int i = 0; i < 2; i++) {
        fl_settings settings = settings_for(i ? FL_FAST : FL_EXACT, FL_PAPER, 0);
        settings.epsilon = 0.5;
        fl_plan *plan = make_plan(network, settings);
        must_succeed(fl_plan_suggest(plan, 1, &found[i], &last_error));
        must_succeed(
            fl_plan_runners_up(plan, found[i].candidates[0].pair, WANTED, &found[i], &last_error));
        assert_int_equal(found[i].count, WANTED);
        fl_plan_destroy(plan);
    }
    for (int row = 0; row < WANTED; row++) {
        assert_true(found[1].candidates[row].gain > 0.9 * found[0].candidates[row].gain);
    }
    fl_network_destroy(network);
}

static void the_smallest_graphs_have_a_hull(void **state)
{
    (void)state;
    for (int32_t nodes = 2; nodes <= 4; nodes++) {
        fl_network *network = make_network((recipe){PATH, nodes, 2, .seed = 1});
        fl_plan *plan = make_plan(network, settings_for(FL_FAST, FL_GAP, 1));
        do {
            fl_hull found;
            must_succeed(fl_plan_hull(plan, &found, &last_error));
            assert_in_range(found.count, 2, nodes);
            fl_hull_finish(&found);
        } while (fl_plan_advance(plan, &last_error) == FL_OK);
        assert_int_equal(fl_plan_open_pairs(plan), 0);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fast_nears_exact_as_epsilon_falls),
        cmocka_unit_test(an_updated_sketch_equals_a_new_one),
        cmocka_unit_test(the_hull_holds_far_points_and_their_true_distances),
        cmocka_unit_test(no_node_lies_farther_out_than_the_stated_tolerance),
        cmocka_unit_test(a_suggested_end_lists_its_suggested_partner),
        cmocka_unit_test(one_far_node_does_not_spoil_the_runners_up),
        cmocka_unit_test(the_smallest_graphs_have_a_hull),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* R, U, F and a pair's effect, against closed forms and the definitions. */
#include "oracle.h"

#include <math.h>
#include <stdlib.h>

static double resistance_of(shape form, int32_t nodes)
{
    fl_network *network = make_network((recipe){.form = form, .nodes = nodes});
    fl_plan *plan = make_plan(network, fl_settings_default());
    const fl_figures figures = fl_plan_figures(plan);
    assert_false(figures.estimated);
    assert_near(figures.F, figures.R, 0);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
    return figures.R;
}

static void closed_forms(void **state)
{
    (void)state;
    /* The last is past where n² leaves 32 bits. */
    static const int32_t SIZES[] = {3, 4, 17, 200, 50000};
    for (size_t i = 0; i < 5; i++) {
        const double n = SIZES[i];
        assert_near(resistance_of(PATH, SIZES[i]), (n * n - 1) / 6, 1e-10 * n * n);
        assert_near(resistance_of(CYCLE, SIZES[i]), (n * n - 1) / 12, 1e-10 * n * n);
        assert_near(resistance_of(STAR, SIZES[i]), (n - 1) * (n - 1) / n, 1e-10 * n);
    }
    assert_near(resistance_of(PATH, 2), 0.5, 1e-15);
}

/* Joining two leaves of a star lowers R by 2/3, and joining a path's ends makes it a cycle. */
static void edges_past_32_bits_of_pairs(void **state)
{
    (void)state;
    const int32_t n = 70000;
    fl_network *star = make_network((recipe){.form = STAR, .nodes = n, .seed = 1});
    fl_plan *plan = make_plan(star, settings_for(FL_FAST, FL_PAPER, 0));
    fl_suggestion next;
    must_succeed(fl_plan_suggest(plan, 1, &next, &last_error));
    assert_near(next.candidates[0].gain, 2.0 / 3, 1e-5);
    assert_int_equal(next.trace.pairs_open, (int64_t)(n - 1) * (n - 2) / 2);
    fl_plan_destroy(plan);
    fl_network_destroy(star);

    fl_network *path = make_network((recipe){.form = PATH, .nodes = n, .seed = 1});
    plan = make_plan(path, settings_for(FL_RESISTANCE, FL_PAPER, 0));
    must_succeed(fl_plan_advance(plan, &last_error));
    assert_near(fl_plan_figures(plan).R, ((double)n * n - 1) / 12, 1e-7 * n * n);
    fl_plan_destroy(plan);
    fl_network_destroy(path);
}

static void figures_follow_the_definitions(void **state)
{
    (void)state;
    for (int i = 0; i < 70; i++) {
        fl_network *network = make_network(varied_recipe(i, 16, 120));
        fl_plan *plan =
            make_plan(network, settings_for(FL_RANDOM, (fl_objective)(i / 10 % 2), 0.3));
        assert_true(fl_plan_figures(plan).U >= 0);
        for (int step = 0; step < 3; step++) {
            assert_figures_true(plan, 1e-8);
            must_succeed(fl_plan_advance(plan, &last_error));
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void a_preview_tells_what_adding_does(void **state)
{
    (void)state;
    for (int i = 0; i < 40; i++) {
        fl_network *network = make_network(varied_recipe(i, 16, 40));
        fl_plan *plan =
            make_plan(network, settings_for(FL_RANDOM, (fl_objective)(i / 10 % 2), 0.6));
        fl_suggestion next;
        fl_preview preview;
        must_succeed(fl_plan_advance(plan, &last_error));
        must_succeed(fl_plan_suggest(plan, 1, &next, &last_error));
        const fl_pair pair = next.candidates[0].pair;
        must_succeed(fl_plan_preview(plan, (fl_pair){pair.v, pair.u}, &preview, &last_error));
        oracle truth = oracle_of(plan);
        const fl_figures before = oracle_figures(&truth);
        const double tolerance = 1e-9 * (before.F + before.R);
        assert_near(preview.effect.resistance, oracle_resistance(&truth, pair), 1e-7);
        assert_near(oracle_gain(&truth, pair), preview.effect.gain, tolerance);
        oracle_add(&truth, pair, 1);
        const fl_figures after = oracle_figures(&truth);
        assert_near(preview.effect.gain, before.F - after.F, tolerance);
        assert_near(preview.effect.R_change, after.R - before.R, 1e-9 * before.R);
        assert_near(preview.effect.U_change, after.U - before.U, 1e-8 * before.R);
        assert_near(preview.effect.I_change[0], after.I[0] - before.I[0], 1e-8 * before.R);
        int32_t *hops = oracle_hops(network);
        int32_t shared = 0;
        for (size_t v = 0; v < truth.n; v++) {
            shared += hops[pair.u * truth.n + v] == 1 && hops[pair.v * truth.n + v] == 1;
        }
        assert_int_equal(preview.hops, hops[pair.u * truth.n + pair.v]);
        assert_int_equal(preview.shared_count, shared);
        free(hops);
        oracle_finish(&truth);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void the_gradient_is_the_slope_of_F(void **state)
{
    (void)state;
    for (int i = 0; i < 30; i++) {
        recipe wanted = varied_recipe(i, 16, 30);
        wanted.weights /= 3;
        fl_network *network = make_network(wanted);
        fl_plan *plan = make_plan(network, settings_for(FL_RANDOM, FL_PAPER, i % 2 ? 0.5 : 0.002));
        fl_suggestion next;
        must_succeed(fl_plan_suggest(plan, 1, &next, &last_error));
        const fl_candidate *effect = &next.candidates[0];
        const double nudge = 1e-4 / effect->resistance;
        oracle truth = oracle_of(plan);
        oracle_add(&truth, effect->pair, nudge);
        const double above = oracle_figures(&truth).F;
        oracle_add(&truth, effect->pair, -2 * nudge);
        const double slope = (oracle_figures(&truth).F - above) / (2 * nudge);
        assert_near(effect->gradient, slope, 1e-5 * slope);
        oracle_finish(&truth);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void nodes_resistances_and_who_gains_most(void **state)
{
    (void)state;
    enum { NODES = 30 };
    fl_network *network = make_network((recipe){SPARSE, NODES, 2, .weights = 1, .seed = 4});
    fl_plan *plan = make_plan(network, fl_settings_default());
    fl_suggestion next;
    fl_preview preview;
    must_succeed(fl_plan_suggest(plan, 1, &next, &last_error));
    must_succeed(fl_plan_preview(plan, next.candidates[0].pair, &preview, &last_error));
    must_succeed(fl_plan_advance(plan, &last_error));
    double before[NODES];
    double now[NODES];
    must_succeed(fl_plan_node_resistance(plan, before, now, &last_error));
    oracle truth = oracle_of(plan);
    for (fl_node u = 0; u < NODES; u++) {
        double total = 0;
        for (fl_node v = 0; v < NODES; v++) {
            total += oracle_resistance(&truth, (fl_pair){u, v});
        }
        assert_near(now[u], total, 1e-9 * total);
        assert_true(now[u] / before[u] - 1 >= preview.gainer_change[0] - 1e-12);
    }
    assert_near(preview.gainer_change[1], now[preview.gainer[1]] / before[preview.gainer[1]] - 1,
                1e-9);
    oracle_finish(&truth);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void the_scatter_holds_real_pairs(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){PREFERENTIAL, 20, 2, .seed = 1});
    fl_plan *plan = make_plan(network, fl_settings_default());
    fl_scatter scatter;
    must_succeed(fl_plan_scatter(plan, &scatter, &last_error));
    assert_int_equal(scatter.count, fl_plan_open_pairs(plan));
    oracle truth = oracle_of(plan);
    double sums[5] = {0};
    EACH_PAIR (pair, truth.n) {
        const double open = !fl_network_joined(network, pair.u, pair.v);
        const double x = oracle_gradient(&truth, pair);
        const double y = oracle_gain(&truth, pair);
        const double terms[5] = {x, y, x * x, x * y, y * y};
        for (size_t i = 0; i < 5; i++) {
            sums[i] += open * terms[i] / scatter.count;
        }
    }
    assert_near(scatter.correlation,
                (sums[3] - sums[0] * sums[1]) /
                    sqrt((sums[2] - sums[0] * sums[0]) * (sums[4] - sums[1] * sums[1])),
                1e-8);
    oracle_finish(&truth);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void uptake_matches_every_subset(void **state)
{
    (void)state;
    enum { EDGES = 6 };
    fl_network *network = make_network((recipe){SPARSE, 25, 3, true, .seed = 9});
    fl_settings settings = fl_settings_default();
    settings.accept_rate = 0.3;
    fl_plan *plan = make_plan(network, settings);
    for (int i = 0; i < EDGES; i++) {
        must_succeed(fl_plan_advance(plan, &last_error));
    }
    fl_uptake uptake;
    must_succeed(fl_plan_uptake(plan, &uptake, &last_error));
    fl_figures mean = {0};
    double below = 0;
    double above = 0;
    for (unsigned formed = 0; formed < 1U << EDGES; formed++) {
        oracle truth = oracle_of(plan);
        double chance = 1;
        for (int i = 0; i < EDGES; i++) {
            chance *= formed >> i & 1 ? 0.3 : 0.7;
            oracle_add(&truth, fl_plan_step(plan, i).pair, formed >> i & 1 ? 0 : -1);
        }
        const fl_figures figures = oracle_figures(&truth);
        mean.R += chance * figures.R;
        mean.U += chance * figures.U;
        below += chance * (figures.R < uptake.R.low - 1e-9);
        above += chance * (figures.R > uptake.R.high + 1e-9);
        oracle_finish(&truth);
    }
    assert_near(uptake.R.mean, mean.R, 0.03 * (uptake.R.high - uptake.R.low));
    assert_near(uptake.U.mean, mean.U, 0.03 * (uptake.U.high - uptake.U.low));
    assert_near(below, 0.04, 0.03);
    assert_true(above < 0.07);
    assert_near(uptake.formed.mean, 0.3 * EDGES, 0.1);
    assert_int_equal(uptake.to_suggest, 34);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(closed_forms),
        cmocka_unit_test(edges_past_32_bits_of_pairs),
        cmocka_unit_test(figures_follow_the_definitions),
        cmocka_unit_test(a_preview_tells_what_adding_does),
        cmocka_unit_test(the_gradient_is_the_slope_of_F),
        cmocka_unit_test(nodes_resistances_and_who_gains_most),
        cmocka_unit_test(the_scatter_holds_real_pairs),
        cmocka_unit_test(uptake_matches_every_subset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Answering sooner changes no answer: provisional plans, and looking ahead. */
#include "shapes.h"

#include "base/pair.h"
#include "plan/plan.h"

#include <math.h>

static bool allow(void *allowed, const char *phase, double fraction)
{
    (void)phase;
    (void)fraction;
    return *(const bool *)allowed;
}

static bool going_on = true;

/* However small the network. */
static fl_plan *provisional_like(const fl_plan *plan)
{
    const fl_plan blank = {
        .network = plan->network, .settings = plan->settings, .provisional = true};
    fl_plan *made = NULL;
    must_succeed(plan_create_from(&blank, plan->grouping, &(fl_progress){allow, &going_on}, &made,
                                  &last_error));
    return made;
}

static void assert_alike(fl_plan *plan, fl_plan *right)
{
    const fl_figures found = fl_plan_figures(plan);
    const fl_figures wanted = fl_plan_figures(right);
    assert_false(fl_plan_provisional(plan) || found.estimated);
    assert_int_equal(fl_plan_advantaged(plan), fl_plan_advantaged(right));
    assert_int_equal(fl_plan_disadvantaged(plan), fl_plan_disadvantaged(right));
    assert_near(found.R, wanted.R, 1e-9 * wanted.R);
    assert_near(found.U, wanted.U, 1e-9 * wanted.R);
    must_succeed(fl_plan_advance(plan, &last_error));
    must_succeed(fl_plan_advance(right, &last_error));
    const int32_t last = fl_plan_done(plan) - 1;
    assert_int_equal(fl_plan_decision(plan, last)->algorithm, FL_EXACT);
    assert_true(
        pair_equal(fl_plan_decision(plan, last)->pair, fl_plan_decision(right, last)->pair));
}

static void confirming_keeps_the_decisions_and_nothing_estimated(void **state)
{
    (void)state;
    for (int trial = 0; trial < 24; trial++) {
        fl_network *network = make_network(
            (recipe){trial % 2 ? SPARSE : PREFERENTIAL, 80, 2 + trial % 5, .seed = trial});
        const fl_settings settings = fl_settings_default();
        fl_plan *right = make_plan(network, settings);
        fl_plan *twin = make_plan(network, settings);
        fl_plan *plan = provisional_like(right);
        assert_true(fl_plan_figures(plan).estimated);
        if (trial % 4 == 3) {
            const char *worst = right->grouping->label[fl_plan_disadvantaged(right)];
            must_succeed(fl_plan_set_sides(plan, worst, NULL, &last_error));
            must_succeed(fl_plan_set_sides(right, worst, NULL, &last_error));
        }
        /* As if the estimates had misled. */
        plan->between = (sides){plan->between.disadvantaged, plan->between.advantaged};
        for (int32_t i = 0; i < trial % 3; i++) {
            must_succeed(fl_plan_advance(plan, &last_error));
            must_succeed(
                fl_plan_decide(right, FL_ACCEPT, fl_plan_decision(plan, i)->pair, &last_error));
        }
        must_succeed(fl_plan_confirm(plan, twin, &last_error));
        for (int32_t i = 0; i < trial % 3; i++) {
            assert_int_equal(fl_plan_decision(plan, i)->algorithm, FL_FAST);
        }
        assert_alike(plan, right);
        fl_plan_destroy(plan);
        fl_plan_destroy(right);
        fl_network_destroy(network);
    }
}

static void a_cancel_or_a_wrong_twin_leaves_both_plans_usable(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){COMMUNITIES, 60, 2, .seed = 1});
    fl_settings settings = fl_settings_default();
    fl_plan *right = make_plan(network, settings);
    fl_plan *twin = make_plan(network, settings);
    fl_plan *plan = provisional_like(right);
    settings.solver = FL_SOLVER_ITERATIVE;
    fl_plan *stranger = make_plan(network, settings);
    must_succeed(fl_plan_advance(plan, &last_error));
    must_succeed(fl_plan_decide(right, FL_ACCEPT, fl_plan_decision(plan, 0)->pair, &last_error));
    assert_int_equal(fl_plan_confirm(plan, stranger, NULL), FL_INVALID);
    assert_int_equal(fl_plan_confirm(plan, right, NULL), FL_INVALID);
    assert_int_equal(fl_plan_confirm(right, twin, NULL), FL_INVALID);
    going_on = false;
    assert_int_equal(fl_plan_confirm(plan, twin, NULL), FL_CANCELLED);
    going_on = true;
    assert_true(fl_plan_provisional(plan));
    must_succeed(fl_plan_confirm(plan, twin, &last_error));
    assert_alike(plan, right);
    fl_plan_destroy(stranger);
    fl_plan_destroy(plan);
    fl_plan_destroy(right);
    fl_network_destroy(network);
}

static void only_measuring_anew_ends_it(void **state)
{
    (void)state;
    static const struct {
        const char *name, *value;
        bool stays;
    } changes[] = {{"lambda", "0.1", true},       {"max-hops", "4", true},
                   {"algorithm", "exact", false}, {"solver", "iterative", false},
                   {"seed", "7", false},          {"cut-off", "90", false}};
    fl_network *network = make_network((recipe){COMMUNITIES, 60, 2, .seed = 2});
    fl_plan *right = make_plan(network, fl_settings_default());
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        fl_plan *plan = provisional_like(right);
        must_succeed(fl_plan_set(plan, changes[i].name, changes[i].value, &last_error));
        assert_int_equal(fl_plan_provisional(plan), changes[i].stays);
        fl_plan_destroy(plan);
    }
    fl_plan_destroy(right);
    fl_network_destroy(network);
}

static bool starts_provisionally(fl_generator generator, fl_algorithm algorithm)
{
    fl_network *network = NULL;
    fl_plan *plan = NULL;
    const fl_settings settings = settings_for(algorithm, FL_PAPER, 0.5);
    must_succeed(fl_network_generate(&generator, NULL, &network, &last_error));
    must_succeed(fl_plan_create_provisional(network, NULL, &settings, NULL, &plan, &last_error));
    const bool provisional = fl_plan_provisional(plan);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
    return provisional;
}

static void only_a_slow_start_is_provisional(void **state)
{
    (void)state;
    assert_true(starts_provisionally((fl_generator){.nodes = 10000, .degree = 10}, FL_AUTO));
    assert_false(starts_provisionally((fl_generator){.nodes = 500, .degree = 10}, FL_AUTO));
    assert_false(starts_provisionally((fl_generator){.nodes = 4000, .degree = 2}, FL_AUTO));
    assert_false(starts_provisionally((fl_generator){.nodes = 70000, .degree = 2}, FL_AUTO));
    assert_false(starts_provisionally((fl_generator){.nodes = 80000, .degree = 1}, FL_AUTO));
}

static void looking_ahead_finds_the_next_pair_and_changes_nothing(void **state)
{
    (void)state;
    for (int trial = 0; trial < 20; trial++) {
        fl_network *network = make_network((recipe){trial % SHAPE_COUNT, 40, 2, .seed = trial});
        fl_plan *plan = make_plan(network, fl_settings_default());
        must_succeed(fl_plan_set(plan, "max-per-node", trial % 2 ? "1" : "off", &last_error));
        fl_suggestion now;
        must_succeed(fl_plan_suggest(plan, 3, &now, &last_error));
        if (trial % 3 == 0) {
            must_succeed(fl_plan_decide(plan, FL_SKIP, now.candidates[1].pair, &last_error));
        }
        for (int step = 0; step < 6; step++) {
            const fl_pair pair = now.candidates[0].pair;
            const int32_t done = fl_plan_done(plan);
            fl_suggestion ahead;
            must_succeed(fl_plan_suggest_after(plan, pair, 3, &ahead, &last_error));
            must_succeed(fl_plan_suggest(plan, 3, &now, &last_error));
            assert_true(fl_plan_done(plan) == done && pair_equal(now.candidates[0].pair, pair));
            must_succeed(fl_plan_decide(plan, FL_ACCEPT, pair, &last_error));
            must_succeed(fl_plan_suggest(plan, 3, &now, &last_error));
            assert_true(pair_equal(ahead.candidates[0].pair, now.candidates[0].pair));
            assert_near(ahead.candidates[0].gain, now.candidates[0].gain,
                        1e-9 * now.candidates[0].gain);
            assert_int_equal(fl_plan_suggest_after(plan, pair, 3, &ahead, NULL), FL_INVALID);
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(confirming_keeps_the_decisions_and_nothing_estimated),
        cmocka_unit_test(a_cancel_or_a_wrong_twin_leaves_both_plans_usable),
        cmocka_unit_test(only_measuring_anew_ends_it),
        cmocka_unit_test(only_a_slow_start_is_provisional),
        cmocka_unit_test(looking_ahead_finds_the_next_pair_and_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Decisions, undo, cancelling, threads and settings. */
#include "oracle.h"

#include "base/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void advance(fl_plan *plan, int steps)
{
    for (int i = 0; i < steps; i++) {
        must_succeed(fl_plan_advance(plan, &last_error));
    }
}

static fl_candidate best_of(fl_plan *plan)
{
    fl_suggestion found;
    must_succeed(fl_plan_suggest(plan, 3, &found, &last_error));
    return found.candidates[0];
}

static void assert_same_pair(fl_pair a, fl_pair b)
{
    assert_int_equal(a.u, b.u);
    assert_int_equal(a.v, b.v);
}

static fl_plan *restored_copy(const fl_plan *plan)
{
    fl_plan *copy = NULL;
    must_succeed(fl_plan_branch(plan, fl_plan_settings(plan), &copy, &last_error));
    must_succeed(fl_plan_restore(copy, fl_plan_decision(plan, 0), fl_plan_decision_count(plan),
                                 fl_plan_done(plan), NULL, &last_error));
    return copy;
}

static void undo_restores_the_figures_and_the_suggestion(void **state)
{
    (void)state;
    for (int i = 0; i < 30; i++) {
        fl_network *network = make_network(varied_recipe(i, 40, 200));
        fl_plan *plan =
            make_plan(network, settings_for((fl_algorithm)(FL_EXACT + i / 10), FL_PAPER, 0.5));
        advance(plan, 2);
        const fl_figures before = fl_plan_figures(plan);
        const fl_candidate next = best_of(plan);
        advance(plan, 5);
        const fl_figures after = fl_plan_figures(plan);
        must_succeed(fl_plan_seek(plan, 2, &last_error));
        assert_near(fl_plan_figures(plan).R, before.R, 0);
        assert_near(fl_plan_figures(plan).U, before.U, 0);
        assert_near(best_of(plan).gain, next.gain, 1e-5 * next.gain);
        while (fl_plan_redo(plan, &last_error) == FL_OK) {
        }
        assert_string_equal(last_error.message, "nothing to redo");
        assert_near(fl_plan_figures(plan).F, after.F, 1e-12 * after.F);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void wander(fl_plan *plan, random_stream *random)
{
    const int64_t draw = random_below(random, 20);
    const int32_t edges = fl_plan_edge_count(plan);
    if (draw == 0 && edges > 5) {
        const fl_step step = fl_plan_step(plan, edges - 1 - (int32_t)random_below(random, 5));
        must_succeed(fl_plan_decide(plan, FL_DROP, step.pair, &last_error));
    } else if (draw <= 2 && fl_plan_done(plan) > 0) {
        must_succeed(fl_plan_undo(plan, &last_error));
        best_of(plan);
        must_succeed(fl_plan_redo(plan, &last_error));
    } else {
        advance(plan, 1);
    }
}

static void a_thousand_steps_and_back_do_not_drift(void **state)
{
    (void)state;
    static const recipe GRAPHS[] = {{PATH, 300, 2, .seed = 1}, {COMMUNITIES, 120, 3, true, 3, 2}};
    for (size_t i = 0; i < 2; i++) {
        fl_network *network = make_network(GRAPHS[i]);
        fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0.5));
        random_stream random = random_start(i, 4);
        while (fl_plan_edge_count(plan) < 1000) {
            wander(plan, &random);
        }
        for (int32_t done = fl_plan_done(plan); done >= 0; done = done > 3 ? done / 8 : -1) {
            must_succeed(fl_plan_seek(plan, done, &last_error));
            assert_figures_true(plan, 1e-8);
            const fl_candidate next = best_of(plan);
            fl_plan *fresh = restored_copy(plan);
            assert_near(next.gain, best_of(fresh).gain, 1e-7 * next.gain);
            fl_plan_destroy(fresh);
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void dropping_an_edge_measures_the_later_ones_anew(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){TREE, 40, 2, .seed = 3});
    fl_plan *plan = make_plan(network, fl_settings_default());
    advance(plan, 5);
    const fl_figures whole = fl_plan_figures(plan);
    const fl_pair second = fl_plan_step(plan, 1).pair;
    must_succeed(fl_plan_decide(plan, FL_DROP, (fl_pair){second.v, second.u}, &last_error));
    assert_figures_true(plan, 1e-10);
    assert_near(fl_plan_decision(plan, 5)->R_change, fl_plan_figures(plan).R - whole.R, 1e-12);
    double gains = 0;
    for (int32_t i = 0; i < 4; i++) {
        assert_int_equal(fl_plan_step(plan, i).decision, i + (i > 0));
        gains += fl_plan_step(plan, i).gain;
    }
    assert_near(gains, fl_plan_initial(plan).F - fl_plan_figures(plan).F, 1e-9 * gains);
    assert_int_equal(fl_plan_decide(plan, FL_DROP, second, &last_error), FL_INVALID);
    must_succeed(fl_plan_undo(plan, &last_error));
    assert_near(fl_plan_figures(plan).R, whole.R, 1e-10);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void an_old_ban_or_rejection_can_be_lifted(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){SPARSE, 30, 2, .weights = 1, .seed = 3});
    for (fl_decision_kind kind = FL_REJECT; kind <= FL_BAN; kind++) {
        fl_plan *plan = make_plan(network, fl_settings_default());
        const fl_pair best = best_of(plan).pair;
        const fl_pair subject = {best.u, kind == FL_BAN ? FL_NO_NODE : best.v};
        for (int round = 0; round < 2; round++) {
            assert_int_equal(fl_plan_decide(plan, FL_LIFT, subject, &last_error), FL_INVALID);
            must_succeed(fl_plan_decide(plan, kind, subject, &last_error));
            must_succeed(fl_plan_decide(plan, FL_REJECT, best_of(plan).pair, &last_error));
            must_succeed(fl_plan_decide(plan, FL_LIFT, subject, &last_error));
            fl_plan *copy = restored_copy(plan);
            assert_same_pair(best_of(copy).pair, best);
            fl_plan_destroy(copy);
        }
        must_succeed(fl_plan_undo(plan, &last_error));
        const fl_pair other = best_of(plan).pair;
        assert_true(other.u != best.u || other.v != best.v);
        fl_plan_destroy(plan);
    }
    fl_network_destroy(network);
}

static void one_undo_takes_back_an_adopted_run(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){.form = PATH, .nodes = 12});
    fl_plan *plan = make_plan(network, fl_settings_default());
    advance(plan, 2);
    const double own = fl_plan_figures(plan).R;
    const fl_pair run[] = {{0, 2}, fl_plan_step(plan, 0).pair, {9, 5}, {2, 0}};
    const fl_settings settings = settings_for(FL_RANDOM, FL_GAP, 0.1);
    assert_int_equal(fl_plan_adopt(plan, run, 4, &settings, &last_error), FL_INVALID);
    must_succeed(fl_plan_adopt(plan, run, 3, &settings, &last_error));
    assert_int_equal(fl_plan_decision(plan, fl_plan_step(plan, 2).decision)->algorithm, FL_RANDOM);
    assert_figures_true(plan, 1e-10);
    must_succeed(fl_plan_undo(plan, &last_error));
    assert_near(fl_plan_figures(plan).R, own, 1e-10);
    must_succeed(fl_plan_redo(plan, &last_error));
    assert_int_equal(fl_plan_edge_count(plan), 3);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void restoring_leaves_out_what_no_longer_applies(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){.form = PATH, .nodes = 6});
    fl_plan *plan = make_plan(network, fl_settings_default());
    const fl_decision saved[] = {
        {.kind = FL_ACCEPT, .pair = {1, 0}}, {.kind = FL_LINK, .pair = {4, 0}, .note = "why"},
        {.kind = FL_DROP, .pair = {0, 3}},   {.kind = FL_BAN, .pair = {6, FL_NO_NODE}},
        {.kind = FL_ACCEPT, .pair = {0, 4}}, {.kind = FL_DROP, .pair = {0, 4}},
    };
    bool skipped[6];
    must_succeed(fl_plan_restore(plan, saved, 6, 5, skipped, &last_error));
    assert_memory_equal(skipped, ((bool[]){true, false, true, true, true, false}), sizeof skipped);
    assert_int_equal(fl_plan_done(plan), 1);
    assert_string_equal(fl_plan_decision(plan, 0)->note, "why");
    must_succeed(fl_plan_annotate(plan, 0, "", &last_error));
    assert_null(fl_plan_decision(plan, 0)->note);
    assert_figures_true(plan, 1e-12);
    must_succeed(fl_plan_redo(plan, &last_error));
    assert_int_equal(fl_plan_edge_count(plan), 0);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static bool count_down(void *context, const char *phase, double fraction)
{
    assert_true(phase && fraction <= 1);
    int *patience = context;
    return (*patience)-- != 0;
}

static fl_status do_step(fl_plan *plan, int step)
{
    if (step == 3) {
        return fl_plan_decide(plan, FL_DROP, fl_plan_step(plan, 0).pair, &last_error);
    }
    return step == 5 ? fl_plan_undo(plan, &last_error) : fl_plan_advance(plan, &last_error);
}

static void cancelling_anywhere_changes_nothing(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){COMMUNITIES, 70, 2, .seed = 6});
    for (int variant = 0; variant < 3; variant++) {
        fl_settings settings = settings_for(variant ? FL_FAST : FL_EXACT, FL_PAPER, 0.5);
        settings.solver = variant == 2 ? FL_SOLVER_ITERATIVE : FL_SOLVER_AUTO;
        fl_plan *calm = make_plan(network, settings);
        int patience = 0;
        fl_plan *plan = NULL;
        for (int attempt = 0; !plan; attempt += 1 + attempt / 8) {
            patience = attempt;
            const fl_status status =
                fl_plan_create(network, fl_plan_grouping(calm), &settings,
                               &(fl_progress){count_down, &patience}, &plan, &last_error);
            assert_int_equal(status, plan ? FL_OK : FL_CANCELLED);
        }
        for (int step = 0; step < 8; step++) {
            fl_status status = FL_CANCELLED;
            for (int attempt = 0; status == FL_CANCELLED; attempt += 1 + attempt / 8) {
                assert_int_equal(fl_plan_done(plan), fl_plan_done(calm));
                assert_near(fl_plan_figures(plan).F, fl_plan_figures(calm).F,
                            1e-9 * fl_plan_figures(calm).F);
                patience = attempt;
                status = do_step(plan, step);
            }
            must_succeed(status);
            must_succeed(do_step(calm, step));
        }
        patience = -1;
        assert_same_pair(best_of(plan).pair, best_of(calm).pair);
        fl_plan_destroy(plan);
        fl_plan_destroy(calm);
    }
    fl_network_destroy(network);
}

static void edges_do_not_depend_on_the_threads(void **state)
{
    (void)state;
    enum { STEPS = 6 };
    static const recipe GRAPHS[] = {{GRID, 2500, 2, .seed = 1},
                                    {COMMUNITIES, 6000, 3, .seed = 2},
                                    {PREFERENTIAL, 18000, 2, .seed = 3}};
    for (size_t i = 0; i < 5; i++) {
        fl_network *network = make_network(GRAPHS[i / 2]);
        fl_settings settings = settings_for(i % 2 ? FL_EXACT : FL_FAST, FL_PAPER, 0.5);
        settings.solver = i == 4 ? FL_SOLVER_ITERATIVE : FL_SOLVER_AUTO;
        settings.epsilon = 0.5;
        fl_plan *plans[2];
        for (int run = 0; run < 2; run++) {
            fl_use_threads(1 + 2 * run);
            plans[run] = make_plan(network, settings);
            advance(plans[run], STEPS);
        }
        for (int32_t step = 0; step < STEPS; step++) {
            assert_same_pair(fl_plan_step(plans[0], step).pair, fl_plan_step(plans[1], step).pair);
        }
        fl_plan_destroy(plans[0]);
        fl_plan_destroy(plans[1]);
        fl_network_destroy(network);
    }
}

static void sides_and_groups_can_change_in_mid_plan(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){SPARSE, 40, 3, .seed = 8});
    fl_plan *plan = make_plan(network, fl_settings_default());
    advance(plan, 3);
    const fl_grouping *grouping = fl_plan_grouping(plan);
    const double U = fl_plan_figures(plan).U;
    must_succeed(fl_plan_set_sides(plan, grouping->label[fl_plan_disadvantaged(plan)],
                                   grouping->label[fl_plan_advantaged(plan)], &last_error));
    assert_near(fl_plan_figures(plan).U, -U, 0);
    assert_int_equal(fl_plan_set_sides(plan, "9", NULL, &last_error), FL_INVALID);
    assert_string_equal(last_error.message, "no group is called '9'; the groups are 0, 1, 2");
    assert_int_equal(fl_plan_set_sides(plan, "1", "1", &last_error), FL_INVALID);
    must_succeed(fl_plan_regroup(plan, NULL, &last_error));
    assert_int_equal(fl_plan_advantaged(plan), FL_NO_GROUP);
    assert_figures_true(plan, 1e-10);
    must_succeed(fl_plan_regroup(plan, grouping, &last_error));
    assert_near(fl_plan_figures(plan).U, U, 1e-10);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void settings_read_back_and_refuse_what_is_out_of_range(void **state)
{
    (void)state;
    static const char *const GOOD[][2] = {
        {"algorithm", "optimum-u"}, {"objective", "gap"},  {"lambda", "0.0002"},
        {"epsilon", "0.15"},        {"k", "50"},           {"seed", "18446744073709551615"},
        {"solver", "direct"},       {"prove", "on"},       {"max-per-node", "2"},
        {"max-hops", "off"},        {"cross-group", "on"}, {"accept-rate", "1"}};
    static const char *const BAD[][2] = {
        {"algorithm", "best"}, {"lambda", "1.01"},   {"lambda", "nan"}, {"lambda", "-1"},
        {"lambda", ""},        {"epsilon", "0"},     {"epsilon", "1"},  {"k", "-3"},
        {"k", "2.5"},          {"k", "99999999999"}, {"seed", "-1"},    {"max-hops", "0"},
        {"prove", "perhaps"},  {"accept-rate", "0"}, {"speed", "9"}};
    fl_settings settings = fl_settings_default();
    for (size_t i = 0; i < sizeof GOOD / sizeof GOOD[0]; i++) {
        assert_string_equal(fl_settings_names()[i], GOOD[i][0]);
        must_succeed(fl_settings_set(&settings, GOOD[i][0], GOOD[i][1], &last_error));
    }
    for (size_t i = 0; i < sizeof BAD / sizeof BAD[0]; i++) {
        assert_int_equal(fl_settings_set(&settings, BAD[i][0], BAD[i][1], &last_error), FL_INVALID);
        assert_non_null(strstr(last_error.message, BAD[i][0]));
    }
    for (size_t i = 0; i < sizeof GOOD / sizeof GOOD[0]; i++) {
        char text[FL_SETTING_SIZE];
        assert_true(fl_settings_get(&settings, GOOD[i][0], text));
        assert_string_equal(text, GOOD[i][1]);
    }
    assert_int_equal(settings.algorithm, FL_OPTIMUM_U);
    assert_int_equal(settings.max_per_node, 2);
}

static void the_ladder_spans_where_lambda_matters(void **state)
{
    (void)state;
    for (int i = 0; i < 20; i++) {
        fl_network *network =
            make_network((recipe){(shape)(i % SHAPE_COUNT), 20 + 40 * i, 2, .seed = 1});
        fl_settings settings = settings_for(FL_EXACT, (fl_objective)(i % 3 == 0), 0);
        fl_plan *plan = make_plan(network, settings);
        double rungs[FL_MAX_RUNGS];
        const int32_t count = fl_plan_lambda_ladder(plan, rungs);
        assert_true(rungs[0] == 0 && rungs[count - 1] == 1);
        double share = 0;
        for (int32_t r = 1; r < count; r++) {
            settings.lambda = rungs[r];
            must_succeed(fl_plan_configure(plan, &settings, &last_error));
            assert_true(fl_plan_fairness_share(plan) > share);
            assert_true(fl_plan_fairness_share(plan) < share + 0.35);
            share = fl_plan_fairness_share(plan);
        }
        assert_int_equal(fl_plan_lambda_sweep(plan, rungs), FL_SWEEP_RUNGS);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(undo_restores_the_figures_and_the_suggestion),
        cmocka_unit_test(a_thousand_steps_and_back_do_not_drift),
        cmocka_unit_test(dropping_an_edge_measures_the_later_ones_anew),
        cmocka_unit_test(an_old_ban_or_rejection_can_be_lifted),
        cmocka_unit_test(one_undo_takes_back_an_adopted_run),
        cmocka_unit_test(restoring_leaves_out_what_no_longer_applies),
        cmocka_unit_test(cancelling_anywhere_changes_nothing),
        cmocka_unit_test(edges_do_not_depend_on_the_threads),
        cmocka_unit_test(sides_and_groups_can_change_in_mid_plan),
        cmocka_unit_test(settings_read_back_and_refuse_what_is_out_of_range),
        cmocka_unit_test(the_ladder_spans_where_lambda_matters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The tables of descriptors, and measuring by one grouping while searching by another. */
#include "shapes.h"

static void the_tables_agree_with_the_public_constants(void **state)
{
    (void)state;
    assert_string_equal(fl_objective_at(FL_PAPER)->name, "paper");
    assert_string_equal(fl_objective_at(FL_GAP)->name, "gap");
    for (int32_t i = 0; i < FL_ALGORITHM_COUNT; i++) {
        fl_settings settings = fl_settings_default();
        must_succeed(
            fl_settings_set(&settings, "algorithm", fl_algorithm_at(i)->name, &last_error));
        assert_int_equal(settings.algorithm, i);
    }
    for (int32_t i = 0; fl_setting_at(i); i++) {
        const fl_setting_info *setting = fl_setting_at(i);
        assert_ptr_equal(fl_setting_find(setting->name), setting);
        assert_true(setting->title && setting->help);
        assert_int_equal(setting->placeholder == NULL, setting->kind == FL_VALUE_SWITCH);
    }
    for (int32_t i = 0; fl_decision_kind_at(i); i++) {
        assert_true(fl_decision_kind_at(i)->of_node || fl_decision_kind_at(i)->of_pair);
    }
}

static void an_unknown_case_is_refused(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){.form = PATH, .nodes = 6});
    fl_plan *plan = make_plan(network, fl_settings_default());
    assert_int_equal(fl_plan_decide(plan, (fl_decision_kind)99, (fl_pair){0, 2}, NULL), FL_INVALID);
    const fl_decision saved = {.kind = FL_LINK, .pair = {0, 2}, .objective = (fl_objective)99};
    assert_int_equal(fl_plan_restore(plan, &saved, 1, 1, NULL, NULL), FL_INVALID);
    fl_settings settings = settings_for(FL_EXACT, (fl_objective)99, 0.5);
    assert_int_equal(fl_plan_configure(plan, &settings, NULL), FL_INVALID);
    settings = settings_for(FL_ALGORITHM_COUNT, FL_PAPER, 0.5);
    assert_int_equal(fl_plan_configure(plan, &settings, NULL), FL_INVALID);
    assert_int_equal(fl_plan_set(plan, "no-such-rule", "1", NULL), FL_INVALID);
    assert_int_equal(fl_plan_decision_count(plan), 0);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void measuring_by_a_grouping_equals_regrouping(void **state)
{
    (void)state;
    for (int trial = 0; trial < 6; trial++) {
        fl_network *network = make_network((recipe){SPARSE, 40, 3, true, .seed = (uint64_t)trial});
        const fl_grouping *grouping = fl_network_grouping(network, 0);
        fl_settings settings = settings_for(FL_FAST, FL_PAPER, 0.5);
        settings.solver = trial % 2 ? FL_SOLVER_ITERATIVE : FL_SOLVER_DIRECT;
        fl_plan *plan = NULL;
        must_succeed(fl_plan_create(network, NULL, &settings, NULL, &plan, &last_error));
        must_succeed(fl_plan_advance(plan, &last_error));
        fl_figures initial;
        fl_figures now;
        must_succeed(fl_plan_measure_by(plan, grouping, &initial, &now, &last_error));
        assert_null(fl_plan_grouping(plan));
        must_succeed(fl_plan_regroup(plan, grouping, &last_error));
        assert_near(initial.U, fl_plan_initial(plan).U, 1e-9);
        assert_near(now.U, fl_plan_figures(plan).U, 1e-9);
        assert_near(now.F, fl_plan_figures(plan).F, 1e-7);
        assert_near(now.U_error, fl_plan_figures(plan).U_error, 1e-9);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tables_agree_with_the_public_constants),
        cmocka_unit_test(an_unknown_case_is_refused),
        cmocka_unit_test(measuring_by_a_grouping_equals_regrouping),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

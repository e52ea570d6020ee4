/* What the command cannot show of an audit: that it can be cancelled, and leaves the plan alone. */
#include "testing.h"

#include <fairlink/fairlink.h>

static bool count_down(void *context, const char *phase, double fraction)
{
    (void)phase;
    (void)fraction;
    int *left = context;
    return *left < 0 || (*left)-- > 0;
}

static fl_status audit_all(fl_plan *plan, double *p, double *rise)
{
    fl_audit audit;
    fl_key_people found = {0};
    fl_status status = fl_plan_audit(plan, NULL, 0, &audit, NULL);
    if (status == FL_OK) {
        *p = audit.columns[0].after.chance.p;
        status = fl_plan_key_people(plan, 3, &found, NULL);
        *rise = found.people[0].rise;
    }
    fl_audit_finish(&audit);
    fl_key_people_finish(&found);
    return status;
}

static void it_can_be_cancelled_anywhere_and_changes_nothing(void **state)
{
    (void)state;
    fl_network *network = NULL;
    fl_plan *plan = NULL;
    int left = -1;
    const fl_settings settings = fl_settings_default();
    assert_int_equal(
        fl_network_generate(&(fl_generator){24, 1, 0.3, 0.7, .seed = 1}, NULL, &network, NULL),
        FL_OK);
    assert_int_equal(fl_plan_create(network, fl_network_grouping(network, 0), &settings,
                                    &(fl_progress){count_down, &left}, &plan, NULL),
                     FL_OK);
    assert_int_equal(fl_plan_advance(plan, NULL), FL_OK);
    const double R = fl_plan_figures(plan).R;
    double right[2] = {0};
    double found[2] = {0};
    assert_int_equal(audit_all(plan, &right[0], &right[1]), FL_OK);
    int cancelled = 0;
    for (fl_status status = FL_CANCELLED; status != FL_OK; cancelled++) {
        assert_int_equal(status, FL_CANCELLED);
        left = cancelled;
        status = audit_all(plan, &found[0], &found[1]);
    }
    assert_true(cancelled > 24);
    assert_memory_equal(found, right, sizeof right);
    fl_census census;
    assert_int_equal(fl_plan_census(plan, true, &census, NULL), FL_OK);
    assert_true(fl_plan_figures(plan).R == R && census.distance == 0);

    fl_key_people people;
    left = -1;
    assert_int_equal(fl_plan_key_people(plan, FL_MAX_KEY_PEOPLE, &people, NULL), FL_OK);
    assert_true(people.count > 5);
    for (const fl_key_person *person = people.people; person < people.people + 5; person++) {
        fl_loss loss;
        assert_int_equal(
            fl_plan_preview_loss(plan, FL_LEAVE, (fl_pair){person->node, FL_NO_NODE}, &loss, NULL),
            FL_OK);
        assert_true(loss.rise > person->rise - 1e-9 && loss.rise < person->rise + 1e-9);
        fl_loss_finish(&loss);
    }
    fl_key_people_finish(&people);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_can_be_cancelled_anywhere_and_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

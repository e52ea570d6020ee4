/* Conditions on a column: their spelling, and which cells meet them. */
#include "base/condition.h"
#include "testing.h"

#include <string.h>

static void cells_meet_conditions(void **state)
{
    (void)state;
    static const struct {
        const char *condition, *cell;
        condition_outcome outcome;
    } cases[] = {
        {"kind=work|kin", " Kin ", CONDITION_HOLDS},
        {"kind = work | kin", "kin", CONDITION_HOLDS},
        {"kind=work|kin", "king", CONDITION_FAILS},
        {"kind!=work|kin", "kin", CONDITION_FAILS},
        {"kind!=work", "", CONDITION_HOLDS},
        {"kind=", "", CONDITION_HOLDS},
        {"kind=a<b", "a<b", CONDITION_HOLDS},
        {"kind=a\nsign>0", "a", CONDITION_HOLDS},
        {"wave==1", "1.0", CONDITION_HOLDS},
        {"id=9007199254740993", "9007199254740992", CONDITION_FAILS},
        {"n<10", "9", CONDITION_HOLDS},
        {"n<10", "10", CONDITION_FAILS},
        {"n<=10", "10", CONDITION_HOLDS},
        {"n>0", "0,5", CONDITION_HOLDS},
        {"n>0", "0", CONDITION_FAILS},
        {"n>=-1", "-1", CONDITION_HOLDS},
        {"n<10", "", CONDITION_FAILS},
        {"n<10", "few", CONDITION_UNORDERED},
        {"n<10", "1,500", CONDITION_UNORDERED},
        {"day=2020", "2020-03-15", CONDITION_HOLDS},
        {"day>2020", "2020-03-15", CONDITION_FAILS},
        {"day<=2020-03-15", "2020/03/15 23:59", CONDITION_HOLDS},
        {"day<2020-03-15 12:00", "2020-03-15T11:00", CONDITION_HOLDS},
        {"day<2020-03-15", "3/4/2020", CONDITION_UNORDERED},
        {"day<2020-10-01", "2020-03-4", CONDITION_UNORDERED},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        condition rule;
        fl_error error;
        assert_ok(condition_parse(cases[i].condition, &rule, &error), &error);
        if (condition_test(&rule, cases[i].cell, strlen(cases[i].cell)) != cases[i].outcome) {
            fail_msg("%s on \"%s\"", cases[i].condition, cases[i].cell);
        }
    }
}

static void bad_conditions_are_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"kind", "is no condition"},
                                           {"=a", "is no condition"},
                                           {"kind\nn=1", "is no condition"},
                                           {"n<few", "needs a number"},
                                           {"day>3/4/2020", "a date as in"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        condition rule;
        fl_error error;
        assert_int_equal(condition_parse(cases[i][0], &rule, &error), FL_INVALID);
        assert_contains(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_meet_conditions),
        cmocka_unit_test(bad_conditions_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

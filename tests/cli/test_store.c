/* Plans and autosaves through the library. */
#include "base/random.h"
#include "testing.h"

#include <fairlink/fairlink.h>

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NODES = 16, KEPT = 20 };

#define OK(call) assert_int_equal(call, FL_OK)

/* Each test runs in a folder of its own, with a plan on a generated graph. */
typedef struct {
    test_path folder;
    fl_network *network;
    fl_plan *plan;
} scene;

static fl_network *generate(uint64_t seed)
{
    fl_network *network = NULL;
    OK(fl_network_generate(&(fl_generator){NODES, 2, 0.4, 0.7, .seed = seed}, NULL, &network,
                           NULL));
    return network;
}

static int set_up(void **state)
{
    static scene here;
    here = (scene){.folder = scratch_path("XXXXXX"), .network = generate(1)};
    const fl_settings settings = fl_settings_default();
    *state = &here;
    return !mkdtemp(here.folder.text) || chdir(here.folder.text) ||
           setenv("XDG_STATE_HOME", here.folder.text, 1) ||
           fl_plan_create(here.network, fl_network_grouping(here.network, 0), &settings, NULL,
                          &here.plan, NULL);
}

static int tear_down(void **state)
{
    scene *here = *state;
    fl_plan_destroy(here->plan);
    fl_network_destroy(here->network);
    return 0;
}

/* Some of these actions are not possible when they are tried, and so change nothing. */
static void act_at_random(fl_plan *plan, random_stream *random)
{
    static const char *const notes[] = {"null", "two\nlines: \"#\" \x1b", " 山田 🙂 ", "007"};
    const fl_pair pair = {(fl_node)random_below(random, NODES),
                          (fl_node)random_below(random, NODES)};
    fl_settings settings = *fl_plan_settings(plan);
    const int64_t action = random_below(random, 12);
    if (action < 3) {
        fl_plan_advance(plan, NULL);
    } else if (action < 5) {
        fl_plan_decide(plan, action == 3 ? FL_LINK : FL_REJECT, pair, NULL);
    } else if (action == 5) {
        fl_plan_decide(plan, FL_BAN, (fl_pair){pair.u, FL_NO_NODE}, NULL);
    } else if (action == 6 && fl_plan_edge_count(plan) > 0) {
        OK(fl_plan_decide(plan, FL_DROP, fl_plan_step(plan, 0).pair, NULL));
    } else if (action == 7 && fl_plan_done(plan) > 0) {
        OK(fl_plan_annotate(plan, fl_plan_done(plan) - 1, notes[pair.u % 4], NULL));
    } else if (action == 8) {
        settings.lambda = random_unit(random);
        settings.algorithm = (fl_algorithm)(FL_EXACT + pair.u % 3);
        settings.objective = (fl_objective)(pair.v % 2);
        OK(fl_plan_configure(plan, &settings, NULL));
    } else if (action == 9 && pair.u != pair.v) {
        fl_plan_adopt(plan, &pair, 1, &settings, NULL);
    } else {
        fl_plan_undo(plan, NULL);
    }
}

static void assert_same_decision(const fl_decision *a, const fl_decision *b)
{
    assert_true(a->kind == b->kind && a->pair.u == b->pair.u && a->pair.v == b->pair.v);
    assert_true(a->algorithm == b->algorithm && a->objective == b->objective);
    assert_true(a->lambda == b->lambda && a->epsilon == b->epsilon);
    assert_true(a->gain == b->gain && a->R_change == b->R_change && a->U_change == b->U_change);
    assert_true(a->unproved == b->unproved && a->with_previous == b->with_previous);
    assert_string_equal(a->note ? a->note : "(none)", b->note ? b->note : "(none)");
}

static void assert_same_plan(const fl_plan *a, const fl_plan *b)
{
    assert_int_equal(fl_plan_decision_count(a), fl_plan_decision_count(b));
    assert_int_equal(fl_plan_done(a), fl_plan_done(b));
    for (int32_t i = 0; i < fl_plan_decision_count(a); i++) {
        assert_same_decision(fl_plan_decision(a, i), fl_plan_decision(b, i));
    }
    assert_true(fabs(fl_plan_figures(a).U - fl_plan_figures(b).U) < 1e-9);
    assert_true(fabs(fl_plan_figures(a).F - fl_plan_figures(b).F) < 1e-7);
}

static void a_saved_plan_resumes_exactly(void **state)
{
    const scene *here = *state;
    random_stream random = random_start(1, 0);
    int with_undone = 0;
    for (int round = 0; round < 25; round++) {
        for (int i = 0; i < 5; i++) {
            act_at_random(here->plan, &random);
        }
        with_undone += fl_plan_done(here->plan) < fl_plan_decision_count(here->plan);
        fl_network *network = NULL;
        fl_plan *opened = NULL;
        fl_notices notices;
        OK(fl_plan_save(here->plan, "plan", NULL));
        assert_true(fl_is_plan_file("plan"));
        OK(fl_plan_open("plan", NULL, &network, &opened, &notices, NULL));
        assert_int_equal(notices.count, 0);
        assert_same_plan(here->plan, opened);
        const int32_t done = fl_plan_done(opened);
        assert_int_equal(fl_plan_redo(here->plan, NULL), fl_plan_redo(opened, NULL));
        assert_same_plan(here->plan, opened);
        OK(fl_plan_seek(here->plan, done, NULL));
        fl_plan_destroy(opened);
        fl_network_destroy(network);
    }
    assert_true(with_undone > 0);
}

static fl_autosave *advance_and_autosave(const scene *here)
{
    fl_autosave *autosave = NULL;
    OK(fl_autosave_create(here->network, &autosave, NULL));
    OK(fl_plan_advance(here->plan, NULL));
    OK(fl_autosave_write(autosave, here->plan, NULL));
    return autosave;
}

static void assert_recovers(const scene *here, fl_recovery *recovery)
{
    fl_plan *recovered = NULL;
    fl_notices notices;
    assert_true(fl_recovery_find(here->network, recovery));
    assert_int_equal(recovery->decisions, fl_plan_done(here->plan));
    assert_int_equal(recovery->edges, fl_plan_edge_count(here->plan));
    OK(fl_recovery_open(recovery, here->network, NULL, &recovered, &notices, NULL));
    assert_int_equal(notices.count, 0);
    assert_same_plan(here->plan, recovered);
    fl_plan_destroy(recovered);
}

static void a_process_killed_while_writing_leaves_a_whole_autosave(void **state)
{
    const scene *here = *state;
    OK(fl_plan_advance(here->plan, NULL));
    int ready[2];
    assert_int_equal(pipe(ready), 0);
    const pid_t child = fork();
    if (child == 0) {
        fl_autosave *autosave = NULL;
        fl_autosave_create(here->network, &autosave, NULL);
        for (int i = 0; i < 100000 && fl_autosave_write(autosave, here->plan, NULL) == FL_OK; i++) {
            close(ready[1]);
            ready[1] = -1;
        }
        _exit(1);
    }
    close(ready[1]);
    char byte = 0;
    assert_int_equal(read(ready[0], &byte, 1), 0);
    close(ready[0]);
    fl_recovery recovery;
    const bool offered_while_alive = fl_recovery_find(here->network, &recovery);
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    assert_false(offered_while_alive);
    assert_recovers(here, &recovery);
    fl_recovery_discard(&recovery);
    assert_int_equal(rmdir("fairlink"), 0); /* nothing is left behind */
}

static void two_explorers_keep_their_own_autosaves(void **state)
{
    const scene *here = *state;
    fl_autosave *first = advance_and_autosave(here);
    fl_autosave *second = advance_and_autosave(here);
    assert_string_not_equal(fl_autosave_path(first), fl_autosave_path(second));
    fl_recovery recovery;
    assert_false(fl_recovery_find(here->network, &recovery));
    fl_autosave_destroy(first, true);
    fl_autosave_destroy(second, false);
    assert_true(fl_recovery_find(here->network, &recovery));
    assert_int_equal(recovery.edges, 1);
    fl_network *other = generate(2);
    assert_false(fl_recovery_find(other, &recovery));
    fl_network_destroy(other);
}

static void the_newest_autosaves_are_kept_and_offered_first(void **state)
{
    const scene *here = *state;
    for (int i = 0; i < KEPT + 4; i++) {
        fl_autosave_destroy(advance_and_autosave(here), true);
    }
    fl_recovery recovery;
    assert_recovers(here, &recovery);
    int found = 0;
    for (; fl_recovery_find(here->network, &recovery); found++) {
        assert_int_equal(recovery.edges, KEPT + 4 - found);
        fl_recovery_discard(&recovery);
    }
    assert_int_equal(found, KEPT);
}

static void a_failed_autosave_is_reported_and_can_be_tried_again(void **state)
{
    const scene *here = *state;
    assert_int_equal(symlink("/dev/null", "fairlink"), 0);
    fl_autosave *autosave = NULL;
    fl_error error;
    OK(fl_autosave_create(here->network, &autosave, NULL));
    OK(fl_plan_advance(here->plan, NULL));
    assert_int_equal(fl_autosave_write(autosave, here->plan, &error), FL_IO);
    assert_non_null(strstr(error.message, here->folder.text));
    assert_null(fl_autosave_path(autosave));
    assert_int_equal(unlink("fairlink"), 0);
    OK(fl_plan_annotate(here->plan, 0, "not UTF-8: \xff", NULL));
    OK(fl_autosave_write(autosave, here->plan, NULL));
    fl_autosave_destroy(autosave, true);
    OK(fl_plan_annotate(here->plan, 0, "not UTF-8: ?", NULL));
    fl_recovery recovery;
    assert_recovers(here, &recovery);
}

#define IN_A_SCENE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_SCENE(a_saved_plan_resumes_exactly),
        IN_A_SCENE(a_process_killed_while_writing_leaves_a_whole_autosave),
        IN_A_SCENE(two_explorers_keep_their_own_autosaves),
        IN_A_SCENE(the_newest_autosaves_are_kept_and_offered_first),
        IN_A_SCENE(a_failed_autosave_is_reported_and_can_be_tried_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

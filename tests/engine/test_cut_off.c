/* Everyone counts, and someone leaves: against brute force from the definition. */
#include "apart.h"
#include "oracle.h"

#include "base/pair.h"
#include "base/random.h"
#include "plan/plan.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[] = "/tmp/fairlink-apart-XXXXXX";
static char plan_path[64];
static world now, other;

static fl_plan *plan_apart(const fl_network *network, fl_algorithm algorithm, int trial)
{
    static const double lambdas[] = {0.5, 0, 0.003, 0.9, 1};
    fl_settings settings =
        settings_for(algorithm, trial % 2 ? FL_GAP : FL_PAPER, lambdas[trial % 5]);
    settings.everyone = trial % 7 != 6;
    return make_plan(network, settings);
}

static void assert_same_figures(const fl_plan *plan, fl_figures found, fl_figures right)
{
    assert_near(found.R, right.R, 1e-9 * right.R);
    assert_near(found.U, right.U, 1e-9 * right.R);
    assert_near(found.F, right.F, 1e-9 * (right.F + right.R));
    for (int32_t g = 0; g < fl_plan_groups(plan); g++) {
        assert_near(found.I[g], right.I[g], 1e-9 * right.R);
    }
}

static void assert_all_true(fl_plan *plan)
{
    double right[2][MOST_PEOPLE];
    double found[2][MOST_PEOPLE];
    uint8_t places[MOST_PEOPLE];
    world_of(&now, plan, fl_plan_done(plan));
    world_of(&other, plan, 0);
    assert_same_figures(plan, fl_plan_figures(plan), world_figures(&now, &now, right[1]));
    assert_same_figures(plan, fl_plan_baseline(plan), world_figures(&other, &now, right[0]));
    assert_same_figures(plan, fl_plan_initial(plan), world_figures(&other, &other, NULL));
    must_succeed(fl_plan_node_resistance(plan, found[0], found[1], &last_error));
    must_succeed(fl_plan_places(plan, true, places, &last_error));
    for (fl_node u = 0; u < now.nodes; u++) {
        assert_near(found[0][u], right[0][u], 1e-8 * right[0][u]);
        assert_near(found[1][u], right[1][u], 1e-8 * right[1][u]);
        assert_int_equal(places[u], now.left[u]             ? FL_LEFT
                                    : world_inside(&now, u) ? FL_IN_MAIN
                                                            : FL_CUT_OFF);
    }
}

static double true_gain(fl_pair pair)
{
    other = now;
    world_set(&other, pair, 1);
    return world_figures(&now, &now, NULL).F - world_figures(&other, &other, NULL).F;
}

static bool allowed(const fl_plan *plan, fl_pair pair)
{
    const fl_settings *settings = fl_plan_settings(plan);
    const int8_t *group = fl_plan_grouping(plan)->of_node;
    const int inside = world_inside(&now, pair.u) + world_inside(&now, pair.v);
    bool near = fl_network_joined(fl_plan_network(plan), pair.u, pair.v);
    for (fl_node w = 0; w < now.nodes; w++) {
        near |= fl_network_joined(fl_plan_network(plan), pair.u, w) &&
                fl_network_joined(fl_plan_network(plan), w, pair.v);
    }
    return inside > 0 && now.weight[pair.u][pair.v] == 0 && !now.left[pair.u] &&
           !now.left[pair.v] && (settings->max_hops == 0 || inside == 1 || near) &&
           (!settings->cross_group ||
            (group[pair.u] != group[pair.v] && group[pair.u] >= 0 && group[pair.v] >= 0));
}

static double best_gain(const fl_plan *plan)
{
    double best = -INFINITY;
    EACH_PAIR (pair, now.nodes) {
        best = allowed(plan, pair) ? fmax(best, true_gain(pair)) : best;
    }
    return best;
}

/* Returns whether it was a bridge. */
static bool accept_the_best(fl_plan *plan)
{
    fl_suggestion suggestion;
    const double best = best_gain(plan);
    const fl_status status = fl_plan_suggest(plan, 5, &suggestion, &last_error);
    assert_int_equal(status, best > -INFINITY ? FL_OK : FL_EXHAUSTED);
    if (status != FL_OK) {
        return false;
    }
    const double tolerance = 1e-8 * (fl_plan_figures(plan).F + fl_plan_figures(plan).R);
    assert_true(suggestion.proved);
    assert_near(suggestion.candidates[0].gain, best, tolerance);
    for (int32_t i = 0; i < suggestion.count; i++) {
        assert_true(allowed(plan, suggestion.candidates[i].pair));
        assert_near(suggestion.candidates[i].gain, true_gain(suggestion.candidates[i].pair),
                    tolerance);
    }
    must_succeed(fl_plan_decide(plan, FL_ACCEPT, suggestion.candidates[0].pair, &last_error));
    return suggestion.candidates[0].brings_in > 0;
}

static void link_any(fl_plan *plan, fl_pair pair)
{
    fl_preview preview;
    if (fl_plan_preview(plan, pair, &preview, NULL) == FL_OK) {
        assert_near(preview.effect.gain, true_gain(pair), 1e-8 * (1 + fl_plan_figures(plan).F));
        must_succeed(fl_plan_decide(plan, FL_LINK, pair, &last_error));
    }
}

static void take_away(fl_plan *plan, fl_decision_kind kind, fl_pair pair)
{
    fl_loss loss;
    const fl_status status = fl_plan_preview_loss(plan, kind, pair, &loss, NULL);
    assert_int_equal(fl_plan_decide(plan, kind, pair, NULL), status);
    if (status == FL_OK) {
        world_of(&other, plan, fl_plan_done(plan));
        assert_same_figures(plan, loss.before, world_figures(&now, &other, NULL));
        assert_same_figures(plan, loss.after, world_figures(&other, &other, NULL));
        const fl_decision *made = fl_plan_decision(plan, fl_plan_done(plan) - 1);
        assert_true(fabs(made->R_change - (loss.after.R - loss.before.R)) < 1e-7 * loss.after.R);
        assert_true(fabs(made->U_change - (loss.after.U - loss.before.U)) < 1e-7 * loss.after.R);
        int32_t stranded = 0;
        for (fl_node u = 0; u < now.nodes; u++) {
            stranded += world_inside(&now, u) && !other.left[u] && !world_inside(&other, u);
        }
        assert_int_equal(loss.stranded_count, stranded);
    }
    fl_loss_finish(&loss);
}

static void reopen(fl_network **network, fl_plan **plan)
{
    const int32_t count = fl_plan_decision_count(*plan);
    fl_notices notices;
    must_succeed(fl_plan_save(*plan, plan_path, &last_error));
    fl_plan_destroy(*plan);
    fl_network_destroy(*network);
    must_succeed(fl_plan_open(plan_path, NULL, network, plan, &notices, &last_error));
    assert_int_equal(notices.count, 0);
    assert_int_equal(fl_plan_decision_count(*plan), count);
}

static void random_walks_agree_with_brute_force(void **state)
{
    (void)state;
    int bridges = 0;
    for (int trial = 0; trial < 28; trial++) {
        fl_network *network = make_apart(folder, 7 + trial % 5, trial % 3 == 0, (uint64_t)trial);
        fl_plan *plan = plan_apart(network, FL_EXACT, trial);
        random_stream random = random_start((uint64_t)trial, 1);
        for (int step = 0; step < 24; step++) {
            assert_all_true(plan);
            const fl_node u = (fl_node)random_below(&random, now.nodes);
            const fl_neighbours around = fl_network_neighbours(fl_plan_network(plan), u);
            const int64_t move = random_below(&random, 13);
            if (move < 5) {
                bridges += accept_the_best(plan);
            } else if (move < 7) {
                link_any(plan, (fl_pair){u, (fl_node)random_below(&random, now.nodes)});
            } else if (move == 7) {
                take_away(plan, FL_LEAVE, (fl_pair){u, FL_NO_NODE});
            } else if (move == 8 && around.count > 0) {
                take_away(plan, FL_END, (fl_pair){u, around.nodes[0]});
            } else if (move == 9 && fl_plan_edge_count(plan) > 0) {
                must_succeed(
                    fl_plan_decide(plan, FL_DROP, fl_plan_step(plan, 0).pair, &last_error));
            } else if (move == 10) {
                reopen(&network, &plan);
            } else if (fl_plan_done(plan) > 0) {
                must_succeed(fl_plan_undo(plan, &last_error));
            }
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
    assert_true(bridges > 60);
}

static void exact_stays_the_best_within_the_rules(void **state)
{
    (void)state;
    for (int trial = 0; trial < 6; trial++) {
        fl_network *network =
            make_apart(folder, trial < 2 ? 36 : 14, trial == 3, 100 + (uint64_t)trial);
        fl_plan *plan = plan_apart(network, FL_EXACT, trial);
        must_succeed(fl_plan_set(plan, trial % 3 ? "max-hops" : "cross-group",
                                 trial % 3 ? "2" : "on", &last_error));
        must_succeed(fl_plan_set(plan, "cut-off", trial % 2 ? "4" : "auto", &last_error));
        for (int step = 0; step < 9; step++) {
            assert_all_true(plan);
            accept_the_best(plan);
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void assert_kept_equals_fresh(fl_plan *plan)
{
    must_succeed(plan_sync(plan, &last_error));
    const engine *core = plan->core;
    const sketch *kept = core->points;
    sketch *points = NULL;
    row_store *rows = NULL;
    must_succeed(sketch_create(&core->state, kept->width, kept->seed, &points, &last_error));
    must_succeed(rows_create(&core->state, &rows, &last_error));
    for (size_t i = 0; i < kept->nodes * kept->dimension; i++) {
        assert_near(kept->rows[i], points->rows[i], 2e-3);
    }
    for (size_t i = 0; i < kept->nodes * kept->classes; i++) {
        assert_near(rows_squares(core->rows)[i], rows_squares(rows)[i], 1e-8);
    }
    sketch_destroy(points);
    rows_destroy(rows);
}

static void a_bridge_keeps_the_solver_the_sketch_and_the_rows(void **state)
{
    (void)state;
    fl_network *network = make_apart(folder, 70, false, 7);
    fl_plan *plan = plan_apart(network, FL_FAST, 0);
    const solver *solves = plan->core->state.solves;
    must_succeed(engine_need_rows(plan->core, &last_error));
    for (int step = 0; step < 14; step++) {
        fl_suggestion suggestion;
        world_of(&now, plan, fl_plan_done(plan));
        must_succeed(fl_plan_suggest(plan, 8, &suggestion, &last_error));
        for (int32_t i = 0; i < suggestion.count; i++) {
            const double gain = true_gain(suggestion.candidates[i].pair);
            assert_near(suggestion.candidates[i].gain, gain, 1e-4 * gain);
        }
        must_succeed(step % 4 == 3 ? fl_plan_undo(plan, &last_error)
                                   : fl_plan_advance(plan, &last_error));
        assert_kept_equals_fresh(plan);
    }
    assert_true(plan->line.steps[plan->line.count - 1].brought_in > 0);
    assert_ptr_equal(plan->core->state.solves, solves);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void every_method_gives_true_figures(void **state)
{
    (void)state;
    fl_network *network = make_apart(folder, 20, false, 3);
    for (fl_algorithm algorithm = FL_AUTO; algorithm <= FL_RESISTANCE; algorithm++) {
        fl_plan *plan = plan_apart(network, algorithm, 0);
        must_succeed(fl_plan_decide(plan, FL_LEAVE, (fl_pair){1, FL_NO_NODE}, &last_error));
        int32_t brought_in = 0;
        for (int32_t step = 0; step < 8; step++) {
            must_succeed(fl_plan_advance(plan, &last_error));
            brought_in += fl_plan_step(plan, step).brings_in;
        }
        assert_all_true(plan);
        assert_int_equal(brought_in > 0, algorithm <= FL_FAST);
        fl_plan_destroy(plan);
    }
    fl_network_destroy(network);
}

static void estimates_stay_within_their_intervals(void **state)
{
    (void)state;
    int held = 0;
    for (int trial = 0; trial < 20; trial++) {
        fl_network *network = make_apart(folder, 50, false, (uint64_t)trial);
        fl_settings settings = settings_for(FL_FAST, FL_PAPER, 0.5);
        settings.everyone = true;
        settings.cut_off = 12;
        settings.solver = FL_SOLVER_ITERATIVE;
        settings.seed = (uint64_t)trial;
        fl_plan *plan = make_plan(network, settings);
        must_succeed(fl_plan_decide(plan, FL_LEAVE, (fl_pair){40, FL_NO_NODE}, &last_error));
        for (int step = 0; step < 7; step++) {
            must_succeed(fl_plan_advance(plan, &last_error));
        }
        world_of(&now, plan, fl_plan_done(plan));
        const fl_figures found = fl_plan_figures(plan);
        const fl_figures right = world_figures(&now, &now, NULL);
        held +=
            (fabs(found.R - right.R) <= found.R_error) + (fabs(found.U - right.U) <= found.U_error);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
    assert_in_range(held, 35, 40);
}

static void bridges_sleep_while_not_everyone_counts(void **state)
{
    (void)state;
    fl_network *network = make_apart(folder, 12, false, 5);
    fl_plan *plan = plan_apart(network, FL_EXACT, 0);
    must_succeed(fl_plan_advance(plan, &last_error));
    assert_true(fl_plan_step(plan, 0).brings_in > 0);
    const double R = fl_plan_figures(plan).R;
    must_succeed(fl_plan_set(plan, "everyone", "off", &last_error));
    assert_ptr_equal(fl_plan_network(plan), network);
    assert_int_equal(fl_plan_edge_count(plan), 0);
    assert_non_null(strstr(fl_plan_dormant(plan, 0)->reason, "is cut off"));
    must_succeed(fl_plan_set(plan, "everyone", "on", &last_error));
    assert_int_equal(fl_plan_dormant_count(plan), 0);
    assert_near(fl_plan_figures(plan).R, R, 1e-12 * R);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void a_star_can_lose_its_hub_and_be_mended(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){STAR, 9, 2, .seed = 2});
    for (fl_algorithm algorithm = FL_EXACT; algorithm <= FL_FAST; algorithm++) {
        fl_plan *plan = make_plan(network, settings_for(algorithm, FL_PAPER, 0));
        must_succeed(fl_plan_decide(plan, FL_LEAVE, (fl_pair){0, FL_NO_NODE}, &last_error));
        fl_hull hull;
        must_succeed(fl_plan_hull(plan, &hull, &last_error));
        fl_hull_finish(&hull);
        while (fl_plan_advance(plan, &last_error) == FL_OK) {
            assert_all_true(plan);
        }
        assert_string_equal(last_error.message, "no pair is left: all are joined already");
        assert_int_equal(fl_plan_edge_count(plan), 8 * 7 / 2);
        fl_plan_destroy(plan);
    }
    fl_network_destroy(network);
}

static int make_folder(void **state)
{
    (void)state;
    const bool made = mkdtemp(folder);
    snprintf(plan_path, sizeof plan_path, "%s/plan.yaml", folder);
    return !made;
}

static int remove_folder(void **state)
{
    (void)state;
    unlink(plan_path);
    return chdir(folder) || unlink("ties.csv") || unlink("people.csv") || rmdir(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_walks_agree_with_brute_force),
        cmocka_unit_test(exact_stays_the_best_within_the_rules),
        cmocka_unit_test(a_bridge_keeps_the_solver_the_sketch_and_the_rows),
        cmocka_unit_test(every_method_gives_true_figures),
        cmocka_unit_test(estimates_stay_within_their_intervals),
        cmocka_unit_test(bridges_sleep_while_not_everyone_counts),
        cmocka_unit_test(a_star_can_lose_its_hub_and_be_mended),
    };
    return cmocka_run_group_tests(tests, make_folder, remove_folder);
}

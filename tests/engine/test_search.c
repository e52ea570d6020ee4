/* Exact and Gradient against a look at every pair, and the rules under every algorithm. */
#include "oracle.h"

#include "base/random.h"
#include "plan/plan.h"
#include "search/methods/bound.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WANTED = 5 };

/* Checks the suggestion against all pairs, with `only` as an end unless that is FL_NO_NODE.
 * False if there is rightly none. */
static bool check_suggestion(fl_plan *plan, const int32_t *hops, fl_node only, fl_suggestion *found)
{
    const fl_status status = only == FL_NO_NODE
                                 ? fl_plan_suggest(plan, WANTED, found, &last_error)
                                 : fl_plan_partners(plan, only, WANTED, found, &last_error);
    oracle truth = oracle_of(plan);
    const bool by_gradient = status == FL_OK && found->algorithm == FL_GRADIENT && found->proved;
    double best[WANTED + 1] = {0};
    int32_t count = 0;
    EACH_PAIR (pair, truth.n) {
        if ((only == FL_NO_NODE || pair.u == only || pair.v == only) &&
            oracle_allows(&truth, hops, pair)) {
            const double score =
                by_gradient ? oracle_gradient(&truth, pair) : oracle_gain(&truth, pair);
            int32_t at = count;
            for (; at > 0 && best[at - 1] < score; at--) {
                best[at] = best[at - 1];
            }
            best[at] = score;
            count += count < WANTED;
        }
    }
    assert_int_equal(status, count ? FL_OK : FL_EXHAUSTED);
    const fl_figures now = oracle_figures(&truth);
    for (int32_t i = 0; status == FL_OK && i < found->count; i++) {
        const fl_candidate *candidate = &found->candidates[i];
        const double digits = found->algorithm == FL_FAST ? 1e-5 : 1e-8;
        const double tolerance = digits * fabs(best[0]) + digits / 100 * (now.F + now.R);
        assert_true(oracle_allows(&truth, hops, candidate->pair));
        assert_near(candidate->gain, oracle_gain(&truth, candidate->pair), tolerance);
        if (found->algorithm == FL_EXACT || by_gradient) {
            assert_true(found->proved);
            assert_int_equal(found->count, count);
            assert_near(by_gradient ? candidate->gradient : candidate->gain,
                        best[i < count ? i : 0], tolerance);
        }
    }
    oracle_finish(&truth);
    return status == FL_OK;
}

/* No formula at all: each pair is added, and the matrix inverted. */
static void exact_matches_brute_force(void **state)
{
    (void)state;
    for (int i = 0; i < 40; i++) {
        fl_network *network = make_network(varied_recipe(i, 8, 14));
        fl_plan *plan = make_plan(network, settings_for(FL_EXACT, (fl_objective)(i / 10 % 2), 0.4));
        for (int step = 0; step < 3 && fl_plan_open_pairs(plan) > 0; step++) {
            oracle truth = oracle_of(plan);
            double least = INFINITY;
            EACH_PAIR (pair, truth.n) {
                if (oracle_allows(&truth, NULL, pair)) {
                    oracle_add(&truth, pair, 1);
                    least = fmin(least, oracle_figures(&truth).F);
                    oracle_add(&truth, pair, -1);
                }
            }
            oracle_finish(&truth);
            must_succeed(fl_plan_advance(plan, &last_error));
            assert_near(fl_plan_figures(plan).F, least, 1e-8 * least);
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void pruned_and_exhaustive_search_agree(void **state)
{
    (void)state;
    static const double LAMBDAS[] = {0, 0.001, 0.2, 0.5, 0.9, 1};
    int64_t scored = 0;
    int64_t nodes = 0;
    for (int i = 0; i < 120; i++) {
        fl_network *network = make_network(varied_recipe(i, 30, 90));
        fl_plan *plan = make_plan(network, fl_settings_default());
        random_stream random = random_start((uint64_t)i, 2);
        for (int step = 0; step < 6; step++) {
            const fl_settings settings = settings_for(
                random_below(&random, 3) ? FL_EXACT : FL_GRADIENT,
                (fl_objective)random_below(&random, 2), LAMBDAS[random_below(&random, 6)]);
            fl_suggestion found;
            must_succeed(fl_plan_configure(plan, &settings, &last_error));
            assert_true(check_suggestion(plan, NULL, FL_NO_NODE, &found));
            scored += found.trace.nodes_scored;
            nodes += fl_network_nodes(network);
            must_succeed(
                step == 3 ? fl_plan_undo(plan, &last_error)
                          : fl_plan_decide(plan, FL_ACCEPT, found.candidates[0].pair, &last_error));
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
    /* Or this would not have tested the bound. */
    assert_true(scored < nodes * 3 / 4);
}

static void no_pair_scores_above_its_bound(void **state)
{
    (void)state;
    for (int i = 0; i < 60; i++) {
        fl_network *network = make_network(varied_recipe(i, 20, 70));
        fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, i % 4 ? 0.5 : 0));
        must_succeed(fl_plan_advance(plan, &last_error));
        must_succeed(plan_sync(plan, &last_error));
        must_succeed(engine_need_rows(plan->core, &last_error));
        oracle truth = oracle_of(plan);
        bound_kind kind = {.by = i % 8 < 4 ? BY_GAIN : BY_GRADIENT, .hubs = i >= 20};
        const objective goal = plan_objective(plan, 1);
        memcpy(kind.weight, goal.weight, sizeof kind.weight);
        score_bound bound;
        must_succeed(bound_init(&bound, &plan->core->state, plan->core->rows, &kind, &last_error));
        EACH_PAIR (pair, truth.n) {
            const double score = oracle_gradient(&truth, pair) /
                                 (kind.by == BY_GAIN ? 1 + oracle_resistance(&truth, pair) : 1);
            assert_true(bound_excess(&bound, pair.u, score) + bound_excess(&bound, pair.v, score) >=
                        score * (1 - 1e-7));
        }
        bound_finish(&bound);
        oracle_finish(&truth);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

/* With one ground, nearly every node survives here. */
static void a_long_plan_still_rules_most_nodes_out(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){PREFERENTIAL, 1500, 2, .seed = 1});
    fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0.5));
    for (int step = 0; step < 100; step++) {
        must_succeed(fl_plan_advance(plan, &last_error));
    }
    fl_suggestion found;
    must_succeed(fl_plan_suggest(plan, 1, &found, &last_error));
    assert_in_range(found.trace.nodes_scored, 1, 150);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void draw_rules(fl_plan *plan, fl_algorithm algorithm, random_stream *random)
{
    fl_settings settings = settings_for(algorithm, (fl_objective)random_below(random, 2), 0.3);
    settings.max_per_node = (int32_t)random_below(random, 3);
    settings.max_hops = random_below(random, 2) ? 2 + (int32_t)random_below(random, 2) : 0;
    settings.cross_group = random_below(random, 3) == 0;
    must_succeed(fl_plan_configure(plan, &settings, &last_error));
    fl_pair listed[60];
    const int32_t nodes = fl_network_nodes(fl_plan_network(plan));
    for (size_t i = 0; i < 60; i++) {
        listed[i].u = (fl_node)random_below(random, nodes);
        listed[i].v = (fl_node)random_below(random, nodes);
    }
    must_succeed(fl_plan_set_candidates(plan, random_below(random, 3) ? NULL : listed, 60, "list",
                                        &last_error));
}

static void rules_hold_and_exact_stays_the_best_inside_them(void **state)
{
    (void)state;
    static const fl_algorithm ALGORITHMS[] = {FL_EXACT, FL_FAST, FL_EXACT, FL_GRADIENT};
    for (int i = 0; i < 100; i++) {
        fl_network *network = make_network(varied_recipe(i, 20, 60));
        fl_plan *plan = make_plan(network, fl_settings_default());
        int32_t *hops = oracle_hops(network);
        random_stream random = random_start((uint64_t)i, 3);
        for (int step = 0; step < 8; step++) {
            static const fl_decision_kind KINDS[] = {FL_ACCEPT, FL_ACCEPT, FL_REJECT, FL_BAN};
            fl_suggestion found;
            draw_rules(plan, ALGORITHMS[step % 4], &random);
            check_suggestion(plan, hops, step, &found);
            if (check_suggestion(plan, hops, FL_NO_NODE, &found)) {
                must_succeed(fl_plan_decide(plan, KINDS[random_below(&random, 4)],
                                            found.candidates[0].pair, &last_error));
            }
        }
        free(hops);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void a_rejected_pair_never_returns(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){SPARSE, 9, 2, .seed = 5});
    for (fl_algorithm algorithm = FL_EXACT; algorithm < FL_ALGORITHM_COUNT; algorithm++) {
        fl_settings settings = settings_for(algorithm, FL_PAPER, 0.5);
        settings.k = 2;
        settings.cross_group = true;
        fl_plan *plan = make_plan(network, settings);
        fl_suggestion found;
        /* Rejecting a pair twice is refused. */
        while (check_suggestion(plan, NULL, FL_NO_NODE, &found)) {
            must_succeed(fl_plan_decide(plan, FL_REJECT, found.candidates[0].pair, &last_error));
        }
        assert_string_equal(last_error.message, "no pair is left, because of the rejected, skipped "
                                                "or declined pairs together with cross-group");
        assert_int_equal(fl_plan_edge_count(plan), 0);
        fl_plan_destroy(plan);
    }
    fl_network_destroy(network);
}

static void assert_exhausted(fl_plan *plan, const char *message)
{
    fl_status status = FL_OK;
    while (status == FL_OK) {
        status = fl_plan_advance(plan, &last_error);
    }
    assert_int_equal(status, FL_EXHAUSTED);
    assert_string_equal(last_error.message, message);
}

static void the_rule_that_leaves_no_pair_is_named(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){.form = CYCLE, .nodes = 7});
    for (fl_algorithm algorithm = FL_EXACT; algorithm <= FL_FAST; algorithm++) {
        fl_settings settings = settings_for(algorithm, FL_PAPER, 0.5);
        settings.cross_group = true;
        fl_plan *plan = make_plan(network, settings);
        assert_exhausted(plan, "no pair is left, because of cross-group, which needs two groups");
        settings.cross_group = false;
        settings.max_per_node = 1;
        settings.max_hops = 3;
        must_succeed(fl_plan_configure(plan, &settings, &last_error));
        assert_exhausted(plan, "no pair is left, because of max-per-node 1");
        settings.max_per_node = 50;
        settings.max_hops = 2;
        must_succeed(fl_plan_configure(plan, &settings, &last_error));
        assert_exhausted(plan, "no pair is left, because of max-hops 2");
        settings.max_hops = 0;
        must_succeed(fl_plan_configure(plan, &settings, &last_error));
        must_succeed(fl_plan_set_candidates(plan, &(fl_pair){0, 1}, 1, "list", &last_error));
        assert_exhausted(plan, "no pair is left, because of the candidates file");
        must_succeed(fl_plan_set_candidates(plan, NULL, 0, NULL, &last_error));
        assert_exhausted(plan, "no pair is left: all are joined already");
        assert_near(fl_plan_figures(plan).R, 6.0 / 7, 1e-12);
        fl_plan_destroy(plan);
    }
    fl_network_destroy(network);
}

static void a_baseline_blames_no_rule_that_was_never_set(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){CYCLE, 8, 2, .seed = 1});
    for (fl_algorithm algorithm = FL_RANDOM; algorithm <= FL_RESISTANCE; algorithm++) {
        fl_plan *plan = make_plan(network, settings_for(algorithm, FL_PAPER, 0.5));
        assert_exhausted(plan, "no pair is left, because of the way that a baseline joins only "
                               "nodes of different groups");
        fl_plan_destroy(plan);
    }
    fl_network_destroy(network);
}

static void ties_go_to_the_lowest_pair(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){.form = STAR, .nodes = 301});
    for (fl_algorithm algorithm = FL_EXACT; algorithm <= FL_GRADIENT; algorithm++) {
        fl_plan *plan = make_plan(network, settings_for(algorithm, FL_PAPER, 0.5));
        for (int32_t step = 0; step < 4; step++) {
            must_succeed(fl_plan_advance(plan, &last_error));
            assert_int_equal(fl_plan_step(plan, step).pair.u, 2 * step + 1);
            assert_int_equal(fl_plan_step(plan, step).pair.v, 2 * step + 2);
        }
        fl_plan_destroy(plan);
    }
    fl_network_destroy(network);
}

/* A grid with this many groups has rows that do not all fit, and the bound rules little out. */
static void exact_says_when_it_has_no_proof(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){GRID, 2500, 24, .seed = 1});
    fl_settings settings = settings_for(FL_EXACT, FL_GAP, 0.9);
    fl_plan *plan = make_plan(network, settings);
    fl_suggestion alone;
    fl_suggestion rough;
    fl_suggestion proved;
    must_succeed(fl_plan_suggest(plan, 1, &alone, &last_error));
    must_succeed(fl_plan_suggest(plan, 12, &rough, &last_error));
    assert_false(rough.proved);
    assert_memory_equal(&alone.candidates[0].pair, &rough.candidates[0].pair, sizeof(fl_pair));
    must_succeed(fl_plan_advance(plan, &last_error));
    assert_true(fl_plan_decision(plan, 0)->unproved);
    must_succeed(fl_plan_undo(plan, &last_error));
    settings.prove = true;
    must_succeed(fl_plan_configure(plan, &settings, &last_error));
    must_succeed(fl_plan_suggest(plan, 1, &proved, &last_error));
    assert_true(proved.proved);
    assert_true(proved.candidates[0].gain >= rough.candidates[0].gain * (1 - 1e-9));
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static fl_algorithm picked_for(recipe wanted)
{
    fl_network *network = make_network(wanted);
    fl_plan *plan = make_plan(network, fl_settings_default());
    fl_algorithm picked = FL_AUTO;
    const char *reason = NULL;
    must_succeed(fl_plan_algorithm(plan, &picked, &reason, &last_error));
    assert_non_null(strstr(reason, "Exact"));
    fl_plan_destroy(plan);
    fl_network_destroy(network);
    return picked;
}

static void auto_goes_by_cost_and_not_by_size(void **state)
{
    (void)state;
    assert_int_equal(picked_for((recipe){GRID, 400, 2, .seed = 1}), FL_EXACT);
    assert_int_equal(picked_for((recipe){TREE, 3000, 40, .seed = 1}), FL_EXACT);
    assert_int_equal(picked_for((recipe){CYCLE, 3000, 40, .seed = 1}), FL_FAST);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_matches_brute_force),
        cmocka_unit_test(pruned_and_exhaustive_search_agree),
        cmocka_unit_test(no_pair_scores_above_its_bound),
        cmocka_unit_test(a_long_plan_still_rules_most_nodes_out),
        cmocka_unit_test(rules_hold_and_exact_stays_the_best_inside_them),
        cmocka_unit_test(a_rejected_pair_never_returns),
        cmocka_unit_test(the_rule_that_leaves_no_pair_is_named),
        cmocka_unit_test(a_baseline_blames_no_rule_that_was_never_set),
        cmocka_unit_test(ties_go_to_the_lowest_pair),
        cmocka_unit_test(exact_says_when_it_has_no_proof),
        cmocka_unit_test(auto_goes_by_cost_and_not_by_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

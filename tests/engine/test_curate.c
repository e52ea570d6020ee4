/* Runners-up, routes, statuses and skips. */
#include "apart.h"
#include "oracle.h"
#include "testing.h"

#include "base/pair.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>

enum { WANTED = 6, MOST_NODES = 60, SKIP_LASTS = 5 };

static fl_pair best_pair(fl_plan *plan)
{
    fl_suggestion found;
    must_succeed(fl_plan_suggest(plan, 1, &found, &last_error));
    return found.candidates[0].pair;
}

static void decide(fl_plan *plan, fl_decision_kind kind, fl_pair pair)
{
    must_succeed(fl_plan_decide(plan, kind, pair, &last_error));
}

static double best_gain_without(const oracle *truth, const int32_t *hops, const bool *listed)
{
    double best = -INFINITY;
    EACH_PAIR (pair, truth->n) {
        if (!listed[pair.u] && !listed[pair.v] && oracle_allows(truth, hops, pair)) {
            best = fmax(best, oracle_gain(truth, pair));
        }
    }
    return best;
}

static void check_runners_up(fl_plan *plan)
{
    const fl_algorithm algorithm = fl_plan_settings(plan)->algorithm;
    const fl_pair first = best_pair(plan);
    fl_suggestion list;
    must_succeed(fl_plan_runners_up(plan, first, WANTED, &list, &last_error));
    assert_true(pair_equal(best_pair(plan), first));
    oracle truth = oracle_of(plan);
    int32_t *hops = oracle_hops(fl_plan_network(plan));
    const double tolerance = (algorithm == FL_FAST ? 1e-5 : 1e-9) * fl_plan_figures(plan).F;
    bool listed[MOST_NODES + 1] = {false};
    listed[first.u] = listed[first.v] = true;
    for (int32_t i = 0; i < list.count; i++) {
        const fl_candidate *next = &list.candidates[i];
        assert_false(listed[next->pair.u] || listed[next->pair.v]);
        assert_true(oracle_allows(&truth, hops, next->pair));
        assert_near(next->gain, oracle_gain(&truth, next->pair), tolerance);
        assert_true(i == 0 || next->gain <= next[-1].gain + tolerance);
        if (algorithm == FL_EXACT) {
            assert_near(next->gain, best_gain_without(&truth, hops, listed), tolerance);
        }
        listed[next->pair.u] = listed[next->pair.v] = true;
    }
    if (algorithm == FL_EXACT && list.count < WANTED) {
        assert_true(isinf(best_gain_without(&truth, hops, listed)));
    }
    assert_true(list.count > 0);
    free(hops);
    oracle_finish(&truth);
}

static void runners_up_are_the_best_among_people_not_yet_listed(void **state)
{
    (void)state;
    for (int i = 0; i < 60; i++) {
        fl_network *network = make_network(varied_recipe(i, 30, 50));
        const fl_algorithm algorithm = i % 3 ? (fl_algorithm)(FL_EXACT + i / 6) : FL_EXACT;
        fl_settings settings = settings_for(algorithm, i % 2 ? FL_GAP : FL_PAPER, 0.5);
        settings.max_hops = i % 4 == 0 ? 3 : 0;
        fl_plan *plan = make_plan(network, settings);
        must_succeed(fl_plan_advance(plan, &last_error));
        decide(plan, FL_REJECT, best_pair(plan));
        check_runners_up(plan);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

/* Previews are checked against the definition elsewhere. */
static void bridges_take_their_place_among_the_runners_up(void **state)
{
    (void)state;
    int bridges = 0;
    for (int trial = 0; trial < 6; trial++) {
        fl_network *network = make_apart(scratch_path("").text, 14, false, (uint64_t)trial);
        fl_settings settings = settings_for(trial < 4 ? FL_EXACT : FL_FAST, FL_PAPER, 0.5);
        settings.everyone = true;
        fl_plan *plan = make_plan(network, settings);
        fl_pair last = best_pair(plan);
        fl_suggestion list;
        must_succeed(fl_plan_runners_up(plan, last, WANTED, &list, &last_error));
        assert_int_equal(list.count, WANTED);
        for (int32_t i = 0; i < list.count; i++) {
            /* A ban is refused if that person was listed before. */
            decide(plan, FL_BAN, (fl_pair){last.u, FL_NO_NODE});
            decide(plan, FL_BAN, (fl_pair){last.v, FL_NO_NODE});
            last = list.candidates[i].pair;
            fl_preview best;
            must_succeed(
                fl_plan_preview(plan, trial < 4 ? best_pair(plan) : last, &best, &last_error));
            assert_near(list.candidates[i].gain, best.effect.gain, 1e-5 * best.effect.gain);
            bridges += list.candidates[i].brings_in > 0;
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
    assert_true(bridges > 6);
}

static double tie_resistance(const fl_network *network, fl_node u, fl_node v)
{
    const fl_neighbours around = fl_network_neighbours(network, u);
    for (int32_t i = 0; i < around.count; i++) {
        if (around.nodes[i] == v) {
            return around.weights ? 1 / around.weights[i] : 1;
        }
    }
    fail_msg("%d and %d have no tie", u, v);
    return NAN;
}

/* For each node, the least resistance of a shortest route from it to `end`. */
static void least_resistances(const fl_network *network, const int32_t *hops, fl_node end,
                              double *least)
{
    const int32_t nodes = fl_network_nodes(network);
    const int32_t *depth = hops + (size_t)end * (size_t)nodes;
    for (int32_t level = 0; level < nodes; level++) {
        for (fl_node u = 0; u < nodes; u++) {
            least[u] = depth[u] == level ? (level ? INFINITY : 0) : least[u];
            for (fl_node v = 0; depth[u] == level && v < nodes; v++) {
                if (depth[v] == level - 1 && fl_network_joined(network, u, v)) {
                    least[u] = fmin(least[u], least[v] + tie_resistance(network, u, v));
                }
            }
        }
    }
}

static void a_route_is_the_strongest_of_the_shortest(void **state)
{
    (void)state;
    for (int i = 0; i < 30; i++) {
        fl_network *network = make_network(varied_recipe(i, 12, 30));
        fl_plan *plan = make_plan(network, fl_settings_default());
        const int32_t nodes = fl_network_nodes(network);
        int32_t *hops = oracle_hops(network);
        double least[MOST_NODES] = {0};
        EACH_PAIR (pair, nodes) {
            fl_route route;
            must_succeed(fl_plan_route(plan, pair, &route, &last_error));
            assert_int_equal(route.hops, hops[pair.u * nodes + pair.v]);
            if (pair.u == 0) {
                least_resistances(network, hops, pair.v, least);
            }
            fl_node at = pair.u;
            double sum = 0;
            for (int32_t j = 0; j < route.count; at = route.via[j++]) {
                sum += tie_resistance(network, at, route.via[j]);
            }
            assert_int_equal(hops[at * nodes + pair.v], route.hops - route.count);
            assert_true(route.count == route.hops - 1 || route.count == FL_ROUTE_NAMES);
            assert_near(sum + least[at], least[pair.u], 1e-8 * least[pair.u]);
        }
        free(hops);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void an_introducer_is_no_hub_and_not_banned(void **state)
{
    (void)state;
    static const fl_pair edges[] = {{0, 2}, {2, 1}, {0, 3}, {3, 1}, {2, 4}};
    fl_network *network = NULL;
    must_succeed(fl_network_from_edges(5, edges, NULL, 5, NULL, &network, &last_error));
    fl_plan *plan = make_plan(network, fl_settings_default());
    fl_route route;
    must_succeed(fl_plan_route(plan, (fl_pair){0, 1}, &route, &last_error));
    assert_int_equal(route.via[0], 3);
    decide(plan, FL_BAN, (fl_pair){3, FL_NO_NODE});
    must_succeed(fl_plan_route(plan, (fl_pair){0, 1}, &route, &last_error));
    assert_int_equal(route.via[0], 2);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

/* What has become of one pair, kept apart from the timeline. */
typedef struct {
    fl_pair pair;
    bool accepted;
    fl_edge_status status;
    int skipped_for, rejections;
} pair_model;

static bool is_edge(const pair_model *model)
{
    return model->accepted && model->status != FL_DECLINED;
}

static bool is_held(const pair_model *model)
{
    return model->skipped_for > 0 || (model->accepted && model->status == FL_DECLINED);
}

/* False if the decision should be refused. */
static bool apply(pair_model *all, int count, pair_model *one, fl_decision_kind kind)
{
    const fl_decision_info *info = fl_decision_kind_at((int32_t)kind);
    if (info->sets_status) {
        const bool possible = one->accepted && one->status != info->status;
        one->status = possible ? info->status : one->status;
        return possible;
    }
    if (kind == FL_LIFT && is_edge(one) && one->rejections) {
        one->rejections--;
        return true;
    }
    if (is_edge(one) != (kind == FL_DROP) ||
        (kind == FL_LIFT && !is_held(one) && !one->rejections) ||
        (kind == FL_SKIP && (is_held(one) || one->rejections)) ||
        (kind == FL_REJECT && (one->accepted || one->rejections))) {
        return false;
    }
    one->rejections += (kind == FL_REJECT) - (kind == FL_LIFT && !is_held(one));
    one->accepted = kind == FL_LINK;
    one->status = FL_PLANNED;
    one->skipped_for = kind == FL_SKIP ? SKIP_LASTS : 0;
    for (int i = 0; kind == FL_LINK && i < count; i++) {
        all[i].skipped_for -= all[i].skipped_for > 0;
    }
    return true;
}

static void check_model(fl_plan *plan, const pair_model *model)
{
    fl_introduction *list = NULL;
    int32_t count = 0;
    must_succeed(fl_plan_introductions(plan, &list, &count, &last_error));
    int found = 0;
    for (int32_t i = 0; i < count; i++) {
        if (pair_equal(list[i].pair, model->pair)) {
            found++;
            assert_int_equal(list[i].status, model->status);
            assert_int_equal(list[i].step >= 0, is_edge(model));
        }
    }
    free(list);
    assert_int_equal(found, model->accepted);
    fl_preview preview;
    if (!is_edge(model)) {
        must_succeed(fl_plan_preview(plan, model->pair, &preview, &last_error));
        assert_int_equal(preview.broken_rule != NULL, is_held(model) || model->rejections);
    }
}

static void any_mix_of_decisions_agrees_with_a_plain_model(void **state)
{
    (void)state;
    enum { PAIRS = 4, STEPS = 120 };
    static const fl_decision_kind kinds[] = {FL_LINK,    FL_LINK,    FL_DROP,   FL_DROP,
                                             FL_SKIP,    FL_LIFT,    FL_REJECT, FL_INTRODUCE,
                                             FL_CONFIRM, FL_DECLINE, FL_REPLAN};
    fl_network *network = make_network((recipe){.form = PATH, .nodes = 12, .groups = 2});
    for (uint64_t seed = 0; seed < 20; seed++) {
        fl_plan *plan = make_plan(network, fl_settings_default());
        random_stream random = random_start(seed, 0);
        pair_model past[STEPS + 1][PAIRS] = {
            {{.pair = {0, 5}}, {.pair = {0, 9}}, {.pair = {3, 7}}, {.pair = {5, 11}}}};
        for (int step = 0; step < STEPS; step++) {
            const int32_t done = fl_plan_done(plan);
            pair_model *now = past[done + 1];
            for (int i = 0; i < PAIRS; i++) {
                now[i] = past[done][i];
            }
            pair_model *one = &now[random_below(&random, PAIRS)];
            const fl_decision_kind kind = kinds[random_below(&random, 11)];
            assert_int_equal(fl_plan_decide(plan, kind, one->pair, NULL) == FL_OK,
                             apply(now, PAIRS, one, kind));
            if (step % 7 == 6 && fl_plan_done(plan) > 0) {
                must_succeed(fl_plan_undo(plan, &last_error));
            }
            for (int i = 0; i < PAIRS; i++) {
                check_model(plan, &past[fl_plan_done(plan)][i]);
            }
        }
        assert_figures_true(plan, 1e-9);
        fl_plan_destroy(plan);
    }
    fl_network_destroy(network);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runners_up_are_the_best_among_people_not_yet_listed),
        cmocka_unit_test(bridges_take_their_place_among_the_runners_up),
        cmocka_unit_test(a_route_is_the_strongest_of_the_shortest),
        cmocka_unit_test(an_introducer_is_no_hub_and_not_banned),
        cmocka_unit_test(any_mix_of_decisions_agrees_with_a_plain_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

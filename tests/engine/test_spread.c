/* Who hears news: against an enumeration of every way that the ties can fall. */
#include "apart.h"

#include "base/memory.h"
#include "base/random.h"

#include <fairlink/spread.h>

#include <math.h>
#include <omp.h>
#include <string.h>
#include <unistd.h>

enum { MOST_NODES = 24, MOST_TIES = 13 };

static char folder[] = "/tmp/fairlink-spread-XXXXXX";
static world loaded, decided;

typedef struct {
    double share[MOST_NODES], hops[MOST_NODES]; /* hops are summed over the times that it hears */
} truth;

typedef struct {
    int count;
    fl_pair ends[MOST_TIES];
    double passes[MOST_TIES];
} tie_list;

static tie_list ties_of(const world *graph, double chance)
{
    tie_list ties = {0};
    for (fl_node u = 0; u < graph->nodes; u++) {
        for (fl_node v = 0; v < u; v++) {
            if (graph->weight[u][v] > 0) {
                assert_true(ties.count < MOST_TIES);
                ties.ends[ties.count] = (fl_pair){u, v};
                ties.passes[ties.count++] = 1 - pow(1 - chance, graph->weight[u][v]);
            }
        }
    }
    return ties;
}

/* Bellman and Ford, over the ties in `kept`. */
static void find_hops(const tie_list *ties, unsigned kept, fl_node from, int hops[MOST_NODES])
{
    for (fl_node u = 0; u < MOST_NODES; u++) {
        hops[u] = u == from ? 0 : MOST_NODES;
    }
    for (bool moved = true; moved;) {
        moved = false;
        for (int t = 0; t < ties->count; t++) {
            int *a = &hops[ties->ends[t].u];
            int *b = &hops[ties->ends[t].v];
            if (kept >> t & 1 && abs(*a - *b) > 1) {
                *(*a < *b ? b : a) = MIN(*a, *b) + 1;
                moved = true;
            }
        }
    }
}

/* Over those who stay in `decided`. */
static truth enumerate(const world *graph, fl_news news)
{
    const tie_list ties = ties_of(graph, news.chance);
    assert_true(graph->nodes <= MOST_NODES);
    int starters = -1;
    for (fl_node u = 0; u < graph->nodes; u++) {
        starters += !decided.left[u];
    }
    truth found = {0};
    for (unsigned kept = 0; kept < 1U << ties.count; kept++) {
        double odds = news.from == FL_NO_NODE ? 1.0 / starters : 1;
        for (int t = 0; t < ties.count; t++) {
            odds *= kept >> t & 1 ? ties.passes[t] : 1 - ties.passes[t];
        }
        for (fl_node from = 0; from < graph->nodes; from++) {
            if (decided.left[from] || (news.from != FL_NO_NODE && from != news.from)) {
                continue;
            }
            int hops[MOST_NODES];
            find_hops(&ties, kept, from, hops);
            for (fl_node u = 0; u < graph->nodes; u++) {
                const bool hears = u != from && hops[u] < MOST_NODES;
                found.share[u] += hears * odds;
                found.hops[u] += hears * odds * hops[u];
            }
        }
    }
    return found;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Of a group, or of all with FL_NO_GROUP. */
static fl_hearing mean_of(const fl_plan *plan, const truth *each, fl_news news, int32_t group,
                          double *worst_tenth)
{
    double shares[MOST_NODES];
    double share = 0;
    double hops = 0;
    int count = 0;
    for (fl_node u = 0; u < decided.nodes; u++) {
        if (!decided.left[u] && u != news.from &&
            (group == FL_NO_GROUP || fl_plan_grouping(plan)->of_node[u] == group)) {
            share += shares[count++] = each->share[u];
            hops += each->hops[u];
        }
    }
    qsort(shares, (size_t)count, sizeof *shares, ascending);
    const long tenth = MAX(lround(count / 10.0), 1);
    for (long i = 0; worst_tenth && i < tenth; i++) {
        *worst_tenth += shares[i] / (double)tenth;
    }
    return (fl_hearing){{share / count, 0}, {hops / share, 0}};
}

static fl_reach true_reach(const fl_plan *plan, const world *graph, fl_news news)
{
    const truth each = enumerate(graph, news);
    fl_reach reach = {.gap = {NAN, 0}};
    reach.all = mean_of(plan, &each, news, FL_NO_GROUP, &reach.worst_tenth.share.value);
    for (int32_t g = 0; g < fl_plan_groups(plan); g++) {
        reach.group[g] = mean_of(plan, &each, news, g, NULL);
    }
    if (fl_plan_groups(plan) >= 2) {
        reach.gap.value = reach.group[fl_plan_advantaged(plan)].share.value -
                          reach.group[fl_plan_disadvantaged(plan)].share.value;
    }
    return reach;
}

static void assert_agrees(fl_sampled found, double right, double widest)
{
    assert_int_equal(isnan(found.value) != 0, isnan(right) != 0);
    if (!isnan(right)) {
        assert_near(found.value, right, 2.5 * found.error + 1e-9);
        assert_true(found.error < widest);
    }
}

static void assert_reach(const fl_plan *plan, const fl_reach *found, fl_reach right)
{
    assert_agrees(found->all.share, right.all.share.value, 0.015);
    assert_agrees(found->all.rounds, right.all.rounds.value, 0.1);
    assert_agrees(found->worst_tenth.share, right.worst_tenth.share.value, 0.02);
    assert_agrees(found->gap, right.gap.value, 0.02);
    for (int32_t g = 0; g < fl_plan_groups(plan); g++) {
        assert_agrees(found->group[g].share, right.group[g].share.value, 0.02);
        assert_agrees(found->group[g].rounds, right.group[g].rounds.value, 0.3);
    }
}

/* Decisions that the plan refuses, such as the last of a group leaving, are passed over. */
static void decide_at_random(fl_plan *plan, fl_decision_kind kind, random_stream *random)
{
    const int32_t nodes = fl_network_nodes(fl_plan_network(plan));
    for (int tries = 0; tries < 200; tries++) {
        const fl_pair pair = {(fl_node)random_below(random, nodes),
                              kind == FL_LEAVE ? FL_NO_NODE : (fl_node)random_below(random, nodes)};
        if (fl_plan_decide(plan, kind, pair, NULL) == FL_OK) {
            return;
        }
    }
}

static fl_plan *varied_plan(const fl_network *network, int index)
{
    random_stream random = random_start((uint64_t)index, 1);
    fl_settings settings = fl_settings_default();
    settings.everyone = index % 4 < 2;
    fl_plan *plan = make_plan(network, settings);
    if (index % 5 == 4) {
        must_succeed(fl_plan_regroup(plan, NULL, &last_error));
    }
    if (index % 3 > 0) {
        decide_at_random(plan, index % 3 == 1 ? FL_LEAVE : FL_END, &random);
    }
    decide_at_random(plan, FL_LINK, &random);
    decide_at_random(plan, FL_LINK, &random);
    world_of(&loaded, plan, 0);
    world_of(&decided, plan, fl_plan_done(plan));
    return plan;
}

static fl_node someone_who_stays(void)
{
    return decided.left[0] ? 1 : 0;
}

/* With people cut off, weights, people without a label, no groups, departures and ended ties. */
static void it_equals_enumeration(void **state)
{
    (void)state;
    int tried = 0;
    for (uint64_t seed = 0; tried < 20; seed++) {
        fl_network *network = make_apart(folder, 5, tried % 2, seed);
        if (fl_network_edges(fl_network_whole(network)) <= MOST_TIES - 2) {
            fl_plan *plan = varied_plan(network, tried);
            const fl_news news = {0.3 + 0.02 * tried,
                                  tried % 7 < 2 ? someone_who_stays() : FL_NO_NODE, 20000};
            fl_cascade found;
            must_succeed(fl_plan_spread(plan, news, &found, &last_error));
            const fl_reach before = true_reach(plan, &loaded, news);
            const fl_reach after = true_reach(plan, &decided, news);
            assert_reach(plan, &found.before, before);
            assert_reach(plan, &found.after, after);
            assert_agrees(found.change.gap, after.gap.value - before.gap.value, 0.02);
            fl_plan_destroy(plan);
            tried++;
        }
        fl_network_destroy(network);
    }
}

static void intervals_hold_about_95_times_in_100(void **state)
{
    (void)state;
    enum { SEEDS = 400, FIGURES = 6, WORST_TENTH = FIGURES - 1 };
    fl_network *network = make_network((recipe){TREE, 10, 2, .seed = 3});
    fl_plan *plan = varied_plan(network, 0);
    const fl_news news = {0.5, FL_NO_NODE, 400};
    const fl_reach before = true_reach(plan, &loaded, news);
    const fl_reach after = true_reach(plan, &decided, news);
    const double right[FIGURES] = {before.all.share.value,
                                   after.group[0].share.value,
                                   before.gap.value,
                                   before.all.rounds.value,
                                   after.all.share.value - before.all.share.value,
                                   after.worst_tenth.share.value};
    int held[FIGURES] = {0};
    fl_settings settings = *fl_plan_settings(plan);
    for (settings.seed = 1; settings.seed <= SEEDS; settings.seed++) {
        fl_cascade c;
        must_succeed(fl_plan_configure(plan, &settings, &last_error));
        must_succeed(fl_plan_spread(plan, news, &c, &last_error));
        const fl_sampled found[FIGURES] = {c.before.all.share, c.after.group[0].share,
                                           c.before.gap,       c.before.all.rounds,
                                           c.change.all.share, c.after.worst_tenth.share};
        for (int i = 0; i < FIGURES; i++) {
            held[i] += fabs(found[i].value - right[i]) <= found[i].error;
        }
    }
    for (int i = 0; i < FIGURES; i++) {
        assert_in_range(held[i], 0.915 * SEEDS, i == WORST_TENTH ? SEEDS : 0.985 * SEEDS);
    }
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

/* On a cycle all are alike, so any tenth that seems worse off was only unlucky. */
static void bad_luck_is_not_taken_for_being_worst_off(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){CYCLE, 500, .seed = 1});
    fl_plan *plan = make_plan(network, fl_settings_default());
    fl_cascade found;
    must_succeed(fl_plan_spread(plan, (fl_news){0.5, FL_NO_NODE, 200}, &found, &last_error));
    const fl_sampled worst = found.before.worst_tenth.share;
    assert_near(worst.value, 2.0 / 499, worst.error);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void assert_same_shares(const fl_plan *plan, const fl_shares *found, const fl_reach *right)
{
    assert_near(found->all.value, right->all.share.value, 1e-12);
    assert_near(found->all.error, right->all.share.error, 1e-12);
    for (int32_t g = 0; g < fl_plan_groups(plan); g++) {
        assert_near(found->group[g].value, right->group[g].share.value, 1e-12);
    }
}

static void the_curve_and_the_sets_use_the_same_draws(void **state)
{
    (void)state;
    static fl_spread_curve curve;
    for (int index = 0; index < 12; index++) {
        fl_network *network = make_apart(folder, 40, index % 2, (uint64_t)index);
        fl_plan *plan = varied_plan(network, index);
        fl_news news = {0.4, index % 5 < 2 ? someone_who_stays() : FL_NO_NODE, 200};
        must_succeed(fl_plan_spread_curve(plan, news, &curve, &last_error));
        news.trials = curve.news.trials;
        fl_cascade found;
        for (int step = 0; step < FL_CURVE_POINTS; step += 10) {
            news.chance = curve.chance[step];
            must_succeed(fl_plan_spread(plan, news, &found, &last_error));
            assert_same_shares(plan, &curve.before[step], &found.before);
            assert_same_shares(plan, &curve.after[step], &found.after);
            const fl_pair edges[] = {fl_plan_step(plan, 0).pair, fl_plan_step(plan, 1).pair};
            const fl_edge_set sets[] = {{edges, 2}, {edges + 1, 1}, {edges, 2}};
            fl_shares before;
            fl_shares after[COUNT_OF(sets)];
            must_succeed(
                fl_plan_spread_each(plan, news, sets, COUNT_OF(sets), &before, after, &last_error));
            assert_same_shares(plan, &before, &found.before);
            assert_same_shares(plan, &after[0], &found.after);
            assert_same_shares(plan, &after[2], &found.after);
        }
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void about_half_hear_at_the_usual_chance_whatever_the_weights(void **state)
{
    (void)state;
    static const double scales[] = {1, 0.5, 300, 1e7};
    const fl_pair edges[] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}, {3, 4}};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        const double w = scales[i];
        fl_network *network = NULL;
        must_succeed(fl_network_from_edges(5, edges, (double[]){w, w, 2 * w, w, w, 3 * w},
                                           COUNT_OF(edges), NULL, &network, &last_error));
        fl_plan *plan = make_plan(network, fl_settings_default());
        fl_cascade found;
        must_succeed(fl_plan_spread(plan, fl_news_default(), &found, &last_error));
        assert_near(found.before.all.share.value, 0.5, 0.05);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void assert_course(const world *graph, const fl_course *course, fl_node from)
{
    int32_t heard = 0;
    for (fl_node u = 0; u < graph->nodes; u++) {
        const fl_node teller = course->teller[u];
        assert_int_equal(teller == FL_NO_NODE, u == from || course->round[u] == FL_NEVER);
        if (teller != FL_NO_NODE) {
            assert_true(graph->weight[u][teller] > 0);
            assert_int_equal(course->round[u], course->round[teller] + 1);
            assert_true(course->round[u] <= course->rounds);
            heard += !decided.left[u];
        }
    }
    assert_int_equal(course->heard, heard);
}

static void a_telling_is_one_of_the_trials(void **state)
{
    (void)state;
    for (int index = 0; index < 6; index++) {
        fl_network *network = make_apart(folder, 40, index % 2, (uint64_t)index);
        fl_plan *plan = varied_plan(network, index);
        const fl_news news = {0.6, someone_who_stays(), 20};
        const bool takes_away = index % 3 > 0;
        double heard = 0;
        for (int32_t draw = FL_TYPICAL_DRAW; draw < news.trials; draw++) {
            fl_telling told;
            must_succeed(fl_plan_tell(plan, news, draw, &told, &last_error));
            assert_course(&loaded, &told.before, news.from);
            assert_course(&decided, &told.after, news.from);
            for (fl_node u = 0; !takes_away && u < loaded.nodes; u++) {
                assert_true((uint32_t)told.after.round[u] <= (uint32_t)told.before.round[u]);
            }
            heard += draw < 0 ? 0 : told.after.heard;
            fl_telling_finish(&told);
        }
        fl_cascade found;
        must_succeed(fl_plan_spread(plan, news, &found, &last_error));
        assert_near(found.after.all.share.value,
                    heard / news.trials / (loaded.nodes - 1 - (index % 3 == 1)), 1e-12);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static bool count_down(void *context, const char *phase, double fraction)
{
    (void)phase;
    (void)fraction;
    return --*(int *)context != 0;
}

static void threads_change_nothing_and_any_report_can_cancel(void **state)
{
    (void)state;
    fl_network *network = make_network((recipe){PREFERENTIAL, 60, 3, true, 1, 5});
    const fl_settings settings = fl_settings_default();
    int reports_left = -1;
    fl_plan *plan = NULL;
    must_succeed(fl_plan_create(network, fl_network_grouping(network, 0), &settings,
                                &(fl_progress){count_down, &reports_left}, &plan, &last_error));
    must_succeed(fl_plan_advance(plan, &last_error));
    const fl_news news = {-1, FL_NO_NODE, 100};
    const int usual = omp_get_max_threads();
    fl_cascade found[2];
    for (int i = 0; i < 2; i++) {
        fl_use_threads(i ? 3 : 1);
        reports_left = -1;
        must_succeed(fl_plan_spread(plan, news, &found[i], &last_error));
    }
    assert_memory_equal(&found[0].after, &found[1].after, sizeof found[0].after);
    const int reports = -1 - reports_left;
    assert_true(reports >= 3);
    for (int last = 1; last <= reports; last += 3) {
        reports_left = last;
        assert_int_equal(fl_plan_spread(plan, news, &found[0], &last_error), FL_CANCELLED);
    }
    fl_use_threads(usual);
    const fl_news bad[] = {{1.5, 0, 0}, {NAN, 0, 0}, {0.5, 60, 0}, {0.5, 0, -1}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(fl_plan_spread(plan, bad[i], &found[0], NULL), FL_INVALID);
    }
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static int make_folder(void **state)
{
    (void)state;
    return mkdtemp(folder) == NULL;
}

static int remove_folder(void **state)
{
    (void)state;
    return chdir(folder) || unlink("ties.csv") || unlink("people.csv") || rmdir(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_equals_enumeration),
        cmocka_unit_test(intervals_hold_about_95_times_in_100),
        cmocka_unit_test(bad_luck_is_not_taken_for_being_worst_off),
        cmocka_unit_test(the_curve_and_the_sets_use_the_same_draws),
        cmocka_unit_test(about_half_hear_at_the_usual_chance_whatever_the_weights),
        cmocka_unit_test(a_telling_is_one_of_the_trials),
        cmocka_unit_test(threads_change_nothing_and_any_report_can_cancel),
    };
    return cmocka_run_group_tests(tests, make_folder, remove_folder);
}

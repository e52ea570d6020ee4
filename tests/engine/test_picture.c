/* Pictures of a network: who is where, what the shapes count, and what an SVG gives away. Then the
 * claims of the hull's picture. */
#include "base/memory.h"
#include "base/plane.h"
#include "base/random.h"
#include "oracle.h"
#include "testing.h"

#include <fairlink/picture.h>

#include <math.h>
#include <string.h>

static fl_plan *plain_plan(const fl_network *network)
{
    return make_plan(network, settings_for(FL_EXACT, FL_PAPER, 0));
}

static fl_picture picture_of(const fl_plan *plan, fl_picture_scope scope)
{
    fl_picture picture;
    scope.aspect = 2;
    must_succeed(fl_plan_picture(plan, &scope, &picture, &last_error));
    return picture;
}

static fl_network *sample(const char *graph, const char *groups)
{
    fl_network *network = NULL;
    const test_path paths[] = {source_path("sample-graphs", graph),
                               source_path("sample-graphs", groups)};
    must_succeed(fl_read_network(&(fl_source){.graph = paths[0].text, .groups = paths[1].text},
                                 NULL, &network, &last_error));
    return network;
}

static void check_counts(const fl_network *whole, const fl_picture *picture)
{
    const int32_t count = picture->count;
    int64_t *ties = must_allocate((size_t)count * count, sizeof *ties);
    int32_t *people = must_allocate((size_t)count, sizeof *people);
    for (fl_node u = 0; u < fl_network_nodes(whole); u++) {
        const int32_t a = picture->shape_of[u];
        for (fl_node v = 0; a != FL_NO_SHAPE && v < u; v++) {
            const int32_t b = picture->shape_of[v];
            if (b != FL_NO_SHAPE && fl_network_joined(whole, u, v)) {
                ties[a * count + b]++;
                ties[b * count + a] += a != b;
            }
        }
        people[MAX(a, 0)] += a != FL_NO_SHAPE;
    }
    assert_memory_equal(ties, picture->ties, (size_t)count * count * sizeof *ties);
    for (int32_t a = 0; a < count; a++) {
        const fl_shape *drawn = &picture->shapes[a];
        assert_int_equal(drawn->people, people[a]);
        assert_int_equal(picture->shape_of[drawn->node], a);
        assert_true(drawn->x >= 0 && drawn->x <= 1 && drawn->y >= 0 && drawn->y <= 1);
    }
    free(ties);
    free(people);
}

/* Goes into every crowd, and counts how often each person is met. */
static void explore(const fl_plan *plan, fl_picture_scope scope, int32_t *met)
{
    fl_picture picture = picture_of(plan, scope);
    check_counts(fl_network_whole(fl_plan_network(plan)), &picture);
    assert_true(picture.count <= (picture.is_map ? FL_MAX_CROWDS : scope.most_people + 1));
    scope.depth++;
    for (int32_t i = 0; i < picture.count; i++) {
        if (picture.shapes[i].kind == FL_SHAPE_PERSON) {
            met[picture.shapes[i].node]++;
        } else {
            assert_true(scope.depth < 8);
            scope.path[scope.depth - 1] = picture.shapes[i].crowd;
            explore(plan, scope, met);
        }
    }
    fl_picture_finish(&picture);
}

static void check_everyone_is_met(const fl_plan *plan, int32_t most_people)
{
    const int32_t nodes = fl_network_nodes(fl_network_whole(fl_plan_network(plan)));
    int32_t *met = must_allocate((size_t)nodes, sizeof *met);
    explore(plan, (fl_picture_scope){.most_people = most_people}, met);
    for (fl_node u = 0; u < nodes; u++) {
        assert_int_equal(met[u], 1);
    }
    free(met);
}

static void going_in_meets_everyone_once(void **state)
{
    (void)state;
    for (int index = 0; index < 2 * SHAPE_COUNT; index++) {
        recipe wanted = varied_recipe(index, 20, 70);
        wanted.groups = index % 5 == 0 ? 20 : wanted.groups;
        fl_network *network = make_network(wanted);
        fl_plan *plan = plain_plan(network);
        check_everyone_is_met(plan, 4);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static fl_plan *company_plan(const fl_network *network, const char *grouping, bool everyone)
{
    const fl_grouping *groups = NULL;
    fl_plan *plan = NULL;
    fl_settings settings = settings_for(FL_EXACT, FL_PAPER, 0);
    settings.everyone = everyone;
    must_succeed(fl_network_choose_grouping(network, grouping, &groups, &last_error));
    must_succeed(fl_plan_create(network, groups, &settings, NULL, &plan, &last_error));
    return plan;
}

static void the_cut_off_stand_apart_and_places_hold_still(void **state)
{
    (void)state;
    fl_network *network = sample("company.edges.csv", "company.groups.csv");
    const int32_t inside = fl_network_nodes(network);
    fl_plan *plan = company_plan(network, "office", true);
    check_everyone_is_met(plan, inside);
    fl_picture before = picture_of(plan, (fl_picture_scope){.most_people = 300});
    must_succeed(fl_plan_decide(plan, FL_LINK, (fl_pair){0, 299}, &last_error));
    must_succeed(fl_plan_decide(plan, FL_LEAVE, (fl_pair){5, FL_NO_NODE}, &last_error));
    fl_picture after = picture_of(plan, (fl_picture_scope){.most_people = 300});
    for (fl_node u = 0; u < 300; u++) {
        assert_int_equal(before.shapes[u].x > before.apart_from, u >= inside);
        assert_int_equal(before.shapes[u].cut_off, u >= inside);
        assert_true(before.shapes[u].x == after.shapes[u].x);
        assert_true(before.shapes[u].y == after.shapes[u].y);
        assert_int_equal(after.shapes[u].people, u != 5);
        assert_int_equal(after.ties[5 * 300 + u], 0);
    }
    assert_int_equal(after.shapes[299].cut_off, 0);
    fl_picture_finish(&before);
    fl_picture_finish(&after);
    const fl_picture_scope nowhere = {.aspect = 2, .depth = 1, .path = {9}};
    assert_int_equal(fl_plan_picture(plan, &nowhere, &after, &last_error), FL_INVALID);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static void karates_factions_lie_left_and_right(void **state)
{
    (void)state;
    fl_network *network = sample("karate.edges.csv", "karate.groups.csv");
    fl_plan *plan = plain_plan(network);
    fl_picture picture = picture_of(plan, (fl_picture_scope){.most_people = 34});
    for (int32_t i = 0; i < 34 * 34; i++) {
        const fl_shape *a = &picture.shapes[i / 34];
        const fl_shape *b = &picture.shapes[i % 34];
        assert_true(a->group != picture.shapes[0].group || b->group == a->group || a->x < b->x);
    }
    fl_picture_finish(&picture);
    fl_plan_destroy(plan);
    fl_network_destroy(network);
}

static char *svg_of(const fl_plan *plan, bool anonymous, const char *const *labels, bool is_map)
{
    char *text = NULL;
    size_t size = 0;
    bool mapped = !is_map;
    FILE *out = open_memstream(&text, &size);
    must_succeed(fl_write_network_svg(out, plan, anonymous, labels, &mapped, &last_error));
    fclose(out);
    assert_int_equal(mapped, is_map);
    assert_int_equal(strncmp(text, "<svg ", 5), 0);
    return text;
}

/* A ring of people called P1x, P2x and so on. The first three make a group of their own. */
static fl_network *ring_of(int count, bool grouped)
{
    const test_path path = scratch_path("ring.csv");
    const test_path labels = scratch_path("labels.csv");
    FILE *edges = fopen(path.text, "w");
    FILE *groups = fopen(labels.text, "w");
    fputs("source,target\n", edges);
    fputs("id,group\n", groups);
    for (int i = 0; i < count; i++) {
        fprintf(edges, "P%dx,P%dx\n", i, (i + 1) % count);
        fprintf(groups, "P%dx,%s\n", i, i < 3 ? "Board" : (i < count / 2 ? "R&D" : "Sales"));
    }
    fclose(edges);
    fclose(groups);
    fl_network *network = NULL;
    must_succeed(
        fl_read_network(&(fl_source){.graph = path.text, .groups = grouped ? labels.text : NULL},
                        NULL, &network, &last_error));
    return network;
}

static void an_anonymous_svg_has_no_name_and_no_small_group(void **state)
{
    (void)state;
    for (int form = 0; form < 4; form++) {
        const bool large = form & 1;
        const bool grouped = form & 2;
        fl_network *network = ring_of(large ? 610 : 20, grouped);
        fl_plan *plan = plain_plan(network);
        must_succeed(fl_plan_decide(plan, FL_LINK, (fl_pair){0, 9}, &last_error));
        char *open = svg_of(plan, false, NULL, large);
        char *closed = svg_of(plan, true, NULL, large);
        const char *const secrets[] = {"x</text>", "Board", large ? ">3 people" : "(3)"};
        for (size_t i = 0; i < COUNT_OF(secrets); i++) {
            assert_int_equal(strstr(open, secrets[i]) != NULL,
                             i > 0 ? grouped : !(large && grouped));
            assert_null(strstr(closed, secrets[i]));
        }
        assert_contains(closed, "new tie (1)");
        assert_int_equal(strstr(closed, "R&amp;D") != NULL, grouped);
        free(closed);
        closed = svg_of(plan, true, (const char *const[]){"A", "Team B", "C"}, large);
        assert_int_equal(strstr(closed, "Team B") != NULL, grouped);
        assert_null(strstr(closed, "R&amp;D"));
        free(open);
        free(closed);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
}

static void an_outline_is_convex_and_holds_every_point(void **state)
{
    (void)state;
    random_stream random = random_start(1, 0);
    for (int trial = 0; trial < 300; trial++) {
        spot points[30];
        spot corners[31];
        const int32_t count = 1 + trial % 30;
        for (int32_t i = 0; i < count; i++) {
            points[i].x = (double)random_below(&random, 6);
            points[i].y = (double)random_below(&random, 1 + trial % 7);
        }
        const int32_t found = plane_outline(points, count, corners);
        assert_in_range(found, 1, count);
        for (int32_t c = 0; c < found; c++) {
            const spot next = corners[(c + 1) % found];
            assert_true(found < 3 || plane_side(corners[c], next, corners[(c + 2) % found]) > 0);
            for (int32_t i = 0; i < count; i++) {
                assert_true(found < 3 ? plane_to_segment(corners[c], next, points[i]) < 1e-20
                                      : plane_side(corners[c], next, points[i]) >= 0);
            }
        }
    }
}

static void an_arc_goes_round_what_is_in_its_way(void **state)
{
    (void)state;
    const spot row[] = {{0, 0}, {30, 0}, {60, 1}, {100, 0}};
    const arc curve = arc_around(row[0], row[3], row, 4, 8, (spot){0, -1}, (spot){100, 50});
    for (int i = 0; i <= 100; i++) {
        const spot at = arc_at(curve, i / 100.0);
        assert_true(at.y >= -1 && hypot(at.x - 30, at.y) > 7.5 && hypot(at.x - 60, at.y - 1) > 7.5);
    }
}

static double shadow(const fl_hull *hull, fl_pair pair)
{
    return hypotf(hull->x[pair.u] - hull->x[pair.v], hull->y[pair.u] - hull->y[pair.v]);
}

/* The farthest pair lies level. Nothing looks longer than it, unless the hull says that it is
 * outdone. */
static void check_farthest_looks_it(const fl_hull *hull, int32_t nodes)
{
    const double length = shadow(hull, hull->farthest);
    double longest = 0;
    EACH_PAIR (pair, nodes) {
        longest = fmax(longest, shadow(hull, pair));
    }
    assert_true(fabsf(hull->y[hull->farthest.u] - hull->y[hull->farthest.v]) < 1e-4 * length);
    assert_true(hull->outdone || longest < 1.002 * length);
}

static void no_distance_grows_and_the_share_held_is_true(void **state)
{
    (void)state;
    int outdone = 0;
    for (int index = 0; index < 3 * SHAPE_COUNT; index++) {
        fl_network *network = make_network(varied_recipe(index, 12, 40));
        const int32_t nodes = fl_network_nodes(network);
        const bool fast = index % 3 == 0;
        fl_plan *plan =
            make_plan(network, settings_for(fast ? FL_FAST : FL_EXACT, FL_PAPER, index % 2 * 0.5));
        oracle truth = oracle_of(plan);
        for (int rejected = 0; rejected < 2; rejected++) {
            fl_hull hull;
            must_succeed(fl_plan_hull(plan, &hull, &last_error));
            assert_int_equal(hull.exact, !fast);
            check_farthest_looks_it(&hull, nodes);
            outdone += hull.outdone;
            /* The scale at which the farthest pair has its true length. */
            const double scale =
                oracle_gradient(&truth, hull.farthest) / pow(shadow(&hull, hull.farthest), 2);
            double shown = 0;
            double full = 0;
            EACH_PAIR (pair, hull.exact ? nodes : 0) {
                const double square = scale * pow(shadow(&hull, pair), 2);
                assert_true(square < oracle_gradient(&truth, pair) + 1e-4 * scale);
                assert_true(hull.outdone || oracle_gradient(&truth, pair) <
                                                1.003 * oracle_gradient(&truth, hull.farthest));
                shown += square;
                full += oracle_gradient(&truth, pair);
            }
            assert_true(hull.exact ? fabs(hull.held - shown / full) < 1e-3
                                   : hull.held > 0 && hull.held <= 1);
            must_succeed(fl_plan_decide(plan, FL_REJECT, hull.farthest, &last_error));
            fl_hull_finish(&hull);
        }
        oracle_finish(&truth);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
    assert_in_range(outdone, 1, 3 * SHAPE_COUNT);
}

static void a_pair_that_is_to_be_shown_keeps_its_length(void **state)
{
    (void)state;
    int turned = 0;
    for (int index = 0; index < SHAPE_COUNT; index++) {
        fl_network *network = make_network(varied_recipe(index, 12, 40));
        fl_plan *plan = make_plan(network, settings_for(FL_EXACT, FL_PAPER, index % 2 * 0.5));
        oracle truth = oracle_of(plan);
        const fl_pair pair = {1, fl_network_nodes(network) / 2};
        double kept[2];
        for (int showing = 0; showing < 2; showing++) {
            fl_hull hull;
            must_succeed(showing ? fl_plan_hull_showing(plan, pair, &hull, &last_error)
                                 : fl_plan_hull(plan, &hull, &last_error));
            check_farthest_looks_it(&hull, fl_network_nodes(network));
            kept[showing] =
                shadow(&hull, pair) / shadow(&hull, hull.farthest) *
                sqrt(oracle_gradient(&truth, hull.farthest) / oracle_gradient(&truth, pair));
            fl_hull_finish(&hull);
        }
        assert_true(fabs(kept[1] - (kept[0] < 0.95 ? 1 : kept[0])) < 1e-3);
        turned += kept[0] < 0.95;
        oracle_finish(&truth);
        fl_plan_destroy(plan);
        fl_network_destroy(network);
    }
    assert_true(turned > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(going_in_meets_everyone_once),
        cmocka_unit_test(the_cut_off_stand_apart_and_places_hold_still),
        cmocka_unit_test(karates_factions_lie_left_and_right),
        cmocka_unit_test(an_anonymous_svg_has_no_name_and_no_small_group),
        cmocka_unit_test(an_outline_is_convex_and_holds_every_point),
        cmocka_unit_test(no_distance_grows_and_the_share_held_is_true),
        cmocka_unit_test(a_pair_that_is_to_be_shown_keeps_its_length),
        cmocka_unit_test(an_arc_goes_round_what_is_in_its_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

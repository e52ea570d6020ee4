/* The network itself: building, generating, betweenness and layout. */
#include "base/random.h"
#include "graph/network.h"
#include "reading.h"

#include <igraph.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static fl_network *generate(int32_t nodes, int32_t degree, double minority, double homophily,
                            uint64_t seed)
{
    fl_network *network = NULL;
    fl_error error;
    assert_ok(fl_network_generate(&(fl_generator){nodes, degree, minority, homophily, .seed = seed},
                                  NULL, &network, &error),
              &error);
    return network;
}

static void refuse_edges(const fl_pair edges[2], const double *weights, const int8_t *groups,
                         const char *part)
{
    fl_network *network = NULL;
    fl_error error;
    assert_int_equal(fl_network_from_edges(3, edges, weights, 2, groups, &network, &error),
                     FL_INVALID);
    assert_null(network);
    assert_contains(error.message, part);
}

static void from_edges(void **state)
{
    (void)state;
    const fl_pair path[] = {{2, 1}, {0, 1}};
    fl_network *network = NULL;
    fl_error error;
    assert_ok(fl_network_from_edges(3, path, (double[]){2, 3}, 2, (int8_t[]){10, FL_NO_GROUP, 9},
                                    &network, &error),
              &error);
    const fl_neighbours around = fl_network_neighbours(network, 1);
    const fl_grouping *grouping = must_group(network, NULL);
    assert_true(around.count == 2 && around.nodes[0] == 0 && around.weights[0] == 3);
    assert_string_equal(grouping->label[grouping->of_node[0]], "10");
    assert_true(grouping->of_node[2] == 0 && grouping->unlabelled == 1);
    assert_true(!fl_network_source(network) && !fl_network_format(network));
    fl_network_destroy(network);

    refuse_edges((fl_pair[]){{0, 1}, {1, 3}}, NULL, NULL, "nodes are 0 to 2");
    refuse_edges((fl_pair[]){{0, 1}, {1, 0}}, NULL, NULL, "not connected");
    refuse_edges(path, (double[]){1, NAN}, NULL, "not a positive number");
    refuse_edges(path, NULL, (int8_t[]){0, 64, 0}, "groups are 0 to 63");
}

enum { SMALL = 60 };

static void mark_part(bool joined[SMALL][SMALL], int part[SMALL], int node, int mark)
{
    part[node] = mark;
    for (int v = 0; v < SMALL; v++) {
        if (joined[node][v] && !part[v]) {
            mark_part(joined, part, v, mark);
        }
    }
}

static int largest_part(bool joined[SMALL][SMALL])
{
    int part[SMALL] = {0};
    int size[SMALL + 1] = {0};
    int largest = 0;
    for (int u = 0; u < SMALL; u++) {
        if (!part[u]) {
            mark_part(joined, part, u, u + 1);
        }
        size[part[u]]++;
        largest = size[part[u]] > largest ? size[part[u]] : largest;
    }
    return largest;
}

static void clean_up_agrees_with_a_matrix(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 100; seed++) {
        random_stream stream = random_start(seed, 0);
        bool joined[SMALL][SMALL] = {{false}};
        const test_path path = scratch_path("random");
        FILE *file = fopen(path.text, "we");
        for (uint64_t i = 0; i < 20 + seed * seed / 4; i++) {
            const int64_t u = random_below(&stream, SMALL);
            const int64_t v = random_below(&stream, SMALL);
            joined[u][v] = joined[v][u] = u != v;
            fprintf(file, "%d %d\n", (int)u, (int)v);
        }
        fclose(file);
        fl_network *network = must_read((fl_source){.graph = path.text});
        assert_int_equal(fl_network_nodes(network), largest_part(joined));
        for (fl_node u = 0; u < fl_network_nodes(network); u++) {
            const bool *row = joined[strtol(fl_network_name(network, u), NULL, 10)];
            assert_int_equal(fl_network_find(network, fl_network_name(network, u)), u);
            for (fl_node v = 0; v < fl_network_nodes(network); v++) {
                assert_int_equal(fl_network_joined(network, u, v),
                                 row[strtol(fl_network_name(network, v), NULL, 10)]);
            }
        }
        fl_network_destroy(network);
    }
}

/* Replays the growth. By the model, a new node's edge stays in its group with the chance
 * h D / (h D + (1 - h) D'), where D and D' are the two groups' degrees so far. */
static void check_model(double minority, double h)
{
    enum { NODES = 20000, DEGREE = 3 };
    fl_network *network = generate(NODES, DEGREE, minority, h, 1);
    const fl_grouping *grouping = must_group(network, NULL);
    assert_string_equal(grouping->label[1], "minority");
    assert_true(fabs(grouping->size[1] - NODES * minority) <
                4 * sqrt(NODES * minority * (1 - minority)));
    double degrees[2] = {0, 0};
    double surplus[2] = {0, 0};
    double variance[2] = {0, 0};
    for (fl_node u = 0; u < NODES; u++) {
        const int own = grouping->of_node[u] == 1;
        const fl_neighbours around = fl_network_neighbours(network, u);
        const double chance = h * degrees[own] / (h * degrees[own] + (1 - h) * degrees[!own]);
        for (int32_t i = 0; i < around.count && around.nodes[i] < u; i++) {
            const int other = grouping->of_node[around.nodes[i]] == 1;
            surplus[own] += u > 100 ? (other == own) - chance : 0;
            variance[own] += u > 100 ? chance * (1 - chance) : 0;
            degrees[own]++;
            degrees[other]++;
        }
    }
    assert_true(fabs(surplus[0]) < 4 * sqrt(variance[0]) &&
                fabs(surplus[1]) < 4 * sqrt(variance[1]));
    fl_network_destroy(network);
}

static void generator_follows_its_parameters(void **state)
{
    (void)state;
    check_model(0.3, 0.7);
    check_model(0.1, 0.2);
    check_model(0.5, 0.95);

    /* Preferential attachment leaves 2 / (m + 2) of the nodes at the least degree, m. */
    fl_network *network = generate(20000, 3, 0.3, 0.5, 2);
    int32_t least = 0;
    for (fl_node u = 0; u < 20000; u++) {
        least += fl_network_neighbours(network, u).count == 3;
    }
    assert_in_range(least, 7700, 8300);
    fl_network_destroy(network);
}

static void generator_stays_connected_with_leaves_and_communities(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        const int32_t degree = 1 + (int32_t)(seed % 4);
        const int32_t nodes = degree + 1 + (int32_t)(seed % 37);
        const fl_generator wanted = {nodes,
                                     degree,
                                     0.3,
                                     (double)(seed % 3) / 2,
                                     seed,
                                     .leaves = (double)(seed % 2),
                                     .communities = 1 + (int32_t)seed % nodes};
        fl_network *network = NULL;
        assert_int_equal(fl_network_generate(&wanted, NULL, &network, NULL), FL_OK);
        assert_int_equal(fl_network_nodes(network), nodes);
        assert_int_equal(fl_network_edges(network),
                         degree * (degree + 1) / 2 +
                             (nodes - degree - 1) * (seed % 2 ? 1 : degree));
        fl_network_destroy(network);
    }
}

static void generator_is_connected_and_seeded(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        const int32_t degree = 1 + (int32_t)(seed % 4);
        const int32_t nodes = degree + 1 + (int32_t)(seed % 37);
        const double homophily = (double)(seed % 3) / 2;
        fl_network *network = generate(nodes, degree, (double)(seed % 5) / 4, homophily, seed);
        assert_int_equal(fl_network_nodes(network), nodes);
        assert_int_equal(fl_network_edges(network), degree * nodes - degree * (degree + 1) / 2);
        fl_network_destroy(network);
    }
    uint64_t prints[3];
    for (uint64_t i = 0; i < 3; i++) {
        fl_network *network = generate(50, 2, 0.3, 0.7, i / 2);
        prints[i] = fl_network_fingerprint(network);
        fl_network_destroy(network);
    }
    assert_true(prints[0] == prints[1] && prints[1] != prints[2]);

    const fl_generator wrong[] = {{.nodes = 3, .degree = 3},        {.nodes = 9, .degree = 0},
                                  {9, 2, .minority = 1.1},          {9, 2, .homophily = NAN},
                                  {9, 2, .leaves = -0.1},           {9, 2, .communities = 10},
                                  {.nodes = INT32_MAX, .degree = 9}};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        fl_network *network = NULL;
        assert_int_equal(fl_network_generate(&wrong[i], NULL, &network, NULL), FL_INVALID);
    }
}

static bool cancel(void *context, const char *phase, double fraction)
{
    (void)context, (void)phase, (void)fraction;
    return false;
}

static void betweenness_of_a_path_and_a_cycle(void **state)
{
    (void)state;
    fl_network *network =
        must_read((fl_source){.graph = scratch_text("path", "a b\nb c\nc d\nd e\n").text});
    double found[5];
    assert_int_equal(adjacency_betweenness(network_adjacency(network), NULL, 0, found,
                                           &(fl_progress){cancel, NULL}, NULL),
                     FL_CANCELLED);
    assert_int_equal(
        adjacency_betweenness(network_adjacency(network), &(fl_pair){0, 4}, 1, found, NULL, NULL),
        FL_OK);
    assert_memory_equal(found, ((double[]){1, 1, 1, 1, 1}), sizeof found);
    assert_int_equal(adjacency_betweenness(network_adjacency(network), NULL, 0, found, NULL, NULL),
                     FL_OK);
    assert_memory_equal(found, ((double[]){0, 3, 4, 3, 0}), sizeof found);

    /* igraph's own error must come back as a status. */
    assert_int_equal(
        adjacency_betweenness(network_adjacency(network), &(fl_pair){0, 5}, 1, found, NULL, NULL),
        FL_INVALID);
    fl_network_destroy(network);
}

enum { MOST_DRAWN = 600 };

typedef struct {
    const fl_network *network;
    int32_t count;
    fl_status status;
    float x[MOST_DRAWN], y[MOST_DRAWN];
} drawing;

/* Of the last `count` nodes, which need not be connected. */
static void *draw(void *context)
{
    drawing *d = context;
    fl_node nodes[MOST_DRAWN];
    for (int32_t i = 0; i < d->count; i++) {
        nodes[i] = fl_network_nodes(d->network) - d->count + i;
    }
    d->status = fl_network_layout(d->network, nodes, d->count, d->x, d->y, NULL, NULL);
    return NULL;
}

static void layouts_are_seeded_and_in_bounds(void **state)
{
    (void)state;
    fl_network *network = generate(MOST_DRAWN, 2, 0.3, 0.7, 1);
    const int32_t counts[] = {1, 2, 40, MOST_DRAWN};
    for (size_t c = 0; c < sizeof counts / sizeof *counts; c++) {
        drawing first = {.network = network, .count = counts[c]};
        drawing second = first;
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, draw, &second), 0);
        draw(&first);
        pthread_join(thread, NULL);
        assert_true(first.status == FL_OK && second.status == FL_OK);
        for (int32_t i = 0; i < first.count; i++) {
            assert_true(first.x[i] == second.x[i] && first.y[i] == second.y[i]);
            assert_true(first.x[i] >= 0 && first.x[i] <= 1 && first.y[i] >= 0 && first.y[i] <= 1);
        }
    }
    fl_network_destroy(network);
}

static void a_layout_leaves_the_callers_random_numbers_alone(void **state)
{
    (void)state;
    fl_network *network = generate(40, 2, 0.3, 0.7, 1);
    igraph_rng_seed(igraph_rng_default(), 7);
    const double expected = igraph_rng_get_unif01(igraph_rng_default());
    igraph_rng_seed(igraph_rng_default(), 7);
    draw(&(drawing){.network = network, .count = 40});
    assert_true(igraph_rng_get_unif01(igraph_rng_default()) == expected);
    fl_network_destroy(network);
}

/* In a panel of 70 by 15 cells, no two members touch, and the factions lie left and right. */
static void karate_is_readable(void **state)
{
    (void)state;
    fl_network *network =
        must_read((fl_source){.graph = source_path("sample-graphs", "karate.edges.csv").text,
                              .groups = source_path("sample-graphs", "karate.groups.csv").text});
    drawing d = {.network = network, .count = 34};
    draw(&d);
    float apart = 0;
    for (int32_t i = 0; i < d.count; i++) {
        apart += (must_group(network, NULL)->of_node[i] ? d.x[i] : -d.x[i]) / 17;
        for (int32_t j = 0; j < i; j++) {
            assert_true(70 * fabsf(d.x[i] - d.x[j]) > 4 || 15 * fabsf(d.y[i] - d.y[j]) > 1);
        }
    }
    assert_true(fabsf(apart) > 0.35F);
    fl_network_destroy(network);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(from_edges),
        cmocka_unit_test(clean_up_agrees_with_a_matrix),
        cmocka_unit_test(generator_follows_its_parameters),
        cmocka_unit_test(generator_stays_connected_with_leaves_and_communities),
        cmocka_unit_test(generator_is_connected_and_seeded),
        cmocka_unit_test(betweenness_of_a_path_and_a_cycle),
        cmocka_unit_test(layouts_are_seeded_and_in_bounds),
        cmocka_unit_test(a_layout_leaves_the_callers_random_numbers_alone),
        cmocka_unit_test(karate_is_readable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

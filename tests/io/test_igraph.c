/* igraph's readers beside ours, and networks to and from an igraph_t. */
#include "base/random.h"
#include "reading.h"

#include <fairlink/igraph.h>

#include <stdlib.h>
#include <string.h>

#define IGRAPH .source.reader = "igraph"
#define WEIGHTS .source.use_weights = true

static const reading CASES[] = {
    {"names", PAW_TEXT, IGRAPH, .edges = PAW},
    {"numbers", "0 1\n1 2\n", IGRAPH, .source.format = "edgelist", .edges = "0-1 1-2"},
    {"numbers with a weight", "0 1 5\n1 2 6\n", IGRAPH, .source.format = "edgelist",
     .error = "line 1: igraph's edge list"},
    {"a comment", "a b\n# c\n", IGRAPH, .error = "line 2: igraph reads no comments"},
    {"CSV", "Ann Lee,Bo\n", IGRAPH, .error = "no CSV"},
    {"nested GraphML", "<graphml><graph><node id='a'>\n<graph/></node></graph></graphml>", IGRAPH,
     .error = "line 2: igraph would pass over"},
    {"a header", "Source Target\na b\n", IGRAPH, .error = "no header"},
    {"a flag for tables", PAW_TEXT, IGRAPH, .source.source_column = "2",
     .error = "no --source-column"},
    {"DL", "DL n=4\nformat = edgelist1\nlabels embedded:\ndata:\na b 2\na c 1\nb c 3\nc d 0.5\n",
     IGRAPH, WEIGHTS, .edges = PAW_WEIGHTED},
    {"DL as a matrix", "DL n=3\ndata:\n0 1 0\n1 0 1\n0 1 0\n", IGRAPH, .edges = "1-2 2-3"},
    {"DIMACS", "c a paw\np edge 4 4\ne 1 2\ne 2 3\ne 3 1\ne 3 4\n", .edges = PAW_NUMBERED},
    {"DIMACS with capacities", "p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 5\n", WEIGHTS,
     .edges = "1-2:4 2-3:5"},
    {"references", "*Vertices 2\n1 \"Jos&#233;\"\n2 b\n*Edges\n1 2\n", IGRAPH, .edges = "José-b"},
    {"too many nodes", "*Vertices 99999999\n*Edges\n1 2\n", IGRAPH, .error = "over the limit"},
    {"a fault", "graph [ node [ id 1 ] edge [ source 1 target 7 ] ]", IGRAPH,
     .error = "reading with igraph failed"},
    {"a bad weight", "a b -1\n", IGRAPH, WEIGHTS, .error = "negative"},
    {"a format that igraph lacks", "graph { a -- b }", IGRAPH,
     .error = "does not read the format dot"},
    {"an unknown reader", PAW_TEXT, .source.reader = "other", .error = "fairlink or igraph"},
};

/* A seeded, connected graph with names, weights and two groups. */
static fl_network *random_network(uint64_t seed)
{
    random_stream random = random_start(seed, 0);
    const int nodes = 6 + (int)random_below(&random, 30);
    char edges[4096] = "source,target,weight\n";
    char labels[1024] = "node,side\n";
    for (int u = 0; u < nodes; u++) {
        for (int i = 0; i < 2 && u > 0; i++) {
            sprintf(strchr(edges, 0), "v%d,v%d,%g\n", (int)random_below(&random, u), u,
                    0.25 * (double)(1 + random_below(&random, 9)));
        }
        sprintf(strchr(labels, 0), "v%d,%s\n", u, u % 3 ? "east" : "west");
    }
    return must_read((fl_source){.graph = scratch_text("edges", edges).text,
                                 .groups = scratch_text("labels", labels).text,
                                 .use_weights = true});
}

static void assert_same(const fl_network *network, fl_network *other, bool with_groups)
{
    assert_int_equal(fl_network_fingerprint(other), fl_network_fingerprint(network));
    if (with_groups) {
        char *groups = describe_groups(network, must_group(network, NULL));
        char *others = describe_groups(other, must_group(other, NULL));
        assert_string_equal(others, groups);
        free(groups);
        free(others);
    }
    fl_network_destroy(other);
}

static void copy_names(igraph_t *graph, const char *attribute)
{
    for (igraph_integer_t u = 0; u < igraph_vcount(graph); u++) {
        assert_int_equal(SETVAS(graph, attribute, u, VAS(graph, "name", u)), IGRAPH_SUCCESS);
    }
}

static void write_as(int kind, igraph_t *graph, const char *path)
{
    FILE *file = fopen(path, "we");
    if (kind == 4) {
        copy_names(graph, "id"); /* where igraph 0.10 looks for Pajek's labels */
    }
    assert_int_equal(
        kind == 0   ? igraph_write_graph_graphml(graph, file, true)
        : kind == 1 ? igraph_write_graph_gml(graph, file, IGRAPH_WRITE_GML_DEFAULT_SW, NULL, "")
        : kind == 2 ? igraph_write_graph_ncol(graph, file, "name", "weight")
        : kind == 3 ? igraph_write_graph_lgl(graph, file, "name", "weight", false)
                    : igraph_write_graph_pajek(graph, file),
        IGRAPH_SUCCESS);
    assert_int_equal(fclose(file), 0);
}

static void both_readers_get_back_what_igraph_writes(void **state)
{
    (void)state;
    static const char *const names[] = {"g.graphml", "g.gml", "g.ncol", "g.lgl", "g.net"};
    igraph_set_attribute_table(&igraph_cattribute_table);
    for (uint64_t seed = 1; seed <= 10; seed++) {
        fl_network *network = random_network(seed);
        igraph_t graph;
        assert_int_equal(fl_network_to_igraph(network, &graph, NULL, NULL), FL_OK);
        for (int kind = 0; kind < 5; kind++) {
            const test_path path = scratch_path(names[kind]);
            fl_source source = {.graph = path.text, .use_weights = true};
            write_as(kind, &graph, path.text);
            assert_same(network, must_read(source), kind < 2);
            source.reader = "igraph";
            assert_same(network, must_read(source), kind < 2);
        }
        igraph_destroy(&graph);
        fl_network_destroy(network);
    }
    assert_ptr_equal(igraph_set_attribute_table(NULL), &igraph_cattribute_table);
}

static void a_graph_database_is_binary(void **state)
{
    (void)state;
    static const unsigned char bytes[] = {3, 0, 1, 0, 1, 0, 1, 0, 2, 0, 0, 0};
    fl_network *network = must_read(
        (fl_source){.graph = scratch_bytes("g", bytes, sizeof bytes).text, .format = "graphdb"});
    char *edges = describe_edges(network);
    assert_string_equal(edges, "0-1 1-2");
    free(edges);
    fl_network_destroy(network);
    must_refuse((fl_source){.graph = scratch_bytes("g", bytes, 7).text, .format = "graphdb"},
                "igraph");
    assert_false(igraph_has_attribute_table());
}

static void there_and_back(void **state)
{
    (void)state;
    fl_network *network = random_network(3);
    for (int with_attributes = 1; with_attributes >= 0; with_attributes--) {
        igraph_t graph;
        igraph_vector_t weights;
        fl_network *back = NULL;
        fl_error error;
        igraph_set_attribute_table(with_attributes ? &igraph_cattribute_table : NULL);
        igraph_vector_init(&weights, 0);
        assert_ok(fl_network_to_igraph(network, &graph, &weights, &error), &error);
        assert_int_equal(igraph_ecount(&graph), fl_network_edges(network));
        assert_ok(fl_network_from_igraph(&graph, &weights, NULL, &back, &error), &error);
        for (fl_node u = 0; u < fl_network_nodes(network); u++) {
            const fl_neighbours ours = fl_network_neighbours(network, u);
            const fl_neighbours theirs = fl_network_neighbours(back, u);
            assert_int_equal(theirs.count, ours.count);
            assert_memory_equal(theirs.nodes, ours.nodes, (size_t)ours.count * sizeof(fl_node));
            assert_memory_equal(theirs.weights, ours.weights, (size_t)ours.count * sizeof(double));
        }
        if (with_attributes) {
            assert_same(network, back, true);
        } else {
            assert_string_equal(fl_network_name(back, 2), "2");
            fl_network_destroy(back);
        }
        igraph_vector_pop_back(&weights);
        assert_int_equal(fl_network_from_igraph(&graph, &weights, NULL, &back, NULL), FL_INVALID);
        igraph_vector_destroy(&weights);
        igraph_destroy(&graph);
    }
    fl_network_destroy(network);
}

static void a_callers_graph_is_cleaned_up(void **state)
{
    (void)state;
    igraph_t graph;
    fl_network *network = NULL;
    fl_error error;
    igraph_small(&graph, 5, IGRAPH_DIRECTED, 0, 1, 1, 0, 1, 2, 2, 2, -1);
    assert_ok(fl_network_from_igraph(&graph, NULL, NULL, &network, &error), &error);
    char *edges = describe_edges(network);
    char *notices = describe_notices(network, NULL);
    assert_string_equal(edges, "0-1 1-2");
    assert_contains(notices, "directed");
    assert_contains(notices, "2 of 5 nodes");
    free(edges);
    free(notices);
    fl_network_destroy(network);
    igraph_destroy(&graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_readers_get_back_what_igraph_writes),
        cmocka_unit_test(a_graph_database_is_binary),
        cmocka_unit_test(there_and_back),
        cmocka_unit_test(a_callers_graph_is_cleaned_up),
    };
    return run_readings(CASES, sizeof CASES / sizeof *CASES) +
           cmocka_run_group_tests(tests, NULL, NULL);
}

/* Whole files: every row of inputs/expected.tsv, the samples, and the real graphs if present. */
#include "reading.h"

#include <lapacke.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char INPUTS[] = "tests/io/inputs";

/* The trace of the inverse of L + J/n, less 1. */
static double resistance(const fl_network *network)
{
    enum { MOST = 40 };
    const int n = fl_network_nodes(network);
    double matrix[MOST][MOST] = {{0}};
    assert_in_range(n, 2, MOST);
    for (fl_node u = 0; u < n; u++) {
        const fl_neighbours around = fl_network_neighbours(network, u);
        for (fl_node v = 0; v < n; v++) {
            matrix[u][v] = 1.0 / n;
        }
        for (int32_t i = 0; i < around.count; i++) {
            const double weight = around.weights ? around.weights[i] : 1;
            matrix[u][around.nodes[i]] -= weight;
            matrix[u][u] += weight;
        }
    }
    assert_int_equal(LAPACKE_dpotrf(LAPACK_ROW_MAJOR, 'L', n, matrix[0], MOST), 0);
    assert_int_equal(LAPACKE_dpotri(LAPACK_ROW_MAJOR, 'L', n, matrix[0], MOST), 0);
    double trace = -1;
    for (int u = 0; u < n; u++) {
        trace += matrix[u][u];
    }
    return trace;
}

static void check_row(char *const cell[], bool weighted)
{
    const test_path path = source_path(INPUTS, cell[0]);
    fl_network *network = must_read((fl_source){.graph = path.text, .use_weights = weighted});
    const double found = resistance(network);
    if (fl_network_nodes(network) != strtol(cell[1], NULL, 10) ||
        fl_network_edges(network) != strtol(cell[2], NULL, 10) ||
        !(fabs(found - strtod(cell[3 + weighted], NULL)) < 1e-8)) {
        fail_msg("%s gives %d nodes and R = %.9g", cell[0], fl_network_nodes(network), found);
    }
    fl_network_destroy(network);
}

/* The rows that allow a refusal are read too. */
static void every_expected_row(void **state)
{
    (void)state;
    char *text = file_contents(source_path(INPUTS, "expected.tsv").text, NULL);
    char *rest = strchr(text, '\n') + 1;
    int rows = 0;
    for (char *line = strsep(&rest, "\n"); line && *line; line = strsep(&rest, "\n"), rows++) {
        char *cell[5];
        for (int c = 0; c < 5; c++) {
            cell[c] = strsep(&line, "\t");
        }
        check_row(cell, false);
        if (strcmp(cell[4], "-") != 0) {
            check_row(cell, true);
        }
    }
    assert_int_equal(rows, 45);
    free(text);
}

static void check_input(const char *graph, const char *labels, const char *groups,
                        const char *notice)
{
    const test_path graph_path = source_path(INPUTS, graph);
    const test_path label_path = source_path(INPUTS, labels ? labels : "");
    fl_network *network =
        must_read((fl_source){.graph = graph_path.text, .groups = labels ? label_path.text : NULL});
    const fl_grouping *grouping = must_group(network, NULL);
    char *found = describe_groups(network, grouping);
    char *notices = describe_notices(network, grouping);
    assert_string_equal(found, groups);
    if (notice) {
        assert_contains(notices, notice);
    } else {
        assert_string_equal(notices, "");
    }
    free(found);
    free(notices);
    fl_network_destroy(network);
}

static void groups_and_notices(void **state)
{
    (void)state;
    static const char sides[] = "ombra=east pell=east quill=west rusk=west";
    check_input("key-not-first.edges.csv", "key-not-first.groups.csv",
                "0=True 1=True 2=False 3=False", "\"new_id\"");
    check_input("one-based.txt", "float-keys.groups.csv", "1=east 2=east 3=west",
                "1 node has no label");
    check_input("one-based.txt", "float-keys.groups.csv", "1=east 2=east 3=west",
                "1 row of the label table is a person with no tie");
    check_input("project.paj", NULL, "ombra=1 pell=1 quill=2 rusk=2", NULL);
    check_input("bom.gml", NULL, sides, NULL);
    check_input("duplicate-arcs.gml", NULL, sides,
                "Merged 2 duplicate edges. Their ends: 4 in \"east\".");
    check_input("duplicate-arcs.gml", NULL, sides,
                "1 loop from a node to itself. By group: 1 in \"west\".");
    check_input("duplicate-arcs.gml", NULL, sides,
                "1 of 5 nodes (1 with no edge). By group: 1 in \"west\".");
    check_input("both-directions.txt", NULL, "", "merged 4 duplicate edges");
    check_input("float-ids.txt", NULL, "", "\"2.0\" is the node \"2\"");
    check_input("disconnected.txt", NULL, "", "left out 2 of 5 nodes");
}

static void one_graph_has_one_fingerprint(void **state)
{
    (void)state;
    static const char *const same[] = {"plain.csv",   "yed.graphml", "yed-group.graphml",
                                       "control.lgl", "matrix.dl",   "crlf.net",
                                       "networkx.gml"};
    uint64_t first = 0;
    for (size_t i = 0; i < sizeof same / sizeof *same; i++) {
        fl_network *network = must_read((fl_source){.graph = source_path(INPUTS, same[i]).text});
        first = i == 0 ? fl_network_fingerprint(network) : first;
        assert_int_equal(fl_network_fingerprint(network), first);
        fl_network_destroy(network);
    }
    /* Saved plans hold this number. */
    assert_int_equal(first, 0x9433127832e50b55U);
    fl_network *weighted = must_read(
        (fl_source){.graph = source_path(INPUTS, "networkx.gml").text, .use_weights = true});
    assert_int_not_equal(fl_network_fingerprint(weighted), first);
    fl_network_destroy(weighted);
}

typedef struct {
    const char *graph, *labels;
    int32_t nodes, edges, groups, first_size, unlabelled;
} known_graph;

static fl_network *read_known(const char *folder, const known_graph *known)
{
    test_path graph;
    test_path labels;
    snprintf(graph.text, sizeof graph.text, "%s/%s", folder, known->graph);
    snprintf(labels.text, sizeof labels.text, "%s/%s", folder, known->labels);
    fl_network *network = must_read((fl_source){.graph = graph.text, .groups = labels.text});
    const fl_grouping *grouping = must_group(network, NULL);
    assert_int_equal(fl_network_nodes(network), known->nodes);
    assert_int_equal(fl_network_edges(network), known->edges);
    assert_int_equal(grouping->count, known->groups);
    assert_int_equal(grouping->size[0], known->first_size);
    assert_int_equal(grouping->unlabelled, known->unlabelled);
    assert_string_equal(fl_network_source(network)->groups, labels.text);
    return network;
}

static void samples_load_without_a_notice(void **state)
{
    (void)state;
    static const known_graph samples[] = {
        {"karate.edges.csv", "karate.groups.csv", 34, 78, 2, 17, 0},
        {"tiny.edges.csv", "tiny.groups.csv", 11, 16, 2, 5, 0},
        {"bah-100.edges.csv", "bah-100.groups.csv", 100, 197, 2, 80, 0},
        {"bah-1000.edges.csv", "bah-1000.groups.csv", 1000, 1997, 2, 705, 0},
    };
    char *index = file_contents(source_path("sample-graphs", "index.yaml").text, NULL);
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        fl_network *network = read_known(source_path("sample-graphs", "").text, &samples[i]);
        char *notices = describe_notices(network, must_group(network, NULL));
        assert_string_equal(notices, "");
        assert_contains(index, samples[i].graph);
        assert_contains(index, samples[i].labels);
        assert_true(i > 0 || fabs(34 * resistance(network) - 470.268185) < 1e-6);
        free(notices);
        fl_network_destroy(network);
    }
    free(index);
}

static void real_graphs(void **state)
{
    (void)state;
    static const known_graph graphs[] = {
        {"books/edges.txt", "books/groups.txt", 92, 374, 2, 49, 0},
        {"blogs/edges.txt", "blogs/groups.txt", 1222, 16714, 2, 629, 0},
        {"dblp/edges.txt", "dblp/gender.txt", 16501, 66613, 2, 12259, 0},
        {"dblp/edges.txt", "dblp/pub.txt", 16501, 66613, 2, 15176, 0},
        {"facebook/edges.txt", "facebook/groups.csv", 4039, 88234, 2, 1532, 84},
        {"lastfm/edges.csv", "lastfm/groups.csv", 7624, 27806, 18, 1098, 0},
    };
    const char *folder = getenv("FAIRLINK_GRAPHS");
    for (size_t i = 0; i < sizeof graphs / sizeof *graphs; i++) {
        fl_network_destroy(read_known(folder, &graphs[i]));
    }
}

/* The real graphs are a test of their own, so that their absence shows as a skip. */
static int run_real_graphs(void)
{
    enum { SKIPPED = 77 };
    const char *folder = getenv("FAIRLINK_GRAPHS");
    const struct CMUnitTest tests[] = {cmocka_unit_test(real_graphs)};
    return folder && access(folder, R_OK) == 0 ? cmocka_run_group_tests(tests, NULL, NULL)
                                               : SKIPPED;
}

int main(int argc, char **argv)
{
    if (argc > 1 && strcmp(argv[1], "real") == 0) {
        return run_real_graphs();
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_expected_row),
        cmocka_unit_test(groups_and_notices),
        cmocka_unit_test(one_graph_has_one_fingerprint),
        cmocka_unit_test(samples_load_without_a_notice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What the writers write, the readers get back; and lists of pairs. */
#include "io/writers/write_graph.h"
#include "reading.h"

#include <stdlib.h>
#include <string.h>

/* A path of awkward names, with two plausible groupings. */
static const char AWKWARD[] =
    "{\"nodes\": [{\"id\": \"=SUM(A1)\", \"label\": \"Left\", \"home town\": \"<&>\", \"id \": 1},"
    "{\"id\": \"'=SUM(A1)\", \"label\": \"left\", \"home town\": \"\\\"\\u00e9\\\"\"},"
    "{\"id\": \"\\ta\\r\\n\\u001b_x001B_\", \"label\": \"right\", \"home town\": \"<&>\"},"
    "{\"id\": \" \\\"b\\\", \\\\\", \"label\": \"right\", \"home town\": \"\\\"\\u00e9\\\"\"},"
    "{\"id\": \"#\\ud83d\\ude00 &amp;\"}, {\"id\": \"-2.0\"}, {\"id\": \"'t\"}],"
    "\"links\": [[0, 1, 1e-5], [1, 2, 0.1], [2, 3, 3], [3, 4, 1e22], [4, 5, 1], [5, 6, 1]]}";

static fl_network *awkward(void)
{
    return must_read(
        (fl_source){.graph = scratch_text("awkward", AWKWARD).text, .use_weights = true});
}

static fl_network *written_and_read(const augmented_graph *graph,
                                    fl_status (*write)(FILE *, const augmented_graph *, fl_error *))
{
    const test_path path = scratch_path("written");
    FILE *file = fopen(path.text, "we");
    fl_error error;
    assert_ok(write(file, graph, &error), &error);
    assert_int_equal(fclose(file), 0);
    return must_read(
        (fl_source){.graph = path.text, .use_weights = fl_network_weighted(graph->network)});
}

static void check_round_trip(const fl_network *network, const fl_grouping *grouping)
{
    const added_edge added = {{2, 0}, 1, -1.5e-7};
    char *groups = describe_groups(network, grouping);
    for (int run = 0; run < 4; run++) {
        const int32_t extra = run / 2;
        fl_network *back =
            written_and_read(&(augmented_graph){network, grouping, &added, extra, NULL, {0}},
                             run % 2 ? write_gml : write_graphml);
        char *groups_back = describe_groups(back, must_group(back, NULL));
        assert_string_equal(groups_back, groups);
        assert_int_equal(fl_network_edges(back), fl_network_edges(network) + extra);
        assert_int_equal(fl_network_joined(back, 0, 2), extra);
        assert_int_equal(fl_network_fingerprint(back) == fl_network_fingerprint(network), !extra);
        for (fl_node u = 0; u < fl_network_nodes(network); u++) {
            assert_string_equal(fl_network_name(back, u), fl_network_name(network, u));
            assert_string_equal(fl_network_display_name(back, u),
                                fl_network_display_name(network, u));
        }
        free(groups_back);
        fl_network_destroy(back);
    }
    free(groups);
}

static void graphs_come_back(void **state)
{
    (void)state;
    fl_network *network = awkward();
    check_round_trip(network, must_group(network, "label"));
    check_round_trip(network, must_group(network, "home town"));
    fl_network_destroy(network);

    /* Names like yEd's own ids must not give way to the display names. */
    network = must_read((fl_source){
        .graph = scratch_text("graph", "n0 n1\nn1 n2\n").text,
        .groups = scratch_text("labels", "id,name,group\nn0,A,x\nn1,B,x\nn2,C,y\n").text});
    check_round_trip(network, must_group(network, NULL));
    fl_network_destroy(network);
}

static void a_failed_write_is_an_error(void **state)
{
    (void)state;
    fl_network *network = awkward();
    char room[16];
    for (int gml = 0; gml < 2; gml++) {
        FILE *file = fmemopen(room, sizeof room, "w");
        setvbuf(file, NULL, _IONBF, 0);
        assert_int_equal(
            (gml ? write_gml : write_graphml)(file, &(augmented_graph){.network = network}, NULL),
            FL_IO);
        fclose(file);
    }
    fl_network_destroy(network);
}

static void csv_fields(void **state)
{
    (void)state;
    static const char *const fields[][2] = {
        {"Ann Lee", "Ann Lee"},
        {"", ""},
        {"a,\"b\"", "\"a,\"\"b\"\"\""},
        {"=1+1", "\"'=1+1\""},
        {"+1", "\"'+1\""},
        {"-1", "\"'-1\""},
        {"@a", "\"'@a\""},
        {"\ta", "\"'\ta\""},
        {"\ra", "\"'\ra\""},
        {"'=a", "\"''=a\""},
        {"'t", "\"'t\""},
        {"a=b", "a=b"},
    };
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        char text[32] = "";
        FILE *file = fmemopen(text, sizeof text, "w");
        fl_write_csv_field(file, fields[i][0]);
        fclose(file);
        assert_string_equal(text, fields[i][1]);
    }
}

static void csv_names_come_back(void **state)
{
    (void)state;
    fl_network *network = awkward();
    const int32_t last = fl_network_nodes(network) - 1;
    const test_path path = scratch_path("steps.csv");
    FILE *file = fopen(path.text, "we");
    fputs("step,source,target,gain,R,U,F\n", file);
    for (fl_node u = 0; u < last; u++) {
        fprintf(file, "%d,", u + 1);
        fl_write_csv_field(file, fl_network_name(network, u));
        fputc(',', file);
        fl_write_csv_field(file, fl_network_name(network, u + 1));
        fputs(",0.5,3,-1e-05,2\n", file);
    }
    fclose(file);
    fl_pair_list list;
    fl_error error;
    assert_ok(fl_read_pairs(network, path.text, false, &list, &error), &error);
    fl_network *back = must_read((fl_source){.graph = path.text});
    assert_int_equal(list.count, last);
    for (fl_node u = 0; u < last; u++) {
        assert_true(list.pairs[u].u == u && list.pairs[u].v == u + 1);
        assert_string_equal(fl_network_name(back, u), fl_network_name(network, u));
    }
    fl_pair_list_finish(&list);
    fl_network_destroy(back);
    fl_network_destroy(network);
}

/* `expected` is the pairs' names, as in "ad bd", or part of the error. */
static void check_pairs(const char *text, bool skip_unknown, const char *expected, int32_t notices)
{
    fl_network *network = must_read((fl_source){
        .graph = scratch_text("graph", PAW_TEXT "x y\n").text,
        .groups = scratch_text("labels", "id,name,group\na,Ann,x\nb,Bo,x\nc,Cy,y\nd,Di,y\n").text});
    fl_pair_list list;
    fl_error error;
    if (fl_read_pairs(network, scratch_text("pairs", text).text, skip_unknown, &list, &error) ==
        FL_OK) {
        char found[64] = "";
        for (int64_t i = 0; i < list.count; i++) {
            snprintf(found + strlen(found), sizeof found - strlen(found), "%s%s%s", i ? " " : "",
                     fl_network_name(network, list.pairs[i].u),
                     fl_network_name(network, list.pairs[i].v));
        }
        assert_string_equal(found, expected);
    } else {
        assert_true(strlen(expected) > strlen("ad bd"));
        assert_contains(error.message, expected);
    }
    assert_int_equal(list.notices.count, notices);
    fl_pair_list_finish(&list);
    fl_network_destroy(network);
}

static void lists_of_pairs(void **state)
{
    (void)state;
    check_pairs("d a\n", false, "da", 0);
    check_pairs("a d\nd b\nd a\nb b\n", false, "ad db", 2);
    check_pairs("who;whom;score\na;d;0,9\nb;d;0,8\n", false, "ad bd", 1);
    check_pairs("Ann,Di\nBo,Di\n", false, "ad bd", 0);
    check_pairs("Ann,Di\nBo,Cy\n", false, "ad bc", 0);
    check_pairs("step,source,target,gain\n", false, "", 0);
    check_pairs("{\"graph\": {\"edges\": 4}, \"steps\": [{\"source\": \"a\", \"target\": \"d\"}]}",
                false, "ad", 0);
    check_pairs("{\"nodes\": [], \"edges\": [{\"source\": \"b\", \"target\": \"d\"}]}", false, "bd",
                0);
    check_pairs("{\"runs\": []}", false, "no list of \"steps\"", 0);
    check_pairs("a d\nb z\n", false, "line 2: \"z\" is not a node", 0);
    check_pairs("p d\na d\n", false, "line 1: \"p\" is not a node", 0);
    check_pairs("a x\n", false, "outside the graph's largest", 0);
    check_pairs("a d\nb z\nx y\n", true, "ad", 1);
    check_pairs("graph [ ]", false, "this is GML", 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(graphs_come_back), cmocka_unit_test(a_failed_write_is_an_error),
        cmocka_unit_test(csv_fields),       cmocka_unit_test(csv_names_come_back),
        cmocka_unit_test(lists_of_pairs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

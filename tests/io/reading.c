#include "reading.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char **item;
    size_t count;
} word_list;

static void add_word(word_list *words, const char *a, const char *joint, const char *b,
                     const char *end)
{
    char **grown = reallocarray(words->item, words->count + 1, sizeof *grown);
    assert_non_null(grown);
    words->item = grown;
    assert_true(asprintf(&grown[words->count++], "%s%s%s%s", a, joint, b, end) >= 0);
}

static int compare_words(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static char *joined(word_list *words, const char *separator)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (words->count > 0) {
        qsort(words->item, words->count, sizeof *words->item, compare_words);
    }
    for (size_t i = 0; i < words->count; i++) {
        fprintf(out, "%s%s", i ? separator : "", words->item[i]);
        free(words->item[i]);
    }
    free(words->item);
    fclose(out);
    return text;
}

char *describe_edges(const fl_network *network)
{
    word_list words = {0};
    for (fl_node u = 0; u < fl_network_nodes(network); u++) {
        const fl_neighbours around = fl_network_neighbours(network, u);
        for (int32_t i = 0; i < around.count; i++) {
            const char *a = fl_network_name(network, u);
            const char *b = fl_network_name(network, around.nodes[i]);
            char weight[40] = "";
            if (around.weights) {
                snprintf(weight, sizeof weight, ":%.15g", around.weights[i]);
            }
            if (strcmp(a, b) < 0) {
                add_word(&words, a, "-", b, weight);
            }
        }
    }
    return joined(&words, " ");
}

char *describe_groups(const fl_network *network, const fl_grouping *grouping)
{
    word_list words = {0};
    for (fl_node u = 0; grouping && u < fl_network_nodes(network); u++) {
        if (grouping->of_node[u] != FL_NO_GROUP) {
            add_word(&words, fl_network_name(network, u), "=",
                     grouping->label[grouping->of_node[u]], "");
        }
    }
    return joined(&words, " ");
}

char *describe_notices(const fl_network *network, const fl_grouping *grouping)
{
    fl_notices notices;
    fl_error error;
    word_list words = {0};
    assert_ok(fl_network_notices(network, grouping, &notices, &error), &error);
    for (int32_t i = 0; i < notices.count; i++) {
        add_word(&words, notices.lines[i], "", "", "");
    }
    fl_notices_finish(&notices);
    return joined(&words, "\n");
}

fl_network *must_read(fl_source source)
{
    fl_network *network = NULL;
    fl_error error;
    assert_ok(fl_read_network(&source, NULL, &network, &error), &error);
    return network;
}

void must_refuse(fl_source source, const char *part)
{
    fl_network *network = NULL;
    fl_error error;
    assert_int_not_equal(fl_read_network(&source, NULL, &network, &error), FL_OK);
    assert_null(network);
    assert_contains(error.message, part);
}

const fl_grouping *must_group(const fl_network *network, const char *name)
{
    const fl_grouping *grouping = NULL;
    fl_error error;
    assert_ok(fl_network_choose_grouping(network, name, &grouping, &error), &error);
    return grouping;
}

static void check_network(const reading *expected, const fl_network *network,
                          const fl_grouping *grouping)
{
    char *edges = describe_edges(network);
    char *groups = describe_groups(network, grouping);
    char *notices = describe_notices(network, grouping);
    if (expected->error) {
        fail_msg("no error, but the edges %s and the groups %s", edges, groups);
    }
    assert_true(expected->edges || expected->groups);
    assert_string_equal(edges, expected->edges ? expected->edges : edges);
    assert_string_equal(groups, expected->groups ? expected->groups : groups);
    if (expected->display) {
        assert_string_equal(fl_network_display_name(network, 0), expected->display);
        assert_int_equal(fl_network_find(network, expected->display), 0);
    }
    if (expected->notice) {
        assert_contains(notices, expected->notice);
    } else {
        assert_string_equal(notices, "");
    }
    free(edges);
    free(groups);
    free(notices);
}

static void save_seed(const reading *example)
{
    static int saved;
    const char *folder = getenv("FAIRLINK_SEEDS");
    test_path path;
    snprintf(path.text, sizeof path.text, "%s/%s-%d", folder ? folder : "",
             program_invocation_short_name, saved++);
    FILE *file = folder ? fopen(path.text, "we") : NULL;
    if (file) {
        fprintf(file, "%s%s%s", example->graph, example->labels ? "\f" : "",
                example->labels ? example->labels : "");
        fclose(file);
    }
}

static void run_reading(void **state)
{
    const reading *expected = *state;
    const test_path graph =
        scratch_text(expected->name ? expected->name : "graph", expected->graph);
    const test_path labels = scratch_text("labels", expected->labels ? expected->labels : "");
    fl_source source = expected->source;
    source.graph = graph.text;
    source.groups = expected->labels ? labels.text : NULL;
    save_seed(expected);

    fl_network *network = NULL;
    const fl_grouping *grouping = NULL;
    fl_error error;
    if (fl_read_network(&source, NULL, &network, &error) == FL_OK &&
        fl_network_choose_grouping(network, expected->group_by, &grouping, &error) == FL_OK) {
        check_network(expected, network, grouping);
    } else {
        assert_contains(error.message, expected->error ? expected->error : "(no error)");
    }
    fl_network_destroy(network);
}

int run_readings(const reading *cases, size_t count)
{
    struct CMUnitTest *tests = calloc(count, sizeof *tests);
    reading *copies = calloc(count, sizeof *copies);
    int failed = 1;
    if (tests && copies) {
        for (size_t i = 0; i < count; i++) {
            copies[i] = cases[i];
            tests[i] = (struct CMUnitTest){
                .name = cases[i].what, .test_func = run_reading, .initial_state = &copies[i]};
        }
        failed = _cmocka_run_group_tests("readings", tests, count, NULL, NULL);
    }
    free(tests);
    free(copies);
    return failed;
}

#include "fuzz.h"

#include "base/utf8.h"
#include "io/writers/write_graph.h"

#include <fairlink/read.h>

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define REQUIRE(condition) require(condition, #condition)

static const char FOLDER[] = "/proc/self/fd/";
static const char DEFAULT_GRAPH[] = "1 2\n2 a\na b\nb 1\n";

typedef struct {
    int descriptor;
    char path[32];
} memory_file;

static void require(bool holds, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "broken: %s\n", condition);
        abort();
    }
}

static memory_file file_of(const void *bytes, size_t size)
{
    memory_file file = {memfd_create("fuzz", MFD_CLOEXEC), ""};
    REQUIRE(write(file.descriptor, bytes, size) == (ssize_t)size);
    snprintf(file.path, sizeof file.path, "%s%d", FOLDER, file.descriptor);
    return file;
}

static void check_adjacency(const fl_network *network)
{
    for (fl_node u = 0; u < fl_network_nodes(network); u++) {
        const fl_neighbours around = fl_network_neighbours(network, u);
        REQUIRE(around.count > 0 && fl_network_find(network, fl_network_name(network, u)) == u);
        REQUIRE(utf8_is_valid(fl_network_name(network, u)));
        for (int32_t i = 0; i < around.count; i++) {
            REQUIRE(around.nodes[i] != u && fl_network_joined(network, around.nodes[i], u));
            REQUIRE(i == 0 || around.nodes[i - 1] < around.nodes[i]);
            REQUIRE(!around.weights || around.weights[i] > 0);
        }
    }
}

static void check_round_trip(const fl_network *network, const fl_grouping *grouping, bool gml)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    const augmented_graph graph = {.network = network, .grouping = grouping};
    REQUIRE((gml ? write_gml : write_graphml)(out, &graph, NULL) == FL_OK && fclose(out) == 0);
    const memory_file file = file_of(text, size);
    fl_network *back = NULL;
    fl_error error = {0};
    const fl_source source = {.graph = file.path, .use_weights = fl_network_weighted(network)};
    require(fl_read_network(&source, NULL, &back, &error) == FL_OK, error.message);
    REQUIRE(fl_network_fingerprint(back) == fl_network_fingerprint(network));
    const fl_grouping *groups = NULL;
    if (grouping) {
        REQUIRE(fl_network_choose_grouping(back, NULL, &groups, NULL) == FL_OK && groups);
        REQUIRE(groups->count == grouping->count && groups->unlabelled == grouping->unlabelled);
    }
    fl_network_destroy(back);
    close(file.descriptor);
    free(text);
}

static void check_network(const fl_network *network, bool gml)
{
    const fl_grouping *grouping =
        fl_network_groupings(network) ? fl_network_grouping(network, 0) : NULL;
    fl_notices notices;
    REQUIRE(fl_network_notices(network, grouping, &notices, NULL) == FL_OK);
    fl_notices_finish(&notices);
    check_adjacency(network);
    check_round_trip(network, grouping, gml);
}

static void pick_options(fl_source *source, size_t size)
{
    static const fl_source sets[] = {
        {0},
        {.shape = "roster", .split = "semicolon", .groups_shape = "lines"},
        {.shape = "sideways", .groups_shape = "columns"},
        {.shape = "matrix", .target_column = "3-", .groups_shape = "order"},
        {.two_mode = "project", .fill_down = "yes", .label_column = "side"},
        {.two_mode = "keep", .where = "3>0\n1!=a", .missing = "0,x"},
        {.source_column = "2", .target_column = "1,3-4", .tie_column = "5"},
    };
    fl_source picked = sets[size % (sizeof sets / sizeof *sets)];
    if (source->groups) {
        picked =
            (fl_source){.groups_shape = picked.groups_shape, .label_column = picked.label_column};
    }
    picked.graph = source->graph;
    picked.groups = source->groups;
    picked.use_weights = source->use_weights;
    *source = picked;
}

/* The input's length picks the flags. */
static void feed_reader(const char *target, const uint8_t *bytes, size_t size)
{
    const bool labels = strcmp(target, "labels") == 0;
    const bool table = strcmp(target, "table") == 0;
    const bool pairs = strcmp(target, "pairs") == 0;
    const uint8_t *feed = size > 0 && (labels || pairs) ? memchr(bytes, '\f', size) : NULL;
    const uint8_t *rest = feed ? feed + 1 : bytes;
    const memory_file second = file_of(rest, size - (size_t)(rest - bytes));
    const memory_file first = feed ? file_of(bytes, (size_t)(feed - bytes))
                                   : file_of(DEFAULT_GRAPH, strlen(DEFAULT_GRAPH));
    fl_source source = {
        .graph = labels || pairs ? first.path : second.path,
        .groups = labels ? second.path : NULL,
        .format = labels || pairs || table || strcmp(target, "auto") == 0 ? NULL : target,
        .use_weights = !labels && !pairs && size % 3 == 0,
    };
    if (table || labels) {
        pick_options(&source, size);
    }
    fl_network *network = NULL;
    fl_pair_list list = {0};
    fl_error error = {0};
    fl_status status = fl_read_network(&source, NULL, &network, &error);
    if (status == FL_OK && pairs) {
        status = fl_read_pairs(network, second.path, size % 2, &list, &error);
    } else if (status == FL_OK) {
        check_network(network, size % 2);
    }
    require(status == FL_OK || (status == FL_INVALID && strstr(error.message, FOLDER)),
            error.message);
    fl_pair_list_finish(&list);
    fl_network_destroy(network);
    close(first.descriptor);
    close(second.descriptor);
}

void fuzz_reader(const char *target, const uint8_t *bytes, size_t size)
{
    const bool workbook = strcmp(target, "workbook") == 0;
    if (workbook || strcmp(target, "archive") == 0) {
        size_t packed_size = 0;
        char *packed = fuzz_pack(workbook, bytes, size, &packed_size);
        feed_reader("auto", (const uint8_t *)packed, packed_size);
        free(packed);
    } else {
        feed_reader(target, bytes, size);
    }
}

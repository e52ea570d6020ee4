/* Files as bytes: gzip, standard input, what is not text, limits, cancelling and memory. */
#include "reading.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

static void assert_paw(const char *path)
{
    fl_network *network = must_read((fl_source){.graph = path});
    char *edges = describe_edges(network);
    assert_string_equal(edges, PAW);
    free(edges);
    fl_network_destroy(network);
}

static void refuse_bytes(const void *bytes, size_t size, const char *part)
{
    must_refuse((fl_source){.graph = scratch_bytes("graph", bytes, size).text}, part);
}

#define REFUSE_LITERAL(literal, part) refuse_bytes(literal, sizeof(literal) - 1, part)

/* `head`, then `unit` many times, then `tail`. */
static test_path repeated(const char *head, const char *unit, size_t times, const char *tail)
{
    const test_path path = scratch_path("repeated");
    FILE *file = fopen(path.text, "we");
    assert_non_null(file);
    fputs(head, file);
    for (size_t i = 0; i < times; i++) {
        fprintf(file, "%s", unit);
    }
    fputs(tail, file);
    assert_int_equal(fclose(file), 0);
    return path;
}

/* Adds a member to the file. */
static void append_gzip(const char *path, const char *text, int times)
{
    gzFile file = gzopen(path, "ab");
    for (int i = 0; i < times; i++) {
        assert_true(gzputs(file, text) > 0);
    }
    assert_int_equal(gzclose(file), Z_OK);
}

static void missing_empty_and_unreadable(void **state)
{
    (void)state;
    must_refuse((fl_source){.graph = scratch_path("absent").text}, "absent: No such file");
    must_refuse((fl_source){.graph = scratch_path("").text}, "is a folder");
    must_refuse((fl_source){.graph = "-", .groups = "-"}, "not both");
    must_refuse((fl_source){.graph = scratch_text("paw", PAW_TEXT).text,
                            .groups = scratch_text("labels", "").text},
                "labels: the file is empty");
    REFUSE_LITERAL("\xef\xbb\xbf \r\n", "the file is empty");
    fl_network *network = NULL;
    assert_int_equal(fl_read_network(&(fl_source){0}, NULL, &network, NULL), FL_INVALID);
}

static void what_is_not_text_is_named(void **state)
{
    (void)state;
    char tar[512] = "edges.csv";
    memcpy(tar + 257, "ustar", sizeof "ustar");
    REFUSE_LITERAL("PK\3\4\0\0edges.csv", "damaged or cut short");
    REFUSE_LITERAL("\xd0\xcf\x11\xe0\xa1\xb1", "Excel workbook");
    REFUSE_LITERAL("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0", "a binary file");
    REFUSE_LITERAL("ann,bo\nbo,cy\ncy,d\0i\n", "line 3: a NUL byte");
    REFUSE_LITERAL("\xff\xfe"
                   "a\0 \0b\0\n\0c",
                   "line 2: the text is not valid UTF-16LE");
    refuse_bytes(tar, sizeof tar, "a tar archive");
}

static void gzip_whole_joined_and_cut(void **state)
{
    (void)state;
    const test_path path = scratch_path("no-extension");
    append_gzip(path.text, "a b\nb c\n", 1);
    append_gzip(path.text, "c a\nc d\n", 1);
    assert_paw(path.text);
    size_t size = 0;
    char *bytes = file_contents(path.text, &size);
    refuse_bytes(bytes, size - 6, "cut short");
    bytes[size - 6] ^= 1;
    refuse_bytes(bytes, size, "damaged");
    free(bytes);
}

static void data_after_gzip(void **state)
{
    (void)state;
    const test_path path = scratch_path("padded");
    append_gzip(path.text, PAW_TEXT, 1);
    FILE *file = fopen(path.text, "ae");
    fwrite("\0\0\n", 1, 3, file);
    fflush(file);
    assert_paw(path.text);
    fputs("d e\n", file);
    fclose(file);
    must_refuse((fl_source){.graph = path.text}, "7 bytes after the end of the gzip data");
}

static void a_long_name_in_any_format(void **state)
{
    (void)state;
    static const char *const around[][2] = {
        {"graph [ node [ id 1 label \"a\" ]\nnode [ id 2 label \"",
         "\" ] edge [ source 1 target 2 ] ]"},
        {"*Vertices 2\n1 \"", "\"\n2 b\n*Edges\n1 2\n"},
        {"<gexf><graph><nodes><node id='1' label='a'/>\n<node id='2' label='",
         "'/></nodes><edges><edge source='1' target='2'/></edges></graph></gexf>"},
        {"<graphml><graph><node id='n0'><data key='name'>a</data></node>\n<node id='n1'><data "
         "key='name'>",
         "</data></node><edge source='n0' target='n1'/></graph></graphml>"},
        {"{\"nodes\": [{\"name\": \"a\"},\n{\"name\": \"",
         "\"}], \"links\": [{\"source\": 0, \"target\": 1}]}"},
        {"dl n=2 format=edgelist1 labels embedded data:\na ", "\n"},
    };
    char name[4098] = "";
    char text[2 * sizeof name];
    memset(name, 'x', sizeof name - 1);
    for (size_t i = 0; i < sizeof around / sizeof *around; i++) {
        snprintf(text, sizeof text, "%s%s%s", around[i][0], name, around[i][1]);
        refuse_bytes(text, strlen(text), "line 2: the name \"xxx");
        snprintf(text, sizeof text, "%s%s%s", around[i][0], name + 1, around[i][1]);
        fl_network *network = must_read((fl_source){.graph = scratch_text("graph", text).text});
        assert_int_not_equal(fl_network_find(network, name + 1), FL_NO_NODE);
        fl_network_destroy(network);
    }
}

static void gzip_that_expands_too_far(void **state)
{
    (void)state;
    static char block[1 << 20];
    memset(block, 'a', sizeof block - 1);
    const test_path one = scratch_path("one.gz");
    append_gzip(one.text, block, 4);
    size_t size = 0;
    char *member = file_contents(one.text, &size);
    const test_path path = scratch_path("bomb.gz");
    FILE *file = fopen(path.text, "we");
    assert_non_null(file);
    for (int i = 0; i < 2000; i++) {
        fwrite(member, 1, size, file);
    }
    fclose(file);
    free(member);
    must_refuse((fl_source){.graph = path.text}, "past the limit of 200 times");
}

static bool cancel_at_zero(void *context, const char *phase, double fraction)
{
    assert_true(phase && fraction <= 1);
    return --*(int *)context != 0;
}

static void standard_input(void **state)
{
    (void)state;
    int ends[2];
    const int saved = dup(STDIN_FILENO);
    assert_int_equal(pipe2(ends, O_CLOEXEC), 0);
    dup2(ends[0], STDIN_FILENO);

    /* Nothing has been written yet, and waiting can be cancelled. */
    int reports = 2;
    fl_network *network = NULL;
    assert_int_equal(fl_read_network(&(fl_source){.graph = "-"},
                                     &(fl_progress){cancel_at_zero, &reports}, &network, NULL),
                     FL_CANCELLED);

    assert_int_equal(write(ends[1], PAW_TEXT, strlen(PAW_TEXT)), strlen(PAW_TEXT));
    close(ends[1]);
    assert_paw("-");
    dup2(saved, STDIN_FILENO);
    close(ends[0]);
    close(saved);
}

static void limits(void **state)
{
    (void)state;
    char kilobyte[1025] = "";
    memset(kilobyte, 'x', 1024);
    fl_network_destroy(
        must_read((fl_source){.graph = repeated("a b\nb ", kilobyte, 4, "\n").text}));
    must_refuse((fl_source){.graph = repeated("a b\nb ", kilobyte, 4, "x\n").text},
                "line 2: the name");
    must_refuse((fl_source){.graph = repeated("a b\n", kilobyte, 65 << 10, "\n").text},
                "line 2: the line is over the limit of 64 MB");
    must_refuse((fl_source){.graph = repeated("", "1,", 1000001, "\n").text}, "1,000,000 columns");
    must_refuse((fl_source){.graph = repeated("graph [ ", "a [ ", 5000, "").text}, "nesting");
    must_refuse((fl_source){.graph = repeated("<graphml>", "<a>", 5000, "").text}, "nesting");
    must_refuse((fl_source){.graph = repeated("{\"a\": ", "[", 5000, "").text}, "nesting");
}

/* A path, each node with its own name and one of `groups` labels. */
static fl_source path_with_labels(int nodes, int groups, test_path files[2])
{
    files[0] = scratch_path("path.csv");
    files[1] = scratch_path("path.groups.csv");
    FILE *edges = fopen(files[0].text, "we");
    FILE *labels = fopen(files[1].text, "we");
    assert_true(edges && labels);
    fputs("id,town\n", labels);
    for (int u = 0; u < nodes; u++) {
        fprintf(edges, "n%d,n%d\n", u, u + 1 < nodes ? u + 1 : u - 1);
        fprintf(labels, "n%d,%d\n", u, u % groups);
    }
    fputs("stray,pair\n", edges);
    fclose(edges);
    fclose(labels);
    return (fl_source){.graph = files[0].text, .groups = files[1].text};
}

static void at_most_64_groups(void **state)
{
    (void)state;
    test_path files[2];
    fl_network *network = must_read(path_with_labels(64, 64, files));
    const fl_grouping *grouping = must_group(network, NULL);
    assert_int_equal(grouping->count, 64);
    assert_string_equal(grouping->label[9], "9");
    assert_string_equal(grouping->label[10], "10");
    fl_network_destroy(network);
    must_refuse(path_with_labels(200, 65, files),
                "\"town\" has 65 values, and a grouping can have at most 64");
}

/* Large enough for union-find to take over from igraph. */
static void cancelling_at_any_report(void **state)
{
    (void)state;
    test_path files[2];
    const fl_source source = path_with_labels(140000, 2, files);
    fl_network *network = NULL;
    fl_status status = FL_CANCELLED;
    int allowed = 1;
    for (; status == FL_CANCELLED; allowed += 2) {
        int reports = allowed;
        assert_null(network);
        status = fl_read_network(&source, &(fl_progress){cancel_at_zero, &reports}, &network, NULL);
        assert_int_equal(status, reports > 0 ? FL_OK : FL_CANCELLED);
        assert_true(reports >= 0);
    }
    assert_true(allowed > 20);
    assert_int_equal(fl_network_nodes(network), 140000);
    assert_int_equal(fl_network_edges(network), 139999);
    assert_int_equal(fl_network_find(network, "stray"), FL_NO_NODE);
    fl_network_destroy(network);
}

static void too_little_memory(void **state)
{
    (void)state;
    const test_path path = repeated("", "a b\n", 2000000, "");
    setenv("FAIRLINK_MEMORY_MB", "1", 1);
    must_refuse((fl_source){.graph = path.text}, "needs 8 MB of memory");
    unsetenv("FAIRLINK_MEMORY_MB");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(missing_empty_and_unreadable),
        cmocka_unit_test(what_is_not_text_is_named),
        cmocka_unit_test(gzip_whole_joined_and_cut),
        cmocka_unit_test(data_after_gzip),
        cmocka_unit_test(a_long_name_in_any_format),
        cmocka_unit_test(gzip_that_expands_too_far),
        cmocka_unit_test(standard_input),
        cmocka_unit_test(limits),
        cmocka_unit_test(at_most_64_groups),
        cmocka_unit_test(cancelling_at_any_report),
        cmocka_unit_test(too_little_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The samples and their labels, saved again in seeded mixtures of the ordinary ways. */
#include "base/random.h"
#include "reading.h"

#include <ctype.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { TRIALS = 400 };

typedef struct {
    const char *separator, *line_end, *encoding, *mark;
    bool quoted, shouting, title, comment, blank_rows, swapped, row_numbers, no_header, gzipped;
} habits;

#define PICK(stream, options) ((options)[random_below(stream, sizeof(options) / sizeof *(options))])

static habits draw_habits(random_stream *stream)
{
    static const char *const separators[] = {",", ";", "\t", "|", " ", ", ", "   "};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "CP1252"};
    habits h = {.separator = PICK(stream, separators)};
    h.line_end = PICK(stream, line_ends);
    h.encoding = PICK(stream, encodings);
    h.mark = h.encoding[0] == 'U' && random_below(stream, 2) ? "\ufeff" : "";
    bool *const switches[] = {&h.quoted,  &h.shouting,    &h.title,     &h.comment, &h.blank_rows,
                              &h.swapped, &h.row_numbers, &h.no_header, &h.gzipped};
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
        *switches[i] = random_below(stream, 3) == 0;
    }
    h.row_numbers &= !h.no_header;
    return h;
}

static void write_row(FILE *out, const habits *h, char *line, int row)
{
    const char *quote = h->quoted ? "\"" : "";
    for (char *c = line; row == 0 && h->shouting && *c; c++) {
        *c = (char)toupper((unsigned char)*c);
    }
    const char *first = strsep(&line, ",");
    if (h->row_numbers && row == 0) {
        fprintf(out, "row%s", h->separator);
    } else if (h->row_numbers) {
        fprintf(out, "%d%s", row, h->separator);
    }
    fprintf(out, "%s%s%s%s%s%s%s%s", quote, h->swapped ? line : first, quote, h->separator, quote,
            h->swapped ? first : line, quote, h->line_end);
    if (h->blank_rows && row % 5 == 0) {
        fputs(h->line_end, out);
    }
}

static void save(const char *path, const habits *h, char *text, size_t size)
{
    const size_t capacity = 2 * size + 2;
    size_t room = capacity;
    char *bytes = malloc(capacity);
    char *end = bytes;
    iconv_t converter = iconv_open(h->encoding, "UTF-8");
    assert_int_equal(iconv(converter, &text, &size, &end, &room), 0);
    iconv_close(converter);
    gzFile file = gzopen(path, h->gzipped ? "wb" : "wT");
    gzwrite(file, bytes, (unsigned)(capacity - room));
    assert_int_equal(gzclose(file), Z_OK);
    free(bytes);
}

static test_path resave(const char *original, const char *name, random_stream *stream)
{
    const habits h = draw_habits(stream);
    char *rows = file_contents(original, NULL);
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    fputs(h.mark, out);
    if (h.comment) {
        fprintf(out, "# Saved again, by \"someone\"; unchanged%s", h.line_end);
    }
    if (h.title) {
        fprintf(out, "The caf\u00e9 survey as exported%s%s", h.line_end, h.line_end);
    }
    char *rest = rows;
    for (int row = 0; rest && *rest; row++) {
        char *line = strsep(&rest, "\n");
        if (row > 0 || !h.no_header) {
            write_row(out, &h, line, row);
        }
    }
    fclose(out);
    const test_path path = scratch_path(name);
    save(path.text, &h, text, size);
    free(text);
    free(rows);
    return path;
}

static void check_sample(const char *edges, const char *groups)
{
    const test_path graph = source_path("sample-graphs", edges);
    const test_path labels = source_path("sample-graphs", groups);
    fl_network *original = must_read((fl_source){.graph = graph.text, .groups = labels.text});
    char *expected = describe_groups(original, must_group(original, NULL));
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        random_stream stream = random_start(trial, 0);
        const test_path new_graph = resave(graph.text, "graph", &stream);
        const test_path new_labels = resave(labels.text, "labels", &stream);
        fl_network *network =
            must_read((fl_source){.graph = new_graph.text, .groups = new_labels.text});
        char *found = describe_groups(network, must_group(network, NULL));
        char *notices = describe_notices(network, NULL);
        if (fl_network_fingerprint(network) != fl_network_fingerprint(original) ||
            strcmp(found, expected) != 0 || strstr(notices, "left out") ||
            strstr(notices, "matched no")) {
            fail_msg("trial %d of %s differs: %s", (int)trial, edges, notices);
        }
        free(found);
        free(notices);
        fl_network_destroy(network);
    }
    free(expected);
    fl_network_destroy(original);
}

static void numbered_nodes(void **state)
{
    (void)state;
    check_sample("karate.edges.csv", "karate.groups.csv");
    check_sample("bah-100.edges.csv", "bah-100.groups.csv");
}

static void named_nodes(void **state)
{
    (void)state;
    check_sample("tiny.edges.csv", "tiny.groups.csv");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbered_nodes),
                                       cmocka_unit_test(named_nodes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

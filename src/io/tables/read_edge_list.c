/* Delimited edge lists: CSV, SNAP, KONECT, NCOL and networkx's. */
#include "base/memory.h"
#include "io/tables/edge_table.h"
#include "io/tables/tables.h"

#include <stdio.h>
#include <string.h>

/* Names are looked up a batch at a time, so that their cache misses overlap. */
enum { BATCH_ROWS = 32 };

typedef struct {
    loader *load;
    edge_table edges;
    bool two_mode; /* the two columns number two different sets of nodes */
    int64_t lone_names, lone_line;

    span name[2 * BATCH_ROWS];
    span weight[BATCH_ROWS];
    int64_t line[BATCH_ROWS];
    int count;
} list_reader;

/* Offers each item of a Python dictionary, such as {'weight': 2, 'kind': 'tie'}. */
static fl_status offer_items(loader *load, span items, int64_t line)
{
    const char *end = items.text + items.length;
    for (const char *at = items.text; at < end; at++) {
        const char *close =
            *at == '\'' || *at == '"' ? memchr(at + 1, *at, (size_t)(end - at - 1)) : NULL;
        if (!close) {
            continue;
        }
        const span key = span_between(at + 1, close);
        at = close;
        if (close + 1 < end && close[1] == ':') {
            const char *value = close + 2;
            const char *stop = value;
            /* NumPy's numbers print as np.float64(2.0). */
            for (; stop < end && !strchr(",})", *stop); stop++) {
                value = *stop == '(' ? stop + 1 : value;
            }
            TRY(loader_offer_weight(load, key, span_between(value, stop), line));
        }
    }
    return FL_OK;
}

static fl_status add_edge(loader *load, fl_pair pair, span weight, int64_t line)
{
    if (weight.length > 0 && weight.text[0] == '{') {
        TRY(offer_items(load, weight, line));
        return loader_edge_as_offered(load, pair);
    }
    return loader_edge(load, pair, weight, line);
}

static fl_status flush(list_reader *reader)
{
    fl_node nodes[2 * BATCH_ROWS];
    if (!string_set_add_many(&reader->load->graph.names, reader->name, 2 * reader->count, nodes)) {
        return OUT_OF_MEMORY(reader->load->in->error);
    }
    for (size_t i = 0; i < (size_t)reader->count; i++) {
        TRY(add_edge(reader->load, (fl_pair){nodes[2 * i], nodes[2 * i + 1]}, reader->weight[i],
                     reader->line[i]));
    }
    reader->count = 0;
    return FL_OK;
}

static fl_status add_two_mode_edge(loader *load, const span ends[2], span weight, int64_t line)
{
    static const char *const sides[] = {"left", "right"};
    fl_node nodes[2];
    for (int end = 0; end < 2; end++) {
        char name[MAX_NAME_BYTES + 8];
        snprintf(name, sizeof name, "%s:%.*s", sides[end], (int)ends[end].length, ends[end].text);
        TRY(loader_node(load, span_of(name), line, &nodes[end]));
        TRY(loader_attribute(load, nodes[end], span_of("side"), span_of(sides[end])));
    }
    return add_edge(load, (fl_pair){nodes[0], nodes[1]}, weight, line);
}

/* A row with one end empty lists a node that has no edge. */
static fl_status add_lone_name(list_reader *reader, span name, int64_t line)
{
    fl_node node = 0;
    TRY(flush(reader));
    reader->lone_line = reader->lone_names++ ? reader->lone_line : line;
    return name.length > 0 ? loader_node(reader->load, name, line, &node) : FL_OK;
}

static bool is_empty(span name)
{
    return name.length == 0 || (is_blank(name.text[0]) && span_trim(name).length == 0);
}

static fl_status take_row(list_reader *reader)
{
    const edge_table *edges = &reader->edges;
    const table *rows = &edges->rows;
    const span ends[2] = {table_cell(rows, edges->source_column),
                          table_cell(rows, edges->target_column)};
    const span weight = table_cell(rows, edges->weight_column);
    if (is_empty(ends[0]) || is_empty(ends[1])) {
        return add_lone_name(reader, span_trim(ends[is_empty(ends[0])]), rows->line);
    }
    TRY(loader_check_name(edges->in, ends[ends[1].length > ends[0].length], rows->line));
    if (reader->two_mode) {
        return add_two_mode_edge(reader->load, ends, weight, rows->line);
    }
    memcpy(&reader->name[2 * (size_t)reader->count], ends, sizeof ends);
    reader->weight[reader->count] = weight;
    reader->line[reader->count++] = rows->line;
    return reader->count == BATCH_ROWS || rows->borrowed ? flush(reader) : FL_OK;
}

static bool lacks_comma(span cell)
{
    return !span_has(cell, ',');
}

static void describe(const list_reader *reader)
{
    const edge_table *edges = &reader->edges;
    loader *load = reader->load;
    snprintf(load->format.text, sizeof load->format.text, "%sedge list with %s%s",
             edges->konect ? "KONECT " : "", table_separator_name(&edges->rows),
             edges->header.count ? " and a header" : "");
    if (edges->weight_column != NO_COLUMN &&
        !span_starts(sample_cell(edges->first_rows, edges->first, edges->weight_column), "{")) {
        const span name = header_cell(&edges->header, edges->weight_column);
        load->weights.name = header_describe(&edges->header, edges->weight_column);
        load->weights.rank = weight_rank(load->source, name.length ? name : span_of("weight"));
    }
    /* Semicolons separate cells where the comma is the decimal mark. */
    load->weights.decimal_commas =
        edges->rows.dialect.separator == ';' &&
        !sample_all(edges->first_rows, edges->first, edges->weight_column, lacks_comma);
}

/* Gephi's edge tables have a column for this. */
static bool says_directed(const edge_table *edges)
{
    for (int32_t c = 0; c < edges->header.count; c++) {
        if (span_is(edges->header.cell[c], "type") &&
            span_is(sample_cell(edges->first_rows, edges->first, c), "directed")) {
            return true;
        }
    }
    return false;
}

/* Among numbered nodes, a word is often a stray heading or remark. */
static fl_status note_stray_words(const loader *load)
{
    enum { NUMBERS_FOR_EACH_WORD = 10 };
    const string_set *names = &load->graph.names;
    int64_t words = 0;
    fl_node example = 0;
    for (fl_node u = 0; u < names->count && words * NUMBERS_FOR_EACH_WORD < names->count; u++) {
        const char first = string_set_at(names, u).text[0];
        if (!is_digit(first) && first != '-') {
            example = words++ ? example : u;
        }
    }
    if (words == 0 || words * NUMBERS_FOR_EACH_WORD >= names->count) {
        return FL_OK;
    }
    return NOTE(load->in, "Kept %s that, unlike the others, %s not numbered, such as %s.",
                number_of(words, "node").text, words == 1 ? "is" : "are",
                quoted(string_set_at(names, example)).text);
}

/* A count alone on the first line, or SNAP's comment, shows when part of a file is missing. */
static fl_status note_declared_counts(const list_reader *reader)
{
    enum { COMMENT_BYTES = 1000 };
    const input *in = reader->load->in;
    const sample *s = reader->edges.first_rows;
    const int64_t nodes = reader->load->graph.names.count;
    const int64_t edges = reader->load->graph.edges.count;
    int64_t declared = 0;
    if (s->row[0].filled == 1 && reader->edges.first > 0 &&
        span_count(sample_cell(s, 0, 0), &declared) && declared != nodes && declared != edges) {
        return NOTE(in, "Line %lld gives the count %s, but the file has %s and %s.",
                    (long long)s->row[0].line, number_count(declared).text,
                    number_of(nodes, "node").text, number_of(edges, "edge").text);
    }
    const char *said =
        memmem(in->data, MIN(s->row[0].start.at, COMMENT_BYTES), " Edges: ", strlen(" Edges: "));
    span rest =
        said ? span_after((span){said, strcspn(said, "\r\n")}, strlen(" Edges:")) : span_of("");
    if (take_count(&rest, &declared) && declared > edges) {
        return NOTE(in, "A comment promises %s, but the file has %s; is it cut short?",
                    number_of(declared, "edge").text, number_count(edges).text);
    }
    return FL_OK;
}

static fl_status read_rows(list_reader *reader)
{
    edge_table *edges = &reader->edges;
    const input *in = edges->in;
    TRY(edge_table_open(edges));
    describe(reader);
    const span top = first_content(in, "");
    reader->two_mode = span_starts(top, "% bip");
    reader->load->directed =
        span_starts(top, "% asym") || span_starts(top, "# Directed") || says_directed(edges);
    TRY(edge_table_next(edges));
    while (edges->rows.count > 0) {
        TRY(take_row(reader));
        TRY(edge_table_next(edges));
    }
    TRY(flush(reader));
    TRY(edge_table_note_skipped(edges));
    if (reader->lone_names > 0) {
        TRY(NOTE(in, "Took no edge from %s with an empty end, the first being line %lld.",
                 number_of(reader->lone_names, "row").text, (long long)reader->lone_line));
    }
    if (reader->two_mode) {
        TRY(NOTE(
            in,
            "The file has two kinds of node, numbered apart: they are named left:N and right:N."));
    }
    if (string_set_find(&reader->load->graph.names, span_of("NA")) != NO_STRING) {
        TRY(NOTE(in,
                 "Kept \"NA\" as a node's name. If it means a missing value, remove its rows."));
    }
    TRY(loader_respell(reader->load, !edges->rows.dialect.guarded));
    TRY(note_stray_words(reader->load));
    return note_declared_counts(reader);
}

fl_status read_edge_list(loader *load)
{
    list_reader reader = {.load = load, .edges = {.in = load->in, .source = load->source}};
    const fl_status status = read_rows(&reader);
    edge_table_finish(&reader.edges);
    return status;
}

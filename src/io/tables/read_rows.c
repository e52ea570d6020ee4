/* Tables with a tie or a person in each row: edge lists such as CSV, SNAP, KONECT, NCOL and
 * networkx's, and rosters. */
#include "base/memory.h"
#include "io/tables/shapes.h"

#include <stdio.h>
#include <string.h>

/* Names are looked up a batch at a time, so that their cache misses overlap. */
enum { BATCH_ROWS = 32 };

typedef struct {
    loader *load;
    edge_table *edges;
    const table_reading *reading;
    row_filter filter;
    string_set others; /* the targets, where they are a second kind of node */
    span above;        /* the last source, for filling down */
    char above_text[MAX_NAME_BYTES];

    int64_t lone_names, first_lone_line, lone_line; /* rows with an empty end */
    int64_t no_ties, filled, lists, nobodies;
    phrase nobody; /* the first */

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

static bool is_nobody(list_reader *reader, span name)
{
    /* Most names need no closer look. */
    if (name.length > 0 && !reader->reading->missing[0] &&
        (is_digit(name.text[name.length - 1]) ||
         (is_letter(name.text[0]) && ascii_lower(name.text[0]) != 'n'))) {
        return false;
    }
    if (!reading_means_nobody(reader->reading, name)) {
        return false;
    }
    if (span_trim(name).length > 0 && reader->nobodies++ == 0) {
        reader->nobody = quoted(name);
    }
    return true;
}

/* Someone who has no tie in this row is still a node. */
static fl_status add_node(list_reader *reader, span name, int end, fl_node *node)
{
    const int64_t line = reader->edges->rows.line;
    TRY(reader->count > 0 ? flush(reader) : FL_OK);
    if (end == 0 || reader->reading->modes == ONE_MODE) {
        return loader_node(reader->load, name, line, node);
    }
    TRY(loader_check_name(reader->load->in, name, line));
    *node = string_set_add(&reader->others, name);
    return *node == NO_STRING ? OUT_OF_MEMORY(reader->load->in->error) : FL_OK;
}

static fl_status take_names(list_reader *reader, const span ends[2], bool tie)
{
    const table *rows = &reader->edges->rows;
    const span weight = table_cell(rows, reader->reading->weight);
    const bool absent[2] = {is_nobody(reader, ends[0]), is_nobody(reader, ends[1])};
    if (absent[0] || absent[1] || !tie || reader->reading->modes != ONE_MODE) {
        fl_node nodes[2] = {FL_NO_NODE, FL_NO_NODE};
        for (int end = 0; end < 2; end++) {
            TRY(absent[end] ? FL_OK : add_node(reader, span_trim(ends[end]), end, &nodes[end]));
        }
        if (!absent[0] && !absent[1]) {
            return tie ? add_edge(reader->load, (fl_pair){nodes[0], nodes[1]}, weight, rows->line)
                       : FL_OK;
        }
        if (ends[0].length == 0 || (ends[1].length == 0 && reader->reading->shape == EDGES)) {
            reader->lone_names += reader->lone_line != rows->line;
            reader->lone_line = rows->line;
            reader->first_lone_line =
                reader->first_lone_line ? reader->first_lone_line : rows->line;
        }
        return FL_OK;
    }
    TRY(loader_check_name(reader->load->in, ends[ends[1].length > ends[0].length], rows->line));
    memcpy(&reader->name[2 * (size_t)reader->count], ends, 2 * sizeof *ends);
    reader->weight[reader->count] = weight;
    reader->line[reader->count++] = rows->line;
    return reader->count == BATCH_ROWS ? flush(reader) : FL_OK;
}

/* Everyone in the one cell is tied to everyone in the other. */
static fl_status take_cells(list_reader *reader, span sources, span targets, bool tie)
{
    const char split = reader->reading->split;
    span ends[2] = {sources, targets};
    if (!split) {
        return take_names(reader, ends, tie);
    }
    reader->lists += span_has(sources, split) + span_has(targets, split);
    /* Names beside lists may hold spaces or commas, but are seldom lists themselves. */
    bool more =
        !strchr("|;", split) || take_listed_name(&sources, split, &ends[0]) || sources.length == 0;
    while (more) {
        span rest = targets;
        ends[1] = span_of("");
        bool named = take_listed_name(&rest, split, &ends[1]);
        do {
            TRY(take_names(reader, ends, tie));
            named = named && take_listed_name(&rest, split, &ends[1]);
        } while (named);
        more = strchr("|;", split) && take_listed_name(&sources, split, &ends[0]);
    }
    return FL_OK;
}

static fl_status fill_down(list_reader *reader, span *source)
{
    if (span_trim(*source).length == 0) {
        reader->filled += reader->above.length > 0;
    } else {
        TRY(flush(reader));
        TRY(loader_check_name(reader->load->in, *source, reader->edges->rows.line));
        reader->above =
            (span){memcpy(reader->above_text, source->text, source->length), source->length};
    }
    *source = reader->above;
    return FL_OK;
}

static fl_status take_row(list_reader *reader)
{
    const table_reading *reading = reader->reading;
    const table *rows = &reader->edges->rows;
    span source = table_cell(rows, reading->source);
    bool kept = true;
    TRY(reading->fill_down ? fill_down(reader, &source) : FL_OK);
    TRY(reader->filter.count > 0 ? filter_test(&reader->filter, reader->edges, &kept) : FL_OK);
    if (!kept) {
        return FL_OK;
    }
    const span weight = table_cell(rows, reading->zero_weights ? reading->weight : NO_COLUMN);
    const bool tie = !(reading->tie != NO_COLUMN && means_no_tie(table_cell(rows, reading->tie))) &&
                     !(starts_with_digit(weight) && means_no_tie(weight));
    reader->no_ties += !tie;
    for (int32_t i = 0; i < reading->targets; i++) {
        TRY(take_cells(reader, source, table_cell(rows, reading->target[i]), tie));
    }
    for (int32_t c = reading->target[reading->targets - 1] + 1;
         c <= reading->through && c < rows->count; c++) {
        TRY(take_cells(reader, source, rows->cell[c], tie));
    }
    return rows->borrowed ? flush(reader) : FL_OK;
}

static bool lacks_comma(span cell)
{
    return !span_has(cell, ',');
}

static void describe(const list_reader *reader)
{
    const edge_table *edges = reader->edges;
    loader *load = reader->load;
    /* A sheet has no separators of its own. */
    const bool sheet = edges->in->container && strcmp(edges->in->container, "Excel") == 0;
    phrase marks = phrase_of("%s", sheet ? "" : table_separator_name(&edges->rows));
    if (edges->header.count > 0) {
        phrase_add(&marks, " and ", "a header");
    }
    load->format = phrase_of("%s%s%s%s", edges->konect ? "KONECT " : "",
                             edges->reading.shape == ROSTER ? "roster" : "edge list",
                             marks.text[0] ? " with " : "", marks.text);
    if (edges->reading.weight != NO_COLUMN &&
        !span_starts(sample_cell(edges->first_rows, edges->first, edges->reading.weight), "{")) {
        const span name = header_cell(&edges->header, edges->reading.weight);
        load->weights.name = header_describe(&edges->header, edges->reading.weight);
        load->weights.rank = weight_rank(load->source, name.length ? name : span_of("weight"));
    }
    /* Semicolons separate cells where the comma is the decimal mark. */
    load->weights.decimal_commas =
        edges->rows.dialect.separator == ';' &&
        !sample_all(edges->first_rows, edges->first, edges->reading.weight, lacks_comma);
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
    const sample *s = reader->edges->first_rows;
    const int64_t nodes = reader->load->graph.names.count;
    const int64_t edges = reader->load->graph.edges.count;
    int64_t declared = 0;
    if (s->row[0].filled == 1 && reader->edges->first > 0 &&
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

static fl_status note_details(const list_reader *reader)
{
    const edge_table *edges = reader->edges;
    const table_reading *reading = reader->reading;
    const input *in = edges->in;
    if (reader->no_ties > 0) {
        TRY(NOTE(in,
                 "Took %s with 0 or nothing in %s for no tie; --tie-column none keeps every row.",
                 number_of(reader->no_ties, "row").text,
                 header_describe(&edges->header,
                                 reading->tie == NO_COLUMN ? reading->weight : reading->tie)
                     .text));
    }
    if (reader->lists > 0) {
        TRY(NOTE(in, "Split %s into several names; --split no keeps cells whole.",
                 number_of(reader->lists, "cell").text));
    }
    if (reader->filled > 0) {
        TRY(NOTE(in, "Gave the name above to %s with none in %s; --fill-down no leaves them out.",
                 number_of(reader->filled, "row").text,
                 header_describe(&edges->header, reading->source).text));
    }
    if (reader->nobodies > 0) {
        TRY(NOTE(in, "Took %s such as %s for nobody; --missing blank keeps them as names.",
                 number_of(reader->nobodies, "cell").text, reader->nobody.text));
    }
    if (reader->lone_names > 0) {
        TRY(NOTE(in, "Took no edge from %s with an empty end, the first being line %lld.",
                 number_of(reader->lone_names, "row").text, (long long)reader->first_lone_line));
    }
    return FL_OK;
}

static bool is_word(span cell)
{
    return !looks_numeric(cell);
}

static fl_status read_all(list_reader *reader)
{
    edge_table *edges = reader->edges;
    const int32_t weight = edges->reading.weight;
    const span top = first_content(edges->in, "");
    describe(reader);
    edges->numeric_weights = !sample_is_empty(edges->first_rows, edges->first, weight) &&
                             !sample_all(edges->first_rows, edges->first, weight, is_word);
    reader->load->directed =
        span_starts(top, "% asym") || span_starts(top, "# Directed") || says_directed(edges);
    TRY(filter_open(&reader->filter, edges));
    edge_table_rewind(edges);
    TRY(edge_table_next(edges));
    while (edges->rows.count > 0) {
        TRY(take_row(reader));
        TRY(edge_table_next(edges));
    }
    TRY(flush(reader));
    TRY(filter_note(&reader->filter, edges));
    TRY(note_details(reader));
    TRY(edge_table_note_skipped(edges));
    TRY(settle_two_modes(reader->load, edges, &reader->others));
    TRY(loader_respell(reader->load, !edges->rows.dialect.guarded));
    TRY(edges->reading.modes == ONE_MODE ? note_stray_words(reader->load) : FL_OK);
    return note_declared_counts(reader);
}

fl_status read_rows(loader *load, edge_table *edges)
{
    list_reader reader = {
        .load = load, .edges = edges, .reading = &edges->reading, .above.text = ""};
    const fl_status status = read_all(&reader);
    string_set_finish(&reader.others);
    return status;
}

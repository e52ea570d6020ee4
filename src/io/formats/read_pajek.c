/* Pajek: networks (.net), projects (.paj) and partitions (.clu). */
#include "io/formats/formats.h"
#include "io/text/entities.h"
#include "io/text/sample.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { SKIPPED, VERTICES, EDGES, LISTS, MATRIX, VALUES } section;

typedef struct {
    loader *load;
    const input *in;
    line_reader lines;
    section section;
    int64_t section_line;
    bool arcs;
    int64_t networks;
    int64_t nodes, first_mode; /* in a two-mode network, the nodes of the first kind */
    int64_t cells;             /* read so far in a matrix, partition or vector */
    bool in_object;            /* the next *Vertices belongs to a partition, vector or the like */
    phrase values_name;        /* empty if that object is of no use */
    entity_room decoded;
} pajek_reader;

fl_status is_pajek(const input *in, bool *found)
{
    /* A title may stand above the first section. */
    line_reader lines = {.in = in};
    for (int seen = 0; seen < 3 && !*found; seen++) {
        span word = {0};
        TRY(lines_next_filled(&lines, "%#"));
        *found =
            take_word(&lines.text, "", &word) && span_among(word, "*vertices|*network|*partition");
    }
    return FL_OK;
}

static int64_t matrix_columns(const pajek_reader *r)
{
    return r->nodes - r->first_mode;
}

static fl_status close_section(const pajek_reader *r)
{
    const int64_t rows = r->first_mode ? r->first_mode : r->nodes;
    const int64_t expected = r->section == MATRIX ? rows * matrix_columns(r) : r->nodes;
    if ((r->section == MATRIX || r->section == VALUES) && r->cells != expected) {
        return REFUSE(r->in, r->section_line, "this section has %s, but should have %s",
                      number_of(r->cells, "value").text, number_count(expected).text);
    }
    return FL_OK;
}

static fl_status open_vertices(pajek_reader *r, span rest)
{
    int64_t count = 0;
    if (!take_count(&rest, &count)) {
        return REFUSE(r->in, r->lines.number, "*Vertices needs the number of nodes after it");
    }
    if (r->in_object) {
        r->section = r->values_name.text[0] && count == r->nodes ? VALUES : SKIPPED;
        r->in_object = false;
        return FL_OK;
    }
    if (r->networks++ > 0) {
        return FL_OK;
    }
    r->section = VERTICES;
    r->nodes = count;
    if (take_count(&rest, &r->first_mode) && r->first_mode > count) {
        return REFUSE(r->in, r->lines.number, "more nodes of the first kind than nodes");
    }
    return loader_number_nodes(r->load, count, r->lines.number);
}

static fl_status name_values(pajek_reader *r, span keyword, span rest)
{
    rest = span_trim(rest);
    if (span_starts(rest, "\"")) {
        take_word(&(span){rest.text, rest.length}, "", &rest);
    }
    if (rest.length > 4 && span_among(span_after(rest, rest.length - 4), ".clu|.vec")) {
        rest.length -= 4;
    }
    rest = rest.length > 0 ? rest : span_of(span_is(keyword, "*vector") ? "vector" : "partition");
    TRY(entities_decode(&rest, false, &r->decoded, r->in->error));
    r->values_name = (phrase){""};
    if (span_among(keyword, "*partition|*vector")) {
        phrase_list(&r->values_name, "%.*s", (int)rest.length, rest.text);
    }
    return FL_OK;
}

static fl_status open_section(pajek_reader *r, span rest)
{
    span keyword = {0};
    TRY(close_section(r));
    take_word(&rest, ":", &keyword);
    r->section = SKIPPED;
    r->section_line = r->lines.number;
    r->cells = 0;
    if (span_is(keyword, "*vertices")) {
        return open_vertices(r, rest);
    }
    r->in_object = span_among(keyword, "*partition|*vector|*permutation|*cluster|*hierarchy");
    if (r->in_object) {
        TRY(name_values(r, keyword, rest));
    } else if (span_among(keyword, "*edges|*arcs|*edgeslist|*arcslist|*matrix")) {
        if (r->networks == 0) {
            return REFUSE(r->in, r->lines.number, "%s comes before *Vertices",
                          quoted(keyword).text);
        }
        r->arcs = span_starts(keyword, "*arcs");
        r->section = r->networks > 1                       ? SKIPPED
                     : span_is(keyword, "*matrix")         ? MATRIX
                     : span_among(keyword, "*edges|*arcs") ? EDGES
                                                           : LISTS;
        r->load->lists_both_ends |= r->section == MATRIX && !r->first_mode;
    } else if (!span_among(keyword, "*network|*description|*end")) {
        return REFUSE(r->in, r->lines.number, "%s is not a section of Pajek that can be read",
                      quoted(keyword).text);
    }
    return FL_OK;
}

static fl_status take_node(const pajek_reader *r, span *rest, fl_node *node)
{
    span word = span_of("");
    take_word(rest, "", &word);
    return loader_numbered_node(r->load->in, word, r->nodes, r->lines.number, node);
}

/* After the label come coordinates and a shape, then pairs: drawing options, and networkx's
 * attributes. */
static fl_status read_vertex(pajek_reader *r, span rest)
{
    fl_node node = 0;
    span word;
    span value;
    TRY(take_node(r, &rest, &node));
    if (take_word(&rest, "", &word)) {
        TRY(entities_decode(&word, false, &r->decoded, r->in->error));
        TRY(loader_attribute(r->load, node, span_of("label"), word));
    }
    while (take_word(&rest, "", &word)) {
        if (looks_numeric(word) || span_starts(word, "[") ||
            span_among(word, "|ellipse|box|diamond|triangle|cross|empty|house|man|woman")) {
            continue;
        }
        if (take_word(&rest, "", &value) &&
            !span_among(word,
                        "s_size|x_fact|y_fact|phi|r|q|bc|bw|lc|la|lr|lphi|fos|font|url|label")) {
            TRY(entities_decode(&value, false, &r->decoded, r->in->error));
            TRY(loader_attribute(r->load, node, word, value));
        }
    }
    return FL_OK;
}

static fl_status read_edges(pajek_reader *r, span rest)
{
    fl_pair pair;
    span word;
    /* "2: 5 7" is an edge of relation 2. */
    const size_t digits = strspn(rest.text, "0123456789");
    rest = rest.text[digits] == ':' ? span_after(rest, digits + 1) : rest;
    r->load->directed |= r->arcs;
    TRY(take_node(r, &rest, &pair.u));
    if (r->section == LISTS) {
        while (span_trim(rest).length > 0) {
            TRY(take_node(r, &rest, &pair.v));
            TRY(loader_edge(r->load, pair, span_of(""), r->lines.number));
        }
        return FL_OK;
    }
    TRY(take_node(r, &rest, &pair.v));
    if (!take_word(&rest, "", &word) || span_starts(word, "[") ||
        span_among(word, "w|c|p|s|a|ap|l|lp|lr|lphi|lc|la|fos|font|h1|h2|a1|a2|k1|k2")) {
        word = span_of("");
    }
    return loader_edge(r->load, pair, word, r->lines.number);
}

/* Pajek's missing values. */
static span value_of(span word)
{
    return span_among(word, "9999998|9999999|999999998|999999999") ? span_of("") : word;
}

static fl_status read_cells(pajek_reader *r, span rest)
{
    const int64_t columns = r->section == MATRIX ? matrix_columns(r) : 1;
    const int64_t rows = r->section == MATRIX && r->first_mode ? r->first_mode : r->nodes;
    for (span word; take_word(&rest, "", &word); r->cells++) {
        if (r->cells >= rows * columns) {
            continue;
        }
        const fl_pair pair = {(fl_node)(r->cells / columns),
                              (fl_node)(r->first_mode + r->cells % columns)};
        TRY(r->section == MATRIX
                ? loader_cell(r->load, pair, word, r->lines.number)
                : loader_attribute(r->load, pair.u, span_of(r->values_name.text), value_of(word)));
    }
    return FL_OK;
}

static fl_status read_sections(pajek_reader *r)
{
    TRY(lines_next_filled(&r->lines, "%#"));
    while (r->lines.text.text) {
        const span line = r->lines.text;
        if (line.text[0] == '*') {
            TRY(open_section(r, line));
        } else if (r->section == VERTICES) {
            TRY(read_vertex(r, line));
        } else if (r->section == EDGES || r->section == LISTS) {
            TRY(read_edges(r, line));
        } else if (r->section != SKIPPED) {
            TRY(read_cells(r, line));
        }
        TRY(lines_next_filled(&r->lines, "%#"));
    }
    TRY(close_section(r));
    TRY(loader_note_graphs(r->load, r->networks));
    return loader_name_by(r->load, "label", NULL);
}

fl_status read_pajek(loader *load)
{
    pajek_reader reader = {.load = load, .in = load->in, .lines.in = load->in};
    const fl_status status = read_sections(&reader);
    free(reader.decoded.text);
    return status;
}

/* Line i is about the graph file's i-th node; in an edge list, about the node named i. */
static fl_node node_at(const loader *load, int64_t place)
{
    char name[24];
    snprintf(name, sizeof name, "%lld", (long long)place + 1);
    return load->ordered || load->declared_count > 0
               ? (fl_node)place
               : string_set_find(&load->graph.names, span_of(name));
}

static fl_status check_partition_size(const loader *load, const input *labels, int64_t count,
                                      int64_t line)
{
    const int32_t nodes = load->graph.names.count;
    const bool by_order = load->ordered || load->declared_count > 0;
    int64_t number = 0;
    for (fl_node u = 0; !by_order && u < nodes; u++) {
        const span name = string_set_at(&load->graph.names, u);
        if (!span_count(name, &number) || number < 1 || number > count) {
            return REFUSE(
                labels, line,
                "a partition is about nodes 1 to %lld, but the graph has %s; give a table "
                "of names and labels instead",
                (long long)count, quoted(name).text);
        }
    }
    if (by_order && count != nodes) {
        return REFUSE(labels, line, "the partition has %s, but the graph has %s",
                      number_of(count, "node").text, number_count(nodes).text);
    }
    return FL_OK;
}

fl_status read_pajek_partition(loader *load, const input *labels)
{
    line_reader lines = {.in = labels};
    int64_t count = 0;
    span word;
    do {
        TRY(lines_next_filled(&lines, "%#"));
    } while (lines.text.text && !span_starts(lines.text, "*vertices"));
    if (!take_word(&lines.text, "", &word) || !take_count(&lines.text, &count)) {
        return REFUSE(labels, lines.number,
                      "a partition starts with *Vertices and the number of nodes");
    }
    TRY(check_partition_size(load, labels, count, lines.number));
    int32_t column = 0;
    const int32_t inherited = load->graph.attributes.names.count;
    TRY(loader_label_column(load, span_of("partition"), &column));
    loader_prefer_labels(load, inherited);
    for (int64_t place = 0; place < count; place++) {
        TRY(lines_next_filled(&lines, "%#"));
        if (!take_word(&lines.text, "", &word) || lines.text.length > 0 || span_starts(word, "*")) {
            return REFUSE(labels, lines.number, "a partition has one label on each of %s",
                          number_of(count, "line").text);
        }
        const fl_node node = node_at(load, place);
        if (node == FL_NO_NODE && load->graph.spare_rows == 0) {
            phrase_list(&load->unmatched_example, "\"%lld\"", (long long)place + 1);
        }
        TRY(attribute_set(&load->graph.attributes.column[column],
                          node != FL_NO_NODE ? node
                                             : load->graph.names.count + load->graph.spare_rows++,
                          value_of(word), labels->error));
    }
    TRY(lines_next_filled(&lines, "%#"));
    if (lines.text.text && lines.text.text[0] != '*') {
        return REFUSE(labels, lines.number, "more labels than the %s declared",
                      number_count(count).text);
    }
    return FL_OK;
}

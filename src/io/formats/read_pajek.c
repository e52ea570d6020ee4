/* Pajek: networks (.net) and projects (.paj). */
#include "base/memory.h"
#include "io/formats/formats.h"
#include "io/formats/relations.h"
#include "io/text/entities.h"
#include "io/text/sample.h"

#include <stdlib.h>
#include <string.h>

typedef enum { SKIPPED, VERTICES, LATER_VERTICES, EDGES, LISTS, MATRIX, VALUES } section;

typedef struct {
    loader *load;
    const input *in;
    line_reader lines;
    section section;
    int64_t section_line;
    bool arcs, wanted; /* the open section's ties */
    int64_t networks;
    int64_t nodes, first_mode; /* in a two-mode network, the nodes of the first kind */
    int64_t cells;             /* read so far in a matrix, partition or vector */
    bool in_object;            /* the next *Vertices belongs to a partition, vector or the like */
    phrase values_name;        /* empty if that object is of no use */
    bool other_nodes;          /* a later network has as many nodes, but not the same ones */
    int64_t doubtful_values;   /* partitions and vectors that may be about those */
    relation_set relations;
    string_set relation_numbers;
    int32_t *relation_of; /* for each of those, in `relations` */
    size_t relation_capacity;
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
        const bool fits = r->values_name.text[0] && count == r->nodes;
        r->section = fits && !r->other_nodes ? VALUES : SKIPPED;
        r->doubtful_values += fits && r->other_nodes;
        r->in_object = false;
        return FL_OK;
    }
    if (r->networks++ > 0) {
        r->section = count == r->nodes ? LATER_VERTICES : SKIPPED;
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

/* After `*Edges :2 "likes"`, the relation of a line such as "2: 5 7" is that one too. Between
 * sections, the relation is a heading's. */
static fl_status name_relation(pajek_reader *r, span number, span name, bool *wanted)
{
    const int32_t known = r->relation_numbers.count;
    const int32_t index = string_set_add(&r->relation_numbers, number);
    if (index == NO_STRING ||
        !array_reserve(&r->relation_of, &r->relation_capacity, (size_t)index + 1, sizeof index)) {
        return OUT_OF_MEMORY(r->in->error);
    }
    TRY(entities_decode(&name, false, &r->decoded, r->in->error));
    name = index < known     ? string_set_at(&r->relations.names, r->relation_of[index])
           : name.length > 0 ? name
                             : number;
    TRY(relations_admit(&r->relations, r->load, name, r->section == SKIPPED, wanted));
    r->relation_of[index] = string_set_find(&r->relations.names, name);
    return FL_OK;
}

static fl_status open_ties(pajek_reader *r, span keyword, span rest)
{
    span number;
    span name = span_of("");
    if (r->networks == 0) {
        return REFUSE(r->in, r->lines.number, "%s comes before *Vertices", quoted(keyword).text);
    }
    if (r->networks > 1) {
        return FL_OK;
    }
    r->wanted = !r->load->source->where; /* which ties of no relation cannot meet */
    if (span_starts(span_trim(rest), ":") && take_word(&rest, ":", &number)) {
        take_word(&rest, "", &name);
        TRY(name_relation(r, number, name, &r->wanted));
    }
    r->arcs = span_starts(keyword, "*arcs");
    r->section = span_is(keyword, "*matrix")           ? (r->wanted ? MATRIX : SKIPPED)
                 : span_among(keyword, "*edges|*arcs") ? EDGES
                                                       : LISTS;
    r->load->lists_both_ends |= r->section == MATRIX && !r->first_mode;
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
        TRY(open_ties(r, keyword, rest));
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
    /* In a list, Pajek takes a neighbour whatever its sign. */
    word = r->section == LISTS && span_starts(word, "-") ? span_after(word, 1) : word;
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

static fl_status compare_vertex(pajek_reader *r, span rest)
{
    const attribute_table *all = &r->load->graph.attributes;
    const int32_t labels = attributes_find(all, span_of("label"));
    int64_t number = 0;
    span label;
    if (labels != NO_ATTRIBUTE && take_count(&rest, &number) && number >= 1 && number <= r->nodes &&
        take_word(&rest, "", &label)) {
        TRY(entities_decode(&label, false, &r->decoded, r->in->error));
        r->other_nodes |=
            !same_when_folded(label, attribute_text(&all->column[labels], (fl_node)(number - 1)));
    }
    return FL_OK;
}

static fl_status read_edges(pajek_reader *r, span rest)
{
    fl_pair pair;
    span word;
    /* "2: 5 7" is an edge of relation 2. */
    const size_t digits = strspn(rest.text, "0123456789");
    bool wanted = r->wanted;
    if (rest.text[digits] == ':') {
        TRY(name_relation(r, (span){rest.text, digits}, span_of(""), &wanted));
        rest = span_after(rest, digits + 1);
    }
    if (!wanted) {
        return FL_OK;
    }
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
        TRY(r->section == MATRIX ? loader_cell(r->load, pair, word, r->lines.number)
                                 : loader_attribute(r->load, pair.u, span_of(r->values_name.text),
                                                    pajek_value(word)));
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
        } else if (r->section == LATER_VERTICES) {
            TRY(compare_vertex(r, line));
        } else if (r->section == EDGES || r->section == LISTS) {
            TRY(read_edges(r, line));
        } else if (r->section != SKIPPED) {
            TRY(read_cells(r, line));
        }
        TRY(lines_next_filled(&r->lines, "%#"));
    }
    TRY(close_section(r));
    TRY(loader_note_graphs(r->load, r->networks));
    TRY(relations_note(&r->relations, r->load));
    if (r->doubtful_values > 0) {
        TRY(NOTE(r->in, "Left out %s of node values that may belong to a later graph.",
                 number_of(r->doubtful_values, "list").text));
    }
    return loader_name_by(r->load, "label", NULL);
}

fl_status read_pajek(loader *load)
{
    pajek_reader reader = {.load = load, .in = load->in, .lines.in = load->in};
    const fl_status status = read_sections(&reader);
    relations_finish(&reader.relations);
    string_set_finish(&reader.relation_numbers);
    free(reader.relation_of);
    free(reader.decoded.text);
    return status;
}

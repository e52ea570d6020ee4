#include "io/igraph/read_igraph.h"

#include "base/memory.h"
#include "io/igraph/from_igraph.h"
#include "io/text/lines.h"
#include "io/text/xml.h"

#include <locale.h>
#include <stdio.h>
#include <string.h>

/* igraph holds about this much for each byte of a file, and takes what a file declares on trust. */
enum { BYTES_PER_BYTE = 16 };

static igraph_error_t parse_edgelist(igraph_t *graph, FILE *file)
{
    return igraph_read_graph_edgelist(graph, file, 0, IGRAPH_UNDIRECTED);
}

static igraph_error_t parse_ncol(igraph_t *graph, FILE *file)
{
    return igraph_read_graph_ncol(graph, file, NULL, true, IGRAPH_ADD_WEIGHTS_IF_PRESENT,
                                  IGRAPH_UNDIRECTED);
}

static igraph_error_t parse_lgl(igraph_t *graph, FILE *file)
{
    return igraph_read_graph_lgl(graph, file, true, IGRAPH_ADD_WEIGHTS_IF_PRESENT,
                                 IGRAPH_UNDIRECTED);
}

static igraph_error_t parse_graphml(igraph_t *graph, FILE *file)
{
    return igraph_read_graph_graphml(graph, file, 0);
}

/* Directed, so that a tie given from both ends is not taken for a repeat. */
static igraph_error_t parse_dl(igraph_t *graph, FILE *file)
{
    return igraph_read_graph_dl(graph, file, IGRAPH_DIRECTED);
}

static igraph_error_t parse_graphdb(igraph_t *graph, FILE *file)
{
    return igraph_read_graph_graphdb(graph, file, IGRAPH_DIRECTED);
}

/* A flow problem's capacities are its weights. */
static igraph_error_t parse_dimacs(igraph_t *graph, FILE *file)
{
    igraph_vector_t capacities;
    IGRAPH_VECTOR_INIT_FINALLY(&capacities, 0);
    IGRAPH_CHECK(igraph_read_graph_dimacs_flow(graph, file, NULL, NULL, NULL, NULL, &capacities,
                                               IGRAPH_DIRECTED));
    IGRAPH_FINALLY(igraph_destroy, graph);
    if (igraph_vector_size(&capacities) == igraph_ecount(graph)) {
        IGRAPH_CHECK(igraph_cattribute_EAN_setv(graph, "weight", &capacities));
    }
    igraph_vector_destroy(&capacities);
    IGRAPH_FINALLY_CLEAN(2);
    return IGRAPH_SUCCESS;
}

/* igraph pairs an edge list's numbers whatever their lines, and takes a comment or a header for an
 * edge. */
static fl_status check_rows(const loader *load, bool numbered)
{
    line_reader lines = {.in = load->in};
    TRY(lines_next_filled(&lines, ""));
    span top = lines.text;
    span first;
    span second;
    if (!load->source->format && (span_has(top, ',') || span_has(top, ';'))) {
        return REFUSE(load->in, lines.number, "igraph reads no CSV; leave out --reader");
    }
    if (take_word(&top, "", &first) && take_word(&top, "", &second) &&
        span_among(first, "source|from") && span_among(second, "target|to")) {
        return REFUSE(load->in, lines.number, "igraph reads no header; leave out --reader");
    }
    while (lines.text.text) {
        int64_t ends[2];
        if (span_starts(lines.text, "#") || span_starts(lines.text, "%")) {
            return REFUSE(load->in, lines.number, "igraph reads no comments; leave out --reader");
        }
        if (numbered && !(take_count(&lines.text, &ends[0]) && take_count(&lines.text, &ends[1]) &&
                          span_trim(lines.text).length == 0)) {
            return REFUSE(load->in, lines.number,
                          "igraph's edge list has just two numbers on each line; for names or "
                          "weights, use --input-format ncol");
        }
        TRY(numbered ? loader_check_count(load, MAX(ends[0], ends[1]), lines.number) : FL_OK);
        TRY(lines_next_filled(&lines, ""));
    }
    return FL_OK;
}

static fl_status check_edgelist(const loader *load)
{
    return check_rows(load, true);
}

static fl_status check_ncol(const loader *load)
{
    return check_rows(load, false);
}

/* Holds each count that follows `mark`, among those on its line, to our limits. */
static fl_status check_counts(const loader *load, const char *mark, const char *comments)
{
    line_reader lines = {.in = load->in};
    do {
        TRY(lines_next_filled(&lines, comments));
    } while (lines.text.text && !span_starts(lines.text, mark));
    bool counted = false;
    while (lines.text.text && !counted) {
        for (size_t i = 0; i < lines.text.length; i++) {
            if (is_digit(lines.text.text[i]) && (i == 0 || !is_digit(lines.text.text[i - 1]))) {
                TRY(loader_check_count(load, strtoll(lines.text.text + i, NULL, 10), lines.number));
                counted = true;
            }
        }
        TRY(lines_next_filled(&lines, comments));
    }
    return FL_OK;
}

static fl_status check_pajek(const loader *load)
{
    return check_counts(load, "*vertices", "%");
}

static fl_status check_dl(const loader *load)
{
    return check_counts(load, "dl", "");
}

fl_status is_dimacs(const input *in, bool *found)
{
    span top = first_content(in, "c");
    span word;
    int64_t count = 0;
    top.length = strcspn(top.text, "\r\n");
    *found = take_word(&top, "", &word) && span_is(word, "p") && take_word(&top, "", &word) &&
             span_among(word, "max|edge") && take_count(&top, &count) && take_count(&top, &count);
    return FL_OK;
}

static fl_status check_dimacs(const loader *load)
{
    return check_counts(load, "p", "c");
}

typedef struct {
    const input *in;
    int64_t graphs;
} graphml_survey;

static fl_status check_element(void *context, const xml_element *element)
{
    graphml_survey *survey = context;
    survey->graphs += span_is(element->name, "graph");
    return survey->graphs > 1 || span_is(element->name, "hyperedge")
               ? REFUSE(survey->in, element->line,
                        "igraph would pass over this <%s>; leave out --reader", element->name.text)
               : FL_OK;
}

/* Our own walk also holds the XML to our limits, and names the line of a fault in it. */
static fl_status check_graphml(const loader *load)
{
    graphml_survey survey = {.in = load->in};
    return xml_walk(load->in, &(xml_handlers){.start = check_element, .context = &survey});
}

typedef struct {
    const char *name;
    igraph_error_t (*parse)(igraph_t *graph, FILE *file);
    fl_status (*check)(const loader *load);
    igraph_import how;
    bool unsaid_direction; /* the format does not say whether its graph is directed */
    const char *names[2];  /* attributes that name the nodes better than their ids */
} igraph_format;

// clang-format off
static const igraph_format FORMATS[] = {
    {"edgelist", parse_edgelist, check_edgelist, .how.first = 0},
    {"ncol", parse_ncol, check_ncol, .how.ids = {"name"}},
    {"lgl", parse_lgl, .how.ids = {"name"}},
    {"pajek", igraph_read_graph_pajek, check_pajek, .names = {"label"},
     .how = {.first = 1, .labels = "id|name", .references = true,
             .drawing = "x|y|z|shape|xfact|yfact|size|rotation|radius|diamondratio|framecolor|"
                        "framewidth|labelcolor|labeldegree|labeldegree2|labeldist|font|fontsize|url"}},
    {"gml", igraph_read_graph_gml, .names = {"label", "name"},
     .how = {.ids = {"id"}, .references = true}},
    {"graphml", parse_graphml, check_graphml, .how.ids = {"id"}},
    {"dl", parse_dl, check_dl, .how = {.ids = {"name"}, .first = 1}, .unsaid_direction = true},
    {"dimacs", parse_dimacs, check_dimacs, .how.first = 1, .unsaid_direction = true},
    {"graphdb", parse_graphdb, .unsaid_direction = true},
};
// clang-format on

typedef struct {
    const igraph_format *format;
    FILE *file;
    igraph_import import;
    const igraph_attribute_table_t *callers_handler;
} igraph_reader;

static void restore_handler(igraph_reader *reader)
{
    igraph_set_attribute_table(reader->callers_handler);
}

static igraph_error_t parse_and_import(void *context)
{
    igraph_reader *reader = context;
    igraph_t graph;
    reader->callers_handler = igraph_set_attribute_table(&igraph_cattribute_table);
    IGRAPH_FINALLY(restore_handler, reader);
    IGRAPH_CHECK(reader->format->parse(&graph, reader->file));
    IGRAPH_FINALLY(igraph_destroy, &graph);
    reader->import.graph = &graph;
    reader->import.status = loader_check_count(reader->import.load, igraph_vcount(&graph), 0);
    if (reader->import.status == FL_OK) {
        IGRAPH_CHECK(import_graph(&reader->import));
    }
    reader->import.graph = NULL;
    igraph_destroy(&graph);
    restore_handler(reader);
    IGRAPH_FINALLY_CLEAN(2);
    return IGRAPH_SUCCESS;
}

/* A flag that igraph would pass over must not seem to have worked. */
static fl_status check_options(const loader *load)
{
    for (const fl_read_option *option = fl_read_options(); option->name; option++) {
        const span name = span_of(option->name);
        if (fl_source_get(load->source, option) && !span_starts(name, "groups-") &&
            !span_among(name, "reader|input-format|encoding|weight-column|key-column|sheet")) {
            return REFUSE(load->in, 0, "igraph's readers have no --%s; leave it out, or --reader",
                          option->name);
        }
    }
    return FL_OK;
}

static fl_status read_as(loader *load, const igraph_format *format)
{
    const input *in = load->in;
    const bool xml = format->parse == parse_graphml;
    TRY(check_options(load));
    TRY(format->check ? format->check(load) : FL_OK);
    TRY(memory_check((double)in->size * BYTES_PER_BYTE, in->name, "leave out --reader", in->error));
    const size_t start = xml ? xml_after_declaration(in) : 0;
    igraph_reader reader = {.format = format,
                            .file = fmemopen(in->data + start, in->size - start, "r"),
                            .import = format->how};
    if (!reader.file) {
        return OUT_OF_MEMORY(in->error);
    }
    reader.import.load = load;
    reader.import.weights_by_name = true;
    /* igraph reads numbers by the locale. */
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t callers = uselocale(plain);
    const fl_status status =
        with_igraph(parse_and_import, &reader, "reading with igraph", in->progress, in->error);
    uselocale(callers);
    freelocale(plain);
    fclose(reader.file);
    free(reader.import.decoded.text);
    TRY(status);
    TRY(reader.import.status);
    load->ordered = format->parse != parse_ncol && format->parse != parse_lgl;
    load->directed &= !format->unsaid_direction;
    load->lists_both_ends = format->parse == parse_dl;
    bool renamed = false;
    for (size_t i = 0; i < COUNT_OF(format->names) && format->names[i] && !renamed; i++) {
        TRY(loader_name_by(load, format->names[i], &renamed));
    }
    return xml ? loader_name_made_up(load) : FL_OK;
}

fl_status read_with_igraph(loader *load, const char *format_name)
{
    /* Names as written, unless igraph's numbered list is asked for by name. */
    const bool listed = !load->source->format && span_among(span_of(format_name), "edgelist|csv");
    phrase known = {""};
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        if (strcmp(listed ? "ncol" : format_name, FORMATS[i].name) == 0) {
            return read_as(load, &FORMATS[i]);
        }
        phrase_list(&known, "%s", FORMATS[i].name);
    }
    return REFUSE(load->in, 0, "igraph does not read the format %s, only %s; leave out --reader",
                  format_name, known.text);
}

#include "io/formats/formats.h"

#include "base/memory.h"
#include "io/igraph/read_igraph.h"
#include "io/text/lines.h"

/* Name, words, test and reader, in the order of testing. With no reader, only igraph reads it. */
#define ANNOUNCED(X)                                                \
    X("graphml", "GraphML", is_graphml, read_graphml)               \
    X("gexf", "GEXF", is_gexf, read_gexf)                           \
    X("json", "node-link JSON", is_json, read_json)                 \
    X("mtx", "Matrix Market", is_matrix_market, read_matrix_market) \
    X("pajek", "Pajek", is_pajek, read_pajek)                       \
    X("dl", "UCINET DL", is_dl, read_dl)                            \
    X("dot", "Graphviz DOT", is_dot, read_dot)                      \
    X("gml", "GML", is_gml, read_gml)

#define SHAPED(X)                                            \
    X("dimacs", "DIMACS", is_dimacs, NULL)                   \
    X("tgf", "TGF", is_tgf, read_tgf)                        \
    X("sif", "SIF", is_sif, read_sif)                        \
    X("lgl", "LGL", is_lgl, read_lgl)                        \
    X("adjlist", "adjacency list", is_adjlist, read_adjlist) \
    X("metis", "METIS", is_metis, read_metis)

#define DELIMITED(X)                             \
    X("edgelist", "edge list", NULL, read_table) \
    X("csv", "edge list", NULL, read_table)      \
    X("ncol", "edge list", NULL, read_table)     \
    X("matrix", "adjacency matrix", NULL, read_table)

#define BINARY(X) X("graphdb", "graph database", NULL, NULL)

#define AS_ROW(name, words, test, read) {name, words, test, read},
#define AS_NAME(name, words, test, read) name,

static const format ANNOUNCED_FORMATS[] = {ANNOUNCED(AS_ROW)};
static const format SHAPED_FORMATS[] = {SHAPED(AS_ROW)};
static const format ALL_FORMATS[] = {DELIMITED(AS_ROW) SHAPED(AS_ROW) ANNOUNCED(AS_ROW)
                                         BINARY(AS_ROW)};

const char *const *fl_read_formats(void)
{
    static const char *const names[] = {DELIMITED(AS_NAME) SHAPED(AS_NAME) ANNOUNCED(AS_NAME)
                                            BINARY(AS_NAME) NULL};
    return names;
}

fl_status format_by_name(const char *name, const format **named, fl_error *error)
{
    phrase names = {""};
    for (size_t i = 0; i < COUNT_OF(ALL_FORMATS); i++) {
        if (span_is(span_of(name), ALL_FORMATS[i].name)) {
            *named = &ALL_FORMATS[i];
            return FL_OK;
        }
        phrase_list(&names, "%s", ALL_FORMATS[i].name);
    }
    return FAIL(error, FL_INVALID, "there is no format %s; --input-format takes %s",
                quoted(span_of(name)).text, names.text);
}

/* Read as edge lists, these would give a graph of nonsense. */
static fl_status refuse_foreign(const input *in)
{
    static const char EXPORT[] = "export the graph as CSV or GraphML";
    static const char DOWNLOAD[] = "download the file itself";
    static const struct {
        const char *start, *what, *advice;
    } kinds[] = {
        {"<!doctype html", "a web page", DOWNLOAD},
        {"<html", "a web page", DOWNLOAD},
        {"version https://git-lfs", "a Git LFS pointer", "fetch the file with git lfs pull"},
        {"<?xml", "XML, but neither GraphML nor GEXF", EXPORT},
        {"<svg", "a picture", EXPORT},
        {"nodedef>", "a GDF file", EXPORT},
        {"*node data", "a VNA file", EXPORT},
        {"(tlp ", "a Tulip file", EXPORT},
    };
    const span top = first_content(in, "#%/");
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (span_starts(top, kinds[i].start)) {
            return REFUSE(in, 0, "this file is %s; %s", kinds[i].what, kinds[i].advice);
        }
    }
    return FL_OK;
}

static fl_status try_each(const input *in, const format *formats, size_t count,
                          const format **found)
{
    for (size_t i = 0; !*found && i < count; i++) {
        bool matches = false;
        TRY(formats[i].test(in, &matches));
        *found = matches ? &formats[i] : NULL;
    }
    return FL_OK;
}

fl_status format_by_content(const input *in, bool by_shape, const format **found)
{
    *found = NULL;
    TRY(try_each(in, ANNOUNCED_FORMATS, COUNT_OF(ANNOUNCED_FORMATS), found));
    TRY(*found ? FL_OK : refuse_foreign(in));
    TRY(try_each(in, SHAPED_FORMATS, by_shape ? COUNT_OF(SHAPED_FORMATS) : 0, found));
    *found = *found ? *found : &ALL_FORMATS[0];
    return FL_OK;
}

bool format_is_binary(const char *name)
{
    return name && span_is(span_of(name), "graphdb");
}

fl_status format_read(const format *chosen, loader *load)
{
    const char *reader = load->source->reader;
    if (chosen->read && !(reader && span_is(span_of(reader), "igraph"))) {
        return chosen->read(load);
    }
    phrase_list(&load->format, "read by igraph");
    return read_with_igraph(load, chosen->name);
}

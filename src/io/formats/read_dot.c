/* Graphviz's DOT. A node's attributes, and the cluster that holds it, can be its groups. */
#include "io/formats/dot_parser.h"
#include "io/formats/formats.h"
#include "io/text/entities.h"

#include <stdlib.h>
#include <string.h>

/* These serve as groups only when --group-by names them. */
static const char DRAWING[] =
    "area|bgcolor|color|colorscheme|comment|distortion|fillcolor|fixedsize|fontcolor|fontname|"
    "fontsize|gradientangle|height|href|image|imagepos|imagescale|labelloc|layer|margin|nojustify|"
    "ordering|orientation|penwidth|peripheries|pin|pos|rank|rects|regular|root|samplepoints|shape|"
    "shapefile|showboxes|sides|size|skew|sortv|style|target|tooltip|url|vertices|width|xlabel|xlp|"
    "z";

typedef struct {
    loader *load;
    Agraph_t *graph;
    int64_t edges;
    entity_room decoded;
    spelling label;
} dot_reader;

/* The next piece that is no space or comment; empty at the end. */
static span next_piece(const char **at)
{
    for (const char *end; **at && (end = dot_piece_end(*at));) {
        const span piece = span_between(*at, end);
        *at = end;
        if (!is_space(piece.text[0]) && piece.text[0] != '#' &&
            (piece.text[0] != '/' || piece.length == 1)) {
            return piece;
        }
    }
    return span_of("");
}

fl_status is_dot(const input *in, bool *found)
{
    const char *at = in->data;
    span piece = next_piece(&at);
    piece = span_is(piece, "strict") ? next_piece(&at) : piece;
    if (span_among(piece, "graph|digraph")) {
        const span name = next_piece(&at);
        *found = span_is(name, "{") || span_is(next_piece(&at), "{") ||
                 (input_has_extension(in, "dot|gv") && strchr(at, '{'));
    }
    return FL_OK;
}

/* In a label, \N is the object's name, and \n, \l and \r end a line. Markup is no label. */
static fl_status label_of(dot_reader *r, void *object, span *label)
{
    char key[] = "label";
    char *text = agget(object, key);
    *label = span_of(text && *text && !aghtmlstr(text) ? text : "");
    if (label->length > MAX_NAME_BYTES || strstr(label->text, "\\N")) {
        *label = span_of("");
    }
    size_t length = 0;
    for (const char *at = label->text; *at; at++) {
        const bool escaped = at[0] == '\\' && at[1] && strchr("nlr\\", at[1]);
        at += escaped;
        r->label.text[length++] = (char)(escaped && *at != '\\' ? ' ' : *at);
    }
    *label = (span){r->label.text, length};
    return entities_decode(label, false, &r->decoded, r->load->in->error);
}

static fl_node number_of_node(const dot_reader *r, Agnode_t *node)
{
    return string_set_find(&r->load->graph.names, span_of(agnameof(node)));
}

static fl_status read_node(dot_reader *r, Agnode_t *node)
{
    fl_node number = 0;
    TRY(loader_node(r->load, span_of(agnameof(node)), 0, &number));
    TRY(progress_tick(r->load->in->progress, "naming nodes", number, agnnodes(r->graph),
                      r->load->in->error));
    for (Agsym_t *key = NULL; (key = agnxtattr(r->graph, AGNODE, key));) {
        span value = span_of(agxget(node, key));
        TRY(strcmp(key->name, "label") == 0 ? label_of(r, node, &value) : FL_OK);
        TRY(value.length > 0 ? loader_attribute(r->load, number, span_of(key->name), value)
                             : FL_OK);
    }
    return FL_OK;
}

static fl_status add_edge(dot_reader *r, Agedge_t *edge)
{
    for (Agsym_t *key = NULL; (key = agnxtattr(r->graph, AGEDGE, key));) {
        const span value = span_of(agxget(edge, key));
        TRY(value.length > 0 ? loader_offer_weight(r->load, span_of(key->name), value, 0) : FL_OK);
    }
    return loader_edge_as_offered(
        r->load, (fl_pair){number_of_node(r, agtail(edge)), number_of_node(r, aghead(edge))});
}

/* cgraph keeps no lines, so a bad edge is named by its ends. */
static fl_status read_edges(dot_reader *r, Agnode_t *node)
{
    fl_error *error = r->load->in->error;
    for (Agedge_t *edge = agfstout(r->graph, node); edge; edge = agnxtout(r->graph, edge)) {
        TRY(progress_tick(r->load->in->progress, "joining nodes", r->load->graph.edges.count,
                          r->edges, error));
        const fl_status status = add_edge(r, edge);
        if (status == FL_INVALID) {
            const fl_error cause = *error;
            const phrase tail = quoted(span_of(agnameof(node)));
            return FAIL(error, status, "%s (the edge from %s to %s)", cause.message, tail.text,
                        quoted(span_of(agnameof(aghead(edge)))).text);
        }
        TRY(status);
    }
    return FL_OK;
}

/* Inner clusters come later, and so win. NOLINTNEXTLINE(misc-no-recursion): nesting is limited. */
static fl_status read_clusters(dot_reader *r, Agraph_t *parent)
{
    char key[] = "label";
    for (Agraph_t *part = agfstsubg(parent); part; part = agnxtsubg(part)) {
        if (span_starts(span_of(agnameof(part)), "cluster")) {
            span label;
            TRY(label_of(r, part, &label));
            /* A cluster without a label has its parent's. */
            if (label.length == 0 || agget(part, key) == agget(parent, key)) {
                label = span_of(agnameof(part));
            }
            for (Agnode_t *node = agfstnode(part); node; node = agnxtnode(part, node)) {
                TRY(loader_attribute(r->load, number_of_node(r, node), span_of("cluster"), label));
            }
        }
        TRY(read_clusters(r, part));
    }
    return FL_OK;
}

/* Where nothing else tells nodes apart, their colour is taken to show their group. */
static void choose_offers(attribute_table *table)
{
    int32_t others = 0;
    for (int32_t i = 0; i < table->names.count; i++) {
        const span name = string_set_at(&table->names, i);
        if (span_among(name, DRAWING)) {
            table->column[i].offer = OFFER_NEVER;
        } else {
            others += !span_among(name, "label|name|id");
        }
    }
    int32_t colour = attributes_find(table, span_of("fillcolor"));
    colour = colour == NO_ATTRIBUTE ? attributes_find(table, span_of("color")) : colour;
    if (others == 0 && colour != NO_ATTRIBUTE) {
        table->column[colour].offer = OFFER_IF_PLAUSIBLE;
    }
}

static fl_status read_parts(dot_reader *r)
{
    loader *load = r->load;
    bool numbered = true;
    bool renamed = false;
    int64_t number = 0;
    load->directed = agisdirected(r->graph);
    for (Agnode_t *node = agfstnode(r->graph); node; node = agnxtnode(r->graph, node)) {
        if (agnameof(node)[0] == '%') {
            return REFUSE(load->in, 0,
                          "Graphviz does not keep a name that starts with %%; rename "
                          "that node, and give it the name as its label");
        }
        TRY(read_node(r, node));
        numbered = numbered && span_count(span_of(agnameof(node)), &number);
    }
    for (Agnode_t *node = agfstnode(r->graph); node; node = agnxtnode(r->graph, node)) {
        TRY(read_edges(r, node));
    }
    TRY(read_clusters(r, r->graph));
    choose_offers(&load->graph.attributes);
    /* igraph numbers the nodes, and keeps their names in an attribute. */
    TRY(numbered ? loader_name_by(load, "name", &renamed) : FL_OK);
    return numbered && !renamed ? loader_name_by(load, "label", NULL) : FL_OK;
}

static fl_status take_graph(loader *load, Agraph_t *graph)
{
    dot_reader reader = {.load = load, .graph = graph, .edges = agnedges(graph)};
    const fl_status status = read_parts(&reader);
    free(reader.decoded.text);
    return status;
}

fl_status read_dot(loader *load)
{
    TRY(dot_parse(load, take_graph));
    return loader_respell(load, false);
}

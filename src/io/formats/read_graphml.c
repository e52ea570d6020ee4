/* GraphML, as networkx, igraph, Gephi and yEd write it. */
#include "base/memory.h"
#include "io/formats/formats.h"
#include "io/formats/xml_graph.h"
#include "io/writers/write_graph.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    xml_graph graph;
    int32_t node_key, edge_key; /* being declared; NO_STRING for the kind that it is not for */
    spelling data_key;          /* of the open <data> */
    spelling group_by;
    int64_t graphs;
    bool ours;     /* so control characters are written as _x001B_ */
    bool labelled; /* the open node has had its yEd label */
    char *unescaped;
    size_t capacity;
} graphml_reader;

fl_status is_graphml(const input *in, bool *found)
{
    *found = xml_has_root(in, "graphml");
    return FL_OK;
}

/* The text lasts until the next call. */
static fl_status unescape(graphml_reader *r, span *text)
{
    if (!r->ours || !span_has(*text, '_')) {
        return FL_OK;
    }
    if (!array_reserve(&r->unescaped, &r->capacity, text->length, 1)) {
        return OUT_OF_MEMORY(r->graph.load->in->error);
    }
    *text = xml_unescape(*text, r->unescaped);
    return FL_OK;
}

static fl_status declare_key(graphml_reader *r, const xml_element *element)
{
    const span id = xml_attribute(element, "id");
    const span domain = xml_attribute(element, "for");
    span name = xml_attribute(element, "attr.name");
    name = name.text || xml_attribute(element, "yfiles.type").text ? name : id;
    name = r->ours && span_is(id, "id") ? id : name; /* written under an alias */
    TRY(unescape(r, &name));
    r->node_key = r->edge_key = NO_STRING;
    if (span_among(domain, "|all|node")) {
        TRY(xml_declare_key(&r->graph, &r->graph.node_keys, id, name, &r->node_key));
    }
    if (span_among(domain, "|all|edge")) {
        TRY(xml_declare_key(&r->graph, &r->graph.edge_keys, id, name, &r->edge_key));
    }
    return FL_OK;
}

static fl_status open_edge(graphml_reader *r, const xml_element *element)
{
    span source = xml_attribute(element, "source");
    span target = xml_attribute(element, "target");
    spelling room;
    if (r->ours && source.text && source.length < sizeof room.text) {
        source = xml_unescape(source, room.text);
    }
    TRY(unescape(r, &target));
    r->graph.load->directed |= span_is(xml_attribute(element, "directed"), "true");
    return xml_open_edge(&r->graph, source, target, element->line);
}

static void copy_text(spelling *copy, span text)
{
    snprintf(copy->text, sizeof copy->text, "%.*s", (int)MIN(text.length, MAX_NAME_BYTES),
             text.length ? text.text : "");
}

static fl_status on_start(void *context, const xml_element *element)
{
    graphml_reader *r = context;
    const bool in_graph = span_is(element->parent, "graph");
    if (span_is(element->name, "graph")) {
        r->graphs += span_is(element->parent, "graphml");
        r->graph.load->directed |=
            r->graphs == 1 && span_is(xml_attribute(element, "edgedefault"), "directed");
        return xml_hold_nodes(&r->graph);
    }
    if (r->graphs > 1) {
        return FL_OK;
    }
    if (span_is(element->name, "data")) {
        copy_text(&r->data_key, xml_attribute(element, "key"));
    } else if (span_is(element->name, "key")) {
        return declare_key(r, element);
    } else if (in_graph && span_is(element->name, "edge")) {
        return open_edge(r, element);
    } else if (in_graph && span_is(element->name, "node")) {
        span id = xml_attribute(element, "id");
        TRY(unescape(r, &id));
        r->labelled = false;
        return xml_open_node(&r->graph, id, element->line);
    } else if (in_graph && span_is(element->name, "hyperedge")) {
        return REFUSE(r->graph.load->in, element->line,
                      "a hyperedge; only edges between two nodes are read");
    }
    return FL_OK;
}

static fl_status on_end(void *context, const xml_element *element)
{
    graphml_reader *r = context;
    const bool in_graph = span_is(element->parent, "graph");
    span text = element->text;
    if (r->graphs > 1) {
        return FL_OK;
    }
    TRY(unescape(r, &text));
    if (span_is(element->name, "data")) {
        if (in_graph && strcmp(r->data_key.text, GROUP_BY_KEY) == 0) {
            copy_text(&r->group_by, text);
        }
        return xml_keyed_value(&r->graph, span_of(r->data_key.text), text, element->line);
    }
    if (in_graph && span_among(element->name, "node|edge")) {
        return span_is(element->name, "node") ? xml_close_node(&r->graph)
                                              : xml_close_edge(&r->graph);
    }
    if (span_is(element->name, "default") && span_is(element->parent, "key")) {
        TRY(xml_set_default(&r->graph, &r->graph.node_keys, r->node_key, text));
        return xml_set_default(&r->graph, &r->graph.edge_keys, r->edge_key, text);
    }
    if (span_among(element->name, "NodeLabel|Label.Text") && !r->labelled && text.length > 0 &&
        !r->graph.in_edge) {
        r->labelled = true;
        return xml_named_value(&r->graph, span_of("label"), text, element->line);
    }
    r->ours |= span_is(element->name, "desc") && span_is(text, WRITTEN_BY);
    return FL_OK;
}

static fl_status conclude(graphml_reader *r)
{
    loader *load = r->graph.load;
    TRY(loader_note_graphs(load, r->graphs));
    TRY(xml_graph_conclude(&r->graph));
    loader_group_by(load, span_of(r->group_by.text));
    return r->ours ? FL_OK : loader_name_made_up(load);
}

fl_status read_graphml(loader *load)
{
    graphml_reader reader = {.graph.load = load, .node_key = NO_STRING, .edge_key = NO_STRING};
    fl_status status = xml_walk(load->in, &(xml_handlers){on_start, on_end, .context = &reader});
    status = status == FL_OK ? conclude(&reader) : status;
    xml_graph_finish(&reader.graph);
    free(reader.unescaped);
    return status;
}

/* GEXF, Gephi's format. */
#include "io/formats/formats.h"
#include "io/formats/xml_graph.h"

typedef struct {
    xml_graph graph;
    xml_keys *keys; /* being declared */
    int32_t key;
    bool dynamic;
} gexf_reader;

fl_status is_gexf(const input *in, bool *found)
{
    *found = xml_has_root(in, "gexf");
    return FL_OK;
}

static span either(const xml_element *element, const char *name, const char *other)
{
    const span value = xml_attribute(element, name);
    return value.text ? value : xml_attribute(element, other);
}

static fl_status on_start(void *context, const xml_element *element)
{
    gexf_reader *r = context;
    xml_graph *graph = &r->graph;
    const span name = element->name;
    const int64_t line = element->line;
    if (span_is(name, "edge")) {
        graph->load->directed |= span_is(xml_attribute(element, "type"), "directed");
        TRY(xml_open_edge(graph, xml_attribute(element, "source"), xml_attribute(element, "target"),
                          line));
        return xml_named_value(graph, span_of("weight"), xml_attribute(element, "weight"), line);
    }
    if (span_is(name, "node")) {
        TRY(xml_hold_nodes(graph));
        TRY(xml_open_node(graph, xml_attribute(element, "id"), line));
        TRY(xml_named_value(graph, span_of("parent"), xml_attribute(element, "pid"), line));
        return xml_named_value(graph, span_of("label"), xml_attribute(element, "label"), line);
    }
    if (span_is(name, "attvalue")) {
        return xml_keyed_value(graph, either(element, "for", "id"), xml_attribute(element, "value"),
                               line);
    }
    if (span_is(name, "attribute")) {
        return xml_declare_key(graph, r->keys, xml_attribute(element, "id"),
                               either(element, "title", "id"), &r->key);
    }
    if (span_is(name, "attributes")) {
        r->keys = span_is(xml_attribute(element, "class"), "edge") ? &graph->edge_keys
                                                                   : &graph->node_keys;
        r->key = NO_STRING;
    } else if (span_is(name, "graph")) {
        graph->load->directed |= span_is(xml_attribute(element, "defaultedgetype"), "directed");
        r->dynamic |= span_is(xml_attribute(element, "mode"), "dynamic");
    }
    return FL_OK;
}

static fl_status on_end(void *context, const xml_element *element)
{
    gexf_reader *r = context;
    if (span_is(element->name, "edge")) {
        return xml_close_edge(&r->graph);
    }
    if (span_is(element->name, "node")) {
        return xml_close_node(&r->graph);
    }
    if (span_is(element->name, "default")) {
        return xml_set_default(&r->graph, r->keys, r->key, element->text);
    }
    return FL_OK;
}

static fl_status conclude(gexf_reader *r)
{
    if (r->dynamic) {
        TRY(NOTE(r->graph.load->in,
                 "The graph changes over time: took every edge, and each attribute's last value."));
    }
    TRY(xml_graph_conclude(&r->graph));
    return loader_name_by(r->graph.load, "label", NULL);
}

fl_status read_gexf(loader *load)
{
    gexf_reader reader = {.graph.load = load, .key = NO_STRING};
    reader.keys = &reader.graph.node_keys;
    fl_status status = xml_walk(load->in, &(xml_handlers){on_start, on_end, .context = &reader});
    status = status == FL_OK ? conclude(&reader) : status;
    xml_graph_finish(&reader.graph);
    return status;
}

#include "io/formats/xml_graph.h"

#include "base/memory.h"

#include <string.h>

static fl_status keep(xml_graph *graph, span text, int32_t *number)
{
    *number = text.length > 0 ? string_set_add(&graph->strings, text) : NO_STRING;
    return text.length > 0 && *number == NO_STRING ? OUT_OF_MEMORY(graph->load->in->error) : FL_OK;
}

fl_status xml_declare_key(xml_graph *graph, xml_keys *keys, span id, span name, int32_t *key)
{
    if (keys->ids.count == MAX_ATTRIBUTES) {
        return REFUSE(graph->load->in, 0, "over the limit of %s",
                      number_of(MAX_ATTRIBUTES, "attribute").text);
    }
    *key = string_set_add(&keys->ids, id);
    if (*key == NO_STRING ||
        !array_reserve(&keys->key, &keys->capacity, (size_t)*key + 1, sizeof *keys->key)) {
        return OUT_OF_MEMORY(graph->load->in->error);
    }
    keys->key[*key].fallback = NO_STRING;
    return keep(graph, name, &keys->key[*key].name);
}

fl_status xml_set_default(xml_graph *graph, xml_keys *keys, int32_t key, span value)
{
    if (key == NO_STRING || keys->key[key].fallback != NO_STRING || value.length == 0) {
        return FL_OK;
    }
    if (!array_reserve(&keys->with_default, &keys->default_capacity, keys->default_count + 1,
                       sizeof key)) {
        return OUT_OF_MEMORY(graph->load->in->error);
    }
    keys->with_default[keys->default_count++] = key;
    return keep(graph, value, &keys->key[key].fallback);
}

/* Defaults go in first, and the element's own values then replace them. */
static fl_status apply_defaults(xml_graph *graph, const xml_keys *keys, int64_t line)
{
    for (size_t i = 0; i < keys->default_count; i++) {
        const xml_key *key = &keys->key[keys->with_default[i]];
        if (key->name != NO_STRING && key->fallback != NO_STRING) {
            TRY(xml_named_value(graph, string_set_at(&graph->strings, key->name),
                                string_set_at(&graph->strings, key->fallback), line));
        }
    }
    return FL_OK;
}

static fl_status add_waiting(xml_graph *graph, span text)
{
    if (!array_reserve(&graph->waiting, &graph->waiting_capacity,
                       graph->waiting_size + text.length + 1, 1)) {
        return OUT_OF_MEMORY(graph->load->in->error);
    }
    if (text.length > 0) {
        memcpy(graph->waiting + graph->waiting_size, text.text, text.length);
    }
    graph->waiting_size += text.length;
    graph->waiting[graph->waiting_size++] = '\0';
    return FL_OK;
}

static span next_waiting(const xml_graph *graph, size_t *at)
{
    const span text = span_of(graph->waiting + *at);
    *at += text.length + 1;
    return text;
}

/* Where the open node's text starts: after that of the holders. */
static size_t open_start(const xml_graph *graph)
{
    return graph->holders > 0 ? graph->held[graph->holders - 1].end : 0;
}

fl_status xml_open_node(xml_graph *graph, span id, int64_t line)
{
    if (!id.text) {
        return REFUSE(graph->load->in, line, "this node has no id");
    }
    graph->waiting_size = open_start(graph);
    graph->node_line = line;
    TRY(add_waiting(graph, id));
    TRY(apply_defaults(graph, &graph->node_keys, line));
    return graph->holder_depth == 0
               ? FL_OK
               : xml_named_value(
                     graph, span_of("parent"),
                     string_set_at(&graph->strings, graph->holder[graph->holder_depth - 1]), line);
}

/* Adds the node whose id and attributes lie from `at` to `end`. */
static fl_status add_node(xml_graph *graph, size_t at, size_t end, int64_t line)
{
    fl_node node = 0;
    TRY(loader_declare(graph->load, next_waiting(graph, &at), line, &node));
    while (at < end) {
        const span name = next_waiting(graph, &at);
        TRY(loader_attribute(graph->load, node, name, next_waiting(graph, &at)));
    }
    return FL_OK;
}

fl_status xml_close_node(xml_graph *graph)
{
    const int64_t line = graph->node_line;
    if (!line) {
        graph->holder_depth -= graph->holder_depth > 0;
        return FL_OK;
    }
    graph->node_line = 0;
    return add_node(graph, open_start(graph), graph->waiting_size, line);
}

fl_status xml_hold_nodes(xml_graph *graph)
{
    if (!graph->node_line) {
        return FL_OK;
    }
    size_t at = open_start(graph);
    span label = next_waiting(graph, &at);
    TRY(loader_check_name(graph->load->in, label, graph->node_line));
    while (at < graph->waiting_size) {
        const span name = next_waiting(graph, &at);
        const span value = next_waiting(graph, &at);
        label = span_is(name, "label") && value.length > 0 ? value : label;
    }
    if (!array_reserve(&graph->held, &graph->held_capacity, (size_t)graph->holders + 1,
                       sizeof *graph->held)) {
        return OUT_OF_MEMORY(graph->load->in->error);
    }
    graph->held[graph->holders++] = (xml_holder){graph->waiting_size, graph->node_line};
    graph->node_line = 0;
    return keep(graph, label, &graph->holder[graph->holder_depth++]);
}

fl_status xml_open_edge(xml_graph *graph, span source, span target, int64_t line)
{
    if (!source.text || !target.text) {
        return REFUSE(graph->load->in, line, "this edge has no %s",
                      source.text ? "target" : "source");
    }
    TRY(loader_node(graph->load, source, line, &graph->edge.u));
    TRY(loader_node(graph->load, target, line, &graph->edge.v));
    graph->in_edge = true;
    return apply_defaults(graph, &graph->edge_keys, line);
}

fl_status xml_close_edge(xml_graph *graph)
{
    const bool was_open = graph->in_edge;
    graph->in_edge = false;
    return was_open ? loader_edge_as_offered(graph->load, graph->edge) : FL_OK;
}

fl_status xml_named_value(xml_graph *graph, span name, span value, int64_t line)
{
    if (!value.text) {
        return FL_OK;
    }
    if (graph->in_edge) {
        return loader_offer_weight(graph->load, name, value, line);
    }
    if (!graph->node_line) {
        return FL_OK;
    }
    TRY(add_waiting(graph, name));
    return add_waiting(graph, value);
}

/* Some writers declare no keys; the id then serves as the name. */
fl_status xml_keyed_value(xml_graph *graph, span id, span value, int64_t line)
{
    const xml_keys *keys = graph->in_edge ? &graph->edge_keys : &graph->node_keys;
    const int32_t key = string_set_find(&keys->ids, id);
    if (id.length == 0 || (key != NO_STRING && keys->key[key].name == NO_STRING)) {
        return FL_OK;
    }
    return xml_named_value(
        graph, key == NO_STRING ? id : string_set_at(&graph->strings, keys->key[key].name), value,
        line);
}

fl_status xml_graph_conclude(xml_graph *graph)
{
    const loader *load = graph->load;
    for (int64_t i = 0; i < graph->holders; i++) {
        const size_t start = i > 0 ? graph->held[i - 1].end : 0;
        const fl_node node = string_set_find(&load->graph.names, span_of(graph->waiting + start));
        if (node != NO_STRING &&
            ((size_t)node >= load->declared_count || !load->declared_on[node])) {
            TRY(add_node(graph, start, graph->held[i].end, graph->held[i].line));
        }
    }
    if (graph->holders > 0) {
        TRY(NOTE(graph->load->in,
                 "Flattened %s of nodes; the attribute \"parent\" names each member's.",
                 number_of(graph->holders, "nested group").text));
    }
    return loader_note_undeclared(graph->load);
}

static void finish_keys(xml_keys *keys)
{
    string_set_finish(&keys->ids);
    free(keys->key);
    free(keys->with_default);
}

void xml_graph_finish(xml_graph *graph)
{
    string_set_finish(&graph->strings);
    finish_keys(&graph->node_keys);
    finish_keys(&graph->edge_keys);
    free(graph->waiting);
    free(graph->held);
}

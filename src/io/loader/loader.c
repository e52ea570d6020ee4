#include "io/loader/loader.h"

#include "base/memory.h"

#include <stdio.h>
#include <string.h>

/* A node that has an edge takes at least a byte of the file. Beyond those, this many may be bare.
 */
enum { MAX_BARE_NODES = 2000000 };

void loader_finish(loader *load)
{
    draft_finish(&load->graph);
    string_set_finish(&load->weights.names);
    free(load->declared_on);
}

fl_status loader_check_name(const input *in, span name, int64_t line)
{
    if (name.length > MAX_NAME_BYTES) {
        return REFUSE(in, line, "the name %s is over the limit of %s", quoted(name).text,
                      number_of(MAX_NAME_BYTES, "byte").text);
    }
    return name.length > 0 ? FL_OK : REFUSE(in, line, "a node's name is empty");
}

fl_status loader_node(loader *load, span name, int64_t line, fl_node *node)
{
    TRY(loader_check_name(load->in, name, line));
    *node = string_set_add(&load->graph.names, name);
    return *node == NO_STRING ? OUT_OF_MEMORY(load->in->error) : FL_OK;
}

fl_status loader_declare(loader *load, span id, int64_t line, fl_node *node)
{
    TRY(loader_node(load, id, line, node));
    if (!array_reserve(&load->declared_on, &load->declared_capacity, (size_t)*node + 1,
                       sizeof line)) {
        return OUT_OF_MEMORY(load->in->error);
    }
    while (load->declared_count <= (size_t)*node) {
        load->declared_on[load->declared_count++] = 0;
    }
    if (load->declared_on[*node]) {
        return REFUSE(load->in, line, "the node %s is already on line %lld; ids must differ",
                      quoted(id).text, (long long)load->declared_on[*node]);
    }
    load->declared_on[*node] = line;
    return FL_OK;
}

fl_status loader_note_undeclared(const loader *load)
{
    int32_t count = 0;
    fl_node first = 0;
    for (fl_node u = load->graph.names.count - 1; u >= 0; u--) {
        if ((size_t)u >= load->declared_count || !load->declared_on[u]) {
            count++;
            first = u;
        }
    }
    if (count == 0 || load->declared_count == 0) {
        return FL_OK;
    }
    return NOTE(load->in, "Added %s that edges name but the list of nodes lacks, such as %s.",
                number_of(count, "node").text,
                quoted(string_set_at(&load->graph.names, first)).text);
}

fl_status loader_check_count(const loader *load, int64_t count, int64_t line)
{
    if (count > MAX_DECLARED_NODES) {
        return REFUSE(load->in, line, "%s is over the limit of %s", number_of(count, "node").text,
                      number_count(MAX_DECLARED_NODES).text);
    }
    if (count > (int64_t)load->in->size + MAX_BARE_NODES) {
        return REFUSE(
            load->in, line, "%s are declared, over the limit for a file of %s; correct the count",
            number_of(count, "node").text, number_of((int64_t)load->in->size, "byte").text);
    }
    return FL_OK;
}

fl_status loader_number_nodes(loader *load, int64_t count, int64_t line)
{
    TRY(loader_check_count(load, count, line));
    load->ordered = true;
    return draft_number_nodes(&load->graph, 1, (int32_t)count, load->in->progress, load->in->error);
}

fl_status loader_numbered_node(const input *in, span word, int64_t count, int64_t line,
                               fl_node *node)
{
    int64_t number = 0;
    if (!span_count(word, &number) || number < 1 || number > count) {
        return REFUSE(in, line, "%s is not a node's number: they run from 1 to %lld",
                      quoted(word).text, (long long)count);
    }
    *node = (fl_node)(number - 1);
    return FL_OK;
}

fl_status loader_attribute(loader *load, fl_node node, span name, span value)
{
    int32_t column = 0;
    name = span_trim(name);
    if (name.length == 0) {
        return FL_OK;
    }
    TRY(attributes_add(&load->graph.attributes, name, &column, load->in->error));
    return attribute_set(&load->graph.attributes.column[column], node, value, load->in->error);
}

fl_status loader_exact_label(loader *load, fl_node node, span text)
{
    int32_t column = 0;
    TRY(attributes_add(&load->graph.attributes, span_of("label"), &column, load->in->error));
    return attribute_set_exact(&load->graph.attributes.column[column], node, text, load->in->error);
}

void loader_group_by(loader *load, span name)
{
    const int32_t column = string_set_find(&load->graph.attributes.names, name);
    if (column != NO_STRING) {
        load->graph.attributes.column[column].offer = OFFER_ALWAYS;
    }
}

fl_status loader_label_column(loader *load, span name, int32_t *column)
{
    attribute_table *all = &load->graph.attributes;
    const int32_t taken = string_set_find(&all->names, name);
    char other[MAX_NAME_BYTES + 32] = "";
    for (int copy = 1; taken != NO_STRING &&
                       (copy == 1 || string_set_find(&all->names, span_of(other)) != NO_STRING);
         copy++) {
        snprintf(other, sizeof other, copy == 1 ? "%.*s (graph)" : "%.*s (graph %d)",
                 (int)MIN(name.length, MAX_NAME_BYTES), name.text, copy);
    }
    TRY(taken != NO_STRING ? attributes_rename(all, taken, span_of(other), load->in->error)
                           : FL_OK);
    return attributes_add(all, name, column, load->in->error);
}

void loader_prefer_labels(loader *load, int32_t inherited)
{
    attribute_table *all = &load->graph.attributes;
    for (int32_t i = 0; i < inherited; i++) {
        all->column[i].offer = OFFER_NEVER;
    }
    if (all->names.count == inherited + 1) {
        all->column[inherited].offer = OFFER_ALWAYS;
    }
}

fl_status loader_note_graphs(const loader *load, int64_t graphs)
{
    return graphs > 1
               ? NOTE(load->in, "Read the first of the file's %s.", number_of(graphs, "graph").text)
               : FL_OK;
}

/* Attributes keep no lines, so that of a label which is too long is looked for afterwards. */
static fl_status check_labels(const loader *load, const attribute_column *column)
{
    const input *in = load->in;
    for (fl_node u = 0; u < load->graph.names.count; u++) {
        const span label = attribute_text(column, u);
        if (label.length > MAX_NAME_BYTES) {
            const char *at = memmem(in->data, in->size, label.text, label.length);
            const int64_t declared = (size_t)u < load->declared_count ? load->declared_on[u] : 0;
            return loader_check_name(in, label,
                                     at ? input_line_at(in, (size_t)(at - in->data)) : declared);
        }
    }
    return FL_OK;
}

/* Distinct values are numbered in order of arrival, which need not be the nodes' order. */
static fl_status copy_names(const loader *load, const attribute_column *column, string_set *names)
{
    const int32_t count = load->graph.names.count;
    for (fl_node u = 0; u < count && names->count == u; u++) {
        TRY(progress_tick(load->in->progress, "naming nodes", u, count, load->in->error));
        const span name = attribute_text(column, u);
        if (name.length > 0 && string_set_add(names, name) == NO_STRING) {
            return OUT_OF_MEMORY(load->in->error);
        }
    }
    return FL_OK;
}

/* The column's room is used again for the ids that its values replace. */
static fl_status swap_names(loader *load, int32_t index, string_set *names)
{
    attribute_table *table = &load->graph.attributes;
    attribute_column *column = &table->column[index];
    const string_set labels = column->values;
    column->values = load->graph.names;
    column->offer = OFFER_NEVER;
    load->graph.names = *names;
    *names = labels;
    for (fl_node u = 0; u < load->graph.names.count; u++) {
        column->of_row[u] = u;
    }
    const int32_t taken = string_set_find(&table->names, span_of("id"));
    return attributes_rename(table, index, span_of(taken < 0 || taken == index ? "id" : "file id"),
                             load->in->error);
}

fl_status loader_name_by(loader *load, const char *attribute, bool *renamed)
{
    const int32_t index = attributes_find(&load->graph.attributes, span_of(attribute));
    const int32_t count = load->graph.names.count;
    TRY(index == NO_ATTRIBUTE ? FL_OK : check_labels(load, &load->graph.attributes.column[index]));
    if (index == NO_ATTRIBUTE || load->graph.attributes.column[index].values.count < count) {
        return FL_OK;
    }
    string_set names = {0};
    fl_status status = copy_names(load, &load->graph.attributes.column[index], &names);
    if (status == FL_OK && names.count == count) {
        status = swap_names(load, index, &names);
        if (renamed) {
            *renamed = true;
        }
    }
    string_set_finish(&names);
    return status;
}

static bool has_made_up_ids(const string_set *names)
{
    for (fl_node u = 0; u < names->count; u++) {
        const span name = string_set_at(names, u);
        if (name.text[0] != 'n' || strspn(name.text, "n0123456789:") < name.length) {
            return false;
        }
    }
    return true;
}

fl_status loader_name_made_up(loader *load)
{
    static const char *const naming[] = {"name", "label", "id"};
    bool named = !has_made_up_ids(&load->graph.names);
    for (size_t i = 0; !named && i < COUNT_OF(naming); i++) {
        TRY(loader_name_by(load, naming[i], &named));
    }
    return FL_OK;
}

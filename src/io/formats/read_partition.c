/* A Pajek partition (.clu) as the labels of any graph. */
#include "io/formats/formats.h"
#include "io/text/lines.h"

#include <stdio.h>

span pajek_value(span word)
{
    return span_among(word, "9999998|9999999|999999998|999999999") ? span_of("") : word;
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
        int32_t row = node_at(load, place);
        if (row == FL_NO_NODE) {
            const phrase number = phrase_of("%lld", (long long)place + 1);
            if (load->graph.spare_names.count == 0) {
                load->unmatched_example = quoted(span_of(number.text));
            }
            TRY(draft_spare_row(&load->graph, span_of(number.text), &row, labels->error));
        }
        TRY(attribute_set(&load->graph.attributes.column[column], row, pajek_value(word),
                          labels->error));
    }
    TRY(lines_next_filled(&lines, "%#"));
    if (lines.text.text && lines.text.text[0] != '*') {
        return REFUSE(labels, lines.number, "more labels than the %s declared",
                      number_count(count).text);
    }
    return FL_OK;
}

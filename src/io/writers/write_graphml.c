#include "base/decimal.h"
#include "base/error.h"
#include "graph/spelling.h"
#include "io/writers/write_graph.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { ESCAPE_LENGTH = 7 };

static bool xml_can_hold(int32_t point)
{
    return point >= ' ' ? point != 0xfffe && point != 0xffff : is_space((char)point);
}

/* The character that an escape at the start of `text` stands for, or 0. */
static int32_t escape_at(span text)
{
    if (text.length < ESCAPE_LENGTH || text.text[0] != '_' || text.text[1] != 'x' ||
        text.text[ESCAPE_LENGTH - 1] != '_' || strspn(text.text + 2, "0123456789ABCDEF") != 4) {
        return 0;
    }
    const int32_t point = (int32_t)strtol(text.text + 2, NULL, 16);
    return point == '_' || !xml_can_hold(point) ? point : 0;
}

span xml_unescape(span text, char *room)
{
    size_t used = 0;
    while (text.length > 0) {
        const int32_t point = escape_at(text);
        if (point) {
            used += (size_t)utf8proc_encode_char(point, (utf8proc_uint8_t *)room + used);
        } else {
            room[used++] = text.text[0];
        }
        text = span_after(text, point ? ESCAPE_LENGTH : 1);
    }
    return (span){room, used};
}

/* An underscore that would start an escape is escaped itself, even if only the next character's
 * escape would complete it. */
static bool looks_escaped(const char *text)
{
    return text[0] == '_' && text[1] == 'x' && strspn(text + 2, "0123456789ABCDEF") == 4;
}

void write_xml_text(FILE *file, const char *text)
{
    while (*text) {
        utf8proc_int32_t point = 0;
        const utf8proc_ssize_t length =
            utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &point);
        if (length < 1) {
            fputs("\ufffd", file);
        } else if (!xml_can_hold(point) || looks_escaped(text)) {
            fprintf(file, "_x%04X_", (unsigned)point);
        } else if (point < ' ') {
            fprintf(file, "&#%d;", point);
        } else if (strchr("&<>\"", *text)) {
            fputs(point == '&'   ? "&amp;"
                  : point == '<' ? "&lt;"
                  : point == '>' ? "&gt;"
                                 : "&quot;",
                  file);
        } else {
            fwrite(text, 1, (size_t)length, file);
        }
        text += length < 1 ? 1 : length;
    }
}

/* igraph keeps the nodes' own ids in an attribute "id", and drops them if the file has one. So ours
 * goes by an alias, and its key's id keeps the true name for when we read it back. */
static bool needs_alias(const char *name)
{
    return span_is(span_of(name), "id");
}

static void write_key_id(FILE *file, const augmented_graph *graph, int32_t attribute)
{
    const char *name = fl_network_attribute_name(graph->network, attribute);
    if (needs_alias(name)) {
        fputs(name, file);
    } else {
        fprintf(file, "a%d", attribute);
    }
}

static void write_keys(FILE *file, const augmented_graph *graph)
{
    static const char *const fixed[][3] = {{GROUP_BY_KEY, "graph", "string"},
                                           {"step", "edge", "int"},
                                           {"gain", "edge", "double"},
                                           {"weight", "edge", "double"}};
    for (int i = !graph->grouping; i < 3 + fl_network_weighted(graph->network); i++) {
        fprintf(file, "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n",
                fixed[i][0], fixed[i][1], fixed[i][0], fixed[i][2]);
    }
    if (graph->places) {
        fputs("  <key id=\"cut\" for=\"node\" attr.name=\"" CUT_OFF_KEY "\" attr.type=\"int\"/>\n",
              file);
    }
    for (int32_t a = 0; a < fl_network_attributes(graph->network); a++) {
        const char *name = fl_network_attribute_name(graph->network, a);
        if (strcmp(name, CUT_OFF_KEY) == 0) {
            continue;
        }
        fputs("  <key id=\"", file);
        write_key_id(file, graph, a);
        fputs("\" for=\"node\" attr.name=\"", file);
        write_xml_text(file, needs_alias(name) ? augmented_alias(graph, name).text : name);
        fputs("\" attr.type=\"string\"/>\n", file);
    }
}

static void write_node(FILE *file, const augmented_graph *graph, fl_node node)
{
    fputs("    <node id=\"", file);
    write_xml_text(file, fl_network_name(graph->network, node));
    fputs("\">", file);
    for (int32_t a = 0; a < fl_network_attributes(graph->network); a++) {
        const char *value = augmented_value(graph, a, node);
        if (value) {
            fputs("<data key=\"", file);
            write_key_id(file, graph, a);
            fputs("\">", file);
            write_xml_text(file, value);
            fputs("</data>", file);
        }
    }
    fputs(augmented_is(graph, node, FL_CUT_OFF) ? "<data key=\"cut\">1</data></node>\n"
                                                : "</node>\n",
          file);
}

static void write_edge(FILE *file, const fl_network *network, added_edge edge, double weight)
{
    fputs("    <edge source=\"", file);
    write_xml_text(file, fl_network_name(network, edge.pair.u));
    fputs("\" target=\"", file);
    write_xml_text(file, fl_network_name(network, edge.pair.v));
    fputs("\">", file);
    if (fl_network_weighted(network)) {
        fprintf(file, "<data key=\"weight\">%s</data>", decimal_exact(weight).text);
    }
    if (edge.step > 0) {
        fprintf(file, "<data key=\"step\">%d</data>", edge.step);
    }
    if (edge.step > 0 && isfinite(edge.gain)) {
        fprintf(file, "<data key=\"gain\">%s</data>", decimal_exact(edge.gain).text);
    }
    fputs("</edge>\n", file);
}

fl_status write_graphml(FILE *file, const augmented_graph *graph, fl_error *error)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
          "  <desc>" WRITTEN_BY "</desc>\n",
          file);
    write_keys(file, graph);
    fputs("  <graph edgedefault=\"undirected\">\n", file);
    if (graph->grouping) {
        fputs("    <data key=\"" GROUP_BY_KEY "\">", file);
        write_xml_text(file, graph->grouping->name);
        fputs("</data>\n", file);
    }
    for (fl_node u = 0; u < fl_network_nodes(graph->network); u++) {
        if (!augmented_is(graph, u, FL_LEFT)) {
            write_node(file, graph, u);
        }
    }
    augmented_edges(file, graph, write_edge);
    fputs("  </graph>\n</graphml>\n", file);
    return ferror(file) ? FAIL(error, FL_IO, "cannot write GraphML: %s", strerror(errno)) : FL_OK;
}

#include "base/decimal.h"
#include "base/error.h"
#include "graph/spelling.h"
#include "io/writers/write_graph.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <utf8proc.h>

enum { KEY_LENGTH = 100, KEY_SIZE = KEY_LENGTH + 16 };

/* GML is ASCII, with entities for the rest. */
static void write_string(FILE *file, const char *key, const char *text)
{
    fprintf(file, "    %s \"", key);
    while (*text) {
        utf8proc_int32_t point = 0;
        const utf8proc_ssize_t length =
            utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &point);
        if (point == '&' || point == '"') {
            fputs(point == '&' ? "&amp;" : "&quot;", file);
        } else if (point >= ' ' && point <= '~') {
            fputc(point, file);
        } else {
            fprintf(file, "&#%d;", length < 1 ? 0xfffd : point);
        }
        text += length < 1 ? 1 : length;
    }
    fputs("\"\n", file);
}

/* A real number must have a point, even before an exponent. */
static void write_real(FILE *file, const char *key, double value)
{
    const decimal number = decimal_exact(value);
    const size_t digits = strcspn(number.text, ".e");
    fprintf(file, "    %s %.*s%s%s\n", key, (int)digits, number.text,
            number.text[digits] == '.' ? "" : ".0", number.text + digits);
}

/* A key is a letter, then letters, digits and underscores. `keys` starts with "id" and "label",
 * which are ours, so attribute a has key number a + 2. */
static bool add_key(string_set *keys, const char *name)
{
    char key[KEY_SIZE] = "a";
    size_t length = !is_letter(name[0]);
    for (; *name && length < KEY_LENGTH; name++) {
        key[length++] = (char)(is_letter(*name) || is_digit(*name) ? *name : '_');
    }
    key[length] = '\0';
    for (int copy = 2; string_set_find(keys, span_of(key)) != NO_STRING; copy++) {
        snprintf(key + length, sizeof key - length, "_%d", copy);
    }
    return string_set_add(keys, span_of(key)) != NO_STRING;
}

static const char *key_of(const string_set *keys, int32_t attribute)
{
    return string_set_at(keys, attribute + 2).text;
}

static void write_nodes(FILE *file, const augmented_graph *graph, const string_set *keys)
{
    const int32_t attributes = fl_network_attributes(graph->network);
    for (int32_t a = 0; graph->grouping && a < attributes; a++) {
        if (strcmp(graph->grouping->name, fl_network_attribute_name(graph->network, a)) == 0) {
            fprintf(file, "  " GROUP_BY_KEY " \"%s\"\n", key_of(keys, a));
        }
    }
    for (fl_node u = 0; u < fl_network_nodes(graph->network); u++) {
        if (augmented_is(graph, u, FL_LEFT)) {
            continue;
        }
        fprintf(file, "  node [\n    id %d\n", u);
        write_string(file, "label", fl_network_name(graph->network, u));
        for (int32_t a = 0; a < attributes; a++) {
            const char *value = augmented_value(graph, a, u);
            if (value) {
                write_string(file, key_of(keys, a), value);
            }
        }
        fputs(augmented_is(graph, u, FL_CUT_OFF) ? "    " CUT_OFF_KEY " 1\n  ]\n" : "  ]\n", file);
    }
}

static void write_edge(FILE *file, const fl_network *network, added_edge edge, double weight)
{
    fprintf(file, "  edge [\n    source %d\n    target %d\n", edge.pair.u, edge.pair.v);
    if (fl_network_weighted(network)) {
        write_real(file, "weight", weight);
    }
    if (edge.step > 0) {
        fprintf(file, "    step %d\n", edge.step);
    }
    if (edge.step > 0 && isfinite(edge.gain)) {
        write_real(file, "gain", edge.gain);
    }
    fputs("  ]\n", file);
}

fl_status write_gml(FILE *file, const augmented_graph *graph, fl_error *error)
{
    string_set keys = {0};
    bool named = add_key(&keys, "id") && add_key(&keys, "label");
    for (int32_t a = 0; named && a < fl_network_attributes(graph->network); a++) {
        const char *name = fl_network_attribute_name(graph->network, a);
        named =
            add_key(&keys, span_among(span_of(name), "id|label") ? augmented_alias(graph, name).text
                                                                 : name);
    }
    if (named) {
        fputs("Creator \"fairlink\"\ngraph [\n  directed 0\n", file);
        write_nodes(file, graph, &keys);
        augmented_edges(file, graph, write_edge);
        fputs("]\n", file);
    }
    string_set_finish(&keys);
    if (!named) {
        return OUT_OF_MEMORY(error);
    }
    return ferror(file) ? FAIL(error, FL_IO, "cannot write GML: %s", strerror(errno)) : FL_OK;
}

/* Trivial Graph Format: an id and a label on each line, then "#", then two ids and a label. */
#include "base/memory.h"
#include "io/formats/formats.h"
#include "io/text/sample.h"

#include <string.h>

enum { LOOK_BYTES = 1 << 20, LOOKED_EDGES = 200 };

static span label_of(span rest)
{
    rest = span_trim(rest);
    const bool in_quotes =
        rest.length >= 2 && rest.text[0] == '"' && rest.text[rest.length - 1] == '"';
    return in_quotes ? (span){rest.text + 1, rest.length - 2} : rest;
}

/* An edge list may hold a bare "#" too. But here the ids above it differ, the edges below use only
 * them, and the labels are not just more of the same ids. */
static fl_status has_shape(const input *in, string_set *ids, bool *found)
{
    line_reader lines = {.in = in};
    span id;
    int32_t labels_like_ends = 0;
    TRY(lines_next_filled(&lines, ""));
    while (!span_is(lines.text, "#")) {
        const int32_t before = ids->count;
        if (lines.at > LOOK_BYTES || !take_word(&lines.text, "", &id) || span_starts(id, "#")) {
            return FL_OK;
        }
        const int32_t number = string_set_add(ids, id);
        if (number != before) {
            return number == NO_STRING ? OUT_OF_MEMORY(in->error) : FL_OK;
        }
        const span label = label_of(lines.text);
        const int32_t named = string_set_find(ids, label);
        labels_like_ends += named != number && (named != NO_STRING || looks_numeric(label));
        TRY(lines_next_filled(&lines, ""));
    }
    int edges = 0;
    for (; edges < LOOKED_EDGES; edges++) {
        TRY(lines_next_filled(&lines, ""));
        for (int end = 0; lines.text.text && end < 2; end++) {
            if (!take_word(&lines.text, "", &id) || string_set_find(ids, id) == NO_STRING) {
                return FL_OK;
            }
        }
        if (!lines.text.text) {
            break;
        }
    }
    *found = edges > 0 && labels_like_ends < ids->count - 1;
    return FL_OK;
}

fl_status is_tgf(const input *in, bool *found)
{
    *found = input_has_extension(in, "tgf");
    if (*found || !memchr(in->data, '#', MIN(in->size, LOOK_BYTES))) {
        return FL_OK;
    }
    string_set ids = {0};
    const fl_status status = has_shape(in, &ids, found);
    string_set_finish(&ids);
    return status;
}

static fl_status read_edge(loader *load, span rest, int64_t line)
{
    span ends[2];
    fl_pair pair;
    if (!take_word(&rest, "", &ends[0]) || !take_word(&rest, "", &ends[1])) {
        return REFUSE(load->in, line, "below the #, each line needs the ids of two nodes");
    }
    TRY(loader_node(load, ends[0], line, &pair.u));
    TRY(loader_node(load, ends[1], line, &pair.v));
    return loader_edge(load, pair, label_of(rest), line);
}

fl_status read_tgf(loader *load)
{
    line_reader lines = {.in = load->in};
    bool in_edges = false;
    TRY(lines_next_filled(&lines, ""));
    while (lines.text.text) {
        span rest = lines.text;
        span id = span_of("");
        fl_node node = 0;
        if (rest.text[0] == '#') {
            in_edges |= rest.length == 1 || load->declared_count > 0;
        } else if (in_edges) {
            TRY(read_edge(load, rest, lines.number));
        } else {
            take_word(&rest, "", &id);
            TRY(loader_declare(load, id, lines.number, &node));
            TRY(loader_attribute(load, node, span_of("label"), label_of(rest)));
        }
        TRY(lines_next_filled(&lines, ""));
    }
    if (!in_edges) {
        return REFUSE(load->in, 0, "there is no line \"#\", which in TGF comes before the edges");
    }
    TRY(loader_note_undeclared(load));
    return loader_name_by(load, "label", NULL);
}

/* Lists of pairs of a network's nodes: an edge list, or the JSON that fairlink prints. */
#include "io/read_pairs.h"

#include "base/memory.h"
#include "graph/parts.h"
#include "io/formats/formats.h"
#include "io/loader/finder.h"
#include "io/tables/edge_table.h"
#include "io/text/json.h"

typedef struct {
    const fl_network *network;
    const input *in;
    bool skip_unknown;
    finder names;
    edge_list found;
    string_set seen; /* the pairs' bytes */
    int64_t repeats, loops, unknown, ambiguous, declined;
    phrase unknown_example;
    fl_error ambiguous_example;
} pair_reader;

/* May be a node that was left out of the network. */
static fl_node look_up(const pair_reader *reader, span name)
{
    const fl_node node = finder_match(&reader->names, name).node;
    char copy[MAX_NAME_BYTES + 1];
    if (node != FL_NO_NODE || name.length >= sizeof copy) {
        return node;
    }
    snprintf(copy, sizeof copy, "%.*s", (int)name.length, name.text);
    return fl_network_find(reader->network, copy);
}

static phrase as_text(span name)
{
    return phrase_of("%.*s", (int)name.length, name.text);
}

static bool is_node(const void *context, span name)
{
    const pair_reader *reader = context;
    return look_up(reader, name) != FL_NO_NODE ||
           fl_network_ambiguous(reader->network, as_text(name).text);
}

static fl_status take_ambiguous(pair_reader *reader, span name, int64_t line)
{
    fl_node none = FL_NO_NODE;
    if (reader->ambiguous++ == 0) {
        fl_network_lookup(reader->network, as_text(name).text, &none, &reader->ambiguous_example);
    }
    return reader->skip_unknown ? FL_OK
                                : REFUSE(reader->in, line, "%s", reader->ambiguous_example.message);
}

static fl_status take_pair(pair_reader *reader, const span names[2], int64_t line)
{
    fl_node ends[2];
    for (int end = 0; end < 2; end++) {
        ends[end] = look_up(reader, names[end]);
        if (ends[end] != FL_NO_NODE && ends[end] < reader->network->nodes) {
            continue;
        }
        if (fl_network_ambiguous(reader->network, as_text(names[end]).text)) {
            return take_ambiguous(reader, names[end], line);
        }
        if (!reader->skip_unknown) {
            return REFUSE(reader->in, line, "%s is %s; correct or remove the pair",
                          quoted(names[end]).text,
                          ends[end] == FL_NO_NODE ? "not a node of the graph"
                                                  : "outside the graph's largest connected "
                                                    "component, and counts only if everyone does");
        }
        if (reader->unknown++ == 0) {
            reader->unknown_example = quoted(names[end]);
        }
        return FL_OK;
    }
    if (ends[0] == ends[1]) {
        reader->loops++;
        return FL_OK;
    }
    const fl_pair sorted = {MIN(ends[0], ends[1]), MAX(ends[0], ends[1])};
    const int32_t number =
        string_set_add(&reader->seen, (span){(const char *)&sorted, sizeof sorted});
    if (number == NO_STRING) {
        return OUT_OF_MEMORY(reader->in->error);
    }
    if (number < reader->found.count) {
        reader->repeats++;
        return FL_OK;
    }
    return edge_list_add(&reader->found, (fl_pair){ends[0], ends[1]}, 1, reader->in->error);
}

static fl_status take_rows(pair_reader *reader, edge_table *edges)
{
    TRY(open_pair_table(edges));
    int32_t status = edges->header.count - 1;
    while (status >= 0 && !span_is(header_cell(&edges->header, status), "status")) {
        status--;
    }
    TRY(edge_table_next(edges));
    while (edges->rows.count > 0) {
        const span names[2] = {table_cell(&edges->rows, edges->reading.source),
                               table_cell(&edges->rows, edges->reading.target[0])};
        /* An export lists the declined too. */
        const bool declined = status >= 0 && span_is(table_cell(&edges->rows, status), "declined");
        reader->declined += declined;
        /* A table of steps may begin with the figures before any edge. */
        if (!declined && (names[0].length > 0 || names[1].length > 0)) {
            TRY(take_pair(reader, names, edges->rows.line));
        }
        TRY(edge_table_next(edges));
    }
    return edge_table_note_skipped(edges);
}

static fl_status take_step(void *context, const json_item *item)
{
    json_ends ends;
    TRY(json_find_ends(item, &ends));
    return take_pair(context, ends.name, item->line);
}

static fl_status take_steps(pair_reader *reader)
{
    json_list list = {.keys = "|steps|edges|links", .take = take_step};
    TRY(json_walk(reader->in, &list, 1, reader, NULL));
    return list.found ? FL_OK : REFUSE(reader->in, 0, "the JSON has no list of \"steps\"");
}

static fl_status note_left_out(const pair_reader *reader)
{
    const input *in = reader->in;
    const char *name = input_short_name(in);
    if (reader->repeats > 0) {
        TRY(NOTE(in, "Left out %s in %s.", number_of(reader->repeats, "repeated pair").text, name));
    }
    if (reader->loops > 0) {
        TRY(NOTE(in, "Left out %s from a node to itself in %s.",
                 number_of(reader->loops, "loop").text, name));
    }
    if (reader->declined > 0) {
        TRY(NOTE(in, "Left out %s in %s.", number_of(reader->declined, "declined pair").text,
                 name));
    }
    if (reader->ambiguous > 0) {
        TRY(NOTE(in, "Left out %s in %s with an ambiguous name: %s.",
                 number_of(reader->ambiguous, "pair").text, name,
                 reader->ambiguous_example.message));
    }
    if (reader->unknown > 0) {
        TRY(NOTE(in, "Left out %s in %s with a node that the graph lacks, such as %s.",
                 number_of(reader->unknown, "pair").text, name, reader->unknown_example.text));
    }
    return FL_OK;
}

static fl_status read_pairs(pair_reader *reader, input *in, const char *path)
{
    const fl_source *origin = fl_network_source(reader->network);
    const format *found = NULL;
    TRY(input_read(in, path, origin ? origin->encoding : NULL));
    TRY(format_by_content(in, false, &found));
    TRY(finder_for_names(&reader->names, &reader->network->names, in->progress, in->error));
    if (found->read == read_json) {
        TRY(take_steps(reader));
        return note_left_out(reader);
    }
    if (found->read != read_table) {
        return REFUSE(in, 0,
                      "this is %s, but a list of pairs must be CSV, a plain edge list or JSON",
                      found->words);
    }
    edge_table edges = {
        .in = in, .source = &(fl_source){0}, .known = &(node_test){is_node, reader}};
    const fl_status status = take_rows(reader, &edges);
    edge_table_finish(&edges);
    return status == FL_OK ? note_left_out(reader) : status;
}

fl_status read_pair_list(const fl_network *network, const char *path, bool skip_unknown,
                         const fl_progress *progress, fl_pair_list *list, fl_error *error)
{
    *list = (fl_pair_list){0};
    fl_error failure = {0};
    input in = {.progress = progress, .notices = &list->notices, .error = &failure};
    pair_reader reader = {.network = network, .in = &in, .skip_unknown = skip_unknown};
    const fl_status status = read_pairs(&reader, &in, path);
    input_finish(&in);
    finder_finish(&reader.names);
    string_set_finish(&reader.seen);
    list->pairs = reader.found.pair;
    list->count = reader.found.count;
    if (status != FL_OK) {
        fl_pair_list_finish(list);
        return FAIL(error, status, "%s", failure.message);
    }
    return FL_OK;
}

fl_status fl_read_pairs(const fl_network *network, const char *path, bool skip_unknown,
                        fl_pair_list *list, fl_error *error)
{
    return read_pair_list(network, path, skip_unknown, NULL, list, error);
}

void fl_pair_list_finish(fl_pair_list *list)
{
    if (list) {
        free(list->pairs);
        fl_notices_finish(&list->notices);
        *list = (fl_pair_list){0};
    }
}

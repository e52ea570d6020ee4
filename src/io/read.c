/* From a source to a network: telling the format, reading graph and labels, and cleaning up. */
#include "io/read.h"

#include "base/memory.h"
#include "graph/parts.h"
#include "io/formats/formats.h"
#include "io/labels/labels.h"

#include <string.h>

static fl_status check_choice(const fl_read_option *option, const char *value, fl_error *error)
{
    if (!value || !option->choices) {
        return FL_OK;
    }
    phrase words = {""};
    for (const char *const *word = option->choices(); *word; word++) {
        if (span_is(span_of(value), *word)) {
            return FL_OK;
        }
        phrase_add(&words, word[1] ? ", " : " or ", *word);
    }
    return FAIL(error, FL_INVALID, "--%s takes %s, not %s", option->name, words.text,
                quoted(span_of(value)).text);
}

static fl_status check_source(const fl_source *source, fl_error *error)
{
    if (!source->graph) {
        return FAIL(error, FL_INVALID, "no graph file was named");
    }
    for (const fl_read_option *option = fl_read_options(); option->name; option++) {
        TRY(check_choice(option, fl_source_get(source, option), error));
    }
    if (source->groups && strcmp(source->graph, "-") == 0 && strcmp(source->groups, "-") == 0) {
        return FAIL(error, FL_INVALID, "standard input can hold the graph or the groups, not both");
    }
    return FL_OK;
}

/* Layers below know no file names. */
static fl_status naming_file(const input *in, fl_status status)
{
    if (status == FL_INVALID && strncmp(in->error->message, in->name, strlen(in->name)) != 0) {
        return REFUSE(in, 0, "%s", in->error->message);
    }
    return status;
}

static fl_status read_graph(loader *load, input *in)
{
    const fl_source *source = load->source;
    const format *chosen = NULL;
    TRY(source->format ? format_by_name(source->format, &chosen, in->error) : FL_OK);
    /* A flag about rows or columns says that plain text is a table, whatever it looks like. */
    const bool of_rows = source->shape || source->where || source->tie_column || source->two_mode;
    const bool has_columns =
        of_rows || source->source_column || source->target_column || source->header;
    TRY(chosen
            ? FL_OK
            : format_by_content(
                  in, !has_columns || (source->where && input_has_extension(in, "sif")), &chosen));
    const bool of_relations = (chosen->read == read_pajek || chosen->read == read_sif) &&
                              !source->shape && !source->tie_column && !source->two_mode;
    if (of_rows && chosen->read != read_table && !of_relations) {
        return REFUSE(
            in, 0, "this is %s, but --shape, --where, --tie-column and --two-mode are for tables",
            chosen->words);
    }
    phrase_list(&load->format, "%s", chosen->words);
    load->graph.edges.weighted = source->use_weights || source->weight_column;
    TRY(naming_file(in, format_read(chosen, load)));
    if (load->graph.edges.count == 0) {
        return REFUSE(in, 0, "read as %s, the file has no edges", chosen->words);
    }
    TRY(loader_settle_weights(load));
    if (in->encoding) {
        phrase_list(&load->format, "%s", in->encoding);
    }
    if (in->container) {
        phrase_list(&load->format, "%s", in->container);
    }
    if (in->gzipped) {
        phrase_list(&load->format, "gzipped");
    }
    if (!load->directed) {
        return FL_OK;
    }
    return NOTE(in, "The graph is directed: dropped the direction of %s.",
                number_of(load->graph.edges.count, "edge").text);
}

static fl_status read_groups(loader *load, input *in)
{
    load->asked.about_groups = true;
    const format *found = NULL;
    TRY(format_by_content(in, false, &found));
    if (found->read == read_pajek) {
        return naming_file(in, read_pajek_partition(load, in));
    }
    if (found->read != read_table && found->read != read_json) {
        return REFUSE(in, 0,
                      "this is %s, but --groups takes a table of nodes and labels, such as CSV. A "
                      "graph file's own attributes need only --group-by",
                      found->words);
    }
    return naming_file(in, read_labels(load, in));
}

/* A table was given, so ending up without groups must not pass in silence. */
static fl_status check_groups(const fl_network *network, const input *in)
{
    phrase columns = {""};
    for (int32_t i = 0; i < network->grouping_count; i++) {
        if (network->groupings[i].shown.plausible) {
            return FL_OK;
        }
    }
    for (int32_t i = 0; i < network->attributes.names.count; i++) {
        const attribute_column *column = &network->attributes.column[i];
        if (column->offer == OFFER_ALWAYS && i != network->display) {
            return naming_file(in, network_refuse_grouping(network, i, in->error));
        }
        if (column->offer != OFFER_NEVER) {
            phrase_list(&columns, "%s has %s",
                        quoted(string_set_at(&network->attributes.names, i)).text,
                        number_of(column->values.count, "value").text);
        }
    }
    return NOTE(in, "No column of %s looks like groups (%s); --group-by takes any with at most %d.",
                input_short_name(in), columns.text, FL_MAX_GROUPS);
}

static fl_status keep_origin(fl_network *network, const loader *load, fl_error *error)
{
    network_origin *origin = &network->origin;
    fl_source *source = &origin->source;
    *source = *load->source;
    flag_set_apply(&load->settled, source);
    source->use_weights = fl_network_weighted(network);
    origin->lists_both_ends = load->lists_both_ends;
    origin->format = load->format.text;
    origin->unmatched_example = load->unmatched_example.text;
    const char **strings[FL_MAX_READ_OPTIONS + 4] = {&source->graph, &source->groups,
                                                     &origin->format, &origin->unmatched_example};
    size_t count = 4;
    for (const fl_read_option *option = fl_read_options(); option->name; option++) {
        strings[count++] = (const char **)(void *)((char *)source + option->offset);
    }
    /* Only once all are in has the text stopped moving. */
    int32_t numbers[COUNT_OF(strings)];
    for (size_t i = 0; i < count; i++) {
        numbers[i] = string_set_add(&origin->strings, span_of(*strings[i] ? *strings[i] : ""));
        if (numbers[i] == NO_STRING) {
            return OUT_OF_MEMORY(error);
        }
    }
    for (size_t i = 0; i < count; i++) {
        *strings[i] = *strings[i] ? string_set_at(&origin->strings, numbers[i]).text : NULL;
    }
    return FL_OK;
}

fl_status read_inputs(loader *load, input *graph, input *groups, bool keep, fl_network **network)
{
    TRY(check_source(load->source, graph->error));
    graph->binary = format_is_binary(load->source->format);
    TRY(graph->data ? FL_OK : open_inputs(load, graph, groups));
    const bool has_groups = groups->data;
    TRY(read_graph(load, graph));
    TRY(has_groups ? read_groups(load, groups) : FL_OK);
    if (!keep) {
        input_finish(graph);
        input_finish(groups);
    }
    TRY(naming_file(graph, draft_to_network(&load->graph, graph->progress, network, graph->error)));
    TRY(has_groups ? check_groups(*network, groups) : FL_OK);
    return keep_origin(*network, load, graph->error);
}

fl_status read_source(const fl_source *source, const fl_progress *progress, glimpse *table,
                      question *asked, fl_network **network, fl_error *error)
{
    fl_notices notices = {0};
    fl_error failure = {0};
    input graph = {.progress = progress, .notices = &notices, .error = &failure};
    input groups = graph;
    loader load = {.in = &graph, .source = source, .glimpse = table};
    *network = NULL;
    fl_status status = read_inputs(&load, &graph, &groups, false, network);
    const bool read = status == FL_OK;
    if (status == FL_INVALID && load.asked.count > 0) {
        status = read_offers(&load, &graph, &groups);
        if (asked) {
            *asked = load.asked;
        }
    }
    loader_finish(&load);
    input_finish(&graph);
    input_finish(&groups);
    if (read) {
        (*network)->origin.notices = notices;
        return FL_OK;
    }
    fl_notices_finish(&notices);
    fl_network_destroy(*network);
    *network = NULL;
    return FAIL(error, status, "%s", failure.message);
}

fl_status fl_read_network(const fl_source *source, const fl_progress *progress,
                          fl_network **network, fl_error *error)
{
    return read_source(source, progress, NULL, NULL, network, error);
}

const fl_source *fl_network_source(const fl_network *network)
{
    return network->main->origin.format ? &network->main->origin.source : NULL;
}

const char *fl_network_format(const fl_network *network)
{
    return network->main->origin.format;
}

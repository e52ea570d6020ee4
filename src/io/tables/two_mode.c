/* People and events: kept as two kinds of node, or projected onto one of them. */
#include "base/memory.h"
#include "io/tables/shapes.h"

static const char PHASE[] = "projecting";

/* Adds every name of a set to the graph. Each is new, so they keep their order. */
static fl_status add_side(loader *load, const string_set *names, const char *prefix, span side)
{
    for (int32_t i = 0; i < names->count; i++) {
        TRY(progress_tick(load->in->progress, PHASE, i, names->count, load->in->error));
        char name[2 * MAX_NAME_BYTES];
        snprintf(name, sizeof name, "%s%s", prefix, string_set_at(names, i).text);
        const fl_node expected = load->graph.names.count;
        fl_node node = 0;
        TRY(loader_node(load, span_of(name), 0, &node));
        if (node != expected) {
            return REFUSE(load->in, 0, "both kinds of node have one called %s; rename one",
                          quoted(span_of(name)).text);
        }
        TRY(loader_attribute(load, node, span_of("side"), side));
    }
    return FL_OK;
}

static fl_status keep_both(loader *load, const edge_table *edges, const string_set *first,
                           const string_set *others)
{
    const bool matrix = edges->reading.shape == MATRIX;
    const span above = header_cell(&edges->header, edges->reading.target[0]);
    const bool titled = edges->reading.shape == EDGES && above.length > 0 && above.length < 40;
    bool clash = edges->konect;
    for (int32_t i = 0; i < others->count; i++) {
        clash |= string_set_find(first, string_set_at(others, i)) != NO_STRING;
    }
    const phrase prefix = phrase_of("%s:", titled ? above.text : matrix ? "column" : "right");
    TRY(add_side(load, first, edges->konect ? "left:" : "", span_of(matrix ? "row" : "left")));
    TRY(add_side(load, others, clash ? prefix.text : "", span_of(matrix ? "column" : "right")));
    for (int64_t i = 0; i < load->graph.edges.count; i++) {
        load->graph.edges.pair[i].v += first->count;
    }
    if (edges->konect) {
        return NOTE(load->in, "The file has two kinds of node, numbered apart: they are named "
                              "left:N and right:N.");
    }
    if (load->graph.attributes.names.count > 0) {
        load->graph.attributes.column[0].offer = OFFER_NEVER;
    }
    return NOTE(load->in, "Took %s and %s for two kinds of node%s%s%s.",
                number_of(first->count, matrix ? "row" : "source").text,
                number_of(others->count, matrix ? "column" : "target").text,
                clash ? ", and put " : "", clash ? quoted(span_of(prefix.text)).text : "",
                clash ? " before the latter's names" : "");
}

static int64_t end_of_event(const edge_list *memberships, int64_t start)
{
    int64_t end = start;
    while (end < memberships->count && memberships->pair[end].u == memberships->pair[start].u) {
        end++;
    }
    return end;
}

static fl_status simplify(loader *load, edge_list *edges, int32_t nodes)
{
    cleanup done = {0};
    const fl_status status =
        edge_list_simplify(edges, nodes, &done, load->in->progress, load->in->error);
    free(done.repeats_at);
    free(done.loops_at);
    return status;
}

/* Each membership runs from an event, numbered from 0, to a person, numbered after the events. */
static fl_status join_members(loader *load, edge_list *memberships, int32_t events)
{
    const input *in = load->in;
    TRY(simplify(load, memberships, events + load->graph.names.count));
    double pairs = 0;
    for (int64_t start = 0, end = 0; start < memberships->count; start = end) {
        end = end_of_event(memberships, start);
        pairs += (double)(end - start) * (double)(end - start - 1) / 2;
    }
    TRY(memory_check(pairs * 4 * sizeof(fl_pair), "the projection",
                     "keep both kinds of node, or leave out the largest events", in->error));
    const fl_pair *member = memberships->pair;
    edge_list *edges = &load->graph.edges;
    for (int64_t start = 0, end = 0; start < memberships->count; start = end) {
        end = end_of_event(memberships, start);
        for (int64_t i = start; i < end; i++) {
            for (int64_t j = i + 1; j < end; j++) {
                TRY(progress_tick(in->progress, PHASE, edges->count, (int64_t)pairs, in->error));
                TRY(edge_list_add(edges, (fl_pair){member[i].v - events, member[j].v - events}, 1,
                                  in->error));
            }
        }
    }
    return simplify(load, edges, load->graph.names.count);
}

static fl_status project(loader *load, const string_set *people, const string_set *events,
                         bool onto_sources)
{
    for (int32_t i = 0; i < people->count; i++) {
        fl_node node = 0;
        TRY(loader_node(load, string_set_at(people, i), 0, &node));
    }
    edge_list memberships = load->graph.edges;
    load->graph.edges = (edge_list){.weighted = memberships.weighted};
    for (int64_t i = 0; i < memberships.count; i++) {
        const fl_pair pair = memberships.pair[i];
        memberships.pair[i] = onto_sources ? (fl_pair){pair.v, events->count + pair.u}
                                           : (fl_pair){pair.u, events->count + pair.v};
    }
    const fl_status status = join_members(load, &memberships, events->count);
    edge_list_finish(&memberships);
    TRY(status);
    load->weights = (weight_state){.names = load->weights.names, .given = load->graph.edges.count};
    return NOTE(load->in, "Joined those of %s who share any of %s, such as %s; %s.",
                number_of(people->count, "node").text, number_of(events->count, "other").text,
                quoted(string_set_at(events, 0)).text,
                load->graph.edges.weighted ? "an edge weighs as many as they share"
                                           : "--weights counts how many");
}

fl_status settle_two_modes(loader *load, const edge_table *edges, const string_set *others)
{
    const two_mode_use modes = edges->reading.modes;
    if (modes == ONE_MODE || load->graph.edges.count == 0) {
        return FL_OK;
    }
    string_set first = load->graph.names;
    load->graph.names = (string_set){0};
    const fl_status status = modes == BOTH_MODES     ? keep_both(load, edges, &first, others)
                             : modes == ONTO_SOURCES ? project(load, &first, others, true)
                                                     : project(load, others, &first, false);
    string_set_finish(&first);
    return status;
}

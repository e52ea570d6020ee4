#include "base/memory.h"
#include "base/phrase.h"
#include "graph/parts.h"
#include "graph/spelling.h"

#include <stdio.h>

void draft_finish(draft *graph)
{
    string_set_finish(&graph->names);
    string_set_finish(&graph->spare_names);
    edge_list_finish(&graph->edges);
    attributes_finish(&graph->attributes);
}

fl_status draft_number_nodes(draft *graph, int32_t first, int32_t count,
                             const fl_progress *progress, fl_error *error)
{
    TRY(memory_check(40.0 * count, "naming the nodes", "use a smaller graph", error));
    for (int32_t i = 0; i < count; i++) {
        TRY(progress_tick(progress, "naming nodes", i, count, error));
        char name[16];
        snprintf(name, sizeof name, "%d", first + i);
        if (string_set_add(&graph->names, span_of(name)) == NO_STRING) {
            return OUT_OF_MEMORY(error);
        }
    }
    return FL_OK;
}

fl_status draft_spare_row(draft *graph, span name, int32_t *row, fl_error *error)
{
    if (graph->spare_names.count == INT32_MAX - graph->names.count) {
        return FAIL(error, FL_INVALID, "the labels are over the limit of 2 billion rows");
    }
    spelling room;
    const int32_t number = string_set_add(&graph->spare_names, spell_name(name, &room));
    *row = graph->names.count + number;
    return number == NO_STRING ? OUT_OF_MEMORY(error) : FL_OK;
}

/* Turns each node's part into its new number: the largest part first, all else in order. Among
 * parts of one size the earliest wins. */
static fl_status rank_nodes(fl_network *network, int32_t *place, int32_t count, fl_error *error)
{
    int32_t *size = NEW_ZEROED(int32_t, count);
    if (!size) {
        return OUT_OF_MEMORY(error);
    }
    int32_t parts = 0;
    for (fl_node u = 0; u < count; u++) {
        parts += size[place[u]]++ == 0;
    }
    int32_t largest = place[0];
    for (fl_node u = 0; u < count; u++) {
        largest = size[place[u]] > size[largest] ? place[u] : largest;
        network->cleaned.isolated_nodes += size[place[u]] == 1;
    }
    network->nodes = size[largest];
    network->cleaned.lost_nodes = count - size[largest];
    network->cleaned.lost_parts = parts - 1;
    fl_node kept = 0;
    fl_node lost = network->nodes;
    for (fl_node u = 0; u < count; u++) {
        place[u] = place[u] == largest ? kept++ : lost++;
    }
    free(size);
    return FL_OK;
}

static fl_status reorder_counts(int32_t **counts, const int32_t *place, int32_t count,
                                fl_error *error)
{
    if (!*counts) {
        return FL_OK;
    }
    int32_t *moved = NEW_ARRAY(int32_t, count);
    if (!moved) {
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0; u < count; u++) {
        moved[place[u]] = (*counts)[u];
    }
    free(*counts);
    *counts = moved;
    return FL_OK;
}

static fl_status reorder_names(fl_network *network, const string_set *names, const int32_t *place,
                               const fl_progress *progress, fl_error *error)
{
    for (int lost = 0; lost <= 1; lost++) {
        for (fl_node u = 0; u < names->count; u++) {
            TRY(progress_tick(progress, "sorting the parts", u, names->count, error));
            if ((place[u] >= network->nodes) == lost &&
                string_set_add(&network->names, string_set_at(names, u)) == NO_STRING) {
                return OUT_OF_MEMORY(error);
            }
        }
    }
    return FL_OK;
}

/* The nodes of a part stay in order, and so do its edges. */
static void renumber_edges(fl_network *network, edge_list *edges, const int32_t *place)
{
    for (int64_t i = 0; i < edges->count; i++) {
        edges->pair[i] = (fl_pair){place[edges->pair[i].u], place[edges->pair[i].v]};
        network->cleaned.lost_edges += edges->pair[i].u >= network->nodes;
    }
}

static fl_status put_main_part_first(fl_network *network, draft *graph, int32_t *place,
                                     const fl_progress *progress, fl_error *error)
{
    const int32_t count = graph->names.count;
    TRY(edge_list_components(&graph->edges, count, place, progress, error));
    TRY(rank_nodes(network, place, count, error));
    if (network->nodes == count) {
        network->names = graph->names;
        graph->names = (string_set){0};
        return FL_OK;
    }
    renumber_edges(network, &graph->edges, place);
    TRY(reorder_names(network, &graph->names, place, progress, error));
    TRY(reorder_counts(&network->cleaned.repeats_at, place, count, error));
    TRY(reorder_counts(&network->cleaned.loops_at, place, count, error));
    for (int32_t i = 0; i < network->attributes.names.count; i++) {
        TRY(progress_report(progress, "sorting the parts", -1, error));
        TRY(attribute_reorder(&network->attributes.column[i], place, count, error));
    }
    return FL_OK;
}

/* A key that was matched to an attribute may well be some other node's name. */
static fl_status add_spare_names(fl_network *network, const string_set *spare, fl_error *error)
{
    for (int32_t i = 0; i < spare->count; i++) {
        const span key = string_set_at(spare, i);
        const int32_t row = network->names.count;
        int32_t number = string_set_add(&network->names, key);
        for (int copy = 2; number != row && number != NO_STRING; copy++) {
            number = string_set_add(&network->names,
                                    span_of(phrase_of("%.500s (%d)", key.text, copy).text));
        }
        if (number == NO_STRING) {
            return OUT_OF_MEMORY(error);
        }
    }
    network->spare_rows = spare->count;
    return FL_OK;
}

static fl_status complete_view(fl_network *network, const fl_progress *progress, fl_error *error)
{
    TRY(network_find_groupings(network, progress, error));
    return network_find_display_names(network, error);
}

static fl_status add_whole(fl_network *network, fl_error *error)
{
    fl_network *whole = malloc(sizeof *whole);
    if (!whole) {
        return OUT_OF_MEMORY(error);
    }
    network->whole = whole;
    *whole = *network;
    whole->nodes = network->names.count;
    return FL_OK;
}

static fl_status build(fl_network *network, draft *graph, const fl_progress *progress,
                       fl_error *error)
{
    network->main = network->whole = network;
    network->attributes = graph->attributes;
    graph->attributes = (attribute_table){0};
    TRY(edge_list_simplify(&graph->edges, graph->names.count, &network->cleaned, progress, error));
    if (graph->edges.count == 0) {
        return FAIL(error, FL_INVALID, "the graph has no edges%s",
                    network->cleaned.loops ? " but loops" : "");
    }
    int32_t *place = NEW_ARRAY(int32_t, graph->names.count);
    const fl_status status =
        place ? put_main_part_first(network, graph, place, progress, error) : OUT_OF_MEMORY(error);
    free(place);
    TRY(status);
    TRY(add_spare_names(network, &graph->spare_names, error));
    TRY(owned_graph_init(&network->graph, &graph->edges, network->names.count, progress, error));
    edge_list_finish(&graph->edges);
    if (network->names.count > network->nodes) {
        TRY(add_whole(network, error));
        TRY(complete_view(network->whole, progress, error));
    }
    return complete_view(network, progress, error);
}

fl_status draft_to_network(draft *graph, const fl_progress *progress, fl_network **network,
                           fl_error *error)
{
    *network = calloc(1, sizeof **network);
    const fl_status status =
        *network ? build(*network, graph, progress, error) : OUT_OF_MEMORY(error);
    if (status != FL_OK) {
        fl_network_destroy(*network);
        *network = NULL;
    }
    return status;
}

#include "graph/network.h"

#include "base/memory.h"
#include "base/random.h"
#include "graph/parts.h"
#include "graph/spelling.h"

#include <string.h>

/* What the main part and the whole each have for themselves. */
static void view_finish(fl_network *network)
{
    free(network->node_of_display);
    string_set_finish(&network->namesakes);
    free(network->namesake_nodes);
    for (int32_t i = 0; i < network->grouping_count; i++) {
        grouping_parts_finish(&network->groupings[i]);
    }
    free(network->groupings);
}

void fl_network_destroy(fl_network *network)
{
    if (!network) {
        return;
    }
    if (network->whole != network) {
        view_finish(network->whole);
        free(network->whole);
    }
    view_finish(network);
    derived_groupings_destroy(network->derived);
    owned_graph_finish(&network->graph);
    string_set_finish(&network->names);
    attributes_finish(&network->attributes);
    free(network->cleaned.repeats_at);
    free(network->cleaned.loops_at);
    string_set_finish(&network->origin.strings);
    fl_notices_finish(&network->origin.notices);
    free(network);
}

const fl_network *fl_network_whole(const fl_network *network)
{
    return network->whole;
}

const fl_network *fl_network_main(const fl_network *network)
{
    return network->main;
}

int32_t fl_network_nodes(const fl_network *network)
{
    return network->nodes;
}

int64_t fl_network_edges(const fl_network *network)
{
    return network->graph.start[network->nodes] / 2;
}

bool fl_network_weighted(const fl_network *network)
{
    return network->graph.weight;
}

adjacency network_adjacency(const fl_network *network)
{
    return (adjacency){network->nodes, network->graph.start, network->graph.neighbour,
                       network->graph.weight};
}

fl_neighbours fl_network_neighbours(const fl_network *network, fl_node node)
{
    const int64_t first = network->graph.start[node];
    return (fl_neighbours){(int32_t)(network->graph.start[node + 1] - first),
                           network->graph.neighbour + first,
                           network->graph.weight ? network->graph.weight + first : NULL};
}

int64_t adjacency_seek(adjacency graph, fl_node u, fl_node v)
{
    int64_t low = graph.start[u];
    int64_t high = graph.start[u + 1];
    while (low < high) {
        const int64_t middle = low + (high - low) / 2;
        if (graph.neighbour[middle] < v) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool adjacency_joins(adjacency graph, fl_node u, fl_node v)
{
    const int64_t at = adjacency_seek(graph, u, v);
    return at < graph.start[u + 1] && graph.neighbour[at] == v;
}

bool fl_network_joined(const fl_network *network, fl_node u, fl_node v)
{
    return adjacency_joins(network_adjacency(network), u, v);
}

const char *fl_network_name(const fl_network *network, fl_node node)
{
    return string_set_at(&network->names, node).text;
}

int32_t fl_network_attributes(const fl_network *network)
{
    return network->attributes.names.count;
}

const char *fl_network_attribute_name(const fl_network *network, int32_t attribute)
{
    return string_set_at(&network->attributes.names, attribute).text;
}

const char *fl_network_attribute(const fl_network *network, int32_t attribute, fl_node node)
{
    const span value = attribute_text(&network->attributes.column[attribute], node);
    return means_missing(value) ? NULL : value.text;
}

static uint64_t hash_of(const fl_network *network, const uint64_t *known, fl_node node)
{
    return known ? known[node] : span_hash(0, string_set_at(&network->names, node));
}

/* A sum over the edges and the nodes without one, so that their order does not matter. Saved plans
 * hold it. */
uint64_t fl_network_fingerprint(const fl_network *network)
{
    /* Without room for this table, the work is only slower. */
    uint64_t *known = NEW_ARRAY(uint64_t, network->nodes);
    for (fl_node u = 0; known && u < network->nodes; u++) {
        known[u] = hash_of(network, NULL, u);
    }
    uint64_t sum = 0;
    for (fl_node u = 0; u < network->nodes; u++) {
        const uint64_t of_u = hash_of(network, known, u);
        sum += network->graph.start[u] == network->graph.start[u + 1] ? random_mix(of_u) : 0;
        for (int64_t at = network->graph.start[u];
             at < network->graph.start[u + 1] && network->graph.neighbour[at] < u; at++) {
            const uint64_t of_v = hash_of(network, known, network->graph.neighbour[at]);
            const double weight = network->graph.weight ? network->graph.weight[at] : 1;
            uint64_t bits = 0;
            memcpy(&bits, &weight, sizeof bits);
            sum += random_mix(random_mix(random_mix(MIN(of_u, of_v)) + MAX(of_u, of_v)) + bits);
        }
    }
    free(known);
    return sum;
}

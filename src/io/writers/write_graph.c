#include "io/writers/write_graph.h"

#include "graph/parts.h"

#include <string.h>

phrase augmented_alias(const augmented_graph *graph, const char *name)
{
    const string_set *taken = &graph->network->attributes.names;
    phrase alias = phrase_of("node_%s", name);
    for (int copy = 2; string_set_find(taken, span_of(alias.text)) != NO_STRING; copy++) {
        alias = phrase_of("node_%s_%d", name, copy);
    }
    return alias;
}

const char *augmented_value(const augmented_graph *graph, int32_t attribute, fl_node node)
{
    const fl_grouping *grouping = graph->grouping;
    if (strcmp(fl_network_attribute_name(graph->network, attribute), CUT_OFF_KEY) == 0) {
        return NULL; /* an earlier export's */
    }
    if (grouping && ((const grouping_parts *)grouping)->attribute == attribute) {
        return grouping_label(grouping, node);
    }
    return fl_network_attribute(graph->network, attribute, node);
}

void augmented_edges(FILE *file, const augmented_graph *graph, edge_writer *write)
{
    for (fl_node u = 0; u < fl_network_nodes(graph->network); u++) {
        const adjacency edges =
            u < graph->counted.nodes ? graph->counted : network_adjacency(graph->network);
        for (int64_t e = edges.start[u]; e < edges.start[u + 1]; e++) {
            if (edges.neighbour[e] > u) {
                write(file, graph->network, (added_edge){.pair = {u, edges.neighbour[e]}},
                      edges.weight ? edges.weight[e] : 1);
            }
        }
    }
    for (int32_t i = 0; i < graph->added_count; i++) {
        write(file, graph->network, graph->added[i], 1);
    }
}

#include "io/writers/write_graph.h"

#include "graph/parts.h"

#include <string.h>

const char *augmented_value(const augmented_graph *graph, int32_t attribute, fl_node node)
{
    const fl_grouping *grouping = graph->grouping;
    if (grouping &&
        strcmp(grouping->name, fl_network_attribute_name(graph->network, attribute)) == 0) {
        return grouping_label(grouping, node);
    }
    return fl_network_attribute(graph->network, attribute, node);
}

void augmented_edges(FILE *file, const augmented_graph *graph, edge_writer *write)
{
    for (fl_node u = 0; u < fl_network_nodes(graph->network); u++) {
        const fl_neighbours around = fl_network_neighbours(graph->network, u);
        for (int32_t i = 0; i < around.count; i++) {
            if (around.nodes[i] > u) {
                write(file, graph->network, (added_edge){.pair = {u, around.nodes[i]}},
                      around.weights ? around.weights[i] : 1);
            }
        }
    }
    for (int32_t i = 0; i < graph->added_count; i++) {
        write(file, graph->network, graph->added[i], 1);
    }
}

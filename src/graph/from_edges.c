/* A network from a caller's own arrays. */
#include "graph/parts.h"

#include <stdio.h>

static fl_status add_edges(draft *graph, const fl_pair *edges, const double *weights, int64_t count,
                           fl_error *error)
{
    const int32_t nodes = graph->names.count;
    graph->edges.weighted = weights;
    for (int64_t i = 0; i < count; i++) {
        const fl_pair pair = edges[i];
        const double weight = weights ? weights[i] : 1;
        if (pair.u < 0 || pair.u >= nodes || pair.v < 0 || pair.v >= nodes) {
            return FAIL(error, FL_INVALID, "edge %lld joins %d and %d, but the nodes are 0 to %d",
                        (long long)i, pair.u, pair.v, nodes - 1);
        }
        if (!(weight >= 1e-100 && weight <= 1e100)) {
            return FAIL(error, FL_INVALID,
                        "the weight of edge %lld is not a positive number from 1e-100 to 1e100",
                        (long long)i);
        }
        TRY(edge_list_add(&graph->edges, pair, weight, error));
    }
    return FL_OK;
}

static fl_status add_groups(draft *graph, const int8_t *groups, fl_error *error)
{
    int32_t index = 0;
    TRY(attributes_add(&graph->attributes, span_of("group"), &index, error));
    attribute_column *column = &graph->attributes.column[index];
    column->offer = OFFER_ALWAYS;
    for (fl_node u = 0; u < graph->names.count; u++) {
        if (groups[u] < FL_NO_GROUP || groups[u] >= FL_MAX_GROUPS) {
            return FAIL(error, FL_INVALID, "node %d is in group %d, but groups are 0 to %d", u,
                        groups[u], FL_MAX_GROUPS - 1);
        }
        if (groups[u] != FL_NO_GROUP) {
            char label[8];
            snprintf(label, sizeof label, "%d", groups[u]);
            TRY(attribute_set(column, u, span_of(label), error));
        }
    }
    return FL_OK;
}

fl_status fl_network_from_edges(int32_t nodes, const fl_pair *edges, const double *weights,
                                int64_t edge_count, const int8_t *groups, fl_network **network,
                                fl_error *error)
{
    *network = NULL;
    draft graph = {0};
    fl_status status = draft_number_nodes(&graph, 0, nodes, NULL, error);
    if (status == FL_OK) {
        status = add_edges(&graph, edges, weights, edge_count, error);
    }
    if (status == FL_OK && groups) {
        status = add_groups(&graph, groups, error);
    }
    if (status == FL_OK) {
        status = draft_to_network(&graph, NULL, network, error);
    }
    draft_finish(&graph);
    TRY(status);
    const cleanup *cleaned = &(*network)->cleaned;
    const char *fault = cleaned->lost_nodes ? "is not connected"
                        : cleaned->loops    ? "has a loop"
                        : cleaned->repeats  ? "has an edge twice"
                                            : NULL;
    if (fault) {
        fl_network_destroy(*network);
        *network = NULL;
        return FAIL(error, FL_INVALID, "the graph %s", fault);
    }
    return FL_OK;
}

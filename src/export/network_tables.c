/* A network as a CSV of edges and a CSV of groups. */
#include "export/export.h"

#include "base/decimal.h"
#include "base/error.h"
#include "graph/parts.h"
#include "store/files.h"

typedef struct {
    const fl_network *network;
    const fl_grouping *grouping;
} grouped_network;

static fl_status write_edges(FILE *out, const void *context, fl_error *error)
{
    (void)error;
    const fl_network *network = ((const grouped_network *)context)->network;
    fputs(fl_network_weighted(network) ? "source,target,weight\n" : "source,target\n", out);
    /* By the later end, so that a graph grown node by node is read back in the same order. */
    for (fl_node v = 0; v < fl_network_nodes(network); v++) {
        const fl_neighbours around = fl_network_neighbours(network, v);
        for (int32_t i = 0; i < around.count && around.nodes[i] < v; i++) {
            write_csv_pair(out, network, (fl_pair){around.nodes[i], v});
            if (around.weights) {
                fprintf(out, ",%s", decimal_exact(around.weights[i]).text);
            }
            fputc('\n', out);
        }
    }
    return FL_OK;
}

static fl_status write_groups(FILE *out, const void *context, fl_error *error)
{
    (void)error;
    const grouped_network *graph = context;
    fputs("node,group\n", out);
    for (fl_node node = 0; node < fl_network_nodes(graph->network); node++) {
        fl_write_csv_field(out, fl_network_name(graph->network, node));
        write_csv_next(out, grouping_label(graph->grouping, node));
        fputc('\n', out);
    }
    return FL_OK;
}

fl_status fl_network_export(const fl_network *network, const fl_grouping *grouping,
                            const char *edges_path, const char *groups_path, fl_error *error)
{
    const grouped_network graph = {network, grouping};
    TRY(file_replace(edges_path, FILE_ON_DISK, write_edges, &graph, error));
    return file_replace(groups_path, FILE_ON_DISK, write_groups, &graph, error);
}

#include "io/igraph/from_igraph.h"
#include "io/writers/write_graph.h"

#include <fairlink/igraph.h>

#include <string.h>

enum { NAMES = -1 };

typedef struct {
    const fl_network *network;
    igraph_t *graph;
    igraph_vector_t *weights;
} conversion;

static igraph_error_t set_attribute(const conversion *job, int32_t attribute)
{
    const fl_network *network = job->network;
    igraph_strvector_t values;
    IGRAPH_STRVECTOR_INIT_FINALLY(&values, 0);
    for (fl_node u = 0; u < fl_network_nodes(network); u++) {
        const char *value = attribute == NAMES ? fl_network_name(network, u)
                                               : fl_network_attribute(network, attribute, u);
        IGRAPH_CHECK(igraph_strvector_push_back(&values, value ? value : ""));
    }
    const char *name = attribute == NAMES ? "name" : fl_network_attribute_name(network, attribute);
    const phrase alias = augmented_alias(&(augmented_graph){.network = network}, name);
    IGRAPH_CHECK(igraph_cattribute_VAS_setv(
        job->graph, attribute != NAMES && strcmp(name, "name") == 0 ? alias.text : name, &values));
    igraph_strvector_destroy(&values);
    IGRAPH_FINALLY_CLEAN(1);
    return IGRAPH_SUCCESS;
}

static igraph_error_t convert(void *context)
{
    const conversion *job = context;
    const fl_network *network = job->network;
    igraph_vector_int_t ends;
    igraph_vector_t weights;
    IGRAPH_VECTOR_INT_INIT_FINALLY(&ends, 2 * fl_network_edges(network));
    IGRAPH_VECTOR_INIT_FINALLY(&weights, fl_network_edges(network));
    igraph_integer_t edge = 0;
    for (fl_node u = 0; u < fl_network_nodes(network); u++) {
        const fl_neighbours around = fl_network_neighbours(network, u);
        for (int32_t i = 0; i < around.count; i++) {
            if (around.nodes[i] > u) {
                VECTOR(ends)[2 * edge] = u;
                VECTOR(ends)[2 * edge + 1] = around.nodes[i];
                VECTOR(weights)[edge++] = around.weights ? around.weights[i] : 1;
            }
        }
    }
    IGRAPH_CHECK(igraph_create(job->graph, &ends, fl_network_nodes(network), IGRAPH_UNDIRECTED));
    IGRAPH_FINALLY(igraph_destroy, job->graph);
    if (attribute_handler() == &igraph_cattribute_table) {
        for (int32_t attribute = NAMES; attribute < fl_network_attributes(network); attribute++) {
            IGRAPH_CHECK(set_attribute(job, attribute));
        }
        if (fl_network_weighted(network)) {
            IGRAPH_CHECK(igraph_cattribute_EAN_setv(job->graph, "weight", &weights));
        }
    }
    if (job->weights) {
        IGRAPH_CHECK(igraph_vector_update(job->weights, &weights));
    }
    igraph_vector_destroy(&weights);
    igraph_vector_int_destroy(&ends);
    IGRAPH_FINALLY_CLEAN(3);
    return IGRAPH_SUCCESS;
}

fl_status fl_network_to_igraph(const fl_network *network, igraph_t *graph, igraph_vector_t *weights,
                               fl_error *error)
{
    return with_igraph(convert, &(conversion){network, graph, weights}, "converting", NULL, error);
}

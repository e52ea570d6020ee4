#include "shapes.h"

#include "base/random.h"

#include <math.h>
#include <stdlib.h>

fl_error last_error;

void check_near(double found, double wanted, double tolerance, const char *what, const char *file,
                int line)
{
    if (!(fabs(found - wanted) <= tolerance)) {
        print_error("%s is %.12g, not within %.2g of %.12g\n", what, found, tolerance, wanted);
        _fail(file, line);
    }
}

void *must_allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory) {
        abort();
    }
    return memory;
}

typedef struct {
    fl_pair *edges;
    int64_t count, first_of_node;
    random_stream random;
} builder;

/* Joins the newest node to an earlier one. */
static void attach(builder *graph, fl_node newest, int64_t earlier)
{
    for (int64_t e = graph->first_of_node; e < graph->count; e++) {
        if (graph->edges[e].u == earlier) {
            return;
        }
    }
    if (earlier >= 0 && earlier < newest) {
        graph->edges[graph->count++] = (fl_pair){(fl_node)earlier, newest};
    }
}

enum { MOST_FOR_A_NODE = 12 };

static void add_node(builder *graph, recipe wanted, fl_node u)
{
    random_stream *random = &graph->random;
    const int32_t side = (int32_t)ceil(sqrt(wanted.nodes));
    graph->first_of_node = graph->count;
    switch (wanted.form) {
    case PATH:
    case CYCLE:
        attach(graph, u, u - 1);
        attach(graph, u, wanted.form == CYCLE && u == wanted.nodes - 1 ? 0 : -1);
        break;
    case STAR:
        attach(graph, u, 0);
        break;
    case GRID:
        attach(graph, u, u % side ? u - 1 : -1);
        attach(graph, u, u - side);
        break;
    case PREFERENTIAL:
        for (int i = 0; i < 3; i++) {
            const fl_pair edge =
                u > 1 ? graph->edges[random_below(random, graph->first_of_node)] : (fl_pair){0, 0};
            attach(graph, u, random_below(random, 2) ? edge.u : edge.v);
        }
        break;
    case COMMUNITIES:
        for (int64_t i = random_below(random, 5); i >= 0; i--) {
            const int32_t place = u % (2 * side);
            attach(graph, u, place ? u - 1 - random_below(random, place) : random_below(random, u));
        }
        break;
    case LOLLIPOP:
        for (int i = 1; i <= (2 * u < wanted.nodes ? MOST_FOR_A_NODE : 1); i++) {
            attach(graph, u, u - i);
        }
        break;
    default:
        for (int64_t i = random_below(random, wanted.form == TREE     ? 1
                                              : wanted.form == SPARSE ? 2
                                                                      : MOST_FOR_A_NODE);
             i >= 0; i--) {
            attach(graph, u, random_below(random, u));
        }
    }
}

fl_network *make_network(recipe wanted)
{
    const size_t nodes = (size_t)wanted.nodes;
    builder graph = {.edges = must_allocate(nodes * MOST_FOR_A_NODE, sizeof(fl_pair)),
                     .random = random_start(wanted.seed, 0)};
    for (fl_node u = 1; u < wanted.nodes; u++) {
        add_node(&graph, wanted, u);
    }
    double *weights = must_allocate((size_t)graph.count, sizeof(double));
    for (int64_t e = 0; e < graph.count; e++) {
        weights[e] = pow(10, wanted.weights * (random_unit(&graph.random) - 0.5));
    }
    int8_t *groups = must_allocate(nodes, 1);
    for (fl_node u = 0; u < wanted.nodes; u++) {
        /* Squared, for groups of unequal sizes. */
        const double draw = random_unit(&graph.random);
        const bool skipped = wanted.unlabelled && random_below(&graph.random, 5) == 0;
        groups[u] = (int8_t)(u < wanted.groups ? u
                             : skipped         ? FL_NO_GROUP
                                               : (int)(draw * draw * wanted.groups));
    }
    fl_network *network = NULL;
    must_succeed(fl_network_from_edges(wanted.nodes, graph.edges,
                                       wanted.weights > 0 ? weights : NULL, graph.count,
                                       wanted.groups ? groups : NULL, &network, &last_error));
    free(graph.edges);
    free(weights);
    free(groups);
    return network;
}

recipe varied_recipe(int index, int32_t fewest_nodes, int32_t most_nodes)
{
    static const int32_t GROUPS[] = {2, 2, 3, 0, 2, 5, 1};
    random_stream random = random_start((uint64_t)index, 1);
    return (recipe){.form = (shape)(index % SHAPE_COUNT),
                    .nodes = fewest_nodes +
                             (int32_t)random_below(&random, most_nodes - fewest_nodes + 1),
                    .groups = GROUPS[index % 7],
                    .unlabelled = random_below(&random, 3) == 0,
                    .weights = index % 3 == 2 ? 3 : 0,
                    .seed = (uint64_t)index};
}

fl_settings settings_for(fl_algorithm algorithm, fl_objective objective, double lambda)
{
    fl_settings settings = fl_settings_default();
    settings.algorithm = algorithm;
    settings.objective = objective;
    settings.lambda = lambda;
    return settings;
}

fl_plan *make_plan(const fl_network *network, fl_settings settings)
{
    const fl_grouping *grouping =
        fl_network_groupings(network) > 0 ? fl_network_grouping(network, 0) : NULL;
    fl_plan *plan = NULL;
    must_succeed(fl_plan_create(network, grouping, &settings, NULL, &plan, &last_error));
    return plan;
}

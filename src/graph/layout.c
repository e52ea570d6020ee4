/* Positions for drawing: Kamada-Kawai for a small graph, Fruchterman-Reingold for a larger one. */
#include "base/memory.h"

#include "graph/draft.h"
#include "graph/igraph_guard.h"

#include <math.h>

enum { LAYOUT_SEED = 1, MAX_KAMADA_KAWAI = 300, KAMADA_KAWAI_MOVES = 30 };

/* Small graphs are laid out from several starts, and the one with the fewest crossings is kept. */
enum { MAX_STARTS = 16, START_BUDGET = 400000 };

/* Fruchterman-Reingold's rounds, fewer as each costs more. */
enum { MOST_ROUNDS = 500, LEAST_ROUNDS = 60, ROUND_BUDGET = 300000 };

typedef struct {
    edge_list edges;
    int32_t count;
    float *x, *y;
} layout_job;

static fl_status collect_edges(const fl_network *network, const fl_node *nodes, int32_t *place,
                               layout_job *job, fl_error *error)
{
    for (int32_t i = 0; i < job->count; i++) {
        if (nodes[i] < 0 || nodes[i] >= fl_network_nodes(network)) {
            return FAIL(error, FL_INVALID, "there is no node %d to lay out", nodes[i]);
        }
        place[nodes[i]] = i + 1;
    }
    for (int32_t i = 0; i < job->count; i++) {
        const fl_neighbours around = fl_network_neighbours(network, nodes[i]);
        for (int32_t j = 0; j < around.count; j++) {
            if (place[around.nodes[j]] > i + 1) {
                TRY(edge_list_add(&job->edges, (fl_pair){i, place[around.nodes[j]] - 1}, 1, error));
            }
        }
    }
    return FL_OK;
}

static igraph_error_t place_nodes(const igraph_t *graph, int32_t count, igraph_matrix_t *at)
{
    if (count > MAX_KAMADA_KAWAI) {
        const int rounds = MIN(MOST_ROUNDS, MAX(LEAST_ROUNDS, ROUND_BUDGET / count));
        return igraph_layout_fruchterman_reingold(graph, at, false, rounds, sqrt(count) / 4,
                                                  IGRAPH_LAYOUT_AUTOGRID, NULL, NULL, NULL, NULL,
                                                  NULL);
    }
    IGRAPH_CHECK(igraph_layout_random(graph, at));
    igraph_matrix_scale(at, sqrt(count) / 2);
    return igraph_layout_kamada_kawai(graph, at, true, (igraph_integer_t)KAMADA_KAWAI_MOVES * count,
                                      0, count, NULL, NULL, NULL, NULL, NULL);
}

/* Positive if c lies to the left of the line through the edge. */
static double side_of(const igraph_matrix_t *at, fl_pair edge, fl_node c)
{
    const double x = MATRIX(*at, edge.u, 0);
    const double y = MATRIX(*at, edge.u, 1);
    return (MATRIX(*at, edge.v, 0) - x) * (MATRIX(*at, c, 1) - y) -
           (MATRIX(*at, edge.v, 1) - y) * (MATRIX(*at, c, 0) - x);
}

static int64_t crossings(const edge_list *edges, const igraph_matrix_t *at)
{
    int64_t count = 0;
    for (int64_t i = 0; i < edges->count; i++) {
        for (int64_t j = 0; j < i; j++) {
            const fl_pair a = edges->pair[i];
            const fl_pair b = edges->pair[j];
            const bool meet = a.u == b.u || a.u == b.v || a.v == b.u || a.v == b.v;
            count += !meet && side_of(at, a, b.u) * side_of(at, a, b.v) < 0 &&
                     side_of(at, b, a.u) * side_of(at, b, a.v) < 0;
        }
    }
    return count;
}

static igraph_error_t lay_out(void *context)
{
    const layout_job *job = context;
    igraph_t graph;
    igraph_matrix_t at;

    IGRAPH_CHECK(graph_from_pairs(&graph, job->count, job->edges.pair, job->edges.count));
    IGRAPH_FINALLY(igraph_destroy, &graph);
    IGRAPH_CHECK(igraph_matrix_init(&at, job->count, 2));
    IGRAPH_FINALLY(igraph_matrix_destroy, &at);
    const int64_t work =
        (int64_t)KAMADA_KAWAI_MOVES * job->count * job->count + job->edges.count * job->edges.count;
    const int64_t starts = MAX(1, MIN(MAX_STARTS, START_BUDGET / work));
    int64_t fewest = INT64_MAX;
    for (int64_t start = 0; start < starts; start++) {
        IGRAPH_CHECK(place_nodes(&graph, job->count, &at));
        const int64_t crossed = starts > 1 ? crossings(&job->edges, &at) : 0;
        for (int32_t i = 0; crossed < fewest && i < job->count; i++) {
            job->x[i] = (float)MATRIX(at, i, 0);
            job->y[i] = (float)MATRIX(at, i, 1);
        }
        fewest = MIN(fewest, crossed);
    }
    igraph_matrix_destroy(&at);
    igraph_destroy(&graph);
    IGRAPH_FINALLY_CLEAN(2);
    return IGRAPH_SUCCESS;
}

/* Screens are wide, so the longest axis goes across. */
static void turn_lengthwise(float *x, float *y, int32_t count)
{
    double mean_x = 0;
    double mean_y = 0;
    for (int32_t i = 0; i < count; i++) {
        mean_x += (double)x[i] / count;
        mean_y += (double)y[i] / count;
    }
    double stretch = 0;
    double shear = 0;
    for (int32_t i = 0; i < count; i++) {
        stretch += (x[i] - mean_x) * (x[i] - mean_x) - (y[i] - mean_y) * (y[i] - mean_y);
        shear += 2 * (x[i] - mean_x) * (y[i] - mean_y);
    }
    const double angle = atan2(shear, stretch) / 2;
    for (int32_t i = 0; i < count; i++) {
        const double along = x[i] * cos(angle) + y[i] * sin(angle);
        y[i] = (float)(y[i] * cos(angle) - x[i] * sin(angle));
        x[i] = (float)along;
    }
}

/* A straight line stays one: rounding noise is not stretched to fill the square. */
static void fit_to_unit(float *values, int32_t count)
{
    const float least_range = 0.05F;
    float low = INFINITY;
    float high = -INFINITY;
    for (int32_t i = 0; i < count; i++) {
        low = fminf(low, values[i]);
        high = fmaxf(high, values[i]);
    }
    for (int32_t i = 0; i < count; i++) {
        values[i] = high - low > least_range ? (values[i] - low) / (high - low) : 0.5F;
    }
}

static float within_unit(float value)
{
    return fminf(fmaxf(value, 0), 1);
}

/* Pushes apart nodes that would touch in a panel twice as wide as it is high. */
static void spread(float *x, float *y, int32_t count)
{
    enum { ROUNDS = 40, WIDTH = 2 };
    const float gap = 0.7F * sqrtf(WIDTH / (float)MAX(count, 16));
    for (int round = 0; round < ROUNDS; round++) {
        for (int32_t i = 0; i < count; i++) {
            for (int32_t j = 0; j < i; j++) {
                const float dx = WIDTH * (x[i] - x[j]);
                const float dy = y[i] == y[j] && dx == 0 ? gap / 8 : y[i] - y[j];
                const float push = (gap / sqrtf(dx * dx + dy * dy) - 1) / 4;
                if (push > 0) {
                    x[i] = within_unit(x[i] + push * dx / WIDTH);
                    x[j] = within_unit(x[j] - push * dx / WIDTH);
                    y[i] = within_unit(y[i] + push * dy);
                    y[j] = within_unit(y[j] - push * dy);
                }
            }
        }
    }
}

fl_status fl_network_layout(const fl_network *network, const fl_node *nodes, int32_t count,
                            float *x, float *y, const fl_progress *progress, fl_error *error)
{
    if (count <= 0) {
        return FL_OK;
    }
    layout_job job = {.count = count, .x = x, .y = y};
    int32_t *place = calloc((size_t)fl_network_nodes(network), sizeof *place);
    fl_status status =
        place ? collect_edges(network, nodes, place, &job, error) : OUT_OF_MEMORY(error);
    free(place);
    if (status == FL_OK) {
        status = with_seeded_igraph(lay_out, &job, LAYOUT_SEED, "laying out", progress, error);
    }
    edge_list_finish(&job.edges);
    TRY(status);
    turn_lengthwise(x, y, count);
    fit_to_unit(x, count);
    fit_to_unit(y, count);
    if (count <= MAX_KAMADA_KAWAI) {
        spread(x, y, count);
    }
    return FL_OK;
}

/* Places for drawing. Distances on the page follow hops, by stochastic gradient descent on the
 * stress; igraph's layouts can neither hold groups apart nor fill an area of a given shape. A small
 * graph is then tidied, and one too large for a table of distances goes to Fruchterman-Reingold. */
#include "graph/layout.h"

#include "base/memory.h"
#include "base/plane.h"
#include "base/random.h"
#include "graph/igraph_guard.h"

#include <fairlink/picture.h>

#include <math.h>

enum { LAYOUT_SEED = 1, EPOCHS = 30, SPREAD_ROUNDS = 30 };

/* Tidying gets this many tests of a tie against a node or a tie, and is left out unless that gives
 * each node a fair number of moves. */
enum { TIDY_BUDGET = 12000000, LEAST_MOVES = 30, MOST_MOVES = 500 };

/* Fruchterman-Reingold's rounds, fewer as each costs more. */
enum { MOST_ROUNDS = 500, LEAST_ROUNDS = 60, ROUND_BUDGET = 300000 };

static const char PHASE[] = "laying out";

typedef struct {
    adjacency graph;
    spot *at;
    spot size; /* of the area, in which each node has a unit of room */
    random_stream random;
    const fl_progress *progress;
} layout;

fl_status subgraph_on(adjacency graph, const fl_node *nodes, int32_t count, owned_graph *part,
                      const fl_progress *progress, fl_error *error)
{
    *part = (owned_graph){0};
    edge_list edges = {0};
    int32_t *place = NEW_ZEROED(int32_t, graph.nodes);
    fl_status status = place ? FL_OK : OUT_OF_MEMORY(error);
    for (int32_t i = 0; status == FL_OK && i < count; i++) {
        place[nodes[i]] = i + 1;
    }
    for (int32_t i = 0; status == FL_OK && i < count; i++) {
        for (int64_t at = graph.start[nodes[i]]; status == FL_OK && at < graph.start[nodes[i] + 1];
             at++) {
            const int32_t other = place[graph.neighbour[at]] - 1;
            status = other > i ? edge_list_add(&edges, (fl_pair){i, other}, 1, error) : FL_OK;
        }
    }
    if (status == FL_OK) {
        status = owned_graph_init(part, &edges, count, progress, error);
    }
    free(place);
    edge_list_finish(&edges);
    return status;
}

/* ---- Distances on the page that follow hops ---- */

typedef struct {
    int16_t u, v;
    float length;
} spring;

/* A spring for each pair, as long as their hops, or 0 where no path joins them. */
static void count_hops(adjacency graph, spring *springs)
{
    for (fl_node from = 1; from < graph.nodes; from++) {
        int16_t hops[FL_MAX_PICTURED] = {0};
        fl_node queue[FL_MAX_PICTURED] = {from};
        for (int32_t next = 0, end = 1; next < end && end < graph.nodes; next++) {
            const fl_node u = queue[next];
            for (int64_t at = graph.start[u]; at < graph.start[u + 1]; at++) {
                const fl_node v = graph.neighbour[at];
                if (v != from && hops[v] == 0) {
                    hops[v] = (int16_t)(hops[u] + 1);
                    queue[end++] = v;
                }
            }
        }
        for (fl_node v = 0; v < from; v++) {
            *springs++ = (spring){(int16_t)from, (int16_t)v, hops[v]};
        }
    }
}

/* Gives a length to pairs without a path, and adds to those of two groups. Returns the longest. */
static double set_lengths(spring *springs, int32_t count, const int8_t *group)
{
    double sum = 1;
    int32_t joined = 1;
    for (int32_t i = 0; i < count; i++) {
        sum += springs[i].length;
        joined += springs[i].length > 0;
    }
    const float mean = (float)(sum / joined);
    float longest = 1;
    for (int32_t i = 0; i < count; i++) {
        spring *s = &springs[i];
        s->length = s->length > 0 ? s->length : mean + 1;
        if (group && group[s->u] != group[s->v]) {
            s->length = 0.5F * s->length + 1.5F * mean;
        }
        longest = fmaxf(longest, s->length);
    }
    return longest;
}

static void relax(spot *at, spring s, double rate)
{
    spot *u = &at[s.u];
    spot *v = &at[s.v];
    const spot way = {u->x - v->x, u->y - v->y};
    const double apart = sqrt(way.x * way.x + way.y * way.y) + 1e-9;
    const double pull = MIN(rate / (s.length * s.length), 1) * (apart - s.length) / (2 * apart);
    *u = (spot){u->x - pull * way.x, u->y - pull * way.y};
    *v = (spot){v->x + pull * way.x, v->y + pull * way.y};
}

static fl_status place_by_hops(layout *l, const int8_t *group, fl_error *error)
{
    const int32_t count = l->graph.nodes * (l->graph.nodes - 1) / 2;
    spring *springs = NEW_ZEROED(spring, count);
    if (!springs) {
        return OUT_OF_MEMORY(error);
    }
    count_hops(l->graph, springs);
    const double longest = set_lengths(springs, count, group);
    for (fl_node u = 0; u < l->graph.nodes; u++) {
        l->at[u].x = random_unit(&l->random);
        l->at[u].y = random_unit(&l->random);
    }
    fl_status status = FL_OK;
    for (int epoch = 0; epoch < EPOCHS && status == FL_OK; epoch++) {
        const double done = (double)epoch / (EPOCHS - 1);
        const double rate = pow(longest * longest, 1 - done) * pow(0.05, done);
        for (int32_t i = count - 1; i >= 0; i--) {
            const int64_t drawn = random_below(&l->random, i + 1);
            const spring next = springs[drawn];
            springs[drawn] = springs[i];
            springs[i] = next;
            relax(l->at, next, rate);
        }
        status = progress_report(l->progress, PHASE, done, error);
    }
    free(springs);
    return status;
}

static igraph_error_t place_by_forces(void *context)
{
    const layout *l = context;
    const int32_t count = l->graph.nodes;
    igraph_t graph;
    igraph_matrix_t at;
    IGRAPH_CHECK(graph_from_adjacency(&graph, l->graph));
    IGRAPH_FINALLY(igraph_destroy, &graph);
    IGRAPH_CHECK(igraph_matrix_init(&at, count, 2));
    IGRAPH_FINALLY(igraph_matrix_destroy, &at);
    IGRAPH_CHECK(igraph_layout_fruchterman_reingold(
        &graph, &at, false, MIN(MOST_ROUNDS, MAX(LEAST_ROUNDS, ROUND_BUDGET / count)),
        sqrt(count) / 4, IGRAPH_LAYOUT_AUTOGRID, NULL, NULL, NULL, NULL, NULL));
    for (fl_node u = 0; u < count; u++) {
        l->at[u] = (spot){MATRIX(at, u, 0), MATRIX(at, u, 1)};
    }
    igraph_matrix_destroy(&at);
    igraph_destroy(&graph);
    IGRAPH_FINALLY_CLEAN(2);
    return IGRAPH_SUCCESS;
}

/* ---- Filling the area ---- */

/* The longest axis goes along the area's longer side, with the first node in the first half. */
static void turn_lengthwise(const layout *l)
{
    const int32_t count = l->graph.nodes;
    spot mean = {0, 0};
    for (fl_node u = 0; u < count; u++) {
        mean = (spot){mean.x + l->at[u].x / count, mean.y + l->at[u].y / count};
    }
    double stretch = 0;
    double shear = 0;
    for (fl_node u = 0; u < count; u++) {
        const spot p = l->at[u] = (spot){l->at[u].x - mean.x, l->at[u].y - mean.y};
        stretch += p.x * p.x - p.y * p.y;
        shear += 2 * p.x * p.y;
    }
    double angle = atan2(shear, stretch) / 2;
    angle += l->at[0].x * cos(angle) + l->at[0].y * sin(angle) > 0 ? M_PI : 0;
    angle += l->size.x < l->size.y ? -M_PI / 2 : 0;
    for (fl_node u = 0; u < count; u++) {
        const spot p = l->at[u];
        l->at[u] = (spot){p.x * cos(angle) + p.y * sin(angle), p.y * cos(angle) - p.x * sin(angle)};
    }
}

/* A straight line stays one: neither axis is stretched far beyond the other. */
static void fill_area(const layout *l)
{
    const double most_stretch = 8;
    spot low = {INFINITY, INFINITY};
    spot high = {-INFINITY, -INFINITY};
    for (fl_node u = 0; u < l->graph.nodes; u++) {
        low = (spot){fmin(low.x, l->at[u].x), fmin(low.y, l->at[u].y)};
        high = (spot){fmax(high.x, l->at[u].x), fmax(high.y, l->at[u].y)};
    }
    const spot full = {l->size.x / (high.x - low.x + 1e-9), l->size.y / (high.y - low.y + 1e-9)};
    const spot scale = {fmin(full.x, most_stretch * full.y), fmin(full.y, most_stretch * full.x)};
    for (fl_node u = 0; u < l->graph.nodes; u++) {
        l->at[u] = (spot){l->size.x / 2 + scale.x * (l->at[u].x - (low.x + high.x) / 2),
                          l->size.y / 2 + scale.y * (l->at[u].y - (low.y + high.y) / 2)};
    }
}

static spot within_area(const layout *l, spot p)
{
    return (spot){fmin(fmax(p.x, 0), l->size.x), fmin(fmax(p.y, 0), l->size.y)};
}

static void spread_crowds(const layout *l)
{
    const double gap = 0.6;
    for (int round = 0; round < SPREAD_ROUNDS; round++) {
        for (fl_node u = 0; u < l->graph.nodes; u++) {
            for (fl_node v = 0; v < u; v++) {
                /* The nudge takes nodes off a line on which they have no room. */
                const spot way = {l->at[u].x - l->at[v].x,
                                  l->at[u].y - l->at[v].y + (u % 2 ? 1e-3 : -1e-3)};
                const double squared = way.x * way.x + way.y * way.y;
                if (squared < gap * gap) {
                    const double push = (gap / (sqrt(squared) + 1e-9) - 1) / 4;
                    const spot step = {push * way.x, push * way.y};
                    l->at[u] = within_area(l, (spot){l->at[u].x + step.x, l->at[u].y + step.y});
                    l->at[v] = within_area(l, (spot){l->at[v].x - step.x, l->at[v].y - step.y});
                }
            }
        }
    }
}

/* ---- Tidying ---- */

/* From 1 where they touch to 0 at `reach`. */
static double nearness(double squared, double reach)
{
    return squared < reach * reach ? 1 - sqrt(squared) / reach : 0;
}

static double squared_distance(spot a, spot b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

static const double TIE_REACH = 0.36, NODE_REACH = 0.85;
static const double COST_OF_CROSSING = 0.25, COST_ON_TIE = 3, COST_ON_NODE = 12,
                    COST_OF_LENGTH = 0.08, COST_OF_STRAYING = 0.5;

/* What the tie from u, standing at `p`, to v passes over. */
static double tie_clutter(const layout *l, fl_node u, spot p, fl_node v)
{
    const adjacency graph = l->graph;
    const spot q = l->at[v];
    double cost = COST_OF_LENGTH * squared_distance(p, q);
    for (fl_node a = 0; a < graph.nodes; a++) {
        if (a == u || a == v) {
            continue;
        }
        cost += COST_ON_TIE * nearness(plane_to_segment(p, q, l->at[a]), TIE_REACH);
        const double side = plane_side(p, q, l->at[a]);
        for (int64_t at = graph.start[a]; side > 0 && at < graph.start[a + 1]; at++) {
            const fl_node b = graph.neighbour[at];
            if (b != u && b != v && plane_side(p, q, l->at[b]) < 0 &&
                plane_side(l->at[a], l->at[b], p) * plane_side(l->at[a], l->at[b], q) < 0) {
                cost += COST_OF_CROSSING;
            }
        }
    }
    return cost;
}

/* All that depends on where u stands. */
static double clutter(const layout *l, fl_node u, spot p, spot home)
{
    const adjacency graph = l->graph;
    double cost = COST_OF_STRAYING * squared_distance(p, home);
    for (int64_t at = graph.start[u]; at < graph.start[u + 1]; at++) {
        cost += tie_clutter(l, u, p, graph.neighbour[at]);
    }
    for (fl_node a = 0; a < graph.nodes; a++) {
        cost += a == u ? 0 : COST_ON_NODE * nearness(squared_distance(p, l->at[a]), NODE_REACH);
        for (int64_t at = graph.start[a]; a != u && at < graph.start[a + 1]; at++) {
            const fl_node b = graph.neighbour[at];
            if (b > a && b != u) {
                cost += COST_ON_TIE * nearness(plane_to_segment(l->at[a], l->at[b], p), TIE_REACH);
            }
        }
    }
    return cost;
}

/* Anneals nodes off each other and off ties that are not theirs. */
static fl_status tidy(layout *l, fl_error *error)
{
    enum { TRIES = 5 };
    const int32_t count = l->graph.nodes;
    const int64_t ends = l->graph.start[count];
    const int64_t moves = MIN(TIDY_BUDGET / ((ends + count) * (ends / 2 + count)), MOST_MOVES);
    spot home[FL_MAX_PICTURED];
    for (fl_node u = 0; u < count; u++) {
        home[u] = l->at[u];
    }
    for (int64_t move = 0; moves >= LEAST_MOVES && move < moves; move += TRIES) {
        const double left = 1 - (double)move / (double)moves;
        for (fl_node u = 0; u < count; u++) {
            double cost = clutter(l, u, l->at[u], home[u]);
            for (int attempt = 0; attempt < TRIES; attempt++) {
                const double reach = (0.2 + 1.3 * left) * random_unit(&l->random);
                const double angle = 2 * M_PI * random_unit(&l->random);
                const spot to = within_area(
                    l, (spot){l->at[u].x + reach * cos(angle), l->at[u].y + reach * sin(angle)});
                const double tried = clutter(l, u, to, home[u]);
                if (tried < cost - 0.7 * left * left * log(1 - random_unit(&l->random))) {
                    cost = tried;
                    l->at[u] = to;
                }
            }
        }
        TRY(progress_report(l->progress, PHASE, 1 - left, error));
    }
    return FL_OK;
}

static fl_status place(layout *l, const int8_t *group, fl_error *error)
{
    const bool few = l->graph.nodes <= FL_MAX_PICTURED;
    TRY(few ? place_by_hops(l, group, error)
            : with_seeded_igraph(place_by_forces, l, LAYOUT_SEED, PHASE, l->progress, error));
    turn_lengthwise(l);
    fill_area(l);
    if (few) {
        spread_crowds(l);
    }
    return few ? tidy(l, error) : FL_OK;
}

fl_status layout_graph(adjacency graph, const int8_t *group, float aspect, float *x, float *y,
                       const fl_progress *progress, fl_error *error)
{
    if (graph.nodes == 0) {
        return FL_OK;
    }
    const double height = sqrt(graph.nodes / (double)aspect);
    layout l = {graph,
                NEW_ZEROED(spot, graph.nodes),
                {aspect * height, height},
                random_start(LAYOUT_SEED, RANDOM_VIEW),
                progress};
    const fl_status status = l.at ? place(&l, group, error) : OUT_OF_MEMORY(error);
    for (fl_node u = 0; status == FL_OK && u < graph.nodes; u++) {
        const spot p = within_area(&l, l.at[u]);
        x[u] = (float)(p.x / l.size.x);
        y[u] = (float)(p.y / l.size.y);
    }
    free(l.at);
    return status;
}

fl_status fl_network_layout(const fl_network *network, const fl_node *nodes, int32_t count,
                            float *x, float *y, const fl_progress *progress, fl_error *error)
{
    for (int32_t i = 0; i < count; i++) {
        if (nodes[i] < 0 || nodes[i] >= fl_network_nodes(network)) {
            return FAIL(error, FL_INVALID, "there is no node %d to lay out", nodes[i]);
        }
    }
    owned_graph part;
    fl_status status =
        subgraph_on(network_adjacency(network), nodes, MAX(count, 0), &part, progress, error);
    if (status == FL_OK) {
        status = layout_graph(owned_adjacency(&part), NULL, 2, x, y, progress, error);
    }
    owned_graph_finish(&part);
    return status;
}

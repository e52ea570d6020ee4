/* Who could introduce two people: the best of the shortest routes between them. A breadth-first
 * search grows from each end, the smaller frontier first, so it sees little of a large graph. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

#include <math.h>

/* Lower is better, in this order. */
typedef struct {
    int32_t banned;    /* people on it who should not be asked */
    double resistance; /* of its ties in series */
    double contacts;   /* the log of the product of their degrees: a hub knows each contact less */
} route_cost;

typedef struct {
    fl_node node;
    int32_t from; /* the visit before it; -1 at the start */
    int32_t hops;
    route_cost cost; /* without the node's own */
} visit;

typedef struct {
    visit *visits; /* nearest first */
    size_t capacity;
    int32_t count, frontier;
    int32_t *visit_of; /* for each node, its visit + 1 */
} half_route;

typedef struct {
    const fl_plan *plan;
    adjacency graph;
    half_route half[2];
} route_search;

static bool cheaper(route_cost a, route_cost b)
{
    if (a.banned != b.banned) {
        return a.banned < b.banned;
    }
    if (fabs(a.resistance - b.resistance) > EXACT_TIE * b.resistance) {
        return a.resistance < b.resistance;
    }
    return a.contacts < b.contacts - EXACT_TIE;
}

static route_cost cost_through(const route_search *search, const visit *at)
{
    route_cost cost = at->cost;
    if (at->from >= 0) {
        const int64_t *start = search->graph.start + at->node;
        cost.banned += timeline_ruling(&search->plan->line, search->plan->decisions,
                                       (fl_pair){at->node, FL_NO_NODE}) >= 0;
        cost.contacts += log((double)(start[1] - start[0]));
    }
    return cost;
}

static bool reach(half_route *half, visit next)
{
    const int32_t known = half->visit_of[next.node] - 1;
    if (known >= 0 && half->visits) {
        visit *old = &half->visits[known];
        *old = old->hops == next.hops && cheaper(next.cost, old->cost) ? next : *old;
        return true;
    }
    if (!array_reserve(&half->visits, &half->capacity, (size_t)half->count + 1, sizeof next)) {
        return false;
    }
    half->visits[half->count++] = next;
    half->visit_of[next.node] = half->count;
    return true;
}

/* One hop farther. False when out of memory. */
static bool spread(const route_search *search, half_route *half)
{
    const adjacency *graph = &search->graph;
    for (const int32_t end = half->count; half->frontier < end; half->frontier++) {
        const visit at = half->visits[half->frontier];
        const route_cost so_far = cost_through(search, &at);
        for (int64_t e = graph->start[at.node]; e < graph->start[at.node + 1]; e++) {
            visit next = {graph->neighbour[e], half->frontier, at.hops + 1, so_far};
            next.cost.resistance += graph->weight ? 1 / graph->weight[e] : 1;
            if (!reach(half, next)) {
                return false;
            }
        }
    }
    return true;
}

/* The best node of the newest frontier that the other half has reached too, or FL_NO_NODE. */
static fl_node best_meeting(const route_search *search, int side)
{
    const half_route *half = &search->half[side];
    const half_route *other = &search->half[!side];
    fl_node best = FL_NO_NODE;
    route_cost least = {0};
    for (const visit *at = half->visits + half->frontier; at < half->visits + half->count; at++) {
        if (other->visit_of[at->node] == 0) {
            continue;
        }
        route_cost cost = cost_through(search, &other->visits[other->visit_of[at->node] - 1]);
        cost.banned += at->cost.banned;
        cost.resistance += at->cost.resistance;
        cost.contacts += at->cost.contacts;
        if (best == FL_NO_NODE || cheaper(cost, least)) {
            best = at->node;
            least = cost;
        }
    }
    return best;
}

static void trace_back(const route_search *search, fl_node meeting, fl_route *route)
{
    route->hops = 0;
    for (int side = 0; side < 2; side++) {
        route->hops += search->half[side].visits[search->half[side].visit_of[meeting] - 1].hops;
    }
    route->count = MIN(route->hops - 1, FL_ROUTE_NAMES);
    for (int side = 0; side < 2; side++) {
        const half_route *half = &search->half[side];
        for (int32_t at = half->visit_of[meeting] - 1; at >= 0; at = half->visits[at].from) {
            const int32_t hops = half->visits[at].hops;
            const int32_t place = (side ? route->hops - hops : hops) - 1;
            if (place >= 0 && place < route->count) {
                route->via[place] = half->visits[at].node;
            }
        }
    }
}

static bool meet(route_search *search, fl_pair pair, fl_route *route)
{
    half_route *half = search->half;
    for (int side = 0; side < 2; side++) {
        half[side].visit_of = NEW_ZEROED(int32_t, search->graph.nodes);
        if (!half[side].visit_of ||
            !reach(&half[side], (visit){.node = side ? pair.v : pair.u, .from = -1})) {
            return false;
        }
    }
    for (;;) {
        const int side = half[1].count - half[1].frontier < half[0].count - half[0].frontier;
        if (half[side].count == half[side].frontier) {
            return true;
        }
        if (!spread(search, &half[side])) {
            return false;
        }
        const fl_node meeting = best_meeting(search, side);
        if (meeting != FL_NO_NODE) {
            trace_back(search, meeting, route);
            return true;
        }
    }
}

fl_status fl_plan_route(const fl_plan *plan, fl_pair pair, fl_route *route, fl_error *error)
{
    TRY(plan_check_node(plan, pair.u, error));
    TRY(plan_check_node(plan, pair.v, error));
    TRY(obstacle_refuse(pair.u == pair.v ? SAME_NODE : NO_OBSTACLE, plan->network, pair, error));
    *route = (fl_route){.hops = -1};
    route_search search = {.plan = plan, .graph = engine_graph(plan->core)};
    const bool done = meet(&search, pair, route);
    for (int side = 0; side < 2; side++) {
        free(search.half[side].visits);
        free(search.half[side].visit_of);
    }
    return done ? FL_OK : OUT_OF_MEMORY(error);
}

#include "analysis/crowds.h"

#include "base/memory.h"
#include "base/order.h"
#include "graph/layout.h"
#include "plan/plan.h"

/* A community under one LEAST_SHARE-th of the people joins the rest, which is cut into slices so
 * that every depth is much smaller than the last. */
enum { MOST_COMMUNITIES = 8, LEAST_SHARE = 50, SLICES = 3, COMMUNITY_SEED = 1 };
_Static_assert(MOST_COMMUNITIES + SLICES < FL_MAX_CROWDS, "a shape for each, and the cut off");

int32_t gathering_inside(const gathering *people)
{
    const int32_t in_main = fl_network_nodes(fl_network_main(people->whole));
    int32_t inside = 0;
    while (inside < people->count && people->nodes[inside] < in_main) {
        inside++;
    }
    return inside > 0 ? inside : people->count;
}

/* S, T and the largest groups each get a crowd. False if there is only one group. */
static bool split_by_group(gathering *people, int32_t count)
{
    enum { CLASSES = FL_MAX_GROUPS + 1 }; /* the unlabelled come first */
    int64_t claim[CLASSES] = {0};
    int32_t present = 0;
    for (int32_t i = 0; i < count; i++) {
        present += claim[people->group[people->nodes[i]] + 1]++ == 0;
    }
    for (int32_t g = 0; g < FL_MAX_GROUPS; g++) {
        const bool is_side =
            g == fl_plan_advantaged(people->plan) || g == fl_plan_disadvantaged(people->plan);
        claim[g + 1] += is_side && claim[g + 1] > 0 ? count : 0;
    }
    const int32_t own = present < FL_MAX_CROWDS - 1 ? present : FL_MAX_CROWDS - 3;
    int8_t crowd_of[CLASSES];
    for (int32_t c = 0; c < CLASSES; c++) {
        int32_t ahead = 0;
        for (int32_t other = 0; other < CLASSES; other++) {
            ahead += claim[other] > claim[c] || (claim[other] == claim[c] && other < c);
        }
        crowd_of[c] = (int8_t)(1 + MIN(ahead, own));
        people->kind[crowd_of[c]] = ahead < own ? FL_SHAPE_GROUP : FL_SHAPE_REST;
    }
    for (int32_t i = 0; i < count; i++) {
        people->crowd[i] = crowd_of[people->group[people->nodes[i]] + 1];
    }
    return present > 1;
}

/* `order` and `next_seat` are zeroed, and have room for each of the people. */
static void deal_communities(gathering *people, int32_t count, const int32_t *community,
                             uint64_t *order, int32_t *next_seat)
{
    for (int32_t i = 0; i < count; i++) {
        next_seat[community[i]]++;
    }
    for (int32_t c = 0; c < count; c++) {
        order[c] = (uint64_t)(count - next_seat[c]) << 32 | (uint64_t)c;
    }
    qsort(order, (size_t)count, sizeof *order, compare_uint64s);
    /* A community with a crowd of its own gets that, negated; the others get seats in a row. */
    int32_t own = 0;
    int32_t rest = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t *seat = &next_seat[(uint32_t)order[i]];
        const int32_t size = *seat;
        const bool stands = own < MOST_COMMUNITIES && size > MAX(count / LEAST_SHARE, 1) &&
                            size < count - count / 10;
        own += stands;
        *seat = stands ? -own : rest;
        rest += stands ? 0 : size;
    }
    const int64_t slices = ((int64_t)rest * SLICES + count - 1) / count;
    for (int32_t i = 0; i < count; i++) {
        int32_t *seat = &next_seat[community[i]];
        const bool stands = *seat < 0;
        people->crowd[i] = (int8_t)(stands ? -*seat : own + 1 + (*seat)++ * slices / MAX(rest, 1));
        people->kind[people->crowd[i]] = stands ? FL_SHAPE_COMMUNITY : FL_SHAPE_REST;
    }
}

static fl_status split_by_community(gathering *people, int32_t count, fl_error *error)
{
    const fl_progress *progress = &people->plan->progress;
    int32_t *community = NEW_ZEROED(int32_t, 2 * (size_t)count);
    uint64_t *order = NEW_ZEROED(uint64_t, count);
    owned_graph part = {0};
    fl_status status = community && order
                           ? subgraph_on(network_adjacency(people->whole), people->nodes, count,
                                         &part, progress, error)
                           : OUT_OF_MEMORY(error);
    if (status == FL_OK && part.start[count] > 0) {
        status = adjacency_communities(owned_adjacency(&part), COMMUNITY_SEED, community, progress,
                                       error);
    }
    if (status == FL_OK) {
        deal_communities(people, count, community, order, community + count);
    }
    owned_graph_finish(&part);
    free(community);
    free(order);
    return status;
}

fl_status gathering_split(gathering *people, fl_error *error)
{
    const int32_t inside = gathering_inside(people);
    people->kind[CUT_OFF_CROWD] = FL_SHAPE_CUT_OFF;
    for (int32_t i = inside; i < people->count; i++) {
        people->crowd[i] = CUT_OFF_CROWD;
    }
    return split_by_group(people, inside) ? FL_OK : split_by_community(people, inside, error);
}

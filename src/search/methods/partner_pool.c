#include "search/methods/partner_pool.h"

#include "base/memory.h"
#include "search/ranking.h"

#include <math.h>
#include <string.h>

enum { POOL = 20000, HUBS = 64 };

size_t partner_pool_room(const node_classes *classes)
{
    return POOL + HUBS * (size_t)classes->count;
}

/* As top_nodes(), but in no order, and it may give somewhat fewer. Ranking thousands would take
 * longer than trying them, so it takes those above a level that a sample of them sets. */
static int32_t most_promising(const double *promise, const fl_node *among, int32_t count,
                              int32_t wanted, fl_node *top)
{
    enum { SAMPLED = 200, BATCH = 8192 };
    const int32_t stride = wanted / SAMPLED;
    if (stride < 2 || count <= wanted) {
        return top_nodes(promise, among, count, wanted, top);
    }
    /* The best so far stay at the front of each batch. */
    fl_node batch[BATCH];
    int32_t held = 0;
    for (int32_t next = 0; next < count;) {
        for (; next < count && held < BATCH; next += stride) {
            batch[held++] = among[next];
        }
        held = top_nodes(promise, batch, held, SAMPLED * 5 / 6, top);
        memcpy(batch, top, (size_t)held * sizeof(fl_node));
    }
    const double level = held == SAMPLED * 5 / 6 ? promise[batch[held - 1]] : -INFINITY;
    int32_t taken = 0;
    for (int32_t i = 0; i < count && taken < wanted; i++) {
        top[taken] = among[i];
        taken += promise[among[i]] > level;
    }
    return taken < wanted && taken > wanted / 2 ? taken
                                                : top_nodes(promise, among, count, wanted, top);
}

size_t fill_partner_pool(const search_state *state, double *promise, fl_node *pool)
{
    const node_classes *classes = &state->classes;
    size_t size = 0;
    if (classes->nodes <= POOL) {
        for (fl_node u = 0; u < classes->nodes; u++) {
            pool[size] = u;
            size += promise[u] > -INFINITY;
        }
        return size;
    }
    for (int32_t c = 0; c < classes->count; c++) {
        const fl_node *members = classes->members + classes->start[c];
        const int32_t count = classes->start[c + 1] - classes->start[c];
        const int32_t taken =
            most_promising(promise, members, count, POOL / classes->count, pool + size);
        for (int32_t i = 0; i < taken; i++) {
            promise[pool[size++]] = -INFINITY;
        }
        for (int32_t i = 0; i < count; i++) {
            const fl_node u = members[i];
            promise[u] = promise[u] > -INFINITY ? -state->diagonal[u] : -INFINITY;
        }
        size += (size_t)top_nodes(promise, members, count, HUBS, pool + size);
    }
    return size;
}

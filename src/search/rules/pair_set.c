#include "search/rules/pair_set.h"

#include "base/memory.h"
#include "base/pair.h"

static int compare_arcs(const void *left, const void *right)
{
    const fl_pair *a = left;
    const fl_pair *b = right;
    return a->u != b->u ? a->u - b->u : a->v - b->v;
}

bool pair_set_init(pair_set *set, const fl_pair *pairs, int64_t count)
{
    *set = (pair_set){.arcs = NEW_ARRAY(fl_pair, 2 * count)};
    if (!set->arcs) {
        return false;
    }
    for (int64_t i = 0; i < count; i++) {
        set->arcs[2 * i] = pairs[i];
        set->arcs[2 * i + 1] = (fl_pair){pairs[i].v, pairs[i].u};
    }
    qsort(set->arcs, 2 * (size_t)count, sizeof(fl_pair), compare_arcs);
    for (int64_t i = 0; i < 2 * count; i++) {
        const fl_pair arc = set->arcs[i];
        if (arc.u != arc.v && (set->count == 0 || !pair_equal(arc, set->arcs[set->count - 1]))) {
            set->arcs[set->count++] = arc;
        }
    }
    return true;
}

void pair_set_finish(pair_set *set)
{
    free(set->arcs);
    *set = (pair_set){0};
}

int64_t pair_set_seek(const pair_set *set, fl_node u, fl_node v)
{
    int64_t low = 0;
    for (int64_t high = set->count; low < high;) {
        const int64_t middle = low + (high - low) / 2;
        if (compare_arcs(&set->arcs[middle], &(fl_pair){u, v}) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool pair_set_has(const pair_set *set, fl_node u, fl_node v)
{
    const int64_t at = pair_set_seek(set, u, v);
    return at < set->count && pair_equal(set->arcs[at], (fl_pair){u, v});
}

#include "solver/factor/pair_pattern.h"

#include "base/error.h"
#include "base/memory.h"

/* A twig's entry, in the list of those that name one node. */
typedef struct {
    int64_t entry;
    int32_t left;  /* entries from this one on */
    int32_t among; /* where its pairs go */
    int32_t next;  /* counted from 1 */
} mention;

static int32_t end_part(pair_pattern *pattern)
{
    while (pattern->count % MAX_LANES != 0) {
        pattern->step[pattern->count++] = -1;
    }
    return pattern->count;
}

static void give_number(pair_pattern *pattern, int32_t place)
{
    const elimination *sparse = &pattern->factor->sparse;
    pattern->number[sparse->order[place]] = pattern->count;
    pattern->step[pattern->count++] = place < sparse->steps ? place : -1;
}

/* Returns how many entries the twigs have. */
static int64_t number_nodes(pair_pattern *pattern, int32_t twig_entries)
{
    const elimination *sparse = &pattern->factor->sparse;
    for (int32_t i = 0; i < pattern->factor->core; i++) {
        give_number(pattern, sparse->steps + i);
    }
    pattern->core_end = end_part(pattern);
    for (int32_t j = 0; j < sparse->steps; j++) {
        if (pattern->factor->widest[j] > twig_entries) {
            give_number(pattern, j);
        }
    }
    pattern->trunk_end = end_part(pattern);
    int64_t entries = 0;
    for (int32_t j = 0; j < sparse->steps; j++) {
        const int64_t count = sparse->start[j + 1] - sparse->start[j];
        if (pattern->factor->widest[j] <= twig_entries) {
            give_number(pattern, j);
            entries += count;
            pattern->among_count += count * (count + 1) / 2;
        }
    }
    return entries;
}

static void list_mentions(const pair_pattern *pattern, mention *mentions, int32_t *head)
{
    const elimination *sparse = &pattern->factor->sparse;
    int32_t count = 0;
    int32_t among = 0;
    for (int32_t twig = pattern->trunk_end; twig < pattern->count; twig++) {
        const int64_t *start = sparse->start + pattern->step[twig];
        for (int64_t e = start[0]; e < start[1]; e++) {
            int32_t *list = &head[pattern->number[sparse->neighbour[e]]];
            mentions[count++] = (mention){e, (int32_t)(start[1] - e), among, *list};
            *list = count;
            among += (int32_t)(start[1] - e);
        }
    }
}

/* `latest` is, by number, the last pair that had it for a partner; all 0 at first. */
static void list_pairs(const pair_pattern *pattern, const mention *mentions, const int32_t *head,
                       int32_t *latest)
{
    const elimination *sparse = &pattern->factor->sparse;
    int32_t pairs = 0;
    for (int32_t a = 0; a < pattern->count; a++) {
        pattern->first[a] = pairs;
        pattern->partner[latest[a] = pairs++] = a;
        const int64_t *start = sparse->start + MAX(0, pattern->step[a]);
        for (int64_t e = start[0]; a >= pattern->trunk_end && e < start[1]; e++) {
            const int32_t b = pattern->number[sparse->neighbour[e]];
            pattern->partner[latest[b] = pairs++] = b;
        }
        for (int32_t m = head[a]; m > 0; m = mentions[m - 1].next) {
            const mention *own = &mentions[m - 1];
            for (int32_t i = 0; i < own->left; i++) {
                const int32_t b = pattern->number[sparse->neighbour[own->entry + i]];
                if (b != a && latest[b] <= pattern->first[a]) {
                    pattern->partner[latest[b] = pairs++] = b;
                }
                pattern->among[own->among + i] = latest[b];
            }
        }
    }
    pattern->first[pattern->count] = pairs;
}

fl_status pair_pattern_init(pair_pattern *pattern, const factorisation *factor,
                            int32_t twig_entries, fl_error *error)
{
    const size_t numbers =
        (size_t)factor->sparse.steps + (size_t)factor->core + 2 * (size_t)MAX_LANES;
    *pattern = (pair_pattern){.factor = factor,
                              .number = NEW_ARRAY(int32_t, numbers),
                              .step = NEW_ARRAY(int32_t, numbers),
                              .first = NEW_ARRAY(int32_t, numbers)};
    if (!pattern->number || !pattern->step || !pattern->first) {
        return OUT_OF_MEMORY(error);
    }
    const int64_t entries = number_nodes(pattern, twig_entries);
    pattern->among = NEW_ARRAY(int32_t, pattern->among_count);
    pattern->partner = NEW_ARRAY(int32_t, pattern->count + entries + pattern->among_count);
    mention *mentions = NEW_ARRAY(mention, entries);
    int32_t *head = NEW_ZEROED(int32_t, numbers);
    int32_t *latest = NEW_ZEROED(int32_t, numbers);
    const bool allocated = pattern->among && pattern->partner && mentions && head && latest;
    if (allocated) {
        list_mentions(pattern, mentions, head);
        list_pairs(pattern, mentions, head, latest);
    }
    free(mentions);
    free(head);
    free(latest);
    return allocated ? FL_OK : OUT_OF_MEMORY(error);
}

void pair_pattern_finish(pair_pattern *pattern)
{
    free(pattern->number);
    free(pattern->step);
    free(pattern->first);
    free(pattern->partner);
    free(pattern->among);
}

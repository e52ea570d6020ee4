/* Collecting edges, and merging their repeats in linear time. */
#include "base/memory.h"
#include "base/order.h"
#include "graph/draft.h"

static const char PHASE[] = "merging edges";
static const char ADVICE[] = "use a smaller graph, or a machine with more memory";

enum { SHORT_RUN = 24 };

fl_status edge_list_add(edge_list *edges, fl_pair pair, double weight, fl_error *error)
{
    const size_t count = (size_t)edges->count;
    if (count == edges->pair_capacity) {
        if (count >= INT32_MAX / 2) {
            return FAIL(error, FL_INVALID, "more than the limit of a billion edges");
        }
        TRY(memory_check((double)count * (edges->weighted ? 16 : 8), "reading more edges", ADVICE,
                         error));
        if ((edges->weighted &&
             !array_reserve(&edges->weight, &edges->weight_capacity, count + 1, sizeof weight)) ||
            !array_reserve(&edges->pair, &edges->pair_capacity, count + 1, sizeof pair)) {
            return OUT_OF_MEMORY(error);
        }
    }
    edges->pair[count] = pair;
    if (edges->weighted) {
        edges->weight[count] = weight;
    }
    edges->count++;
    return FL_OK;
}

void edge_list_finish(edge_list *edges)
{
    free(edges->pair);
    free(edges->weight);
    *edges = (edge_list){0};
}

/* Records by their lower end. Each holds the higher end, then its place in the list, then a bit
 * that is set if the higher end came first. */
typedef struct {
    int32_t nodes;
    uint32_t *end; /* of each node's run */
    uint64_t *record;
    double *backward; /* for each merged edge, the weight given from its higher end */
} buckets;

static void sort_run(uint64_t *run, size_t count)
{
    if (count > SHORT_RUN) {
        qsort(run, count, sizeof *run, compare_uint64s);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const uint64_t record = run[i];
        size_t at = i;
        for (; at > 0 && run[at - 1] > record; at--) {
            run[at] = run[at - 1];
        }
        run[at] = record;
    }
}

static bool count_at(int32_t **counts, int32_t nodes, fl_node node)
{
    if (!*counts) {
        *counts = NEW_ZEROED(int32_t, nodes);
    }
    if (*counts) {
        (*counts)[node]++;
    }
    return *counts;
}

static fl_status fill_buckets(const edge_list *edges, buckets *by, cleanup *done,
                              const fl_progress *progress, fl_error *error)
{
    for (int64_t i = 0; i < edges->count; i++) {
        const fl_pair pair = edges->pair[i];
        by->end[MIN(pair.u, pair.v) + 1] += pair.u != pair.v;
    }
    for (int32_t u = 0; u < by->nodes; u++) {
        by->end[u + 1] += by->end[u];
    }
    for (int64_t i = 0; i < edges->count; i++) {
        TRY(progress_tick(progress, PHASE, i, 2 * edges->count, error));
        const fl_pair pair = edges->pair[i];
        if (pair.u != pair.v) {
            by->record[by->end[MIN(pair.u, pair.v)]++] =
                (uint64_t)MAX(pair.u, pair.v) << 32 | (uint64_t)i << 1 | (pair.u > pair.v);
        } else if (count_at(&done->loops_at, by->nodes, pair.u)) {
            done->loops++;
        } else {
            return OUT_OF_MEMORY(error);
        }
    }
    return FL_OK;
}

/* `forward` receives the weights given from each edge's lower end. */
static fl_status merge_buckets(edge_list *edges, const buckets *by, double *forward, cleanup *done,
                               const fl_progress *progress, fl_error *error)
{
    const int64_t records = edges->count;
    edges->count = 0;
    uint32_t at = 0;
    for (fl_node u = 0; u < by->nodes; u++) {
        sort_run(by->record + at, by->end[u] - at);
        unsigned directions = 0;
        for (fl_node previous = FL_NO_NODE; at < by->end[u]; at++) {
            TRY(progress_tick(progress, PHASE, at + (records & ~0xffff), 2 * records, error));
            const uint64_t record = by->record[at];
            const fl_node v = (fl_node)(record >> 32);
            if (v != previous) {
                edges->pair[edges->count++] = (fl_pair){u, v};
                previous = v;
                directions = 0;
            } else if (count_at(&done->repeats_at, by->nodes, u) &&
                       count_at(&done->repeats_at, by->nodes, v)) {
                done->repeats++;
            } else {
                return OUT_OF_MEMORY(error);
            }
            done->two_way += directions == (record & 1 ? 1U : 2U);
            directions |= record & 1 ? 2U : 1U;
            if (forward) {
                double *sum = &(record & 1 ? by->backward : forward)[edges->count - 1];
                done->weights_summed |= *sum > 0;
                *sum += edges->weight[(uint32_t)record >> 1];
            }
        }
    }
    return FL_OK;
}

/* Repeats add up, as conductances side by side do. But when both directions agree wherever both
 * are given, the file lists each edge from both ends, and they count once. */
static void join_directions(double *forward, const double *backward, int64_t count, cleanup *done)
{

    bool agree = true;
    for (int64_t i = 0; i < count; i++) {
        if (forward[i] > 0 && backward[i] > 0) {

            agree &= forward[i] == backward[i];
        }
    }
    done->weights_mirrored = done->two_way > 0 && agree;
    done->weights_summed |= !agree;
    for (int64_t i = 0; i < count; i++) {
        forward[i] = agree ? MAX(forward[i], backward[i]) : forward[i] + backward[i];
    }
}

fl_status edge_list_simplify(edge_list *edges, int32_t nodes, cleanup *done,
                             const fl_progress *progress, fl_error *error)
{
    TRY(memory_check((double)edges->count * (edges->weighted ? 24 : 8) + 28.0 * nodes, "this graph",
                     ADVICE, error));
    const int64_t weights = edges->weighted ? edges->count : 0;
    buckets by = {nodes, NEW_ZEROED(uint32_t, (size_t)nodes + 1), NEW_ARRAY(uint64_t, edges->count),
                  NEW_ZEROED(double, weights)};
    double *forward = NEW_ZEROED(double, weights);
    fl_status status = by.end && by.record && by.backward && forward
                           ? fill_buckets(edges, &by, done, progress, error)
                           : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = merge_buckets(edges, &by, weights ? forward : NULL, done, progress, error);
    }
    if (status == FL_OK && weights) {
        join_directions(forward, by.backward, edges->count, done);
        free(edges->weight);
        edges->weight = forward;
        forward = NULL;
    }
    free(by.end);
    free(by.record);
    free(by.backward);
    free(forward);
    return status;
}

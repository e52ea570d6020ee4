/* Where exact elimination joins all of a node's neighbours, this joins them by a random tree whose
 * expected Laplacian is the same. The graph never gains edges, and nodes with one or two neighbours
 * are eliminated exactly. Lowest degree first; about O(m log m). */
#include "solver/iterative/approximate_cholesky.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"

enum { NONE = -1, BUCKETS = 4096, STEPS_BETWEEN_REPORTS = 1024 };

/* Half of an edge, in its node's list. Halves 2i and 2i + 1 are twins. */
typedef struct {
    int64_t next;
    fl_node to;
    float weight; /* relative to `unit`; 0 once the edge is gone */
} half_edge;

typedef struct {
    fl_node node;
    double weight;
    double heavier; /* the total weight of the neighbours after this one */
} gathered_neighbour;

typedef struct {
    int64_t first_half;
    int32_t degree;
    int32_t slot;          /* in the list of neighbours being gathered, or NONE */
    fl_node before, after; /* in its bucket of equal degrees */
} node_state;

typedef struct {
    half_edge *halves;
    int64_t half_count;
    size_t half_capacity, neighbour_capacity, share_capacity;
    double unit;
    node_state *nodes;
    gathered_neighbour *around;
    fl_node bucket[BUCKETS];
    int32_t lowest;
    random_stream random;
} shrinking_graph;

static void enqueue(shrinking_graph *graph, fl_node u)
{
    const int32_t bucket = MIN(graph->nodes[u].degree, BUCKETS - 1);
    graph->nodes[u].before = NONE;
    graph->nodes[u].after = graph->bucket[bucket];
    if (graph->bucket[bucket] != NONE) {
        graph->nodes[graph->bucket[bucket]].before = u;
    }
    graph->bucket[bucket] = u;
    graph->lowest = MIN(graph->lowest, bucket);
}

static void dequeue(shrinking_graph *graph, fl_node u)
{
    const node_state *node = &graph->nodes[u];
    if (node->before == NONE) {
        graph->bucket[MIN(node->degree, BUCKETS - 1)] = node->after;
    } else {
        graph->nodes[node->before].after = node->after;
    }
    if (node->after != NONE) {
        graph->nodes[node->after].before = node->before;
    }
}

static bool join(shrinking_graph *graph, fl_node u, fl_node v, double weight)
{
    if (!array_reserve(&graph->halves, &graph->half_capacity, (size_t)graph->half_count + 2,
                       sizeof(half_edge))) {
        return false;
    }
    const fl_node ends[] = {u, v};
    for (int i = 0; i < 2; i++) {
        node_state *node = &graph->nodes[ends[i]];
        graph->halves[graph->half_count] =
            (half_edge){node->first_half, ends[1 - i], (float)MAX(weight / graph->unit, 1e-30)};
        node->first_half = graph->half_count++;
        node->degree++;
    }
    return true;
}

static int lighter_first(const void *left, const void *right)
{
    const gathered_neighbour *a = left;
    const gathered_neighbour *b = right;
    return a->weight != b->weight ? (a->weight > b->weight ? 1 : -1) : a->node - b->node;
}

/* Removes u's edges, and lists its neighbours, which leave the queue. Returns how many. */
static int32_t detach(shrinking_graph *graph, fl_node u)
{
    int32_t count = 0;
    for (int64_t h = graph->nodes[u].first_half; h != NONE; h = graph->halves[h].next) {
        const half_edge half = graph->halves[h];
        if (half.weight == 0) {
            continue;
        }
        node_state *other = &graph->nodes[half.to];
        if (other->slot == NONE) {
            dequeue(graph, half.to);
            other->slot = count;
            graph->around[count++] = (gathered_neighbour){.node = half.to};
        }
        graph->around[other->slot].weight += half.weight * graph->unit;
        graph->halves[h ^ 1].weight = 0;
        other->degree--;
    }
    qsort(graph->around, (size_t)count, sizeof(gathered_neighbour), lighter_first);
    for (int32_t i = count - 2; i >= 0; i--) {
        graph->around[i].heavier = graph->around[i + 1].heavier + graph->around[i + 1].weight;
    }
    return count;
}

/* One of the neighbours after `i`, in proportion to weight. */
static fl_node draw_heavier(shrinking_graph *graph, int32_t i, int32_t count)
{
    const double mark = random_unit(&graph->random) * graph->around[i].heavier;
    int32_t low = i + 1;
    for (int32_t high = count - 1; low < high;) {
        const int32_t middle = low + (high - low) / 2;
        if (graph->around[middle].heavier <= mark) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return graph->around[low].node;
}

static fl_node take_lowest(shrinking_graph *graph)
{
    while (graph->bucket[graph->lowest] == NONE) {
        graph->lowest++;
    }
    const fl_node u = graph->bucket[graph->lowest];
    dequeue(graph, u);
    return u;
}

static bool eliminate_next(shrinking_graph *graph, elimination *factor, int32_t step)
{
    factor->order[step] = take_lowest(graph);
    const int32_t count = detach(graph, factor->order[step]);
    const int64_t first = factor->start[step];
    const size_t end = (size_t)(first + count);
    if (!array_reserve(&factor->neighbour, &graph->neighbour_capacity, end, sizeof(fl_node)) ||
        !array_reserve(&factor->share, &graph->share_capacity, end, sizeof(double))) {
        return false;
    }
    const double pivot = graph->around[0].weight + graph->around[0].heavier;
    factor->pivot[step] = pivot;
    factor->start[step + 1] = first + count;
    for (int32_t i = 0; i < count; i++) {
        const gathered_neighbour own = graph->around[i];
        factor->neighbour[first + i] = own.node;
        factor->share[first + i] = own.weight / pivot;
        if (i + 1 < count && !join(graph, own.node, draw_heavier(graph, i, count),
                                   own.weight * own.heavier / pivot)) {
            return false;
        }
        graph->nodes[own.node].slot = NONE;
        enqueue(graph, own.node);
    }
    return true;
}

static bool load(shrinking_graph *graph, const owned_graph *edges)
{
    bool loaded = graph->nodes && graph->around;
    for (fl_node u = 0; loaded && u < edges->nodes; u++) {
        graph->nodes[u] = (node_state){.first_half = NONE, .slot = NONE};
    }
    for (int64_t e = 0; loaded && e < edges->start[edges->nodes]; e++) {
        graph->unit = MAX(graph->unit, edges->weight[e]);
    }
    for (fl_node u = 0; loaded && u < edges->nodes; u++) {
        for (int64_t e = edges->start[u]; loaded && e < edges->start[u + 1]; e++) {
            loaded = join(graph, u, edges->neighbour[e], edges->weight[e]);
        }
    }
    for (size_t i = 0; i < BUCKETS; i++) {
        graph->bucket[i] = NONE;
    }
    for (fl_node u = 0; loaded && u < edges->nodes; u++) {
        enqueue(graph, u);
    }
    return loaded;
}

fl_status approximate_elimination(elimination *factor, const core_graph *core,
                                  const fl_progress *progress, fl_error *error)
{
    const int32_t nodes = core->nodes;
    TRY(memory_check(200.0 * (double)core->later.start[nodes] + 70.0 * nodes,
                     "Preconditioning this graph", "it takes a larger machine", error));
    *factor = (elimination){.steps = nodes - 1,
                            .order = NEW_ARRAY(fl_node, nodes),
                            .start = NEW_ZEROED(int64_t, nodes),
                            .pivot = NEW_ARRAY(double, nodes)};
    shrinking_graph graph = {.nodes = NEW_ARRAY(node_state, nodes),
                             .around = NEW_ZEROED(gathered_neighbour, nodes),
                             .random = random_start(1, RANDOM_PRECONDITIONER)};
    fl_status status = factor->order && factor->start && factor->pivot && load(&graph, &core->later)
                           ? FL_OK
                           : OUT_OF_MEMORY(error);
    for (int32_t step = 0; status == FL_OK && step < factor->steps; step++) {
        if (!eliminate_next(&graph, factor, step)) {
            status = OUT_OF_MEMORY(error);
        } else if (step % STEPS_BETWEEN_REPORTS == 0) {
            status = progress_report(progress, "preconditioning", (double)step / nodes, error);
        }
    }
    if (status == FL_OK) {
        factor->order[factor->steps] = take_lowest(&graph);
    } else {
        elimination_finish(factor);
    }
    free(graph.halves);
    free(graph.nodes);
    free(graph.around);
    return status;
}

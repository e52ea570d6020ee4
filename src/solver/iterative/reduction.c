/* Eliminating a node joins all its neighbours. It goes if that adds few more edges than it takes
 * away, lowest degree first. Each test costs at most the square of a bounded degree. */
#include "solver/iterative/reduction.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/iterative/known_diagonal.h"

#include <string.h>

/* In an iteration, a node's own vectors cost about as much as this many edges. */
enum { NODE_COST = 2 };

enum { TESTS_BETWEEN_REPORTS = 1 << 14, NEIGHBOURS_AHEAD = 5 };

/* A node whose neighbour has just gone is put off to the back of the queue. A chain then halves in
 * each round, and no node's current passes through many others on its way to the core. */
typedef enum { UNTESTED, QUEUED, PUT_OFF, KEPT } standing;

typedef struct {
    changing_graph graph;
    elimination *factor;
    size_t neighbour_capacity, share_capacity;
    uint8_t *standing;
    fl_node *queue; /* a ring */
    int32_t head, queued;
    int32_t limit; /* on the degrees in the queue */
} reducer;

static void enqueue(reducer *work, fl_node u)
{
    work->queue[((int64_t)work->head + work->queued++) % work->graph.nodes] = u;
    work->standing[u] = QUEUED;
}

/* Errs a little towards yes, which saves looking the edges up. */
static bool is_cheap(changing_graph *graph, fl_node u)
{
    const int32_t degree = graph->lists[u].degree;
    int32_t allowed = degree + NODE_COST;
    if (degree * (degree - 1) / 2 <= allowed) {
        return true;
    }
    const fl_node *around = changing_graph_neighbours(graph, u);
    for (int32_t i = 0; i < degree - 1 && allowed >= 0; i++) {
        for (int32_t j = i + 1; j < degree; j++) {
            allowed -= !changing_graph_may_join(graph, around[i], around[j]);
        }
    }
    return allowed >= 0;
}

static bool eliminate(reducer *work, fl_node u)
{
    changing_graph *graph = &work->graph;
    elimination *factor = work->factor;
    const int32_t degree = graph->lists[u].degree;
    const int64_t first = factor->start[factor->steps];
    const size_t end = (size_t)(first + degree);
    if (!array_reserve(&factor->neighbour, &work->neighbour_capacity, end, sizeof(fl_node)) ||
        !array_reserve(&factor->share, &work->share_capacity, end, sizeof(double))) {
        return false;
    }
    const fl_node *around = memcpy(factor->neighbour + first, changing_graph_neighbours(graph, u),
                                   (size_t)degree * sizeof(fl_node));
    double weight[MOST_ELIMINATED_DEGREE];
    double pivot = 0;
    for (int32_t i = 0; i < degree; i++) {
        const neighbour_list *list = &graph->lists[around[i]];
        __builtin_prefetch(graph->listed + list->first + list->length);
        weight[i] = changing_graph_cell(graph, u, around[i])->weight;
        pivot += weight[i];
    }
    changing_graph_remove(graph, u);
    factor->order[factor->steps] = u;
    factor->pivot[factor->steps] = pivot;
    factor->start[++factor->steps] = first + degree;
    for (int32_t i = 0; i < degree; i++) {
        const double share = factor->share[first + i] = weight[i] / pivot;
        for (int32_t j = i + 1; j < degree; j++) {
            if (!changing_graph_join(graph, around[i], around[j], share * weight[j])) {
                return false;
            }
        }
        const fl_node v = around[i];
        if (work->standing[v] == QUEUED || work->standing[v] == PUT_OFF) {
            work->standing[v] = PUT_OFF;
        } else if (graph->lists[v].degree <= work->limit) {
            enqueue(work, v);
        } else {
            work->standing[v] = UNTESTED;
        }
    }
    return true;
}

/* Starts to load what the nodes next in the queue will need, each a step further than the one
 * behind it. On a large graph, waiting for memory would otherwise take most of the time. */
static void look_ahead(const reducer *work)
{
    enum { CELLS_AHEAD = 2, NAMES_AHEAD = 4, LIST_AHEAD = 6 };
    const changing_graph *graph = &work->graph;
    if (work->queued <= LIST_AHEAD || work->head >= graph->nodes - LIST_AHEAD) {
        return;
    }
    const fl_node *next = work->queue + work->head;
    __builtin_prefetch(&graph->lists[next[LIST_AHEAD]]);
    __builtin_prefetch(graph->listed + graph->lists[next[NAMES_AHEAD]].first);
    const fl_node u = next[CELLS_AHEAD];
    const fl_node *around = graph->listed + graph->lists[u].first;
    const int32_t length = graph->lists[u].length;
    for (int32_t i = 0; work->standing[u] == QUEUED && length <= NEIGHBOURS_AHEAD && i < length;
         i++) {
        __builtin_prefetch(&graph->lists[around[i]]);
        changing_graph_expect(graph, u, around[i]);
        for (int32_t j = i + 1; j < length; j++) {
            changing_graph_expect(graph, around[i], around[j]);
        }
    }
}

static fl_status empty_queue(reducer *work, const fl_progress *progress, fl_error *error)
{
    changing_graph *graph = &work->graph;
    for (int64_t tests = 0; work->queued > 0 && work->factor->steps < graph->nodes - 1; tests++) {
        if (tests % (TESTS_BETWEEN_REPORTS / work->limit) == 0) {
            TRY(progress_report(progress, "reducing the graph", -1, error));
        }
        look_ahead(work);
        const fl_node u = work->queue[work->head];
        work->head = (work->head + 1) % graph->nodes;
        work->queued--;
        if (graph->lists[u].degree > work->limit) {
            work->standing[u] = UNTESTED;
        } else if (work->standing[u] == PUT_OFF) {
            enqueue(work, u);
        } else {
            work->standing[u] = KEPT;
            if (is_cheap(graph, u) && !eliminate(work, u)) {
                return OUT_OF_MEMORY(error);
            }
        }
    }
    return FL_OK;
}

static fl_status eliminate_cheap_nodes(reducer *work, const fl_progress *progress, fl_error *error)
{
    static const int32_t LIMITS[] = {2, 3, 4, 6, 9, 16, 32, MOST_ELIMINATED_DEGREE};
    for (size_t round = 0; round < COUNT_OF(LIMITS); round++) {
        work->limit = LIMITS[round];
        for (fl_node u = 0; u < work->graph.nodes; u++) {
            if (work->standing[u] == UNTESTED && work->graph.lists[u].degree <= work->limit) {
                enqueue(work, u);
            }
        }
        TRY(empty_queue(work, progress, error));
    }
    return FL_OK;
}

/* Numbers the nodes that are left in `place`, and lists their edges by those numbers. */
static fl_status list_core(changing_graph *graph, int32_t *place, owned_graph *left,
                           const fl_progress *progress, fl_error *error)
{
    left->start = NEW_ZEROED(int64_t, left->nodes + 1);
    if (!left->start) {
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0, count = 0; u < graph->nodes; u++) {
        if (!graph->gone[u]) {
            left->start[count + 1] = left->start[count] + graph->lists[u].degree;
            place[u] = count++;
        }
    }
    const size_t halves = (size_t)left->start[left->nodes];
    left->neighbour = NEW_ARRAY(fl_node, halves);
    left->weight = NEW_ARRAY(double, halves);
    if (!left->neighbour || !left->weight) {
        return OUT_OF_MEMORY(error);
    }
    enum { BATCH = 1 << 17 };
    for (int64_t first = 0; first < graph->nodes; first += BATCH) {
        TRY(progress_report(progress, "reducing the graph", -1, error));
        const fl_node end = (fl_node)MIN(graph->nodes, first + BATCH);
#pragma omp parallel for schedule(dynamic, 1024) if (worth_threads(16 * halves))
        for (fl_node u = (fl_node)first; u < end; u++) {
            const int32_t degree = graph->gone[u] ? 0 : graph->lists[u].degree;
            const fl_node *around = degree > 0 ? changing_graph_neighbours(graph, u) : NULL;
            for (int32_t i = 0; i < degree; i++) {
                changing_graph_expect(graph, u, around[i]);
                left->neighbour[left->start[place[u]] + i] = place[around[i]];
            }
            for (int32_t i = 0; i < degree; i++) {
                left->weight[left->start[place[u]] + i] =
                    changing_graph_cell(graph, u, around[i])->weight;
            }
        }
    }
    return FL_OK;
}

static fl_status place_nodes(reduction *reduced, changing_graph *graph, const fl_progress *progress,
                             fl_error *error)
{
    const elimination *factor = &reduced->factor;
    owned_graph left = {.nodes = graph->nodes - factor->steps};
    int32_t *number = NEW_ARRAY(int32_t, left.nodes);
    fl_status status =
        number ? list_core(graph, reduced->place, &left, progress, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = core_graph_init(&reduced->core, owned_adjacency(&left), number, progress, error);
    }
    for (fl_node u = 0; status == FL_OK && u < graph->nodes; u++) {
        if (!graph->gone[u]) {
            factor->order[factor->steps + number[reduced->place[u]]] = u;
        }
    }
    for (int32_t at = 0; status == FL_OK && at < graph->nodes; at++) {
        reduced->place[factor->order[at]] = at;
    }
    owned_graph_finish(&left);
    free(number);
    return status;
}

static void find_masses(reduction *reduced)
{
    const elimination *factor = &reduced->factor;
    for (int32_t at = 0; at < reduced->nodes; at++) {
        reduced->mass[at] = 1;
    }
    for (int32_t j = 0; j < factor->steps; j++) {
        const double mass = reduced->mass[j];
        reduced->mass_energy += mass * mass / factor->pivot[j];
        for (int64_t e = factor->start[j]; e < factor->start[j + 1]; e++) {
            reduced->mass[reduced->place[factor->neighbour[e]]] += factor->share[e] * mass;
        }
    }
}

static bool find_waves(reduction *reduced)
{
    const elimination *factor = &reduced->factor;
    size_t capacity = 0;
    int32_t first_neighbour = 0;
    for (int32_t j = 0; j <= factor->steps; j++) {
        if (j == first_neighbour) {
            if (!array_reserve(&reduced->wave_start, &capacity, (size_t)reduced->waves + 1,
                               sizeof(int32_t))) {
                return false;
            }
            reduced->wave_start[reduced->waves] = j;
            reduced->waves += j < factor->steps;
            first_neighbour = factor->steps;
        }
        for (int64_t e = factor->start[j]; j < factor->steps && e < factor->start[j + 1]; e++) {
            first_neighbour = MIN(first_neighbour, reduced->place[factor->neighbour[e]]);
        }
    }
    return true;
}

static fl_status reduce(reduction *reduced, reducer *work, const laplacian *matrix,
                        const fl_progress *progress, fl_error *error)
{
    const elimination *factor = &reduced->factor;
    if (!factor->order || !factor->start || !factor->neighbour || !factor->share ||
        !factor->pivot || !reduced->place || !reduced->mass || !work->standing || !work->queue) {
        return OUT_OF_MEMORY(error);
    }
    TRY(changing_graph_init(&work->graph, matrix, progress, error));
    TRY(eliminate_cheap_nodes(work, progress, error));
    TRY(place_nodes(reduced, &work->graph, progress, error));
    find_masses(reduced);
    if (!find_waves(reduced)) {
        return OUT_OF_MEMORY(error);
    }
    return matrix->added_count == 0 ? find_known_diagonal(reduced, &work->graph, progress, error)
                                    : FL_OK;
}

fl_status reduction_init(reduction *reduced, const laplacian *matrix, const fl_progress *progress,
                         fl_error *error)
{
    const int32_t nodes = matrix->graph.nodes;
    *reduced = (reduction){0};
    TRY(memory_check(110.0 * (double)laplacian_edge_count(matrix) + 170.0 * nodes,
                     "Solving on this graph", "it takes a larger machine", error));
    const size_t entries = 4 * (size_t)nodes; /* as a rule enough */
    *reduced = (reduction){.nodes = nodes,
                           .factor = {.order = NEW_ARRAY(fl_node, nodes),
                                      .start = NEW_ZEROED(int64_t, nodes),
                                      .neighbour = NEW_ARRAY(fl_node, entries),
                                      .share = NEW_ARRAY(double, entries),
                                      .pivot = NEW_ARRAY(double, nodes)},
                           .place = NEW_ARRAY(int32_t, nodes),
                           .mass = NEW_ARRAY(double, nodes)};
    reducer work = {.factor = &reduced->factor,
                    .neighbour_capacity = entries,
                    .share_capacity = entries,
                    .standing = NEW_ZEROED(uint8_t, nodes),
                    .queue = NEW_ARRAY(fl_node, nodes)};
    const fl_status status = reduce(reduced, &work, matrix, progress, error);
    changing_graph_finish(&work.graph);
    free(work.standing);
    free(work.queue);
    if (status != FL_OK) {
        reduction_finish(reduced);
    }
    return status;
}

void reduction_finish(reduction *reduced)
{
    elimination_finish(&reduced->factor);
    core_graph_finish(&reduced->core);
    free(reduced->place);
    free(reduced->mass);
    free(reduced->wave_start);
    free(reduced->known);
    *reduced = (reduction){0};
}

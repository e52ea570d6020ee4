#include "search/engine.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

static fl_status start(engine *self, const fl_network *network, const fl_grouping *grouping,
                       fl_solver wanted, uint64_t seed, fl_error *error)
{
    search_state *state = &self->state;
    const int32_t nodes = fl_network_nodes(network);
    TRY(memory_check(100.0 * nodes, "Measuring this graph", "it takes a larger machine", error));
    state->diagonal = NEW_ARRAY(double, nodes);
    self->initial_diagonal = NEW_ARRAY(double, nodes);
    self->x = NEW_ARRAY(double, nodes);
    if (!state->diagonal || !self->initial_diagonal || !self->x ||
        !classes_init(&state->classes, nodes, grouping)) {
        return OUT_OF_MEMORY(error);
    }
    TRY(solver_create(network_adjacency(network), wanted, state->diagonal, state->progress,
                      &state->solves, error));
    if (!solver_is_direct(state->solves)) {
        self->samples = NEW_ARRAY(level_samples, 1);
        if (!self->samples) {
            return OUT_OF_MEMORY(error);
        }
        TRY(estimate_diagonal(state->solves, &state->classes, seed, state->diagonal, self->samples,
                              error));
    }
    double sums[MAX_CLASSES] = {0};
    for (fl_node u = 0; u < nodes; u++) {
        self->initial_diagonal[u] = state->diagonal[u];
        sums[state->classes.of_node[u]] += state->diagonal[u];
    }
    self->initial = classes_levels(&state->classes, sums);
    state->unit = self->initial.R / nodes;
    return FL_OK;
}

fl_status engine_create(const fl_network *network, const fl_grouping *grouping, fl_solver wanted,
                        uint64_t seed, const fl_progress *progress, engine **made, fl_error *error)
{
    engine *self = NEW_ZEROED(engine, 1);
    if (!self) {
        return OUT_OF_MEMORY(error);
    }
    self->state.progress = progress;
    self->measured_edges = self->betweenness_edges = -1;
    const fl_status status = start(self, network, grouping, wanted, seed, error);
    if (status != FL_OK) {
        engine_destroy(self);
        return status;
    }
    *made = self;
    return FL_OK;
}

void engine_destroy(engine *self)
{
    if (self) {
        rows_destroy(self->rows);
        sketch_destroy(self->points);
        columns_destroy(self->columns);
        solver_destroy(self->state.solves);
        classes_finish(&self->state.classes);
        free(self->state.diagonal);
        free(self->initial_diagonal);
        free(self->samples);
        free(self->betweenness);
        free(self->edges);
        free(self->x);
        free(self);
    }
}

static fl_status measure_after(engine *self, int32_t edges, fl_pair pair, fl_error *error)
{
    TRY(solver_follow(self->state.solves, self->edges, edges, error));
    if (self->measured_edges == edges && pair_equal(self->measured.pair, pair)) {
        return FL_OK;
    }
    self->measured_edges = -1;
    TRY(solver_solve_pair(self->state.solves, pair, self->x, error));
    self->measured = (edge_change){
        .pair = pair, .x = self->x, .parts = classes_parts(&self->state.classes, pair, self->x, 1)};
    self->measured_edges = edges;
    return FL_OK;
}

fl_status engine_measure(engine *self, fl_pair pair, fl_error *error)
{
    return measure_after(self, self->edge_count, pair, error);
}

/* Taking an edge out reverses the very update that added it, so loses no precision. */
static fl_status change_edge(engine *self, fl_pair pair, bool removing, fl_error *error)
{
    TRY(measure_after(self, self->edge_count - removing, pair, error));
    edge_change change = self->measured;
    change.removing = removing;
    if (self->rows) {
        TRY(rows_prepare(self->rows, &change, error));
    }
    if (self->rows && !rows_commit(self->rows)) {
        rows_destroy(self->rows);
        self->rows = NULL;
    }
    if (self->points && !sketch_change(self->points, &change)) {
        sketch_destroy(self->points);
        self->points = NULL;
    }
    if (self->columns) {
        columns_change(self->columns, &change);
    }
    const double scale = change_scale(&change);
    for (fl_node u = 0; u < self->state.classes.nodes; u++) {
        self->state.diagonal[u] += scale * change.x[u] * change.x[u];
    }
    if (removing) {
        self->edge_count--;
        self->betweenness_edges =
            self->betweenness_edges > self->edge_count ? -1 : self->betweenness_edges;
    } else {
        self->edges[self->edge_count++] = pair;
    }
    return FL_OK;
}

fl_status engine_move_to(engine *self, const fl_pair *edges, int32_t count, fl_error *error)
{
    if (!array_reserve(&self->edges, &self->edge_capacity, (size_t)count, sizeof(fl_pair))) {
        return OUT_OF_MEMORY(error);
    }
    const int32_t kept = pairs_in_common(self->edges, self->edge_count, edges, count);
    while (self->edge_count > kept) {
        TRY(change_edge(self, self->edges[self->edge_count - 1], true, error));
    }
    while (self->edge_count < count) {
        TRY(change_edge(self, edges[self->edge_count], false, error));
    }
    return solver_follow(self->state.solves, self->edges, self->edge_count, error);
}

typedef struct {
    const node_classes *classes;
    const fl_pair *pairs;
    pair_parts *parts;
} measuring;

static fl_status measure_block(void *context, block_task *task)
{
    const measuring *work = context;
    const fl_pair *pairs = work->pairs + task->first;
    solver_set_pairs(task, pairs);
    TRY(solver_apply(task));
    for (int32_t l = 0; l < task->count; l++) {
        work->parts[task->first + l] =
            classes_parts(work->classes, pairs[l], task->block + l, task->lanes);
    }
    return FL_OK;
}

fl_status engine_measure_all(engine *self, const fl_pair *pairs, int32_t count, pair_parts *parts,
                             fl_error *error)
{
    if (count == 1) {
        TRY(engine_measure(self, pairs[0], error));
        parts[0] = self->measured.parts;
        return FL_OK;
    }
    return solver_run(self->state.solves, count, measure_block,
                      &(measuring){&self->state.classes, pairs, parts}, "measuring pairs", error);
}

fl_status engine_need_rows(engine *self, fl_error *error)
{
    return self->rows ? FL_OK : rows_create(&self->state, &self->rows, error);
}

fl_status engine_need_sketch(engine *self, double epsilon, uint64_t seed, fl_error *error)
{
    const size_t width = sketch_width(&self->state.classes, epsilon);
    if (self->points && self->points->width == width && self->points->seed == seed) {
        return FL_OK;
    }
    sketch_destroy(self->points);
    self->points = NULL;
    return sketch_create(&self->state, width, seed, &self->points, error);
}

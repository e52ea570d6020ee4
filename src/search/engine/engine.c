#include "search/engine/engine.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

/* Floats have too few digits to follow R as it falls further than this. */
static const double FLOAT_SHRINKAGE = 1e-2;

/* Rounding grows with the square of this, to about a millionth. */
static const double LARGEST_RESISTANCE_TO_SQUARE = 1e5;

/* A gradient is about R³, and must not overflow. */
static const double LARGEST_R_TO_SEARCH = 1e90;

static levels diagonal_levels(const search_state *state)
{
    double sums[MAX_CLASSES] = {0};
    for (fl_node u = 0; u < state->classes.nodes; u++) {
        sums[state->classes.of_node[u]] += state->diagonal[u];
    }
    return classes_levels(&state->classes, sums);
}

static void take_scale_from_diagonal(engine *self)
{
    self->R = self->largest_R = diagonal_levels(&self->state).R;
    self->state.unit = self->R / self->state.classes.nodes;
    self->state.rounding = solver_rounding(self->state.solves);
}

static void drop_floats(engine *self)
{
    sketch_destroy(self->points);
    columns_destroy(self->columns);
    self->points = NULL;
    self->columns = NULL;
    self->largest_R = self->R;
}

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
    memcpy(self->initial_diagonal, state->diagonal, (size_t)nodes * sizeof(double));
    self->initial = diagonal_levels(state);
    self->initial_resistance = solver_largest_resistance(state->solves);
    take_scale_from_diagonal(self);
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
    solver *solves = self->state.solves;
    TRY(solver_follow(solves, self->edges, self->edge_count - removing, error));
    if (solver_has_weak_links(solves)) {
        self->outdated = true;
        return FL_OK;
    }
    TRY(measure_after(self, self->edge_count - removing, pair, error));
    self->state.rounding = fmax(self->state.rounding, solver_rounding(solves));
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
    self->R += (removing ? 1 : -1) * classes_fall(&self->state.classes, &change.parts).R;
    self->largest_R = fmax(self->largest_R, self->R);
    if (solver_matrix(solves)->graph.weight && self->R < FLOAT_SHRINKAGE * self->largest_R) {
        drop_floats(self);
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

/* Drops all that was kept, and measures the graph with these edges from the start. */
static fl_status start_again(engine *self, const fl_pair *edges, int32_t count, fl_error *error)
{
    rows_destroy(self->rows);
    self->rows = NULL;
    drop_floats(self);
    self->measured_edges = self->betweenness_edges = -1;
    for (self->edge_count = 0; self->edge_count < count; self->edge_count++) {
        self->edges[self->edge_count] = edges[self->edge_count];
    }
    TRY(solver_follow(self->state.solves, self->edges, count, error));
    TRY(solver_diagonal(self->state.solves, self->state.diagonal, error));
    take_scale_from_diagonal(self);
    self->outdated = false;
    return FL_OK;
}

fl_status engine_move_to(engine *self, const fl_pair *edges, int32_t count, fl_error *error)
{
    if (!array_reserve(&self->edges, &self->edge_capacity, (size_t)count, sizeof(fl_pair))) {
        return OUT_OF_MEMORY(error);
    }
    const int32_t kept = pairs_in_common(self->edges, self->edge_count, edges, count);
    while (!self->outdated && self->edge_count > kept) {
        TRY(change_edge(self, self->edges[self->edge_count - 1], true, error));
    }
    while (!self->outdated && self->edge_count < count) {
        TRY(change_edge(self, edges[self->edge_count], false, error));
    }
    return self->outdated ? start_again(self, edges, count, error)
                          : solver_follow(self->state.solves, self->edges, count, error);
}

fl_status engine_step_levels(engine *self, const fl_pair *edges, int32_t count,
                             const pair_parts *parts, levels *now, fl_error *error)
{
    if (solver_has_weak_links(self->state.solves)) {
        TRY(engine_move_to(self, edges, count, error));
        *now = diagonal_levels(&self->state);
        return FL_OK;
    }
    const levels fall = classes_fall(&self->state.classes, parts);
    now->R -= fall.R;
    for (int32_t g = 0; g < self->state.classes.groups; g++) {
        now->I[g] -= fall.I[g];
    }
    /* An estimate's error stays as R falls, and one edge across a light cut can take most of R. */
    if (self->samples && solver_matrix(self->state.solves)->graph.weight &&
        now->R < estimate_R_error(self->samples)) {
        return FAIL(error, FL_NUMERIC,
                    "the iterative solver needs R to stay above the error of its estimate, %.2g, "
                    "and this edge takes it lower; use --solver direct",
                    estimate_R_error(self->samples));
    }
    return FL_OK;
}

fl_status engine_sample_levels(engine *self, const node_classes *classes, uint64_t seed,
                               double *scratch, level_samples *samples, fl_error *error)
{
    TRY(solver_follow(self->state.solves, self->edges, 0, error));
    return estimate_diagonal(self->state.solves, classes, seed, scratch, samples, error);
}

fl_status engine_check_resistances(const engine *self, const char *what, fl_error *error)
{
    if (self->initial_resistance <= LARGEST_RESISTANCE_TO_SQUARE) {
        return FL_OK;
    }
    return FAIL(
        error, FL_NUMERIC,
        "%s needs resistances of at most %.0e, and these weights give about %.0e; raise the "
        "lightest weights towards a new edge's 1",
        what, LARGEST_RESISTANCE_TO_SQUARE, self->initial_resistance);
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
    solver *solves = self->state.solves;
    if (count > 1) {
        TRY(solver_run(solves, count, measure_block,
                       &(measuring){&self->state.classes, pairs, parts}, "measuring pairs", error));
    }
    for (int32_t i = 0; i < count; i++) {
        if (count == 1 || !solver_resolves(solves, parts[i].resistance)) {
            TRY(engine_measure(self, pairs[i], error));
            parts[i] = self->measured.parts;
        }
    }
    return FL_OK;
}

static fl_status check_searchable(const engine *self, fl_error *error)
{
    return self->R <= LARGEST_R_TO_SEARCH
               ? FL_OK
               : FAIL(error, FL_NUMERIC,
                      "searching needs an R of at most %.0e, and these weights give %.1e; raise "
                      "the lightest weights",
                      LARGEST_R_TO_SEARCH, self->R);
}

fl_status engine_need_rows(engine *self, fl_error *error)
{
    TRY(check_searchable(self, error));
    return self->rows ? FL_OK : rows_create(&self->state, &self->rows, error);
}

fl_status engine_need_sketch(engine *self, double epsilon, uint64_t seed, fl_error *error)
{
    TRY(check_searchable(self, error));
    const size_t width = sketch_width(&self->state.classes, epsilon);
    if (self->points && self->points->width == width && self->points->seed == seed) {
        return FL_OK;
    }
    sketch_destroy(self->points);
    self->points = NULL;
    return sketch_create(&self->state, width, seed, &self->points, error);
}

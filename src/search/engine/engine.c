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

static void drop_rows(engine *self)
{
    rows_destroy(self->rows);
    self->rows = NULL;
}

static void drop_floats(engine *self)
{
    sketch_destroy(self->points);
    columns_destroy(self->columns);
    self->points = NULL;
    self->columns = NULL;
    self->largest_R = self->R;
}

void engine_drop_caches(engine *self)
{
    drop_rows(self);
    drop_floats(self);
}

static void move_attachment(node_classes *classes, const attachment *bridged, fl_place place)
{
    for (int32_t i = 1; i < bridged->part.graph.nodes; i++) {
        classes->place[bridged->nodes[i]] = (uint8_t)place;
    }
    classes_count(classes);
}

/* What is kept only saves time, so whatever cannot follow is dropped. Only a cancel is passed on.
 */
static fl_status follow_join(engine *self, const join_change *join, fl_error *error)
{
    search_state *state = &self->state;
    join_change_diagonal(join, state->classes.nodes, state->diagonal);
    if (self->columns) {
        columns_join(self->columns, join);
    }
    if (self->points && sketch_join(self->points, &state->classes, join, NULL) != FL_OK) {
        drop_floats(self);
    }
    fl_error cause;
    const fl_status status = self->rows ? rows_join(self->rows, join, &cause) : FL_OK;
    if (status != FL_OK) {
        drop_rows(self);
    }
    double trace = 0;
    for (fl_node u = 0; u < state->classes.nodes; u++) {
        trace += state->diagonal[u];
    }
    self->R = trace;
    return status == FL_CANCELLED ? FAIL(error, status, "%s", cause.message) : FL_OK;
}

/* The bridge is the edge after the first `edges`. Sets `changed` once nothing can fail. */
static fl_status change_bridge(engine *self, int32_t edges, fl_node anchor, bool removing,
                               bool *changed, fl_error *error)
{
    node_classes *classes = &self->state.classes;
    TRY(engine_solve_anchor(self, edges, anchor, error));
    TRY(solver_follow(self->state.solves, self->edges, edges + 1, error));
    const attachment *bridged = main_part_last_attachment(solver_main_part(self->state.solves));
    move_attachment(classes, bridged, FL_IN_MAIN);
    join_change join;
    fl_status status = join_init(&join, bridged, classes, self->x, removing, error);
    *changed = status == FL_OK;
    if (*changed) {
        status = follow_join(self, &join, error);
    }
    join_finish(&join);
    /* A table made since the bridge was built lacks its part. */
    const outside_table *outside = &self->outside;
    const int32_t entry = outside_entry(outside, bridged->nodes[1]);
    self->outside_outdated |= entry == outside->count || outside->nodes[entry] != bridged->nodes[1];
    move_attachment(classes, bridged, *changed != removing ? FL_IN_MAIN : FL_CUT_OFF);
    return status;
}

static fl_status refresh_outside(engine *self, fl_error *error)
{
    outside_table after;
    TRY(engine_outside_after(self, self->edge_count, &after, error));
    outside_finish(&self->outside);
    self->outside = after;
    self->outside_outdated = false;
    return FL_OK;
}

/* Taking an edge out reverses the very update that added it, so loses no precision. */
static fl_status change_inside(engine *self, int32_t edges, bool removing, fl_error *error)
{
    solver *solves = self->state.solves;
    TRY(engine_measure_after(self, edges, self->edges[edges], error));
    self->state.rounding = fmax(self->state.rounding, solver_rounding(solves));
    edge_change change = self->measured;
    change.removing = removing;
    if (self->rows) {
        TRY(rows_prepare(self->rows, &change, error));
    }
    if (self->rows && !rows_commit(self->rows)) {
        drop_rows(self);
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
    self->R += (removing ? 1 : -1) * classes_fall(&self->state.classes, &change.parts).R /
               self->state.classes.R_share;
    self->largest_R = fmax(self->largest_R, self->R);
    if (solver_matrix(solves)->graph.weight && self->R < FLOAT_SHRINKAGE * self->largest_R) {
        drop_floats(self);
    }
    return FL_OK;
}

/* Adds the edge after the last in `edges`, or takes the last out. */
static fl_status change_edge(engine *self, bool removing, fl_error *error)
{
    solver *solves = self->state.solves;
    const int32_t before = self->edge_count - removing;
    const fl_pair pair = self->edges[before];
    TRY(solver_follow(solves, self->edges, before, error));
    if (solver_has_weak_links(solves)) {
        self->outdated = true;
        return FL_OK;
    }
    const main_part *part = solver_main_part(solves);
    const bool u_inside = !part || main_part_has(part, pair.u);
    const bool v_inside = !part || main_part_has(part, pair.v);
    bool changed = false;
    fl_status status = FL_OK;
    if (u_inside != v_inside) {
        status = change_bridge(self, before, u_inside ? pair.u : pair.v, removing, &changed, error);
    } else {
        self->outside_outdated |= !u_inside;
        status = u_inside ? change_inside(self, before, removing, error) : FL_OK;
        changed = status == FL_OK;
    }
    if (changed) {
        self->edge_count = before + !removing;
        self->betweenness_edges = self->betweenness_edges > before ? -1 : self->betweenness_edges;
        self->measured_edges = self->measured_edges > before ? -1 : self->measured_edges;
    }
    return status;
}

/* Drops all that was kept, and measures the graph with these edges from the start. */
static fl_status start_again(engine *self, const fl_pair *edges, int32_t count, fl_error *error)
{
    engine_drop_caches(self);
    self->measured_edges = self->betweenness_edges = -1;
    for (self->edge_count = 0; self->edge_count < count; self->edge_count++) {
        self->edges[self->edge_count] = edges[self->edge_count];
    }
    TRY(solver_follow(self->state.solves, self->edges, count, error));
    TRY(solver_diagonal(self->state.solves, self->state.diagonal, error));
    engine_take_scale(self);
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
        TRY(change_edge(self, true, error));
    }
    while (!self->outdated && self->edge_count < count) {
        self->edges[self->edge_count] = edges[self->edge_count];
        TRY(change_edge(self, false, error));
    }
    TRY(self->outside_outdated ? refresh_outside(self, error) : FL_OK);
    return self->outdated ? start_again(self, edges, count, error)
                          : solver_follow(self->state.solves, self->edges, count, error);
}

fl_status engine_step_levels(engine *self, const fl_pair *edges, int32_t count,
                             const edge_effect *effect, levels *now, fl_error *error)
{
    if (solver_has_weak_links(self->state.solves)) {
        TRY(engine_move_to(self, edges, count, error));
        *now = engine_levels(self);
        return FL_OK;
    }
    levels_add(now, -1, &effect->fall);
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

static fl_status check_searchable(const engine *self, fl_error *error)
{
    /* Edges across a bottleneck can take all of an estimate that was too low, and a search would
     * steer what is left to 0. Without weights, R is at least (n - 1)² / 2m. */
    const laplacian *matrix = solver_matrix(self->state.solves);
    const double others = self->state.classes.inside - 1;
    if (self->samples && !matrix->graph.weight && self->R < estimate_R_error(self->samples) &&
        self->R < others * others / 2 / (double)laplacian_edge_count(matrix)) {
        return FAIL(error, FL_NUMERIC,
                    "the edges so far leave less of R than the error of its estimate, %.2g, which "
                    "is too little to search by; use --solver direct",
                    estimate_R_error(self->samples));
    }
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

/* Making an engine: the graph that is left, its main part, and the levels that it starts from. */
#include "base/error.h"
#include "base/memory.h"
#include "search/engine/engine.h"

#include <math.h>

/* The main part is the largest; among equals, the one with the lowest node. */
static fl_status find_places(adjacency graph, const engine_recipe *recipe, uint8_t *place,
                             fl_error *error)
{
    int32_t *part = NEW_ARRAY(int32_t, graph.nodes);
    int32_t *size = NEW_ZEROED(int32_t, graph.nodes);
    const bool allocated = part && size;
    if (allocated) {
        adjacency_components(graph, NULL, 0, part);
        for (fl_node u = 0; u < graph.nodes; u++) {
            size[part[u]]++;
        }
        for (int32_t i = 0; i < recipe->removed_count; i++) {
            size[recipe->removed[i].u] *= recipe->removed[i].v != FL_NO_NODE;
        }
        int32_t largest = 0;
        for (fl_node u = 1; u < graph.nodes; u++) {
            largest = size[u] > size[largest] ? u : largest;
        }
        for (fl_node u = 0; u < graph.nodes; u++) {
            place[u] = part[u] == largest ? FL_IN_MAIN : size[part[u]] ? FL_CUT_OFF : FL_LEFT;
        }
    }
    free(part);
    free(size);
    return allocated ? FL_OK : OUT_OF_MEMORY(error);
}

static fl_status start_in_part(engine *self, adjacency graph, const engine_recipe *recipe,
                               fl_error *error)
{
    search_state *state = &self->state;
    bool *core = NEW_ARRAY(bool, graph.nodes);
    if (!core) {
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0; u < graph.nodes; u++) {
        core[u] = classes_inside(&state->classes, u);
    }
    const fl_status status = solver_create_in_part(graph, core, recipe->wanted, state->diagonal,
                                                   state->progress, &state->solves, error);
    free(core);
    TRY(status);
    return outside_init(&self->outside, solver_matrix(state->solves), &state->classes,
                        state->progress, error);
}

static fl_status derive_graph(engine *self, const engine_recipe *recipe, adjacency *graph,
                              fl_error *error)
{
    *graph = network_adjacency(recipe->network);
    if (recipe->removed_count == 0 && recipe->network == fl_network_main(recipe->network)) {
        return FL_OK;
    }
    if (recipe->removed_count > 0) {
        TRY(owned_graph_without(&self->derived, *graph, recipe->removed, recipe->removed_count,
                                error));
        *graph = owned_adjacency(&self->derived);
    }
    self->initial_place = NEW_ARRAY(uint8_t, graph->nodes);
    return self->initial_place ? find_places(*graph, recipe, self->initial_place, error)
                               : OUT_OF_MEMORY(error);
}

static fl_status start(engine *self, const engine_recipe *recipe, fl_error *error)
{
    search_state *state = &self->state;
    const int32_t nodes = fl_network_nodes(recipe->network);
    TRY(memory_check(100.0 * nodes, "Measuring this graph", "it takes a larger machine", error));
    adjacency graph;
    TRY(derive_graph(self, recipe, &graph, error));
    state->diagonal = NEW_ARRAY(double, nodes);
    self->initial_nodes = NEW_ARRAY(double, nodes);
    self->x = NEW_ARRAY(double, nodes);
    if (!state->diagonal || !self->initial_nodes || !self->x ||
        !classes_init(&state->classes, nodes, recipe->grouping, self->initial_place)) {
        return OUT_OF_MEMORY(error);
    }
    TRY(state->classes.inside < nodes ? start_in_part(self, graph, recipe, error)
                                      : solver_create(graph, recipe->wanted, state->diagonal,
                                                      state->progress, &state->solves, error));
    if (!solver_is_direct(state->solves)) {
        self->samples = NEW_ARRAY(level_samples, 1);
        if (!self->samples) {
            return OUT_OF_MEMORY(error);
        }
        TRY(estimate_diagonal(state->solves, &state->classes, recipe->seed, state->diagonal,
                              self->samples, error));
    }
    self->initial_resistance = solver_largest_resistance(state->solves);
    self->initial_inside = state->classes.inside;
    engine_take_scale(self);
    for (fl_node u = 0; u < nodes; u++) {
        self->largest_mean =
            fmax(self->largest_mean, state->diagonal[u] + self->R / state->classes.inside);
    }
    return FL_OK;
}

fl_status engine_create(const engine_recipe *recipe, engine **made, fl_error *error)
{
    engine *self = NEW_ZEROED(engine, 1);
    if (!self) {
        return OUT_OF_MEMORY(error);
    }
    self->progress = recipe->progress ? *recipe->progress : (fl_progress){0};
    self->state.progress = &self->progress;
    self->measured_edges = self->betweenness_edges = -1;
    self->anchor = FL_NO_NODE;
    const fl_status status = start(self, recipe, error);
    if (status != FL_OK) {
        engine_destroy(self);
        return status;
    }
    *made = self;
    return FL_OK;
}

void engine_set_distance(engine *self, double distance)
{
    self->distance = distance;
    self->initial = engine_levels(self);
    engine_node_resistances(self, self->initial_nodes);
}

void engine_destroy(engine *self)
{
    if (self) {
        engine_drop_caches(self);
        solver_destroy(self->state.solves);
        classes_finish(&self->state.classes);
        outside_finish(&self->outside);
        owned_graph_finish(&self->derived);
        free(self->state.diagonal);
        free(self->initial_nodes);
        free(self->initial_place);
        free(self->samples);
        free(self->narrowed);
        free(self->betweenness);
        free(self->edges);
        free(self->x);
        free(self);
    }
}

static double class_sums(const search_state *state, double *sums)
{
    double trace = 0;
    for (fl_node u = 0; u < state->classes.nodes; u++) {
        sums[state->classes.of_node[u]] += state->diagonal[u];
    }
    for (int32_t c = 0; c < state->classes.count; c++) {
        trace += sums[c];
    }
    return trace;
}

void engine_take_scale(engine *self)
{
    double sums[MAX_CLASSES] = {0};
    self->R = self->largest_R = class_sums(&self->state, sums);
    self->state.unit = self->R > 0 ? self->R / self->state.classes.inside : 1;
    self->state.rounding = solver_rounding(self->state.solves);
}

levels engine_levels(const engine *self)
{
    const node_classes *classes = &self->state.classes;
    double sums[MAX_CLASSES] = {0};
    class_sums(&self->state, sums);
    levels found = classes_levels(classes, sums);
    const levels beyond = outside_levels(&self->outside, classes, self->distance);
    levels_add(&found, 1, &beyond);
    return found;
}

void engine_node_resistances(const engine *self, double *resistance)
{
    const node_classes *classes = &self->state.classes;
    const outside_table *outside = &self->outside;
    double sums[MAX_CLASSES] = {0};
    const double shared =
        class_sums(&self->state, sums) + self->distance * (classes->people - classes->inside);
    for (fl_node u = 0; u < classes->nodes; u++) {
        /* An estimated diagonal less true changes can stray below what is possible. */
        resistance[u] = classes_inside(classes, u)
                            ? classes->inside * MAX(0, self->state.diagonal[u]) + shared
                            : 0;
    }
    for (int32_t i = 0; i < outside->count; i++) {
        if (!classes_inside(classes, outside->nodes[i])) {
            resistance[outside->nodes[i]] =
                outside_own(outside, i) +
                self->distance * (classes->people - outside_size(outside, i));
        }
    }
}

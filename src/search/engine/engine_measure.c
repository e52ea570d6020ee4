/* What a pair would do, given the edges that the engine has. */
#include "base/error.h"
#include "base/memory.h"
#include "search/engine/engine.h"

#include <math.h>
#include <string.h>

fl_status engine_measure_after(engine *self, int32_t edges, fl_pair pair, fl_error *error)
{
    TRY(solver_follow(self->state.solves, self->edges, edges, error));
    if (self->measured_edges == edges && self->anchor == FL_NO_NODE &&
        pair_equal(self->measured.pair, pair)) {
        return FL_OK;
    }
    self->measured_edges = -1;
    self->anchor = FL_NO_NODE;
    TRY(solver_solve_pair(self->state.solves, pair, self->x, error));
    self->measured = (edge_change){
        .pair = pair, .x = self->x, .parts = classes_parts(&self->state.classes, pair, self->x, 1)};
    self->measured_edges = edges;
    return FL_OK;
}

fl_status engine_measure(engine *self, fl_pair pair, fl_error *error)
{
    return engine_measure_after(self, self->edge_count, pair, error);
}

fl_status engine_solve_anchor(engine *self, int32_t edges, fl_node anchor, fl_error *error)
{
    TRY(solver_follow(self->state.solves, self->edges, edges, error));
    if (self->measured_edges != edges || self->anchor != anchor) {
        self->measured_edges = -1;
        memset(self->x, 0, (size_t)self->state.classes.nodes * sizeof(double));
        self->x[anchor] = 1;
        TRY(solver_solve(self->state.solves, self->x, error));
        self->anchor = anchor;
        self->measured_edges = edges;
    }
    return FL_OK;
}

fl_status engine_measure_anchor(engine *self, fl_node anchor, double *sums, fl_error *error)
{
    const node_classes *classes = &self->state.classes;
    TRY(engine_solve_anchor(self, self->edge_count, anchor, error));
    for (int32_t c = 0; c < classes->count; c++) {
        sums[c] = classes->inside_in[c] * self->x[anchor];
    }
    for (fl_node u = 0; u < classes->nodes; u++) {
        sums[classes->of_node[u]] += self->state.diagonal[u] - 2 * self->x[u];
    }
    return FL_OK;
}

fl_status engine_outside_after(const engine *self, int32_t edges, outside_table *table,
                               fl_error *error)
{
    const laplacian matrix = {engine_graph(self), self->edges, edges};
    return outside_init(table, &matrix, &self->state.classes, self->state.progress, error);
}

static fl_status effect_outside(engine *self, fl_pair pair, edge_effect *effect, fl_error *error)
{
    const node_classes *classes = &self->state.classes;
    if (!array_reserve(&self->edges, &self->edge_capacity, (size_t)self->edge_count + 1,
                       sizeof pair)) {
        return OUT_OF_MEMORY(error);
    }
    self->edges[self->edge_count] = pair;
    outside_table after;
    TRY(engine_outside_after(self, self->edge_count + 1, &after, error));
    const levels then = outside_levels(&after, classes, self->distance);
    outside_finish(&after);
    effect->fall = outside_levels(&self->outside, classes, self->distance);
    levels_add(&effect->fall, -1, &then);
    const int32_t *part = self->outside.part;
    if (part[outside_entry(&self->outside, pair.u)] ==
        part[outside_entry(&self->outside, pair.v)]) {
        effect->resistance = NAN;
    }
    return FL_OK;
}

fl_status engine_effect(engine *self, fl_pair pair, edge_effect *effect, fl_error *error)
{
    const node_classes *classes = &self->state.classes;
    const bool u_inside = classes_inside(classes, pair.u);
    *effect = (edge_effect){.resistance = self->distance};
    if (u_inside != classes_inside(classes, pair.v)) {
        double sums[MAX_CLASSES];
        TRY(engine_measure_anchor(self, u_inside ? pair.u : pair.v, sums, error));
        const int32_t entry = outside_entry(&self->outside, u_inside ? pair.v : pair.u);
        effect->fall = bridge_fall(&self->outside, classes, self->distance, entry, sums);
        effect->brings_in = outside_size(&self->outside, entry);
        return FL_OK;
    }
    if (!u_inside) {
        return effect_outside(self, pair, effect, error);
    }
    TRY(engine_measure(self, pair, error));
    *effect = (edge_effect){classes_fall(classes, &self->measured.parts),
                            self->measured.parts.resistance, true, 0};
    return FL_OK;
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

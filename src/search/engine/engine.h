/* The search's state, and all that the algorithms keep, moving from one set of edges to another. */
#ifndef SEARCH_ENGINE_ENGINE_H
#define SEARCH_ENGINE_ENGINE_H

#include "search/engine/columns.h"
#include "search/engine/estimate.h"
#include "search/engine/rows.h"
#include "search/engine/sketch.h"

typedef struct {
    search_state state;
    levels initial;
    double *initial_diagonal;
    level_samples *samples;    /* NULL when the levels are exact */
    double initial_resistance; /* solver_largest_resistance(), without added edges */
    double R, largest_R;       /* now, and since the sketch and the columns were last dropped */
    bool outdated;             /* the diagonal must be solved for again */
    fl_pair *edges;
    int32_t edge_count;
    size_t edge_capacity;
    /* The last pair measured, in the graph with the first `measured_edges` edges. */
    edge_change measured;
    int32_t measured_edges; /* -1 for none */
    double *x;
    /* Each is made when an algorithm first needs it. */
    row_store *rows;
    sketch *points;
    column_store *columns;
    double *betweenness;
    int32_t betweenness_edges; /* the first edges, with which it was measured; -1 for none */
} engine;

/* The engine reports to `progress` for as long as it lives. */
fl_status engine_create(const fl_network *network, const fl_grouping *grouping, fl_solver wanted,
                        uint64_t seed, const fl_progress *progress, engine **made, fl_error *error);
void engine_destroy(engine *self);

/* Takes edges out and adds others until it has these. Must come before each use, since a failure,
 * here or in a use, can leave it with other edges. */
fl_status engine_move_to(engine *self, const fl_pair *edges, int32_t count, fl_error *error);

/* Turns the levels with all but the last of `edges` into those with all, given the last one's
 * parts. The engine must have been moved to all but the last. */
fl_status engine_step_levels(engine *self, const fl_pair *edges, int32_t count,
                             const pair_parts *parts, levels *now, fl_error *error);

/* Draws the estimate's samples again, for other classes. `scratch` holds a value for each node. The
 * engine must be moved afterwards. */
fl_status engine_sample_levels(engine *self, const node_classes *classes, uint64_t seed,
                               double *scratch, level_samples *samples, fl_error *error);

/* Refuses weights under which `what`, a method that subtracts several edges' effects from P², would
 * keep too few digits. */
fl_status engine_check_resistances(const engine *self, const char *what, fl_error *error);

/* Fills `measured`, by one solve. Adding that pair next needs no other. */
fl_status engine_measure(engine *self, fl_pair pair, fl_error *error);

/* Measures many pairs, to the solver's precision for blocks. */
fl_status engine_measure_all(engine *self, const fl_pair *pairs, int32_t count, pair_parts *parts,
                             fl_error *error);

fl_status engine_need_rows(engine *self, fl_error *error);
fl_status engine_need_sketch(engine *self, double epsilon, uint64_t seed, fl_error *error);

#endif

/* The search's state, and all that the algorithms keep, moving from one set of edges to another. */
#ifndef SEARCH_ENGINE_ENGINE_H
#define SEARCH_ENGINE_ENGINE_H

#include "search/engine/columns.h"
#include "search/engine/estimate.h"
#include "search/engine/outside.h"
#include "search/engine/rows.h"
#include "search/engine/sketch.h"

/* What adding any unjoined pair would do. */
typedef struct {
    levels fall;
    double resistance; /* between the ends, before */
    bool inside;       /* both ends are in the main part */
    int32_t brings_in; /* the people whom it joins to the main part */
} edge_effect;

typedef struct {
    search_state state;
    fl_progress progress; /* where all its parts report */
    owned_graph derived;  /* the graph, if something was taken from the network */
    double distance;      /* D, between nodes in different parts */
    outside_table outside;
    bool outside_outdated;
    levels initial;
    double *initial_nodes;     /* each node's resistance, without added edges */
    uint8_t *initial_place;    /* likewise; NULL if all are in the main part */
    int32_t initial_inside;    /* the size of the main part, likewise */
    double largest_mean;       /* of a node's resistances to the main part, likewise */
    level_samples *samples;    /* NULL when the levels are exact */
    level_samples *narrowed;   /* those and more, for the figures alone; NULL until asked for */
    levels narrowing;          /* what the further samples add to the levels */
    double initial_resistance; /* solver_largest_resistance(), without added edges */
    double R, largest_R; /* P's trace now, and since the sketch and the columns were last dropped */
    fl_pair *edges;
    int32_t edge_count;
    bool outdated; /* the diagonal must be solved for again */
    size_t edge_capacity;
    /* The last pair measured, in the graph with the first `measured_edges` edges. */
    edge_change measured;
    int32_t measured_edges; /* -1 for none */
    double *x;
    fl_node anchor; /* if not FL_NO_NODE, `x` is instead its column of P, with those edges */
    /* Each is made when an algorithm first needs it. */
    row_store *rows;
    sketch *points;
    column_store *columns;
    double *betweenness;
    int32_t betweenness_edges; /* the first edges, with which it was measured; -1 for none */
} engine;

typedef struct {
    const fl_network *network;
    const fl_grouping *grouping;
    const fl_pair *removed; /* edges, and nodes with FL_NO_NODE */
    int32_t removed_count;
    fl_solver wanted;
    uint64_t seed;
    const fl_progress *progress; /* is copied; may be NULL */
} engine_recipe;

fl_status engine_create(const engine_recipe *recipe, engine **made, fl_error *error);

/* Must follow, before any edge is added. */
void engine_set_distance(engine *self, double distance);

/* Sets R and the state's unit from the diagonal. */
void engine_take_scale(engine *self);

/* Frees what the algorithms have kept. */
void engine_drop_caches(engine *self);
void engine_destroy(engine *self);

/* Takes edges out and adds others until it has these. Must come before each use, since a failure,
 * here or in a use, can leave it with other edges. */
fl_status engine_move_to(engine *self, const fl_pair *edges, int32_t count, fl_error *error);

/* Turns the levels with all but the last of `edges` into those with all, given the last one's
 * effect. The engine must have been moved to all but the last. */
fl_status engine_step_levels(engine *self, const fl_pair *edges, int32_t count,
                             const edge_effect *effect, levels *now, fl_error *error);

/* Draws the estimate's samples again, for other classes. `scratch` holds a value for each node. The
 * engine must be moved afterwards. */
fl_status engine_sample_levels(engine *self, const node_classes *classes, uint64_t seed,
                               double *scratch, level_samples *samples, fl_error *error);

/* Refuses weights under which `what`, a method that subtracts several edges' effects from P², would
 * keep too few digits. */
fl_status engine_check_resistances(const engine *self, const char *what, fl_error *error);

static inline adjacency engine_graph(const engine *self)
{
    return solver_matrix(self->state.solves)->graph;
}

/* The levels as the diagonal gives them, and each node's resistance; 0 for those who have left. */
levels engine_levels(const engine *self);
void engine_node_resistances(const engine *self, double *resistance);

/* Costs one solve, which adding that pair next does not repeat. */
fl_status engine_effect(engine *self, fl_pair pair, edge_effect *effect, fl_error *error);

/* For a node in the main part: fills `x` with its column of P, and `sums` with its resistances to
 * each class there. */
fl_status engine_measure_anchor(engine *self, fl_node anchor, double *sums, fl_error *error);

/* For a pair in the main part: fills `measured`, by one solve. */
fl_status engine_measure(engine *self, fl_pair pair, fl_error *error);

/* Measures many pairs in the main part, to the solver's precision for blocks. */
fl_status engine_measure_all(engine *self, const fl_pair *pairs, int32_t count, pair_parts *parts,
                             fl_error *error);

fl_status engine_need_rows(engine *self, fl_error *error);
fl_status engine_need_sketch(engine *self, double epsilon, uint64_t seed, fl_error *error);

/* ---- For the engine's own files: each works in the graph with its first `edges` edges ---- */

fl_status engine_measure_after(engine *self, int32_t edges, fl_pair pair, fl_error *error);
fl_status engine_solve_anchor(engine *self, int32_t edges, fl_node anchor, fl_error *error);
fl_status engine_outside_after(const engine *self, int32_t edges, outside_table *table,
                               fl_error *error);

#endif

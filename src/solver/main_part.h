/* Solving on a graph's main part, which bridges extend, where other parts lie apart from it.
 * P is that part's pseudoinverse, with zeros for all other nodes. */
#ifndef SOLVER_MAIN_PART_H
#define SOLVER_MAIN_PART_H

#include "solver/subgraph.h"

/* A part that a bridge has attached. Its node 0 is the bridge's end in the main part. */
typedef struct attachment {
    subgraph part;
    fl_node *nodes; /* by their numbers in `part` */
} attachment;

/* The core is the part as it starts. `diagonal` gets P's, if the solver is a direct one. */
fl_status main_part_create(adjacency graph, const bool *core, fl_solver wanted, double *diagonal,
                           const fl_progress *progress, main_part **made, fl_error *error);
void main_part_destroy(main_part *self);

bool main_part_has(const main_part *self, fl_node node);

/* The core's own solver, and which node each of its own is. */
solver *main_part_core(const main_part *self, const fl_node **nodes, int32_t *count);

/* Of a direct solver: the core's nodes in its order, then all others. */
const fl_node *main_part_order(const main_part *self);

/* The last edge's, which must be a bridge. */
const attachment *main_part_last_attachment(const main_part *self);

/* The first `kept` added edges are those of the last call. */
fl_status main_part_follow(main_part *self, const laplacian *matrix, int32_t kept,
                           solve_terms precise, fl_error *error);

/* As solver_scratch() and solver_apply_block(). */
size_t main_part_scratch(const main_part *self);
fl_status main_part_apply(const main_part *self, double *block, size_t lanes, double *scratch,
                          solve_terms terms, fl_error *error);

#endif

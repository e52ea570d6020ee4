/* Applies P, the pseudoinverse of the Laplacian of a network and its added edges. */
#ifndef SOLVER_SOLVER_H
#define SOLVER_SOLVER_H

#include "solver/block.h"
#include "solver/iterative/iterative.h"
#include "solver/laplacian.h"

#include <fairlink/settings.h>

typedef struct solver solver;

/* A direct solver fills `diagonal` with P's; an iterative one leaves it. The solver reports to
 * `progress` for as long as it lives. */
fl_status solver_create(adjacency graph, fl_solver wanted, double *diagonal,
                        const fl_progress *progress, solver **made, fl_error *error);

/* For a graph that is not connected: see main_part.h. `core` marks the main part's nodes. */
typedef struct main_part main_part;
fl_status solver_create_in_part(adjacency graph, const bool *core, fl_solver wanted,
                                double *diagonal, const fl_progress *progress, solver **made,
                                fl_error *error);
const main_part *solver_main_part(const solver *self); /* NULL for a connected graph */

void solver_destroy(solver *self);

bool solver_is_direct(const solver *self);
const char *solver_description(const solver *self);
const laplacian *solver_matrix(const solver *self);

/* The modelled time for one vector of a block, on one core. */
double solver_vector_seconds(const solver *self);

/* The modelled time for a factorisation, which is the most that a direct solver_solve_pair() takes.
 * An iterative solver only guesses it. */
double solver_setup_seconds(const solver *self);

/* ---- What weights do to precision. Without weights or a factorisation, nothing. ---- */

/* About the largest resistance in the graph, or in it before the last few added edges. */
double solver_largest_resistance(const solver *self);

/* How far rounding may move an entry of P in solver_solve() and solver_apply(). */
double solver_rounding(const solver *self);

/* Whether those solves keep enough digits for a pair with this resistance. */
bool solver_resolves(const solver *self, double resistance);

/* Whether some resistance is so large that an edge's effect must not be subtracted from P, or from
 * anything made of it. Take solver_diagonal() with the edge in place instead. */
bool solver_has_weak_links(const solver *self);

/* ---- Solving ---- */

/* Of a direct solver: P's diagonal, by a new factorisation. */
fl_status solver_diagonal(solver *self, double *diagonal, fl_error *error);

/* Sets the added edges. After a failure it must be called again before any solve. */
fl_status solver_follow(solver *self, const fl_pair *added, int32_t count, fl_error *error);

/* Replaces one vector with P times it. */
fl_status solver_solve(solver *self, double *vector, fl_error *error);

/* x = P (e_u - e_v), to full precision whatever the weights, with its residual checked. */
fl_status solver_solve_pair(solver *self, fl_pair pair, double *x, fl_error *error);

/* For a solver that is made of others: replaces a block with P times it. `scratch` holds
 * solver_scratch() values for each lane. */
size_t solver_scratch(const solver *self);
fl_status solver_apply_block(solver *self, double *block, size_t lanes, double *scratch,
                             solve_terms terms, fl_error *error);

/* One block's share of many solves. */
typedef struct {
    solver *owner;
    size_t nodes, lanes;
    int32_t first, count; /* the vectors in this block; lanes past `count` are spare */
    double *block;        /* zeroed */
    double *scratch;
    progress_span span;
    fl_error *error;
} block_task;

typedef fl_status block_job(void *context, block_task *task);

/* Calls `job` for each block of `count` vectors, on several threads at once if that is faster.
 * Without a `phase` it can still be cancelled, but shows no progress of its own. */
fl_status solver_run(solver *self, int32_t count, block_job *job, void *context, const char *phase,
                     fl_error *error);

/* Fill the task's lanes with e_u for each node, or with e_u - e_v for each pair. */
void solver_set_units(block_task *task, const fl_node *nodes);
void solver_set_pairs(block_task *task, const fl_pair *pairs);

/* Lets a long job be cancelled between its solves. */
fl_status solver_report(block_task *task);

/* Whether the job has all threads to itself, and enough work for them. */
bool solver_threads_inside(const block_task *task);

/* Within a job, replaces its block with P times it. An iterative solver gives about five digits. */
fl_status solver_apply(block_task *task);

/* The same for random currents, of which about three digits are enough. */
fl_status solver_apply_roughly(block_task *task);

/* Of an iterative solver on a connected graph: see iterative_sample(). */
fl_status solver_sample(block_task *task, sample_choice choice);
const double *solver_known_diagonal(const solver *self);

/* Of a direct solver: all nodes, such that unit vectors of nodes in a row share most of their work.
 */
const fl_node *solver_order(const solver *self);

/* Of the main part as it started, with only some of the added edges. NULL for an iterative solver.
 */
const struct factorisation *solver_factorisation(const solver *self);

/* The vectors in a block. */
int32_t solver_lanes(const solver *self);

#endif

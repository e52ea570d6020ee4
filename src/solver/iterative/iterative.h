/* Applies P, the Laplacian's pseudoinverse: by elimination where that is cheap, and by conjugate
 * gradients on the core that it leaves. */
#ifndef SOLVER_ITERATIVE_ITERATIVE_H
#define SOLVER_ITERATIVE_ITERATIVE_H

#include "base/random.h"
#include "solver/laplacian.h"
#include "solver/tasks.h"

typedef struct iterative_solver iterative_solver;

/* What only an iterative solve needs to know. */
typedef struct {
    double tolerance;
    progress_span span;
} solve_terms;

fl_status iterative_create(adjacency graph, const fl_progress *progress, iterative_solver **solver,
                           fl_error *error);
void iterative_destroy(iterative_solver *solver);

/* Must come before a solve whenever the added edges have changed. The first `kept` are those of the
 * last call. */
fl_status iterative_follow(iterative_solver *solver, const laplacian *matrix, int32_t kept,
                           const fl_progress *progress, fl_error *error);

/* The doubles of scratch that a block needs for each lane. */
size_t iterative_scratch(const iterative_solver *solver);

/* Shrinks each lane's residual by the tolerance. `lanes` is iterative_lanes(), for which several
 * threads may call at once, or 1. */
fl_status iterative_apply(const iterative_solver *solver, double *block, size_t lanes,
                          double *scratch, solve_terms terms, fl_error *error);

/* Which random currents to draw. An edge's depends only on these, and on its ends' names. */
typedef struct {
    random_stream signs;
    int32_t first;       /* the sample in lane 0 */
    const fl_node *name; /* for each node; NULL for its number */
} sample_choice;

/* Without added edges, P_uu is iterative_known()[u] plus the mean square of u's samples, with which
 * this fills a zeroed block. */
fl_status iterative_sample(const iterative_solver *solver, sample_choice choice, double *block,
                           double *scratch, solve_terms terms, fl_error *error);
const double *iterative_known(const iterative_solver *solver);

int32_t iterative_lanes(const iterative_solver *solver);
int32_t iterative_core_nodes(const iterative_solver *solver);
bool iterative_eliminates(const iterative_solver *solver);

/* The modelled time for one vector of a block, on one core. */
double iterative_vector_seconds(const iterative_solver *solver);

#endif

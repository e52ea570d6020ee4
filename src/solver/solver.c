#include "solver/solver.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/choose_solver.h"
#include "solver/main_part.h"
#include "solver/openblas.h"
#include "solver/solver_state.h"

#include <string.h>

/* Past this many nodes a wide block would only fall out of the cache. It still pays where the core
 * has so many entries for each node. */
enum { WIDE_BLOCK_NODES = 100000, WIDE_BLOCK_CORE = 200 };

/* In social graphs, about so much of the iterative solver's core would end in a dense one. */
static const double DENSE_SHARE = 0.4;

static const double FULL_TOLERANCE = 1e-11;
static const double RESIDUAL_LIMIT = 1e-6;

/* Gauss-Seidel is chosen only where the error is about as small as the residual. */
static const double FULL_SWEEPS_TOLERANCE = 1e-9;

/* Of the largest resistance: a solve's error, and the least resistance that it gives 8 digits of.
 */
static const double ROUNDING = 1e-14;
static const double RESOLVED = 1e-6;

fl_status solver_create(adjacency graph, fl_solver wanted, double *diagonal,
                        const fl_progress *progress, solver **made, fl_error *error)
{
    blas_agree_on_threads(0);
    TRY(blas_reserve_buffers(error));
    ordering plan;
    TRY(choose_ordering(graph, wanted, &plan, progress, error));
    solver *self = NEW_ZEROED(solver, 1);
    fl_status status = self ? FL_OK : OUT_OF_MEMORY(error);
    if (self) {
        *self = (solver){.matrix = {.graph = graph}, .following = true, .progress = progress};
        if (plan.order) {
            status = direct_create(graph, &plan, diagonal, progress, &self->direct, error);
            self->vector_seconds = plan.vector_seconds;
            self->setup_seconds = plan.setup_seconds;
        } else {
            status = iterative_create(graph, progress, &self->iterative, error);
        }
        if (self->iterative) {
            self->vector_seconds = iterative_vector_seconds(self->iterative);
            self->setup_seconds =
                dense_core_seconds(DENSE_SHARE * iterative_core_nodes(self->iterative));
        }
    }
    ordering_finish(&plan);
    if (status != FL_OK) {
        solver_destroy(self);
        return status;
    }
    *made = self;
    return FL_OK;
}

fl_status solver_create_in_part(adjacency graph, const bool *core, fl_solver wanted,
                                double *diagonal, const fl_progress *progress, solver **made,
                                fl_error *error)
{
    main_part *part = NULL;
    TRY(main_part_create(graph, core, wanted, diagonal, progress, &part, error));
    solver *self = NEW_ARRAY(solver, 1);
    if (!self) {
        main_part_destroy(part);
        return OUT_OF_MEMORY(error);
    }
    const fl_node *nodes = NULL;
    int32_t count = 0;
    const solver *own = main_part_core(part, &nodes, &count);
    *self = (solver){.matrix = {.graph = graph},
                     .following = true,
                     .direct = own->direct,
                     .iterative = own->iterative,
                     .part = part,
                     .progress = progress,
                     .vector_seconds = own->vector_seconds + 1e-9 * graph.nodes,
                     .setup_seconds = own->setup_seconds};
    *made = self;
    return FL_OK;
}

const main_part *solver_main_part(const solver *self)
{
    return self->part;
}

void solver_destroy(solver *self)
{
    if (self) {
        main_part_destroy(self->part);
        direct_destroy(self->part ? NULL : self->direct);
        iterative_destroy(self->part ? NULL : self->iterative);
        free(self->added);
        free(self->workspace);
        free(self);
    }
}

bool solver_is_direct(const solver *self)
{
    return self->direct != NULL;
}

const char *solver_description(const solver *self)
{
    if (self->direct) {
        return "sparse Cholesky";
    }
    return iterative_eliminates(self->iterative) ? "conjugate gradients with approximate Cholesky"
                                                 : "conjugate gradients";
}

const laplacian *solver_matrix(const solver *self)
{
    return &self->matrix;
}

double solver_vector_seconds(const solver *self)
{
    return self->vector_seconds;
}

double solver_setup_seconds(const solver *self)
{
    return self->setup_seconds;
}

double solver_largest_resistance(const solver *self)
{
    return self->direct && self->matrix.graph.weight ? direct_largest_resistance(self->direct) : 0;
}

double solver_rounding(const solver *self)
{
    return ROUNDING * solver_largest_resistance(self);
}

bool solver_resolves(const solver *self, double resistance)
{
    return resistance >= RESOLVED * solver_largest_resistance(self);
}

bool solver_has_weak_links(const solver *self)
{
    return self->direct && !self->part && direct_has_weak_links(self->direct);
}

fl_status solver_diagonal(solver *self, double *diagonal, fl_error *error)
{
    return direct_diagonal(self->direct, &self->matrix, diagonal, self->progress, error);
}

int32_t solver_lanes(const solver *self)
{
    if (self->iterative) {
        return iterative_lanes(self->iterative);
    }
    const double nodes = self->matrix.graph.nodes;
    const double core = direct_factorisation(self->direct)->core;
    return nodes <= WIDE_BLOCK_NODES || core * core > WIDE_BLOCK_CORE * nodes ? MAX_LANES
                                                                              : NARROW_LANES;
}

const fl_node *solver_order(const solver *self)
{
    return self->part ? main_part_order(self->part)
                      : direct_factorisation(self->direct)->sparse.order;
}

const factorisation *solver_factorisation(const solver *self)
{
    return self->direct ? direct_factorisation(self->direct) : NULL;
}

static solve_terms full_precision(const solver *self)
{
    const bool sweeps = self->iterative && !iterative_eliminates(self->iterative);
    return (solve_terms){sweeps ? FULL_SWEEPS_TOLERANCE : FULL_TOLERANCE,
                         {self->progress, "solving", 0, 1}};
}

fl_status solver_follow(solver *self, const fl_pair *added, int32_t count, fl_error *error)
{
    const int32_t kept = pairs_in_common(self->added, self->matrix.added_count, added, count);
    if (self->following && kept == count && kept == self->matrix.added_count) {
        return FL_OK;
    }
    if (!array_reserve(&self->added, &self->added_capacity, (size_t)count, sizeof(fl_pair))) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t e = kept; e < count; e++) {
        self->added[e] = added[e];
    }
    self->matrix.added = self->added;
    self->matrix.added_count = count;
    const fl_status status =
        self->part ? main_part_follow(self->part, &self->matrix, kept, full_precision(self), error)
        : self->direct
            ? direct_follow(self->direct, &self->matrix, kept, self->progress, error)
            : iterative_follow(self->iterative, &self->matrix, kept, self->progress, error);
    self->following = status == FL_OK;
    return status;
}

fl_status solver_reserve_workspace(solver *self, size_t size, fl_error *error)
{
    if (size > self->workspace_size) {
        free(self->workspace);
        self->workspace = NULL;
        self->workspace_size = 0;
        TRY(memory_check((double)size * sizeof(double), "Solving on this graph",
                         "try --threads 1, or a larger machine", error));
        self->workspace = NEW_ARRAY(double, size);
        TRY(array_clear(self->workspace, size * sizeof(double), self->progress, error));
        self->workspace_size = size;
    }
    return FL_OK;
}

size_t solver_scratch(const solver *self)
{
    return self->part     ? main_part_scratch(self->part)
           : self->direct ? direct_scratch(self->direct)
                          : iterative_scratch(self->iterative);
}

fl_status solver_apply_block(solver *self, double *block, size_t lanes, double *scratch,
                             solve_terms terms, fl_error *error)
{
    if (self->part) {
        return main_part_apply(self->part, block, lanes, scratch, terms, error);
    }
    if (self->direct) {
        direct_apply(self->direct, block, lanes, scratch);
        return FL_OK;
    }
    return iterative_apply(self->iterative, block, lanes, scratch, terms, error);
}

fl_status solver_solve(solver *self, double *vector, fl_error *error)
{
    TRY(self->direct ? progress_report(self->progress, "solving", -1, error) : FL_OK);
    TRY(solver_reserve_workspace(self, solver_scratch(self), error));
    return solver_apply_block(self, vector, 1, self->workspace, full_precision(self), error);
}

fl_status solver_solve_pair(solver *self, fl_pair pair, double *x, fl_error *error)
{
    const size_t nodes = (size_t)self->matrix.graph.nodes;
    if (self->direct && !self->part) {
        TRY(progress_report(self->progress, "solving", -1, error));
        TRY(direct_solve_pair(self->direct, pair, x, error));
    } else {
        memset(x, 0, nodes * sizeof(double));
        x[pair.u] = 1;
        x[pair.v] = -1;
        TRY(solver_solve(self, x, error));
    }
    TRY(solver_reserve_workspace(self, nodes, error));
    double residual = laplacian_residual(&self->matrix, x, pair, self->workspace);
    if (self->direct && !self->part &&
        (residual > RESIDUAL_LIMIT || !solver_resolves(self, x[pair.u] - x[pair.v]))) {
        TRY(direct_solve_grounded(&self->matrix, pair, x, self->progress, error));
        residual = laplacian_residual(&self->matrix, x, pair, self->workspace);
    }
    if (residual > RESIDUAL_LIMIT) {
        return FAIL(error, FL_NUMERIC, "a solve missed by %.1e, so its result cannot be trusted%s",
                    residual, self->direct ? "" : "; try --solver direct");
    }
    return FL_OK;
}

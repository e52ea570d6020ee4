/* The core's preconditioner is symmetric Gauss-Seidel, which costs nothing beyond the product,
 * where a trial shows that it is enough, as on social graphs. Elsewhere it is approximate
 * elimination. */
#include "solver/iterative/iterative.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/sign_bits.h"
#include "solver/iterative/approximate_cholesky.h"
#include "solver/iterative/conjugate_gradients.h"
#include "solver/walk.h"

#include <math.h>
#include <omp.h>
#include <string.h>

enum { VECTORS = 4 };
enum { TRIAL_ITERATIONS = 80, FLOAT_ITERATIONS = 240, MAX_ITERATIONS = 5000 };

static const double TRIAL_TOLERANCE = 1e-6;

/* Limits on the degrees and on the conditioning, within which floats are precise enough. */
static const double FLOAT_DEGREE = 1e6;
static const double FLOAT_CONDITION = 100;

/* Past this conditioning, or this range of the weights that keep the graph connected, a residual
 * under Gauss-Seidel can be small while a bottleneck's potentials are still missing. */
static const double SWEEPS_CONDITION = 1e3;
static const double SWEEPS_WEIGHT_RANGE = 1e4;

/* Across a cut this light, an added edge outweighs the graph, so it cannot be a term. */
static const double LIGHT_CUT = 1e-3;

/* Behind one light edge, samples hardly differ. The iterations stop short of the truth in all of
 * them alike, which their spread does not show. */
static const double BOTTLENECK_TIGHTENING = 1e-2;

/* For an edge of the core in an iteration, and for an entry of a factor: in each lane of floats. */
static const double EDGE_SECONDS = 2.5e-10;
static const double ENTRY_SECONDS = 1e-9;
enum { ELIMINATION_ITERATIONS = 20 };

/* The reduction holds the added edges up to the last multiple of `period`, and the rest are terms.
 * So what a solve gives does not depend on the way to those edges. */
struct iterative_solver {
    reduction reduced;
    int32_t reduced_edges; /* -1 while the reduction is for other edges */
    int32_t period;
    added_terms terms;
    bool eliminates;
    elimination preconditioner; /* of the core, if it does */
    int32_t lanes, iterations;
    double *single; /* the scratch for one lane */
};

static iteration start_iteration(const iterative_solver *solver, double *block, size_t lanes,
                                 double *scratch)
{
    const size_t each = (size_t)solver->reduced.core.nodes * MIN(lanes, NARROW_LANES);
    return (iteration){.reduced = &solver->reduced,
                       .terms = &solver->terms,
                       .preconditioner = solver->eliminates ? &solver->preconditioner : NULL,
                       .lanes = lanes,
                       .block = block,
                       .stride = lanes,
                       .x = scratch,
                       .r = scratch + each,
                       .p = scratch + 2 * each,
                       .q = scratch + 3 * each};
}

size_t iterative_scratch(const iterative_solver *solver)
{
    return (size_t)solver->reduced.core.nodes * VECTORS * NARROW_LANES / (size_t)solver->lanes;
}

/* Where floats do not converge, each half of the block is solved in doubles. */
static fl_status finish_solve(iteration state, const double *lift, solve_terms terms,
                              fl_error *error)
{
    const bool floats = state.lanes == MAX_LANES;
    double mean[MAX_LANES];
    convergence goal = {terms.tolerance, floats ? FLOAT_ITERATIONS : MAX_ITERATIONS, terms.span, 0};
    const fl_status status = solve_core(&state, lift, mean, &goal, error);
    const bool again = floats && status == FL_NUMERIC;
    TRY(again ? FL_OK : status);
    goal.limit = MAX_ITERATIONS;
    for (size_t l = 0; again && l < MAX_LANES; l += NARROW_LANES) {
        iteration half = state;
        half.lanes = NARROW_LANES;
        half.block += l;
        TRY(solve_core(&half, lift + l, mean + l, &goal, error));
    }
    reduction_backward(state.reduced, state.block, state.lanes, mean);
    return FL_OK;
}

fl_status iterative_apply(const iterative_solver *solver, double *block, size_t lanes,
                          double *scratch, solve_terms terms, fl_error *error)
{
    double lift[MAX_LANES];
    reduction_forward(&solver->reduced, block, lanes, lift);
    return finish_solve(
        start_iteration(solver, block, lanes, lanes == 1 ? solver->single : scratch), lift, terms,
        error);
}

/* The current that a core node's edges bring to it. An edge's two ends draw the same bits. */
KERNEL static void draw_current(const reduction *reduced, const sample_choice *choice, int32_t u,
                                double *block, size_t lanes)
{
    const fl_node *node = reduced->factor.order + reduced->factor.steps;
    const owned_graph sides[2] = {reduced->core.earlier, reduced->core.later};
    const random_stream signs = {random_bits_at(choice->signs, (uint64_t)choice->first / 64)};
    const uint64_t own = (uint64_t)(choice->name ? choice->name[node[u]] : node[u]);
    double sum[MAX_LANES] = {0};
    for (size_t s = 0; s < COUNT_OF(sides); s++) {
        for (int64_t e = sides[s].start[u]; e < sides[s].start[u + 1]; e++) {
            const fl_node v = node[sides[s].neighbour[e]];
            const uint64_t other = (uint64_t)(choice->name ? choice->name[v] : v);
            const uint64_t edge = MIN(own, other) << 32 | MAX(own, other);
            const uint64_t bits =
                (random_bits_at(signs, edge) >> choice->first % 64) ^ -(uint64_t)(own < other);
            const double size = sqrt(sides[s].weight[e]);
            for (size_t l = 0; l < MAX_LANES; l += SIGNS_AT_ONCE) {
                add_scaled(sum + l, size, signs_of_bits(bits >> l), SIGNS_AT_ONCE);
            }
        }
    }
    memcpy(block + (size_t)node[u] * lanes, sum, lanes * sizeof(double));
}

fl_status iterative_sample(const iterative_solver *solver, sample_choice choice, double *block,
                           double *scratch, solve_terms terms, fl_error *error)
{
    const core_graph *core = &solver->reduced.core;
    const size_t lanes = (size_t)solver->lanes;
#pragma omp parallel for schedule( \
    dynamic, 1024) if (!omp_in_parallel() && worth_threads(24 * core->later.start[core->nodes]))
    for (int32_t u = 0; u < core->nodes; u++) {
        draw_current(&solver->reduced, &choice, u, block, lanes);
    }
    iteration state = start_iteration(solver, block, lanes, scratch);
    state.sample = true;
    terms.tolerance *= solver->eliminates ? BOTTLENECK_TIGHTENING : 1;
    return finish_solve(state, (const double[MAX_LANES]){0}, terms, error);
}

const double *iterative_known(const iterative_solver *solver)
{
    return solver->reduced.known;
}

int32_t iterative_lanes(const iterative_solver *solver)
{
    return solver->lanes;
}

int32_t iterative_core_nodes(const iterative_solver *solver)
{
    return solver->reduced.core.nodes;
}

bool iterative_eliminates(const iterative_solver *solver)
{
    return solver->eliminates;
}

double iterative_vector_seconds(const iterative_solver *solver)
{
    const reduction *reduced = &solver->reduced;
    const elimination *factor = &solver->preconditioner;
    const double in_core =
        EDGE_SECONDS * (double)core_work_before(&reduced->core, reduced->core.nodes) * MAX_LANES /
            solver->lanes +
        (solver->eliminates ? ENTRY_SECONDS * (double)factor->start[factor->steps] : 0);
    return solver->iterations * in_core +
           ENTRY_SECONDS * (double)(reduced->factor.start[reduced->factor.steps] + reduced->nodes);
}

static fl_status renew(iterative_solver *solver, const laplacian *matrix,
                       const fl_progress *progress, fl_error *error)
{
    /* Callers may ask for the sizes at any time, so a failure must leave a reduction in place. */
    reduction reduced;
    TRY(reduction_init(&reduced, matrix, progress, error));
    elimination preconditioner = {0};
    double *single = NEW_ARRAY(double, (size_t)reduced.core.nodes *VECTORS);
    fl_status status = single ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK && solver->eliminates) {
        status = approximate_elimination(&preconditioner, &reduced.core, progress, error);
    }
    if (status != FL_OK) {
        reduction_finish(&reduced);
        free(single);
        return status;
    }
    reduction_finish(&solver->reduced);
    elimination_finish(&solver->preconditioner);
    free(solver->single);
    solver->reduced = reduced;
    solver->preconditioner = preconditioner;
    solver->single = single;
    solver->reduced_edges = matrix->added_count;
    solver->terms.count = 0;
    return FL_OK;
}

fl_status iterative_follow(iterative_solver *solver, const laplacian *matrix, int32_t kept,
                           const fl_progress *progress, fl_error *error)
{
    const int32_t held = matrix->added_count / solver->period * solver->period;
    if (kept < solver->reduced_edges || held != solver->reduced_edges) {
        solver->reduced_edges = -1;
        TRY(renew(solver, &(laplacian){matrix->graph, matrix->added, held}, progress, error));
    }
    added_terms *terms = &solver->terms;
    terms->count = MIN(terms->count, MAX(0, kept - held));
    while (held + terms->count < matrix->added_count) {
        if (!added_terms_push(terms, &solver->reduced, matrix->added[held + terms->count])) {
            return OUT_OF_MEMORY(error);
        }
    }
    return FL_OK;
}

/* Solves for random currents on the core, and gives xᵀ D x over xᵀ S x. That is large where a
 * bottleneck makes the potentials large, which leaves few digits for their differences, and
 * infinite if the sweeps converge slowly. */
static fl_status try_sweeps(iterative_solver *solver, double *condition,
                            const fl_progress *progress, fl_error *error)
{
    const reduction *reduced = &solver->reduced;
    const core_graph *core = &reduced->core;
    const fl_node *node = reduced->factor.order + reduced->factor.steps;
    double *x = NEW_ZEROED(double, reduced->nodes);
    if (!x) {
        return OUT_OF_MEMORY(error);
    }
    random_stream random = random_start(1, RANDOM_PRECONDITIONER + 1);
    for (int32_t u = 0; u < core->nodes; u++) {
        x[node[u]] = random_unit(&random) - 0.5;
    }
    iteration state = start_iteration(solver, x, 1, solver->single);
    convergence goal = {
        TRIAL_TOLERANCE, TRIAL_ITERATIONS, {progress, "trying the solver", 0, 1}, 0};
    double mean = 0;
    const fl_status status = solve_core(&state, (const double[]){0}, &mean, &goal, error);
    double size = 0;
    double energy = 0;
    for (int32_t u = 0; status == FL_OK && u < core->nodes; u++) {
        const double *own = state.x;
        size += core->degree[u] * own[u] * own[u];
        for (int64_t e = core->later.start[u]; e < core->later.start[u + 1]; e++) {
            const double drop = own[u] - own[core->later.neighbour[e]];
            energy += core->later.weight[e] * drop * drop;
        }
    }
    *condition = status != FL_OK ? INFINITY : energy > 0 ? size / energy : 1;
    solver->iterations = goal.taken;
    free(x);
    return status == FL_NUMERIC ? FL_OK : status;
}

static fl_status prepare(iterative_solver *solver, adjacency graph, const fl_progress *progress,
                         fl_error *error)
{
    bool heavy_cuts = false;
    bool even = false;
    TRY(connected_without_lighter(graph, LIGHT_CUT, &heavy_cuts, error));
    TRY(connected_without_lighter(graph, heaviest_weight(graph) / SWEEPS_WEIGHT_RANGE, &even,
                                  error));
    solver->period = heavy_cuts ? MOST_TERMS : 1;
    TRY(renew(solver, &(laplacian){.graph = graph}, progress, error));
    const core_graph *core = &solver->reduced.core;
    double condition = INFINITY;
    if (heavy_cuts && even) {
        TRY(try_sweeps(solver, &condition, progress, error));
    }
    bool floats = condition <= FLOAT_CONDITION;
    for (int32_t u = 0; floats && u < core->nodes; u++) {
        floats = core->degree[u] <= FLOAT_DEGREE;
    }
    solver->lanes = floats ? MAX_LANES : NARROW_LANES;
    if (condition <= SWEEPS_CONDITION) {
        return FL_OK;
    }
    solver->eliminates = true;
    solver->iterations = ELIMINATION_ITERATIONS;
    return approximate_elimination(&solver->preconditioner, core, progress, error);
}

fl_status iterative_create(adjacency graph, const fl_progress *progress, iterative_solver **solver,
                           fl_error *error)
{
    iterative_solver *made = NEW_ZEROED(iterative_solver, 1);
    const fl_status status = made ? prepare(made, graph, progress, error) : OUT_OF_MEMORY(error);
    if (status != FL_OK) {
        iterative_destroy(made);
        return status;
    }
    *solver = made;
    return FL_OK;
}

void iterative_destroy(iterative_solver *solver)
{
    if (solver) {
        reduction_finish(&solver->reduced);
        added_terms_finish(&solver->terms);
        elimination_finish(&solver->preconditioner);
        free(solver->single);
        free(solver);
    }
}

/* Preconditioned conjugate gradients, each lane with its own step lengths. The preconditioner is
 * the degrees where a trial shows that they are enough, as on graphs without bottlenecks, and
 * approximate elimination elsewhere. An iteration costs O(m). */
#include "solver/iterative.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "solver/approximate_cholesky.h"
#include "solver/cg_pass.h"

#include "solver/walk.h"

#include <math.h>
#include <string.h>

/* Sums run over fixed chunks, so that rounding does not depend on the number of threads. */
enum { CHUNKS = 64 };
enum { TRIAL_ITERATIONS = 50, FLOAT_ITERATIONS = 150, MAX_ITERATIONS = 5000 };
enum { EDGES_BEFORE_RENEWAL = 24 };

static const double TRIAL_TOLERANCE = 1e-6;

/* Limits on the degrees and on the conditioning, within which floats are precise enough. */
static const double FLOAT_DEGREE = 1e6;
static const double FLOAT_CONDITION = 20;

/* Past this conditioning, or this range of the weights that keep the graph connected, a residual
 * scaled by the degrees can be small while a bottleneck's potentials are still missing. */
static const double DEGREES_CONDITION = 1e3;
static const double DEGREES_WEIGHT_RANGE = 1e4;

/* Across a cut this light, one added edge leaves the factor no guide to the error. */
static const double LIGHT_CUT = 1e-3;

struct iterative_solver {
    double *inverse_degree;
    elimination factor; /* no steps while the degrees are enough */
    int32_t changes;    /* since the factor was made */
    int32_t changes_allowed;
    int32_t lanes;
    void *vectors[4];
};

static void run_pass(pass kind, const iteration *state, double sum[MAX_LANES])
{
    const size_t nodes = (size_t)state->matrix->graph.nodes;
    const size_t chunks = kind == PASS_MULTIPLY_ADDED ? 1 : CHUNKS;
    double partial[CHUNKS][MAX_LANES];
#pragma omp parallel for schedule(dynamic) if (chunks > 1 && \
                                               worth_threads(nodes * (24 + 4 * state->lanes)))
    for (size_t chunk = 0; chunk < chunks; chunk++) {
        (state->lanes == MAX_LANES ? cg_pass_in_floats : cg_pass_in_doubles)(
            kind, state, nodes * chunk / chunks, nodes * (chunk + 1) / chunks, partial[chunk]);
    }
    memset(sum, 0, sizeof partial[0]);
    for (size_t chunk = 0; chunk < chunks; chunk++) {
        add_scaled(sum, 1, partial[chunk], MAX_LANES);
    }
}

/* Runs PASS_START or PASS_REDUCE, and gives the residual's squared size under the preconditioner.
 */
static void new_residual(pass kind, const elimination *factor, const iteration *state,
                         double size[MAX_LANES])
{
    run_pass(kind, state, size);
    if (state->eliminates) {
        const size_t row_bytes = state->lanes * sizeof(double);
        double *z = memcpy(state->q, state->r, (size_t)state->matrix->graph.nodes * row_bytes);
        elimination_forward(factor, z, state->lanes);
        memset(z + (size_t)factor->order[factor->steps] * state->lanes, 0, row_bytes);
        elimination_backward(factor, z, state->lanes);
        run_pass(PASS_WEIGH, state, size);
    }
}

/* Runs a pass that sums, and keeps the mean. */
static void find_mean(pass kind, iteration *state)
{
    double sum[MAX_LANES];
    run_pass(kind, state, sum);
    for (size_t l = 0; l < state->lanes; l++) {
        state->mean[l] = sum[l] / state->matrix->graph.nodes;
    }
}

static fl_status iterate(const elimination *factor, iteration *state, double tolerance,
                         int32_t limit, progress_span span, fl_error *error)
{
    double initial[MAX_LANES];
    double size[MAX_LANES];
    double sum[MAX_LANES];
    double added[MAX_LANES];
    find_mean(PASS_SUM_BLOCK, state);
    new_residual(PASS_START, factor, state, initial);
    memcpy(size, initial, sizeof size);
    run_pass(PASS_ADVANCE, state, sum);
    const double goal = tolerance * tolerance;
    double worst = 1;
    for (int32_t count = 0; count < limit; count++) {
        const double done = fmax(0, log(worst) / log(goal));
        TRY(progress_report(span.progress, span.phase, span.from + done * (span.to - span.from),
                            error));
        run_pass(PASS_MULTIPLY, state, sum);
        run_pass(PASS_MULTIPLY_ADDED, state, added);
        /* A lane stops by itself, so its result does not depend on the other lanes. */
        for (size_t l = 0; l < state->lanes; l++) {
            const double curvature = sum[l] + added[l];
            state->alpha[l] =
                size[l] > goal * initial[l] && curvature > 0 ? size[l] / curvature : 0;
        }
        new_residual(PASS_REDUCE, factor, state, sum);
        worst = 0;
        for (size_t l = 0; l < state->lanes; l++) {
            state->beta[l] = state->alpha[l] > 0 ? sum[l] / size[l] : 0;
            size[l] = sum[l];
            worst = fmax(worst, isfinite(size[l]) ? size[l] / fmax(initial[l], 1e-300) : INFINITY);
        }
        find_mean(PASS_ADVANCE, state);
        if (worst <= goal) {
            run_pass(PASS_FINISH, state, sum);
            return FL_OK;
        }
    }
    return FAIL(error, FL_NUMERIC,
                "conjugate gradients did not converge in %d iterations; try --solver direct",
                limit);
}

static iteration start_iteration(const iterative_solver *solver, const laplacian *matrix,
                                 double *block, size_t lanes)
{
    return (iteration){.matrix = matrix,
                       .inverse_degree = solver->inverse_degree,
                       .eliminates = iterative_eliminates(solver),
                       .lanes = lanes,
                       .block = block,
                       .x = solver->vectors[0],
                       .r = solver->vectors[1],
                       .p = solver->vectors[2],
                       .q = solver->vectors[3]};
}

static fl_status solve_lane_by_lane(const iterative_solver *solver, const iteration *failed,
                                    double tolerance, progress_span span, fl_error *error)
{
    const size_t nodes = (size_t)failed->matrix->graph.nodes;
    double *vector = NEW_ARRAY(double, nodes);
    fl_status status = vector ? FL_OK : OUT_OF_MEMORY(error);
    for (size_t l = 0; status == FL_OK && l < failed->lanes; l++) {
        for (size_t u = 0; u < nodes; u++) {
            vector[u] = failed->block[u * failed->lanes + l];
        }
        iteration state = start_iteration(solver, failed->matrix, vector, 1);
        status = iterate(&solver->factor, &state, tolerance, MAX_ITERATIONS, span, error);
        for (size_t u = 0; u < nodes; u++) {
            failed->block[u * failed->lanes + l] = vector[u];
        }
    }
    free(vector);
    return status;
}

fl_status iterative_apply(iterative_solver *solver, const laplacian *matrix, double *block,
                          size_t lanes, double tolerance, progress_span span, fl_error *error)
{
    iteration state = start_iteration(solver, matrix, block, lanes);
    const bool floats = lanes == MAX_LANES;
    const fl_status status = iterate(&solver->factor, &state, tolerance,
                                     floats ? FLOAT_ITERATIONS : MAX_ITERATIONS, span, error);
    /* The block is written only on success. */
    return floats && status == FL_NUMERIC
               ? solve_lane_by_lane(solver, &state, tolerance, span, error)
               : status;
}

int32_t iterative_lanes(const iterative_solver *solver)
{
    return solver->lanes;
}

bool iterative_eliminates(const iterative_solver *solver)
{
    return solver->factor.steps > 0;
}

static fl_status renew_factor(iterative_solver *solver, const laplacian *matrix,
                              const fl_progress *progress, fl_error *error)
{
    elimination factor;
    TRY(approximate_elimination(&factor, matrix, progress, error));
    elimination_finish(&solver->factor);
    solver->factor = factor;
    solver->changes = 0;
    return FL_OK;
}

fl_status iterative_follow(iterative_solver *solver, const laplacian *matrix,
                           const fl_progress *progress, fl_error *error)
{
    laplacian_degrees(matrix, solver->inverse_degree);
    for (fl_node u = 0; u < matrix->graph.nodes; u++) {
        solver->inverse_degree[u] = 1 / solver->inverse_degree[u];
    }
    /* Each edge added since the factor was made can cost an iteration. */
    if (iterative_eliminates(solver) && ++solver->changes > solver->changes_allowed) {
        return renew_factor(solver, matrix, progress, error);
    }
    return FL_OK;
}

/* xᵀ D x over xᵀ L x, from a trial's right-hand side and solution. It is large where a bottleneck
 * makes the potentials large, which leaves few digits for their differences. */
static double trial_condition(const iterative_solver *solver, size_t nodes, random_stream currents,
                              const double *x)
{
    double size = 0;
    double energy = 0;
    for (size_t u = 0; u < nodes; u++) {
        size += x[u] * x[u] / solver->inverse_degree[u];
        energy += x[u] * random_unit(&currents);
    }
    return size / energy;
}

/* Gives an infinite condition if the degrees alone converge slowly. */
static fl_status try_degrees(const iterative_solver *solver, const laplacian *matrix,
                             double *condition, const fl_progress *progress, fl_error *error)
{
    const size_t nodes = (size_t)matrix->graph.nodes;
    double *trial = NEW_ARRAY(double, nodes);
    if (!trial) {
        return OUT_OF_MEMORY(error);
    }
    const random_stream currents = random_start(1, RANDOM_PRECONDITIONER + 1);
    random_stream random = currents;
    for (size_t u = 0; u < nodes; u++) {
        trial[u] = random_unit(&random);
    }
    iteration state = start_iteration(solver, matrix, trial, 1);
    const fl_status status = iterate(&solver->factor, &state, TRIAL_TOLERANCE, TRIAL_ITERATIONS,
                                     (progress_span){progress, "trying the solver", 0, 1}, error);
    *condition = status == FL_OK ? trial_condition(solver, nodes, currents, trial) : INFINITY;
    free(trial);
    return status == FL_NUMERIC ? FL_OK : status;
}

static fl_status choose_preconditioner(iterative_solver *solver, const laplacian *matrix,
                                       const fl_progress *progress, fl_error *error)
{
    TRY(iterative_follow(solver, matrix, progress, error));
    const double heaviest = heaviest_weight(matrix->graph);
    bool heavy_cuts = false;
    bool even = false;
    TRY(connected_without_lighter(matrix->graph, LIGHT_CUT, &heavy_cuts, error));
    TRY(connected_without_lighter(matrix->graph, heaviest / DEGREES_WEIGHT_RANGE, &even, error));
    double condition = INFINITY;
    if (heavy_cuts && even) {
        TRY(try_degrees(solver, matrix, &condition, progress, error));
    }
    bool floats = condition <= FLOAT_CONDITION;
    for (fl_node u = 0; floats && u < matrix->graph.nodes; u++) {
        floats = solver->inverse_degree[u] >= 1 / FLOAT_DEGREE;
    }
    solver->lanes = floats ? MAX_LANES : NARROW_LANES;
    solver->changes_allowed = heavy_cuts ? EDGES_BEFORE_RENEWAL : 0;
    return condition <= DEGREES_CONDITION ? FL_OK : renew_factor(solver, matrix, progress, error);
}

fl_status iterative_create(adjacency graph, const fl_progress *progress, iterative_solver **solver,
                           fl_error *error)
{
    const size_t bytes = (size_t)graph.nodes * PASS_BYTES;
    TRY(memory_check(4.5 * (double)bytes, "Solving on this graph", "it takes a larger machine",
                     error));
    iterative_solver *made = NEW_ZEROED(iterative_solver, 1);
    if (!made) {
        return OUT_OF_MEMORY(error);
    }
    made->inverse_degree = NEW_ARRAY(double, graph.nodes);
    fl_status status = made->inverse_degree ? FL_OK : OUT_OF_MEMORY(error);
    for (size_t i = 0; status == FL_OK && i < COUNT_OF(made->vectors); i++) {
        made->vectors[i] = array_alloc(bytes, 1);
        status = array_clear(made->vectors[i], bytes, progress, error);
    }
    if (status == FL_OK) {
        status = choose_preconditioner(made, &(laplacian){.graph = graph}, progress, error);
    }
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
        elimination_finish(&solver->factor);
        free(solver->inverse_degree);
        for (size_t i = 0; i < COUNT_OF(solver->vectors); i++) {
            free(solver->vectors[i]);
        }
        free(solver);
    }
}

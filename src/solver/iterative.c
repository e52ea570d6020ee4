/* Preconditioned conjugate gradients, each lane with its own step lengths. The preconditioner is
 * the degrees where a trial shows that they are enough, as on graphs without bottlenecks, and
 * approximate elimination elsewhere. An iteration costs O(m). */
#include "solver/iterative.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "solver/approximate.h"

#include <math.h>
#include <string.h>

/* Sums run over fixed chunks, so that rounding does not depend on the number of threads. */
enum { CHUNKS = 64, THREADED_NODES = 8000, PREFETCH_EDGES = 24 };
enum { TRIAL_ITERATIONS = 50, MAX_ITERATIONS = 5000, EDGES_BEFORE_RENEWAL = 24 };

static const double TRIAL_TOLERANCE = 1e-6;

struct iterative_solver {
    double *inverse_degree;
    elimination factor; /* no steps while the degrees are enough */
    int32_t changes;    /* since the factor was made */
    double *residual, *direction, *product;
};

typedef enum { SUM, START, MULTIPLY, REDUCE, WEIGH, ADVANCE, SHIFT } pass;

typedef struct {
    const iterative_solver *solver;
    const laplacian *matrix;
    double *solution;
    size_t lanes;
    double alpha[NARROW_LANES], beta[NARROW_LANES], mean[NARROW_LANES];
} iteration;

/* product = L direction, for the network's own edges. Adds directionᵀ product to `sum`. */
KERNEL_PART void multiply(size_t lanes, const iteration *state, size_t from, size_t to, double *sum)
{
    const adjacency graph = state->matrix->graph;
    const double *direction = state->solver->direction;
    const int64_t last = graph.start[graph.nodes] - 1;
    for (size_t u = from; u < to; u++) {
        double around[NARROW_LANES] = {0};
        double degree = 0;
        for (int64_t e = graph.start[u]; e < graph.start[u + 1]; e++) {
            const size_t ahead = (size_t)graph.neighbour[MIN(e + PREFETCH_EDGES, last)];
            __builtin_prefetch(direction + ahead * lanes);
            const double weight = graph.weight ? graph.weight[e] : 1;
            add_scaled(around, weight, direction + (size_t)graph.neighbour[e] * lanes, lanes);
            degree += weight;
        }
        double *product = state->solver->product + u * lanes;
        EACH_LANE (l, lanes) {
            product[l] = degree * direction[u * lanes + l] - around[l];
            sum[l] += product[l] * direction[u * lanes + l];
        }
    }
}

/* Under elimination the preconditioned residual is kept in `product`. */
KERNEL_PART void update(size_t lanes, pass kind, const iteration *state, size_t from, size_t to,
                        double *restrict sum)
{
    const iteration now = *state;
    const bool eliminates = iterative_eliminates(now.solver);
    for (size_t u = from; u < to; u++) {
        double *restrict x = now.solution + u * lanes;
        double *restrict r = now.solver->residual + u * lanes;
        double *restrict p = now.solver->direction + u * lanes;
        double *restrict q = now.solver->product + u * lanes;
        const double scale = now.solver->inverse_degree[u];
        EACH_LANE (l, lanes) {
            if (kind == SUM) {
                sum[l] += x[l];
            } else if (kind == START) {
                r[l] = x[l] - now.mean[l];
                x[l] = p[l] = 0;
                sum[l] += r[l] * r[l] * scale;
            } else if (kind == REDUCE) {
                r[l] -= now.alpha[l] * q[l];
                sum[l] += r[l] * r[l] * scale;
            } else if (kind == WEIGH) {
                sum[l] += r[l] * q[l];
            } else if (kind == ADVANCE) {
                x[l] += now.alpha[l] * p[l];
                p[l] = (eliminates ? q[l] : r[l] * scale) + now.beta[l] * p[l];
            } else {
                x[l] -= now.mean[l];
            }
        }
    }
}

KERNEL_PART void dispatch(size_t lanes, pass kind, const iteration *state, size_t from, size_t to,
                          double *result)
{
    double sum[NARROW_LANES] = {0};
    if (kind == MULTIPLY) {
        multiply(lanes, state, from, to, sum);
    } else if (kind == REDUCE) {
        update(lanes, REDUCE, state, from, to, sum);
    } else if (kind == ADVANCE) {
        update(lanes, ADVANCE, state, from, to, sum);
    } else if (kind == WEIGH) {
        update(lanes, WEIGH, state, from, to, sum);
    } else if (kind == START) {
        update(lanes, START, state, from, to, sum);
    } else if (kind == SUM) {
        update(lanes, SUM, state, from, to, sum);
    } else {
        update(lanes, SHIFT, state, from, to, sum);
    }
    memcpy(result, sum, sizeof sum);
}

KERNEL static void run_chunk(pass kind, const iteration *state, size_t chunk, double *result)
{
    const size_t nodes = (size_t)state->matrix->graph.nodes;
    const size_t from = nodes * chunk / CHUNKS;
    const size_t to = nodes * (chunk + 1) / CHUNKS;
    if (state->lanes == 1) {
        dispatch(1, kind, state, from, to, result);
    } else {
        dispatch(NARROW_LANES, kind, state, from, to, result);
    }
}

static void run_pass(pass kind, const iteration *state, double sum[NARROW_LANES])
{
    double partial[CHUNKS][NARROW_LANES];
#pragma omp parallel for schedule(dynamic) if (state->matrix->graph.nodes > THREADED_NODES)
    for (size_t chunk = 0; chunk < CHUNKS; chunk++) {
        run_chunk(kind, state, chunk, partial[chunk]);
    }
    memset(sum, 0, sizeof partial[0]);
    for (size_t chunk = 0; chunk < CHUNKS; chunk++) {
        add_scaled(sum, 1, partial[chunk], NARROW_LANES);
    }
}

static void multiply_all(const iteration *state, double curvature[NARROW_LANES])
{
    run_pass(MULTIPLY, state, curvature);
    const size_t lanes = state->lanes;
    for (int32_t e = 0; e < state->matrix->added_count; e++) {
        const size_t u = (size_t)state->matrix->added[e].u * lanes;
        const size_t v = (size_t)state->matrix->added[e].v * lanes;
        for (size_t l = 0; l < lanes; l++) {
            const double flow = state->solver->direction[u + l] - state->solver->direction[v + l];
            state->solver->product[u + l] += flow;
            state->solver->product[v + l] -= flow;
            curvature[l] += flow * flow;
        }
    }
}

/* Runs START or REDUCE, and gives the residual's squared size under the preconditioner. */
static void new_residual(pass kind, const iteration *state, double size[NARROW_LANES])
{
    const iterative_solver *solver = state->solver;
    run_pass(kind, state, size);
    if (iterative_eliminates(solver)) {
        const size_t row_bytes = state->lanes * sizeof(double);
        const size_t ground = (size_t)solver->factor.order[solver->factor.steps];
        memcpy(solver->product, solver->residual, (size_t)state->matrix->graph.nodes * row_bytes);
        elimination_forward(&solver->factor, solver->product, state->lanes);
        memset(solver->product + ground * state->lanes, 0, row_bytes);
        elimination_backward(&solver->factor, solver->product, state->lanes);
        run_pass(WEIGH, state, size);
    }
}

static void find_mean(iteration *state)
{
    double sum[NARROW_LANES];
    run_pass(SUM, state, sum);
    for (size_t l = 0; l < state->lanes; l++) {
        state->mean[l] = sum[l] / state->matrix->graph.nodes;
    }
}

static fl_status iterate(iteration *state, double tolerance, int32_t limit, progress_span span,
                         fl_error *error)
{
    double initial[NARROW_LANES];
    double size[NARROW_LANES];
    double sum[NARROW_LANES];
    find_mean(state);
    new_residual(START, state, initial);
    memcpy(size, initial, sizeof size);
    run_pass(ADVANCE, state, sum);
    const double goal = tolerance * tolerance;
    for (int32_t count = 0; count < limit; count++) {
        multiply_all(state, sum);
        /* A lane stops by itself, so its result does not depend on its company. */
        for (size_t l = 0; l < state->lanes; l++) {
            state->alpha[l] = size[l] > goal * initial[l] && sum[l] > 0 ? size[l] / sum[l] : 0;
        }
        new_residual(REDUCE, state, sum);
        double worst = 0;
        for (size_t l = 0; l < state->lanes; l++) {
            state->beta[l] = state->alpha[l] > 0 ? sum[l] / size[l] : 0;
            size[l] = sum[l];
            worst = fmax(worst, isfinite(size[l]) ? size[l] / fmax(initial[l], 1e-300) : INFINITY);
        }
        run_pass(ADVANCE, state, sum);
        if (worst <= goal) {
            find_mean(state);
            run_pass(SHIFT, state, sum);
            return FL_OK;
        }
        const double done = fmax(0, log(worst) / log(goal));
        TRY(progress_report(span.progress, span.phase, span.from + done * (span.to - span.from),
                            error));
    }
    return FAIL(error, FL_NUMERIC,
                "conjugate gradients did not converge in %d iterations; try --solver direct",
                limit);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): written through `state` */
fl_status iterative_apply(iterative_solver *solver, const laplacian *matrix, double *block,
                          size_t lanes, double tolerance, progress_span span, fl_error *error)
{
    iteration state = {.solver = solver, .matrix = matrix, .solution = block, .lanes = lanes};
    return iterate(&state, tolerance, MAX_ITERATIONS, span, error);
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
    /* Each edge that the factor does not know of can cost an iteration. */
    if (iterative_eliminates(solver) && ++solver->changes > EDGES_BEFORE_RENEWAL) {
        return renew_factor(solver, matrix, progress, error);
    }
    return FL_OK;
}

static fl_status choose_preconditioner(iterative_solver *solver, const laplacian *matrix,
                                       const fl_progress *progress, fl_error *error)
{
    TRY(iterative_follow(solver, matrix, progress, error));
    double *trial = NEW_ARRAY(double, matrix->graph.nodes);
    if (!trial) {
        return OUT_OF_MEMORY(error);
    }
    random_stream random = random_start(1, RANDOM_PRECONDITIONER + 1);
    for (fl_node u = 0; u < matrix->graph.nodes; u++) {
        trial[u] = random_unit(&random);
    }
    iteration state = {.solver = solver, .matrix = matrix, .solution = trial, .lanes = 1};
    const fl_status status = iterate(&state, TRIAL_TOLERANCE, TRIAL_ITERATIONS,
                                     (progress_span){progress, "trying the solver", 0, 1}, error);
    free(trial);
    return status == FL_NUMERIC ? renew_factor(solver, matrix, progress, error) : status;
}

fl_status iterative_create(adjacency graph, const fl_progress *progress, iterative_solver **solver,
                           fl_error *error)
{
    const size_t values = (size_t)graph.nodes * NARROW_LANES;
    TRY(memory_check(4.5 * sizeof(double) * (double)values, "Solving on this graph",
                     "it takes a larger machine", error));
    iterative_solver *made = NEW_ZEROED(iterative_solver, 1);
    if (!made) {
        return OUT_OF_MEMORY(error);
    }
    made->inverse_degree = NEW_ARRAY(double, graph.nodes);
    made->residual = NEW_ZEROED(double, values);
    made->direction = NEW_ZEROED(double, values);
    made->product = NEW_ZEROED(double, values);
    const fl_status status =
        made->inverse_degree && made->residual && made->direction && made->product
            ? choose_preconditioner(made, &(laplacian){.graph = graph}, progress, error)
            : OUT_OF_MEMORY(error);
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
        free(solver->residual);
        free(solver->direction);
        free(solver->product);
        free(solver);
    }
}

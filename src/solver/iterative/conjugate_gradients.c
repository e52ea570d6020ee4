/* Preconditioned conjugate gradients, each lane with its own step lengths. An iteration costs
 * O(the core's edges). */
#include "solver/iterative/conjugate_gradients.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <omp.h>
#include <string.h>

/* Sums run over fixed chunks, so that rounding does not depend on the number of threads. */
enum { CHUNKS = 32 };

/* A squared residual that floats can no longer tell from 0. */
static const double FLOAT_FLOOR = 1e-30;

static void run_range(pass kind, const iteration *state, int32_t from, int32_t to, double *sums)
{
    (state->lanes == MAX_LANES ? cg_pass_in_floats : cg_pass_in_doubles)(kind, state, (size_t)from,
                                                                         (size_t)to, sums);
}

static int32_t first_after_work(const core_graph *core, int32_t low, int32_t high, int64_t work)
{
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (core_work_before(core, middle) < work) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Adds to `sum`. */
static void run_shared(pass kind, const iteration *state, int32_t from, int32_t to, double *sum)
{
    const core_graph *core = &state->reduced->core;
    const int64_t before = core_work_before(core, from);
    const int64_t work = core_work_before(core, to) - before;
    const int32_t chunks = worth_threads((size_t)work * (state->lanes > 1 ? 24 : 8)) ? CHUNKS : 1;
    double partial[CHUNKS][MAX_LANES];
    if (chunks == 1) {
        run_range(kind, state, from, to, partial[0]);
    } else {
#pragma omp parallel for schedule(dynamic) if (!omp_in_parallel())
        for (int32_t c = 0; c < CHUNKS; c++) {
            run_range(kind, state, first_after_work(core, from, to, before + work * c / CHUNKS),
                      first_after_work(core, from, to, before + work * (c + 1) / CHUNKS),
                      partial[c]);
        }
    }
    for (int32_t c = 0; c < chunks; c++) {
        add_scaled(sum, 1, partial[c], MAX_LANES);
    }
}

static void run_pass(pass kind, const iteration *state, double sum[MAX_LANES])
{
    const core_graph *core = &state->reduced->core;
    memset(sum, 0, MAX_LANES * sizeof(double));
    if (kind != PASS_FIRST && kind != PASS_BACK && kind != PASS_FORTH) {
        run_shared(kind, state, 0, core->nodes, sum);
        return;
    }
    for (int32_t i = 0; i < core->colours; i++) {
        const int32_t c = kind == PASS_BACK ? core->colours - 1 - i : i;
        run_shared(kind, state, core->colour_start[c], core->colour_start[c + 1], sum);
    }
}

static void exchange(pass kind, iteration *state, void *target, double sign, term_values *values)
{
    double unused[MAX_LANES];
    state->target = target;
    state->sign = sign;
    state->values = values;
    run_range(kind, state, 0, 0, unused);
    state->values = NULL;
}

/* Finds the flows that `potentials` drive along the added edges, and adds their energy. */
static void find_flows(iteration *state, void *potentials, term_values *flows, double *energy)
{
    term_values drops;
    exchange(PASS_GATHER, state, potentials, 1, &drops);
    memcpy(flows->of, drops.of, (size_t)state->terms->count * sizeof drops.of[0]);
    added_terms_conduct(state->terms, flows, state->lanes);
    for (int32_t t = 0; t < state->terms->count; t++) {
        for (size_t l = 0; l < state->lanes; l++) {
            energy[l] += drops.of[t][l] * flows->of[t][l];
        }
    }
}

/* Takes the step of length alpha, and gives the residual's squared size under the preconditioner.
 */
static void step_and_precondition(const iteration *state, double size[MAX_LANES])
{
    const elimination *factor = state->preconditioner;
    double *z = state->q;
    run_pass(PASS_STEP, state, size);
    elimination_forward(factor, z, state->lanes);
    memset(z + (size_t)factor->order[factor->steps] * state->lanes, 0,
           state->lanes * sizeof(double));
    elimination_backward(factor, z, state->lanes);
    run_pass(PASS_WEIGH, state, size);
}

/* A lane stops by itself, at `enough`, so its result does not depend on the other lanes. */
static void advance(iteration *state, const double *enough, double size[MAX_LANES])
{
    double curvature[MAX_LANES];
    double after[MAX_LANES];
    term_values flows;
    if (state->preconditioner) {
        run_pass(PASS_TURN, state, curvature);
    }
    run_pass(state->preconditioner ? PASS_MULTIPLY : PASS_BACK, state, curvature);
    find_flows(state, state->preconditioner ? state->p : state->q, &flows, curvature);
    for (size_t l = 0; l < state->lanes; l++) {
        state->alpha[l] = size[l] > enough[l] && curvature[l] > 0 ? size[l] / curvature[l] : 0;
    }
    if (state->preconditioner) {
        exchange(PASS_SCATTER, state, state->q, 1, &flows);
        step_and_precondition(state, after);
    } else {
        /* The sweep takes its currents from p. */
        exchange(PASS_SCATTER, state, state->p, 1, &flows);
        run_pass(PASS_FORTH, state, after);
        exchange(PASS_SCATTER, state, state->p, -1, &flows);
    }
    for (size_t l = 0; l < state->lanes; l++) {
        state->beta[l] = state->alpha[l] > 0 ? after[l] / size[l] : 0;
        size[l] = after[l];
    }
}

static fl_status iterate(iteration *state, convergence *goal, fl_error *error)
{
    double size[MAX_LANES];
    double enough[MAX_LANES] = {0};
    memset(state->alpha, 0, sizeof state->alpha);
    memset(state->beta, 0, sizeof state->beta);
    if (state->preconditioner) {
        memset(state->q, 0, (size_t)state->reduced->core.nodes * state->lanes * sizeof(double));
        step_and_precondition(state, size);
    } else {
        run_pass(PASS_FIRST, state, size);
    }
    const double shrinkage = goal->tolerance * goal->tolerance;
    for (size_t l = 0; l < state->lanes; l++) {
        enough[l] = fmax(shrinkage * size[l], state->lanes == MAX_LANES ? FLOAT_FLOOR : 1e-300);
    }
    const progress_span part = goal->span;
    for (goal->taken = 0; goal->taken <= goal->limit; goal->taken++) {
        double worst = 0;
        for (size_t l = 0; l < state->lanes; l++) {
            worst = fmax(worst, isfinite(size[l]) ? size[l] / enough[l] : INFINITY);
        }
        if (worst <= 1) {
            return FL_OK;
        }
        const double done = fmax(0, 1 + log(worst) / log(shrinkage));
        TRY(progress_report(part.progress, part.phase, part.from + done * (part.to - part.from),
                            error));
        advance(state, enough, size);
    }
    return FAIL(error, FL_NUMERIC,
                "conjugate gradients did not converge in %d iterations; try --solver direct",
                goal->limit);
}

/* What rounding leaves of the currents' sum goes to one node, or they would have no solution. */
static void balance(const iteration *state, const double *sum)
{
    const size_t last = (size_t)(state->reduced->core.nodes - 1) * state->lanes;
    for (size_t l = 0; l < state->lanes; l++) {
        if (state->lanes == MAX_LANES) {
            ((float *)state->r)[last + l] -= (float)sum[l];
        } else {
            ((double *)state->r)[last + l] -= sum[l];
        }
    }
}

/* C g: the added edges' flows with the core grounded. */
static void find_grounded_flows(const iteration *state, const double *mean, term_values *flows)
{
    const added_terms *terms = state->terms;
    const reduction *reduced = state->reduced;
    for (int32_t t = 0; t < terms->count; t++) {
        memset(flows->of[t], 0, sizeof flows->of[t]);
        for (size_t i = terms->start[t]; i < terms->core_start[t]; i++) {
            const int32_t j = terms->entries[i].at;
            const double *row = state->block + (size_t)reduced->factor.order[j] * state->stride;
            const double amount = terms->entries[i].value / reduced->factor.pivot[j];
            add_scaled(flows->of[t], amount, row, state->lanes);
            add_scaled(flows->of[t], -amount * reduced->mass[j], mean, state->lanes);
        }
    }
    added_terms_conduct(terms, flows, state->lanes);
}

/* Takes G f from the eliminated nodes' currents, and what it lifted from `total`. */
static void draw_flows(const iteration *state, const term_values *flows, double *total)
{
    const added_terms *terms = state->terms;
    const reduction *reduced = state->reduced;
    for (int32_t t = 0; t < terms->count; t++) {
        for (size_t i = terms->start[t]; i < terms->core_start[t]; i++) {
            const term_entry entry = terms->entries[i];
            const double height = reduced->mass[entry.at] / reduced->factor.pivot[entry.at];
            add_scaled(state->block + (size_t)reduced->factor.order[entry.at] * state->stride,
                       -entry.value, flows->of[t], state->lanes);
            add_scaled(total, -entry.value * height, flows->of[t], state->lanes);
        }
    }
}

fl_status solve_core(iteration *state, const double *lift, double *mean, convergence *goal,
                     fl_error *error)
{
    const reduction *reduced = state->reduced;
    double sum[MAX_LANES];
    run_pass(PASS_LOAD, state, sum);
    for (size_t l = 0; l < state->lanes; l++) {
        state->mean[l] = mean[l] = sum[l] / reduced->nodes;
    }
    term_values grounded;
    find_grounded_flows(state, mean, &grounded);
    exchange(PASS_SCATTER, state, state->r, -1, &grounded);
    run_pass(PASS_CENTRE, state, sum);
    balance(state, sum);
    TRY(iterate(state, goal, error));
    term_values flows;
    find_flows(state, state->x, &flows, sum);
    run_pass(PASS_MASS, state, sum);
    draw_flows(state, &grounded, sum);
    draw_flows(state, &flows, sum);
    for (size_t l = 0; l < state->lanes; l++) {
        state->mean[l] = (sum[l] + lift[l] - mean[l] * reduced->mass_energy) / reduced->nodes;
    }
    run_pass(PASS_STORE, state, sum);
    return FL_OK;
}

/* What a plan comes to when only some of its edges form. With X = P B for the plan's edges B, and D
 * those that do not form, P becomes P + X_D (I - B_Dᵀ X_D)⁻¹ X_Dᵀ. After one solve for each edge, a
 * trial costs O(|D|³) whatever the graph's size. That holds only while the main part stays whole,
 * so bridges are taken to form. */
#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "plan/plan.h"

#include <fairlink/inspect.h>

#include <cblas.h>
#include <lapacke.h>
#include <math.h>

enum { MOST_TRIALS = 2000, FEWEST_TRIALS = 100 };

static const double TRIAL_FLOPS = 5e9;
static const double TAIL = 0.05;

typedef struct {
    const fl_plan *plan;
    size_t edges, nodes;
    double *columns;                    /* X, with its nodes by class */
    double *coupling, *R_gram, *U_gram; /* I - Bᵀ X, and Xᵀ W X for R and for U */
    double *inverse;
    size_t *missing;
    double R[MOST_TRIALS], U[MOST_TRIALS], formed[MOST_TRIALS];
} simulation;

static fl_status solve_edges(void *context, block_task *task)
{
    const simulation *work = context;
    const fl_pair *edges = work->plan->line.edges;
    const fl_node *members = work->plan->core->state.classes.members;
    solver_set_pairs(task, edges + task->first);
    TRY(solver_apply(task));
    for (size_t l = 0; l < (size_t)task->count; l++) {
        const size_t j = task->first + l;
        const double *x = task->block + l;
        for (size_t i = 0; i < work->nodes; i++) {
            work->columns[j * work->nodes + i] = x[(size_t)members[i] * task->lanes];
        }
        for (size_t i = 0; i < work->edges; i++) {
            work->coupling[j * work->edges + i] = (i == j) - x[(size_t)edges[i].u * task->lanes] +
                                                  x[(size_t)edges[i].v * task->lanes];
        }
    }
    return FL_OK;
}

static fl_status fill_grams(const simulation *work, fl_error *error)
{
    const search_state *state = &work->plan->core->state;
    const node_classes *classes = &state->classes;
    const sides between = work->plan->between;
    const double common =
        between.advantaged == FL_NO_GROUP
            ? 0
            : classes->share[between.disadvantaged] - classes->share[between.advantaged];
    const int edges = (int)work->edges;
    const int32_t strip = (int32_t)fmax(256, fmin(INT32_MAX, TRIAL_FLOPS / edges / edges));
    for (int32_t c = 0; c < classes->count; c++) {
        const int side = (c == between.disadvantaged) - (c == between.advantaged);
        for (int64_t from = classes->start[c]; from < classes->start[c + 1]; from += strip) {
            TRY(progress_report(state->progress, "measuring the plan",
                                (double)from / classes->nodes, error));
            const int length = (int)MIN(strip, classes->start[c + 1] - from);
            cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, edges, length, classes->R_share,
                        work->columns + from, classes->nodes, 1, work->R_gram, edges);
            cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, edges, length,
                        side * classes->ratio[c] + common, work->columns + from, classes->nodes, 1,
                        work->U_gram, edges);
        }
    }
    return FL_OK;
}

static fl_status run_trial(simulation *work, int32_t trial, fl_error *error)
{
    const fl_plan *plan = work->plan;
    random_stream random = random_start(plan->settings.seed, RANDOM_UPTAKE + (uint64_t)trial);
    size_t count = 0;
    for (size_t e = 0; e < work->edges; e++) {
        work->missing[count] = e;
        const timeline_step *step = &plan->line.steps[e];
        count += random_unit(&random) >= plan->settings.accept_rate && step->effect.inside &&
                 plan->line.status[step->decision] != FL_FORMED;
    }
    for (size_t j = 0; j < count; j++) {
        for (size_t i = j; i < count; i++) {
            work->inverse[j * count + i] =
                work->coupling[work->missing[j] * work->edges + work->missing[i]];
        }
    }
    const int size = (int)count;
    if (size > 0 && (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', size, work->inverse, size) ||
                     LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'L', size, work->inverse, size))) {
        return FAIL(error, FL_NUMERIC, "the solves are too rough to simulate; try --solver direct");
    }
    const levels *now = plan_levels(plan, plan->line.count);
    work->R[trial] = now->R;
    work->U[trial] = unfairness(now, plan->between);
    work->formed[trial] = (double)(work->edges - count);
    for (size_t j = 0; j < count; j++) {
        for (size_t i = j; i < count; i++) {
            const size_t at = work->missing[j] * work->edges + work->missing[i];
            const double weight = (i == j ? 1 : 2) * work->inverse[j * count + i];
            work->R[trial] += weight * work->R_gram[at];
            work->U[trial] += weight * work->U_gram[at];
        }
    }
    return FL_OK;
}

static int ascending(const void *left, const void *right)
{
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

static fl_spread summarise(double *values, int32_t count)
{
    qsort(values, (size_t)count, sizeof(double), ascending);
    const int32_t tail = (int32_t)(TAIL * count);
    double offset = 0;
    for (int32_t i = 0; i < count; i++) {
        offset += (values[i] - values[0]) / count;
    }
    return (fl_spread){values[0] + offset, values[tail], values[count - 1 - tail]};
}

static fl_status simulate(simulation *work, fl_uptake *uptake, fl_error *error)
{
    const fl_plan *plan = work->plan;
    const double rate = plan->settings.accept_rate;
    if (rate < 1 && work->edges > 0) {
        TRY(engine_check_resistances(plan->core, "Simulating which edges form", error));
        TRY(solver_run(plan->core->state.solves, plan->line.count, solve_edges, work,
                       "solving for each edge", error));
        TRY(fill_grams(work, error));
    }
    const double missing = 1 + (1 - rate) * (double)work->edges;
    const int32_t trials =
        (int32_t)fmax(FEWEST_TRIALS, fmin(MOST_TRIALS, TRIAL_FLOPS / pow(missing, 3)));
    for (int32_t trial = 0; trial < trials; trial++) {
        TRY(progress_report(&plan->progress, "simulating", (double)trial / trials, error));
        TRY(run_trial(work, trial, error));
    }
    *uptake =
        (fl_uptake){.rate = rate,
                    .trials = trials,
                    .R = summarise(work->R, trials),
                    .U = summarise(work->U, trials),
                    .formed = summarise(work->formed, trials),
                    .to_suggest = (int64_t)fmin(1e15, ceil(fl_plan_budget(plan) / rate - 1e-9))};
    for (int32_t e = 0; e < plan->line.count; e++) {
        uptake->certain += !plan->line.steps[e].effect.inside;
    }
    return FL_OK;
}

fl_status fl_plan_uptake(fl_plan *plan, fl_uptake *uptake, fl_error *error)
{
    TRY(plan_sync(plan, error));
    const size_t edges = (size_t)plan->line.count;
    const size_t nodes = (size_t)fl_network_nodes(plan->network);
    const size_t square = edges * edges;
    TRY(memory_check((double)((nodes * edges + 4 * square) * sizeof(double)),
                     "Simulating which edges form", "try it with fewer edges", error));
    simulation *work = NEW_ZEROED(simulation, 1);
    double *columns = NEW_ARRAY(double, nodes *edges);
    double *squares = NEW_ZEROED(double, 4 * square);
    size_t *missing = NEW_ARRAY(size_t, edges);
    fl_status status = work && columns && squares && missing ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        *work = (simulation){.plan = plan,
                             .edges = edges,
                             .nodes = nodes,
                             .columns = columns,
                             .coupling = squares,
                             .R_gram = squares + square,
                             .U_gram = squares + 2 * square,
                             .inverse = squares + 3 * square,
                             .missing = missing};
        status = simulate(work, uptake, error);
    }
    free(work);
    free(columns);
    free(squares);
    free(missing);
    return status;
}

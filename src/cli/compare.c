#include "cli/commands.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "cli/console.h"
#include "cli/output.h"
#include "frontend/number.h"

/* With no list at all, lambda is swept. */
static comparison_grid lay_out(const request *asked, const fl_plan *plan)
{
    comparison_grid grid = asked->grid;
    if (!grid_label(&grid, fl_plan_settings(plan), false).text[0]) {
        grid_add(&grid, "lambda", "sweep", NULL);
    }
    double sweep[FL_SWEEP_RUNGS];
    grid_complete(&grid, sweep, fl_plan_lambda_sweep(plan, sweep));
    return grid;
}

static void take_run(const fl_plan *base, const comparison_grid *grid, int32_t index, run *method)
{
    method->settings = grid_settings(grid, fl_plan_settings(base), index);
    method->algorithm = method->settings.algorithm;
    method->told_reason = index % (grid_size(grid) / grid_values(grid, "algorithm")) > 0;
    const bool objectives = grid_values(grid, "objective") > 1;
    const bool lambdas = grid_values(grid, "lambda") > 1;
    snprintf(method->variant, sizeof method->variant, "%s%s%s%s", objectives ? ", " : "",
             objectives ? fl_objective_name(method->settings.objective) : "",
             lambdas ? ", λ = " : "",
             lambdas ? decimal_rounded(method->settings.lambda, 6).text : "");
    method->stopped.status =
        timed_run_start(&method->timed, base, &method->settings, &method->stopped);
    if (method->stopped.status == FL_OK) {
        run_to_budget(method);
        run_release(method);
    }
}

/* Returns how many runs were started: all, unless a signal came. */
static int32_t run_all(const fl_plan *base, const comparison_grid *grid, run *runs,
                       fl_error *failure)
{
    int32_t count = 0;
    for (; count < grid_size(grid) && !console_interrupted(); count++) {
        run *method = &runs[count];
        take_run(base, grid, count, method);
        /* Which runs reach a target is what was asked, so the others have not failed. */
        if (method->gap.aimed && method->stopped.status == FL_EXHAUSTED) {
            console_notice("%s stopped short of the target: %s.", run_label(method).text,
                           method->stopped.message);
        } else if (method->stopped.status != FL_OK) {
            fl_error cause;
            error_describe(&cause, FL_OK, "%s stopped after %s: %s", run_label(method).text,
                           number_of(method->edges, "edge").text, method->stopped.message);
            invocation_keep_failure(method->stopped.status, &cause, failure);
        }
    }
    return count;
}

/* One chance and the same draws serve all the runs. */
static fl_status measure_hearing(invocation *task, run *runs, int32_t count, fl_error *error)
{
    const fl_plan *base = task->own.timed.plan;
    task->news = task->asked->news;
    TRY(fl_plan_settle_news(base, &task->news, error));
    size_t edge_count = 0;
    for (int32_t r = 0; r < count; r++) {
        edge_count += (size_t)runs[r].edges;
    }
    fl_pair *edges = NEW_ARRAY(fl_pair, edge_count);
    fl_edge_set *sets = NEW_ARRAY(fl_edge_set, count);
    fl_shares *shares = NEW_ARRAY(fl_shares, count);
    fl_status status = edges && sets && shares ? FL_OK : OUT_OF_MEMORY(error);
    size_t used = 0;
    for (int32_t r = 0; status == FL_OK && r < count; r++) {
        sets[r] = (fl_edge_set){edges + used, runs[r].edges};
        for (int32_t i = 0; i < runs[r].edges; i++) {
            edges[used++] = run_step_at(&runs[r], i).edge.pair;
        }
    }
    if (status == FL_OK) {
        status = fl_plan_spread_each(base, task->news, sets, count, &task->hearing, shares, error);
    }
    task->has_hearing = status == FL_OK;
    for (int32_t r = 0; status == FL_OK && r < count; r++) {
        runs[r].has_hearing = !run_failed(&runs[r]);
        runs[r].hearing = shares[r];
    }
    free(edges);
    free(sets);
    free(shares);
    return status;
}

static fl_status compare(invocation *task, fl_error *error)
{
    const request *asked = task->asked;
    const fl_plan *base = task->own.timed.plan;
    TRY(invocation_check_budget(task, error));
    const comparison_grid grid = lay_out(asked, base);
    run *runs = NEW_ZEROED(run, grid_size(&grid) + 1);
    if (!runs) {
        return OUT_OF_MEMORY(error);
    }
    const bool with_own = fl_plan_edge_count(base) > 0;
    error->status = with_own ? run_choose_algorithm(&task->own, error) : FL_OK;
    const int32_t started = error->status == FL_OK ? run_all(base, &grid, runs, error) : 0;
    run_take_stock(&task->own);
    runs[started] = task->own;
    runs[started].users_own = true;
    fl_error cause;
    if (!console_interrupted()) {
        invocation_keep_failure(measure_hearing(task, runs, started + with_own, &cause), &cause,
                                error);
    }
    if (asked->svg) {
        invocation_keep_failure(runs_plot(base, runs, started + with_own, asked->svg, &cause),
                                &cause, error);
    }
    invocation_keep_failure(output_results(task, runs, started + with_own, &cause), &cause, error);
    for (int32_t r = 0; r < started; r++) {
        fl_plan_destroy(runs[r].timed.plan);
        free(runs[r].kept);
    }
    free(runs);
    return error->status;
}

static int run_compare(const request *asked)
{
    return invocation_run(asked, compare);
}

const command_info compare_command = {
    .name = "compare",
    .operands = "GRAPH | PLAN",
    .summary = "run several methods or values of lambda",
    .example = "fairlink compare graph.gml --algorithm exact,random,er --svg plots.svg",
    .takes = PRINTING_OPTIONS | SVG_OPTION | NEWS_OPTIONS,
    .takes_lists = true,
    .run = run_compare,
};

#include "cli/commands.h"

#include "app/number.h"
#include "base/clock.h"
#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "cli/console.h"
#include "cli/output.h"

#include <string.h>

typedef struct {
    fl_algorithm algorithms[MAX_LISTED];
    double lambdas[FL_SWEEP_RUNGS + MAX_LISTED];
    int32_t algorithm_count, lambda_count;
} grid;

/* With neither list, lambda is swept. Otherwise a missing list is the plan's own value. */
static grid lay_out(const request *asked, const fl_plan *plan)
{
    grid cells = {.algorithm_count = MAX(asked->algorithm_count, 1)};
    memcpy(cells.algorithms, asked->algorithms, sizeof cells.algorithms);
    if (asked->algorithm_count == 0) {
        cells.algorithms[0] = fl_plan_settings(plan)->algorithm;
    }
    if (asked->sweep || asked->algorithm_count + asked->lambda_count == 0) {
        cells.lambda_count = fl_plan_lambda_sweep(plan, cells.lambdas);
    }
    for (int32_t i = 0; i < asked->lambda_count; i++) {
        cells.lambdas[cells.lambda_count++] = asked->lambdas[i];
    }
    if (cells.lambda_count == 0) {
        cells.lambdas[cells.lambda_count++] = fl_plan_settings(plan)->lambda;
    }
    return cells;
}

static void start_run(const fl_plan *base, bool names_lambda, run *method)
{
    const double start = clock_seconds();
    method->stopped.status =
        fl_plan_branch(base, &method->settings, &method->plan, &method->stopped);
    method->seconds = clock_seconds() - start;
    if (names_lambda) {
        snprintf(method->variant, sizeof method->variant, ", λ = %s",
                 decimal_rounded(method->settings.lambda, 6).text);
    }
    if (method->stopped.status == FL_OK) {
        run_to_budget(method);
        run_release(method);
    }
}

/* Returns how many runs were started: all, unless a signal came. */
static int32_t run_all(const fl_plan *base, const grid *cells, run *runs, fl_error *failure)
{
    int32_t count = 0;
    for (; count < cells->algorithm_count * cells->lambda_count && !console_interrupted();
         count++) {
        run *method = &runs[count];
        method->settings = *fl_plan_settings(base);
        method->settings.algorithm = cells->algorithms[count / cells->lambda_count];
        method->settings.lambda = cells->lambdas[count % cells->lambda_count];
        method->algorithm = method->settings.algorithm;
        method->told_reason = count % cells->lambda_count > 0;
        start_run(base, cells->lambda_count > 1, method);
        if (method->stopped.status != FL_OK) {
            fl_error cause;
            error_describe(&cause, FL_OK, "%s stopped after %s: %s", run_label(method).text,
                           number_of(method->edges, "edge").text, method->stopped.message);
            job_keep_failure(method->stopped.status, &cause, failure);
        }
    }
    return count;
}

static fl_status compare(job *task, fl_error *error)
{
    const request *asked = task->asked;
    const fl_plan *base = task->own.plan;
    TRY(job_check_budget(task, error));
    const grid cells = lay_out(asked, base);
    run *runs = NEW_ZEROED(run, cells.algorithm_count * cells.lambda_count + 1);
    if (!runs) {
        return OUT_OF_MEMORY(error);
    }
    const bool with_own = fl_plan_edge_count(base) > 0;
    error->status = with_own ? run_choose_algorithm(&task->own, error) : FL_OK;
    const int32_t started = error->status == FL_OK ? run_all(base, &cells, runs, error) : 0;
    run_take_stock(&task->own);
    runs[started] = task->own;
    runs[started].users_own = true;
    fl_error cause;
    if (asked->svg) {
        job_keep_failure(runs_plot(base, runs, started + with_own, asked->svg, &cause), &cause,
                         error);
    }
    job_keep_failure(output_results(task, runs, started + with_own, &cause), &cause, error);
    for (int32_t r = 0; r < started; r++) {
        fl_plan_destroy(runs[r].plan);
        free(runs[r].kept);
    }
    free(runs);
    return error->status;
}

int command_compare(const request *asked)
{
    return job_run(asked, compare);
}

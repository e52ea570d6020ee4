/* A comparison's runs, a few steps at a time, so that they fill in as they go. */
#include "tui/explorer.h"

#include "base/error.h"

static const double slice_seconds = 0.03;

static bool ask(const explorer *e, question *asked)
{
    for (int i = 0; i < e->compared.count; i++) {
        const comparison_run *run = &e->compared.runs[i];
        if (!run->finished && !run_held(run, &e->plan)) {
            *asked =
                (question){run->serial, {run->plan.edge_count, run->plan.network != NULL}, i, ""};
            return true;
        }
    }
    return false;
}

void bench_drop_branch(bench *b)
{
    fl_plan_destroy(b->branch);
    b->branch = NULL;
    b->branch_seconds = 0;
}

static fl_status take_steps(bench *b, const comparison_run *run, double until, fl_error *error)
{
    if (!b->branch) {
        TRY(fl_plan_branch(b->opened.plan, &run->settings, &b->branch, error));
        b->branch_serial = run->serial;
    }
    while (fl_plan_edge_count(b->branch) < run->settings.k) {
        TRY(fl_plan_advance(b->branch, error));
        if (clock_seconds() > until) {
            break;
        }
    }
    return FL_OK;
}

static fl_status continue_run(const explorer *e, bench *b, const question *asked, finding *found,
                              fl_error *error)
{
    const comparison_run *run = &e->compared.runs[asked->option];
    if (b->branch_serial != run->serial) {
        bench_drop_branch(b);
    }
    const double start = clock_seconds();
    const fl_status status = take_steps(b, run, start + slice_seconds, error);
    b->branch_seconds += clock_seconds() - start;
    found->run.seconds = b->branch_seconds;
    found->run.exhausted = status == FL_EXHAUSTED && b->branch && fl_plan_edge_count(b->branch) > 0;
    if (status != FL_OK && !found->run.exhausted) {
        return status;
    }
    TRY(snapshot_take(b->branch, &found->run.plan, error));
    if (found->run.exhausted || snapshot_complete(&found->run.plan)) {
        bench_drop_branch(b);
    }
    return FL_OK;
}

static void release(finding *found)
{
    snapshot_finish(&found->run.plan);
}

static void deliver(explorer *e, answer *given)
{
    comparison_run *run = &e->compared.runs[given->asked.option];
    run_progress *progress = &given->found.run;
    given->given = false;
    if (given->error.status != FL_OK) {
        run->failure = given->error;
        run->finished = true;
        return;
    }
    snapshot_finish(&run->plan);
    run->plan = progress->plan;
    progress->plan = (snapshot){0};
    run->seconds = progress->seconds;
    run->finished = progress->exhausted || snapshot_complete(&run->plan);
}

const query compare_query = {
    .ask = ask, .answer = continue_run, .release = release, .deliver = deliver};

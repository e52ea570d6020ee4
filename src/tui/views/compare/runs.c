/* The runs, computed a few steps at a time so that they fill in as they go. */
#include "tui/views/compare/compare.h"

static const double slice_seconds = 0.03;

static void drop_branch(run_branch *branch)
{
    fl_plan_destroy(branch->timed.plan);
    *branch = (run_branch){0};
}

static void restart(compare_state *c, comparison_run *run)
{
    snapshot_finish(&run->plan);
    run->serial = ++c->serials;
    run->seconds = 0;
    run->finished = false;
    run->failure = (fl_error){0};
}

fl_status comparison_choose(compare_state *c, const snapshot *plan, const char *choice,
                            bool approved, fl_error *error)
{
    comparison_grid grid = {0};
    TRY(grid_add_words(&grid, choice, error));
    grid_complete(&grid, plan->sweep, plan->sweep_count);
    if (grid_size(&grid) > MAX_RUNS) {
        return FAIL(
            error, FL_INVALID,
            "that makes %d runs, and at most %d fit on the screen; `fairlink compare` takes more",
            grid_size(&grid), MAX_RUNS);
    }
    comparison_finish(c);
    c->grid = grid;
    c->count = grid_size(&grid);
    for (int i = 0; i < c->count; i++) {
        comparison_run *run = &c->runs[i];
        *run = (comparison_run){.settings = grid_settings(&grid, &plan->settings, i),
                                .approved = approved};
        snprintf(run->label, sizeof run->label, "%s", grid_label(&grid, &run->settings, true).text);
        restart(c, run);
    }
    return FL_OK;
}

void comparison_follow(compare_state *c, const snapshot *plan, bool all)
{
    if (all) {
        drop_branch(&c->branch);
    }
    for (int i = 0; i < c->count; i++) {
        comparison_run *run = &c->runs[i];
        bool behind =
            all || fl_settings_k_binds(&run->settings) != fl_settings_k_binds(&plan->settings);
        for (const char *const *name = fl_settings_names(); *name; name++) {
            char current[FL_SETTING_SIZE];
            char wanted[FL_SETTING_SIZE];
            fl_error error;
            if (!grid_varies(&c->grid, *name) && strcmp(*name, "accept-rate") != 0 &&
                fl_settings_get(&run->settings, *name, current) &&
                fl_settings_get(&plan->settings, *name, wanted) && strcmp(current, wanted) != 0) {
                behind |= fl_settings_set(&run->settings, *name, wanted, &error) == FL_OK;
            }
        }
        run->settings.until_gap.capped = plan->settings.until_gap.capped;
        if (behind) {
            run->approved = run->approved && !snapshot_slow(plan, run->settings.algorithm);
            restart(c, run);
        }
    }
}

void comparison_finish(compare_state *c)
{
    drop_branch(&c->branch);
    for (int i = 0; i < c->count; i++) {
        snapshot_finish(&c->runs[i].plan);
    }
    c->count = 0;
}

bool run_held(const comparison_run *run, const snapshot *plan)
{
    return !run->approved && !run->plan.network && snapshot_slow(plan, run->settings.algorithm);
}

static bool ask(const explorer *e, void *question)
{
    compare_state *c = own(e);
    run_question *asked = question;
    for (comparison_run *run = c->runs; run < c->runs + c->count; run++) {
        if (!run->finished && !run_held(run, &e->plan)) {
            asked->serial = run->serial;
            asked->steps = run->plan.network ? run->plan.edge_count : -1;
            asked->run = run;
            asked->branch = &c->branch;
            return true;
        }
    }
    return false;
}

typedef struct {
    snapshot plan;
    double seconds;
    bool finished;
} run_progress;

static fl_status continue_run(workspace *w, const void *question, void *finding, fl_error *error)
{
    const run_question *asked = question;
    timed_run *timed = &asked->branch->timed;
    run_progress *found = finding;
    if (asked->branch->serial != asked->serial) {
        drop_branch(asked->branch);
        TRY(timed_run_start(timed, w->opened.plan, &asked->run->settings, error));
        asked->branch->serial = asked->serial;
    }
    const fl_status status = timed_run_continue(timed, slice_seconds, error);
    const bool exhausted = status == FL_EXHAUSTED &&
                           (fl_plan_edge_count(timed->plan) > 0 || fl_plan_gap(timed->plan).aimed);
    TRY(exhausted ? FL_OK : status);
    TRY(snapshot_take(timed->plan, &found->plan, error));
    found->seconds = timed->seconds;
    found->finished = exhausted || timed_run_complete(timed);
    if (found->finished) {
        drop_branch(asked->branch);
    }
    return FL_OK;
}

/* The run takes the finding's snapshot over. */
static void deliver(explorer *e, const void *question, void *finding, const fl_error *error)
{
    (void)e;
    comparison_run *run = ((const run_question *)question)->run;
    const run_progress *found = finding;
    if (error->status != FL_OK) {
        run->failure = *error;
        run->finished = true;
        return;
    }
    snapshot_finish(&run->plan);
    run->plan = found->plan;
    run->seconds = found->seconds;
    run->finished = found->finished;
}

const query compare_query = {sizeof(run_question), sizeof(run_progress), ask,
                             continue_run,         .deliver = deliver,   .outlasts_changes = true,
                             .holds_scripts = true};

/* The runs, computed a few steps at a time so that they fill in as they go. */
#include "tui/views/compare/compare.h"

#include "base/decimal.h"

static const char *const varied_names[] = {"algorithm", "lambda", "objective"};

static const double slice_seconds = 0.03;

static void drop_branch(run_branch *branch)
{
    fl_plan_destroy(branch->plan);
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

typedef struct {
    decimal values[MAX_RUNS]; /* as text, of whichever setting is varied */
    int count;
} value_list;

static fl_status read_list(variation varied, const char *text, value_list *list, fl_error *error)
{
    for (const char *at = text; *at; at += strspn(at, ", ")) {
        if (list->count == MAX_RUNS) {
            return FAIL(error, FL_INVALID, "at most %d runs can be compared", MAX_RUNS);
        }
        decimal *value = &list->values[list->count++];
        const size_t length = strcspn(at, ", ");
        snprintf(value->text, sizeof value->text, "%.*s", (int)length, at);
        fl_settings trial = fl_settings_default();
        TRY(fl_settings_set(&trial, varied_names[varied], value->text, error));
        at += length;
    }
    return FL_OK;
}

static void label_run(comparison_run *run, variation varied)
{
    const fl_settings *settings = &run->settings;
    if (varied == VARY_LAMBDA) {
        snprintf(run->label, sizeof run->label, "λ %s", decimal_rounded(settings->lambda, 3).text);
    } else {
        snprintf(run->label, sizeof run->label, "%s",
                 varied == VARY_OBJECTIVE ? fl_objective_name(settings->objective)
                                          : fl_algorithm_title(settings->algorithm));
    }
}

fl_status comparison_choose(compare_state *c, const snapshot *plan, const char *choice,
                            bool approved, fl_error *error)
{
    value_list list = {0};
    variation varied = VARY_ALGORITHM;
    if (!*choice || strcmp(choice, "methods") == 0) {
        choice = "exact,gradient,fast,random,dp,er";
    } else if (strcmp(choice, "all") == 0) {
        choice = "exact,gradient,fast,random,dp,ds,bp,bs,fiedler,er";
    } else if (strcmp(choice, "objective") == 0) {
        varied = VARY_OBJECTIVE;
        choice = "paper,gap";
    } else if (strncmp(choice, "lambda", 6) == 0) {
        varied = VARY_LAMBDA;
        choice += 6 + strspn(choice + 6, " ");
        for (; !*choice && list.count < plan->sweep_count; list.count++) {
            list.values[list.count] = decimal_exact(plan->sweep[list.count]);
        }
    }
    TRY(read_list(varied, choice, &list, error));
    comparison_finish(c);
    c->varied = varied;
    c->count = list.count;
    for (int i = 0; i < list.count; i++) {
        c->runs[i] = (comparison_run){.settings = plan->settings, .approved = approved};
        fl_settings_set(&c->runs[i].settings, varied_names[varied], list.values[i].text, error);
        label_run(&c->runs[i], varied);
        restart(c, &c->runs[i]);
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
        bool behind = all;
        for (const char *const *name = fl_settings_names(); *name; name++) {
            char current[FL_SETTING_SIZE];
            char wanted[FL_SETTING_SIZE];
            fl_error error;
            if (strcmp(*name, varied_names[c->varied]) != 0 && strcmp(*name, "accept-rate") != 0 &&
                fl_settings_get(&run->settings, *name, current) &&
                fl_settings_get(&plan->settings, *name, wanted) && strcmp(current, wanted) != 0) {
                behind |= fl_settings_set(&run->settings, *name, wanted, &error) == FL_OK;
            }
        }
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
    bool exhausted;
} run_progress;

static fl_status take_steps(workspace *w, run_branch *branch, const comparison_run *run,
                            double until, fl_error *error)
{
    if (!branch->plan) {
        TRY(fl_plan_branch(w->opened.plan, &run->settings, &branch->plan, error));
        branch->serial = run->serial;
    }
    while (fl_plan_edge_count(branch->plan) < run->settings.k) {
        TRY(fl_plan_advance(branch->plan, error));
        if (clock_seconds() > until) {
            break;
        }
    }
    return FL_OK;
}

static fl_status continue_run(workspace *w, const void *question, void *finding, fl_error *error)
{
    const run_question *asked = question;
    run_branch *branch = asked->branch;
    run_progress *found = finding;
    if (branch->serial != asked->serial) {
        drop_branch(branch);
    }
    const double start = clock_seconds();
    const fl_status status = take_steps(w, branch, asked->run, start + slice_seconds, error);
    branch->seconds += clock_seconds() - start;
    found->seconds = branch->seconds;
    found->exhausted =
        status == FL_EXHAUSTED && branch->plan && fl_plan_edge_count(branch->plan) > 0;
    if (status != FL_OK && !found->exhausted) {
        return status;
    }
    TRY(snapshot_take(branch->plan, &found->plan, error));
    if (found->exhausted || snapshot_complete(&found->plan)) {
        drop_branch(branch);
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
    run->finished = found->exhausted || snapshot_complete(&run->plan);
}

const query compare_query = {sizeof(run_question), sizeof(run_progress), ask,
                             continue_run,         .deliver = deliver,   .outlasts_changes = true,
                             .holds_scripts = true};

#include "cli/run.h"

#include "base/clock.h"
#include "base/error.h"
#include "base/memory.h"
#include "cli/console.h"
#include "frontend/gap_words.h"
#include "frontend/number.h"

#include <stdio.h>

static const double WORTH_A_WARNING = 10; /* seconds */

run_name run_label(const run *method)
{
    run_name name;
    snprintf(name.text, sizeof name.text, "%s%s",
             method->users_own ? "Your plan" : fl_algorithm_title(method->algorithm),
             method->variant);
    return name;
}

fl_status run_choose_algorithm(run *method, fl_error *error)
{
    const char *reason = "";
    TRY(fl_plan_algorithm(method->timed.plan, &method->algorithm, &reason, error));
    snprintf(method->reason, sizeof method->reason, "%s", reason);
    return FL_OK;
}

static void warn_if_slow(const run *method, int32_t edges)
{
    const bool each_time = fl_algorithm_at((int32_t)method->algorithm)->pays_each_step;
    const double seconds =
        fl_plan_forecast(method->timed.plan, method->algorithm) * (each_time ? edges : 1);
    if (seconds >= WORTH_A_WARNING) {
        console_notice("%s is slow on this graph: it may take %s. Ctrl-C stops it, and keeps what "
                       "it has found.",
                       fl_algorithm_title(method->algorithm), number_duration(seconds).text);
    }
}

static fl_status advance(run *method, fl_error *error)
{
    const int32_t k = fl_plan_settings(method->timed.plan)->k;
    const fl_progress *progress = console_progress();
    const double start = clock_seconds();
    TRY(run_choose_algorithm(method, error));
    method->timed.seconds += clock_seconds() - start;
    if (method->reason[0] && !method->told_reason) {
        console_notice("auto picked %s: %s.", fl_algorithm_title(method->algorithm),
                       method->reason);
    }
    method->timed.from = fl_plan_edge_count(method->timed.plan);
    if (!timed_run_complete(&method->timed)) {
        warn_if_slow(method, MAX(1, k - method->timed.from));
    }
    const bool k_binds = fl_settings_k_binds(fl_plan_settings(method->timed.plan));
    while (!timed_run_complete(&method->timed)) {
        console_count(run_label(method).text, fl_plan_edge_count(method->timed.plan),
                      k_binds ? k : -1);
        TRY(progress_report(progress, "", -1, error));
        TRY(timed_run_continue(&method->timed, 0, error));
    }
    return FL_OK;
}

void run_take_stock(run *method)
{
    method->edges = fl_plan_edge_count(method->timed.plan);
    method->initial = fl_plan_initial(method->timed.plan);
    method->baseline = fl_plan_baseline(method->timed.plan);
    method->gap = fl_plan_gap(method->timed.plan);
    method->final = fl_plan_figures(method->timed.plan);
}

run_step run_step_at(const run *method, int32_t index)
{
    if (!method->timed.plan) {
        return method->kept[index];
    }
    const fl_step edge = fl_plan_step(method->timed.plan, index);
    const fl_decision *decision = fl_plan_decision(method->timed.plan, edge.decision);
    return (run_step){edge, decision->unproved, decision->note,
                      fl_plan_status(method->timed.plan, edge.decision)};
}

void run_to_budget(run *method)
{
    method->stopped.status = advance(method, &method->stopped);
    console_count("", 0, 0);
    run_take_stock(method);
    int32_t unproved = 0;
    for (int32_t i = 0; i < method->edges; i++) {
        unproved += run_step_at(method, i).unproved;
    }
    if (unproved > 0) {
        console_notice("Exact has not proved %s of its %s the best; --prove does, more slowly.",
                       number_count(unproved).text, number_of(method->edges, "pair").text);
    }
}

phrase run_target_outcome(const run *method, bool ruled)
{
    const stop_cause if_stuck = ruled ? STOPPED_BY_RULES : STOPPED_BY_METHOD;
    return target_outcome(&method->gap, &method->final, method->edges,
                          method->stopped.status == FL_OK          ? STOPPED_BY_K
                          : method->stopped.status == FL_EXHAUSTED ? if_stuck
                                                                   : STOPPED_BY_USER);
}

bool run_failed(const run *method)
{
    /* That no edge brings the target nearer is a result. */
    return method->stopped.status != FL_OK && method->edges == 0 &&
           !(method->gap.aimed && method->stopped.status == FL_EXHAUSTED);
}

void run_release(run *method)
{
    method->kept = NEW_ARRAY(run_step, method->edges);
    if (method->kept) {
        for (int32_t i = 0; i < method->edges; i++) {
            method->kept[i] = run_step_at(method, i);
            method->kept[i].note = NULL;
        }
        fl_plan_destroy(method->timed.plan);
        method->timed.plan = NULL;
    }
}

/* `values` has room for R and U at each step. */
static fl_series trace(const run *method, const char *label, double *values)
{
    const int32_t count = method->edges + 1;
    for (int32_t i = 0; i < count; i++) {
        const fl_figures figures = i ? run_step_at(method, i - 1).edge.after : method->baseline;
        values[i] = figures.R;
        values[count + i] = figures.U;
    }
    return (fl_series){label, count, values, values + count};
}

fl_status runs_plot(const fl_plan *plan, const run *runs, int32_t count, const char *path,
                    fl_error *error)
{
    size_t room = 0;
    for (int32_t r = 0; r < count; r++) {
        room += 2 * ((size_t)runs[r].edges + 1);
    }
    double *values = NEW_ARRAY(double, room);
    fl_series *series = NEW_ARRAY(fl_series, count);
    run_name *labels = NEW_ARRAY(run_name, count);
    fl_status status = values && series && labels ? FL_OK : OUT_OF_MEMORY(error);
    int32_t drawn = 0;
    size_t used = 0;
    for (int32_t r = 0; status == FL_OK && r < count; r++) {
        if (!run_failed(&runs[r])) {
            labels[r] = run_label(&runs[r]);
            series[drawn] = trace(&runs[r], labels[r].text, values + used);
            used += 2 * (size_t)series[drawn++].count;
        }
    }
    if (status == FL_OK) {
        status = fl_export_plots(plan, series, drawn, path, error);
    }
    free(values);
    free(series);
    free(labels);
    return status;
}

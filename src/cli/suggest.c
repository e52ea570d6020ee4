#include "cli/commands.h"

#include "base/error.h"
#include "cli/console.h"
#include "cli/invocation.h"
#include "frontend/gap_words.h"
#include "frontend/number.h"
#include "frontend/text.h"

#include <math.h>

/* Nodes times edges, up to which the whole plan is tried again under `gap`. A program that reads
 * the results should hardly wait for that. */
static const double TRIAL_FOR_TABLE = 1e5;
static const double TRIAL_FOR_PROGRAM = 2e4;

/* After the table, or else among the notices. */
static void conclude(const invocation *task, const phrase *sentence)
{
    if (task->asked->format == FORMAT_TABLE) {
        console_clear();
        text_write(stdout, sentence->text, task->asked->launch.ascii);
        putchar('\n');
    } else {
        console_notice("%s", sentence->text);
    }
}

static phrase untried(const fl_error *error)
{
    return error->status == FL_EXHAUSTED ? (phrase){""}
                                         : phrase_of("it was not tried here (%s)", error->message);
}

/* The same budget or target, from the same start. */
static phrase plan_under_gap(const fl_plan *plan, fl_settings settings, const char *const sides[2])
{
    settings.k = settings.until_gap.on ? settings.k : fl_plan_edge_count(plan);
    timed_run trial;
    fl_error error;
    fl_status status = timed_run_start(&trial, plan, &settings, &error);
    status = status == FL_OK ? timed_run_continue(&trial, INFINITY, &error) : status;
    phrase said = status == FL_OK ? (phrase){""} : untried(&error);
    if ((status == FL_OK || status == FL_EXHAUSTED) && fl_plan_edge_count(trial.plan) > 0) {
        const fl_figures start = fl_plan_start(trial.plan);
        fl_figures end = fl_plan_figures(trial.plan);
        const fl_gap gap = fl_plan_gap(trial.plan);
        end.U = start.U; /* near a gap of 0, its sign says nothing */
        said = phrase_of("%s would %s, to %s%s, with R at %s",
                         number_of(fl_plan_edge_count(trial.plan), "edge").text,
                         gap_effect(&start, &end, fl_plan_groups(plan), sides, true).text,
                         gap_figure(gap.now, &end).text, gap.reached ? " (the target)" : "",
                         gap_figure(end.R, &end).text);
    }
    fl_plan_destroy(trial.plan);
    return said;
}

static phrase next_edge_under_gap(fl_plan *plan, const char *const sides[2])
{
    fl_candidate best;
    fl_error error;
    if (fl_plan_alternative(plan, FL_GAP, false, &best, &error) != FL_OK) {
        return untried(&error);
    }
    const fl_figures now = fl_plan_figures(plan);
    fl_figures after = figures_with(&now, &best);
    after.U = now.U;
    return phrase_of("the next edge alone would %s",
                     gap_effect(&now, &after, fl_plan_groups(plan), sides, true).text);
}

static void tell_what_gap_would_do(const invocation *task, const char *const sides[2])
{
    fl_plan *plan = task->own.timed.plan;
    fl_settings settings = *fl_plan_settings(plan);
    const bool weightless = settings.lambda == 0;
    settings.objective = FL_GAP;
    settings.lambda = weightless ? fl_settings_default().lambda : settings.lambda;
    const double size = (double)fl_network_nodes(fl_plan_network(plan)) * fmax(task->own.edges, 1);
    phrase would = {""};
    if (size <= (task->asked->format == FORMAT_TABLE ? TRIAL_FOR_TABLE : TRIAL_FOR_PROGRAM)) {
        would = plan_under_gap(plan, settings, sides);
    } else if (!weightless) {
        would = next_edge_under_gap(plan, sides);
    }
    const phrase sentence =
        phrase_of("--objective gap%s aims at the gap itself%s%s.",
                  weightless ? phrase_of(" --lambda %g", settings.lambda).text : "",
                  would.text[0] ? ": " : "", would.text);
    conclude(task, &sentence);
}

/* What the plan did to the gap, where that is the target or is not what a user would expect. */
static void tell_of_gap(const invocation *task)
{
    const run *own = &task->own;
    const fl_plan *plan = own->timed.plan;
    const fl_grouping *grouping = fl_plan_grouping(plan);
    const bool by_paper = own->settings.objective == FL_PAPER &&
                          fl_algorithm_at((int32_t)own->algorithm)->family == FL_FAMILY_GREEDY;
    const bool astray = by_paper && own->gap.course != FL_GAP_NARROWS && !own->gap.reached;
    if ((!astray && !own->gap.aimed) ||
        (task->asked->quiet && task->asked->format != FORMAT_TABLE)) {
        return;
    }
    const char *const sides[] = {grouping->label[fl_plan_advantaged(plan)],
                                 grouping->label[fl_plan_disadvantaged(plan)]};
    if (task->asked->format == FORMAT_TABLE) {
        putchar('\n');
    }
    if (own->gap.aimed) {
        const phrase sentence = run_target_outcome(own, fl_plan_has_rules(plan));
        conclude(task, &sentence);
    }
    if (astray) {
        const fl_figures start = fl_plan_start(plan);
        const phrase sentence = phrase_of(
            "This plan %s (U %s, from %s). The objective paper lowers every group's I, and does "
            "not look at the gap.",
            gap_effect(&start, &own->final, grouping->count, sides, false).text,
            gap_figure(own->final.U, &start).text, gap_figure(start.U, &start).text);
        conclude(task, &sentence);
    }
    if ((astray || (by_paper && !own->gap.reached)) && !console_interrupted()) {
        fflush(stdout);
        tell_what_gap_would_do(task, sides);
    }
}

static fl_status suggest(invocation *task, fl_error *error)
{
    run *own = &task->own;
    const int32_t k = fl_plan_settings(own->timed.plan)->k;
    const int32_t before = fl_plan_edge_count(own->timed.plan);
    TRY(invocation_check_budget(task, error));
    TRY(invocation_inspect(task, error));
    if (before >= k && fl_settings_k_binds(&own->settings)) {
        console_notice("The plan already has %s, and k is %d; a larger -k adds more.",
                       number_of(before, "edge").text, k);
    }
    run_to_budget(own);
    if (run_failed(own)) {
        return FAIL(error, own->stopped.status, "%s", own->stopped.message);
    }
    const fl_status status = invocation_deliver(task, error);
    tell_of_gap(task);
    const phrase made =
        fl_settings_k_binds(&own->settings)
            ? phrase_of("%s of %s", number_count(own->edges).text, number_of(k, "edge").text)
            : phrase_of("%s", number_of(own->edges, "edge").text);
    fl_error cause;
    error_describe(&cause, own->stopped.status, "stopped after %s: %s", made.text,
                   own->stopped.message);
    invocation_keep_failure(own->stopped.status, &cause, error);
    return status != FL_OK ? status : own->stopped.status;
}

static int run_suggest(const request *asked)
{
    return invocation_run(asked, suggest);
}

const command_info suggest_command = {
    .name = "suggest",
    .operands = "GRAPH | PLAN",
    .summary = "find k new edges, and print them",
    .example = "fairlink suggest edges.csv --groups people.csv -k 20 --format csv",
    .takes = PRINTING_OPTIONS | PLAN_OPTIONS | SVG_OPTION,
    .run = run_suggest,
};

#include "cli/output.h"

#include "app/report.h"
#include "base/json_writer.h"

static void write_graph(json_writer *json, const job *task)
{
    const fl_plan *plan = task->own.plan;
    const fl_network *network = fl_plan_network(plan);
    const fl_grouping *grouping = fl_plan_grouping(plan);
    json_open(json, "graph", '{', JSON_ON_LINES);
    json_put_integer(json, "nodes", fl_network_nodes(network));
    json_put_integer(json, "edges", fl_network_edges(network));
    json_open(json, "groups", '[', JSON_ON_LINES);
    for (int32_t g = 0; grouping && g < grouping->count; g++) {
        json_open(json, NULL, '{', JSON_ON_ONE_LINE);
        json_put_text(json, "label", grouping->label[g]);
        json_put_integer(json, "size", grouping->size[g]);
        json_close(json, '}');
    }
    json_close(json, ']');
    if (grouping && report_has_sides(plan)) {
        json_put_text(json, "advantaged", grouping->label[fl_plan_advantaged(plan)]);
        json_put_text(json, "disadvantaged", grouping->label[fl_plan_disadvantaged(plan)]);
    }
    if (grouping) {
        json_put_text(json, "group_by", grouping->name);
        json_put_integer(json, "unlabelled", grouping->unlabelled);
    }
    json_put_text(json, "format", fl_network_format(network));
    json_put_switch(json, "weighted", fl_network_weighted(network));
    json_open(json, "notices", '[', JSON_ON_LINES);
    for (int32_t i = 0; i < task->notices.count; i++) {
        json_put_text(json, NULL, task->notices.lines[i]);
    }
    for (int32_t i = 0; i < task->opened.notices.count; i++) {
        json_put_text(json, NULL, task->opened.notices.lines[i]);
    }
    json_close(json, ']');
    json_close(json, '}');
}

static void write_limit(json_writer *json, const char *key, int32_t limit)
{
    if (limit > 0) {
        json_put_integer(json, key, limit);
    }
}

static void write_settings(json_writer *json, const job *task, const run *method)
{
    const fl_settings *settings = &method->settings;
    char text[FL_SETTING_SIZE];
    json_open(json, "settings", '{', JSON_ON_LINES);
    json_put_text(json, "algorithm", fl_algorithm_name(method->algorithm));
    if (method->reason[0]) {
        json_put_text(json, "auto_reason", method->reason);
    }
    json_put_text(json, "objective", fl_objective_name(settings->objective));
    json_put_number(json, "lambda", settings->lambda);
    json_put_number(json, "epsilon", settings->epsilon);
    json_put_integer(json, "k", settings->k);
    fl_settings_get(settings, "seed", text);
    json_put_literal(json, "seed", text);
    fl_settings_get(settings, "solver", text);
    json_put_text(json, "solver", text);
    json_put_switch(json, "prove", settings->prove);
    json_put_number(json, "accept_rate", settings->accept_rate);
    json_put_switch(json, "cross_group", settings->cross_group);
    write_limit(json, "max_per_node", settings->max_per_node);
    write_limit(json, "max_hops", settings->max_hops);
    if (fl_plan_candidates_origin(task->own.plan)) {
        json_put_text(json, "candidates", fl_plan_candidates_origin(task->own.plan));
    }
    json_close(json, '}');
}

static void write_levels(json_writer *json, const fl_plan *plan, const fl_figures *figures)
{
    json_put_number(json, "R", figures->R);
    if (figures->estimated) {
        json_put_number(json, "R_error", figures->R_error);
    }
    if (report_has_sides(plan)) {
        json_put_number(json, "U", figures->U);
    }
    if (report_has_sides(plan) && figures->estimated) {
        json_put_number(json, "U_error", figures->U_error);
    }
    json_put_number(json, "F", figures->F);
}

static void write_figures(json_writer *json, const char *key, const fl_plan *plan,
                          fl_figures figures)
{
    const fl_grouping *grouping = fl_plan_grouping(plan);
    json_open(json, key, '{', JSON_ON_LINES);
    write_levels(json, plan, &figures);
    if (grouping) {
        json_open(json, "I", '{', JSON_ON_ONE_LINE);
        for (int32_t g = 0; g < grouping->count; g++) {
            json_put_number(json, grouping->label[g], figures.I[g]);
        }
        json_close(json, '}');
    }
    json_close(json, '}');
}

static void write_steps(json_writer *json, const char *key, const fl_plan *plan, const run *method)
{
    const fl_network *network = fl_plan_network(plan);
    json_open(json, key, '[', JSON_ON_LINES);
    for (int32_t i = 0; i < method->edges; i++) {
        const run_step step = run_step_at(method, i);
        json_open(json, NULL, '{', JSON_ON_ONE_LINE);
        json_put_text(json, "source", fl_network_name(network, step.edge.pair.u));
        json_put_text(json, "target", fl_network_name(network, step.edge.pair.v));
        json_put_number(json, "gain", step.edge.gain);
        write_levels(json, plan, &step.edge.after);
        if (step.unproved) {
            json_put_switch(json, "unproved", true);
        }
        if (step.note) {
            json_put_text(json, "note", step.note);
        }
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void write_run(json_writer *json, const job *task, const run *method)
{
    const fl_plan *plan = task->own.plan; /* for the names, which all runs share */
    write_settings(json, task, method);
    if (!run_failed(method)) {
        write_figures(json, "initial", plan, method->initial);
        if (task->asked->command != MEASURE) {
            write_steps(json, "steps", plan, method);
        } else if (task->asked->add || method->edges > 0) {
            write_steps(json, "added", plan, method);
        }
        write_figures(json, "final", plan, method->final);
    }
    if (method->stopped.status != FL_OK) {
        json_put_text(json, "stopped", method->stopped.message);
    }
    /* Only here, so that the same `suggest` prints the same bytes. */
    if (task->asked->command == COMPARE && !method->users_own) {
        json_put_number(json, "seconds", method->seconds);
    }
}

static void write_list(json_writer *json, const job *task, const run *runs, int32_t count,
                       bool with_edges)
{
    json_open(json, with_edges ? "runs" : "failed", '[', JSON_ON_LINES);
    for (const run *method = runs; method < runs + count; method++) {
        if (!method->users_own && run_failed(method) != with_edges) {
            json_open(json, NULL, '{', JSON_ON_LINES);
            write_run(json, task, method);
            json_close(json, '}');
        }
    }
    json_close(json, ']');
}

static void write_spread(json_writer *json, const char *key, fl_spread spread)
{
    json_open(json, key, '{', JSON_ON_ONE_LINE);
    json_put_number(json, "mean", spread.mean);
    json_put_number(json, "low", spread.low);
    json_put_number(json, "high", spread.high);
    json_close(json, '}');
}

static void write_extras(json_writer *json, const job *task)
{
    if (task->has_uptake) {
        json_open(json, "uptake", '{', JSON_ON_LINES);
        json_put_number(json, "rate", task->uptake.rate);
        json_put_integer(json, "trials", task->uptake.trials);
        write_spread(json, "R", task->uptake.R);
        if (report_has_sides(task->own.plan)) {
            write_spread(json, "U", task->uptake.U);
        }
        write_spread(json, "formed", task->uptake.formed);
        json_put_integer(json, "to_suggest", task->uptake.to_suggest);
        json_close(json, '}');
    }
    if (task->inspected) {
        json_open(json, "inspect", '{', JSON_ON_LINES);
        json_put_integer(json, "dimension", task->hull.dimension);
        json_put_integer(json, "hull_size", task->hull.count);
        json_put_number(json, "hull_tolerance", task->hull.tolerance);
        json_put_number(json, "correlation", task->correlation);
        json_close(json, '}');
    }
}

fl_status output_json(const job *task, const run *runs, int32_t count, fl_error *error)
{
    json_writer json = {.out = stdout};
    json_open(&json, NULL, '{', JSON_ON_LINES);
    write_graph(&json, task);
    if (runs) {
        write_list(&json, task, runs, count, true);
        write_list(&json, task, runs, count, false);
        if (count > 0 && runs[count - 1].users_own) {
            json_open(&json, "plan", '{', JSON_ON_LINES);
            write_run(&json, task, &runs[count - 1]);
            json_close(&json, '}');
        }
    } else {
        write_run(&json, task, &task->own);
        write_extras(&json, task);
    }
    json_close(&json, '}');
    return json_finish(&json, error);
}

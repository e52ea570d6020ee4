#include "cli/output.h"

#include "base/json_writer.h"
#include "cli/spread/spread.h"
#include "frontend/printout.h"

#include <stdlib.h>
#include <string.h>

static void write_cut_off(json_writer *json, const fl_census *census)
{
    json_open(json, "cut_off", '{', JSON_ON_ONE_LINE);
    json_put_integer(json, "nodes", census->cut_off);
    json_put_integer(json, "parts", census->parts);
    json_open(json, "groups", '{', JSON_ON_ONE_LINE);
    for (int32_t g = 0; census->grouping && g < census->grouping->count; g++) {
        json_put_integer(json, census->grouping->label[g], census->cut_off_in[g]);
    }
    json_close(json, '}');
    if (census->distance > 0) {
        json_put_number(json, "distance", census->distance);
    }
    json_close(json, '}');
}

static void write_graph(json_writer *json, const invocation *task)
{
    const fl_plan *plan = task->own.timed.plan;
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
    if (grouping && plan_has_sides(plan)) {
        json_put_text(json, "advantaged", grouping->label[fl_plan_advantaged(plan)]);
        json_put_text(json, "disadvantaged", grouping->label[fl_plan_disadvantaged(plan)]);
    }
    if (grouping) {
        json_put_text(json, "group_by", grouping->name);
        json_put_integer(json, "unlabelled", grouping->unlabelled);
    }
    if (task->p_within_chance > 0) {
        json_open(json, "within_chance", '{', JSON_ON_ONE_LINE);
        json_put_number(json, "p", task->p_within_chance);
        json_close(json, '}');
    }
    write_cut_off(json, &task->census);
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

static void write_value(json_writer *json, const char *key, const fl_setting_info *setting,
                        const char *value)
{
    switch (setting->kind) {
    case FL_VALUE_CHOICE:
    case FL_VALUE_TEXT:
        json_put_text(json, key, value);
        break;
    case FL_VALUE_SWITCH:
        json_put_switch(json, key, strcmp(value, "off") != 0);
        break;
    case FL_VALUE_LIMIT:
    case FL_VALUE_COUNT:
        if (strcmp(value, "off") != 0) {
            json_put_integer(json, key, strtoll(value, NULL, 10));
        }
        break;
    case FL_VALUE_DISTANCE:
        if (strcmp(value, "auto") != 0) {
            json_put_literal(json, key, value);
        }
        break;
    case FL_VALUE_TARGET:
        if (strcmp(value, "off") != 0) {
            json_put_text(json, key, value);
        }
        break;
    case FL_VALUE_FRACTION:
    case FL_VALUE_SEED:
        json_put_literal(json, key, value);
        break;
    }
}

static void write_setting(json_writer *json, const fl_setting_info *setting,
                          const fl_settings *settings, const fl_plan *plan)
{
    phrase key = phrase_of("%s", setting->name);
    for (char *dash = key.text; (dash = strchr(dash, '-'));) {
        *dash = '_';
    }
    char value[FL_SETTING_SIZE];
    if (strcmp(setting->name, "k") == 0 && !fl_settings_k_binds(settings)) {
        json_put_literal(json, key.text, "null");
    } else if (fl_settings_get(settings, setting->name, value)) {
        write_value(json, key.text, setting, value);
    }
    bool listing = false;
    for (int32_t i = 0; fl_plan_rule(plan, i); i++) {
        if (fl_plan_rule(plan, i)->setting != setting) {
            continue;
        }
        if (setting->repeatable && !listing) {
            json_open(json, key.text, '[', JSON_ON_ONE_LINE);
            listing = true;
        }
        write_value(json, listing ? NULL : key.text, setting, fl_plan_rule(plan, i)->value);
    }
    if (listing) {
        json_close(json, ']');
    }
}

static void write_settings(json_writer *json, const invocation *task, const run *method)
{
    const fl_plan *plan = task->own.timed.plan;
    fl_settings settings = method->settings;
    settings.algorithm = method->algorithm;
    json_open(json, "settings", '{', JSON_ON_LINES);
    for (int rules = 0; rules <= 1; rules++) {
        for (int32_t i = 0; fl_setting_at(i); i++) {
            const fl_setting_info *setting = fl_setting_at(i);
            if (setting->is_rule == rules) {
                write_setting(json, setting, &settings, plan);
            }
            if (!rules && method->reason[0] && strcmp(setting->name, "algorithm") == 0) {
                json_put_text(json, "auto_reason", method->reason);
            }
        }
    }
    if (fl_plan_candidates_origin(plan)) {
        json_put_text(json, "candidates", fl_plan_candidates_origin(plan));
    }
    json_close(json, '}');
}

static void write_levels(json_writer *json, const fl_plan *plan, const fl_figures *figures)
{
    const int32_t groups = fl_plan_groups(plan);
    const fl_figure_info *figure = NULL;
    for (int32_t i = 0; (figure = fl_figure_at(i, groups)); i++) {
        json_put_number(json, figure->name, figure->value(figures, groups));
        if (figure->margin && figures->estimated) {
            json_put_number(json, phrase_of("%s_error", figure->name).text,
                            figure->margin(figures));
        }
    }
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
        if (step.edge.brings_in > 0) {
            json_put_integer(json, "brings_in", step.edge.brings_in);
        }
        if (step.unproved) {
            json_put_switch(json, "unproved", true);
        }
        if (step.status != FL_PLANNED) {
            json_put_text(json, "status", fl_edge_status_name((int32_t)step.status));
        }
        if (step.note) {
            json_put_text(json, "note", step.note);
        }
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void write_gap(json_writer *json, const fl_gap *gap)
{
    static const char *const courses[] = {[FL_GAP_NARROWS] = "narrows",
                                          [FL_GAP_WIDENS] = "widens",
                                          [FL_GAP_OVERSHOOTS] = "overshoots"};
    json_open(json, "gap", '{', JSON_ON_ONE_LINE);
    json_put_number(json, "start", gap->start);
    json_put_number(json, "final", gap->now);
    json_put_text(json, "course", courses[gap->course]);
    if (gap->aimed) {
        json_put_number(json, "target", gap->wanted);
        json_put_switch(json, "reached", gap->reached);
        json_put_number(json, "nearest", gap->nearest);
        json_put_integer(json, "nearest_edges", gap->nearest_at);
    }
    json_close(json, '}');
}

static void write_hearing(json_writer *json, const invocation *task, const fl_shares *shares)
{
    json_open(json, "spread", '{', JSON_ON_ONE_LINE);
    json_put_number(json, "chance", task->news.chance);
    json_put_integer(json, "trials", task->news.trials);
    spread_write_shares(json, fl_plan_grouping(task->own.timed.plan), shares);
    json_close(json, '}');
}

static void write_run(json_writer *json, const invocation *task, const run *method)
{
    const fl_plan *plan = task->own.timed.plan; /* for the names, which all runs share */
    write_settings(json, task, method);
    if (!run_failed(method)) {
        write_figures(json, "initial", plan, method->initial);
        if (!task->only_measures) {
            write_steps(json, "steps", plan, method);
        } else if (task->asked->add || method->edges > 0) {
            write_steps(json, "added", plan, method);
        }
        write_figures(json, "final", plan, method->final);
        if (method->gap.aimed || method->gap.course != FL_GAP_NARROWS) {
            write_gap(json, &method->gap);
        }
    }
    if (method->has_hearing) {
        write_hearing(json, task, &method->hearing);
    }
    if (method->stopped.status != FL_OK) {
        json_put_text(json, "stopped", method->stopped.message);
    }
    /* Only here, so that the same `suggest` prints the same bytes. */
    if (method != &task->own && !method->users_own) {
        json_put_number(json, "seconds", method->timed.seconds);
    }
}

static void write_list(json_writer *json, const invocation *task, const run *runs, int32_t count,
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

static void write_removed(json_writer *json, const fl_plan *plan, bool nodes)
{
    const fl_network *network = fl_plan_network(plan);
    json_open(json, nodes ? "nodes" : "edges", '[', nodes ? JSON_ON_ONE_LINE : JSON_ON_LINES);
    for (int32_t d = 0; d < fl_plan_done(plan); d++) {
        const fl_decision *decision = fl_plan_decision(plan, d);
        if (nodes && decision->kind == FL_LEAVE) {
            json_put_text(json, NULL, fl_network_name(network, decision->pair.u));
        } else if (!nodes && decision->kind == FL_END) {
            json_open(json, NULL, '{', JSON_ON_ONE_LINE);
            json_put_text(json, "source", fl_network_name(network, decision->pair.u));
            json_put_text(json, "target", fl_network_name(network, decision->pair.v));
            json_close(json, '}');
        }
    }
    json_close(json, ']');
}

static void write_loss(json_writer *json, const fl_plan *plan, const fl_loss *loss)
{
    const fl_network *network = fl_plan_network(plan);
    json_open(json, "without", '{', JSON_ON_LINES);
    write_removed(json, plan, true);
    write_removed(json, plan, false);
    write_figures(json, "before", plan, loss->before);
    write_figures(json, "after", plan, loss->after);
    json_put_number(json, "rise", loss->rise);
    json_open(json, "stranded", '[', JSON_ON_ONE_LINE);
    for (int32_t i = 0; i < loss->stranded_count; i++) {
        json_put_text(json, NULL, fl_network_name(network, loss->stranded[i]));
    }
    json_close(json, ']');
    json_open(json, "losers", '[', JSON_ON_LINES);
    for (int32_t i = 0; i < loss->loser_count; i++) {
        json_open(json, NULL, '{', JSON_ON_ONE_LINE);
        json_put_text(json, "node", fl_network_name(network, loss->loser[i]));
        json_put_number(json, "rise", loss->loser_rise[i]);
        json_close(json, '}');
    }
    json_close(json, ']');
    json_close(json, '}');
}

static void write_spread(json_writer *json, const char *key, fl_spread spread)
{
    json_open(json, key, '{', JSON_ON_ONE_LINE);
    json_put_number(json, "mean", spread.mean);
    json_put_number(json, "low", spread.low);
    json_put_number(json, "high", spread.high);
    json_close(json, '}');
}

static void write_extras(json_writer *json, const invocation *task)
{
    if (task->has_uptake) {
        json_open(json, "uptake", '{', JSON_ON_LINES);
        json_put_number(json, "rate", task->uptake.rate);
        json_put_integer(json, "trials", task->uptake.trials);
        write_spread(json, "R", task->uptake.R);
        if (plan_has_sides(task->own.timed.plan)) {
            write_spread(json, "U", task->uptake.U);
        }
        write_spread(json, "formed", task->uptake.formed);
        json_put_integer(json, "to_suggest", task->uptake.to_suggest);
        if (task->uptake.certain > 0) {
            json_put_integer(json, "certain", task->uptake.certain);
        }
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

json_writer output_json_start(const invocation *task)
{
    json_writer json = {.out = stdout};
    json_open(&json, NULL, '{', JSON_ON_LINES);
    write_graph(&json, task);
    if (plan_takes_away(task->own.timed.plan)) {
        write_loss(&json, task->own.timed.plan, &task->loss);
    }
    return json;
}

fl_status output_json(const invocation *task, const run *runs, int32_t count, fl_error *error)
{
    json_writer json = output_json_start(task);
    if (task->has_hearing) {
        write_hearing(&json, task, &task->hearing);
    }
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
        output_json_follow_up(&json, task->own.timed.plan);
    }
    json_close(&json, '}');
    return json_finish(&json, error);
}

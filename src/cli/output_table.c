#include "cli/output.h"

#include "base/decimal.h"
#include "base/memory.h"
#include "cli/commands.h"
#include "frontend/audit_words.h"
#include "frontend/gap_words.h"
#include "frontend/hearing.h"
#include "frontend/printout.h"
#include "frontend/review.h"
#include "frontend/text.h"
#include "frontend/text_table.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static void write_line(const invocation *task, const char *line)
{
    text_write(stdout, line, task->asked->launch.ascii);
    putchar('\n');
}

void output_table_graph(const invocation *task)
{
    const bool ascii = task->asked->launch.ascii;
    const fl_network *network = fl_plan_network(task->own.timed.plan);
    const fl_grouping *grouping = fl_plan_grouping(task->own.timed.plan);
    const char *path = fl_network_source(network)->graph;
    text_write(stdout, strcmp(path, "-") == 0 ? "standard input" : path, ascii);
    printf(" (%s): %s, %s", fl_network_format(network),
           number_of(fl_network_nodes(network), "node").text,
           number_of(fl_network_edges(network),
                     fl_network_weighted(network) ? "weighted edge" : "edge")
               .text);
    if (grouping) {
        printf(", %s by \"", number_of(grouping->count, "group").text);
        text_write(stdout, grouping->name, ascii);
        putchar('"');
    }
    fputs(grouping || task->asked->command->groups_optional ? "" : ", no groups", stdout);
    if (task->census.cut_off > 0) {
        printf("; %s%s cut off", number_count(task->census.cut_off).text,
               task->census.counted ? " of the nodes" : " more");
    }
    putchar('\n');
}

/* The settings that bear on the result: the main ones, and any other that is not at its default. */
static void write_settings(const invocation *task, bool with_method)
{
    const fl_settings usual = fl_settings_default();
    const fl_settings *settings = &task->own.settings;
    if (with_method) {
        printf("%s, lambda %s, ", fl_algorithm_title(task->own.algorithm),
               decimal_exact(settings->lambda).text);
    }
    fputs(fl_settings_k_binds(settings) ? phrase_of("k %d", settings->k).text : "any k", stdout);
    if (!grid_varies(&task->asked->grid, "objective")) {
        printf(", objective %s", fl_objective_name(settings->objective));
    }
    for (const char *const *name = fl_settings_names(); *name; name++) {
        static const char *const shown[] = {"algorithm", "lambda", "k", "objective"};
        char value[FL_SETTING_SIZE];
        char usual_value[FL_SETTING_SIZE];
        fl_settings_get(settings, *name, value);
        fl_settings_get(&usual, *name, usual_value);
        bool wanted = strcmp(value, usual_value) != 0;
        for (size_t i = 0; i < COUNT_OF(shown); i++) {
            wanted = wanted && strcmp(*name, shown[i]) != 0;
        }
        if (wanted) {
            printf(", %s %s", *name, value);
        }
    }
    const fl_rule *rule = NULL;
    for (int32_t i = 0; (rule = fl_plan_rule(task->own.timed.plan, i)); i++) {
        printf(", %s ", rule->setting->name);
        text_write(stdout, rule->value, task->asked->launch.ascii);
    }
    if (fl_plan_candidates_origin(task->own.timed.plan)) {
        printf(", %s", number_of(fl_plan_candidates_count(task->own.timed.plan), "candidate").text);
    }
    putchar('\n');
}

typedef struct {
    const fl_plan *start;
    const run *runs;
    bool objectives;
    const fl_shares *hearing; /* at the start, or NULL */
} run_rows;

/* Then come a value and a change for each figure, who hears, the time and a remark. */
enum { METHOD, OBJECTIVE, LAMBDA, EDGES, FIGURES };

/* Without `initial`, these are the starting figures. Returns the cell after them. */
static table_cell *fill_figures(const fl_plan *start, const fl_figures *initial,
                                const fl_figures *final, table_cell *cells)
{
    const int32_t groups = fl_plan_groups(start);
    const fl_figures first = fl_plan_initial(start);
    const fl_figure_info *figure = NULL;
    for (int32_t i = 0; (figure = fl_figure_at(i, groups)); i++, cells += 2) {
        if (!final || (!initial && figure->is_relative)) {
            continue;
        }
        const double after = figure->value(final, groups);
        const double before = initial ? figure->value(initial, groups) : after;
        const double scale = figure->is_distance ? first.R : before;
        table_set(&cells[0], "%s%s", final->estimated ? "~" : "",
                  aligned_figure(after, scale).text);
        if (initial && !figure->is_relative && fabs(before) > 1e-9 * scale) {
            table_set(&cells[1], "%s", number_move(before, after).text);
        }
    }
    return cells;
}

static table_cell *fill_hearing(const fl_shares *shares, table_cell *cells)
{
    if (shares) {
        table_set(&cells[0], "%s", hearing_percent(shares->all.value).text);
        table_set(&cells[1], "%s", hearing_points(shares->gap.value, false).text);
    }
    return cells + 2;
}

static void fill_run(const void *context, int32_t row, table_cell *cells)
{
    const run_rows *rows = context;
    if (row == 0) {
        const fl_figures initial = fl_plan_baseline(rows->start);
        cells[METHOD].text = "start";
        cells[EDGES].text = "0";
        fill_hearing(rows->hearing, fill_figures(rows->start, NULL, &initial, cells + FIGURES));
        return;
    }
    const run *method = &rows->runs[row - 1];
    const bool failed = run_failed(method);
    cells[METHOD].text = method->users_own ? "your plan" : fl_algorithm_title(method->algorithm);
    cells[OBJECTIVE].text = rows->objectives ? fl_objective_name(method->settings.objective) : NULL;
    table_set(&cells[LAMBDA], "%s", decimal_rounded(method->settings.lambda, 6).text);
    table_set(&cells[EDGES], "%s", failed ? "" : number_count(method->edges).text);
    table_cell *last = fill_figures(rows->start, &method->baseline, failed ? NULL : &method->final,
                                    cells + FIGURES);
    last = fill_hearing(method->has_hearing ? &method->hearing : NULL, last);
    if (!failed && !method->users_own) {
        table_set(&last[0], "%s", number_duration(method->timed.seconds).text);
    }
    if (method->stopped.status != FL_OK) {
        last[1].text = method->stopped.status == FL_TOO_SLOW ? "refused" : "stopped";
    }
    if (method->gap.aimed && !failed) {
        last[1].text = NULL;
        table_set(
            &last[1], "%s",
            method->gap.reached
                ? "reached"
                : phrase_of("nearest %s", gap_figure(method->gap.nearest, &method->final).text)
                      .text);
    }
}

static void write_initials(const invocation *task, const run *runs, int32_t count)
{
    bool told[FL_ALGORITHM_COUNT] = {false};
    for (int32_t i = 0; i < count; i++) {
        const fl_algorithm algorithm = runs[i].algorithm;
        const char *title = fl_algorithm_title(algorithm);
        if (!told[algorithm] && algorithm_in_words(algorithm) != title) {
            write_line(task, phrase_of("%s: %s.", title, algorithm_in_words(algorithm)).text);
        }
        told[algorithm] = true;
    }
}

static void write_runs(const invocation *task, const run *runs, int32_t count)
{
    const run_rows rows = {task->own.timed.plan, runs, grid_varies(&task->asked->grid, "objective"),
                           task->has_hearing ? &task->hearing : NULL};
    table_column columns[TABLE_MAX_COLUMNS] = {
        {"method", false, 0}, {"objective", false, 0}, {"lambda", true, 0}, {"edges", true, 0}};
    int width = FIGURES;
    const fl_figure_info *figure = NULL;
    for (int32_t i = 0; (figure = fl_figure_at(i, fl_plan_groups(rows.start))); i++) {
        assert(width + 6 <= TABLE_MAX_COLUMNS);
        columns[width++] = (table_column){figure->name, true, 0};
        columns[width++] = (table_column){"change", true, 1};
    }
    columns[width++] = (table_column){"hear", true, 2};
    columns[width++] = (table_column){"news gap", true, 0};
    columns[width++] = (table_column){"time", true, 0};
    columns[width++] = (table_column){"", false, 0};
    table_write(&(text_table){columns, width, count + 1, fill_run, &rows}, stdout,
                task->asked->launch.ascii);
    if (task->has_hearing) {
        putchar('\n');
        write_initials(task, runs, count);
        write_line(
            task,
            plan_has_sides(rows.start)
                ? "hear is the share who hear news; news gap is S's share less T's, in points."
                : "hear is the share who hear news.");
        write_line(
            task,
            phrase_of("All runs share %s at c = %s. The start is within %s points.",
                      number_of(task->news.trials, "draw").text,
                      decimal_rounded(task->news.chance, 6).text,
                      hearing_margin(fmax(task->hearing.all.error, task->hearing.gap.error)).text)
                .text);
    }
}

static void write_gap(const invocation *task)
{
    const fl_plan *plan = task->own.timed.plan;
    const fl_figures start = fl_plan_baseline(plan);
    const int32_t S = fl_plan_advantaged(plan);
    const phrase gap = words_gap(fl_plan_grouping(plan), S, fl_plan_disadvantaged(plan), start.U,
                                 start.I[S], start.estimated);
    write_line(task, phrase_of("%s%s.", plan_has_changes(plan) ? "Before: " : "", gap.text).text);
    if (task->p_within_chance > 0) {
        printf("%s.\n", words_within_chance(task->p_within_chance).text);
    }
}

void output_table(const invocation *task, const run *runs, int32_t count)
{
    const bool ascii = task->asked->launch.ascii;
    output_table_graph(task);
    if (task->only_measures) {
        printf("F under objective %s, lambda %s\n", fl_objective_name(task->own.settings.objective),
               decimal_exact(task->own.settings.lambda).text);
    } else {
        write_settings(task, !runs);
    }
    if (!runs && plan_has_sides(task->own.timed.plan)) {
        write_gap(task);
    }
    putchar('\n');
    if (plan_takes_away(task->own.timed.plan)) {
        printout_loss(stdout, task->own.timed.plan, &task->loss, ascii);
        putchar('\n');
    }
    if (runs) {
        write_runs(task, runs, count);
        return;
    }
    review_write_all(stdout, task->own.timed.plan, ascii);
    if (fl_plan_edge_count(task->own.timed.plan) > 0) {
        printout_edges(stdout, task->own.timed.plan, ascii);
        putchar('\n');
    }
    printout_figures(stdout, task->own.timed.plan, ascii);
    if (task->has_uptake || task->inspected) {
        putchar('\n');
        output_remarks(task, write_line);
    }
}

#include "cli/output.h"

#include "app/report.h"
#include "app/table.h"
#include "app/text.h"
#include "base/decimal.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

static void write_line(const job *task, const char *line)
{
    text_write(stdout, line, task->asked->launch.ascii);
    putchar('\n');
}

static void write_graph(const job *task)
{
    const bool ascii = task->asked->launch.ascii;
    const fl_network *network = task->opened.network;
    const fl_grouping *grouping = fl_plan_grouping(task->own.plan);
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
    puts(grouping ? "" : ", no groups");
}

/* The settings that bear on the result: the main ones, and any other that is not at its default. */
static void write_settings(const job *task, bool with_method)
{
    const fl_settings usual = fl_settings_default();
    const fl_settings *settings = &task->own.settings;
    if (with_method) {
        printf("%s, lambda %s, ", fl_algorithm_title(task->own.algorithm),
               decimal_exact(settings->lambda).text);
    }
    printf("k %d, objective %s", settings->k, fl_objective_name(settings->objective));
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
    if (fl_plan_candidates_origin(task->own.plan)) {
        printf(", %s", number_of(fl_plan_candidates_count(task->own.plan), "candidate").text);
    }
    putchar('\n');
}

typedef struct {
    const fl_plan *start;
    const run *runs;
} comparison;

enum { METHOD, LAMBDA, EDGES, R, R_CHANGE, U, U_CHANGE, F, TIME, REMARK };

static void fill_figures(const fl_plan *start, fl_figures figures, table_cell *cells)
{
    const double scale = fl_plan_initial(start).R;
    const char *about = figures.estimated ? "~" : "";
    table_set(&cells[R], "%s%s", about, report_figure(figures.R, scale).text);
    if (report_has_sides(start)) {
        table_set(&cells[U], "%s%s", about, report_figure(figures.U, scale).text);
    }
}

static void fill_run(const void *context, int32_t row, table_cell *cells)
{
    const comparison *rows = context;
    if (row == 0) {
        cells[METHOD].text = "start";
        cells[EDGES].text = "0";
        fill_figures(rows->start, fl_plan_initial(rows->start), cells);
        return;
    }
    const run *method = &rows->runs[row - 1];
    cells[METHOD].text = method->users_own ? "your plan" : fl_algorithm_title(method->algorithm);
    table_set(&cells[LAMBDA], "%s", decimal_rounded(method->settings.lambda, 6).text);
    if (method->stopped.status != FL_OK) {
        cells[REMARK].text = method->stopped.status == FL_TOO_SLOW ? "refused" : "stopped";
    }
    if (run_failed(method)) {
        return;
    }
    const fl_figures initial = method->initial;
    const fl_figures final = method->final;
    table_set(&cells[EDGES], "%s", number_count(method->edges).text);
    fill_figures(rows->start, final, cells);
    table_set(&cells[R_CHANGE], "%s", number_percent(final.R / initial.R - 1).text);
    if (report_has_sides(rows->start) && fabs(initial.U) > 1e-9 * initial.R) {
        table_set(&cells[U_CHANGE], "%s", number_move(initial.U, final.U).text);
    }
    table_set(&cells[F], "%s%s", final.estimated ? "~" : "",
              report_figure(final.F, initial.F).text);
    if (!method->users_own) {
        table_set(&cells[TIME], "%s", number_duration(method->seconds).text);
    }
}

static void write_runs(const job *task, const run *runs, int32_t count)
{
    static const table_column columns[] = {
        {"method", false, 0}, {"lambda", true, 0}, {"edges", true, 0},  {"R", true, 0},
        {"change", true, 0},  {"U", true, 0},      {"change", true, 0}, {"F", true, 0},
        {"time", true, 0},    {"", false, 0},
    };
    const comparison rows = {task->own.plan, runs};
    table_write(&(table){columns, COUNT_OF(columns), count + 1, fill_run, &rows}, stdout,
                task->asked->launch.ascii);
}

void output_table(const job *task, const run *runs, int32_t count)
{
    const bool ascii = task->asked->launch.ascii;
    write_graph(task);
    if (task->asked->command == MEASURE) {
        printf("F under objective %s, lambda %s\n", fl_objective_name(task->own.settings.objective),
               decimal_exact(task->own.settings.lambda).text);
    } else {
        write_settings(task, !runs);
    }
    putchar('\n');
    if (runs) {
        write_runs(task, runs, count);
        return;
    }
    if (fl_plan_edge_count(task->own.plan) > 0) {
        report_edges(stdout, task->own.plan, ascii);
        putchar('\n');
    }
    report_figures(stdout, task->own.plan, ascii);
    if (task->has_uptake || task->inspected) {
        putchar('\n');
        output_remarks(task, write_line);
    }
}

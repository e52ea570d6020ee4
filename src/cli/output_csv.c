#include "cli/output.h"

#include "base/decimal.h"
#include "base/error.h"
#include "cli/console.h"
#include "frontend/audit_words.h"
#include "frontend/printout.h"
#include "frontend/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void write_number(FILE *out, bool known, double number)
{
    fprintf(out, ",%s", known ? decimal_exact(number).text : "");
}

/* Without `figures`, the titles. `edges` is negative where there are no figures. */
static void write_figures(FILE *out, const fl_plan *plan, bool with_margins, int32_t edges,
                          const fl_figures *figures)
{
    const int32_t groups = fl_plan_groups(plan);
    const fl_figure_info *figure = NULL;
    if (figures) {
        write_number(out, edges >= 0, edges);
    } else {
        fputs(",edges", out);
    }
    for (int margins = 0; margins <= with_margins; margins++) {
        for (int32_t i = 0; (figure = fl_figure_at(i, groups)); i++) {
            if (margins && !figure->margin) {
                continue;
            }
            if (!figures) {
                fprintf(out, ",%s%s", figure->name, margins ? "_error" : "");
            } else if (margins) {
                write_number(out, figures->estimated, figure->margin(figures));
            } else {
                write_number(out, edges >= 0, figure->value(figures, groups));
            }
        }
    }
}

static fl_status write_measures(FILE *out, const fl_plan *plan, fl_error *error)
{
    const fl_grouping *grouping = fl_plan_grouping(plan);
    const int32_t groups = grouping ? grouping->count : 0;
    const fl_figures stages[] = {fl_plan_initial(plan), fl_plan_figures(plan)};
    fputs("stage", out);
    write_figures(out, plan, stages[0].estimated, 0, NULL);
    for (int32_t g = 0; g < groups; g++) {
        char *title = NULL;
        if (asprintf(&title, "I_%s", grouping->label[g]) < 0) {
            return OUT_OF_MEMORY(error);
        }
        fputc(',', out);
        fl_write_csv_field(out, title);
        free(title);
    }
    for (int stage = 0; stage <= plan_has_changes(plan); stage++) {
        fputs(stage ? "\nfinal" : "\ninitial", out);
        write_figures(out, plan, stages[0].estimated, stage * fl_plan_edge_count(plan),
                      &stages[stage]);
        for (int32_t g = 0; g < groups; g++) {
            write_number(out, true, stages[stage].I[g]);
        }
    }
    fputc('\n', out);
    return FL_OK;
}

static void write_hearing(FILE *out, const invocation *task, const run *method)
{
    write_number(out, method->has_hearing, task->news.chance);
    for (int of_gap = 0; of_gap <= plan_has_sides(task->own.timed.plan); of_gap++) {
        const fl_sampled figure = of_gap ? method->hearing.gap : method->hearing.all;
        write_number(out, method->has_hearing, figure.value);
        write_number(out, method->has_hearing, figure.error);
    }
}

static void write_runs(FILE *out, const invocation *task, const run *runs, int32_t count)
{
    const fl_plan *start = task->own.timed.plan;
    const bool objectives = grid_varies(&task->asked->grid, "objective");
    bool with_margins = false;
    for (int32_t r = 0; r < count; r++) {
        with_margins = with_margins || runs[r].final.estimated;
    }
    fputs("algorithm,lambda", out);
    write_figures(out, start, with_margins, 0, NULL);
    fprintf(out, ",seconds,stopped%s,chance,hear,hear_error%s\n", objectives ? ",objective" : "",
            plan_has_sides(start) ? ",hear_gap,hear_gap_error" : "");
    for (const run *method = runs; method < runs + count; method++) {
        fputs(method->users_own ? "plan" : fl_algorithm_name(method->algorithm), out);
        write_number(out, true, method->settings.lambda);
        write_figures(out, start, with_margins, run_failed(method) ? -1 : method->edges,
                      &method->final);
        fprintf(out, ",%s,",
                method->users_own ? "" : decimal_rounded(method->timed.seconds, 4).text);
        if (method->stopped.status != FL_OK) {
            fl_write_csv_field(out, method->stopped.message);
        }
        if (objectives) {
            fprintf(out, ",%s", fl_objective_name(method->settings.objective));
        }
        write_hearing(out, task, method);
        fputc('\n', out);
    }
}

typedef struct {
    const run *runs;
    int32_t count;
} run_list;

static fl_status write_csv(FILE *out, const invocation *task, const void *content, fl_error *error)
{
    const run_list *list = content;
    if (task->only_measures) {
        return write_measures(out, task->own.timed.plan, error);
    }
    if (!list->runs) {
        return fl_write_introductions(out, task->own.timed.plan, false, error);
    }
    write_runs(out, task, list->runs, list->count);
    return FL_OK;
}

static void say_aside(const invocation *task, const char *line)
{
    (void)task;
    console_notice("%s", line);
}

fl_status output_csv(const invocation *task, const run *runs, int32_t count, fl_error *error)
{
    if (task->only_measures && task->p_within_chance > 0) {
        console_notice("%s.", words_within_chance(task->p_within_chance).text);
    }
    output_remarks(task, say_aside);
    return output_csv_by(write_csv, task, &(run_list){runs, count}, error);
}

fl_status output_csv_by(csv_function *write, const invocation *task, const void *content,
                        fl_error *error)
{
    if (!isatty(STDOUT_FILENO)) {
        return write(stdout, task, content, error);
    }
    /* CSV keeps names as they are, and a terminal would obey their control characters. */
    char *text = NULL;
    size_t size = 0;
    FILE *held = open_memstream(&text, &size);
    if (!held) {
        return OUT_OF_MEMORY(error);
    }
    fl_status status = write(held, task, content, error);
    const bool failed = ferror(held);
    if (fclose(held) != 0 || failed || !text) {
        status = OUT_OF_MEMORY(error);
    }
    for (char *rest = text; status == FL_OK && rest && *rest;) {
        text_write(stdout, strsep(&rest, "\n"), task->asked->launch.ascii);
        putchar('\n');
    }
    free(text);
    return status;
}

#include "cli/output.h"

#include "cli/console.h"
#include "frontend/printout.h"

#include <math.h>

enum { REMARK_SIZE = 256, DIGITS = 4 };

static void say_spread(const invocation *task, const char *name, fl_spread spread,
                       void (*say)(const invocation *task, const char *line))
{
    const double scale = fl_plan_initial(task->own.timed.plan).R;
    char line[REMARK_SIZE];
    snprintf(line, sizeof line, "  expect %s %s, and 9 times in 10 from %s to %s", name,
             aligned_figure(spread.mean, scale).text, aligned_figure(spread.low, scale).text,
             aligned_figure(spread.high, scale).text);
    say(task, line);
}

void output_remarks(const invocation *task, void (*say)(const invocation *task, const char *line))
{
    char line[REMARK_SIZE];
    if (task->has_uptake) {
        const fl_uptake *uptake = &task->uptake;
        snprintf(line, sizeof line, "If each edge forms with probability %g (%s):", uptake->rate,
                 number_of(uptake->trials, "trial").text);
        say(task, line);
        say_spread(task, "R", uptake->R, say);
        if (plan_has_sides(task->own.timed.plan)) {
            say_spread(task, "U", uptake->U, say);
        }
        snprintf(line, sizeof line, "  about %.1f of the %s form; suggest %s so that about %s do",
                 uptake->formed.mean, number_count(fl_plan_edge_count(task->own.timed.plan)).text,
                 number_count(uptake->to_suggest).text,
                 number_count(fl_plan_budget(task->own.timed.plan)).text);
        say(task, line);
    }
    if (task->has_uptake && task->uptake.certain > 0) {
        snprintf(line, sizeof line, "  every trial takes the %s to people who were cut off to form",
                 number_of(task->uptake.certain, "edge").text);
        say(task, line);
    }
    if (task->inspected) {
        snprintf(line, sizeof line, "The hull has %s in %s, to a tolerance of %s.",
                 number_of(task->hull.count, "point").text,
                 number_of(task->hull.dimension, "dimension").text,
                 number_figure(task->hull.tolerance, 2).text);
        say(task, line);
    }
    if (task->inspected && isfinite(task->correlation)) {
        snprintf(line, sizeof line, "The gradient and the true gain have a correlation of %s.",
                 number_figure(task->correlation, DIGITS).text);
        say(task, line);
    }
}

fl_status output_results(const invocation *task, const run *runs, int32_t count, fl_error *error)
{
    console_clear();
    if (task->asked->format == FORMAT_TABLE) {
        output_table(task, runs, count);
        return FL_OK;
    }
    return (task->asked->format == FORMAT_CSV ? output_csv : output_json)(task, runs, count, error);
}

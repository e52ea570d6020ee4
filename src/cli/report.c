#include "cli/commands.h"

#include "base/error.h"
#include "cli/console.h"
#include "cli/invocation.h"
#include "cli/output.h"
#include "frontend/report/report.h"

#include <stdlib.h>
#include <string.h>

static void say(const invocation *task, const char *line)
{
    (void)task;
    console_notice("%s", line);
}

/* From a graph, unless its new edges are given. */
static fl_status make_plan(invocation *task, bool from_plan, fl_error *error)
{
    const launch_options *launch = &task->asked->launch;
    TRY(invocation_inspect(task, error));
    if (!from_plan && !task->asked->add) {
        TRY(invocation_check_budget(task, error));
        run_to_budget(&task->own);
        return run_failed(&task->own)
                   ? FAIL(error, task->own.stopped.status, "%s", task->own.stopped.message)
                   : FL_OK;
    }
    for (int32_t i = 0; i < launch->flag_count; i++) {
        if (strcmp(launch->flags[i].name, "k") == 0 ||
            strcmp(launch->flags[i].name, "until-gap") == 0) {
            console_notice("The edges are reported as they stand; `fairlink suggest` adds more.");
            break;
        }
    }
    return invocation_add_edges(task, error);
}

static fl_status report(invocation *task, fl_error *error)
{
    const request *asked = task->asked;
    const bool from_plan = fl_is_plan_file(asked->launch.source.graph);
    TRY(make_plan(task, from_plan, error));
    const fl_error *stopped = &task->own.stopped;
    const report_request wanted = {.path = asked->output,
                                   .anonymous = asked->anonymous,
                                   .news = asked->news,
                                   .progress = console_progress(),
                                   .plan_notices = &task->opened.notices,
                                   .search = stopped->status,
                                   .launch = &asked->launch,
                                   .add = asked->add,
                                   .from_plan = from_plan};
    error->status = FL_OK;
    run_take_stock(&task->own);
    invocation_write_files(task, error);
    output_remarks(task, say);
    fl_error cause;
    if (stopped->status == FL_OK || stopped->status == FL_EXHAUSTED) {
        const fl_status status = report_write(task->own.timed.plan, &wanted, &cause);
        invocation_note_written(status, "the report",
                                strcmp(asked->output, "-") == 0 ? "standard output" : asked->output,
                                &cause, error);
    }
    error_describe(&cause, stopped->status, "stopped after %s: %s",
                   number_of(task->own.edges, "edge").text, stopped->message);
    invocation_keep_failure(stopped->status, &cause, error);
    return error->status;
}

static int run_report(const request *asked)
{
    fl_error error;
    if (report_check_name(asked->output, &error) != FL_OK) {
        console_error("%s", error.message);
        return EXIT_USAGE;
    }
    return invocation_run(asked, report);
}

static bool is_complete(const request *asked)
{
    return asked->launch.source.graph && asked->output;
}

const command_info report_command = {
    .name = "report",
    .operands = "GRAPH | PLAN --output FILE",
    .summary = "write the finding and the plan as a web page, to hand over or print",
    .example = "fairlink report edges.csv --groups people.csv -k 20 --output report.html",
    .takes = READING_OPTIONS | QUIET_OPTION | PLAN_OPTIONS | SVG_OPTION | ADD_OPTION |
             NEWS_OPTIONS | OUTPUT_OPTION,
    .is_complete = is_complete,
    .run = run_report,
};

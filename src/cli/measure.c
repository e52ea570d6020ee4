#include "cli/commands.h"

#include "base/error.h"
#include "cli/invocation.h"

static fl_status measure(invocation *task, fl_error *error)
{
    task->only_measures = true;
    /* Only JSON names the algorithm, and choosing one can take a while. */
    if (task->asked->format == FORMAT_JSON) {
        TRY(run_choose_algorithm(&task->own, error));
    }
    TRY(invocation_inspect(task, error));
    TRY(invocation_add_edges(task, error));
    return invocation_deliver(task, error);
}

static int run_measure(const request *asked)
{
    return invocation_run(asked, measure);
}

const command_info measure_command = {
    .name = "measure",
    .operands = "GRAPH | PLAN",
    .summary = "print R, U, F and each group's I",
    .example = "fairlink measure edges.csv --groups people.csv --add new-edges.csv",
    .takes = PRINTING_OPTIONS | ADD_OPTION | PLAN_OPTIONS | SVG_OPTION,
    .run = run_measure,
};

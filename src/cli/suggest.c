#include "cli/commands.h"

#include "app/number.h"
#include "base/error.h"
#include "cli/console.h"
#include "cli/invocation.h"

static fl_status suggest(invocation *task, fl_error *error)
{
    run *own = &task->own;
    const int32_t k = fl_plan_settings(own->timed.plan)->k;
    const int32_t before = fl_plan_edge_count(own->timed.plan);
    TRY(invocation_check_budget(task, error));
    TRY(invocation_inspect(task, error));
    if (before > 0 && before >= k) {
        console_notice("The plan already has %s, and k is %d; a larger -k adds more.",
                       number_of(before, "edge").text, k);
    }
    run_to_budget(own);
    if (run_failed(own)) {
        return FAIL(error, own->stopped.status, "%s", own->stopped.message);
    }
    const fl_status status = invocation_deliver(task, error);
    fl_error cause;
    error_describe(&cause, own->stopped.status, "stopped after %s of %s: %s",
                   number_count(own->edges).text, number_of(k, "edge").text, own->stopped.message);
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

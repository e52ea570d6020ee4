#include "cli/commands.h"

#include "app/number.h"
#include "base/error.h"
#include "cli/console.h"
#include "cli/job.h"

static fl_status suggest(job *task, fl_error *error)
{
    run *own = &task->own;
    const int32_t k = fl_plan_settings(own->plan)->k;
    const int32_t before = fl_plan_edge_count(own->plan);
    TRY(job_check_budget(task, error));
    TRY(job_inspect(task, error));
    if (before > 0 && before >= k) {
        console_notice("The plan already has %s, and k is %d; a larger -k adds more.",
                       number_of(before, "edge").text, k);
    }
    run_to_budget(own);
    if (run_failed(own)) {
        return FAIL(error, own->stopped.status, "%s", own->stopped.message);
    }
    const fl_status status = job_deliver(task, error);
    fl_error cause;
    error_describe(&cause, own->stopped.status, "stopped after %s of %s: %s",
                   number_count(own->edges).text, number_of(k, "edge").text, own->stopped.message);
    job_keep_failure(own->stopped.status, &cause, error);
    return status != FL_OK ? status : own->stopped.status;
}

int command_suggest(const request *asked)
{
    return job_run(asked, suggest);
}

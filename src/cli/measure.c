#include "cli/commands.h"

#include "app/number.h"
#include "base/error.h"
#include "base/pair.h"
#include "cli/console.h"
#include "cli/invocation.h"

static bool has_edge(const fl_plan *plan, int32_t planned, fl_pair pair)
{
    for (int32_t i = 0; i < planned; i++) {
        if (pair_same_ends(fl_plan_step(plan, i).pair, pair)) {
            return true;
        }
    }
    for (int32_t d = 0; d < fl_plan_done(plan); d++) {
        if (fl_plan_decision(plan, d)->kind == FL_END &&
            pair_same_ends(fl_plan_decision(plan, d)->pair, pair)) {
            return false;
        }
    }
    return fl_network_joined(fl_plan_network(plan), pair.u, pair.v);
}

static fl_status link_pairs(fl_plan *plan, const fl_pair_list *list, const char *path,
                            fl_error *error)
{
    const int32_t planned = fl_plan_edge_count(plan);
    int64_t present = 0;
    for (int64_t i = 0; i < list->count; i++) {
        console_count("Measuring", i, list->count);
        TRY(progress_report(console_progress(), "", -1, error));
        if (has_edge(plan, planned, list->pairs[i])) {
            present++;
        } else {
            TRY(fl_plan_decide(plan, FL_LINK, list->pairs[i], error));
        }
    }
    console_count("", 0, 0);
    if (present > 0) {
        console_notice("Left out %s of %s that the graph already has.",
                       number_of(present, "edge").text, path);
    }
    return FL_OK;
}

static fl_status add_edges(fl_plan *plan, const char *path, fl_error *error)
{
    fl_pair_list list = {0};
    TRY(fl_read_pairs(fl_plan_network(plan), path, false, &list, error));
    console_notices(&list.notices);
    const fl_status status = link_pairs(plan, &list, path, error);
    fl_pair_list_finish(&list);
    return status;
}

static fl_status measure(invocation *task, fl_error *error)
{
    /* Only JSON names the algorithm, and choosing one can take a while. */
    if (task->asked->format == FORMAT_JSON) {
        TRY(run_choose_algorithm(&task->own, error));
    }
    TRY(invocation_inspect(task, error));
    if (task->asked->add) {
        TRY(add_edges(task->own.timed.plan, task->asked->add, error));
    }
    return invocation_deliver(task, error);
}

int command_measure(const request *asked)
{
    return invocation_run(asked, measure);
}

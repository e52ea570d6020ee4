#include "cli/invocation.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/pair.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/output.h"
#include "frontend/printout.h"

#include <string.h>

/* The library spares the plan's own inputs; it knows nothing of these lists. */
static fl_status check_outputs(const invocation *task, fl_error *error)
{
    const request *asked = task->asked;
    const char *const outputs[] = {asked->save, asked->export, asked->svg, asked->hull_svg,
                                   asked->output};
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        const bool added = fl_same_file(asked->add, outputs[i]);
        if (added || fl_same_file(asked->launch.without_edges, outputs[i])) {
            return FAIL(error, FL_INVALID,
                        "will not overwrite %s: it is the input to --%s; choose another name",
                        outputs[i], added ? "add" : "without-edges");
        }
        for (size_t j = 0; outputs[i] && j < i; j++) {
            if (outputs[j] && strcmp(outputs[i], outputs[j]) == 0) {
                return FAIL(error, FL_INVALID, "two options write %s; give each its own file",
                            outputs[i]);
            }
        }
    }
    return asked->export ? fl_plan_check_export(task->own.timed.plan, asked->export, error) : FL_OK;
}

static fl_status open_input(invocation *task, fl_error *error)
{
    const launch_options *options = &task->asked->launch;
    launched *opened = &task->opened;
    const fl_grouping *grouping = NULL;
    TRY(launch_read(options, console_progress(), opened, error));
    /* Not sooner: until now there is nothing to lose, and a read may wait for ever. */
    console_catch_signals();
    const fl_network *counted = launch_counted(options, opened);
    if (opened->plan && !options->group_by) {
        grouping = fl_plan_grouping(opened->plan);
    } else {
        const fl_status status =
            fl_network_group_by(counted, options->group_by, console_progress(), &grouping, error);
        TRY(options->group_by || !task->asked->command->groups_optional ? status : FL_OK);
    }
    TRY(fl_network_notices(counted, grouping, &task->notices, error));
    console_notices(&task->notices);
    if (counted != fl_network_whole(counted)) {
        console_notice(
            "--everyone counts the people who are cut off, and suggests bridges to them.");
    }
    const fl_status status = launch_plan(options, grouping, console_progress(), opened, error);
    console_notices(&opened->notices);
    TRY(status);
    task->own.timed.plan = opened->plan;
    task->own.settings = *fl_plan_settings(opened->plan);
    task->own.algorithm = task->own.settings.algorithm;
    TRY(fl_plan_census(opened->plan, false, &task->census, error));
    TRY(plan_takes_away(opened->plan) ? fl_plan_loss(opened->plan, &task->loss, error) : FL_OK);
    return check_outputs(task, error);
}

int invocation_run(const request *asked, fl_status (*work)(invocation *task, fl_error *error))
{
    invocation task = {.asked = asked};
    fl_error error;
    fl_status status = open_input(&task, &error);
    if (status == FL_OK) {
        status = work(&task, &error);
    }
    if (status != FL_OK) {
        console_failure(&error);
    }
    fl_hull_finish(&task.hull);
    fl_loss_finish(&task.loss);
    fl_notices_finish(&task.notices);
    launched_finish(&task.opened);
    return status == FL_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

fl_status invocation_check_budget(const invocation *task, fl_error *error)
{
    const fl_plan *plan = task->own.timed.plan;
    const int64_t room = fl_plan_open_pairs(plan) + fl_plan_edge_count(plan);
    const int32_t k = fl_plan_settings(plan)->k;
    if (fl_plan_settings(plan)->until_gap.on) {
        return plan_has_sides(plan)
                   ? FL_OK
                   : FAIL(error, FL_INVALID,
                          "--until-gap needs two groups, to have a gap to close; name them with "
                          "--groups or --group-by");
    }
    if (k <= room) {
        return FL_OK;
    }
    if (room == 0) {
        return FAIL(error, FL_INVALID,
                    "no edge can be added: every pair of nodes in this graph is already joined");
    }
    return FAIL(error, FL_INVALID,
                "k asks for %s, but the graph has only %s that %s not joined; use -k %lld or less",
                number_of(k, "new edge").text, number_of(room, "pair").text,
                room == 1 ? "is" : "are", (long long)room);
}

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

fl_status invocation_add_edges(invocation *task, fl_error *error)
{
    fl_plan *plan = task->own.timed.plan;
    const char *path = task->asked->add;
    if (!path) {
        return FL_OK;
    }
    fl_pair_list list = {0};
    TRY(fl_read_pairs(fl_plan_network(plan), path, false, &list, error));
    console_notices(&list.notices);
    const fl_status status = link_pairs(plan, &list, path, error);
    fl_pair_list_finish(&list);
    return status;
}

static fl_status draw_hull(invocation *task, fl_error *error)
{
    fl_suggestion suggestion;
    fl_pair chosen = {FL_NO_NODE, FL_NO_NODE};
    const fl_status status = fl_plan_suggest(task->own.timed.plan, 1, &suggestion, error);
    if (status == FL_OK) {
        chosen = suggestion.candidates[0].pair;
    } else if (status != FL_EXHAUSTED) {
        return status;
    }
    fl_hull hull;
    TRY(fl_plan_hull_showing(task->own.timed.plan, chosen, &hull, error));
    const fl_status drawn =
        fl_export_hull(task->own.timed.plan, &hull, chosen, task->asked->hull_svg, error);
    fl_hull_finish(&hull);
    return drawn;
}

fl_status invocation_inspect(invocation *task, fl_error *error)
{
    if (task->asked->inspect) {
        TRY(fl_plan_hull(task->own.timed.plan, &task->hull, error));
        fl_scatter scatter;
        TRY(fl_plan_scatter(task->own.timed.plan, &scatter, error));
        task->correlation = scatter.correlation;
        task->inspected = true;
    }
    return task->asked->hull_svg ? draw_hull(task, error) : FL_OK;
}

void invocation_keep_failure(fl_status status, const fl_error *cause, fl_error *kept)
{
    if (status != FL_OK) {
        if (kept->status != FL_OK) {
            console_error("%s", kept->message);
        }
        *kept = *cause;
        kept->status = status;
    }
}

void invocation_note_written(fl_status status, const char *what, const char *path,
                             const fl_error *cause, fl_error *kept)
{
    invocation_keep_failure(status, cause, kept);
    if (status == FL_OK) {
        console_notice("Wrote %s to %s.", what, path);
    }
}

void invocation_write_files(const invocation *task, fl_error *kept)
{
    const request *asked = task->asked;
    const fl_plan *plan = task->own.timed.plan;
    fl_error cause;
    if (asked->save) {
        invocation_note_written(fl_plan_save(plan, asked->save, &cause), "the plan", asked->save,
                                &cause, kept);
    }
    if (asked->export) {
        invocation_note_written(fl_plan_export(plan, asked->export, &cause), "the export",
                                asked->export, &cause, kept);
    }
    if (asked->svg) {
        invocation_note_written(runs_plot(plan, &task->own, 1, asked->svg, &cause), "the plots",
                                asked->svg, &cause, kept);
    }
}

fl_status invocation_deliver(invocation *task, fl_error *error)
{
    fl_plan *plan = task->own.timed.plan;
    fl_error cause;
    error->status = FL_OK;
    run_take_stock(&task->own);
    if (fl_plan_settings(plan)->accept_rate < 1 && fl_plan_edge_count(plan) > 0 &&
        !console_interrupted()) {
        const fl_status status = fl_plan_uptake(plan, &task->uptake, &cause);
        task->has_uptake = status == FL_OK;
        invocation_keep_failure(status, &cause, error);
    }
    if (!console_interrupted()) {
        invocation_keep_failure(fl_plan_within_chance(plan, &task->p_within_chance, &cause), &cause,
                                error);
    }
    /* Files come first, since a closed pipe ends the program. */
    invocation_write_files(task, error);
    invocation_keep_failure(output_results(task, NULL, 0, &cause), &cause, error);
    return error->status;
}

/* Commands that choose the groups, and S and T among them. */
#include "base/error.h"
#include "base/notices.h"
#include "tui/actions.h"
#include "tui/explorer.h"

#include <string.h>

static fl_status run_sides(const explorer *e, bench *b, job *j, fl_error *error)
{
    const fl_grouping *grouping = e->plan.grouping;
    return fl_plan_set_sides(b->opened.plan, grouping->label[j->pair.u], grouping->label[j->pair.v],
                             error);
}

static void sides_chosen(explorer *e, job *j)
{
    say(e, INK_TEXT, "U is now the I of %s (T) less the I of %s (S)",
        e->plan.grouping->label[j->pair.v], e->plan.grouping->label[j->pair.u]);
}

static fl_status choose_side(explorer *e, const char *arguments, bool advantaged, fl_error *error)
{
    const snapshot *plan = &e->plan;
    if (!snapshot_has_sides(plan)) {
        return FAIL(error, FL_INVALID, "S and T need two groups, and this graph has fewer");
    }
    if (!*arguments && e->acting != VIEW_GROUPS) {
        lead_to_view(e, VIEW_GROUPS);
        say(e, INK_TEXT, "Select a group, and press the key again.");
        return FL_OK;
    }
    const word label = word_whole(arguments);
    int32_t group = *arguments ? 0 : group_at_row(plan, view_row(e, VIEW_GROUPS));
    while (*arguments && group < plan->grouping->count &&
           strcasecmp(plan->grouping->label[group], label.text) != 0) {
        group++;
    }
    if (group == plan->grouping->count) {
        return FAIL(error, FL_INVALID, "no group is called '%.90s'; %s lists them", label.text,
                    KEY_FOR(e, "view groups"));
    }
    const int32_t S = plan->advantaged;
    const int32_t T = plan->disadvantaged;
    const fl_pair sides =
        advantaged ? (fl_pair){group, group == T ? S : T} : (fl_pair){group == S ? T : S, group};
    return job_start(e, &(job){run_sides, sides_chosen, .effect = CHANGES_START, .pair = sides});
}

fl_status do_advantaged(explorer *e, const char *arguments, fl_error *error)
{
    return choose_side(e, arguments, true, error);
}

fl_status do_disadvantaged(explorer *e, const char *arguments, fl_error *error)
{
    return choose_side(e, arguments, false, error);
}

static fl_status run_regroup(const explorer *e, bench *b, job *j, fl_error *error)
{
    bench_drop_branch(b);
    TRY(fl_network_notices(e->plan.network, j->grouping, &j->notices, error));
    return fl_plan_regroup(b->opened.plan, j->grouping, error);
}

static void regrouped(explorer *e, job *j)
{
    notices_move(&e->notices, &j->notices);
    e->greeting = e->notices.count > 0 && !e->scripted;
    say(e, INK_TEXT, "Grouped by %s. The plan is kept, and measured anew.",
        j->grouping ? j->grouping->name : "nothing");
}

fl_status do_group_by(explorer *e, const char *arguments, fl_error *error)
{
    if (!e->network) {
        return FAIL(error, FL_INVALID, "no graph is open yet");
    }
    const word name = word_whole(arguments);
    const fl_grouping *grouping = NULL;
    const fl_status status = fl_network_choose_grouping(e->network, name.text, &grouping, error);
    if (status != FL_OK && strcmp(name.text, "none") != 0) {
        return status;
    }
    grouping = status == FL_OK ? grouping : NULL;
    if (!e->plan.network) {
        return session_start(e, grouping);
    }
    return job_start(e,
                     &(job){run_regroup, regrouped, .effect = CHANGES_START, .grouping = grouping});
}

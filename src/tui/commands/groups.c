/* Choosing the column that holds the groups. */
#include "tui/commands/commands.h"

#include "base/notices.h"

static fl_status run_regroup(workspace *w, void *arguments, fl_error *error)
{
    const fl_grouping *grouping = *(const fl_grouping **)arguments;
    TRY(fl_network_notices(fl_plan_network(w->opened.plan), grouping, &w->notices, error));
    return fl_plan_regroup(w->opened.plan, grouping, error);
}

static void regrouped(explorer *e, void *arguments)
{
    const fl_grouping *grouping = *(const fl_grouping **)arguments;
    notices_move(&e->session.notices, &e->work.space.notices);
    e->session.greeting = e->session.notices.count > 0 && !e->scripted;
    say(e, INK_TEXT, "Grouped by %s. The plan is kept, and measured anew.",
        grouping ? grouping->name : "nothing");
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
    return job_start(e, &(worker_job){run_regroup, regrouped, .effect = CHANGES_START}, &grouping,
                     sizeof(const fl_grouping *));
}

void complete_group_by(const explorer *e, completion *c)
{
    for (int32_t i = 0; e->network && i < fl_network_groupings(e->network); i++) {
        completion_offer(c, fl_network_grouping(e->network, i)->name);
    }
}

/* Choosing the groups: a column, or an expression. */
#include "tui/commands/groups.h"
#include "tui/commands/commands.h"

#include "base/notices.h"

/* Communities can take long to find, so even a name is looked up on the worker. */
typedef struct {
    const fl_network *network;
    word name;                   /* empty if `grouping` is given */
    const fl_grouping *grouping; /* NULL for none */
} regrouping;

static fl_status run_look_up(workspace *w, void *arguments, fl_error *error)
{
    regrouping *asked = arguments;
    const fl_status status = asked->grouping
                                 ? FL_OK
                                 : fl_network_group_by(asked->network, asked->name.text,
                                                       w->progress, &asked->grouping, error);
    return status == FL_INVALID && strcmp(asked->name.text, "none") == 0 ? FL_OK : status;
}

static void looked_up(explorer *e, void *arguments)
{
    session_start(e, ((const regrouping *)arguments)->grouping);
}

static fl_status run_regroup(workspace *w, void *arguments, fl_error *error)
{
    const regrouping *asked = arguments;
    TRY(run_look_up(w, arguments, error));
    TRY(fl_network_notices(asked->network, asked->grouping, &w->notices, error));
    return fl_plan_regroup(w->opened.plan, asked->grouping, error);
}

static void regrouped(explorer *e, void *arguments)
{
    const fl_grouping *grouping = ((const regrouping *)arguments)->grouping;
    notices_move(&e->session.notices, &e->work.space.notices);
    e->session.greeting = e->session.notices.count > 0 && !e->scripted && e->view == e->views.home;
    const bool edited =
        grouping && (strstr(grouping->name, "; merge ") || strstr(grouping->name, "; ignore "));
    say(e, INK_TEXT, "Grouped by %s. %s", grouping ? grouping->name : "nothing",
        edited ? phrase_of("%s takes that back.", KEY_FOR(e, "unmerge")).text
               : "The plan is kept, and measured anew.");
}

static fl_status start_regrouping(explorer *e, regrouping *asked)
{
    return job_start(e,
                     e->plan.network
                         ? &(worker_job){run_regroup, regrouped, .effect = CHANGES_START}
                         : &(worker_job){run_look_up, looked_up, .effect = CHANGES_NOTHING},
                     asked, sizeof *asked);
}

fl_status regroup(explorer *e, const fl_grouping *grouping)
{
    return start_regrouping(e, &(regrouping){e->network, .grouping = grouping});
}

fl_status do_group_by(explorer *e, const char *arguments, fl_error *error)
{
    if (!e->network) {
        return FAIL(error, FL_INVALID, "no graph is open yet");
    }
    return start_regrouping(e, &(regrouping){e->network, .name = word_whole(arguments)});
}

void complete_group_by(const explorer *e, completion *c)
{
    for (int32_t i = 0; e->network && i < fl_network_groupings(e->network); i++) {
        completion_offer(c, fl_network_grouping(e->network, i)->name);
    }
    completion_offer(c, "communities");
}

/* The outcome if only some of the plan's edges form. */
#include "tui/queries/queries.h"

#include "tui/core/explorer.h"

static bool ask(const explorer *e, void *question)
{
    (void)question;
    return e->plan.settings.accept_rate < 1 && !e->run.active;
}

static fl_status simulate(workspace *w, const void *question, void *finding, fl_error *error)
{
    (void)question;
    return fl_plan_uptake(w->opened.plan, finding, error);
}

const query acceptance_query = {0, sizeof(fl_uptake), ask, .answer = simulate};

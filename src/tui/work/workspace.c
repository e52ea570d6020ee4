#include "tui/work/workspace.h"

#include "base/error.h"

bool workspace_has_decisions(const workspace *w)
{
    const fl_plan *plan = w->opened.plan;
    return plan && fl_plan_decision_count(plan) + fl_plan_dormant_count(plan) > 0;
}

fl_status workspace_autosave(workspace *w, fl_error *error)
{
    if (!w->autosave && !workspace_has_decisions(w)) {
        return FL_OK;
    }
    if (!w->autosave) {
        TRY(fl_autosave_create(w->opened.network, &w->autosave, error));
    }
    return fl_autosave_write(w->autosave, w->opened.plan, error);
}

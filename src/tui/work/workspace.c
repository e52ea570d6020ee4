#include "tui/work/workspace.h"

#include "base/error.h"

fl_status workspace_autosave(workspace *w, fl_error *error)
{
    if (!w->autosave && fl_plan_decision_count(w->opened.plan) == 0) {
        return FL_OK;
    }
    if (!w->autosave) {
        TRY(fl_autosave_create(w->opened.network, &w->autosave, error));
    }
    return fl_autosave_write(w->autosave, w->opened.plan, error);
}

/* All that a job or a query may touch on the worker. The main thread uses it only while the worker
 * is idle. */
#ifndef TUI_WORKSPACE_H
#define TUI_WORKSPACE_H

#include "frontend/launch.h"
#include "tui/work/snapshot.h"
#include "tui/work/twin.h"

typedef struct {
    const fl_progress *progress;
    const snapshot *shown; /* the plan as it was when the work began */
    launched opened;
    twin twin; /* while the plan is provisional. Only one job uses it, so queries may run meanwhile
                */
    fl_autosave *autosave;
    fl_notices notices; /* from the job in hand; released unless its `done` takes them */
} workspace;

bool workspace_has_decisions(const workspace *w); /* the dormant among them */

/* Writes the plan to its autosave, which the first decision creates. */
fl_status workspace_autosave(workspace *w, fl_error *error);

#endif

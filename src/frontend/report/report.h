/* The report: one page of HTML about a plan, for someone who has no terminal. */
#ifndef FRONTEND_REPORT_H
#define FRONTEND_REPORT_H

#include "frontend/launch.h"

typedef struct {
    const char *path;
    bool anonymous;
    fl_news news;
    const fl_progress *progress;
    const fl_notices *plan_notices; /* from opening the plan; or NULL */
    fl_status search;               /* FL_EXHAUSTED if the search ran out of pairs that help */

    /* For the command that repeats it. */
    const launch_options *launch;
    const char *add;
    bool from_plan; /* launch->source.graph is a plan file */
    bool unsaved;   /* which does not hold this plan yet */
} report_request;

/* Whether the name ends as a page's does. */
bool report_is_page(const char *path);

/* Fails for a name that promises another format. */
fl_status report_check_name(const char *path, fl_error *error);

/* Leaves the plan as it was. */
fl_status report_write(fl_plan *plan, const report_request *asked, fl_error *error);

#endif

/* Work for the moments when the user reads: the suggestion that accepting will lead to, and
 * narrower intervals. Both give way to any other work, and both come to an end. */
#ifndef TUI_IDLE_H
#define TUI_IDLE_H

#include "tui/core/job.h"
#include "tui/core/search.h"

extern const query ahead_query;
extern const query narrow_query;

/* The suggestions one step from the plan as it stands. Without one, `found.count` is 0. */
typedef struct {
    search_result behind;      /* before the last decision */
    search_result here, ahead; /* these two only across a change */
} nearby_searches;

/* Around a change to the plan. If that only decides on the suggested pair or undoes the last
 * decision, the next suggestion may be known already, and is then the search's answer. */
void idle_before_change(explorer *e);
void idle_after_change(explorer *e, const worker_job *job, int32_t done_before);

#endif

/* The rule on candidates, from a file. */
#include "base/error.h"
#include "base/notices.h"
#include "io/read_pairs.h"
#include "plan/plan.h"

#include <fairlink/store.h>

static fl_status apply(fl_plan *plan, const fl_pair_list *list, const char *path,
                       fl_notices *notices, fl_error *error)
{
    TRY(notices ? notices_append(notices, &list->notices, error) : FL_OK);
    if (list->count == 0) {
        return FAIL(error, FL_INVALID, "%s has no pair of this graph's nodes", path);
    }
    return fl_plan_set_candidates(plan, list->pairs, list->count, path, error);
}

fl_status fl_plan_read_candidates(fl_plan *plan, const char *path, fl_notices *notices,
                                  fl_error *error)
{
    fl_pair_list list;
    TRY(read_pair_list(plan->network, path, true, &plan->progress, &list, error));
    const fl_status status = apply(plan, &list, path, notices, error);
    fl_pair_list_finish(&list);
    return status;
}

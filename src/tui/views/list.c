/* Every view, a row each. Tabs stand in this order, and the explorer opens on the first. */
#include "tui/views/list.h"

#include "base/memory.h"

/* clang-format off */
#define EACH_VIEW(ROW) \
    ROW(suggest_view) \
    ROW(hull_view) \
    ROW(graph_view) \
    ROW(nodes_view) \
    ROW(history_view) \
    ROW(compare_view) \
    ROW(audit_view) \
    ROW(spread_view) \
    ROW(groups_view) \
    ROW(explain_view) \
    ROW(loss_view) \
    ROW(review_view) \
    ROW(input_view) \
    ROW(import_view) \
    ROW(help_view)
/* clang-format on */

#define DECLARE(name) extern const view name;
#define ADDRESS(name) &(name),

EACH_VIEW(DECLARE)
const view *const all_views[] = {EACH_VIEW(ADDRESS) NULL};
_Static_assert(COUNT_OF(all_views) <= MAX_VIEWS + 1, "a slot for each view");

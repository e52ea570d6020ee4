/* Each node's own limit on new edges, from a column. */
#include "base/error.h"
#include "base/memory.h"
#include "graph/column.h"
#include "graph/quoted.h"
#include "graph/spelling.h"
#include "search/rules/rule.h"

#include <math.h>

static fl_status fill_limits(const fl_network *network, const node_column *column, int32_t *limits,
                             fl_error *error)
{
    for (fl_node u = 0; u < fl_network_nodes(network); u++) {
        const span cell = attribute_text(&column->cells, u);
        double limit = INT32_MAX;
        /* "None" could as well mean 0 as no limit. */
        const bool empty = means_missing(cell) && !span_is(cell, "none");
        if (!empty && (!span_number(cell, &limit) || limit < 0 || limit != floor(limit))) {
            return FAIL(error, FL_INVALID,
                        "%s has %s as their %s, but a capacity is a whole number, 0 or more, or "
                        "empty for no limit",
                        fl_network_name(network, u), quoted(cell).text, column->name);
        }
        limits[u] = (int32_t)fmin(limit, INT32_MAX);
    }
    return FL_OK;
}

static fl_status prepare(const fl_network *network, const char *value, void **state,
                         phrase *caution, fl_error *error)
{
    (void)caution;
    node_column column;
    TRY(column_init(&column, network, value, error));
    *state = NEW_ARRAY(int32_t, fl_network_nodes(network));
    const fl_status status =
        *state ? fill_limits(network, &column, *state, error) : OUT_OF_MEMORY(error);
    column_finish(&column);
    return status;
}

static int32_t room(const rule_context *context, const void *state, fl_node u)
{
    return ((const int32_t *)state)[u] - context->added_as[u].one - context->added_as[u].other;
}

const rule_kind capacity_rule = {
    .setting = {"capacity", "Capacity", "COLUMN",
                "each node's own limit on new edges; 0 leaves it out, and empty is no limit",
                FL_VALUE_TEXT, .is_rule = true, .stated = "within each one's #",
                .form = FL_FORM_COLUMN_OF_COUNTS},
    .called = "capacity",
    .objection = "one of them has no capacity left",
    .prepare = prepare,
    .room = room,
};

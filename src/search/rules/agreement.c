/* Pairs that agree in a column, or differ. An empty cell does neither. */
#include "base/error.h"
#include "base/memory.h"
#include "graph/column.h"
#include "search/rules/rule.h"

static fl_status number_values(const fl_network *network, const char *value, void **state,
                               phrase *caution, fl_error *error)
{
    const int32_t nodes = fl_network_nodes(network);
    node_column column;
    TRY(column_init(&column, network, value, error));
    int32_t *keys = *state = NEW_ARRAY(int32_t, nodes);
    const fl_status status = keys ? column_keys(&column, nodes, keys, error) : OUT_OF_MEMORY(error);
    column_finish(&column);
    TRY(status);
    int32_t empty = 0;
    for (fl_node u = 0; u < nodes; u++) {
        empty += keys[u] < 0;
    }
    if (empty > 0) {
        *caution =
            phrase_of("it leaves out %s with no %s", number_of(empty, "node").text, column.name);
    }
    return FL_OK;
}

static int32_t key(const rule_context *context, const void *state, fl_node u)
{
    (void)context;
    return ((const int32_t *)state)[u];
}

const rule_kind same_rule = {
    .setting = {"same", "The same", "COLUMN", "only nodes that agree in this column", FL_VALUE_TEXT,
                .is_rule = true, .repeatable = true, .stated = "same #", .form = FL_FORM_COLUMN},
    .called = "same",
    .objection = "they do not agree where they must (same)",
    .prepare = number_values,
    .key = key,
};

const rule_kind different_rule = {
    .setting = {"different", "Different", "COLUMN", "only nodes that differ in this column",
                FL_VALUE_TEXT, .is_rule = true, .repeatable = true, .stated = "different #",
                .form = FL_FORM_COLUMN},
    .called = "different",
    .objection = "they do not differ where they must (different)",
    .prepare = number_values,
    .key = key,
    .keys_differ = true,
};

/* A pair's two ends: who may be each, and how often. */
#include "base/error.h"
#include "base/memory.h"
#include "graph/column.h"
#include "search/rules/rule.h"

#include <string.h>

static fl_status select_nodes(const fl_network *network, const char *value, void **state,
                              phrase *caution, fl_error *error)
{
    *state = NEW_ARRAY(bool, fl_network_nodes(network));
    return *state ? network_select(network, value, *state, caution, error) : OUT_OF_MEMORY(error);
}

static unsigned one_end_if_selected(const rule_context *context, const void *state, fl_node u)
{
    (void)context;
    return ((const bool *)state)[u] ? EITHER_END : OTHER_END;
}

static unsigned other_end_if_selected(const rule_context *context, const void *state, fl_node u)
{
    (void)context;
    return ((const bool *)state)[u] ? EITHER_END : ONE_END;
}

const rule_kind one_end_rule = {
    .setting = {"one-end", "One end", "COND",
                "one end, the source, meets COND: COLUMN=A|B, COLUMN!=A, COLUMN<X or COLUMN>=X",
                FL_VALUE_TEXT, .is_rule = true, .repeatable = true, .stated = "from #",
                .form = FL_FORM_CONDITION},
    .called = "one-end",
    .objection = "neither can be the one end (one-end)",
    .prepare = select_nodes,
    .ends = one_end_if_selected,
};

const rule_kind other_end_rule = {
    .setting = {"other-end", "Other end", "COND", "the other end, the target, meets COND",
                FL_VALUE_TEXT, .is_rule = true, .repeatable = true, .stated = "to #",
                .form = FL_FORM_CONDITION},
    .called = "other-end",
    .objection = "neither can be the other end (other-end)",
    .prepare = select_nodes,
    .ends = other_end_if_selected,
};

/* Returns what follows the limit and its padding, or NULL. */
static const char *parse_limit(const char *text, int32_t *limit)
{
    text += strspn(text, " ");
    size_t length = strspn(text, "0123456789");
    const long long number = length > 0 && length < 10 ? strtoll(text, NULL, 10) : 0;
    *limit = (int32_t)number;
    if (strncasecmp(text, "off", strlen("off")) == 0) {
        length = strlen("off");
        *limit = INT32_MAX;
    }
    return *limit > 0 ? text + length + strspn(text + length, " ") : NULL;
}

bool parse_two_limits(const char *text, end_counts *limits)
{
    text = parse_limit(text, &limits->one);
    text = text && *text == ',' ? parse_limit(text + 1, &limits->other) : NULL;
    return text && !*text;
}

static fl_status read_limits(const fl_network *network, const char *value, void **state,
                             phrase *caution, fl_error *error)
{
    (void)network;
    (void)caution;
    *state = NEW_ZEROED(end_counts, 1);
    if (!*state) {
        return OUT_OF_MEMORY(error);
    }
    parse_two_limits(value, *state);
    return FL_OK;
}

static unsigned ends_with_room(const rule_context *context, const void *state, fl_node u)
{
    const end_counts *most = state;
    const end_counts taken = context->added_as ? context->added_as[u] : (end_counts){0};
    return (taken.one < most->one ? ONE_END : 0U) | (taken.other < most->other ? OTHER_END : 0U);
}

const rule_kind max_per_end_rule = {
    .setting = {"max-per-end", "Edges per end", "A,B",
                "at most A new edges at a node as the one end, and B as the other", FL_VALUE_TEXT,
                .is_rule = true, .stated = "# per end", .form = FL_FORM_TWO_LIMITS},
    .called = "max-per-end",
    .objection = "one of them has reached max-per-end",
    .prepare = read_limits,
    .ends = ends_with_room,
};

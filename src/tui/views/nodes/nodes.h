#ifndef TUI_VIEWS_NODES_H
#define TUI_VIEWS_NODES_H

#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

typedef enum { BY_NAME, BY_GROUP, BY_TIES, BY_BEFORE, BY_NOW, BY_CHANGE, BY_ATTRIBUTE } sort_order;

/* The columns that every graph has. */
enum { SORT_COUNT = BY_ATTRIBUTE };

typedef struct {
    sort_order sort;
    int32_t attribute; /* under BY_ATTRIBUTE */
    bool reversed;
    char filter[128];     /* part of a name */
    char conditions[512]; /* one to a line, as fl_network_select() takes them */
} nodes_state;

extern const view nodes_view;

static inline nodes_state *own(const explorer *e)
{
    return view_state(e, &nodes_view);
}

typedef struct {
    fl_node *nodes;
    int32_t count;
} node_order;

extern const query order_query;

/* ---- attributes.c ---- */

enum { MOST_ATTRIBUTES_SHOWN = 12 };

typedef struct {
    int32_t count;
    int32_t attribute[MOST_ATTRIBUTES_SHOWN];
    int width[MOST_ATTRIBUTES_SHOWN];
    bool more; /* some did not fit */
} attribute_columns;

/* The attribute with a column of its own that is `step` on from `from`, or -1. Start from -1, or
 * backwards from the number of attributes. */
int32_t next_attribute(const snapshot *plan, int32_t from, int step);

/* As many as fit in `*room`, which they take from. The one sorted by is among them. */
attribute_columns fit_attributes(const explorer *e, const frame *f, int *room);

/* "office=Remote, ties<3" */
phrase conditions_phrase(const explorer *e);

action_function do_filter;
completer complete_filter;

#endif

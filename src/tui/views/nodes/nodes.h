#ifndef TUI_VIEWS_NODES_H
#define TUI_VIEWS_NODES_H

#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

typedef enum { BY_NAME, BY_GROUP, BY_TIES, BY_BEFORE, BY_NOW, BY_CHANGE, SORT_COUNT } sort_order;

typedef struct {
    sort_order sort;
    bool reversed;
    char filter[128];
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

#endif

#ifndef TUI_VIEWS_GRAPH_H
#define TUI_VIEWS_GRAPH_H

#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

typedef enum { ZOOM_TO_FIT, ZOOM_WHOLE, ZOOM_PAIR } graph_zoom;

typedef struct {
    fl_node node; /* under the cursor; FL_NO_NODE while that follows the highlighted pair */
    graph_zoom zoom;
    bool shaded;
} graph_state;

extern const view graph_view;

static inline graph_state *own(const explorer *e)
{
    return view_state(e, &graph_view);
}

enum { MAX_DRAWN_NODES = 150 };

/* A small graph whole, or the surroundings of a pair. */
typedef struct {
    bool whole;
    int32_t count;
    fl_node nodes[MAX_DRAWN_NODES];
    float x[MAX_DRAWN_NODES], y[MAX_DRAWN_NODES];
    bool joined[MAX_DRAWN_NODES][MAX_DRAWN_NODES]; /* without the plan's edges, lower index first */
} drawing;

extern const query drawing_query;

/* Whether every node is shown, rather than the surroundings of a pair. */
bool drawn_whole(const explorer *e);

#endif

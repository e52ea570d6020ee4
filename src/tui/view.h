/* A view draws from the snapshot and the findings. It never touches the plan. */
#ifndef TUI_VIEW_H
#define TUI_VIEW_H

#include "tui/frame.h"
#include "tui/queries.h"

typedef enum {
    VIEW_SUGGEST,
    VIEW_HULL,
    VIEW_GRAPH,
    VIEW_NODES,
    VIEW_HISTORY,
    VIEW_COMPARE,
    TAB_COUNT,
    VIEW_GROUPS = TAB_COUNT,
    VIEW_EXPLAIN,
    VIEW_INPUT,
    VIEW_HELP,
    VIEW_COUNT,
    SCROLLER_MENU = VIEW_COUNT,
} view_id;
_Static_assert((int)SCROLLER_MENU < (int)MAX_SCROLLERS, "a scroller for each view");

/* For the footer. Two commands share one label. */
typedef struct {
    const char *label, *command, *opposite;
} hint;

typedef struct {
    const char *name, *title;
    query_set needs;   /* before its cursor can move */
    query_set extras;  /* when nothing is more urgent */
    bool follows_list; /* its cursor is the one on the candidates */
    bool whole_page;   /* text to scroll, without the plan's figures */
    const hint *hints; /* most useful first; ends in NULL */
    void (*draw)(const explorer *e, frame *f, rect area);

    /* Any of these may be NULL. */
    int32_t (*rows)(const explorer *e);
    void (*vertical)(explorer *e, int step); /* instead of moving through the rows */
    void (*sideways)(explorer *e, int step);
    fl_node (*node)(const explorer *e); /* under the cursor */
    fl_status (*choose)(explorer *e, fl_error *error);
} view;

extern const view suggest_view, hull_view, graph_view, nodes_view, history_view, compare_view,
    groups_view, explain_view, input_view, help_view;
extern const view *const views[VIEW_COUNT];

/* The cursor's row, within the view's list. */
int32_t view_row(const explorer *e, view_id id);
void view_select(explorer *e, view_id id, int32_t row);

/* The query that fills the candidates which accepting, in this view, would choose from. */
query_id list_query(const explorer *e, view_id id);
query_set cursor_needs(const explorer *e, view_id id);
query_set pair_needs(const explorer *e, view_id id);
query_set view_wants(const explorer *e, view_id id);

/* Those candidates. The count is 0 until they are fresh. */
typedef struct {
    const fl_candidate *items;
    int32_t count;
} candidate_list;

candidate_list listed(const explorer *e, view_id id);
const fl_candidate *highlighted(const explorer *e, view_id id); /* or NULL */

/* With `auto` resolved, once a search has told how. */
fl_algorithm algorithm_in_use(const explorer *e);

/* Whether Exact made the suggestions on show without proving the first the best. */
bool unproved(const explorer *e);

/* Groups are listed from the worst off at the start to the best off. */
int32_t group_at_row(const snapshot *plan, int32_t row);

fl_node hull_cursor(const explorer *e);
const fl_hull_point *hull_point(const fl_hull *hull, fl_node node); /* or NULL */

/* For views whose cursor is on a pair. */
void switch_end(explorer *e, int step);
fl_node highlighted_end(const explorer *e);

/* The History view's row is the number of decisions made by then. NULL at the start. */
const fl_decision *history_decision(const explorer *e);

/* Goes to a phase of Explain, and shows one more point of its hull when that is due. */
int explain_phases(const explorer *e);
void explain_turn(explorer *e, int to);
void explain_grow(explorer *e);

#endif

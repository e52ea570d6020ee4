/* The candidate pairs that views share, and each view's cursor. */
#ifndef TUI_CANDIDATES_H
#define TUI_CANDIDATES_H

#include "tui/core/view.h"

typedef enum { FOCUS_SUGGESTED, FOCUS_PARTNERS, FOCUS_TRIAL } focus_kind;

typedef struct {
    focus_kind kind;  /* what the shared list holds */
    fl_pair pair;     /* the pair on trial, or in `u` the node whose partners are listed */
    const view *from; /* where going back leads */
    int32_t row;
    bool second_end; /* of the pair under the cursor */
    fl_node picked;
} candidate_focus;

extern const query partners_query; /* an fl_suggestion, for the node in focus */
extern const query runners_query;  /* an fl_suggestion: the first pair, then the runners-up */
extern const query preview_query;  /* an fl_preview, of the highlighted pair */

/* Answers a question that is an fl_node with its partners. */
fl_status answer_partners(workspace *w, const void *question, void *finding, fl_error *error);

/* Lists a node's partners or tries a pair, and leads to a view that shows it. */
void focus_on(explorer *e, focus_kind kind, fl_pair pair);

int32_t view_rows(const explorer *e, const view *v);
int32_t view_row(const explorer *e, const view *v); /* of the cursor, kept within the rows */
void view_select(explorer *e, const view *v, int32_t row);

/* The query that fills the candidates which accepting, in this view, would choose from. */
const query *list_query(const explorer *e, const view *v);

query_set cursor_needs(const explorer *e, const view *v);
query_set pair_needs(const explorer *e, const view *v);
query_set view_wants(const explorer *e, const view *v); /* those, and its extras */

/* The count is 0 until they are fresh. The first suggestion comes ahead of its runners-up. */
typedef struct {
    const fl_candidate *items;
    int32_t count;
} candidate_list;

candidate_list listed(const explorer *e, const view *v);
const fl_candidate *highlighted(const explorer *e, const view *v); /* or NULL */

/* Why the view has no pair to act on. Never FL_OK. */
fl_status explain_absence(const explorer *e, const view *v, fl_error *error);

/* For views whose cursor is on a pair. */
void switch_end(explorer *e, int step);
fl_node highlighted_end(const explorer *e);

#endif

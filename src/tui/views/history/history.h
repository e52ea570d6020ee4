#ifndef TUI_VIEWS_HISTORY_H
#define TUI_VIEWS_HISTORY_H

#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

extern const view history_view, review_view;
extern const action history_actions[];

typedef struct {
    int filter; /* 0 for none: see filter.c */
    char search[128];
} history_state;

static inline history_state *own(const explorer *e)
{
    return view_state(e, &history_view);
}

/* ---- filter.c ----
 * The entries are the start, which is 0, each decision, and then those that are dormant. The rows
 * are the entries that the filter and the search leave. */

int32_t entry_count(const snapshot *plan);

/* NULL for any other entry. The second gives dormant decisions too. */
const fl_dormant *dormant_at(const snapshot *plan, int32_t entry);
const fl_decision *decision_at(const snapshot *plan, int32_t entry);

/* An fl_edge_status, or NO_STATUS unless it added an edge that was not dropped. */
enum { NO_STATUS = -1 };
int status_at(const snapshot *plan, int32_t entry);

bool entry_shown(const explorer *e, int32_t entry);
int32_t rows_before(const explorer *e, int32_t entry);
int32_t selected_entry(const explorer *e); /* 0 if there are no rows */

/* "declined, with 'Ali'"; empty when all are shown. */
phrase narrowing_phrase(const explorer *e);

action_function do_search, do_show;
completer complete_show;

/* For a command that acts on the selected row. */
fl_status check_not_dormant(const explorer *e, fl_error *error);

/* ---- table.c ---- */

/* The plan's edge that a decision added, unless it has been dropped or undone. */
const fl_step *edge_from(const snapshot *plan, int32_t decision);

const char *note_at(const snapshot *plan, int32_t entry); /* or NULL */
int number_width(const snapshot *plan, const frame *f);   /* of the first column */
void draw_entries(const explorer *e, frame *f, rect inside, int32_t selected);

/* ---- status.c ---- */

action_function do_status;
completer complete_status;

/* ---- review.c ---- */

/* The latest review, which takes rows off the top if there is one and there is room. */
void draw_latest_review(const explorer *e, frame *f, rect *inside);

#endif

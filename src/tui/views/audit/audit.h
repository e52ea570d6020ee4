/* The Audit view's three panes. A small screen shows one at a time. */
#ifndef TUI_VIEWS_AUDIT_H
#define TUI_VIEWS_AUDIT_H

#include "frontend/audit_words.h"
#include "tui/widgets/widgets.h"

/* Where a pane's cursor is, and whether it has the keys. */
typedef struct {
    int32_t row;
    bool focused;
} pane_cursor;

/* The pane's first visible row. */
static inline int scroll_pane(frame *f, rect list, pane_cursor at, int count)
{
    return at.focused ? panel_list(f, list, at.row, count) : MAX(0, at.row - list.h + 1);
}

/* Each draws the inside of a panel. */
void draw_gaps(frame *f, rect inside, const fl_audit *audit, pane_cursor at);
void draw_why(const explorer *e, frame *f, rect inside, const fl_column_audit *column,
              pane_cursor at);
void draw_key_people(const explorer *e, frame *f, rect inside, const fl_key_people *found,
                     pane_cursor at);

#endif

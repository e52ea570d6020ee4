/* Pieces that views are made of. Like views, they only read the explorer. */
#ifndef TUI_WIDGETS_H
#define TUI_WIDGETS_H

#include "base/memory.h"
#include "tui/core/explorer.h"
#include "tui/core/wording.h"
#include "tui/queries/queries.h"
#include "tui/widgets/canvas.h"

#include <math.h>

/* ---- panel.c ---- */

/* Draws a box, and returns its inside. The note stands at the right of the top edge. */
rect panel(frame *f, rect area, const char *title, const char *note);

/* A rule across the panel, which takes the top row off its inside. */
pen panel_rule(frame *f, rect *inside, const char *title);

void put_column_title(pen *p, int width, const char *title); /* on a rule */

/* Draws the list's scroll bar on the panel's edge, and returns its first visible row. */
int panel_list(frame *f, rect inside, int cursor, int count);

/* Marks a row that has been drawn as the selected one. */
void mark_row(frame *f, rect inside, int row);

/* Says why a query has no fresh finding, or else that it is `waiting`. */
void draw_absence(const explorer *e, frame *f, rect inside, const query *q, const char *waiting);

/* ---- marks.c ---- */

typedef struct {
    char text[4];
} symbol;

symbol group_symbol(const snapshot *plan, int32_t group);
ink group_ink(const snapshot *plan, int32_t group);
ink change_ink(double change); /* lower is better */
ink unfairness_ink(double before, double change);

/* Its group's symbol, then its name. */
void put_node(pen *p, const snapshot *plan, fl_node node, ink colour);

/* Two columns of that width. `underlined` may be FL_NO_NODE. */
void put_ends(pen *p, const snapshot *plan, fl_pair ends, int width, fl_node underlined);

/* "● S seniors" */
void put_group(pen *p, const snapshot *plan, int32_t group);
void put_bar(pen *p, ink colour, int width, double share);

/* One of nine heights, from empty to full. */
const char *block_of(int eighths);

/* ---- Around the view ---- */

/* All of it, into the explorer's frame. */
void draw_screen(explorer *e);

void draw_header(const explorer *e, frame *f, rect *area);
void draw_footer(const explorer *e, frame *f, rect *area);
void draw_prompt(const explorer *e, frame *f, rect line, rect below);
void draw_trends(const explorer *e, frame *f, rect *area);
void draw_greeting(const explorer *e, frame *f, rect *area);
void draw_caption(const explorer *e, frame *f, rect *area);
void draw_menu(const explorer *e, frame *f, rect area);
void draw_picker(const explorer *e, frame *f, rect area);

/* More keys, on the bottom edge of a panel. */
void draw_edge_hints(const explorer *e, frame *f, rect area, const hint *hints);
phrase hint_keys(const explorer *e, const hint *shown);

/* "Read office.csv as CSV: 412 nodes, ..." */
phrase reading_phrase(const explorer *e);

/* A message of the library without the advice on flags that ends it. A flag that is its point is
 * put in words. With `name_key`, it then says which key does the same. */
phrase without_flags(const explorer *e, const char *message, bool name_key);

/* ---- Pairs ---- */

/* The rule with its headings, then the rows. */
void draw_candidates(const explorer *e, frame *f, rect inside, const char *title);

/* The highlighted pair and its effect, in one row. */
void draw_pair_line(const explorer *e, frame *f, rect area);

/* Takes the same rows off the top whatever the pair, so that what follows holds still. */
void draw_details(const explorer *e, frame *f, rect *inside, const fl_candidate *candidate);

/* The pair's ends in the order shown: the node whose partners are listed comes first. */
fl_pair shown_ends(const explorer *e, fl_pair pair);

/* "dept Sales, age 31", from the label table's other columns; "Sales, age 31" without room. */
phrase attributes_phrase(const frame *f, const snapshot *plan, fl_node node, int room);

/* "3 ties (1 new), juniors", without the aside unless there is room for it. */
phrase standing_phrase(const snapshot *plan, fl_node node, int room);

/* ---- Groups and outcomes ---- */

/* The groups, and after them those in which no one counts. */
int32_t group_rows(const snapshot *plan);

/* A heading, then as many groups as fit, S and T among them. With a cursor it scrolls instead. */
void draw_groups(const explorer *e, frame *f, rect inside, int cursor, const resistances *spreads);

/* The outcome if only some edges form. With an accept rate, it takes rows off the bottom. */
void draw_acceptance(const explorer *e, frame *f, rect *inside);
void draw_summary(const explorer *e, frame *f, rect area);

/* ---- plot.c ---- */

typedef struct {
    double low, high;
    const char *title;
    bool whole; /* it counts */
} axis;

typedef struct {
    rect field;
    axis x, y;
} plot;

#define EMPTY_AXIS(name) ((axis){INFINITY, -INFINITY, name, false})
void axis_include(axis *a, double value);

/* Draws labelled axes. The field is empty when there is no room. */
plot draw_axes(frame *f, rect area, axis x, axis y);
spot plot_spot(const plot *p, double x, double y);

/* ---- embedding.c ---- */

typedef struct {
    fl_pair joined; /* FL_NO_NODE for none */
    fl_node cursor; /* likewise */
    int32_t points; /* of the hull, in the order in which they joined it */
    bool named;     /* as many of them as there is room for */
    bool spans;     /* its farthest pair is marked, and judged in words */
} embedding_marks;

void draw_embedding(const explorer *e, frame *f, rect inside, embedding_marks marks);

/* The same in a panel, with all of the hull's points. */
void draw_hull_panel(const explorer *e, frame *f, rect area);

/* ---- page.c: text that scrolls ---- */

typedef struct {
    frame *f;
    rect area;
    int row; /* negative above what is visible */
} page;

void draw_page(const explorer *e, frame *f, rect area, void (*write)(const explorer *e, page *p));
void page_heading(page *p, const char *text);

/* Wrapped text, indented past a term. */
void page_entry(page *p, int indent, const char *term, const char *text);

#endif

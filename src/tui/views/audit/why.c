/* What goes with one column's gap: how many ties each group has, and where they lead. */
#include "tui/views/audit/audit.h"

enum { COUNT_WIDTH = 7, TIES_WIDTH = 6, FULL_CELL = 6, GUTTER = 2 };

typedef struct {
    int label, size, cell;
    int32_t shown; /* groups across each of the two tables */
} columns;

static columns fit_columns(const frame *f, int width, const fl_grouping *grouping)
{
    columns c = {7, width >= 60 ? COUNT_WIDTH : 0, 0, 0};
    for (int32_t g = 0; g < grouping->count; g++) {
        c.label = MAX(c.label, MIN(width_of(f, grouping->label[g]) + 2, width / 4));
    }
    const int each = (width - c.label - c.size - TIES_WIDTH) / 2 - GUTTER;
    c.cell = MAX(1, MIN(each / grouping->count, FULL_CELL + 2));
    c.cell = c.cell >= FULL_CELL ? c.cell : MIN(c.cell, 3);
    c.shown = MAX(0, MIN(grouping->count, each / c.cell));
    return c;
}

/* Of g's ties to labelled people, the share that leads to each group. */
static void find_shares(const fl_column_audit *column, int32_t g, bool by_chance, double *share)
{
    double ends = 0;
    for (int32_t h = 0; h < column->grouping->count; h++) {
        const fl_ties ties = fl_gap_ties(&column->before, column->grouping, g, h);
        share[h] = (by_chance ? ties.by_chance : ties.count) * (g == h ? 2 : 1);
        ends += share[h];
    }
    for (int32_t h = 0; ends > 0 && h < column->grouping->count; h++) {
        share[h] /= ends;
    }
}

static void put_cell(pen p, double share, ink colour)
{
    static const char *const SHADES[] = {"·", "░", "▒", "▓", "█"};
    const char *shade = SHADES[(share > 0.01) + (share > 0.15) + (share > 0.35) + (share > 0.6)];
    if (pen_room(&p) >= FULL_CELL) {
        p.end--;
        put_last(&p, colour, shade);
        put_last(&p, colour, pen_room(&p) > 5 ? shade : "");
        put_last(&p, INK_TEXT, phrase_of("%.0f%%", 100 * share).text);
    } else {
        put_repeated(&p, colour, MAX(1, pen_room(&p) - 1), shade);
    }
}

/* The shapes stand for the plan's own groups everywhere else, so other groups get letters. */
static void put_mark(pen *p, const snapshot *plan, const fl_grouping *grouping, int32_t g)
{
    static const char LETTERS[FL_MAX_GROUPS + 1] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789&$";
    if (grouping == plan->grouping) {
        put(p, group_ink(plan, g), group_symbol(plan, g).text);
    } else {
        putf(p, INK_KEY, "%c", LETTERS[g]);
    }
}

static int table_width(const columns *c)
{
    return c->shown * c->cell;
}

static void draw_headings(const snapshot *plan, const fl_grouping *grouping, frame *f, rect *inside,
                          const columns *c)
{
    pen titles = pen_next(f, inside);
    pen p = pen_next(f, inside);
    pen_column(&titles, c->label + c->size);
    put_right(&titles, INK_DIM, TIES_WIDTH, "ties");
    put_left(&p, INK_DIM, c->label, "group");
    put_right(&p, INK_DIM, c->size, "people");
    put_right(&p, INK_DIM, TIES_WIDTH, "each");
    for (int by_chance = 0; by_chance <= 1; by_chance++) {
        pen_column(&titles, GUTTER);
        pen_column(&p, GUTTER);
        const char *leads = table_width(c) >= 15 ? "where they lead" : "lead to";
        put_left(&titles, INK_TITLE, MAX(table_width(c), by_chance * 9),
                 by_chance ? "by chance" : leads);
        for (int32_t h = 0; h < c->shown; h++) {
            pen head = pen_column(&p, c->cell);
            head.x += c->cell >= FULL_CELL ? c->cell - 3 : 0;
            put_mark(&head, plan, grouping, h);
        }
    }
}

static void draw_row(const snapshot *plan, pen p, const columns *c, const fl_column_audit *column,
                     int32_t g)
{
    const fl_gap_audit *gap = &column->before;
    const fl_group_audit *group = &gap->groups[g];
    pen label = pen_column(&p, c->label);
    put_mark(&label, plan, column->grouping, g);
    pen_column(&label, 1);
    put(&label, g == gap->advantaged || g == gap->disadvantaged ? INK_TITLE : INK_TEXT,
        column->grouping->label[g]);
    put_right(&p, INK_DIM, c->size, number_count(group->size).text);
    put_right(&p, INK_TEXT, TIES_WIDTH, group->size ? number_figure(group->mean_ties, 2).text : "");
    for (int by_chance = 0; by_chance <= 1 && group->size > 0; by_chance++) {
        double share[FL_MAX_GROUPS] = {0};
        find_shares(column, g, by_chance, share);
        pen_column(&p, GUTTER);
        for (int32_t h = 0; h < c->shown; h++) {
            put_cell(pen_column(&p, c->cell), share[h], by_chance ? INK_DIM : INK_BAR);
        }
    }
}

static void draw_note(frame *f, rect area, const fl_column_audit *column, int32_t g)
{
    const fl_group_audit *group = &column->before.groups[g];
    const fl_ties inside = fl_gap_ties(&column->before, column->grouping, g, g);
    paragraphf(
        f, &area, INK_TEXT, "%s: %s within the group, where chance would give %s%s.",
        label_phrase(column->grouping->label[g]).text, number_of((int64_t)inside.count, "tie").text,
        number_count(llround(inside.by_chance)).text,
        group->cut_off ? phrase_of("; %s cut off", number_count(group->cut_off).text).text : "");
    paragraph(f, &area, INK_DIM, "These go with the gap. They do not show what caused it.");
}

void draw_why(const explorer *e, frame *f, rect inside, const fl_column_audit *column,
              pane_cursor at)
{
    const fl_grouping *grouping = column->grouping;
    const columns c = fit_columns(f, inside.w, grouping);
    if (inside.h >= 9) {
        paragraph(f, &inside, INK_TITLE, words_why(grouping, &column->before).text);
        cut_top(&inside, inside.h >= grouping->count + 5);
    }
    draw_headings(&e->plan, grouping, f, &inside, &c);
    const rect list = cut_top(&inside, MIN(grouping->count, inside.h - (inside.h >= 5)));
    const int top = scroll_pane(f, list, at, grouping->count);
    for (int row = 0; row < list.h && top + row < grouping->count; row++) {
        draw_row(&e->plan, pen_at(f, list, row), &c, column, top + row);
        frame_hotspot(f, (rect){list.x, list.y + row, list.w, 1}, "audit why %d", top + row + 1);
    }
    if (at.focused && at.row - top < list.h) {
        frame_glyph(f, list.x - 1, list.y + at.row - top, INK_SELECTED, "▸");
        frame_tint(f, (rect){list.x - 1, list.y + at.row - top, c.label + 1, 1},
                   INK_SELECTED | INK_REVERSE);
    }
    cut_top(&inside, inside.h >= 3);
    if (c.shown < grouping->count && inside.h >= 2) {
        paragraphf(f, &inside, INK_DIM, "The tables have room for the first %d groups.", c.shown);
    }
    draw_note(f, inside, column, at.focused ? at.row : column->before.disadvantaged);
}

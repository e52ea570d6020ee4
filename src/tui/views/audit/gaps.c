/* Every column's gap, against the gaps of shuffled labels. */
#include "tui/views/audit/audit.h"

enum { SHARE_WIDTH = 6, VERDICT_WIDTH = 14, LEAST_CHART = 7, TALLEST_CHART = 7, WIDEST_CHART = 60 };

typedef struct {
    int name, who, U, chart, p, verdict;
} columns;

static ink verdict_ink(const fl_gap_audit *gap)
{
    static const ink INKS[] = {INK_DIM, INK_TEXT, INK_WARNING};
    return INKS[verdict_of(gap)];
}

/* The share of the shuffles in one of `width` columns. */
static double shuffles_in(const fl_chance *chance, int column, int width)
{
    const double from = (double)column * FL_CHANCE_BINS / width;
    const double to = (column + 1.0) * FL_CHANCE_BINS / width;
    double sum = 0;
    for (int bin = (int)from; bin < to && bin < FL_CHANCE_BINS; bin++) {
        sum += chance->bin[bin] * (fmin(to, bin + 1) - fmax(from, bin));
    }
    return sum / chance->shuffles;
}

/* Returns the column that marks the real gap. */
static int draw_shuffles(frame *f, rect area, const fl_gap_audit *gap)
{
    const fl_chance *chance = &gap->chance;
    const int real = chance->top > 0 ? MIN((int)(gap->U / chance->top * area.w), area.w - 1) : 0;
    double most = 0;
    for (int x = 0; x < area.w; x++) {
        most = fmax(most, shuffles_in(chance, x, area.w));
    }
    for (int x = 0; x < area.w; x++) {
        const int eighths = (int)ceil(shuffles_in(chance, x, area.w) / most * (8 * area.h - 1));
        for (int row = 0; row < area.h; row++) {
            frame_glyph(f, area.x + x, area.y + area.h - 1 - row,
                        x == real ? INK_WARNING | INK_BOLD : (x < real ? INK_BAR : INK_DIM),
                        x == real ? "┃" : block_of(eighths - 8 * row));
        }
    }
    return real;
}

typedef struct {
    const char *first, *between, *briefly, *second;
    bool overtaken;
} who_is_behind;

/* Where the plan leaves another group the furthest, that one is named instead of the closest. */
static who_is_behind who_of(const fl_audit *audit, const fl_column_audit *column)
{
    const char *const *label = column->grouping->label;
    const char *far = label[column->before.disadvantaged];
    return audit->changed && column->after.disadvantaged != column->before.disadvantaged
               ? (who_is_behind){far, " before, now ", ", now ", label[column->after.disadvantaged],
                                 true}
               : (who_is_behind){far, " behind ", " vs ", label[column->before.advantaged], false};
}

static int who_width(const frame *f, who_is_behind who)
{
    return width_of(f, who.first) + width_of(f, who.between) + width_of(f, who.second);
}

static phrase U_of(const fl_audit *audit, const fl_column_audit *column)
{
    const char *about = audit->estimated ? "≈" : "";
    const bool slight = column->after.U < 1.01 * column->before.U;
    const int digits = column_widens(column) && slight ? 5 : 3;
    return audit->changed
               ? phrase_of("%s%s→%s", about, number_figure(column->before.U, digits).text,
                           number_figure(column->after.U, digits).text)
               : phrase_of("%s%s", about, number_figure(column->before.U, 3).text);
}

static columns fit_columns(const frame *f, int width, const fl_audit *audit)
{
    columns c = {7, 15, 0, 0, width >= 100 ? 8 : 0, width >= 56 ? VERDICT_WIDTH : 0};
    for (int32_t i = 0; i < audit->count; i++) {
        const fl_column_audit *column = &audit->columns[i];
        c.name = MAX(c.name, MIN(width_of(f, column->grouping->name) + 1, width / 5));
        c.who = MAX(c.who, who_width(f, who_of(audit, column)));
        c.U = MAX(c.U, width_of(f, U_of(audit, column).text) + (audit->changed ? 7 : 1));
    }
    c.U = audit->changed ? MAX(c.U, 16) + (width >= 100) : (width >= 100 ? c.U + 1 : 0);
    const int room = width - c.name - SHARE_WIDTH - c.U - c.p - c.verdict;
    c.chart = room >= 24 + LEAST_CHART + 2 ? MAX(LEAST_CHART + 2, MIN(room - c.who, 42)) : 0;
    c.who = MIN(c.who, room - c.chart);
    return c;
}

static void draw_heading(pen p, const columns *c, bool changed)
{
    put_left(&p, INK_DIM, c->name, "column");
    put_left(&p, INK_DIM, c->who, "who is furthest");
    put_right(&p, INK_DIM, SHARE_WIDTH, "by");
    put_right(&p, INK_DIM, c->U, changed ? "gap → with plan" : "gap");
    put_left(&p, INK_DIM, c->chart + (c->p ? 0 : c->verdict), c->chart ? "  shuffled, ┃ real" : "");
    put_right(&p, INK_DIM, c->p, "p");
}

/* A long label is cut, so that both groups show. */
static void put_who(pen p, who_is_behind who)
{
    const char *between = who_width(p.f, who) <= pen_room(&p) ? who.between : who.briefly;
    const int room = pen_room(&p) - width_of(p.f, between);
    put_left(&p, who.overtaken ? INK_TEXT : INK_TITLE,
             MIN(width_of(p.f, who.first), MAX(room - width_of(p.f, who.second), room / 2)),
             who.first);
    put(&p, INK_DIM, between);
    put(&p, who.overtaken ? INK_WARNING | INK_BOLD : INK_TEXT, who.second);
}

static void draw_row(pen p, const columns *c, const fl_audit *audit, const fl_column_audit *column)
{
    const fl_gap_audit *gap = &column->before;
    put_left(&p, INK_TEXT, c->name - 1, column->grouping->name);
    pen_column(&p, 1);
    put_who(pen_column(&p, c->who), who_of(audit, column));
    put_right(&p, INK_TITLE, SHARE_WIDTH, words_share(gap->further).text);
    pen U = pen_column(&p, c->U);
    const bool wider = column_widens(column);
    if (audit->changed) {
        put_last(&U, INK_BAD | INK_BOLD, wider ? " wider" : "      ");
    }
    put_last(&U, wider ? INK_BAD : (audit->changed ? INK_GOOD : INK_TEXT),
             U_of(audit, column).text);
    const pen chart = pen_column(&p, c->chart);
    if (c->chart > 0) {
        draw_shuffles(p.f, (rect){chart.x + 2, chart.y, pen_room(&chart) - 2, 1}, gap);
    }
    put_right(&p, INK_DIM, c->p, words_p(gap->chance.p).text);
    put_left(&p, verdict_ink(gap), c->verdict + 1,
             phrase_of("%*s%s", c->p ? 2 : 1, "", words_verdict(gap)).text);
}

static void draw_chart(frame *f, rect area, const fl_gap_audit *gap)
{
    area.h = MIN(area.h, TALLEST_CHART + 1);
    const rect whole = cut_bottom(&area, 1);
    area.w = MIN(area.w, WIDEST_CHART);
    const int real = draw_shuffles(f, area, gap);
    const phrase mark = phrase_of("real: U %s", number_figure(gap->U, 3).text);
    const int start =
        MAX(0, MIN(real - width_of(f, mark.text) / 2, whole.w - width_of(f, mark.text)));
    pen p = pen_at(f, whole, 0);
    pen before = pen_column(&p, start);
    put_whole(&before, INK_DIM, "0 ");
    const bool named = put_whole(&before, INK_DIM, " gaps of random splits ");
    put(&p, INK_WARNING | INK_BOLD, mark.text);
    put_whole(&p, INK_DIM, named ? "" : "  among the gaps of random splits");
}

static void draw_selected(frame *f, rect area, const fl_audit *audit, const fl_column_audit *column)
{
    const fl_grouping *grouping = column->grouping;
    panel_rule(f, &area, phrase_of("By %s", grouping->name).text);
    paragraphf(f, &area, INK_TITLE, "%s.", words_audited_gap(grouping, &column->before).text);
    if (audit->changed) {
        paragraphf(f, &area, column_widens(column) ? INK_BAD : INK_GOOD, "With the plan: %s, %s.",
                   words_gap_after(column).text, words_verdict(&column->after));
    }
    paragraph(f, &area, INK_TEXT, words_chance(grouping, &column->before).text);
    if (area.h >= 2) {
        draw_chart(f, area, &column->before);
    }
}

void draw_gaps(frame *f, rect inside, const fl_audit *audit, pane_cursor at)
{
    const columns c = fit_columns(f, inside.w, audit);
    draw_heading(pen_next(f, &inside), &c, audit->changed);
    const rect list = cut_top(
        &inside, inside.h >= 7 ? MIN(audit->count, inside.h - 4 - (inside.h >= 12)) : inside.h);
    const int top = scroll_pane(f, list, at, audit->count);
    for (int row = 0; row < list.h && top + row < audit->count; row++) {
        draw_row(pen_at(f, list, row), &c, audit, &audit->columns[top + row]);
        frame_hotspot(f, (rect){list.x, list.y + row, list.w, 1}, "audit gaps %d", top + row + 1);
    }
    /* The chart keeps its own colours: reversed, its bars would hang from the top. */
    const int y = list.y + at.row - top;
    if (at.row - top < list.h) {
        frame_glyph(f, list.x - 1, y, INK_SELECTED, "▸");
        frame_tint(f,
                   (rect){list.x - 1, y, at.focused ? 2 + c.name + c.who + SHARE_WIDTH - 1 : 0, 1},
                   INK_SELECTED | INK_REVERSE);
    }
    if (inside.h >= 2) {
        draw_selected(f, inside, audit, &audit->columns[at.row]);
    }
}

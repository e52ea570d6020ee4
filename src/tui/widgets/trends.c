/* What the plan has achieved: R and U edge by edge, ending in a ghost of the highlighted pair. */
#include "tui/widgets/widgets.h"

#include <math.h>
#include <string.h>

enum { CHANGE_WIDTH = 8 };

typedef struct {
    const snapshot *plan;
    bool unfairness;
    const fl_candidate *ghost; /* or NULL */
    int32_t slots;             /* the start, and each edge up to k */
    double low, high;
} trend;

static double change_of(const trend *t)
{
    return t->unfairness ? t->ghost->U_change : t->ghost->R_change;
}

static double value_at(const trend *t, int32_t slot)
{
    const fl_figures *figures = snapshot_after(t->plan, MIN(slot, t->plan->edge_count));
    return (t->unfairness ? figures->U : figures->R) +
           (slot > t->plan->edge_count ? change_of(t) : 0);
}

/* The bars start from the graph that is left, but the figures from before anything was lost. */
static double baseline_of(const trend *t)
{
    return t->unfairness ? t->plan->initial.U : t->plan->initial.R;
}

static trend trend_of(const explorer *e, bool unfairness)
{
    const snapshot *plan = &e->plan;
    trend t = {plan, unfairness, highlighted(e, e->view), 0, 0, 0};
    const int32_t last = plan->edge_count + (t.ghost != NULL);
    t.slots = MIN(MAX(plan->settings.k, last), INT32_MAX - 1) + 1;
    for (int32_t slot = 0; slot <= last; slot++) {
        t.high = fmax(t.high, value_at(&t, slot));
        t.low = fmin(t.low, value_at(&t, slot));
    }
    /* R has no natural floor. This one leaves room for the edges to come. */
    const double lowest = value_at(&t, last);
    const double ahead = last > 0 ? sqrt((t.slots - 1.0) / last) : 1;
    t.low = unfairness ? t.low : fmax(t.high - (t.high - lowest) * ahead * 1.15, 0);
    return t;
}

/* The slot in a column. Where several share one, the ghost or else the latest is shown. */
static int32_t slot_at(const trend *t, int column, int width)
{
    const int32_t first = (int32_t)((int64_t)column * t->slots / width);
    const int32_t last = MAX((int32_t)((int64_t)(column + 1) * t->slots / width) - 1, first);
    const int32_t known = t->plan->edge_count + (t->ghost != NULL);
    if (t->slots > width && t->ghost && known < (t->slots + width - 1) / width) {
        return column == 0 ? known - 1 : (column == 1 ? known : t->slots);
    }
    return first <= known && column > 0 ? MIN(last, known) : first;
}

/* Rows above the axis. A chart one row high has no axis, and starts from its lowest value. */
static int rows_above(const trend *t, int rows)
{
    if (t->low > -1e-9 || rows < 2) {
        return rows;
    }
    return MAX(MIN((int)lround(rows * t->high / (t->high - t->low)), rows - 1), t->high > 0);
}

static void draw_column(frame *f, rect column, const trend *t, double value, bool ghost)
{
    const int above = rows_above(t, column.h);
    const bool negative = value < -1e-9;
    const ink colour = t->unfairness ? (negative ? INK_WARNING : INK_ADDED) : INK_BAR;
    if (negative && above < column.h) {
        const int halves = MAX((int)lround(2 * (column.h - above) * value / t->low), 1);
        for (int row = 0; 2 * row < halves; row++) {
            frame_glyph(f, column.x, column.y + above + row, colour,
                        ghost ? "░" : (halves - 2 * row > 1 ? "█" : "▀"));
        }
        return;
    }
    const double floor = above < column.h ? 0 : t->low;
    const double share =
        t->high - floor > 1e-9 ? (value - floor) / (t->high - floor) : !t->unfairness;
    /* A line of bars stops short of the row above it. */
    const int eighths = MAX((int)lround(share * (8 * above - (column.h == 1))), 1);
    for (int row = 0; row < above; row++) {
        const int filled = eighths - 8 * row;
        const char *glyph = ghost ? (row == 0 || filled >= 4 ? "░" : " ") : block_of(filled);
        frame_glyph(f, column.x, column.y + above - 1 - row, colour, glyph);
    }
}

static void draw_columns(frame *f, rect area, const trend *t)
{
    const int each = MIN(area.w / t->slots, area.h > 1 ? 6 : 2);
    const int width = each > 0 ? each * t->slots : area.w;
    for (int column = 0; column < width && area.h > 0; column++) {
        const int32_t slot = slot_at(t, column, width);
        const bool ghost = t->ghost && slot == t->plan->edge_count + 1;
        if (slot > t->plan->edge_count && !ghost) {
            frame_glyph(f, area.x + column, area.y + MAX(rows_above(t, area.h) - 1, 0), INK_BORDER,
                        area.h > 1 && each > 1 && column % each ? " " : "·");
        } else if (each <= 2 || column % each < each - 1) {
            draw_column(f, (rect){area.x + column, area.y, 1, area.h}, t, value_at(t, slot), ghost);
        }
    }
}

static ink total_ink(const trend *t)
{
    return unfairness_ink(baseline_of(t), value_at(t, t->plan->edge_count) - baseline_of(t));
}

static phrase interval_of(const trend *t)
{
    const fl_figures *now = &t->plan->now;
    return now->estimated
               ? phrase_of(" ±%s",
                           number_figure(t->unfairness ? now->U_error : now->R_error, 2).text)
               : (phrase){""};
}

typedef struct {
    int level, interval;
} figure_widths;

static void put_figures(pen *p, const trend *t, figure_widths widths)
{
    const snapshot *plan = t->plan;
    if (snapshot_changed(plan)) {
        put_right(p, INK_DIM, widths.level, level_phrase(plan, baseline_of(t)).text);
        put(p, INK_DIM, " → ");
    }
    put_right(p, INK_TITLE, widths.level, level_phrase(plan, value_at(t, plan->edge_count)).text);
    put_left(p, INK_DIM, widths.interval, interval_of(t).text);
    if (snapshot_changed(plan)) {
        put_right(
            p, total_ink(t), CHANGE_WIDTH,
            change_phrase(baseline_of(t), value_at(t, plan->edge_count) - baseline_of(t)).text);
    } else {
        put_left(p, INK_DIM, widths.level + width_of(p->f, " → ") + CHANGE_WIDTH, " at the start");
    }
}

static void widen(figure_widths *widths, const frame *f, const trend *t)
{
    const double levels[] = {baseline_of(t), value_at(t, t->plan->edge_count)};
    for (int i = 0; i < 2; i++) {
        widths->level = MAX(widths->level, width_of(f, level_phrase(t->plan, levels[i]).text));
    }
    widths->interval = MAX(widths->interval, width_of(f, interval_of(t).text));
}

/* What the figure is of. */
static phrase subject_of(const trend *t)
{
    const snapshot *plan = t->plan;
    return t->unfairness ? phrase_of("%s vs %s", group_phrase(plan, plan->disadvantaged).text,
                                     group_phrase(plan, plan->advantaged).text)
                         : phrase_of("lower is better");
}

static void draw_lines(const explorer *e, frame *f, rect area)
{
    enum { LEAST_SPARK = 11 };
    const trend trends[] = {trend_of(e, false), trend_of(e, true)};
    figure_widths widths = {5, 0};
    int subject = 0;
    for (int i = 0; i < area.h; i++) {
        widen(&widths, f, &trends[i]);
        subject = MAX(subject, 2 + width_of(f, subject_of(&trends[i]).text));
    }
    const int figures = 2 * widths.level + width_of(f, " → ") + widths.interval + CHANGE_WIDTH;
    const int name = area.w >= 64 ? 14 : 2;
    const int spare = area.w - name - figures - 1;
    subject = spare - subject >= LEAST_SPARK ? subject : 0;
    const int spark = MIN(spare - subject, 2 * MIN(trends[0].slots, 1000));
    for (int i = 0; i < area.h; i++) {
        pen p = pen_at(f, area, i);
        put(&p, INK_TITLE, i ? "U " : "R ");
        put_left(&p, INK_DIM, name - 2, i ? "unfairness" : "resistance");
        if (spark >= 4) {
            const int used = spark < trends[i].slots ? spark : spark - spark % trends[i].slots;
            draw_columns(f, (rect){p.x, p.y, used, 1}, &trends[i]);
            pen_column(&p, used + 1);
        }
        put_figures(&p, &trends[i], widths);
        if (subject) {
            putf(&p, INK_DIM, "  %s", subject_of(&trends[i]).text);
        }
    }
}

static void draw_chart(frame *f, rect area, const trend *t)
{
    rect inside =
        panel(f, area, t->unfairness ? "U unfairness" : "R resistance", subject_of(t).text);
    figure_widths widths = {0, 0};
    widen(&widths, f, t);
    pen p = pen_next(f, &inside);
    put_figures(&p, t, widths);
    if (t->ghost) {
        const phrase next = phrase_of(
            "░ next %s", level_phrase(t->plan, value_at(t, t->plan->edge_count + 1)).text);
        put_last(&p, INK_DIM, width_of(f, next.text) < pen_room(&p) ? next.text : "");
    }
    const phrase top = phrase_of("%s ", number_figure(t->high, 3).text);
    const phrase floor = phrase_of("%s ", number_figure(t->low, 3).text);
    const rect scale = cut_left(&inside, MAX(width_of(f, top.text), width_of(f, floor.text)));
    pen upper = pen_at(f, scale, 0);
    pen lower = pen_at(f, scale, scale.h - 1);
    put_last(&upper, INK_DIM, top.text);
    put_last(&lower, INK_DIM, floor.text);
    draw_columns(f, inside, t);
}

void draw_trends(const explorer *e, frame *f, rect *area)
{
    const bool sides = snapshot_has_sides(&e->plan);
    if (f->height < 36 || f->width < 100 || !e->view->large_trends) {
        if (f->height >= 10) {
            draw_lines(e, f, inset(cut_bottom(area, 1 + sides), 1, 0));
        }
        return;
    }
    rect strip = cut_bottom(area, MIN(f->height / 4 - (f->height >= 44), 14));
    const int charts = 1 + sides;
    if (sides) {
        const rect groups = cut_right(&strip, MAX(strip.w * 36 / 100, 40));
        const bool hidden = group_rows(&e->plan) > groups.h - 3;
        const phrase note =
            hidden ? phrase_of("%s lists all %d", KEY_FOR(e, "view groups"), group_rows(&e->plan))
                   : phrase_of("%s", strcmp(e->plan.grouping->name, "group") != 0
                                         ? e->plan.grouping->name
                                         : "");
        rect inside = panel(f, groups, "I by group", note.text);
        const char *meaning = "I is a group's mean resistance: lower means better access. U is how "
                              "far T is behind S.";
        const int words = paragraph_rows(f, inside.w, meaning);
        if (inside.h > group_rows(&e->plan) + 1 + words) {
            rect below = cut_bottom(&inside, words);
            paragraph(f, &below, INK_DIM, meaning);
        }
        draw_groups(e, f, inside, -1, NULL);
    }
    for (int i = 0; i < charts; i++) {
        const trend t = trend_of(e, i);
        draw_chart(f, cut_left(&strip, strip.w / (charts - i)), &t);
    }
}

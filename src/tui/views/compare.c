/* Other runs from the same start, beside the user's own plan. */
#include "tui/widgets/widgets.h"

#include "tui/actions.h"

#include <math.h>

typedef enum { U_AGAINST_R, R_BY_STEP, U_BY_STEP, CHART_COUNT } chart;

enum { TABLE_WIDTH = 46 };

/* The user's plan comes after the runs. */
static const snapshot *series_at(const explorer *e, int index)
{
    return index < e->compared.count ? &e->compared.runs[index].plan : &e->plan;
}

static ink series_ink(const explorer *e, int index)
{
    return index < e->compared.count ? INK_GROUP + (ink)index % GROUP_INKS : INK_TITLE;
}

static symbol series_symbol(const explorer *e, int index)
{
    return index < e->compared.count ? (symbol){{(char)('A' + index)}} : (symbol){"★"};
}

static spot point_of(const snapshot *series, int32_t step, chart which)
{
    const fl_figures *figures = snapshot_after(series, step);
    return (spot){which == U_AGAINST_R ? figures->R : step,
                  which == R_BY_STEP ? figures->R : figures->U};
}

static spot place_of(const plot *p, const snapshot *series, int32_t step, chart which)
{
    const spot value = point_of(series, step, which);
    return plot_spot(p, value.x, value.y);
}

static void draw_series(const explorer *e, frame *f, const plot *p, int index, chart which)
{
    const snapshot *series = series_at(e, index);
    const bool own = index == e->compared.count;
    const bool selected = index == view_row(e, VIEW_COMPARE);
    for (int32_t step = 1; step <= series->edge_count; step++) {
        const spot from = place_of(p, series, step - 1, which);
        const spot to = place_of(p, series, step, which);
        if (selected) {
            thick_line(f, from, to, series_ink(e, index), LINE_DIRECT);
        } else if (!own) {
            thin_line(f, from, to, series_ink(e, index) | INK_BOLD);
        }
        if (own || selected) {
            frame_glyph(f, (int)to.x, (int)to.y, series_ink(e, index), own ? "★" : "•");
        }
    }
}

/* Small letters along a dotted line tell whose it is without colour. */
static void name_dots(const explorer *e, frame *f, const plot *p, int index, chart which)
{
    const snapshot *series = series_at(e, index);
    const double apart = 6 + p->field.w / 8.0;
    spot last = place_of(p, series, series->edge_count, which);
    for (int32_t step = series->edge_count - 1; step > 0; step--) {
        const spot at = place_of(p, series, step, which);
        if (hypot(at.x - last.x, 2 * (at.y - last.y)) >= apart &&
            mark_dot(f, at, series_ink(e, index), (const char[]){(char)('a' + index), '\0'})) {
            last = at;
        }
    }
}

/* Runs often end on the same spot: their letters then queue up beside it. */
static void draw_letters(const explorer *e, frame *f, const plot *p, chart which)
{
    spot taken[MAX_RUNS];
    int count = 0;
    for (int index = 0; index < e->compared.count; index++) {
        const snapshot *series = series_at(e, index);
        if (series->edge_count == 0) {
            continue;
        }
        spot at = place_of(p, series, series->edge_count, which);
        const int end = (int)at.x;
        const int step = at.x > p->field.x + p->field.w / 2.0 ? -1 : 1;
        for (int i = 0; i < count; i++) {
            if (abs((int)taken[i].x - (int)at.x) < 2 && (int)taken[i].y == (int)at.y) {
                at.x += step;
                i = -1;
            }
        }
        taken[count++] = at;
        if (rect_holds(p->field, (int)at.x, (int)at.y)) {
            if ((int)at.x != end) {
                frame_glyph(f, (int)at.x - step, (int)at.y, INK_DIM, ",");
            }
            frame_glyph(f, (int)at.x, (int)at.y,
                        index == view_row(e, VIEW_COMPARE) ? INK_SELECTED | INK_REVERSE
                                                           : series_ink(e, index) | INK_BOLD,
                        series_symbol(e, index).text);
        }
    }
}

static void draw_chart(const explorer *e, frame *f, rect area, chart which, const char *note)
{
    static const char *const titles[] = {"U against R", "R by step", "U by step"};
    axis x = EMPTY_AXIS(which == U_AGAINST_R ? "R" : "step");
    axis y = EMPTY_AXIS(which == R_BY_STEP ? "R" : "U");
    x.whole = which != U_AGAINST_R;
    for (int index = 0; index <= e->compared.count; index++) {
        const snapshot *series = series_at(e, index);
        for (int32_t step = 0; series->network && step <= series->edge_count; step++) {
            axis_include(&x, point_of(series, step, which).x);
            axis_include(&y, point_of(series, step, which).y);
        }
    }
    if (x.whole) {
        axis_include(&x, e->plan.settings.k);
    }
    const plot p = draw_axes(f, panel(f, area, titles[which], note), x, y);
    if (p.field.w == 0) {
        return;
    }
    if (which != R_BY_STEP && y.low < 0 && y.high > 0) {
        pen level = pen_at(f, p.field, (int)plot_spot(&p, 0, 0).y - p.field.y);
        put_repeated(&level, INK_BORDER | INK_BEHIND, p.field.w, "-");
    }
    const int selected = view_row(e, VIEW_COMPARE);
    draw_series(e, f, &p, selected, which);
    for (int index = 0; index <= e->compared.count; index++) {
        if (index != selected) {
            draw_series(e, f, &p, index, which);
        }
    }
    for (int index = 0; index < e->compared.count; index++) {
        if (index != selected && series_at(e, index)->edge_count > 0) {
            name_dots(e, f, &p, index, which);
        }
    }
    const spot start = place_of(&p, &e->plan, 0, which);
    frame_glyph(f, (int)start.x, (int)start.y, INK_TEXT, "+");
    draw_letters(e, f, &p, which);
}

typedef struct {
    int label, level, U, F, time;
} columns;

static phrase state_of(const explorer *e, const comparison_run *run)
{
    if (run->failure.status != FL_OK) {
        return phrase_of("could not run");
    }
    if (run_held(run, &e->plan)) {
        return phrase_of("slow: about %s",
                         number_duration(e->plan.forecast[run->settings.algorithm]).text);
    }
    const bool in_hand =
        e->task == TASK_QUERY && e->query == Q_COMPARE && e->coming.asked.version == run->serial;
    return phrase_of(e->halted ? "stopped" : (in_hand ? "starting" : "waiting"));
}

static void draw_row(const explorer *e, pen p, const columns *c, int index)
{
    const snapshot *series = series_at(e, index);
    const comparison_run *run = index < e->compared.count ? &e->compared.runs[index] : NULL;
    put_left(&p, series_ink(e, index) | INK_BOLD, 2, series_symbol(e, index).text);
    put_left(&p, run ? INK_TEXT : INK_TITLE, c->label, run ? run->label : "your plan");
    if (run && (!series->network || run->failure.status != FL_OK)) {
        put_last(&p,
                 run->failure.status != FL_OK || run_held(run, &e->plan) ? INK_WARNING : INK_DIM,
                 state_of(e, run).text);
        return;
    }
    put_right(&p, INK_TEXT, c->level, level_phrase(series, series->now.R).text);
    put_right(&p, INK_TEXT, c->U, level_phrase(series, series->now.U).text);
    const number_text F = number_figure(series->now.F, 4);
    put_right(&p, INK_TEXT, c->F,
              width_of(p.f, F.text) < c->F
                  ? F.text
                  : phrase_of("%.*e", MAX(MIN(c->F - 7, 6), 0), series->now.F).text);
    const bool timed = run && run->finished && snapshot_complete(series);
    put_right(&p, INK_DIM, c->time,
              timed ? number_duration(run->seconds).text
                    : phrase_of("%d/%d", series->edge_count, series->settings.k).text);
}

/* The plan against the selected run, after as many edges as both have. */
static phrase verdict(const explorer *e)
{
    const comparison_run *run = &e->compared.runs[view_row(e, VIEW_COMPARE)];
    const int32_t edges = MIN(run->plan.edge_count, e->plan.edge_count);
    if (run->failure.status != FL_OK) {
        return phrase_of("%s", run->failure.message);
    }
    if (run_held(run, &e->plan)) {
        return phrase_of("%s is slow on this graph. %s starts it, and Esc stops it.", run->label,
                         KEY_FOR(e, "choose"));
    }
    if (edges == 0) {
        return phrase_of("%s%s adopts %s as the plan.",
                         e->plan.edge_count ? "" : "Your plan has no edges yet. ",
                         KEY_FOR(e, "choose"), run->label);
    }
    const fl_figures *own = snapshot_after(&e->plan, edges);
    const fl_figures *other = snapshot_after(&run->plan, edges);
    const double R_cost = own->R - other->R;
    const double U_cost = fabs(own->U) - fabs(other->U);
    if (fabs(R_cost) + fabs(U_cost) < 1e-7 * own->R) {
        return phrase_of("After %s, your plan is level with %s.", number_of(edges, "edge").text,
                         run->label);
    }
    phrase said =
        phrase_of("After %s, your R is %s %s than with %s", number_of(edges, "edge").text,
                  number_figure(fabs(R_cost), 3).text, R_cost > 0 ? "higher" : "lower", run->label);
    if (snapshot_has_sides(&e->plan)) {
        phrase_add(&said, ", ",
                   phrase_of("and your gap is %s %s", number_figure(fabs(U_cost), 3).text,
                             U_cost > 0 ? "wider" : "narrower")
                       .text);
    }
    phrase_add(&said, "", ".");
    return said;
}

static void draw_table(const explorer *e, frame *f, rect area)
{
    const snapshot *plan = &e->plan;
    const int count = e->compared.count + 1;
    rect inside =
        panel(f, area, "Runs", phrase_of("from the same start, k = %d", plan->settings.k).text);
    const int extra = MAX(inside.w - TABLE_WIDTH, 0) / 8;
    const int level = MAX(width_of(f, level_phrase(plan, plan->initial.R).text), 5) + 1 + extra;
    columns c = {10 + extra, level, snapshot_has_sides(plan) ? MAX(level, 8) : 0, 0, 7 + extra};
    c.F = inside.w - 2 - c.label - c.level - c.U - c.time;
    c.F = c.F >= 6 ? MIN(c.F, 11 + extra) : 0;
    pen p = pen_next(f, &inside);
    pen_column(&p, 2 + c.label);
    put_right(&p, INK_DIM, c.level, "R");
    put_right(&p, INK_DIM, c.U, "U");
    put_right(&p, INK_DIM, c.F, "F");
    put_right(&p, INK_DIM, c.time, "time");
    if (inside.h >= 6) {
        const phrase said = verdict(e);
        rect below = cut_bottom(&inside, MAX(MIN(inside.h - count, 7),
                                             1 + MIN(paragraph_rows(f, inside.w, said.text), 3)));
        const fl_algorithm algorithm =
            e->compared.runs[view_row(e, VIEW_COMPARE)].settings.algorithm;
        pen rule = panel_rule(f, &below, "");
        if (e->compared.varied == VARY_ALGORITHM) {
            rule.x--;
            putf(&rule, INK_DIM, " %s: %s ", fl_algorithm_title(algorithm),
                 fl_algorithm_summary(algorithm));
        }
        paragraph(f, &below, INK_TEXT, said.text);
    }
    const rect own = cut_bottom(&inside, inside.h > 1);
    const int selected = view_row(e, VIEW_COMPARE);
    const int top = panel_list(f, inside, VIEW_COMPARE, selected, count - 1);
    for (int row = 0; row < inside.h && top + row < count - 1; row++) {
        draw_row(e, pen_at(f, inside, row), &c, top + row);
        frame_hotspot(f, (rect){inside.x, inside.y + row, inside.w, 1}, "select %d", top + row + 1);
    }
    draw_row(e, inside.h >= count ? pen_at(f, inside, count - 1) : pen_at(f, own, 0), &c,
             count - 1);
    mark_row(f, inside, selected - top);
}

static void draw(const explorer *e, frame *f, rect area)
{
    const bool sides = snapshot_has_sides(&e->plan);
    if (sides && area.w >= 110 && area.h >= 26) {
        rect left = cut_left(&area, area.w / 2);
        draw_table(e, f, cut_top(&left, MIN(e->compared.count + 7, left.h / 2)));
        draw_chart(e, f, left, U_AGAINST_R, "+ is the start; best is left, with U near 0");
        draw_chart(e, f, cut_top(&area, area.h / 2), R_BY_STEP, "");
        draw_chart(e, f, area, U_BY_STEP, "");
        return;
    }
    const int figures = width_of(f, number_figure(e->plan.initial.F, 4).text) +
                        2 * width_of(f, level_phrase(&e->plan, e->plan.initial.R).text);
    draw_table(
        e, f,
        cut_left(&area, area.w >= 76 ? MAX(MIN(figures + 29, area.w - 26), TABLE_WIDTH) : area.w));
    draw_chart(e, f, area, sides ? (chart)e->chart : R_BY_STEP,
               sides ? phrase_of("%d of %d", e->chart + 1, CHART_COUNT).text : "");
}

static int32_t rows(const explorer *e)
{
    return e->compared.count;
}

static void sideways(explorer *e, int step)
{
    e->chart = (e->chart + step + CHART_COUNT) % CHART_COUNT;
}

static fl_status choose(explorer *e, fl_error *error)
{
    comparison_run *run = &e->compared.runs[view_row(e, VIEW_COMPARE)];
    if (run_held(run, &e->plan)) {
        run->approved = true;
        return FL_OK;
    }
    return do_adopt(e, "", error);
}

static const hint hints[] = {
    {"compare what", "comparisons", NULL},
    {"run", "up", "down"},
    {"plot", "left", "right"},
    {"adopt", "choose", NULL},
    {"export SVG", "export", NULL},
    {"k", "set k down", "set k up"},
    {"undo", "undo", NULL},
    {"accept next", "accept", NULL},
    {0},
};

const view compare_view = {
    .name = "compare",
    .title = "Compare",
    .extras = ONLY(Q_COMPARE),
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .sideways = sideways,
    .choose = choose,
};

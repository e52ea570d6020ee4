/* The runs as lines, on the screen and as SVG. */
#include "tui/views/compare/compare.h"

const snapshot *series_at(const explorer *e, int index)
{
    return index < own(e)->count ? &own(e)->runs[index].plan : &e->plan;
}

ink series_ink(const explorer *e, int index)
{
    return index < own(e)->count ? INK_GROUP + (ink)index % GROUP_INKS : INK_TITLE;
}

symbol series_symbol(const explorer *e, int index)
{
    /* None is the letter of a figure, of a side or of k, or looks like a digit. */
    static const char letters[MAX_RUNS + 1] = "abcdeghjmnpqvwxy";
    return index < own(e)->count ? (symbol){{letters[index]}} : (symbol){"★"};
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
    const bool users = index == own(e)->count;
    const bool selected = index == view_row(e, &compare_view);
    for (int32_t step = 1; step <= series->edge_count; step++) {
        const spot from = place_of(p, series, step - 1, which);
        const spot to = place_of(p, series, step, which);
        if (selected) {
            thick_line(f, from, to, series_ink(e, index));
        } else if (!users) {
            thin_line(f, from, to, series_ink(e, index) | INK_BOLD);
        }
        if (users || selected) {
            frame_glyph(f, (int)to.x, (int)to.y, series_ink(e, index), users ? "★" : "•");
        }
    }
}

/* Letters along a dotted line tell whose it is without colour. */
static void name_dots(const explorer *e, frame *f, const plot *p, int index, chart which)
{
    const snapshot *series = series_at(e, index);
    const double apart = 6 + p->field.w / 8.0;
    spot last = place_of(p, series, series->edge_count, which);
    for (int32_t step = series->edge_count - 1; step > 0; step--) {
        const spot at = place_of(p, series, step, which);
        if (hypot(at.x - last.x, 2 * (at.y - last.y)) >= apart &&
            mark_dot(f, at, series_ink(e, index), series_symbol(e, index).text)) {
            last = at;
        }
    }
}

/* Runs often end on the same spot: their letters then queue up beside it. */
static void draw_letters(const explorer *e, frame *f, const plot *p, chart which)
{
    spot taken[MAX_RUNS];
    int count = 0;
    for (int index = 0; index < own(e)->count; index++) {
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
                        index == view_row(e, &compare_view) ? INK_SELECTED | INK_REVERSE
                                                            : series_ink(e, index) | INK_BOLD,
                        series_symbol(e, index).text);
        }
    }
}

void draw_comparison(const explorer *e, frame *f, rect area, chart which, const char *note)
{
    static const char *const titles[] = {"U against R", "R by step", "U by step"};
    axis x = EMPTY_AXIS(which == U_AGAINST_R ? "R" : "step");
    axis y = EMPTY_AXIS(which == R_BY_STEP ? "R" : "U");
    x.whole = which != U_AGAINST_R;
    for (int index = 0; index <= own(e)->count; index++) {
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
    const int selected = view_row(e, &compare_view);
    draw_series(e, f, &p, selected, which);
    for (int index = 0; index <= own(e)->count; index++) {
        if (index != selected) {
            draw_series(e, f, &p, index, which);
        }
    }
    for (int index = 0; index < own(e)->count; index++) {
        if (index != selected && series_at(e, index)->edge_count > 0) {
            name_dots(e, f, &p, index, which);
        }
    }
    const spot start = place_of(&p, &e->plan, 0, which);
    frame_glyph(f, (int)start.x, (int)start.y, INK_TEXT, "+");
    draw_letters(e, f, &p, which);
}

static fl_status export_plots(workspace *w, const export_request *asked, fl_error *error)
{
    const compare_state *c = asked->state;
    size_t points = (size_t)w->shown->edge_count + 1;
    for (int i = 0; i < c->count; i++) {
        points += (size_t)c->runs[i].plan.edge_count + 1;
    }
    double *values = NEW_ARRAY(double, 2 * points);
    if (!values) {
        return OUT_OF_MEMORY(error);
    }
    fl_series series[MAX_RUNS + 1];
    int32_t count = 0;
    double *R = values;
    for (int i = 0; i <= c->count; i++) {
        const snapshot *run = i < c->count ? &c->runs[i].plan : w->shown;
        if (run->edge_count > 0) {
            series[count++] = (fl_series){i < c->count ? c->runs[i].label : "your plan",
                                          run->edge_count + 1, R, R + points};
        }
        for (int32_t step = 0; run->edge_count > 0 && step <= run->edge_count; step++, R++) {
            R[0] = snapshot_after(run, step)->R;
            R[points] = snapshot_after(run, step)->U;
        }
    }
    const fl_status status =
        count > 0 ? fl_export_plots(w->opened.plan, series, count, asked->path.text, error)
                  : FAIL(error, FL_INVALID, "no run has a step to plot yet");
    free(values);
    return status;
}

const exporter plots_exporter = {"compare.svg", "the plots", export_plots};

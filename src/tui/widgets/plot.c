/* Axes with round ticks. */
#include "tui/widgets/widgets.h"

#include <math.h>

void axis_include(axis *a, double value)
{
    a->low = fmin(a->low, value);
    a->high = fmax(a->high, value);
}

static axis with_extent(axis a)
{
    if (!isfinite(a.high - a.low)) {
        a.low = a.high = 0;
    }
    if (a.high - a.low <= 1e-9 * fmax(fabs(a.high), 1e-3)) {
        const double margin = a.whole ? 1 : fmax(fabs(a.high) / 100, 1e-3);
        a.low -= a.whole ? 0 : margin;
        a.high += margin;
    }
    return a;
}

/* 1, 2 or 5 times a power of ten, for at most so many ticks. */
static double tick_step(const axis *a, int most)
{
    const double rough = (a->high - a->low) / MAX(most, 2);
    const double power = pow(10, floor(log10(rough)));
    const double step = power * (rough > 5 * power   ? 10
                                 : rough > 2 * power ? 5
                                 : rough > power     ? 2
                                                     : 1);
    return a->whole ? fmax(step, 1) : step;
}

static phrase tick_label(double value, double step)
{
    const int decimals = MAX(-(int)floor(log10(step) + 1e-9), 0);
    value = fabs(value) < step / 2 ? 0 : value;
    return decimals == 0 || decimals > 5
               ? phrase_of("%s", number_figure(value, decimals ? 2 : 1).text)
               : phrase_of("%.*f", decimals, value);
}

spot plot_spot(const plot *p, double x, double y)
{
    const double across = fmin(fmax((x - p->x.low) / (p->x.high - p->x.low), 0), 1);
    const double up = fmin(fmax((y - p->y.low) / (p->y.high - p->y.low), 0), 1);
    return (spot){p->field.x + 0.5 + across * (p->field.w - 1),
                  p->field.y + 0.5 + (1 - up) * (p->field.h - 1)};
}

static void draw_y_ticks(frame *f, const plot *p, rect margin, double step)
{
    for (int row = 0; row < p->field.h; row++) {
        frame_glyph(f, p->field.x - 1, p->field.y + row, INK_BORDER, "│");
    }
    const double first = ceil(p->y.low / step - 1e-9);
    for (int i = 0; (first + i) * step <= p->y.high + step * 1e-9; i++) {
        const int y = (int)plot_spot(p, 0, (first + i) * step).y;
        pen label = pen_at(f, margin, y - margin.y);
        put_last(&label, INK_BORDER, "┤");
        put_last(&label, INK_DIM, tick_label((first + i) * step, step).text);
    }
}

static void draw_x_ticks(frame *f, const plot *p, rect below)
{
    pen line = pen_at(f, below, 0);
    pen_column(&line, p->field.x - 1 - below.x);
    put(&line, INK_BORDER, "└");
    put_repeated(&line, INK_BORDER, p->field.w, "─");
    put_last(&(pen){f, p->field.x, line.y, line.end}, INK_TITLE, phrase_of(" %s", p->x.title).text);
    const int widest = width_of(f, tick_label(p->x.high, tick_step(&p->x, 5)).text);
    const double step = tick_step(&p->x, p->field.w / (widest + 4));
    const double first = ceil(p->x.low / step - 1e-9);
    pen labels = pen_at(f, below, 1);
    for (int i = 0; (first + i) * step <= p->x.high + step * 1e-9; i++) {
        const int x = (int)plot_spot(p, (first + i) * step, 0).x;
        const phrase label = tick_label((first + i) * step, step);
        const int start =
            MIN(x - width_of(f, label.text) / 2, labels.end - width_of(f, label.text));
        if (start > labels.x) {
            labels.x = start;
            put(&labels, INK_DIM, label.text);
        }
        if (x < line.end - width_of(f, p->x.title) - 1) {
            frame_glyph(f, x, line.y, INK_BORDER, "┬");
        }
    }
}

plot draw_axes(frame *f, rect area, axis x, axis y)
{
    plot p = {{area.x, area.y, 0, 0}, with_extent(x), with_extent(y)};
    const double step = tick_step(&p.y, (area.h - 2) / 2);
    const int labels = MAX(width_of(f, tick_label(p.y.high, step).text),
                           width_of(f, tick_label(p.y.low, step).text));
    if (area.h < 5 || area.w < labels + 8) {
        return p;
    }
    pen title = pen_next(f, &area);
    pen_column(&title, labels + 1 - width_of(f, y.title));
    put(&title, INK_TITLE, y.title);
    const rect below = cut_bottom(&area, 2);
    const rect margin = cut_left(&area, labels + 1);
    p.field = area;
    draw_y_ticks(f, &p, margin, step);
    draw_x_ticks(f, &p, below);
    return p;
}

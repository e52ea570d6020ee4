#include "export/svg_axes.h"

#include "base/decimal.h"

#include <math.h>

/* Room for an axis' numbers and title. */
enum { AXIS_LEFT = 72, AXIS_BELOW = 52 };

/* Ticks are at round numbers, about `spacing` apart. */
static void fit_axis(svg_axis *scale, double start, double end, double spacing)
{
    const double span = fmax(scale->high - scale->low, scale->least_span);
    const double padding = scale->whole ? 0.02 * span : 0.05 * span;
    scale->high = scale->low + span + padding;
    scale->low -= padding;
    scale->start = start;
    scale->end = end;
    const double rough = (scale->high - scale->low) * spacing / fabs(end - start);
    const double power = pow(10, floor(log10(rough)));
    const double ratio = rough / power;
    scale->tick = power * (ratio < 1.5 ? 1 : (ratio < 3.5 ? 2 : (ratio < 7.5 ? 5 : 10)));
    scale->tick = scale->whole ? fmax(scale->tick, 1) : scale->tick;
}

static double place(const svg_axis *scale, double value)
{
    return scale->start +
           (scale->end - scale->start) * (value - scale->low) / (scale->high - scale->low);
}

/* `along` runs with the axis, and `across` with the other one. */
static svg_point oriented(bool upright, double along, double across)
{
    return upright ? (svg_point){across, along} : (svg_point){along, across};
}

static void draw_axis(FILE *out, const svg_axis *scale, const svg_axis *other, bool upright)
{
    const int64_t first = (int64_t)ceil(scale->low / scale->tick);
    for (int64_t tick = first; (double)tick * scale->tick <= scale->high; tick++) {
        const double at = place(scale, (double)tick * scale->tick);
        const bool level = tick == 0 && scale->marks_zero;
        svg_line(out, oriented(upright, at, other->start), oriented(upright, at, other->end),
                 level ? SVG_MUTED : SVG_FAINT, 1);
        svg_text(out,
                 upright ? (svg_point){other->start - 8, at + 4.5}
                         : (svg_point){at, other->start + 20},
                 (svg_font){13, SVG_MUTED, .anchor = upright ? "end" : "middle"},
                 decimal_rounded((double)tick * scale->tick, 10).text);
    }
    svg_line(out, oriented(upright, scale->start, other->start),
             oriented(upright, scale->end, other->start), SVG_MUTED, 1.2);
    svg_text(out,
             oriented(upright, (scale->start + scale->end) / 2,
                      other->start + (upright ? 12 - AXIS_LEFT : AXIS_BELOW - 9)),
             (svg_font){16, SVG_INK, "middle", .upright = upright}, scale->title);
}

void svg_draw_axes(FILE *out, svg_axis *x, svg_axis *y, svg_point from, svg_point to)
{
    fit_axis(x, from.x + AXIS_LEFT, to.x, 80);
    fit_axis(y, to.y - AXIS_BELOW, from.y, 52);
    draw_axis(out, x, y, false);
    draw_axis(out, y, x, true);
}

svg_point svg_place(const svg_axis *x, const svg_axis *y, double across, double up)
{
    return (svg_point){place(x, across), place(y, up)};
}

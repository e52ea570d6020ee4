/* A small chart of curves, to stand inside a page. */
#include "export/svg_axes.h"

#include "base/error.h"
#include "base/memory.h"
#include "store/files.h"

#include <fairlink/page.h>

#include <math.h>

enum { WIDTH = 440, HEIGHT = 290, KEY_HEIGHT = 30, KEY_LEFT = 72, RIGHT = 14, SYMBOLS = 10 };

static void draw_curve(FILE *out, const fl_curve *curve, const svg_point *points, int32_t count)
{
    const int32_t grey = SVG_DASHED - 1;
    const int32_t colour = curve->style < 0 ? grey : curve->style % SVG_DASHED;
    svg_curve(out, points, count, colour + (curve->dashed ? SVG_DASHED : 0));
    const int32_t every = MAX(1, (count - 1) / SYMBOLS);
    for (int32_t i = count - 1; !curve->dashed && i >= 0; i -= every) {
        svg_symbol(out, points[i], curve->style < 0 ? grey : curve->style, 4);
    }
}

static void draw_key(FILE *out, const fl_chart *chart)
{
    int32_t labelled = 0;
    for (int32_t c = 0; c < chart->curve_count; c++) {
        labelled += chart->curves[c].label != NULL;
    }
    const double room = (double)(WIDTH - KEY_LEFT) / MAX(labelled, 1);
    svg_point at = {KEY_LEFT + 4, 10};
    for (const fl_curve *curve = chart->curves; curve < chart->curves + chart->curve_count;
         curve++) {
        if (curve->label) {
            char label[256];
            svg_fit(curve->label, 13, room - 36, label, sizeof label);
            draw_curve(out, curve, (svg_point[]){at, {at.x + 22, at.y}}, 2);
            svg_text(out, (svg_point){at.x + 32, at.y + 5}, (svg_font){14, .colour = SVG_INK},
                     label);
            at.x += room;
        }
    }
}

fl_status fl_write_chart(FILE *out, const fl_chart *chart, fl_error *error)
{
    svg_axis x = {chart->across, INFINITY, -INFINITY, .least_span = chart->counts ? 1 : 1e-12,
                  .whole = chart->counts};
    svg_axis y = {chart->up, chart->from_zero ? 0 : INFINITY, chart->from_zero ? 0 : -INFINITY,
                  .marks_zero = true};
    bool finite = chart->points > 0 && chart->curve_count > 0;
    for (int32_t i = 0; i < chart->points; i++) {
        x.low = fmin(x.low, chart->x[i]);
        x.high = fmax(x.high, chart->x[i]);
        for (int32_t c = 0; c < chart->curve_count; c++) {
            finite &= isfinite(chart->x[i]) && isfinite(chart->curves[c].y[i]);
            y.low = fmin(y.low, chart->curves[c].y[i]);
            y.high = fmax(y.high, chart->curves[c].y[i]);
        }
    }
    if (!finite) {
        return FAIL(error, FL_INVALID, "a chart needs a curve, and finite values");
    }
    y.least_span = fmax(1e-6 * fmax(fabs(y.low), fabs(y.high)), 1e-9);
    svg_point *points = NEW_ARRAY(svg_point, chart->points);
    if (!points) {
        return OUT_OF_MEMORY(error);
    }
    fprintf(out, "<svg viewBox=\"0 0 %d %d\" width=\"100%%\">\n", WIDTH, HEIGHT);
    svg_draw_axes(out, &x, &y, (svg_point){2, KEY_HEIGHT}, (svg_point){WIDTH - RIGHT, HEIGHT});
    for (int32_t c = chart->curve_count - 1; c >= 0; c--) {
        for (int32_t i = 0; i < chart->points; i++) {
            points[i] = svg_place(&x, &y, chart->x[i], chart->curves[c].y[i]);
        }
        draw_curve(out, &chart->curves[c], points, chart->points);
    }
    draw_key(out, chart);
    svg_close(out);
    free(points);
    return FL_OK;
}

fl_status fl_export_with(const fl_plan *plan, const char *path, fl_writer *write,
                         const void *context, fl_error *error)
{
    return file_export(plan, path, write, context, error);
}

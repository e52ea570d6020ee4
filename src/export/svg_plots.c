/* U against R, and each against the step. */
#include "export/svg_axes.h"

#include "base/error.h"
#include "base/memory.h"
#include "store/files.h"

#include <fairlink/export.h>

#include <math.h>

enum {
    LEGEND_WIDTH = 220,
    LEGEND_ROW = 27,
    GAP = 26,
    SYMBOLS_ON_A_CURVE = 8,
};

typedef enum { STEP, RESISTANCE, UNFAIRNESS } quantity;

typedef struct {
    const fl_plan *plan;
    const fl_series *series;
    int32_t count;
    svg_point *points; /* room for the longest series */
} plots;

static double value_of(const fl_series *series, quantity shows, int32_t step)
{
    return shows == STEP ? step : (shows == RESISTANCE ? series->R : series->U)[step];
}

static svg_axis axis_of(const plots *all, quantity shows)
{
    static const char *const titles[] = {"new edges", "resistance R", "unfairness U"};
    svg_axis scale = {titles[shows],
                      INFINITY,
                      -INFINITY,
                      .least_span = shows == STEP ? 1 : 1e-6 * fl_plan_initial(all->plan).R,
                      .whole = shows == STEP,
                      .marks_zero = shows == UNFAIRNESS};
    for (const fl_series *series = all->series; series < all->series + all->count; series++) {
        for (int32_t step = 0; step < series->count; step++) {
            scale.low = fmin(scale.low, value_of(series, shows, step));
            scale.high = fmax(scale.high, value_of(series, shows, step));
        }
    }
    return scale;
}

/* Through `all->points`. */
static void draw_series(FILE *out, const plots *all, int32_t index)
{
    const fl_series *series = &all->series[index];
    svg_curve(out, all->points, series->count, index);
    /* Staggered, so that curves that coincide each show their symbols. */
    const int32_t every = (series->count + SYMBOLS_ON_A_CURVE - 1) / SYMBOLS_ON_A_CURVE;
    for (int32_t step = 1; step < series->count; step++) {
        if (step == series->count - 1 || (step + index) % every == 0) {
            svg_symbol(out, all->points[step], index, step == series->count - 1 ? 7 : 3.8);
        }
    }
}

static void draw_panel(FILE *out, const plots *all, quantity across, quantity up, svg_point from,
                       svg_point to)
{
    svg_axis x = axis_of(all, across);
    svg_axis y = axis_of(all, up);
    svg_draw_axes(out, &x, &y, from, to);
    for (int32_t index = all->count - 1; index >= 0; index--) {
        const fl_series *series = &all->series[index];
        for (int32_t step = 0; step < series->count; step++) {
            all->points[step] =
                svg_place(&x, &y, value_of(series, across, step), value_of(series, up, step));
        }
        draw_series(out, all, index);
    }
    svg_symbol(out, all->points[0], -1, 6);
    if (across != STEP) {
        svg_text(out, (svg_point){all->points[0].x + 6, all->points[0].y - 11},
                 (svg_font){14, SVG_MUTED, .anchor = "end"}, "start");
    }
}

static void draw_legend(FILE *out, const plots *all)
{
    const double left = SVG_WIDTH - LEGEND_WIDTH;
    for (int32_t index = 0; index < all->count; index++) {
        const double y = SVG_BELOW_TITLE + 10 + index * LEGEND_ROW;
        char label[256];
        svg_fit(all->series[index].label, 14, LEGEND_WIDTH - 48, label, sizeof label);
        svg_curve(out, (svg_point[]){{left, y}, {left + 34, y}}, 2, index);
        svg_symbol(out, (svg_point){left + 17, y}, index, 5.5);
        svg_text(out, (svg_point){left + 42, y + 5}, (svg_font){15, .colour = SVG_INK}, label);
    }
}

static fl_status write_plots(FILE *out, const void *context, fl_error *error)
{
    (void)error;
    const plots *all = context;
    const fl_grouping *grouping = fl_plan_grouping(all->plan);
    const bool sides = fl_plan_advantaged(all->plan) != FL_NO_GROUP;
    const char *estimated = fl_plan_initial(all->plan).estimated ? " Levels are estimates." : "";
    char details[512];
    if (sides) {
        snprintf(details, sizeof details,
                 "Lower R is better access.%s U = I(%s) − I(%s), and 0 is level.", estimated,
                 grouping->label[fl_plan_disadvantaged(all->plan)],
                 grouping->label[fl_plan_advantaged(all->plan)]);
    } else {
        snprintf(details, sizeof details, "Lower R is better access.%s", estimated);
    }
    svg_open(out, MAX(SVG_HEIGHT, SVG_BELOW_TITLE + (all->count + 1) * LEGEND_ROW), all->plan,
             sides ? "Resistance and unfairness, edge by edge" : "Resistance, edge by edge",
             details);
    const svg_point from = {SVG_MARGIN, SVG_BELOW_TITLE};
    const svg_point to = {SVG_WIDTH - LEGEND_WIDTH - GAP, SVG_HEIGHT - GAP};
    const svg_point split = {from.x + 0.55 * (to.x - from.x), (from.y + to.y) / 2};
    if (sides) {
        draw_panel(out, all, RESISTANCE, UNFAIRNESS, from, (svg_point){split.x, to.y});
        draw_panel(out, all, STEP, RESISTANCE, (svg_point){split.x + GAP, from.y},
                   (svg_point){to.x, split.y - 8});
        draw_panel(out, all, STEP, UNFAIRNESS, (svg_point){split.x + GAP, split.y + 8}, to);
    } else {
        draw_panel(out, all, STEP, RESISTANCE, from, to);
    }
    draw_legend(out, all);
    svg_close(out);
    return FL_OK;
}

fl_status fl_export_plots(const fl_plan *plan, const fl_series *series, int32_t count,
                          const char *path, fl_error *error)
{
    int32_t longest = 0;
    for (int32_t i = 0; i < count; i++) {
        longest = MAX(longest, series[i].count);
    }
    if (longest == 0) {
        return FAIL(error, FL_INVALID, "there is no run to plot in %s", path);
    }
    const plots all = {plan, series, count, NEW_ZEROED(svg_point, longest)};
    const fl_status status =
        all.points ? file_export(plan, path, write_plots, &all, error) : OUT_OF_MEMORY(error);
    free(all.points);
    return status;
}

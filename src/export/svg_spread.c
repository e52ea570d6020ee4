/* Who hears, and the gap between S and T, over the chance c. */
#include "export/svg_axes.h"

#include "base/decimal.h"
#include "base/phrase.h"
#include "store/files.h"

#include <fairlink/spread.h>

#include <math.h>

enum { GAP = 26, LEGEND_HEIGHT = 30, LABEL_WIDTH = 190, SYMBOL_EVERY = 5 };

/* Each is also its style. */
typedef enum { OF_S, OF_T, OF_ALL, OF_GAP } line;

typedef struct {
    const fl_plan *plan;
    const fl_spread_curve *curve;
} picture;

static fl_sampled percent_of(const picture *of, bool after, line which, int step)
{
    const fl_shares *shares = after ? &of->curve->after[step] : &of->curve->before[step];
    const fl_sampled share = which == OF_S     ? shares->group[fl_plan_advantaged(of->plan)]
                             : which == OF_T   ? shares->group[fl_plan_disadvantaged(of->plan)]
                             : which == OF_ALL ? shares->all
                                               : shares->gap;
    return (fl_sampled){100 * share.value, 100 * share.error};
}

static void draw_line(FILE *out, const picture *of, const svg_axis *x, const svg_axis *y,
                      bool after, line which)
{
    const double *chance = of->curve->chance;
    fputs("<polygon fill=\"" SVG_MUTED "\" fill-opacity=\"0.14\" points=\"", out);
    for (int i = 0; i < 2 * FL_CURVE_POINTS; i++) {
        const bool upper = i < FL_CURVE_POINTS;
        const int step = upper ? i : 2 * FL_CURVE_POINTS - 1 - i;
        const fl_sampled at = percent_of(of, after, which, step);
        svg_write_point(out, svg_place(x, y, chance[step], at.value + (upper ? 1 : -1) * at.error));
    }
    fputs("\"/>\n", out);
    svg_point points[FL_CURVE_POINTS];
    for (int step = 0; step < FL_CURVE_POINTS; step++) {
        points[step] = svg_place(x, y, chance[step], percent_of(of, after, which, step).value);
    }
    svg_curve(out, points, FL_CURVE_POINTS, (int32_t)which + (after ? 0 : SVG_DASHED));
    for (int step = (int)which + 1; after && step < FL_CURVE_POINTS; step += SYMBOL_EVERY) {
        svg_symbol(out, points[step], (int32_t)which, 4.5);
    }
}

static void draw_key(FILE *out, const picture *of, line which, svg_point at)
{
    const fl_grouping *grouping = fl_plan_grouping(of->plan);
    const phrase label =
        which == OF_S   ? phrase_of("S: %s", grouping->label[fl_plan_advantaged(of->plan)])
        : which == OF_T ? phrase_of("T: %s", grouping->label[fl_plan_disadvantaged(of->plan)])
                        : phrase_of(which == OF_ALL ? "everyone" : "S less T; 0 is level");
    char fitted[256];
    svg_fit(label.text, 14, LABEL_WIDTH, fitted, sizeof fitted);
    svg_curve(out, (svg_point[]){at, {at.x + 34, at.y}}, 2, (int32_t)which);
    svg_symbol(out, (svg_point){at.x + 17, at.y}, (int32_t)which, 5.5);
    svg_text(out, (svg_point){at.x + 42, at.y + 5}, (svg_font){15, .colour = SVG_INK}, fitted);
}

static void draw_panel(FILE *out, const picture *of, line first, line last, double left,
                       double right)
{
    const fl_spread_curve *curve = of->curve;
    svg_axis x = {"c, the chance that a tie passes the news", 0,
                  .high = curve->chance[FL_CURVE_POINTS - 1]};
    svg_axis y = {first == OF_GAP ? "gap in who hears, points" : "share who hear, %",
                  .least_span = 0.1, .marks_zero = true};
    for (line which = first; which <= last; which++) {
        for (int i = 0; i < 2 * FL_CURVE_POINTS; i++) {
            const fl_sampled at = percent_of(of, i % 2, which, i / 2);
            y.low = fmin(y.low, at.value - at.error);
            y.high = fmax(y.high, at.value + at.error);
        }
    }
    svg_draw_axes(out, &x, &y, (svg_point){left, SVG_BELOW_TITLE + LEGEND_HEIGHT},
                  (svg_point){right, SVG_HEIGHT - GAP});
    const svg_point chosen = svg_place(&x, &y, curve->news.chance, y.high);
    svg_line(out, chosen, (svg_point){chosen.x, y.start}, SVG_MUTED, 1);
    svg_text(out, (svg_point){chosen.x + 5, chosen.y + 12}, (svg_font){13, .colour = SVG_MUTED},
             phrase_of("c = %s", decimal_rounded(curve->news.chance, 6).text).text);
    for (line which = first; which <= last; which++) {
        if (curve->changed) {
            draw_line(out, of, &x, &y, false, which);
        }
        draw_line(out, of, &x, &y, true, which);
        draw_key(
            out, of, which,
            (svg_point){x.start + (which - first) * (LABEL_WIDTH + 52.0), SVG_BELOW_TITLE + 6});
    }
}

static fl_status write_spread(FILE *out, const void *context, fl_error *error)
{
    (void)error;
    const picture *of = context;
    const fl_news news = of->curve->news;
    phrase details =
        phrase_of("%sBands are 95%% intervals, from %s.",
                  of->curve->changed ? "Dashed is before the plan, and solid after. " : "",
                  number_of(news.trials, "trial").text);
    if (news.from != FL_NO_NODE) {
        phrase_add(
            &details, " ",
            phrase_of("From %s.", fl_network_display_name(fl_plan_network(of->plan), news.from))
                .text);
    }
    svg_open(out, SVG_HEIGHT, of->plan, "Who hears a piece of news", details.text);
    if (isnan(of->curve->before[0].gap.value)) {
        draw_panel(out, of, OF_ALL, OF_ALL, SVG_MARGIN, SVG_WIDTH - SVG_MARGIN);
    } else {
        draw_panel(out, of, OF_S, OF_T, SVG_MARGIN, (SVG_WIDTH - GAP) / 2.0);
        draw_panel(out, of, OF_GAP, OF_GAP, (SVG_WIDTH + GAP) / 2.0, SVG_WIDTH - SVG_MARGIN);
    }
    svg_close(out);
    return FL_OK;
}

fl_status fl_export_spread(const fl_plan *plan, const fl_spread_curve *curve, const char *path,
                           fl_error *error)
{
    return file_export(plan, path, write_spread, &(picture){plan, curve}, error);
}

/* The figures of many draws: a table at one chance, and plots over all of them. */
#include "tui/views/spread/spread.h"

#include "base/decimal.h"

enum { NARROW_TABLE = 52, WIDE_TABLE = 72, PLOT_WIDTH = 28 };

void draw_spread_absence(const explorer *e, frame *f, rect inside, const query *q)
{
    const fl_error *failure = refusal(e, &usual_chance_query);
    failure = failure ? failure : refusal(e, q);
    if (failure) {
        paragraph(f, &inside, INK_BAD, failure->message);
    } else {
        draw_absence(e, f, inside, q, "Spreading news…");
    }
}

typedef struct {
    int label, share, margin, change, rounds;
} columns;

static void put_figures(pen p, const columns *c, const fl_cascade *cascade, const fl_hearing at[3],
                        bool of_gap)
{
    for (int after = 0; after <= cascade->changed; after++) {
        const double share = at[after].share.value;
        put_right(&p, INK_TEXT, c->share,
                  (of_gap ? hearing_points(share, false) : hearing_percent(share)).text);
        put_right(&p, INK_DIM, after ? 0 : c->margin, hearing_margin(at[0].share.error).text);
    }
    if (cascade->changed) {
        const fl_sampled change = at[2].share;
        const double worse =
            of_gap ? fabs(at[1].share.value) - fabs(at[0].share.value) : -change.value;
        put_right(&p, fabs(change.value) > change.error ? change_ink(worse) : INK_DIM, c->change,
                  hearing_change(change).text);
    }
    const bool both = cascade->changed && !isnan(at[0].rounds.value + at[1].rounds.value);
    put_right(&p, INK_TEXT, c->rounds,
              phrase_of("%s%s%s", hearing_rounds(at[0].rounds.value).text, both ? "›" : "",
                        both ? hearing_rounds(at[1].rounds.value).text : "")
                  .text);
}

static void draw_row(pen p, const snapshot *plan, const columns *c, const fl_cascade *cascade,
                     int32_t row)
{
    pen label = pen_column(&p, c->label);
    if (row >= FIRST_GROUP_ROW) {
        put_group(&label, plan, row - FIRST_GROUP_ROW);
    } else {
        put(&label, INK_TEXT, row == ROW_OF_ALL ? "everyone" : "worst tenth");
    }
    const fl_hearing at[] = {*hearing_row(&cascade->before, row),
                             *hearing_row(&cascade->after, row),
                             *hearing_row(&cascade->change, row)};
    put_figures(p, c, cascade, at, false);
}

static void draw_table(const explorer *e, frame *f, rect area)
{
    const snapshot *plan = &e->plan;
    const spread_figures *found = spread_finding(e, &spread_figures_query);
    if (!found) {
        draw_spread_absence(e, f, panel(f, area, "Who hears", ""), &spread_figures_query);
        return;
    }
    const fl_cascade *cascade = &found->cascade;
    const fl_node from = cascade->news.from;
    rect inside = panel(f, area,
                        phrase_of("News from %s, chance %s",
                                  from == FL_NO_NODE ? "anyone" : name_of(plan, from),
                                  decimal_rounded(cascade->news.chance, 4).text)
                            .text,
                        number_of(cascade->news.trials, "trial").text);
    const bool sides = snapshot_has_sides(plan);
    phrase verdict =
        hearing_share_sentence(cascade, plan->grouping, plan->advantaged, plan->disadvantaged);
    if (!isnan(cascade->before.gap.value)) {
        phrase_add(&verdict, " ", hearing_gap_sentence(cascade).text);
    }
    const int words = paragraph_rows(f, inside.w, verdict.text);
    if (inside.h >= 4 + 2 * sides + words) {
        const bool spare = inside.h > 4 + sides + plan->groups + words;
        rect above = cut_top(&inside, words + spare);
        paragraph(f, &above, INK_TEXT, fresh(e, &spread_figures_query) ? verdict.text : "");
    }
    const bool wide = area.w >= WIDE_TABLE || !cascade->changed;
    columns c = {0, 7, wide ? 6 : 0, cascade->changed ? 12 : 0, cascade->changed ? 9 : 8};
    c.label = MIN(inside.w - (1 + cascade->changed) * c.share - c.margin - c.change - c.rounds, 28);
    c.label = MAX(c.label, 8);
    pen p = pen_next(f, &inside);
    pen_column(&p, c.label);
    put_right(&p, INK_DIM, c.share, cascade->changed ? "before" : "hear");
    pen_column(&p, c.margin);
    put_right(&p, INK_DIM, cascade->changed ? c.share : 0, "after");
    put_right(&p, INK_DIM, c.change, "change");
    put_right(&p, INK_DIM, c.rounds, "rounds");
    draw_row(pen_next(f, &inside), plan, &c, cascade, ROW_OF_ALL);
    draw_row(pen_next(f, &inside), plan, &c, cascade, ROW_OF_WORST_TENTH);
    const int32_t shown = MIN(plan->groups, inside.h - sides);
    for (int32_t row = 0; row < shown; row++) {
        draw_row(pen_next(f, &inside), plan, &c, cascade,
                 FIRST_GROUP_ROW + group_in_row(plan, row, shown));
    }
    if (sides) {
        p = pen_next(f, &inside);
        put_left(&p, INK_TITLE, c.label, "gap, S less T");
        const fl_hearing gaps[] = {{cascade->before.gap, {NAN, NAN}},
                                   {cascade->after.gap, {NAN, NAN}},
                                   {cascade->change.gap, {NAN, NAN}}};
        put_figures(p, &c, cascade, gaps, true);
    }
    p = pen_at(f, inset(area, 2, 0), area.h - 1);
    put_whole(&p, INK_DIM, " with 95% intervals ");
    if (shown < plan->groups) {
        put_last(&p, INK_DIM, phrase_of(" %d of %d groups ", MAX(shown, 0), plan->groups).text);
    }
}

static spot point_of(const fl_spread_curve *curve, bool of_gap, bool after, int step)
{
    const fl_shares *shares = after ? &curve->after[step] : &curve->before[step];
    return (spot){curve->chance[step], 100 * (of_gap ? shares->gap : shares->all).value};
}

/* The curve's height over a column, between the two nearest steps. */
static spot curve_over(const plot *p, const fl_spread_curve *curve, bool of_gap, bool after,
                       int column)
{
    const double at = (double)column * (FL_CURVE_POINTS - 1) / MAX(p->field.w - 1, 1);
    const int step = MIN((int)at, FL_CURVE_POINTS - 2);
    const spot low = point_of(curve, of_gap, after, step);
    const spot high = point_of(curve, of_gap, after, step + 1);
    return (spot){p->field.x + column + 0.5,
                  plot_spot(p, 0, low.y + (at - step) * (high.y - low.y)).y};
}

static void draw_plot(const explorer *e, frame *f, rect area, bool of_gap)
{
    const spread_plots *found = spread_finding(e, &spread_plots_query);
    const rect inside = panel(f, area, of_gap ? "The gap, by chance" : "Who hears, by chance", "");
    if (!found) {
        draw_spread_absence(e, f, inside, &spread_plots_query);
        return;
    }
    const fl_spread_curve *curve = &found->curve;
    axis y = {0, 0, of_gap ? "points" : "%", false};
    for (int i = 0; i < 2 * FL_CURVE_POINTS; i++) {
        axis_include(&y, point_of(curve, of_gap, i % 2, i / 2).y);
    }
    const plot p =
        draw_axes(f, inside, (axis){0, curve->chance[FL_CURVE_POINTS - 1], "c", false}, y);
    for (int after = 0; after <= curve->changed; after++) {
        for (int column = 0; column < p.field.w; column++) {
            const spot to = curve_over(&p, curve, of_gap, after, column);
            if (after) {
                frame_glyph(f, (int)to.x, (int)to.y, INK_ADDED | INK_BOLD, "+");
            } else {
                thin_line(f, curve_over(&p, curve, of_gap, after, MAX(column - 1, 0)), to,
                          INK_TEXT | INK_BOLD);
            }
        }
    }
    if (p.field.w > 0) {
        frame_glyph(f, (int)plot_spot(&p, curve->news.chance, 0).x, p.field.y + p.field.h, INK_KEY,
                    "▲");
    }
    pen key = pen_at(f, inset(area, 2, 0), area.h - 1);
    if (curve->changed && put_whole(&key, INK_TEXT, " ··· before ")) {
        put_whole(&key, INK_ADDED, " +++ after ");
    }
}

void draw_spread_figures(const explorer *e, frame *f, rect area)
{
    const spread_plots *found = spread_finding(e, &spread_plots_query);
    const bool with_gap =
        found ? !isnan(found->curve.before[0].gap.value) : snapshot_has_sides(&e->plan);
    const int width = area.w >= WIDE_TABLE + PLOT_WIDTH ? WIDE_TABLE : NARROW_TABLE;
    draw_table(e, f, cut_left(&area, area.w >= width + PLOT_WIDTH ? width : area.w));
    if (with_gap && area.h >= 22) {
        draw_plot(e, f, cut_top(&area, area.h / 2), false);
        draw_plot(e, f, area, true);
    } else if (with_gap && area.w >= 2 * PLOT_WIDTH) {
        draw_plot(e, f, cut_left(&area, area.w / 2), false);
        draw_plot(e, f, area, true);
    } else if (area.w > 0) {
        draw_plot(e, f, area, with_gap && !spread_own(e)->plots_shares);
    }
}

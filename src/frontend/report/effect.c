/* What the plan would do: R and U by step, and who hears news. */
#include "frontend/report/findings.h"

#include "base/decimal.h"
#include "frontend/gap_words.h"
#include "frontend/hearing.h"
#include "frontend/printout.h"

#include <fairlink/page.h>

#include <math.h>

enum { GREY = -1 };

/* The fewest edges that bring half of the whole fall. */
static int32_t half_way(const double *values, int32_t edges)
{
    int32_t step = 1;
    while (step < edges && values[step] > (values[0] + values[edges]) / 2) {
        step++;
    }
    return step;
}

static void caption_steps(FILE *out, const findings *f, const double *R, const double *U,
                          bool with_widest)
{
    phrase lead =
        phrase_of("R falls from %s to %s", level(f, R[0]).text, level(f, R[f->edges]).text);
    phrase rest = {""};
    if (f->edges > 2) {
        const int32_t half = half_way(R, f->edges);
        rest = half == 1
                   ? phrase_of("The first introduction brings half of the fall in R.")
                   : phrase_of("The first %d introductions bring half of the fall in R.", half);
    }
    if (f->S != FL_NO_GROUP) {
        phrase_add(
            &lead, ", and ",
            phrase_of("U goes from %s to %s", level(f, U[0]).text, level(f, U[f->edges]).text)
                .text);
        phrase_add(
            &rest, " ",
            phrase_of("At a U of 0, %s is level with %s.", f->own.label[f->T], f->own.label[f->S])
                .text);
    }
    phrase_add(&lead, "", ".");
    if (with_widest) {
        phrase_add(&rest, " ", "The dashed line follows whichever two groups are furthest apart.");
    }
    if (plan_takes_away(f->plan)) {
        phrase_add(&rest, " ", "The lines start after what the plan takes away.");
    }
    if (*about(f)) {
        phrase_add(&rest, " ", "The lines' heights are estimates; their steps are not.");
    }
    html_caption(out, lead.text, rest.text);
}

/* `values` has room for four at each point. */
static fl_status draw_steps(FILE *out, const findings *f, double *values, fl_error *error)
{
    const int32_t points = f->edges + 1;
    double *x = values;
    double *R = x + points;
    double *U = R + points;
    double *widest = U + points;
    bool with_widest = false;
    for (int32_t i = 0; i < points; i++) {
        const fl_figures at = i ? fl_plan_step(f->plan, i - 1).after : fl_plan_start(f->plan);
        x[i] = i;
        R[i] = at.R;
        U[i] = at.U;
        widest[i] = fl_figures_gap(&at, f->groups);
        with_widest |= f->S != FL_NO_GROUP && widest[i] > fabs(at.U) + 1e-9 * at.R;
    }
    const fl_curve of_R = {"everyone; lower is better", GREY, .y = R};
    fl_chart chart = {
        "introductions made", "overall distance, R", true, false, points, x, 1, &of_R};
    html(out, "<figure><div class=\"pair\">");
    TRY(fl_write_chart(out, &chart, error));
    if (f->S != FL_NO_GROUP) {
        /* A browser would swap two labels in Hebrew or Arabic around a minus sign. */
        const phrase sides = phrase_of("%s less %s", f->own.label[f->T], f->own.label[f->S]);
        const fl_curve gaps[] = {{sides.text, f->T, .y = U}, {"widest gap", GREY, true, widest}};
        chart = (fl_chart){chart.across, "gap, U", true, true, points, x, 1 + with_widest, gaps};
        TRY(fl_write_chart(out, &chart, error));
    }
    html(out, "</div>");
    caption_steps(out, f, R, U, with_widest);
    return FL_OK;
}

fl_status write_steps(FILE *out, const findings *f, fl_error *error)
{
    if (f->edges == 0) {
        return FL_OK;
    }
    html(out, "<h2>What each introduction adds</h2>\n");
    double *values = NEW_ARRAY(double, 4 * ((size_t)f->edges + 1));
    const fl_status status = values ? draw_steps(out, f, values, error) : OUT_OF_MEMORY(error);
    free(values);
    TRY(status);
    const fl_gap gap = fl_plan_gap(f->plan);
    if (gap.reached) {
        html(out, "<p>%s</p>\n", target_outcome(&gap, &f->after, f->edges, STOPPED_BY_USER).text);
    }
    const fl_uptake *uptake = &f->uptake;
    if (uptake->trials > 0 && uptake->certain < f->edges) {
        html(out,
             "<p>If each introduction has a %s chance to become a tie, expect an R of about %s "
             "(9 times in 10, from %s to %s)",
             words_share(uptake->rate).text, level(f, uptake->R.mean).text,
             level(f, uptake->R.low).text, level(f, uptake->R.high).text);
        if (f->S != FL_NO_GROUP) {
            html(out, " and a U of about %s (from %s to %s)", level(f, uptake->U.mean).text,
                 level(f, uptake->U.low).text, level(f, uptake->U.high).text);
        }
        html(out, ".%s</p>\n",
             uptake->certain ? " Those to people who were cut off are taken as certain." : "");
    }
    return FL_OK;
}

/* The groups come first here, then the worst-off tenth, then everyone. */
static int32_t who_in_row(const findings *f, int32_t row)
{
    return row < f->groups                            ? FIRST_GROUP_ROW + f->order[row]
           : row == f->groups && shows_worst_tenth(f) ? ROW_OF_WORST_TENTH
                                                      : ROW_OF_ALL;
}

static bar_pair hearing_bars(const void *context, int32_t row)
{
    const findings *f = context;
    const int32_t who = who_in_row(f, row);
    return (bar_pair){hearing_row(&f->cascade.before, who)->share.value,
                      f->changed ? hearing_row(&f->cascade.after, who)->share.value : NAN};
}

static void fill_hearing(const void *context, int32_t row, table_cell *cells)
{
    const findings *f = context;
    const int32_t who = who_in_row(f, row);
    const fl_sampled before = hearing_row(&f->cascade.before, who)->share;
    cells[0].text = who == ROW_OF_ALL           ? "Everyone"
                    : who == ROW_OF_WORST_TENTH ? "The worst-off tenth"
                                                : hearing_row_label(&f->own.as, who);
    table_set(&cells[1], "%s %s", hearing_percent(before.value).text,
              hearing_margin(before.error).text);
    if (f->changed) {
        table_set(&cells[2], "%s", hearing_percent(hearing_bars(f, row).after).text);
        table_set(&cells[3], "%s",
                  hearing_change(hearing_row(&f->cascade.change, who)->share).text);
    }
}

static bool is_everyone(const void *context, int32_t row)
{
    return who_in_row(context, row) == ROW_OF_ALL;
}

static phrase lead_of_curves(const fl_spread_curve *curve)
{
    int widest = 0;
    for (int i = 0; i < FL_CURVE_POINTS; i++) {
        widest =
            fabs(curve->before[i].gap.value) > fabs(curve->before[widest].gap.value) ? i : widest;
    }
    const fl_sampled gap = curve->before[widest].gap;
    /* The widest of many noisy points needs more than the usual margin. */
    return fabs(gap.value) > 2 * gap.error
               ? phrase_of("Today's gap in who hears is widest near c = %s, at about %s points.",
                           decimal_rounded(curve->chance[widest], 2).text,
                           number_figure(100 * fabs(gap.value), 2).text)
               : phrase_of("How far news goes depends on how readily people pass it on.");
}

static fl_status draw_curves(FILE *out, const findings *f, fl_error *error)
{
    enum { OF_S, OF_T, OF_GAP, LINES };
    const bool sides = f->S != FL_NO_GROUP;
    double y[LINES][2][FL_CURVE_POINTS];
    for (int i = 0; i < 2 * FL_CURVE_POINTS; i++) {
        const fl_shares *at = &(i % 2 ? f->curve.before : f->curve.after)[i / 2];
        y[OF_S][i % 2][i / 2] = 100 * (sides ? at->group[f->S] : at->all).value;
        y[OF_T][i % 2][i / 2] = sides ? 100 * at->group[f->T].value : 0;
        y[OF_GAP][i % 2][i / 2] = 100 * at->gap.value;
    }
    const int32_t lines = sides ? 2 : 1;
    const fl_curve of_T = {sides ? f->own.label[f->T] : NULL, f->T, .y = y[OF_T][0]};
    const fl_curve S_before = {NULL, f->S, true, y[OF_S][1]};
    const fl_curve shares[] = {{sides ? f->own.label[f->S] : "everyone", f->S, .y = y[OF_S][0]},
                               sides ? of_T : S_before,
                               S_before,
                               {NULL, f->T, true, y[OF_T][1]}};
    fl_chart chart = {"chance that a tie passes news on, c",
                      "share who hear, %",
                      false,
                      true,
                      FL_CURVE_POINTS,
                      f->curve.chance,
                      lines * (1 + f->changed),
                      shares};
    html(out, "<figure><div class=\"pair\">");
    TRY(fl_write_chart(out, &chart, error));
    if (sides) {
        const fl_curve gaps[] = {{f->changed ? "with the plan" : "today", GREY, .y = y[OF_GAP][0]},
                                 {"today", GREY, true, y[OF_GAP][1]}};
        chart.up = "gap in who hears, points";
        chart.curves = gaps;
        chart.curve_count = 1 + f->changed;
        TRY(fl_write_chart(out, &chart, error));
    }
    html(out, "</div>");
    html_caption(
        out, lead_of_curves(&f->curve).text,
        phrase_of("The true c is not known, so trust what holds across the range.%s",
                  f->changed ? " Dashed lines are today, and solid ones with the plan." : "")
            .text);
    return FL_OK;
}

fl_status write_hearing(FILE *out, const findings *f, fl_error *error)
{
    static const table_column columns[] = {{"Who", false, 0},
                                           {"Hear today", true, 0},
                                           {"With the plan", true, 0},
                                           {"Change, in points", true, 0}};
    const fl_news news = f->cascade.news;
    /* Weak ties, or the cut off, can keep half out of reach. */
    const bool halfway =
        f->asked->news.chance < 0 && fabs(f->cascade.before.all.share.value - 0.5) < 0.1;
    html(out,
         "<h2>Who hears news</h2>\n<p>Distance stands in for what matters, so here is a second "
         "opinion: a piece of news, spread %s times in a simulation. %s%s</p>\n<figure>",
         number_count(news.trials).text, hearing_premise(f->network, news).text,
         halfway ? " That value was chosen so that about half hear." : "");
    const int32_t rows = f->groups + shows_worst_tenth(f) + 1;
    html_write_table(out, &(html_table){{columns, COUNT_OF(columns), rows, fill_hearing, f},
                                        hearing_bars,
                                        0,
                                        is_everyone});
    phrase lead = hearing_share_sentence(&f->cascade, &f->own.as, f->S, f->T);
    phrase_add(&lead, " ", hearing_gap_sentence(&f->cascade).text);
    html_caption(out, lead.text,
                 phrase_of("Longer bars are better%s. All are estimates, and ± is a 95%% interval.",
                           f->changed ? "; light ones are today, and dark ones with the plan" : "")
                     .text);
    return draw_curves(out, f, error);
}

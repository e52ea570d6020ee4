/* The results of `spread` for people: a sentence, a table, and plots over the chance. */
#include "cli/spread/spread.h"

#include "base/decimal.h"
#include "base/memory.h"
#include "frontend/hearing.h"
#include "frontend/printout.h"
#include "frontend/text.h"
#include "frontend/text_table.h"

#include <math.h>
#include <string.h>

typedef struct {
    const fl_plan *plan;
    const fl_cascade *cascade;
} hearing_rows;

enum {
    WHO,
    SIDE,
    BEFORE,
    BEFORE_MARGIN,
    AFTER,
    CHANGE,
    ROUNDS,
    ROUNDS_MARGIN,
    ROUNDS_AFTER,
    COLUMNS
};

static void fill_row(const void *context, int32_t row, table_cell *cells)
{
    const hearing_rows *rows = context;
    const fl_cascade *cascade = rows->cascade;
    const bool of_gap = row == FIRST_GROUP_ROW + fl_plan_groups(rows->plan);
    const fl_reach *const reaches[] = {&cascade->before, &cascade->after, &cascade->change};
    fl_hearing at[COUNT_OF(reaches)];
    for (size_t i = 0; i < COUNT_OF(reaches); i++) {
        at[i] = of_gap ? (fl_hearing){reaches[i]->gap, {NAN, NAN}} : *hearing_row(reaches[i], row);
    }
    cells[WHO].text =
        of_gap ? "gap, S less T" : hearing_row_label(fl_plan_grouping(rows->plan), row);
    if (row >= FIRST_GROUP_ROW) {
        const int32_t group = row - FIRST_GROUP_ROW;
        cells[SIDE].text = group == fl_plan_advantaged(rows->plan)      ? "S"
                           : group == fl_plan_disadvantaged(rows->plan) ? "T"
                                                                        : "";
    }
    for (int after = 0; after <= cascade->changed; after++) {
        const double share = at[after].share.value;
        table_set(&cells[after ? AFTER : BEFORE], "%s",
                  (of_gap ? hearing_points(share, false) : hearing_percent(share)).text);
        table_set(&cells[after ? ROUNDS_AFTER : ROUNDS], "%s",
                  hearing_rounds(at[after].rounds.value).text);
    }
    table_set(&cells[BEFORE_MARGIN], "%s", hearing_margin(at[0].share.error).text);
    table_set(&cells[ROUNDS_MARGIN], "%s", hearing_rounds_margin(at[0].rounds.error).text);
    if (cascade->changed) {
        table_set(&cells[CHANGE], "%s", hearing_change(at[2].share).text);
    }
}

static void write_figures(const fl_plan *plan, const fl_cascade *cascade, bool ascii)
{
    const table_column columns[COLUMNS] = {
        {"", false, 0},      {"", false, 0},     {"hear", true, 0},
        {"", false, 0},      {"after", true, 0}, {"change", true, 0},
        {"rounds", true, 0}, {"", false, 1},     {"after", true, 2},
    };
    const int32_t count = FIRST_GROUP_ROW + fl_plan_groups(plan) + plan_has_sides(plan);
    table_write(&(text_table){columns, COLUMNS, count, fill_row, &(hearing_rows){plan, cascade}},
                stdout, ascii);
}

/* A column shows every second point of the curve. */
enum { PLOT_ROWS = 11, PLOT_COLUMNS = FL_CURVE_POINTS / 2 + 1, LABEL_WIDTH = 7, PLOT_GUTTER = 4 };

typedef struct {
    const char *title;
    double low, step; /* the bottom row's value, and the rise from each row to the next */
    char marks[PLOT_ROWS][PLOT_COLUMNS];
} text_plot;

static double percent_at(const fl_spread_curve *curve, bool of_gap, bool after, int column)
{
    const fl_shares *shares = (after ? curve->after : curve->before) + (ptrdiff_t)2 * column;
    return 100 * (of_gap ? shares->gap : shares->all).value;
}

static text_plot make_plot(const fl_spread_curve *curve, bool of_gap)
{
    static const double round_steps[] = {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8};
    text_plot plot = {.title = of_gap ? "gap, S less T, in points" : "share who hear, in %"};
    double low = 0;
    double high = 0;
    for (int i = 0; i < 2 * PLOT_COLUMNS; i++) {
        low = fmin(low, percent_at(curve, of_gap, i % 2, i / 2));
        high = fmax(high, percent_at(curve, of_gap, i % 2, i / 2));
    }
    size_t tried = 0;
    do {
        const size_t decade = tried / COUNT_OF(round_steps);
        plot.step = round_steps[tried++ % COUNT_OF(round_steps)] * pow(10, (double)decade - 2);
        plot.low = round(low / plot.step) * plot.step;
    } while (lround((high - plot.low) / plot.step) >= PLOT_ROWS);
    memset(plot.marks, ' ', sizeof plot.marks);
    for (int i = 0; i < 2 * PLOT_COLUMNS; i++) {
        const long row = lround((percent_at(curve, of_gap, i % 2, i / 2) - plot.low) / plot.step);
        char *mark = &plot.marks[MAX(row, 0)][i / 2];
        *mark = (char)(i % 2 == 0 || !curve->changed ? 'o' : *mark == 'o' ? '*' : '+');
    }
    return plot;
}

/* Rows count up from 0; the title is above them, and the axis of c below. */
static phrase plot_line(const text_plot *plot, const fl_spread_curve *curve, int row)
{
    if (row == PLOT_ROWS) {
        return phrase_of("%*s%s", LABEL_WIDTH + 1, "", plot->title);
    }
    if (row >= 0) {
        const double value = round(plot->low / plot->step + row) * plot->step + 0.0;
        const bool labelled = lround(value / plot->step) % 2 == 0;
        return phrase_of("%*s |%.*s", LABEL_WIDTH - 1,
                         labelled ? decimal_rounded(value, 4).text : "", PLOT_COLUMNS,
                         plot->marks[row]);
    }
    const int apart = curve->chance[FL_CURVE_POINTS - 1] == 1 ? 5 : 10;
    const long chosen = lround(curve->news.chance / curve->chance[2]);
    phrase line = phrase_of("%*s", LABEL_WIDTH + 1, row == -1 ? "" : "c  ");
    for (int column = 0; column < PLOT_COLUMNS; column += row == -1 ? 1 : apart) {
        const decimal chance = decimal_rounded(curve->chance[(ptrdiff_t)2 * column], 2);
        const char *tick = column == chosen ? "^" : column % apart ? "-" : "+";
        phrase_add(&line, "", row == -1 ? tick : phrase_of("%-*s", apart, chance.text).text);
    }
    return line;
}

static void write_plots(const fl_spread_curve *curve)
{
    const bool with_gap = !isnan(curve->before[0].gap.value);
    const text_plot shares = make_plot(curve, false);
    const text_plot gaps = with_gap ? make_plot(curve, true) : shares;
    for (int row = PLOT_ROWS; row >= -2; row--) {
        const phrase line = phrase_of("%-*.*s%s", LABEL_WIDTH + 1 + PLOT_COLUMNS + PLOT_GUTTER,
                                      LABEL_WIDTH + 1 + PLOT_COLUMNS + PLOT_GUTTER,
                                      plot_line(&shares, curve, row).text,
                                      with_gap ? plot_line(&gaps, curve, row).text : "");
        int length = (int)strlen(line.text);
        while (length > 0 && line.text[length - 1] == ' ') {
            length--;
        }
        printf("%.*s\n", length, line.text);
    }
    printf("%*s%s^ the chance of the table\n", LABEL_WIDTH + 1, "",
           curve->changed ? "o before   + after   * both   " : "");
}

static void write_line(const char *line, bool ascii)
{
    text_write(stdout, line, ascii);
    putchar('\n');
}

void spread_write_table(const invocation *task, const spread_results *found)
{
    const bool ascii = task->asked->launch.ascii;
    const fl_plan *plan = task->own.timed.plan;
    const fl_cascade *cascade = &found->cascade;
    output_table_graph(task);
    write_line(hearing_premise(fl_plan_network(plan), cascade->news).text, ascii);
    putchar('\n');
    write_line(hearing_share_sentence(cascade, fl_plan_grouping(plan), fl_plan_advantaged(plan),
                                      fl_plan_disadvantaged(plan))
                   .text,
               ascii);
    if (!isnan(cascade->before.gap.value)) {
        write_line(hearing_gap_sentence(cascade).text, ascii);
    }
    putchar('\n');
    write_figures(plan, cascade, ascii);
    putchar('\n');
    write_line(
        phrase_of("± is a 95%% interval, from %s.", number_of(cascade->news.trials, "trial").text)
            .text,
        ascii);
    if (cascade->changed) {
        printf("After is with the plan's %s%s, on the same draws.\n",
               number_of(fl_plan_edge_count(plan), "edge").text,
               plan_takes_away(plan) ? " and without what it takes away" : "");
    } else {
        puts("To see what new edges would change, give a plan, or --add EDGES.");
    }
    putchar('\n');
    write_plots(&found->curve);
}

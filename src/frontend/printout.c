#include "frontend/printout.h"

#include "base/memory.h"
#include "frontend/text.h"
#include "frontend/text_table.h"

#include <math.h>
#include <string.h>

enum { DIGITS = 6, GAIN_DIGITS = 4, LABEL_WIDTH = 24, NAMED = 5 };

bool plan_has_sides(const fl_plan *plan)
{
    return fl_plan_advantaged(plan) != FL_NO_GROUP;
}

bool plan_takes_away(const fl_plan *plan)
{
    bool found = false;
    for (int32_t d = 0; d < fl_plan_done(plan); d++) {
        found |=
            fl_decision_kind_at((int32_t)fl_plan_decision(plan, d)->kind)->role == FL_TAKES_AWAY;
    }
    return found;
}

bool plan_has_changes(const fl_plan *plan)
{
    return fl_plan_edge_count(plan) > 0 || plan_takes_away(plan);
}

static phrase list_removed(const fl_plan *plan)
{
    phrase names = {""};
    int32_t people = 0;
    int32_t ties = 0;
    for (int32_t d = 0; d < fl_plan_done(plan); d++) {
        const fl_decision *decision = fl_plan_decision(plan, d);
        ties += decision->kind == FL_END;
        if (decision->kind == FL_LEAVE && people++ < NAMED) {
            phrase_list(&names, "%s",
                        fl_network_display_name(fl_plan_network(plan), decision->pair.u));
        }
    }
    if (people > NAMED) {
        phrase_list(&names, "%s", number_of(people - NAMED, "other").text);
    }
    if (ties > 0) {
        phrase_add(&names, " and ", number_of(ties, "tie").text);
    }
    return names;
}

loss_sentences words_loss(const fl_plan *plan, const fl_loss *loss)
{
    const fl_network *network = fl_plan_network(plan);
    loss_sentences said = {0};
    said.line[0] = phrase_of("Without %s, resistance among those who stay changes by %s%s.",
                             list_removed(plan).text, loss->after.estimated ? "~" : "",
                             number_percent(loss->rise).text);
    phrase stranded = {""};
    for (int32_t i = 0; i < MIN(loss->stranded_count, NAMED); i++) {
        phrase_list(&stranded, "%s", fl_network_display_name(network, loss->stranded[i]));
    }
    if (loss->stranded_count > NAMED) {
        phrase_add(&stranded, " and ", number_of(loss->stranded_count - NAMED, "other").text);
    }
    said.line[1] = phrase_of("Stranded: %s.", stranded.text[0] ? stranded.text : "no one");
    phrase losers = {""};
    for (int32_t i = 0; i < MIN(loss->loser_count, NAMED); i++) {
        phrase_list(&losers, "%s %s", fl_network_display_name(network, loss->loser[i]),
                    number_percent(loss->loser_rise[i]).text);
    }
    if (losers.text[0]) {
        said.line[2] = phrase_of("Who loses most: %s.", losers.text);
    }
    return said;
}

void printout_loss(FILE *out, const fl_plan *plan, const fl_loss *loss, bool ascii)
{
    const loss_sentences said = words_loss(plan, loss);
    for (size_t i = 0; i < COUNT_OF(said.line) && said.line[i].text[0]; i++) {
        text_write(out, said.line[i].text, ascii);
        fputc('\n', out);
    }
}

static int magnitude(double value)
{
    return value == 0 || !isfinite(value) ? 0 : (int)floor(log10(fabs(value)));
}

number_text aligned_figure(double value, double scale)
{
    const int decimals = MAX(DIGITS - 1 - magnitude(scale), 0);
    if (fabs(value) >= 1e12 || decimals > 12) {
        return number_figure(value, DIGITS);
    }
    const double unit = pow(10, decimals);
    const double shown = round(fabs(value) * unit) / unit;
    number_text fraction;
    snprintf(fraction.text, sizeof fraction.text, "%.*f", decimals, shown - floor(shown));
    number_text number;
    snprintf(number.text, sizeof number.text, "%s%s%s", value < 0 && shown > 0 ? "-" : "",
             number_count((int64_t)shown).text, fraction.text + 1);
    return number;
}

static void fill_end(const fl_plan *plan, fl_node node, table_cell cells[3])
{
    const fl_network *network = fl_plan_network(plan);
    const fl_grouping *grouping = fl_plan_grouping(plan);
    cells[0].text = fl_network_name(network, node);
    if (strcmp(cells[0].text, fl_network_display_name(network, node)) != 0) {
        cells[1].text = fl_network_display_name(network, node);
    }
    if (grouping) {
        const int8_t group = grouping->of_node[node];
        cells[2].text = group == FL_NO_GROUP ? "-" : grouping->label[group];
    }
}

typedef struct {
    const fl_plan *plan;
    fl_figures initial, final;
    bool ascii;
    fl_census census;
    bool counted; /* false if there was no memory for the census */
} figure_rows;

static figure_rows figures_of(const fl_plan *plan, bool ascii)
{
    return (figure_rows){.plan = plan,
                         .initial = fl_plan_baseline(plan),
                         .final = fl_plan_figures(plan),
                         .ascii = ascii};
}

static void fill_edge(const void *context, int32_t row, table_cell *cells)
{
    const figure_rows *rows = context;
    const fl_step step = fl_plan_step(rows->plan, row);
    const char *about = step.after.estimated ? "~" : "";
    table_set(&cells[0], "%d", row + 1);
    fill_end(rows->plan, step.pair.u, &cells[1]);
    fill_end(rows->plan, step.pair.v, &cells[4]);
    table_set(&cells[7], "%s", number_figure(step.gain, GAIN_DIGITS).text);
    table_set(&cells[8], "%s%s", about, aligned_figure(step.after.R, rows->initial.R).text);
    if (plan_has_sides(rows->plan)) {
        table_set(&cells[9], "%s%s", about, aligned_figure(step.after.U, rows->initial.R).text);
    }
    const fl_decision *decision = fl_plan_decision(rows->plan, step.decision);
    if (step.brings_in > 0) {
        table_set(&cells[10], "%s", number_count(step.brings_in).text);
    }
    cells[11].text = decision->unproved ? "no" : NULL;
    const fl_edge_status status = fl_plan_status(rows->plan, step.decision);
    cells[12].text = status == FL_PLANNED ? NULL : fl_edge_status_name((int32_t)status);
    cells[13].text = decision->note;
}

void printout_edges(FILE *out, const fl_plan *plan, bool ascii)
{
    static const table_column columns[] = {
        {"step", true, 0},    {"source", false, 0}, {"name", false, 0},     {"group", false, 2},
        {"target", false, 0}, {"name", false, 0},   {"group", false, 2},    {"gain", true, 1},
        {"R", true, 0},       {"U", true, 0},       {"brings in", true, 0}, {"proved", false, 0},
        {"status", false, 0}, {"note", false, 0},
    };
    const figure_rows rows = figures_of(plan, ascii);
    const text_table edges = {columns, COUNT_OF(columns), fl_plan_edge_count(plan), fill_edge,
                              &rows};
    if (edges.row_count > 0) {
        table_write(&edges, out, ascii);
    }
}

enum { NAME, NODES, CUT_OFF, BEFORE, AFTER, CHANGE, MARGIN };

static void fill_levels(const figure_rows *rows, double before, double after, double scale,
                        table_cell *cells)
{
    table_set(&cells[BEFORE], "%s%s", rows->initial.estimated ? "~" : "",
              aligned_figure(before, scale).text);
    if (plan_has_changes(rows->plan)) {
        table_set(&cells[AFTER], "%s%s", rows->final.estimated ? "~" : "",
                  aligned_figure(after, scale).text);
        /* A share of rounding noise would mean nothing. */
        if (fabs(before) > 1e-9 * scale) {
            table_set(&cells[CHANGE], "%s", number_move(before, after).text);
        }
    }
}

static void fill_group(const figure_rows *rows, int32_t group, table_cell *cells)
{
    const fl_grouping *grouping = fl_plan_grouping(rows->plan);
    const char *side = group == fl_plan_advantaged(rows->plan)      ? " (S)"
                       : group == fl_plan_disadvantaged(rows->plan) ? " (T)"
                                                                    : "";
    char label[TABLE_CELL_SIZE];
    text_fit(grouping->label[group], LABEL_WIDTH, rows->ascii, label, sizeof label);
    table_set(&cells[NAME], "I  %s%s", label, side);
    const fl_census *census = &rows->census;
    const int32_t in_whole = fl_grouping_find(census->grouping, grouping->label[group]);
    const int32_t left = in_whole == FL_NO_GROUP ? 0 : census->left_in[in_whole];
    table_set(&cells[NODES], "%s",
              rows->counted ? number_count(grouping->size[group] - left).text : "no memory");
    if (census->cut_off > 0 && in_whole != FL_NO_GROUP) {
        table_set(&cells[CUT_OFF], "%s", number_count(census->cut_off_in[in_whole]).text);
    }
    fill_levels(rows, rows->initial.I[group], rows->final.I[group], rows->initial.R, cells);
}

static int32_t figure_count(const fl_plan *plan)
{
    int32_t count = 0;
    while (fl_figure_at(count, fl_plan_groups(plan))) {
        count++;
    }
    return count;
}

static void fill_figure(const void *context, int32_t row, table_cell *cells)
{
    const figure_rows *rows = context;
    const int32_t groups = fl_plan_groups(rows->plan);
    const fl_figure_info *figure = fl_figure_at(row, groups);
    if (!figure) {
        fill_group(rows, row - figure_count(rows->plan), cells);
        return;
    }
    const double before = figure->value(&rows->initial, groups);
    table_set(&cells[NAME], "%s  %s", figure->name, figure->meaning);
    fill_levels(rows, before, figure->value(&rows->final, groups),
                figure->is_distance ? rows->initial.R : before, cells);
    if (figure->margin && rows->final.estimated) {
        table_set(&cells[MARGIN], "± %s", number_figure(figure->margin(&rows->final), 2).text);
    }
}

void printout_figures(FILE *out, const fl_plan *plan, bool ascii)
{
    const table_column columns[] = {
        {"lower is better", false, 0},
        {"nodes", true, 0},
        {"cut off", true, 0},
        {plan_has_changes(plan) ? "before" : "value", true, 0},
        {"after", true, 0},
        {"change", true, 0},
        {"95% interval", true, 0},
    };
    const int32_t count = figure_count(plan) + fl_plan_groups(plan);
    figure_rows rows = figures_of(plan, ascii);
    rows.counted = fl_plan_census(plan, true, &rows.census, NULL) == FL_OK;
    table_write(&(text_table){columns, COUNT_OF(columns), count, fill_figure, &rows}, out, ascii);
}

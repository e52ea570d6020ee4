/* The audit: the groups, their gap against chance, every other column, and the key people. */
#include "frontend/report/findings.h"

#include <math.h>

enum { NAMED = 3, CHANCE_WIDTH = 720, CHANCE_FLOOR = 92, CHANCE_RISE = 66 };

static const fl_column_audit *own_column(const findings *f)
{
    return &f->audit.columns[f->own_column];
}

static bar_pair group_bars(const void *context, int32_t row)
{
    const findings *f = context;
    const int32_t g = f->order[row];
    return (bar_pair){own_column(f)->before.groups[g].isolation,
                      f->changed ? own_column(f)->after.groups[g].isolation : NAN};
}

static void fill_group(const void *context, int32_t row, table_cell *cells)
{
    const findings *f = context;
    const fl_group_audit *group = &own_column(f)->before.groups[f->order[row]];
    const bar_pair levels = group_bars(f, row);
    cells[0].text = f->own.label[f->order[row]];
    table_set(&cells[1], "%s", number_count(group->size).text);
    table_set(&cells[2], "%.1f", group->mean_ties);
    table_set(&cells[3], "%s", words_share(group->inside_share).text);
    table_set(&cells[4], "%s", level(f, levels.before).text);
    if (f->changed) {
        table_set(&cells[5], "%s", level(f, levels.after).text);
        table_set(&cells[6], "%s%s", about(f), number_move(levels.before, levels.after).text);
    }
}

static bool is_behind(const void *context, int32_t row)
{
    return row == ((const findings *)context)->groups - 1;
}

static void write_groups(FILE *out, const findings *f)
{
    const table_column columns[] = {
        {"Group", false, 0},      {"People", true, 0},
        {"Ties each", true, 0},   {"Ties in own group", true, 0},
        {"Distance, I", true, 0}, {"With the plan", true, 0},
        {"Change", true, 0},
    };
    const fl_gap_audit *gap = &own_column(f)->before;
    html(out, "<figure>");
    html_write_table(
        out, &(html_table){
                 {columns, COUNT_OF(columns), f->groups, fill_group, f}, group_bars, 3, is_behind});
    html_caption(out,
                 phrase_of("%s.", who_is_further(f, gap->advantaged, gap->disadvantaged).text).text,
                 f->changed ? "Shorter bars are better. Light ones are today, and dark ones with "
                              "the plan."
                            : "Shorter bars are better.");
    /* To explain a gap that is chance would make it look real. */
    if (verdict_of(gap) != WITHIN_CHANCE) {
        html(out, "<p>%s</p>\n", words_why(&f->own.as, gap).text);
    }
}

static void write_mark(FILE *out, double share, double top, const char *label, bool real)
{
    const double x = 2 + (CHANCE_WIDTH - 4) * share;
    const bool leftward = share > 0.6;
    html(out, "<path d=\"M%g %g V%d\" stroke=\"%s\" stroke-width=\"%d\"/>", x, top,
         CHANCE_FLOOR + (real ? 0 : 18), real ? "#9c3d00" : "#566270", real ? 3 : 1);
    html(out,
         "<text x=\"%g\" y=\"%g\" text-anchor=\"%s\" font-size=\"12\" fill=\"%s\" "
         "font-weight=\"%s\">%s</text>\n",
         x + (leftward ? -7 : 7), top + (real ? 11 : 16), leftward ? "end" : "start",
         real ? "#9c3d00" : "#566270", real ? "bold" : "normal", label);
}

static void write_chance(FILE *out, const findings *f)
{
    const fl_gap_audit *gap = &own_column(f)->before;
    const fl_chance *chance = &gap->chance;
    enum { MERGED = 2, BARS = FL_CHANCE_BINS / MERGED };
    int32_t bars[BARS] = {0};
    int32_t tallest = 1;
    if (gap->further < 1e-9 || chance->top <= 0) {
        return;
    }
    for (int bin = 0; bin < FL_CHANCE_BINS; bin++) {
        bars[bin / MERGED] += chance->bin[bin];
        tallest = MAX(tallest, bars[bin / MERGED]);
    }
    html(out, "<figure><svg viewBox=\"0 0 %d %d\">\n", CHANCE_WIDTH, CHANCE_FLOOR + 22);
    const double width = (CHANCE_WIDTH - 4.0) / BARS;
    for (int bar = 0; bar < BARS; bar++) {
        const double height = fmax((double)CHANCE_RISE * bars[bar] / tallest, 1);
        if (bars[bar] > 0) {
            html(out, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"#b4bfcb\"/>\n",
                 2 + bar * width, CHANCE_FLOOR - height, width - 1, height);
        }
    }
    html(out, "<path d=\"M0 %d H%d\" stroke=\"#566270\"/>\n", CHANCE_FLOOR, CHANCE_WIDTH);
    write_mark(out, 0, CHANCE_FLOOR, "0", false);
    write_mark(out, chance->usual / chance->top, CHANCE_FLOOR,
               phrase_of("95%% of random splits stay under %s", level(f, chance->usual).text).text,
               false);
    const double tested = fmax(gap->U - gap->U_error, 0);
    write_mark(out, fmin(tested / chance->top, 1), 2,
               phrase_of("the measured gap%s: %s", gap->U_error > 0 ? ", less its error" : "",
                         level(f, tested).text)
                   .text,
               true);
    html(out, "</svg>");
    html_caption(out, words_chance(own_column(f)->grouping, gap).text,
                 "The bars count the gaps that come of dealing the same labels out at random. A "
                 "measured gap that stands among them could be luck.");
}

static void fill_column(const void *context, int32_t row, table_cell *cells)
{
    const findings *f = context;
    const fl_column_audit *column = &f->audit.columns[row];
    const fl_gap_audit *gap = &column->before;
    cells[0].text = f->columns[row].name;
    cells[1].text = f->columns[row].label[gap->disadvantaged];
    cells[2].text = f->columns[row].label[gap->advantaged];
    /* With the gap, this tells both groups' means, and a subtraction that of whoever is left. */
    if (!f->anonymous) {
        table_set(&cells[3], "%s%s", about(f), words_share(gap->further).text);
    }
    table_set(&cells[4], "%s", level(f, gap->U).text);
    if (f->audit.changed) {
        table_set(&cells[5], "%s%s", column_widens(column) ? "wider: " : "",
                  level(f, column->after.U).text);
    }
    table_set(&cells[6], "%s", words_p(gap->chance.p).text);
    table_set(&cells[7], "%s", words_verdict(gap));
    const int32_t few =
        MIN(gap->groups[gap->advantaged].size, gap->groups[gap->disadvantaged].size);
    if (few < FL_LEAST_SHOWN_GROUP) {
        table_set(&cells[7], "%s, on %s", words_verdict(gap), count_people(few).text);
    }
}

static bool is_own(const void *context, int32_t row)
{
    return ((const findings *)context)->own_column == row;
}

static void write_columns(FILE *out, const findings *f)
{
    static const table_column columns[] = {
        {"Split by", false, 0}, {"Furthest", false, 0}, {"Closest", false, 0},
        {"By", true, 0},        {"Gap", true, 0},       {"With the plan", true, 0},
        {"p", true, 0},         {"Verdict", false, 0},
    };
    int32_t clear = 0;
    for (int32_t i = 0; i < f->audit.count; i++) {
        clear += verdict_of(&f->audit.columns[i].before) == BEYOND_CHANCE;
    }
    html(out, "<h3>Every way to split the same people</h3>\n<figure>");
    html_write_table(out,
                     &(html_table){{columns, COUNT_OF(columns), f->audit.count, fill_column, f},
                                   .stressed = is_own});
    html_caption(
        out,
        phrase_of("Of %s, %s %s a gap beyond chance.", number_of(f->audit.count, "column").text,
                  clear > 0 ? phrase_of("%d", clear).text : "none", clear > 1 ? "show" : "shows")
            .text,
        "p is how often shuffled labels give a gap as wide; the verdict allows for "
        "testing several columns at once. Columns go together, so one may only echo "
        "another, and none shows a cause.");
}

static void write_key_people(FILE *out, const findings *f)
{
    const fl_key_people *found = &f->key_people;
    html(out,
         "<h3>%s</h3>\n<figure><table>\n<thead><tr><th>Person</th><th class=\"n\">Ties</th>"
         "<th class=\"n\">Others' distance</th><th>Would cut off</th></tr></thead>\n<tbody>\n",
         words_key_people(found).text);
    for (const fl_key_person *person = found->people; person < found->people + found->count;
         person++) {
        const phrase stranded = words_stranded(f->network, person, NAMED);
        html(out,
             "<tr><td><bdi>%s</bdi></td><td class=\"n\">%d</td><td class=\"n\">%s%s</td>"
             "<td><bdi>%s</bdi></td></tr>\n",
             clipped(fl_network_display_name(f->network, person->node)).text, person->ties,
             found->estimated ? "~" : "", with_minus(number_percent(person->rise).text).text,
             person->strands ? clipped(stranded.text).text : "no one");
    }
    html(out, "</tbody></table>\n");
    html_caption(out,
                 f->changed ? "Even with the plan, the network leans most on these people."
                            : "The network leans most on these people.",
                 "Each row is what would happen to the others if that one person left. It "
                 "describes a place in the network, and not anyone's work.");
}

fl_status write_audit(FILE *out, const findings *f, fl_error *error)
{
    (void)error;
    html(out,
         "<h2>%s</h2>\n<p>Two people are close when many short paths join them. A person's "
         "distance is the sum over everyone else: a group's mean is called I, and half of "
         "everyone's mean is R.",
         f->audit.count > 0 ? "Who is behind, and is it chance?" : "How close people are");
    if (f->S != FL_NO_GROUP) {
        html(out, " U is the I of <bdi>%s</bdi> less that of <bdi>%s</bdi>.", f->own.label[f->T],
             f->own.label[f->S]);
    } else if (f->audit.count == 0) {
        html(out, " No column splits these people into groups%s, so there is no gap to audit.",
             f->withheld ? " of five or more" : "");
    }
    html(out, "</p>\n");
    if (f->own_column >= 0) {
        write_groups(out, f);
        write_chance(out, f);
    }
    if (f->audit.count > (f->own_column >= 0)) {
        write_columns(out, f);
    }
    if (f->key_people.count > 0) {
        write_key_people(out, f);
    }
    return FL_OK;
}

/* An audit for people: all the columns, one of them in detail, and the key people. */
#include "base/memory.h"
#include "cli/audit/audit.h"
#include "frontend/audit_words.h"
#include "frontend/printout.h"
#include "frontend/text.h"
#include "frontend/text_table.h"

#include <string.h>

enum { LINE_WIDTH = 79, MOST_CROSSED = 8, NAMED = 3, DIGITS = 4 };

static void say(const invocation *task, const char *text)
{
    const bool ascii = task->asked->launch.ascii;
    while (*text) {
        const size_t length = text_wrap(text, LINE_WIDTH, ascii);
        text_write(stdout, phrase_of("%.*s", (int)length, text).text, ascii);
        putchar('\n');
        text += length + strspn(text + length, " \n");
    }
}

static void print(const invocation *task, text_table rows)
{
    table_write(&rows, stdout, task->asked->launch.ascii);
}

static void fill_column(const void *context, int32_t row, table_cell *cells)
{
    const fl_audit *gaps = context;
    const fl_column_audit *column = &gaps->columns[gaps->changed ? row / 2 : row];
    const bool after = gaps->changed && row % 2;
    const fl_gap_audit *gap = after ? &column->after : &column->before;
    cells[0].text = !after                  ? column->grouping->name
                    : column_widens(column) ? "  after: WIDER"
                                            : "  after";
    cells[1].text = column->grouping->label[gap->disadvantaged];
    cells[2].text = column->grouping->label[gap->advantaged];
    table_set(&cells[3], "%s", words_share(gap->further).text);
    table_set(&cells[4], "%s%s", gaps->estimated ? "~" : "", number_figure(gap->U, DIGITS).text);
    table_set(&cells[5], "%s", words_p(gap->chance.p).text);
    table_set(&cells[6], "%s", gaps->count > 1 ? words_p(gap->p_adjusted).text : "");
    cells[7].text = words_verdict(gap);
}

static void write_columns(const invocation *task, const fl_audit *gaps)
{
    static const table_column columns[] = {
        {"column", false, 0}, {"furthest", false, 0}, {"closest", false, 0}, {"by", true, 0},
        {"U", true, 2},       {"p", true, 0},         {"adjusted", true, 1}, {"", false, 0}};
    print(task, (text_table){columns, COUNT_OF(columns), gaps->count * (1 + gaps->changed),
                             fill_column, gaps});
    phrase wider = {""};
    for (int32_t i = 0; gaps->changed && i < gaps->count; i++) {
        const fl_column_audit *column = &gaps->columns[i];
        if (column_widens(column)) {
            phrase_list(&wider, "%s (U %s to %s)", column->grouping->name,
                        number_figure(column->before.U, DIGITS).text,
                        number_figure(column->after.U, DIGITS).text);
        }
    }
    if (gaps->changed) {
        putchar('\n');
        say(task, wider.text[0] ? phrase_of("The changes widen the gap by %s.", wider.text).text
                                : "The changes widen no column's gap.");
    }
}

typedef struct {
    const fl_column_audit *column;
    bool changed;
} group_rows;

static void fill_group(const void *context, int32_t row, table_cell *cells)
{
    const group_rows *rows = context;
    const fl_gap_audit *gap = &rows->column->before;
    const fl_group_audit *group = &gap->groups[row];
    const double scale = gap->groups[gap->advantaged].isolation;
    cells[0].text = rows->column->grouping->label[row];
    table_set(&cells[1], "%s", number_count(group->size).text);
    table_set(&cells[2], "%s", group->cut_off ? number_count(group->cut_off).text : "");
    if (group->size > 0) {
        const char *about = gap->U_error > 0 ? "~" : "";
        table_set(&cells[3], "%s%s", about, aligned_figure(group->isolation, scale).text);
        if (rows->changed) {
            table_set(&cells[4], "%s%s", about,
                      aligned_figure(rows->column->after.groups[row].isolation, scale).text);
        }
        table_set(&cells[5], "%.1f", group->mean_ties);
        table_set(&cells[6], "%s", words_share(group->inside_share).text);
    }
}

static void fill_ties(const void *context, int32_t row, table_cell *cells)
{
    const fl_column_audit *column = context;
    cells[0].text = column->grouping->label[row];
    for (int32_t h = 0; h <= row; h++) {
        const fl_ties ties = fl_gap_ties(&column->before, column->grouping, row, h);
        table_set(&cells[1 + h], "%s (%s)", number_count((int64_t)ties.count).text,
                  number_count((int64_t)(ties.by_chance + 0.5)).text);
    }
}

static void write_detail(const invocation *task, const fl_column_audit *column, bool changed)
{
    const fl_grouping *grouping = column->grouping;
    say(task,
        phrase_of("By %s: %s.", grouping->name, words_audited_gap(grouping, &column->before).text)
            .text);
    say(task, words_chance(grouping, &column->before).text);
    say(task, words_why(grouping, &column->before).text);
    putchar('\n');
    static const table_column columns[] = {
        {"group", false, 0},  {"nodes", true, 0},     {"cut off", true, 0},     {"I", true, 0},
        {"I after", true, 0}, {"mean ties", true, 0}, {"in own group", true, 0}};
    print(task, (text_table){columns, COUNT_OF(columns), grouping->count, fill_group,
                             &(group_rows){column, changed}});
    if (grouping->count <= MOST_CROSSED) {
        table_column crossed[1 + MOST_CROSSED] = {{"ties (by chance)", false, 0}};
        for (int32_t g = 0; g < grouping->count; g++) {
            crossed[1 + g] = (table_column){grouping->label[g], true, 0};
        }
        putchar('\n');
        print(task, (text_table){crossed, 1 + grouping->count, grouping->count, fill_ties, column});
    }
}

typedef struct {
    const fl_network *network;
    const fl_key_people *found;
} people_rows;

static void fill_person(const void *context, int32_t row, table_cell *cells)
{
    const people_rows *rows = context;
    const fl_key_person *person = &rows->found->people[row];
    const char *name = fl_network_name(rows->network, person->node);
    cells[0].text = name;
    const char *shown = fl_network_display_name(rows->network, person->node);
    cells[1].text = strcmp(shown, name) != 0 ? shown : NULL;
    table_set(&cells[2], "%s", number_count(person->ties).text);
    table_set(&cells[3], "%s%s", rows->found->estimated ? "~" : "",
              number_percent(person->rise).text);
    text_fit(words_stranded(rows->network, person, NAMED).text, 40, false, cells[4].buffer,
             sizeof cells[4].buffer);
}

void audit_write_table(const invocation *task, const audit_results *found)
{
    const fl_plan *plan = task->own.timed.plan;
    const fl_audit *gaps = &found->gaps;
    output_table_graph(task);
    if (plan_takes_away(plan)) {
        putchar('\n');
        printout_loss(stdout, plan, &task->loss, task->asked->launch.ascii);
    }
    if (gaps->count > 0) {
        const fl_column_audit *shown = gaps->columns;
        for (int32_t i = 0; i < gaps->count; i++) {
            shown = gaps->columns[i].grouping == fl_plan_grouping(plan) ? &gaps->columns[i] : shown;
        }
        putchar('\n');
        write_columns(task, gaps);
        putchar('\n');
        write_detail(task, shown, gaps->changed);
    }
    if (found->people.count > 0) {
        static const table_column columns[] = {{"node", false, 0},
                                               {"name", false, 0},
                                               {"ties", true, 1},
                                               {"others' R", true, 0},
                                               {"would strand", false, 0}};
        printf("\n%s%s:\n", words_key_people(&found->people).text,
               gaps->changed ? ", after the changes" : "");
        print(task, (text_table){columns, COUNT_OF(columns), found->people.count, fill_person,
                                 &(people_rows){fl_plan_network(plan), &found->people}});
    }
    if (gaps->count > 0) {
        putchar('\n');
        say(task, "p is how often shuffled labels give a gap as wide. It says nothing of cause.");
    }
}

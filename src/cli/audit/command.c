#include "cli/audit/audit.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "frontend/audit_words.h"

#include <math.h>

enum { KEY_PEOPLE = 10 };

static void put_groups(json_writer *json, const fl_grouping *grouping, const fl_gap_audit *gap)
{
    json_open(json, "groups", '[', JSON_ON_LINES);
    for (int32_t g = 0; g < grouping->count; g++) {
        const fl_group_audit *group = &gap->groups[g];
        json_open(json, NULL, '{', JSON_ON_ONE_LINE);
        json_put_text(json, "label", grouping->label[g]);
        json_put_integer(json, "size", group->size);
        json_put_number(json, "I", group->isolation);
        json_put_number(json, "mean_ties", group->mean_ties);
        json_put_number(json, "inside_share", group->inside_share);
        json_put_integer(json, "cut_off", group->cut_off);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void put_ties(json_writer *json, const fl_grouping *grouping, const fl_gap_audit *gap,
                     bool by_chance)
{
    json_open(json, by_chance ? "ties_by_chance" : "ties", '[', JSON_ON_LINES);
    for (int32_t g = 0; g < grouping->count; g++) {
        json_open(json, NULL, '[', JSON_ON_ONE_LINE);
        for (int32_t h = 0; h < grouping->count; h++) {
            const fl_ties ties = fl_gap_ties(gap, grouping, g, h);
            if (by_chance) {
                json_put_number(json, NULL, ties.by_chance);
            } else {
                json_put_integer(json, NULL, (int64_t)ties.count);
            }
        }
        json_close(json, ']');
    }
    json_close(json, ']');
}

static void put_gap(json_writer *json, const fl_grouping *grouping, const fl_gap_audit *gap,
                    bool estimated)
{
    json_put_text(json, "advantaged", grouping->label[gap->advantaged]);
    json_put_text(json, "disadvantaged", grouping->label[gap->disadvantaged]);
    json_put_number(json, "U", gap->U);
    if (estimated) {
        json_put_number(json, "U_error", gap->U_error);
    }
    json_put_number(json, "further", gap->further);
    json_put_number(json, "p", gap->chance.p);
    json_put_number(json, "p_adjusted", gap->p_adjusted);
    json_put_integer(json, "shuffles", gap->chance.shuffles);
    json_put_number(json, "U_by_chance", gap->chance.usual);
    json_put_number(json, "from_ties", gap->from_ties);
    json_put_number(json, "from_cut_off", gap->from_cut_off);
    put_groups(json, grouping, gap);
    put_ties(json, grouping, gap, false);
    put_ties(json, grouping, gap, true);
}

static void put_people(json_writer *json, const fl_network *network, const fl_key_people *found)
{
    json_open(json, "key_people", '[', JSON_ON_LINES);
    for (const fl_key_person *person = found->people; person < found->people + found->count;
         person++) {
        json_open(json, NULL, '{', JSON_ON_ONE_LINE);
        json_put_text(json, "node", fl_network_name(network, person->node));
        json_put_number(json, "rise", person->rise);
        json_put_integer(json, "ties", person->ties);
        json_put_integer(json, "strands", person->strands);
        json_open(json, "stranded", '[', JSON_ON_ONE_LINE);
        for (int32_t i = 0; i < person->strands; i++) {
            json_put_text(json, NULL, fl_network_name(network, person->stranded[i]));
        }
        json_close(json, ']');
        json_close(json, '}');
    }
    json_close(json, ']');
    if (found->shortlist > 0) {
        json_put_integer(json, "shortlist", found->shortlist);
    }
}

static fl_status write_json(const invocation *task, const audit_results *found, fl_error *error)
{
    json_writer json = output_json_start(task);
    json_open(&json, "audits", '[', JSON_ON_LINES);
    for (int32_t i = 0; i < found->gaps.count; i++) {
        const fl_column_audit *column = &found->gaps.columns[i];
        json_open(&json, NULL, '{', JSON_ON_LINES);
        json_put_text(&json, "column", column->grouping->name);
        put_gap(&json, column->grouping, &column->before, found->gaps.estimated);
        if (found->gaps.changed) {
            json_put_switch(&json, "widened", column_widens(column));
            json_open(&json, "after", '{', JSON_ON_LINES);
            put_gap(&json, column->grouping, &column->after, found->gaps.estimated);
            json_close(&json, '}');
        }
        json_close(&json, '}');
    }
    json_close(&json, ']');
    put_people(&json, fl_plan_network(task->own.timed.plan), &found->people);
    json_put_switch(&json, "estimated", found->gaps.estimated);
    json_close(&json, '}');
    return json_finish(&json, error);
}

static void write_csv_gap(FILE *out, const fl_grouping *grouping, const fl_gap_audit *gap,
                          const char *stage)
{
    const double figures[] = {gap->U,         gap->further,      gap->chance.p, gap->p_adjusted,
                              gap->from_ties, gap->from_cut_off, gap->U_error};
    fl_write_csv_field(out, grouping->name);
    fprintf(out, ",%s,", stage);
    fl_write_csv_field(out, grouping->label[gap->advantaged]);
    fputc(',', out);
    fl_write_csv_field(out, grouping->label[gap->disadvantaged]);
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        fprintf(out, ",%s", isfinite(figures[i]) ? decimal_exact(figures[i]).text : "");
    }
    fprintf(out, ",%d\n", gap->chance.shuffles);
}

static fl_status write_csv(FILE *out, const invocation *task, const void *content, fl_error *error)
{
    (void)task;
    (void)error;
    const fl_audit *gaps = content;
    fputs("column,stage,advantaged,disadvantaged,U,further,p,p_adjusted,from_ties,from_cut_off,"
          "U_error,shuffles\n",
          out);
    for (const fl_column_audit *column = gaps->columns; column < gaps->columns + gaps->count;
         column++) {
        write_csv_gap(out, column->grouping, &column->before, "initial");
        if (gaps->changed) {
            write_csv_gap(out, column->grouping, &column->after, "final");
        }
    }
    return FL_OK;
}

static fl_status find_and_write(const invocation *task, audit_results *found, fl_error *error)
{
    fl_plan *plan = task->own.timed.plan;
    const int format = task->asked->format;
    TRY(fl_plan_audit(plan, NULL, 0, &found->gaps, error));
    /* The gaps are worth printing even where the key people cannot be found. */
    fl_error cause;
    const fl_status status =
        format == FORMAT_CSV ? FL_OK : fl_plan_key_people(plan, KEY_PEOPLE, &found->people, &cause);
    if (status == FL_NUMERIC) {
        console_notice("The key people are left out: %s.", cause.message);
    } else if (status != FL_OK) {
        return FAIL(error, status, "%s", cause.message);
    }
    if (found->gaps.count == 0) {
        console_notice(
            "No column splits the nodes into groups. Give a table of them with --groups, "
            "or try --group-by communities.");
    }
    console_clear();
    if (format == FORMAT_TABLE) {
        audit_write_table(task, found);
        return FL_OK;
    }
    return format == FORMAT_CSV ? output_csv_by(write_csv, task, &found->gaps, error)
                                : write_json(task, found, error);
}

static fl_status audit(invocation *task, fl_error *error)
{
    TRY(invocation_add_edges(task, error));
    audit_results found = {0};
    const fl_status status = find_and_write(task, &found, error);
    fl_audit_finish(&found.gaps);
    fl_key_people_finish(&found.people);
    return status;
}

static int run_audit(const request *asked)
{
    return invocation_run(asked, audit);
}

const command_info audit_command = {
    .name = "audit",
    .operands = "GRAPH | PLAN",
    .summary = "rank every column's gap, test it against chance, and name the key people",
    .example = "fairlink audit edges.csv --groups people.csv",
    .takes = PRINTING_OPTIONS | ADD_OPTION,
    .groups_optional = true,
    .run = run_audit,
};

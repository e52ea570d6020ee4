/* The command `spread`, and its results for programs. */
#include "cli/spread/spread.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "frontend/hearing.h"

#include <math.h>

void spread_write_shares(json_writer *json, const fl_grouping *grouping, const fl_shares *shares)
{
    double widest = shares->all.error;
    json_put_number(json, "all", shares->all.value);
    json_open(json, "groups", '{', JSON_ON_ONE_LINE);
    for (int32_t g = 0; grouping && g < grouping->count; g++) {
        json_put_number(json, grouping->label[g], shares->group[g].value);
        widest = fmax(widest, shares->group[g].error);
    }
    json_close(json, '}');
    json_put_number(json, "error", widest);
    if (grouping && grouping->count >= 2) {
        json_put_number(json, "gap", shares->gap.value);
        json_put_number(json, "gap_error", shares->gap.error);
    }
}

typedef enum { SHARES, SHARE_ERRORS, ROUNDS, ROUND_ERRORS, FIELDS } field;

static double field_of(const fl_reach *reach, int32_t row, field which)
{
    const fl_hearing *hearing = hearing_row(reach, row);
    const fl_sampled figure = which < ROUNDS ? hearing->share : hearing->rounds;
    return which == SHARES || which == ROUNDS ? figure.value : figure.error;
}

static void write_field(json_writer *json, const fl_plan *plan, const fl_reach *reach, field which)
{
    json_put_number(json, "all", field_of(reach, ROW_OF_ALL, which));
    json_put_number(json, "worst_tenth", field_of(reach, ROW_OF_WORST_TENTH, which));
    json_open(json, "groups", '{', JSON_ON_ONE_LINE);
    for (int32_t g = 0; g < fl_plan_groups(plan); g++) {
        json_put_number(json, fl_plan_grouping(plan)->label[g],
                        field_of(reach, FIRST_GROUP_ROW + g, which));
    }
    json_close(json, '}');
    if (which < ROUNDS && fl_plan_groups(plan) >= 2) {
        json_put_number(json, "gap", which == SHARES ? reach->gap.value : reach->gap.error);
    }
}

static void write_reach(json_writer *json, const char *key, const fl_plan *plan,
                        const fl_reach *reach)
{
    static const char *const keys[FIELDS] = {NULL, "errors", "rounds", "rounds_errors"};
    double widest = 0;
    for (int32_t row = 0; row < FIRST_GROUP_ROW + fl_plan_groups(plan); row++) {
        widest = fmax(widest, field_of(reach, row, SHARE_ERRORS));
    }
    json_open(json, key, '{', JSON_ON_LINES);
    write_field(json, plan, reach, SHARES);
    json_put_number(json, "error", widest);
    for (field which = SHARE_ERRORS; which < FIELDS; which++) {
        json_open(json, keys[which], '{', JSON_ON_ONE_LINE);
        write_field(json, plan, reach, which);
        json_close(json, '}');
    }
    json_close(json, '}');
}

static fl_status write_json(const invocation *task, const spread_results *found, fl_error *error)
{
    const fl_plan *plan = task->own.timed.plan;
    const fl_news news = found->cascade.news;
    json_writer json = output_json_start(task);
    json_put_number(&json, "chance", news.chance);
    json_put_integer(&json, "trials", news.trials);
    if (news.from != FL_NO_NODE) {
        json_put_text(&json, "from", fl_network_name(fl_plan_network(plan), news.from));
    }
    json_put_integer(&json, "edges", fl_plan_edge_count(plan));
    write_reach(&json, "before", plan, &found->cascade.before);
    write_reach(&json, "after", plan, &found->cascade.after);
    write_reach(&json, "change", plan, &found->cascade.change);
    json_put_integer(&json, "curve_trials", found->curve.news.trials);
    json_open(&json, "curve", '[', JSON_ON_LINES);
    for (int step = 0; step < FL_CURVE_POINTS; step++) {
        json_open(&json, NULL, '{', JSON_ON_ONE_LINE);
        json_put_number(&json, "chance", found->curve.chance[step]);
        for (int after = 0; after <= 1; after++) {
            json_open(&json, after ? "after" : "before", '{', JSON_ON_ONE_LINE);
            spread_write_shares(&json, fl_plan_grouping(plan),
                                after ? &found->curve.after[step] : &found->curve.before[step]);
            json_close(&json, '}');
        }
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_close(&json, '}');
    return json_finish(&json, error);
}

static void write_sampled(FILE *out, fl_sampled figure)
{
    const bool known = !isnan(figure.value);
    fprintf(out, ",%s,%s", known ? decimal_exact(figure.value).text : "",
            known ? decimal_exact(figure.error).text : "");
}

static fl_status write_csv(FILE *out, const invocation *task, const void *content, fl_error *error)
{
    (void)error;
    static const char *const stages[] = {"before", "after", "change"};
    static const char *const kinds[] = {"all", "worst_tenth", "group"};
    const fl_cascade *cascade = content;
    const fl_reach *const reaches[] = {&cascade->before, &cascade->after, &cascade->change};
    const fl_plan *plan = task->own.timed.plan;
    const int32_t rows = FIRST_GROUP_ROW + fl_plan_groups(plan);
    fputs("stage,who,group,share,share_error,rounds,rounds_error,chance,trials\n", out);
    for (size_t stage = 0; stage < (cascade->changed ? COUNT_OF(stages) : 1); stage++) {
        const fl_hearing gap = {reaches[stage]->gap, {NAN, NAN}};
        for (int32_t row = 0; row < rows + (fl_plan_groups(plan) >= 2); row++) {
            fprintf(out, "%s,%s,", stages[stage],
                    row < rows ? kinds[MIN(row, FIRST_GROUP_ROW)] : "gap");
            if (row >= FIRST_GROUP_ROW && row < rows) {
                fl_write_csv_field(out, hearing_row_label(fl_plan_grouping(plan), row));
            }
            const fl_hearing *hearing = row < rows ? hearing_row(reaches[stage], row) : &gap;
            write_sampled(out, hearing->share);
            write_sampled(out, hearing->rounds);
            fprintf(out, ",%s,%d\n", decimal_exact(cascade->news.chance).text,
                    cascade->news.trials);
        }
    }
    return FL_OK;
}

static fl_status find_starter(const fl_plan *plan, const char *name, fl_node *node, fl_error *error)
{
    const fl_network *network = fl_plan_network(plan);
    if (fl_network_lookup(network, name, node, NULL) == FL_OK) {
        return FL_OK;
    }
    TRY(fl_network_lookup(fl_network_whole(network), name, node, error));
    return FAIL(error, FL_INVALID, "--from: %s is cut off; --everyone counts them", name);
}

static fl_status find_and_print(const invocation *task, spread_results *found, fl_error *error)
{
    const request *asked = task->asked;
    const fl_plan *plan = task->own.timed.plan;
    fl_news news = asked->news;
    TRY(asked->from ? find_starter(plan, asked->from, &news.from, error) : FL_OK);
    TRY(fl_plan_spread(plan, news, &found->cascade, error));
    if (asked->svg || asked->format != FORMAT_CSV) {
        TRY(fl_plan_spread_curve(plan, found->cascade.news, &found->curve, error));
    }
    if (fl_plan_settings(plan)->accept_rate < 1 && fl_plan_edge_count(plan) > 0) {
        console_notice("These figures take every planned edge to form, whatever the accept rate.");
    }
    error->status = asked->svg ? fl_export_spread(plan, &found->curve, asked->svg, error) : FL_OK;
    if (asked->svg && error->status == FL_OK) {
        console_notice("Wrote the plots to %s.", asked->svg);
    }
    console_clear();
    fl_error cause;
    if (asked->format == FORMAT_TABLE) {
        spread_write_table(task, found);
    } else {
        invocation_keep_failure(asked->format == FORMAT_JSON
                                    ? write_json(task, found, &cause)
                                    : output_csv_by(write_csv, task, &found->cascade, &cause),
                                &cause, error);
    }
    return error->status;
}

static fl_status spread(invocation *task, fl_error *error)
{
    TRY(invocation_add_edges(task, error));
    spread_results *found = NEW_ZEROED(spread_results, 1);
    const fl_status status = found ? find_and_print(task, found, error) : OUT_OF_MEMORY(error);
    free(found);
    return status;
}

static int run_spread(const request *asked)
{
    return invocation_run(asked, spread);
}

const command_info spread_command = {
    .name = "spread",
    .operands = "GRAPH | PLAN",
    .summary = "show who hears news, before and after a plan",
    .example = "fairlink spread edges.csv --groups people.csv --add new-edges.csv --chance 0.3",
    .takes = PRINTING_OPTIONS | ADD_OPTION | SVG_OPTION | NEWS_OPTIONS,
    .run = run_spread,
};

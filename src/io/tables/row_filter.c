/* --where: only the rows that meet every condition. */
#include "io/tables/choice.h"
#include "io/tables/shapes.h"

#include <string.h>

fl_status filter_open(row_filter *filter, const edge_table *edges)
{
    filter->count = 0;
    filter->kept = filter->dropped = 0;
    for (const char *line = edges->source->where; line; filter->count++) {
        if (filter->count == MAX_CONDITIONS) {
            return REFUSE(edges->in, 0, "--where takes at most %d conditions", MAX_CONDITIONS);
        }
        condition *rule = &filter->rule[filter->count];
        TRY(condition_parse(line, rule, edges->in->error));
        TRY(header_find(&edges->header, columns_of_table(edges).width, rule->column, "--where",
                        edges->in, &filter->column[filter->count]));
        line = strchr(line, '\n');
        line = line && line[1] ? line + 1 : NULL;
    }
    return FL_OK;
}

fl_status filter_test(row_filter *filter, const edge_table *edges, bool *kept)
{
    *kept = true;
    for (int i = 0; *kept && i < filter->count; i++) {
        const condition *rule = &filter->rule[i];
        span cell = table_cell(&edges->rows, filter->column[i]);
        cell = rule->sign > IS_NONE_OF && means_missing(cell) ? span_of("") : cell;
        const condition_outcome outcome = condition_test(rule, cell.text, cell.length);
        if (outcome == CONDITION_UNORDERED) {
            return REFUSE(edges->in, edges->rows.line,
                          "--where cannot compare %s with %s; it takes numbers, and dates written "
                          "as in 2024-03-15",
                          quoted(cell).text, rule->value);
        }
        *kept = outcome == CONDITION_HOLDS;
    }
    *(*kept ? &filter->kept : &filter->dropped) += 1;
    return FL_OK;
}

fl_status filter_note(const row_filter *filter, const edge_table *edges)
{
    if (filter->count == 0) {
        return FL_OK;
    }
    phrase conditions = {""};
    span rest = span_of(edges->source->where);
    for (span line; take_listed_name(&rest, '\n', &line);) {
        phrase_add(&conditions, " and ", quoted(line).text);
    }
    if (filter->kept == 0) {
        return REFUSE(edges->in, 0, "no row meets %s; the first has %s in %s", conditions.text,
                      quoted(sample_cell(edges->first_rows, edges->first, filter->column[0])).text,
                      header_describe(&edges->header, filter->column[0]).text);
    }
    return NOTE(edges->in, "Kept the %s of %s that %s %s.", number_count(filter->kept).text,
                number_of(filter->kept + filter->dropped, "row").text,
                filter->kept == 1 ? "meets" : "meet", conditions.text);
}

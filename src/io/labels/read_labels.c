/* Joining a table of labels to the nodes. Rows that match no node are kept as spare rows, so that
 * notices can count them by group. */
#include "base/memory.h"
#include "io/labels/label_table.h"
#include "io/labels/labels.h"

#include <stdio.h>
#include <string.h>

typedef enum { UNMATCHED, LOOSE, EXACT } match_kind;

/* Where rows about one node disagree in a column. */
typedef struct {
    int64_t count;
    line_reader first; /* a bookmark before the first such row */
    fl_node node;
} conflicts;

typedef struct {
    label_table labels;
    conflicts *conflict;   /* each column's */
    int32_t *attribute_of; /* each column's, or NO_ATTRIBUTE */
    uint8_t *matching;     /* each node's best so far */
    int64_t matched, repeated, loose, loose_left;
    int64_t keyless;
    phrase unmatched_example, loose_example;
} label_join;

static bool holds_values(const label_table *labels, int32_t column)
{
    const sample *s = labels->first_rows;
    const span name = header_cell(&labels->header, column);
    if (column == labels->key_column ||
        (name.length == 0 && labels->width > 2 && sample_is_empty(s, labels->first, column))) {
        return false;
    }
    return labels->width == 2 || labels->header.count == 0 || !names_row_number(name) ||
           !sample_counts_rows(s, labels->first, column);
}

static fl_status add_column(label_join *join, int32_t column, int32_t inherited, bool lone)
{
    const label_table *labels = &join->labels;
    attribute_table *all = &labels->load->graph.attributes;

    char name[MAX_NAME_BYTES];
    const span given = header_cell(&labels->header, column);
    if (given.length > 0 && given.length < sizeof name / 2 && !(lone && span_among(given, "0|1"))) {
        snprintf(name, sizeof name, "%s", given.text);
    } else if (lone) {
        snprintf(name, sizeof name, "group");
    } else {
        snprintf(name, sizeof name, "column %d", column + 1);
    }
    if (string_set_find(&all->names, span_of(name)) >= inherited) {
        snprintf(name + strlen(name), sizeof name - strlen(name), " (column %d)", column + 1);
    }
    return loader_label_column(labels->load, span_of(name), &join->attribute_of[column]);
}

static fl_status add_columns(label_join *join)
{
    const label_table *labels = &join->labels;
    attribute_table *all = &labels->load->graph.attributes;
    const int32_t inherited = all->names.count;
    int32_t count = 0;
    for (int32_t c = 0; c < labels->width; c++) {
        count += holds_values(labels, c);
    }
    if (count == 0) {
        return REFUSE(labels->in, 0, "the table has nodes but no labels");
    }
    for (int32_t c = 0; c < labels->width; c++) {
        join->attribute_of[c] = NO_ATTRIBUTE;
        TRY(holds_values(labels, c) ? add_column(join, c, inherited, count == 1) : FL_OK);
    }
    loader_prefer_labels(labels->load, inherited);
    return FL_OK;
}

/* Looks back for the row that gave the node its value. */
static fl_status refuse_conflict(label_join *join, int32_t column)
{
    label_table *labels = &join->labels;
    table *rows = &labels->rows;
    const fl_node node = join->conflict[column].node;
    const span old =
        attribute_text(&labels->load->graph.attributes.column[join->attribute_of[column]], node);
    table_seek(rows, join->conflict[column].first);
    TRY(table_next(rows));
    const int64_t line = rows->line;
    const phrase key = quoted(table_cell(rows, labels->key_column));
    const phrase value = quoted(rows->cell[column]);
    if (labels->in->derived) {
        return REFUSE(labels->in, 0,
                      "the node %s is in both %s and %s; it can be in only one group", key.text,
                      quoted(old).text, value.text);
    }
    label_table_rewind(labels);
    do {
        TRY(table_next(rows));
    } while (
        rows->count > 0 &&
        (means_missing(table_cell(rows, column)) ||
         finder_match(&labels->keys->find, table_cell(rows, labels->key_column)).node != node));
    return REFUSE(labels->in, line,
                  "the node %s has %s in %s, but line %lld gives it %s; keep one of the rows",
                  key.text, value.text, header_describe(&labels->header, column).text,
                  (long long)rows->line, quoted(old).text);
}

static fl_status set_values(label_join *join, int32_t row)
{
    label_table *labels = &join->labels;
    const table *rows = &labels->rows;
    for (int32_t c = 0; c < MIN(rows->count, labels->width); c++) {
        if (join->attribute_of[c] == NO_ATTRIBUTE || means_missing(rows->cell[c])) {
            continue;
        }
        attribute_column *column = &labels->load->graph.attributes.column[join->attribute_of[c]];
        const span old = attribute_text(column, row);
        if (old.length == 0) {
            TRY(attribute_set(column, row, rows->cell[c], labels->in->error));
        } else if (!same_when_folded(old, rows->cell[c]) && join->conflict[c].count++ == 0) {
            join->conflict[c] = (conflicts){1, rows->start, row};
        }
    }
    return FL_OK;
}

/* A column such as the wave of a survey is about the row and not the person, so it is left out.
 * In a column that may hold the groups, a conflict is an error. */
static fl_status settle_conflicts(label_join *join)
{
    const label_table *labels = &join->labels;
    attribute_table *all = &labels->load->graph.attributes;
    const char *wanted = labels->load->source->label_column;
    const int32_t in_use = wanted ? attributes_find(all, span_of(wanted)) : NO_ATTRIBUTE;
    int32_t steady = 0;
    for (int32_t c = 0; c < labels->width; c++) {
        steady += join->attribute_of[c] != NO_ATTRIBUTE && join->conflict[c].count == 0;
    }
    phrase names = {""};
    for (int32_t c = 0; c < labels->width; c++) {
        const int64_t count = join->conflict[c].count;
        if (count == 0) {
            continue;
        }
        attribute_column *column = &all->column[join->attribute_of[c]];
        const bool about_rows =
            column->values.count > FL_MAX_GROUPS ||
            (count > 1 && 2 * count >= join->repeated && 8 * count >= join->matched);
        if (wanted ? in_use == join->attribute_of[c] : steady == 0 || !about_rows) {
            return refuse_conflict(join, c);
        }
        column->rows = 0;
        column->offer = OFFER_NEVER;
        phrase_list(&names, "%s", header_describe(&labels->header, c).text);
    }
    return names.text[0] ? NOTE(labels->in, "Left out %s of %s, where rows about one node differ.",
                                names.text, input_short_name(labels->in))
                         : FL_OK;
}

static fl_status take_unmatched(label_join *join, span key)
{
    draft *graph = &join->labels.load->graph;
    const int32_t before = graph->spare_names.count;
    if (means_missing(key)) {
        join->keyless++;
        return FL_OK;
    }
    int32_t row = 0;
    TRY(draft_spare_row(graph, key, &row, join->labels.in->error));
    if (before == 0) {
        join->unmatched_example = quoted(key);
    }
    return graph->spare_names.count > before ? set_values(join, row) : FL_OK;
}

/* Loose matches wait for a second pass, and then serve only nodes that had no exact one. */
static fl_status take_row(label_join *join, bool second_pass)
{
    const label_table *labels = &join->labels;
    const table *rows = &labels->rows;

    const span key = table_cell(rows, labels->key_column);
    const match found = finder_match(&labels->keys->find, key);
    if (found.loose != second_pass) {
        join->loose_left += found.loose;
        return FL_OK;
    }
    if (found.node == FL_NO_NODE || (second_pass && join->matching[found.node] == EXACT)) {
        return take_unmatched(join, key);
    }
    if (found.loose && join->loose++ == 0) {
        join->loose_example = quoted(key);
    }
    join->matched++;
    join->repeated += join->matching[found.node] != UNMATCHED;
    join->matching[found.node] = found.loose ? LOOSE : EXACT;
    return set_values(join, found.node);
}

static fl_status take_rows(label_join *join, bool second_pass)
{
    label_table *labels = &join->labels;
    label_table_rewind(labels);
    TRY(table_next(&labels->rows));
    while (labels->rows.count > 0) {
        TRY(table_check_width(&labels->rows, labels->width));
        if (!header_repeats(&labels->header, &labels->rows)) {
            TRY(take_row(join, second_pass));
        }
        TRY(table_next(&labels->rows));
    }
    return FL_OK;
}

static fl_status join_rows(label_join *join)
{
    label_table *labels = &join->labels;
    const input *in = labels->in;
    TRY(label_table_open(labels));
    join->attribute_of = NEW_ARRAY(int32_t, labels->width);
    join->matching = NEW_ZEROED(uint8_t, labels->load->graph.names.count);
    join->conflict = NEW_ZEROED(conflicts, labels->width);
    if (!join->attribute_of || !join->matching || !join->conflict) {
        return OUT_OF_MEMORY(in->error);
    }
    /* New columns may move the table, and with it the values that keys are matched to. */
    TRY(add_columns(join));
    if (labels->keys->attribute != NO_ATTRIBUTE) {
        labels->space[labels->keys - labels->space].find.strings =
            &labels->load->graph.attributes.column[labels->keys->attribute].values;
    }
    TRY(take_rows(join, false));
    TRY(join->loose_left > 0 ? take_rows(join, true) : FL_OK);
    if (join->matched == 0) {
        return label_table_refuse_keys(labels);
    }
    TRY(table_note_comments(&labels->rows));
    TRY(settle_conflicts(join));
    if (join->loose > 0) {
        TRY(NOTE(in, "Matched %s of %s to nodes without regard to case or spacing, such as %s.",
                 number_of(join->loose, "row").text, input_short_name(in),
                 join->loose_example.text));
    }
    if (join->repeated > 0) {
        TRY(NOTE(in, "Merged %s of %s with earlier rows that agree.",
                 number_of(join->repeated, "row").text, input_short_name(in)));
    }
    if (join->keyless > 0) {
        TRY(NOTE(in, "Left out %s of %s without a node's name.",
                 number_of(join->keyless, "row").text, input_short_name(in)));
    }
    labels->load->unmatched_example = join->unmatched_example;
    return FL_OK;
}

fl_status read_labels(loader *load, const input *labels)
{
    label_join join = {.labels = {.in = labels, .load = load}};
    const fl_status status = join_rows(&join);
    label_table_finish(&join.labels);
    free(join.attribute_of);
    free(join.matching);
    free(join.conflict);
    return status;
}

/* Labels that are no table of nodes: lists of members, and one label a line. Each is rewritten as
 * such a table, and then joined like any other. */
#include "base/memory.h"
#include "io/labels/label_table.h"
#include "io/labels/labels.h"
#include "io/tables/reading.h"

#include <inttypes.h>
#include <string.h>

/* In the order of the words. */
typedef enum { ANY_LABELS = -1, NODE_TABLE, GROUP_COLUMNS, GROUP_LINES, NODE_ORDER } label_shape;

const char *const *groups_shape_words(void)
{
    static const char *const words[] = {"table", "columns", "lines", "order", NULL};
    return words;
}

static void add_pair(csv_text *text, span node, span group)
{
    csv_add_cell(text, node, false);
    csv_add_cell(text, group, true);
}

/* What stands between the members in a cell; '\0' if it holds just one. */
static char list_mark(const label_table *labels, span cell)
{
    for (const char *mark = ";|, "; *mark && !label_table_knows(labels, cell); mark++) {
        span rest = cell;
        span first;
        if (span_has(cell, *mark) && take_listed_name(&rest, *mark, &first) &&
            label_table_knows(labels, first)) {
            return *mark;
        }
    }
    return '\0';
}

/* Of the members that a sample would list. The top row and the first column may hold names of
 * groups, and are counted apart. */
typedef struct {
    int32_t cells, nodes;
} cell_count;

typedef struct {
    cell_count top, left, body;
    int32_t repeats, left_repeats, longest;
    bool ragged;
} member_tally;

static fl_status tally_cell(const label_table *labels, int32_t row, int32_t column, string_set *met,
                            member_tally *tally)
{
    span rest = sample_cell(labels->first_rows, row, column);
    const char mark = list_mark(labels, rest);
    int32_t place = column + span_has(sample_cell(labels->first_rows, row, 0), ':');
    for (span name; take_listed_name(&rest, mark, &name); place++) {
        const bool node = label_table_knows(labels, name);
        const int32_t known = met->count;
        if (node && string_set_add(met, name) == NO_STRING) {
            return OUT_OF_MEMORY(labels->in->error);
        }
        *(column == 0 ? &tally->left_repeats : &tally->repeats) += node && met->count == known;
        cell_count *const counts[] = {row == 0 ? &tally->top : NULL,
                                      column == 0 ? &tally->left : NULL,
                                      row > 0 && column > 0 ? &tally->body : NULL};
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            if (counts[i]) {
                counts[i]->cells++;
                counts[i]->nodes += node;
            }
        }
    }
    tally->longest = MAX(tally->longest, place);
    return FL_OK;
}

/* The first column comes last, so that its repeats show whether it only numbers the groups. */
static fl_status tally_members(const label_table *labels, member_tally *tally)
{
    const sample *s = labels->first_rows;
    string_set met = {0};
    fl_status status = FL_OK;
    for (int32_t r = 0; r < s->rows; r++) {
        tally->ragged |= s->row[r].count != s->row[0].count;
        for (int32_t c = 1; status == FL_OK && c < s->row[r].count; c++) {
            status = tally_cell(labels, r, c, &met, tally);
        }
    }
    for (int32_t r = 0; status == FL_OK && r < s->rows; r++) {
        status = tally_cell(labels, r, 0, &met, tally);
    }
    string_set_finish(&met);
    return status;
}

static bool mostly_nodes(cell_count count)
{
    return count.nodes > 0 && 10 * (int64_t)count.nodes >= 7 * (int64_t)count.cells;
}

static bool lines_are_named(const label_table *labels, const member_tally *tally)
{
    return 2 * tally->left.nodes < tally->left.cells ||
           (sample_counts_rows(labels->first_rows, 0, 0) &&
            2 * tally->left_repeats > tally->left.cells);
}

static fl_status ask_shape(const label_table *labels, label_shape first, label_shape second,
                           const char *doubt)
{
    static const char *const meanings[] = {
        [GROUP_COLUMNS] = "a group in each column",
        [GROUP_LINES] = "a group on each line",
        [NODE_ORDER] = "in the order of the nodes' numbers, or else of their first mention"};
    for (label_shape shape = first; shape != ANY_LABELS;
         shape = shape == first ? second : ANY_LABELS) {
        offer *added = question_offer(&labels->load->asked);
        SET_FLAG(&added->flags, groups_shape, "%s", groups_shape_words()[shape]);
        snprintf(added->meaning, sizeof added->meaning, "%s", meanings[shape]);
    }
    return REFUSE(labels->in, 0, "%s", doubt);
}

/* Members are nodes wherever they stand, and each stands once. In a table, labels repeat. */
static fl_status tell_shape(const label_table *labels, const member_tally *tally,
                            label_shape *shape)
{
    const sample *s = labels->first_rows;
    const bool named_lines = lines_are_named(labels, tally);
    const int32_t repeats = tally->repeats + (named_lines ? 0 : tally->left_repeats);
    const bool long_lines = tally->ragged && tally->body.cells > 3 * s->rows;
    *shape = NODE_TABLE;
    if (s->width == 0 || (labels->rows.dialect.separator == BLANKS &&
                          tally->left.nodes + tally->top.nodes + tally->body.nodes == 0)) {
        *shape = NODE_ORDER;
    } else if (!mostly_nodes(tally->body.cells > 0 || tally->top.cells < 3 ? tally->body
                                                                           : tally->top) ||
               (long_lines ? 3 : 10) * repeats > tally->body.nodes + tally->left.nodes) {
        return FL_OK;
    } else if (named_lines) {
        *shape = tally->longest > 2 && (tally->top.nodes > 0 || s->rows > 2) &&
                         sample_distinct(s, 0, 0) == s->rows
                     ? GROUP_LINES
                 : tally->top.nodes == 0 && tally->left.nodes > 0 ? GROUP_COLUMNS
                                                                  : NODE_TABLE;
    } else if (tally->top.nodes == 0) {
        *shape = GROUP_COLUMNS;
    } else if (tally->ragged || s->rows < s->width) {
        *shape = GROUP_LINES;
    } else if (s->rows > 2) {
        return ask_shape(labels, GROUP_COLUMNS, GROUP_LINES,
                         "every cell names a node, but nothing names the groups");
    }
    return FL_OK;
}

static void add_members(const label_table *labels, span cell, span group, csv_text *text)
{
    const char mark = list_mark(labels, cell);
    if (!mark && !means_missing(cell)) {
        add_pair(text, cell, group);
    }
    for (span name; mark && take_listed_name(&cell, mark, &name);) {
        add_pair(text, name, group);
    }
}

static void add_line(const label_table *labels, bool named, int64_t number, csv_text *text)
{
    const table *rows = &labels->rows;
    const phrase unnamed = phrase_of("%lld", (long long)number);
    span group = named ? rows->cell[0] : span_of(unnamed.text);
    const char *colon = named ? memchr(group.text, ':', group.length) : NULL;
    /* "red: Ada, Bo" has its first member in the same cell as its name. */
    if (colon) {
        const span first = span_trim(span_between(colon + 1, group.text + group.length));
        if (first.length == 0 || label_table_knows(labels, first)) {
            group = span_between(group.text, colon);
            add_members(labels, first, group, text);
        }
    }
    for (int32_t c = named; c < rows->count; c++) {
        add_members(labels, rows->cell[c], group, text);
    }
}

static fl_status rewrite_members(label_table *labels, label_shape shape, const member_tally *tally,
                                 csv_text *text)
{
    const sample *s = labels->first_rows;
    table *rows = &labels->rows;
    const bool headed =
        tally->top.nodes == 0 && (shape == GROUP_COLUMNS || !tally->ragged || s->row[0].count == 2);
    table_seek(rows, headed ? s->row[0].end : s->row[0].start);
    TRY(table_next(rows));
    for (int64_t line = 0; rows->count > 0; line++) {
        if (shape == GROUP_LINES) {
            add_line(labels, lines_are_named(labels, tally), line, text);
        }
        for (int32_t c = 0; shape == GROUP_COLUMNS && c < rows->count; c++) {
            const span name = sample_cell(s, headed ? 0 : NO_ROW, c);
            add_members(labels, rows->cell[c],
                        name.length > 0 ? name : span_of(phrase_of("%d", c).text), text);
        }
        TRY(table_next(rows));
    }
    return NOTE(labels->in, "Took each %s of %s for the members of a group.",
                shape == GROUP_LINES ? "line" : "column", input_short_name(labels->in));
}

typedef struct {
    int64_t number;
    fl_node node;
} numbered_node;

static int compare_numbers(const void *a, const void *b)
{
    const int64_t x = ((const numbered_node *)a)->number;
    const int64_t y = ((const numbered_node *)b)->number;
    return (x > y) - (x < y);
}

/* The order is certain if the graph's file lists its nodes, or if they are numbered to match. */
static fl_status rewrite_in_order(label_table *labels, numbered_node *order, csv_text *text)
{
    const loader *load = labels->load;
    const sample *s = labels->first_rows;
    const string_set *names = &load->graph.names;
    table *rows = &labels->rows;
    bool numbered = !load->ordered && load->declared_count == 0;
    for (fl_node u = 0; u < names->count; u++) {
        order[u].node = u;
        numbered = numbered && span_count(string_set_at(names, u), &order[u].number);
    }
    qsort(order, numbered ? (size_t)names->count : 0, sizeof *order, compare_numbers);
    const int64_t base = numbered && order[0].number > 0;
    const int64_t highest = numbered ? order[names->count - 1].number - base + 1 : -1;

    int64_t count = -1;
    table_seek(rows, s->row[0].start);
    do {
        TRY(table_next(rows));
        count++;
    } while (rows->count > 0);
    const bool headed = count != names->count && count != highest &&
                        sample_distinct(s, 1, 0) < sample_distinct(s, 0, 0);
    count -= headed;
    const bool told = load->source->groups_shape != NULL;
    const bool by_number = count == highest || (numbered && count > highest && (told || base == 0));
    if (!by_number && count != names->count) {
        return REFUSE(labels->in, 0,
                      "no row has a node and its label, separated by a comma, semicolon, tab, pipe "
                      "or space; nor do %s suit %s, one each",
                      number_of(count, "line").text, number_of(names->count, "node").text);
    }
    if (!told && count != highest && !load->ordered && load->declared_count == 0) {
        return ask_shape(labels, NODE_ORDER, ANY_LABELS,
                         "the labels name no nodes, and the graph's file does not list its nodes");
    }
    add_pair(text, span_of("node"), headed ? sample_cell(s, 0, 0) : span_of("group"));
    table_seek(rows, headed ? s->row[0].end : s->row[0].start);
    for (int64_t i = 0; i < count; i++) {
        TRY(table_next(rows));
        add_pair(text,
                 by_number ? span_of(phrase_of("%" PRId64, base + i).text)
                           : string_set_at(names, order[i].node),
                 table_cell(rows, 0));
    }
    return NOTE(labels->in, "Gave the labels in %s to the nodes in order, the first to %s.",
                input_short_name(labels->in),
                by_number ? number_count(base).text
                          : quoted(string_set_at(names, order[0].node)).text);
}

static fl_status rewrite_labels_alone(label_table *labels, csv_text *text)
{
    const sample *s = labels->first_rows;
    labels->rows.dialect.separator = NO_SEPARATOR;
    TRY(sample_take(labels->first_rows, &labels->rows));
    if (s->rows < 2 ||
        (sample_distinct(s, 0, 0) == s->rows && !labels->load->source->groups_shape)) {
        return table_refuse_one_column(&labels->rows, "a node and its label");
    }
    numbered_node *order = NEW_ARRAY(numbered_node, labels->load->graph.names.count);
    const fl_status status =
        order ? rewrite_in_order(labels, order, text) : OUT_OF_MEMORY(labels->in->error);
    free(order);
    return status;
}

fl_status labels_from_lists(label_table *labels, csv_text *text)
{
    const fl_source *source = labels->load->source;
    label_shape shape = (label_shape)choice_index(groups_shape_words(), source->groups_shape);
    member_tally tally = {0};
    if (shape == NODE_TABLE || (shape == ANY_LABELS && source->key_column) ||
        labels->first_rows->rows == 0) {
        return FL_OK;
    }
    TRY(tally_members(labels, &tally));
    TRY(shape == ANY_LABELS ? tell_shape(labels, &tally, &shape) : FL_OK);
    /* Words that differ on every line are keys that match nothing, not labels with spaces. */
    if (shape == NODE_TABLE ||
        (!source->groups_shape && shape == NODE_ORDER && labels->first_rows->width > 0 &&
         2 * sample_distinct(labels->first_rows, 0, 0) > labels->first_rows->rows)) {
        return FL_OK;
    }
    SET_FLAG(&labels->load->settled, groups_shape, "%s", groups_shape_words()[shape]);
    if (shape == NODE_ORDER) {
        return rewrite_labels_alone(labels, text);
    }
    add_pair(text, span_of("node"), span_of("group"));
    return rewrite_members(labels, shape, &tally, text);
}

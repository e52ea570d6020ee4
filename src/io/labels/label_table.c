/* Opening a table of labels, and telling its header from its rows. */
#include "io/labels/label_table.h"

#include "base/memory.h"
#include "graph/parts.h"

static fl_status open_key_spaces(label_table *labels)
{
    const draft *graph = &labels->load->graph;
    const input *in = labels->in;
    labels->space[labels->spaces++].attribute = NO_ATTRIBUTE;
    TRY(finder_for_names(&labels->space[0].find, &graph->names, in->progress, in->error));
    for (int32_t i = 0; i < graph->attributes.names.count && labels->spaces < MAX_KEY_SPACES; i++) {
        const span name = string_set_at(&graph->attributes.names, i);
        const attribute_column *column = &graph->attributes.column[i];
        if ((names_key(name) || names_nodes(name)) &&
            2 * (int64_t)column->values.count > graph->names.count) {
            key_space *space = &labels->space[labels->spaces++];
            space->attribute = i;
            TRY(finder_for_values(&space->find, column, in->progress, in->error));
        }
    }
    return FL_OK;
}

bool label_table_knows(const label_table *labels, span text)
{
    for (int32_t i = 0; i < labels->spaces; i++) {
        if (finder_match(&labels->space[i].find, text).node != FL_NO_NODE) {
            return true;
        }
    }
    return false;
}

static bool recurs_below(const sample *s, int32_t row, int32_t column)
{
    const span value = sample_cell(s, row, column);
    for (int32_t r = row + 1; value.length > 0 && r < s->rows; r++) {
        if (same_when_folded(sample_cell(s, r, column), value)) {
            return true;
        }
    }
    return false;
}

/* What a row's cells say about it. */
typedef struct {
    int header_words, nodes, recurring, numbers, words_over_numbers;
} row_signs;

static row_signs read_signs(const label_table *labels, int32_t row)
{
    const sample *s = labels->first_rows;
    row_signs signs = {0};
    for (int32_t c = 0; c < MIN(s->row[row].count, MAX_TITLE_ROWS); c++) {
        const span cell = sample_cell(s, row, c);
        const bool recurs = recurs_below(s, row, c);
        signs.header_words += (names_key(cell) || names_groups(cell)) && !recurs;
        signs.nodes += label_table_knows(labels, cell) && !recurs;
        signs.recurring += recurs;
        signs.numbers += starts_with_digit(cell);
        signs.words_over_numbers += !starts_with_digit(cell) && !means_missing(cell) &&
                                    sample_all(s, row + 1, c, starts_with_digit);
    }
    return signs;
}

/* A data frame's default header is "0,1" or ",0"; a series with a name has ",name". */
static bool is_frame_header(const sample *s, int32_t row)
{
    if (s->row[row].count != s->width) {
        return false;
    }
    if (sample_cell(s, row, 0).length == 0) {
        return row == 0 && s->row[row].filled + 1 == s->width && !sample_is_empty(s, 1, 0) &&
               sample_cell(s, 1, 0).length > 0;
    }
    return span_is(sample_cell(s, row, 0), "0") && span_is(sample_cell(s, row, 1), "1") &&
           !sample_all(s, row + 1, 1, starts_with_digit) && !recurs_below(s, row, 1) &&
           !sample_counts_rows(s, row, 0) && row + 1 < s->rows &&
           (recurs_below(s, row, 0) || !starts_with_digit(sample_cell(s, row + 1, 0)));
}

typedef enum { DATA_ROW, TITLE_ROW, GUESSED_HEADER, HEADER } row_role;

static row_role role_of(const label_table *labels, int32_t row)
{
    const sample *s = labels->first_rows;
    const sample_row *at = &s->row[row];
    if (is_frame_header(s, row)) {
        return HEADER;
    }
    const row_signs signs = read_signs(labels, row);
    if (at->filled < 2 && row + 1 < s->rows) {
        return at->count > 1 && signs.nodes > 0 ? DATA_ROW : TITLE_ROW;
    }
    const bool fits = at->count == s->width || at->count + 1 == s->width ||
                      (at->count > s->width && labels->rows.dialect.separator != BLANKS);
    if (signs.header_words >= 2 && fits) {
        return HEADER;
    }
    if (signs.nodes > 0 && fits) {
        return DATA_ROW;
    }
    if (!fits) {
        return signs.nodes > 0 && label_table_knows(labels, sample_cell(s, row, 0)) ? DATA_ROW
                                                                                    : TITLE_ROW;
    }
    if (signs.header_words > 0 || (signs.words_over_numbers > 0 && signs.recurring == 0)) {
        return HEADER;
    }
    return signs.recurring == 0 && signs.numbers == 0 ? GUESSED_HEADER : DATA_ROW;
}

static fl_status adopt_commented_header(label_table *labels)
{
    TRY(header_from_comment(&labels->header, labels->first_rows, &labels->rows));
    const span first = header_cell(&labels->header, 0);
    if (!names_key(first) && !span_is(first, "index")) {
        header_finish(&labels->header);
    }
    return FL_OK;
}

/* A row such as "id,group" above the first node is the header, whatever stands above it. */
static int32_t plain_header_row(const label_table *labels)
{
    const sample *s = labels->first_rows;
    for (int32_t row = 0; row < MIN(s->rows, MAX_TITLE_ROWS); row++) {
        const row_signs signs = read_signs(labels, row);
        if (signs.header_words >= 2 && s->row[row].count == s->width) {
            return row;
        }
        if (label_table_knows(labels, sample_cell(s, row, 0))) {
            break;
        }
    }
    return NO_ROW;
}

/* R writes no name above its row names. */
static bool has_row_names(const label_table *labels, int32_t row)
{
    const sample *s = labels->first_rows;
    return s->row[row].count + 1 == s->width &&
           (!names_key(sample_cell(s, row, 0)) ||
            (sample_counts_rows(s, row + 1, 0) && labels->rows.dialect.separator == BLANKS));
}

static fl_status find_header(label_table *labels)
{
    const sample *s = labels->first_rows;
    int32_t row = row_naming(s, labels->load->source->key_column);
    row = row == NO_ROW ? plain_header_row(labels) : row;
    row_role role = row == NO_ROW ? TITLE_ROW : HEADER;
    while (role == TITLE_ROW) {
        row++;
        role = row + 1 < MIN(s->rows, MAX_TITLE_ROWS) || row == 0 ? role_of(labels, row) : DATA_ROW;
        role = role == TITLE_ROW && row + 1 == s->rows ? DATA_ROW : role;
        /* A title can have as many cells as the header below it. */
        if (role != DATA_ROW && row + 2 < s->rows && role_of(labels, row + 1) == HEADER &&
            read_signs(labels, row + 1).header_words >= read_signs(labels, row).header_words) {
            role = TITLE_ROW;
        }
    }
    TRY(sample_note_titles(s, row, labels->in));
    labels->first = row + (role != DATA_ROW);
    if (role == DATA_ROW) {
        return adopt_commented_header(labels);
    }
    if (role == GUESSED_HEADER) {
        TRY(NOTE(labels->in, "Took line %lld of %s for a header, as %s names no node.",
                 (long long)s->row[row].line, input_short_name(labels->in),
                 quoted(sample_cell(s, row, 0)).text));
    }
    return header_from_row(&labels->header, s, row, has_row_names(labels, row), labels->in->error);
}

static bool has_marked_name(const string_set *names)
{
    for (fl_node u = 0; u < names->count; u++) {
        const char first = string_set_at(names, u).text[0];
        if (first == '#' || first == '%') {
            return true;
        }
    }
    return false;
}

/* Opens the input, or from now on what it was rewritten as in that step. */
static fl_status open_rows(label_table *labels, int step)
{
    const csv_text *text = &labels->rewritten[step];
    if (text->size > 0 || text->failed) {
        TRY(csv_as_input(text, labels->in, &labels->as_table[step]));
        labels->in = &labels->as_table[step];
    } else if (labels->first_rows) {
        return FL_OK;
    }
    table_finish(&labels->rows);
    sample_destroy(labels->first_rows);
    return table_open(&labels->rows, labels->in, has_marked_name(&labels->load->graph.names),
                      &labels->first_rows);
}

fl_status label_table_open(label_table *labels)
{
    const input *in = labels->in;
    TRY(open_key_spaces(labels));
    TRY(labels_are_json(in) ? labels_from_json(labels, &labels->rewritten[0]) : FL_OK);
    TRY(open_rows(labels, 0));
    TRY(labels_from_lists(labels, &labels->rewritten[1]));
    TRY(open_rows(labels, 1));
    if (labels->first_rows->width == 0) {
        return table_refuse_one_column(&labels->rows, "a node and its label");
    }
    TRY(find_header(labels));
    if (labels->first == labels->first_rows->rows) {
        return REFUSE(in, 0, "the table has a header but no rows");
    }
    labels->width = labels->header.count ? labels->header.count : labels->first_rows->width;
    TRY(label_table_find_key(labels));
    label_table_rewind(labels);
    return FL_OK;
}

void label_table_rewind(label_table *labels)
{
    const sample *s = labels->first_rows;
    table_seek(&labels->rows, labels->first > 0 ? s->row[labels->first - 1].end : s->row[0].start);
}

void label_table_finish(label_table *labels)
{
    table_finish(&labels->rows);
    sample_destroy(labels->first_rows);
    header_finish(&labels->header);
    free(labels->rewritten[0].data);
    free(labels->rewritten[1].data);
    for (int32_t i = 0; i < labels->spaces; i++) {
        finder_finish(&labels->space[i].find);
    }
}

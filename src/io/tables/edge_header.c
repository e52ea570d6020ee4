/* Where an edge list's edges start: after any titles, counts and header.
 *
 * A row is not an edge if its words name no node anywhere else in the file. Were such a row an
 * edge, it would be a part on its own and be left out, so the guess cannot change a figure. */
#include "base/memory.h"
#include "io/tables/edge_table.h"

#include <string.h>

enum { LOOKED_CELLS = 200 };

static ends_naming naming_of(const sample *s, int32_t row, int32_t ends[2])
{
    span cells[LOOKED_CELLS] = {{0}};
    const int32_t count = MIN(s->row[row].count, LOOKED_CELLS);
    for (int32_t c = 0; c < count; c++) {
        cells[c] = sample_cell(s, row, c);
    }
    const ends_naming naming = find_end_columns(cells, count, &ends[0], &ends[1]);
    for (int32_t c = 0, found = 0; naming == NOT_ENDS && c < count && found < 2; c++) {
        if (cells[c].length > 0) {
            ends[found++] = c;
        }
    }
    return naming;
}

static bool over_numbers(const sample *s, int32_t row, const int32_t ends[2])
{
    for (int end = 0; end < 2; end++) {
        if (starts_with_digit(sample_cell(s, row, ends[end])) ||
            !sample_all(s, row + 1, ends[end], starts_with_digit)) {
            return false;
        }
    }
    return true;
}

static bool same_name(span a, span b)
{
    spelling a_room;
    spelling b_room;
    return span_equal(spell_typed(a, &a_room), spell_typed(b, &b_room));
}

/* Whether the text could stand again after `offset`. Other spellings need a look at each row. */
static bool may_recur(const input *in, size_t offset, span name)
{
    for (size_t i = 0; i < name.length; i++) {
        if ((name.text[i] & 0x80) || name.text[i] == '"' || name.text[i] == ' ') {
            return true;
        }
    }
    return offset < in->size &&
           memmem(in->data + offset, in->size - offset, name.text, name.length);
}

/* Counts how many of the row's two names are nodes, and stops at `enough`. */
static fl_status count_nodes(edge_table *edges, int32_t row, const int32_t ends[2], int enough,
                             int *count)
{
    const sample *s = edges->first_rows;
    const span names[2] = {sample_cell(s, row, ends[0]), sample_cell(s, row, ends[1])};
    bool found[2] = {false, false};
    int possible = 0;
    for (int end = 0; end < 2; end++) {
        found[end] = edge_table_knows(edges, names[end]);
        possible += !edges->known && may_recur(edges->in, s->row[row].end.at, names[end]);
    }
    table *rows = &edges->rows;
    table_seek(rows, s->row[row].end);
    while (possible >= enough && found[0] + found[1] < enough) {
        TRY(table_next(rows));
        if (rows->count == 0) {
            break;
        }
        const span cells[2] = {table_cell(rows, ends[0]), table_cell(rows, ends[1])};
        if (same_name(cells[0], names[0]) && same_name(cells[1], names[1]) && enough == 2) {
            continue;
        }
        for (int end = 0; end < 2; end++) {
            found[end] |= names[end].length > 0 &&
                          (same_name(cells[0], names[end]) || same_name(cells[1], names[end]));
        }
    }
    *count = found[0] + found[1];
    return FL_OK;
}

static bool recurs_in_sample(const sample *s, int32_t row, int32_t column)
{
    const int32_t key = sample_key(s, row, column);
    if (sample_cell(s, row, column).length == 0) {
        return false;
    }
    for (size_t i = s->row[row].first + (size_t)s->row[row].count; i < s->cells; i++) {
        if (s->cell[i] == key) {
            return true;
        }
    }
    return false;
}

/* R numbers or names its rows, in quotes, and writes nothing above them. */
static bool has_row_names(const sample *s, int32_t header)
{
    return sample_counts_rows(s, header + 1, 0) ||
           (s->rows > header + 4 && sample_distinct(s, header + 1, 0) == s->rows - header - 1 &&
            s->row[header + 1].count == s->width && s->row[s->rows - 1].count == s->width &&
            s->row[header + 1].end.text.text[0] == '"');
}

/* A title has one cell, or is of another width than the table and shares no name with it. */
static bool is_title(const edge_table *edges, int32_t row)
{
    const sample *s = edges->first_rows;
    const sample_row *at = &s->row[row];
    if (row + 1 >= s->rows || row >= MAX_TITLE_ROWS) {
        return false;
    }
    int32_t ends[2];
    /* A roster's rows may all be shorter than its header. */
    if (naming_of(s, row, ends) >=
        (at->count > s->width && at->filled == at->count ? TWIN_ENDS : LIKELY_ENDS)) {
        return false;
    }
    if (at->filled < 2) {
        return at->count == 1 || !recurs_in_sample(s, row, 0);
    }
    if (recurs_in_sample(s, row, 0) || recurs_in_sample(s, row, 1)) {
        return false;
    }
    const bool numeric = starts_with_digit(sample_cell(s, row, 0));
    if (edge_table_knows(edges, sample_cell(s, row, 0))) {
        return false;
    }
    /* What stands above a header is a title, whatever its shape. */
    for (int32_t below = row + 1; below < MIN(s->rows, MAX_TITLE_ROWS); below++) {
        if (naming_of(s, below, ends) >= LIKELY_ENDS ||
            (!numeric && over_numbers(s, below, ends))) {
            return !recurs_in_sample(s, below, ends[0]) || !recurs_in_sample(s, below, ends[1]);
        }
    }
    const bool row_names = at->count + 1 == s->width && has_row_names(s, row);
    const bool weight_differs =
        MAX(at->count, s->width) == 3 && (at->count == 2 || looks_numeric(sample_cell(s, row, 2)));
    return !numeric && at->count != s->width && !row_names && !weight_differs &&
           2 * (row + 1) < s->rows;
}

/* Whether a row such as "34 78" or "5 5 4" gives the counts of the nodes and edges below it. */
static fl_status is_count_row(edge_table *edges, int32_t row, bool *counts)
{
    const sample *s = edges->first_rows;
    const int32_t cells = s->row[row].count;
    int64_t number[3] = {0};
    for (int32_t c = 0; c < cells; c++) {
        if (cells > 3 || !span_count(sample_cell(s, row, c), &number[c])) {
            return FL_OK;
        }
    }
    const int64_t nodes = cells == 3 ? MAX(number[0], number[1]) : number[0];
    const int64_t declared = number[cells - 1];
    if (cells < 2 || declared < s->rows - row - 1 || (cells == 2 && declared < nodes / 2) ||
        declared > (int64_t)edges->in->size / 4) {
        return FL_OK;
    }
    table *rows = &edges->rows;
    int64_t seen = 0;
    int64_t least = INT64_MAX;
    int64_t most = 0;
    table_seek(rows, s->row[row].end);
    TRY(table_next(rows));
    for (; rows->count > 0; seen++) {
        int64_t u = 0;
        int64_t v = 0;
        if (seen == declared || !span_count(table_cell(rows, 0), &u) ||
            !span_count(table_cell(rows, 1), &v) || MAX(u, v) > nodes) {
            return FL_OK;
        }
        least = MIN(least, MIN(u, v));
        most = MAX(most, MAX(u, v));
        TRY(table_next(rows));
    }
    const bool unlike_an_edge = cells != s->width || (cells == 3 && number[0] == number[1]);
    *counts = seen == declared && seen > 1 &&
              (unlike_an_edge || most == (least == 0 ? nodes - 1 : nodes));
    return FL_OK;
}

static bool has_values(const sample *s, int32_t row)
{
    for (int32_t c = 0; c < MIN(s->row[row].count, LOOKED_CELLS); c++) {
        const span cell = sample_cell(s, row, c);
        if (starts_with_digit(cell) || looks_numeric(cell) ||
            (c >= 2 && recurs_in_sample(s, row, c))) {
            return true;
        }
    }
    return false;
}

static bool starts_with_letter(span cell)
{
    return is_letter(cell.text[0]);
}

/* A data frame without column names is written with the header ",0,1", or "0,1". */
static bool is_numbered_header(const sample *s, int32_t row)
{
    if (span_is(sample_cell(s, row, 0), "0") && span_is(sample_cell(s, row, 1), "1")) {
        return sample_all(s, row + 1, 0, starts_with_letter) &&
               sample_all(s, row + 1, 1, starts_with_letter);
    }
    return sample_cell(s, row, 0).length == 0 && span_is(sample_cell(s, row, 1), "0") &&
           span_is(sample_cell(s, row, 2), "1") && sample_counts_rows(s, row + 1, 0);
}

static fl_status guess_header(edge_table *edges, int32_t row, bool *is_header)
{
    const sample *s = edges->first_rows;
    const input *in = edges->in;
    int32_t ends[2];
    const ends_naming naming = naming_of(s, row, ends);
    const bool numbers_below = over_numbers(s, row, ends);
    /* A roster's choices may be headed 1, 2, 3. */
    const bool keyed =
        s->width > 2 &&
        (names_key(sample_cell(s, row, 0)) ||
         (!starts_with_digit(sample_cell(s, row, 0)) && span_is(sample_cell(s, row, 1), "1") &&
          span_is(sample_cell(s, row, 2), "2") &&
          !recurs_in_sample(s, row, 1) == !starts_with_digit(sample_cell(s, row + 1, 0)))) &&
        !recurs_in_sample(s, row, 0) && row + 2 < s->rows;
    *is_header =
        is_numbered_header(s, row) || (numbers_below && naming != NOT_ENDS) || keyed ||
        (s->row[row].count + 1 == s->width && !has_values(s, row) && has_row_names(s, row) &&
         s->rows > row + 4 && !recurs_in_sample(s, row, 0) && !recurs_in_sample(s, row, 1));
    if (*is_header || (naming == NOT_ENDS && !numbers_below && has_values(s, row))) {
        return FL_OK;
    }
    const int enough = naming == SURE_ENDS ? 2 : 1;
    int nodes = 0;
    TRY(count_nodes(edges, row, ends, enough, &nodes));
    const long long line = s->row[row].line;
    const phrase a = quoted(sample_cell(s, row, ends[0]));
    const phrase b = quoted(sample_cell(s, row, ends[1]));
    const bool alone = row + 1 == s->rows;
    *is_header = nodes < enough && (naming >= LIKELY_ENDS || !alone);
    if (*is_header && naming != SURE_ENDS) {
        return NOTE(in, "Took line %lld of %s for a header, as %s and %s name no node elsewhere%s.",
                    line, input_short_name(in), a.text, b.text,
                    edges->known ? "" : "; --header no reads it as an edge");
    }
    const bool wordy = naming >= LIKELY_ENDS || names_key(sample_cell(s, row, ends[0])) ||
                       names_key(sample_cell(s, row, ends[1]));
    if (!*is_header && wordy && !edges->known) {
        return NOTE(in,
                    "Took line %lld (%s, %s) for an edge, as its names appear again; --header yes "
                    "skips it.",
                    line, a.text, b.text);
    }
    return FL_OK;
}

/* The row that holds a column named by a flag is the header. */
static int32_t flagged_header(const edge_table *edges)
{
    const fl_source *source = edges->source;
    const char *const wanted[] = {source->source_column, source->target_column,
                                  source->weight_column};
    int32_t row = NO_ROW;
    for (size_t i = 0; row == NO_ROW && i < COUNT_OF(wanted); i++) {
        row = row_naming(edges->first_rows, wanted[i]);
    }
    return row;
}

static fl_status adopt_commented_header(edge_table *edges)
{
    int32_t source = 0;
    int32_t target = 0;
    TRY(header_from_comment(&edges->header, edges->first_rows, &edges->rows));
    if (find_end_columns(edges->header.cell, edges->header.count, &source, &target) < LIKELY_ENDS) {
        header_finish(&edges->header);
    }
    return FL_OK;
}

static fl_status find_first_row(edge_table *edges)
{
    const sample *s = edges->first_rows;
    const char *told = edges->source->header;
    const bool none = told && strcmp(told, "no") == 0;
    int32_t row = none ? NO_ROW : flagged_header(edges);
    bool is_header = row != NO_ROW || (told && !none);
    if (row == NO_ROW) {
        row = 0;
        while (told ? row + 1 < s->rows && s->row[row].filled < 2 : is_title(edges, row)) {
            row++;
        }
    }
    TRY(sample_note_titles(s, row, edges->in));
    bool counts = false;
    if (!is_header && !told) {
        TRY(is_count_row(edges, row, &counts));
        TRY(counts ? FL_OK : guess_header(edges, row, &is_header));
    }
    edges->first = row + (is_header || counts);
    if (counts) {
        return NOTE(edges->in,
                    "Took line %lld of %s for the counts of nodes and edges, which it matches; "
                    "--header no reads it as an edge.",
                    (long long)s->row[row].line, input_short_name(edges->in));
    }
    if (!is_header) {
        return none ? FL_OK : adopt_commented_header(edges);
    }
    const bool shift = s->row[row].count + 1 == s->width && has_row_names(s, row);
    return header_from_row(&edges->header, s, row, shift, edges->in->error);
}

fl_status edge_table_find_header(edge_table *edges)
{
    TRY(find_first_row(edges));
    edges->width = edges->header.count ? edges->header.count : MAX(edges->first_rows->width, 3);
    return FL_OK;
}

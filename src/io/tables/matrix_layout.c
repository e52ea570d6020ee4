/* Where a table's matrix lies, among titles, names, facts about people and totals, and how well
 * the table fits one. */
#include "base/memory.h"
#include "io/tables/shapes.h"

#include <math.h>
#include <string.h>

typedef struct {
    const sample *s;
    matrix_layout *m;
    int32_t first, end; /* the sampled rows of values */
    int64_t rows;       /* in the whole file */
} matrix_view;

static bool is_value(span cell)
{
    return looks_numeric(cell) || means_no_tie(cell) || span_among(cell, "x|true|yes|y");
}

static bool is_bit(span cell)
{
    return means_no_tie(cell) || span_among(cell, "1|1.0|x|true|yes|y");
}

static span name_above(const matrix_view *v, int32_t column)
{
    return sample_cell(v->s, v->m->names_above ? v->m->top : NO_ROW, column - v->m->no_corner);
}

span matrix_key(span name, spelling *room)
{
    spelling folding;
    name = spell_folded(name, &folding);
    size_t length = 0;
    for (size_t i = name.length > 1 && name.text[0] == 'x' && is_digit(name.text[1]);
         i < name.length && length < sizeof room->text; i++) {
        if (is_letter(name.text[i]) || is_digit(name.text[i]) || (name.text[i] & 0x80)) {
            room->text[length++] = name.text[i];
        } else if (length > 0 && is_digit(room->text[length - 1]) && i + 1 < name.length) {
            room->text[length++] = '.';
        }
    }
    return (span){room->text, length};
}

/* A title is short, or has the row of names below it. */
static bool is_title(const sample *s, int32_t row)
{
    return (s->row[row].count + 1 < s->width && !is_value(sample_cell(s, row, 0))) ||
           (s->row[row].filled < 2 && !is_value(sample_cell(s, row, 0))) ||
           (!is_value(sample_cell(s, row + 1, s->width - 1)) &&
            !is_value(sample_cell(s, row + 1, s->width - 2)) && row + 2 < s->rows &&
            is_value(sample_cell(s, row + 2, s->width - 1)) &&
            s->row[row].filled < s->row[row + 1].filled);
}

/* 0, 1, 2 or 1, 2, 3, with any of the letters that programs put before them. */
static bool numbers_columns(const sample *s, int32_t row, int32_t from, int32_t to)
{
    int64_t first = 0;
    for (int32_t c = from; c < to; c++) {
        span name = sample_cell(s, row, c);
        int64_t number = 0;
        name = span_after(name, strspn(name.text, "VXvx[,idID"));
        name.length -= name.length > 0 && name.text[name.length - 1] == ']';
        first = c == from && span_count(name, &number) ? number : first;
        if (!span_count(name, &number) || first > 1 || number != first + c - from) {
            return false;
        }
    }
    return to - from > 2;
}

static void find_names(const edge_table *edges, matrix_layout *m)
{
    const sample *s = edges->first_rows;
    while (m->top + 1 < s->rows && m->top < MAX_TITLE_ROWS && is_title(s, m->top)) {
        m->top++;
    }
    const int32_t last = s->rows - 1;
    m->to = MAX(MAX(s->width, s->row[m->top].count), s->row[last].count);
    const span corner = sample_cell(s, m->top, 0);
    m->no_corner = s->row[m->top].count + 1 == m->to && corner.length > 0 &&
                   s->row[MIN(m->top + 1, last)].count == m->to;
    while (m->to > 2 && !m->no_corner && sample_is_empty(s, m->top, m->to - 1)) {
        m->to--;
    }
    const bool bare_corner = corner.length == 0 && s->row[m->top].filled + 1 == m->to &&
                             sample_cell(s, last, 0).length > 0;
    const bool beside = sample_cell(s, last, 0).length > 0 && !is_value(sample_cell(s, last, 0));
    m->names_above = m->no_corner || bare_corner || !is_value(sample_cell(s, m->top, m->to - 1)) ||
                     (!is_value(corner) && looks_numeric(sample_cell(s, last, 0))) ||
                     numbers_columns(s, m->top, beside, m->to) ||
                     (!looks_numeric(corner) && numbers_columns(s, m->top, 2, m->to)) ||
                     (beside && s->rows - m->top == m->to && !is_bit(sample_cell(s, m->top, 1)) &&
                      !is_bit(sample_cell(s, m->top, 2)) && names_key(corner));
    if (edges->source->header) {
        m->names_above = span_is(span_of(edges->source->header), "yes");
        m->no_corner &= m->names_above;
    }
    const int32_t first = m->top + m->names_above;
    const bool one_each = sample_distinct(s, first, 0) == s->rows - first && s->rows - first > 3;
    const bool named =
        m->no_corner || bare_corner || beside ||
        (m->names_above && span_equal(sample_cell(s, first, 0), sample_cell(s, m->top, 1))) ||
        (one_each &&
         (m->names_above ? !names_one_series(corner, sample_cell(s, m->top, 1)) &&
                               (names_key(corner) || s->rows - first != m->to ||
                                looks_numeric(sample_cell(s, m->top, 1)) != looks_numeric(corner))
                         : sample_counts_rows(s, first, 0)));
    m->names = named ? 0 : NO_COLUMN;
    m->from = named;
}

bool matrix_row_is_total(const table *rows, const matrix_layout *layout)
{
    const span name = table_cell(rows, layout->names);
    if (!names_total(name) &&
        !(name.length == 0 && layout->margins && layout->names != NO_COLUMN)) {
        return false;
    }
    bool bits = true;
    for (int32_t c = layout->from; bits && c < rows->count; c++) {
        bits = is_bit(rows->cell[c]);
    }
    return !bits || span_starts(name, "total");
}

static bool is_total(const matrix_view *v, int32_t column)
{
    if (names_total(name_above(v, column))) {
        return span_starts(name_above(v, column), "total") ||
               !sample_all(v->s, v->first, column, is_bit);
    }
    bool sums = v->m->names_above && v->end - v->first > 3 && column - v->m->from > 3;
    for (int32_t r = v->first; sums && r < v->end; r++) {
        double sum = 0;
        double value = 0;
        for (int32_t c = v->m->from; c < column; c++) {
            sum += span_number(sample_cell(v->s, r, c), &value) ? value : 0;
        }
        sums = span_number(sample_cell(v->s, r, column), &value) && fabs(value - sum) <= 1e-9 * sum;
    }
    return sums;
}

static bool names_a_row(const matrix_view *v, int32_t column)
{
    for (int32_t r = v->first; r < v->end; r++) {
        if (same_when_folded(sample_cell(v->s, r, v->m->names), name_above(v, column))) {
            return true;
        }
    }
    return false;
}

/* A column of words, or of other numbers beside columns of 0 and 1, is about the row's person. */
static bool is_fact(const matrix_view *v, int32_t column, bool bits)
{
    const span name = name_above(v, column);
    if (v->m->names == NO_COLUMN || name.length == 0 || names_a_row(v, column)) {
        return false;
    }
    int32_t odd = 0;
    for (int32_t r = v->first; r < v->end; r++) {
        odd += !(bits ? is_bit : is_value)(sample_cell(v->s, r, column));
    }
    return 4 * odd > v->end - v->first || (names_groups(name) && !span_is(name, "target"));
}

static fl_status trim(matrix_view *v, table *rows)
{
    matrix_layout *m = v->m;
    for (bool total = true; total && v->end > v->first + 2; v->end -= total) {
        table_seek(rows, v->s->row[v->end - 1].start);
        const fl_status status = table_next(rows);
        TRY(status == FL_INVALID ? FL_OK : status);
        total = status == FL_OK && matrix_row_is_total(rows, m);
    }
    while (m->to > m->from + 2 && is_total(v, m->to - 1)) {
        m->to--;
        m->margins = true;
    }
    int32_t binary = 0;
    for (int32_t c = m->from; c < m->to; c++) {
        int32_t r = v->first;
        while (r < v->end && is_bit(sample_cell(v->s, r, c))) {
            r++;
        }
        binary += r == v->end;
    }
    const bool bits = binary > 2 && 2 * binary > m->to - m->from;
    /* Row numbers give way to the ids beside them. */
    if (m->names == 0 && m->names_above && names_row_number(name_above(v, 0)) &&
        sample_counts_rows(v->s, v->first, 0) && is_fact(v, 1, bits) &&
        sample_distinct(v->s, v->first, 1) == v->s->rows - v->first) {
        m->names = m->from++;
    }
    while (m->to > m->from + 1 && is_fact(v, m->from, bits)) {
        m->from++;
    }
    while (m->to > m->from + 1 && is_fact(v, m->to - 1, bits)) {
        m->to--;
    }
    return FL_OK;
}

/* What the cells say, with each row paired with the column `own[row]`, if any. */
typedef struct {
    int32_t paired;
    bool hollow, symmetric, triangular;
} pairing;

static pairing judge_pairing(const matrix_view *v, const int32_t *own)
{
    pairing found = {0, true, true, true};
    for (int32_t r = v->first; r < v->end; r++) {
        found.paired += own[r] != NO_COLUMN;
        found.hollow &= means_no_tie(sample_cell(v->s, r, own[r]));
        for (int32_t other = v->first; own[r] != NO_COLUMN && other < r; other++) {
            const span there = sample_cell(v->s, r, own[other]);
            const span back = sample_cell(v->s, other, own[r]);
            found.symmetric &= own[other] == NO_COLUMN || span_equal(there, back);
            found.triangular &= means_no_tie(there) || means_no_tie(back);
        }
    }
    return found;
}

static fl_status pair_by_name(const matrix_view *v, pairing *found, fl_error *error)
{
    string_set keys = {0};
    int32_t own[SAMPLE_ROWS];
    int32_t row_of[SAMPLE_ROWS];
    spelling room;
    bool failed = false;
    for (int32_t r = v->first; r < v->end && !failed; r++) {
        const int32_t key =
            string_set_add(&keys, matrix_key(sample_cell(v->s, r, v->m->names), &room));
        failed = key == NO_STRING;
        row_of[MAX(key, 0)] = r;
        own[r] = NO_COLUMN;
    }
    for (int32_t c = v->m->from; c < v->m->to && !failed; c++) {
        const int32_t key = string_set_find(&keys, matrix_key(name_above(v, c), &room));
        if (key != NO_STRING) {
            own[row_of[key]] = c;
        }
    }
    string_set_finish(&keys);
    if (failed) {
        return OUT_OF_MEMORY(error);
    }
    *found = judge_pairing(v, own);
    return FL_OK;
}

static pairing pair_by_place(const matrix_view *v)
{
    int32_t own[SAMPLE_ROWS];
    for (int32_t r = v->first; r < v->end; r++) {
        own[r] = v->m->from + r - v->first;
    }
    return judge_pairing(v, own);
}

typedef struct {
    int64_t cells, strays, zeros, bits;
} cell_tally;

static cell_tally tally_cells(const matrix_view *v)
{
    cell_tally tally = {0};
    for (int32_t r = v->first; r < v->end; r++) {
        for (int32_t c = v->m->from; c < v->m->to && tally.strays <= 100 + tally.cells / 2; c++) {
            const span cell = sample_cell(v->s, r, c);
            tally.cells++;
            tally.strays += !is_value(cell);
            tally.zeros += means_no_tie(cell);
            tally.bits += is_bit(cell);
        }
    }
    return tally;
}

static matrix_fit fit_named(const matrix_view *v, pairing by_name, bool square)
{
    const int32_t size = v->m->to - v->m->from;
    const bool worded = !looks_numeric(name_above(v, v->m->from + 1));
    const int32_t rows = v->end - v->first;
    /* Numbers pair off by chance, as people 1 to 18 do with events 1 to 14. */
    if (by_name.paired < 2 || 2 * by_name.paired <= MIN(rows, size) || v->rows > 3 * size + 2 ||
        (v->m->no_corner && size == 2 && !worded)) {
        return NO_MATRIX;
    }
    if (worded || (square && by_name.paired == rows) ||
        (by_name.hollow && (by_name.symmetric || by_name.triangular))) {
        return ONE_MODE_MATRIX;
    }
    return by_name.hollow ? EITHER_MATRIX : NO_MATRIX;
}

static fl_status find_fit(const matrix_view *v, fl_error *error)
{
    matrix_layout *m = v->m;
    const int32_t size = m->to - m->from;
    const bool named = m->names_above && m->names != NO_COLUMN;
    const bool square = v->rows == size;
    const cell_tally tally = tally_cells(v);
    const bool binary = tally.bits == tally.cells;
    pairing by_name = {0};
    TRY(named ? pair_by_name(v, &by_name, error) : FL_OK);
    const pairing by_place = square ? pair_by_place(v) : (pairing){0};
    const bool numbered =
        numbers_columns(v->s, m->top, m->from - m->no_corner, m->to - m->no_corner) ||
        sample_counts_rows(v->s, v->first, m->names);
    m->by_place = square && by_name.paired < v->end - v->first &&
                  (by_name.paired == 0 || (numbered && by_place.hollow && !by_name.hollow));
    m->fit = named && !m->by_place && 3 * tally.strays <= tally.cells
                 ? fit_named(v, by_name, square)
                 : NO_MATRIX;
    const span above[] = {name_above(v, 0), name_above(v, 1), name_above(v, 2)};
    int32_t ends[2];
    if (m->fit != NO_MATRIX || tally.strays > 0 ||
        find_end_columns(above, 3, &ends[0], &ends[1]) >=
            (size > 3 && binary ? SURE_ENDS : LIKELY_ENDS)) {
        return FL_OK;
    }
    /* A short list of weighted edges can be square too, but has neither an empty diagonal nor only
     * zeros and ones. */
    const bool symmetric = by_place.symmetric && size > 3;
    if (square && size >= 3 && (by_place.hollow || symmetric || (binary && !named))) {
        m->fit = !named || symmetric || numbered ? ONE_MODE_MATRIX : EITHER_MATRIX;
    } else if (m->names == NO_COLUMN ? binary && size > 3
                                     : 4 * tally.zeros >= tally.cells || (named && size > 3)) {
        const bool one_each = m->names == NO_COLUMN || sample_distinct(v->s, v->first, m->names) >=
                                                           0.9 * (v->end - v->first);
        m->fit = one_each ? TWO_MODE_MATRIX : NO_MATRIX;
    }
    return FL_OK;
}

fl_status matrix_find_layout(edge_table *edges, matrix_layout *layout)
{
    const sample *s = edges->first_rows;
    *layout = (matrix_layout){.fit = NO_MATRIX};
    find_names(edges, layout);
    matrix_view v = {s, layout, layout->top + layout->names_above, s->rows, 0};
    TRY(trim(&v, &edges->rows));
    v.rows = v.end - v.first;
    if (layout->to - layout->from < 2 || v.rows < 2) {
        return FL_OK;
    }
    /* Only a table that could yet be square is worth counting to its end. */
    table_seek(&edges->rows, s->row[s->rows - 1].end);
    while (!s->whole && v.rows <= 3 * (int64_t)layout->to + 2) {
        const fl_status status = table_next(&edges->rows);
        TRY(status == FL_INVALID ? FL_OK : status);
        if (status != FL_OK || edges->rows.count == 0) {
            break;
        }
        v.rows += !matrix_row_is_total(&edges->rows, layout);
    }
    return find_fit(&v, edges->in->error);
}

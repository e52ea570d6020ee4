#include "io/text/sample.h"

#include "base/memory.h"

#include <string.h>

enum { MAX_SAMPLE_CELLS = 200000, MAX_SAMPLE_BYTES = 4 << 20, LEAST_ROWS = 4 };

static fl_status keep_row(sample *s, const table *rows)
{
    if (!array_reserve(&s->cell, &s->capacity, s->cells + (size_t)rows->count, sizeof *s->cell)) {
        return OUT_OF_MEMORY(rows->lines.in->error);
    }
    s->comment = s->rows == 0 ? rows->comment : s->comment;
    sample_row *row = &s->row[s->rows++];
    *row = (sample_row){s->cells,   rows->count, 0,          rows->stray_quote,
                        rows->line, rows->start, rows->lines};
    for (int32_t i = 0; i < rows->count; i++) {
        const span text = span_trim(rows->cell[i]);
        row->filled += text.length > 0;
        s->cell[s->cells] = string_set_add(&s->texts, text);
        if (s->cell[s->cells++] == NO_STRING) {
            return OUT_OF_MEMORY(rows->lines.in->error);
        }
    }
    return FL_OK;
}

/* On a tie the later row decides, as titles come first. */
static int32_t commonest_width(const sample *s)
{
    int32_t width = 0;
    int32_t most = 0;
    for (int32_t r = 0; r < s->rows; r++) {
        if (s->row[r].count < 2 || s->row[r].count == width) {
            continue;
        }
        int32_t same = 0;
        for (int32_t other = 0; other < s->rows; other++) {
            same += s->row[other].count == s->row[r].count;
        }
        if (same >= most) {
            most = same;
            width = s->row[r].count;
        }
    }
    return width;
}

fl_status sample_take(sample *s, table *rows)
{
    const line_reader start = rows->lines;
    string_set_finish(&s->texts);
    s->rows = 0;
    s->cells = 0;
    s->whole = false;
    s->comment = (span){0};
    for (int tries = 0; tries < SAMPLE_ROWS; tries++) {
        if (tries >= LEAST_ROWS &&
            (s->cells > MAX_SAMPLE_CELLS || rows->lines.at - start.at > MAX_SAMPLE_BYTES)) {
            break;
        }
        const fl_status status = table_next(rows);
        if (status == FL_INVALID && rows->count < MAX_COLUMNS &&
            rows->lines.text.length <= MAX_LINE_BYTES) {
            TRY(table_split(rows, span_of("?")));
        } else {
            TRY(status);
        }
        if (rows->count == 0) {
            s->whole = true;
            break;
        }
        TRY(keep_row(s, rows));
    }
    s->width = commonest_width(s);
    table_seek(rows, start);
    return FL_OK;
}

void sample_destroy(sample *s)
{
    if (s) {
        string_set_finish(&s->texts);
        free(s->cell);
        free(s);
    }
}

int32_t sample_key(const sample *s, int32_t row, int32_t column)
{
    const bool inside = row >= 0 && row < s->rows && column >= 0 && column < s->row[row].count;
    return inside ? s->cell[s->row[row].first + (size_t)column] : NO_STRING;
}

span sample_cell(const sample *s, int32_t row, int32_t column)
{
    const int32_t key = sample_key(s, row, column);
    return key == NO_STRING ? span_of("") : string_set_at(&s->texts, key);
}

bool sample_all(const sample *s, int32_t row, int32_t column, bool (*test)(span))
{
    bool any = false;
    for (; row < s->rows; row++) {
        const span cell = sample_cell(s, row, column);
        if (!means_missing(cell)) {
            if (!test(cell)) {
                return false;
            }
            any = true;
        }
    }
    return any;
}

bool sample_is_empty(const sample *s, int32_t row, int32_t column)
{
    while (row < s->rows && sample_cell(s, row, column).length == 0) {
        row++;
    }
    return row >= s->rows;
}

static int compare_keys(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

int32_t sample_distinct(const sample *s, int32_t row, int32_t column)
{
    int32_t keys[SAMPLE_ROWS];
    size_t count = 0;
    for (; row < s->rows; row++) {
        if (sample_cell(s, row, column).length > 0) {
            keys[count++] = sample_key(s, row, column);
        }
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    int32_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        distinct += i == 0 || keys[i] != keys[i - 1];
    }
    return distinct;
}

bool sample_counts_rows(const sample *s, int32_t row, int32_t column)
{
    int64_t first = 0;
    if (!span_count(sample_cell(s, row, column), &first) || first > 1) {
        return false;
    }
    for (int32_t r = row; r < s->rows; r++) {
        int64_t number = 0;
        if (!span_count(sample_cell(s, r, column), &number) || number != first + r - row) {
            return false;
        }
    }
    return true;
}

bool starts_with_digit(span text)
{
    return text.length > 0 && is_digit(text.text[0]);
}

bool looks_numeric(span text)
{
    double number = 0;
    const char *comma = text.length ? memchr(text.text, ',', text.length) : NULL;
    if (!comma) {
        return span_number(text, &number);
    }
    return span_number(span_between(text.text, comma), &number) &&
           span_number(span_between(comma + 1, text.text + text.length), &number);
}

fl_status sample_note_titles(const sample *s, int32_t row, const input *in)
{
    int64_t count = 0;
    if (row <= 0) {
        return FL_OK;
    }
    /* A count alone can be neither an edge nor a label, so nothing is being guessed. */
    if (row == 1 && s->row[0].filled == 1 && span_count(sample_cell(s, 0, 0), &count)) {
        return FL_OK;
    }
    line_reader first = s->row[0].start;
    TRY(lines_next(&first));
    return NOTE(in, "Skipped %s at the top of %s as a title: %s.", number_of(row, "line").text,
                input_short_name(in), quoted(span_trim(first.text)).text);
}

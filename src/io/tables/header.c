#include "io/tables/header.h"

#include "base/memory.h"

#include <string.h>

static fl_status copy_cells(table_header *header, const span *cells, int32_t count, fl_error *error)
{
    header_finish(header);
    header->cell = NEW_ARRAY(span, count);
    if (!header->cell) {
        return OUT_OF_MEMORY(error);
    }
    /* Only once all are in has the text stopped moving. */
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t c = 0; c < count; c++) {
            spelling room;
            const int32_t number = string_set_add(&header->texts, spell_name(cells[c], &room));
            if (number == NO_STRING) {
                return OUT_OF_MEMORY(error);
            }
            header->cell[c] = string_set_at(&header->texts, number);
        }
    }
    header->count = count;
    return FL_OK;
}

fl_status header_from_row(table_header *header, const sample *first_rows, int32_t row, bool shift,
                          fl_error *error)
{
    const int32_t count = first_rows->row[row].count + shift;
    span *cells = NEW_ARRAY(span, count);
    if (!cells) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t c = 0; c < count; c++) {
        cells[c] = sample_cell(first_rows, row, c - shift);
    }
    const fl_status status = copy_cells(header, cells, count, error);
    free(cells);
    return status;
}

fl_status header_from_comment(table_header *header, const sample *first_rows, table *rows)
{
    span comment = first_rows->comment;
    header_finish(header);
    if (comment.length == 0 || span_has(comment, '"')) {
        return FL_OK;
    }
    comment = span_after(comment, strspn(comment.text, "#%/ \t"));
    const fl_status status = table_split(rows, comment);
    if (status != FL_OK || rows->count != first_rows->width) {
        return status == FL_INVALID ? FL_OK : status;
    }
    return copy_cells(header, rows->cell, rows->count, rows->lines.in->error);
}

bool header_repeats(const table_header *header, const table *rows)
{
    if (header->count != rows->count) {
        return false;
    }
    for (int32_t c = rows->count - 1; c >= 0; c--) {
        if (!span_equal(header->cell[c], rows->cell[c])) {
            return false;
        }
    }
    return true;
}

span header_cell(const table_header *header, int32_t column)
{
    return column >= 0 && column < header->count ? header->cell[column] : span_of("");
}

phrase header_describe(const table_header *header, int32_t column)
{
    phrase words = {""};
    if (header_cell(header, column).length > 0) {
        return quoted(header->cell[column]);
    }
    phrase_list(&words, "column %d", column + 1);
    return words;
}

phrase header_flag(const table_header *header, int32_t column)
{
    enum { LONGEST = 24 };
    const span name = header_cell(header, column);
    bool plain = name.length > 0 && name.length <= LONGEST && is_letter(name.text[0]) &&
                 !span_is(name, "none");
    for (size_t i = 0; i < name.length; i++) {
        plain &= is_letter(name.text[i]) || is_digit(name.text[i]) || strchr("_.", name.text[i]);
    }
    for (int32_t c = 0; plain && c < header->count; c++) {
        plain = c == column || !same_when_folded(header->cell[c], name);
    }
    return plain ? phrase_of("%s", name.text) : phrase_of("%d", column + 1);
}

fl_status header_find(const table_header *header, int32_t width, const char *wanted,
                      const char *flag, const input *in, int32_t *column)
{
    phrase names = {""};
    *column = NO_COLUMN;
    for (int32_t c = header->count - 1; c >= 0; c--) {
        if (same_when_folded(header->cell[c], span_of(wanted)) &&
            (*column == NO_COLUMN || !span_equal(header->cell[*column], span_of(wanted)))) {
            *column = c;
        }
    }
    int64_t number = 0;
    if (*column == NO_COLUMN && span_count(span_of(wanted), &number) && number >= 1 &&
        number <= width) {
        *column = (int32_t)number - 1;
    }
    if (*column != NO_COLUMN) {
        return FL_OK;
    }
    for (int32_t c = 0; c < header->count; c++) {
        phrase_list(&names, "%s", header_describe(header, c).text);
    }
    return REFUSE(in, 0, "there is no column %s; %s takes a number from 1 to %d%s%s",
                  quoted(span_of(wanted)).text, flag, width,
                  header->count ? ", or one of " : ", as the file has no header", names.text);
}

int32_t row_naming(const sample *first_rows, const char *wanted)
{
    int64_t number = 0;
    if (!wanted || span_count(span_of(wanted), &number)) {
        return NO_ROW;
    }
    for (int32_t r = 0; r < MIN(first_rows->rows, MAX_TITLE_ROWS); r++) {
        for (int32_t c = 0; first_rows->row[r].count > 1 && c < first_rows->row[r].count; c++) {
            if (same_when_folded(sample_cell(first_rows, r, c), span_of(wanted))) {
                return r;
            }
        }
    }
    return NO_ROW;
}

void header_finish(table_header *header)
{
    string_set_finish(&header->texts);
    free(header->cell);
    *header = (table_header){0};
}

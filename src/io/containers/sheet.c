/* A sheet as the CSV that a spreadsheet would save, so that the reader of tables can take it. */
#include "base/memory.h"
#include "io/containers/cells.h"
#include "io/containers/workbook.h"

#include <float.h>
#include <string.h>

/* Excel's own. */
enum { LAST_COLUMN = 16384, LAST_ROW = 1048576, LETTERS = 26 };

/* A row's filled cells, from its first to its last. */
typedef struct {
    size_t end; /* in the text */
    int32_t number, first, last;
} filled_row;

typedef enum { CELL_NUMBER, CELL_DATE, CELL_SHARED, CELL_SWITCH, CELL_TEXT } cell_kind;

typedef struct {
    const workbook *book;
    input *out;
    input rows; /* their text, without line ends or padding */
    size_t capacity;
    filled_row *row;
    size_t row_count, row_capacity;

    int32_t row_number, column; /* from 1 */
    cell_kind kind;
    bool formula, valued;
    text_buffer value;
    int64_t unsaved;
    phrase first_unsaved;
} sheet_reader;

static phrase cell_name(const sheet_reader *r)
{
    char letters[4] = "";
    int at = 3;
    for (int32_t left = r->column; left > 0 && at > 0; left = (left - 1) / LETTERS) {
        letters[--at] = (char)('A' + (left - 1) % LETTERS);
    }
    return phrase_of("%s%d", letters + at, r->row_number);
}

static fl_status refuse_damage(const sheet_reader *r, const char *what)
{
    return REFUSE(r->out, r->row_number, "the sheet is damaged: %s; save the workbook again", what);
}

/* Shared strings and empty cells make a sheet larger than its XML. */
static fl_status make_room(const sheet_reader *r, input *text, size_t *capacity, size_t extra)
{
    if (text->size + extra < *capacity) {
        return FL_OK;
    }
    TRY(input_check_expansion(text, "sheet's", (double)r->book->packed->in->size,
                              (double)text->size + (double)extra));
    return input_make_room(text, capacity, extra);
}

static void put_repeated(input *text, char c, int32_t count)
{
    memset(text->data + text->size, c, (size_t)count);
    text->size += (size_t)count;
}

static fl_status put_cell(sheet_reader *r, span text, bool in_quotes)
{
    if (r->row_count == 0 || r->row[r->row_count - 1].number != r->row_number) {
        if (!array_reserve(&r->row, &r->row_capacity, r->row_count + 1, sizeof *r->row)) {
            return OUT_OF_MEMORY(r->out->error);
        }
        r->row[r->row_count++] = (filled_row){0, r->row_number, r->column, r->column};
    }
    filled_row *row = &r->row[r->row_count - 1];
    input *rows = &r->rows;
    TRY(make_room(r, rows, &r->capacity, (size_t)(r->column - row->last) + 2 * text.length + 2));
    put_repeated(rows, ',', r->column - row->last);
    put_repeated(rows, '"', in_quotes);
    for (size_t i = 0; i < text.length; i++) {
        put_repeated(rows, text.text[i], 1 + (text.text[i] == '"'));
    }
    put_repeated(rows, '"', in_quotes);
    row->last = r->column;
    row->end = rows->size;
    return FL_OK;
}

static fl_status put_value(sheet_reader *r, span value)
{
    int64_t whole = 0;
    double number = 0;
    decimal shown;
    if (r->kind == CELL_SHARED) {
        if (!span_count(value, &whole) || (size_t)whole >= r->book->string_count) {
            return refuse_damage(r, "a cell's text is missing");
        }
        value = span_trim(string_set_at(&r->book->strings, r->book->string_at[whole]));
    } else if (r->kind == CELL_SWITCH) {
        value = span_of(span_among(value, "1|true") ? "TRUE" : "FALSE");
    } else if (r->kind != CELL_TEXT && span_number(value, &number)) {
        if (r->kind == CELL_DATE && cell_date(number, r->book->from_1904, &shown)) {
            return put_cell(r, span_of(shown.text), true);
        }
        if (span_count(value, &whole)) {
            return put_cell(r, value, false);
        }
        /* Excel stores 1.1 as 1.1000000000000001, and shows 15 digits. */
        shown = decimal_rounded(number, DBL_DIG);
        return put_cell(r, span_of(shown.text), false);
    }
    return value.length > 0 ? put_cell(r, value, true) : FL_OK;
}

static fl_status open_row(sheet_reader *r, const xml_element *element)
{
    int64_t number = r->row_number + 1;
    const span given = xml_attribute(element, "r");
    if ((given.text && !span_count(given, &number)) || number <= r->row_number ||
        number > LAST_ROW) {
        return refuse_damage(r, "its rows are out of order");
    }
    r->row_number = (int32_t)number;
    r->column = 0;
    return FL_OK;
}

static fl_status open_cell(sheet_reader *r, const xml_element *element)
{
    const span place = xml_attribute(element, "r");
    int32_t column = 0;
    for (size_t i = 0; i < place.length && is_letter(place.text[i]) && column <= LAST_COLUMN; i++) {
        column = LETTERS * column + ascii_lower(place.text[i]) - 'a' + 1;
    }
    column = column > 0 ? column : r->column + 1;
    if (column <= r->column || column > LAST_COLUMN || r->row_number == 0) {
        return refuse_damage(r, "its cells are out of order");
    }
    const span type = xml_attribute(element, "t");
    int64_t style = 0;
    span_count(xml_attribute(element, "s"), &style);
    const bool date = (size_t)style < r->book->style_count && r->book->is_date[style];
    r->kind = span_among(type, "|n") ? (date ? CELL_DATE : CELL_NUMBER)
              : span_is(type, "s")   ? CELL_SHARED
              : span_is(type, "b")   ? CELL_SWITCH
                                     : CELL_TEXT;
    r->column = column;
    r->formula = r->valued = false;
    r->value.length = 0;
    return FL_OK;
}

static fl_status on_start(void *context, const xml_element *element)
{
    if (span_is(element->name, "c") && span_is(element->parent, "row")) {
        return open_cell(context, element);
    }
    return span_is(element->name, "row") && span_is(element->parent, "sheetData")
               ? open_row(context, element)
               : FL_OK;
}

static fl_status on_end(void *context, const xml_element *element)
{
    sheet_reader *r = context;
    if (span_is(element->name, "v")) {
        xml_element run = *element;
        run.name = span_of("t");
        r->valued = element->text.length > 0 || r->kind == CELL_TEXT;
        return workbook_add_run(&r->value, &run, r->out->error);
    }
    if (!span_is(element->name, "c") || !span_is(element->parent, "row")) {
        r->formula |= span_is(element->name, "f");
        return workbook_add_run(&r->value, element, r->out->error);
    }
    const span value = span_trim((span){r->value.length ? r->value.text : "", r->value.length});
    if (r->formula && !r->valued && value.length == 0 && r->unsaved++ == 0) {
        r->first_unsaved = cell_name(r);
    }
    return value.length > 0 && r->column > 0 ? put_value(r, value) : FL_OK;
}

/* Every row that holds anything gets the same number of cells. */
static fl_status lay_out(const sheet_reader *r)
{
    input *out = r->out;
    int32_t first = LAST_COLUMN;
    int32_t last = 0;
    for (size_t i = 0; i < r->row_count; i++) {
        first = MIN(first, r->row[i].first);
        last = MAX(last, r->row[i].last);
    }
    size_t capacity = 0;
    size_t size = r->rows.size + (size_t)r->row_number + 1;
    for (size_t i = 0; i < r->row_count; i++) {
        size += (size_t)(r->row[i].first - first + last - r->row[i].last);
    }
    TRY(make_room(r, out, &capacity, size));
    filled_row before = {.number = 1};
    for (size_t i = 0; i < r->row_count; before = r->row[i++]) {
        const filled_row *row = &r->row[i];
        put_repeated(out, '\n', row->number - before.number);
        put_repeated(out, ',', row->first - first);
        memcpy(out->data + out->size, r->rows.data + before.end, row->end - before.end);
        out->size += row->end - before.end;
        put_repeated(out, ',', last - row->last);
    }
    put_repeated(out, '\n', r->row_count > 0);
    out->data[out->size] = '\0';
    if (r->unsaved == 0) {
        return FL_OK;
    }
    return NOTE(out,
                "Read %s of %s as empty, such as %s, since no value is saved. Open and save the "
                "workbook in a spreadsheet to compute them.",
                number_of(r->unsaved, "formula").text, input_short_name(out),
                r->first_unsaved.text);
}

fl_status sheet_read(const workbook *book, int32_t sheet, input *out)
{
    sheet_reader reader = {.book = book, .out = out, .rows = *out};
    const xml_handlers handlers = {on_start, on_end, .context = &reader, .keeps_spaces = true};
    fl_status status = workbook_walk(book, book->sheet[sheet].member, out, &handlers);
    status = status == FL_OK ? lay_out(&reader) : status;
    input_finish(&reader.rows);
    free(reader.row);
    free(reader.value.text);
    return status;
}

#include "io/text/table.h"

#include "base/memory.h"

#include <string.h>

/* The part of a row that is still to be split. */
typedef struct {
    const char *at, *end;
    char separator;
} cursor;

static bool splits_at_blanks(char separator)
{
    return separator == BLANKS || separator == WIDE_BLANKS;
}

/* The text always ends in NUL, so at[1] can be read. */
static bool at_separator(const char *at, char separator)
{
    if (separator == BLANKS) {
        return is_blank(*at);
    }
    if (separator == WIDE_BLANKS) {
        return *at == '\t' || (*at == ' ' && is_blank(at[1]));
    }
    return *at == separator;
}

static const char *skip_padding(const char *at, char separator)
{
    while (is_blank(*at) && (*at != separator || separator == BLANKS)) {
        at++;
    }
    return at;
}

static fl_status push_cell(table *rows, span cell)
{
    if ((size_t)rows->count == rows->cell_capacity &&
        !array_reserve(&rows->cell, &rows->cell_capacity, (size_t)rows->count + 1, sizeof cell)) {
        return OUT_OF_MEMORY(rows->lines.in->error);
    }
    if (rows->count == MAX_COLUMNS) {
        return REFUSE(rows->lines.in, rows->line, "the row is over the limit of %s",
                      number_of(MAX_COLUMNS, "column").text);
    }
    rows->cell[rows->count++] = cell;
    return FL_OK;
}

/* Quotes inside are doubled, or else follow a backslash. NULL if there is no closing one. */
static const char *closing_quote(const char *open, bool backslashes, bool *escapes)
{
    *escapes = false;
    for (const char *at = strchr(open + 1, *open); at; at = strchr(at + 1, *open)) {
        if (backslashes ? at[-1] != '\\' : at[1] != *open) {
            return at;
        }
        *escapes = true;
        at += !backslashes;
    }
    return NULL;
}

static bool ends_cell(const char *at, char separator)
{
    const char *next = skip_padding(at, separator);
    return *next == '\0' || is_line_end(*next) || at_separator(at, separator) || *next == separator;
}

/* The copy's address is filled in once the row is whole, as the scratch space may move. */
static fl_status push_unescaped(table *rows, span raw, char escape)
{
    if (!array_reserve(&rows->scratch, &rows->scratch_capacity, rows->scratch_size + raw.length,
                       1)) {
        return OUT_OF_MEMORY(rows->lines.in->error);
    }
    const size_t first = rows->scratch_size;
    for (size_t i = 0; i < raw.length; i++) {
        i += raw.text[i] == escape && i + 1 < raw.length && raw.text[i + 1] == rows->dialect.quote;
        rows->scratch[rows->scratch_size++] = raw.text[i];
    }
    rows->borrowed = true;
    return push_cell(rows, (span){NULL, rows->scratch_size - first});
}

/* A quoted cell may run on over several lines. */
static fl_status reach(table *rows, cursor *row, const char *close)
{
    const char *start = row->at;
    while (close >= row->end) {
        TRY(lines_next(&rows->lines));
        row->end = rows->lines.text.text + rows->lines.text.length;
        if (row->end - start > MAX_LINE_BYTES) {
            return REFUSE(rows->lines.in, rows->line, "the quote that opens here is never closed");
        }
    }
    row->at = close + 1;
    return FL_OK;
}

/* Takes nothing when text follows the closing quote, as in "Bud" Smith. */
static fl_status take_quoted(table *rows, cursor *row, bool *taken)
{
    const char *open = row->at;
    for (int backslashes = 0; backslashes <= 1; backslashes++) {
        bool escapes = false;
        const char *close = closing_quote(open, backslashes, &escapes);
        if (!close || !ends_cell(close + 1, row->separator)) {
            continue;
        }
        *taken = true;
        TRY(reach(rows, row, close));
        span raw = span_between(open + 1, close);
        rows->needless_quote |= !needs_quotes(raw);
        if (rows->dialect.guarded && span_starts(raw, "'") && needs_guard(raw)) {
            raw = span_after(raw, 1);
        }
        return escapes ? push_unescaped(rows, raw, (char)(backslashes ? '\\' : *open))
                       : push_cell(rows, raw);
    }
    if (*open == '"' && !memchr(open + 1, '"', (size_t)(row->end - open - 1))) {
        return REFUSE(rows->lines.in, rows->line,
                      "the quote that opens here is never closed; a quote within a quoted name is "
                      "written twice");
    }
    rows->stray_quote = true;
    return FL_OK;
}

/* networkx writes an edge's data as {'weight': 2}, and a node of a grid as (0, 1). */
static const char *skip_brackets(const table *rows, const cursor *row)
{
    if (*row->at == '{' && rows->count == 2) {
        const char *close = memrchr(row->at, '}', (size_t)(row->end - row->at));
        return close ? close : row->at;
    }
    if (*row->at == '(' && row->separator == BLANKS && rows->count < 2) {
        const char *close = memchr(row->at, ')', (size_t)(row->end - row->at));
        return close ? close : row->at;
    }
    return row->at;
}

static fl_status take_bare(table *rows, cursor *row)
{
    const char *start = row->at;
    const char *at = skip_brackets(rows, row);
    while (at < row->end && !at_separator(at, row->separator)) {
        at++;
    }
    row->at = at;
    span cell = span_between(start, at);
    /* Plain ASCII at both ends is the usual case, and needs no closer look. */
    if (at > start && (*start < '0' || *start == '=' || *start == '@' || at[-1] <= ' ' ||
                       ((*start | at[-1]) & 0x80))) {
        double number = 0;
        cell = span_trim(cell);
        rows->bare_formula |= needs_guard(cell) && !span_number(cell, &number);
    }
    return push_cell(rows, cell);
}

fl_status table_split(table *rows, span line)
{
    cursor row = {line.text, line.text + line.length, rows->dialect.separator};
    if (rows->dialect.blanks_too && !span_has(span_trim(line), '\t')) {
        row.separator = BLANKS;
    }
    const bool blanks = splits_at_blanks(row.separator);
    rows->count = 0;
    rows->scratch_size = 0;
    rows->borrowed = rows->stray_quote = false;
    for (;; row.at++) {
        row.at = skip_padding(row.at, row.separator);
        if (blanks && (row.at >= row.end || (rows->count >= 2 && *row.at == '#'))) {
            break;
        }
        bool taken = false;
        if (*row.at == rows->dialect.quote) {
            TRY(take_quoted(rows, &row, &taken));
        }
        if (!taken) {
            TRY(take_bare(rows, &row));
        } else if (!blanks) {
            row.at = skip_padding(row.at, row.separator);
        }
        if (row.at >= row.end) {
            break;
        }
    }
    const char *copy = rows->scratch;
    for (int32_t i = 0; rows->borrowed && i < rows->count; i++) {
        if (!rows->cell[i].text) {
            rows->cell[i].text = copy;
            copy += rows->cell[i].length;
        }
    }
    return FL_OK;
}

typedef enum { PLAIN_LINE, COMMENT_LINE, MARKED_LINE } line_kind;

/* A marked line, such as "#tag,b", may be a comment or a row. */
static line_kind kind_of(span line, char separator)
{
    const char *at = skip_padding(line.text, BLANKS);
    if (at[0] == '/' && at[1] == '/') {
        return at[2] == '\0' || is_space(at[2]) || at[2] == '/' ? COMMENT_LINE : MARKED_LINE;
    }
    if (at[0] != '#' && at[0] != '%') {
        return PLAIN_LINE;
    }
    if (at[1] == '\0' || is_space(at[1]) || at[1] == at[0]) {
        return COMMENT_LINE;
    }
    return at[1] == separator && separator != WIDE_BLANKS ? PLAIN_LINE : MARKED_LINE;
}

static bool is_blank_row(const table *rows)
{
    for (int32_t i = 0; i < rows->count; i++) {
        if (rows->cell[i].length > 0) {
            return false;
        }
    }
    return true;
}

/* A comment need not be well formed, so a line that cannot be split is no error. */
static fl_status weigh_marked_line(table *rows, span line, bool *is_row)
{
    const line_reader after = rows->lines;
    const fl_status status = table_split(rows, line);
    const bool fits = status == FL_OK && rows->count >= 2 &&
                      (rows->lines.at == after.at || rows->dialect.marked_names) &&
                      (!rows->dialect.width || rows->count == rows->dialect.width);
    if (!fits || !rows->dialect.marked_names) {
        rows->lines = after;
    }
    if (fits && !rows->dialect.marked_names && rows->rowlike_comments++ == 0) {
        rows->rowlike_comment = rows->line;
    }
    *is_row = fits && rows->dialect.marked_names;
    return status == FL_INVALID ? FL_OK : status;
}

fl_status table_next(table *rows)
{
    rows->comment = (span){0};
    for (;;) {
        rows->start = rows->lines;
        TRY(lines_next(&rows->lines));
        const span line = rows->lines.text;
        rows->line = rows->lines.number;
        if (!line.text) {
            rows->count = 0;
            return FL_OK;
        }
        const line_kind kind = kind_of(line, rows->dialect.separator);
        bool is_row = false;
        if (kind == PLAIN_LINE) {
            TRY(table_split(rows, line));
            is_row = !is_blank_row(rows);
        } else if (kind == MARKED_LINE) {
            TRY(weigh_marked_line(rows, line, &is_row));
        }
        if (is_row) {
            return FL_OK;
        }
        rows->comment = kind == PLAIN_LINE ? rows->comment : line;
    }
}

void table_seek(table *rows, line_reader bookmark)
{
    rows->lines = bookmark;
    rows->count = 0;
    rows->rowlike_comments = 0;
}

fl_status table_check_width(const table *rows, int32_t width)
{
    for (int32_t i = width; i < rows->count; i++) {
        if (rows->cell[i].length > 0) {
            return REFUSE(rows->lines.in, rows->line,
                          "%d cells separated by %s, where other rows have %d; put double quotes "
                          "round a name or number that contains %s",
                          rows->count, table_separator_name(rows), width,
                          table_separator_name(rows));
        }
    }
    return FL_OK;
}

fl_status table_refuse_one_column(table *rows, const char *wanted)
{
    /* A row that cannot be split has a better message of its own. */
    TRY(table_next(rows));
    const span cell = table_cell(rows, 0);
    const bool wrapped =
        span_starts(rows->lines.text, "\"") &&
        (span_has(cell, ',') || span_has(cell, ';') || span_has(cell, '\t') || span_has(cell, ' '));
    if (wrapped) {
        return REFUSE(rows->lines.in, rows->line,
                      "each whole row is in quotes, as one cell; split it into columns in your "
                      "spreadsheet, or remove the quotes");
    }
    return REFUSE(rows->lines.in, rows->line,
                  "no row has %s, separated by a comma, semicolon, tab, pipe or space", wanted);
}

fl_status table_note_comments(const table *rows)
{
    const input *in = rows->lines.in;
    if (rows->rowlike_comments == 0) {
        return FL_OK;
    }
    return NOTE(in,
                "Skipped %s of %s as comments, the first being line %lld. If a name starts with #, "
                "%% or //, put it in double quotes.",
                number_of(rows->rowlike_comments, "line").text, input_short_name(in),
                (long long)rows->rowlike_comment);
}

const char *table_separator_name(const table *rows)
{
    switch (rows->dialect.separator) {
    case ',':
        return "commas";
    case ';':
        return "semicolons";
    case '\t':
        return "tabs";
    case '|':
        return "pipes";
    default:
        return "spaces";
    }
}

void table_finish(table *rows)
{
    free(rows->cell);
    free(rows->scratch);
}

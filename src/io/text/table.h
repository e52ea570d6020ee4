/* Delimited text, row by row: the one reader for edge lists, matrices and label tables. */
#ifndef IO_TABLE_H
#define IO_TABLE_H

#include "io/text/lines.h"

/* Two separators stand for runs: of any blanks, and of two or more spaces. */
enum { BLANKS = ' ', WIDE_BLANKS = '_', NO_SEPARATOR = '\x1f', NO_COLUMN = -1 };

typedef struct {
    char separator, quote;
    int32_t width;     /* the commonest number of cells in a row */
    bool marked_names; /* a row such as "#tag,b" is data, not a comment */
    bool blanks_too;   /* a row without a tab is split at its spaces */
    bool guarded;      /* fl_write_csv_field() wrote this, and its guards must come off */
} dialect;

typedef struct {
    line_reader lines;
    dialect dialect;

    /* The current row. Unquoted cells are trimmed. */
    span *cell;
    int32_t count;                     /* 0 past the last row */
    int64_t line;                      /* where it starts */
    line_reader start;                 /* a bookmark just before it */
    bool borrowed;                     /* some cells last only until the next row */
    bool stray_quote;                  /* some cell has text after its closing quote */
    bool needless_quote, bare_formula; /* what our own writer would not have done */

    span comment;                              /* the last comment before this row */
    int64_t rowlike_comments, rowlike_comment; /* how many could be rows, and the first's line */

    char *scratch;
    size_t cell_capacity, scratch_size, scratch_capacity;
} table;

/* Moves to the next row that is not blank or a comment. */
fl_status table_next(table *rows);

/* Splits one line into the current row, be it a comment or not. */
fl_status table_split(table *rows, span line);

/* Goes back, or on, to a bookmark. */
void table_seek(table *rows, line_reader bookmark);

/* Empty beyond the row's end, and for NO_COLUMN. */
static inline span table_cell(const table *rows, int32_t column)
{
    return column >= 0 && column < rows->count ? rows->cell[column] : (span){"", 0};
}

/* Refuses a row with anything beyond `width` cells. */
fl_status table_check_width(const table *rows, int32_t width);

/* Refuses a table without a separator. `wanted` is what a row should hold. */
fl_status table_refuse_one_column(table *rows, const char *wanted);

fl_status table_note_comments(const table *rows);

/* "commas", "tabs" */
const char *table_separator_name(const table *rows);

void table_finish(table *rows);

/* Whether a spreadsheet would take the text for a formula, once any leading apostrophes are gone.
 */
bool needs_guard(span text);

/* Whether fl_write_csv_field() puts the text in quotes. */
bool needs_quotes(span text);

#endif

/* The first rows of a table, kept so that its dialect, header and columns can be told. */
#ifndef IO_SAMPLE_H
#define IO_SAMPLE_H

#include "io/text/table.h"

enum { SAMPLE_ROWS = 400, MAX_TITLE_ROWS = 20, NO_ROW = -1 };

typedef struct {
    size_t first;
    int32_t count, filled; /* cells, and those that are not empty */
    bool stray_quote;
    int64_t line;
    line_reader start, end; /* bookmarks */
} sample_row;

typedef struct {
    sample_row row[SAMPLE_ROWS];
    int32_t rows;
    bool whole;    /* the table has no more rows */
    int32_t width; /* the commonest number of cells, among rows with several */
    span comment;  /* the last comment before the first row */
    string_set texts;
    int32_t *cell; /* numbers in `texts`, row after row */
    size_t cells, capacity;
} sample;

/* Tells the dialect of `in`, and samples it. `marked_names` says that names may start with # or %.
 */
fl_status table_open(table *rows, const input *in, bool marked_names, sample **first_rows);

/* Samples from where `rows` stands, passing over malformed rows, and goes back there. */
fl_status sample_take(sample *first_rows, table *rows);
void sample_destroy(sample *first_rows);

/* A cell's number in `texts`, and its trimmed text. Beyond the row they are NO_STRING and empty. */
int32_t sample_key(const sample *first_rows, int32_t row, int32_t column);
span sample_cell(const sample *first_rows, int32_t row, int32_t column);

/* Whether a column has values from `row` on, and all pass `test`. */
bool sample_all(const sample *first_rows, int32_t row, int32_t column, bool (*test)(span));
bool sample_is_empty(const sample *first_rows, int32_t row, int32_t column);
int32_t sample_distinct(const sample *first_rows, int32_t row, int32_t column);

/* Whether a column counts 0, 1, 2... or 1, 2, 3... from `row` on. */
bool sample_counts_rows(const sample *first_rows, int32_t row, int32_t column);

bool starts_with_digit(span text);

/* With a decimal point or a decimal comma. */
bool looks_numeric(span text);

/* Says that the rows above `row` were skipped. */
fl_status sample_note_titles(const sample *first_rows, int32_t row, const input *in);

#endif

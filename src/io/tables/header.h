/* A table's header, and finding a column by it. */
#ifndef IO_HEADER_H
#define IO_HEADER_H

#include "io/text/sample.h"

/* Its cells are copies, so they outlast the row. */
typedef struct {
    string_set texts;
    span *cell;
    int32_t count; /* 0 when there is no header */
} table_header;

/* From a sampled row. R writes no name above its row names, so `shift` adds an empty one. */
fl_status header_from_row(table_header *header, const sample *first_rows, int32_t row, bool shift,
                          fl_error *error);

/* From the comment above the first row, if that has a cell for each column. */
fl_status header_from_comment(table_header *header, const sample *first_rows, table *rows);

/* Whether the current row repeats the header, as in files joined with cat. */
bool header_repeats(const table_header *header, const table *rows);

span header_cell(const table_header *header, int32_t column);

/* "\"age\"" or "column 3" */
phrase header_describe(const table_header *header, int32_t column);

/* What a flag would call the column: its name if that is plain and its own, or else its number. */
phrase header_flag(const table_header *header, int32_t column);

/* The column that a flag gives by name, or by number from 1; else an error that lists them. */
fl_status header_find(const table_header *header, int32_t width, const char *wanted,
                      const char *flag, const input *in, int32_t *column);

/* The first of the leading rows to have a cell `wanted`, or NO_ROW. */
int32_t row_naming(const sample *first_rows, const char *wanted);

void header_finish(table_header *header);

#endif

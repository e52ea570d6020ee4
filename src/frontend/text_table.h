/* A table for people, aligned by display width. It keeps no cells, but asks for each twice, so
 * that it can be printed when memory has run out. */
#ifndef FRONTEND_TEXT_TABLE_H
#define FRONTEND_TEXT_TABLE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { TABLE_MAX_COLUMNS = 24, TABLE_CELL_SIZE = 128 };

typedef struct {
    const char *title;
    bool numeric; /* aligned to the right */
    int spare;    /* where a terminal is too narrow, columns go from 1 upward; 0 stays */
} table_column;

/* A cell is `text` if that is set, else `buffer`. */
typedef struct {
    const char *text;
    char buffer[TABLE_CELL_SIZE];
} table_cell;

typedef struct {
    const table_column *columns;
    int column_count;
    int32_t row_count;
    void (*fill_row)(const void *context, int32_t row, table_cell *cells);
    const void *context;
} text_table;

void table_set(table_cell *cell, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Leaves out each column that is empty in every row, and spare ones that do not fit. */
void table_write(const text_table *rows, FILE *out, bool ascii);

#endif

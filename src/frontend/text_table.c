#include "frontend/text_table.h"

#include "base/memory.h"
#include "frontend/text.h"

#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>

/* A longer cell is printed whole, and pushes the rest of its own row along. */
enum { WIDEST_COLUMN = 48, GUTTER = 2, TITLES = -1 };

void table_set(table_cell *cell, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cell->buffer, sizeof cell->buffer, format, arguments);
    va_end(arguments);
}

static void read_row(const text_table *rows, int32_t row, table_cell cells[TABLE_MAX_COLUMNS])
{
    memset(cells, 0, TABLE_MAX_COLUMNS * sizeof *cells);
    if (row != TITLES) {
        rows->fill_row(rows->context, row, cells);
    }
    for (int c = 0; c < rows->column_count; c++) {
        if (!cells[c].text) {
            cells[c].text = row == TITLES ? rows->columns[c].title : cells[c].buffer;
        }
    }
}

static void write_row(const text_table *rows, const table_cell *cells, const int *widths, FILE *out,
                      bool ascii)
{
    int pending = 0; /* spaces, held back so that no line ends in them */
    for (int c = 0; c < rows->column_count; c++) {
        if (widths[c] == 0) {
            continue;
        }
        const int padding = MAX(widths[c] - text_width(cells[c].text, ascii), 0);
        pending += rows->columns[c].numeric ? padding : 0;
        if (cells[c].text[0]) {
            fprintf(out, "%*s", pending, "");
            text_write(out, cells[c].text, ascii);
            pending = 0;
        }
        pending += GUTTER + (rows->columns[c].numeric ? 0 : padding);
    }
    fputc('\n', out);
}

static int table_width(const text_table *rows, const int *widths)
{
    int total = -GUTTER;
    for (int c = 0; c < rows->column_count; c++) {
        total += widths[c] ? GUTTER + widths[c] : 0;
    }
    return total;
}

static void fit_terminal(const text_table *rows, int *widths, FILE *out)
{
    struct winsize size;
    if (ioctl(fileno(out), TIOCGWINSZ, &size) != 0 || size.ws_col == 0) {
        return;
    }
    int fewer[TABLE_MAX_COLUMNS];
    memcpy(fewer, widths, sizeof fewer);
    for (int turn = 1; table_width(rows, fewer) > size.ws_col; turn++) {
        if (turn == TABLE_MAX_COLUMNS) {
            return; /* it wraps whatever is left out */
        }
        for (int c = 0; c < rows->column_count; c++) {
            fewer[c] = rows->columns[c].spare == turn ? 0 : fewer[c];
        }
    }
    memcpy(widths, fewer, sizeof fewer);
}

void table_write(const text_table *rows, FILE *out, bool ascii)
{
    table_cell cells[TABLE_MAX_COLUMNS];
    int widths[TABLE_MAX_COLUMNS] = {0};
    for (int32_t row = 0; row < rows->row_count; row++) {
        read_row(rows, row, cells);
        for (int c = 0; c < rows->column_count; c++) {
            widths[c] = MAX(widths[c], MIN(text_width(cells[c].text, ascii), WIDEST_COLUMN));
        }
    }
    /* A column with no text stays at 0, and is left out with its title. */
    for (int c = 0; c < rows->column_count; c++) {
        widths[c] = widths[c] ? MAX(widths[c], text_width(rows->columns[c].title, ascii)) : 0;
    }
    fit_terminal(rows, widths, out);
    for (int32_t row = TITLES; row < rows->row_count; row++) {
        read_row(rows, row, cells);
        write_row(rows, cells, widths, out, ascii);
    }
}

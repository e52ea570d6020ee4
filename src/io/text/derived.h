/* A table made in memory from a file of another shape, to be read like any other. */
#ifndef IO_DERIVED_H
#define IO_DERIVED_H

#include "io/text/input.h"

/* A zeroed one is empty. Running out of memory shows only at the end. */
typedef struct {
    char *data;
    size_t size, capacity;
    bool failed;
} csv_text;

void csv_add_cell(csv_text *text, span cell, bool ends_row);

/* An input that borrows the text, and is otherwise like `original`. */
fl_status csv_as_input(const csv_text *text, const input *original, input *derived);

#endif

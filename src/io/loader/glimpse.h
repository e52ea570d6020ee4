/* What the reader of a table leaves for a preview: its first rows, and how it took them. */
#ifndef IO_GLIMPSE_H
#define IO_GLIMPSE_H

#include "graph/string_set.h"
#include "io/loader/question.h"

enum { GLIMPSE_ROWS = 60, GLIMPSE_COLUMNS = 256, GLIMPSE_BYTES = 200 };

typedef struct {
    int32_t rows, columns;
    bool has_header, failed; /* for want of memory */
    string_set texts;
    int32_t cell[GLIMPSE_ROWS * GLIMPSE_COLUMNS];
    fl_column_role role[GLIMPSE_COLUMNS];
    flag_set chosen;
} glimpse;

#endif

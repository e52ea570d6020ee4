/* Columns of text, with a row for each node. A zeroed table is empty. */
#ifndef GRAPH_ATTRIBUTES_H
#define GRAPH_ATTRIBUTES_H

#include "graph/string_set.h"

enum { MAX_ATTRIBUTES = 10000, NO_ATTRIBUTE = -1 };

/* How readily a column serves as the grouping. */
typedef enum {
    OFFER_IF_PLAUSIBLE,
    OFFER_NEVER,  /* only when asked for by name */
    OFFER_ALWAYS, /* the file says that these are the groups */
} group_offer;

typedef struct {
    string_set values;
    int32_t *of_row; /* a value's number, or NO_STRING */
    size_t rows, capacity;
    group_offer offer;
} attribute_column;

typedef struct {
    string_set names;
    attribute_column *column;
    size_t capacity;
} attribute_table;

/* The column of that name, new or old. */
fl_status attributes_add(attribute_table *table, span name, int32_t *column, fl_error *error);

/* By its exact name, else without regard to case. */
int32_t attributes_find(const attribute_table *table, span name);

/* Fails if another column has the name. */
fl_status attributes_rename(attribute_table *table, int32_t column, span name, fl_error *error);

void attributes_finish(attribute_table *table);

/* The first stores the value trimmed and composed. An empty value is a missing one. */
fl_status attribute_set(attribute_column *column, int32_t row, span value, fl_error *error);

fl_status attribute_set_exact(attribute_column *column, int32_t row, span value, fl_error *error);

static inline int32_t attribute_at(const attribute_column *column, int32_t row)
{
    return (size_t)row < column->rows ? column->of_row[row] : NO_STRING;
}

/* Empty when missing. */
span attribute_text(const attribute_column *column, int32_t row);

/* For each value, the one row below `rows` that has it; negative if none or several do. To be
 * freed. NULL when out of memory. */
int32_t *attribute_owners(const attribute_column *column, int32_t rows);

/* Moves each of the first `count` rows to `place[row]`. Of rows that meet, the first one wins. */
fl_status attribute_reorder(attribute_column *column, const int32_t *place, int32_t count,
                            fl_error *error);

#endif

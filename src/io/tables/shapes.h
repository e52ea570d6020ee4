/* The reader of each shape of table, and what they share. */
#ifndef IO_SHAPES_H
#define IO_SHAPES_H

#include "base/condition.h"
#include "io/loader/loader.h"
#include "io/tables/survey.h"
#include "io/text/derived.h"

/* Edge lists and rosters, as `edges->reading` has them. */
fl_status read_rows(loader *load, edge_table *edges);

typedef enum {
    NO_MATRIX,
    TWO_MODE_MATRIX, /* if a matrix at all, its rows and columns are two kinds of node */
    EITHER_MATRIX,   /* they may be one kind, or two */
    ONE_MODE_MATRIX,
} matrix_fit;

typedef struct {
    int32_t top; /* the sampled row where it starts */
    bool names_above;
    bool no_corner;   /* the row of names is a cell short */
    int32_t names;    /* the column of the rows' names, or NO_COLUMN */
    int32_t from, to; /* the columns of values, up to but without `to` */
    bool margins;     /* totals were left out */
    bool by_place;    /* the names do not pair rows with columns; their order does */
    matrix_fit fit;
} matrix_layout;

fl_status matrix_find_layout(edge_table *edges, matrix_layout *layout);
fl_status read_matrix(loader *load, edge_table *edges, const matrix_layout *layout);

/* Whether the current row adds up the others. Someone called Sum has only zeros and ones. */
bool matrix_row_is_total(const table *rows, const matrix_layout *layout);

/* What a name has in common with R's spelling of it above a column: X101 for 101, A.B for A B. */
span matrix_key(span name, spelling *room);

/* Whether the table is an edge list on its side: a row of sources above a row of targets. */
fl_status is_sideways(const edge_table *edges, bool *found);
fl_status turn_upright(const edge_table *edges, csv_text *upright);

/* The edges so far lead from a node to one of `others`, a second kind. Makes them a graph. */
fl_status settle_two_modes(loader *load, const edge_table *edges, const string_set *others);

/* Makes attributes of the columns that describe people. `seen` is NULL for a matrix. */
fl_status read_edge_labels(loader *load, edge_table *edges, const survey *seen);

/* Fills in the loader's glimpse, if it has an empty one, however far reading has come. */
void take_glimpse(const loader *load, const edge_table *edges);

enum { MAX_CONDITIONS = 8 };

/* The conditions of --where. */
typedef struct {
    condition rule[MAX_CONDITIONS];
    int32_t column[MAX_CONDITIONS];
    int count;
    int64_t kept, dropped;
} row_filter;

fl_status filter_open(row_filter *filter, const edge_table *edges);
fl_status filter_test(row_filter *filter, const edge_table *edges, bool *kept);

/* Says how many rows met the conditions, and fails if none did. */
fl_status filter_note(const row_filter *filter, const edge_table *edges);

#endif

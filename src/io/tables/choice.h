/* Choosing how to read a table's rows: propose the ends that fit, then fill in the details. */
#ifndef IO_CHOICE_H
#define IO_CHOICE_H

#include "io/tables/survey.h"

typedef struct {
    table_reading reading;
    double score;
} proposal;

/* The best proposals, in order. */
typedef struct {
    proposal best[MAX_OFFERS];
    int count;
    bool clear;  /* the first is well ahead, and not suspect */
    bool sure;   /* ... and rests on more than custom */
    bool worthy; /* its columns are worth a notice */
} shortlist;

fl_status propose_ends(const edge_table *edges, const survey *seen, shortlist *found);

/* Readings that differ from one in a detail, and may be what is meant instead. */
typedef struct {
    table_reading other[MAX_OFFERS];
    int count;
    flag_set plain; /* what would confirm the reading as it is */
    phrase cause;
} doubts;

/* Finds the weights, the rows that are no tie, lists, blocks, codes for nobody and two modes. */
fl_status refine_reading(const edge_table *edges, const survey *seen, table_reading *reading,
                         doubts *left);

/* Says what the columns that are not in use might mean. */
fl_status remark_on_columns(const edge_table *edges, const survey *seen);

static inline column_list columns_of_table(const edge_table *edges)
{
    int32_t width = edges->width;
    for (int32_t r = edges->first; r < edges->first_rows->rows; r++) {
        width = width > edges->first_rows->row[r].count ? width : edges->first_rows->row[r].count;
    }
    return (column_list){&edges->header, width, edges->in};
}

#endif

/* What a table's columns hold and share, told from rows all through the file. */
#ifndef IO_SURVEY_H
#define IO_SURVEY_H

#include "io/tables/edge_table.h"

enum { SURVEY_COLUMNS = 256 };

/* Counts of a column's cells. */
typedef struct {
    int32_t filled, distinct;             /* without the missing ones */
    int32_t numbers, measures, negatives; /* a measure is a fraction, or below zero */
    int32_t zeros, ones;                  /* with "no" and "yes" */
    int32_t dates, years, stamps;
    int32_t blanks; /* truly empty, in a row that reaches the column */
    char split;     /* cells are lists of names that stand alone elsewhere */
} column_profile;

typedef struct {
    int32_t rows, columns;
    bool whole;        /* no row was passed over */
    double all_rows;   /* an estimate, unless whole */
    int32_t irregular; /* rows that end sooner or later than most */
    int32_t overlong;  /* rows that go on past the table's width */
    string_set texts;
    int32_t *key; /* numbers in `texts`, row after row; NO_STRING for a missing cell */
    size_t key_capacity;
    uint64_t *seen_in; /* for each text, a bit for each column */
    size_t seen_capacity;
    int32_t words; /* of `seen_in`, for each text */
    column_profile *column;
    int32_t *shared; /* for each two columns, how many values both have */
} survey;

fl_status survey_take(survey *seen, edge_table *edges);
void survey_finish(survey *seen);

/* All three take any column: one that was not surveyed is empty. */
const column_profile *survey_column(const survey *seen, int32_t column);
int32_t survey_shared(const survey *seen, int32_t a, int32_t b);
bool survey_has(const survey *seen, int32_t key, int32_t column);

static inline int32_t survey_key(const survey *seen, int32_t row, int32_t column)
{
    return column >= 0 && column < seen->columns
               ? seen->key[(size_t)row * (size_t)seen->columns + (size_t)column]
               : NO_STRING;
}

static inline double share(double part, double whole)
{
    return whole > 0 ? part / whole : 0;
}

static inline bool holds_numbers(const column_profile *column)
{
    return 10 * (int64_t)column->numbers > 9 * (int64_t)column->filled;
}

static inline bool holds_bits(const column_profile *column)
{
    return column->filled > 0 && column->zeros + column->ones == column->filled;
}

/* Of the rows that fill both columns, the share with one value in both. Zeros do not count unless
 * `zeros`. */
double survey_agreement(const survey *seen, int32_t a, int32_t b, bool zeros);

/* What reading two columns as ends would yield. */
typedef struct {
    int32_t nodes, pairs;
    bool every_pair; /* the rows go through all pairs, of the whole or of each part */
} pair_yield;

fl_status survey_yield(const survey *seen, int32_t a, int32_t b, pair_yield *yield,
                       fl_error *error);

/* Whether each name in the columns `ends` always has one value in the matching column of `values`,
 * as a fact about a person would. `room` holds a zero for each of the texts, and is left so. */
bool survey_describes(const survey *seen, const int32_t *ends, const int32_t *values, int count,
                      int32_t *room);

#endif

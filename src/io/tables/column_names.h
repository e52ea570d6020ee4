/* What a header's words say about its columns. */
#ifndef IO_COLUMN_NAMES_H
#define IO_COLUMN_NAMES_H

#include "io/tables/header.h"

typedef enum { NOT_ENDS, TWIN_ENDS, LIKELY_ENDS, SURE_ENDS } ends_naming;

/* Finds the two cells that best name an edge's ends, such as "Source" and "Target". */
ends_naming find_end_columns(const span *cells, int32_t count, int32_t *source, int32_t *target);

/* "id", "Node name", "user_id" */
bool names_key(span name);

/* "group", "Gender" */
bool names_groups(span name);

/* "", "#", "Unnamed: 0": what programs call a column of row numbers. */
bool names_row_number(span name);

/* "id", "time", "type": a fact about an edge, and so neither an end nor a weight. */
bool names_edge_fact(span name);

/* "tie", "advice_tie", "knows": whether a pair is joined at all. */
bool names_tie(span name);

/* "relation", "Type": the kind of a tie. */
bool names_relation(span name);

/* "Friend 1", "2nd choice": someone whom the row's person names. */
bool names_nominee(span name);

/* The word of "event_id" or "Club" for what people belong to or attend; else empty. */
span thing_named(span name);

/* "Total", "All" */
bool names_total(span name);

/* Whether two names differ only in a number, as "Friend 1" and "Friend 2", or not at all. */
bool names_one_series(span a, span b);

/* The column named like this one but for its end, as target_team is like source_team. */
int32_t twin_column(const table_header *header, int32_t column);

#endif

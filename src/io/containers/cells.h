/* What a workbook's stored numbers and strings show as. */
#ifndef IO_CELLS_H
#define IO_CELLS_H

#include "base/decimal.h"
#include "graph/string_set.h"

/* Whether a number format, built in or given by its code, shows a date or a time of day. */
bool cell_format_is_date(int64_t number);
bool cell_code_is_date(span code);

/* A count of days as 2024-03-15, 2024-03-15 09:30:00 or 09:30:00. False if it can be no date. */
bool cell_date(double days, bool from_1904, decimal *text);

/* Undoes _x000D_ and its like, in place. Returns the new length. */
size_t cell_unescape(char *text, size_t length);

#endif

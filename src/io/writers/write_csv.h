/* Pieces of a CSV row, beyond fl_write_csv_field(). */
#ifndef IO_WRITERS_WRITE_CSV_H
#define IO_WRITERS_WRITE_CSV_H

#include <fairlink/read.h>

/* A comma, then a field, which is empty for NULL. */
void write_csv_next(FILE *out, const char *text);

/* The pair's names as two fields. */
void write_csv_pair(FILE *out, const fl_network *network, fl_pair pair);

#endif

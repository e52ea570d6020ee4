/* Reading a delimited table of ties. */
#ifndef IO_TABLES_H
#define IO_TABLES_H

#include "io/loader/loader.h"

/* The words that options take, each list ending in NULL. */
const char *const *shape_words(void);
const char *const *split_words(void);
const char *const *two_mode_words(void);

/* An edge list, a roster or a matrix. */
fl_status read_table(loader *load);

#endif

/* Reading a file with igraph's own readers. */
#ifndef IO_READ_IGRAPH_H
#define IO_READ_IGRAPH_H

#include "io/loader/loader.h"

fl_status is_dimacs(const input *in, bool *found);

/* `format_name` is one of fl_read_formats(); those that igraph lacks are refused. */
fl_status read_with_igraph(loader *load, const char *format_name);

#endif

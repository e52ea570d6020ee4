/* The readers of delimited tables: of ties, and of labels. */
#ifndef IO_TABLES_H
#define IO_TABLES_H

#include "io/loader/loader.h"

fl_status is_matrix(const input *in, bool *found);
fl_status read_matrix(loader *load);
fl_status read_edge_list(loader *load);

/* Adds a table of labels to the nodes' attributes. */
fl_status read_labels(loader *load, const input *labels);

#endif

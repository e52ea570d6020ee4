/* What the exports share. */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include "io/writers/write_csv.h"

#include <fairlink/fairlink.h>

/* The algorithm's name, or "manual" for a pair of the user's own. */
const char *export_chooser(const fl_decision *decision);

/* A file_writer for a plan's edges as node-link JSON. */
fl_status export_edges_json(FILE *out, const void *plan, fl_error *error);

#endif

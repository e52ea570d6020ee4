/* Joining a file of labels to the nodes. */
#ifndef IO_LABELS_H
#define IO_LABELS_H

#include "io/loader/loader.h"

/* The words of --groups-shape, ending in NULL. */
const char *const *groups_shape_words(void);

/* Adds labels to the nodes' attributes, from a table of any shape or from JSON. */
fl_status read_labels(loader *load, const input *labels);

#endif

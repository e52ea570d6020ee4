/* A column as rules see it: an attribute or, unless one has that name, `ties` or `id`. */
#ifndef GRAPH_COLUMN_H
#define GRAPH_COLUMN_H

#include "base/phrase.h"
#include "graph/attributes.h"

#include <fairlink/network.h>

typedef struct {
    const char *name;
    attribute_column cells; /* the network's, but for the parts below */
    string_set own_values;
    int32_t *own_rows;
} node_column;

/* Fails on an unknown name, and lists the known ones. */
fl_status column_init(node_column *column, const fl_network *network, const char *name,
                      fl_error *error);
void column_finish(node_column *column);

/* Numbers the values from 0, with one number for all spellings, as groups are made. A node without
 * a value gets -1. */
fl_status column_keys(const node_column *column, int32_t nodes, int32_t *key, fl_error *error);

/* fl_network_select(), which also says what may be a slip, such as a value that no one has. */
fl_status network_select(const fl_network *network, const char *conditions, bool *fits,
                         phrase *caution, fl_error *error);

#endif

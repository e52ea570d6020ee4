/* A delimited table of ties: its titles and header, how it is read, and then its rows. */
#ifndef IO_EDGE_TABLE_H
#define IO_EDGE_TABLE_H

#include "io/tables/column_names.h"
#include "io/tables/reading.h"

/* Tells whether a name is among the nodes that rows should name. */
typedef struct {
    bool (*passes)(const void *context, span name);
    const void *context;
} node_test;

typedef struct {
    const input *in;
    const fl_source *source;
    const node_test *known; /* NULL if any name will do */

    table rows;
    sample *first_rows;
    table_header header;
    int32_t first; /* the sampled row that holds the first tie */
    int32_t width; /* the most cells that a row may have */
    bool konect;   /* its first comment says how to read it */

    table_reading reading;
    bool numeric_weights; /* some of the sample's are */
    int64_t repeated;     /* headers in mid-file */
    int64_t totals_line;  /* or 0 */
} edge_table;

/* Tells the dialect. Set `in`, `source` and `known` first. */
fl_status edge_table_open(edge_table *edges);

static inline bool edge_table_knows(const edge_table *edges, span name)
{
    return edges->known && edges->known->passes(edges->known->context, name);
}

/* Sets `header`, `first` and `width`. */
fl_status edge_table_find_header(edge_table *edges);

/* For a list of pairs of `known` nodes: opens it, finds its two columns, and rewinds. */
fl_status open_pair_table(edge_table *edges);

/* Goes to just before the first tie. */
void edge_table_rewind(edge_table *edges);

/* Moves to the next row and checks that it suits the reading. `rows.count` is 0 past the last. */
fl_status edge_table_next(edge_table *edges);

/* Says what was skipped on the way. */
fl_status edge_table_note_skipped(const edge_table *edges);

void edge_table_finish(edge_table *edges);

#endif

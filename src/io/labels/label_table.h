/* A table of labels: which column names the nodes, and whether there is a header. */
#ifndef IO_LABEL_TABLE_H
#define IO_LABEL_TABLE_H

#include "io/loader/finder.h"
#include "io/loader/loader.h"
#include "io/tables/column_names.h"
#include "io/text/derived.h"

enum { MAX_KEY_SPACES = 8 };

/* Keys may be the nodes' names, or the values of an attribute that tells nodes apart. */
typedef struct {
    finder find;
    int32_t attribute; /* NO_ATTRIBUTE for the names */
} key_space;

typedef struct {
    const input *in;
    loader *load;
    table rows;
    sample *first_rows;
    table_header header;
    int32_t first; /* the sampled row that holds the first label */
    int32_t width;
    csv_text rewritten[2]; /* from JSON, and from lists */
    input as_table[2];

    key_space space[MAX_KEY_SPACES];
    int32_t spaces;
    int32_t key_column;
    const key_space *keys;
} label_table;

/* Set `in` and `load` first. Leaves `rows` before the first label. */
fl_status label_table_open(label_table *labels);

/* Each rewrites labels of another shape as a table of nodes, or else leaves `text` empty. */
bool labels_are_json(const input *in);
fl_status labels_from_json(const label_table *labels, csv_text *text);
fl_status labels_from_lists(label_table *labels, csv_text *text);

/* The last step of opening. It needs `first`, and the header if there is one. */
fl_status label_table_find_key(label_table *labels);

/* Whether any key space has a node for the text. */
bool label_table_knows(const label_table *labels, span text);

/* Fails with an example of a key and of a node's name. */
fl_status label_table_refuse_keys(const label_table *labels);

void label_table_rewind(label_table *labels);
void label_table_finish(label_table *labels);

#endif

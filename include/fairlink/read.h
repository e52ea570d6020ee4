/* Reading graphs, labels and lists of pairs. */
#ifndef FAIRLINK_READ_H
#define FAIRLINK_READ_H

#include <fairlink/network.h>

#include <stdio.h>

/* What to read, and how. Only `graph` is required: whatever is NULL is told from the content. */
typedef struct {
    const char *graph;  /* a path, or "-" for standard input */
    const char *groups; /* a table of labels */
    const char *format; /* one of fl_read_formats() */
    const char *encoding;
    const char *source_column, *target_column, *key_column; /* a name, or a number from 1 */
    const char *header; /* "yes" or "no": whether a delimited edge list starts with one */
    bool use_weights;
    const char *weight_column;
    const char *reader;               /* "fairlink", or "igraph" for its readers */
    const char *sheet, *groups_sheet; /* of a workbook, or files of a zip archive */
    const char *shape;      /* of a table of ties; fl_read_options() has the words of all these */
    const char *tie_column; /* where 0 means that a row is no tie; or "none" */
    const char *split;      /* what stands between several names in a cell */
    const char *fill_down;  /* whether an empty source is the one above */
    const char *two_mode;   /* what to make of people and events */
    const char *missing;    /* more words for nobody, with commas; or "blank" for none at all */
    const char *where;      /* conditions on the rows, one a line */
    const char *groups_shape;
    const char *label_column; /* the column that will be the grouping, if that is known */
} fl_source;

/* A text of fl_source that says how to read. Flags, help, completions and the keys of a plan file's
 * `graph` all follow from these. */
typedef struct {
    const char *name;                    /* of the flag and of the key */
    const char *value;                   /* a placeholder, such as "NAME" */
    const char *help;                    /* NULL for one that has no flag of its own */
    const char *const *(*choices)(void); /* ending in NULL; or NULL, where any text will do */
    bool repeats;                        /* the text is a list, with an item on each line */
    size_t offset;
} fl_read_option;

enum { FL_MAX_READ_OPTIONS = 48 };

/* Ends with a NULL name. */
FL_API const fl_read_option *fl_read_options(void);
FL_API const char *fl_source_get(const fl_source *source, const fl_read_option *option);
FL_API void fl_source_set(fl_source *source, const fl_read_option *option, const char *value);

FL_API fl_status fl_read_network(const fl_source *source, const fl_progress *progress,
                                 fl_network **network, fl_error *error);

/* Whether reading failed because a file can be meant in several ways. The message then ends in a
 * line for each, the likeliest first: two spaces, its flags, more spaces, and what it gives. */
FL_API bool fl_error_asks(const fl_error *error);

/* The formats' names, ending in NULL. */
FL_API const char *const *fl_read_formats(void);

/* The source that a network was read from; NULL if it was not read. */
FL_API const fl_source *fl_network_source(const fl_network *network);

/* The format that was found, in words; NULL if the network was not read. */
FL_API const char *fl_network_format(const fl_network *network);

/* Sentences on all that reading merged, guessed or left out, with counts. */
typedef struct {
    char **lines;
    int32_t count;
} fl_notices;

/* With a grouping, which may be NULL, they also count by group what was left out. */
FL_API fl_status fl_network_notices(const fl_network *network, const fl_grouping *grouping,
                                    fl_notices *notices, fl_error *error);
FL_API void fl_notices_finish(fl_notices *notices);

typedef enum {
    FL_COLUMN_UNUSED,
    FL_COLUMN_SOURCE,
    FL_COLUMN_TARGET,
    FL_COLUMN_WEIGHT, /* only when weights are in use */
    FL_COLUMN_TIE,    /* says whether the row is a tie */
} fl_column_role;

/* One of the ways in which a doubtful file may be meant. */
typedef struct {
    fl_source source;  /* the one that was given, with this reading's options set */
    const char *words; /* "source ego, target alter" */
    const char *gives; /* "75 nodes, 1,139 edges" */
} fl_reading;

/* How a file would be read, for a program that lets its user choose. */
typedef struct {
    /* The first rows, from the header on. There are none unless the graph is a table. */
    int32_t rows, columns;
    bool has_header;
    const char *const *cell; /* row after row */
    const fl_column_role *role;

    fl_source reading; /* the source, with all that was chosen for a table spelled out */
    int32_t nodes;
    int64_t edges;
    fl_notices notices;

    fl_error problem; /* why there is no graph, or the doubt; its status is FL_OK if neither */
    const fl_reading *offers; /* the likeliest first */
    int32_t offer_count;
} fl_import;

/* Reads the whole source. A fault in the file is no failure, but its `problem`. Its
 * sources point to the texts of `source`, as well as to its own. */
FL_API fl_status fl_import_create(const fl_source *source, const fl_progress *progress,
                                  fl_import **import, fl_error *error);
FL_API void fl_import_destroy(fl_import *import);

typedef struct {
    fl_pair *pairs; /* in the file's order, without repeats */
    int64_t count;
    fl_notices notices; /* rows left out: repeats, loops, unknown nodes */
} fl_pair_list;

/* Reads an edge list, or the edges that fairlink exported, as pairs of `network`'s nodes. A row
 * with an unknown node is an error with its line, unless `skip_unknown`. */
FL_API fl_status fl_read_pairs(const fl_network *network, const char *path, bool skip_unknown,
                               fl_pair_list *list, fl_error *error);
FL_API void fl_pair_list_finish(fl_pair_list *list);

/* Writes one CSV field, in quotes if it needs them. Text that a spreadsheet would take for a
 * formula gains a leading apostrophe, which the readers above take off again. Not for numbers. */
FL_API void fl_write_csv_field(FILE *file, const char *text);

#endif

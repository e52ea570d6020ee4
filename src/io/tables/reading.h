/* One way to read a table of ties: its shape, and a role for each column. */
#ifndef IO_READING_H
#define IO_READING_H

#include "io/loader/question.h"
#include "io/tables/column_names.h"
#include "io/tables/tables.h"

/* These two are in the order of their options' words. */
typedef enum { ANY_SHAPE = -1, EDGES, ROSTER, MATRIX, SIDEWAYS } table_shape;
typedef enum { ONE_MODE, BOTH_MODES, ONTO_SOURCES, ONTO_TARGETS } two_mode_use;

enum { MAX_TARGETS = 64, TO_THE_END = INT32_MAX - 1 };

typedef struct {
    table_shape shape;
    int32_t source; /* NO_COLUMN in a matrix without names beside it */
    int32_t target[MAX_TARGETS];
    int32_t targets;
    int32_t through; /* every column from the last target to this one is a target too */
    int32_t weight;
    int32_t tie;       /* where 0, "no" or nothing means that the row is no tie */
    bool zero_weights; /* a weight of 0 means the same */
    char split;        /* between several names in a cell; or '\0' */
    bool fill_down;    /* an empty source is the one above */
    two_mode_use modes;
    char missing[128]; /* as --missing has it */
    char where[128];   /* a condition that a proposal needs */
} table_reading;

table_reading reading_of(table_shape shape, int32_t source, int32_t target);
void reading_add_target(table_reading *reading, int32_t column);
bool reading_has_target(const table_reading *reading, int32_t column);

/* Whether the column is the source or a target. */
bool reading_has_end(const table_reading *reading, int32_t column);

/* The place of `word` among `choices`; -1 for NULL. */
int choice_index(const char *const *choices, const char *word);

table_shape shape_wanted(const fl_source *source);

/* What columns are called, for flags and messages. */
typedef struct {
    const table_header *header;
    int32_t width;
    const input *in;
} column_list;

/* Sets the ends that `source` names, and leaves the others as they are. */
fl_status reading_take_ends(table_reading *reading, const fl_source *source, column_list columns);

/* Likewise for all else but the weights. */
fl_status reading_take_details(table_reading *reading, const fl_source *source,
                               column_list columns);

/* The flags that ask for this reading. */
void reading_to_flags(const table_reading *reading, const table_header *header, flag_set *flags);

/* "\"b\"", or "\"b\" to \"d\"" */
phrase reading_describe_targets(const table_reading *reading, const table_header *header);

/* Whether a cell where a name should be names nobody. */
bool reading_means_nobody(const table_reading *reading, span name);

/* 0, "no" and the like, or nothing. */
bool means_no_tie(span cell);

/* Takes the next name from a cell with several, without the brackets and quotes of a printed list.
 * False when none is left. */
bool take_listed_name(span *rest, char separator, span *name);

#endif

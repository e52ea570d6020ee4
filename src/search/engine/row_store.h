/* The inside of a row store, for the files that keep it. */
#ifndef SEARCH_ENGINE_ROW_STORE_H
#define SEARCH_ENGINE_ROW_STORE_H

#include "search/engine/rows.h"

enum { JOURNAL = 8 };

typedef struct {
    fl_node node;
    int64_t version, used; /* counts of changes and of searches */
} slot;

struct row_store {
    const search_state *state;
    size_t nodes, classes, width; /* width: the values in one node's rows, or one change */
    double *squares;
    double largest_total, largest_square; /* since the store was made */
    double *journal;                      /* x, then each y_c */
    double scale[JOURNAL];
    int64_t version, search;
    double *rows;
    slot *slots;
    int32_t capacity, chunk;
    int32_t *slot_of;
};

static inline double *journal_entry(const row_store *store, int64_t version)
{
    return store->journal + (size_t)(version % JOURNAL) * store->width;
}

/* Puts E_c x in a lane. */
static inline void set_class(block_task *task, size_t lane, const node_classes *classes, size_t c,
                             const double *x)
{
    for (int32_t i = classes->start[c]; i < classes->start[c + 1]; i++) {
        task->block[(size_t)classes->members[i] * task->lanes + lane] = x[classes->members[i]];
    }
}

/* Solves for the nodes' squares. */
fl_status rows_square(const row_store *store, const fl_node *nodes, int32_t count, fl_error *error);

/* Returns the total of the squares. */
double rows_note_largest(row_store *store);

#endif

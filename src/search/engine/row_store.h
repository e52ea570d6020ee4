/* The inside of a row store, for the files that keep it. */
#ifndef SEARCH_ENGINE_ROW_STORE_H
#define SEARCH_ENGINE_ROW_STORE_H

#include "search/engine/rows.h"
#include "search/engine/squares.h"

enum { JOURNAL = 8 };

typedef struct {
    fl_node node;
    int64_t version, used; /* counts of changes and of searches */
} slot;

struct row_store {
    const search_state *state;
    size_t nodes, classes, width; /* width: the values in one node's rows, or one change */
    double *squares, *sums;
    double cancelled; /* the largest term that cancelled out of a square at the start */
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

/* Up to date, or NULL. */
const double *rows_if_kept(const row_store *store, fl_node u);

/* Returns the total of the squares. */
double rows_note_largest(row_store *store);

#endif

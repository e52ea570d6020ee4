/* What Exact and Gradient keep. With E_c a class's indicator and S_c = P E_c P, a pair's parts come
 * from the diagonals of P and each S_c and from one end's rows of them. Rows are computed when
 * asked for, and as many are kept up to date as fit. */
#ifndef SEARCH_ENGINE_ROWS_H
#define SEARCH_ENGINE_ROWS_H

#include "search/engine/join.h"
#include "search/engine/state.h"

typedef struct row_store row_store;

/* Costs squares_seconds(). `state` must outlive the store. */
fl_status rows_create(const search_state *state, row_store **store, fl_error *error);
void rows_destroy(row_store *store);

/* Whether a store has room for every node's rows, as a dense method would. */
bool rows_all_fit(const node_classes *classes);

/* The modelled time for one node's rows when they are not kept, on one core. */
double rows_seconds(const search_state *state);

/* The diagonal of each S_c in turn. */
const double *rows_squares(const row_store *store);

/* P times each class's indicator in turn. */
const double *rows_sums(const row_store *store);

/* Σ weight times node u's entry, in vectors that come for each class in turn. */
static inline double weighted_entry(const node_classes *classes, const double *weight,
                                    const double *vectors, size_t u)
{
    double sum = 0;
    for (size_t c = 0; c < (size_t)classes->count; c++) {
        sum += weight[c] * vectors[c * (size_t)classes->nodes + u];
    }
    return sum;
}

/* How far rounding may have moved an entry of an S_c. 0 without weights. */
double rows_rounding(const row_store *store);

/* Starts a search: rows that this one and the last did not use may be dropped. */
void rows_begin_search(row_store *store);

/* `rows` is the node's row of P, then of each S_c. Called on several threads at once. */
typedef void row_visitor(void *context, int32_t index, const double *rows, int thread);

/* Visits each of `nodes`, which are distinct, and adds to `solved` how many were not kept. */
fl_status rows_visit(row_store *store, const fl_node *nodes, int32_t count, row_visitor *visit,
                     void *context, int32_t *solved, fl_error *error);

/* A change comes in two parts: the solves, in the graph without the edge, can fail and change
 * nothing; the commit cannot fail. It returns false once too few digits are left to go on. */
fl_status rows_prepare(row_store *store, const edge_change *change, fl_error *error);
bool rows_commit(row_store *store);

/* Follows a bridge, with three solves for each class and one for each new node. After a failure the
 * store is of no use. */
fl_status rows_join(row_store *store, const join_change *join, fl_error *error);

#endif

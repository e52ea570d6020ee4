/* Adds outer products to a block: block[i][l] += Σ_t vector_t[i] amount_t[l]. They are gathered,
 * so that one pass over the block serves several. With so few lanes this is faster than dgemm,
 * which would spend as long packing the vectors as using them. */
#ifndef SOLVER_OUTER_H
#define SOLVER_OUTER_H

#include "solver/block.h"

enum { OUTER_AT_ONCE = 8 };

typedef struct {
    double *block;
    size_t length, lanes;
    size_t waiting;
    const double *vector[OUTER_AT_ONCE];
    double amount[OUTER_AT_ONCE][MAX_LANES];
} outer_sum;

/* `vector` must stay as it is until the sum is finished. Amounts that are all 0 cost nothing. */
void outer_add(outer_sum *sum, const double *vector, const double *amounts);
void outer_finish(outer_sum *sum);

#endif

/* Adds outer products to a block: block[i][l] += Σ_t vector_t[i] amount_t[l]. They are gathered,
 * so that one pass over the block serves several. With so few lanes this is faster than dgemm,
 * which would spend as long packing the vectors as using them. */
#ifndef SOLVER_FACTOR_OUTER_PRODUCTS_H
#define SOLVER_FACTOR_OUTER_PRODUCTS_H

#include "solver/block.h"

enum { PRODUCTS_AT_ONCE = 8 };

typedef struct {
    double *block;
    size_t length, lanes;
    size_t waiting;
    const double *vector[PRODUCTS_AT_ONCE];
    double amount[PRODUCTS_AT_ONCE][MAX_LANES];
} outer_products;

/* `vector` must stay as it is until the sum is finished. Amounts that are all 0 cost nothing. */
void outer_products_add(outer_products *sum, const double *vector, const double *amounts);
void outer_products_flush(outer_products *sum);

#endif

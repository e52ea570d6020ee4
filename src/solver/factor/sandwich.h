/* K G K on a trunk's pairs, for symmetric matrices G that have no entry elsewhere. */
#ifndef SOLVER_FACTOR_SANDWICH_H
#define SOLVER_FACTOR_SANDWICH_H

#include "solver/factor/trunk.h"

enum { MOST_FILLINGS = 4 };

/* One of a row's entries. */
typedef struct {
    int32_t column, pair;
} filling_entry;

typedef struct {
    const trunk *bread;
    int32_t *start; /* of each row's entries, on both sides of the diagonal */
    filling_entry *entries;
    double *values, *products; /* each G's at each entry, and each result's at each pair */
    trunk_row *slab;
    size_t slab_blocks;
} sandwich;

/* What one holds, for a trunk of this size. */
double sandwich_bytes(double size, double pairs);

/* Finish it even if this fails. */
fl_status sandwich_init(sandwich *self, const trunk *bread, fl_error *error);
void sandwich_finish(sandwich *self);

/* Replaces `count` matrices, 1, 2 or MOST_FILLINGS, whose values by pair lie `stride` apart. Costs
 * three passes over the pairs for each block of K. */
fl_status sandwich_multiply(const sandwich *self, double *G, size_t count, size_t stride,
                            progress_span span, fl_error *error);

#endif

/* K, the part of Q that lies among a pattern's trunk, in blocks of MAX_LANES columns. It is
 * symmetric and the factorisation has its core, so a block keeps only its rows outside the core,
 * from the diagonal down. */
#ifndef SOLVER_FACTOR_TRUNK_H
#define SOLVER_FACTOR_TRUNK_H

#include "solver/factor/pair_pattern.h"
#include "solver/tasks.h"

typedef double trunk_row[MAX_LANES];

typedef struct {
    const pair_pattern *pattern;
    size_t size;
    bool threaded;
    trunk_row *kept;
    trunk_row *whole; /* a block for each thread */
} trunk;

/* What one keeps, with so many nodes in the core and outside it. */
static inline double trunk_bytes(double core, double others)
{
    return sizeof(double) * others * (core + others / 2);
}

/* Costs a sweep of the trunk for each block. Finish it even if this fails. */
fl_status trunk_init(trunk *self, const pair_pattern *pattern, bool threaded, progress_span span,
                     fl_error *error);
void trunk_finish(trunk *self);

/* Puts all the block's rows together, where they stay until the thread's next call. */
trunk_row *trunk_block(const trunk *self, int32_t block, int thread);

double trunk_entry(const trunk *self, int32_t a, int32_t b);

#endif

/* K, the part of Q that lies among a pattern's trunk, in full. */
#ifndef SOLVER_FACTOR_TRUNK_H
#define SOLVER_FACTOR_TRUNK_H

#include "solver/factor/pair_pattern.h"
#include "solver/tasks.h"

typedef double trunk_row[MAX_LANES];

typedef struct {
    const pair_pattern *pattern;
    size_t size;
    bool threaded;
    trunk_row *inverse; /* a block for each MAX_LANES columns */
} trunk;

/* Costs a sweep of the trunk for each block. Finish it even if this fails. */
fl_status trunk_init(trunk *self, const pair_pattern *pattern, bool threaded, progress_span span,
                     fl_error *error);
void trunk_finish(trunk *self);

static inline trunk_row *trunk_block(const trunk *self, int32_t block)
{
    return self->inverse + (size_t)block * self->size;
}

static inline double trunk_entry(const trunk *self, int32_t a, int32_t b)
{
    return trunk_block(self, b / MAX_LANES)[a][b % MAX_LANES];
}

#endif

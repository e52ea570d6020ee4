/* Each block of K's columns is a solve in which only the trunk takes part. */
#include "solver/factor/trunk.h"

#include "base/error.h"
#include "base/memory.h"

#include <omp.h>
#include <string.h>

enum { TILES_AHEAD = 2 };

/* The trunk's own steps, with numbers for nodes. */
static bool copy_steps(elimination *own, const pair_pattern *pattern)
{
    const elimination *sparse = &pattern->factor->sparse;
    const int32_t *step = pattern->step + pattern->core_end;
    int32_t steps = 0;
    int64_t entries = 0;
    for (; pattern->core_end + steps < pattern->trunk_end && step[steps] >= 0; steps++) {
        entries += sparse->start[step[steps] + 1] - sparse->start[step[steps]];
    }
    *own = (elimination){.steps = steps,
                         .exact = true,
                         .order = NEW_ARRAY(fl_node, steps),
                         .start = NEW_ZEROED(int64_t, steps + 1),
                         .neighbour = NEW_ARRAY(fl_node, entries),
                         .share = NEW_ARRAY(double, entries),
                         .pivot = NEW_ARRAY(double, steps)};
    if (!own->order || !own->start || !own->neighbour || !own->share || !own->pivot) {
        return false;
    }
    for (int32_t j = 0; j < steps; j++) {
        int64_t to = own->start[j];
        for (int64_t e = sparse->start[step[j]]; e < sparse->start[step[j] + 1]; e++, to++) {
            own->neighbour[to] = pattern->number[sparse->neighbour[e]];
            own->share[to] = sparse->share[e];
        }
        own->start[j + 1] = to;
        own->order[j] = pattern->core_end + j;
        own->pivot[j] = sparse->pivot[step[j]];
    }
    return true;
}

static size_t first_kept(const trunk *self, int32_t block)
{
    return (size_t)MAX(block * MAX_LANES, self->pattern->core_end);
}

/* The rows that the blocks before this one keep. */
static size_t kept_before(const trunk *self, int32_t block)
{
    const size_t core_end = (size_t)self->pattern->core_end;
    const size_t past_core = (first_kept(self, block) - core_end) / MAX_LANES;
    return (size_t)block * (self->size - core_end) -
           MAX_LANES * (past_core * past_core - past_core) / 2;
}

static trunk_row *kept_row(const trunk *self, int32_t block, size_t row)
{
    return self->kept + kept_before(self, block) + (row - first_kept(self, block));
}

double trunk_entry(const trunk *self, int32_t a, int32_t b)
{
    const factorisation *factor = self->pattern->factor;
    const int32_t row = MAX(a, b);
    const int32_t column = MIN(a, b);
    if (row >= self->pattern->core_end) {
        return (*kept_row(self, column / MAX_LANES, (size_t)row))[column % MAX_LANES];
    }
    return row < factor->core ? core_row(factor, factor->sparse.steps + a)[b] : 0;
}

KERNEL_PART void copy_core(const trunk *self, int32_t block, trunk_row *restrict rows)
{
    const factorisation *factor = self->pattern->factor;
    /* Numbers without a node take the ground's zeros. */
    const double *column[MAX_LANES];
    for (int32_t l = 0; l < MAX_LANES; l++) {
        column[l] =
            core_row(factor, factor->sparse.steps + MIN(block * MAX_LANES + l, factor->core - 1));
    }
    for (size_t a = 0; a < (size_t)factor->core; a++) {
#pragma GCC unroll 16
        for (size_t l = 0; l < MAX_LANES; l++) {
            rows[a][l] = column[l][a];
        }
    }
    memset(rows + factor->core, 0, (size_t)(self->pattern->core_end - factor->core) * sizeof *rows);
}

/* Fills the block's rows up to `end`, which is at most its first kept one. */
KERNEL static void mirror_rows(const trunk *self, int32_t block, size_t end,
                               trunk_row *restrict rows)
{
    const size_t first = (size_t)block * MAX_LANES;
    if (first < (size_t)self->pattern->core_end) {
        copy_core(self, block, rows);
        return;
    }
    for (int32_t other = 0; other < (int32_t)(end / MAX_LANES); other++, rows += MAX_LANES) {
        trunk_row *tile = kept_row(self, other, first);
        trunk_row *ahead = kept_row(self, MIN(other + TILES_AHEAD, block), first);
        for (size_t a = 0; a < MAX_LANES; a++) {
            __builtin_prefetch(ahead[a]);
            __builtin_prefetch(ahead[a] + MAX_LANES / 2);
#pragma GCC unroll 16
            for (size_t l = 0; l < MAX_LANES; l++) {
                rows[a][l] = tile[l][a];
            }
        }
    }
}

trunk_row *trunk_block(const trunk *self, int32_t block, int thread)
{
    trunk_row *rows = self->whole + (size_t)thread * self->size;
    const size_t first = first_kept(self, block);
    mirror_rows(self, block, first, rows);
    memcpy(rows + first, kept_row(self, block, first), (self->size - first) * sizeof *rows);
    return rows;
}

typedef struct {
    const trunk *self;
    elimination steps;
    int32_t first_block;
} inversion;

/* The core's rows need no solve, once the core's blocks are done. Nor do the steps before a block
 * take part: no current reaches them, and their rows are not kept. */
static void invert_block(const void *context, int32_t task, int thread)
{
    const inversion *job = context;
    const trunk *self = job->self;
    const int32_t block = job->first_block + task;
    const size_t core_end = (size_t)self->pattern->core_end;
    const size_t first = first_kept(self, block);
    const size_t skipped = first - core_end;
    elimination later = job->steps;
    later.steps -= (int32_t)skipped;
    later.order += skipped;
    later.start += skipped;
    later.pivot += skipped;
    trunk_row *rows =
        memset(self->whole + (size_t)thread * self->size, 0, self->size * sizeof *rows);
    if (job->first_block > 0) {
        for (int32_t l = 0; l < MIN(MAX_LANES, later.steps); l++) {
            rows[first + l][l] = 1;
        }
        elimination_forward(&later, rows[0], MAX_LANES);
    }
    mirror_rows(self, block, core_end, rows);
    elimination_backward(&later, rows[0], MAX_LANES);
    memcpy(kept_row(self, block, first), rows + first, (self->size - first) * sizeof *rows);
}

fl_status trunk_init(trunk *self, const pair_pattern *pattern, bool threaded, progress_span span,
                     fl_error *error)
{
    const size_t size = (size_t)pattern->trunk_end;
    const int32_t blocks = pattern->trunk_end / MAX_LANES;
    const int32_t core_blocks = pattern->core_end / MAX_LANES;
    *self = (trunk){.pattern = pattern, .size = size, .threaded = threaded};
    self->kept = NEW_ARRAY(trunk_row, kept_before(self, blocks));
    self->whole = NEW_ARRAY(trunk_row, size * (size_t)(threaded ? omp_get_max_threads() : 1));
    inversion job = {.self = self};
    fl_status status =
        copy_steps(&job.steps, pattern) && self->kept && self->whole ? FL_OK : OUT_OF_MEMORY(error);
    while (status == FL_OK && job.first_block < blocks) {
        const int32_t end = job.first_block == 0 ? core_blocks : blocks;
        status = tasks_run(end - job.first_block, invert_block, &job, threaded,
                           span_part(span, (double)job.first_block / blocks, (double)end / blocks),
                           error);
        job.first_block = end;
    }
    elimination_finish(&job.steps);
    return status;
}

void trunk_finish(trunk *self)
{
    free(self->kept);
    free(self->whole);
}

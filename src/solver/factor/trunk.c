/* Each block of K's columns is a solve in which only the trunk takes part. */
#include "solver/factor/trunk.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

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

typedef struct {
    const trunk *self;
    elimination steps;
} inversion;

KERNEL static void invert_core_block(const void *context, int32_t block, int thread)
{
    (void)thread;
    const inversion *job = context;
    const factorisation *factor = job->self->pattern->factor;
    const size_t core = (size_t)factor->core;
    const size_t first = (size_t)block * MAX_LANES;
    trunk_row *rows = trunk_block(job->self, block);
    memset(rows, 0, job->self->size * sizeof *rows);
    for (size_t a = 0; a < core; a++) {
        for (size_t l = 0; l < MIN(MAX_LANES, core - first); l++) {
            rows[a][l] = factor->core_inverse[(first + l) * core + a];
        }
    }
    elimination_backward(&job->steps, rows[0], MAX_LANES);
}

/* The core's rows need no solve: K is symmetric, and has the core's columns already. */
KERNEL static void invert_other_block(const void *context, int32_t task, int thread)
{
    (void)thread;
    const inversion *job = context;
    const trunk *self = job->self;
    const int32_t core_end = self->pattern->core_end;
    const int32_t first = core_end + task * MAX_LANES;
    trunk_row *rows = trunk_block(self, first / MAX_LANES);
    memset(rows, 0, self->size * sizeof *rows);
    for (int32_t l = 0; l < MIN(MAX_LANES, core_end + job->steps.steps - first); l++) {
        rows[first + l][l] = 1;
    }
    elimination_forward(&job->steps, rows[0], MAX_LANES);
    for (int32_t a = 0; a < core_end; a++) {
        for (int32_t l = 0; l < MAX_LANES; l++) {
            rows[a][l] = trunk_entry(self, first + l, a);
        }
    }
    elimination_backward(&job->steps, rows[0], MAX_LANES);
}

fl_status trunk_init(trunk *self, const pair_pattern *pattern, bool threaded, progress_span span,
                     fl_error *error)
{
    const size_t size = (size_t)pattern->trunk_end;
    const int32_t blocks = pattern->trunk_end / MAX_LANES;
    const int32_t core_blocks = pattern->core_end / MAX_LANES;
    *self = (trunk){.pattern = pattern, .size = size, .threaded = threaded};
    self->inverse = NEW_ARRAY(trunk_row, size * (size_t)blocks);
    inversion job = {.self = self};
    fl_status status =
        copy_steps(&job.steps, pattern) && self->inverse ? FL_OK : OUT_OF_MEMORY(error);
    const double middle = (double)core_blocks / blocks;
    if (status == FL_OK) {
        status = tasks_run(core_blocks, invert_core_block, &job, threaded,
                           span_part(span, 0, middle), error);
    }
    if (status == FL_OK) {
        status = tasks_run(blocks - core_blocks, invert_other_block, &job, threaded,
                           span_part(span, middle, 1), error);
    }
    elimination_finish(&job.steps);
    return status;
}

void trunk_finish(trunk *self)
{
    free(self->inverse);
}

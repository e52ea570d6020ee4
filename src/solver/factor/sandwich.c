/* With T = G K, (K G K)_ab = Σ_i T_ia K_bi. T is made a slab of rows i at a time, and transposed,
 * so that the sum runs along the lanes. Reading K's rows is most of the cost, so each that is read
 * serves several G. */
#include "solver/factor/sandwich.h"

#include "base/error.h"
#include "base/memory.h"

#include <omp.h>
#include <string.h>

/* A task takes at most about this many pairs, so that a cancel need not wait long. */
enum { TASK_PAIRS = 200000 };

/* Each slab reads all of K, so a smaller one would take longer. */
static const double SLAB_SHARE = 0.25;

#define WITH_FILLINGS(count, part, ...)       \
    do {                                      \
        if ((count) == 1) {                   \
            part(1, __VA_ARGS__);             \
        } else if ((count) == 2) {            \
            part(2, __VA_ARGS__);             \
        } else {                              \
            part(MOST_FILLINGS, __VA_ARGS__); \
        }                                     \
    } while (0)

double sandwich_bytes(double size, double pairs)
{
    return sizeof(double) * size * (SLAB_SHARE * size + MOST_FILLINGS * MAX_LANES) +
           pairs * (2 * sizeof(filling_entry) + sizeof(double) * 3 * MOST_FILLINGS);
}

static void list_entries(const sandwich *self)
{
    const pair_pattern *pattern = self->bread->pattern;
    for (int32_t a = 0; a < pattern->trunk_end; a++) {
        self->start[a + 2] += pattern->first[a + 1] - pattern->first[a];
        for (int32_t p = pattern->first[a] + 1; p < pattern->first[a + 1]; p++) {
            self->start[pattern->partner[p] + 2]++;
        }
    }
    for (int32_t a = 0; a < pattern->trunk_end; a++) {
        self->start[a + 2] += self->start[a + 1];
    }
    for (int32_t a = 0; a < pattern->trunk_end; a++) {
        for (int32_t p = pattern->first[a]; p < pattern->first[a + 1]; p++) {
            const int32_t b = pattern->partner[p];
            self->entries[self->start[a + 1]++] = (filling_entry){b, p};
            if (b != a) {
                self->entries[self->start[b + 1]++] = (filling_entry){a, p};
            }
        }
    }
}

fl_status sandwich_init(sandwich *self, const trunk *bread, fl_error *error)
{
    const size_t pairs = (size_t)bread->pattern->first[bread->size];
    const size_t blocks = (size_t)(SLAB_SHARE * (double)bread->size) / MAX_LANES + MOST_FILLINGS;
    *self = (sandwich){.bread = bread,
                       .start = NEW_ZEROED(int32_t, bread->size + 2),
                       .entries = NEW_ARRAY(filling_entry, 2 * pairs),
                       .values = NEW_ARRAY(double, 2 * pairs * MOST_FILLINGS),
                       .products = NEW_ARRAY(double, pairs *MOST_FILLINGS),
                       .slab = NEW_ARRAY(trunk_row, blocks * bread->size),
                       .slab_blocks = blocks};
    if (!self->start || !self->entries || !self->values || !self->products || !self->slab) {
        return OUT_OF_MEMORY(error);
    }
    list_entries(self);
    return FL_OK;
}

void sandwich_finish(sandwich *self)
{
    free(self->start);
    free(self->entries);
    free(self->values);
    free(self->products);
    free(self->slab);
}

typedef struct {
    const sandwich *self;
    size_t count;
    int32_t from, to; /* the slab's rows, in blocks */
    int32_t ranges;
} slab_job;

/* A block of rows of each T, at column a. */
static inline trunk_row *slab_at(const slab_job *job, int32_t block, int32_t a)
{
    const size_t size = job->self->bread->size;
    return job->self->slab + ((size_t)(block - job->from) * size + (size_t)a) * job->count;
}

KERNEL_PART void multiply_rows(size_t count, const slab_job *job, int32_t block, int thread)
{
    const int32_t *start = job->self->start;
    const filling_entry *entries = job->self->entries;
    const double *values = job->self->values;
    trunk_row *K = trunk_block(job->self->bread, block, thread);
    for (int32_t target = job->from; target < job->to; target++) {
        trunk_row tile[MAX_LANES][MOST_FILLINGS];
        for (int32_t r = 0; r < MAX_LANES; r++) {
            const int32_t i = target * MAX_LANES + r;
            trunk_row sum[MOST_FILLINGS] = {0};
            for (size_t e = (size_t)start[i]; e < (size_t)start[i + 1]; e++) {
#pragma GCC unroll 4
                for (size_t c = 0; c < count; c++) {
                    add_scaled(sum[c], values[e * count + c], K[entries[e].column], MAX_LANES);
                }
            }
            memcpy(tile[r], sum, count * sizeof *sum);
        }
        trunk_row *out = slab_at(job, target, block * MAX_LANES);
        for (size_t l = 0; l < MAX_LANES; l++) {
            for (size_t c = 0; c < count; c++) {
                for (size_t r = 0; r < MAX_LANES; r++) {
                    out[l * count + c][r] = tile[r][c][l];
                }
            }
        }
    }
}

/* The slab, in one block of columns. */
KERNEL static void multiply_block(const void *context, int32_t block, int thread)
{
    const slab_job *job = context;
    WITH_FILLINGS(job->count, multiply_rows, job, block, thread);
}

/* The first number whose pairs start in this range or later. */
static int32_t range_start(const slab_job *job, int32_t range)
{
    const pair_pattern *pattern = job->self->bread->pattern;
    const int64_t pair = (int64_t)pattern->first[pattern->trunk_end] * range / job->ranges;
    int32_t a = 0;
    while (pattern->first[a] < pair) {
        a++;
    }
    return a;
}

KERNEL_PART double dot_lanes(const double *x, const double *y)
{
    enum { HALF = MAX_LANES / 2, QUARTER = MAX_LANES / 4 };
    double half[HALF];
    EACH_LANE (l, HALF) {
        half[l] = x[l] * y[l] + x[l + HALF] * y[l + HALF];
    }
    double quarter[QUARTER];
    EACH_LANE (l, QUARTER) {
        quarter[l] = half[l] + half[l + QUARTER];
    }
    return (quarter[0] + quarter[2]) + (quarter[1] + quarter[3]);
}

KERNEL_PART void contract_pairs(size_t count, const slab_job *job, int32_t from, int32_t to,
                                int thread)
{
    const trunk *bread = job->self->bread;
    const int32_t *first = bread->pattern->first;
    const int32_t *partner = bread->pattern->partner;
    double *products = job->self->products;
    for (int32_t block = job->from; block < job->to; block++) {
        trunk_row *K = trunk_block(bread, block, thread);
        for (int32_t a = from; a < to; a++) {
            trunk_row T[MOST_FILLINGS];
            memcpy(T, slab_at(job, block, a), count * sizeof *T);
            for (size_t p = (size_t)first[a]; p < (size_t)first[a + 1]; p++) {
                double sum[MOST_FILLINGS];
#pragma GCC unroll 4
                for (size_t c = 0; c < count; c++) {
                    sum[c] = dot_lanes(T[c], K[partner[p]]);
                }
                add_scaled(products + p * count, 1, sum, count);
            }
        }
    }
}

/* Adds the slab's terms to a range of the pairs. */
KERNEL static void contract_range(const void *context, int32_t range, int thread)
{
    const slab_job *job = context;
    const int32_t from = range_start(job, range);
    const int32_t to = range_start(job, range + 1);
    WITH_FILLINGS(job->count, contract_pairs, job, from, to, thread);
}

fl_status sandwich_multiply(const sandwich *self, double *G, size_t count, size_t stride,
                            progress_span span, fl_error *error)
{
    const size_t size = self->bread->size;
    const int32_t pairs = self->bread->pattern->first[size];
    const int32_t blocks = (int32_t)(size / MAX_LANES);
    for (size_t e = 0; e < (size_t)self->start[size]; e++) {
        for (size_t c = 0; c < count; c++) {
            self->values[e * count + c] = G[c * stride + (size_t)self->entries[e].pair];
        }
    }
    memset(self->products, 0, (size_t)pairs * count * sizeof(double));
    const bool threaded = self->bread->threaded;
    const int32_t threads = threaded ? omp_get_max_threads() : 1;
    slab_job job = {self, count, 0, 0, threads * (1 + pairs / threads / TASK_PAIRS)};
    for (; job.from < blocks; job.from = job.to) {
        job.to = MIN(blocks, job.from + (int32_t)(self->slab_blocks / MAX(count, 1)));
        const progress_span slab =
            span_part(span, (double)job.from / blocks, (double)job.to / blocks);
        TRY(tasks_run(blocks, multiply_block, &job, threaded, span_part(slab, 0, 0.5), error));
        TRY(tasks_run(job.ranges, contract_range, &job, threaded, span_part(slab, 0.5, 1), error));
    }
    for (size_t p = 0; p < (size_t)pairs; p++) {
        for (size_t c = 0; c < count; c++) {
            G[c * stride + p] = self->products[p * count + c];
        }
    }
    return FL_OK;
}

/* The two ends of a solve: currents to the core, and potentials back. Each costs O(entries). */
#include "base/memory.h"
#include "solver/iterative/reduction.h"

#include <omp.h>
#include <string.h>

enum { ROWS_AHEAD = 12, ENTRIES_AHEAD = 24 };

KERNEL_PART void expect_row(size_t lanes, const double *block, fl_node u)
{
    for (size_t l = 0; l + NARROW_LANES <= lanes; l += NARROW_LANES) {
        __builtin_prefetch(block + (size_t)u * lanes + l);
    }
}

KERNEL_PART void pass_on(size_t lanes, const reduction *reduced, double *block, double *lift)
{
    const elimination factor = reduced->factor;
    const int64_t last = factor.start[factor.steps] - 1;
    double sum[MAX_LANES] = {0};
    for (int32_t j = 0; j < factor.steps; j++) {
        expect_row(lanes, block, factor.order[MIN(j + ROWS_AHEAD, factor.steps)]);
        const double *row = block + (size_t)factor.order[j] * lanes;
        double current[MAX_LANES];
        int64_t carries = 0;
#pragma omp simd reduction(| : carries)
        for (size_t l = 0; l < lanes; l++) {
            current[l] = row[l];
            carries |= row[l] != 0;
        }
        /* Unit vectors reach few nodes. */
        if (carries) {
            add_scaled(sum, reduced->mass[j] / factor.pivot[j], current, lanes);
            for (int64_t e = factor.start[j]; e < factor.start[j + 1]; e++) {
                expect_row(lanes, block, factor.neighbour[MIN(e + ENTRIES_AHEAD, last)]);
                add_scaled(block + (size_t)factor.neighbour[e] * lanes, factor.share[e], current,
                           lanes);
            }
        }
    }
    memcpy(lift, sum, lanes * sizeof(double));
}

KERNEL_PART void take_back(size_t lanes, const reduction *reduced, int32_t from, int32_t to,
                           double *block, const double *mean)
{
    const elimination factor = reduced->factor;
    for (int32_t j = to - 1; j >= from; j--) {
        expect_row(lanes, block, factor.order[MAX(j - ROWS_AHEAD, 0)]);
        double *row = block + (size_t)factor.order[j] * lanes;
        const double inverse = 1 / factor.pivot[j];
        const double mass = reduced->mass[j];
        double sum[MAX_LANES];
        EACH_LANE (l, lanes) {
            sum[l] = (row[l] - mean[l] * mass) * inverse;
        }
        for (int64_t e = factor.start[j + 1] - 1; e >= factor.start[j]; e--) {
            expect_row(lanes, block, factor.neighbour[MAX(e - ENTRIES_AHEAD, 0)]);
            add_scaled(sum, factor.share[e], block + (size_t)factor.neighbour[e] * lanes, lanes);
        }
        EACH_LANE (l, lanes) {
            row[l] = sum[l];
        }
    }
}

KERNEL static void sweep_to_core(const reduction *reduced, double *block, size_t lanes,
                                 double *lift)
{
    WITH_LANES(lanes, pass_on, reduced, block, lift);
}

KERNEL static void sweep_from_core(const reduction *reduced, int32_t from, int32_t to,
                                   double *block, size_t lanes, const double *mean)
{
    WITH_LANES(lanes, take_back, reduced, from, to, block, mean);
}

void reduction_forward(const reduction *reduced, double *block, size_t lanes, double *lift)
{
    sweep_to_core(reduced, block, lanes, lift);
}

void reduction_backward(const reduction *reduced, double *block, size_t lanes, const double *mean)
{
    enum { CHUNK = 4096 };
    const int64_t *start = reduced->factor.start;
    int32_t left = reduced->factor.steps;
    for (int32_t w = reduced->waves - 1; w >= 0 && !omp_in_parallel(); w--) {
        const int32_t from = reduced->wave_start[w];
        const int32_t to = reduced->wave_start[w + 1];
        if (worth_threads((size_t)(start[to] - start[from] + to - from) * (8 + 2 * lanes))) {
            sweep_from_core(reduced, to, left, block, lanes, mean);
#pragma omp parallel for schedule(dynamic)
            for (int32_t first = from; first < to; first += CHUNK) {
                sweep_from_core(reduced, first, MIN(first + CHUNK, to), block, lanes, mean);
            }
            left = from;
        }
    }
    sweep_from_core(reduced, 0, left, block, lanes, mean);
}

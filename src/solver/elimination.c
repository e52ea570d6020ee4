#include "solver/elimination.h"

#include <stdlib.h>

void elimination_finish(elimination *factor)
{
    free(factor->order);
    free(factor->start);
    free(factor->neighbour);
    free(factor->share);
    free(factor->pivot);
    *factor = (elimination){0};
}

/* Steps in a row that share their neighbours are swept together, for one visit to each. */
enum { RUN = 4, LEAST_RUN_ENTRIES = 12 };

/* Whether each of the steps from j on has the next one for a neighbour, and all of its. */
KERNEL_PART bool starts_run(const elimination *factor, int32_t j)
{
    const int64_t *start = factor->start + j;
    if (j + RUN > factor->steps || start[1] - start[0] < LEAST_RUN_ENTRIES || !factor->exact) {
        return false;
    }
    for (int32_t k = 0; k + 1 < RUN; k++) {
        if (start[k + 1] - start[k] != start[k + 2] - start[k + 1] + 1 ||
            factor->neighbour[start[k]] != factor->order[j + k + 1]) {
            return false;
        }
    }
    return true;
}

KERNEL_PART void forward_run(size_t lanes, const elimination *factor, int32_t j, double *block)
{
    const int64_t *start = factor->start + j;
    const int64_t count = start[RUN] - start[RUN - 1];
    const fl_node *neighbours = factor->neighbour + start[RUN - 1];
    const double *shares[RUN];
    double current[RUN][MAX_LANES];
    int carries = 0;
    for (int32_t k = 0; k < RUN; k++) {
        const double *row = block + (size_t)factor->order[j + k] * lanes;
        for (size_t l = 0; l < lanes; l++) {
            current[k][l] = row[l];
            carries |= row[l] != 0;
        }
        for (int64_t e = start[k]; e < start[k + 1] - count; e++) {
            add_scaled(block + (size_t)factor->neighbour[e] * lanes, factor->share[e], current[k],
                       lanes);
        }
        shares[k] = factor->share + start[k + 1] - count;
    }
    for (int64_t i = 0; carries && i < count; i++) {
        double *row = block + (size_t)neighbours[i] * lanes;
        const double share[RUN] = {shares[0][i], shares[1][i], shares[2][i], shares[3][i]};
        EACH_LANE (l, lanes) {
            row[l] = row[l] + share[0] * current[0][l] + share[1] * current[1][l] +
                     share[2] * current[2][l] + share[3] * current[3][l];
        }
    }
}

KERNEL_PART void backward_run(size_t lanes, const elimination *factor, int32_t j, double *block)
{
    const int64_t *start = factor->start + j;
    const int64_t count = start[RUN] - start[RUN - 1];
    const fl_node *neighbours = factor->neighbour + start[RUN - 1];
    const double *shares[RUN];
    for (int32_t k = 0; k < RUN; k++) {
        shares[k] = factor->share + start[k + 1] - count;
    }
    double sum[RUN][MAX_LANES] = {0};
    for (int64_t i = 0; i < count; i++) {
        const double *row = block + (size_t)neighbours[i] * lanes;
#pragma GCC unroll 4
        for (int32_t k = 0; k < RUN; k++) {
            add_scaled(sum[k], shares[k][i], row, lanes);
        }
    }
#pragma GCC unroll 4
    for (int32_t k = RUN - 1; k >= 0; k--) {
        for (int64_t e = start[k]; e < start[k + 1] - count; e++) {
            add_scaled(sum[k], factor->share[e], block + (size_t)factor->neighbour[e] * lanes,
                       lanes);
        }
        double *row = block + (size_t)factor->order[j + k] * lanes;
        const double inverse = 1 / factor->pivot[j + k];
        EACH_LANE (l, lanes) {
            row[l] = row[l] * inverse + sum[k][l];
        }
    }
}

KERNEL_PART void forward(size_t lanes, const elimination *factor, double *block)
{
    const fl_node *neighbours = factor->neighbour;
    const double *shares = factor->share;
    for (int32_t j = 0; j < factor->steps; j++) {
        if (starts_run(factor, j)) {
            forward_run(lanes, factor, j, block);
            j += RUN - 1;
            continue;
        }
        const double *row = block + (size_t)factor->order[j] * lanes;
        double current[MAX_LANES];
        int carries = 0;
        for (size_t l = 0; l < lanes; l++) {
            current[l] = row[l];
            carries |= row[l] != 0;
        }
        /* Unit vectors reach few nodes. */
        const int64_t end = carries ? factor->start[j + 1] : 0;
        for (int64_t e = factor->start[j]; e < end; e++) {
            add_scaled(block + (size_t)neighbours[e] * lanes, shares[e], current, lanes);
        }
    }
}

KERNEL_PART void backward(size_t lanes, const elimination *factor, double *block)
{
    const fl_node *neighbours = factor->neighbour;
    const double *shares = factor->share;
    for (int32_t j = factor->steps - 1; j >= 0; j--) {
        if (j + 1 >= RUN && starts_run(factor, j + 1 - RUN)) {
            j -= RUN - 1;
            backward_run(lanes, factor, j, block);
            continue;
        }
        double *row = block + (size_t)factor->order[j] * lanes;
        const double inverse = 1 / factor->pivot[j];
        /* Two sums, so that an addition need not wait for the one before. */
        double even[MAX_LANES];
        double odd[MAX_LANES];
        EACH_LANE (l, lanes) {
            even[l] = row[l] * inverse;
            odd[l] = 0;
        }
        const int64_t end = factor->start[j + 1];
        int64_t e = factor->start[j];
        for (; e + 1 < end; e += 2) {
            add_scaled(even, shares[e], block + (size_t)neighbours[e] * lanes, lanes);
            add_scaled(odd, shares[e + 1], block + (size_t)neighbours[e + 1] * lanes, lanes);
        }
        if (e < end) {
            add_scaled(even, shares[e], block + (size_t)neighbours[e] * lanes, lanes);
        }
        EACH_LANE (l, lanes) {
            row[l] = even[l] + odd[l];
        }
    }
}

KERNEL static void sweep_forward(const elimination *factor, double *block, size_t lanes)
{
    WITH_LANES(lanes, forward, factor, block);
}

KERNEL static void sweep_backward(const elimination *factor, double *block, size_t lanes)
{
    WITH_LANES(lanes, backward, factor, block);
}

void elimination_forward(const elimination *factor, double *block, size_t lanes)
{
    sweep_forward(factor, block, lanes);
}

void elimination_backward(const elimination *factor, double *block, size_t lanes)
{
    sweep_backward(factor, block, lanes);
}

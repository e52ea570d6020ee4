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

KERNEL_PART void forward(size_t lanes, const elimination *factor, double *block)
{
    const fl_node *neighbours = factor->neighbour;
    const double *shares = factor->share;
    for (int32_t j = 0; j < factor->steps; j++) {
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

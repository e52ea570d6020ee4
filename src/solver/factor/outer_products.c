#include "solver/factor/outer_products.h"

#include <string.h>

KERNEL_PART void add_products(size_t lanes, const outer_products *restrict sum,
                              double *restrict block)
{
    if (lanes == 1) {
#pragma omp simd
        for (size_t i = 0; i < sum->length; i++) {
            double total = block[i];
#pragma GCC unroll 8
            for (size_t t = 0; t < PRODUCTS_AT_ONCE; t++) {
                total += sum->vector[t][i] * sum->amount[t][0];
            }
            block[i] = total;
        }
        return;
    }
    for (size_t i = 0; i < sum->length; i++) {
        double entry[PRODUCTS_AT_ONCE];
#pragma GCC unroll 8
        for (size_t t = 0; t < PRODUCTS_AT_ONCE; t++) {
            entry[t] = sum->vector[t][i];
        }
        EACH_LANE (l, lanes) {
            double total = block[i * lanes + l];
#pragma GCC unroll 8
            for (size_t t = 0; t < PRODUCTS_AT_ONCE; t++) {
                total += entry[t] * sum->amount[t][l];
            }
            block[i * lanes + l] = total;
        }
    }
}

KERNEL static void add_waiting(const outer_products *sum)
{
    WITH_LANES(sum->lanes, add_products, sum, sum->block);
}

void outer_products_add(outer_products *sum, const double *vector, const double *amounts)
{
    bool matters = false;
    for (size_t l = 0; l < sum->lanes; l++) {
        sum->amount[sum->waiting][l] = amounts[l];
        matters |= amounts[l] != 0;
    }
    sum->vector[sum->waiting] = vector;
    sum->waiting += matters;
    if (sum->waiting == PRODUCTS_AT_ONCE) {
        outer_products_flush(sum);
    }
}

void outer_products_flush(outer_products *sum)
{
    if (sum->waiting == 0) {
        return;
    }
    for (size_t t = sum->waiting; t < PRODUCTS_AT_ONCE; t++) {
        sum->vector[t] = sum->vector[0];
        memset(sum->amount[t], 0, sizeof sum->amount[t]);
    }
    add_waiting(sum);
    sum->waiting = 0;
}

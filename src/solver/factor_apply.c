/* Solving with a factorisation: forward, through the core's inverse, and back. Unit vectors bring
 * current to few of the core's nodes, and only those rows of its inverse are read. For a dense
 * block this is still faster than dgemm, which would spend as long packing the matrix as using it.
 */
#include "solver/factor.h"

#include <string.h>

enum { ROWS_AT_ONCE = 8 };

typedef struct {
    const double *row[ROWS_AT_ONCE];
    double current[ROWS_AT_ONCE][MAX_LANES];
} row_group;

KERNEL_PART void add_rows(size_t lanes, const row_group *restrict group, size_t core,
                          double *restrict potentials)
{
    if (lanes == 1) {
        for (size_t t = 0; t < ROWS_AT_ONCE; t++) {
            add_scaled(potentials, group->current[t][0], group->row[t], core);
        }
        return;
    }
    for (size_t i = 0; i < core; i++) {
        double entry[ROWS_AT_ONCE];
#pragma GCC unroll 8
        for (size_t t = 0; t < ROWS_AT_ONCE; t++) {
            entry[t] = group->row[t][i];
        }
        EACH_LANE (l, lanes) {
            double sum = potentials[i * lanes + l];
#pragma GCC unroll 8
            for (size_t t = 0; t < ROWS_AT_ONCE; t++) {
                sum += entry[t] * group->current[t][l];
            }
            potentials[i * lanes + l] = sum;
        }
    }
}

KERNEL_PART void solve_core(size_t lanes, const factorisation *factor, double *block,
                            double *potentials)
{
    const size_t core = (size_t)factor->core;
    const fl_node *members = factor->sparse.order + factor->sparse.steps;
    memset(potentials, 0, core * lanes * sizeof(double));
    for (size_t j = 0; j < core;) {
        row_group group = {0};
        size_t count = 0;
        for (; j < core && count < ROWS_AT_ONCE; j++) {
            const double *current = block + (size_t)members[j] * lanes;
            int carries = 0;
            for (size_t l = 0; l < lanes; l++) {
                group.current[count][l] = current[l];
                carries |= current[l] != 0;
            }
            group.row[count] = factor->core_inverse + j * core;
            count += (size_t)carries;
        }
        for (size_t t = count; t < ROWS_AT_ONCE; t++) {
            group.row[t] = factor->core_inverse;
        }
        add_rows(lanes, &group, core, potentials);
    }
    for (size_t j = 0; j < core; j++) {
        memcpy(block + (size_t)members[j] * lanes, potentials + j * lanes, lanes * sizeof(double));
    }
}

KERNEL static void apply_core(const factorisation *factor, double *block, size_t lanes,
                              double *scratch)
{
    WITH_LANES(lanes, solve_core, factor, block, scratch);
}

void factorisation_apply(const factorisation *factor, double *block, size_t lanes, double *scratch)
{
    elimination_forward(&factor->sparse, block, lanes);
    apply_core(factor, block, lanes, scratch);
    elimination_backward(&factor->sparse, block, lanes);
}

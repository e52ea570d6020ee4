typedef double real;

#include "solver/iterative/cg_pass_template.h"

KERNEL static void run_in_doubles(pass kind, const iteration *state, size_t from, size_t to,
                                  double *sums)
{
    if (state->lanes == 1) {
        run_with_lanes(1, kind, state, from, to, sums);
    } else {
        run_with_lanes(NARROW_LANES, kind, state, from, to, sums);
    }
}

void cg_pass_in_doubles(pass kind, const iteration *state, size_t from, size_t to, double *sums)
{
    run_in_doubles(kind, state, from, to, sums);
}

typedef float real;

#include "solver/iterative/cg_pass_template.h"

KERNEL static void run_in_floats(pass kind, const iteration *state, size_t from, size_t to,
                                 double *sums)
{
    run_with_lanes(MAX_LANES, kind, state, from, to, sums);
}

void cg_pass_in_floats(pass kind, const iteration *state, size_t from, size_t to, double *sums)
{
    run_in_floats(kind, state, from, to, sums);
}

/* Keeping OpenBLAS from hanging, and to the number of threads that was asked for. */
#ifndef SOLVER_OPENBLAS_H
#define SOLVER_OPENBLAS_H

#include <fairlink/status.h>

/* Gives OpenMP, for the calling thread, and OpenBLAS one number of threads that they can really
 * have. With `wanted` 0 it stays, but if nobody has chosen it, it is cut to the CPU quota. */
void blas_agree_on_threads(int wanted);

/* Under a limit on address space, maps the buffers that OpenBLAS will need now, or fails. */
fl_status blas_reserve_buffers(fl_error *error);

#endif

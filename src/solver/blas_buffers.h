/* Keeping OpenBLAS from hanging under a limit on address space. */
#ifndef SOLVER_BLAS_BUFFERS_H
#define SOLVER_BLAS_BUFFERS_H

#include <fairlink/status.h>

/* Under such a limit, maps the buffers that OpenBLAS will need now, or fails. */
fl_status blas_buffers_reserve(fl_error *error);

#endif

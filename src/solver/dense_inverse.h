/* Inverting a dense positive definite matrix. */
#ifndef SOLVER_DENSE_INVERSE_H
#define SOLVER_DENSE_INVERSE_H

#include <fairlink/status.h>

/* Reads the lower triangle by columns `stride` apart, and leaves the whole inverse. */
fl_status dense_invert(double *matrix, int32_t size, int32_t stride, const fl_progress *progress,
                       fl_error *error);

#endif

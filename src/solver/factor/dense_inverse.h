/* Inverting the Laplacian of a dense graph, with its last node grounded. */
#ifndef SOLVER_FACTOR_DENSE_INVERSE_H
#define SOLVER_FACTOR_DENSE_INVERSE_H

#include <fairlink/status.h>

/* Reads the edge weights below the diagonal, by columns, and leaves the whole inverse, whose last
 * row and column are zero. */
fl_status dense_invert(double *matrix, int32_t size, const fl_progress *progress, fl_error *error);

#endif

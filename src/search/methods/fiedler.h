/* The Laplacian's eigenvector for its least nonzero eigenvalue. */
#ifndef SEARCH_METHODS_FIEDLER_H
#define SEARCH_METHODS_FIEDLER_H

#include "search/engine/state.h"

/* Of length 1. Where that eigenvalue is repeated, the seed picks among its vectors. */
fl_status fiedler_vector(const search_state *state, uint64_t seed, double *vector, fl_error *error);

#endif

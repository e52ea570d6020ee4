/* A block is several vectors side by side: node u's values start at block[u * lanes]. One visit to
 * a node then serves them all, with one cache miss and whole vector registers. */
#ifndef SOLVER_BLOCK_H
#define SOLVER_BLOCK_H

#include "base/kernel.h"

enum { NARROW_LANES = 8, MAX_LANES = 16 };

/* Calls part(lanes, ...) with `lanes` as a constant: 1, NARROW_LANES or MAX_LANES. */
#define WITH_LANES(lanes, part, ...)          \
    do {                                      \
        if ((lanes) == 1) {                   \
            part(1, __VA_ARGS__);             \
        } else if ((lanes) == NARROW_LANES) { \
            part(NARROW_LANES, __VA_ARGS__);  \
        } else {                              \
            part(MAX_LANES, __VA_ARGS__);     \
        }                                     \
    } while (0)

#define EACH_LANE(l, lanes) _Pragma("omp simd") for (size_t l = 0; (l) < (lanes); (l)++)

#endif

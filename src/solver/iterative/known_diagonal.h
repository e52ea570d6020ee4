/* The part of P's diagonal that needs no sampling.
 *
 * On the core, with degrees D and weights A, let c be a random current of ±sqrt(weight) along each
 * edge, and y its potentials. Then E[y yᵀ] = S⁺. Most of y's noise is D⁻¹ c, which a node's own
 * edges cause, and whose share is known. For currents that sum to 0,
 *
 *     S⁺ = Z + E[s sᵀ]          s = y - D⁻¹ c          Z = D⁻¹ + D⁻¹ A D⁻¹
 *
 * So P_uu is the mean square of s, carried back to u and centred, plus the diagonal of
 * K = F⁻ᵀ diag(1 / pivots, Z) F⁻¹, centred. Selected inversion gives that, since it needs Z only
 * on the core's edges. */
#ifndef SOLVER_ITERATIVE_KNOWN_DIAGONAL_H
#define SOLVER_ITERATIVE_KNOWN_DIAGONAL_H

#include "solver/iterative/changing_graph.h"
#include "solver/iterative/reduction.h"

/* Sets `reduced->known`. `graph` is as the elimination left it, and its weights are overwritten. */
fl_status find_known_diagonal(reduction *reduced, changing_graph *graph,
                              const fl_progress *progress, fl_error *error);

#endif

/* Edges added since a reduction was made. Each is a column e_u - e_v, which F⁻¹ spreads over a few
 * eliminated nodes (G) and a few of the core (H). With Δ the pivots, and currents c on the
 * eliminated nodes and b on the core, the core's potentials y and the edges' flows f solve
 *
 *     (S + H C Hᵀ) y = b - H C g          f = C (g + Hᵀ y)
 *
 * where g = Gᵀ Δ⁻¹ c and C = (1 + Gᵀ Δ⁻¹ G)⁻¹. The eliminated nodes are left with c - G f. */
#ifndef SOLVER_ITERATIVE_ADDED_TERMS_H
#define SOLVER_ITERATIVE_ADDED_TERMS_H

#include "solver/iterative/reduction.h"

enum { MOST_TERMS = 64 };

typedef struct {
    int32_t at; /* in G, a step of the elimination; in H, a number in the core */
    double value;
} term_entry;

typedef struct {
    int32_t count; /* lower it to drop the last terms */
    term_entry *entries;
    size_t capacity;
    size_t start[MOST_TERMS + 1], core_start[MOST_TERMS]; /* a term has G's entries, then H's */
    double root[MOST_TERMS][MOST_TERMS];                  /* the Cholesky factor of C⁻¹ */
} added_terms;

/* A value for each term and lane. */
typedef struct {
    double of[MOST_TERMS][MAX_LANES];
} term_values;

/* False when out of memory. */
bool added_terms_push(added_terms *terms, const reduction *reduced, fl_pair pair);
void added_terms_finish(added_terms *terms);

/* Multiplies by C. */
void added_terms_conduct(const added_terms *terms, term_values *values, size_t lanes);

#endif

/* Ground a central node z, and let Q be the inverse of the Laplacian without it. With ω = Σ w_j,
 *
 *     depth d_u = Q_uu      norm a_u = Σ_j w_j Q_uj²      e_u = Σ_j w_j (P_uj - P_zj)
 *
 * Centring adds at most (e_u - e_v)² / ω ≤ skew_u + skew_v to the numerator, with skew = 2 e² / ω.
 * Since Q ≥ 0 and Q_vj Q_uu ≥ Q_vu Q_uj, we have Σ_j w_j Q_uj Q_vj ≥ ρ Q_uv for ρ = max a/d, so
 *
 *     score ≤ (a_u + a_v + skew_u + skew_v - 2 ρ Q_uv) / (1 + d_u + d_v - 2 Q_uv)
 *
 * with Q_uv in [0, min d]. For that to reach τ, the excesses max(a - τ d, 0) + skew must sum to τ.
 */
#include "search/bound.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>

/* Of the terms that cancel, to keep it a bound despite rounding. */
static const double SLACK = 1e-9;

static double weighted_square(const search_state *state, const double *squares,
                              const double *weight, size_t u)
{
    double sum = 0;
    for (int32_t c = 0; c < state->classes.count; c++) {
        sum += weight[c] * squares[(size_t)c * (size_t)state->classes.nodes + u];
    }
    return sum;
}

/* The three arrays first hold P e_z, P W P e_z and P w. */
static fl_status fill_bound(const score_bound *bound, const search_state *state,
                            const double *squares, const double *weight, measure by,
                            fl_error *error)
{
    const size_t z = (size_t)state_centre(state);
    bound->depth[z] = 1;
    TRY(solver_solve(state->solves, bound->depth, error));
    double total = 0;
    for (size_t u = 0; u < bound->nodes; u++) {
        bound->skew[u] = weight[state->classes.of_node[u]];
        bound->norm[u] = bound->skew[u] * bound->depth[u];
        total += bound->skew[u];
    }
    TRY(solver_solve(state->solves, bound->norm, error));
    TRY(solver_solve(state->solves, bound->skew, error));
    const double p_zz = bound->depth[z];
    const double m_zz = bound->norm[z];
    const double e_z = bound->skew[z];
    for (size_t u = 0; u < bound->nodes; u++) {
        const double m_uu = weighted_square(state, squares, weight, u);
        const double mean = p_zz - bound->depth[u];
        const double e = bound->skew[u] - e_z;
        const double depth = state->diagonal[u] - 2 * bound->depth[u] + p_zz;
        bound->norm[u] = m_uu - 2 * bound->norm[u] + m_zz + mean * (2 * e + total * mean);
        bound->depth[u] = by == BY_GRADIENT ? 0 : depth * (1 - SLACK);
        bound->skew[u] = (total > 0 ? 2 * e * e / total : 0) + SLACK * (m_uu + m_zz);
    }
    return FL_OK;
}

fl_status bound_init(score_bound *bound, const search_state *state, const double *squares,
                     const double *weight, measure by, fl_error *error)
{
    const size_t nodes = (size_t)state->classes.nodes;
    *bound = (score_bound){nodes, NEW_ARRAY(double, nodes), NEW_ZEROED(double, nodes),
                           NEW_ARRAY(double, nodes)};
    const fl_status status = bound->norm && bound->depth && bound->skew
                                 ? fill_bound(bound, state, squares, weight, by, error)
                                 : OUT_OF_MEMORY(error);
    if (status != FL_OK) {
        bound_finish(bound);
    }
    return status;
}

void bound_finish(score_bound *bound)
{
    free(bound->norm);
    free(bound->depth);
    free(bound->skew);
    *bound = (score_bound){0};
}

double bound_guess(const score_bound *bound)
{
    double guess = 0;
    for (size_t u = 0; u < bound->nodes; u++) {
        guess = MAX(guess, bound->norm[u] / (1 + bound->depth[u]));
    }
    return guess;
}

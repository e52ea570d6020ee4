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
#include "search/methods/bound.h"

#include "base/error.h"
#include "base/memory.h"
#include "search/methods/hubs.h"

#include <math.h>

/* Of the terms that cancel, to keep it a bound despite rounding. */
static const double SLACK = 1e-9;

/* Under weights, each entry also carries the rounding of the graph's largest. */
enum { ROUNDED_TERMS = 4 };

typedef struct {
    const search_state *state;
    const row_store *rows;
    const double *weight;
    fl_node z;
    grounded_node *nodes;
} centre_job;

/* `rows` are the centre's. */
KERNEL static void ground_centre(void *context, int32_t index, const double *rows, int thread)
{
    (void)index;
    (void)thread;
    const centre_job *job = context;
    const search_state *state = job->state;
    const double *weight = job->weight;
    const double *squares = rows_squares(job->rows);
    const double *sums = rows_sums(job->rows);
    const size_t count = (size_t)state->classes.nodes;
    const size_t z = (size_t)job->z;
    const double m_zz = weighted_entry(&state->classes, weight, rows + count, z);
    const double sum_z = weighted_entry(&state->classes, weight, sums, z);
    for (size_t u = 0; u < count; u++) {
        const double m_uu = weighted_entry(&state->classes, weight, squares, u);
        const double m_zu = weighted_entry(&state->classes, weight, rows + count, u);
        job->nodes[u] =
            (grounded_node){.square = m_uu - 2 * m_zu + m_zz,
                            .depth = state->diagonal[u] * (1 - SLACK) - 2 * rows[u] + rows[z],
                            .mean = rows[z] - rows[u],
                            .sum = weighted_entry(&state->classes, weight, sums, u) - sum_z,
                            .skew = SLACK * (m_uu + m_zz)};
    }
}

static fl_status fill_bound(const score_bound *bound, const search_state *state, row_store *rows,
                            const bound_kind *kind, grounded_node *nodes, fl_error *error)
{
    const fl_node z = state_centre(state);
    int32_t solved = 0;
    TRY(rows_visit(rows, &z, 1, ground_centre, &(centre_job){state, rows, kind->weight, z, nodes},
                   &solved, error));
    if (kind->hubs) {
        TRY(ground_hubs(state, rows, kind->weight, z, nodes, error));
    }
    double total = 0;
    double rounding = 0;
    for (int32_t c = 0; c < state->classes.count; c++) {
        total += kind->weight[c] * state->classes.inside_in[c];
        rounding += ROUNDED_TERMS * kind->weight[c] * rows_rounding(rows);
    }
    for (size_t u = 0; u < bound->nodes; u++) {
        const grounded_node node = nodes[u];
        bound->norm[u] = node.square + node.mean * (2 * node.sum + total * node.mean);
        bound->depth[u] =
            kind->by == BY_GRADIENT ? 0 : MAX(0, node.depth - ROUNDED_TERMS * state->rounding);
        bound->skew[u] = node.skew + rounding + (total > 0 ? 2 * node.sum / total * node.sum : 0);
    }
    return FL_OK;
}

fl_status bound_init(score_bound *bound, const search_state *state, row_store *rows,
                     const bound_kind *kind, fl_error *error)
{
    const size_t count = (size_t)state->classes.nodes;
    *bound = (score_bound){count, NEW_ARRAY(double, count), NEW_ARRAY(double, count),
                           NEW_ARRAY(double, count)};
    grounded_node *nodes = NEW_ARRAY(grounded_node, count);
    const fl_status status = bound->norm && bound->depth && bound->skew && nodes
                                 ? fill_bound(bound, state, rows, kind, nodes, error)
                                 : OUT_OF_MEMORY(error);
    free(nodes);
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

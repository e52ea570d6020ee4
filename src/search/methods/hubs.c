/* With one ground, every node's potentials share an offset of about 1 / degree(ground), and the
 * bound carries n times its square: once gains have fallen to that size it rules nothing out.
 * Grounding K hubs shrinks the offset K-fold.
 *
 * Let X_i = P (e_i - e_z) for hub i and centre z, Y = P W X and Γ = Xᵀ W X. A walk from u meets the
 * hubs first with chances φ_u = C⁻¹ (X_u - X_z), where C is X_u - X_z at the hubs themselves. Then
 * a pair's x is the grounded one plus X δφ, its r is no less than the grounded one, and
 *
 *     Σ w x² = (the same, grounded) + 2 δYᵀ δφ - δφᵀ Γ δφ
 *
 * where the last two terms are at most δYᵀ Γ⁻¹ δY ≤ 2 Y_uᵀ Γ⁻¹ Y_u + 2 Y_vᵀ Γ⁻¹ Y_v. */
#include "search/methods/hubs.h"

#include "base/error.h"
#include "base/memory.h"
#include "search/ranking.h"

#include <lapacke.h>
#include <string.h>

enum { HUBS = MAX_LANES };

/* Keeps Γ invertible where weights are 0. Since |δφ|² ≤ 2, it costs each end as much in skew. */
static const double RIDGE = 1e-6;

/* The chances may be this far out before the bound's slack no longer covers them. */
static const double CHANCE_ERROR = 1e-9;

/* Of the centre's square, what rounding may leave in Γ. */
static const double GRAM_ROUNDING = 1e-12;

typedef double hub_matrix[HUBS][HUBS];

typedef struct {
    const search_state *state;
    const row_store *rows;
    const double *weight;
    size_t nodes;
    fl_node node[HUBS + 1]; /* the hubs, then the centre */
    double *P, *S;          /* for each of those its row of P, and of P W P */
    double X_z[HUBS], Y_z[HUBS];
    hub_matrix gram, gram_inverse, coupling_inverse;
    double sum[HUBS]; /* Σ w X */
    double ridge;
} grounding;

KERNEL static void copy_rows(void *context, int32_t index, const double *rows, int thread)
{
    (void)thread;
    const grounding *work = context;
    const size_t nodes = work->nodes;
    memcpy(work->P + (size_t)index * nodes, rows, nodes * sizeof(double));
    double *S = memset(work->S + (size_t)index * nodes, 0, nodes * sizeof(double));
    for (size_t c = 0; c < (size_t)work->state->classes.count; c++) {
        add_scaled(S, work->weight[c], rows + (1 + c) * nodes, nodes);
    }
}

/* X_i at node u from `P`, or Y_i from `S`. */
static inline double from_centre(const grounding *work, const double *rows, size_t i, size_t u)
{
    return rows[i * work->nodes + u] - rows[HUBS * work->nodes + u];
}

static bool invert(hub_matrix matrix)
{
    if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', HUBS, matrix[0], HUBS) != 0 ||
        LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'L', HUBS, matrix[0], HUBS) != 0) {
        return false;
    }
    for (size_t i = 0; i < HUBS; i++) {
        for (size_t j = 0; j < i; j++) {
            matrix[i][j] = matrix[j][i];
        }
    }
    return true;
}

static bool fill_matrices(grounding *work)
{
    const node_classes *classes = &work->state->classes;
    const double *sums = rows_sums(work->rows);
    const size_t z = (size_t)work->node[HUBS];
    work->ridge = GRAM_ROUNDING * work->S[HUBS * work->nodes + z];
    for (int32_t c = 0; c < classes->count; c++) {
        work->ridge += 4 * HUBS * work->weight[c] * rows_rounding(work->rows);
    }
    for (size_t j = 0; j < HUBS; j++) {
        work->X_z[j] = from_centre(work, work->P, j, z);
        work->Y_z[j] = from_centre(work, work->S, j, z);
        work->sum[j] = weighted_entry(classes, work->weight, sums, (size_t)work->node[j]) -
                       weighted_entry(classes, work->weight, sums, z);
        for (size_t i = 0; i < HUBS; i++) {
            const size_t hub = (size_t)work->node[i];
            work->coupling_inverse[i][j] = from_centre(work, work->P, j, hub) - work->X_z[j];
            work->gram[i][j] = from_centre(work, work->S, j, hub) - work->Y_z[j];
        }
        work->ridge += RIDGE * work->gram[j][j] / HUBS;
    }
    memcpy(work->gram_inverse, work->gram, sizeof(hub_matrix));
    for (size_t i = 0; i < HUBS; i++) {
        work->gram_inverse[i][i] += work->ridge;
    }
    bool usable = invert(work->coupling_inverse) && invert(work->gram_inverse);
    for (size_t i = 0; usable && i < HUBS; i++) {
        usable = work->coupling_inverse[i][i] * work->state->rounding <= CHANCE_ERROR;
    }
    return usable;
}

/* A value for each hub and each of a few nodes, which are the lanes. */
typedef double hub_tile[HUBS][NARROW_LANES];

KERNEL_PART void multiply(const hub_matrix matrix, hub_tile in, hub_tile out)
{
    for (size_t i = 0; i < HUBS; i++) {
        double sum[NARROW_LANES] = {0};
#pragma GCC unroll 16
        for (size_t j = 0; j < HUBS; j++) {
            add_scaled(sum, matrix[i][j], in[j], NARROW_LANES);
        }
        memcpy(out[i], sum, sizeof sum);
    }
}

/* The last tile reads a little past each row, and drops what comes of that. */
KERNEL static void ground_tile(const grounding *work, size_t first, grounded_node *nodes)
{
    hub_tile X; /* less its value at the centre */
    hub_tile Y;
    for (size_t i = 0; i < HUBS; i++) {
        EACH_LANE (l, NARROW_LANES) {
            X[i][l] = from_centre(work, work->P, i, first + l) - work->X_z[i];
            Y[i][l] = from_centre(work, work->S, i, first + l);
        }
    }
    hub_tile chance;
    hub_tile projected;
    hub_tile gram_chance;
    multiply(work->coupling_inverse, X, chance);
    multiply(work->gram_inverse, Y, projected);
    multiply(work->gram, chance, gram_chance);
    struct {
        double square[NARROW_LANES], depth[NARROW_LANES], mean[NARROW_LANES], sum[NARROW_LANES],
            skew[NARROW_LANES];
    } change = {0};
    for (size_t i = 0; i < HUBS; i++) {
        EACH_LANE (l, NARROW_LANES) {
            change.square[l] += chance[i][l] * (gram_chance[i][l] - 2 * (Y[i][l] - work->Y_z[i]));
            change.depth[l] -= chance[i][l] * X[i][l];
            change.mean[l] += chance[i][l] * work->X_z[i];
            change.sum[l] -= chance[i][l] * work->sum[i];
            change.skew[l] += 2 * projected[i][l] * Y[i][l];
        }
    }
    for (size_t l = 0; l < MIN(NARROW_LANES, work->nodes - first); l++) {
        grounded_node *node = &nodes[first + l];
        node->square += change.square[l];
        node->depth += change.depth[l];
        node->mean += change.mean[l];
        node->sum += change.sum[l];
        node->skew += change.skew[l] + work->ridge;
    }
}

static void choose_hubs(grounding *work, fl_node centre, double *closeness)
{
    const int32_t nodes = work->state->classes.nodes;
    for (fl_node u = 0; u < nodes; u++) {
        /* As a float, so that rounding does not choose among equals. */
        closeness[u] = u == centre || !classes_inside(&work->state->classes, u)
                           ? -1
                           : (float)(work->state->unit / work->state->diagonal[u]);
    }
    top_nodes(closeness, NULL, nodes, HUBS, work->node);
    work->node[HUBS] = centre;
}

fl_status ground_hubs(const search_state *state, row_store *rows, const double *weight,
                      fl_node centre, grounded_node *nodes, fl_error *error)
{
    const size_t count = (size_t)state->classes.nodes;
    const size_t values = (HUBS + 1) * count;
    double *copies = NEW_ARRAY(double, 2 * values + NARROW_LANES);
    if (!copies) {
        return OUT_OF_MEMORY(error);
    }
    memset(copies + 2 * values, 0, NARROW_LANES * sizeof(double));
    grounding work = {state, rows, weight, count, .P = copies, .S = copies + values};
    choose_hubs(&work, centre, copies);
    int32_t solved = 0;
    const fl_status status =
        rows_visit(rows, work.node, HUBS + 1, copy_rows, &work, &solved, error);
    /* Should the small matrices be singular, or nearly, one ground is still a bound. */
    if (status == FL_OK && fill_matrices(&work)) {
#pragma omp parallel for if (worth_threads(2 * values))
        for (size_t first = 0; first < count; first += NARROW_LANES) {
            ground_tile(&work, first, nodes);
        }
    }
    free(copies);
    return status;
}

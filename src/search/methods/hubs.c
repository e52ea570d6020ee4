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

typedef double hub_matrix[HUBS][HUBS];

typedef struct {
    const search_state *state;
    const double *weight;
    fl_pair pairs[HUBS]; /* each hub, and the centre */
    double (*X)[HUBS], (*Y)[HUBS];
    hub_matrix gram, gram_inverse, coupling_inverse;
    double sum[HUBS]; /* Σ w X */
    double ridge;
} grounding;

static fl_status solve_hubs(void *context, block_task *task)
{
    const grounding *work = context;
    const size_t row_bytes = task->lanes * sizeof(double);
    solver_set_pairs(task, work->pairs + task->first);
    TRY(solver_apply(task));
    for (size_t u = 0; u < task->nodes; u++) {
        double *row = task->block + u * task->lanes;
        memcpy(work->X[u] + task->first, row, row_bytes);
        for (size_t l = 0; l < task->lanes; l++) {
            row[l] *= work->weight[work->state->classes.of_node[u]];
        }
    }
    TRY(solver_apply(task));
    for (size_t u = 0; u < task->nodes; u++) {
        memcpy(work->Y[u] + task->first, task->block + u * task->lanes, row_bytes);
    }
    return FL_OK;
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

static bool fill_matrices(grounding *work, fl_node centre)
{
    for (fl_node u = 0; u < work->state->classes.nodes; u++) {
        add_scaled(work->sum, work->weight[work->state->classes.of_node[u]], work->X[u], HUBS);
    }
    for (size_t i = 0; i < HUBS; i++) {
        for (size_t j = 0; j < HUBS; j++) {
            work->coupling_inverse[i][j] = work->X[work->pairs[i].u][j] - work->X[centre][j];
            work->gram[i][j] = work->Y[work->pairs[i].u][j] - work->Y[centre][j];
        }
        work->ridge += RIDGE * work->gram[i][i] / HUBS;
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

KERNEL static void ground_node(const grounding *work, fl_node centre, fl_node u,
                               grounded_node *node)
{
    const double *X_z = work->X[centre];
    const double *Y_z = work->Y[centre];
    double chance[HUBS] = {0};
    double gram_chance[HUBS] = {0};
    double projected[HUBS] = {0};
    for (size_t i = 0; i < HUBS; i++) {
        add_scaled(chance, work->X[u][i] - X_z[i], work->coupling_inverse[i], HUBS);
        add_scaled(projected, work->Y[u][i], work->gram_inverse[i], HUBS);
    }
    for (size_t i = 0; i < HUBS; i++) {
        add_scaled(gram_chance, chance[i], work->gram[i], HUBS);
    }
    grounded_node changed = *node;
    changed.skew += work->ridge;
    for (size_t i = 0; i < HUBS; i++) {
        changed.square += chance[i] * (gram_chance[i] - 2 * (work->Y[u][i] - Y_z[i]));
        changed.depth -= chance[i] * (work->X[u][i] - X_z[i]);
        changed.mean += chance[i] * X_z[i];
        changed.sum -= chance[i] * work->sum[i];
        changed.skew += 2 * projected[i] * work->Y[u][i];
    }
    *node = changed;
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
    fl_node hubs[HUBS];
    top_nodes(closeness, NULL, nodes, HUBS, hubs);
    for (size_t i = 0; i < HUBS; i++) {
        work->pairs[i] = (fl_pair){hubs[i], centre};
    }
}

fl_status ground_hubs(const search_state *state, const double *weight, fl_node centre,
                      grounded_node *nodes, fl_error *error)
{
    const int32_t count = state->classes.nodes;
    grounding work = {.state = state,
                      .weight = weight,
                      .X = array_alloc((size_t)count, sizeof *work.X),
                      .Y = array_alloc((size_t)count, sizeof *work.Y)};
    fl_status status = work.X && work.Y ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        choose_hubs(&work, centre, (double *)work.Y);
        status = solver_run(state->solves, HUBS, solve_hubs, &work, NULL, error);
    }
    /* Should the small matrices be singular, or nearly, one ground is still a bound. */
    if (status == FL_OK && fill_matrices(&work, centre)) {
        for (fl_node u = 0; u < count; u++) {
            ground_node(&work, centre, u, &nodes[u]);
        }
    }
    free(work.X);
    free(work.Y);
    return status;
}

/* With C the centring matrix, P = C Q C. An added edge (u, v), with x = P (e_u - e_v), turns P into
 * P - x xᵀ / (1 + x_u - x_v). Such terms cost O(n) each in every solve, so after MAX_TERMS of them
 * the edges go into a new factorisation, and steps do not slow as a plan grows.
 *
 * A term is a subtraction, which leaves the rounding of the old resistances in the new ones. An
 * edge of weight 1 can shrink a resistance to about 1, so terms serve only while none is far above
 * that. */
#include "solver/direct.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/factor/outer_products.h"

#include <string.h>

/* A new factorisation leaves the last few edges as terms, so that undoing them stays cheap. */
enum { MAX_TERMS = 96, TERMS_AFTER_GROWING = 16, TERMS_AFTER_SHRINKING = 48 };

static const double WEAK_LINK_RESISTANCE = 1e6;

struct direct_solver {
    size_t nodes;
    bool weighted;
    factorisation factor;
    double *row_sums; /* Q 1 */
    double total;     /* 1ᵀ Q 1 */
    double largest_resistance;
    int32_t factorised; /* added edges inside the factorisation */
    bool outdated;      /* one of them has been taken out */
    int32_t terms;
    bool next_solved; /* one more term is at hand, though not in force */
    fl_pair pair[MAX_TERMS + 1];
    double *columns; /* each term's x */
    size_t column_capacity;
};

size_t direct_scratch(const direct_solver *solver)
{
    return (size_t)solver->factor.core + MAX_TERMS;
}

const factorisation *direct_factorisation(const direct_solver *solver)
{
    return &solver->factor;
}

double direct_largest_resistance(const direct_solver *solver)
{
    return solver->largest_resistance;
}

bool direct_has_weak_links(const direct_solver *solver)
{
    return solver->weighted && solver->largest_resistance > WEAK_LINK_RESISTANCE;
}

/* The mean of b, and of Q C b, which is known before solving. */
KERNEL_PART void find_means(size_t lanes, const direct_solver *solver, const double *block,
                            double *mean, double *solved_mean)
{
    double sum[MAX_LANES] = {0};
    double solved_sum[MAX_LANES] = {0};
    for (size_t u = 0; u < solver->nodes; u++) {
        add_scaled(sum, 1, block + u * lanes, lanes);
        add_scaled(solved_sum, solver->row_sums[u], block + u * lanes, lanes);
    }
    for (size_t l = 0; l < lanes; l++) {
        mean[l] = sum[l] / (double)solver->nodes;
        solved_mean[l] = (solved_sum[l] - mean[l] * solver->total) / (double)solver->nodes;
    }
}

KERNEL_PART void centre(size_t lanes, const direct_solver *solver, double *restrict block,
                        const double *restrict mean, const double *restrict solved_mean)
{
    for (size_t u = 0; u < solver->nodes; u++) {
        const double row_sum = solver->row_sums[u];
        EACH_LANE (l, lanes) {
            block[u * lanes + l] -= mean[l] * row_sum + solved_mean[l];
        }
    }
}

/* Centring comes after the solve, so that a sparse block stays sparse for it. */
KERNEL static void apply_factor(const direct_solver *solver, double *block, size_t lanes,
                                double *scratch)
{
    double mean[MAX_LANES];
    double solved_mean[MAX_LANES];
    WITH_LANES(lanes, find_means, solver, block, mean, solved_mean);
    factorisation_apply(&solver->factor, block, lanes, scratch);
    WITH_LANES(lanes, centre, solver, block, mean, solved_mean);
}

/* A term's xᵀ b is the potential across its edge before it was added, so needs no pass over n. */
static void apply_terms(const direct_solver *solver, double *block, size_t lanes, double *currents)
{
    for (int32_t t = 0; t < solver->terms; t++) {
        const size_t u = (size_t)solver->pair[t].u;
        const size_t v = (size_t)solver->pair[t].v;
        double *current = currents + t * lanes;
        for (size_t l = 0; l < lanes; l++) {
            current[l] = block[v * lanes + l] - block[u * lanes + l];
        }
        const double *x = solver->columns;
        for (int32_t earlier = 0; earlier < t; earlier++, x += solver->nodes) {
            add_scaled(current, x[v] - x[u], currents + earlier * lanes, lanes);
        }
        for (size_t l = 0; l < lanes; l++) {
            current[l] /= 1 + x[u] - x[v];
        }
    }
    outer_products sum = {.length = solver->nodes, .lanes = lanes};
    sum.block = block;
    for (int32_t t = 0; t < solver->terms; t++) {
        outer_products_add(&sum, solver->columns + t * solver->nodes, currents + t * lanes);
    }
    outer_products_flush(&sum);
}

void direct_apply(const direct_solver *solver, double *block, size_t lanes, double *scratch)
{
    apply_factor(solver, block, lanes, scratch);
    apply_terms(solver, block, lanes, scratch);
}

static fl_status check_memory(const ordering *plan, fl_error *error)
{
    return memory_check(plan->bytes, "Factorising this graph", "try Fast with --solver iterative",
                        error);
}

/* Keeps the old factorisation on failure. `diagonal`, unless NULL, gets P's. */
static fl_status refactorise(direct_solver *solver, const laplacian *matrix, const ordering *plan,
                             double *diagonal, const fl_progress *progress, fl_error *error)
{
    TRY(check_memory(plan, error));
    factorisation factor;
    TRY(factorisation_init(&factor, matrix, plan, diagonal, progress, error));
    double *scratch = NEW_ARRAY(double, factor.core);
    if (!scratch) {
        factorisation_finish(&factor);
        return OUT_OF_MEMORY(error);
    }
    factorisation_finish(&solver->factor);
    solver->factor = factor;
    solver->factorised = matrix->added_count;
    solver->outdated = false;
    solver->terms = 0;
    solver->next_solved = false;
    solver->largest_resistance = factorisation_largest(&factor, solver->row_sums);
    for (size_t u = 0; u < solver->nodes; u++) {
        solver->row_sums[u] = 1;
    }
    factorisation_apply(&factor, solver->row_sums, 1, scratch);
    solver->total = 0;
    for (size_t u = 0; u < solver->nodes; u++) {
        solver->total += solver->row_sums[u];
    }
    free(scratch);
    const double nodes = (double)solver->nodes;
    for (size_t u = 0; diagonal && u < solver->nodes; u++) {
        diagonal[u] += (solver->total / nodes - 2 * solver->row_sums[u]) / nodes;
    }
    return FL_OK;
}

fl_status direct_diagonal(direct_solver *solver, const laplacian *matrix, double *diagonal,
                          const fl_progress *progress, fl_error *error)
{
    ordering plan;
    TRY(ordering_init(&plan, matrix, FL_NO_NODE, progress, error));
    const fl_status status = refactorise(solver, matrix, &plan, diagonal, progress, error);
    ordering_finish(&plan);
    return status;
}

/* Leaves out the last `terms_left` added edges. */
static fl_status factorise_anew(direct_solver *solver, laplacian matrix, int32_t terms_left,
                                const fl_progress *progress, fl_error *error)
{
    matrix.added_count = MAX(0, matrix.added_count - terms_left);
    return direct_diagonal(solver, &matrix, NULL, progress, error);
}

fl_status direct_solve_grounded(const laplacian *matrix, fl_pair pair, double *x,
                                const fl_progress *progress, fl_error *error)
{
    ordering plan;
    TRY(ordering_init(&plan, matrix, pair.v, progress, error));
    factorisation factor = {0};
    double *scratch = NEW_ARRAY(double, plan.core);
    fl_status status = scratch ? check_memory(&plan, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = factorisation_init(&factor, matrix, &plan, NULL, progress, error);
    }
    if (status == FL_OK) {
        memset(x, 0, (size_t)plan.nodes * sizeof(double));
        x[pair.u] = 1;
        factorisation_apply(&factor, x, 1, scratch);
        double sum = 0;
        for (fl_node u = 0; u < plan.nodes; u++) {
            sum += x[u];
        }
        for (fl_node u = 0; u < plan.nodes; u++) {
            x[u] -= sum / plan.nodes;
        }
    }
    factorisation_finish(&factor);
    ordering_finish(&plan);
    free(scratch);
    return status;
}

/* Into the next term's column. */
static fl_status solve_next_term(direct_solver *solver, fl_pair pair, fl_error *error)
{
    if (solver->next_solved && pair_equal(solver->pair[solver->terms], pair)) {
        return FL_OK;
    }
    const size_t column_bytes = solver->nodes * sizeof(double);
    if ((size_t)solver->terms == solver->column_capacity) {
        TRY(memory_check((double)column_bytes * MAX(solver->terms, 16), "Another edge",
                         "save the plan, and go on with --solver iterative", error));
    }
    double *scratch = NEW_ARRAY(double, direct_scratch(solver));
    if (!scratch || !array_reserve(&solver->columns, &solver->column_capacity,
                                   (size_t)solver->terms + 1, column_bytes)) {
        free(scratch);
        return OUT_OF_MEMORY(error);
    }
    double *x = memset(solver->columns + solver->terms * solver->nodes, 0, column_bytes);
    x[pair.u] = 1;
    x[pair.v] = -1;
    direct_apply(solver, x, 1, scratch);
    solver->pair[solver->terms] = pair;
    solver->next_solved = true;
    free(scratch);
    return FL_OK;
}

fl_status direct_solve_pair(direct_solver *solver, fl_pair pair, double *x, fl_error *error)
{
    TRY(solve_next_term(solver, pair, error));
    memcpy(x, solver->columns + solver->terms * solver->nodes, solver->nodes * sizeof(double));
    return FL_OK;
}

fl_status direct_follow(direct_solver *solver, const laplacian *matrix, int32_t kept,
                        const fl_progress *progress, fl_error *error)
{
    solver->outdated |= kept < solver->factorised;
    const int32_t terms = MAX(0, MIN(solver->terms, kept - solver->factorised));
    solver->next_solved |= terms < solver->terms;
    solver->terms = terms;
    if (solver->outdated || matrix->added_count - solver->factorised > MAX_TERMS) {
        const int32_t terms_left = solver->outdated ? TERMS_AFTER_SHRINKING : TERMS_AFTER_GROWING;
        TRY(factorise_anew(solver, *matrix, direct_has_weak_links(solver) ? 0 : terms_left,
                           progress, error));
    }
    if (direct_has_weak_links(solver) && solver->factorised < matrix->added_count) {
        TRY(factorise_anew(solver, *matrix, 0, progress, error));
    }
    while (solver->factorised + solver->terms < matrix->added_count) {
        TRY(progress_report(progress, "solving", -1, error));
        TRY(solve_next_term(solver, matrix->added[solver->factorised + solver->terms], error));
        solver->next_solved = false;
        solver->terms++;
    }
    return FL_OK;
}

fl_status direct_create(adjacency graph, const ordering *plan, double *diagonal,
                        const fl_progress *progress, direct_solver **solver, fl_error *error)
{
    direct_solver *made = NEW_ZEROED(direct_solver, 1);
    if (!made) {
        return OUT_OF_MEMORY(error);
    }
    made->nodes = (size_t)graph.nodes;
    made->weighted = graph.weight != NULL;
    made->row_sums = NEW_ARRAY(double, graph.nodes);
    const fl_status status = made->row_sums ? refactorise(made, &(laplacian){.graph = graph}, plan,
                                                          diagonal, progress, error)
                                            : OUT_OF_MEMORY(error);
    if (status != FL_OK) {
        direct_destroy(made);
        return status;
    }
    *solver = made;
    return FL_OK;
}

void direct_destroy(direct_solver *solver)
{
    if (solver) {
        factorisation_finish(&solver->factor);
        free(solver->row_sums);
        free(solver->columns);
        free(solver);
    }
}

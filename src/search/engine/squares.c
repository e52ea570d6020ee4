/* Two routes, of which a model takes the quicker: a solve for each node, or the derivative of the
 * selected inversion. That gives the squares Z of Q, the inverse with a node z grounded. With
 * p = P e_z and α = p_u - p_z, Q e_u is P e_u - p - α, so over a class of m nodes
 *
 *     S_uu = Z_uu + 2 (P E p)_u + 2 α (P E 1)_u - Σ p² - 2 α Σ p - m α². */
#include "search/engine/squares.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/factor/selected_squares.h"
#include "solver/subgraph.h"

#include <math.h>
#include <string.h>

/* Unit vectors of nodes in a row reach little of the factor on their way to the core. */
static const double UNIT_SOLVE_SHARE = 0.35;

static const double FREE_MEMORY_SHARE = 0.6;

typedef struct {
    const search_state *state;
    double *squares;
    const fl_node *nodes;
} square_job;

KERNEL_PART void sum_squares(size_t lanes, const square_job *job, const block_task *task)
{
    const node_classes *classes = &job->state->classes;
    for (size_t c = 0; c < (size_t)classes->count; c++) {
        double sum[MAX_LANES] = {0};
        for (int32_t i = classes->start[c]; i < classes->start[c + 1]; i++) {
            const double *x = task->block + (size_t)classes->members[i] * lanes;
            EACH_LANE (l, lanes) {
                sum[l] += x[l] * x[l];
            }
        }
        for (int32_t l = 0; l < task->count; l++) {
            job->squares[c * task->nodes + (size_t)job->nodes[task->first + l]] = sum[l];
        }
    }
}

KERNEL static fl_status square_block(void *context, block_task *task)
{
    const square_job *job = context;
    solver_set_units(task, job->nodes + task->first);
    TRY(solver_apply(task));
    WITH_LANES(task->lanes, sum_squares, job, task);
    return FL_OK;
}

fl_status squares_of(const search_state *state, const fl_node *nodes, int32_t count,
                     double *squares, fl_error *error)
{
    return solver_run(state->solves, count, square_block, &(square_job){state, squares, nodes},
                      "embedding each node", error);
}

/* `p` is all 0, with room for itself and then for each P E_c p. */
static fl_status centre(const search_state *state, fl_node ground, const double *sums, double *p,
                        double *squares, fl_error *error)
{
    const node_classes *classes = &state->classes;
    const size_t nodes = (size_t)classes->nodes;
    p[ground] = 1;
    TRY(solver_solve(state->solves, p, error));
    TRY(state_solve_classes(state, p, p + nodes, error));
    for (size_t c = 0; c < (size_t)classes->count; c++) {
        double sum = 0;
        double square = 0;
        for (int32_t i = classes->start[c]; i < classes->start[c + 1]; i++) {
            sum += p[classes->members[i]];
            square += p[classes->members[i]] * p[classes->members[i]];
        }
        for (size_t u = 0, at = c * nodes; u < nodes; u++, at++) {
            const double alpha = p[u] - p[ground];
            if (classes_inside(classes, (fl_node)u)) {
                squares[at] += 2 * p[nodes + at] - square +
                               alpha * (2 * (sums[at] - sum) - classes->inside_in[c] * alpha);
            }
        }
    }
    return FL_OK;
}

/* Fills in Z. `factor` is of the main part, whose nodes are `inside`, ascending. */
static fl_status square_grounded(const search_state *state, const factorisation *factor,
                                 double bytes, const fl_node *inside, double *squares,
                                 double *largest, fl_error *error)
{
    const node_classes *classes = &state->classes;
    const size_t count = (size_t)classes->inside;
    const tree_cut cut = choose_cut(factor, classes->count, bytes);
    uint8_t *class_of = cut.seconds < INFINITY ? NEW_ARRAY(uint8_t, count) : NULL;
    if (!class_of) {
        return OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        class_of[i] = classes->of_node[inside[i]];
    }
    const fl_status status =
        selected_squares(factor, cut, class_of, classes->count, squares, state->progress, error);
    free(class_of);
    TRY(status);
    /* Each moves up, if at all, to its node's place. */
    *largest = 0;
    for (size_t from = count * (size_t)classes->count; from-- > 0;) {
        const double square = squares[from];
        squares[from] = 0;
        squares[from / count * (size_t)classes->nodes + (size_t)inside[from % count]] = square;
        *largest = fmax(*largest, square);
    }
    return FL_OK;
}

/* Subtracting added edges from the squares would cost digits, so they take a new factorisation. */
static bool has_added_edges(const search_state *state)
{
    return solver_matrix(state->solves)->added_count > 0;
}

fl_status squares_by_factor(const search_state *state, double bytes, const double *sums,
                            double *squares, double *cancelled, fl_error *error)
{
    const node_classes *classes = &state->classes;
    fl_node *inside = NEW_ARRAY(fl_node, 2 * (size_t)classes->nodes);
    if (!inside) {
        return OUT_OF_MEMORY(error);
    }
    int32_t *local = inside + classes->nodes;
    for (fl_node u = 0, count = 0; u < classes->nodes; u++) {
        inside[count] = u;
        local[u] = classes_inside(classes, u) ? count++ : -1;
    }
    subgraph whole = {0};
    fl_status status = FL_OK;
    if (has_added_edges(state)) {
        status = subgraph_init(&whole, solver_matrix(state->solves), local, classes->inside,
                               FL_SOLVER_DIRECT, state->progress, error);
    }
    fl_node ground = FL_NO_NODE;
    if (status == FL_OK) {
        const factorisation *factor =
            solver_factorisation(whole.solves ? whole.solves : state->solves);
        ground = inside[factor->sparse.order[classes->inside - 1]];
        status = square_grounded(state, factor, bytes, inside, squares, cancelled, error);
    }
    subgraph_finish(&whole);
    free(inside);
    TRY(status);
    double *p = NEW_ZEROED(double, (1 + (size_t)classes->count) * (size_t)classes->nodes);
    status = p ? centre(state, ground, sums, p, squares, error) : OUT_OF_MEMORY(error);
    free(p);
    return status;
}

static fl_status squares_by_solves(const search_state *state, double *squares, fl_error *error)
{
    fl_node *nodes = NEW_ARRAY(fl_node, state->classes.nodes);
    if (!nodes) {
        return OUT_OF_MEMORY(error);
    }
    const fl_node *order = solver_order(state->solves);
    int32_t count = 0;
    for (int32_t i = 0; i < state->classes.nodes; i++) {
        nodes[count] = order[i];
        count += classes_inside(&state->classes, order[i]);
    }
    const fl_status status = squares_of(state, nodes, count, squares, error);
    free(nodes);
    return status;
}

static double solves_seconds(const search_state *state)
{
    return UNIT_SOLVE_SHARE * state->classes.inside * solver_vector_seconds(state->solves);
}

/* Infinite where that route is closed. `bytes` gets what it may take beside a factorisation, and
 * beside `another` if it needs one. */
static double factor_seconds(const search_state *state, bool another, double *bytes)
{
    const factorisation *factor = solver_factorisation(state->solves);
    if (!factor || solver_has_weak_links(state->solves) || state->classes.inside < 2) {
        return INFINITY;
    }
    const double held = 8.0 * factor->core * factor->core +
                        24.0 * (double)factor->sparse.start[factor->sparse.steps];
    *bytes = FREE_MEMORY_SHARE * memory_available() - (another ? held : 0);
    return choose_cut(factor, state->classes.count, *bytes).seconds +
           (another ? 2 * solver_setup_seconds(state->solves) : 0);
}

double squares_seconds(const search_state *state, bool by_graph_alone)
{
    double bytes = 0;
    return fmin(solves_seconds(state),
                factor_seconds(state, !by_graph_alone && has_added_edges(state), &bytes));
}

fl_status squares_of_all(const search_state *state, const double *sums, double *squares,
                         double *cancelled, fl_error *error)
{
    double bytes = 0;
    if (factor_seconds(state, has_added_edges(state), &bytes) < solves_seconds(state)) {
        fl_error cause;
        const fl_status status = squares_by_factor(state, bytes, sums, squares, cancelled, &cause);
        /* Solves need less memory, and bear weights that a subgraph refuses. */
        if (status != FL_NO_MEMORY && status != FL_NUMERIC) {
            return status == FL_OK ? FL_OK : FAIL(error, status, "%s", cause.message);
        }
        memset(squares, 0,
               (size_t)state->classes.count * (size_t)state->classes.nodes * sizeof(double));
    }
    *cancelled = 0;
    return squares_by_solves(state, squares, error);
}

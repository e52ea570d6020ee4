/* Two routes, of which a model takes the quicker: a solve for each node, or the derivative of the
 * selected inversion. That gives the squares Z of Q, the inverse with a node z grounded. With
 * p = P e_z and α = p_u - p_z, Q e_u is P e_u - p - α, so over a class of m nodes
 *
 *     S_uu = Z_uu + 2 (P E p)_u + 2 α (P E 1)_u - Σ p² - 2 α Σ p - m α². */
#include "search/engine/squares.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/factor/selected_squares.h"
#include "solver/main_part.h"

#include <math.h>

/* Unit vectors of nodes in a row reach little of the factor on their way to the core. */
static const double UNIT_SOLVE_SHARE = 0.35;

typedef struct {
    const search_state *state;
    double *squares;
    const fl_node *nodes; /* to solve for */
    const double *p;      /* or the ground's column, to centre by */
    fl_node ground;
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
    return solver_run(state->solves, count, square_block,
                      &(square_job){.state = state, .squares = squares, .nodes = nodes},
                      "embedding each node", error);
}

/* Each class has two lanes, for p and for 1. */
static fl_status centre_block(void *context, block_task *task)
{
    const square_job *job = context;
    const node_classes *classes = &job->state->classes;
    const double *p = job->p;
    for (size_t l = 0; l < (size_t)task->count; l++) {
        set_class(task, l, classes, (task->first + l) / 2, l % 2 ? NULL : p);
    }
    TRY(solver_apply(task));
    for (size_t l = 0; l < (size_t)task->count; l += 2) {
        const size_t c = (task->first + l) / 2;
        double sum = 0;
        double square = 0;
        for (int32_t i = classes->start[c]; i < classes->start[c + 1]; i++) {
            sum += p[classes->members[i]];
            square += p[classes->members[i]] * p[classes->members[i]];
        }
        for (size_t u = 0; u < task->nodes; u++) {
            const double *x = task->block + u * task->lanes + l;
            const double alpha = p[u] - p[job->ground];
            if (classes_inside(classes, (fl_node)u)) {
                job->squares[c * task->nodes + u] +=
                    2 * x[0] - square + alpha * (2 * (x[1] - sum) - classes->inside_in[c] * alpha);
            }
        }
    }
    return FL_OK;
}

static fl_status centre(const search_state *state, fl_node ground, double *squares, fl_error *error)
{
    double *p = NEW_ZEROED(double, state->classes.nodes);
    if (!p) {
        return OUT_OF_MEMORY(error);
    }
    p[ground] = 1;
    fl_status status = solver_solve(state->solves, p, error);
    if (status == FL_OK) {
        status = solver_run(state->solves, 2 * state->classes.count, centre_block,
                            &(square_job){state, squares, NULL, p, ground}, NULL, error);
    }
    free(p);
    return status;
}

/* `factor` is of the main part, whose nodes are `inside`, ascending. */
static fl_status square_by_factor(const search_state *state, const factorisation *factor,
                                  tree_cut cut, const fl_node *inside, double *squares,
                                  double *cancelled, fl_error *error)
{
    const node_classes *classes = &state->classes;
    const size_t count = (size_t)classes->inside;
    uint8_t *class_of = NEW_ARRAY(uint8_t, count);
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
    for (size_t from = count * (size_t)classes->count; from-- > 0;) {
        const double square = squares[from];
        squares[from] = 0;
        squares[from / count * (size_t)classes->nodes + (size_t)inside[from % count]] = square;
        *cancelled = fmax(*cancelled, square);
    }
    return centre(state, inside[factor->sparse.order[count - 1]], squares, error);
}

static bool has_added_edges(const search_state *state)
{
    return solver_matrix(state->solves)->added_count > 0;
}

static double solves_seconds(const search_state *state)
{
    return UNIT_SOLVE_SHARE * state->classes.inside * solver_vector_seconds(state->solves);
}

/* Subtracting added edges from the squares would cost digits, so they take a new factorisation. */
static tree_cut cut_for(const search_state *state)
{
    const factorisation *factor = solver_factorisation(state->solves);
    if (!factor || solver_has_weak_links(state->solves) || state->classes.inside < 2) {
        return (tree_cut){.seconds = INFINITY};
    }
    const double another = has_added_edges(state);
    const double held = 8.0 * factor->core * factor->core +
                        24.0 * (double)factor->sparse.start[factor->sparse.steps];
    tree_cut cut =
        choose_cut(factor, state->classes.count, 0.6 * memory_available() - another * held);
    cut.seconds += 2 * another * solver_setup_seconds(state->solves);
    return cut;
}

double squares_seconds(const search_state *state)
{
    return fmin(solves_seconds(state), cut_for(state).seconds);
}

/* `inside` has room for twice the nodes. Leaves `done` false if solves are quicker. */
static fl_status try_by_factor(const search_state *state, fl_node *inside, double *squares,
                               double *cancelled, bool *done, fl_error *error)
{
    const node_classes *classes = &state->classes;
    tree_cut cut = cut_for(state);
    if (cut.seconds >= solves_seconds(state)) {
        return FL_OK;
    }
    int32_t *local = inside + classes->nodes;
    for (fl_node u = 0, count = 0; u < classes->nodes; u++) {
        inside[count] = u;
        local[u] = classes_inside(classes, u) ? count++ : -1;
    }
    const factorisation *factor = solver_factorisation(state->solves);
    subgraph whole = {0};
    fl_status status = FL_OK;
    if (has_added_edges(state)) {
        status = subgraph_init(&whole, solver_matrix(state->solves), local, classes->inside,
                               FL_SOLVER_DIRECT, state->progress, error);
        factor = status == FL_OK ? solver_factorisation(whole.solves) : NULL;
        cut = factor ? choose_cut(factor, classes->count, 0.8 * memory_available()) : cut;
    }
    *done = factor && cut.seconds < INFINITY;
    if (*done) {
        status = square_by_factor(state, factor, cut, inside, squares, cancelled, error);
    }
    subgraph_finish(&whole);
    return status == FL_NUMERIC && !factor ? FL_OK : status;
}

fl_status squares_of_all(const search_state *state, double *squares, double *cancelled,
                         fl_error *error)
{
    const node_classes *classes = &state->classes;
    fl_node *nodes = NEW_ARRAY(fl_node, 2 * (size_t)classes->nodes);
    bool done = false;
    *cancelled = 0;
    fl_status status = nodes ? try_by_factor(state, nodes, squares, cancelled, &done, error)
                             : OUT_OF_MEMORY(error);
    if (status == FL_OK && !done) {
        const fl_node *order = solver_order(state->solves);
        int32_t count = 0;
        for (int32_t i = 0; i < classes->nodes; i++) {
            nodes[count] = order[i];
            count += classes_inside(classes, order[i]);
        }
        status = squares_of(state, nodes, count, squares, error);
    }
    free(nodes);
    return status;
}

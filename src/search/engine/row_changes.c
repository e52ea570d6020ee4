/* An edge changes P by s x xᵀ, and S_c by x y_cᵀ + y_c xᵀ, where with k = 1 / (1 + r)
 *
 *     y_c = s (P E_c x - k ‖x on c‖² x / 2).
 *
 * The diagonals take each change at once. A row takes them from a short journal when it is next
 * used, in O(n) for each class, so rows that no search wants cost nothing. */
#include "search/engine/row_store.h"

#include "base/error.h"

#include <string.h>

/* Once the squares have shrunk this far, the rounding of their old size would show. */
static const double COLLAPSE = 1e-4;

/* y_c, which holds P E_c x until finish_change(). */
static double *change_at(const row_store *store, size_t c)
{
    return journal_entry(store, store->version) + (1 + c) * store->nodes;
}

/* P E_c x is also the difference of the two ends' rows, but under weights that could be rounding.
 */
static bool read_change(const row_store *store, const edge_change *change)
{
    const bool usable = !change->removing && store->state->rounding == 0;
    const double *of_u = usable ? rows_if_kept(store, change->pair.u) : NULL;
    const double *of_v = of_u ? rows_if_kept(store, change->pair.v) : NULL;
    double *entry = journal_entry(store, store->version);
    for (size_t i = store->nodes; of_v && i < store->width; i++) {
        entry[i] = of_u[i] - of_v[i];
    }
    return of_v != NULL;
}

static void finish_change(const row_store *store, const edge_change *change, size_t c)
{
    const double scale = change_scale(change);
    const double along = change->parts.square[c] / (1 + change->parts.resistance) / 2;
    double *y = change_at(store, c);
    for (size_t v = 0; v < store->nodes; v++) {
        y[v] = scale * (y[v] - along * change->x[v]);
    }
}

fl_status rows_prepare(row_store *store, const edge_change *change, fl_error *error)
{
    memcpy(journal_entry(store, store->version), change->x, store->nodes * sizeof(double));
    store->scale[store->version % JOURNAL] = change_scale(change);
    if (!read_change(store, change)) {
        TRY(state_solve_classes(store->state, change->x, change_at(store, 0), error));
    }
    for (size_t c = 0; c < store->classes; c++) {
        finish_change(store, change, c);
    }
    return FL_OK;
}

bool rows_commit(row_store *store)
{
    const node_classes *classes = &store->state->classes;
    const double scale = store->scale[store->version % JOURNAL];
    const double *x = journal_entry(store, store->version++);
    double on_class[MAX_CLASSES] = {0};
    for (size_t v = 0; v < store->nodes; v++) {
        on_class[classes->of_node[v]] += x[v];
    }
    for (size_t c = 0; c < store->classes; c++) {
        const double *y = x + (1 + c) * store->nodes;
        double *squares = store->squares + c * store->nodes;
        for (size_t v = 0; v < store->nodes; v++) {
            squares[v] += 2 * x[v] * y[v];
        }
        add_scaled(store->sums + c * store->nodes, scale * on_class[c], x, store->nodes);
    }
    const double total = rows_note_largest(store);
    return total > COLLAPSE * store->largest_total;
}

typedef struct {
    const row_store *store;
    const join_change *join;
} join_job;

/* With δ = p_a y + w, a node's square in a class grows by 2 δᵀ E_c P' e_a - δᵀ E_c δ. Each class
 * has two lanes, for y and for w. */
static fl_status solve_join(void *context, block_task *task)
{
    const join_job *job = context;
    const join_change *join = job->join;
    const node_classes *classes = &job->store->state->classes;
    for (size_t l = 0; l < (size_t)task->count; l++) {
        set_class(task, l, classes, (task->first + l) / 2, l % 2 ? join->w : join->y);
    }
    TRY(solver_apply(task));
    for (size_t l = 0; l < (size_t)task->count; l += 2) {
        const size_t c = (task->first + l) / 2;
        double yy = 0;
        double yw = 0;
        double ww = 0;
        for (int32_t i = classes->start[c]; i < classes->start[c + 1]; i++) {
            const fl_node u = classes->members[i];
            yy += join->y[u] * join->y[u];
            yw += join->y[u] * join->w[u];
            ww += join->w[u] * join->w[u];
        }
        double *squares = job->store->squares + c * task->nodes;
        for (size_t a = 0; a < task->nodes; a++) {
            const double p = join->p[a];
            const double *x = task->block + a * task->lanes + l;
            if (classes_inside(classes, (fl_node)a)) {
                squares[a] += join->sign * (2 * (p * x[0] + x[1]) - p * (p * yy + 2 * yw) - ww);
            }
        }
        for (int32_t i = 0; i < join_count(join); i++) {
            squares[join_nodes(join)[i]] = 0;
        }
    }
    return FL_OK;
}

fl_status rows_join(row_store *store, const join_change *join, fl_error *error)
{
    store->version += JOURNAL; /* no row that is kept can catch up */
    TRY(solver_run(store->state->solves, 2 * (int32_t)store->classes, solve_join,
                   &(join_job){store, join}, NULL, error));
    TRY(squares_of(store->state, join_nodes(join), join->sign > 0 ? join_count(join) : 0,
                   store->squares, error));
    TRY(state_solve_classes(store->state, NULL, store->sums, error));
    return rows_note_largest(store) > COLLAPSE * store->largest_total
               ? FL_OK
               : FAIL(error, FL_NUMERIC, "the rows have too few digits left");
}

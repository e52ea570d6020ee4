/* Which rows are kept, and computing the others. */
#include "search/engine/row_store.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <omp.h>
#include <string.h>

enum { NO_SLOT = -1, MAX_CHUNK = 256 };

static const double STORE_BYTES = 1e9;

/* So many rows stay though other searches come between, as those for runners-up do. */
static const double LASTING_SHARE = 0.06;

/* Of a term that has cancelled, what may be left. */
static const double CANCELLED_ROUNDING = 1e-14;

static double row_bytes(const node_classes *classes)
{
    return sizeof(double) * (1.0 + classes->count) * classes->nodes;
}

bool rows_all_fit(const node_classes *classes)
{
    return row_bytes(classes) * classes->nodes <= STORE_BYTES;
}

double rows_seconds(const search_state *state)
{
    return (1 + state->classes.count) *
           (solver_vector_seconds(state->solves) + 2e-9 * state->classes.nodes);
}

const double *rows_squares(const row_store *store)
{
    return store->squares;
}

const double *rows_sums(const row_store *store)
{
    return store->sums;
}

/* A solve's error grows with the sum of the sizes in its right-hand side, here a row of P. */
double rows_rounding(const row_store *store)
{
    const double rounding = store->state->rounding;
    return rounding > 0 ? rounding * sqrt((double)store->nodes * store->largest_square) +
                              CANCELLED_ROUNDING * store->cancelled
                        : 0;
}

void rows_begin_search(row_store *store)
{
    store->search++;
}

double rows_note_largest(row_store *store)
{
    const size_t count = store->classes * store->nodes;
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (size_t i = 0; i < count; i++) {
        total += store->squares[i];
    }
    for (size_t i = 0; store->state->rounding > 0 && i < count; i++) {
        store->largest_square = MAX(store->largest_square, store->squares[i]);
    }
    store->largest_total = fmax(store->largest_total, total);
    return total;
}

static fl_status fill_store(row_store *store, fl_error *error)
{
    const search_state *state = store->state;
    const double bytes = row_bytes(&state->classes);
    const double least = MIN(MAX_LANES, state->classes.nodes);
    TRY(memory_check(bytes * (JOURNAL + 2 + least), "Exact", "Fast needs far less", error));
    /* A third, since the rows fill up only later, and other plans may be made meanwhile. */
    const double room = fmin(STORE_BYTES, memory_available() / 3 - bytes * (JOURNAL + 2));
    store->capacity = (int32_t)fmax(least, fmin(room / bytes, state->classes.nodes));
    store->chunk = (int32_t)fmax(least, MIN(MAX_CHUNK, store->capacity / 64 * MAX_LANES));
    store->squares = NEW_ZEROED(double, store->classes * store->nodes);
    store->sums = NEW_ARRAY(double, store->classes * store->nodes);
    store->journal = NEW_ARRAY(double, JOURNAL * store->width);
    store->rows = NEW_ARRAY(double, (size_t)store->capacity * store->width);
    store->slots = NEW_ARRAY(slot, store->capacity);
    store->slot_of = NEW_ARRAY(int32_t, store->nodes);
    if (!store->squares || !store->sums || !store->journal || !store->rows || !store->slots ||
        !store->slot_of) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t s = 0; s < store->capacity; s++) {
        store->slots[s] = (slot){.node = FL_NO_NODE};
    }
    for (size_t u = 0; u < store->nodes; u++) {
        store->slot_of[u] = NO_SLOT;
    }
    TRY(state_solve_classes(state, NULL, store->sums, error));
    TRY(squares_of_all(state, store->sums, store->squares, &store->cancelled, error));
    rows_note_largest(store);
    return FL_OK;
}

fl_status rows_create(const search_state *state, row_store **store, fl_error *error)
{
    row_store *made = NEW_ZEROED(row_store, 1);
    if (!made) {
        return OUT_OF_MEMORY(error);
    }
    made->state = state;
    made->nodes = (size_t)state->classes.nodes;
    made->classes = (size_t)state->classes.count;
    made->width = (1 + made->classes) * made->nodes;
    const fl_status status = fill_store(made, error);
    if (status != FL_OK) {
        rows_destroy(made);
        return status;
    }
    *store = made;
    return FL_OK;
}

void rows_destroy(row_store *store)
{
    if (store) {
        free(store->squares);
        free(store->sums);
        free(store->journal);
        free(store->rows);
        free(store->slots);
        free(store->slot_of);
        free(store);
    }
}

static double *slot_rows(const row_store *store, fl_node u)
{
    return store->rows + (size_t)store->slot_of[u] * store->width;
}

/* The journal's oldest entry does not count: a change being prepared overwrites it. */
static bool is_kept(const row_store *store, fl_node u)
{
    return store->slot_of[u] != NO_SLOT &&
           store->version - store->slots[store->slot_of[u]].version < JOURNAL;
}

KERNEL static void catch_up(const row_store *store, fl_node u)
{
    const size_t nodes = store->nodes;
    slot *own = &store->slots[store->slot_of[u]];
    double *rows = slot_rows(store, u);
    for (; own->version < store->version; own->version++) {
        const double *x = journal_entry(store, own->version);
        const double x_u = x[u];
        add_scaled(rows, store->scale[own->version % JOURNAL] * x_u, x, nodes);
        for (size_t offset = nodes; offset < store->width; offset += nodes) {
            const double *y = x + offset;
            const double y_u = y[u];
#pragma omp simd
            for (size_t v = 0; v < nodes; v++) {
                rows[offset + v] += x_u * y[v] + y_u * x[v];
            }
        }
    }
    own->used = store->search;
}

const double *rows_if_kept(const row_store *store, fl_node u)
{
    if (!is_kept(store, u)) {
        return NULL;
    }
    catch_up(store, u);
    return slot_rows(store, u);
}

/* Nodes whose rows are being solved. */
typedef struct {
    row_store *store;
    fl_node nodes[MAX_CHUNK];
    int32_t index[MAX_CHUNK]; /* of each, for the visitor */
    int32_t count;
} row_batch;

static fl_status solve_P_rows(void *context, block_task *task)
{
    const row_batch *batch = context;
    double *rows[MAX_LANES] = {0};
    solver_set_units(task, batch->nodes + task->first);
    for (int32_t l = 0; l < task->count; l++) {
        rows[l] = slot_rows(batch->store, batch->nodes[task->first + l]);
    }
    return solve_into(task, rows);
}

/* A lane for each class and node, so that a few nodes in many classes still fill the blocks. */
static fl_status solve_S_rows(void *context, block_task *task)
{
    const row_batch *batch = context;
    double *rows[MAX_LANES] = {0};
    for (int32_t l = 0; l < task->count; l++) {
        const size_t c = (size_t)((task->first + l) / batch->count);
        double *own = slot_rows(batch->store, batch->nodes[(task->first + l) % batch->count]);
        set_class(task, (size_t)l, &batch->store->state->classes, c, own);
        rows[l] = own + (1 + c) * task->nodes;
    }
    return solve_into(task, rows);
}

/* Takes idle slots first, and then the last ones: when a search needs more rows than fit, most
 * stay put, where dropping the oldest would drop each just before it is needed. */
static void assign_slots(const row_batch *batch)
{
    row_store *store = batch->store;
    const int32_t count = batch->count;
    int32_t taken = 0;
    for (int32_t s = 0; taken < count; s++) {
        slot *own = &store->slots[s];
        const bool idle =
            own->node == FL_NO_NODE || !is_kept(store, own->node) ||
            (own->used + 1 < store->search && store->capacity < (int64_t)store->nodes &&
             s >= LASTING_SHARE * store->capacity);
        if (!idle && store->capacity - s > count - taken) {
            continue;
        }
        const fl_node u = batch->nodes[taken++];
        if (store->slot_of[u] != NO_SLOT) {
            store->slots[store->slot_of[u]].node = FL_NO_NODE;
        }
        if (own->node != FL_NO_NODE) {
            store->slot_of[own->node] = NO_SLOT;
        }
        /* Too old to count as kept, until it is solved. */
        *own = (slot){.node = u, .version = store->version - JOURNAL, .used = store->search};
        store->slot_of[u] = s;
    }
}

static fl_status solve_batch(row_batch *batch, row_visitor *visit, void *context, fl_error *error)
{
    row_store *store = batch->store;
    solver *solves = store->state->solves;
    assign_slots(batch);
    TRY(solver_run(solves, batch->count, solve_P_rows, batch, NULL, error));
    TRY(solver_run(solves, batch->count * (int32_t)store->classes, solve_S_rows, batch, NULL,
                   error));
#pragma omp parallel for schedule(dynamic) if (worth_threads(batch->count * store->width))
    for (int32_t i = 0; i < batch->count; i++) {
        store->slots[store->slot_of[batch->nodes[i]]].version = store->version;
        visit(context, batch->index[i], slot_rows(store, batch->nodes[i]), omp_get_thread_num());
    }
    return FL_OK;
}

fl_status rows_visit(row_store *store, const fl_node *nodes, int32_t count, row_visitor *visit,
                     void *context, int32_t *solved, fl_error *error)
{
    bool *kept = NEW_ARRAY(bool, count);
    if (!kept) {
        return OUT_OF_MEMORY(error);
    }
#pragma omp parallel for schedule(dynamic) if (worth_threads(2 * store->width * count))
    for (int32_t i = 0; i < count; i++) {
        kept[i] = is_kept(store, nodes[i]);
        if (kept[i]) {
            catch_up(store, nodes[i]);
            visit(context, i, slot_rows(store, nodes[i]), omp_get_thread_num());
        }
    }
    row_batch batch = {.store = store};
    fl_status status = FL_OK;
    for (int32_t next = 0; status == FL_OK && next < count;) {
        for (batch.count = 0; next < count && batch.count < store->chunk; next++) {
            batch.nodes[batch.count] = nodes[next];
            batch.index[batch.count] = next;
            batch.count += !kept[next];
        }
        status = solve_batch(&batch, visit, context, error);
        *solved += batch.count;
    }
    free(kept);
    return status;
}

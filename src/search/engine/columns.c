/* Each class's Gram matrix of the columns gives every pair's squares: O(size² n) in all. A column
 * is stored with its nodes by class, so that a class is one run of it. */
#include "search/engine/columns.h"

#include "base/error.h"
#include "base/memory.h"

#include <omp.h>
#include <string.h>

/* Runs are cut at fixed places, so that rounding does not depend on the number of threads. */
enum { PIECES = 16, MAX_PIECES = MAX_CLASSES + PIECES, STRIP = 512, CACHED_ROWS = 64 };

/* Zeros end each strip. That also keeps strips from competing for the same places in the cache. */
enum { SIDE = 4, STRIP_ROOM = STRIP + NARROW_LANES };

typedef struct {
    fl_node node;
    int64_t used;
} slot;

struct column_store {
    const search_state *state;
    size_t nodes;
    int32_t size, capacity;
    float *columns; /* scaled by the state's unit */
    float *x;
    int32_t *place; /* of each node within a column */
    slot *slots;
    int64_t clock;
    int32_t *chosen, *pending; /* slots: of the gathered nodes, and of those being solved */
    fl_node *missing;
    int32_t count, pieces;
    struct {
        int32_t class, from, to;
    } piece[MAX_PIECES];
    double *grams; /* for each piece */
};

static float *column_at(const column_store *store, int32_t slot_index)
{
    return store->columns + (size_t)slot_index * store->nodes;
}

static void cut_pieces(column_store *store)
{
    const node_classes *classes = &store->state->classes;
    const int32_t length = (classes->nodes / PIECES / STRIP + 1) * STRIP;
    for (int32_t c = 0; c < classes->count; c++) {
        for (int32_t from = classes->start[c]; from < classes->start[c + 1]; from += length) {
            store->piece[store->pieces].class = c;
            store->piece[store->pieces].from = from;
            store->piece[store->pieces++].to = MIN(from + length, classes->start[c + 1]);
        }
    }
}

fl_status columns_reserve(column_store **store, const search_state *state, int32_t size,
                          fl_error *error)
{
    if (*store && (*store)->size == size) {
        return FL_OK;
    }
    columns_destroy(*store);
    *store = NULL;
    const size_t nodes = (size_t)state->classes.nodes;
    const int32_t capacity = size + size / 2 + MAX_LANES;
    const size_t gram = (size_t)size * (size_t)size;
    TRY(memory_check((double)((capacity + 2) * nodes * sizeof(float) +
                              (state->classes.count + PIECES) * gram * sizeof(double)),
                     "Fast's shortlist", "a larger epsilon needs less", error));
    column_store *made = NEW_ARRAY(column_store, 1);
    if (!made) {
        return OUT_OF_MEMORY(error);
    }
    *made = (column_store){.state = state, .nodes = nodes, .size = size, .capacity = capacity};
    cut_pieces(made);
    made->columns = NEW_ARRAY(float, (size_t)capacity *nodes);
    made->x = NEW_ARRAY(float, nodes);
    made->place = NEW_ARRAY(int32_t, nodes);
    made->slots = NEW_ARRAY(slot, capacity);
    made->chosen = NEW_ARRAY(int32_t, size);
    made->pending = NEW_ARRAY(int32_t, capacity);
    made->missing = NEW_ARRAY(fl_node, capacity);
    made->grams = NEW_ARRAY(double, (size_t)made->pieces *gram);
    if (!made->columns || !made->x || !made->place || !made->slots || !made->chosen ||
        !made->pending || !made->missing || !made->grams) {
        columns_destroy(made);
        return OUT_OF_MEMORY(error);
    }
    for (int32_t i = 0; i < state->classes.nodes; i++) {
        made->place[state->classes.members[i]] = i;
    }
    for (int32_t s = 0; s < capacity; s++) {
        made->slots[s] = (slot){.node = FL_NO_NODE};
    }
    *store = made;
    return FL_OK;
}

void columns_destroy(column_store *store)
{
    if (store) {
        free(store->columns);
        free(store->x);
        free(store->place);
        free(store->slots);
        free(store->chosen);
        free(store->pending);
        free(store->missing);
        free(store->grams);
        free(store);
    }
}

KERNEL static void add_to_column(float *restrict column, float amount, const float *restrict x,
                                 size_t count)
{
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        column[i] += amount * x[i];
    }
}

static void set_x(const column_store *store, const double *x, double scale)
{
#pragma omp parallel for if (worth_threads(4 * store->nodes))
    for (size_t u = 0; u < store->nodes; u++) {
        store->x[store->place[u]] = (float)(x[u] * scale);
    }
}

void columns_change(column_store *store, const edge_change *change)
{
    set_x(store, change->x, 1 / store->state->unit);
#pragma omp parallel for schedule(dynamic) if (worth_threads(store->nodes * store->capacity))
    for (int32_t s = 0; s < store->capacity; s++) {
        if (store->slots[s].node != FL_NO_NODE) {
            const double amount = change_scale(change) * change->x[store->slots[s].node];
            add_to_column(column_at(store, s), (float)amount, store->x, store->nodes);
        }
    }
}

void columns_join(column_store *store, const join_change *join)
{
    for (int32_t s = 0; s < store->capacity; s++) {
        for (int32_t i = 0; i < join_count(join); i++) {
            if (store->slots[s].node == join_nodes(join)[i]) {
                store->slots[s].node = FL_NO_NODE;
            }
        }
    }
    for (int with_y = 0; with_y <= 1; with_y++) {
        set_x(store, with_y ? join->y : join->w, join->sign / store->state->unit);
#pragma omp parallel for schedule(dynamic) if (worth_threads(store->nodes * store->capacity))
        for (int32_t s = 0; s < store->capacity; s++) {
            const fl_node a = store->slots[s].node;
            if (a != FL_NO_NODE) {
                add_to_column(column_at(store, s), with_y ? (float)join->p[a] : 1, store->x,
                              store->nodes);
            }
        }
    }
    /* Rounding must leave nothing on the nodes that go. */
    for (int32_t s = 0; join->sign < 0 && s < store->capacity; s++) {
        for (int32_t i = 0; i < join_count(join); i++) {
            column_at(store, s)[store->place[join_nodes(join)[i]]] = 0;
        }
    }
}

static int32_t find_slot(const column_store *store, fl_node node)
{
    for (int32_t s = 0; s < store->capacity; s++) {
        if (store->slots[s].node == node) {
            return s;
        }
    }
    return -1;
}

static fl_status solve_columns(void *context, block_task *task)
{
    column_store *store = context;
    const fl_node *nodes = store->missing + task->first;
    const int32_t *slots = store->pending + task->first;
    solver_set_units(task, nodes);
    TRY(solver_apply(task));
    const fl_node *members = store->state->classes.members;
    const double inverse = 1 / store->state->unit;
#pragma omp parallel for if (solver_threads_inside(task))
    for (size_t strip = 0; strip < store->nodes; strip += CACHED_ROWS) {
        for (int32_t l = 0; l < task->count; l++) {
            float *column = column_at(store, slots[l]);
            for (size_t i = strip; i < MIN(strip + CACHED_ROWS, store->nodes); i++) {
                column[i] = (float)(task->block[(size_t)members[i] * task->lanes + l] * inverse);
            }
        }
    }
    for (int32_t l = 0; l < task->count; l++) {
        store->slots[slots[l]].node = nodes[l];
    }
    return FL_OK;
}

/* Lists the nodes to solve, and empties the slots longest unused for them. */
static int32_t claim_slots(column_store *store, const fl_node *nodes, int32_t count, int32_t listed)
{
    const int32_t lanes = solver_lanes(store->state->solves);
    int32_t missing = 0;
    store->clock++;
    for (int32_t i = 0; i < MIN(listed, store->capacity); i++) {
        const int32_t found = find_slot(store, nodes[i]);
        if (found >= 0) {
            store->slots[found].used = store->clock;
        } else if (i < count || missing % lanes != 0) {
            store->missing[missing++] = nodes[i];
        }
    }
    for (int32_t i = 0; i < missing; i++) {
        int32_t oldest = 0;
        for (int32_t s = 1; s < store->capacity; s++) {
            oldest = store->slots[s].used < store->slots[oldest].used ? s : oldest;
        }
        store->slots[oldest] = (slot){FL_NO_NODE, store->clock};
        store->pending[i] = oldest;
    }
    return missing;
}

static double *gram_at(const column_store *store, int32_t piece)
{
    return store->grams + (size_t)piece * (size_t)store->count * (size_t)store->count;
}

/* Adds the products of the strips from the i-th on with those from the j-th on, SIDE of each.
 * OpenBLAS would first copy them twice more. */
KERNEL static void sum_tile(const double *strips, size_t length, size_t i, size_t j, size_t count,
                            double *gram)
{
    double sums[SIDE * SIDE][NARROW_LANES] = {{0}};
    for (size_t u = 0; u < length; u += NARROW_LANES) {
#pragma GCC unroll 16
        for (size_t k = 0; k < (size_t)SIDE * SIDE; k++) {
            const double *a = strips + (i + k / SIDE) * STRIP_ROOM + u;
            const double *b = strips + (j + k % SIDE) * STRIP_ROOM + u;
            EACH_LANE (l, NARROW_LANES) {
                sums[k][l] += a[l] * b[l];
            }
        }
    }
    for (size_t k = 0; k < (size_t)SIDE * SIDE; k++) {
        const double *sum = sums[k];
        if (i + k / SIDE < count && j + k % SIDE < count) {
            gram[(i + k / SIDE) * count + j + k % SIDE] +=
                ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
        }
    }
}

typedef struct {
    const column_store *store;
    double *strips;
    size_t room; /* for each thread */
} gram_job;

/* In doubles, since a pair's square is a difference of these sums. */
KERNEL static void sum_piece(const void *context, int32_t piece, int thread)
{
    const gram_job *job = context;
    const column_store *store = job->store;
    double *strips = job->strips + job->room * (size_t)thread;
    const size_t count = (size_t)store->count;
    double *gram = memset(gram_at(store, piece), 0, count * count * sizeof(double));
    for (int32_t from = store->piece[piece].from; from < store->piece[piece].to; from += STRIP) {
        const int32_t length = MIN(STRIP, store->piece[piece].to - from);
        for (size_t i = 0; i < count; i++) {
            const float *column = column_at(store, store->chosen[i]) + from;
            double *strip = strips + i * STRIP_ROOM;
#pragma omp simd
            for (int32_t j = 0; j < length; j++) {
                strip[j] = column[j];
            }
            memset(strip + length, 0, NARROW_LANES * sizeof(double));
        }
        for (size_t i = 0; i < count; i += SIDE) {
            for (size_t j = i; j < count; j += SIDE) {
                sum_tile(strips, (size_t)length, i, j, count, gram);
            }
        }
    }
}

fl_status columns_gather(column_store *store, const fl_node *nodes, int32_t count, int32_t listed,
                         int32_t *solved, fl_error *error)
{
    const int32_t missing = claim_slots(store, nodes, count, listed);
    TRY(solver_run(store->state->solves, missing, solve_columns, store, "re-scoring the shortlist",
                   error));
    *solved += missing;
    store->count = count;
    for (int32_t i = 0; i < count; i++) {
        store->chosen[i] = find_slot(store, nodes[i]);
    }
    const size_t room = (size_t)(count + SIDE) * STRIP_ROOM;
    double *strips = NEW_ZEROED(double, room *(size_t)omp_get_max_threads());
    if (!strips) {
        return OUT_OF_MEMORY(error);
    }
    const fl_status status =
        tasks_run(store->pieces, sum_piece, &(gram_job){store, strips, room},
                  worth_threads(store->nodes * count * count / 16),
                  (progress_span){store->state->progress, "scoring pairs", 0, 1}, error);
    free(strips);
    return status;
}

pair_parts columns_parts(const column_store *store, int32_t i, int32_t j)
{
    const double unit = store->state->unit;
    const float *first = column_at(store, store->chosen[i]);
    const float *second = column_at(store, store->chosen[j]);
    const int32_t u = store->place[store->slots[store->chosen[i]].node];
    const int32_t v = store->place[store->slots[store->chosen[j]].node];
    pair_parts parts = {.resistance = unit * ((double)first[u] - first[v] - second[u] + second[v])};
    const size_t count = (size_t)store->count;
    for (int32_t piece = 0; piece < store->pieces; piece++) {
        const double *gram = gram_at(store, piece);
        parts.square[store->piece[piece].class] +=
            unit * unit * (gram[i * count + i] + gram[j * count + j] - 2 * gram[i * count + j]);
    }
    return parts;
}

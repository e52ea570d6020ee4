/* The farthest pair need not gain most: the gain is Δ̄ / (1 + r), so the best end in an outlying
 * community is often its hub, well inside the hull. A pair that gains τ has reach - τ P_uu summing
 * to about τ over its ends, which says who else is promising. The sketch gives the squares, and r
 * is taken as P_uu + P_vv, since P_uv is small between nodes that are worth joining. */
#include "search/methods/sketched_gains.h"

#include "base/error.h"
#include "base/memory.h"
#include "search/methods/directions.h"
#include "search/methods/partner_pool.h"
#include "search/rules/pairing.h"

#include <cblas.h>
#include <math.h>
#include <omp.h>
#include <string.h>

enum { LISTED_HEADS = 30000, LEVEL_ROUNDS = 3 };

/* Sketch values that the pairs listed by local rules may cost at one step, times ε². */
static const double LISTED_WORK = 6e6;

static double guess_resistance(const search_request *request, fl_node u, fl_node v)
{
    const double *diagonal = request->core->state.diagonal;
    return MIN(MAX(0, diagonal[u] + diagonal[v]), request->most_resistance);
}

KERNEL static void fill_guess(const search_request *request, fl_node u, fl_node v, pair_tile *tile,
                              size_t at)
{
    const sketch *points = request->core->points;
    tile->resistance[at] = guess_resistance(request, u, v);
    for (size_t c = 0; c < points->classes; c++) {
        const float *a = sketch_row(points, u) + c * points->width;
        const float *b = sketch_row(points, v) + c * points->width;
        float square = 0;
#pragma omp simd reduction(+ : square)
        for (size_t j = 0; j < points->width; j++) {
            square += (a[j] - b[j]) * (a[j] - b[j]);
        }
        tile->square[c][at] = square * sketch_scale(points);
    }
}

double guess_gain(const search_request *request, fl_pair pair)
{
    pair_tile tile;
    double gain = 0;
    fill_guess(request, pair.u, pair.v, &tile, 0);
    objective_score(&request->goal, BY_GAIN, &tile, 1, &gain);
    return gain;
}

static void note_guess(guesses *found, fl_node u, fl_node v, double gain)
{
    if (gain > found->gain[u]) {
        found->gain[u] = gain;
        found->partner[u] = v;
    }
}

/* Pairs that wait to be guessed together, so that their rows can be loaded ahead and by all
 * threads. */
enum { BATCH_PAIRS = 128 * TILE };
typedef struct {
    size_t count;
    fl_pair pairs[BATCH_PAIRS];
    double gain[BATCH_PAIRS];
} pair_batch;

static void guess_tile(const search_request *request, const fl_pair *pairs, size_t count,
                       double *gain)
{
    enum { PAIRS_AHEAD = 3, LINE_FLOATS = 16 };
    const sketch *points = request->core->points;
    pair_tile tile;
    for (size_t i = 0; i < count; i++) {
        const fl_pair ahead = pairs[MIN(i + PAIRS_AHEAD, count - 1)];
        for (size_t j = 0; j < points->dimension; j += LINE_FLOATS) {
            __builtin_prefetch(sketch_row(points, ahead.u) + j);
            __builtin_prefetch(sketch_row(points, ahead.v) + j);
        }
        fill_guess(request, pairs[i].u, pairs[i].v, &tile, i);
    }
    objective_score(&request->goal, BY_GAIN, &tile, count, gain);
}

static void guess_batch(guesses *found, const search_request *request, pair_batch *batch)
{
#pragma omp parallel for schedule( \
    dynamic) if (worth_threads(2 * batch->count * request->core->points->dimension))
    for (size_t first = 0; first < batch->count; first += TILE) {
        guess_tile(request, batch->pairs + first, MIN(TILE, batch->count - first),
                   batch->gain + first);
    }
    for (size_t i = 0; i < batch->count; i++) {
        note_guess(found, batch->pairs[i].u, batch->pairs[i].v, batch->gain[i]);
        note_guess(found, batch->pairs[i].v, batch->pairs[i].u, batch->gain[i]);
    }
    batch->count = 0;
}

/* Where partners are few, or for one node: every allowed partner of each head, while the work
 * lasts. */
static fl_status try_listed(guesses *found, const search_request *request)
{
    partner_list list;
    pair_batch *batch = NEW_ARRAY(pair_batch, 1);
    if (!batch || !partner_list_init(&list, &request->rules)) {
        free(batch);
        return OUT_OF_MEMORY(request->error);
    }
    batch->count = 0;
    const double epsilon = request->settings->epsilon;
    double work = 0;
    int32_t tried = 0;
    for (; tried < found->head_count && work * epsilon * epsilon < LISTED_WORK; tried++) {
        const fl_node u = found->heads[tried];
        const size_t total = (size_t)rules_partners(&request->rules, u, &list);
        for (size_t i = 0; i < total; i++) {
            batch->pairs[batch->count++] = (fl_pair){u, list.nodes[i]};
            if (batch->count == BATCH_PAIRS) {
                guess_batch(found, request, batch);
            }
        }
        work += (double)(total * request->core->points->dimension) + 10.0 * (double)list.effort;
    }
    guess_batch(found, request, batch);
    found->head_count = tried;
    partner_list_finish(&list);
    free(batch);
    return FL_OK;
}

/* Every head against every node of a pool. */
typedef struct {
    const search_request *request;
    guesses *found;
    fl_node *pool;
    size_t pool_size, heads;
    float *head_rows;
    ranked_pair *head_best; /* for each tile and head */
} crossing;

/* `room` takes the tile's rows, then each class's products of heads and tile. */
KERNEL static void cross_tile(const crossing *work, size_t tile_index, float *room)
{
    const search_request *request = work->request;
    const sketch *points = request->core->points;
    const size_t dimension = points->dimension;
    const fl_node *pool = work->pool + tile_index * TILE;
    const size_t count = MIN(TILE, work->pool_size - tile_index * TILE);
    float *products = room + TILE * dimension;
    float norms[MAX_CLASSES][TILE];
    double depth[TILE];
    double best[TILE];
    for (size_t i = 0; i < count; i++) {
        memcpy(room + i * dimension, sketch_row(points, pool[i]), dimension * sizeof(float));
        for (size_t c = 0; c < points->classes; c++) {
            norms[c][i] = points->norms[(size_t)pool[i] * points->classes + c];
        }
        depth[i] = request->core->state.diagonal[pool[i]];
        best[i] = -INFINITY;
    }
    for (size_t c = 0; c < points->classes; c++) {
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)work->heads, (int)count,
                    (int)points->width, 1, work->head_rows + c * points->width, (int)dimension,
                    room + c * points->width, (int)dimension, 0, products + c * work->heads * TILE,
                    TILE);
    }
    const double scale = sketch_scale(points);
    pair_tile tile;
    double gain[TILE];
    for (size_t h = 0; h < work->heads; h++) {
        const fl_node u = work->found->heads[h];
        const double own_depth = request->core->state.diagonal[u];
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            tile.resistance[i] = MAX(0, own_depth + depth[i]);
        }
        for (size_t c = 0; c < points->classes; c++) {
            const float own = points->norms[(size_t)u * points->classes + c];
            const float *product = products + (c * work->heads + h) * TILE;
#pragma omp simd
            for (size_t i = 0; i < count; i++) {
                tile.square[c][i] = scale * (own + norms[c][i] - 2 * product[i]);
            }
        }
        objective_score(&request->goal, BY_GAIN, &tile, count, gain);
        ranked_pair own_best = {{u, FL_NO_NODE}, -INFINITY};
        for (size_t i = 0; i < count; i++) {
            if ((gain[i] > best[i] || gain[i] > own_best.score) &&
                rules_allow(&request->rules, u, pool[i])) {
                best[i] = MAX(best[i], gain[i]);
                note_guess(work->found, pool[i], u, gain[i]);
                own_best =
                    gain[i] > own_best.score ? (ranked_pair){{u, pool[i]}, gain[i]} : own_best;
            }
        }
        work->head_best[tile_index * work->heads + h] = own_best;
    }
}

static fl_status try_pool(guesses *found, const search_request *request, double *promise)
{
    const sketch *points = request->core->points;
    const size_t heads = (size_t)found->head_count;
    const size_t most = partner_pool_room(&request->core->state.classes);
    const size_t room = TILE * (points->dimension + points->classes * heads);
    crossing work = {.request = request,
                     .found = found,
                     .pool = NEW_ARRAY(fl_node, most),
                     .heads = heads,
                     .head_rows = NEW_ARRAY(float, heads * points->dimension),
                     .head_best = NEW_ARRAY(ranked_pair, (most / TILE + 1) * heads)};
    float *rooms = NEW_ARRAY(float, room *(size_t)omp_get_max_threads());
    const bool allocated = work.pool && work.head_rows && work.head_best && rooms;
    if (allocated) {
        work.pool_size = fill_partner_pool(&request->core->state, promise, work.pool);
        for (size_t h = 0; h < heads; h++) {
            memcpy(work.head_rows + h * points->dimension, sketch_row(points, found->heads[h]),
                   points->dimension * sizeof(float));
        }
        const size_t tiles = (work.pool_size + TILE - 1) / TILE;
#pragma omp parallel for schedule( \
    dynamic) if (worth_threads(work.pool_size * heads * points->dimension / 32))
        for (size_t t = 0; t < tiles; t++) {
            omp_set_num_threads(1); /* for OpenBLAS, and only within this loop */
            cross_tile(&work, t, rooms + room * (size_t)omp_get_thread_num());
        }
        for (size_t i = 0; i < tiles * heads; i++) {
            const ranked_pair best = work.head_best[i];
            note_guess(found, best.pair.u, best.pair.v, best.score);
        }
    }
    free(work.pool);
    free(work.head_rows);
    free(work.head_best);
    free(rooms);
    return allocated ? FL_OK : OUT_OF_MEMORY(request->error);
}

/* Only one of each direction is likely to be in the best pair, but runners-up need them all. `own`
 * gets each node's gain. */
KERNEL static fl_status find_outliers(guesses *found, const search_request *request,
                                      const hull *shape, int32_t wanted, double *own)
{
    const double *reach = shape->reach;
    const double *depth = request->core->state.diagonal;
    const fl_node nodes = request->core->state.classes.nodes;
#pragma omp simd
    for (fl_node u = 0; u < nodes; u++) {
        own[u] = reach[u] / (1 + MAX(0, depth[u]));
    }
    if (request->varied) {
        found->outlier_count = top_nodes(own, NULL, nodes, wanted, found->outliers);
        return FL_OK;
    }
    return varied_top_nodes(request, shape, own, wanted, found->outliers, &found->outlier_count);
}

KERNEL static void find_promise(const search_state *state, const hull *shape, double level,
                                double *promise)
{
    const double *reach = shape->reach;
    const double *depth = state->diagonal;
    const fl_node nodes = state->classes.nodes;
#pragma omp simd
    for (fl_node u = 0; u < nodes; u++) {
        promise[u] = reach[u] - level * MAX(0, depth[u]);
    }
}

/* Rules may keep the most promising nodes from each other. A node's promise is then its own plus
 * its best partner's, at about the best gain that an allowed pair has, which each round nears from
 * below. `partner` is room for a value for each node. */
static void find_paired_promise(const search_request *request, const hull *shape, double *promise,
                                double *partner)
{
    const search_state *state = &request->core->state;
    const int32_t nodes = state->classes.nodes;
    double level = 0;
    for (int round = 0;; round++) {
        find_promise(state, shape, level, promise);
        pairing_best_partners(&request->rules, promise, partner);
        for (fl_node u = 0; u < nodes; u++) {
            promise[u] += partner[u];
        }
        fl_node ends[2];
        if (round == LEVEL_ROUNDS || top_nodes(promise, NULL, nodes, 2, ends) < 2) {
            return;
        }
        level = MAX(level, (shape->reach[ends[0]] + shape->reach[ends[1]]) /
                               (1 + guess_resistance(request, ends[0], ends[1])));
    }
}

static fl_status try_heads(guesses *found, const search_request *request, const hull *shape,
                           int32_t outliers, double *promise)
{
    const search_state *state = &request->core->state;
    if (request->only != FL_NO_NODE) {
        found->heads[found->head_count++] = request->only;
        return try_listed(found, request);
    }
    const bool local = rules_are_local(&request->rules);
    const bool listed = rules_are_listable(&request->rules);
    TRY(local ? FL_OK : find_outliers(found, request, shape, outliers, promise));
    /* Local rules leave gains so far below the best that reach alone sets the order. */
    const double level = found->outlier_count > 0 ? promise[found->outliers[0]] : 0;
    if (request->rules.pairs && !local) {
        double *partner = NEW_ARRAY(double, state->classes.nodes);
        if (!partner) {
            return OUT_OF_MEMORY(request->error);
        }
        find_paired_promise(request, shape, promise, partner);
        free(partner);
    } else {
        find_promise(state, shape, level, promise);
    }
    double own[MAX_HULL];
    for (int32_t i = 0; i < shape->count; i++) {
        found->heads[found->head_count++] = shape->points[i].node;
        own[i] = promise[shape->points[i].node];
        promise[shape->points[i].node] = -INFINITY;
    }

    fl_node *others = found->heads + shape->count;
    int32_t count = 0;
    if (listed) {
        count = top_nodes(promise, NULL, state->classes.nodes, LISTED_HEADS, others);
    } else {
        TRY(varied_top_nodes(request, shape, promise, hull_capacity(request->settings->epsilon),
                             others, &count));
    }
    found->head_count += count;
    for (int32_t i = 0; i < shape->count; i++) {
        promise[shape->points[i].node] = own[i];
    }
    return listed ? try_listed(found, request) : try_pool(found, request, promise);
}

fl_status guesses_init(guesses *found, const search_request *request, const hull *shape,
                       int32_t outliers)
{
    const int32_t nodes = request->core->state.classes.nodes;
    *found = (guesses){.gain = NEW_ARRAY(double, nodes),
                       .partner = NEW_ARRAY(fl_node, nodes),
                       .heads = NEW_ARRAY(fl_node, MAX_HULL + LISTED_HEADS)};
    double *promise = NEW_ARRAY(double, nodes);
    fl_status status = FL_OK;
    if (found->gain && found->partner && found->heads && promise) {
        for (fl_node u = 0; u < nodes; u++) {
            found->gain[u] = -INFINITY;
        }
        status = try_heads(found, request, shape, outliers, promise);
    } else {
        status = OUT_OF_MEMORY(request->error);
    }
    free(promise);
    if (status != FL_OK) {
        guesses_finish(found);
    }
    return status;
}

void guesses_finish(guesses *found)
{
    free(found->gain);
    free(found->partner);
    free(found->heads);
    *found = (guesses){0};
}

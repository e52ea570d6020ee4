/* Fast: sketch the embedding, find its hull and farthest pair, shortlist the nodes that the sketch
 * favours, and choose among the shortlist's pairs by their true gain. */
#include "base/error.h"
#include "base/memory.h"
#include "search/methods/directions.h"
#include "search/methods/sketched_gains.h"
#include "search/rules/pairing.h"

#include <math.h>

enum { LEAST_SHORTLIST = 8, MAX_LISTED = MAX_SHORTLIST + 2 * MAX_LANES };

/* Up to this many nodes a solve is so cheap that the shortlist has its full length. Past it
 * the length falls, to the least share that still leaves a screen of runners-up. */
static const double CHEAP_NODES = 32000;
static const double LEAST_SHARE = 0.18;

/* The columns are floats. */
static const double FAST_TIE = 1e-6;

typedef struct {
    fl_node nodes[MAX_LISTED];
    int32_t count;  /* to be re-scored */
    int32_t listed; /* with those next in line */
} shortlist;

static int32_t shortlist_size(int32_t nodes, double epsilon)
{
    const double share = fmax(LEAST_SHARE, fmin(1, sqrt(CHEAP_NODES / nodes)));
    const double size = 12 / (epsilon * epsilon) * share;
    return (int32_t)fmax(LEAST_SHORTLIST, fmin(MAX_SHORTLIST, fmin(size, 0.75 * nodes)));
}

static int32_t index_of(const shortlist *list, fl_node node)
{
    int32_t at = 0;
    while (at < list->listed && list->nodes[at] != node) {
        at++;
    }
    return at;
}

static bool lacks(const shortlist *list, fl_node node)
{
    return index_of(list, node) == list->listed;
}

static void enlist_node(shortlist *list, fl_node node)
{
    if (lacks(list, node)) {
        list->nodes[list->listed++] = node;
    }
}

/* Both ends or neither. */
static void enlist(shortlist *list, fl_pair pair, int32_t limit)
{
    if (pair.u != FL_NO_NODE && list->listed + lacks(list, pair.u) + lacks(list, pair.v) <= limit) {
        enlist_node(list, pair.u);
        enlist_node(list, pair.v);
    }
}

static void enlist_best(shortlist *list, const guesses *found, const fl_node *best, int32_t count,
                        int32_t limit)
{
    for (int32_t i = 0; i < count && list->listed < limit; i++) {
        enlist(list, (fl_pair){best[i], found->partner[best[i]]}, limit);
    }
}

/* Each runner-up needs one. */
static int32_t outlier_places(const search_request *request, int32_t size)
{
    return request->varied ? size / 2 : size / 4;
}

static void enlist_outliers(shortlist *list, const guesses *found, int32_t count, int32_t limit)
{
    for (int32_t i = 0; i < MIN(count, found->outlier_count) && list->listed < limit; i++) {
        enlist_node(list, found->outliers[i]);
    }
}

/* A quarter of the places go to the best guesses as they come. Where one node lies far out, those
 * are all its partners, and would make runners-up of no use. So the outliers come next, and varied
 * guesses take the rest. Both are also next in line, as later steps will want them. */
static fl_status fill_shortlist(shortlist *list, const search_request *request, const hull *shape,
                                const guesses *found, int32_t size)
{
    const search_state *state = &request->core->state;
    fl_node best[MAX_LISTED];
    if (request->only == FL_NO_NODE) {
        enlist(list, shape->farthest, size);
    }
    for (int32_t i = 0; i < request->hint_count; i++) {
        if (request->hints[i].u == request->only || request->hints[i].v == request->only) {
            enlist(list, request->hints[i], size / 2);
        }
    }
    int32_t count = top_nodes(found->gain, NULL, state->classes.nodes, size, best);
    enlist_best(list, found, best, count, list->listed + MAX(2, size / 4));
    if (count == 0) {
        enlist(list, request->fallback, size);
    }
    const int32_t longest = size + 2 * solver_lanes(state->solves);
    enlist_outliers(list, found, outlier_places(request, size), size);
    TRY(varied_top_nodes(request, shape, found->gain, longest, best, &count));
    enlist_best(list, found, best, count, size);
    list->count = list->listed;
    enlist_outliers(list, found, found->outlier_count, longest);
    enlist_best(list, found, best, count, longest);
    return FL_OK;
}

static fl_candidate candidate_for(const search_request *request, const shortlist *list,
                                  fl_pair pair)
{
    const int32_t i = index_of(list, pair.u);
    const int32_t j = index_of(list, pair.v);
    const pair_parts parts = columns_parts(request->core->columns, MIN(i, j), MAX(i, j));
    fl_candidate candidate = objective_candidate(&request->goal, request->between, pair, &parts);
    candidate.estimate = guess_gain(request, pair);
    return candidate;
}

/* Scores the i-th node's pairs with those after it. */
static void score_from(const search_request *request, const shortlist *list, const bool *taken,
                       int32_t i, partner_list *near, ranking *best, fl_trace *trace)
{
    const fl_node u = list->nodes[i];
    rules_fix_end(&request->rules, u, near);
    pair_tile tile;
    fl_node partner[TILE];
    double gain[TILE];
    for (int32_t j = i + 1; j < list->count;) {
        size_t count = 0;
        for (; j < list->count && count < TILE; j++) {
            const fl_node v = list->nodes[j];
            if (taken[j] ||
                (request->only != FL_NO_NODE && u != request->only && v != request->only) ||
                !rules_allow_from(&request->rules, near, u, v)) {
                continue;
            }
            const pair_parts parts = columns_parts(request->core->columns, i, j);
            tile.resistance[count] = parts.resistance;
            for (int32_t c = 0; c < request->goal.classes->count; c++) {
                tile.square[c][count] = parts.square[c];
            }
            partner[count++] = v;
        }
        objective_score(&request->goal, BY_GAIN, &tile, count, gain);
        for (size_t k = 0; k < count; k++) {
            ranking_offer(best, ordered_pair(u, partner[k]), gain[k]);
        }
        trace->pairs_scored += (int64_t)count;
    }
}

/* Under weights, a close pair's potentials can be smaller than the rounding of the columns. */
static fl_status measure_again(const search_request *request, fl_suggestion *suggestion)
{
    fl_pair pairs[FL_MAX_CANDIDATES] = {0};
    pair_parts parts[FL_MAX_CANDIDATES];
    ranking best = ranking_start(suggestion->count, FAST_TIE);
    fl_candidate measured[FL_MAX_CANDIDATES];
    for (int32_t i = 0; i < suggestion->count; i++) {
        pairs[i] = suggestion->candidates[i].pair;
    }
    TRY(engine_measure_all(request->core, pairs, suggestion->count, parts, request->error));
    for (int32_t i = 0; i < suggestion->count; i++) {
        measured[i] = objective_candidate(&request->goal, request->between, pairs[i], &parts[i]);
        measured[i].estimate = suggestion->candidates[i].estimate;
        ranking_offer(&best, pairs[i], measured[i].gain);
    }
    for (int32_t place = 0; place < best.count; place++) {
        for (int32_t i = 0; i < suggestion->count; i++) {
            if (pair_equal(pairs[i], best.items[place].pair)) {
                suggestion->candidates[place] = measured[i];
            }
        }
    }
    return FL_OK;
}

static bool holds(const fl_suggestion *suggestion, fl_node node)
{
    for (int32_t i = 0; i < suggestion->count; i++) {
        if (suggestion->candidates[i].pair.u == node || suggestion->candidates[i].pair.v == node) {
            return true;
        }
    }
    return false;
}

/* Adds the best pairs of the shortlist's nodes that the suggestion lacks. A varied one takes each
 * node once. Returns whether that passed any pair over. */
static bool take_best(const search_request *request, const shortlist *list, partner_list *near,
                      fl_suggestion *suggestion)
{
    bool taken[MAX_LISTED];
    for (int32_t i = 0; i < list->count; i++) {
        taken[i] = holds(suggestion, list->nodes[i]);
    }
    ranking best = ranking_start(request->wanted, FAST_TIE);
    for (int32_t i = 0; i < list->count; i++) {
        if (!taken[i]) {
            score_from(request, list, taken, i, near, &best, &suggestion->trace);
        }
    }
    const int32_t before = suggestion->count;
    for (int32_t i = 0; i < best.count && suggestion->count < request->wanted; i++) {
        const fl_pair pair = best.items[i].pair;
        if (!request->varied || (!holds(suggestion, pair.u) && !holds(suggestion, pair.v))) {
            suggestion->candidates[suggestion->count++] = candidate_for(request, list, pair);
        }
    }
    return suggestion->count < MIN(request->wanted, before + best.count);
}

static fl_status rescore(const search_request *request, const shortlist *list,
                         fl_suggestion *suggestion)
{
    TRY(columns_gather(request->core->columns, list->nodes, list->count, list->listed,
                       &suggestion->trace.nodes_solved, request->error));
    partner_list near = {0};
    if (rules_are_local(&request->rules) && !partner_list_init(&near, &request->rules)) {
        return OUT_OF_MEMORY(request->error);
    }
    while (take_best(request, list, &near, suggestion)) {
    }
    partner_list_finish(&near);
    /* With nothing ranked, this reports the failure. */
    if (suggestion->count == 0) {
        return request->varied ? FL_OK : search_report(request, &(ranking){0}, suggestion);
    }
    return request->rules.context.graph.weight ? measure_again(request, suggestion) : FL_OK;
}

/* Leaves the hull finished, with its points. */
static fl_status find_shortlist(const search_request *request, int32_t size, hull *shape,
                                shortlist *list)
{
    TRY(hull_init(shape, request));
    guesses found;
    const int32_t lanes = solver_lanes(request->core->state.solves);
    fl_status status = guesses_init(&found, request, shape, outlier_places(request, size) + lanes);
    if (status == FL_OK) {
        status = fill_shortlist(list, request, shape, &found, size);
        guesses_finish(&found);
    }
    hull_finish(shape);
    return status;
}

fl_status search_fast(const search_request *request, fl_suggestion *suggestion)
{
    engine *core = request->core;
    const int32_t size = shortlist_size(core->state.classes.nodes, request->settings->epsilon);
    TRY(columns_reserve(&core->columns, &core->state, size, request->error));
    /* Runners-up share most of the first suggestion's shortlist, which is solved already. */
    search_request first = *request;
    first.rules.count -= request->varied;
    pairing pairs = {0};
    TRY(request->varied ? pairing_init(&pairs, &first.rules, false, request->error) : FL_OK);
    hull shape;
    shortlist list = {0};
    const fl_status status = find_shortlist(&first, size, &shape, &list);
    pairing_finish(&pairs, &first.rules);
    TRY(status);
    TRY(rescore(request, &list, suggestion));
    fl_trace *trace = &suggestion->trace;
    trace->dimension = (int32_t)core->points->dimension;
    trace->hull_size = shape.count;
    trace->hull_tolerance = shape.points[shape.count - 1].tolerance;
    trace->shortlist = list.count;
    trace->has_farthest = shape.farthest.u != FL_NO_NODE && request->only == FL_NO_NODE;
    if (trace->has_farthest) {
        trace->farthest = candidate_for(request, &list, shape.farthest);
    }
    return FL_OK;
}

double fast_forecast(const search_outlook *outlook)
{
    const engine *core = outlook->core;
    const size_t width = sketch_width(&core->state.classes, outlook->epsilon);
    const bool sketched = core->points && core->points->width == width;
    return solver_vector_seconds(core->state.solves) *
           (sketched ? 16 : 64 + (double)width * core->state.classes.count);
}

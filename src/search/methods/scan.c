/* r = P_uu + P_vv - 2 P_uv, and each class's square likewise from S_c: O(classes) for a pair.
 *
 * Those are differences, and wide weights can make them far smaller than the entries' rounding.
 * Such a pair is doubtful: it gets no score here, only a ceiling. */
#include "search/methods/scan.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <omp.h>

/* A score is trusted if rounding is at most this much of its parts. */
static const double TRUSTED_ERROR = 1e-6;

/* The modelled time that a step may spend on doubtful pairs, and the least that each takes. */
static const double DOUBT_SECONDS = 2;
static const double LEAST_PAIR_SECONDS = 1e-4;

fl_status scan_init(row_scan *scan, const search_request *request, measure by, int32_t wanted,
                    fl_trace *trace)
{
    const int lists = rules_are_local(&request->rules) ? omp_get_max_threads() : 0;
    *scan = (row_scan){.request = request,
                       .by = by,
                       .best = ranking_start(wanted, EXACT_TIE),
                       .trace = trace,
                       .found = NEW_ARRAY(ranking, MAX_SCAN),
                       .lists = NEW_ZEROED(partner_list, lists)};
    bool allocated = scan->found && scan->lists;
    const search_state *state = &request->core->state;
    if (state->rounding > 0) {
        scan->doubt = NEW_ARRAY(double, state->classes.nodes);
        allocated = allocated && scan->doubt;
    }
    for (fl_node u = 0; scan->doubt && u < state->classes.nodes; u++) {
        scan->doubt[u] = -INFINITY;
    }
    for (; allocated && scan->list_count < lists; scan->list_count++) {
        allocated = partner_list_init(&scan->lists[scan->list_count], &request->rules);
    }
    if (!allocated) {
        scan_finish(scan);
        return OUT_OF_MEMORY(request->error);
    }
    return FL_OK;
}

void scan_finish(row_scan *scan)
{
    for (int i = 0; i < scan->list_count; i++) {
        partner_list_finish(&scan->lists[i]);
    }
    free(scan->lists);
    free(scan->found);
    free(scan->doubt);
    free(scan->ceilings);
    *scan = (row_scan){0};
}

/* The partners are `among` from `first` on, or without it the nodes from `first` on. */
KERNEL_PART void distances(const double *diagonal, const double *row, fl_node u,
                           const fl_node *among, size_t first, size_t count, double *restrict out)
{
    const double own = diagonal[u];
    if (among) {
        for (size_t i = 0; i < count; i++) {
            out[i] = own + diagonal[among[first + i]] - 2 * row[among[first + i]];
        }
        return;
    }
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        out[i] = own + diagonal[first + i] - 2 * row[first + i];
    }
}

/* Gives each doubtful pair a ceiling, and the others -infinity. No potential is further than r / 2
 * from the mean of the two ends', so the squares sum to n r² / 4 at most. */
KERNEL_PART void find_ceilings(const row_scan *scan, const pair_tile *tile, size_t count,
                               double *restrict ceiling)
{
    const objective *goal = &scan->request->goal;
    const engine *core = scan->request->core;
    const node_classes *classes = &core->state.classes;
    const double r_error = 4 * core->state.rounding;
    const double square_error = 4 * classes->count * rows_rounding(core->rows);
    const double divides = scan->by == BY_GAIN;
    double slope = 0; /* the most that a unit of square adds to a score, under any objective */
    double total[TILE] = {0};
    for (int32_t c = 0; c < classes->count; c++) {
        slope = fmax(slope, fmax(goal->weight[c], 1 + goal->lambda * classes->ratio[c]));
        add_scaled(total, 1, tile->square[c], count);
    }
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        const double r = tile->resistance[i];
        const double high = MAX(r, 0) + r_error;
        const double by_square =
            (MAX(total[i], 0) + square_error) / (1 + divides * MAX(r - r_error, 0));
        const double by_resistance = classes->nodes * high * high / 4 / (1 + divides * high);
        const bool trusted =
            square_error <= TRUSTED_ERROR * total[i] && r_error <= TRUSTED_ERROR * (1 + r);
        ceiling[i] = trusted ? -INFINITY : slope * MIN(by_square, by_resistance);
    }
}

/* Takes the doubtful pairs' scores away, and notes their ceilings. */
KERNEL_PART void set_doubtful_aside(const row_scan *scan, fl_node u, const fl_node *among,
                                    size_t first, const pair_tile *tile, size_t count,
                                    double *score)
{
    double ceiling[TILE];
    find_ceilings(scan, tile, count, ceiling);
    for (size_t i = 0; i < count; i++) {
        if (ceiling[i] == -INFINITY) {
            continue;
        }
        score[i] = NAN;
        const fl_node v = among ? among[first + i] : (fl_node)(first + i);
        if (ceiling[i] >= scan->best.floor && rules_allow(&scan->request->rules, u, v)) {
            scan->doubt[u] = MAX(scan->doubt[u], ceiling[i]);
            if (scan->ceilings) {
                scan->ceilings[v] = ceiling[i];
            }
        }
    }
}

KERNEL static void scan_row(void *context, int32_t index, const double *rows, int thread)
{
    const row_scan *scan = context;
    const search_request *request = scan->request;
    const search_state *state = &request->core->state;
    const double *squares = rows_squares(request->core->rows);
    const size_t nodes = (size_t)state->classes.nodes;
    const fl_node u = scan->heads[index];
    const fl_node *among = scan->list_count ? scan->lists[thread].nodes : NULL;
    const size_t total =
        among ? (size_t)rules_partners(&request->rules, u, &scan->lists[thread]) : nodes;
    ranking *found = &scan->found[index];
    *found = scan->best;
    pair_tile tile;
    double score[TILE];
    for (size_t first = 0; first < total; first += TILE) {
        const size_t count = MIN(TILE, total - first);
        distances(state->diagonal, rows, u, among, first, count, tile.resistance);
        for (size_t c = 0; c < (size_t)state->classes.count; c++) {
            distances(squares + c * nodes, rows + (1 + c) * nodes, u, among, first, count,
                      tile.square[c]);
        }
        objective_score(&request->goal, scan->by, &tile, count, score);
        if (scan->doubt) {
            set_doubtful_aside(scan, u, among, first, &tile, count, score);
        }
        const double floor = found->floor;
        int64_t contenders = 0;
#pragma omp simd reduction(+ : contenders)
        for (size_t i = 0; i < count; i++) {
            contenders += score[i] >= floor;
        }
        for (size_t i = 0; contenders > 0 && i < count; i++) {
            const fl_node v = among ? among[first + i] : (fl_node)(first + i);
            if (score[i] >= found->floor && ranking_admits(found, ordered_pair(u, v), score[i]) &&
                rules_allow(&request->rules, u, v)) {
                ranking_offer(found, ordered_pair(u, v), score[i]);
            }
        }
    }
}

fl_status scan_nodes(row_scan *scan, const fl_node *heads, int32_t count)
{
    scan->heads = heads;
    TRY(rows_visit(scan->request->core->rows, heads, count, scan_row, scan,
                   &scan->trace->nodes_solved, scan->request->error));
    /* In the heads' order, so that threads cannot change the outcome. */
    for (int32_t i = 0; i < count; i++) {
        ranking_merge(&scan->best, &scan->found[i]);
    }
    return FL_OK;
}

/* The node of the highest key, if that could enter the ranking. */
static fl_node next_contender(const row_scan *scan, const double *key)
{
    fl_node top = FL_NO_NODE;
    const int32_t nodes = scan->request->core->state.classes.nodes;
    return top_nodes(key, NULL, nodes, 1, &top) && key[top] >= scan->best.floor ? top : FL_NO_NODE;
}

/* Leaves u's doubt at the highest ceiling that `solves_left` did not reach. */
static fl_status measure_doubtful_of(row_scan *scan, fl_node u, double *solves_left)
{
    const search_request *request = scan->request;
    for (fl_node v = 0; v < request->core->state.classes.nodes; v++) {
        scan->ceilings[v] = -INFINITY;
    }
    TRY(scan_nodes(scan, &u, 1));
    fl_node v = next_contender(scan, scan->ceilings);
    for (; v != FL_NO_NODE && *solves_left > 0; v = next_contender(scan, scan->ceilings)) {
        const fl_pair pair = ordered_pair(u, v);
        TRY(engine_measure(request->core, pair, request->error));
        const fl_candidate effect = objective_candidate(&request->goal, request->between, pair,
                                                        &request->core->measured.parts);
        ranking_offer(&scan->best, pair, scan->by == BY_GAIN ? effect.gain : effect.gradient);
        scan->ceilings[v] = -INFINITY;
        --*solves_left;
    }
    scan->doubt[u] = v == FL_NO_NODE ? -INFINITY : scan->ceilings[v];
    return FL_OK;
}

fl_status scan_measure_doubtful(row_scan *scan, bool *proved)
{
    const search_request *request = scan->request;
    const search_state *state = &request->core->state;
    fl_node u = scan->doubt ? next_contender(scan, scan->doubt) : FL_NO_NODE;
    if (u == FL_NO_NODE) {
        return FL_OK;
    }
    scan->ceilings = NEW_ARRAY(double, state->classes.nodes);
    if (!scan->ceilings) {
        return OUT_OF_MEMORY(request->error);
    }
    const double each = LEAST_PAIR_SECONDS + solver_setup_seconds(state->solves);
    double solves_left = request->settings->prove ? INFINITY : DOUBT_SECONDS / each;
    for (; u != FL_NO_NODE && solves_left > 0; u = next_contender(scan, scan->doubt)) {
        TRY(measure_doubtful_of(scan, u, &solves_left));
    }
    if (u != FL_NO_NODE && scan->doubt[u] >= scan->best.items[0].score) {
        *proved = false;
    }
    return FL_OK;
}

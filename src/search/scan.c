/* r = P_uu + P_vv - 2 P_uv, and each class's square likewise from S_c: O(classes) for a pair. */
#include "search/scan.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <omp.h>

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

/* Optimum: tries every set of allowed pairs that would fill the budget, and suggests the best set's
 * edges. R and U are each trace(W P) for a diagonal W. With S = P W P, a pair lowers that by
 * bᵀ S b / (1 + bᵀ P b), so the last edge of a set costs O(1), and each earlier one a rank-2
 * update. */
#include "base/error.h"
#include "base/memory.h"
#include "search/search.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

enum { WORK_BETWEEN_REPORTS = 1 << 22 };

static const double LONGEST_SECONDS = 600;

typedef struct {
    const search_request *request;
    size_t nodes;
    fl_pair *pairs;
    int32_t pair_count, size;
    double *matrices; /* P and S at each depth, then two vectors */
    rule_set rules;   /* which count the edges of the set so far, in the request's own arrays */
    int32_t *chosen, *best;
    double least, tie;
    double tried, total;
    int64_t work;
} enumeration;

static double choose(double pairs, int32_t size)
{
    double count = 1;
    for (int32_t i = 0; i < MIN(size, pairs - size) && isfinite(count); i++) {
        count *= (pairs - i) / (i + 1);
    }
    return count;
}

static double optimum_seconds(double pairs, int32_t edges, int32_t nodes)
{
    const int32_t size = (int32_t)fmin(edges, pairs);
    return 4e-9 * choose(pairs, size) + 1e-9 * nodes * nodes * (choose(pairs, size - 1) + size);
}

double optimum_forecast(const search_outlook *outlook)
{
    const search_state *state = &outlook->core->state;
    const double nodes = state->classes.nodes;
    const double edges = (double)laplacian_edge_count(solver_matrix(state->solves));
    return optimum_seconds(nodes * (nodes - 1) / 2 - edges, MAX(1, outlook->edges_left),
                           state->classes.nodes);
}

static inline double across(const double *matrix, size_t nodes, fl_pair pair)
{
    const size_t u = (size_t)pair.u;
    const size_t v = (size_t)pair.v;
    return matrix[u * nodes + u] + matrix[v * nodes + v] - 2 * matrix[u * nodes + v];
}

static double *level_at(const enumeration *search, int32_t depth)
{
    return search->matrices + 2 * search->nodes * search->nodes * (size_t)depth;
}

/* Fills the next depth's matrices, and returns how far the measure falls. */
KERNEL static double descend(const enumeration *search, int32_t depth, fl_pair pair)
{
    const size_t n = search->nodes;
    const double *P = level_at(search, depth);
    const double *S = P + n * n;
    double *next = level_at(search, depth + 1);
    double *x = level_at(search, search->size);
    double *y = x + n;
    const double scale = 1 / (1 + across(P, n, pair));
    const double fall = across(S, n, pair) * scale;
    for (size_t i = 0; i < n; i++) {
        x[i] = P[pair.u * n + i] - P[pair.v * n + i];
        y[i] = scale * (S[pair.u * n + i] - S[pair.v * n + i] - fall * x[i] / 2);
    }
    for (size_t i = 0; i < n; i++) {
        const double x_i = x[i];
        const double y_i = y[i];
#pragma omp simd
        for (size_t j = 0; j < n; j++) {
            next[i * n + j] = P[i * n + j] - scale * x_i * x[j];
            next[(n + i) * n + j] = S[i * n + j] - x_i * y[j] - y_i * x[j];
        }
    }
    return fall;
}

static bool has_room(const enumeration *search, fl_pair pair)
{
    return rules_fit_ends(&search->rules, pair);
}

static void count_edge(const enumeration *search, fl_pair oriented, int32_t step)
{
    search->rules.context.added_at[oriented.u] += step;
    search->rules.context.added_at[oriented.v] += step;
    rules_count_ends(&search->rules, oriented, step);
}

static void finish_sets(enumeration *search, int32_t first, double value)
{
    const double *P = level_at(search, search->size - 1);
    const double *S = P + search->nodes * search->nodes;
    for (int32_t i = first; i < search->pair_count; i++) {
        const fl_pair pair = search->pairs[i];
        const double after =
            fabs(value - across(S, search->nodes, pair) / (1 + across(P, search->nodes, pair)));
        if (after < search->least - search->tie && has_room(search, pair)) {
            search->least = after;
            search->chosen[search->size - 1] = i;
            memcpy(search->best, search->chosen, (size_t)search->size * sizeof(int32_t));
        }
    }
    search->tried += search->pair_count - first;
}

static fl_status enumerate(enumeration *search, int32_t depth, int32_t first, double value)
{
    search->work += (int64_t)(search->nodes * search->nodes);
    if (search->work > WORK_BETWEEN_REPORTS) {
        search->work = 0;
        TRY(progress_report(search->request->core->state.progress, "trying every set",
                            search->tried / search->total, search->request->error));
    }
    if (depth == search->size - 1) {
        finish_sets(search, first, value);
        return FL_OK;
    }
    for (int32_t i = first; i <= search->pair_count - (search->size - depth); i++) {
        const fl_pair pair = search->pairs[i];
        if (has_room(search, pair)) {
            search->chosen[depth] = i;
            const fl_pair oriented =
                search->rules.context.added_as ? rules_orient(&search->rules, pair) : pair;
            count_edge(search, oriented, 1);
            const fl_status status =
                enumerate(search, depth + 1, i + 1, value - descend(search, depth, pair));
            count_edge(search, oriented, -1);
            TRY(status);
        }
    }
    return FL_OK;
}

/* Fills the first depth's P and S, with `scratch` a third matrix. */
static fl_status start_matrices(const enumeration *search, double *scratch)
{
    const search_request *request = search->request;
    const node_classes *classes = request->goal.classes;
    const size_t n = search->nodes;
    double *P = memset(level_at(search, 0), 0, n * n * sizeof(double));
    for (size_t u = 0; u < n; u++) {
        P[u * n + u] = 1;
        TRY(solver_solve(request->core->state.solves, P + u * n, request->error));
        const int32_t c = classes->of_node[u];
        const int side = (c == request->between.disadvantaged) - (c == request->between.advantaged);
        const double weight = request->algorithm == FL_OPTIMUM_R ? 1 : side * classes->ratio[c];
        for (size_t v = 0; v < n; v++) {
            scratch[u * n + v] = weight * P[u * n + v];
        }
    }
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, (int)n, (int)n, (int)n, 1, P, (int)n,
                scratch, (int)n, 0, P + n * n, (int)n);
    return FL_OK;
}

static fl_status list_pairs(enumeration *search, partner_list *list)
{
    const rule_set *rules = &search->request->rules;
    size_t capacity = 0;
    for (fl_node u = 0; u < rules->context.graph.nodes; u++) {
        const int32_t count = rules_partners(rules, u, list);
        if (!array_reserve(&search->pairs, &capacity, (size_t)search->pair_count + (size_t)count,
                           sizeof(fl_pair))) {
            return OUT_OF_MEMORY(search->request->error);
        }
        for (int32_t i = 0; i < count; i++) {
            if (u < list->nodes[i]) {
                search->pairs[search->pair_count++] = (fl_pair){u, list->nodes[i]};
            }
        }
    }
    return FL_OK;
}

static fl_status refuse(const search_request *request, double pairs, int32_t size)
{
    const double log_sets =
        (lgamma(pairs + 1) - lgamma(size + 1.0) - lgamma(pairs - size + 1)) / M_LN10;
    return FAIL(request->error, FL_TOO_SLOW,
                "Optimum would have to try %.1fe%.0f subsets (%d of %.0f pairs) on %d nodes, which "
                "it could not finish; lower k, or use Exact",
                pow(10, log_sets - floor(log_sets)), floor(log_sets), size, pairs,
                request->goal.classes->nodes);
}

/* Where the limits on edges for each node leave no set of full size, the largest that it does. */
static fl_status find_best_set(enumeration *search)
{
    const search_request *request = search->request;
    const size_t cells = search->nodes * search->nodes;
    for (;; search->size--) {
        if (optimum_seconds(search->pair_count, search->size, (int32_t)search->nodes) >
            LONGEST_SECONDS) {
            return refuse(request, search->pair_count, search->size);
        }
        if (!search->matrices) {
            const size_t values = (2 * (size_t)search->size + 1) * cells;
            TRY(memory_check((double)values * sizeof(double), "Optimum", "lower k",
                             request->error));
            search->matrices = NEW_ARRAY(double, values);
            search->chosen = NEW_ARRAY(int32_t, search->size);
            search->best = NEW_ZEROED(int32_t, search->size);
            if (!search->matrices || !search->chosen || !search->best) {
                return OUT_OF_MEMORY(request->error);
            }
            TRY(start_matrices(search, level_at(search, 1)));
        }
        const levels *now = &request->goal.now;
        search->total = search->tried + choose(search->pair_count, search->size);
        TRY(enumerate(search, 0, 0,
                      request->algorithm == FL_OPTIMUM_R ? now->R
                                                         : unfairness(now, request->between)));
        if (search->least < INFINITY || search->size == 1) {
            return FL_OK;
        }
    }
}

fl_status search_optimum(const search_request *request, fl_suggestion *suggestion)
{
    const search_state *state = &request->core->state;
    const double nodes = state->classes.nodes;
    const int32_t left = MAX(1, request->settings->k - request->core->edge_count);
    if (request->algorithm == FL_OPTIMUM_U && state->classes.groups < 2) {
        return FAIL(request->error, FL_INVALID, "Optimum-U needs two groups, to have a U to lower");
    }
    if (state->classes.inside < state->classes.people) {
        return FAIL(request->error, FL_INVALID,
                    "Optimum cannot weigh bridges to those who are cut off; use Exact");
    }
    if (nodes > OPTIMUM_MAX_NODES) {
        const double edges = (double)laplacian_edge_count(solver_matrix(state->solves));
        const double pairs = nodes * (nodes - 1) / 2 - edges;
        return refuse(request, pairs, (int32_t)fmin(left, pairs));
    }
    TRY(engine_check_resistances(request->core, "Optimum", request->error));
    enumeration search = {.request = request,
                          .nodes = (size_t)nodes,
                          .rules = request->rules,
                          .least = INFINITY,
                          .tie = 1e-12 * request->goal.now.R};
    search.rules.pairs = NULL;
    partner_list list = {0};
    fl_status status = partner_list_init(&list, &request->rules) ? list_pairs(&search, &list)
                                                                 : OUT_OF_MEMORY(request->error);
    search.size = MIN(left, search.pair_count);
    ranking best = ranking_start(request->wanted, 0);
    if (status == FL_OK && search.size > 0) {
        status = find_best_set(&search);
    }
    for (int32_t i = 0; status == FL_OK && i < search.size; i++) {
        ranking_offer(&best, search.pairs[search.best[i]], search.least);
    }
    partner_list_finish(&list);
    free(search.pairs);
    free(search.matrices);
    free(search.chosen);
    free(search.best);
    TRY(status);
    suggestion->proved = true;
    suggestion->trace.subsets = search.tried;
    return search_report(request, &best, suggestion);
}

/* Exact and Gradient: scan the nodes of largest excess, raise the score to beat, and repeat until
 * the bound rules out every pair of the nodes that are left. At worst O(n²) a step. */
#include "base/error.h"
#include "base/memory.h"
#include "search/engine/squares.h"
#include "search/methods/bound.h"
#include "search/methods/scan.h"
#include "search/rules/pairing.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_BATCH = 8, LEAST_BUDGET = 64, GRADIENT_PAIRS = 16, MAX_BOUNDS = 4 };

/* With more survivors than this after the first batch, grounding the hubs pays. */
enum { MANY_SURVIVORS = 48 };

/* A better score to beat will not rule out so many times more nodes than a budget has left. */
enum { HOPELESS = 8 };

/* Modelled seconds of one core. The first is for a step under `gap`, where a proof can take a look
 * at most nodes; the others are how long `auto` lets Exact take to start and to step. */
static const double GAP_SECONDS = 0.2;
static const double START_SECONDS = 10;
static const double STEP_SECONDS = 2;

typedef struct {
    const search_request *request;
    row_scan scan;
    /* score ≤ the bound's score + offset, for each */
    score_bound bound[MAX_BOUNDS];
    double offset[MAX_BOUNDS];
    int bounds;
    int32_t budget;  /* nodes to scan at most */
    bool only_proof; /* a pair that is not proved is of no use */
    bool *settled;   /* all of its pairs are scanned or ruled out */
    double *excess;
    double *partner_excess; /* under a pairing: the most that a partner has */
    double target;          /* what two excesses must sum to */
    int32_t survivors;      /* unsettled nodes with half of that or more */
} pruning;

/* Under `gap` the fairness term gains at most its first-order change, and at most all that is left
 * of the gap. Each gives a bound: the first is tight while the gap is wide, the second once it has
 * closed. */
static fl_status add_bounds(pruning *search, bool hubs)
{
    const search_request *request = search->request;
    const objective *goal = &request->goal;
    row_store *rows = request->core->rows;
    bound_kind kind = {.by = search->scan.by, .hubs = hubs};
    memcpy(kind.weight, goal->weight, sizeof kind.weight);
    TRY(bound_init(&search->bound[search->bounds++], &request->core->state, rows, &kind,
                   request->error));
    if (!objective_can_rise(goal) || kind.by != BY_GAIN) {
        return FL_OK;
    }
    for (size_t c = 0; c < MAX_CLASSES; c++) {
        kind.weight[c] = 1 - goal->lambda;
    }
    search->offset[search->bounds] = goal->lambda * goal->term;
    return bound_init(&search->bound[search->bounds++], &request->core->state, rows, &kind,
                      request->error);
}

/* A search on a budget proves only its first pair, which then cannot depend on how many follow. */
static double score_to_beat(const pruning *search)
{
    const ranking *best = &search->scan.best;
    if (search->budget == INT32_MAX || best->count == 0) {
        return best->floor;
    }
    return best->items[0].score - EXACT_TIE * fabs(best->items[0].score);
}

/* Rules may keep the nodes of large excess from each other. */
static void drop_unmatched(pruning *search, int32_t nodes)
{
    pairing_best_partners(&search->request->rules, search->excess, search->partner_excess);
    for (fl_node u = 0; u < nodes; u++) {
        if (search->excess[u] + search->partner_excess[u] < search->target) {
            search->survivors -= 2 * search->excess[u] >= search->target;
            search->excess[u] = -INFINITY;
        }
    }
}

static void apply_bound(pruning *search, int which)
{
    const score_bound *bound = &search->bound[which];
    const double target = score_to_beat(search) - search->offset[which];
    /* Without a positive target nothing is ruled out, and the excess only sets the order. */
    const double level = target > 0 ? target : bound_guess(bound);
    double first = -INFINITY;
    double second = -INFINITY;
    search->target = target > 0 ? target : 0;
    search->survivors = 0;
    for (fl_node u = 0; u < (fl_node)bound->nodes; u++) {
        const double excess = search->settled[u] ? -INFINITY : bound_excess(bound, u, level);
        search->excess[u] = excess;
        search->survivors += 2 * excess >= search->target;
        if (excess > second) {
            second = MIN(first, excess);
            first = MAX(first, excess);
        }
    }
    if (search->partner_excess) {
        drop_unmatched(search, (int32_t)bound->nodes);
    }
    search->survivors = first + second >= search->target ? search->survivors : 0;
}

static void apply_best_bound(pruning *search)
{
    int best = 0;
    int32_t fewest = INT32_MAX;
    for (int which = search->bounds - 1; which >= 0; which--) {
        apply_bound(search, which);
        best = search->survivors <= fewest ? which : best;
        fewest = MIN(fewest, search->survivors);
    }
    if (best != 0) {
        apply_bound(search, best);
    }
}

static bool has_contender(pruning *search, fl_node u)
{
    partner_list *list = &search->scan.lists[0];
    const int32_t count = rules_partners(&search->request->rules, u, list);
    for (int32_t i = 0; i < count; i++) {
        if (search->excess[u] + search->excess[list->nodes[i]] >= search->target) {
            return true;
        }
    }
    return false;
}

/* Settles the next heads, and returns how many of them need a scan. */
static int32_t take_heads(pruning *search, int32_t wanted, fl_node *heads)
{
    const int32_t count = top_nodes(search->excess, NULL, (int32_t)search->bound[0].nodes,
                                    MIN(wanted, search->survivors), heads);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const fl_node u = heads[i];
        heads[kept] = u;
        kept += !rules_are_local(&search->request->rules) || has_contender(search, u);
        search->settled[u] = true;
        search->excess[u] = -INFINITY;
    }
    return kept;
}

static fl_status prune(pruning *search, bool *proved)
{
    const search_request *request = search->request;
    const search_state *state = &request->core->state;
    fl_trace *trace = search->scan.trace;
    int64_t unsettled = 0;
    for (fl_node u = 0; u < state->classes.nodes; u++) {
        search->settled[u] = !rules_open(&request->rules, u);
        unsettled += !search->settled[u];
    }
    TRY(add_bounds(search, false));
    for (int32_t batch = FIRST_BATCH;; batch = MIN(4 * batch, MAX_SCAN)) {
        apply_best_bound(search);
        if (batch == 4 * FIRST_BATCH && search->survivors > MANY_SURVIVORS) {
            TRY(add_bounds(search, true));
            apply_best_bound(search);
        }
        const int32_t allowed = search->budget - trace->nodes_scored;
        const bool hopeless =
            search->only_proof && batch > FIRST_BATCH && search->survivors / HOPELESS > allowed;
        if (search->survivors == 0 || hopeless || (allowed <= 0 && search->scan.best.count > 0)) {
            *proved = search->survivors == 0;
            return scan_measure_doubtful(&search->scan, proved);
        }
        const double left = MIN(search->survivors, MAX(allowed, 1));
        TRY(progress_report(state->progress, "scoring pairs",
                            trace->nodes_scored / (trace->nodes_scored + left), request->error));
        fl_node heads[MAX_SCAN];
        const int32_t count = take_heads(search, MIN(batch, MAX(allowed, FIRST_BATCH)), heads);
        TRY(scan_nodes(&search->scan, heads, count));
        for (int32_t i = 0; i < count; i++) {
            trace->nodes_scored++;
            trace->pairs_scored += --unsettled;
        }
    }
}

/* With `best` NULL, it only tries for a proof. */
static fl_status find_best(const search_request *request, measure by, int32_t wanted,
                           int32_t budget, ranking *best, fl_suggestion *suggestion)
{
    const int32_t nodes = request->core->state.classes.nodes;
    pruning search = {.request = request, .budget = budget, .only_proof = !best};
    TRY(scan_init(&search.scan, request, by, wanted, &suggestion->trace));
    search.settled = NEW_ARRAY(bool, nodes);
    search.excess = NEW_ARRAY(double, nodes);
    search.partner_excess = request->rules.pairs ? NEW_ARRAY(double, nodes) : NULL;
    rows_begin_search(request->core->rows);
    const fl_status status =
        search.settled && search.excess && (search.partner_excess || !request->rules.pairs)
            ? prune(&search, &suggestion->proved)
            : OUT_OF_MEMORY(request->error);
    if (best) {
        *best = search.scan.best;
    }
    for (int i = 0; i < search.bounds; i++) {
        bound_finish(&search.bound[i]);
    }
    scan_finish(&search.scan);
    free(search.settled);
    free(search.excess);
    free(search.partner_excess);
    return status;
}

static fl_status best_partners(const search_request *request, const fl_node *heads, int32_t count,
                               ranking *best, fl_suggestion *suggestion)
{
    row_scan scan;
    TRY(scan_init(&scan, request, BY_GAIN, request->wanted, &suggestion->trace));
    fl_status status = scan_nodes(&scan, heads, count);
    if (status == FL_OK) {
        status = scan_measure_doubtful(&scan, &suggestion->proved);
    }
    *best = scan.best;
    scan_finish(&scan);
    return status;
}

/* Clipped weights cannot tell what closes a gap. The farthest pairs only name the nodes, and each
 * of those meets every partner, the well-connected too, by true gain. */
static fl_status gradient_for_gap(const search_request *request, ranking *best,
                                  fl_suggestion *suggestion)
{
    TRY(find_best(request, BY_GRADIENT, GRADIENT_PAIRS, INT32_MAX, best, suggestion));
    suggestion->proved = false;
    fl_node heads[2 * GRADIENT_PAIRS];
    int32_t count = 0;
    for (int32_t i = 0; i < 2 * best->count; i++) {
        heads[count] = i % 2 ? best->items[i / 2].pair.v : best->items[i / 2].pair.u;
        int32_t first = 0;
        while (heads[first] != heads[count]) {
            first++;
        }
        count += first == count;
    }
    return best_partners(request, heads, count, best, suggestion);
}

static int32_t budget_for(const search_state *state, double seconds)
{
    return rows_all_fit(&state->classes)
               ? INT32_MAX
               : (int32_t)fmax(LEAST_BUDGET, fmin(seconds / rows_seconds(state), INT32_MAX));
}

fl_status search_exact(const search_request *request, fl_suggestion *suggestion)
{
    TRY(engine_need_rows(request->core, request->error));
    const bool gap = objective_can_rise(&request->goal);
    ranking best;
    if (request->only != FL_NO_NODE) {
        suggestion->proved = true;
        TRY(best_partners(request, &request->only, 1, &best, suggestion));
    } else if (gap && request->algorithm == FL_GRADIENT) {
        TRY(gradient_for_gap(request, &best, suggestion));
    } else {
        const int32_t budget = gap && !request->settings->prove
                                   ? budget_for(&request->core->state, GAP_SECONDS)
                                   : INT32_MAX;
        TRY(find_best(request, request->algorithm == FL_EXACT ? BY_GAIN : BY_GRADIENT,
                      request->wanted, budget, &best, suggestion));
    }
    return search_report(request, &best, suggestion);
}

fl_status exact_is_interactive(const search_request *request, bool *interactive, char *reason,
                               size_t size)
{
    const search_state *state = &request->core->state;
    /* A plan that is opened again should go on by the method that it began with. */
    const double start = request->core->rows ? 0 : squares_seconds(state, true);
    *interactive = solver_is_direct(state->solves) && start <= START_SECONDS;
    if (!*interactive) {
        snprintf(reason, size, "%s",
                 solver_is_direct(state->solves)
                     ? "Exact would take too long to start on this graph"
                     : "Exact needs a factorisation, and this graph is solved without one");
        return FL_OK;
    }
    /* How much the bound rules out shows only in a trial. Later steps need more than the first. */
    if (!rows_all_fit(&state->classes)) {
        const fl_status status = engine_need_rows(request->core, request->error);
        if (status == FL_NO_MEMORY) {
            *interactive = false;
            snprintf(reason, size, "Exact would not fit in memory");
            return FL_OK;
        }
        TRY(status);
        fl_suggestion trial = {0};
        TRY(find_best(request, BY_GAIN, 1, budget_for(state, STEP_SECONDS / 4), NULL, &trial));
        *interactive = trial.proved;
    }
    snprintf(reason, size, "%s",
             *interactive ? "Exact stays interactive on this graph"
                          : "Exact would have to score too many pairs at each step");
    return FL_OK;
}

double exact_forecast(const search_outlook *outlook)
{
    const search_state *state = &outlook->core->state;
    if (!solver_is_direct(state->solves)) {
        /* The squares take about as long as the factorisation that must come first. */
        return 2 * solver_setup_seconds(state->solves);
    }
    return (outlook->core->rows ? 0 : squares_seconds(state, false) / 2) + 50 * rows_seconds(state);
}

/* The best bridges to the main part. A bridge's falls are linear in σ_c(u), the sums of its inner
 * end's resistances to each class, and F is convex. So to first order the gain is a bound, and
 *
 *     gain(u, v) ≤ K(v) - s A(u) - t(v) σ(u)          A = Σ ω_c σ_c          t = Σ ω_c s_c
 *
 * where ω_c is what a unit of resistance in class c costs, and v's part has s_c of its s people
 * there. Each cut-off node meets the inner nodes in order of A, until the bound rules out the rest.
 */
#include "base/error.h"
#include "base/memory.h"
#include "search/rules/pairing.h"
#include "search/search.h"

#include <math.h>

/* Nodes of each side that are put in order; and pairs that a search on a budget scores in full. */
enum { SORTED = 2048, FIRST_TILE = 16 };
static const double BUDGET = 2e7;

typedef struct {
    const search_request *request;
    const node_classes *classes;
    const outside_table *outside;
    rule_set rules;
    pairing pairs;
    partner_list list;
    double cost[MAX_CLASSES]; /* ω */
    double *sums;             /* σ_c of each node, for each class in turn */
    double *key;            /* -A for the inner nodes that are open, and then a guess for others */
    fl_node *inner, *outer; /* the open nodes, the most promising first */
    int32_t inner_count, sorted, outer_count;
    double least_sum, most_sum; /* of σ */
    double scored, budget;
    ranking best;
} bridge_search;

static double sum_of(const bridge_search *search, int32_t c, fl_node u)
{
    return search->sums[(size_t)c * (size_t)search->classes->nodes + (size_t)u];
}

/* σ_c(u) = m_c P_uu + the sum of P's diagonal over c - 2 (P 1_c)_u */
static fl_status sum_classes(const search_state *state, double *sums, fl_error *error)
{
    const node_classes *classes = &state->classes;
    TRY(state_solve_classes(state, NULL, sums, error));
    for (int32_t c = 0; c < classes->count; c++, sums += classes->nodes) {
        double trace = 0;
        for (int32_t i = classes->start[c]; i < classes->start[c + 1]; i++) {
            trace += state->diagonal[classes->members[i]];
        }
        for (fl_node u = 0; u < classes->nodes; u++) {
            sums[u] = classes->inside_in[c] * state->diagonal[u] + trace - 2 * sums[u];
        }
    }
    return FL_OK;
}

static bool may_take(const bridge_search *search, fl_node u, bool inner)
{
    const fl_node only = search->request->only;
    return classes_inside(search->classes, u) == inner && rules_open(&search->rules, u) &&
           (only == FL_NO_NODE || only == u || classes_inside(search->classes, only) != inner);
}

/* Lists those of `among` that have a key, the first SORTED of them in its order. With `among` NULL,
 * those below `count`. Returns how many. */
static int32_t list_by_key(const double *key, const fl_node *among, int32_t count, fl_node *list)
{
    int32_t listed = top_nodes(key, among, count, SORTED, list);
    const fl_node last = listed == SORTED ? list[SORTED - 1] : FL_NO_NODE;
    for (int32_t i = 0; last != FL_NO_NODE && i < count; i++) {
        const fl_node u = among ? among[i] : i;
        if (key[u] > -INFINITY && (key[u] < key[last] || (key[u] == key[last] && u > last))) {
            list[listed++] = u;
        }
    }
    return listed;
}

static void order_inner(bridge_search *search)
{
    const node_classes *classes = search->classes;
    search->least_sum = INFINITY;
    search->most_sum = -INFINITY;
    for (fl_node u = 0; u < classes->nodes; u++) {
        search->key[u] = -INFINITY;
        if (may_take(search, u, true)) {
            double sum = 0;
            search->key[u] = 0;
            for (int32_t c = 0; c < classes->count; c++) {
                sum += sum_of(search, c, u);
                search->key[u] -= search->cost[c] * sum_of(search, c, u);
            }
            search->least_sum = fmin(search->least_sum, sum);
            search->most_sum = fmax(search->most_sum, sum);
        }
    }
    search->inner_count = list_by_key(search->key, NULL, classes->nodes, search->inner);
    search->sorted = MIN(search->inner_count, SORTED);
}

/* One cut-off node's side of its bridges. */
typedef struct {
    fl_node node;
    double size;
    const int32_t *counts;
    levels alone;   /* the fall if σ were 0 */
    double ceiling; /* K - t σ, at its highest */
    double most;    /* a second bound: the fairness term cannot fall below 0 */
} outer_end;

static outer_end describe_outer(const bridge_search *search, fl_node v)
{
    static const double none[MAX_CLASSES];
    const objective *goal = &search->request->goal;
    const node_classes *classes = search->classes;
    const int32_t entry = outside_entry(search->outside, v);
    outer_end end = {.node = v,
                     .size = outside_size(search->outside, entry),
                     .counts = outside_counts(search->outside, entry),
                     .alone = bridge_fall(search->outside, classes, search->request->core->distance,
                                          entry, none)};
    double t = 0;
    for (int32_t c = 0; c < classes->count; c++) {
        t += search->cost[c] * end.counts[c];
    }
    double linear = (1 - goal->lambda) * end.alone.R;
    double scale = fabs(linear);
    for (int32_t g = 0; g < classes->groups; g++) {
        linear += goal->lambda * goal->slope[g] * end.alone.I[g];
        scale += fabs(goal->lambda * goal->slope[g] * end.alone.I[g]);
    }
    const double rounding = 1e-11 * scale;
    end.ceiling = linear - fmin(t * search->least_sum, t * search->most_sum) + rounding;
    end.most = (1 - goal->lambda) * (end.alone.R - end.size * search->least_sum / classes->people) +
               goal->lambda * goal->term + rounding;
    return end;
}

static void score_tile(const bridge_search *search, const outer_end *end, const fl_node *inner,
                       size_t count, double *gain)
{
    const node_classes *classes = search->classes;
    fall_tile falls;
    for (size_t i = 0; i < count; i++) {
        double sum = 0;
        for (int32_t c = 0; c < classes->count; c++) {
            sum += sum_of(search, c, inner[i]);
        }
        falls.R[i] = end->alone.R - end->size * sum / classes->people;
        for (int32_t g = 0; g < classes->groups; g++) {
            falls.I[g][i] =
                end->alone.I[g] - (end->size * sum_of(search, g, inner[i]) + end->counts[g] * sum) /
                                      classes->people_in[g];
        }
    }
    objective_gains(&search->request->goal, &falls, count, gain);
}

/* Returns false if the budget cut it short. */
static bool meet_inner(bridge_search *search, const outer_end *end)
{
    const fl_node v = end->node;
    const bool listed = rules_are_listable(&search->rules);
    const fl_node *inner = listed ? search->list.nodes : search->inner;
    const int32_t total =
        listed ? rules_partners(&search->rules, v, &search->list) : search->inner_count;
    for (int32_t first = 0; first < total;) {
        const fl_node nearest = listed ? search->inner[0] : inner[MIN(first, search->sorted - 1)];
        if (fmin(end->ceiling + end->size * search->key[nearest], end->most) < search->best.floor) {
            return true;
        }
        if (first > 0 && search->scored > search->budget && search->best.count > 0) {
            return false;
        }
        const int32_t count = MIN(first == 0 ? FIRST_TILE : TILE, total - first);
        double gain[TILE];
        score_tile(search, end, inner + first, (size_t)count, gain);
        for (int32_t i = 0; i < count; i++) {
            const fl_node u = inner[first + i];
            if (search->key[u] > -INFINITY &&
                ranking_admits(&search->best, ordered_pair(u, v), gain[i]) &&
                rules_allow(&search->rules, u, v)) {
                ranking_offer(&search->best, ordered_pair(u, v), gain[i]);
            }
        }
        search->scored += count;
        first += count;
    }
    return true;
}

static fl_status rank_bridges(bridge_search *search, fl_suggestion *suggestion)
{
    const search_request *request = search->request;
    const search_state *state = &request->core->state;
    TRY(sum_classes(state, search->sums, request->error));
    TRY(pairing_init(&search->pairs, &search->rules, false, request->error));
    order_inner(search);
    const int32_t count = search->inner_count > 0 ? search->outside->count : 0;
#pragma omp parallel for if (count > SORTED)
    for (int32_t i = 0; i < count; i++) {
        const fl_node v = search->outside->nodes[i];
        if (may_take(search, v, false)) {
            const outer_end end = describe_outer(search, v);
            score_tile(search, &end, search->inner, 1, &search->key[v]);
        }
    }
    search->outer_count = list_by_key(search->key, search->outside->nodes, count, search->outer);
    for (int32_t i = 0; i < search->outer_count; i++) {
        if (i % 256 == 0) {
            TRY(progress_report(state->progress, "weighing bridges",
                                (double)i / search->outer_count, request->error));
        }
        if (!classes_inside(search->classes, search->outer[i])) {
            const outer_end end = describe_outer(search, search->outer[i]);
            suggestion->proved &= meet_inner(search, &end);
        }
    }
    suggestion->trace.pairs_scored += (int64_t)search->scored;
    return FL_OK;
}

static bool comes_first(const fl_candidate *one, const fl_candidate *other)
{
    ranking best = ranking_start(1, EXACT_TIE);
    ranking_offer(&best, other->pair, other->gain);
    return ranking_admits(&best, one->pair, one->gain);
}

/* Each list keeps its own order, so the first does not depend on how many follow. */
static fl_status merge(const search_request *request, const ranking *bridges,
                       fl_suggestion *suggestion)
{
    fl_candidate *list = suggestion->candidates;
    for (int32_t i = 0, at = 0; i < bridges->count && at < request->wanted; i++, at++) {
        edge_effect effect;
        TRY(engine_effect(request->core, bridges->items[i].pair, &effect, request->error));
        const fl_candidate bridge =
            objective_effect(&request->goal, request->between, bridges->items[i].pair, &effect);
        while (at < suggestion->count && !comes_first(&bridge, &list[at])) {
            at++;
        }
        if (at < request->wanted) {
            suggestion->count += suggestion->count < request->wanted;
            for (int32_t j = suggestion->count - 1; j > at; j--) {
                list[j] = list[j - 1];
            }
            list[at] = bridge;
        }
    }
    return FL_OK;
}

fl_status search_bridges(const search_request *request, fl_suggestion *suggestion)
{
    const objective *goal = &request->goal;
    const node_classes *classes = goal->classes;
    const size_t nodes = (size_t)classes->nodes;
    const bool on_budget =
        request->algorithm == FL_FAST || (objective_can_rise(goal) && !request->settings->prove);
    TRY(memory_check(8.0 * (double)nodes * (classes->count + 4), "Weighing bridges",
                     "use fewer groups", request->error));
    bridge_search search = {.request = request,
                            .classes = classes,
                            .outside = &request->core->outside,
                            .rules = rules_for_bridges(&request->rules),
                            .sums = NEW_ARRAY(double, nodes *(size_t)classes->count),
                            .key = NEW_ARRAY(double, nodes),
                            .inner = NEW_ARRAY(fl_node, nodes),
                            .outer = NEW_ARRAY(fl_node, nodes),
                            .budget = on_budget ? BUDGET : INFINITY,
                            .best = ranking_start(FL_MAX_CANDIDATES, EXACT_TIE)};
    for (int32_t c = 0; c < classes->count; c++) {
        search.cost[c] = (1 - goal->lambda) / (2.0 * classes->people);
        if (c < classes->groups) {
            search.cost[c] += goal->lambda * goal->slope[c] / classes->people_in[c];
        }
    }
    const fl_status status = search.sums && search.key && search.inner && search.outer &&
                                     partner_list_init(&search.list, &search.rules)
                                 ? rank_bridges(&search, suggestion)
                                 : OUT_OF_MEMORY(request->error);
    pairing_finish(&search.pairs, &search.rules);
    partner_list_finish(&search.list);
    free(search.sums);
    free(search.key);
    free(search.inner);
    free(search.outer);
    TRY(status);
    return merge(request, &search.best, suggestion);
}

/* The baselines that give each node a value (degree, betweenness or Fiedler entry) and join the
 * pair with the largest product, sum or difference. Values are those of the graph as it now is,
 * except for betweenness where that is slow to measure. */
#include "base/error.h"
#include "base/memory.h"
#include "search/methods/fiedler.h"
#include "search/search.h"

#include <math.h>
#include <string.h>

typedef enum { PRODUCT, SUM, DIFFERENCE } combination;

/* `current` is false if the values are those of an earlier step. */
typedef fl_status node_values(const search_request *request, double *value, bool *current);

static double combine(combination by, double head, double partner)
{
    return by == PRODUCT ? head * partner : by == SUM ? partner + head : partner - head;
}

/* Where it takes longer than this, betweenness is measured anew only every few edges. */
static const double BETWEENNESS_SECONDS = 0.05;

enum { BETWEENNESS_PERIOD = 5 };

static double betweenness_seconds(adjacency graph)
{
    return 5e-9 * graph.nodes * ((double)graph.start[graph.nodes] + 8.0 * graph.nodes);
}

double betweenness_forecast(const search_outlook *outlook)
{
    return betweenness_seconds(solver_matrix(outlook->core->state.solves)->graph);
}

double fiedler_forecast(const search_outlook *outlook)
{
    return 400 * solver_vector_seconds(outlook->core->state.solves);
}

static fl_status find_betweenness(const search_request *request, double *value, bool *current)
{
    engine *core = request->core;
    const adjacency graph = request->rules.context.graph;
    const int32_t period =
        betweenness_seconds(graph) > BETWEENNESS_SECONDS ? BETWEENNESS_PERIOD : 1;
    const int32_t edges = core->edge_count / period * period;
    if (!core->betweenness) {
        core->betweenness = NEW_ARRAY(double, graph.nodes);
        if (!core->betweenness) {
            return OUT_OF_MEMORY(request->error);
        }
    }
    if (core->betweenness_edges != edges) {
        core->betweenness_edges = -1;
        TRY(adjacency_betweenness(graph, core->edges, edges, core->betweenness,
                                  core->state.progress, request->error));
        core->betweenness_edges = edges;
    }
    memcpy(value, core->betweenness, (size_t)graph.nodes * sizeof(double));
    *current = edges == core->edge_count;
    return FL_OK;
}

static fl_status find_degrees(const search_request *request, double *value, bool *current)
{
    *current = true;
    laplacian_degrees(solver_matrix(request->core->state.solves), value);
    return FL_OK;
}

static fl_status find_fiedler(const search_request *request, double *value, bool *current)
{
    *current = true;
    return fiedler_vector(&request->core->state, request->settings->seed, value, request->error);
}

/* So that values which only rounding parts sort by index. */
static void round_values(double *value, int32_t nodes, bool each_to_its_size)
{
    double largest = 0;
    for (fl_node u = 0; u < nodes; u++) {
        largest = fmax(largest, fabs(value[u]));
    }
    for (fl_node u = 0; u < nodes; u++) {
        const double size = each_to_its_size ? value[u] : largest;
        const double grain = size > 0 ? ldexp(1, ilogb(size) - 36) : 1;
        value[u] = round(value[u] / grain) * grain;
    }
}

/* With `sorted` partners the score only falls, so the first few allowed are the only contenders. */
static void offer_partners(const search_request *request, combination by, const double *value,
                           fl_node u, const fl_node *partners, int32_t count, bool sorted,
                           ranking *best)
{
    int32_t offered = 0;
    for (int32_t i = 0; i < count; i++) {
        const double score = combine(by, value[u], value[partners[i]]);
        if (sorted && (score < best->floor || offered == best->wanted)) {
            return;
        }
        if (score >= best->floor && rules_allow(&request->rules, u, partners[i])) {
            ranking_offer(best, ordered_pair(u, partners[i]), score);
            offered++;
        }
    }
}

static fl_status rank_pairs(const search_request *request, combination by, const double *value,
                            fl_node *sorted, partner_list *list, ranking *best)
{
    const node_classes *classes = &request->core->state.classes;
    const rule_set *rules = &request->rules;
    double highest = -INFINITY;
    for (int32_t c = 0; c < classes->count; c++) {
        const int32_t size = classes->start[c + 1] - classes->start[c];
        top_nodes(value, classes->members + classes->start[c], size, size,
                  sorted + classes->start[c]);
        highest = fmax(highest, value[sorted[classes->start[c]]]);
    }
    /* A product of 0 says nothing of the order, and ties go to the lowest pair of all. */
    const fl_pair first = request->fallback;
    ranking_offer(best, first,
                  fmax(combine(by, value[first.u], value[first.v]),
                       combine(by, value[first.v], value[first.u])));
    const bool across = rules_across_groups(rules);
    for (int32_t i = 0; i < classes->nodes; i++) {
        const fl_node u = sorted[by == DIFFERENCE ? classes->nodes - 1 - i : i];
        if (!rules_open(rules, u) || combine(by, value[u], highest) < best->floor) {
            continue;
        }
        TRY(progress_report(request->core->state.progress, "scoring pairs", -1, request->error));
        if (rules_are_listable(rules)) {
            offer_partners(request, by, value, u, list->nodes, rules_partners(rules, u, list),
                           false, best);
            continue;
        }
        for (int32_t c = 0; c < (across ? classes->groups : classes->count); c++) {
            if (!across || c != classes->of_node[u]) {
                offer_partners(request, by, value, u, sorted + classes->start[c],
                               classes->start[c + 1] - classes->start[c], true, best);
            }
        }
    }
    return FL_OK;
}

static fl_status search_by_value(const search_request *request, node_values *find_values,
                                 combination by, fl_suggestion *suggestion)
{
    const int32_t nodes = request->core->state.classes.nodes;
    double *value = NEW_ARRAY(double, nodes);
    fl_node *sorted = NEW_ZEROED(fl_node, nodes);
    partner_list list = {0};
    ranking best = ranking_start(request->wanted, EXACT_TIE);
    fl_status status = value && sorted && partner_list_init(&list, &request->rules)
                           ? find_values(request, value, &suggestion->proved)
                           : OUT_OF_MEMORY(request->error);
    if (status == FL_OK) {
        /* A degree is a sum of weights, so a light node's is as precise as a heavy one's. */
        round_values(value, nodes, find_values == find_degrees);
        status = rank_pairs(request, by, value, sorted, &list, &best);
    }
    partner_list_finish(&list);
    free(value);
    free(sorted);
    TRY(status);
    return search_report(request, &best, suggestion);
}

fl_status search_degree_product(const search_request *request, fl_suggestion *suggestion)
{
    return search_by_value(request, find_degrees, PRODUCT, suggestion);
}

fl_status search_degree_sum(const search_request *request, fl_suggestion *suggestion)
{
    return search_by_value(request, find_degrees, SUM, suggestion);
}

fl_status search_betweenness_product(const search_request *request, fl_suggestion *suggestion)
{
    return search_by_value(request, find_betweenness, PRODUCT, suggestion);
}

fl_status search_betweenness_sum(const search_request *request, fl_suggestion *suggestion)
{
    return search_by_value(request, find_betweenness, SUM, suggestion);
}

fl_status search_fiedler(const search_request *request, fl_suggestion *suggestion)
{
    return search_by_value(request, find_fiedler, DIFFERENCE, suggestion);
}

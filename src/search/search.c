#include "search/search.h"

#include "base/error.h"
#include "base/memory.h"
#include "search/rules/pairing.h"

static double a_few_solves(const search_outlook *outlook)
{
    return 32 * solver_vector_seconds(outlook->core->state.solves);
}

// clang-format off
static const struct {
    fl_algorithm_info info;
    search_function *search;
    forecast_function *forecast;
    int32_t factor_nodes; /* it needs the direct solver on graphs up to this size */
} ALGORITHMS[] = {
    [FL_AUTO] = {{"auto", "Auto", "Exact while it stays interactive, else Fast",
                  FL_FAMILY_AUTO, false}, NULL, fast_forecast, 0},
    [FL_EXACT] = {{"exact", "Exact", "the pair that truly lowers F most",
                   FL_FAMILY_GREEDY, false}, search_exact, exact_forecast, INT32_MAX},
    [FL_GRADIENT] = {{"gradient", "Gradient", "the farthest pair in the embedding",
                      FL_FAMILY_GREEDY, false}, search_exact, exact_forecast, INT32_MAX},
    [FL_FAST] = {{"fast", "Fast", "a sketch and its hull, then a re-scored shortlist",
                  FL_FAMILY_GREEDY, false}, search_fast, fast_forecast, 0},
    [FL_RANDOM] = {{"random", "Random", "any pair across groups",
                    FL_FAMILY_BASELINE, false}, search_random, a_few_solves, 0},
    [FL_DEGREE_PRODUCT] = {{"dp", "DP", "the largest product of degrees, across groups",
                            FL_FAMILY_BASELINE, false}, search_degree_product, a_few_solves, 0},
    [FL_DEGREE_SUM] = {{"ds", "DS", "the largest sum of degrees, across groups",
                        FL_FAMILY_BASELINE, false}, search_degree_sum, a_few_solves, 0},
    [FL_BETWEENNESS_PRODUCT] = {{"bp", "BP", "the largest product of betweenness, across groups",
        FL_FAMILY_BASELINE, true}, search_betweenness_product, betweenness_forecast, 0},
    [FL_BETWEENNESS_SUM] = {{"bs", "BS", "the largest sum of betweenness, across groups",
        FL_FAMILY_BASELINE, true}, search_betweenness_sum, betweenness_forecast, 0},
    [FL_FIEDLER] = {{"fiedler", "Fiedler", "the farthest apart on the Fiedler vector, across groups",
                     FL_FAMILY_BASELINE, true}, search_fiedler, fiedler_forecast, 0},
    [FL_RESISTANCE] = {{"er", "ER", "the largest resistance distance, across groups",
                        FL_FAMILY_BASELINE, false}, search_resistance, a_few_solves, 0},
    [FL_OPTIMUM_R] = {{"optimum-r", "Optimum-R", "the k edges with the least R, by trying every set",
        FL_FAMILY_OPTIMUM, false}, search_optimum, optimum_forecast, OPTIMUM_MAX_NODES},
    [FL_OPTIMUM_U] = {{"optimum-u", "Optimum-U", "the k edges with the least |U|, by trying every set",
        FL_FAMILY_OPTIMUM, false}, search_optimum, optimum_forecast, OPTIMUM_MAX_NODES},
};
// clang-format on

_Static_assert(COUNT_OF(ALGORITHMS) == FL_ALGORITHM_COUNT, "each algorithm needs its row");

const fl_algorithm_info *fl_algorithm_at(int32_t algorithm)
{
    return algorithm >= 0 && algorithm < FL_ALGORITHM_COUNT ? &ALGORITHMS[algorithm].info : NULL;
}

static fl_algorithm_info described(fl_algorithm algorithm)
{
    const fl_algorithm_info *info = fl_algorithm_at((int32_t)algorithm);
    return info ? *info : (fl_algorithm_info){.name = "?", .title = "?", .summary = "?"};
}

const char *fl_algorithm_name(fl_algorithm algorithm)
{
    return described(algorithm).name;
}

const char *fl_algorithm_title(fl_algorithm algorithm)
{
    return described(algorithm).title;
}

const char *fl_algorithm_summary(fl_algorithm algorithm)
{
    return described(algorithm).summary;
}

bool search_needs_factor(fl_algorithm algorithm, int32_t nodes)
{
    return nodes <= ALGORITHMS[algorithm].factor_nodes;
}

double search_forecast(const search_outlook *outlook, fl_algorithm algorithm)
{
    return ALGORITHMS[algorithm].forecast(outlook);
}

static fl_status search_with_pairing(search_request *request, fl_suggestion *suggestion)
{
    const search_state *state = &request->core->state;
    const rule_set *rules = &request->rules;
    request->most_resistance = rules_most_resistance(rules);
    const bool bridges = ALGORITHMS[request->algorithm].info.family == FL_FAMILY_GREEDY &&
                         state->classes.inside < state->classes.people;
    *suggestion = (fl_suggestion){.algorithm = request->algorithm};
    const fl_status found =
        rules_find_pair(rules, request->only, state->progress, &request->fallback, request->error);
    if (found == FL_EXHAUSTED) {
        suggestion->proved = request->algorithm != FL_FAST;
    } else {
        TRY(found);
        TRY(ALGORITHMS[request->algorithm].search(request, suggestion));
    }
    TRY(bridges ? search_bridges(request, suggestion) : FL_OK);
    return suggestion->count > 0
               ? FL_OK
               : rules_explain(rules, request->only, bridges, state->progress, request->error);
}

fl_status search_run(search_request *request, fl_suggestion *suggestion)
{
    rule_set *rules = &request->rules;
    if (ALGORITHMS[request->algorithm].info.family == FL_FAMILY_BASELINE &&
        request->core->state.classes.groups >= 2 && !rules_across_groups(rules)) {
        rules->active[rules->count++] = (rule){.kind = &baseline_rule};
    }
    pairing pairs;
    TRY(pairing_init(&pairs, rules, false, request->error));
    const fl_status status = search_with_pairing(request, suggestion);
    pairing_finish(&pairs, rules);
    return status;
}

fl_status search_report(const search_request *request, const ranking *best,
                        fl_suggestion *suggestion)
{
    const int32_t count = MIN(best->count, request->wanted);
    if (count == 0) {
        return FAIL(request->error, FL_NUMERIC,
                    "no pair has a finite score; rescale the edge weights");
    }
    fl_pair pairs[FL_MAX_CANDIDATES] = {0};
    pair_parts parts[FL_MAX_CANDIDATES];
    for (int32_t i = 0; i < count; i++) {
        pairs[i] = best->items[i].pair;
    }
    TRY(engine_measure_all(request->core, pairs, count, parts, request->error));
    for (int32_t i = 0; i < count; i++) {
        suggestion->candidates[i] =
            objective_candidate(&request->goal, request->between, pairs[i], &parts[i]);
        suggestion->candidates[i].score = best->items[i].score;
    }
    suggestion->count = count;
    return FL_OK;
}

#include "search/search.h"

#include "base/error.h"
#include "base/memory.h"

bool search_needs_factor(fl_algorithm algorithm, int32_t nodes)
{
    const bool optimum = algorithm == FL_OPTIMUM_R || algorithm == FL_OPTIMUM_U;
    return algorithm == FL_EXACT || algorithm == FL_GRADIENT ||
           (optimum && nodes <= OPTIMUM_MAX_NODES);
}

static search_function *function_for(fl_algorithm algorithm)
{
    switch (algorithm) {
    case FL_EXACT:
    case FL_GRADIENT:
        return search_exact;
    case FL_FAST:
        return search_fast;
    case FL_RANDOM:
        return search_random;
    case FL_RESISTANCE:
        return search_resistance;
    case FL_OPTIMUM_R:
    case FL_OPTIMUM_U:
        return search_optimum;
    default:
        return search_by_value;
    }
}

fl_status search_run(search_request *request, fl_suggestion *suggestion)
{
    const search_state *state = &request->core->state;
    const bool heuristic = request->algorithm >= FL_RANDOM && request->algorithm <= FL_RESISTANCE;
    if (heuristic && state->classes.groups >= 2) {
        request->rules.active |= RULE_CROSS_GROUP;
    }
    TRY(rules_find_pair(&request->rules, request->only, state->progress, &request->fallback,
                        request->error));
    *suggestion = (fl_suggestion){.algorithm = request->algorithm};
    return function_for(request->algorithm)(request, suggestion);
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

double search_forecast(const engine *core, fl_algorithm algorithm, double epsilon,
                       int32_t edges_left)
{
    const search_state *state = &core->state;
    const laplacian *matrix = solver_matrix(state->solves);
    const double nodes = state->classes.nodes;
    const double edges = (double)laplacian_edge_count(matrix);
    const double solve = solver_vector_seconds(state->solves);
    switch (algorithm) {
    case FL_EXACT:
    case FL_GRADIENT:
        return (core->rows ? 0 : nodes * solve / 2) + 50 * rows_seconds(state);
    case FL_BETWEENNESS_PRODUCT:
    case FL_BETWEENNESS_SUM:
        return betweenness_seconds(matrix->graph);
    case FL_FIEDLER:
        return 400 * solve;
    case FL_OPTIMUM_R:
    case FL_OPTIMUM_U:
        return optimum_seconds(nodes * (nodes - 1) / 2 - edges, MAX(1, edges_left),
                               state->classes.nodes);
    case FL_AUTO:
    case FL_FAST: {
        const size_t width = sketch_width(&state->classes, epsilon);
        const bool sketched = core->points && core->points->width == width;
        return solve * (sketched ? 16 : 64 + (double)width * state->classes.count);
    }
    default:
        return 32 * solve;
    }
}

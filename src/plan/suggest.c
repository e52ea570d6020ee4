/* Asking the search for a plan's next edge. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"
#include "plan/settings.h"

#include <fairlink/provisional.h>

static bool fill_rules(rule_set *rules, const fl_plan *plan)
{
    const int32_t nodes = fl_network_nodes(plan->network);
    rule_context *context = &rules->context;
    *context = (rule_context){.network = plan->network,
                              .graph = engine_graph(plan->core),
                              .classes = &plan->core->state.classes,
                              .settings = &plan->settings,
                              .candidates = plan->candidates_origin ? &plan->candidates : NULL,
                              .added_at = NEW_ZEROED(int32_t, nodes),
                              .added_as = plan->given.added_as};
    fl_pair *rejected = NEW_ARRAY(fl_pair, plan->done);
    int32_t rejections = 0;
    bool filled = context->added_at && rejected;
    for (int32_t i = 0; filled && i < plan->line.count; i++) {
        context->added_at[plan->line.edges[i].u]++;
        context->added_at[plan->line.edges[i].v]++;
    }
    for (int32_t d = 0; filled && d < plan->done; d++) {
        const fl_decision *decision = &plan->decisions[d];
        if (!plan->line.stands[d] || decision_role(decision->kind) != FL_RULES_OUT) {
            continue;
        }
        if (decision->pair.v != FL_NO_NODE) {
            rejected[rejections++] = decision->pair;
            continue;
        }
        context->banned = context->banned ? context->banned : NEW_ZEROED(bool, nodes);
        filled = context->banned;
        if (filled) {
            context->banned[decision->pair.u] = true;
        }
    }
    filled = filled && pair_set_init(&context->added, plan->line.edges, plan->line.count) &&
             pair_set_init(&context->rejected, rejected, rejections);
    free(rejected);
    rules_choose(rules, plan->given.rules, plan->given.count);
    return filled;
}

fl_status request_init(search_request *request, fl_plan *plan, fl_algorithm algorithm,
                       int32_t wanted, fl_error *error)
{
    TRY(plan_sync(plan, error));
    *request = (search_request){.core = plan->core,
                                .settings = &plan->settings,
                                .algorithm = algorithm,
                                .goal = plan_objective(plan, plan->line.count),
                                .between = plan->between,
                                .wanted = MAX(1, MIN(wanted, FL_MAX_CANDIDATES)),
                                .only = FL_NO_NODE,
                                .error = error};
    if (!fill_rules(&request->rules, plan)) {
        request_finish(request);
        return OUT_OF_MEMORY(error);
    }
    return FL_OK;
}

void request_finish(search_request *request)
{
    rule_context *context = &request->rules.context;
    pair_set_finish(&context->added);
    pair_set_finish(&context->rejected);
    free(context->added_at);
    free(context->banned);
    *context = (rule_context){0};
}

/* By the graph alone, so that no change of rule or objective flips the choice in mid-plan. */
static fl_status pick_algorithm(fl_plan *plan, fl_error *error)
{
    search_request request;
    TRY(request_init(&request, plan, FL_EXACT, 1, error));
    request.rules.count = 0;
    request.goal = objective_at(FL_PAPER, fl_settings_default().lambda, request.goal.classes,
                                &request.goal.now);
    bool interactive = false;
    const fl_status status =
        exact_is_interactive(&request, &interactive, plan->reason, sizeof plan->reason);
    request_finish(&request);
    TRY(status);
    plan->picked = interactive ? FL_EXACT : FL_FAST;
    if (!interactive) {
        rows_destroy(plan->core->rows);
        plan->core->rows = NULL;
    }
    return FL_OK;
}

fl_status fl_plan_algorithm(fl_plan *plan, fl_algorithm *algorithm, const char **reason,
                            fl_error *error)
{
    const bool automatic = plan->settings.algorithm == FL_AUTO;
    if (automatic && plan->picked == FL_AUTO) {
        TRY(pick_algorithm(plan, error));
    }
    *algorithm = automatic ? plan->picked : plan->settings.algorithm;
    if (reason) {
        *reason = automatic ? plan->reason : "";
    }
    return FL_OK;
}

double fl_plan_forecast(const fl_plan *plan, fl_algorithm algorithm)
{
    const search_outlook outlook = {plan->core, plan->settings.epsilon,
                                    plan->settings.k - plan->line.count};
    return search_forecast(&outlook, algorithm == FL_AUTO ? plan->picked : algorithm);
}

static fl_status run_search(fl_plan *plan, fl_algorithm algorithm, fl_node only, int32_t wanted,
                            fl_suggestion *suggestion, fl_error *error)
{
    search_request request;
    TRY(request_init(&request, plan, algorithm, wanted, error));
    request.only = only;
    request.hints = plan->suggested;
    request.hint_count = plan->suggested_count;
    const fl_status status = search_run(&request, suggestion);
    request_finish(&request);
    suggestion->trace.pairs_open = fl_plan_open_pairs(plan);
    for (int32_t i = 0; status == FL_OK && i < suggestion->count; i++) {
        suggestion->candidates[i].pair = fl_plan_orient(plan, suggestion->candidates[i].pair);
    }
    if (status == FL_OK && suggestion->trace.has_farthest) {
        suggestion->trace.farthest.pair = fl_plan_orient(plan, suggestion->trace.farthest.pair);
    }
    return status;
}

fl_status fl_plan_suggest(fl_plan *plan, int32_t wanted, fl_suggestion *suggestion, fl_error *error)
{
    fl_algorithm algorithm = FL_AUTO;
    TRY(fl_plan_algorithm(plan, &algorithm, NULL, error));
    TRY(run_search(plan, algorithm, FL_NO_NODE, wanted, suggestion, error));
    plan->unproved = algorithm == FL_EXACT && !suggestion->proved;
    plan->suggested_count = suggestion->count;
    for (int32_t i = 0; i < suggestion->count; i++) {
        const fl_pair pair = suggestion->candidates[i].pair;
        plan->suggested[i] = ordered_pair(pair.u, pair.v);
    }
    return FL_OK;
}

fl_status fl_plan_partners(fl_plan *plan, fl_node node, int32_t wanted, fl_suggestion *suggestion,
                           fl_error *error)
{
    TRY(plan_check_node(plan, node, error));
    const search_state *state = &plan->core->state;
    const bool exactly =
        plan->core->rows || (solver_is_direct(state->solves) && rows_all_fit(&state->classes));
    return run_search(plan, exactly ? FL_EXACT : FL_FAST, node, wanted, suggestion, error);
}

fl_status fl_plan_advance(fl_plan *plan, fl_error *error)
{
    fl_suggestion suggestion;
    TRY(fl_plan_suggest(plan, 1, &suggestion, error));
    return fl_plan_decide(plan, FL_ACCEPT, suggestion.candidates[0].pair, error);
}

fl_status fl_plan_alternative(fl_plan *plan, fl_objective under, bool free_of_rules,
                              fl_candidate *best, fl_error *error)
{
    fl_algorithm algorithm = FL_AUTO;
    TRY(fl_plan_algorithm(plan, &algorithm, NULL, error));
    /* A shallow copy, whose engine is the plan's own. */
    fl_plan trial = *plan;
    trial.settings.objective = under;
    TRY(settings_check(&trial.settings, error));
    if (free_of_rules) {
        trial.settings = settings_with_rules_of(&trial.settings, NULL);
        trial.given = (given_rules){0};
        trial.candidates_origin = NULL;
    }
    fl_suggestion found;
    TRY(run_search(&trial, algorithm, FL_NO_NODE, 1, &found, error));
    *best = found.candidates[0];
    return FL_OK;
}

/* `decisions` are the plan's that are in force, and one more. */
static fl_status search_after(fl_plan *plan, fl_decision *decisions, fl_algorithm algorithm,
                              int32_t wanted, fl_suggestion *suggestion, fl_error *error)
{
    plan_outcome next;
    TRY(outcome_init(&next, plan, decisions, plan->done + 1, error));
    /* A shallow copy again. It shares the counts of ends too, so those are put back. */
    fl_plan trial = *plan;
    trial.decisions = decisions;
    trial.decision_count = trial.done = plan->done + 1;
    trial.line = next.line;
    plan_assign_ends(&trial);
    const fl_status status = run_search(&trial, algorithm, FL_NO_NODE, wanted, suggestion, error);
    plan_assign_ends(plan);
    outcome_finish(&next, plan);
    return status;
}

fl_status fl_plan_suggest_after(fl_plan *plan, fl_pair accepted, int32_t wanted,
                                fl_suggestion *suggestion, fl_error *error)
{
    fl_algorithm algorithm = FL_AUTO;
    TRY(plan_check_open(plan, accepted, error));
    TRY(fl_plan_algorithm(plan, &algorithm, NULL, error));
    fl_decision *decisions = NEW_ARRAY(fl_decision, plan->done + 1);
    if (!decisions) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t d = 0; d < plan->done; d++) {
        decisions[d] = plan->decisions[d];
    }
    decisions[plan->done] =
        (fl_decision){.kind = FL_ACCEPT, .pair = ordered_pair(accepted.u, accepted.v)};
    const fl_status status = search_after(plan, decisions, algorithm, wanted, suggestion, error);
    free(decisions);
    return status;
}

fl_status fl_plan_allowed(fl_plan *plan, fl_allowed *allowed, fl_error *error)
{
    search_request request;
    TRY(request_init(&request, plan, plan->settings.algorithm, 1, error));
    const node_classes *classes = request.rules.context.classes;
    const fl_status status = rules_count(&request.rules, classes->inside < classes->people,
                                         &plan->progress, allowed, error);
    request_finish(&request);
    return status;
}

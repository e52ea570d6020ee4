/* A varied list of suggestions: search again and again, each time without the people listed. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

#include <math.h>

/* Modelled seconds that an algorithm which starts afresh in each search may spend on the list. */
static const double REPEAT_SECONDS = 1;

typedef struct {
    fl_plan *plan;
    fl_algorithm algorithm;
    bool *listed; /* for each node */
    int32_t wanted;
    fl_suggestion *found;
} varied_search;

static int32_t room_unless_listed(const rule_context *context, const void *listed, fl_node u)
{
    (void)context;
    return ((const bool *)listed)[u] ? 0 : INT32_MAX;
}

static const rule_kind unlisted_rule = {.called = "the people listed", .room = room_unless_listed};

static int32_t most_searches(const varied_search *work)
{
    const fl_algorithm_info *info = fl_algorithm_at((int32_t)work->algorithm);
    if (info->family == FL_FAMILY_OPTIMUM) {
        return 1;
    }
    const double affordable = REPEAT_SECONDS / fl_plan_forecast(work->plan, work->algorithm);
    return info->family == FL_FAMILY_GREEDY ? work->wanted
                                            : (int32_t)fmax(1, fmin(work->wanted, affordable));
}

/* Lists those of the best `asked` pairs that bring two new people. Clears `more` if another search
 * would add nothing. */
static fl_status search_again(varied_search *work, int32_t asked, bool *more, fl_error *error)
{
    search_request request;
    TRY(request_init(&request, work->plan, work->algorithm, asked, error));
    request.rules.active[request.rules.count++] =
        (rule){.kind = &unlisted_rule, .state = work->listed};
    request.varied = true;
    fl_suggestion best;
    const fl_status status = search_run(&request, &best);
    request_finish(&request);
    if (status != FL_OK) {
        *more = false;
        return status == FL_EXHAUSTED ? FL_OK : status;
    }
    fl_suggestion *found = work->found;
    const int32_t before = found->count;
    for (int32_t i = 0; i < best.count && found->count < work->wanted; i++) {
        const fl_pair pair = best.candidates[i].pair;
        if (!work->listed[pair.u] && !work->listed[pair.v]) {
            work->listed[pair.u] = work->listed[pair.v] = true;
            found->candidates[found->count] = best.candidates[i];
            found->candidates[found->count++].pair = fl_plan_orient(work->plan, pair);
        }
    }
    *more =
        found->count < work->wanted && (best.count == asked || found->count - before < best.count);
    return FL_OK;
}

/* Stable, so that ties stay in the algorithm's order. */
static void sort_by_gain(fl_suggestion *found)
{
    for (int32_t i = 1; i < found->count; i++) {
        const fl_candidate moved = found->candidates[i];
        const double margin = EXACT_TIE * fabs(moved.gain);
        int32_t at = i;
        for (; at > 0 && found->candidates[at - 1].gain < moved.gain - margin; at--) {
            found->candidates[at] = found->candidates[at - 1];
        }
        found->candidates[at] = moved;
    }
}

static fl_status fill_list(varied_search *work, fl_error *error)
{
    const int32_t searches = most_searches(work);
    /* Asking for one pair lets a bound rule out most. Fast scores its whole shortlist anyway. */
    const int32_t asked =
        searches < work->wanted || work->algorithm == FL_FAST ? FL_MAX_CANDIDATES : 1;
    bool more = work->wanted > 0;
    for (int32_t i = 0; more && i < searches; i++) {
        TRY(progress_report(&work->plan->progress, "listing runners-up",
                            (double)work->found->count / work->wanted, error));
        TRY(search_again(work, asked, &more, error));
    }
    sort_by_gain(work->found);
    return FL_OK;
}

fl_status fl_plan_runners_up(fl_plan *plan, fl_pair first, int32_t wanted,
                             fl_suggestion *suggestion, fl_error *error)
{
    TRY(plan_check_node(plan, first.u, error));
    TRY(plan_check_node(plan, first.v, error));
    varied_search work = {
        .plan = plan, .wanted = MIN(wanted, FL_MAX_CANDIDATES), .found = suggestion};
    TRY(fl_plan_algorithm(plan, &work.algorithm, NULL, error));
    *suggestion = (fl_suggestion){.algorithm = work.algorithm};
    work.listed = NEW_ZEROED(bool, fl_network_nodes(plan->network));
    if (!work.listed) {
        return OUT_OF_MEMORY(error);
    }
    work.listed[first.u] = work.listed[first.v] = true;
    const fl_status status = fill_list(&work, error);
    free(work.listed);
    TRY(status);
    plan->suggested[0] = ordered_pair(first.u, first.v);
    plan->suggested_count = MIN(1 + suggestion->count, FL_MAX_CANDIDATES);
    for (int32_t i = 1; i < plan->suggested_count; i++) {
        const fl_pair pair = suggestion->candidates[i - 1].pair;
        plan->suggested[i] = ordered_pair(pair.u, pair.v);
    }
    return FL_OK;
}

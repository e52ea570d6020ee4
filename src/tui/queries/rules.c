/* What the rules leave, and what they or the objective keep the plan from. */
#include "tui/queries/queries.h"

#include "base/error.h"
#include "tui/core/explorer.h"
#include "tui/core/wording.h"

static bool ask_allowed(const explorer *e, void *question)
{
    (void)question;
    return e->menu.title && e->menu.live;
}

static fl_status count(workspace *w, const void *question, void *finding, fl_error *error)
{
    (void)question;
    return fl_plan_allowed(w->opened.plan, finding, error);
}

const query allowed_query = {0, sizeof(fl_allowed), ask_allowed, .answer = count};

static bool is_greedy(const explorer *e)
{
    const fl_family family = family_of(e->plan.settings.algorithm);
    return family == FL_FAMILY_GREEDY || family == FL_FAMILY_AUTO;
}

bool strays_from_gap(const explorer *e, const fl_candidate **pair)
{
    const snapshot *plan = &e->plan;
    *pair = NULL;
    if (plan->settings.objective != FL_PAPER || !is_greedy(e) || !snapshot_has_sides(plan) ||
        plan->gap.reached || e->focus.kind != FOCUS_SUGGESTED) {
        return false;
    }
    if (plan->gap.course != FL_GAP_NARROWS) {
        return true;
    }
    /* A run's pairs go by too fast to be read about. */
    *pair = e->run.active ? NULL : highlighted(e, e->views.home);
    if (!*pair) {
        return false;
    }
    const fl_figures after = figures_with(&plan->now, *pair);
    return fl_gap_course_of(&plan->now, &after, plan->groups) != FL_GAP_NARROWS;
}

typedef struct {
    bool free, by_gap;
} alternatives_question;

static bool ask_alternatives(const explorer *e, void *question)
{
    alternatives_question *asked = question;
    const fl_candidate *pair = NULL;
    asked->free = e->plan.ruled && is_greedy(e) && fresh(e, &search_query);
    asked->by_gap = e->plan.settings.lambda > 0 && strays_from_gap(e, &pair);
    return (asked->free || asked->by_gap) && !e->run.active && !search_held(e);
}

static fl_status find_alternatives(workspace *w, const void *question, void *finding,
                                   fl_error *error)
{
    const alternatives_question *asked = question;
    alternatives *other = finding;
    fl_plan *plan = w->opened.plan;
    if (asked->by_gap) {
        const fl_status status =
            fl_plan_alternative(plan, FL_GAP, false, &other->by_gap.pair, error);
        TRY(status == FL_EXHAUSTED ? FL_OK : status);
        other->by_gap.found = status == FL_OK;
    }
    if (asked->free) {
        TRY(fl_plan_alternative(plan, fl_plan_settings(plan)->objective, true, &other->free.pair,
                                error));
        other->free.found = true;
    }
    return FL_OK;
}

const query alternatives_query = {sizeof(alternatives_question), sizeof(alternatives),
                                  ask_alternatives, .answer = find_alternatives};

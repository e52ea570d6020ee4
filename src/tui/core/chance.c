#include "tui/core/chance.h"

#include "tui/core/explorer.h"

/* New edges change none of this. */
typedef struct {
    const fl_grouping *grouping;
    int32_t advantaged, disadvantaged;
    double cut_off;
    bool estimated;
    uint64_t seed;
} chance_question;

static bool ask(const explorer *e, void *question)
{
    chance_question *asked = question;
    asked->grouping = e->plan.grouping;
    asked->advantaged = e->plan.advantaged;
    asked->disadvantaged = e->plan.disadvantaged;
    asked->cut_off = e->plan.settings.cut_off;
    asked->estimated = e->plan.initial.estimated;
    asked->seed = e->plan.settings.seed;
    return snapshot_has_sides(&e->plan);
}

static fl_status test(workspace *w, const void *question, void *finding, fl_error *error)
{
    (void)question;
    return fl_plan_within_chance(w->opened.plan, finding, error);
}

const query chance_query = {sizeof(chance_question), sizeof(double), ask, test,
                            .outlasts_changes = true};

double p_within_chance(const explorer *e)
{
    const double *p = fresh(e, &chance_query);
    return p ? *p : 0;
}

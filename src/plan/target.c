/* The gap between the groups, and the way to a target for it. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

#include <math.h>

/* Of R: a smaller change is rounding. */
static const double ROUNDING = 1e-11;

/* The gap can widen for a while before it falls, and it jitters near its least. So headway is the
 * fall in its mean from one stretch of edges to the next, each a quarter of the run or this many.
 */
enum { LEAST_STRETCH = 25 };

/* It must be this share of the way that is left, within these shares of the way that was made. */
static const double OF_WAY_LEFT = 0.05;
static const double LEAST_OF_WAY_MADE = 0.001;
static const double MOST_OF_WAY_MADE = 0.02;

static double spread(const double *level, int32_t groups)
{
    double highest = level[0];
    double lowest = level[0];
    for (int32_t g = 1; g < groups; g++) {
        highest = fmax(highest, level[g]);
        lowest = fmin(lowest, level[g]);
    }
    return groups < 2 ? 0 : highest - lowest;
}

double fl_figures_gap(const fl_figures *figures, int32_t groups)
{
    return spread(figures->I, groups);
}

fl_gap_course fl_gap_course_of(const fl_figures *before, const fl_figures *after, int32_t groups)
{
    const double noise = ROUNDING * before->R;
    if (fmin(before->U, after->U) < -noise && fmax(before->U, after->U) > noise) {
        return FL_GAP_OVERSHOOTS;
    }
    return fl_figures_gap(after, groups) > fl_figures_gap(before, groups) + noise ? FL_GAP_WIDENS
                                                                                  : FL_GAP_NARROWS;
}

static double gap_after(const fl_plan *plan, int32_t edges)
{
    return spread(plan_levels(plan, edges)->I, fl_plan_groups(plan));
}

/* How many edges, `from` or more, leave the least gap. */
static int32_t nearest_from(const fl_plan *plan, int32_t from)
{
    int32_t nearest = from;
    for (int32_t edges = from + 1; edges <= plan->line.count; edges++) {
        nearest = gap_after(plan, edges) < gap_after(plan, nearest) ? edges : nearest;
    }
    return nearest;
}

fl_gap fl_plan_gap(const fl_plan *plan)
{
    const fl_target *target = &plan->settings.until_gap;
    const fl_figures start = fl_plan_start(plan);
    const fl_figures now = fl_plan_figures(plan);
    fl_gap gap = {.start = gap_after(plan, 0),
                  .now = gap_after(plan, plan->line.count),
                  .nearest_at = nearest_from(plan, 0),
                  .course = fl_gap_course_of(&start, &now, fl_plan_groups(plan)),
                  .aimed = target->on && fl_plan_groups(plan) >= 2};
    gap.nearest = gap_after(plan, gap.nearest_at);
    gap.wanted = target->percent ? gap.start * target->value / 100 : target->value;
    gap.reached = gap.aimed && gap.now <= gap.wanted + ROUNDING * start.R;
    return gap;
}

bool fl_plan_complete(const fl_plan *plan)
{
    const fl_gap gap = plan->settings.until_gap.on ? fl_plan_gap(plan) : (fl_gap){0};
    return gap.reached || (plan->line.count >= plan->settings.k &&
                           (!gap.aimed || fl_settings_k_binds(&plan->settings)));
}

int32_t fl_plan_budget(const fl_plan *plan)
{
    const fl_gap gap = fl_plan_gap(plan);
    return gap.reached || (gap.aimed && !fl_settings_k_binds(&plan->settings)) ? plan->line.count
                                                                               : plan->settings.k;
}

bool fl_plan_stalled(const fl_plan *plan, int32_t from)
{
    const int32_t count = plan->line.count;
    const int32_t length = count - MAX(from, 0);
    const int32_t stretch = MAX(LEAST_STRETCH, length / 4);
    const fl_gap gap = plan->settings.until_gap.on ? fl_plan_gap(plan) : (fl_gap){0};
    if (!gap.aimed || gap.reached || length < 2 * stretch) {
        return false;
    }
    double headway = 0;
    for (int32_t edges = count; edges > count - stretch; edges--) {
        headway += (gap_after(plan, edges - stretch) - gap_after(plan, edges)) / stretch;
    }
    const double made = gap.start - gap.nearest;
    const double needed =
        fmin(fmax(OF_WAY_LEFT * (gap.nearest - gap.wanted), LEAST_OF_WAY_MADE * made),
             MOST_OF_WAY_MADE * made);
    return headway <= needed + ROUNDING * plan_levels(plan, 0)->R;
}

fl_status fl_plan_keep_nearest(fl_plan *plan, int32_t from, fl_error *error)
{
    /* Any other decision, or a note, is the user's own, and so is all before it. */
    int32_t first = plan->line.count;
    for (int32_t d = plan->done - 1;
         first > MAX(from, 0) && plan->decisions[d].kind == FL_ACCEPT && !plan->decisions[d].note;
         d--) {
        first--;
    }
    const int32_t kept = nearest_from(plan, first);
    if (kept < plan->line.count) {
        TRY(fl_plan_seek(plan, plan->line.steps[kept].decision, error));
        dormant_list_settle(&plan->dormant, plan->done);
        decisions_free(plan->decisions, plan->done, plan->decision_count);
        plan->decision_count = plan->done;
    }
    return FL_OK;
}

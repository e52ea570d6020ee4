/* What has become of each edge that was accepted. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

static const struct {
    const char *name;
    fl_decision_kind given_by;
} STATUSES[] = {
    [FL_PLANNED] = {"planned", FL_REPLAN},
    [FL_INTRODUCED] = {"introduced", FL_INTRODUCE},
    [FL_FORMED] = {"formed", FL_CONFIRM},
    [FL_DECLINED] = {"declined", FL_DECLINE},
};

const char *fl_edge_status_name(int32_t status)
{
    return status >= 0 && status < (int32_t)COUNT_OF(STATUSES) ? STATUSES[status].name : NULL;
}

fl_decision_kind fl_edge_status_decision(fl_edge_status status)
{
    return STATUSES[status].given_by;
}

fl_edge_status fl_plan_status(const fl_plan *plan, int32_t decision)
{
    return decision >= 0 && decision < plan->done ? plan->line.status[decision] : FL_PLANNED;
}

static void attach_note(fl_introduction *list, int32_t count, const fl_decision *decision)
{
    if (!decision->note || !fl_decision_kind_at((int32_t)decision->kind)->sets_status) {
        return;
    }
    for (int32_t i = 0; i < count; i++) {
        if (pair_same_ends(list[i].pair, decision->pair)) {
            list[i].status_note = decision->note;
        }
    }
}

fl_status fl_plan_introductions(const fl_plan *plan, fl_introduction **list, int32_t *count,
                                fl_error *error)
{
    fl_introduction *all = NEW_ARRAY(fl_introduction, plan->done + plan->dormant.count);
    *list = all;
    *count = 0;
    if (!all) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t i = 0; i < plan->line.count; i++) {
        const int32_t d = plan->line.steps[i].decision;
        all[(*count)++] = (fl_introduction){plan->line.edges[i], plan->line.status[d], i,
                                            .decision = &plan->decisions[d]};
    }
    for (int32_t i = 0; i < plan->dormant.count; i++) {
        const fl_decision *made = &plan->dormant.items[i].decision;
        if (plan->dormant.items[i].formed) {
            all[(*count)++] = (fl_introduction){ordered_pair(made->pair.u, made->pair.v), FL_FORMED,
                                                -1, .decision = made};
        }
    }
    for (int32_t d = 0; d < plan->done; d++) {
        const fl_decision *made = &plan->decisions[d];
        if (plan->line.status[d] == FL_DECLINED) {
            all[(*count)++] = (fl_introduction){made->pair, FL_DECLINED, -1, .decision = made};
        }
    }
    for (int32_t i = 0; i < plan->dormant.count; i++) {
        if (!plan->dormant.items[i].undone) {
            attach_note(all, *count, &plan->dormant.items[i].decision);
        }
    }
    for (int32_t d = 0; d < plan->done; d++) {
        attach_note(all, *count, &plan->decisions[d]);
    }
    return FL_OK;
}

const fl_review *fl_plan_review(const fl_plan *plan, int32_t index)
{
    return index >= 0 && index < plan->review_count ? &plan->reviews[index] : NULL;
}

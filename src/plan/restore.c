#include "plan/restore.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "plan/plan.h"

#include <string.h>

/* The decisions that are to replace a plan's own. */
typedef struct {
    const fl_network *network;
    fl_decision *kept;
    int32_t done;
    timeline line;   /* of all that are kept, and not measured */
    bool in_company; /* one of those that the next is undone with has been kept */
    dormant_list dormant;
} restoration;

static void dormant_finish(const fl_dormant *item)
{
    owned_text_free(item->decision.note);
    owned_text_free(item->source);
    owned_text_free(item->target);
    owned_text_free(item->reason);
}

void dormant_list_finish(dormant_list *list)
{
    for (int32_t i = 0; i < list->count; i++) {
        dormant_finish(&list->items[i]);
    }
    free(list->items);
    *list = (dormant_list){0};
}

void dormant_list_settle(dormant_list *list, int32_t kept)
{
    while (list->count > 0 && list->items[list->count - 1].undone) {
        dormant_finish(&list->items[--list->count]);
    }
    for (int32_t i = 0; i < list->count; i++) {
        list->items[i].before = MIN(list->items[i].before, kept);
    }
}

int32_t fl_plan_dormant_count(const fl_plan *plan)
{
    return plan->dormant.count;
}

const fl_dormant *fl_plan_dormant(const fl_plan *plan, int32_t index)
{
    return index >= 0 && index < plan->dormant.count ? &plan->dormant.items[index] : NULL;
}

/* Undo and redo pass a dormant decision by, so it stays on its side of those in force. */
static int32_t place_of(const fl_plan *plan, const fl_dormant *item)
{
    return item->undone ? MAX(item->before, plan->done) : MIN(item->before, plan->done);
}

named_decision *plan_named_decisions(const fl_plan *plan, int32_t *count)
{
    *count = plan->decision_count + plan->dormant.count;
    named_decision *all = NEW_ARRAY(named_decision, *count);
    for (int32_t live = 0, asleep = 0; all && live + asleep < *count;) {
        const fl_dormant *item = fl_plan_dormant(plan, asleep);
        if (item && place_of(plan, item) <= live) {
            all[live + asleep++] = *item;
            continue;
        }
        const fl_pair pair = fl_plan_orient(plan, plan->decisions[live].pair);
        all[live + asleep] = (named_decision){
            .decision = plan->decisions[live],
            .source = fl_network_name(plan->network, pair.u),
            .target = pair.v == FL_NO_NODE ? NULL : fl_network_name(plan->network, pair.v),
            .undone = live >= plan->done};
        all[live++ + asleep].decision.pair = pair;
    }
    return all;
}

static fl_status restoration_init(restoration *work, const fl_plan *plan, int32_t count,
                                  fl_error *error)
{
    *work = (restoration){.network = plan->network,
                          .kept = NEW_ARRAY(fl_decision, count),
                          .dormant.items = NEW_ZEROED(fl_dormant, count)};
    return work->kept && work->dormant.items
               ? timeline_init(&work->line, plan->network, plan->grouping, count, error)
               : OUT_OF_MEMORY(error);
}

/* Unless `status` is a failure, the plan takes the decisions. */
static fl_status restoration_finish(restoration *work, fl_plan *plan, fl_status status,
                                    fl_error *error)
{
    const int32_t count = work->line.decided;
    timeline_finish(&work->line);
    if (status == FL_OK) {
        status = plan_put_in_force(plan, work->kept, work->done, error);
    }
    if (status != FL_OK) {
        decisions_free(work->kept, 0, count);
        free(work->kept);
        dormant_list_finish(&work->dormant);
        return status;
    }
    decisions_free(plan->decisions, 0, plan->decision_count);
    free(plan->decisions);
    dormant_list_finish(&plan->dormant);
    plan->decisions = work->kept;
    plan->decision_count = count;
    plan->dormant = work->dormant;
    plan_assign_ends(plan);
    return FL_OK;
}

/* Keeps the decision, unless `*found` is an obstacle already or becomes one. */
static fl_status offer(restoration *work, fl_decision decision, bool undone, obstacle *found,
                       fl_error *error)
{
    if (!fl_decision_kind_at((int32_t)decision.kind) ||
        !fl_objective_at((int32_t)decision.objective)) {
        return FAIL(error, FL_INVALID, "a decision is of an unknown kind or objective");
    }
    decision.pair = decision_subject(decision.kind, decision.pair);
    decision.with_previous = work->in_company && decision.with_previous;
    if (*found == NO_OBSTACLE) {
        *found = timeline_obstacle(&work->line, work->kept, decision.kind, decision.pair);
    }
    work->in_company = *found == NO_OBSTACLE || decision.with_previous;
    if (*found == NO_OBSTACLE) {
        TRY(owned_text_copy(decision.note, &decision.note, error));
        work->kept[work->line.decided] = decision;
        timeline_take(&work->line, work->kept);
        work->done += !undone;
    }
    return FL_OK;
}

fl_status fl_plan_restore(fl_plan *plan, const fl_decision *decisions, int32_t count, int32_t done,
                          bool *skipped, fl_error *error)
{
    restoration work;
    fl_status status = restoration_init(&work, plan, count, error);
    for (int32_t d = 0; status == FL_OK && d < count; d++) {
        obstacle found = NO_OBSTACLE;
        status = offer(&work, decisions[d], d >= done, &found, error);
        if (skipped) {
            skipped[d] = found != NO_OBSTACLE;
        }
    }
    return restoration_finish(&work, plan, status, error);
}

/* By name alone: another node may have taken a lost node's name as its display name. */
static fl_node find_named(const fl_network *network, const char *name)
{
    const fl_node node = name ? fl_network_find(network, name) : FL_NO_NODE;
    return node != FL_NO_NODE && strcmp(fl_network_name(network, node), name) == 0 ? node
                                                                                   : FL_NO_NODE;
}

static phrase why_absent(const fl_network *network, const char *name)
{
    return find_named(fl_network_whole(network), name) == FL_NO_NODE
               ? phrase_of("the graph has no node %s", name)
               : phrase_of("%s is cut off from the main part", name);
}

/* An edge that was planned and then dropped is no success, whether or not it formed. One that was
 * planned twice counts once. */
static void mark_formed(dormant_list *list, fl_dormant *last, obstacle found)
{
    const fl_decision_info *info = fl_decision_kind_at((int32_t)last->decision.kind);
    const bool replaces =
        !last->undone && (info->role == FL_TAKES_BACK_EDGE || info->role == FL_ADDS_EDGE);
    last->formed = !last->undone && info->role == FL_ADDS_EDGE && found == JOINED_IN_GRAPH;
    last->spent = info->lasts > 0 || (info->sets_status && found == JOINED_IN_GRAPH);
    for (fl_dormant *item = list->items; item < last; item++) {
        item->formed &= !replaces || !pair_same_ends(item->decision.pair, last->decision.pair);
    }
}

/* A skip is counted down by the edges after it, and would start again as those go dormant. */
static bool has_run_out(const fl_network *network, fl_pair skipped, const named_decision *saved,
                        int32_t following)
{
    int32_t left = fl_decision_kind_at((int32_t)saved->decision.kind)->lasts;
    bool outdated = false;
    for (int32_t i = 1; left > 0 && i <= following && !saved[i].undone; i++) {
        const fl_pair pair = {find_named(network, saved[i].source),
                              find_named(network, saved[i].target)};
        if (pair_same_ends(pair, skipped)) {
            return false;
        }
        if (decision_role(saved[i].decision.kind) == FL_ADDS_EDGE) {
            outdated = outdated || pair.u == FL_NO_NODE || pair.v == FL_NO_NODE ||
                       fl_network_joined(network, pair.u, pair.v);
            left--;
        }
    }
    return outdated;
}

static fl_status offer_named(restoration *work, const named_decision *saved, int32_t following,
                             fl_error *error)
{
    fl_decision decision = saved->decision;
    decision.pair = (fl_pair){find_named(work->network, saved->source),
                              find_named(work->network, saved->target)};
    const char *absent = decision.pair.u == FL_NO_NODE   ? saved->source
                         : decision.pair.v == FL_NO_NODE ? saved->target
                                                         : NULL;
    obstacle found = absent ? UNKNOWN_NODE : NO_OBSTACLE;
    if (!absent && has_run_out(work->network, decision.pair, saved, following)) {
        found = RAN_OUT;
    }
    TRY(offer(work, decision, saved->undone, &found, error));
    if (found == NO_OBSTACLE) {
        return FL_OK;
    }
    fl_dormant *item = &work->dormant.items[work->dormant.count++];
    *item =
        (fl_dormant){.decision = decision, .undone = saved->undone, .before = work->line.decided};
    mark_formed(&work->dormant, item, found);
    TRY(owned_text_copy(decision.note, &item->decision.note, error));
    TRY(owned_text_copy(saved->source, &item->source, error));
    TRY(owned_text_copy(saved->target, &item->target, error));
    const phrase reason =
        absent ? why_absent(work->network, absent) : phrase_of("%s", obstacle_reason(found));
    return owned_text_copy(reason.text, &item->reason, error);
}

fl_status plan_restore_named(fl_plan *plan, const named_decision *saved, int32_t count,
                             int32_t *dormant, fl_error *error)
{
    restoration work;
    fl_status status = restoration_init(&work, plan, count, error);
    for (int32_t d = 0; status == FL_OK && d < count; d++) {
        const int32_t before = work.dormant.count;
        status = offer_named(&work, &saved[d], count - 1 - d, error);
        if (dormant) {
            dormant[d] = work.dormant.count > before ? before : -1;
        }
    }
    return restoration_finish(&work, plan, status, error);
}

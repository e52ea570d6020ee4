#include "tui/core/explorer.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

/* NULL for a query that no view lists. */
static const query_slot *slot_of(const explorer *e, const query *q)
{
    for (int i = 0; i < e->queries.count; i++) {
        if (e->queries.slots[i].is == q) {
            return &e->queries.slots[i];
        }
    }
    return NULL;
}

query_set query_only(const explorer *e, const query *q)
{
    const query_slot *slot = slot_of(e, q);
    return slot ? (query_set)1 << (slot - e->queries.slots) : 0;
}

fl_status query_register(explorer *e, const query *q, fl_error *error)
{
    if (!q || slot_of(e, q)) {
        return FL_OK;
    }
    if (e->queries.count == MAX_QUERIES) {
        return FAIL(error, FL_INVALID, "the views have more than %d queries", MAX_QUERIES);
    }
    const size_t question = (q->question_size / sizeof(max_align_t) + 1) * sizeof(max_align_t);
    const size_t finding = (q->finding_size / sizeof(max_align_t) + 1) * sizeof(max_align_t);
    char *room = calloc(1, 3 * question + 2 * finding);
    if (!room) {
        return OUT_OF_MEMORY(error);
    }
    e->queries.slots[e->queries.count++] = (query_slot){
        q, room, .kept = {.question = room + question, .finding = room + 3 * question},
        .coming = {.question = room + 2 * question, .finding = room + 3 * question + finding}};
    return FL_OK;
}

void queries_finish(explorer *e)
{
    for (int i = 0; i < e->queries.count; i++) {
        free(e->queries.slots[i].draft);
    }
}

/* Leaves the question in the slot's draft. */
static bool ask(const explorer *e, const query_slot *slot)
{
    memset(slot->draft, 0, slot->is->question_size);
    return e->plan.network && (!slot->is->ask || slot->is->ask(e, slot->draft));
}

static bool fits_draft(const explorer *e, const query_slot *slot, const answer *a)
{
    return a->given && (slot->is->outlasts_changes || a->version == e->queries.version) &&
           memcmp(a->question, slot->draft, slot->is->question_size) == 0;
}

static bool answered(const explorer *e, const query_slot *slot)
{
    return slot && ask(e, slot) && fits_draft(e, slot, &slot->kept);
}

const void *latest(const explorer *e, const query *q)
{
    const query_slot *slot = slot_of(e, q);
    return slot && slot->kept.given && slot->kept.error.status == FL_OK ? slot->kept.finding : NULL;
}

const void *fresh(const explorer *e, const query *q)
{
    return answered(e, slot_of(e, q)) ? latest(e, q) : NULL;
}

const fl_error *refusal(const explorer *e, const query *q)
{
    const query_slot *slot = slot_of(e, q);
    return answered(e, slot) && !latest(e, q) ? &slot->kept.error : NULL;
}

const void *question_in_hand(const explorer *e, const query *q)
{
    const query_slot *slot = &e->queries.slots[e->queries.in_hand];
    return e->work.task == TASK_QUERY && slot->is == q ? slot->coming.question : NULL;
}

/* The slot of the most urgent one that is still to be answered, or -1. */
static int first_open(const explorer *e, query_set wanted)
{
    for (int i = 0; !e->queries.halted && i < e->queries.count; i++) {
        const query_slot *slot = &e->queries.slots[i];
        if (wanted >> i & 1 && ask(e, slot) && !fits_draft(e, slot, &slot->kept)) {
            return i;
        }
    }
    return -1;
}

bool settled(const explorer *e, query_set wanted)
{
    return first_open(e, wanted) < 0;
}

static void release(const query *q, void *finding)
{
    if (q->release) {
        q->release(finding);
    }
    memset(finding, 0, q->finding_size);
}

static void answer_query(void *context)
{
    explorer *e = context;
    query_slot *slot = &e->queries.slots[e->queries.in_hand];
    answer *coming = &slot->coming;
    coming->error.status =
        slot->is->answer(&e->work.space, coming->question, coming->finding, &coming->error);
    if (coming->error.status != FL_OK) {
        release(slot->is, coming->finding);
    }
}

void queries_schedule(explorer *e, query_set first, query_set then)
{
    int open = first_open(e, first);
    open = open >= 0 ? open : first_open(e, then);
    query_slot *slot = &e->queries.slots[MAX(open, 0)];
    if (e->work.task == TASK_QUERY &&
        (open != e->queries.in_hand || !fits_draft(e, slot, &slot->coming))) {
        worker_cancel(&e->work.worker);
    }
    if (e->work.task == TASK_NONE && open >= 0) {
        e->work.task = TASK_QUERY;
        e->queries.in_hand = open;
        slot->coming.given = true;
        slot->coming.version = e->queries.version;
        memcpy(slot->coming.question, slot->draft, slot->is->question_size);
        worker_submit(&e->work.worker, answer_query, e);
    }
}

void queries_collect(explorer *e)
{
    query_slot *slot = &e->queries.slots[e->queries.in_hand];
    if (slot->coming.error.status == FL_CANCELLED) {
        return;
    }
    const answer old = slot->kept;
    release(slot->is, old.finding);
    slot->kept = slot->coming;
    slot->coming = old;
    if (slot->is->deliver) {
        slot->is->deliver(e, slot->kept.question, slot->kept.finding, &slot->kept.error);
    }
}

void query_supply(explorer *e, const query *q, const void *finding)
{
    query_slot *slot = &e->queries.slots[slot_of(e, q) - e->queries.slots];
    if (ask(e, slot)) {
        memcpy(slot->kept.question, slot->draft, q->question_size);
        memcpy(slot->kept.finding, finding, q->finding_size);
        slot->kept.given = true;
        slot->kept.version = e->queries.version;
        slot->kept.error.status = FL_OK;
    }
}

void queries_resume(explorer *e)
{
    e->queries.halted = false;
    for (query_slot *slot = e->queries.slots; slot < e->queries.slots + e->queries.count; slot++) {
        slot->kept.given &= slot->kept.error.status == FL_OK;
    }
}

void queries_forget(explorer *e)
{
    for (query_slot *slot = e->queries.slots; slot < e->queries.slots + e->queries.count; slot++) {
        release(slot->is, slot->kept.finding);
        slot->kept.given = false;
    }
}

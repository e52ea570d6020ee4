#include "tui/explorer.h"

#include "base/pair.h"

#include <string.h>

static const query *const queries[QUERY_COUNT] = {
    &search_query,  &partners_query,   &preview_query, &hull_query,
    &point_query,   &resistance_query, &order_query,   &drawing_query,
    &scatter_query, &uptake_query,     &compare_query,
};

static bool ask(const explorer *e, query_id id, question *asked)
{
    *asked = (question){.version = e->version};
    return e->plan.network && queries[id]->ask(e, asked);
}

static bool same_question(const question *a, const question *b)
{
    return a->version == b->version && pair_equal(a->pair, b->pair) && a->option == b->option &&
           strcmp(a->text, b->text) == 0;
}

static bool answered(const explorer *e, query_id id, const question *asked)
{
    return e->answers[id].given && same_question(asked, &e->answers[id].asked);
}

const finding *latest(const explorer *e, query_id id)
{
    const answer *last = &e->answers[id];
    return last->given && last->error.status == FL_OK ? &last->found : NULL;
}

const finding *fresh(const explorer *e, query_id id)
{
    question asked;
    return ask(e, id, &asked) && answered(e, id, &asked) ? latest(e, id) : NULL;
}

const fl_error *refusal(const explorer *e, query_id id)
{
    question asked;
    return ask(e, id, &asked) && answered(e, id, &asked) && !latest(e, id) ? &e->answers[id].error
                                                                           : NULL;
}

static query_id first_open(const explorer *e, query_set wanted, question *asked)
{
    query_id id = 0;
    while (id < QUERY_COUNT &&
           (e->halted || !(wanted & ONLY(id)) || !ask(e, id, asked) || answered(e, id, asked))) {
        id++;
    }
    return id;
}

bool settled(const explorer *e, query_set wanted)
{
    question asked;
    return first_open(e, wanted, &asked) == QUERY_COUNT;
}

static void release(query_id id, finding *found)
{
    if (queries[id]->release) {
        queries[id]->release(found);
    }
    memset(found, 0, sizeof *found);
}

static void answer_query(void *context)
{
    explorer *e = context;
    answer *coming = &e->coming;
    const fl_status status =
        queries[e->query]->answer(e, &e->bench, &coming->asked, &coming->found, &coming->error);
    coming->error.status = status;
    if (status != FL_OK) {
        release(e->query, &coming->found);
    }
}

void queries_schedule(explorer *e, query_set first, query_set then)
{
    question asked;
    query_id id = first_open(e, first, &asked);
    if (id == QUERY_COUNT) {
        id = first_open(e, then, &asked);
    }
    if (e->task == TASK_QUERY && (id != e->query || !same_question(&asked, &e->coming.asked))) {
        worker_cancel(&e->worker);
    }
    if (e->task == TASK_NONE && id != QUERY_COUNT) {
        e->task = TASK_QUERY;
        e->query = id;
        memset(&e->coming, 0, sizeof e->coming);
        e->coming.given = true;
        e->coming.asked = asked;
        worker_submit(&e->worker, answer_query, e);
    }
}

void queries_collect(explorer *e)
{
    if (e->coming.error.status == FL_CANCELLED) {
        return;
    }
    answer *kept = &e->answers[e->query];
    release(e->query, &kept->found);
    *kept = e->coming;
    if (queries[e->query]->deliver) {
        queries[e->query]->deliver(e, kept);
    }
}

void queries_resume(explorer *e)
{
    e->halted = false;
    for (query_id id = 0; id < QUERY_COUNT; id++) {
        e->answers[id].given = latest(e, id) != NULL;
    }
}

void queries_forget(explorer *e)
{
    for (query_id id = 0; id < QUERY_COUNT; id++) {
        release(id, &e->answers[id].found);
        e->answers[id].given = false;
    }
}

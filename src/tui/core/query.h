/* What views ask of the plan. The worker answers one query at a time, the most needed first. An
 * answer is fresh while the plan is unchanged and its question is the one that would be asked. */
#ifndef TUI_QUERY_H
#define TUI_QUERY_H

#include "tui/work/workspace.h"

typedef struct explorer explorer;

/* A query has types of its own for its question and its finding. Both start as zeros. */
typedef struct {
    size_t question_size, finding_size;
    /* False when there is nothing to ask now. Questions are compared as bytes, so fill one in a
     * field at a time, which leaves its padding alone. NULL always asks. */
    bool (*ask)(const explorer *e, void *question);
    /* On the worker. The finding is released if this fails. */
    fl_status (*answer)(workspace *w, const void *question, void *finding, fl_error *error);
    void (*release)(void *finding); /* may be NULL, as may the next */
    void (*deliver)(explorer *e, const void *question, void *finding, const fl_error *error);
    bool outlasts_changes; /* to the plan: only its question makes it stale */
    bool unseen;           /* work for idle moments, whose progress is not shown */
    bool holds_scripts;    /* a script waits for it even where it is only an extra */
} query;

enum { MAX_QUERIES = 64 };
typedef uint64_t query_set;

typedef struct {
    bool given;
    unsigned version;
    void *question, *finding;
    fl_error error; /* its status is FL_OK when there is a finding */
} answer;

typedef struct {
    const query *is;
    void *draft; /* room for the question that would be asked now */
    answer kept, coming;
} query_slot;

typedef struct {
    query_slot slots[MAX_QUERIES]; /* in order of urgency */
    int count, in_hand;
    unsigned version; /* counts the plan's changes */
    bool halted;      /* by Esc */
} query_board;

/* Adds it as the least urgent, unless it is there already. */
fl_status query_register(explorer *e, const query *q, fl_error *error);
void queries_finish(explorer *e);

/* The set of just that one. */
query_set query_only(const explorer *e, const query *q);

/* Its finding, or why it failed. NULL unless that answers the present question. */
const void *fresh(const explorer *e, const query *q);
const fl_error *refusal(const explorer *e, const query *q);

/* The last finding, which keeps a picture steady until the next one comes; or NULL. */
const void *latest(const explorer *e, const query *q);

/* The question that the worker is answering, if it is of this query; or NULL. */
const void *question_in_hand(const explorer *e, const query *q);

/* Whether there is nothing more to wait for. */
bool settled(const explorer *e, query_set wanted);

/* Has the worker answer the most urgent query of `first`, else of `then`, instead of any other. */
void queries_schedule(explorer *e, query_set first, query_set then);
void queries_collect(explorer *e);

/* Answers the present question, if there is one, with a copy of a finding that owns nothing. */
void query_supply(explorer *e, const query *q, const void *finding);

/* Lets stopped and failed queries be asked again. */
void queries_resume(explorer *e);
void queries_forget(explorer *e);

#endif

/* Saying what has become of an introduction. */
#include "tui/views/history/history.h"

#include "base/pair.h"

#define ALL_SHOWN "all"

typedef struct {
    fl_edge_status status;
    fl_pair *edges;
    int32_t count, edges_before;
    bool discards;
} status_request;

static fl_status run_status(workspace *w, void *arguments, fl_error *error)
{
    const status_request *asked = arguments;
    return fl_plan_set_status(w->opened.plan, asked->edges, asked->count, asked->status, error);
}

static void status_set(explorer *e, void *arguments)
{
    const status_request *asked = arguments;
    const phrase subject = asked->count == 1 ? pair_phrase(&e->plan, asked->edges[0])
                                             : phrase_of("%d edges", asked->count);
    say(e, INK_TEXT, "%s: %s%s. %s undoes this.", subject.text,
        fl_edge_status_name((int32_t)asked->status),
        asked->status == FL_DECLINED ? ", which frees budget" : "", KEY_FOR(e, "undo"));
    if (e->plan.edge_count > MAX(asked->edges_before, e->plan.settings.k)) {
        warn_too(e, phrase_of("The plan has %s, past k = %d.",
                              number_of(e->plan.edge_count, "edge").text, e->plan.settings.k)
                        .text);
    }
    if (asked->discards) {
        tell_of_discarded(e);
    }
}

static void release_request(void *arguments)
{
    free(((status_request *)arguments)->edges);
}

/* Takes the edges over. */
static fl_status start(explorer *e, fl_edge_status status, fl_pair *edges, int32_t count)
{
    status_request asked = {status, edges, count, e->plan.edge_count, discards_work(e)};
    const worker_job job = {run_status,
                            status_set,
                            .release = release_request,
                            .effect = CHANGES_PLAN,
                            .sets_aside = asked.discards,
                            .adds_decision = true};
    return job_start(e, &job, &asked, sizeof asked);
}

/* Of the edges that History shows, those with the earliest status: marking them all must not undo
 * what is known of the others. `edges` may be NULL. */
static int32_t list_shown(const explorer *e, int *status, fl_pair *edges)
{
    int32_t count = 0;
    *status = FL_DECLINED;
    for (int32_t entry = 1; entry <= e->plan.done; entry++) {
        if (status_at(&e->plan, entry) != NO_STATUS && entry_shown(e, entry)) {
            *status = MIN(*status, status_at(&e->plan, entry));
        }
    }
    for (int32_t entry = 1; entry <= e->plan.done; entry++) {
        if (status_at(&e->plan, entry) == *status && entry_shown(e, entry)) {
            if (edges) {
                edges[count] = decision_at(&e->plan, entry)->pair;
            }
            count++;
        }
    }
    return count;
}

static fl_status mark_all(explorer *e, fl_edge_status status, fl_error *error)
{
    int from = NO_STATUS;
    if (list_shown(e, &from, NULL) == 0 || from == (int)status) {
        return FAIL(error, FL_INVALID, "History shows no edge that is yet to be %s",
                    fl_edge_status_name((int32_t)status));
    }
    fl_pair *edges = NEW_ARRAY(fl_pair, e->plan.done);
    return edges ? start(e, status, edges, list_shown(e, &from, edges)) : OUT_OF_MEMORY(error);
}

/* The entry of the edge that History's row is about, or elsewhere of the last edge. */
static fl_status edge_in_hand(const explorer *e, int32_t *edge, fl_error *error)
{
    TRY(check_not_dormant(e, error));
    const bool here = e->acting == &history_view;
    const fl_decision *selected = here ? decision_at(&e->plan, selected_entry(e)) : NULL;
    for (*edge = e->plan.done; *edge > 0; --*edge) {
        if (status_at(&e->plan, *edge) != NO_STATUS &&
            (!here ||
             (selected && pair_same_ends(selected->pair, decision_at(&e->plan, *edge)->pair)))) {
            return FL_OK;
        }
    }
    return FAIL(error, FL_INVALID,
                "only an edge that was added has a status; select one in History (%s)",
                KEY_FOR(e, "view history"));
}

static fl_status offer_statuses(explorer *e, fl_error *error)
{
    static const char *const meanings[] = {
        [FL_PLANNED] = "still to be made",
        [FL_INTRODUCED] = "you have made the introduction",
        [FL_FORMED] = "they are in touch, though the data do not show it yet",
        [FL_DECLINED] = "frees its budget, and is not suggested again",
    };
    int32_t edge = 0;
    TRY(edge_in_hand(e, &edge, error));
    menu *m = &e->menu;
    menu_open(m, "Status", pair_phrase(&e->plan, decision_at(&e->plan, edge)->pair).text);
    for (int status = 0; status < (int)COUNT_OF(meanings); status++) {
        menu_add(m, fl_edge_status_name(status), meanings[status],
                 status == status_at(&e->plan, edge), "status %s", fl_edge_status_name(status));
    }
    int from = NO_STATUS;
    const int32_t count = list_shown(e, &from, NULL);
    if (count > 1 && from < FL_FORMED) {
        m->heading = "All at once";
        menu_add(
            m, fl_edge_status_name(from + 1),
            phrase_of("the %d %s edges that History shows", count, fl_edge_status_name(from)).text,
            false, "status %s " ALL_SHOWN, fl_edge_status_name(from + 1));
    }
    return FL_OK;
}

fl_status do_status(explorer *e, const char *arguments, fl_error *error)
{
    if (!*arguments) {
        return offer_statuses(e, error);
    }
    const word name = word_take(&arguments);
    int32_t status = 0;
    while (fl_edge_status_name(status) && strcasecmp(fl_edge_status_name(status), name.text) != 0) {
        status++;
    }
    if (!fl_edge_status_name(status)) {
        return FAIL(error, FL_INVALID, "an edge is planned, introduced, formed or declined");
    }
    if (strcmp(arguments, ALL_SHOWN) == 0) {
        return mark_all(e, (fl_edge_status)status, error);
    }
    fl_pair pair;
    int32_t edge = 0;
    TRY(*arguments ? pair_argument(e, arguments, &pair, error) : edge_in_hand(e, &edge, error));
    fl_pair *one = NEW_ARRAY(fl_pair, 1);
    if (!one) {
        return OUT_OF_MEMORY(error);
    }
    *one = *arguments ? pair : decision_at(&e->plan, edge)->pair;
    return start(e, (fl_edge_status)status, one, 1);
}

void complete_status(const explorer *e, completion *c)
{
    (void)e;
    for (int32_t status = 0; fl_edge_status_name(status); status++) {
        completion_offer(c, fl_edge_status_name(status));
    }
}

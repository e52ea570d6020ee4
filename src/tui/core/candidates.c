#include "tui/core/chance.h"
#include "tui/core/explorer.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"

#include <string.h>

enum { RUNNERS_UP = 11 };

static bool ask_partners(const explorer *e, void *question)
{
    *(fl_node *)question = e->focus.pair.u;
    return e->focus.kind == FOCUS_PARTNERS;
}

fl_status answer_partners(workspace *w, const void *question, void *finding, fl_error *error)
{
    return fl_plan_partners(w->opened.plan, *(const fl_node *)question, FL_MAX_CANDIDATES, finding,
                            error);
}

const query partners_query = {sizeof(fl_node), sizeof(fl_suggestion), ask_partners,
                              .answer = answer_partners};

/* A run has no time for them. */
static bool ask_runners(const explorer *e, void *question)
{
    const search_result *search = e->focus.kind == FOCUS_SUGGESTED ? fresh(e, &search_query) : NULL;
    if (search) {
        memcpy(question, search->found.candidates, sizeof(fl_candidate));
    }
    return search && (!e->run.active || e->focus.row > 0);
}

static fl_status list_runners(workspace *w, const void *question, void *finding, fl_error *error)
{
    const fl_candidate *first = question;
    fl_suggestion *list = finding;
    TRY(fl_plan_runners_up(w->opened.plan, first->pair, RUNNERS_UP, list, error));
    memmove(list->candidates + 1, list->candidates, (size_t)list->count++ * sizeof *first);
    list->candidates[0] = *first;
    return FL_OK;
}

const query runners_query = {sizeof(fl_candidate), sizeof(fl_suggestion), ask_runners,
                             .answer = list_runners};

static bool ask_preview(const explorer *e, void *question)
{
    const bool trial = e->focus.kind == FOCUS_TRIAL;
    const fl_candidate *candidate = trial ? NULL : highlighted(e, e->views.home);
    const fl_pair pair = candidate ? candidate->pair : e->focus.pair;
    const bool turned = e->focus.kind == FOCUS_PARTNERS && pair.v == e->focus.pair.u;
    *(fl_pair *)question = turned ? (fl_pair){pair.v, pair.u} : pair;
    return trial || candidate;
}

static fl_status preview(workspace *w, const void *question, void *finding, fl_error *error)
{
    return fl_plan_preview(w->opened.plan, *(const fl_pair *)question, finding, error);
}

const query preview_query = {sizeof(fl_pair), sizeof(fl_preview), ask_preview, .answer = preview};

void focus_on(explorer *e, focus_kind kind, fl_pair pair)
{
    const view *from = e->acting->tab ? e->acting : e->views.last_tab;
    if (e->focus.kind != FOCUS_SUGGESTED && e->acting == e->views.home) {
        from = e->focus.from;
    }
    e->focus = (candidate_focus){kind, pair, from, .second_end = true, .picked = e->focus.picked};
    e->queries.halted = false;
    for (int i = 0; i < e->views.count; i++) {
        const view *v = e->views.slots[i].is;
        if (v->follows_list && v->visit) {
            v->visit(e, FL_NO_NODE);
        }
    }
    lead_to_view(e, e->acting->follows_list ? e->acting : e->views.home);
}

/* The cursor may move on to runners-up that are still to come, so that no key waits for them. */
int32_t view_rows(const explorer *e, const view *v)
{
    if (v->follows_list && list_query(e, v) == &search_query && fresh(e, &search_query) &&
        !fresh(e, &runners_query) && !refusal(e, &runners_query)) {
        return 1 + RUNNERS_UP;
    }
    return v->follows_list || v->partners ? listed(e, v).count : (v->rows ? v->rows(e) : 0);
}

int32_t view_row(const explorer *e, const view *v)
{
    const int32_t row = v->follows_list ? e->focus.row : e->views.slots[view_index(e, v)].row;
    return MAX(MIN(row, view_rows(e, v) - 1), 0);
}

void view_select(explorer *e, const view *v, int32_t row)
{
    *(v->follows_list ? &e->focus.row : &e->views.slots[view_index(e, v)].row) =
        MAX(MIN(row, view_rows(e, v) - 1), 0);
}

const query *list_query(const explorer *e, const view *v)
{
    static const query *const by_focus[] = {&search_query, &partners_query, &preview_query};
    return v->partners ? v->partners : by_focus[e->focus.kind];
}

static query_set set_of(const explorer *e, const query *const list[VIEW_QUERIES])
{
    query_set set = 0;
    for (int i = 0; i < VIEW_QUERIES; i++) {
        set |= query_only(e, list[i]);
    }
    return set;
}

static query_set list_needs(const explorer *e, const view *v)
{
    return query_only(e, list_query(e, v)) | (e->focus.row > 0 ? query_only(e, &runners_query) : 0);
}

query_set cursor_needs(const explorer *e, const view *v)
{
    return set_of(e, v->needs) | (v->follows_list ? list_needs(e, v) : 0);
}

query_set pair_needs(const explorer *e, const view *v)
{
    return v->partners || v->accept ? set_of(e, v->needs) : list_needs(e, v);
}

query_set view_wants(const explorer *e, const view *v)
{
    const bool extras = !v->wants_extras || v->wants_extras(e);
    return cursor_needs(e, v) | pair_needs(e, v) | query_only(e, &method_query) |
           (v == e->views.home ? query_only(e, &runners_query) : 0) | query_only(e, &chance_query) |
           (extras ? set_of(e, v->extras) : 0);
}

candidate_list listed(const explorer *e, const view *v)
{
    const query *source = list_query(e, v);
    const void *found = fresh(e, source);
    if (!found) {
        return (candidate_list){NULL, 0};
    }
    if (source == &preview_query) {
        return (candidate_list){&((const fl_preview *)found)->effect, 1};
    }
    const fl_suggestion *list = source == &search_query ? fresh(e, &runners_query) : found;
    return list ? (candidate_list){list->candidates, list->count}
                : (candidate_list){((const search_result *)found)->found.candidates, 1};
}

const fl_candidate *highlighted(const explorer *e, const view *v)
{
    const candidate_list list = listed(e, v);
    const int32_t row = view_row(e, v->partners ? v : e->views.home);
    return row < list.count ? &list.items[row] : NULL;
}

fl_status explain_absence(const explorer *e, const view *v, fl_error *error)
{
    const query *source = list_query(e, v);
    const fl_error *failure = refusal(e, source);
    for (int i = 0; v->partners && !failure && i < VIEW_QUERIES; i++) {
        failure = v->needs[i] == &search_query ? NULL : refusal(e, v->needs[i]);
    }
    if (failure) {
        return FAIL(error, failure->status, "%s", failure->message);
    }
    if (source == &search_query && e->plan.gap.reached) {
        return FAIL(error, FL_INVALID, "the target is reached; %s sets another",
                    KEY_FOR(e, "rules"));
    }
    if (source == &search_query && snapshot_complete(&e->plan)) {
        return FAIL(error, FL_INVALID, "the plan has its %s; %s raises k",
                    number_of(e->plan.settings.k, "edge").text, KEY_FOR(e, "set k up"));
    }
    return FAIL(error, FL_INVALID, "there is no pair yet; %s starts the search",
                KEY_FOR(e, "choose"));
}

void switch_end(explorer *e, int step)
{
    e->focus.second_end = step > 0;
}

fl_node highlighted_end(const explorer *e)
{
    const fl_candidate *candidate = highlighted(e, e->views.home);
    if (!candidate) {
        return FL_NO_NODE;
    }
    const bool turned = e->focus.kind != FOCUS_SUGGESTED && candidate->pair.v == e->focus.pair.u;
    return e->focus.second_end != turned ? candidate->pair.v : candidate->pair.u;
}

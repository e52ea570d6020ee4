/* What all views share: their cursors, and the candidates that they act on. */
#include "tui/explorer.h"

#include "base/memory.h"

const view *const views[VIEW_COUNT] = {
    &suggest_view, &hull_view,   &graph_view,   &nodes_view, &history_view,
    &compare_view, &groups_view, &explain_view, &input_view, &help_view,
};

static view_id cursor_owner(view_id id)
{
    return views[id]->follows_list ? VIEW_SUGGEST : id;
}

int32_t view_row(const explorer *e, view_id id)
{
    const view_id owner = cursor_owner(id);
    const int32_t count = views[owner]->rows ? views[owner]->rows(e) : 0;
    return MAX(MIN(e->rows[owner], count - 1), 0);
}

void view_select(explorer *e, view_id id, int32_t row)
{
    e->rows[cursor_owner(id)] = row;
    e->rows[cursor_owner(id)] = view_row(e, id);
}

void show_view(explorer *e, view_id id)
{
    e->view = id;
    e->last_tab = id < TAB_COUNT ? id : e->last_tab;
}

void lead_to_view(explorer *e, view_id id)
{
    for (size_t i = 0; i < e->queue_count; i++) {
        command *waiting = &e->queue[(e->queue_start + i) % QUEUE_SIZE];
        if (waiting->view != e->acting) {
            break;
        }
        waiting->view = id;
    }
    if (e->view == e->acting) {
        show_view(e, id);
    }
}

query_id list_query(const explorer *e, view_id id)
{
    static const query_id by_focus[] = {Q_SEARCH, Q_PARTNERS, Q_PREVIEW};
    return id == VIEW_HULL ? Q_POINT : by_focus[e->focus];
}

query_set cursor_needs(const explorer *e, view_id id)
{
    return views[id]->needs | (views[id]->follows_list ? ONLY(list_query(e, id)) : 0);
}

query_set pair_needs(const explorer *e, view_id id)
{
    return id == VIEW_HULL ? views[id]->needs : ONLY(list_query(e, id));
}

query_set view_wants(const explorer *e, view_id id)
{
    return cursor_needs(e, id) | pair_needs(e, id) | views[id]->extras;
}

candidate_list listed(const explorer *e, view_id id)
{
    const query_id source = list_query(e, id);
    const finding *found = fresh(e, source);
    if (!found) {
        return (candidate_list){NULL, 0};
    }
    if (source == Q_PREVIEW) {
        return (candidate_list){&found->preview.effect, 1};
    }
    const fl_suggestion *list = source == Q_SEARCH ? &found->search.found : &found->partners;
    return (candidate_list){list->candidates, list->count};
}

const fl_candidate *highlighted(const explorer *e, view_id id)
{
    const candidate_list list = listed(e, id);
    return list.count ? &list.items[view_row(e, id == VIEW_HULL ? id : VIEW_SUGGEST)] : NULL;
}

fl_algorithm algorithm_in_use(const explorer *e)
{
    const finding *found = latest(e, Q_SEARCH);
    const fl_algorithm chosen = e->plan.settings.algorithm;
    return chosen == FL_AUTO && found && found->search.auto_reason[0]
               ? found->search.found.algorithm
               : chosen;
}

bool unproved(const explorer *e)
{
    const finding *found = e->focus == FOCUS_SUGGESTED ? fresh(e, Q_SEARCH) : NULL;
    return found && found->search.found.algorithm == FL_EXACT && !found->search.found.proved;
}

int32_t group_at_row(const snapshot *plan, int32_t row)
{
    const double *I = plan->initial.I;
    for (int32_t group = 0; group < plan->grouping->count; group++) {
        int32_t above = 0;
        for (int32_t other = 0; other < plan->grouping->count; other++) {
            above += I[other] > I[group] || (I[other] == I[group] && other < group);
        }
        if (above == row) {
            return group;
        }
    }
    return 0;
}

const fl_hull_point *hull_point(const fl_hull *hull, fl_node node)
{
    for (int32_t i = 0; i < hull->count; i++) {
        if (hull->points[i].node == node) {
            return &hull->points[i];
        }
    }
    return NULL;
}

/* Until it is moved, it follows the suggestion. */
fl_node hull_cursor(const explorer *e)
{
    const finding *picture = latest(e, Q_HULL);
    if (e->hull_node != FL_NO_NODE || !picture || picture->hull.hull.count == 0) {
        return e->hull_node;
    }
    const fl_hull *hull = &picture->hull.hull;
    const finding *search = fresh(e, Q_SEARCH);
    if (search) {
        const fl_pair best = search->search.found.candidates[0].pair;
        if (hull_point(hull, best.u) || hull_point(hull, best.v)) {
            return hull_point(hull, best.u) ? best.u : best.v;
        }
    }
    return hull->points[0].node;
}

void switch_end(explorer *e, int step)
{
    e->second_end = step > 0;
}

fl_node highlighted_end(const explorer *e)
{
    const fl_candidate *candidate = highlighted(e, VIEW_SUGGEST);
    if (!candidate) {
        return FL_NO_NODE;
    }
    const bool turned = e->focus != FOCUS_SUGGESTED && candidate->pair.v == e->focus_pair.u;
    return e->second_end != turned ? candidate->pair.v : candidate->pair.u;
}

const fl_decision *history_decision(const explorer *e)
{
    const int32_t row = view_row(e, VIEW_HISTORY);
    return row > 0 ? &e->plan.decisions[row - 1] : NULL;
}

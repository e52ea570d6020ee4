#include "tui/core/explorer.h"

#include "base/error.h"
#include "tui/core/chance.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

fl_status views_init(explorer *e, const view *const *list, fl_error *error)
{
    e->view = e->acting = e->views.home = e->views.last_tab = list[0];
    e->news_chance = -1;
    for (; *list; list++) {
        const view *v = *list;
        void *state = v->state_size ? calloc(1, v->state_size) : NULL;
        if (v->state_size && !state) {
            return OUT_OF_MEMORY(error);
        }
        e->views.slots[e->views.count++] = (view_slot){v, state, 0};
        for (int i = 0; i < 2 * VIEW_QUERIES; i++) {
            TRY(query_register(e, i < VIEW_QUERIES ? v->needs[i] : v->extras[i - VIEW_QUERIES],
                               error));
        }
    }
    views_reset(e);
    return query_register(e, &chance_query, error);
}

void views_finish(explorer *e)
{
    for (int i = 0; i < e->views.count; i++) {
        free(e->views.slots[i].state);
    }
}

int view_index(const explorer *e, const view *v)
{
    int index = 0;
    while (e->views.slots[index].is != v) {
        index++;
    }
    return index;
}

void *view_state(const explorer *e, const view *v)
{
    return e->views.slots[view_index(e, v)].state;
}

const view *view_named(const explorer *e, const char *name)
{
    for (int i = 0; i < e->views.count; i++) {
        const view *v = e->views.slots[i].is;
        if (v->name && strcasecmp(v->name, name) == 0) {
            return v;
        }
    }
    return NULL;
}

void show_view(explorer *e, const view *v)
{
    e->view = v;
    e->views.last_tab = v->tab ? v : e->views.last_tab;
}

void lead_to_view(explorer *e, const view *v)
{
    for (size_t i = 0; i < e->queue.count && queued(&e->queue, i)->view == e->acting; i++) {
        queued(&e->queue, i)->view = v;
    }
    if (e->view == e->acting) {
        show_view(e, v);
    }
}

bool menu_in_front(const explorer *e)
{
    return e->menu.title && (!e->view->without_plan || e->plan.network);
}

void views_follow(explorer *e, const worker_job *job, int32_t done_before)
{
    for (view_slot *slot = e->views.slots; slot < e->views.slots + e->views.count; slot++) {
        slot->row = slot->is->partners ? 0 : slot->row;
        if (slot->is->follow) {
            slot->is->follow(e, job, done_before);
        }
    }
}

void views_reset(explorer *e)
{
    e->focus = (candidate_focus){FOCUS_SUGGESTED, .picked = FL_NO_NODE};
    e->run.active = e->queries.halted = false;
    for (view_slot *slot = e->views.slots; slot < e->views.slots + e->views.count; slot++) {
        slot->row = 0;
        if (slot->is->reset) {
            slot->is->reset(e);
        }
    }
}

void views_restart(explorer *e)
{
    for (view_slot *slot = e->views.slots; slot < e->views.slots + e->views.count; slot++) {
        if (slot->state) {
            memset(slot->state, 0, slot->is->state_size);
        }
    }
    e->news_chance = -1;
    memset(e->screen.tops, 0, sizeof e->screen.tops);
    show_view(e, e->views.home);
    views_reset(e);
}

/* The list of candidate pairs, and the highlighted one in a single row. */
#include "tui/widgets/widgets.h"

#include <ctype.h>
#include <math.h>

typedef struct {
    int name, bar, share, change;
    bool both_ends;
} columns;

fl_pair shown_ends(const explorer *e, fl_pair pair)
{
    const fl_node lead = e->view->partners
                             ? e->view->node(e)
                             : (e->focus.kind == FOCUS_SUGGESTED ? pair.u : e->focus.pair.u);
    return pair.v == lead ? (fl_pair){pair.v, pair.u} : pair;
}

static columns fit_columns(const explorer *e, const frame *f, int width, candidate_list list)
{
    columns c = {
        .name = 5, .share = 6, .change = 7, .both_ends = list_query(e, e->view) == &search_query};
    for (int32_t i = 0; i < list.count; i++) {
        const fl_candidate *candidate = &list.items[i];
        const fl_pair ends = shown_ends(e, candidate->pair);
        c.name = MAX(c.name, width_of(f, name_of(&e->plan, ends.v)));
        c.name = MAX(c.name, c.both_ends ? width_of(f, name_of(&e->plan, ends.u)) : 0);
        c.change = MAX(c.change, 1 + width_of(f, brief_change(candidate->R_change).text));
        c.change = MAX(c.change, MIN(1 + width_of(f, brief_change(candidate->U_change).text), 9));
    }
    const int names = 1 + c.both_ends;
    const int changes = c.change * (1 + snapshot_has_sides(&e->plan));
    if (width - c.share - changes < 7 * names) {
        c.change = 0;
    }
    const int room = width - c.share - (c.change ? changes : 0);
    c.name = MIN(c.name + 3, room / names);
    c.bar = room - c.name * names >= 4 ? room - c.name * names : 0;
    c.name = c.bar ? c.name + MAX(c.bar - 30, 0) / names : room / names;
    c.bar = c.bar ? room - c.name * names : 0;
    return c;
}

/* Only a true tie with the best is 100%. */
static phrase share_phrase(double share)
{
    return share >= 0.995 && share < 1 - 1e-9 ? phrase_of("%.1f%%", floor(1000 * share) / 10)
                                              : phrase_of("%.0f%%", 100 * share);
}

/* Nearly every change in the list is for the better, so only the others stand out. */
static ink if_worse(ink colour)
{
    return colour == INK_BAD ? INK_BAD : INK_DIM;
}

static void draw_row(const explorer *e, pen p, const columns *c, fl_pair ends,
                     const fl_candidate *candidate, const fl_candidate *largest)
{
    const snapshot *plan = &e->plan;
    for (int end = !c->both_ends; end < 2; end++) {
        pen name = pen_column(&p, c->name);
        name.end--;
        put_node(&name, plan, end ? ends.v : ends.u, INK_TEXT);
    }
    const double share = largest->gain > 0 ? candidate->gain / largest->gain : 0;
    put_bar(&p, INK_BAR, c->bar, share);
    put_right(&p, candidate->gain < 0 ? INK_BAD : INK_TEXT, c->share,
              candidate->gain < 0 ? "loss" : share_phrase(share).text);
    put_right(&p, if_worse(change_ink(candidate->R_change)), c->change,
              aligned_change(candidate->R_change, largest->R_change).text);
    if (snapshot_has_sides(plan)) {
        put_right(&p, if_worse(unfairness_ink(plan->now.U, candidate->U_change)), c->change,
                  aligned_change(candidate->U_change, largest->U_change).text);
    }
}

void draw_candidates(const explorer *e, frame *f, rect inside, const char *title)
{
    const candidate_list list = listed(e, e->view);
    const columns c = fit_columns(e, f, inside.w, list);
    pen heading = panel_rule(f, &inside, title);
    if (list.count == 0) {
        draw_absence(e, f, inside, list_query(e, e->view), "Scoring the pairs…");
        return;
    }
    pen_column(&heading, c.name * (1 + c.both_ends) + c.bar - 1);
    put_column_title(&heading, c.share + 1, "gain");
    put_column_title(&heading, c.change, "ΔR");
    put_column_title(&heading, snapshot_has_sides(&e->plan) ? c.change : 0, "ΔU");
    fl_candidate largest = {0};
    for (int32_t i = 0; i < list.count; i++) {
        largest.gain = fmax(largest.gain, list.items[i].gain);
        largest.R_change = fmax(largest.R_change, fabs(list.items[i].R_change));
        largest.U_change = fmax(largest.U_change, fabs(list.items[i].U_change));
    }
    const int cursor = view_row(e, e->view);
    const int top = panel_list(f, inside, cursor, list.count);
    for (int row = 0; row < inside.h && top + row < list.count; row++) {
        const fl_candidate *candidate = &list.items[top + row];
        draw_row(e, pen_at(f, inside, row), &c, shown_ends(e, candidate->pair), candidate,
                 &largest);
        frame_hotspot(f, (rect){inside.x - 1, inside.y + row, inside.w + 2, 1}, "select %d",
                      top + row + 1);
    }
    mark_row(f, inside, cursor - top);
    if (c.both_ends && !fresh(e, &runners_query) &&
        (visibly_busy(e) || e->work.task == TASK_NONE)) {
        cut_top(&inside, 1);
        draw_absence(e, f, inside, &runners_query, "Listing the others…");
    }
}

void draw_pair_line(const explorer *e, frame *f, rect area)
{
    static const char *const leads[] = {"Next ", "Partner ", "What if "};
    const snapshot *plan = &e->plan;
    const fl_candidate *candidate = highlighted(e, e->view);
    pen p = pen_at(f, area, 0);
    if (!candidate) {
        fl_error error;
        explain_absence(e, e->view, &error);
        error.message[0] = (char)toupper((unsigned char)error.message[0]);
        put(&p, INK_DIM,
            settled(e, pair_needs(e, e->view)) ? error.message : "Looking for the next edge…");
        return;
    }
    const fl_pair ends = shown_ends(e, candidate->pair);
    const phrase effect =
        phrase_of("   %s", effect_phrase(plan, candidate->R_change, candidate->U_change).text);
    put(&p, INK_DIM, area.w >= 40 ? leads[e->view->partners ? FOCUS_PARTNERS : e->focus.kind] : "");
    const int room = pen_room(&p) - (area.w >= 50 ? width_of(f, effect.text) : 0) - 4;
    for (int end = 0; end < 2; end++) {
        const fl_node node = end ? ends.v : ends.u;
        const int other = width_of(f, name_of(plan, end ? ends.u : ends.v)) + 2;
        pen name = pen_column(
            &p, MIN(width_of(f, name_of(plan, node)) + 2, MAX(MAX(room / 2, room - other), 3)));
        put_node(&name, plan, node, INK_TITLE);
        put(&p, INK_SUGGESTED, end ? "" : " ── ");
    }
    put_whole(&p, INK_TEXT, effect.text);
    if (snapshot_has_sides(plan) && unfairness_ink(plan->now.U, candidate->U_change) == INK_BAD) {
        put_whole(&p, INK_BAD, " wider");
    }
    if (candidate->brings_in > 0) {
        put_whole(&p, INK_GOOD, phrase_of("  brings in %d", candidate->brings_in).text);
    }
    put_whole(&p, INK_DIM, plan->provisional ? "  provisional" : "");
}

/* The finished plan, and its outcome if only some of its edges form. */
#include "tui/widgets/widgets.h"

static void put_expected(frame *f, rect *inside, const snapshot *plan, const char *name,
                         fl_spread spread)
{
    pen p = pen_next(f, inside);
    put_left(&p, INK_TITLE, 2, name);
    put(&p, INK_TITLE, level_phrase(plan, spread.mean).text);
    putf(&p, INK_DIM, " expected, 90%%: %s to %s", number_figure(spread.low, 4).text,
         number_figure(spread.high, 4).text);
}

static int acceptance_rows(const explorer *e)
{
    return e->plan.settings.accept_rate < 1 ? 3 + snapshot_has_sides(&e->plan) : 0;
}

void draw_acceptance(const explorer *e, frame *f, rect *inside)
{
    const snapshot *plan = &e->plan;
    const fl_uptake *found = fresh(e, &acceptance_query);
    rect rows = cut_bottom(inside, inside->h >= acceptance_rows(e) + 4 ? acceptance_rows(e) : 0);
    panel_rule(f, &rows,
               phrase_of("If %.3g%% of the edges form%s", 100 * plan->settings.accept_rate,
                         found && found->certain > 0 ? ", and all to the cut off" : "")
                   .text);
    if (!found) {
        draw_absence(e, f, rows, &acceptance_query, "Simulating…");
        return;
    }
    put_expected(f, &rows, plan, "R", found->R);
    if (snapshot_has_sides(plan)) {
        put_expected(f, &rows, plan, "U", found->U);
    }
    pen p = pen_next(f, &rows);
    putf(&p, INK_TEXT, "Suggest %s so that about %d form.", number_count(found->to_suggest).text,
         plan->budget);
}

static void draw_edges(frame *f, rect inside, const snapshot *plan)
{
    pen heading = panel_rule(f, &inside, "Edges");
    const int top = panel_list(f, inside, -1, plan->edge_count);
    const int number = width_of(f, number_count(plan->edge_count).text);
    const int change = inside.w >= 40 ? 8 : 0;
    const int U_width = snapshot_has_sides(plan) ? change : 0;
    const int name = MIN((inside.w - number - 1 - change - U_width) / 2, 28);
    pen_column(&heading, number + 1 + 2 * name);
    put_column_title(&heading, change, "ΔR");
    put_column_title(&heading, U_width, "ΔU");
    for (int row = 0; row < inside.h && top + row < plan->edge_count; row++) {
        const fl_step *edge = &plan->edges[top + row];
        pen p = pen_at(f, inside, row);
        put_right(&p, INK_DIM, number, number_count(top + row + 1).text);
        pen_column(&p, 1);
        put_ends(&p, plan, edge->pair, name, FL_NO_NODE);
        put_right(&p, change_ink(edge->R_change), change,
                  aligned_change(edge->R_change, plan->largest_R_change).text);
        put_right(&p, unfairness_ink(edge->after.U - edge->U_change, edge->U_change), U_width,
                  aligned_change(edge->U_change, plan->largest_U_change).text);
    }
}

void draw_summary(const explorer *e, frame *f, rect area)
{
    const snapshot *plan = &e->plan;
    int32_t across = 0;
    int32_t brought_in = 0;
    for (int32_t i = 0; i < plan->edge_count; i++) {
        const int32_t first = snapshot_group(plan, plan->edges[i].pair.u);
        const int32_t second = snapshot_group(plan, plan->edges[i].pair.v);
        brought_in += plan->edges[i].brings_in;
        across += first != second && first != FL_NO_GROUP && second != FL_NO_GROUP;
    }
    phrase tally = phrase_of("%s added", number_of(plan->edge_count, "edge").text);
    if (snapshot_has_sides(plan)) {
        phrase_add(&tally, ", ", phrase_of("%d across groups", across).text);
    }
    if (brought_in > 0) {
        phrase_add(&tally, "; ", phrase_of("%s brought in", number_count(brought_in).text).text);
    }
    if (plan->rejected) {
        phrase_add(&tally, "; ", phrase_of("%d rejected", plan->rejected).text);
    }
    for (fl_edge_status status = FL_INTRODUCED; status <= FL_DECLINED; status++) {
        int32_t count = status == FL_FORMED ? plan->formed : 0;
        for (int32_t i = 0; i < plan->done; i++) {
            count += plan->status[i] == status && (plan->stands[i] || status == FL_DECLINED);
        }
        if (count > 0) {
            phrase_add(&tally, "; ",
                       phrase_of("%d %s", count, fl_edge_status_name((int32_t)status)).text);
        }
    }
    rect inside =
        panel(f, area, "Summary: the plan is complete", e->session.unsaved ? "not saved" : "");
    draw_acceptance(e, f, &inside);
    const bool airy = inside.h >= 20;
    cut_top(&inside, airy);
    paragraph(f, &inside, INK_GOOD | INK_BOLD, tally.text);
    if (plan->removed_count > 0) {
        paragraph(f, &inside, INK_DIM,
                  "The figures are from before the losses, over those who stay.");
    }
    if (snapshot_has_sides(plan) && inside.h >= 6) {
        draw_groups(e, f, cut_top(&inside, 1 + MIN(group_rows(plan), MAX(inside.h / 2 - 1, 2))), -1,
                    NULL);
    }
    cut_top(&inside, airy);
    if (inside.h >= 2) {
        draw_edges(f, inside, plan);
    }
}

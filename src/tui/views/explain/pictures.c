/* The picture beside each phase of Explain. */
#include "tui/views/explain/explain.h"

static const fl_pair no_pair = {FL_NO_NODE, FL_NO_NODE};

static void draw_amount(frame *f, rect *inside, const char *name, int64_t amount, int64_t whole,
                        ink colour)
{
    pen p = pen_next(f, inside);
    put_last(&p, INK_TITLE, number_count(amount).text);
    put(&p, INK_TEXT, name);
    p = pen_next(f, inside);
    put_bar(&p, colour, inside->w, (double)amount / (double)MAX(whole, 1));
    cut_top(inside, f->height >= 32);
}

void show_funnel(const explorer *e, frame *f, rect area, const search_result *search)
{
    const fl_trace *trace = &search->found.trace;
    const int32_t nodes = people_inside(e);
    rect inside = panel(f, area, "The work of this step", "");
    cut_top(&inside, inside.h > 12);
    draw_amount(f, &inside, "open pairs", trace->pairs_open, trace->pairs_open, INK_DIM);
    draw_amount(f, &inside, "pairs scored", trace->pairs_scored, trace->pairs_open, INK_BAR);
    cut_top(&inside, 1);
    draw_amount(f, &inside, "nodes", nodes, nodes, INK_DIM);
    draw_amount(f, &inside, "nodes still in the running", trace->nodes_scored, nodes, INK_BAR);
    draw_amount(f, &inside, "nodes that needed new solves", trace->nodes_solved, nodes, INK_BAR);
}

void show_ranking(const explorer *e, frame *f, rect area, const search_result *search)
{
    const fl_suggestion *found = &search->found;
    const bool sketched = found->algorithm == FL_FAST;
    const bool scored = family_of(found->algorithm) != FL_FAMILY_GREEDY;
    rect inside = panel(f, area, sketched ? "Re-scored" : "Ranking", "");
    double most = 0;
    for (int32_t i = 0; i < found->count; i++) {
        most = fmax(most, found->candidates[i].gain);
    }
    const int figure = MAX(width_of(f, number_figure(most, 4).text), 6) + 1;
    const int other = sketched || scored ? MAX(figure, 8) : 0;
    const int name =
        MIN((inside.w - figure - other) / 2, e->plan.long_names ? 26 : (inside.w >= 60 ? 16 : 10));
    pen p = pen_next(f, &inside);
    pen_column(&p, 2 * name);
    put_right(&p, INK_DIM, other, sketched ? "sketch" : "score");
    put_right(&p, INK_DIM, figure, sketched ? "true" : "gain");
    for (int32_t i = 0; i < found->count; i++) {
        const fl_candidate *candidate = &found->candidates[i];
        const double guess = sketched ? candidate->estimate : candidate->score;
        p = pen_at(f, inside, i);
        put_ends(&p, &e->plan, candidate->pair, name, FL_NO_NODE);
        put_right(&p, INK_DIM, other, isfinite(guess) ? number_figure(guess, 4).text : "");
        put_right(&p, INK_TEXT, figure, number_figure(candidate->gain, 4).text);
        pen_column(&p, 1);
        put_bar(&p, INK_BAR, pen_room(&p) >= 4 ? pen_room(&p) : 0,
                most > 0 ? candidate->gain / most : 0);
    }
    mark_row(f, inside, 0);
}

static void draw_shift(frame *f, rect *inside, const snapshot *plan, const char *name,
                       double before, double change)
{
    pen p = pen_next(f, inside);
    put_left(&p, INK_TITLE, 5, name);
    put_right(&p, INK_DIM, MIN((pen_room(&p) - 11) / 2, 12), level_phrase(plan, before).text);
    put(&p, INK_DIM, " → ");
    put_left(&p, INK_TITLE, MIN(pen_room(&p) - 8, 12), level_phrase(plan, before + change).text);
    put_right(&p, unfairness_ink(before, change), MIN(pen_room(&p), 12), brief_change(change).text);
}

void show_update(const explorer *e, frame *f, rect area, const search_result *search)
{
    const snapshot *plan = &e->plan;
    const fl_candidate *best = &search->found.candidates[0];
    const fl_preview *found = fresh(e, &preview_query);
    rect inside = panel(f, area, "What it changes", "");
    cut_top(&inside, inside.h > 12);
    draw_shift(f, &inside, plan, "R", plan->now.R, best->R_change);
    if (snapshot_has_sides(plan)) {
        draw_shift(f, &inside, plan, "I(S)", plan->now.I[plan->advantaged],
                   best->I_change[plan->advantaged]);
        draw_shift(f, &inside, plan, "I(T)", plan->now.I[plan->disadvantaged],
                   best->I_change[plan->disadvantaged]);
        draw_shift(f, &inside, plan, "U", plan->now.U, best->U_change);
        draw_shift(f, &inside, plan, "F", plan->now.F, -best->gain);
    }
    cut_top(&inside, 1);
    panel_rule(f, &inside, "Whose resistance falls most");
    for (int32_t i = 0; found && i < found->gainer_count; i++) {
        const double change = found->gainer_change[i];
        pen p = pen_next(f, &inside);
        pen name = pen_column(&p, MIN(inside.w / 3, 24));
        put_node(&name, plan, found->gainer[i], INK_TEXT);
        put_right(&p, INK_GOOD, 8, phrase_of("%s ", number_percent(change).text).text);
        put_bar(&p, INK_BAR, pen_room(&p), change / found->gainer_change[0]);
    }
}

void show_cloud(const explorer *e, frame *f, rect area, const search_result *search)
{
    (void)search;
    const hull_picture *found = latest(e, &hull_query);
    const phrase note =
        found ? phrase_of("%d dimensions as 2", found->hull.dimension) : (phrase){""};
    draw_embedding(e, f, panel(f, area, "Embedding", note.text),
                   (embedding_marks){no_pair, FL_NO_NODE, 0, false, false});
}

void show_growth(const explorer *e, frame *f, rect area, const search_result *search)
{
    (void)search;
    const hull_picture *found = fresh(e, &hull_query);
    const int32_t shown = found ? MIN(own(e)->points_shown, found->hull.count) : 0;
    const fl_hull_point *last = shown > 0 ? &found->hull.points[shown - 1] : NULL;
    const phrase note = last ? phrase_of("point %d of %d", shown, found->hull.count) : (phrase){""};
    draw_embedding(e, f, panel(f, area, "Hull", note.text),
                   (embedding_marks){no_pair, last ? last->node : FL_NO_NODE, shown, false, false});
}

void show_farthest(const explorer *e, frame *f, rect area, const search_result *search)
{
    const bool fast = search->found.algorithm == FL_FAST;
    draw_embedding(e, f, panel(f, area, "Farthest pair", ""),
                   (embedding_marks){search->found.candidates[0].pair, FL_NO_NODE,
                                     fast ? INT32_MAX : 0, false, true});
}

static bool ask_scatter(const explorer *e, void *question)
{
    (void)question;
    const search_result *search = fresh(e, &search_query);
    return search && search->found.algorithm == FL_GRADIENT;
}

static fl_status sample_pairs(workspace *w, const void *question, void *finding, fl_error *error)
{
    (void)question;
    return fl_plan_scatter(w->opened.plan, finding, error);
}

const query scatter_query = {0, sizeof(fl_scatter), ask_scatter, .answer = sample_pairs};

void show_scatter(const explorer *e, frame *f, rect area, const search_result *search)
{
    const fl_scatter *scatter = fresh(e, &scatter_query);
    const fl_candidate *best = &search->found.candidates[0];
    const rect inside = panel(f, area, "Scatter", "★ the chosen pair");
    if (!scatter) {
        draw_absence(e, f, inside, &scatter_query, "Scoring a sample of pairs…");
        return;
    }
    axis x = {best->gradient, best->gradient, "first order", false};
    axis y = {best->gain, best->gain, "true gain", false};
    for (int32_t i = 0; i < scatter->count; i++) {
        axis_include(&x, scatter->gradient[i]);
        axis_include(&y, scatter->gain[i]);
    }
    const plot p = draw_axes(f, inside, x, y);
    for (int32_t i = 0; p.field.w > 0 && i < scatter->count; i++) {
        const spot at = plot_spot(&p, scatter->gradient[i], scatter->gain[i]);
        frame_glyph(f, (int)at.x, (int)at.y, INK_BAR, "•");
    }
    if (p.field.w > 0) {
        const spot at = plot_spot(&p, best->gradient, best->gain);
        frame_glyph(f, (int)at.x, (int)at.y, INK_SUGGESTED, "★");
    }
}

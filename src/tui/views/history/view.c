/* Every decision, with its method, λ and effect. */
#include "tui/views/history/history.h"

#include "base/decimal.h"

typedef struct {
    int number, name, method, lambda, change, level;
} columns;

static int32_t rows(const explorer *e)
{
    return 1 + e->plan.decision_count + e->plan.dormant_count;
}

/* A row's number is that of the decisions made by then. NULL if it is no such row. */
static const fl_decision *selected_decision(const explorer *e)
{
    const int32_t row = view_row(e, &history_view);
    return row > 0 && !dormant_at(e, row) ? &e->plan.decisions[row - 1] : NULL;
}

/* The plan's edge that a decision added, unless it has been dropped or undone. */
static const fl_step *edge_from(const snapshot *plan, int32_t decision)
{
    for (int32_t i = 0; i < plan->edge_count; i++) {
        if (plan->edges[i].decision == decision) {
            return &plan->edges[i];
        }
    }
    return NULL;
}

static bool methods_differ(const snapshot *plan)
{
    for (int32_t i = 0; i < plan->decision_count; i++) {
        const fl_decision *decision = &plan->decisions[i];
        if (decision->unproved || decision->algorithm != plan->decisions[0].algorithm ||
            decision->lambda != plan->decisions[0].lambda) {
            return true;
        }
    }
    return false;
}

/* Long names come before columns that would say the same in every row. */
static columns fit_columns(const explorer *e, const frame *f, int width)
{
    const snapshot *plan = &e->plan;
    const int figures = 1 + snapshot_has_sides(plan);
    const bool methods = width >= (plan->long_names && !methods_differ(plan) ? 100 : 64);
    const bool levels = width >= (plan->long_names ? 130 : 110);
    columns c = {.number = MAX(width_of(f, number_count(rows(e)).text), 2),
                 .method = methods ? 10 : 0,
                 .lambda = methods ? 6 + (width >= 90) : 0,
                 .change = width >= 48 ? 8 + (width >= 90) : 0,
                 .level = levels ? 11 : 0};
    const int room =
        width - c.number - 10 - c.method - c.lambda - figures * (c.change + c.level) - 2;
    c.name = MIN(room / 2, levels && !plan->long_names ? 20 : 30);
    return c;
}

static void draw_heading(pen p, const columns *c, bool sides)
{
    put_right(&p, INK_DIM, c->number, "#");
    put_left(&p, INK_DIM, 10 + 2 * c->name, " decision");
    put_left(&p, INK_DIM, c->method, "method");
    put_left(&p, INK_DIM, c->lambda, "λ");
    put_right(&p, INK_DIM, c->change, "ΔR");
    put_right(&p, INK_DIM, sides ? c->change : 0, "ΔU");
    put_right(&p, INK_DIM, c->level, "R");
    put_right(&p, INK_DIM, sides ? c->level : 0, "U");
    put_whole(&p, INK_DIM, "  note");
}

static void put_levels(pen *p, const snapshot *plan, const columns *c, const fl_figures *figures)
{
    put_right(p, INK_TEXT, c->level, figures ? level_phrase(plan, figures->R).text : "");
    put_right(p, INK_TEXT, snapshot_has_sides(plan) ? c->level : 0,
              figures ? level_phrase(plan, figures->U).text : "");
}

static void draw_decision(const explorer *e, pen p, const columns *c, int32_t index)
{

    const snapshot *plan = &e->plan;
    const fl_decision *decision = &plan->decisions[index];
    const fl_step *edge = edge_from(plan, index);
    const bool undone = index >= plan->done;
    const bool dropped =
        !undone && !plan->stands[index] && (rules_out(decision) || adds_an_edge(decision));
    const bool measured = kind_of(decision)->changes_figures;
    const double R_change = edge ? edge->R_change : decision->R_change;
    const double U_change = edge ? edge->U_change : decision->U_change;
    const bool selected = index + 1 == view_row(e, &history_view);
    const rect whole = {p.x, p.y, pen_room(&p), 1};
    put_right(&p, INK_DIM, c->number, number_count(index + 1).text);
    put_left(
        &p, adds_an_edge(decision) ? INK_GOOD : (rules_out(decision) ? INK_BAD : INK_WARNING), 10,
        phrase_of(undone ? " (%s)" : (dropped ? " %s ×" : " %s"), kind_of(decision)->name).text);
    put_ends(&p, plan, decision->pair, c->name, selected ? history_view.node(e) : FL_NO_NODE);
    const bool lost = kind_of(decision)->role == FL_TAKES_AWAY;
    put_left(&p, INK_TEXT, c->method,
             lost ? "what if"
             : kind_of(decision)->manual
                 ? "your own"
                 : phrase_of("%s%s", fl_algorithm_title(decision->algorithm),
                             decision->unproved ? "?" : "")
                       .text);
    put_left(&p, INK_TEXT, c->lambda, lost ? "" : decimal_rounded(decision->lambda, 2).text);
    put_right(&p, change_ink(R_change), c->change,
              measured ? aligned_change(R_change, plan->largest_R_change).text : "");
    put_right(&p, edge ? unfairness_ink(edge->after.U - U_change, U_change) : INK_TEXT,
              snapshot_has_sides(plan) ? c->change : 0,
              measured ? aligned_change(U_change, plan->largest_U_change).text : "");
    put_levels(&p, plan, c, edge ? &edge->after : NULL);
    if (decision->note) {
        put(&p, INK_WARNING, pen_room(&p) < 8 ? " *" : phrase_of("  %s", decision->note).text);
    }
    if (undone || dropped) {
        frame_tint(p.f, whole, INK_DIM);
    }
}

static void draw_dormant(const snapshot *plan, pen p, const columns *c, const fl_dormant *item)
{
    pen_column(&p, c->number);
    put_left(&p, INK_DIM, 10,
             phrase_of(item->undone ? " (%s)" : " %s", kind_of(&item->decision)->name).text);
    put_left(&p, INK_DIM, MIN(2 * c->name, MAX(pen_room(&p) - 40, 14)) - 1,
             dormant_subject(plan, item).text);
    pen_column(&p, 1);
    put_last(&p, INK_WARNING, item->decision.note ? " *" : "");
    put(&p, item->formed ? INK_GOOD : INK_WARNING, item->formed ? "formed: " : "dormant: ");
    put(&p, INK_TEXT, item->reason);
}

static void draw_selected_dormant(const snapshot *plan, frame *f, rect inside,
                                  const fl_dormant *item)
{
    panel_rule(f, &inside, dormant_phrase(plan, item).text);
    pen p = pen_next(f, &inside);
    putf(&p, INK_DIM, item->formed ? "Formed: %s." : "Dormant: %s.", item->reason);
    put_whole(&p, INK_DIM, item->formed ? "" : " It wakes if that changes.");
    paragraph(f, &inside, INK_WARNING, item->decision.note ? item->decision.note : "");
}

static void draw_selected(const explorer *e, frame *f, rect inside)
{
    const snapshot *plan = &e->plan;
    const fl_decision *decision = selected_decision(e);
    const int32_t row = view_row(e, &history_view);
    const fl_step *edge = edge_from(plan, row - 1);
    panel_rule(f, &inside, decision ? decision_phrase(plan, decision).text : "The start");
    if (!decision) {
        paragraphf(f, &inside, INK_DIM,
                   plan->decision_count
                       ? "%s jumps back here; the decisions after it can be redone."
                       : "Nothing is decided yet. %s accepts the next edge.",
                   KEY_FOR(e, plan->decision_count ? "choose" : "accept"));
        return;
    }
    phrase facts = {""};
    if (row > plan->done) {
        facts = phrase_of("Undone");
    } else if (edge) {
        facts = phrase_of("Edge %d, gain %s", (int)(edge - plan->edges) + 1,
                          number_figure(edge->gain, 4).text);
    } else if (adds_an_edge(decision)) {
        const bool lapsed = snapshot_place(plan, decision->pair.u) == FL_LEFT ||
                            snapshot_place(plan, decision->pair.v) == FL_LEFT;
        facts = phrase_of(lapsed ? "Gone, as one of them has left" : "Dropped later");
    } else if (rules_out(decision)) {
        facts = plan->stands[row - 1] ? phrase_of("%s lifts it", KEY_FOR(e, "drop"))
                                      : phrase_of("Lifted later");
    }
    phrase_add(&facts, "; ",
               kind_of(decision)->role == FL_TAKES_AWAY
                   ? phrase_of("%s for those who stay; %s on the row above goes back",
                               effect_phrase(plan, decision->R_change, decision->U_change).text,
                               KEY_FOR(e, "choose"))
                         .text
                   : phrase_of("%s, objective %s, λ %s, ε %s%s",
                               kind_of(decision)->manual ? "your own"
                                                         : fl_algorithm_title(decision->algorithm),
                               fl_objective_name(decision->objective),
                               decimal_exact(decision->lambda).text,
                               decimal_exact(decision->epsilon).text,
                               decision->unproved ? "; not proved the best" : "")
                         .text);
    pen p = pen_next(f, &inside);
    put(&p, INK_DIM, facts.text);
    paragraph(f, &inside, INK_WARNING, decision->note ? decision->note : "");
}

static void draw(const explorer *e, frame *f, rect area)
{
    const snapshot *plan = &e->plan;
    phrase note = phrase_of("%s, %s", number_of(plan->done, "decision").text,
                            number_of(plan->edge_count, "edge").text);
    if (plan->done < plan->decision_count) {
        phrase_add(&note, "; ", phrase_of("%d undone", plan->decision_count - plan->done).text);
    }
    if (plan->formed > 0) {
        phrase_add(&note, "; ", phrase_of("%d formed", plan->formed).text);
    }
    if (plan->dormant_count > plan->formed) {
        phrase_add(&note, "; ", phrase_of("%d dormant", plan->dormant_count - plan->formed).text);
    }
    rect inside = panel(f, area, "History", note.text);
    draw_acceptance(e, f, &inside);
    const fl_dormant *item = dormant_at(e, view_row(e, &history_view));
    if (inside.h >= 9 && item) {
        draw_selected_dormant(plan, f, cut_bottom(&inside, 3), item);
    } else if (inside.h >= 9) {
        draw_selected(e, f, cut_bottom(&inside, 3));
    }
    const columns c = fit_columns(e, f, inside.w);
    draw_heading(pen_next(f, &inside), &c, snapshot_has_sides(plan));
    const int selected = view_row(e, &history_view);
    const int top = panel_list(f, inside, selected, rows(e));
    for (int row = 0; row < inside.h && top + row < rows(e); row++) {
        pen p = pen_at(f, inside, row);
        frame_hotspot(f, (rect){inside.x, inside.y + row, inside.w, 1}, "select %d", top + row);
        if (dormant_at(e, top + row)) {
            draw_dormant(plan, p, &c, dormant_at(e, top + row));
        } else if (top + row > 0) {
            draw_decision(e, p, &c, top + row - 1);
        } else {
            put_right(&p, INK_DIM, c.number, "0");
            put_left(&p, INK_DIM,
                     10 + 2 * c.name + c.method + c.lambda +
                         c.change * (1 + snapshot_has_sides(plan)),
                     plan->census.left > 0 ? " the graph as loaded, over those who stay"
                                           : " the graph as loaded");
            put_levels(&p, plan, &c, &plan->initial);
        }
    }
    mark_row(f, inside, selected - top);
}

static fl_node cursor(const explorer *e)
{
    const fl_decision *decision = selected_decision(e);
    if (!decision) {
        return FL_NO_NODE;
    }
    return e->focus.second_end && decision->pair.v != FL_NO_NODE ? decision->pair.v
                                                                 : decision->pair.u;
}

static fl_status choose(explorer *e, fl_error *error)
{
    TRY(check_not_dormant(e, error));
    return do_jump(e, phrase_of("%d", view_row(e, &history_view)).text, error);
}

static void reset(explorer *e)
{
    view_select(e, &history_view, e->plan.done);
}

/* The cursor moves to the latest decision, unless that would take it from a reader. */
static void follow(explorer *e, const worker_job *job, int32_t done_before)
{
    const fl_decision *made = job->adds_decision ? &e->plan.decisions[done_before] : NULL;
    const bool browsing = job->of_run && view_row(e, &history_view) < done_before;
    const bool pruning = made && !adds_an_edge(made) && !rules_out(made);
    if (e->plan.done != done_before && !(e->view == &history_view && (browsing || pruning))) {
        reset(e);
    }
}

static const hint hints[] = {
    {"jump here", "choose", NULL},   {"drop edge", "drop", NULL},
    {"note", "note", NULL},          {"undo", "undo", NULL},
    {"redo", "redo", NULL},          {"save", "save", NULL},
    {"export", "export", NULL},      {"export table", "export table", NULL},
    {"accept next", "accept", NULL}, {0},
};

const view history_view = {
    .name = "history",
    .title = "History",
    .key = "5",
    .tab = true,
    .follows_plan = true,
    .large_trends = true,
    .has_row_zero = true,
    .choice = "jump here",
    .actions = history_actions,
    .extras = {&acceptance_query},
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .sideways = switch_end,
    .node = cursor,
    .choose = choose,
    .follow = follow,
    .reset = reset,
};

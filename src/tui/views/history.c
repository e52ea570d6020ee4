/* Every decision, with its method, λ and effect. */
#include "tui/widgets/widgets.h"

#include "base/decimal.h"
#include "tui/actions.h"

typedef struct {
    int number, name, method, lambda, change, level;
} columns;

static int32_t rows(const explorer *e)
{
    return e->plan.decision_count + 1;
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
    static const char *const verbs[] = {"accept", "link", "reject", "ban", "drop", "lift"};
    static const ink inks[] = {INK_GOOD, INK_GOOD, INK_BAD, INK_BAD, INK_WARNING, INK_WARNING};
    const snapshot *plan = &e->plan;
    const fl_decision *decision = &plan->decisions[index];
    const fl_step *edge = edge_from(plan, index);
    const bool undone = index >= plan->done;
    const bool dropped =
        !undone && !plan->stands[index] && (rules_out(decision) || decision->kind <= FL_LINK);
    const bool measured = decision->kind <= FL_LINK || decision->kind == FL_DROP;
    const double R_change = edge ? edge->R_change : decision->R_change;
    const double U_change = edge ? edge->U_change : decision->U_change;
    const bool selected = index + 1 == view_row(e, VIEW_HISTORY);
    const rect whole = {p.x, p.y, pen_room(&p), 1};
    put_right(&p, INK_DIM, c->number, number_count(index + 1).text);
    put_left(&p, inks[decision->kind], 10,
             phrase_of(undone ? " (%s)" : (dropped ? " %s ×" : " %s"), verbs[decision->kind]).text);
    put_ends(&p, plan, decision->pair, c->name, selected ? history_view.node(e) : FL_NO_NODE);
    put_left(&p, INK_TEXT, c->method,
             decision->kind == FL_LINK ? "your own"
                                       : phrase_of("%s%s", fl_algorithm_title(decision->algorithm),
                                                   decision->unproved ? "?" : "")
                                             .text);
    put_left(&p, INK_TEXT, c->lambda, decimal_rounded(decision->lambda, 2).text);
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

static void draw_selected(const explorer *e, frame *f, rect inside)
{
    const snapshot *plan = &e->plan;
    const fl_decision *decision = history_decision(e);
    const int32_t row = view_row(e, VIEW_HISTORY);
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
    } else if (decision->kind <= FL_LINK) {
        facts = phrase_of("Dropped later");
    } else if (rules_out(decision)) {
        facts = plan->stands[row - 1] ? phrase_of("%s lifts it", KEY_FOR(e, "drop"))
                                      : phrase_of("Lifted later");
    }
    phrase_add(
        &facts, "; ",
        phrase_of("%s, objective %s, λ %s, ε %s%s",
                  decision->kind == FL_LINK ? "your own" : fl_algorithm_title(decision->algorithm),
                  fl_objective_name(decision->objective), decimal_exact(decision->lambda).text,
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
    rect inside = panel(f, area, "History", note.text);
    draw_uptake(e, f, &inside);
    if (inside.h >= 9) {
        draw_selected(e, f, cut_bottom(&inside, 3));
    }
    const columns c = fit_columns(e, f, inside.w);
    draw_heading(pen_next(f, &inside), &c, snapshot_has_sides(plan));
    const int selected = view_row(e, VIEW_HISTORY);
    const int top = panel_list(f, inside, VIEW_HISTORY, selected, rows(e));
    for (int row = 0; row < inside.h && top + row < rows(e); row++) {
        pen p = pen_at(f, inside, row);
        frame_hotspot(f, (rect){inside.x, inside.y + row, inside.w, 1}, "select %d", top + row);
        if (top + row > 0) {
            draw_decision(e, p, &c, top + row - 1);
        } else {
            put_right(&p, INK_DIM, c.number, "0");
            put_left(&p, INK_DIM,
                     10 + 2 * c.name + c.method + c.lambda +
                         c.change * (1 + snapshot_has_sides(plan)),
                     " the graph as loaded");
            put_levels(&p, plan, &c, &plan->initial);
        }
    }
    mark_row(f, inside, selected - top);
}

static fl_node cursor(const explorer *e)
{
    const fl_decision *decision = history_decision(e);
    if (!decision) {
        return FL_NO_NODE;
    }
    return e->second_end && decision->pair.v != FL_NO_NODE ? decision->pair.v : decision->pair.u;
}

static fl_status choose(explorer *e, fl_error *error)
{
    return do_jump(e, phrase_of("%d", view_row(e, VIEW_HISTORY)).text, error);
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
    .extras = ONLY(Q_UPTAKE),
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .sideways = switch_end,
    .node = cursor,
    .choose = choose,
};
